import { expectTypeOf, test } from 'vitest';
import { field } from '../schema/field.js';
import type { Schema } from '../schema/types.js';
import { queryBuilder } from './builder.js';
import { flattenQuery } from './flatten.js';
import type { Bounds, Node, Query, Value } from './types.js';
import { evaluateQuery, mapQuery, splitQuery, visitQuery, walkQuery } from './walk.js';

const fields = {
  from: field.text(),
  status: field.enum(['open', 'closed']),
  size: field.number(),
  date: field.date(),
  read: field.boolean(),
  items: field.nested({ sku: field.keyword(), qty: field.number() }),
};
const schema: Schema<typeof fields> = { fields, shortcuts: {} };
type Mail = typeof schema;
declare const query: Query<Mail>;
declare const node: Node<Mail>;
declare const untyped: Query;

test('a walk narrows values by key, inside nested fields too', () => {
  walkQuery(query, (found) => {
    if (found.type !== 'filter') return;
    expectTypeOf(found.key).toEqualTypeOf<keyof typeof fields | 'sku' | 'qty'>();
    if (found.key === 'status' && found.op === 'eq')
      expectTypeOf(found.value).toEqualTypeOf<'open' | 'closed'>();
    if (found.key === 'qty' && found.op === 'range')
      expectTypeOf(found.value).toEqualTypeOf<Bounds<number>>();
  });
  walkQuery(untyped, (found) => {
    if (found.type === 'filter' && found.op === 'eq') expectTypeOf(found.value).toEqualTypeOf<Value>();
  });
});

test('a map keeps the types of the schema until a replacement leaves it', () => {
  const doubled = mapQuery(query, (clause) =>
    clause.type === 'filter' && clause.key === 'size' && clause.op === 'eq'
      ? { ...clause, value: clause.value * 2 }
      : clause,
  );
  expectTypeOf(doubled).toEqualTypeOf<Query<Mail>>();
  expectTypeOf(mapQuery(query, () => null)).toEqualTypeOf<Query<Mail>>();
  expectTypeOf(mapQuery(node, (clause) => clause)).toExtend<Node<Mail> | null>();

  const renamed = mapQuery(query, (clause) =>
    clause.type === 'filter' ? { ...clause, key: 'other' } : clause,
  );
  expectTypeOf(renamed).toEqualTypeOf<Query>();
  // @ts-expect-error A clause is dropped with null, never by returning nothing.
  mapQuery(query, () => {});
});

test('both halves of a split keep their type', () => {
  const halves = splitQuery(query, (clause) => clause.type === 'filter' && clause.key === 'size');
  expectTypeOf(halves).toEqualTypeOf<{ picked: Query<Mail>; rest: Query<Mail> }>();
  // @ts-expect-error There is no such key.
  splitQuery(query, (clause) => clause.type === 'filter' && clause.key === 'weight');
});

test('a visitor must handle every case', () => {
  const count = visitQuery(query, {
    all: () => 0,
    none: () => 0,
    and: (children) => children.length,
    or: (children) => children.length,
    not: (child) => child,
    nested: (child, { key }) => (expectTypeOf(key).toEqualTypeOf<'items'>(), child),
    text: () => 1,
    filter: (filter) => (filter.key === 'size' && filter.op === 'eq' ? filter.value : 1),
  });
  expectTypeOf(count).toEqualTypeOf<number>();

  const one = () => 1;
  // @ts-expect-error `none` is missing.
  visitQuery(query, { all: one, and: one, or: one, not: one, nested: one, text: one, filter: one });
});

test('a matcher sees the clauses of one level', () => {
  evaluateQuery(query, (clause) => {
    expectTypeOf(clause.type).toEqualTypeOf<'text' | 'filter' | 'nested'>();
    if (clause.type !== 'nested') return true;
    return evaluateQuery(clause.child, (inner) => {
      if (inner.type === 'filter') expectTypeOf(inner.key).toEqualTypeOf<'sku' | 'qty'>();
      return true;
    });
  });
});

test('flat filters narrow by key and operator', () => {
  const flat = flattenQuery(query);
  expectTypeOf(flat.rest).toExtend<Node<Mail> | null>();
  for (const filter of flat.filters) {
    if (filter.key === 'status' && filter.op === 'eq') {
      expectTypeOf(filter.values).toEqualTypeOf<('open' | 'closed')[]>();
    }
    if (filter.op === 'custom') expectTypeOf(filter.name).toEqualTypeOf<string>();
  }
});

test('the builder takes only what suits a field', () => {
  const where = queryBuilder(schema);
  const built = where.and(
    query,
    node,
    flattenQuery(query).rest,
    where.eq('status', 'open'),
    where.range('date', { gte: new Date() }),
    where.nested('items', (item) => item.range('qty', { gt: 2 })),
  );
  expectTypeOf(built).toEqualTypeOf<Query<Mail>>();

  // @ts-expect-error There is no such key.
  where.exists('weight');
  // @ts-expect-error There is no such value.
  where.eq('status', 'opne');
  // @ts-expect-error A size is a number.
  where.anyOf('size', ['1']);
  // @ts-expect-error A date is always a range.
  where.eq('date', new Date());
  // @ts-expect-error A boolean has no order.
  where.range('read', { gt: false });
  // @ts-expect-error A number holds no text.
  where.contains('size', '1');
  // @ts-expect-error `from` is not nested.
  where.nested('from', (item) => item.and());
  // @ts-expect-error An item has only its own keys.
  where.nested('items', (item) => item.eq('status', 'open'));
});

test('without a schema the builder takes any key', () => {
  const where = queryBuilder();
  const item = where.nested('user', (user) => user.eq('age', 3));
  expectTypeOf(where.or(untyped, query, item, where.contains('a', 'b'))).toEqualTypeOf<Query>();
});

test('code that is generic in its schema can use the tools', () => {
  function terms<S extends Schema>(generic: Query<S>): string[] {
    return flattenQuery(queryBuilder<S>().and(generic)).terms;
  }
  expectTypeOf(terms<Mail>(query)).toEqualTypeOf<string[]>();
});

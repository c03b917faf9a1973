import { expectTypeOf, test } from 'vitest';
import {
  addFilter,
  defineSchema,
  field,
  parse,
  queryBuilder,
  type Field,
  type Fields,
  type KeyOf,
  type Schema,
} from '../core.js';

const schema = defineSchema({
  fields: {
    size: field.number(),
    tags: field.record(field.keyword()),
    took: field.record(field.number({ sortable: true })),
    items: field.nested({ flags: field.record(field.boolean()) }),
  },
  shortcuts: { env: { key: 'tags.env', op: '=' } },
});

test('an open key is typed by its record', () => {
  expectTypeOf<KeyOf<typeof schema>>().toEqualTypeOf<
    'size' | 'tags' | 'took' | 'items' | `tags.${string}` | `took.${string}`
  >();
  const { root } = parse('', { schema });
  if (root?.type === 'filter' && root.op === 'eq') {
    if (root.key === 'took.db') expectTypeOf(root.value).toEqualTypeOf<number>();
    if (root.key === 'tags.region') expectTypeOf(root.value).toEqualTypeOf<string>();
  }
  if (root?.type === 'nested') expectTypeOf(root.key).toEqualTypeOf<'items'>();
});

test('the builder takes open keys', () => {
  const build = queryBuilder(schema);
  build.and(build.eq('tags.region', 'eu'), build.range('took.db', { gt: 1 }), build.sort('took.db'));
  build.nested('items', (item) => item.eq('flags.gift', true));
  // @ts-expect-error The values of `took` are numbers.
  build.eq('took.db', 'slow');
  // @ts-expect-error `size` is no record.
  build.exists('size.a');
});

test('a record is no new kind of field, and holds no nested one', () => {
  expectTypeOf(schema).toExtend<Schema>();
  expectTypeOf(schema.fields.tags).toExtend<Extract<Field, { kind: 'record' }>>();
  // @ts-expect-error Not a field of values.
  field.record(field.nested({}));
});

test('a declared key inside a record keeps its own type', () => {
  const mixed = defineSchema({
    fields: { tags: field.record(field.keyword()), 'tags.retries': field.number() },
  });
  queryBuilder(mixed).range('tags.retries', { gt: 1 });
  addFilter('', { key: 'tags.retries', op: '>', value: 1 }, { schema: mixed });
  const { root } = parse('', { schema: mixed });
  if (root?.type === 'filter' && root.op === 'range') expectTypeOf(root.key).toEqualTypeOf<'tags.retries'>();
});

test('a function that is generic in its fields still gives their schema', () => {
  const define = <F extends Fields>(fields: F): Schema<F> => defineSchema({ fields });
  expectTypeOf(define({ a: field.text() }).fields.a.kind).toEqualTypeOf<'text'>();
});

import { defineSchema, field, parse } from 'querybar/core';
import { fromTable, missingIndexes, toSql, valuesFromTable, type SqlValue } from 'querybar/sql';
import { expectTypeOf, test } from 'vitest';

const schema = defineSchema({
  fields: {
    state: field.enum(['open', 'closed']),
    size: field.number(),
    items: field.nested({ sku: field.keyword() }),
  },
});
const query = parse('', { schema });

test('parameters are a list, or named on Spanner', () => {
  expectTypeOf(toSql(query, { schema, dialect: 'mysql' }).params).toEqualTypeOf<SqlValue[]>();
  expectTypeOf(toSql(query, { schema, dialect: 'spanner' }).params).toEqualTypeOf<Record<string, SqlValue>>();
});

test("fromTable keeps the app's schema, and gives options that the rest take", async () => {
  const run = async () => [];
  const options = await fromTable(run, { dialect: 'mysql', table: 't', schema, columns: { size: 'bytes' } });
  expectTypeOf(options.schema).toEqualTypeOf<typeof schema>();
  expectTypeOf(toSql(query, options).params).toEqualTypeOf<SqlValue[]>();
  expectTypeOf(await missingIndexes(run, options)).toEqualTypeOf<string[]>();
  field.keyword({ values: valuesFromTable(run, { ...options, where: 'all' }) });
  // @ts-expect-error: it must be told whose values to list
  valuesFromTable(run, options);

  const made = await fromTable(run, { dialect: 'postgres', table: 't', only: ['size'] });
  toSql(parse('', { schema: made.schema }), made);
  // @ts-expect-error The schema has no such key.
  await fromTable(run, { dialect: 'mysql', table: 't', schema, columns: { sise: 'size' } });
  // @ts-expect-error Spanner's catalog can't be read.
  await fromTable(run, { dialect: 'spanner', table: 't' });
});

test('columns and hooks are typed from the schema', () => {
  toSql(query, {
    schema,
    dialect: 'postgres',
    columns: {
      state: { toStored: (value) => expectTypeOf(value).toEqualTypeOf<'open' | 'closed'>() },
      size: {
        where(node) {
          if (node.type === 'filter' && node.op === 'eq') expectTypeOf(node.value).toEqualTypeOf<number>();
          return undefined;
        },
      },
      items: { columns: { sku: 'code' } },
    },
  });
  // @ts-expect-error The schema has no such key.
  toSql(query, { schema, dialect: 'postgres', columns: { sise: 'size' } });
  // @ts-expect-error The items have no such key.
  toSql(query, { schema, dialect: 'postgres', columns: { items: { columns: { size: 'size' } } } });
});

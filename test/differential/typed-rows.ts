import fc from 'fast-check';
import { defineSchema, field, type Field } from 'querybar/core';
import { fromTable, missingIndexes, type SqlColumn } from 'querybar/sql';
import { listOf, maybe, text, word } from './awkward-rows.js';
import type { DataSet, Item } from './data-sets.js';
import type { Database } from './databases.js';
import { column, createFrom, scalarType, type Column, type Layout, type Stored } from './layouts.js';

const STAGES = ['new', 'Won', "it's lost", 'über'];

/** Fields for the column types that real tables have. */
const schema = defineSchema({
  fields: {
    title: field.text({ searched: true, sortable: true }),
    email: field.keyword({ ordered: true, sortable: true }),
    code: field.keyword({ caseSensitive: true, ordered: true, sortable: true }),
    uid: field.keyword({ ordered: true, regex: true, searched: true, sortable: true }),
    uids: field.keyword({ many: true, sortable: true }),
    serial: field.keyword({ sortable: true }),
    stage: field.enum(STAGES, { ordered: true, sortable: true }),
    mood: field.keyword({ ordered: true, sortable: true }),
    stages: field.enum(['Won', 'NEW', 'other'], { many: true, sortable: true }),
    priority: field.enum([30, 0, 2], { ordered: true, sortable: true }),
    owner: field.enum([42, 7, 142], { sortable: true }),
    qty: field.number({ sortable: true }),
    ratio: field.number({ sortable: true }),
    amount: field.number({ sortable: true }),
    day: field.date({ sortable: true }),
    seen: field.date({ sortable: true }),
    paid: field.date({ sortable: true }),
  },
});

const uuid = fc.constantFrom(
  ...[
    'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
    'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12',
    'a0f00000-0000-4000-8000-000000000000',
  ],
  ...[
    '00000000-0000-0000-0000-000000000000',
    'ffffffff-ffff-ffff-ffff-ffffffffffff',
    '0a9f0000-0000-4000-8000-00000000000f',
  ],
);
const stage = fc.constantFrom(...STAGES);
const instant = fc.constantFrom(
  '2023-12-31T23:59:59.999Z',
  '2024-01-01T00:00:00.000Z',
  '2024-01-31T23:30:00.000Z',
  '2024-07-01T05:00:00.000Z',
);
// Each has a letter that some engine lowers or composes in its own way.
const tricky = fc.constantFrom(
  ...[
    'Mississippi İli',
    'mississippi ili',
    'ȺȾȺ end',
    'ⱥⱦⱥ END',
    'Nguyễn',
    'NGUYỄN'.normalize('NFD'),
    'Vie\u0302\u0323t',
    'việt',
  ],
  ...[
    '\u0958a',
    '\u0915\u093ca',
    'Ÿŷ',
    'ŷz',
    '@a',
    'zz',
    'Å',
    '\u212b',
    'ά',
    '\u1f71',
    'ab😀',
    'AB',
    'a;b',
    'a\u037eb',
  ],
);

const row = fc.record({
  title: maybe(fc.oneof(text, tricky)),
  email: maybe(fc.oneof(word, tricky)),
  code: maybe(fc.oneof(word, tricky)),
  uid: maybe(uuid),
  uids: listOf(uuid),
  serial: maybe(fc.constantFrom('0', '7', '70', '-3', '9007199254740993')),
  stage: maybe(stage),
  mood: maybe(stage),
  stages: listOf(fc.constantFrom('new', 'Won')),
  priority: maybe(fc.constantFrom(30, 0, 2)),
  owner: maybe(fc.constantFrom(42, 7, 142)),
  qty: fc.constantFrom(-3, 0, 1, 2, 3, 2_147_483_647),
  ratio: maybe(fc.constantFrom(7.1, 0.3, -1.5, 8.1, 0)),
  amount: maybe(fc.constantFrom(0.1, 19.99, 20, -5)),
  day: maybe(fc.constantFrom('2024-01-30', '2024-01-31', '2024-02-01')),
  seen: instant,
  paid: maybe(instant),
});
const rows = JSON.parse(JSON.stringify(fc.sample(row, { numRuns: 100, unbiased: true }))).map(
  (item: Item, id: number) => ({ id, ...item }),
);

/** Rows for columns of many types. */
export const typedSet: DataSet = { name: 'typed rows', schema, rows, documents: rows, queryCount: 900 };

const LABELS = STAGES.map((label) => `'${label.replace("'", "''")}'`).join(', ');

/** For PostgreSQL, MySQL and SQLite. A key that is left out has the usual type of its kind. */
const NATIVE_TYPES: Record<string, (string | undefined)[]> = {
  uid: ['uuid'],
  uids: ['uuid[]'],
  serial: ['bigint', 'BIGINT', 'INTEGER'],
  stage: ['stage', `ENUM(${LABELS})`],
  mood: ['stage', `ENUM(${LABELS})`],
  stages: ['stage[]'],
  qty: ['integer NOT NULL', 'INT NOT NULL', 'INTEGER NOT NULL'],
  ratio: ['real', 'FLOAT'],
  amount: ['numeric(8, 2)', 'DECIMAL(8, 2)', 'NUMERIC'],
  day: ['date', 'DATE', 'DATE'],
  seen: ['timestamp NOT NULL', 'DATETIME(3) NOT NULL', 'DATETIME NOT NULL'],
  paid: ['timestamptz', 'TIMESTAMP(3) NULL', 'TIMESTAMP'],
};

function typedColumn(database: Database, set: DataSet, key: string, own: Field, textType: string): Column {
  const usual = column(database, key, own);
  const place = ['postgres', 'mysql', 'sqlite'].indexOf(database.dialect);
  const native = set.schema === schema ? NATIVE_TYPES[key]?.[place] : undefined;
  const isText =
    usual.type === scalarType(database, field.text()) && own.kind !== 'date' && own.kind !== 'ip';
  const type =
    native ?? (isText ? textType : own.kind === 'date' && !own.many && place === 2 ? 'DATETIME' : usual.type);
  // Not every driver knows an array of enums.
  if (type === 'stage[]') {
    return {
      ...usual,
      type,
      store: (item) => (item[key] ? `{${(item[key] as unknown[]).map((label) => label ?? 'NULL')}}` : null),
    };
  }
  return { ...usual, type };
}

/** Native types, text of this type, every index that is advised, and options from `fromTable`. */
export function typedLayout(textType: string, keepsAccents = false): Layout {
  return async (database, set, table) => {
    const { dialect, run } = database;
    if (dialect === 'postgres') {
      await run('CREATE EXTENSION IF NOT EXISTS citext');
      if (!(await run(`SELECT 1 FROM pg_type WHERE typname = 'stage'`))[0])
        await run(`CREATE TYPE stage AS ENUM (${LABELS})`);
    }
    const given: Record<string, SqlColumn> = {};
    const own: Column[] = [];
    for (const [key, listed] of Object.entries(set.schema.fields)) {
      if (key !== 'path' && key !== 'codes') {
        own.push(typedColumn(database, set, key, listed, textType));
        continue;
      }
      const side = `${table}_${key}`;
      given[key] = { join: { table: side, on: `${side}.id = ${table}.id` } };
      const items = set.documents.flatMap(({ id, [key]: list }) =>
        [list].flat().map((item) => ({ id, [key]: item })),
      );
      await createFrom(
        database,
        side,
        [typedColumn(database, set, key, { ...listed, many: false }, textType)],
        items,
      );
      await run(`CREATE INDEX ${side}_id ON ${side} (id)`);
    }
    if (dialect === 'mysql') await run(`SET time_zone = '+00:00'`);
    await createFrom(database, table, own, set.documents);

    const options = { dialect, table, schema: set.schema, columns: given };
    for (const statement of await missingIndexes(run, options)) {
      const onLowerCase = statement.replace(/gin \(.*?\(("\w+")::text\).*/s, 'gin (lower($1) gin_trgm_ops)');
      await run(keepsAccents ? onLowerCase : statement);
    }
    // So few rows would be scanned, and a fault in a range of the index would go unseen.
    if (dialect === 'postgres') await run('SET enable_seqscan = off');
    if (dialect === 'mysql') await run(`SET time_zone = '+05:30', max_seeks_for_key = 1`);
    const { columns } = await fromTable(run, options);
    return { table, columns: columns as Stored['columns'], qualifies: true };
  };
}

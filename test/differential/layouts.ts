import type { Field, Fields } from 'querybar/core';
import { foldText, foldTextLoosely, type SqlColumn } from 'querybar/sql';
import type { DataSet, Item } from './data-sets.js';
import { createTable, type Database } from './databases.js';

/** A data set as stored in a database: its table, and the `columns` option that describes it. */
export interface Stored {
  table: string;
  columns: Record<string, string | SqlColumn>;
  /** The table's name goes before each column's. */
  qualifies?: boolean;
}

/** Stores a data set in a table. */
export type Layout = (database: Database, set: DataSet, table: string) => Promise<Stored>;

// The text types have the collations that real tables do, which ignore case or accents, or order by language.
const TYPES = {
  postgres: { text: 'text COLLATE "und-x-icu"', number: 'float8', date: 'timestamptz', json: 'jsonb' },
  sqlite: { text: 'TEXT COLLATE NOCASE', number: 'REAL', date: 'TEXT', json: 'TEXT' },
  mysql: { text: 'TEXT COLLATE utf8mb4_general_ci', number: 'DOUBLE', date: 'DATETIME(3)', json: 'JSON' },
};

/** The SQL type of one of a field's values. */
export function scalarType({ dialect }: Database, field: Field): string {
  if (field.kind === 'ip' && dialect === 'postgres') return 'inet';
  if (field.kind === 'boolean') return 'BOOLEAN';
  if ((field.kind === 'number' && field.integer) || typeof field.choices?.[0]?.value === 'number')
    return 'INTEGER';
  return TYPES[dialect][field.kind === 'number' || field.kind === 'date' ? field.kind : 'text'];
}

// MySQL can't compose text, so the docs ask that it be stored composed.
function storedText({ dialect }: Database, text: string): string {
  return dialect === 'mysql' ? text.normalize('NFC') : text;
}

function scalar(database: Database, field: Field, value: unknown): unknown {
  if (typeof value !== 'string') return value ?? null;
  if (field.kind !== 'date') return storedText(database, value);
  return database.dialect === 'postgres' || !value.includes('T')
    ? value
    : value.slice(0, -1).replace('T', ' ');
}

function json(database: Database, value: unknown): string | null {
  return value === undefined ? null : storedText(database, JSON.stringify(value));
}

/** A column, and how an item's value is put in it. */
export interface Column {
  name: string;
  type: string;
  store(item: Item): unknown;
}

/** A field's column. A list is an array where there are any, and otherwise JSON. */
export function column(database: Database, name: string, field: Field): Column {
  const type = scalarType(database, field);
  const isObject = field.kind === 'nested' || field.kind === 'record';
  if (!isObject && !field.many) {
    return { name, type, store: (item) => scalar(database, field, item[name]) };
  }
  if (!isObject && database.dialect === 'postgres') {
    return { name, type: type.replace(/^\w+/, '$&[]'), store: (item) => item[name] ?? null };
  }
  return { name, type: TYPES[database.dialect].json, store: (item) => json(database, item[name]) };
}

function columnsFor(database: Database, fields: Fields): Column[] {
  return Object.entries(fields).map(([key, field]) => column(database, key, field));
}

/** Makes a table with an `id` and these columns. */
export function createFrom(
  database: Database,
  table: string,
  columns: Column[],
  items: Item[],
): Promise<void> {
  return createTable(
    database,
    table,
    { id: 'INTEGER', ...Object.fromEntries(columns.map(({ name, type }) => [name, type])) },
    items.map((item) => [item.id, ...columns.map(({ store }) => store(item))]),
  );
}

/** One column for each field, named as its key: the layout that needs no options. */
export const plainLayout: Layout = async (database, { schema, documents }, table) => {
  await createFrom(database, table, columnsFor(database, schema.fields), documents);
  return { table, columns: {} };
};

/** The whole row in one JSON column. */
export const documentLayout: Layout = async (database, { schema, documents }, table) => {
  const rows = documents.map((document) => [document.id, json(database, { data: document })]);
  await createTable(database, table, { id: 'INTEGER', value: TYPES[database.dialect].json }, rows);
  const columns = Object.keys(schema.fields).map((key) => [key, { name: 'value', json: `data.${key}` }]);
  return { table, columns: Object.fromEntries(columns) };
};

function normalize(field: Field, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if ('loose' in field && field.loose) return foldTextLoosely(value);
  return 'caseSensitive' in field ? value.normalize('NFC') : foldText(value);
}

/** A field's columns in a table that is built for indexes. */
function indexed(database: Database, key: string, field: Field): { options: SqlColumn; columns: Column[] } {
  if (field.kind === 'date') {
    const isSeconds = field.sortable !== true;
    const store = (item: Item) => (item[key] ? Date.parse(String(item[key])) / (isSeconds ? 1000 : 1) : null);
    return {
      options: { date: isSeconds ? 'epoch-seconds' : 'epoch-milliseconds' },
      columns: [{ name: key, type: TYPES[database.dialect].number, store }],
    };
  }
  const original = column(database, key, field);
  if (field.kind !== 'text' && field.kind !== 'keyword') {
    return { options: field.kind === 'enum' ? { normalized: true } : {}, columns: [original] };
  }
  const copy = {
    ...original,
    name: `${key}_copy`,
    store: (item: Item) => normalize(field, original.store(item)),
  };
  return { options: { normalized: copy.name }, columns: [original, copy] };
}

/** Built for indexes: normalized text, dates as numbers, and a table of its own for most lists. */
export const indexedLayout: Layout = async (database, { schema, documents }, table) => {
  const stored: Stored = { table, columns: {} };
  const own: Column[] = [];
  for (const [key, field] of Object.entries(schema.fields)) {
    const isJoined = field.kind === 'nested' || (field.many && field.kind !== 'enum');
    const { options, columns } = indexed(database, key, isJoined ? { ...field, many: false } : field);
    stored.columns[key] = options;
    if (!isJoined) {
      own.push(...columns);
      continue;
    }
    const side = `${table}_${key}`;
    options.join = { table: side, on: `${side}.id = ${table}.id` };
    const pairs = documents.flatMap(({ id, [key]: list }) => [list].flat().map((item) => ({ id, item })));
    if (field.kind === 'nested') {
      const items = pairs.flatMap(({ id, item }) => (item ? [{ id, ...item }] : []));
      await createFrom(database, side, columnsFor(database, field.fields), items);
    } else {
      await createFrom(
        database,
        side,
        columns,
        pairs.map(({ id, item }) => ({ id, [key]: item })),
      );
    }
    await database.run(`CREATE INDEX ${side}_id ON ${side} (id)`);
  }
  await createFrom(database, table, own, documents);
  return stored;
};

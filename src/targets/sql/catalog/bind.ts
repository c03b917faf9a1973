// Finds the column of each field in the catalog, and adds what the catalog says of it to the app's own options.
import { holdsNumbers, ignoresAccents, type FieldKind } from '../../../schema/kinds.js';
import type { Field, Fields } from '../../../schema/types.js';
import { familyOf, type TypeFamily } from '../column-type.js';
import { locate, type Location } from '../location.js';
import type { SqlColumn, SqlColumns } from '../types.js';
import type { Catalog } from './catalog.js';
import { isWithoutAccents, trigramKeys } from './index-keys.js';
import { snakeCase } from './table-schema.js';
import type { CatalogColumn, CatalogTable } from './types.js';

/** What holds while a schema is bound. */
export interface Binding {
  catalog: Catalog;
  /** Collects a sentence for each field that doesn't fit. */
  problems: string[];
}

const NUMBERS: TypeFamily[] = ['integer', 'float4', 'fraction'];

/** The types that a kind of field can be kept in. Any type can be read as text. */
const FITTING: Partial<Record<FieldKind, readonly TypeFamily[]>> = {
  number: NUMBERS,
  boolean: ['boolean'],
  date: ['day', 'instant', 'clock'],
  ip: ['address', 'text'],
  nested: [],
  record: [],
};

function findColumn(
  { columns }: CatalogTable,
  key: string,
  field: Field,
  given?: string,
): CatalogColumn | undefined {
  const names = given
    ? [given]
    : [key, ...(typeof field.path === 'string' ? [field.path] : []), snakeCase(key)];
  const exact = names.map((name) => columns.find((column) => column.name === name));
  const loose = names.map((name) =>
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase()),
  );
  return [...exact, ...loose].find(Boolean);
}

/** Why a column can't hold a field, if it can't. */
function misfit({ dialect }: Catalog, field: Field, options: SqlColumn, type: string): string | undefined {
  const family = familyOf(dialect.id, type);
  if (family === 'json' && type.endsWith('[]') && !options.where)
    return 'needs an expression such as to_jsonb(column)';
  if (options.where || options.toStored || options.json || options.date || family === 'json')
    return undefined;
  if (field.kind === 'date' && family && NUMBERS.includes(family)) {
    return `needs date: 'epoch-seconds' or 'epoch-milliseconds'`;
  }
  const isList = field.many === true && !options.join;
  const isObject = field.kind === 'nested' || field.kind === 'record';
  // SQLite keeps anything anywhere, and MariaDB keeps JSON as text.
  if (dialect.id === 'sqlite' || (family === 'text' && isObject)) return undefined;
  if (dialect.id === 'mysql' && isList) return family === 'text' ? undefined : 'needs a JSON list or a join';
  if (!isObject && isList !== type.endsWith('[]')) {
    return isList ? 'needs an array, JSON or a join' : 'needs many: true';
  }
  // To MySQL a boolean is a small number.
  const isSmallNumber = dialect.id === 'mysql' && (family === 'integer' || family === 'boolean');
  if (isSmallNumber && ['boolean', 'number', 'enum'].includes(field.kind)) return undefined;
  const fitting = FITTING[holdsNumbers(field) ? 'number' : field.kind];
  if (!fitting || (family ? fitting.includes(family) : !isObject)) return undefined;
  return field.kind === 'date' && family === 'text' ? `needs date: 'iso' or 'date'` : `can't be kept there`;
}

/** A field in a column of its own, with no table before its name, as an index has it. */
export function locateBare({ dialect }: Catalog, field: Field, options: SqlColumn): Location {
  const settings = { field: { ...options, join: undefined } };
  const fields = { field: options.join && field.many ? { ...field, many: false } : field };
  return locate(
    {
      dialect,
      fields,
      settings,
      table: undefined,
      depth: 0,
      statement: { subqueries: 0, speltTerms: new Set() },
    },
    'field',
  );
}

async function bindField(
  binding: Binding,
  ownTable: string,
  [key, field]: [string, Field],
  options: SqlColumn,
  fullKey: string,
): Promise<SqlColumn> {
  const { catalog, problems } = binding;
  const tableName = options.join?.table ?? ownTable;
  if (options.join && field.kind === 'nested') {
    return {
      ...options,
      columns: await bindFields(binding, tableName, field.fields, options.columns, `${fullKey}.`),
    };
  }
  const name = options.name?.startsWith(`${tableName}.`)
    ? options.name.slice(tableName.length + 1)
    : options.name;
  // These belong to the app's own statement, which may join other tables under any name.
  if (options.expression !== undefined || name?.includes('.')) return options;

  const table = await catalog.table(tableName);
  const column = findColumn(table, key, field, name);
  if (!column) {
    if (!options.where) problems.push(`"${fullKey}" has no column "${name ?? key}" in "${tableName}"`);
    return options;
  }
  const bound = { ...column, ...options, name: column.name };
  const problem = bound.type && misfit(catalog, field, options, bound.type);
  if (problem) problems.push(`"${fullKey}" is in the ${bound.type} column "${column.name}", and ${problem}`);
  if (catalog.dialect.id !== 'postgres' || !ignoresAccents(field, 'free-text')) return bound;
  const searched = typeof options.normalized === 'string' ? options.normalized : column.name;
  const trigrams = trigramKeys(table.indexes, searched);
  // A view has no index of its own, but is served by those of its tables.
  if (table.unindexable.includes(searched)) return bound;
  return { trigrams: trigrams.length > 0 && !trigrams.some(isWithoutAccents), ...bound };
}

/** The `columns` of some fields in a table. What the app has said of a column comes before the catalog. */
export async function bindFields(
  binding: Binding,
  table: string,
  fields: Fields,
  given: SqlColumns = {},
  keyPrefix = '',
): Promise<SqlColumns> {
  const columns: [string, SqlColumn][] = [];
  // One at a time, since `run` may be a single connection.
  for (const [key, field] of Object.entries(fields)) {
    const own = Object.hasOwn(given, key) ? given[key] : undefined;
    const options = typeof own === 'string' ? { name: own } : (own ?? {});
    columns.push([key, await bindField(binding, table, [key, field], options, keyPrefix + key)]);
  }
  return Object.fromEntries(columns);
}

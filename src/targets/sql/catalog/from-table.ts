// `fromTable`: each field of a schema bound to what the catalog says of its column.
import { holdsNumbers, ignoresAccents, type FieldKind } from '../../../schema/kinds.js';
import type { Field, Fields, Schema } from '../../../schema/types.js';
import { familyOf, type TypeFamily } from '../column-types.js';
import { raw } from '../fragment.js';
import { locate, quoteName, splitTable, type Location } from '../location.js';
import { askThrough, checkColumns } from '../statement.js';
import type { EngineLimits, RunSql, SqlColumn, SqlColumns, SqlOptions } from '../types.js';
import {
  catalogDialect,
  isWithoutAccents,
  openCatalog,
  trigramKeys,
  type Catalog,
  type CatalogColumn,
  type CatalogDialect,
  type CatalogTable,
} from './catalog.js';
import { schemaFor, snakeCase } from './column-fields.js';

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

const namedColumns = new WeakMap<CatalogTable, Map<string, CatalogColumn[]>>();

/** A table's columns by their names in lower case. */
function columnsByName(table: CatalogTable): ReadonlyMap<string, CatalogColumn[]> {
  const known = namedColumns.get(table);
  if (known) return known;
  const byName = new Map<string, CatalogColumn[]>();
  for (const column of table.columns) {
    const name = column.name.toLowerCase();
    byName.set(name, [...(byName.get(name) ?? []), column]);
  }
  namedColumns.set(table, byName);
  return byName;
}

function findColumn(
  table: CatalogTable,
  key: string,
  field: Field,
  given?: string,
): CatalogColumn | undefined {
  const names = given
    ? [given]
    : [key, ...(typeof field.path === 'string' ? [field.path] : []), snakeCase(key)];
  const byName = columnsByName(table);
  const alike = names.map((name) => byName.get(name.toLowerCase()) ?? []);
  const exact = alike.map((columns, place) => columns.find(({ name }) => name === names[place]));
  const loose = alike.map(([first]) => first);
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

const EQUALITIES = /^[\w."`]+ = [\w."`]+( AND [\w."`]+ = [\w."`]+)*$/i;

/** Whether unique indexes keep a row from being joined to the same value twice. */
async function isDistinct(
  catalog: Catalog,
  join: NonNullable<SqlColumn['join']>,
  column: string,
): Promise<boolean> {
  const between = [join.through ?? []].flat();
  if (!EQUALITIES.test(join.on) || between.length > 1) return false;
  const named = join.on.replace(/["`]/g, '').split(' ');
  async function isUniqueOn(
    table: string,
    isFixed: (key: string, isNamed: boolean) => boolean,
  ): Promise<boolean> {
    const { name, alias } = splitTable(table);
    const { indexes } = await catalog.table(name);
    return indexes.some(
      ({ isUnique, keys }) =>
        isUnique && keys.every(({ text }) => isFixed(text, named.includes(`${alias}.${text}`))),
    );
  }
  const [link] = between;
  if (link === undefined) return isUniqueOn(join.table, (key, isNamed) => isNamed || key === column);
  return (await isUniqueOn(link, (_, isNamed) => isNamed)) && isUniqueOn(join.table, (key) => key === column);
}

/** Whether an SQLite column of dates has text and no numbers, which sort before text. Its SQL can then be shorter. */
async function holdsOnlyText(
  { dialect, ask }: Catalog,
  table: string,
  { name = '', type, date, json }: SqlColumn,
): Promise<boolean> {
  if (dialect.id !== 'sqlite' || date || json || familyOf('sqlite', type) !== 'clock') return false;
  const [least] = await ask(
    raw(`SELECT typeof(MIN(${dialect.quote(name)})) AS type FROM ${quoteName(dialect, table)}`),
  );
  return least?.type === 'text';
}

/** The limits that an old SQLite has, under those that the app gives. */
async function engineLimitsOf(
  { dialect, ask }: Catalog,
  given: EngineLimits | undefined,
): Promise<EngineLimits | undefined> {
  if (dialect.id !== 'sqlite' || given?.parserStack) return given;
  // Some hosts forbid the function, and run a recent version.
  const [row] = await ask(raw('SELECT sqlite_version() AS version')).catch(() => []);
  return /^3\.(3\d|4[0-5])\./.test(String(row?.version)) ? { ...given, parserStack: 100 } : given;
}

async function bindField(
  binding: Binding,
  ownTable: string,
  [key, field]: [string, Field],
  options: SqlColumn,
  fullKey: string,
): Promise<SqlColumn> {
  const { catalog, problems } = binding;
  const tableName = options.join ? splitTable(options.join.table).name : ownTable;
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
  const distinct = field.many && options.join && (await isDistinct(catalog, options.join, column.name));
  const bound = { ...column, ...(distinct && { distinct }), ...options, name: column.name };
  const problem = bound.type && misfit(catalog, field, options, bound.type);
  if (problem) problems.push(`"${fullKey}" is in the ${bound.type} column "${column.name}", and ${problem}`);
  if (field.kind === 'date' && (await holdsOnlyText(catalog, tableName, bound)))
    return { ...bound, date: 'timestamp' };
  if (catalog.dialect.id !== 'postgres' || !ignoresAccents(field, 'free-text')) return bound;
  const searched = typeof options.normalized === 'string' ? options.normalized : column.name;
  const trigrams = trigramKeys(table.indexes, searched);
  // A view has no index of its own, but is served by those of its tables.
  if (table.unindexable.includes(searched)) return bound;
  return { trigrams: trigrams.length > 0 && !trigrams.some(isWithoutAccents), ...bound };
}

/** The `columns` of some fields in a table. What the app has said of a column comes before the catalog. */
async function bindFields(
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

/** What `fromTable` takes. The options of `toSql` among them are passed on. */
export interface FromTableOptions<
  S extends Schema = Schema,
  D extends CatalogDialect = CatalogDialect,
> extends Omit<SqlOptions<S, D>, 'schema'> {
  /** A table or view, as `name` or `schema.name`. */
  table: string;
  /** The app's own schema. This or `only` is required. */
  schema?: S;
  /** The columns to make a schema from. Anyone who can search can find out what they hold. */
  only?: readonly string[];
  /** The columns that `where` always fixes, such as a tenant's. The indexes that `missingIndexes` gives start with them. */
  scopedBy?: readonly string[];
}

/** What `fromTable` gives: options for `toSql`, `valuesFromTable` and `missingIndexes`. */
export interface TableOptions<
  S extends Schema = Schema,
  D extends CatalogDialect = CatalogDialect,
> extends SqlOptions<S, D> {
  table: string;
  /** The columns that tell the table's rows apart. With none, a value that a row's list repeats is counted each time. */
  primaryKey?: readonly string[];
}

function madeSchema(
  { dialect, table, only, columns: appColumns = {} }: FromTableOptions,
  columns: readonly CatalogColumn[],
): { schema: Schema; columns: SqlColumns } {
  const given = appColumns as SqlColumns;
  if (!Array.isArray(only)) {
    const searchable = Object.values(schemaFor(dialect, columns).names).join(', ');
    throw new TypeError(
      `Say what users may search in "${table}": give a "schema", or a list of columns in "only", from ${searchable}`,
    );
  }
  const wanted = new Set(only);
  const { schema, names } = schemaFor(
    dialect,
    columns.filter(({ name }) => wanted.has(name)),
  );
  const found = new Set(Object.values(names));
  const unknown = only.find((name) => !found.has(name));
  if (unknown !== undefined)
    throw new TypeError(`"${table}" has no column "${unknown}" that can be searched`);
  checkColumns(given, schema.fields);
  const entries = Object.entries(names).map(([key, name]): [string, string | SqlColumn] => {
    const own = Object.hasOwn(given, key) ? given[key] : undefined;
    return [key, typeof own === 'string' ? own : { name, ...own }];
  });
  // A whole number of cents is typed with a fraction.
  const fields = Object.entries(schema.fields).map(([key, made]) => {
    const own = given[key];
    return [key, typeof own === 'object' && own.scale ? { ...made, integer: undefined } : made] as const;
  });
  return { schema: { ...schema, fields: Object.fromEntries(fields) }, columns: Object.fromEntries(entries) };
}

/** Checks the arguments of a function that reads a database, and opens its catalog. */
export function catalogThrough(run: RunSql, options: Pick<FromTableOptions, 'dialect' | 'table'>): Catalog {
  return openCatalog(askThrough(run, catalogDialect(options)), options.dialect);
}

/** `fromTable`, on a catalog that is open already. */
export async function describeTable(catalog: Catalog, options: FromTableOptions): Promise<TableOptions> {
  const { only, ...passedOn } = options;
  const table = await catalog.table(options.table);
  if (table.columns.length === 0) throw new TypeError(`There is no table "${options.table}"`);
  if (options.schema !== undefined && (only || !options.schema?.fields)) {
    throw new TypeError('"schema" must come from defineSchema, and takes the place of "only"');
  }
  const { schema, columns } = options.schema
    ? { schema: options.schema, columns: options.columns as SqlColumns | undefined }
    : madeSchema(options, table.columns);
  checkColumns(columns, schema.fields);

  const problems: string[] = [];
  const bound = await bindFields({ catalog, problems }, options.table, schema.fields, columns);
  if (problems.length > 0) throw new TypeError(`The schema doesn't fit the table: ${problems.join('; ')}`);
  const primaryKey =
    table.indexes.find(({ isPrimary }) => isPrimary)?.keys.map(({ text }) => text) ??
    table.columns.map(({ name }) => name).filter((name) => name.toLowerCase() === 'id');
  const engineLimits = await engineLimitsOf(catalog, options.engineLimits);
  return {
    primaryKey,
    ...passedOn,
    ...(engineLimits && { engineLimits }),
    schema,
    columns: bound as TableOptions['columns'],
  };
}

/**
 * Reads a table's columns from the database's catalog, and gives options for `toSql` that use its indexes. They hold
 * the app's schema, or one made from the columns in `only`. Throws a `TypeError` that names each field that doesn't fit.
 */
export async function fromTable<S extends Schema = Schema, D extends CatalogDialect = CatalogDialect>(
  run: RunSql,
  options: FromTableOptions<S, D>,
): Promise<TableOptions<S, D>>;
export async function fromTable(run: RunSql, options: FromTableOptions): Promise<TableOptions> {
  return describeTable(catalogThrough(run, options), options);
}

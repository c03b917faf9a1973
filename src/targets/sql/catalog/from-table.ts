import type { Schema } from '../../../schema/types.js';
import { checkColumns } from '../check-columns.js';
import type { RunSql, SqlColumn, SqlColumns, SqlOptions } from '../types.js';
import { bindFields } from './bind.js';
import { openCatalog, type Catalog } from './catalog.js';
import { schemaFor } from './table-schema.js';
import type { CatalogColumn, CatalogDialect } from './types.js';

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
  const { schema, names } = schemaFor(
    dialect,
    columns.filter(({ name }) => only.includes(name)),
  );
  const unknown = only.find((name) => !Object.values(names).includes(name));
  if (unknown !== undefined)
    throw new TypeError(`"${table}" has no column "${unknown}" that can be searched`);
  checkColumns(given, schema.fields);
  const entries = Object.entries(names).map(([key, name]): [string, string | SqlColumn] => {
    const own = Object.hasOwn(given, key) ? given[key] : undefined;
    return [key, typeof own === 'string' ? own : { name, ...own }];
  });
  return { schema, columns: Object.fromEntries(entries) };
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
  return {
    primaryKey,
    ...passedOn,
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
  return describeTable(openCatalog(run, options), options);
}

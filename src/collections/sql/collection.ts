import { field } from '../../schema/field.js';
import type { Field, Schema } from '../../schema/types.js';
import type { CatalogColumn } from '../../targets/sql/catalog/catalog.js';
import { fieldFor } from '../../targets/sql/catalog/column-fields.js';
import {
  catalogThrough,
  describeTable,
  type FromTableOptions,
} from '../../targets/sql/catalog/from-table.js';
import { SCOPE_FORMS } from '../../targets/sql/statement.js';
import type { RunSql, SqlColumns, SqlScope } from '../../targets/sql/types.js';
import { unscoped } from '../scope.js';
import type { SharedOptions, UnscopedCollection } from '../types.js';
import { tableStore, type Columns, type Table } from './store.js';

/** What `sqlCollection` takes: the options of `fromTable` and of `parse`. */
export interface SqlCollectionOptions<S extends Schema = Schema>
  extends Omit<FromTableOptions<S>, 'where' | 'lenient' | 'paramOffset'>, SharedOptions {
  /** The columns that tell rows apart, if the table has no primary key and no `id`. */
  primaryKey?: readonly string[];
  /** Columns that each row also holds, though they can't be searched. */
  select?: readonly string[];
}

function columnsNamed(
  { dialect, table }: SqlCollectionOptions,
  all: readonly CatalogColumn[],
  names: readonly string[],
): Columns {
  const found = names.map((name) => {
    const column = all.find((candidate) => candidate.name === name);
    if (!column) throw new TypeError(`"${table}" has no column "${name}"`);
    return column;
  });
  return {
    fields: Object.fromEntries(
      found.map((column): [string, Field] => [column.name, fieldFor(dialect, column) ?? field.keyword()]),
    ),
    columns: Object.fromEntries(found.map((column) => [column.name, column])),
  };
}

/** A field whose column has a `label` holds ids, which a page then shows by their names. */
function withIds(schema: Schema, columns: SqlColumns): Schema {
  const fields = Object.entries(schema.fields).map(([key, own]) => {
    const column = columns[key];
    return [key, typeof column === 'object' && column.label ? { ids: true, ...own } : own];
  });
  return { ...schema, fields: Object.fromEntries(fields) };
}

/**
 * Makes a collection of a table, whose columns it reads from the catalog as `fromTable` does. Call it once, and `for`
 * on each request. A row holds the key and each field's value, under the field's key.
 */
export async function sqlCollection<Row = Record<string, unknown>, S extends Schema = Schema>(
  run: RunSql,
  options: SqlCollectionOptions<S>,
): Promise<UnscopedCollection<Row, SqlScope, S>>;
export async function sqlCollection(
  run: RunSql,
  given: SqlCollectionOptions,
): Promise<UnscopedCollection<unknown, SqlScope>> {
  const catalog = catalogThrough(run, given);
  // A scope would replace it, and silently drop its condition.
  if ('where' in given)
    throw new TypeError('Give "where" to the collection\'s for(), and not to sqlCollection');
  const options = await describeTable(catalog, given);
  const { primaryKey = [] } = options;
  if (primaryKey.length === 0) {
    throw new TypeError(
      `"${given.table}" has no primary key: name the columns that tell its rows apart in "primaryKey"`,
    );
  }
  const { columns } = await catalog.table(given.table);
  const table: Table = {
    ask: catalog.ask,
    options,
    key: columnsNamed(given, columns, primaryKey),
    extra: columnsNamed(given, columns, given.select ?? []),
  };
  return unscoped(
    { ...given, schema: withIds(options.schema, (options.columns ?? {}) as SqlColumns) },
    (where: SqlScope, schema) => {
      if (where !== 'all' && typeof where !== 'function')
        throw new TypeError(`"where" must be ${SCOPE_FORMS}`);
      return tableStore(() => table, where, schema);
    },
  );
}

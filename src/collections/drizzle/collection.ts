import {
  getTableColumns,
  getTableUniqueName,
  is,
  sql as drizzleSql,
  SQL,
  type Column,
  type SQLChunk,
  type Table,
  type TablesRelationalConfig,
} from 'drizzle-orm';
import { MySqlTable } from 'drizzle-orm/mysql-core';
import { PgTable } from 'drizzle-orm/pg-core';
import { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Field, Schema } from '../../schema/types.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { openCatalog, type CatalogDialect } from '../../targets/sql/catalog/catalog.js';
import { describeTable, type TableOptions } from '../../targets/sql/catalog/from-table.js';
import { raw, SqlFragment } from '../../targets/sql/fragment.js';
import { quoteName } from '../../targets/sql/location.js';
import { DIALECTS, tableScope, toParam, toRows, toSql, type Ask } from '../../targets/sql/statement.js';
import type { EngineLimits, SqlScope } from '../../targets/sql/types.js';
import { unscoped } from '../scope.js';
import { scopedOptions, tableStore, type Table as StoredTable } from '../sql/store.js';
import { parseOptionsOf, parseValid } from '../store.js';
import type { Collection, PersonOptions, Scope, SharedOptions } from '../types.js';
import { describeFields, pathsOf, tableName, type Source } from './fields.js';
import { ColumnPath, type Database, type FieldSpecs, type PathsOf, type RowFor } from './types.js';

/** What `drizzleCollection` takes, besides the options of `parse`. */
export interface DrizzleCollectionOptions<Paths, Specs, Extra> extends SharedOptions {
  /** What users may search, by key. */
  fields(table: Paths): Specs;
  /** What each row also holds, though it can't be searched. */
  select?(table: Paths): Extra;
  engineLimits?: EngineLimits;
  shortcuts?: Parameters<typeof defineSchema>[0]['shortcuts'];
}

/** One person's rows. */
export interface ScopedDrizzleCollection<Row> extends Collection<Row> {
  /**
   * The scope's condition with a text's, and the text's order, for a statement of the app's own. Throws a `QueryError`
   * if the text has an error.
   */
  clauses(text: string, options?: PersonOptions): { where: SQL; orderBy: SQL[] };
}

/** A table that can be searched once it is said by whom. */
export interface DrizzleCollection<Row, Key extends string = string> {
  for(scope: Scope<SQL, Key>): ScopedDrizzleCollection<Row>;
}

/** The methods that the three kinds of database have, which share no type. */
interface Runner {
  select(fields: { column: Column }): { from(table: Table): { toSQL(): { sql: string } } };
  execute(statement: SQL): Promise<unknown>;
  all(statement: SQL): unknown;
}

// Holds the place of the scope's condition in a statement's text. No other NUL gets there.
const SCOPE_MARK = '\0';

function dialectOf(table: Table): CatalogDialect {
  if (is(table, PgTable)) return 'postgres';
  if (is(table, MySqlTable)) return 'mysql';
  if (is(table, SQLiteTable)) return 'sqlite';
  throw new TypeError('Expected a Drizzle database, and a table of PostgreSQL, MySQL or SQLite');
}

function sourceOf(database: Database, table: Table): Source {
  function nameOf(column: Column): string {
    // Only a printed statement shows what the database's `casing` makes of a name.
    const printed = (database as unknown as Runner).select({ column }).from(column.table).toSQL().sql;
    return /^select ["`](.+?)["`] from /.exec(printed)?.[1] ?? column.name;
  }
  return { database, table, dialect: dialectOf(table), nameOf };
}

/** Makes the function that turns a fragment into Drizzle's SQL. */
function converterFor({ dialect: id, table, nameOf }: Source): (fragment: SqlFragment, scope?: SQL) => SQL {
  const dialect = DIALECTS[id];
  // The table's own columns go back to being objects, which `findMany` can give its alias.
  const columns = new Map(
    Object.values(getTableColumns(table)).map((column) => [
      `${quoteName(dialect, tableName(table))}.${dialect.quote(nameOf(column))}`,
      column,
    ]),
  );
  const escaped = [...columns.keys()].map((name) => name.replace(/[^\w"`]/g, '\\$&'));
  const places = new RegExp(`(${[SCOPE_MARK, ...escaped].join('|')})`);
  return ({ strings, values }, scope) =>
    drizzleSql.join(
      strings.flatMap((text, place): SQLChunk[] => [
        ...text
          .split(places)
          .map((piece) => (piece === SCOPE_MARK ? scope : (columns.get(piece) ?? drizzleSql.raw(piece)))),
        ...values.slice(place, place + 1).map((value) => drizzleSql.param(toParam(value, dialect))),
      ]),
    );
}

async function rowsOf({ database, dialect }: Source, statement: SQL): ReturnType<Ask> {
  const runner = database as unknown as Runner;
  const result: unknown = await (dialect === 'sqlite' ? runner.all(statement) : runner.execute(statement));
  // Drivers give a result with `rows`, the rows themselves, or on MySQL the rows and then the columns.
  if (!Array.isArray(result)) return toRows((result as { rows?: unknown }).rows);
  return toRows(dialect === 'mysql' ? result[0] : result);
}

function keyOf({ database, table }: Source): FieldSpecs {
  const { schema, tableNamesMap } = database._;
  const declared = schema?.[tableNamesMap[getTableUniqueName(table)] ?? '']?.primaryKey ?? [];
  const key = Object.entries(getTableColumns(table)).filter(
    ([, column]) => column.primary || declared.some(({ name }) => name === column.name),
  );
  if (key.length === 0)
    throw new TypeError(`"${tableName(table)}" needs a primary key, so that pages can go by it`);
  return Object.fromEntries(key.map(([name, column]) => [name, new ColumnPath(column, [])]));
}

function markOf(where: SQL | 'all'): SqlScope {
  if (where === 'all') return where;
  if (is(where, SQL)) return () => raw(SCOPE_MARK);
  throw new TypeError(`"where" must be a Drizzle condition, such as eq(orders.tenantId, id), or 'all'`);
}

/**
 * Makes a collection of a table. Kinds, enums and joins come from its Drizzle schema, and the database must have been
 * given that schema for its relations to be known. Call it once, and `for` on each request.
 */
export function drizzleCollection<
  Tables extends TablesRelationalConfig,
  T extends Table,
  const Specs extends FieldSpecs,
  const Extra extends FieldSpecs = Record<never, never>,
>(
  database: Database<Tables>,
  table: T,
  options: DrizzleCollectionOptions<PathsOf<Tables, T>, Specs, Extra>,
): DrizzleCollection<RowFor<T, Specs & Extra>, keyof Specs & string>;
export function drizzleCollection(
  database: Database,
  table: Table,
  given: DrizzleCollectionOptions<object, FieldSpecs, FieldSpecs>,
): DrizzleCollection<unknown> {
  const source = sourceOf(database, table);
  const { dialect } = source;
  if (typeof given?.fields !== 'function') {
    throw new TypeError('Say what users may search in "fields", such as (o) => ({ status: o.status })');
  }
  const paths = pathsOf(database, table);
  const { fields, columns } = describeFields(source, given.fields(paths));
  const schema: Schema = defineSchema({
    fields: fields as Record<string, Field>,
    shortcuts: given.shortcuts,
  });
  const key = describeFields(source, keyOf(source));
  const extra = describeFields(source, given.select?.(paths) ?? {});
  const primaryKey = Object.values(key.columns).map(({ name = '' }) => name);
  const declared = {
    schema,
    dialect,
    table: tableName(table),
    columns,
    primaryKey,
    limits: given.limits,
    engineLimits: given.engineLimits,
  } as TableOptions;
  tableScope(declared);
  const convert = converterFor(source);
  const askFor =
    (scope?: SQL): Ask =>
    (statement) =>
      rowsOf(source, convert(statement, scope));

  // Only the catalog knows the collations and the indexes. SQLite's has nothing to add, and some hosts forbid reading it.
  let described: Promise<TableOptions> | undefined;
  function describe(): Promise<TableOptions> {
    described ??=
      dialect === 'sqlite'
        ? Promise.resolve(declared)
        : describeTable(openCatalog(askFor(), dialect), declared);
    described.catch(() => (described = undefined));
    return described;
  }

  const collections = unscoped({ ...given, schema }, (where: SQL | 'all', shown) => {
    const ask = askFor(where === 'all' ? undefined : where);
    const open = async (): Promise<StoredTable> => ({ ask, options: await describe(), key, extra });
    return tableStore(open, markOf(where), shown);
  });

  return {
    for(scope) {
      const collection = collections.for(scope);
      const options = scopedOptions(declared, markOf(scope.where), collection.schema);
      const own = scope.where === 'all' ? undefined : scope.where;
      return {
        ...collection,
        clauses(text, person = {}) {
          const { strings, params, orderBy } = toSql(
            parseValid(text, parseOptionsOf(collection, person)),
            options,
          );
          return {
            where: convert(new SqlFragment(strings, params), own),
            orderBy: orderBy ? [convert(raw(orderBy))] : [],
          };
        },
      };
    },
  };
}

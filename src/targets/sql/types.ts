import type { Limits } from '../../query/limits.js';
import type { FieldShape, FieldShapes, Span, TestOf, TextNode, ValueOf } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import type { SqlFragment, SqlValue } from './fragment.js';

/** `mysql` also serves MariaDB, and `spanner` is Spanner's GoogleSQL. */
export type SqlDialect = 'postgres' | 'sqlite' | 'mysql' | 'spanner';

/** What every hook is given. */
export interface SqlHookContext {
  /** A template tag. A fragment is spliced in, and anything else becomes a parameter. */
  sql: (texts: TemplateStringsArray, ...inserts: (SqlFragment | SqlValue)[]) => SqlFragment;
  /** The condition that would be used without the hook. */
  standard: () => SqlFragment;
}

/** What a field's hook is given. */
export interface SqlColumnContext extends SqlHookContext {
  /** The field's column. Inside `where`, on a `many` or joined field, it is one of the values. */
  column: SqlFragment;
}

/** Where a field is in the database, and how it is stored. */
export interface SqlColumn<F extends FieldShape = FieldShape> {
  /** The column, as `name` or `table.name`. Inside a JSON item, the dotted path of a property. */
  name?: string;
  /** SQL that gives the value, in place of `name`. It is used as it stands. */
  expression?: string;
  /** The column holds JSON: the value itself with `true`, or else at this dotted path. */
  json?: true | string;
  /**
   * The values, or a nested field's items, are the rows of another table. `on` is SQL, which may also name the tables
   * in `through`. A table may be written `name AS alias`.
   */
  join?: { table: string; on: string; through?: string | readonly string[] };
  /** No row has the same joined value twice, which makes counting them faster. */
  distinct?: boolean;
  /** The value is an id. It is shown and sorted by the column `name` of the row of `table` that has it in `id`. */
  label?: { table: string; name: string; id?: string };
  /** A number is stored times this power of ten, such as 100 for money in cents. */
  scale?: number;
  /**
   * The text is already in the form it is compared in (see `foldText`), so a plain index serves it. A string
   * names a second column that holds such a copy.
   */
  normalized?: boolean | string;
  /** The column's SQL type, such as `uuid`, `citext`, `date`, `text[]` or `enum`. It lets a search use the usual index. */
  type?: string;
  /** The collation of a column of text, such as `C`, `en_US.UTF-8` or `utf8mb4_0900_ai_ci`. */
  collation?: string;
  /** With `false`, the order needs no place for missing values, so a plain index serves both directions. */
  nullable?: boolean;
  /** Every text that the column can hold. Those of an `enum` come in its own order. */
  labels?: readonly string[];
  /** With `false`, no PostgreSQL trigram index keeps the column's accents, so a search needn't spell them out for one. */
  trigrams?: boolean;
  /** How a date is stored. By default it follows from `type`, or is `timestamp`. */
  date?: 'timestamp' | 'date' | 'iso' | 'epoch-seconds' | 'epoch-milliseconds';
  /** SQL to order by, in place of the field's value. */
  sortBy?: string;
  /** The columns of a nested field's items. */
  columns?: F extends { fields: infer Inner extends FieldShapes } ? SqlColumns<Inner> : SqlColumns;
  /**
   * Turns the value of an equality or a range into the stored one, which is compared as it is. Other
   * tests on text are refused, unless `where` writes them.
   */
  toStored?(value: ValueOf<F>): string | number | boolean;
  /** Writes the condition for a filter, or for free text in this field. `undefined` keeps the standard one. */
  where?(
    node: (Span & { type: 'filter'; key: string } & TestOf<F>) | TextNode,
    context: SqlColumnContext,
  ): SqlFragment | undefined;
}

/** Runs a statement with its parameters, and gives a list of rows, each an object keyed by column. */
export type RunSql = (sql: string, params: SqlValue[]) => unknown;

/** For each field, its column's name or description. A field left out is in the column named as its key. */
export type SqlColumns<F extends FieldShapes = FieldShapes> = {
  readonly [K in keyof F]?: string | SqlColumn<F[K]>;
};

/** The rows that a user may see: those that meet a condition, or all of them. */
export type SqlScope = 'all' | ((context: Pick<SqlHookContext, 'sql'>) => SqlFragment);

/** What a host allows one statement, where that is less than its engine's own. A query past one is refused. */
export interface EngineLimits {
  /** The most parameters: 100 on Cloudflare D1. */
  params?: number;
  /** The longest GLOB pattern in SQLite: 50 on D1. */
  patternBytes?: number;
  /** The depth of SQLite's parser stack: 100 before version 3.46. */
  parserStack?: number;
}

/** How a query is turned into SQL. */
export interface SqlOptions<S extends Schema = Schema, D extends SqlDialect = SqlDialect> {
  schema: S;
  dialect: D;
  columns?: SqlColumns<NoInfer<S>['fields']>;
  /** The table or alias that qualifies every column which doesn't name its own. */
  table?: string;
  /** How many parameters come before the condition: with 2, the first is `$3` or `@p3`. */
  paramOffset?: number;
  /** The app's own condition, such as the user's tenant, which every row must also meet. `'all'` says there is none. */
  where?: SqlScope;
  /** Uses what is valid of a query that has errors, which can widen the result. */
  lenient?: boolean;
  /** The limits that the query was parsed with, if they are higher than the defaults. */
  limits?: Limits;
  engineLimits?: EngineLimits;
  /** Writes the condition for free text outside nested fields. `undefined` keeps the standard one. */
  freeText?(node: TextNode, context: SqlHookContext): SqlFragment | undefined;
}

interface Clauses {
  /** A condition in brackets, for after WHERE or AND. */
  sql: string;
  /** What follows ORDER BY. Empty when the query asks for no order. It has no parameters. */
  orderBy: string;
}

/** What `toSql` gives for Postgres, SQLite and MySQL. */
export interface PositionalResult extends Clauses {
  params: SqlValue[];
  /** The text around each parameter, for a query builder's tag: `sql(strings, ...params)`. */
  strings: TemplateStringsArray;
}

/** The type of a Spanner parameter, as its Node.js client names it. */
export type SpannerType = { type: string; child?: { type: string } };

/** What `toSql` gives for Spanner. */
export interface NamedResult extends Clauses {
  params: Record<string, SqlValue>;
  types: Record<string, SpannerType>;
}

/** A query as SQL. Spanner's parameters are named, and the others' are a list. */
export type SqlResult<D extends SqlDialect = Exclude<SqlDialect, 'spanner'>> = D extends 'spanner'
  ? NamedResult
  : PositionalResult;

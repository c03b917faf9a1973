// From options and a query to SQL text: `toSql`, and the steps that whole statements share with it.
import type { Node, Query } from '../../query/types.js';
import type { Field, Fields, Schema } from '../../schema/types.js';
import { checkQuery, type CheckedQuery } from '../check-query.js';
import { NOWHERE } from '../../query/combine.js';
import { misspeltKey } from '../scope.js';
import { OutOfParams, toCondition } from './condition.js';
import type { Dialect } from './dialect.js';
import {
  blaming,
  bracketed,
  connect,
  raw,
  sql,
  SqlFragment,
  Unsupported,
  type SqlValue,
} from './fragment.js';
import type { TableScope } from './location.js';
import { mysql } from './mysql.js';
import { toOrderBy } from './order.js';
import { postgres } from './postgres.js';
import { spanner, spannerType } from './spanner.js';
import { sqlite } from './sqlite.js';
import type {
  EngineLimits,
  RunSql,
  SqlColumn,
  SqlColumns,
  SqlDialect,
  SqlOptions,
  SqlResult,
} from './types.js';

const DATE_FORMATS: readonly unknown[] = ['timestamp', 'date', 'iso', 'epoch-seconds', 'epoch-milliseconds'];

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const OPTIONS: Record<keyof SqlColumn, [accepts: (value: unknown) => boolean, expected: string]> = {
  name: [isText, 'a name'],
  expression: [isText, 'SQL text'],
  json: [(value) => value === true || isText(value), 'true or a dotted path'],
  join: [
    (value) =>
      isObject(value) &&
      isText(value.table) &&
      isText(value.on) &&
      [value.through ?? []].flat().every(isText),
    '{ table, on }, with any tables between in through',
  ],
  distinct: [isBoolean, 'a boolean'],
  label: [
    (value) => isObject(value) && isText(value.table) && isText(value.name) && isText(value.id ?? 'id'),
    '{ table, name }, with id if that is not the column of ids',
  ],
  scale: [(value) => typeof value === 'number' && /^10*$/.test(String(value)), 'a power of ten, such as 100'],
  normalized: [(value) => isBoolean(value) || isText(value), 'a boolean or the name of a column'],
  type: [isText, 'the name of a type'],
  collation: [isText, 'the name of a collation'],
  nullable: [isBoolean, 'a boolean'],
  labels: [
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
    'a list of texts',
  ],
  trigrams: [isBoolean, 'a boolean'],
  date: [(value) => DATE_FORMATS.includes(value), `one of ${DATE_FORMATS.join(', ')}`],
  sortBy: [isText, 'SQL text'],
  columns: [isObject, 'an object'],
  toStored: [isFunction, 'a function'],
  where: [isFunction, 'a function'],
};

function checkColumn(key: string, column: SqlColumn, field: Field): void {
  for (const [option, value] of Object.entries(column)) {
    if (!Object.hasOwn(OPTIONS, option)) {
      const known = Object.keys(OPTIONS).join(', ');
      throw new TypeError(`Column "${key}" has the option "${option}", which is not one of ${known}`);
    }
    const [accepts, expected] = OPTIONS[option as keyof SqlColumn];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The "${option}" of column "${key}" must be ${expected}`);
    }
  }
  if (field.kind === 'record' && (column.join || column.normalized)) {
    throw new TypeError(`Column "${key}" is a record, which is kept in JSON and takes no join or normalized`);
  }
  if (column.scale !== undefined && field.kind !== 'number') {
    throw new TypeError(`Column "${key}" has a "scale", which only a number takes`);
  }
  if (column.columns && field.kind !== 'nested') {
    throw new TypeError(`Column "${key}" has "columns", which only a nested field takes`);
  }
}

/**
 * Throws for a mistake in `columns`. Ignored, it would search the wrong column, or fail only for some queries. An entry
 * that the schema lacks is left over from a wider schema, unless it looks meant for a field that has none.
 */
export function checkColumns(columns: SqlColumns = {}, fields: Fields, outer: Fields = {}): void {
  const hasUnset = Object.keys(fields).some((key) => !Object.hasOwn(columns, key));
  const isMisplaced = (key: string): boolean => !Object.hasOwn(fields, key) && Object.hasOwn(outer, key);
  const stray = hasUnset
    ? (misspeltKey(columns, fields) ?? Object.keys(columns).find(isMisplaced))
    : undefined;
  if (stray !== undefined) throw new TypeError(`"columns" names "${stray}", which the schema lacks`);
  for (const [key, column] of Object.entries(columns)) {
    const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
    if (!field) continue;
    if (isObject(column)) {
      checkColumn(key, column, field);
      if (field.kind === 'nested') checkColumns((column as SqlColumn).columns, field.fields, fields);
    } else if (column !== undefined && !isText(column)) {
      throw new TypeError(`Column "${key}" must be a name or an object`);
    }
  }
}

/** Every dialect, by the name that options give it. */
export const DIALECTS: Readonly<Record<SqlDialect, Dialect>> = { postgres, sqlite, mysql, spanner };

/** What `where` can be, for a message. */
export const SCOPE_FORMS = "a condition, such as ({ sql }) => sql`tenant = ${id}`, or 'all' for every row";

// Left free for what the caller adds after the condition, such as LIMIT and OFFSET.
const SPARE_PARAMS = 16;

function limited(dialect: Dialect, limits: EngineLimits | undefined): Dialect {
  if (limits === undefined) return dialect;
  const isLimit = ([name, most]: [string, unknown]): boolean =>
    ['params', 'patternBytes', 'parserStack'].includes(name) &&
    (most === undefined || (Number.isInteger(most) && Number(most) > 0));
  if (!isObject(limits) || !Object.entries(limits).every(isLimit)) {
    throw new TypeError('"engineLimits" takes whole numbers for params, patternBytes and parserStack');
  }
  const { params = dialect.maxParams }: EngineLimits = limits;
  return { ...(dialect.limitedTo?.(limits) ?? dialect), maxParams: params };
}

function tooManyParams({ name, maxParams }: Dialect): Unsupported {
  return new Unsupported(
    'too-many-clauses',
    `The query needs more than the ${maxParams} parameters of ${name}`,
  );
}

/** Runs whole statements, and refuses one that has too many parameters with a `QueryError`. */
export function askWithin(ask: Ask, dialect: Dialect): Ask {
  return (statement) =>
    blaming(NOWHERE, () => {
      if (statement.values.length > dialect.maxParams) throw tooManyParams(dialect);
      return ask(statement);
    });
}

/** Checks the options, and gives the scope of the table's rows. */
export function tableScope(options: SqlOptions): TableScope {
  if (!options?.schema?.fields) throw new TypeError('Expected options with a "schema"');
  if (!Object.hasOwn(DIALECTS, options.dialect)) {
    throw new TypeError(`"dialect" must be one of ${Object.keys(DIALECTS).join(', ')}`);
  }
  const { fields } = options.schema;
  const columns = options.columns as SqlColumns | undefined;
  checkColumns(columns, fields);
  const dialect = limited(DIALECTS[options.dialect], options.engineLimits);
  return {
    dialect,
    fields,
    settings: columns,
    table: options.table,
    depth: 0,
    statement: { subqueries: 0, speltTerms: new Set() },
  };
}

/** The app's own condition, in brackets, if it has one. */
export function scopeCondition({ where }: Pick<SqlOptions, 'where'>): SqlFragment | undefined {
  if (where === undefined || where === 'all') return undefined;
  if (typeof where !== 'function') throw new TypeError(`"where" must be ${SCOPE_FORMS}`);
  const condition = where({ sql });
  // Returning nothing is a mistake, and must not open every row.
  if (condition instanceof SqlFragment) return bracketed(condition);
  throw new TypeError('"where" must return a fragment from the sql tag that it is given');
}

/** A checked query's condition, for a statement that has `taken` other parameters. */
function fittingCondition(
  root: Node,
  scope: TableScope,
  freeText: SqlOptions['freeText'],
  taken: number,
): SqlFragment {
  const room = scope.dialect.maxParams - taken - SPARE_PARAMS;
  for (const poolsFreeText of [false, true]) {
    try {
      const condition = toCondition(root, scope, { freeText, poolsFreeText, paramsLeft: room });
      scope.dialect.checkNesting?.(condition);
      return condition;
    } catch (error) {
      if (!(error instanceof OutOfParams)) throw error;
    }
  }
  throw tooManyParams(scope.dialect);
}

/** The app's own condition and a checked query's, as far as there are any, for a statement with `taken` other parameters. */
export function conditionsOf(
  { root, matchesNothing }: Pick<CheckedQuery, 'root' | 'matchesNothing'>,
  scope: TableScope,
  options: SqlOptions,
  taken: number,
): SqlFragment[] {
  const own = scopeCondition(options);
  const searched = blaming(root ?? NOWHERE, () => {
    if (!root) return matchesNothing ? raw('FALSE') : undefined;
    return fittingCondition(root, scope, options.freeText, taken + (own?.values.length ?? 0));
  });
  return [own, searched].filter((condition) => condition !== undefined);
}

/** A value as the engine takes it. */
export function toParam(value: SqlValue, dialect: Dialect): SqlValue {
  if (Array.isArray(value) && !dialect.arrayRows) {
    throw new Unsupported('invalid-value', `${dialect.name} can't take a list as a parameter`);
  }
  return typeof value === 'boolean' && !dialect.hasBooleans ? Number(value) : value;
}

/** A fragment as text with placeholders, and its parameters. */
function render(
  { strings, values }: SqlFragment,
  dialect: Dialect,
  paramOffset = 0,
): { sql: string; params: SqlValue[] } {
  const pieces = strings.map((text, index) =>
    index === 0 ? text : dialect.placeholder(paramOffset + index) + text,
  );
  return { sql: pieces.join(''), params: values.map((value) => toParam(value, dialect)) };
}

/** A row that a statement gave. Its keys are in lower case, and text that came as bytes is decoded. */
export type Row = Readonly<Record<string, unknown>>;

/** Runs a statement, and gives its rows. */
export type Ask = (statement: SqlFragment) => Promise<Row[]>;

/** Runs statements through the app's function. */
export function askThrough(run: RunSql, dialect: Dialect): Ask {
  if (typeof run !== 'function')
    throw new TypeError('Expected a function that runs SQL, and then the options');
  return async (statement) => {
    const { sql, params } = render(statement, dialect);
    return toRows(await run(sql, params));
  };
}

/** What a driver gave, checked and in the form of `Row`. */
export function toRows(rows: unknown): Row[] {
  if (!Array.isArray(rows) || !rows.every((row) => typeof row === 'object' && row && !Array.isArray(row))) {
    throw new TypeError(
      '"run" must give a list of rows, each an object. With pg that is result.rows, and with mysql2 result[0]',
    );
  }
  return rows.map((row: object) =>
    Object.fromEntries(
      Object.entries(row).map(([key, value]) => [
        key.toLowerCase(),
        ArrayBuffer.isView(value) ? new TextDecoder().decode(value) : value,
      ]),
    ),
  );
}

/**
 * Turns a query into a WHERE condition with its parameters, and an ORDER BY, that give the rows `filter` gives.
 * Throws a `QueryError` if the query has errors, doesn't fit the schema, or asks what the dialect can't do.
 */
export function toSql<S extends Schema, D extends SqlDialect>(
  query: Query<NoInfer<S>> | Query,
  options: SqlOptions<S, D>,
): SqlResult<D>;
export function toSql(query: Query, options: SqlOptions): SqlResult<SqlDialect> {
  const scope = tableScope(options);
  const { dialect } = scope;
  const { paramOffset = 0 } = options;
  if (!Number.isSafeInteger(paramOffset) || paramOffset < 0) {
    throw new TypeError('"paramOffset" must be a whole number, 0 or more');
  }
  const checked = checkQuery(query, options);
  const condition = bracketed(connect('AND', conditionsOf(checked, scope, options, paramOffset)));

  return blaming(checked.root ?? NOWHERE, () => {
    const { strings } = condition;
    const { sql, params } = render(condition, dialect, paramOffset);
    const orderBy = toOrderBy(checked.sort, scope);
    if (dialect.id !== 'spanner')
      return { sql, orderBy, params, strings: Object.assign([...strings], { raw: strings }) };

    const named = params.map(
      (value, index) => [dialect.placeholder(paramOffset + index + 1).slice(1), value] as const,
    );
    const types = named.map(([name, value]) => [name, spannerType(value)] as const);
    return { sql, orderBy, params: Object.fromEntries(named), types: Object.fromEntries(types) };
  });
}

// The steps from options and a query to SQL text, which conditions and whole statements share.
import type { Node } from '../../query/types.js';
import { checkColumns } from './check-columns.js';
import { OutOfParams, toCondition } from './condition.js';
import type { Dialect } from './dialect.js';
import { bracketed, sql, SqlFragment, type SqlValue } from './fragment.js';
import type { TableScope } from './location.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { spanner } from './spanner.js';
import { sqlite } from './sqlite.js';
import type { RunSql, SqlColumns, SqlDialect, SqlOptions } from './types.js';
import { Unsupported } from './unsupported.js';

/** Every dialect, by the name that options give it. */
export const DIALECTS: Readonly<Record<SqlDialect, Dialect>> = { postgres, sqlite, mysql, spanner };

/** What `where` can be, for a message. */
export const SCOPE_FORMS = "a condition, such as ({ sql }) => sql`tenant = ${id}`, or 'all' for every row";

// Left free for what the caller adds after the condition, such as LIMIT and OFFSET.
const SPARE_PARAMS = 16;

/** Checks the options, and gives the scope of the table's rows. */
export function tableScope(options: SqlOptions): TableScope {
  if (!options?.schema?.fields) throw new TypeError('Expected options with a "schema"');
  if (!Object.hasOwn(DIALECTS, options.dialect)) {
    throw new TypeError(`"dialect" must be one of ${Object.keys(DIALECTS).join(', ')}`);
  }
  const { fields } = options.schema;
  const columns = options.columns as SqlColumns | undefined;
  checkColumns(columns, fields);
  const dialect = DIALECTS[options.dialect];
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
export function fittingCondition(
  root: Node,
  scope: TableScope,
  freeText: SqlOptions['freeText'],
  taken: number,
): SqlFragment {
  const room = scope.dialect.maxParams - taken - SPARE_PARAMS;
  for (const poolsFreeText of [false, true]) {
    try {
      return toCondition(root, scope, { freeText, poolsFreeText, paramsLeft: room });
    } catch (error) {
      if (!(error instanceof OutOfParams)) throw error;
    }
  }
  const { name, maxParams } = scope.dialect;
  throw new Unsupported(
    'too-many-clauses',
    `The query needs more than the ${maxParams} parameters of ${name}`,
  );
}

function toParam(value: SqlValue, dialect: Dialect): SqlValue {
  if (Array.isArray(value) && !dialect.arrayRows) {
    throw new Unsupported('invalid-value', `${dialect.name} can't take a list as a parameter`);
  }
  return typeof value === 'boolean' && !dialect.hasBooleans ? Number(value) : value;
}

/** A fragment as text with placeholders, and its parameters. */
export function render(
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

/** Runs a statement through the app's function. */
export async function rowsOf(run: RunSql, dialect: Dialect, statement: SqlFragment): Promise<Row[]> {
  const { sql, params } = render(statement, dialect);
  const rows = await run(sql, params);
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

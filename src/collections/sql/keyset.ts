// Pages by key: a page starts after the sort values of the row before it, so rows that come and go move no other.
import type { Sort } from '../../query/types.js';
import { holdsNumbers } from '../../schema/kinds.js';
import { connect, isStorable, raw, sql, type SqlFragment } from '../../targets/sql/fragment.js';
import { columnOf, locate, type Location, type TableScope } from '../../targets/sql/location.js';
import { sortTerm, type Joins, type SortTerm } from '../../targets/sql/order.js';
import { refuseCursor, type Position } from '../store.js';
import { portable } from './rows.js';

/** One term of a total order. */
export interface Step extends SortTerm {
  /** What is selected for a position. */
  selected: SqlFragment;
  /** The term as it compares with `param`. */
  compared: SqlFragment;
  /** A position's value as a parameter, unless it can't be one of this term's. */
  param(value: string | number | boolean): SqlFragment | undefined;
}

const NUMBER = /^(-?\d+(\.\d+)?(e[-+]?\d+)?|NaN|-?Infinity)$/i;

function stepOf(location: Location, sorted: SortTerm, isKey: boolean): Step {
  const { field, family, options, scope } = location;
  const { dialect } = scope;
  const term = raw(`(${sorted.term})`);
  const isBare = sorted.term === columnOf(location).strings.join('');
  const isMysql = dialect.id === 'mysql';
  const isOwn = options.sortBy === undefined && !options.label && !options.toStored;
  if (isMysql && isOwn && field.kind === 'ip') {
    const param: Step['param'] = (value) =>
      /^[\dA-F]{32}$/.test(String(value)) ? sql`UNHEX(${value})` : undefined;
    return { ...sorted, compared: term, selected: sql`HEX(${term})`, param };
  }
  // MySQL compares an enum with text by its label and not by its place, and prints a FLOAT too short to equal itself.
  const compared = isMysql && isBare && family === 'enum' ? sql`(${term} + 0)` : term;
  const selected = isMysql && family === 'float4' ? sql`(${term} + 0e0)` : compared;
  // A column of SQLite's can hold anything, unless it is the key.
  const isNumber = compared !== term || (isOwn && holdsNumbers(field) && (isKey || dialect.id !== 'sqlite'));
  const isBoolean = isOwn && field.kind === 'boolean' && dialect.hasBooleans;
  return {
    ...sorted,
    compared,
    selected: portable(dialect, selected, isBare && family === 'integer'),
    param(value) {
      if (!isStorable(value) || (isNumber && !NUMBER.test(String(value)))) return undefined;
      // Only SQLite gives anything but text, and some drivers throw on a value of another type.
      if (dialect.id !== 'sqlite' && typeof value !== 'string') return undefined;
      if (isBoolean && !/^(true|false|0|1)$/.test(String(value))) return undefined;
      if (compared !== term) return sql`${Number(value)}`;
      return sql`${isBoolean && (value === 'true' || value === 'false') ? value === 'true' : value}`;
    },
  };
}

/** The steps of a query's sort, and then those of the key, which break every tie. */
export function stepsOf(sort: readonly Sort[], fields: TableScope, key: TableScope, joins: Joins): Step[] {
  const sorted = sort.map(({ key: name, direction }) => {
    const location = locate(fields, name);
    return stepOf(location, sortTerm(location, direction, joins), false);
  });
  // With one direction throughout, an index can be read backwards.
  const direction = sort.at(-1)?.direction ?? 'asc';
  const ties = Object.keys(key.fields).map((name) => {
    const location = locate(key, name);
    return stepOf(
      location,
      { term: columnOf(location).strings.join(''), direction, isNullable: false },
      true,
    );
  });
  return [...sorted, ...ties];
}

function paramsOf(steps: readonly Step[], position: Position): (SqlFragment | null)[] {
  if (position.length !== steps.length) refuseCursor();
  return steps.map((step, place) => {
    const value = position[place] ?? null;
    return value === null && step.isNullable
      ? null
      : ((value === null ? undefined : step.param(value)) ?? refuseCursor());
  });
}

/** Whether a row is at a position. */
export function isAt(steps: readonly Step[], position: Position): SqlFragment {
  const params = paramsOf(steps, position);
  return connect(
    'AND',
    steps.map(({ compared }, place) => sql`${compared} = ${params[place] ?? null}`),
  );
}

/** Whether a row comes after a position. Missing values come last in both directions. */
export function isAfter(steps: readonly Step[], position: Position): SqlFragment {
  const params = paramsOf(steps, position);
  return steps.reduceRight((later: SqlFragment, { compared, direction, isNullable }, place) => {
    const param = params[place] ?? null;
    const isMissing = sql`${compared} IS NULL`;
    if (param === null) return connect('AND', [isMissing, later]);
    const past = raw(direction === 'asc' ? '>' : '<');
    const isPast = sql`${compared} ${past} ${param}`;
    // In this form an index can start at the position.
    const follows =
      place === steps.length - 1
        ? isPast
        : connect('AND', [sql`${compared} ${past}= ${param}`, connect('OR', [isPast, later])]);
    return isNullable ? connect('OR', [follows, isMissing]) : follows;
  }, raw('FALSE'));
}

// MySQL's errors for text that is no date or number, or that a column's character set lacks.
const MYSQL_BAD_VALUES: readonly unknown[] = [1267, 1292, 1366, 1525, 3854, 3988];

/** Whether a database refused a parameter. Only it knows every value of its types, such as the days of a month. */
export function isBadValue(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, errno, cause } = error as Record<string, unknown>;
  return /^22\w{3}$/.test(String(code)) || MYSQL_BAD_VALUES.includes(errno) || isBadValue(cause);
}

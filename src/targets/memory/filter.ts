import { findsNothing } from '../../query/source.js';
import type { Query } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { parse } from '../../syntax/parse.js';
import { readQuery } from '../check-query.js';
import { topScope, type RowScope } from './column.js';
import { compile } from './compile.js';
import type { FilterOptions, Predicate, QueryInput } from './options.js';
import { sortInScope } from './sort.js';

/** The condition and the order to run, or nothing if the query's errors keep it from finding any row. */
export function runnable<S extends Schema>(input: QueryInput<S>, options: FilterOptions): Query | undefined {
  const query = typeof input === 'string' ? parse(input, options) : readQuery(input, options);
  return findsNothing(query, options) ? undefined : query;
}

function compileQuery(query: Query | undefined, scope: RowScope): Predicate {
  return query?.root ? compile(query.root, scope) : () => query !== undefined;
}

/** Compiles a query into a test of one row. One with an error matches no row. */
export function toPredicate<S extends Schema = Schema>(
  query: QueryInput<S>,
  options?: FilterOptions<S>,
): (row: unknown) => boolean;
export function toPredicate(input: Query | string, options: FilterOptions = {}): (row: unknown) => boolean {
  const scope = topScope(options);
  const test = compileQuery(runnable(input, options), scope);
  return (row, _index?: number, rows?: unknown) => {
    // An array's own `filter` passes all the rows, which then decide a doubtful value as they do in ours.
    if (Array.isArray(rows)) scope.table.rows = rows;
    return test(row) === true;
  };
}

/** The rows that match a query, as a new array, in the order that its `sort:` asks for or else as given. */
export function filter<Row, S extends Schema = Schema>(
  rows: readonly Row[],
  query: QueryInput<S>,
  options?: FilterOptions<S>,
): Row[];
export function filter<Row>(rows: readonly Row[], input: Query | string, options: FilterOptions = {}): Row[] {
  const query = runnable(input, options);
  if (!query) return [];
  const scope = topScope(options, rows);
  const test = compileQuery(query, scope);
  const matches: Row[] = [];
  // Faster than `rows.filter`. Like it, this skips holes.
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Row;
    if (test(row) && (row !== undefined || index in rows)) matches.push(row);
  }
  return query.sort.length > 0 ? sortInScope(matches, query.sort, scope) : matches;
}

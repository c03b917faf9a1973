// Turns a query into a test of a row. All that doesn't depend on the row is done once, before the first.
import { findsNothing } from '../../query/source.js';
import type { FilterNode, Node, Query, TextNode } from '../../query/types.js';
import { searchedKeys } from '../../schema/lookup.js';
import { isPlainPath, itemsOf, pathReader } from '../../schema/rows/paths.js';
import type { Schema } from '../../schema/types.js';
import { parse } from '../../syntax/parse.js';
import { readQuery } from '../check-query.js';
import { writeTree, type List, type TreeWriter } from '../write-tree.js';
import { columnAt, guarded, innerScope, topScope, unreadable, type Column, type RowScope } from './column.js';
import type { FilterOptions, Predicate, QueryInput } from './options.js';
import { sortInScope } from './sort.js';
import { anyClauseTest, passingSpans } from './value-test.js';

/** A test of a single value. */
export type Clause = FilterNode | TextNode;

type Row = Readonly<Record<string, unknown>> | null | undefined;

function allOf(tests: readonly Predicate[]): Predicate {
  const [first, second, third] = tests;
  if (first && !second) return first;
  if (first && second && !third) return (row) => first(row) && second(row);
  if (first && second && third && tests.length === 3) return (row) => first(row) && second(row) && third(row);
  return (row) => {
    for (const test of tests) if (!test(row)) return false;
    return true;
  };
}

function anyOf(tests: readonly Predicate[]): Predicate {
  const [first, second, third] = tests;
  if (first && !second) return first;
  if (first && second && !third) return (row) => first(row) || second(row);
  if (first && second && third && tests.length === 3) return (row) => first(row) || second(row) || third(row);
  return (row) => {
    for (const test of tests) if (test(row)) return true;
    return false;
  };
}

function anyItemPasses(value: unknown, test: Predicate): boolean | undefined {
  if (value == null) return false;
  return typeof value === 'object' ? itemsOf(value).some((item) => test(item)) : test(value);
}

/**
 * Turns a test of one value into a test of a row. `spans` are the numbers that pass, as each stretch's least and
 * greatest: comparing with a few costs less than a call.
 */
function onColumn(column: Column, test: Predicate, spans?: readonly number[]): Predicate {
  const { path, splitsLists } = column;
  if (!splitsLists || !isPlainPath(path)) {
    const read = pathReader(path);
    return guarded(column, (row) => (splitsLists ? anyItemPasses(read(row), test) : test(read(row))));
  }
  const ends = spans && Float64Array.from(spans);
  return (row) => {
    try {
      const value = (row as Row)?.[path];
      if (!ends || typeof value !== 'number') return anyItemPasses(value, test);
      for (let index = 0; index < ends.length; index += 2) {
        // With `&&`, the processor would have to guess at each end.
        if (+(value >= (ends[index] as number)) & +(value <= (ends[index + 1] as number))) return true;
      }
      return false;
    } catch (error) {
      return unreadable(column, row, 'threw', error);
    }
  };
}

/** The test that a row passes any of some clauses in one column. */
export function rowTest(column: Column, clauses: List<Clause>): Predicate {
  // A number in a column of dates is not yet an instant.
  const spans = column.field?.kind === 'number' ? passingSpans(column, clauses) : undefined;
  return onColumn(column, anyClauseTest(column, clauses), spans);
}

function compileText(nodes: List<Clause>, scope: RowScope): Predicate {
  if (scope.fields) {
    const columns = searchedKeys(scope.fields).map((key) => columnAt(scope, key));
    return anyOf(columns.map((column) => rowTest(column, nodes)));
  }
  const test = anyClauseTest(columnAt(scope, ''), nodes);
  const isMatch: Predicate = (value) => typeof value === 'string' && test(value);
  return guarded(columnAt(scope, ''), (row) => {
    if (typeof row !== 'object' || row === null) return isMatch(row);
    return Object.keys(row).some((key) => {
      try {
        return anyItemPasses((row as Row)?.[key], isMatch);
      } catch (error) {
        return unreadable(columnAt(scope, key), row, 'threw', error);
      }
    });
  });
}

/** Whether a clause joins a list, which reads and folds a row's value once however long it is. */
export function isListed(clause: Clause): clause is Clause {
  return clause.type === 'text' || clause.op === 'eq' || clause.op === 'contains' || clause.op === 'wildcard';
}

function compileList(clauses: List<Clause>, scope: RowScope): Predicate {
  const [first] = clauses;
  return first.type === 'text' ? compileText(clauses, scope) : rowTest(columnAt(scope, first.key), clauses);
}

const WRITER: TreeWriter<RowScope, Predicate, Clause> = {
  and: allOf,
  or: anyOf,
  not: (test) => (row) => !test(row),
  nested(node, scope, compileChild) {
    const column = columnAt(scope, node.key);
    const test = compileChild(innerScope(column));
    return onColumn(column, (item) => item != null && test(item));
  },
  text: (node, scope) => compileList([node], scope),
  filter: (node, scope) => compileList([node], scope),
  isListed,
  list: compileList,
};

/** The test of a row for a condition. */
export function compile(node: Node, scope: RowScope): Predicate {
  return writeTree(node, scope, WRITER);
}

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
    if (Array.isArray(rows) && rows !== scope.table.rows)
      Object.assign(scope.table, { rows, signs: new Map() });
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

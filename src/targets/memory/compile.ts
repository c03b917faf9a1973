import { QueryError } from '../../query/error.js';
import type { Node, TextNode, Value } from '../../query/types.js';
import { foldOf } from '../../schema/kinds.js';
import { searchedKeys } from '../../schema/lookup.js';
import { isPlainPath, itemsOf, pathReader } from '../../schema/rows/row-path.js';
import { columnAt, innerScope, type Column, type RowScope } from './column.js';
import type { Predicate } from './options.js';
import { freeTextTest } from './text-match.js';
import { guarded, unreadable } from './unreadable.js';
import { closedRange, equalsAny, onText, valueTest } from './value-test.js';

const SHORT_LIST = 8;

type Row = Readonly<Record<string, unknown>> | null | undefined;

function allOf(tests: readonly Predicate[]): Predicate {
  const [first, second, third] = tests;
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

function compileList(column: Column, values: readonly Value[]): Predicate {
  const isShort = column.field?.kind === 'number' && values.length <= SHORT_LIST;
  return onColumn(
    column,
    equalsAny(column, values),
    isShort ? values.flatMap((value) => [+value, +value]) : undefined,
  );
}

function compileFilter(node: Extract<Node, { type: 'filter' }>, scope: RowScope): Predicate {
  const column = columnAt(scope, node.key);
  if (node.op === 'eq') return compileList(column, [node.value]);
  const isSpan = node.op === 'range' && column.field?.kind === 'number';
  return onColumn(column, valueTest(column, node), isSpan ? closedRange(node.value, Number) : undefined);
}

function compileText(node: TextNode, scope: RowScope): Predicate {
  if (scope.fields) {
    const columns = searchedKeys(scope.fields).map((key) => columnAt(scope, key));
    return anyOf(
      columns.map((column) =>
        onColumn(column, onText(column, freeTextTest(node, foldOf(column.field, 'free-text')))),
      ),
    );
  }
  const test = freeTextTest(node, foldOf(undefined, 'free-text'));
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

// `key:a,b,c` reads the row once and looks in a set, however long the list is.
function compileOr(children: readonly Node[], scope: RowScope): Predicate {
  const lists = new Map<string, Value[]>();
  const others: Predicate[] = [];
  for (const child of children) {
    if (child.type !== 'filter' || child.op !== 'eq') others.push(compile(child, scope));
    else if (lists.has(child.key)) lists.get(child.key)?.push(child.value);
    else lists.set(child.key, [child.value]);
  }
  const listed = [...lists].map(([key, values]) => compileList(columnAt(scope, key), values));
  return anyOf([...listed, ...others]);
}

/** Turns a condition into a test of a row. All that doesn't depend on the row is done here, once. */
export function compile(node: Node, scope: RowScope): Predicate {
  switch (node.type) {
    case 'and':
      return allOf(node.children.map((child) => compile(child, scope)));
    case 'or':
      return compileOr(node.children, scope);
    case 'not': {
      const test = compile(node.child, scope);
      return (row) => !test(row);
    }
    case 'nested': {
      const column = columnAt(scope, node.key);
      const test = compile(node.child, innerScope(column));
      return onColumn(column, (item) => item != null && test(item));
    }
    case 'text':
      return compileText(node, scope);
    case 'filter':
      return compileFilter(node, scope);
    default:
      throw new QueryError(`A query has no node of type "${String((node as Node).type)}".`);
  }
}

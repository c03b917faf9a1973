// Whether nodes and queries are alike.
import { findsNothing } from './source.js';
import type { FilterNode, Node, Query } from './types.js';

/** Whether two nodes are filters that differ at most in their values, as in `label:a,b`. */
export function isSameTest(first: Node, second: Node): boolean {
  if (first.type !== 'filter' || second.type !== 'filter') return false;
  if (first.key !== second.key || first.op !== second.op) return false;
  return first.op !== 'custom' || (second.op === 'custom' && first.name === second.name);
}

/** The filters of a node that tests one key in one way, for any of one or more values. */
export function asList(node: Node): [FilterNode, ...FilterNode[]] | undefined {
  const [first, ...others] = node.type === 'or' ? node.children : [node];
  if (first?.type !== 'filter' || !others.every((other) => isSameTest(first, other))) return undefined;
  return [first, ...(others as FilterNode[])];
}

type SameScalar = (expected: unknown, actual: unknown) => boolean;

function isSameJson(expected: unknown, actual: unknown, isSameScalar: SameScalar): boolean {
  if (!expected || !actual || typeof expected !== 'object' || typeof actual !== 'object') {
    return isSameScalar(expected, actual);
  }
  const [left, right] = [new Map(Object.entries(expected)), new Map(Object.entries(actual))];
  const keys = [...left.keys(), ...right.keys()];
  return keys.every((key) => isSameJson(left.get(key), right.get(key), isSameScalar));
}

const PROPERTIES = ['type', 'key', 'op', 'name', 'match', 'value'];

function childrenOf(node: Node): Node[] {
  if ('children' in node) return node.children;
  return 'child' in node ? [node.child] : [];
}

/** The first node of `expected` that `actual` doesn't have in the same place. Ranges in the text don't count. */
export function firstDifference(
  expected: Node,
  actual: Node | null | undefined,
  isSameScalar: SameScalar,
): Node | undefined {
  const isAlike = (name: string): boolean =>
    isSameJson(Reflect.get(expected, name), actual && Reflect.get(actual, name), isSameScalar);
  if (!actual || !PROPERTIES.every(isAlike)) return expected;

  const [wanted, found] = [childrenOf(expected), childrenOf(actual)];
  for (const [index, child] of wanted.entries()) {
    const difference = firstDifference(child, found[index], isSameScalar);
    if (difference) return difference;
  }
  return wanted.length === found.length ? undefined : expected;
}

/**
 * A text that is equal for queries with the same conditions and order, however they were typed, and for all that an
 * error keeps from finding anything. `normalize` may put another node in the place of one that is to count as the same.
 */
export function meaningOf(
  query: Query | Pick<Query, 'root' | 'sort'>,
  normalize = (node: Node) => node,
): string {
  if ('diagnostics' in query && findsNothing(query)) return 'nothing';
  return JSON.stringify([query.root, query.sort], (_key, value: Node | null) =>
    value?.type && 'from' in value ? { ...normalize(value), from: undefined, to: undefined } : value,
  );
}

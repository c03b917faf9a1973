import { isRefused } from './combine.js';
import { QueryError } from './error.js';
import type { Diagnostic, Node, Query } from './types.js';

/** What the query tools take: a query, one of its nodes, or `null` for no condition. */
export type Source = Query | Node | null;

type RootOf<T> = T extends { root: infer Root } ? NonNullable<Root> : NonNullable<T>;

type PeersOf<N> = N extends { children: (infer Child)[] }
  ? Child
  : N extends { type: 'not'; child: infer Child }
    ? Child
    : N;

/** The nodes of a source, typed from its schema, without those inside nested fields. */
export type NodeOf<T> = Extract<PeersOf<RootOf<T>>, Node>;

// Without a schema the inner nodes have the outer type, and looking further would never end.
type InnerOf<N> = N extends { type: 'nested'; key: infer Key; child: infer Child }
  ? string extends Key
    ? never
    : Child | InnerOf<Child>
  : never;

/** The nodes of a source, with those inside nested fields. */
export type DeepNodeOf<T> = Extract<NodeOf<T> | InnerOf<NodeOf<T>>, Node>;

/** The nodes that test something themselves: free text, filters and nested conditions. */
export type TestNode<N = Node> = Exclude<N, { type: 'and' | 'or' | 'not' }>;

/** Tells a query from a node. */
export function isQuery(source: Source): source is Query {
  return source !== null && 'root' in source;
}

/** The condition of a source. Ask `findsNothing` before reading `null` as "every row". */
export function rootOf(source: Source): Node | null {
  if (!isQuery(source)) return source;
  // Read as no condition, either would stand for every row.
  if (source.version !== 1 || typeof source.root !== 'object') {
    throw new QueryError('Expected a query of version 1, as `parse` returns it.');
  }
  return source.root;
}

/** What the tools that run a query take. */
export interface LenientOption {
  /** Uses what is valid of a query that has errors, which can widen the result. */
  lenient?: boolean | undefined;
}

/** The diagnostics that are errors. A node has none. */
export function errorsOf(source: Source): Diagnostic[] {
  return isQuery(source) ? source.diagnostics.filter(({ severity }) => severity === 'error') : [];
}

/**
 * Whether a query's errors keep it from finding any row. A filter with no value yet is merely left out. With `lenient`
 * every faulty clause is, but a text past a limit has no valid part.
 */
export function findsNothing(source: Source, { lenient }: LenientOption = {}): boolean {
  if (!isQuery(source)) return false;
  if (lenient) return isRefused(source);
  const errors = errorsOf(source);
  return errors.length === 0 ? !source.valid : errors.some(({ code }) => code !== 'missing-value');
}

/** The conditions that must all hold for a node to hold. */
export function conjuncts(node: Node | null): Node[] {
  if (!node) return [];
  return node.type === 'and' ? node.children : [node];
}

import { QueryError } from './error.js';
import {
  findsNothing,
  rootOf,
  type LenientOption,
  type TestNode,
  type DeepNodeOf,
  type NodeOf,
  type Source,
} from './source.js';
import type { Node } from './types.js';

/** Where a node stands in its query. */
export interface NodeContext {
  /** The keys of the nested fields around it, outermost first. */
  readonly path: readonly string[];
  /** It stands under an odd number of `not`s. */
  readonly negated: boolean;
}

/** The context of a root. */
export const TOP: NodeContext = { path: [], negated: false };

/** The context of a node's children. */
export function contextInside(node: Node, context: NodeContext): NodeContext {
  if (node.type === 'not') return { path: context.path, negated: !context.negated };
  if (node.type === 'nested') return { path: [...context.path, node.key], negated: context.negated };
  return context;
}

/** Calls back for every node, parents first and left to right. Returning `false` skips a node's children. */
export function walkQuery<T extends Source>(
  source: T,
  enter: (node: DeepNodeOf<T>, context: NodeContext) => unknown,
): void {
  function walk(node: Node, context: NodeContext): void {
    if (enter(node as DeepNodeOf<T>, context) === false) return;
    if ('child' in node) walk(node.child, contextInside(node, context));
    else if ('children' in node) for (const child of node.children) walk(child, context);
  }
  const root = rootOf(source);
  if (root) walk(root, TOP);
}

/** What to make of each type of node. A branch is given the results for its children. */
export interface QueryVisitor<Result, N = Node> {
  /** There is no condition: every row matches. */
  all(): Result;
  /** The query has an error: no row matches. */
  none(): Result;
  and(children: Result[], context: NodeContext): Result;
  or(children: Result[], context: NodeContext): Result;
  not(child: Result, context: NodeContext): Result;
  nested(child: Result, node: Extract<N, { type: 'nested' }>, context: NodeContext): Result;
  text(node: Extract<N, { type: 'text' }>, context: NodeContext): Result;
  filter(node: Extract<N, { type: 'filter' }>, context: NodeContext): Result;
}

/** Turns a query into something else, from the leaves up. A visitor that misses a case doesn't compile. */
export function visitQuery<T extends Source, Result>(
  source: T,
  visitor: QueryVisitor<Result, DeepNodeOf<T>>,
  options?: LenientOption,
): Result;
export function visitQuery<Result>(
  source: Source,
  visitor: QueryVisitor<Result>,
  options?: LenientOption,
): Result {
  function visit(node: Node, context: NodeContext): Result {
    switch (node.type) {
      case 'and':
      case 'or': {
        const children = node.children.map((child) => visit(child, context));
        return visitor[node.type](children, context);
      }
      case 'not':
        return visitor.not(visit(node.child, contextInside(node, context)), context);
      case 'nested':
        return visitor.nested(visit(node.child, contextInside(node, context)), node, context);
      case 'text':
        return visitor.text(node, context);
      case 'filter':
        return visitor.filter(node, context);
      default:
        throw new QueryError(`A query has no node of type "${String((node as Node).type)}".`);
    }
  }
  if (findsNothing(source, options)) return visitor.none();
  const root = rootOf(source);
  return root ? visit(root, TOP) : visitor.all();
}

/**
 * Whether a query holds, given the caller's answer for each clause. Only the clauses that decide the result are
 * asked about. A nested condition is one clause: answer it by evaluating its `child` on each item.
 */
export function evaluateQuery<T extends Source>(
  source: T,
  matches: (clause: TestNode<NodeOf<T>>) => boolean,
  options?: LenientOption,
): boolean {
  function holds(node: Node): boolean {
    if (node.type === 'and') return node.children.every(holds);
    if (node.type === 'or') return node.children.some(holds);
    if (node.type === 'not') return !holds(node.child);
    return matches(node as TestNode<NodeOf<T>>);
  }
  if (findsNothing(source, options)) return false;
  const root = rootOf(source);
  return root === null || holds(root);
}

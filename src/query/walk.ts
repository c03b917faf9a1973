// Tools that go through a query's nodes, to read, evaluate, rewrite or split it.
import { join, negate } from './combine.js';
import { QueryError } from './error.js';
import {
  conjuncts,
  findsNothing,
  isQuery,
  rootOf,
  type DeepNodeOf,
  type LenientOption,
  type NodeOf,
  type Source,
  type TestNode,
} from './source.js';
import type { Node, Query } from './types.js';

/** Where a node stands in its query. */
export interface NodeContext {
  /** The keys of the nested fields around it, outermost first. */
  readonly path: readonly string[];
  /** It stands under an odd number of `not`s. */
  readonly negated: boolean;
}

/** The context of a root. */
const TOP: NodeContext = { path: [], negated: false };

/** The context of a node's children. */
function contextInside(node: Node, context: NodeContext): NodeContext {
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

// The result keeps the schema's types for as long as the replacements fit them.
/** What `mapQuery` returns. It keeps a schema's types if the replacements do. */
export type MappedQuery<T, Replacement> = [Replacement] extends [DeepNodeOf<T> | null]
  ? T extends Query
    ? T
    : NodeOf<T> | null
  : T extends Query
    ? Query
    : Node | null;

type Replace = (clause: TestNode, context: NodeContext) => Node | null;

function mapNode(node: Node, context: NodeContext, replace: Replace): Node | null {
  if ('children' in node) {
    const children = node.children.map((child) => mapNode(child, context, replace));
    return children.every((child, index) => child === node.children[index])
      ? node
      : join(node.type, children);
  }

  let clause: TestNode;
  if ('child' in node) {
    const child = mapNode(node.child, contextInside(node, context), replace);
    if (!child) return null;
    if (node.type === 'not') return child === node.child ? node : negate(child, node);
    clause = child === node.child ? node : { ...node, child };
  } else {
    clause = node;
  }

  const replacement = replace(clause, context);
  // A forgotten `return` would otherwise drop the clause, and widen the result in silence.
  if (replacement === undefined) {
    throw new QueryError('The callback of mapQuery must return a node, or null to drop the clause.');
  }
  // Its root alone would be taken without its errors.
  if (isQuery(replacement)) {
    throw new QueryError(
      'The callback of mapQuery must return a node, not a query. Join queries with queryBuilder.',
    );
  }
  return replacement;
}

/**
 * Replaces each clause by what the callback returns, and keeps the result in normal form. A nested condition is
 * offered after the clauses inside it. `null` drops a clause as if it had never been typed, along with any `not`
 * or group that it leaves empty: without `x`, `a OR x` is `a` and `-x` is no condition.
 *
 * A query keeps its `text`, `sort` and `diagnostics`, so a faulty one stays faulty, and every range still points
 * into what was typed.
 */
export function mapQuery<T extends Source, Replacement extends Node | null>(
  source: T,
  replace: (clause: TestNode<DeepNodeOf<T>>, context: NodeContext) => Replacement,
): MappedQuery<T, Replacement>;
export function mapQuery(source: Source, replace: Replace): Source {
  if (!isQuery(source)) return source && mapNode(source, TOP, replace);
  return { ...source, root: source.root && mapNode(source.root, TOP, replace) };
}

/**
 * Routes a query's conditions to two places. `picked` gets those made only of clauses that `pick` accepts, and
 * `rest` gets the others. An OR is never cut in two, so a row matches the query exactly when it matches both.
 */
export function splitQuery<Q extends Query>(
  query: Q,
  pick: (clause: TestNode<DeepNodeOf<Q>>, context: NodeContext) => boolean,
): { picked: Q; rest: Q } {
  const picked: Node[] = [];
  const rest: Node[] = [];
  for (const condition of conjuncts(query.root)) {
    let accepted = true;
    walkQuery(condition, (node, context) => {
      const isBranch = 'children' in node || node.type === 'not';
      accepted &&= isBranch || pick(node as TestNode<DeepNodeOf<Q>>, context);
      return accepted;
    });
    (accepted ? picked : rest).push(condition);
  }
  return { picked: { ...query, root: join('and', picked) }, rest: { ...query, root: join('and', rest) } };
}

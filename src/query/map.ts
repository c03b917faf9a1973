import { join, negate } from './combine.js';
import { QueryError } from './error.js';
import { conjuncts, isQuery, type TestNode, type DeepNodeOf, type NodeOf, type Source } from './source.js';
import type { Node, Query } from './types.js';
import { contextInside, TOP, walkQuery, type NodeContext } from './walk.js';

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

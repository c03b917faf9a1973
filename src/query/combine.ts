import type { Node, Query, Span } from './types.js';

/** The range of a node or diagnostic that stands nowhere in the query's text. */
export const NOWHERE: Readonly<Span> = { from: 0, to: 0 };

/** Joins conditions in normal form. Nulls are left out, and a single condition stands for itself. */
export function join(type: 'and' | 'or', nodes: readonly (Node | null)[]): Node | null {
  if (nodes.length < 2) return nodes[0] ?? null;
  const children: Node[] = [];
  let from = Infinity;
  let to = 0;
  let last: Node | null = null;
  let count = 0;
  for (const node of nodes) {
    if (!node) continue;
    if (node.type === type) for (const child of node.children) children.push(child);
    else children.push(node);
    from = Math.min(from, node.from);
    to = Math.max(to, node.to);
    last = node;
    count++;
  }
  return count < 2 ? last : { type, children, from, to };
}

/** The opposite condition, in normal form. */
export function negate(node: Node, span: Span = node): Node {
  return node.type === 'not' ? node.child : { type: 'not', child: node, from: span.from, to: span.to };
}

const REFUSALS: readonly string[] = ['too-long', 'too-deep', 'too-many-clauses'];

/** Whether the text was past a limit. Such a query has no root, yet matches no row. */
export function isRefused(query: Pick<Query, 'diagnostics'>): boolean {
  return query.diagnostics.some(({ code }) => REFUSALS.includes(code));
}

/** A condition that no row meets. There is no node for "false", but every back end can run `x AND NOT x`. */
export function contradiction(key?: string): Node {
  const clause: Node =
    key === undefined
      ? { type: 'text', match: 'phrase', value: 'nothing', ...NOWHERE }
      : { type: 'filter', key, op: 'exists', ...NOWHERE };
  return { type: 'and', children: [clause, { type: 'not', child: clause, ...NOWHERE }], ...NOWHERE };
}

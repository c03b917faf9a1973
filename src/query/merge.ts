import { isRefused } from './combine.js';
import { isQuery, rootOf } from './source.js';
import type { Diagnostic, Node, Query, Sort } from './types.js';

/** The range of a node or diagnostic that stands nowhere in the query's text. */
export const NOWHERE = { from: 0, to: 0 } as const;

/** A query that nobody typed. */
export function untypedQuery(root: Node | null, sort: Sort[] = []): Query {
  return { version: 1, text: '', root, sort, diagnostics: [], valid: true };
}

function withoutRanges(node: Node): Node {
  if ('children' in node) return { ...node, ...NOWHERE, children: node.children.map(withoutRanges) };
  if ('child' in node) return { ...node, ...NOWHERE, child: withoutRanges(node.child) };
  return { ...node, ...NOWHERE };
}

/**
 * Makes one query of several, with the root that `combine` makes of theirs. Diagnostics and sort keys add up, and
 * one refused part refuses the whole. Ranges can point into only one text, so the last typed text is kept, and
 * the ranges of other parts are emptied.
 */
export function mergeQueries(
  parts: readonly (Query | Node)[],
  combine: (roots: (Node | null)[]) => Node | null,
): Query {
  const queries = parts.filter(isQuery);
  const text = queries.findLast((query) => query.text !== '')?.text ?? '';

  const roots = parts.flatMap((part) => {
    if (!isQuery(part)) return [withoutRanges(part)];
    // What was built without a text has no ranges to empty.
    const keepsRanges = part.text === text || part.text === '';
    const root = rootOf(part);
    // What a fault has emptied must not count as "every row", which would swallow the other parts of an OR.
    if (!root && !part.valid) return [];
    return [root && !keepsRanges ? withoutRanges(root) : root];
  });
  const diagnostics = queries.flatMap((query): Diagnostic[] =>
    query.text === text
      ? query.diagnostics
      : query.diagnostics.map((diagnostic) => ({ ...diagnostic, ...NOWHERE, fixes: [] })),
  );
  const sort = queries
    .flatMap((query) => query.sort)
    .filter((step, index, steps) => steps.findIndex(({ key }) => key === step.key) === index);

  const root = isRefused({ diagnostics }) ? null : combine(roots);
  return { version: 1, text, root, sort, diagnostics, valid: queries.every((query) => query.valid) };
}

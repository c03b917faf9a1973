import type { FilterNode, Node } from '../../query/types.js';
import { ignoresAccents } from '../../schema/kinds.js';
import { anyOf } from './bool.js';
import { piecesOf } from './long-values.js';
import { wordPatterns } from './patterns.js';
import type { HighlightedFields } from './request-types.js';
import { wholeValueField, type Target } from './scope.js';
import type { DslClause } from './types.js';

/** The filters on a key that aren't negated. */
function filtersOn(key: string, node: Node | null): FilterNode[] {
  if (node?.type === 'and' || node?.type === 'or')
    return node.children.flatMap((child) => filtersOn(key, child));
  return node?.type === 'filter' && node.key === key ? [node] : [];
}

/** The words to mark for a filter that tests the whole value. */
function wordsToMark(target: Target, node: FilterNode): DslClause[] {
  if (node.op === 'eq') return [{ match_phrase: { [target.name]: { query: String(node.value) } } }];
  if (node.op !== 'wildcard') return [];
  return node.value.flatMap((part, index, parts) =>
    piecesOf(part).flatMap((piece, position, pieces) => {
      const followsStar = index > 0 && position === 0;
      const precedesStar = index < parts.length - 1 && position === pieces.length - 1;
      const word = [...(followsStar ? [''] : []), piece, ...(precedesStar ? [''] : [])];
      return wordPatterns(target, word, node);
    }),
  );
}

/** The `fields` of a highlight. `root` is the user's query, and `query` the request's. */
export function highlightedFields(
  targets: readonly Target[],
  root: Node | null,
  query: DslClause,
): HighlightedFields {
  const entries = targets.flatMap((target): [string, HighlightedFields[string]][] => {
    // A field is marked only by the clauses that name it, and some of those name a subfield.
    if (!target.analyzed) {
      const loose = ignoresAccents(target.field, 'free-text') ? target.loose : undefined;
      return [target.normalized ?? wholeValueField(target), ...(loose ? [loose] : [])].map((name) => [
        name,
        {},
      ]);
    }
    const words = filtersOn(target.key, root).flatMap((node) => wordsToMark(target, node));
    return [[target.name, words.length > 0 ? { highlight_query: anyOf([query, ...words]) } : {}]];
  });
  return Object.fromEntries(entries);
}

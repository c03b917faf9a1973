import { findsNothing } from './source.js';
import type { Node, Query } from './types.js';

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

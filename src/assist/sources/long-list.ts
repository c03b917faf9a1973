// What the lists of values and of a record's names share: pages, and the notes on how their loading stands.

import { matchOptions, type Keep } from '../choices/options.js';
import type { FieldValues } from './field-values.js';
import type { Note, Offer, SourceContext } from './source.js';
import type { Suggestion } from './suggestion.js';

/** More rows than this are drawn as the list is scrolled, which keeps a long list as quick as a short one. */
export const MOST_ROWS = 50;

/** The options to draw. A loader's pages are all drawn, in its own order. */
export function matchPages(
  { pages = 1 }: SourceContext,
  { values, more }: FieldValues,
  search: string,
  keep: Keep,
): ReturnType<typeof matchOptions> {
  return matchOptions(values, search, more ? 'given' : keep, more ? Infinity : MOST_ROWS * pages);
}

/** Rows with their notes, and a row to try again with if loading failed. `undrawn` more are at hand. */
export function withStatus(
  { messages }: SourceContext,
  { status, more }: FieldValues,
  rows: readonly Suggestion[],
  undrawn: number,
): Offer {
  const notes: Note[] = [];
  if (status === 'loading') notes.push({ kind: status, text: messages.loading });
  if (status === 'loaded' && rows.length === 0) notes.push({ kind: 'empty', text: messages.noValues });
  // This note stands under the rows, where it moves none of them.
  const under =
    (undrawn > 0 && messages.moreValues(undrawn)) ||
    (more === 'loading' ? messages.loading : more === 'unasked' && messages.morePages);
  if (under) notes.push({ kind: 'more', text: under, after: rows.at(-1)?.id });
  if (status !== 'failed' && more !== 'failed') return { suggestions: rows, notes };
  const retry: Suggestion = { id: 'retry', kind: 'action', action: 'retry', label: messages.retry };
  return {
    suggestions: status === 'failed' ? [retry, ...rows] : [...rows, retry],
    notes: [{ kind: 'failed', text: messages.loadFailed }, ...notes],
  };
}

// A key's values for the list: where they come from, their pages, and the notes on how their loading stands.

import type { Span } from '../../query/types.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { ValueList, ValueOption } from '../../schema/types.js';
import { isInstant } from '../../schema/values/listed.js';
import type { Analysis } from '../../syntax/analyze.js';
import { fieldPathOf } from '../caret/caret.js';
import { pathTo } from '../caret/term-edges.js';
import { valuesOf } from '../choices/kinds.js';
import { matchOptions, type Keep } from '../choices/options.js';
import { removeClause } from '../edits/clause-edits.js';
import type { LoadedValues } from '../values/value-lists.js';
import type { Note, Offer, SourceContext } from './source.js';
import type { Suggestion } from './suggestion.js';

/** The values of a key, from its list or its loader. */
export interface FieldValues extends Pick<LoadedValues, 'more'> {
  values: ValueList;
  status: LoadedValues['status'] | 'listed';
}

/** The text without the clauses in a span, which are what is being typed. */
function without(analysis: Analysis, { from, to }: Span): string {
  const { text, outline } = analysis;
  const whole = pathTo(outline, from).clauses.find((clause) => clause.from === from && clause.to === to);
  return whole ? removeClause(analysis, whole) : text.slice(0, from) + text.slice(to);
}

// Kept for each answer, so that a key over 10,000 values only compares strings.
const zeroLists = new WeakMap<ValueList, ValueList>();

/** The counted values, and after them the others with a count of zero. */
function withZeros(counted: readonly ValueOption[], all: readonly ValueOption[]): ValueList {
  const known = counted === all ? counted : zeroLists.get(counted);
  if (known) return known;
  const found = new Set(counted.map(({ value }) => value));
  const others = all.filter(({ value }) => !found.has(value));
  const list = [...counted, ...others.map((option) => ({ ...option, count: 0 }))];
  zeroLists.set(counted, list);
  return list;
}

/** What a key offers for a search, when `typing` is the part of the text that a pick would replace. */
export function fieldValues(
  { analysis, messages, occasion, inquiry }: SourceContext,
  target: ResolvedKey,
  search: string,
  typing: Span,
  pages = 1,
): FieldValues | undefined {
  const loader = valuesOf(target, messages);
  if (typeof loader !== 'function') return loader && { values: loader, status: 'listed' };
  const { text, settings } = analysis;
  const key = fieldPathOf(analysis, target, typing.from);
  const rest = [text.slice(0, typing.from).trim(), text.slice(typing.to).trim()].join(' ');
  const request = { loader, target, key, settings, rest, tidyRest: () => without(analysis, typing) };
  if (!isInstant(loader))
    return inquiry.values({
      ...request,
      text: search,
      pages,
      delay: occasion === 'explicit' ? 0 : undefined,
    });

  // A loader that answers at once is asked for all its values, which are then matched like a list.
  const { values: counted, status } = inquiry.values({ ...request, text: '' });
  if (status === 'failed') return { values: [], status };
  if (search === '') return { values: counted, status: 'listed' };
  // Someone who types a value should find it, even if the rest of the query leaves it no rows.
  const all = inquiry.values({ loader, target, key, settings, rest: '', text: '' }).values;
  return { values: withZeros(counted, all), status: 'listed' };
}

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

// Matching typed text with names and options, the best first.

import type { Span } from '../../query/types.js';
import { toOptions } from '../../schema/lookup.js';
import type { ValueList, ValueOption } from '../../schema/types.js';

/** How well typed text fits a name. A lower rank is better. */
export interface Match {
  rank: number;
  ranges: Span[];
}

/** The rank of a match whose letters are spread out. */
export const SCATTERED = 4;

const WORD_PART = /[\p{L}\p{N}]/u;

function baseLetter(letter: string): string {
  const lower = letter.toLowerCase();
  // A Hangul syllable decomposes too, but into letters rather than accents.
  return (/^.\p{M}+$/u.test(lower.normalize('NFD')) ? lower.normalize('NFD') : lower).charAt(0);
}

/** Lower case and without accents, at the same length, so that offsets carry over to the original. */
export function searchable(text: string): string {
  return text.replace(/[\u0080-\uffff]/g, baseLetter).toLowerCase();
}

function startsWord(name: string, index: number): boolean {
  return index === 0 || !WORD_PART.test(name.charAt(index - 1));
}

function scattered(typed: string, name: string, start: number): Match | undefined {
  const ranges: Span[] = [];
  let position = start;
  for (let index = 0; index < typed.length; index++) {
    const found = name.indexOf(typed.charAt(index), position);
    if (found < 0) return undefined;
    const last = ranges.at(-1);
    position = found + 1;
    if (last?.to === found) last.to = position;
    else ranges.push({ from: found, to: position });
  }
  return { rank: SCATTERED, ranges };
}

function wordStartOf(name: string, wanted: string): number {
  let index = name.indexOf(wanted);
  while (index >= 0 && !startsWord(name, index)) index = name.indexOf(wanted, index + 1);
  return index;
}

/**
 * Matches the whole name, its start, the start of a word or dotted segment, any stretch, or letters in order
 * from the start of a word. Both arguments come from `searchable`.
 */
export function fuzzyMatch(typed: string, name: string): Match | undefined {
  if (typed === '') return { rank: 0, ranges: [] };
  const at = (from: number, rank: number): Match => ({ rank, ranges: [{ from, to: from + typed.length }] });
  const first = name.indexOf(typed);
  if (first === 0) return at(0, name.length === typed.length ? 0 : 1);
  if (first > 0) {
    const wordStart = wordStartOf(name, typed);
    if (wordStart >= 0) return at(wordStart, 2);
    // One Latin letter is somewhere in most names, but one Chinese character is a word.
    return typed.length > 1 || typed > '\u2e80' ? at(first, 3) : undefined;
  }
  const start = typed.length > 1 ? wordStartOf(name, typed.charAt(0)) : -1;
  return start < 0 ? undefined : scattered(typed, name, start);
}

interface SearchableOption {
  option: ValueOption;
  /** The label, or the value if there is none, made searchable. */
  shown: string;
  value: string;
}

export interface MatchedOption {
  option: ValueOption;
  matches: Span[];
}

export interface RankedOption extends MatchedOption {
  /** Lower is better, and 0 is the whole label or value. */
  rank: number;
}

// Kept for each list, so that a keystroke over 10,000 values only compares strings.
const searchableLists = new WeakMap<ValueList, SearchableOption[]>();

function searchableOptions(values: ValueList): SearchableOption[] {
  let entries = searchableLists.get(values);
  // An app may add to its list after the schema is made.
  if (entries?.length !== values.length) {
    entries = toOptions(values).map((option) => {
      const value = searchable(option.value);
      return { option, value, shown: option.label === undefined ? value : searchable(option.label) };
    });
    searchableLists.set(values, entries);
  }
  return entries;
}

/** Which options are kept: good matches, any match, all with the matches first, or all in the order given. */
export type Keep = 'close' | 'matching' | 'all' | 'given';

/** The best `limit` options for the typed text, and how many there are in all. */
export function matchOptions(
  values: ValueList,
  typed: string,
  keep: Keep,
  limit: number,
): { best: RankedOption[]; total: number } {
  const wanted = searchable(typed);
  const ranks: RankedOption[][] = Array.from({ length: SCATTERED + 2 }, () => []);
  const worst = { close: 2, matching: SCATTERED, all: SCATTERED + 1, given: 0 }[keep];
  const counts = ranks.map(() => 0);
  for (const { option, shown, value } of searchableOptions(values)) {
    const inLabel = fuzzyMatch(wanted, shown);
    const inValue = shown === value ? undefined : fuzzyMatch(wanted, value);
    const rank =
      keep === 'given' ? 0 : Math.min(inLabel?.rank ?? SCATTERED + 1, inValue?.rank ?? SCATTERED + 1);
    if (rank > worst) continue;
    counts[rank] = (counts[rank] ?? 0) + 1;
    if ((counts[rank] ?? 0) <= limit) ranks[rank]?.push({ option, matches: inLabel?.ranges ?? [], rank });
  }
  // Scattered letters find something in most long lists, so they are a last resort.
  const hasBetter = counts.slice(0, SCATTERED).some((count) => count > 0);
  const kept = keep === 'matching' && hasBetter ? SCATTERED : ranks.length;
  const total = counts.slice(0, kept).reduce((sum, count) => sum + count, 0);
  return { best: ranks.slice(0, kept).flat().slice(0, limit), total };
}

/** Whether a text is one of the values, or with `byLabel` one of their labels, in any letter case. */
export function isListed(values: ValueList, text: string, byLabel = false): boolean {
  const wanted = searchable(text);
  return searchableOptions(values).some(
    ({ value, shown }) => value === wanted || (byLabel && shown === wanted),
  );
}

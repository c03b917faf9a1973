import type { Span } from '../../query/types.js';
import { toOptions } from '../../schema/lookup.js';
import type { ValueList, ValueOption } from '../../schema/types.js';
import { fuzzyMatch, SCATTERED, searchable } from './fuzzy.js';

interface Entry {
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
const entryLists = new WeakMap<ValueList, Entry[]>();

function entriesOf(values: ValueList): Entry[] {
  let entries = entryLists.get(values);
  // An app may add to its list after the schema is made.
  if (entries?.length !== values.length) {
    entries = toOptions(values).map((option) => {
      const value = searchable(option.value);
      return { option, value, shown: option.label === undefined ? value : searchable(option.label) };
    });
    entryLists.set(values, entries);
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
  for (const { option, shown, value } of entriesOf(values)) {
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
  return entriesOf(values).some(({ value, shown }) => value === wanted || (byLabel && shown === wanted));
}

import type { Span } from '../../query/types.js';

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

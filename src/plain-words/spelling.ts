import { fold } from '../schema/fold.js';

/** A text without case and accents. */
export function plain(text: string): string {
  return /[^ -~]/.test(text)
    ? fold(text.normalize('NFD').replace(/[\u0300-\u036f]/g, ''))
    : text.toLowerCase();
}

function isWithin(slips: number, typed: string, meant: string, mayChange: boolean): boolean {
  if (Math.abs(typed.length - meant.length) > slips) return false;
  if (typed === meant) return true;
  if (slips === 0) return false;
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const skipping = (inTyped: number, inMeant: number): boolean =>
    isWithin(slips - 1, typed.slice(at + inTyped), meant.slice(at + inMeant), mayChange);
  const isSwap = typed[at] === meant[at + 1] && typed[at + 1] === meant[at];
  return (isSwap && skipping(2, 2)) || skipping(1, 0) || skipping(0, 1) || (mayChange && skipping(1, 1));
}

/**
 * The word that a typed one is most likely a typo of. Short words lie close together ("alien", "Allen"), so they
 * may not differ by a changed letter, and only long ones by two typos.
 */
export function nearWord(typed: string, words: Iterable<string>): string | undefined {
  const { length } = typed;
  if (length < 4 || length > 30 || /\d/.test(typed)) return undefined;
  let farther: string | undefined;
  for (const word of words) {
    if (word[0] !== typed[0] || word.length < 4) continue;
    if (isWithin(1, typed, word, length > 5)) return word;
    if (length > 8 && !farther && isWithin(2, typed, word, true)) farther = word;
  }
  return farther;
}

/**
 * What to ask a loader that matches by substring for a misspelt word: a single typo leaves at least one of these
 * intact.
 */
export function halves(word: string): string[] {
  const size = (word.length - 1) >> 1;
  return size < 2 ? [] : [word.slice(0, size), word.slice(-size)];
}

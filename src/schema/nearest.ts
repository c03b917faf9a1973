import { fold } from './fold.js';

/** Insertions, deletions, changes and swaps of neighbours between two words, or any number past `most`. */
function editDistance(first: string, second: string, most: number, start = 0, otherStart = 0): number {
  let [one, other] = [start, otherStart];
  while (one < first.length && first[one] === second[other]) [one, other] = [one + 1, other + 1];
  const [left, otherLeft] = [first.length - one, second.length - other];
  if (left === 0 || otherLeft === 0) return left + otherLeft;
  if (most === 0 || Math.abs(left - otherLeft) > most) return most + 1;
  const after = (skipped: number, otherSkipped: number): number =>
    editDistance(first, second, most - 1, one + skipped, other + otherSkipped);
  const isSwap = first[one] === second[other + 1] && first[one + 1] === second[other];
  return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : most);
}

/** Words that differ only in how they start are seldom a typo: `!open`, `unpaid` and `paid`, `import` and `export`. */
function mayBeOpposite(typed: string, candidate: string, distance: number): boolean {
  const stem = 3 - Math.max(typed.length, candidate.length);
  if (distance > 1) return typed.slice(stem) === candidate.slice(stem);
  return /^[!~^<>≠−–—-]/.test(typed) && typed[0] !== candidate[0];
}

/** The candidate that a text is most likely a typo of, or else the start of. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  const typed = fold(text);
  let allowed = typed.length < 3 ? 0 : typed.length < 6 ? 1 : 2;
  let best: string | undefined;
  let completion: string | undefined;
  for (const candidate of candidates) {
    const folded = fold(candidate);
    if (typed.length > 2 && folded.startsWith(typed)) completion ??= candidate;
    if (Math.abs(folded.length - typed.length) > allowed) continue;
    const distance = editDistance(typed, folded, allowed);
    if (distance <= allowed && !mayBeOpposite(typed, folded, distance))
      [best, allowed] = [candidate, distance - 1];
  }
  return best ?? completion;
}

/** Whether a name is so near to a key that it must have been meant. Short words are near each other by chance. */
export function isNearMiss(name: string, keys: Iterable<string>): boolean {
  const key = nearest(name, keys);
  return key !== undefined && (name.length >= 4 || key.length === 4);
}

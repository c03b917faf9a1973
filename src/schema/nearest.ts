import { fold } from './fold.js';

/** Insertions, deletions, changes and swaps of neighbours between two words. */
function editDistance(first: string, second: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: second.length + 1 }, (_, column) => column);
  for (let row = 1; row <= first.length; row++) {
    const current = [row];
    for (let column = 1; column <= second.length; column++) {
      const swapped = first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1];
      current[column] = Math.min(
        (last[column] ?? Infinity) + 1,
        (current[column - 1] ?? Infinity) + 1,
        (last[column - 1] ?? Infinity) + (first[row - 1] === second[column - 1] ? 0 : 1),
        swapped ? (beforeLast[column - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [beforeLast, last] = [last, current];
  }
  return last[second.length] ?? Infinity;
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
    const distance = editDistance(typed, folded);
    if (distance <= allowed && !mayBeOpposite(typed, folded, distance))
      [best, allowed] = [candidate, distance - 1];
  }
  return best ?? completion;
}

import { fold } from './fold.js';

/** Insertions, deletions, changes and swaps of neighbours between two words, or any number past `most`. */
function editDistance(first: string, second: string, most: number, start = 0, otherStart = 0): number {
  let [one, other] = [start, otherStart];
  for (; one < first.length && first[one] === second[other]; other++) one++;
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

/** One bit for each letter of a word. An edit changes at most two of them. */
function lettersOf(word: string): number {
  let bits = 0;
  for (let index = 0; index < word.length; index++) bits |= 1 << (word.charCodeAt(index) % 31);
  return bits;
}

function hasMoreBits(bits: number, most: number): boolean {
  let rest = bits;
  for (let count = 0; count < most && rest !== 0; count++) rest &= rest - 1;
  return rest !== 0;
}

/** More than a text of the default limits has faults. */
const MOST_REMEMBERED = 4000;

/** Finds the candidate that a text is most likely a typo of, or else the start of. */
export type NearestFinder = (text: string) => string | undefined;

/** `nearest` for many texts. It remembers its answers, since an editor asks again after every key. */
export function nearestAmong(candidates: Iterable<string>): NearestFinder {
  const all = Array.from(candidates, (candidate) => {
    const folded = fold(candidate);
    return { candidate, folded, letters: lettersOf(folded) };
  });
  const answers = new Map<string, string | undefined>();
  function search(typed: string): string | undefined {
    const typedLetters = lettersOf(typed);
    let allowed = typed.length < 3 ? 0 : typed.length < 6 ? 1 : 2;
    let best: string | undefined;
    let completion: string | undefined;
    for (const { candidate, folded, letters } of all) {
      if (typed.length > 2 && (typedLetters & ~letters) === 0 && folded.startsWith(typed))
        completion ??= candidate;
      if (
        Math.abs(folded.length - typed.length) > allowed ||
        hasMoreBits(letters ^ typedLetters, allowed * 2)
      )
        continue;
      const distance = editDistance(typed, folded, allowed);
      if (distance <= allowed && !mayBeOpposite(typed, folded, distance))
        [best, allowed] = [candidate, distance - 1];
    }
    return best ?? completion;
  }
  return (text) => {
    if (!answers.has(text)) {
      if (answers.size >= MOST_REMEMBERED) answers.clear();
      answers.set(text, search(fold(text)));
    }
    return answers.get(text);
  };
}

/** The candidate that a text is most likely a typo of, or else the start of. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  return nearestAmong(candidates)(text);
}

/** Whether a name is so near to a key that it must have been meant. Short words are near each other by chance. */
export function isNearMiss(name: string, nearestKey: NearestFinder): boolean {
  const key = nearestKey(name);
  return key !== undefined && (name.length >= 4 || key.length === 4);
}

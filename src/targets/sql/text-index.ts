// Conditions on a column's index that let through every row that matches, followed by the exact test where needed.
import { lettersOf, spellingsOf } from '../patterns/spellings.js';
import type { TextIndex } from './column-types.js';
import { connect, isOneOf, sql, type SqlFragment } from './fragment.js';

type Prepare = (text: string) => string;

const MAX_KEYS_PER_VALUE = 128;
const MAX_KEYS_PER_LIST = 4096;
// Without an index, each pattern is one more pass over the text.
const MAX_PATTERNS = 4;
// More letters than this narrow the search no further.
const MAX_LETTERS = 200;

// In these scripts one stored character can compose to a letter and a mark, so a pattern can end inside it.
const SPLITS_WHEN_COMPOSED = /^[\u0590-\u0fff]/;

const isAscii = (text: string): boolean => /^[\0-\x7f]*$/.test(text);

/** What the index may hold for one letter. */
function keysOfLetter(index: TextIndex, letter: string, prepare: Prepare): string[] | undefined {
  const keys = spellingsOf(letter, prepare)?.map(index.keysOf);
  return keys?.[0] && keys.every((key) => key !== undefined) ? [...new Set(keys.flat())] : undefined;
}

function keysOfValue(index: TextIndex, value: string, prepare: Prepare, most: number): string[] | undefined {
  let keys = [''];
  for (const letter of lettersOf(value)) {
    const endings = keysOfLetter(index, letter, prepare);
    if (!endings?.length || keys.length * endings.length > most) return undefined;
    keys = keys.flatMap((start) => endings.map((ending) => start + ending));
  }
  return keys;
}

/** Patterns of literal parts that cover this one. A letter with too many keys becomes a gap. */
function patternsOf(
  index: TextIndex,
  parts: readonly string[],
  prepare: Prepare,
): { patterns: string[][]; isWhole: boolean } {
  let patterns = [['']];
  let isWhole = true;
  const leaveGap = (): void => {
    patterns = patterns.map((own) => (own.length > 1 && own.at(-1) === '' ? own : [...own, '']));
  };
  let seen = 0;
  for (const [position, part] of parts.entries()) {
    if (position > 0) leaveGap();
    const letters = lettersOf(part);
    for (const [place, letter] of letters.entries()) {
      if (++seen > MAX_LETTERS) {
        leaveGap();
        return { patterns, isWhole: false };
      }
      const mayBeCut = place === letters.length - 1 && SPLITS_WHEN_COMPOSED.test(letter);
      const endings = mayBeCut ? undefined : keysOfLetter(index, letter, prepare);
      if (endings?.length && patterns.length * endings.length <= MAX_PATTERNS) {
        patterns = patterns.flatMap((own) => endings.map((end) => [...own.slice(0, -1), own.at(-1) + end]));
      } else {
        isWhole = false;
        leaveGap();
      }
    }
  }
  return { patterns, isWhole };
}

function startsWith({ key }: TextIndex, prefix: string): SqlFragment {
  const chars = [...prefix];
  const last = chars.pop()?.codePointAt(0) ?? 0;
  const from = sql`${key} >= ${prefix}`;
  if (last === 0x10ffff) return from;
  let next = last + 1;
  // The engine may lower the bound, and some capitals come after their small letters.
  while (/[\p{Changes_When_Lowercased}\p{Surrogate}]/u.test(String.fromCodePoint(next))) next++;
  return connect('AND', [from, sql`${key} < ${chars.join('') + String.fromCodePoint(next)}`]);
}

function keyIsLike(index: TextIndex, parts: readonly string[]): SqlFragment | undefined {
  const [prefix] = parts;
  const like = parts.join('') === '' ? undefined : index.like?.(parts);
  const range = prefix && index.needsPrefixRange ? startsWith(index, prefix) : undefined;
  return like && range ? connect('AND', [like, range]) : (like ?? range);
}

/** `exact` tests a whole-value pattern. This puts a test that the index serves before it. */
export function likeByIndex(
  index: TextIndex,
  parts: readonly string[],
  prepare: Prepare,
  exact: SqlFragment,
): SqlFragment {
  const { patterns, isWhole } = patternsOf(index, parts, prepare);
  const tests = patterns.map((pattern) => keyIsLike(index, pattern));
  if (!tests.every((test) => test !== undefined)) return exact;
  const confirmed = isWhole ? index.confirmLike?.(exact, parts) : undefined;
  return connect('AND', [connect('OR', tests), confirmed ?? exact]);
}

/** The same for a list of prepared values. */
export function equalsByIndex(
  index: TextIndex,
  values: readonly string[],
  prepare: Prepare,
  exact: SqlFragment,
): SqlFragment {
  const most = Math.min(MAX_KEYS_PER_VALUE, MAX_KEYS_PER_LIST / values.length);
  const lists = values.map((value) =>
    value.length > MAX_LETTERS * 2 ? undefined : keysOfValue(index, value, prepare, most),
  );
  if (!lists.every((list) => list !== undefined)) {
    return values.length === 1 ? likeByIndex(index, values, prepare, exact) : exact;
  }
  const keys = [...new Set(lists.flat())];
  const found = (index.isIn ?? isOneOf)(index.key, keys);
  if (index.settlesAscii && keys.every(isAscii)) return found;
  return connect('AND', [found, index.confirmEqual?.(exact, values) ?? exact]);
}

/** The letters that two bounds start with, as does every text between them. */
export function commonPrefix(first: string, second: string): string {
  const others = lettersOf(second);
  const letters = lettersOf(first);
  const length = letters.findIndex((letter, place) => letter !== others[place]);
  return length < 0 ? first : letters.slice(0, length).join('');
}

// An index on lower-case text keeps its accents. To serve a search that ignores them, it is asked for every spelling of
// a few letters. These conditions only narrow the rows that the exact test reads.
import { fold } from '../../schema/fold.js';
import { charactersFor } from '../loose-letters.js';
import { mysqlCanStore, mysqlEquates } from './column-types.js';
import { connect, likePattern, raw, sql, type SqlFragment } from './fragment.js';
import type { TextSubject } from './text.js';

// Each letter of a prefix is one more range of the index, or on MySQL some tens of them.
const MAX_PREFIX = 8;
const MAX_MYSQL_PREFIX = 4;
// A part is looked through this far for its three letters with the fewest spellings.
const MAX_LETTERS = 40;

/** Whether a value is in a column of a table, where an index can hold it. */
function canBeIndexed({ location: { field, options, record, scope } }: TextSubject): boolean {
  return !record && !scope.item && (!field.many || options.join !== undefined);
}

/** The text either starts with the plain prefix, or leaves ASCII somewhere within it. */
function prefixRanges({ dialect, index, text }: TextSubject, prefix: string): SqlFragment {
  const key = index?.likeKey ?? index?.key ?? text;
  // Only these operators are served by `text_pattern_ops`, and only the usual ones by a plain index.
  const operators = [
    ...(dialect.id === 'postgres' ? [['~>=~', '~<=~']] : []),
    ...(dialect.id !== 'postgres' || index?.inCodePointOrder ? [['>=', '<=']] : []),
  ];
  const starts = [...prefix].map((_, length) => prefix.slice(0, length));
  const ranges = [...starts.map((start) => [`${start}\x80`, start]), [prefix, prefix]].map(
    ([from = '', start]) =>
      connect(
        'AND',
        operators.flatMap(([atLeast = '', atMost = '']) => [
          sql`${key} ${raw(atLeast)} ${from}`,
          sql`${key} ${raw(atMost)} ${`${start}\u{10ffff}`}`,
        ]),
      ),
  );
  // SQLite takes no OR with a COLLATE to an index. Every range starts at or after the plain prefix.
  return connect('AND', [
    ...(dialect.id === 'sqlite' ? [sql`${key} >= ${prefix}`] : []),
    connect('OR', ranges),
  ]);
}

/** MySQL's indexes aren't in code point order, so each character that its collation tells from the letter is asked for. */
function prefixPatterns({ dialect, location, normalized, stored }: TextSubject, prefix: string): SqlFragment {
  const { collation = 'utf8mb3' } = location.options;
  const others = [...prefix].flatMap((letter, length) =>
    charactersFor(letter, { start: false, end: true })
      .filter((char) => mysqlCanStore(char, collation) && !mysqlEquates(char, letter, collation))
      .filter((char) => !normalized || fold(char) === char)
      .map((char) => prefix.slice(0, length) + char),
  );
  return connect(
    'OR',
    [prefix, ...others].map((start) => dialect.like(stored, [start, ''])),
  );
}

/** A test that a B-tree serves, of a loosely folded prefix as far as that is in ASCII. */
export function prefixByIndex(subject: TextSubject, folded: string): SqlFragment | undefined {
  const { dialect, index, normalized } = subject;
  // An apostrophe has a second spelling in ASCII.
  const prefix = /^[ -&(-~]*/.exec(folded)?.[0] ?? '';
  const hasKey = index !== undefined || normalized || (dialect.id === 'postgres' && !subject.location.family);
  if (prefix === '' || !hasKey || !canBeIndexed(subject)) return undefined;
  return dialect.id === 'mysql'
    ? prefixPatterns(subject, prefix.slice(0, MAX_MYSQL_PREFIX))
    : prefixRanges(subject, prefix.slice(0, MAX_PREFIX));
}

// What pg_trgm counts as part of a word, whatever the server's Unicode version. With any other character a pattern has
// no trigram, and would read the whole index.
const IN_TRIGRAMS =
  /^(?![\u2c60-\u2c7f\ua640-\ua7ff\uab30-\uab6f\u{10000}-\u{1d3ff}\u{1d800}-\u{1ffff}])[\p{L}\p{Nd}]$/u;

// Hebrew and Arabic may be stored with vowel points, and a kana apart from its voicing mark.
const TAKES_MARKS = /[\p{Script=Hebrew}\p{Script=Arabic}\u3099\u309a]/u;

// The letters of the languages written in Latin, Greek and Cyrillic, but for Vietnamese tones. pg_trgm can take these
// from a regex, in up to 256 combinations. It can't take any character from U+0800 on.
const COMMON = /[\0-\u017fơưșț\u0370-\u07ff]/;
const MAX_REGEX_TRIGRAMS = 256;
// Letters that stand beside a rare accent: in Vietnamese, which has one tone in a syllable, and in transliterations.
const BESIDE_TONES = 'đĐưƯ';
const TRANSLITERATED = /[āēīōūṛṝḷḹṃṁḥṅñṭḍṇśṣẓḫḏṯšġǧẹọṟṉḻ]/i;
// Vietnamese may be stored with only its tones apart.
const TAKES_TONE = /[âêôăơư]/i;
// A word is asked for with this many letters on each side of an odd character.
const CONTEXT = 3;

/** For each of three neighbouring letters, the characters that may be stored for it. */
type Trigram = readonly (readonly string[])[];

const countOf = (trigram: Trigram): number => trigram.reduce((count, chars) => count * chars.length, 1);
const only = (trigram: Trigram, test: (char: string) => boolean): Trigram =>
  trigram.map((chars) => chars.filter(test));

/** What the letters of one alphabet of forms share, such as the wide or the bold ones. Other letters have none. */
function styleOf(char: string): number | undefined {
  const code = char.codePointAt(0) ?? 0;
  if (code >= 0x1d400 && code <= 0x1d7ff) return Math.floor((code - 0x1d400) / 52);
  return code >= 0xff00 && code <= 0xffef ? -1 : undefined;
}

/** The spellings that no regex can ask for: with one rare letter, transliterated, in one style, or in Korean jamo. */
function rareSpellings({ letters, stored }: Window): Trigram[] {
  const plainOr = (test: (char: string) => boolean): Trigram =>
    stored.map((chars, place) => chars.filter((char) => char === letters[place] || test(char)));
  const plain = plainOr((char) => BESIDE_TONES.includes(char));
  const singles = only(stored, (char) => !COMMON.test(char)).map((chars, changed) =>
    plain.map((usual, place) => (place === changed ? chars : usual)),
  );
  const accented = [...singles, plainOr((char) => TRANSLITERATED.test(char))];
  const styles = new Set(stored[0]?.flatMap((char) => styleOf(char) ?? []));
  const styled = [...styles].map((style) => only(stored, (char) => styleOf(char) === style));
  const jamo = [...letters.join('').normalize('NFD')];
  return [...accented, ...styled, ...(jamo.length > 3 ? [jamo.slice(0, 3).map((letter) => [letter])] : [])];
}

/**
 * The spellings with one symbol among plain letters, such as `ⓐ`, `²` or `™`. It may end a word for pg_trgm,
 * so the letters around the window are asked for too, which keeps the rows few.
 */
function oddSpellings({ before, letters, after }: Window, keysOf: KeysOf): string[] {
  const word = [...before, ...letters, ...after];
  const spellings = word.slice(0, before.length + 3).flatMap((_, from) =>
    word.flatMap((_, last) => {
      if (last < from || last < before.length) return [];
      const [head, tail] = [word.slice(0, from), word.slice(last + 1)];
      const odd = charactersFor(word.slice(from, last + 1).join(''), {
        start: from === 0,
        end: tail.length === 0,
      })
        .flatMap(keysOf)
        .filter((char) => last > from || !IN_TRIGRAMS.test(char));
      // With fewer letters, much or all of the index would be read.
      return head.length > 1 || tail.length > 1 ? odd.map((char) => [...head, char, ...tail].join('')) : [];
    }),
  );
  return [...new Set(spellings)];
}

function toTexts(trigram: Trigram): readonly string[] {
  return trigram.reduce((starts, chars) => starts.flatMap((start) => chars.map((char) => start + char)));
}

/** Regexes that cover the spellings between them, each small enough for the index. */
function toRegexes(trigram: Trigram, between = ''): string[] {
  const count = countOf(trigram);
  if (count === 0) return [];
  if (count <= MAX_REGEX_TRIGRAMS) return [trigram.map((chars) => `[${chars.join('')}]`).join(between)];
  const most = trigram.reduce((longest, chars) => (chars.length > longest.length ? chars : longest));
  const halves = [most.slice(0, most.length >> 1), most.slice(most.length >> 1)];
  return halves.flatMap((half) =>
    toRegexes(
      trigram.map((chars) => (chars === most ? half : chars)),
      between,
    ),
  );
}

/** Whether three letters of a part are sure to be three characters of one word in the stored text. */
function staysWhole(letters: readonly string[]): boolean {
  const text = letters.join('');
  const pairs = [letters.slice(0, 2), letters.slice(1)].map((pair) => pair.join(''));
  const ligatures = pairs.flatMap((pair) => charactersFor(pair, { start: true, end: true }));
  // A digit beside a letter may be raised or lowered, as in CO₂, and is then no part of the word.
  const isOfOneKind = /^(\p{L}+|\p{Nd}+)$/u.test(text);
  return (
    isOfOneKind &&
    letters.every((letter) => IN_TRIGRAMS.test(letter) && !TAKES_MARKS.test(letter.normalize('NFD'))) &&
    !ligatures.some((char) => /^(?=\p{L})\p{Script=Latin}/u.test(char))
  );
}

/** Three neighbouring letters of a part, and the characters that an index may hold for each. */
interface Window {
  from: number;
  letters: string[];
  stored: Trigram;
  /** The next few letters of the same word. */
  before: string[];
  after: string[];
}

/** What an index may hold for a stored character. */
type KeysOf = (char: string) => string[];

/** The first few of these, as far as they are letters or digits. */
function restOfWord(chars: readonly string[]): string[] {
  const near = chars.slice(0, CONTEXT);
  const end = near.findIndex((char) => !IN_TRIGRAMS.test(char));
  return end < 0 ? near : near.slice(0, end);
}

/** The window with the fewest spellings, and the best one that shares least with it. */
function twoWindows(parts: readonly string[], keysOf: KeysOf): (Window | undefined)[] {
  const all = [...parts.join(' ').slice(0, MAX_LETTERS * 2)].slice(0, MAX_LETTERS);
  const windows = all.flatMap((_, from): Window[] => {
    const letters = all.slice(from, from + 3);
    if (letters.length < 3 || !staysWhole(letters)) return [];
    const stored = letters.map((letter, place) => {
      const chars = charactersFor(letter, { start: place === 0, end: place === 2 }).flatMap(keysOf);
      return [...new Set(chars)].filter((char) => IN_TRIGRAMS.test(char));
    });
    const before = restOfWord(all.slice(0, from).reverse()).reverse();
    return [{ from, letters, stored, before, after: restOfWord(all.slice(from + 3)) }];
  });
  const [best, ...others] = windows.sort((first, second) => countOf(first.stored) - countOf(second.stored));
  const distance = ({ from }: Window): number => Math.min(Math.abs(from - (best?.from ?? 0)), 3);
  return [best, others.sort((first, second) => distance(second) - distance(first))[0]];
}

// In a subquery the list is hidden from the planner, which would take milliseconds over it and far overrate its cost.
function anyOf(patterns: readonly string[], first = raw('')): SqlFragment {
  return sql`ANY (ARRAY(${first}SELECT unnest(string_to_array(${patterns.join(' ')}, ' '))))`;
}

// Where the database has no trigram index that keeps accents, there is none to serve, so every row is let through.
// The index without accents is the one on a CASE.
const ALL_UNLESS_INDEXED = raw(
  `SELECT '%' WHERE NOT EXISTS (SELECT FROM pg_index, pg_opclass WHERE pg_opclass.oid = ANY (indclass) AND opcname LIKE '%trgm_ops' AND indexprs::text NOT LIKE '%{CASE%') UNION ALL `,
);

/** Whether the key holds a spelling of a window. With no window, any key does. */
function holdsWindow(
  { index, location, text }: TextSubject,
  window: Window | undefined,
  keysOf: KeysOf,
): SqlFragment {
  const key = index?.likeKey ?? text;
  const { letters = [], stored = [[]] } = window ?? {};
  const common = only(stored, (char) => COMMON.test(char));
  // An accent may be stored apart from its letter.
  const bases = !index
    ? [[]]
    : only(common, (char) => char.normalize('NFKD') === char || TAKES_TONE.test(char));
  const regexes = [...toRegexes(common), ...toRegexes(bases, '[\\u0300-\\u0344]*')];
  const others = window ? [...rareSpellings(window).flatMap(toTexts), ...oddSpellings(window, keysOf)] : [];
  return connect('OR', [
    // Where the database's locale is C, pg_trgm knows no letter outside ASCII. The planner settles this.
    raw(`chr(233) !~ '[[:alpha:]]'`),
    sql`${key} LIKE ${likePattern(['', letters.join(''), ''], '\\')}`,
    sql`${key} ~ ${anyOf(regexes)}`,
    sql`${key} LIKE ${anyOf(
      [...new Set(others)].map((other) => `%${other}%`),
      location.options.trigrams ? undefined : ALL_UNLESS_INDEXED,
    )}`,
  ]);
}

/** A test that PostgreSQL's trigram index serves, of loosely folded parts. */
export function trigramsByIndex(subject: TextSubject, parts: readonly string[]): SqlFragment | undefined {
  const { index, location } = subject;
  if (location.options.trigrams === false || !canBeIndexed(subject)) return undefined;
  const keysOf = (char: string): string[] => (index ? (index.keysOf(char) ?? []) : [fold(char)]);
  return connect(
    'AND',
    twoWindows(parts, keysOf).map((window) => holdsWindow(subject, window, keysOf)),
  );
}

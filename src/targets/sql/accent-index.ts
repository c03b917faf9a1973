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
// Vietnamese has one tone in a syllable, and these beside it.
const BESIDE_TONES = 'đĐưƯ';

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

/** The spellings with a character that no regex can ask for: one among plain letters, or three in one style. */
function rareSpellings(letters: readonly string[], stored: Trigram): Trigram[] {
  const plain = stored.map((chars, place) =>
    chars.filter((char) => char === letters[place] || BESIDE_TONES.includes(char)),
  );
  const rare = only(stored, (char) => !COMMON.test(char) && (styleOf(char) ?? -1) < 0);
  const singles = rare.map((chars, changed) =>
    plain.map((usual, place) => (place === changed ? chars : usual)),
  );
  const styles = new Set(stored[0]?.flatMap((char) => styleOf(char) ?? []));
  const styled = [...styles].map((style) => only(stored, (char) => styleOf(char) === style));
  const jamo = [...letters.join('').normalize('NFD')];
  return [...singles, ...styled, ...(jamo.length > 3 ? [jamo.slice(0, 3).map((letter) => [letter])] : [])];
}

function toLikePatterns(trigram: Trigram): string[] {
  const texts = trigram.reduce((starts, chars) =>
    starts.flatMap((start) => chars.map((char) => start + char)),
  );
  return texts.map((text) => `%${text}%`);
}

/** Regexes that cover the spellings between them, each small enough for the index. */
function toRegexes(trigram: Trigram, between = ''): string[] {
  const count = countOf(trigram);
  if (count === 0) return [];
  if (count <= MAX_REGEX_TRIGRAMS) return [trigram.map((chars) => `[${chars.join('')}]`).join(between)];
  const most = trigram.reduce((longest, chars) => (chars.length > longest.length ? chars : longest));
  const halves = [most.slice(0, most.length >> 1), most.slice(most.length >> 1)];
  return halves.flatMap((half) => toRegexes(trigram.map((chars) => (chars === most ? half : chars))));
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
}

/** The window with the fewest spellings, and the best one that shares least with it. */
function twoWindows(parts: readonly string[], keysOf: (char: string) => string[]): (Window | undefined)[] {
  const all = [...parts.join(' ').slice(0, MAX_LETTERS * 2)].slice(0, MAX_LETTERS);
  const windows = all.flatMap((_, from): Window[] => {
    const letters = all.slice(from, from + 3);
    if (letters.length < 3 || !staysWhole(letters)) return [];
    const stored = letters.map((letter, place) => {
      const chars = charactersFor(letter, { start: place === 0, end: place === 2 }).flatMap(keysOf);
      return [...new Set(chars)].filter((char) => IN_TRIGRAMS.test(char));
    });
    return [{ from, letters, stored }];
  });
  const [best, ...others] = windows.sort((first, second) => countOf(first.stored) - countOf(second.stored));
  const distance = ({ from }: Window): number => Math.min(Math.abs(from - (best?.from ?? 0)), 3);
  return [best, others.sort((first, second) => distance(second) - distance(first))[0]];
}

// In a subquery the list is hidden from the planner, which would take milliseconds over it and far overrate its cost.
function anyOf(patterns: readonly string[]): SqlFragment {
  return sql`ANY (ARRAY(SELECT unnest(string_to_array(${patterns.join(' ')}, ' '))))`;
}

/** Whether the key holds a spelling of a window. With no window, any key does. */
function holdsWindow(key: SqlFragment, window: Window | undefined, isComposed: boolean): SqlFragment {
  const { letters = [], stored = [[]] } = window ?? {};
  const common = only(stored, (char) => COMMON.test(char));
  // An accent may be stored apart from its letter.
  const bases = isComposed ? [[]] : only(common, (char) => char.normalize('NFKD') === char);
  const regexes = [...toRegexes(common), ...toRegexes(bases, '[\\u0300-\\u0344]*')];
  return connect('OR', [
    // Where the database's locale is C, pg_trgm knows no letter outside ASCII. The planner settles this.
    raw(`chr(233) !~ '[[:alpha:]]'`),
    sql`${key} LIKE ${likePattern(['', letters.join(''), ''], '\\')}`,
    sql`${key} ~ ${anyOf(regexes)}`,
    sql`${key} LIKE ${anyOf(rareSpellings(letters, stored).flatMap(toLikePatterns))}`,
  ]);
}

/** A test that PostgreSQL's trigram index serves, of loosely folded parts. */
export function trigramsByIndex(subject: TextSubject, parts: readonly string[]): SqlFragment | undefined {
  const { index, location, text } = subject;
  if (location.options.trigrams === false || !canBeIndexed(subject)) return undefined;
  const keysOf = (char: string): string[] => (index ? (index.keysOf(char) ?? []) : [fold(char)]);
  return connect(
    'AND',
    twoWindows(parts, keysOf).map((window) => holdsWindow(index?.likeKey ?? text, window, !index)),
  );
}

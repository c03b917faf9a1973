// Finding a part of a text whatever its accents, width, apostrophes and spaces, in a column that keeps them.
import type { Test, TextNode } from '../../query/types.js';
import { foldLoosely } from '../../schema/fold.js';
import { comparisonOf, ignoresAccents } from '../../schema/kinds.js';
import type { Field } from '../../schema/types.js';
import { isLoose, loosePattern } from '../loose-letters.js';
import { printLiteral, wholeValuePattern, wordPattern } from '../patterns/regex.js';
import { prefixByIndex, trigramsByIndex } from './accent-index.js';
import { checkValue, connect, sql, type SqlFragment } from './fragment.js';
import type { Location } from './location.js';
import { matches, testPattern, textSubject, type TextPattern, type TextSubject } from './text.js';

// PostgreSQL keeps 32 compiled regexes, and a term takes several. With more, it would compile each for every row.
const MAX_SPELT_TERMS = 8;
// More letters than this let no fewer rows through.
const MAX_QUICK_LETTERS = 24;

/** Whether this is one of the query's first few terms, which get the long conditions that speed them up. */
function mayBeSpeltOut({ scope }: Location, parts: readonly string[]): boolean {
  const { speltTerms } = scope.statement;
  const term = parts.join('\0');
  if (speltTerms.size < MAX_SPELT_TERMS) speltTerms.add(term);
  return speltTerms.has(term);
}

/** Stored text as `foldLoosely` gives it, if the engine can. A trigram index on this serves every part. */
export function withoutAccents({ scope: { dialect } }: Location, text: SqlFragment): SqlFragment | undefined {
  return dialect.foldLooselyUnlessAscii?.(text) ?? dialect.foldLoosely?.(text);
}

function wholeValueParts({ parts, isWord }: TextPattern): readonly string[] {
  return isWord ? ['', ...parts, ''] : parts;
}

/** For an engine that can take accents off. */
function testFolded({ dialect }: TextSubject, folded: SqlFragment, pattern: TextPattern): SqlFragment[] {
  const parts = wholeValueParts(pattern);
  const printed = (): string[] => parts.map((part) => printLiteral(part, dialect.regex, false));
  const like =
    parts.join('*').length > (dialect.maxLikeLength ?? Infinity)
      ? matches(dialect, folded, wholeValuePattern(printed(), dialect.regex))
      : dialect.like(folded, parts);
  const word = pattern.isWord ? wordPattern(printed().slice(1, -1), dialect.regex) : '';
  return word === '' ? [like] : [like, matches(dialect, folded, word)];
}

/** For an engine that can't: a regex of every spelling. There is no answer if that is too long for it. */
function testSpellings(subject: TextSubject, pattern: TextPattern): SqlFragment[] | undefined {
  const { dialect, location, stored } = subject;
  const { parts, isWord } = pattern;
  const maxLength = dialect.regex.maxLength ?? Infinity;
  // Each letter takes more than this much of the pattern.
  if (parts.join('').length * 10 > maxLength) return undefined;
  const last = parts.length - 1;
  const printed = parts.map((part, place) =>
    loosePattern(part, dialect.regex, { start: place > 0, end: place < last }),
  );
  const isContained = !isWord && last === 2 && parts[0] === '' && parts[2] === '';
  // ² and ½ become digits.
  const words = { ...dialect.regex, wordCharacters: () => '\\p{L}\\p{M}\\p{N}_' };
  const regex = isContained
    ? printed.join('')
    : isWord
      ? wordPattern(printed, words)
      : wholeValuePattern(printed, dialect.regex);
  if (regex.length > maxLength) return undefined;
  const spelt = dialect.matches(stored, regex || '^');
  const like = dialect.likeIfAscii?.(stored, wholeValueParts(pattern), location.options.collation, spelt);
  return like && isWord ? [like, spelt] : [like ?? spelt];
}

/** A regex that passes every text with the start of the longest part, in a fifteenth of the time that folding takes. */
function quickTest({ dialect, stored }: TextSubject, parts: readonly string[]): SqlFragment {
  const longest = parts.reduce((most, part) => (part.length > most.length ? part : most));
  const start = [...longest.slice(0, MAX_QUICK_LETTERS * 2)].slice(0, MAX_QUICK_LETTERS).join('');
  return sql`${stored}::text COLLATE "C" ~ ${loosePattern(start, dialect.regex, { start: true, end: true })}`;
}

/** Whether the text fits a pattern once both are folded loosely. There is no answer if the engine can't tell. */
function testLoosely(subject: TextSubject, typed: TextPattern): SqlFragment | undefined {
  const { dialect, location, stored, normalized } = subject;
  // Normalized text is for connections that can't register functions.
  if (dialect.id === 'sqlite' && normalized) return undefined;
  // Once escaped, a bad character would pass the check of the parameters.
  checkValue(typed.parts);
  const pattern = { ...typed, parts: typed.parts.map(foldLoosely) };
  const parts = wholeValueParts(pattern);
  const digits = location.family === 'integer' ? dialect.digits?.(stored) : undefined;
  const folded = digits ?? withoutAccents(location, stored);
  const exact = folded ? testFolded(subject, folded, pattern) : testSpellings(subject, pattern);
  if (!exact || !mayBeSpeltOut(location, parts)) return exact && connect('AND', exact);
  const isPostgres = dialect.id === 'postgres';
  // The tests for an index come last, since without one they are the slowest.
  const tests = [
    isPostgres ? quickTest(subject, parts) : undefined,
    ...exact,
    prefixByIndex(subject, parts[0] ?? ''),
    isPostgres ? trigramsByIndex(subject, parts) : undefined,
  ];
  return connect(
    'AND',
    tests.filter((test) => test !== undefined),
  );
}

/** A clause that looks for a part of a text. */
export type PartClause = TextNode | Extract<Test, { op: 'contains' | 'wildcard' }>;

function patternOf(clause: PartClause): TextPattern {
  if (typeof clause.value !== 'string') return { parts: clause.value, isWord: !('op' in clause) };
  const isWord = 'match' in clause && clause.match === 'exact';
  return { parts: isWord ? [clause.value] : ['', clause.value, ''], isWord };
}

/** Free text, a `contains` or a wildcard, in one field. */
export function testPart(location: Location, stored: SqlFragment, clause: PartClause): SqlFragment {
  const { field, options, scope } = location;
  const pattern = patternOf(clause);
  // A `loose` field's text is compared without accents anyway, where it can be.
  const isFolded = isLoose(field) && (options.normalized === true || scope.dialect.foldLoosely !== undefined);
  if (isFolded || !ignoresAccents(field, comparisonOf(clause))) {
    return testPattern(textSubject(location, stored), pattern);
  }
  const subject = textSubject({ ...location, field: { ...field, loose: undefined } as Field }, stored);
  return testLoosely(subject, pattern) ?? testPattern(subject, pattern);
}

// The clauses that search text: by its analysed words, or by a pattern on the whole value.
import type { FilterNode, Span, TextNode } from '../../query/types.js';
import { compose, fold, foldLoosely } from '../../schema/fold.js';
import { comparisonOf, ignoresAccents, type Comparison } from '../../schema/kinds.js';
import { parseRegex, type CodeRange } from '../../schema/values/regex-syntax.js';
import { isLoose } from '../loose-letters.js';
import { refuse } from '../../query/error.js';
import { anyOf } from './bool.js';
import { printClass, printLiteral, toLuceneRegex, type CaseMode } from './lucene-regex.js';
import type { IndexedField } from './scope.js';
import type { DslClause, FreeTextOptions } from './types.js';
import { hasValue } from './value-clauses.js';

// The default of `index.max_regex_length`.
const MAX_REGEX_LENGTH = 1000;

/** A field that patterns run on. */
interface Searched {
  name: string;
  mode: CaseMode;
  loose?: boolean;
}

/** Patterns on the field's analysed words, of which any may match. Only the index knows if those have lost their accents. */
export function wordPatterns(target: IndexedField, parts: readonly string[], span: Span): DslClause[] {
  const { name, field, ignoresCase } = target;
  const asTyped = patternClause({ name, mode: ignoresCase ? 'insensitive' : 'sensitive' }, parts, span);
  const hasAccents = parts.some((part) => foldLoosely(part) !== fold(part));
  if (!hasAccents || !ignoresAccents(field, 'part')) return [asTyped];
  return [asTyped, patternClause({ name, mode: 'normalized', loose: true }, parts, span)];
}

/** The document has a value in a keyword field. Unlike `exists`, a range never reads a record's name as a pattern. */
function hasKeyword({ record }: IndexedField, name: string): DslClause {
  return record ? { range: { [name]: { gte: '' } } } : { exists: { field: name } };
}

function hasCase(text: string): boolean {
  return text.toLowerCase() !== text.toUpperCase();
}

/** A `regexp` query, unless the pattern is too long for a cluster. */
function regexp(name: string, value: string, span: Span): DslClause {
  if (value.length > MAX_REGEX_LENGTH)
    refuse('invalid-value', 'The pattern is too long for Elasticsearch', span);
  return { regexp: { [name]: { value } } };
}

/** `a**b` is `a*b`. */
function tidyParts(written: readonly string[], loose: boolean | undefined): string[] {
  const last = written.length - 1;
  // Left to the normalizer, a full-width ＊ would become a wildcard.
  return written
    .map(loose ? foldLoosely : compose)
    .filter((part, index) => part !== '' || index === 0 || index === last);
}

/** Matches literal parts with anything between them. One part is the whole value. */
function patternClause({ name, mode, loose }: Searched, written: readonly string[], span: Span): DslClause {
  const parts = tidyParts(written, loose);
  const text = parts.join('');
  const foldsCase = mode === 'insensitive' && hasCase(text);
  // `case_insensitive` covers only ASCII, so other letters need a pattern that lists their cases.
  if (foldsCase && hasCase(text.replace(/\p{ASCII}/gu, ''))) {
    return regexp(name, parts.map((part) => printLiteral(part, mode)).join('.*'), span);
  }
  const flag = foldsCase ? { case_insensitive: true } : {};
  if (parts.length === 1) return { term: { [name]: { value: text, ...flag } } };
  const value = parts.map((part) => part.replace(/[*?\\]/g, '\\$&')).join('*');
  return { wildcard: { [name]: { value, ...flag } } };
}

// What the standard analyser never splits. It cuts Chinese and Japanese into single characters.
const PIECE = /[\p{sc=Han}\p{sc=Hiragana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}])[\p{L}\p{M}\p{N}])+/gu;

// A span takes one clause for each word that it stands for, and a query may have as few as 1,024.
const FIRST_WORDS = 'top_terms_200';

// Each piece reads every word of the field.
const MOST_PIECES = 8;

/** The runs of letters and digits in a text. Each lies within one analysed word. */
export function piecesOf(text: string): string[] {
  return compose(text).match(PIECE) ?? [];
}

function firstWordStartsWith(target: IndexedField, start: string, span: Span): DslClause {
  const spans = wordPatterns(target, [start, ''], span).map((clause) => {
    for (const byField of Object.values(clause))
      Object.assign(byField[target.name], { rewrite: FIRST_WORDS });
    return { span_first: { match: { span_multi: { match: clause } }, end: 1 } } as object as DslClause;
  });
  return anyOf(spans);
}

/** What the words of a value must hold if the value fits these parts. */
function wordTests(target: IndexedField, parts: readonly string[], span: Span): DslClause[] {
  const [head = ''] = parts;
  const [first, ...others] = parts.flatMap(piecesOf);
  if (first === undefined) return [];
  const anywhere = (piece: string): DslClause => anyOf(wordPatterns(target, ['', piece, ''], span));
  const start = compose(head).startsWith(first) ? firstWordStartsWith(target, first, span) : anywhere(first);
  if (parts.length === 1) return [start, { match_phrase: { [target.name]: { query: compose(head) } } }];
  return [start, ...others.slice(0, MOST_PIECES).map(anywhere)];
}

/**
 * Widens a test of the whole value to the values past `ignore_above`, which only their words can answer for. Words
 * have lost their case, so a case-sensitive field is left as it is.
 */
function orLongValue(
  clause: DslClause,
  target: IndexedField,
  parts: readonly string[],
  span: Span,
): DslClause {
  const { ignoreAbove } = target.settings;
  const whole = target.normalized ?? target.keyword;
  if (!ignoreAbove || !whole || !target.hasWords || !target.ignoresCase) return clause;
  if (parts.length === 1 && compose(parts.join('')).length <= ignoreAbove) return clause;
  const filter = wordTests(target, parts, span);
  if (filter.length === 0) return clause;
  return anyOf([clause, { bool: { filter, must_not: [hasKeyword(target, whole)] } }]);
}

const WORD_CHAR = /[\p{L}\p{M}\p{Nd}_]/u;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
// The standard analyser splits at these, and cuts Chinese and Japanese into single characters.
const SPLITS_WORD = /[^\p{L}\p{M}\p{N}]|[\p{Script=Han}\p{Script=Hiragana}]/u;

// The separators of every script would not fit in a pattern. These blocks hold the common ones: Latin,
// general and East Asian punctuation, symbols and emoji.
const SEPARATOR_BLOCKS: readonly CodeRange[] = [
  [0, 0xff],
  [0x2000, 0x206f],
  [0x20a0, 0x20cf],
  [0x2190, 0x2bff],
  [0x3000, 0x303f],
  [0xff01, 0xff65],
  [0x1f300, 0x1faff],
];

// Anything but JavaScript's `\s`.
const NON_SPACES = '[^\t-\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]*';

// The same in a loose field, which has made most of those a plain space, and would do so to the pattern.
const LOOSE_NON_SPACES = '[^\t-\r \u1680\u2028\u2029\ufeff]*';

const separators: { loose?: string; plain?: string } = {};

/** Where the whole value is with its accents, unless the field is `loose` and has lost them there. */
function exactValue(target: IndexedField, span: Span): Searched {
  if (target.normalized) return { name: target.normalized, mode: 'normalized' };
  if (target.keyword) return { name: target.keyword, mode: target.ignoresCase ? 'insensitive' : 'sensitive' };
  return refuse('invalid-operator', `"${target.key}" is indexed only by its words`, span);
}

/** Writes a test for the form of the whole value that a comparison is made on. */
function onWholeValue(
  target: IndexedField,
  comparison: Comparison,
  span: Span,
  write: (searched: Searched) => DslClause,
): DslClause {
  const { field, loose } = target;
  if (!loose || !ignoresAccents(field, comparison)) return write(exactValue(target, span));
  const clause = write({ name: loose, mode: 'normalized', loose: true });
  if (!target.mayLackLoose) return clause;
  const withAccents = write(exactValue(target, span));
  return anyOf([clause, { bool: { filter: [withAccents], must_not: [hasKeyword(target, loose)] } }]);
}

function hasWholeValue(target: IndexedField): boolean {
  return Boolean(target.normalized ?? target.keyword);
}

// An analyser drops `%` or `++` altogether, and the match would then find nothing.
function isAnalyzable(target: IndexedField, value: string): boolean {
  return target.analyzed && (LETTER_OR_DIGIT.test(value) || !hasWholeValue(target));
}

function separatorClass(loose: boolean | undefined): string {
  const ranges: CodeRange[] = [];
  for (const [from, to] of SEPARATOR_BLOCKS) {
    for (let code = from; code <= to; code++) {
      const char = String.fromCodePoint(code);
      if (!WORD_CHAR.test(char) && (!loose || foldLoosely(char) === char)) ranges.push([code, code]);
    }
  }
  return printClass(ranges, false, 'sensitive');
}

function matchParameters(
  { settings: { boost } }: IndexedField,
  value: string,
): { query: string; boost?: number } {
  return { query: compose(value), ...(boost !== undefined && { boost }) };
}

function analyzedClause(target: IndexedField, value: string, asPhrase: boolean): DslClause {
  const { name } = target;
  const parameters = matchParameters(target, value);
  if (asPhrase || SPLITS_WORD.test(value)) return { match_phrase: { [name]: parameters } };
  return { match: { [name]: { ...parameters, operator: 'and' } } };
}

function wholeValueClause(
  target: IndexedField,
  comparison: Comparison,
  parts: readonly string[],
  span: Span,
): DslClause {
  const clause = onWholeValue(target, comparison, span, (searched) => patternClause(searched, parts, span));
  return orLongValue(clause, target, parts, span);
}

/** The whole value is this text. */
export function equalsClause(target: IndexedField, value: string, span: Span): DslClause {
  return wholeValueClause(target, 'whole', [value], span);
}

/** The value holds the text of a filter, or free text. */
export function containsClause(target: IndexedField, value: string, node: FilterNode | TextNode): DslClause {
  if (value === '') return hasValue(target, node);
  if (isAnalyzable(target, value)) return analyzedClause(target, value, node.type === 'text');
  return wholeValueClause(target, comparisonOf(node), ['', value, ''], node);
}

/** The whole value fits a wildcard. Where only words are indexed, one of them must. */
export function wildcardClause(target: IndexedField, parts: readonly string[], span: Span): DslClause {
  const byWords = target.analyzed && !hasWholeValue(target);
  return byWords ? anyOf(wordPatterns(target, parts, span)) : wholeValueClause(target, 'part', parts, span);
}

/** Some part of the value fits a regex. */
export function regexClause(target: IndexedField, source: string, span: Span): DslClause {
  const root = parseRegex(compose(source));
  const { keyword, normalized, ignoresCase } = target;
  // A regex scans every term whichever field it uses, and the normalized field can't tell İ from i.
  if (isLoose(target.field) && (!keyword || keyword === normalized)) {
    refuse(
      'invalid-operator',
      `A regex needs "${target.key}" with its accents: name such a field in \`keyword\``,
      span,
    );
  }
  if (keyword && keyword !== normalized) {
    return regexp(keyword, toLuceneRegex(root, ignoresCase ? 'regex' : 'sensitive', span), span);
  }
  const { name, mode } = exactValue(target, span);
  return regexp(name, toLuceneRegex(root, mode, span), span);
}

/** The parts occur with no space between them, from the start of a word to the end of one. */
function wordsPattern({ mode, loose }: Searched, written: readonly string[]): string {
  const parts = tidyParts(written, loose);
  const separator = (separators[loose ? 'loose' : 'plain'] ??= separatorClass(loose));
  // A `*` at either end reaches a word's edge sooner or later, so it may as well be anything.
  // One empty part is no `*`, but a word that folding has left nothing of.
  const hasStar = parts.length > 1;
  const before = hasStar && parts[0] === '' ? '.*' : `(.*${separator})?`;
  const after = hasStar && parts.at(-1) === '' ? '.*' : `(${separator}.*)?`;
  const literals = parts.filter(Boolean).map((part) => printLiteral(part, mode));
  return before + literals.join(loose ? LOOSE_NON_SPACES : NON_SPACES) + after;
}

function wordsClause(target: IndexedField, parts: readonly string[], span: Span): DslClause {
  const clause = onWholeValue(target, 'free-text', span, (searched) =>
    regexp(searched.name, wordsPattern(searched, parts), span),
  );
  return orLongValue(clause, target, ['', ...parts, ''], span);
}

/** A plain word that may be unfinished or mistyped. The word as it stands meets every branch, so it ranks first. */
function forgivingClause(
  target: IndexedField,
  word: string,
  { prefix, fuzziness }: FreeTextOptions,
): DslClause {
  const { name } = target;
  const parameters = matchParameters(target, word);
  const branches = [analyzedClause(target, word, false)];
  if (SPLITS_WORD.test(word)) {
    if (prefix) branches.push({ match_phrase_prefix: { [name]: parameters } });
  } else {
    if (prefix) branches.push({ match_bool_prefix: { [name]: { ...parameters, operator: 'and' } } });
    if (fuzziness) branches.push({ match: { [name]: { ...parameters, operator: 'and', fuzziness } } });
  }
  return anyOf(branches);
}

/** Free text, in one searched field. */
export function freeTextClause(target: IndexedField, node: TextNode, options: FreeTextOptions): DslClause {
  if (node.match === 'word' && node.value !== '' && isAnalyzable(target, node.value)) {
    return forgivingClause(target, node.value, options);
  }
  if (node.match === 'word' || node.match === 'phrase') {
    return containsClause(target, node.value, node);
  }
  if (node.match !== 'wildcard') {
    return isAnalyzable(target, node.value)
      ? containsClause(target, node.value, node)
      : wordsClause(target, [node.value], node);
  }
  // No single analysed word holds `e-mai*`.
  const fitsOneWord = !SPLITS_WORD.test(node.value.join('')) || !hasWholeValue(target);
  if (!target.analyzed || !fitsOneWord) return wordsClause(target, node.value, node);
  return anyOf(wordPatterns(target, node.value, node));
}

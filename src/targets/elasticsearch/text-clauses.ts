import type { FilterNode, Span, TextNode } from '../../query/types.js';
import { compose, foldLoosely } from '../../schema/fold.js';
import { comparisonOf, ignoresAccents, type Comparison } from '../../schema/kinds.js';
import { parseRegex, type CodeRange } from '../../schema/values/regex-syntax.js';
import { isLoose } from '../loose-letters.js';
import { refuse } from '../refuse.js';
import { anyOf } from './bool.js';
import { orLongValue } from './long-values.js';
import { printClass, printLiteral } from './lucene-class.js';
import { toLuceneRegex } from './lucene-regex.js';
import { hasKeyword, patternClause, regexp, tidyParts, wordPatterns, type Searched } from './patterns.js';
import type { Target } from './scope.js';
import type { DslClause, FreeTextOptions } from './types.js';
import { hasValue } from './value-clauses.js';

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
function exactValue(target: Target, span: Span): Searched {
  if (target.normalized) return { name: target.normalized, mode: 'normalized' };
  if (target.keyword) return { name: target.keyword, mode: target.ignoresCase ? 'insensitive' : 'sensitive' };
  return refuse('invalid-operator', `"${target.key}" is indexed only by its words`, span);
}

/** Writes a test for the form of the whole value that a comparison is made on. */
function onWholeValue(
  target: Target,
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

function hasWholeValue(target: Target): boolean {
  return Boolean(target.normalized ?? target.keyword);
}

// An analyser drops `%` or `++` altogether, and the match would then find nothing.
function isAnalyzable(target: Target, value: string): boolean {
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

function matchParameters({ settings: { boost } }: Target, value: string): { query: string; boost?: number } {
  return { query: compose(value), ...(boost !== undefined && { boost }) };
}

function analyzedClause(target: Target, value: string, asPhrase: boolean): DslClause {
  const { name } = target;
  const parameters = matchParameters(target, value);
  if (asPhrase || SPLITS_WORD.test(value)) return { match_phrase: { [name]: parameters } };
  return { match: { [name]: { ...parameters, operator: 'and' } } };
}

function wholeValueClause(
  target: Target,
  comparison: Comparison,
  parts: readonly string[],
  span: Span,
): DslClause {
  const clause = onWholeValue(target, comparison, span, (searched) => patternClause(searched, parts, span));
  return orLongValue(clause, target, parts, span);
}

/** The whole value is this text. */
export function equalsClause(target: Target, value: string, span: Span): DslClause {
  return wholeValueClause(target, 'whole', [value], span);
}

/** The value holds the text of a filter, or free text. */
export function containsClause(target: Target, value: string, node: FilterNode | TextNode): DslClause {
  if (value === '') return hasValue(target, node);
  if (isAnalyzable(target, value)) return analyzedClause(target, value, node.type === 'text');
  return wholeValueClause(target, comparisonOf(node), ['', value, ''], node);
}

/** The whole value fits a wildcard. Where only words are indexed, one of them must. */
export function wildcardClause(target: Target, parts: readonly string[], span: Span): DslClause {
  const byWords = target.analyzed && !hasWholeValue(target);
  return byWords ? anyOf(wordPatterns(target, parts, span)) : wholeValueClause(target, 'part', parts, span);
}

/** Some part of the value fits a regex. */
export function regexClause(target: Target, source: string, span: Span): DslClause {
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

function wordsClause(target: Target, parts: readonly string[], span: Span): DslClause {
  const clause = onWholeValue(target, 'free-text', span, (searched) =>
    regexp(searched.name, wordsPattern(searched, parts), span),
  );
  return orLongValue(clause, target, ['', ...parts, ''], span);
}

/** A plain word that may be unfinished or mistyped. The word as it stands meets every branch, so it ranks first. */
function forgivingClause(target: Target, word: string, { prefix, fuzziness }: FreeTextOptions): DslClause {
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
export function freeTextClause(target: Target, node: TextNode, options: FreeTextOptions): DslClause {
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

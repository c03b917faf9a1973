// MongoDB's `i` flag misses İ and takes ſ for s, and nothing there composes text. So a pattern spells out every way
// in which each letter could be stored.
import type { Span } from '../../query/types.js';
import { compose, fold, foldLoosely } from '../../schema/fold.js';
import { ignoresAccents, isCaseSensitive } from '../../schema/kinds.js';
import { parseRegex, type RegexNode } from '../../schema/values/regex-syntax.js';
import { isLoose, loosePattern } from '../loose-letters.js';
import { hasAmbiguousLoop, withoutOptionalEnds } from '../patterns/backtracking.js';
import {
  codesMatching,
  printLiteral,
  printRegex,
  RE2,
  toRanges,
  wholeValuePattern,
  wordPattern,
  type RegexFlavor,
} from '../patterns/regex.js';
import { lettersOf, spellingsOf } from '../patterns/spellings.js';
import { refuse } from '../../query/error.js';
import type { StoredTest } from '../stored-test.js';
import type { DocumentField, Operators } from './types.js';

/** How the server's regex engine is written for. */
export const PCRE = { ...RE2, backtracks: true };
// The server compiles a pattern into at most 64 kB, and a class takes more than 30 bytes of that.
const MAX_LENGTH = 6000;
const MAX_SPELLINGS = 16;
const LETTER_PIECE = /^(?:[\u0300-\u036f]|[\u1160-\u11ff]|\u3099|\u309a)/;
// A pattern may have 32 kB, and one that ignores accents takes some hundreds of bytes for each letter.
const MAX_LOOSE_BYTES = 28_000;
const MAX_LOOSE_CLASSES = 500;
// Once ² and ½ are digits, they are a part of a word.
const LOOSE_WORDS = { ...PCRE, wordCharacters: () => '\\p{L}\\p{M}\\p{N}_' };

/** How many more bytes a filter may spend on patterns that ignore accents. A command may have 16 MB. */
export interface Budget {
  bytes: number;
}

let joiningCharacters: string[] | undefined;

/** The accents and Korean jamo that can merge with the character before them. */
function joiners(): string[] {
  joiningCharacters ??= [
    ...new Set(
      codesMatching(/[\p{L}\p{M}\p{S}]/u).flatMap((code) => {
        const char = String.fromCodePoint(code);
        return compose(char) === char ? [...char.normalize('NFD')].slice(1) : [];
      }),
    ),
  ].sort();
  return joiningCharacters;
}

function storedLetters({ fold }: DocumentField, text: string): string[][] {
  return lettersOf(text).map((letter) => {
    const spellings = spellingsOf(letter, fold) ?? [letter];
    return [...new Set(spellings.flatMap((spelling) => [spelling, spelling.normalize('NFD')]))];
  });
}

function anyOf(spellings: readonly string[]): string {
  const printed = spellings.map((spelling) => printLiteral(spelling, PCRE, false));
  if (printed.length === 1) return printed.join('');
  return spellings.every((spelling) => [...spelling].length === 1)
    ? `[${printed.join('')}]`
    : `(?:${printed.join('|')})`;
}

/** Keeps `cafe` from matching a `café` whose accent is stored apart. */
function notContinued({ fold }: DocumentField, part: string): string {
  const last = lettersOf(part).at(-1);
  const marks = last === undefined ? [] : joiners().filter((mark) => !fold(last + mark).startsWith(last));
  const runs = toRanges(marks.map((mark) => mark.codePointAt(0) ?? 0)).map((ends) =>
    [...new Set(ends)].map((code) => PCRE.escape(code.toString(16))).join('-'),
  );
  return runs.length > 0 ? `(?![${runs.join('')}])` : '';
}

function printPart(target: DocumentField, part: string, span: Span): string {
  if (target.settings.normalized) return printLiteral(part, PCRE, false);
  if (LETTER_PIECE.test(part)) {
    refuse('invalid-value', "MongoDB can't search for text that starts with a part of a letter", span);
  }
  return storedLetters(target, part).map(anyOf).join('');
}

/** The test for a pattern, if the server can compile it. */
function regexOf($regex: string, span: Span): Operators {
  return $regex.length > MAX_LENGTH
    ? refuse('too-long', 'The text is too long for MongoDB', span)
    : { $regex };
}

/** Printed parts in order: as the whole value with anything between them, or as whole words. */
function joined(op: 'like' | 'words', printed: readonly string[], flavor: RegexFlavor): string {
  if (op === 'words') return wordPattern(printed, flavor);
  if (printed.length === 3 && printed[0] === '' && printed[2] === '') return printed.join('');
  // Without a trailing `.*`, `^abc` is a pattern that the server turns into a range of an index.
  return wholeValuePattern(printed, flavor).replace(/\[\\s\\S\]\*\\z$/, '');
}

/** The test that ignores accents, unless its pattern would be too large for the server. */
function looseTest(op: 'like' | 'words', typed: readonly string[], budget: Budget): Operators | undefined {
  const parts = typed.map(foldLoosely);
  if (budget.bytes <= 0 || parts.join('').length > MAX_LOOSE_CLASSES) return undefined;
  const printed = parts.map((part, index) =>
    loosePattern(part, PCRE, { start: index > 0, end: index < parts.length - 1 }),
  );
  const $regex = joined(op, printed, LOOSE_WORDS);
  const { length: bytes } = new TextEncoder().encode($regex);
  budget.bytes -= bytes;
  return bytes > MAX_LOOSE_BYTES || $regex.split('[').length > MAX_LOOSE_CLASSES ? undefined : { $regex };
}

/** The field as it is searched where its accents have to count. */
function withAccents(target: DocumentField): DocumentField {
  return isLoose(target.field) && !target.settings.normalized ? { ...target, fold } : target;
}

/** The test for typed parts. */
export function partsTest(
  given: DocumentField,
  { op, parts, comparison }: Extract<StoredTest, { parts: unknown }>,
  span: Span,
  budget: Budget,
): Operators {
  const hasLooseCopy = isLoose(given.field) && given.settings.normalized;
  // Where a letter may be stored in pieces, one of those is no text to look for.
  const isPiece = !given.settings.normalized && parts.some((part) => LETTER_PIECE.test(foldLoosely(part)));
  const loose =
    ignoresAccents(given.field, comparison) && !hasLooseCopy && !isPiece && looseTest(op, parts, budget);
  if (loose) return loose;
  const target = withAccents(given);
  const printed = parts.map(target.fold).map((part, index) => {
    const isOpen = index < parts.length - 1 && !target.settings.normalized;
    return printPart(target, part, span) + (isOpen ? notContinued(target, part) : '');
  });
  return regexOf(joined(op, printed, PCRE), span);
}

/** The tests, of which any may pass, that stored text folds to one of these. */
export function foldsToTests(
  target: DocumentField,
  texts: readonly string[],
  span: Span,
  budget: Budget,
): Operators[] {
  if (isLoose(target.field)) {
    return texts.map((text) =>
      partsTest(target, { op: 'like', parts: [text], comparison: 'whole' }, span, budget),
    );
  }
  const listed: string[] = [];
  const patterns: Operators[] = [];
  for (const text of texts) {
    const letters = storedLetters(target, text);
    // An index finds a few spellings at once, while a pattern reads all its keys.
    if (letters.reduce((count, { length }) => count * length, 1) > MAX_SPELLINGS) {
      patterns.push(regexOf(wholeValuePattern([letters.map(anyOf).join('')], PCRE), span));
    } else {
      listed.push(
        ...letters.reduce((starts, next) => starts.flatMap((start) => next.map((end) => start + end)), ['']),
      );
    }
  }
  return listed.length > 0 ? [{ $in: listed }, ...patterns] : patterns;
}

const LINE_FEED = 10;

/** Whether a node is a `.*`, a `.+` or the like. */
function isGap(node: RegexNode): boolean {
  if (node.type !== 'repeat' || node.max < Infinity || node.item.type !== 'class') return false;
  return node.item.negated && node.item.ranges.flat().every((code) => code === LINE_FEED);
}

function countGaps(node: RegexNode): number {
  if (node.type === 'repeat') return isGap(node) ? 1 : countGaps(node.item);
  if (node.type === 'alternation') return Math.max(...node.items.map(countGaps));
  return node.type === 'sequence' ? node.items.reduce((sum, item) => sum + countGaps(item), 0) : 0;
}

/** Whether a node always takes as many characters, none of them a line feed, which a gap can't cross. */
function isFixed(node: RegexNode): boolean {
  if (node.type === 'char') return node.value !== '\n';
  if (node.type === 'class')
    return node.ranges.some(([from, to]) => from <= LINE_FEED && LINE_FEED <= to) === node.negated;
  if (node.type === 'repeat') return node.min === node.max && isFixed(node.item);
  return node.type === 'sequence' ? node.items.every(isFixed) : node.type !== 'alternation';
}

/** In `a.*b.*c` the first `b` is always the best, so the server is told not to try the others. */
function printSettled(node: RegexNode, ignoresCase: boolean, span: Span): string {
  const print = (items: RegexNode[]): string =>
    items.map((item) => printRegex(item, PCRE, ignoresCase)).join('');
  if (countGaps(node) < 2) return printRegex(node, PCRE, ignoresCase);
  if (node.type === 'alternation') {
    return `(?:${node.items.map((item) => printSettled(item, ignoresCase, span)).join('|')})`;
  }
  const items = node.type === 'sequence' ? node.items : [node];
  const first = items.findIndex((item) => countGaps(item) > 0);
  const next = items.findIndex((item, index) => index > first && isGap(item));
  const [gap, ...between] = items.slice(first, next);
  if (next < 0 || !gap || !isGap(gap) || !between.every(isFixed)) {
    refuse('invalid-value', "MongoDB can't run a regex that has a choice or a repeat between two .*", span);
  }
  const rest = printSettled({ type: 'sequence', items: items.slice(next) }, ignoresCase, span);
  return `${print(items.slice(0, first))}(?>${print([gap])}?${print(between)})${rest}`;
}

/**
 * A regex filter, read and written anew so that it means what it does in memory. The server backtracks, so a
 * regex that could run out of steps even on a short text is refused.
 */
export function regexTest({ field }: DocumentField, source: string, span: Span): Operators {
  const ignoresCase = !isCaseSensitive(field);
  const regex = withoutOptionalEnds(parseRegex(compose(source)));
  if (hasAmbiguousLoop(regex, ignoresCase)) {
    refuse(
      'invalid-value',
      "MongoDB can't repeat a part that could match in several ways, as in (a+)+",
      span,
    );
  }
  return regexOf(printSettled(regex, ignoresCase, span), span);
}

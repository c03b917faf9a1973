// Everything here takes text that is already folded or composed, and nothing backtracks.
import type { Span, Test, TextNode } from '../../query/types.js';
import { matchesWildcard } from '../../schema/values/choices.js';
import type { Search } from './needles.js';

const ENDS_IN_WORD = /[\p{L}\p{M}\p{Nd}_]$/u;
const STARTS_IN_WORD = /^[\p{L}\p{M}\p{Nd}_]/u;
const SPACE = /\s/g;

function splitsCharacter(text: string, index: number): boolean {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff;
}

function canStartWord(text: string, index: number): boolean {
  return !splitsCharacter(text, index) && !ENDS_IN_WORD.test(text.slice(Math.max(index - 2, 0), index));
}

function canEndWord(text: string, index: number): boolean {
  return !splitsCharacter(text, index) && !STARTS_IN_WORD.test(text.slice(index, index + 2));
}

function nextSpace(text: string, from: number): number {
  SPACE.lastIndex = from;
  return SPACE.exec(text)?.index ?? text.length;
}

/** Every place where a part occurs, overlapping ones too. */
export function findAll(text: string, part: string): Span[] {
  const spans: Span[] = [];
  for (let from = text.indexOf(part); from >= 0; from = text.indexOf(part, from + 1)) {
    spans.push({ from, to: from + part.length });
    // Past the end, `indexOf` goes on finding the empty string.
    if (from === text.length) break;
  }
  return spans;
}

/** Extends matches so far to each occurrence of the next part that follows one with no space between. */
function extend(text: string, matches: Span[], part: string): Span[] {
  const extended: Span[] = [];
  let index = 0;
  let nearest: Span | undefined;
  let space = -1;
  for (const { from, to } of findAll(text, part)) {
    while ((matches[index]?.to ?? Infinity) <= from) nearest = matches[index++];
    if (!nearest) continue;
    if (space < nearest.to) space = nextSpace(text, nearest.to);
    if (from <= space) extended.push({ from: nearest.from, to });
  }
  return extended;
}

/** The shortest matches of parts that start and end at word boundaries, with no space in the gaps. */
export function findWords(text: string, [first = '', ...rest]: readonly string[]): Span[] {
  let matches = findAll(text, first).filter(({ from }) => canStartWord(text, from));
  for (const part of rest) {
    if (matches.length === 0) break;
    matches = extend(text, matches, part);
  }
  const whole = matches.filter(({ to }) => canEndWord(text, to));
  return whole.filter(({ from }, index) => from !== whole[index - 1]?.from);
}

/** The literal parts of free text, normalized. */
export function partsOf(node: TextNode, normalize: (text: string) => string): string[] {
  if (node.match !== 'wildcard') return [normalize(node.value)];
  // `a**b` is `a*b`.
  const last = node.value.length - 1;
  return node.value.filter((part, index) => part !== '' || index === 0 || index === last).map(normalize);
}

/** Whether free text must start and end at word boundaries. */
export function isBounded(node: TextNode): boolean {
  return node.match === 'exact' || node.match === 'wildcard';
}

/** Free text, or a filter on a part of a value. */
export type TextClause = TextNode | Extract<Test, { op: 'contains' | 'wildcard' }>;

/** What a clause looks for in a text that `normalize` has been applied to. */
export function searchFor(clause: TextClause, normalize: (text: string) => string): Search {
  const isFreeText = 'match' in clause;
  const parts = isFreeText ? partsOf(clause, normalize) : [clause.value].flat().map(normalize);
  const needle = parts.reduce((longest, part) => (part.length > longest.length ? part : longest));
  if (isFreeText && isBounded(clause))
    return { needle, confirm: (text) => findWords(text, parts).length > 0 };
  return { needle, confirm: parts.length > 1 ? (text) => matchesWildcard(text, parts) : undefined };
}

// Moves surrogates above the rest of the basic plane, where the characters that they encode belong.
function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x2800 : unit;
}

/** Orders by code point, as a database orders UTF-8 bytes. `<` orders by UTF-16 unit instead. */
export function compareText(first: string, second: string): number {
  const length = Math.min(first.length, second.length);
  for (let index = 0; index < length; index++) {
    const firstUnit = first.charCodeAt(index);
    const secondUnit = second.charCodeAt(index);
    if (firstUnit !== secondUnit) return codePointRank(firstUnit) - codePointRank(secondUnit);
  }
  return first.length - second.length;
}

/** Orders text by code point and the rest as numbers. In a mixed column, numbers come before text. */
export function compareNaturally(first: unknown, second: unknown): number {
  if (typeof first === 'string') return typeof second === 'string' ? compareText(first, second) : 1;
  if (typeof second === 'string') return -1;
  return first === second ? 0 : Number(first) - Number(second);
}

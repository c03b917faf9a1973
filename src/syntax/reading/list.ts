import { isDigit } from '../../../grammar/characters.js';
import { visible } from '../../../grammar/decode.js';
import { readOperator, type Operator } from '../../../grammar/operators.js';
import { join, negate } from '../../query/combine.js';
import type { Node, Span } from '../../query/types.js';
import type { ResolvedFieldKey } from '../../schema/keys.js';
import { isTextual } from '../../schema/kinds.js';
import { isGroupedNumber, isOneNumber, readNumber } from '../../schema/values/number.js';
import type { FilterOutline } from '../outline.js';
import { allows, fieldOf } from './allow.js';
import { isStar, joinedAtom, spanOf, type Atom } from './atoms.js';
import {
  filterNode,
  isComparison,
  readBounds,
  readRegex,
  readTest,
  takesOperator,
  type End,
} from './condition.js';
import { leaf, type Part } from './parts.js';
import { replaceFix, type Reader } from './reader.js';
import { readShortcut, readSort } from './value.js';
import { isListed, isValue, takesAnyText, takesRanges } from './vocabulary.js';

type Pieces = readonly Part[];

const WEB_ADDRESS = /^(\w+:\/\/|www\.|[\w./]+\?\w+=)/;
const NO_VALUE = /^(null|nil|none|empty|blank)$/i;
/** `%rent%`, but not the `%20` of an address. */
const LIKE_PATTERN = /^%(?![\da-f]{2}%)[^%]+%$/i;

/** Reports a filter that ends where its value should start. */
export function refuseMissing(reader: Reader, span: Span): null {
  reader.countClauses(span);
  return reader.refuse('missing-value', span, reader.messages.missingValue(reader.source(span)));
}

function splitAt(pieces: Pieces, separators: Pieces): Pieces[] {
  const items: Part[][] = [[]];
  for (const piece of pieces) {
    if (piece === separators[items.length - 1]) items.push([]);
    else items.at(-1)?.push(piece);
  }
  return items;
}

const isComma = ({ name }: Part): boolean => name === 'Comma';
const isRangeMark = ({ name }: Part): boolean => name === 'Dots' || name === 'To';

/** The pieces on each side of the only `..`. */
function splitRange(pieces: Pieces): [lower: Pieces, mark: Part, upper: Pieces] | undefined {
  const index = pieces.findIndex(isRangeMark);
  const mark = pieces[index];
  if (!mark || pieces.findLastIndex(isRangeMark) !== index) return undefined;
  return [pieces.slice(0, index), mark, pieces.slice(index + 1)];
}

/** The commas that part numbers, and don't stand in one as those of `1,000` and `1,5..2,5` do. */
function commasBetweenNumbers(
  reader: Reader,
  filter: FilterOutline,
  pieces: Pieces,
  isBracketed: boolean,
): Pieces {
  const { text, settings } = reader;
  const field = fieldOf(filter.target);
  const sourceOf = (some: Pieces): string => visible(reader.source(spanOf(some)));
  const isNumber = (side: Pieces): boolean =>
    /^\*?$/.test(sourceOf(side)) ||
    readNumber(sourceOf(side), field?.kind === 'number' ? field.unit : undefined, settings.decimalMark) !==
      'not-a-number';
  const commas = pieces.filter(isComma);
  if (!isBracketed) {
    const sides = splitRange(pieces);
    const { op, negated } = filter.operator;
    if (sides ? isNumber(sides[0]) && isNumber(sides[2]) : op === 'eq' && !negated && isNumber(pieces))
      return [];
  }
  const isUnspaced = ({ from, to }: Part): boolean =>
    /^\d[,，]\d$/.test(visible(text.slice(from - 1, to + 1)));
  if (settings.decimalMark === ',') {
    // `1,5` is one number, and `[1,5, 2]` two. In `1,2,3` and `[1,5]` no comma can be a decimal one.
    const spaced = commas.filter((comma) => !isUnspaced(comma));
    return spaced.length > 0 || (commas.length === 1 && !isBracketed) ? spaced : commas;
  }
  if (!isBracketed && isOneNumber(sourceOf(pieces))) return [];
  const mayGroup = (comma: Part): boolean =>
    isUnspaced(comma) && /^\d{3}(?!\d)/.test(text.slice(comma.to, comma.to + 4));
  const certain = commas.filter((comma) => !mayGroup(comma));
  const isSpacedOut = certain.some((comma) => !isUnspaced(comma));
  const grouping = new Set(
    splitAt(pieces, certain).flatMap((item) => {
      const source = sourceOf(item);
      // Whoever writes `1,500, 2,500` parts numbers with a space. In `1,5,100,200` no stretch is one number.
      const isOne = isSpacedOut
        ? isOneNumber(source) || isGroupedNumber(source)
        : isOneNumber(source) && (certain.length === 0 || /,0|\p{Sc}/u.test(source));
      return isOne ? item : [];
    }),
  );
  return commas.filter((comma) => !grouping.has(comma));
}

/** Which commas part the values of a list. The others belong to a value. */
function separatorsIn(reader: Reader, filter: FilterOutline, pieces: Pieces, isBracketed: boolean): Pieces {
  const { op } = filter.operator;
  const kind = fieldOf(filter.target)?.kind;
  if (!isBracketed && (op === 'regex' || isComparison(op))) return [];
  if (kind === 'number') return commasBetweenNumbers(reader, filter, pieces, isBracketed);
  const commas = pieces.filter(isComma);
  if (isBracketed || !kind || !pieces[0]) return commas;
  const startsAddress = ({ from }: Span): boolean => WEB_ADDRESS.test(reader.text.slice(from, from + 100));
  // In `url:https://example.com/a,b` only another address or a space starts the next value.
  if (startsAddress(pieces[0]))
    return commas.filter(({ to }) => startsAddress({ from: to, to }) || /[\s"]/.test(reader.text.charAt(to)));
  // In Chinese and Japanese text, `，` has no space after it.
  return kind === 'text' ? commas.filter(({ from }) => reader.text[from] !== '，') : commas;
}

function warnIfGrouped(reader: Reader, { target }: FilterOutline, items: readonly Pieces[]): void {
  if (fieldOf(target)?.kind !== 'number') return;
  const span = spanOf(items.flat());
  const source = visible(reader.source(span));
  if (!isGroupedNumber(source)) return;
  const spellings = [source.replaceAll(',', ''), `(${source.replaceAll(',', reader.settings.rules.or)})`];
  const fixes = spellings.map((spelling) => replaceFix(reader, span, spelling));
  reader.warn('ambiguous-number', span, reader.messages.ambiguousNumber(source), fixes);
}

function takeAtom(reader: Reader, filter: FilterOutline, pieces: Pieces): Atom {
  const atom = joinedAtom(reader, pieces);
  reader.mark('value', atom);
  filter.values.push(atom);
  return atom;
}

/** Reads `a..b` and `a and b` where that is a range, and otherwise gives `undefined`. */
function readRange(
  reader: Reader,
  filter: FilterOutline,
  target: ResolvedFieldKey,
  item: Pieces,
  span: Span,
): Node | null | undefined {
  const sides = splitRange(item);
  if (!sides || (filter.operator.op !== 'match' && filter.operator.op !== 'eq')) return undefined;
  const [lower, mark, upper] = sides;
  const { field } = target;
  const isBetween = mark.name === 'To';
  if (!isBetween) {
    const looksOrdered = (side: Pieces): boolean => {
      const source = visible(reader.source(spanOf(side)));
      return source === '*' || isDigit(source.charCodeAt(0));
    };
    if (field ? !takesRanges(target) : !looksOrdered(lower) || !looksOrdered(upper)) return undefined;
    const isPattern = (piece: Part): boolean =>
      piece.name !== 'Quoted' && /.\*|\*./.test(reader.source(piece));
    if (field?.kind === 'keyword' && item.some(isPattern)) return undefined;
  }

  filter.shape = 'range';
  reader.mark('operator', mark);
  const ends: End[] = [];
  if (lower.length > 0) ends.push({ atom: takeAtom(reader, filter, lower), op: 'gte' });
  if (upper.length > 0) ends.push({ atom: takeAtom(reader, filter, upper), op: 'lte' });
  if (!takesOperator(field, { op: 'gt' }))
    return reader.refuse('invalid-operator', spanOf(item), reader.messages.invalidRange(target.name));
  if (ends.length < (isBetween ? 2 : 1) || ends.some(({ atom }) => atom.unfinished))
    return refuseMissing(reader, span);
  const bounded = ends.filter(({ atom }) => !isStar(atom));
  return readBounds(reader, target, bounded, span);
}

/** Whether a word such as `null` stands for no value. Any text can be a keyword, so there it takes `tag = null`. */
function meansNoValue(
  reader: Reader,
  { target, operator, operatorSpan }: FilterOutline,
  word: Part,
): boolean {
  if (word.to - word.from > 'empty'.length || word.to - word.from < 'nil'.length) return false;
  const source = reader.source(word);
  if (!NO_VALUE.test(source) || !fieldOf(target) || (operator.op !== 'match' && operator.op !== 'eq'))
    return false;
  if (isValue(target, source, reader.settings)) return false;
  if (!takesAnyText(target)) return true;
  const written = reader.source(operatorSpan);
  return /^(is\b|:n?is:)/i.test(written) || (/^null$/i.test(source) && /^[^:：]/.test(written));
}

/** A value as the wildcard that `like` or `starts with` makes of it. */
function patternParts({ parts }: Atom, pattern: NonNullable<Operator['pattern']>): string[] {
  const all =
    pattern === 'like'
      ? parts.flatMap((part) => part.split('%'))
      : pattern === 'prefix'
        ? [...parts, '']
        : ['', ...parts];
  return all.filter((part, index) => part !== '' || index === 0 || index === all.length - 1);
}

function readEquality(
  reader: Reader,
  filter: FilterOutline,
  target: ResolvedFieldKey,
  item: Pieces,
  atom: Atom,
  span: Span,
): Node | null {
  const { operator } = filter;
  const word = item.length === 1 && item[0]?.name === 'Bare' ? item[0] : undefined;
  if (word && meansNoValue(reader, filter, word)) {
    if (!operator.negated && !allows(reader, 'not', target))
      return reader.refuse('not-allowed', atom, reader.messages.notNotAllowed);
    return negate(filterNode(target, { op: 'exists' }, span), span);
  }
  const isLike =
    word &&
    atom.text[0] === '%' &&
    operator.op === 'match' &&
    isTextual(target.field) &&
    LIKE_PATTERN.test(atom.text);
  const pattern = isLike && !isListed(target, atom.text) ? 'like' : operator.pattern;
  if (pattern) {
    const parts = patternParts(atom, pattern);
    const [before, text = '', after] = parts;
    if (target.field?.kind === 'text' && parts.length === 3 && !before && !after)
      return readTest(
        reader,
        target,
        { op: 'contains', negated: false },
        { ...atom, text, parts: [text] },
        span,
      );
    atom.parts = parts;
  }
  const { defaultOperator } = reader.settings;
  const isBareColon = operator.op === 'match' && atom.parts.length === 1;
  if (defaultOperator && isBareColon && takesOperator(target.field, defaultOperator))
    return readTest(reader, target, defaultOperator, atom, span);
  // Every text contains the empty one, so `title:""` asks for an empty title.
  const isEmpty = operator.op === 'match' && atom.text === '' && filter.form === 'keyed';
  return readTest(reader, target, isEmpty ? { ...operator, op: 'eq' } : operator, atom, span);
}

function readItem(reader: Reader, filter: FilterOutline, item: Pieces, span: Span): Node | null {
  const { target, operator } = filter;
  reader.countClauses(span);
  const mayBeRange = target.type === 'field' && (item.length > 1 || item[0]?.name === 'Dots');
  const range = mayBeRange ? readRange(reader, filter, target, item, span) : undefined;
  if (range !== undefined) return range;

  const atom = takeAtom(reader, filter, item);
  if (atom.unfinished) return refuseMissing(reader, span);
  if (target.type === 'sort') return readSort(reader, target, atom);
  if (target.type === 'shortcut') return readShortcut(reader, target, atom, span);
  if (isComparison(operator.op)) return readBounds(reader, target, [{ atom, op: operator.op }], span);
  if (operator.op !== 'regex') return readEquality(reader, filter, target, item, atom, span);
  // An unquoted pattern keeps its backslashes, which are the regex's own.
  const isQuoted = item.length === 1 && item[0]?.name === 'Quoted';
  return readRegex(reader, target, isQuoted ? atom : { ...atom, text: visible(reader.source(atom)) }, span);
}

/** Reads `>1 and <5`, whose second comparison is at an index. */
function readTwoComparisons(
  reader: Reader,
  filter: FilterOutline,
  pieces: Pieces,
  index: number,
  span: Span,
): Node | null {
  const [before, comparison] = [pieces[index - 1], pieces[index] as Part];
  const connective = before?.name === 'And' || before?.name === 'Or' ? before : undefined;
  filter.shape = 'range';
  if (connective) reader.mark('connective', connective);
  reader.mark('operator', comparison);
  const operator = readOperator(reader.source(comparison));
  const first = readItem(reader, filter, pieces.slice(0, connective ? index - 1 : index), span);
  const rest = pieces.slice(index + 1);
  const second = rest[0]
    ? readItem(reader, { ...filter, operator }, rest, span)
    : refuseMissing(reader, span);
  if (connective?.name === 'Or' && !reader.settings.allow.or)
    return reader.refuse('not-allowed', connective, reader.messages.orNotAllowed);
  return join(connective?.name === 'Or' ? 'or' : 'and', [
    first,
    second && operator.negated ? negate(second, span) : second,
  ]);
}

/** The item without the sign that excludes it, as in `status:open,!closed`. */
function withoutExclusion(reader: Reader, { target }: FilterOutline, item: Pieces): Pieces | undefined {
  const [first, ...rest] = item;
  if (first?.name !== 'Bare' || !reader.settings.schema || target.type === 'sort') return undefined;
  const source = reader.source(first);
  if (!/^(![^=!]|-\p{L})/u.test(source) || isValue(target, source, reader.settings)) return undefined;
  reader.mark('negation', { from: first.from, to: first.from + 1 });
  return [leaf('Bare', first.from + 1, first.to), ...rest];
}

function readItems(reader: Reader, filter: FilterOutline, items: readonly Pieces[], span: Span): Node | null {
  const wanted: (Node | null)[] = [];
  const unwanted: (Node | null)[] = [];
  for (const item of items) {
    const excluded = withoutExclusion(reader, filter, item);
    // In `tag:!a,!b` the second sign only repeats the first.
    const list = excluded && !filter.operator.negated ? unwanted : wanted;
    list.push(readItem(reader, filter, excluded ?? item, spanOf(item)));
  }
  const none = join('or', unwanted);
  if (none && !allows(reader, 'not', filter.target))
    return reader.refuse('not-allowed', none, reader.messages.notNotAllowed);
  if (!allows(reader, 'lists', filter.target) && filter.target.type !== 'sort')
    return reader.refuse('not-allowed', filter.value, reader.messages.listNotAllowed);
  const node = join('and', [join(filter.operator.all ? 'and' : 'or', wanted), none && negate(none)]);
  return node && { ...node, from: span.from, to: span.to };
}

/** Reads the values, commas and dots after an operator. A faulty value leaves the rest of its list standing. */
export function readList(
  reader: Reader,
  filter: FilterOutline,
  pieces: Pieces,
  span: Span,
  isBracketed = false,
): Node | null {
  if (pieces.length === 1 && pieces[0]?.name !== 'Comma') return readItem(reader, filter, pieces, span);
  const second = pieces.findIndex(({ name }) => name === 'Comparison');
  if (second > 0) return readTwoComparisons(reader, filter, pieces, second, span);

  const end = pieces.findLastIndex((piece) => !isComma(piece)) + 1;
  const trimmed = pieces.slice(0, end);
  const separators = separatorsIn(reader, filter, trimmed, isBracketed);
  for (const comma of [...separators, ...pieces.slice(end)]) reader.mark('separator', comma);
  const items = splitAt(trimmed, separators).filter((item) => item.length > 0);
  if (items.length < 2)
    return items[0] ? readItem(reader, filter, items[0], span) : refuseMissing(reader, span);
  if (!isBracketed) warnIfGrouped(reader, filter, items);
  return readItems(reader, filter, items, span);
}

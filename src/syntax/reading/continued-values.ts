// The grammar ends an unquoted value at a space, and parts values only at `,` and `..`. What else belongs to a filter
// depends on what the words mean: `size:>10 MB`, `status:open OR closed`, `price:10 - 20`, `price:>1 and <5`.
import { isQuoteMark, isSpace, WIDE_COMPARISON } from '../../../grammar/characters.js';
import { decodeBare, decodeQuoted } from '../../../grammar/decode.js';
import { readOperator, type Operator } from '../../../grammar/operators.js';
import { NOT_FOUND } from '../../../grammar/scanner.js';
import type { Span } from '../../query/types.js';
import type { KeyTarget } from '../../schema/keys.js';
import { isTextual } from '../../schema/kinds.js';
import { shownValuesOf } from '../../schema/values/listed.js';
import type { Run } from '../outline.js';
import { fieldOf, isSearchedText } from './allow.js';
import { isComparison, takesOperator } from './condition.js';
import { isOperatorPart, leaf, type Part, type PartName } from './parts.js';
import type { Reader } from './reader.js';
import { filterTarget, impliedOperator, wordTarget } from './targets.js';
import {
  continuesValue,
  isValue,
  JOINING_WORD,
  longestValue,
  takesAnyText,
  takesRanges,
} from './vocabulary.js';

/** A value that holds no separator. Most are such, and are spared the search for one. */
const SIMPLE_VALUE = /^(?:[a-z]+\d*|\d+|\d{4}-\d\d-\d\d)$/i;
/** Where a value may end. */
const VALUE_END = /[\s\u0085,，、;|~～〜…–—－+<>≤≥)}\]-]|(?<!\.)\.\.|．．|(?<=\d)to\d/y;
/** A date with a time and a zone has fewer. */
const MOST_ENDS = 16;

// Each holds its mark in a group, and takes the spaces around it.
const COMMA = /\s*([,，])\s*/y;
const BAR = /\s*([;、]|\|\|?)\s*/y;
const OR = /\s+(or)\s+/iy;
const DOTS = /\s*(\.\.\.?|．．|…)\s*/y;
const TO = /\s+([-–—~～〜]+|to|through|thru|until|till)\s+|([-–—－~～〜]|to(?=\d))/iy;
const AND_UP = /(\+)|\s+(or (?:more|higher|above|later)|and (?:up|above|over|later))(?![^\s)}])/iy;
const CONNECTIVE = /\s+(and|or|&&)(?=\s)|\s*(,)/iy;
const COMPARISON = /\s*([<>]=?|[≤≥])\s*/y;
const SPACES = /\s+()/y;

/** Where values stand. In a key's `group` the spaces and connectives are the group's, and in a `list` a space parts two. */
type Place = 'filter' | 'group' | 'list';

/** Cuts a stretch of text into values of one key and what stands between them. */
class ValueCutter {
  private readonly reader: Reader;
  private readonly target: KeyTarget;
  private readonly operator: Operator;
  private readonly place: Place;
  /** The end of what the grammar gave to the filter. */
  private readonly ownEnd: number;
  /** Nothing past this can be taken. */
  private readonly limit: number;
  private readonly takesWordAt: (from: number) => boolean;

  constructor(
    reader: Reader,
    { target, operator }: { target: KeyTarget; operator: Operator },
    place: Place,
    { ownEnd, limit, takesWordAt }: Reach,
  ) {
    this.reader = reader;
    this.target = target;
    this.operator = operator;
    this.place = place;
    this.ownEnd = ownEnd;
    this.limit = limit;
    this.takesWordAt = takesWordAt;
  }

  /** The value at an offset: a quotation, or the longest run of words that is known to be one. */
  knownValue(from: number): Part | undefined {
    const { reader, target } = this;
    const quotation = this.quotation(from);
    if (quotation) return this.holds(quotation) ? quotation : undefined;
    for (const to of this.endsFrom(from).reverse()) {
      const piece = leaf(/\s/.test(reader.text.slice(from, to)) ? 'Words' : 'Bare', from, to);
      if (this.holds(piece) || (to === from + 1 && reader.text[from] === '*' && takesRanges(target)))
        return piece;
    }
    return undefined;
  }

  holds(piece: Part): boolean {
    const source = this.reader.source(piece);
    const parts =
      piece.name === 'Quoted' ? decodeQuoted(source).parts : decodeBare(source.replace(/\s+/g, ' '));
    return isValue(this.target, parts.join('*'), this.reader.settings);
  }

  private quotation(from: number): Part | undefined {
    const to = this.reader.scanner.phraseEnd(from);
    return to === NOT_FOUND || to > this.limit ? undefined : leaf('Quoted', from, to);
  }

  private endsFrom(from: number): number[] {
    const { text } = this.reader;
    const isNumber = fieldOf(this.target)?.kind === 'number';
    const last = Math.min(this.limit, from + longestValue(this.target));
    const ends: number[] = [];
    for (let index = from + 1; index <= last && ends.length < MOST_ENDS; index++) {
      VALUE_END.lastIndex = index;
      if (isSpace(text.charCodeAt(index - 1))) continue;
      if (isQuoteMark(text.charCodeAt(index - 1))) break;
      if (index < this.limit && !VALUE_END.test(text)) continue;
      ends.push(index);
      // Whether a comma is a number's own is decided with the whole list in view.
      if (isNumber && /^[,，]\d/.test(text.slice(index, index + 2))) break;
      if (!isSpace(text.charCodeAt(index))) continue;
      const word = wordAt(text, this.reader.scanner.spacesEnd(index));
      // In `price:(100 200)` each number stands for itself.
      const isNeighbour = isNumber && this.place !== 'filter' && /^\d\d/.test(text.charAt(index - 1) + word);
      if (isNeighbour || !continuesValue(this.target, word)) break;
    }
    return ends;
  }

  /** A value that is not known to be one, where a comma or a list's brackets say that it is. */
  private otherValue(from: number): Part | undefined {
    const { reader, target } = this;
    const field = fieldOf(target);
    if (from >= this.limit || !this.takesWordAt(from)) return undefined;
    const to = Math.min(reader.scanner.wordEnd(from, 'element'), this.limit);
    const piece = this.quotation(from) ?? (to > from ? leaf('Bare', from, to) : undefined);
    if (!piece || from < this.ownEnd) return piece;
    // `title:hello, world` is prose, but `from:ann, bob` is a list.
    if (takesAnyText(target))
      return isSearchedText(reader, target) && piece.name === 'Bare' ? undefined : piece;
    // The typo in `status:open, closd` is an error, and no word to search for.
    const isTypo = field?.kind === 'enum' && shownValuesOf(field).nearest(reader.source(piece)) !== undefined;
    return isTypo ? piece : undefined;
  }

  private mark(name: PartName, pattern: RegExp, from: number): [mark: Part, next: number] | undefined {
    pattern.lastIndex = from;
    const [all, first, second] = pattern.exec(this.reader.text) ?? [];
    if (all === undefined) return undefined;
    const mark = first ?? second ?? '';
    const start = from + all.indexOf(mark);
    return start + mark.length > this.limit
      ? undefined
      : [leaf(name, start, start + mark.length), from + all.length];
  }

  /** The second comparison of `>1 and <5`, with its connective and value. */
  private secondBound({ to }: Part): Part[] | undefined {
    const [connective, after = to] = this.mark('And', CONNECTIVE, to) ?? [];
    const [comparison, next] = this.mark('Comparison', COMPARISON, after) ?? [];
    const isOwn = comparison && (this.place === 'filter' || comparison.from < this.ownEnd);
    const value = isOwn && next !== undefined && this.knownValue(next);
    if (!value) return undefined;
    if (!connective) return [comparison, value];
    return [
      /or/i.test(this.reader.source(connective)) ? { ...connective, name: 'Or' } : connective,
      comparison,
      value,
    ];
  }

  /** The next separator with its value. One that may end a filter, as in `8+` or `a,`, can come alone. */
  next(pieces: readonly Part[], last: Part): Part[] | undefined {
    const { reader, target, place } = this;
    const { op } = this.operator;
    const followed = (
      found: [Part, number] | undefined,
      read = (from: number) => this.knownValue(from),
    ): Part[] | undefined => {
      const value = found && found[1] < this.limit && read(found[1]);
      return value ? [found[0], value] : undefined;
    };
    const comma = this.mark('Comma', COMMA, last.to);
    if (isComparison(op)) {
      const isInNumber = comma?.[1] === last.to + 1 && fieldOf(target)?.kind === 'number';
      const hasSecond = pieces.some(({ name }) => name === 'Comparison');
      return (isInNumber ? followed(comma) : undefined) ?? (hasSecond ? undefined : this.secondBound(last));
    }
    if (op !== 'match' && op !== 'eq') return undefined;

    if (takesRanges(target) && !takesAnyText(target) && !/Dots|To/.test(pieces.at(-2)?.name ?? '')) {
      const dots = this.mark('Dots', DOTS, last.to);
      const range = followed(dots) ?? followed(this.mark('Dots', TO, last.to));
      const open = dots ?? this.mark('Dots', AND_UP, last.to);
      if (range ?? open) return range ?? (open && [open[0]]);
    }
    const isOwn = (found: [Part, number] | undefined): boolean =>
      place !== 'group' || !found || found[1] < this.ownEnd;
    const anyValue = (from: number): Part | undefined => this.knownValue(from) ?? this.otherValue(from);
    if (comma) {
      const isProse = fieldOf(target)?.kind === 'text' && reader.text[comma[0].from] !== ',';
      const isPlain = takesAnyText(target) && !reader.settings.rules.punctuation && last.name !== 'Quoted';
      if (isProse || (isPlain && place !== 'list')) return undefined;
      return (isOwn(comma) ? followed(comma, anyValue) : undefined) ?? [comma[0]];
    }
    if (place === 'list')
      return followed(this.mark('Comma', OR, last.to) ?? this.mark('Comma', SPACES, last.to), anyValue);
    if (fieldOf(target)?.kind === 'custom') return undefined;
    // SQL's `tag = 'a' or 'b'`
    if (op === 'eq' && reader.text[last.from] === "'" && place === 'filter' && takesAnyText(target))
      return followed(this.mark('Comma', OR, last.to), (from) =>
        this.takesWordAt(from) ? this.quotation(from) : undefined,
      );
    if (!this.holds(last)) return undefined;
    const bar = this.mark('Comma', BAR, last.to) ?? this.mark('Comma', OR, last.to);
    const alternative = isOwn(bar) ? followed(bar) : undefined;
    // Quotes give the literal reading of `status:open OR "closed"`.
    return (alternative?.[1]?.name === 'Quoted') === (last.name === 'Quoted') ? alternative : undefined;
  }

  /** The longest run of pieces after a first value that `fits`. */
  cut(first: Part, fits: (end: number) => boolean): Part[] | undefined {
    const pieces = [first];
    let count = fits(first.to) ? 1 : 0;
    for (let last = first, more; (more = this.next(pieces, last));) {
      last = more.at(-1) as Part;
      // A comma may end the filter, if what follows it turns out to be no whole value.
      const separator = more[0] as Part;
      if (/^[,，]$/.test(this.reader.source(separator)) && fits(separator.to)) count = pieces.length + 1;
      pieces.push(...more);
      if (fits(last.to)) count = pieces.length;
      if (more.length === 1) break;
    }
    return count > 0 ? pieces.slice(0, count) : undefined;
  }
}

/** How far values may run on. */
interface Reach {
  ownEnd: number;
  limit: number;
  /** Whether what starts here would otherwise be a plain word or phrase. */
  takesWordAt(from: number): boolean;
}

function wordAt(text: string, from: number): string {
  return /^\S*/.exec(text.slice(from, from + 40))?.[0] ?? '';
}

function isConnecting({ name }: Part): boolean {
  return name === 'Sign' || name === 'And' || name === 'Or' || name === 'Not';
}

function endsValues({ name }: Part): boolean {
  return (
    name === 'Filter' || name === 'Unknown' || name === 'Presence' || name === 'Inverted' || name === 'Close'
  );
}

/** The parts after a filter, as far as its values could reach. It is moved along a list of parts once. */
class Neighbours {
  private readonly parts: readonly Part[];
  private index = 0;
  private stop = 0;

  constructor(parts: readonly Part[]) {
    this.parts = parts;
  }

  /** The end of the last part after an index that is no filter. */
  limitAfter(index: number): number {
    const { parts } = this;
    this.index = index;
    this.stop = Math.max(this.stop, index + 1);
    while (this.stop < parts.length && !endsValues(parts[this.stop] as Part)) this.stop++;
    return (parts[this.stop - 1] as Part).to;
  }

  /** The first part that ends at or after an offset. */
  reaching(offset: number): Part | undefined {
    const { parts } = this;
    while (this.index > 0 && (parts[this.index - 1] as Part).to >= offset) this.index--;
    while (this.index < parts.length && (parts[this.index] as Part).to < offset) this.index++;
    return parts[this.index];
  }
}

/** The part that could continue a filter: the next, unless that is a filter or leads to one. */
function continuation(parts: readonly Part[], index: number): Part | undefined {
  const next = parts[index + 1];
  if (!next || endsValues(next)) return undefined;
  const after = isConnecting(next) ? parts[index + 2] : next;
  return after && !endsValues(after) ? next : undefined;
}

function isSimple(reader: Reader, { children }: Part, start: number): boolean {
  const value = children.at(-1) as Part;
  const before = children.at(-2);
  if (before && children.length > start + 1) {
    const isUsual =
      before.name === 'Colon' || (before.name === 'Comparison' && /^[<>=]+$/.test(reader.source(before)));
    if (!isUsual) return false;
  }
  return value.name === 'Quoted' || (value.name === 'Bare' && SIMPLE_VALUE.test(reader.source(value)));
}

/** The values of `tag:red|blue`. One with a digit, such as `auth0|123`, is an id. */
function splitAtBars(reader: Reader, target: KeyTarget, value: Part): Part[] | undefined {
  const source = reader.source(value);
  if (!isTextual(fieldOf(target)) || !/^[\p{L}*-]+(?:(?:\|\|?|;)[\p{L}*-]+)+$/u.test(source))
    return undefined;
  return Array.from(source.matchAll(/([|;]+)|[^|;]+/g), ({ 0: piece, 1: bar, index }) =>
    leaf(bar ? 'Comma' : 'Bare', value.from + index, value.from + index + piece.length),
  );
}

/** A filter, or a member of its brackets, with all the values that belong to it. */
function continued(
  reader: Reader,
  run: Run,
  parts: readonly Part[],
  index: number,
  neighbours: Neighbours,
): Part {
  const part = parts[index] as Part;
  const { children } = part;
  const isMember = part.name === 'Member';
  const start = isMember ? 0 : 1;
  const next = continuation(parts, index);
  const simple = isSimple(reader, part, start);
  if (simple && !next) return part;

  const target = isMember ? run.owner?.target : filterTarget(reader, run.scope, part);
  if (!target) return part;
  if (simple && next) {
    const word = wordAt(reader.text, next.from);
    if (!JOINING_WORD.test(word) && !continuesValue(target, word)) return part;
  }
  let end = start;
  while (end < children.length && isOperatorPart(children[end] as Part)) end++;
  const pieces = children.slice(end);
  if (!pieces[0] || pieces.some(({ name }) => !/^(Bare|Quoted|Bound|To|Comma|Dots)$/.test(name))) return part;

  const written = end > start ? (children[end - 1] as Part) : undefined;
  const inherited = isMember && run.owner ? run.owner.operator : impliedOperator(target);
  const operator = written?.name === 'Comparison' ? readOperator(reader.source(written)) : inherited;
  if (operator.op === 'regex' || operator.op === 'custom' || operator.pattern) return part;
  const cutter = new ValueCutter(reader, { target, operator }, isMember ? 'group' : 'filter', {
    ownEnd: part.to,
    limit: neighbours.limitAfter(index),
    takesWordAt(from) {
      const at = neighbours.reaching(from + 1);
      if (at?.name === 'Word') return !wordTarget(run.scope, reader.source(at));
      return at === part || at?.name === 'Phrase';
    },
  });
  const fits = (to: number): boolean => to >= part.to && neighbours.reaching(to)?.to === to;
  const withPieces = (kept: number, cut: readonly Part[]): Part => ({
    ...part,
    to: (cut.at(-1) as Part).to,
    children: [...children.slice(0, kept), ...cut],
  });

  // `status:not started` and `grade:-a` may be values as they stand.
  const whole = operator.op === 'match' && written?.name === 'Comparison' && cutter.knownValue(written.from);
  const signed = whole && whole.to > pieces[0].from && cutter.cut(whole, fits);
  if (signed) return withPieces(end - 1, signed);

  // The grammar's own cuts stand where any text is a value, and between the bounds of `between`.
  const isOpen = takesAnyText(target);
  const keepsCuts = isOpen || pieces[0].name === 'Bound' || pieces[0].name === 'Dots';
  const at = keepsCuts ? children.findLastIndex(({ name }) => name === 'Bare' || name === 'Quoted') : end;
  const own = children[at];
  if (!own || at < end) return part;
  const isWhole =
    pieces.length === 1 && (fieldOf(target)?.kind === 'custom' || !reader.settings.rules.punctuation);
  const known = isWhole && cutter.holds(own) ? own : cutter.knownValue(own.from);
  const cut =
    (known && cutter.cut(known, fits)) ??
    (isOpen
      ? ((own.to === part.to ? splitAtBars(reader, target, own) : undefined) ?? cutter.cut(own, fits))
      : undefined);
  return cut ? withPieces(at, cut) : part;
}

/** In the brackets of a key with no order, `≥` and `＜` are text. */
function withoutWideComparison(reader: Reader, { owner }: Run, part: Part): Part[] {
  const [comparison, ...rest] = part.children;
  const isText =
    comparison?.name === 'Comparison' &&
    WIDE_COMPARISON.test(reader.source(comparison)) &&
    !takesOperator(fieldOf(owner?.target), { op: 'gt' });
  if (!isText) return [part];
  const member = ({ from, to }: Span, children: Part[]): Part => ({ name: 'Member', from, to, children });
  const sign = leaf('Bare', comparison.from, comparison.to);
  if (!rest[0] || rest[0].from === sign.to) return [member(part, [sign, ...rest])];
  return [member(sign, [sign]), member({ from: rest[0].from, to: part.to }, rest)];
}

/** The parts of a run, with each filter merged with the words that continue it. */
export function withContinuedValues(reader: Reader, run: Run, given: readonly Part[]): readonly Part[] {
  if (!run.scope) return given;
  const parts = run.owner ? given.flatMap((part) => withoutWideComparison(reader, run, part)) : given;
  const neighbours = new Neighbours(parts);
  const merged: Part[] = [];
  for (let index = 0, end = 0; index < parts.length; index++) {
    let part = parts[index] as Part;
    if (part.to <= end) continue;
    if (part.name === 'Filter' || part.name === 'Member')
      part = continued(reader, run, parts, index, neighbours);
    merged.push(part);
    end = part.to;
  }
  return merged;
}

/** The values and separators in a list's brackets. With no commas, spaces part the values: `[s m l]`. */
export function piecesOfList(
  reader: Reader,
  head: { target: KeyTarget; operator: Operator },
  inner: readonly Part[],
): Part[] {
  const hasCommas = inner.some(({ name }) => name === 'Comma');
  const [first, limit = 0] = [inner[0], inner.at(-1)?.to];
  if (first && reader.settings.schema && !(hasCommas && takesAnyText(head.target))) {
    const reach = { ownEnd: limit, limit, takesWordAt: () => takesAnyText(head.target) };
    const cutter = new ValueCutter(reader, head, 'list', reach);
    const cut = cutter.cut(cutter.knownValue(first.from) ?? first, (to) => to === limit);
    if (cut) return cut;
  }
  const pieces: Part[] = [];
  for (const piece of inner) {
    const last = pieces.at(-1);
    const isNextWord = /Bare|Words|Quoted/.test(last?.name ?? '') && /Bare|Quoted/.test(piece.name);
    if (last && isNextWord && hasCommas && last.name !== 'Quoted' && piece.name === 'Bare')
      pieces[pieces.length - 1] = leaf('Words', last.from, piece.to);
    else if (isNextWord && !hasCommas) pieces.push(leaf('Comma', piece.from, piece.from), piece);
    else pieces.push(piece);
  }
  return pieces;
}

import { isQuoteMark, isSpace } from '../../../grammar/characters.js';
import { decodeBare, decodeQuoted } from '../../../grammar/decode.js';
import type { Operator } from '../../../grammar/operators.js';
import { NOT_FOUND } from '../../../grammar/scanner.js';
import type { ResolvedKey } from '../../schema/keys.js';
import { shownValuesOf } from '../../schema/values/listed.js';
import { fieldOf, isSearchedText } from './allow.js';
import { isComparison } from './condition.js';
import { leaf, type Part, type PartName } from './parts.js';
import type { Reader } from './reader.js';
import { continuesValue, isValue, longestValue, takesAnyText, takesRanges } from './vocabulary.js';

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
export class ValueCutter {
  private readonly reader: Reader;
  private readonly target: ResolvedKey;
  private readonly operator: Operator;
  private readonly place: Place;
  /** The end of what the grammar gave to the filter. */
  private readonly ownEnd: number;
  /** Nothing past this can be taken. */
  private readonly limit: number;
  private readonly takesWordAt: (from: number) => boolean;

  constructor(
    reader: Reader,
    { target, operator }: { target: ResolvedKey; operator: Operator },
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
      if (isNumber && /[,，]/.test(text.charAt(index))) break;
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

/** The word that starts here, or enough of it to look it up. */
export function wordAt(text: string, from: number): string {
  return /^\S*/.exec(text.slice(from, from + 40))?.[0] ?? '';
}

import * as char from './characters.js';
import { decodeKey } from './decode.js';
import type { KeyTraits } from './lexicon.js';
import { OperatorScanner, type FoundOperator } from './operator-scanner.js';
import { NOT_FOUND } from './scanner.js';

/** The first token of a filter, or of what would be one if the schema had its key. */
export interface FilterStart {
  /** `unknown` is searched as text. `presence` is the `has:` of `has:tag`, and `inverted` the `5` of `5 > price`. */
  kind: 'key' | 'unknown' | 'presence' | 'inverted';
  end: number;
  /** Set for a declared key. */
  traits?: KeyTraits | undefined;
  operator: FoundOperator;
  /** Where the key ends, if it is not the first token. */
  keyEnd?: number;
}

export const CONNECTIVE = /^(and|or|not)$/i;
const PRESENCE = /^(has|no|_?(exists|missing)_?)$/i;
/** Longer than any key that a person would mistype, and than any value before its key. */
const LONGEST_TOKEN = 64;

/** Decides whether a filter starts at an offset, which depends on the schema and on the tokens after the first. */
export class KeyScanner extends OperatorScanner {
  /** The filter being tokenized. Lezer reuses no part of a filter's start, so its next tokens can rely on this. */
  filter: FilterStart | undefined;
  /** Where the last token of that filter's operator ended. */
  valueFrom = NOT_FOUND;
  /** How many brackets are open. */
  depth = 0;
  maxDepth = 0;

  /** Forgets the last text. A parse is synchronous and calls none of the app's code, so none overlaps another. */
  start(maxDepth: number): void {
    this.depth = 0;
    this.maxDepth = maxDepth;
    this.valueFrom = NOT_FOUND;
    this.searches = undefined;
  }

  /** The end of `and`, `or` or `not`, which a bracket or a quote may follow directly. */
  connectiveEnd(from: number): number {
    const end = this.lettersEnd(from, 3);
    const next = this.nextAt(end);
    if (end < from + 'or'.length || char.isAsciiLetter(next)) return NOT_FOUND;
    const isWhole = char.isBoundary(next) || char.isOpener(next) || next === char.QUOTE;
    return isWhole && CONNECTIVE.test(this.slice(from, end)) ? end : NOT_FOUND;
  }

  /** The start of the filter here, if there is one. */
  filterAt(from: number): FilterStart | undefined {
    const { lexicon } = this;
    const bareEnd = this.bareKeyEnd(from);
    const end = bareEnd === NOT_FOUND ? this.quotedKeyEnd(from) : bareEnd;
    if (end === NOT_FOUND)
      return lexicon.hasSchema
        ? (this.oddKeyAt(from) ?? this.invertedAt(from) ?? this.oddUnknownKeyAt(from))
        : undefined;
    if (end <= from + 'and'.length && end === this.connectiveEnd(from)) return this.oddKeyAt(from);
    if (!lexicon.hasSchema) return this.anyKeyAt(end, end === bareEnd);

    const name = decodeKey(this.slice(from, end));
    const traits = lexicon.traitsOf(name);
    const found = (traits?.values === 'record' && this.recordKeyAt(from)) || this.keyBefore(end, traits);
    if (found) return found;
    const other = this.oddKeyAt(from) ?? (end === bareEnd ? this.sortAt(name, end) : this.invertedAt(from));
    if (other) return other;
    const operator = traits ? undefined : this.operatorAfter(end);
    if (!operator)
      return end === bareEnd && !char.isBoundary(this.at(end)) ? this.oddUnknownKeyAt(from) : undefined;
    return this.presenceAt(name, operator) ?? this.unknownKeyAt(name, end, end === bareEnd, operator);
  }

  private keyBefore(end: number, traits: KeyTraits | undefined): FilterStart | undefined {
    const operator = traits && this.operatorAfter(end, traits);
    return operator && { kind: 'key', end, traits, operator };
  }

  /** With no schema to say that `life` is no key, `life is good` has to be told from `read is true`. */
  private isProse({ kind, end }: FoundOperator, isBare: boolean): boolean {
    return kind === 'is' && isBare && !/^(true|false|null)$/.test(this.wordAt(this.spacesEnd(end)));
  }

  private anyKeyAt(end: number, isBare: boolean): FilterStart | undefined {
    const operator = this.operatorAfter(end);
    if (!operator || this.isProse(operator, isBare)) return undefined;
    const { punctuation, namedOperators } = this.lexicon.rules;
    const isSymbol =
      !char.isAsciiLetter(this.at(operator.from)) && !char.isAsciiLetter(this.at(operator.end - 1));
    const isRead =
      !operator.isForeign ||
      (operator.kind === 'in' || operator.kind === 'between' ? namedOperators : isSymbol && !punctuation);
    return isRead ? { kind: 'key', end, operator } : undefined;
  }

  private unknownKeyAt(
    name: string,
    end: number,
    isBare: boolean,
    operator: FoundOperator,
  ): FilterStart | undefined {
    const { lexicon } = this;
    const isSpaced = operator.from > this.visibleFrom(end);
    const isNative = !operator.isForeign;
    // `this is fine` and `a > b` are words, but `prcie > 5` is a typo.
    const isFilter =
      (isNative && (isSpaced ? !isBare || operator.kind === 'colon' : lexicon.unknownKeysAreFilters)) ||
      (!this.isProse(operator, isBare) && lexicon.isNearKey(name));
    if (isFilter) return { kind: 'key', end, operator };
    // In KQL, anything before `> 5` is meant as a key.
    const compares =
      lexicon.rules.spacedColon &&
      char.isAmong(this.at(operator.from), '<>') &&
      char.isDigit(this.at(this.spacesEnd(operator.end)));
    return isNative && (!isSpaced || compares) ? { kind: 'unknown', end, operator } : undefined;
  }

  /** An undeclared key with special characters: `@timestmp > now`, `http.*:500`, `count():>5`. */
  private oddUnknownKeyAt(from: number): FilterStart | undefined {
    const first = this.at(from);
    if (char.isSign(first) || char.isAmong(first, '({,&;|') || char.isBoundary(first)) return undefined;
    let end = from;
    let isOdd = false;
    for (let code, depth = 0; !char.isAmong((code = this.at(end)), ':<>=!~"') && !char.isSpace(code); end++) {
      if (code === char.END || code === char.BACKSLASH || end - from > LONGEST_TOKEN) return undefined;
      if (char.isAsciiLetter(code)) continue;
      isOdd = true;
      if (char.isOpener(code)) depth++;
      else if (char.isCloser(code) && depth-- === 0) return undefined;
    }
    const operator = isOdd ? this.operatorAfter(end) : undefined;
    if (!operator || operator.isForeign || this.isProse(operator, true)) return undefined;
    const name = this.slice(from, end);
    if (!name.includes('*') && this.lexicon.isNearKey(name)) return { kind: 'key', end, operator };
    const hasValue = operator.kind === 'colon' && !char.isBoundary(this.at(operator.end));
    if (!hasValue || operator.from > end || !/\*|[\])]$/.test(name)) return undefined;
    const isError = this.lexicon.unknownKeysAreFilters || name.includes('*');
    return { kind: isError ? 'key' : 'unknown', end, operator };
  }

  private quotedKeyEnd(from: number): number {
    if (this.at(from) !== char.OPEN_SQUARE) return this.quoteEnd(from);
    const end = this.lexicon.rules.namedOperators ? this.quoteEnd(from + 1) : NOT_FOUND;
    return end !== NOT_FOUND && this.at(end) === char.CLOSE_SQUARE ? end + 1 : NOT_FOUND;
  }

  /** A declared key with special characters. */
  private oddKeyAt(from: number): FilterStart | undefined {
    const { oddKeys } = this.lexicon;
    for (const length of oddKeys.lengths) {
      const end = from + length;
      if (char.isAsciiLetter(this.at(end)) || this.at(end - 1) === char.END || char.isBlank(this.at(end - 1)))
        continue;
      const name = this.slice(from, end);
      const found = oddKeys.has(name) && this.keyBefore(end, this.lexicon.traitsOf(name));
      if (found) return found;
    }
    return this.recordKeyAt(from) ?? this.sqlKeyAt(from);
  }

  /** A declared key as SQL quotes it: in backticks or square brackets. */
  private sqlKeyAt(from: number): FilterStart | undefined {
    const opener = this.at(from);
    if (!this.lexicon.hasSchema || (opener !== char.BACKTICK && opener !== char.OPEN_SQUARE))
      return undefined;
    const closer = opener === char.BACKTICK ? opener : char.CLOSE_SQUARE;
    let end = from + 1;
    while (end - from < LONGEST_TOKEN && this.at(end) !== closer) end++;
    const traits = this.at(end) === closer ? this.lexicon.traitsOf(this.slice(from + 1, end)) : undefined;
    return this.keyBefore(end + 1, traits);
  }

  /** A record's key with a name: `labels.k8s.io/name`, `tags[os]`, `tags."first name"` or the `tags:os` of `tags:os=x`. */
  private recordKeyAt(from: number): FilterStart | undefined {
    const { recordKeys } = this.lexicon;
    const length = recordKeys.lengths.find(
      (one) => char.isAmong(this.at(from + one), '.[:') && recordKeys.has(this.slice(from, from + one)),
    );
    if (!length) return undefined;
    const mark = this.at(from + length);
    const start = from + length + 1;
    let end = this.quoteEnd(start);
    if (end === NOT_FOUND) for (end = start; char.continuesName(this.at(end));) end++;
    const name = decodeKey(this.slice(start, end));
    if (mark === char.OPEN_SQUARE ? this.at(end++) !== char.CLOSE_SQUARE : end === start && mark !== char.DOT)
      return undefined;
    return this.keyBefore(end, this.lexicon.traitsOf(`${this.slice(from, from + length)}.${name}`));
  }

  /** `order by date`, where the key can be sorted by. */
  private sortAt(name: string, end: number): FilterStart | undefined {
    if (name.length > 'order'.length || !/^(order|sort)$/i.test(name)) return undefined;
    const from = this.spacesEnd(end);
    const traits = this.lexicon.traitsOf('sort');
    if (traits?.values !== 'sort' || this.wordAt(from) !== 'by') return undefined;
    const operator: FoundOperator = { kind: 'comparison', from, end: from + 'by'.length, isForeign: true };
    const key = this.spacesEnd(operator.end);
    const isSortable = this.traitsAt(key, this.wordEnd(key, 'element'))?.sortable;
    return isSortable ? { kind: 'key', end, traits, operator } : undefined;
  }

  private traitsAt(from: number, end: number): KeyTraits | undefined {
    const source = this.slice(from, end);
    return this.lexicon.traitsOf(source) ?? this.lexicon.traitsOf(decodeKey(source));
  }

  private presenceAt(name: string, operator: FoundOperator): FilterStart | undefined {
    if (operator.kind !== 'colon' || operator.isForeign || !PRESENCE.test(name)) return undefined;
    const key = this.spacesEnd(operator.end);
    const quoteEnd = this.quoteEnd(key);
    const keyEnd = quoteEnd === NOT_FOUND ? this.wordEnd(key, 'word') : quoteEnd;
    const values = this.traitsAt(key, keyEnd)?.values;
    const isField = values
      ? values !== 'shortcut' && values !== 'sort'
      : key === operator.end && this.lexicon.isNearKey(this.slice(key, keyEnd));
    return isField && keyEnd > key ? { kind: 'presence', end: key, operator, keyEnd } : undefined;
  }

  private invertedAt(from: number): FilterStart | undefined {
    let end = this.quoteEnd(from);
    if (end === NOT_FOUND) {
      if (!char.isDigit(this.at(char.isAmong(this.at(from), '-$€£') ? from + 1 : from))) return undefined;
      for (end = from + 1; !char.isBoundary(this.at(end)) && this.symbolEnd(end) === NOT_FOUND; end++)
        if (end - from > LONGEST_TOKEN || char.isOpener(this.at(end))) return undefined;
    }
    const start = this.spacesEnd(end);
    const operatorEnd = this.orderSymbolEnd(start);
    if (operatorEnd === NOT_FOUND) return undefined;
    const key = this.spacesEnd(operatorEnd);
    const keyEnd = this.bareKeyEnd(key);
    const isWhole =
      keyEnd !== NOT_FOUND && (char.isBoundary(this.at(keyEnd)) || char.isAmong(this.at(keyEnd), '<>'));
    const traits = isWhole ? this.traitsAt(key, keyEnd) : undefined;
    const isQuoted =
      char.opensQuote(this.at(from)) && traits?.values !== 'shortcut' && traits?.values !== 'sort';
    if (!traits || !(traits.ordered || isQuoted)) return undefined;
    const operator: FoundOperator = { kind: 'comparison', from: start, end: operatorEnd, isForeign: true };
    return { kind: 'inverted', end, operator, keyEnd };
  }

  /** The end of a comparison that is not a regex's. */
  orderSymbolEnd(from: number): number {
    const end = this.symbolEnd(from);
    return end === NOT_FOUND || this.slice(from, end).includes('~') ? NOT_FOUND : end;
  }

  /** The start of the filter here, after any signs. */
  private signedFilterAt(from: number): FilterStart | undefined {
    let start = from;
    while (char.isSign(this.at(start))) start = this.visibleFrom(start + 1);
    const found = this.filterAt(start);
    return found?.kind === 'unknown' ? undefined : found;
  }

  /** Whether a declared key and a symbol start here, which is a filter even where a value could stand. */
  isPlainFilterAt(from: number): boolean {
    if (!this.lexicon.hasSchema) return false;
    const end = this.bareKeyEnd(from);
    const isKey = end !== NOT_FOUND && this.at(end) !== char.COMMA;
    const found = (isKey && this.keyBefore(end, this.traitsAt(from, end))) || this.oddKeyAt(from);
    return found !== undefined && !char.isAsciiLetter(this.at(found.operator.from));
  }

  /** The quotation in `director:"Steven Spielberg rating:>8` ends before the filter, and before what leads to it. */
  protected override unclosedEnd(from: number, to: number): number {
    if (!this.lexicon.hasSchema) return to;
    for (let index = from, end = from; index < to;) {
      let start = index;
      while (char.isSign(this.at(start)) || char.isOpener(this.at(start))) start++;
      if (index > from && this.isPlainFilterAt(start)) return end;
      const isConnective =
        index > from && /^(AND|OR|NOT)$/.test(this.slice(index, this.connectiveEnd(index)));
      for (index = start; index < to && !char.isSpace(this.at(index));) index++;
      if (!isConnective) end = index;
      index = this.spacesEnd(index);
    }
    return to;
  }

  /** Whether a `&`, `;`, `|` or `,` stands before a filter, as in `tag=a&status=open`. */
  override joinsFilterAt(from: number, maySpace = false): boolean {
    const code = this.at(from);
    if (code !== char.AMPERSAND && code !== char.SEMICOLON && code !== char.PIPE && code !== char.COMMA)
      return false;
    const isDoubled = this.at(from + 1) === code && (code === char.AMPERSAND || code === char.PIPE);
    const end = from + (isDoubled ? 2 : 1);
    const next = maySpace ? this.spacesEnd(end) : end;
    return this.isPlainFilterAt(char.isSign(this.at(next)) ? next + 1 : next);
  }

  /** Whether a sign that is otherwise a plain character stands before a filter, as in KQL's `-(tag:a)`. */
  negatesFilter(from: number): boolean {
    const code = this.at(from);
    if ((this.lexicon.rules.punctuation && code < 0x80) || !char.isSign(code)) return false;
    let start = this.visibleFrom(from + 1);
    while (this.at(start) === char.OPEN_PAREN) start = this.spacesEnd(start + 1);
    return !char.isSign(this.at(start)) && this.signedFilterAt(start) !== undefined;
  }

  /** Whether a full-width bracket here is part of a word, as in `（株）日立`. */
  opensWord(from: number): boolean {
    if (this.at(from) !== char.OPEN_PAREN || this.slice(from, from + 1) === '(') return false;
    let index = from + 1;
    while (!char.isBoundary(this.at(index)) && !char.isOpener(this.at(index))) index++;
    return char.isCloser(this.at(index)) && !char.isBoundary(this.nextAt(index + 1));
  }

  /** Whether a value can start here after a space. In `from: label:work` none does. */
  valueAt(from: number): boolean {
    if (char.isBoundary(this.at(from)) || this.signedFilterAt(from)) return false;
    if (/^(\||&&)/.test(this.slice(from, from + 2))) return false;
    const end = this.connectiveEnd(from);
    if (end === NOT_FOUND) return true;
    if (!this.lexicon.rules.softConnectives || !/[a-z]/.test(this.slice(from, end))) return false;
    const next = this.spacesEnd(end);
    return !char.isOpener(this.at(next)) && !this.signedFilterAt(next);
  }

  /** With no schema, whether this operator is followed by `{inner:…`. */
  nestsAfter({ kind, end }: FoundOperator): boolean {
    const brace = this.spacesEnd(end);
    if (kind !== 'colon' || this.at(brace) !== char.OPEN_BRACE || this.rangeOpenEnd(brace) !== NOT_FOUND)
      return false;
    if (this.lexicon.rules.anyKeyNests) return true;
    let first = this.spacesEnd(brace + 1);
    for (;;) {
      if (this.wordAt(first) === 'not') first = this.spacesEnd(first + 'not'.length);
      else if (this.at(first) === char.OPEN_PAREN || char.isSign(this.at(first)))
        first = this.spacesEnd(first + 1);
      else return this.signedFilterAt(first) !== undefined;
    }
  }

  /** The end of an unquoted value. In KQL it takes in the plain words after it. */
  bareValueEnd(from: number): number {
    if (!this.lexicon.rules.valuesTakeWords) return this.wordEnd(from, 'element');
    for (let end = this.wordEnd(from, 'value'); ;) {
      const next = this.spacesEnd(end);
      const isPlain = !char.isOpener(this.at(next)) && this.quoteEnd(next) === NOT_FOUND;
      if (next === end || !isPlain || !this.valueAt(next) || this.joinsFilterAt(next, true)) return end;
      const unknown = this.filterAt(next);
      if (unknown && unknown.operator.from === this.visibleFrom(unknown.end)) return end;
      end = this.wordEnd(next, 'value');
    }
  }
}

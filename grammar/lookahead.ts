import * as char from './characters.js';
import { decodeKey } from './decode.js';
import type { KeyKind, Lexicon } from './lexicon.js';
import { NOT_FOUND, Scanner } from './scanner.js';

export interface Found<Kind> {
  kind: Kind;
  end: number;
}

type OperatorKind = 'colon' | 'symbol' | 'word' | 'is' | 'postfix' | 'in' | 'between';

/** A key, by what follows it. */
export type FoundKey = Found<KeyKind | 'list' | 'between' | 'unknown'>;

export const CONNECTIVE = /^(and|or|not)$/i;
// In `path=~/x` the tilde is the value's.
const SYMBOL = /^(!?===?|<>|[=!]~(?=[\s"'])|[<>]=?|=|~?!=|~=|[≠≤≥≦≧])/;
const BOOLEAN_WORD = /^(true|false)$/;
const INNER_BRACKET = /(?<!\\)[[{]/;
const BETWEEN_BOUND = /^["'\d]|^\W{1,2}\d/;
/** What makes `key:(…)` a group of conditions, though it has commas. */
const CONDITION = /^([!<>=+({/]|-\D)|(^|\s)(AND|OR|or|NOT|\|+|&&)(\s|$)/;
/** The bit that makes an ASCII letter lower case. */
const LOWER_CASE = 0x20;
const LONGEST_OPERATOR_NAME = 64;

/** Decides what starts at an offset, where that takes more than one token to tell. */
export class Lookahead extends Scanner {
  readonly lexicon: Lexicon;
  /** Where a token's reading depended on distant text, and up to which offset. */
  lookaheads = new Map<number, number>();
  /** How many brackets are open. */
  depth = 0;
  maxDepth = 0;

  constructor(lexicon: Lexicon) {
    super();
    this.lexicon = lexicon;
  }

  /** Forgets the last text. A parse is synchronous and calls none of the app's code, so none overlaps another. */
  start(lookaheads: Map<number, number>, maxDepth: number): void {
    this.depth = 0;
    this.maxDepth = maxDepth;
    this.lookaheads = lookaheads;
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

  /** The short word that starts here, in lower case. It is empty if more than letters belong to it. */
  private wordAt(from: number): string {
    const end = this.lettersEnd(from, 'contains'.length);
    const next = this.nextAt(end);
    const isWhole = char.isBoundary(next) || char.isAmong(next, '({[]') || char.isQuoteMark(next);
    return isWhole ? this.slice(from, end).toLowerCase() : '';
  }

  /** The key of a filter that starts here, or of what would be one if the schema had the key. */
  keyAt(from: number): FoundKey | undefined {
    const { lexicon } = this;
    const bareEnd = this.bareKeyEnd(from);
    const end = bareEnd === NOT_FOUND ? this.quotedKeyEnd(from) : bareEnd;
    const operator = end === NOT_FOUND ? undefined : this.operatorAfter(end);
    const name = operator ? decodeKey(this.slice(from, end)) : '';
    const kind = operator && lexicon.keyKind(name);
    // With no schema to say that `life` is no key, `life is good` has to be told from `read is true`.
    const isProse =
      operator?.kind === 'is' &&
      end === bareEnd &&
      !BOOLEAN_WORD.test(this.wordAt(this.spacesEnd(operator.end)));
    if (kind) return kind === 'open' && isProse ? undefined : this.declaredKey(name, end, kind, operator);

    const odd = this.oddKeyAt(from);
    if (odd || !operator) return odd;
    const start = this.spacesEnd(end);
    // What is an operator only after a declared key or a typo of one: `in`, `between`, and in KQL `!=`.
    const needsKey =
      operator.kind === 'in' ||
      operator.kind === 'between' ||
      (lexicon.syntax === 'kql' && /!/.test(this.slice(start, operator.end)));
    if (!needsKey && start === this.visibleFrom(end))
      return { kind: lexicon.unknownKeysAreFilters ? 'plain' : 'unknown', end };
    if (!needsKey && (end !== bareEnd || operator.kind === 'colon')) return { kind: 'plain', end };
    // `this is fine` and `a > b` are words, but `prcie > 5` is a typo.
    return end === bareEnd && !isProse && lexicon.isNearKey(name) ? { kind: 'unknown', end } : undefined;
  }

  /** From a letter, the end of `word`, `OR`, `key:a1`, `key:>5` or `key:"a b"`, and of the spaces after it. */
  simpleEnd(from: number): number {
    const { lexicon } = this;
    let end = this.plainEnd(from);
    if (this.at(end) !== char.COLON) {
      if (this.operatorAfter(end) || this.oddKeyAt(from)) return NOT_FOUND;
    } else {
      if (lexicon.syntax === 'kql' || !lexicon.keyKind(this.slice(from, end))) return NOT_FOUND;
      const next = this.at(end + 1);
      const start = end + (next === char.LESS || next === char.GREATER ? 2 : 1);
      end = this.at(start) === char.QUOTE ? this.quoteEnd(start) : this.plainEnd(start);
      // An unclosed quotation keeps the spaces at its end.
      if (end === start || char.isBlank(this.at(end - 1))) return NOT_FOUND;
    }
    return char.isBoundary(this.at(end)) ? this.spacesEnd(end) : NOT_FOUND;
  }

  /** Whether the `-` here is a sign directly before a letter, and starts no key. */
  negatesWord(from: number): boolean {
    return this.lexicon.syntax !== 'kql' && char.isAsciiLetter(this.at(from + 1)) && !this.oddKeyAt(from);
  }

  private quotedKeyEnd(from: number): number {
    if (this.at(from) !== char.OPEN_SQUARE) return this.quoteEnd(from);
    const end = this.lexicon.syntax === 'expression' ? this.quoteEnd(from + 1) : NOT_FOUND;
    return end !== NOT_FOUND && this.at(end) === char.CLOSE_SQUARE ? end + 1 : NOT_FOUND;
  }

  private oddKeyAt(from: number): FoundKey | undefined {
    const { oddKeys } = this.lexicon;
    for (const length of oddKeys.lengths) {
      const isEnd = !char.isAsciiLetter(this.at(from + length)) && !char.isBlank(this.at(from + length - 1));
      const operator = isEnd ? this.operatorAfter(from + length) : undefined;
      const name = operator ? this.slice(from, from + length) : '';
      const kind = operator && oddKeys.has(name) && this.lexicon.keyKind(name);
      if (kind) return this.declaredKey(name, from + length, kind, operator);
    }
    return this.openKeyAt(from);
  }

  /** A record's key with a name that no plain key could be, as in `labels.kubernetes.io/name`. */
  private openKeyAt(from: number): FoundKey | undefined {
    const { recordKeys } = this.lexicon;
    const length = recordKeys.lengths.find(
      (one) => this.at(from + one) === char.DOT && recordKeys.has(this.slice(from, from + one)),
    );
    if (!length) return undefined;
    let end = from + length;
    while (char.continuesName(this.at(end))) end++;
    const operator = this.operatorAfter(end);
    const name = this.slice(from, end);
    const kind = operator && this.lexicon.keyKind(name);
    return kind && this.declaredKey(name, end, kind, operator);
  }

  private declaredKey(
    name: string,
    end: number,
    kind: KeyKind,
    operator: Found<OperatorKind>,
  ): FoundKey | undefined {
    const { lexicon } = this;
    if (operator.kind === 'in' || operator.kind === 'between') {
      const isProse =
        kind === 'open'
          ? lexicon.syntax !== 'expression'
          : operator.kind === 'between' && lexicon.isText(name);
      return isProse ? undefined : { kind: operator.kind === 'in' ? 'list' : 'between', end };
    }
    let value = operator.end;
    if (char.isAsciiLetter(this.at(value)) || char.isDigit(this.at(value)) || operator.kind === 'postfix')
      return { kind, end };
    if (operator.kind === 'colon') value = Math.max(value, this.symbolEnd(this.visibleFrom(value)));
    const isList =
      this.listEnd(this.spacesEnd(value), false) !== NOT_FOUND &&
      !lexicon.isText(name) &&
      !/[~<>]/.test(this.slice(end, value).replace('<>', ''));
    return { kind: isList ? 'list' : kind, end };
  }

  /** The operator after the key that ends here. */
  operatorAfter(keyEnd: number): Found<OperatorKind> | undefined {
    const from = this.spacesEnd(keyEnd);
    const spaced = from > this.visibleFrom(keyEnd);
    if (this.at(from) === char.COLON) {
      // `A::B` and `http://x` are words.
      const isWord = /^(:|\/\/)/.test(this.slice(from + 1, from + 3));
      return isWord || (spaced && this.lexicon.syntax !== 'kql')
        ? undefined
        : { kind: 'colon', end: from + 1 };
    }
    const end = this.symbolEnd(from);
    return end === NOT_FOUND ? this.operatorWordAt(from) : { kind: 'symbol', end };
  }

  private symbolEnd(from: number): number {
    if (char.isAsciiLetter(this.at(from)) || !char.isAmong(this.at(from), '<>=!~≠≤≥≦≧')) return NOT_FOUND;
    const symbol = SYMBOL.exec(String.fromCharCode(this.at(from), this.at(from + 1), this.at(from + 2)));
    // In `path=~ draft` the tilde is the whole value.
    if (
      symbol?.[0] === '=~' &&
      !char.isSpace(this.at(from - 1)) &&
      !char.opensQuote(this.at(this.spacesEnd(from + 2)))
    )
      return from + 1;
    return symbol ? from + symbol[0].length : NOT_FOUND;
  }

  private operatorWordAt(from: number): Found<OperatorKind> | undefined {
    if (!char.isAmong(this.at(from) | LOWER_CASE, this.lexicon.syntax === 'expression' ? '!bcemin' : '!bin'))
      return undefined;
    let start = this.at(from) === char.BANG ? from + 1 : from;
    let word = this.wordAt(start);
    if (word === 'not') word = this.wordAt((start = this.spacesEnd(start + word.length)));
    const end = start + word.length;
    const next = word ? this.spacesEnd(end) : end;
    // These two are operators in any syntax, but only before what no sentence holds.
    if (word === 'in') return this.listEnd(next, true) === NOT_FOUND ? undefined : { kind: word, end };
    if (word === 'between') {
      const isRange =
        BETWEEN_BOUND.test(this.slice(next, next + 3)) &&
        this.wordAt(this.spacesEnd(Math.max(next, this.boundEnd(next)))) === 'and';
      return isRange ? { kind: word, end } : undefined;
    }
    if (this.lexicon.syntax !== 'expression') return undefined;
    if (word === 'exists' || word === 'missing') return { kind: 'postfix', end };
    if (word === 'contains') return { kind: 'word', end };
    if (word !== 'is' || start > from) return undefined;
    return { kind: word, end: this.wordAt(next) === 'not' ? next + 'not'.length : end };
  }

  /** The end of `[a, b]` or `(a, b)`. Unless it is `expected`, as after `in`, only a comma makes it a list. */
  listEnd(from: number, expected: boolean): number {
    const opener = this.at(from);
    const isRound = opener === char.OPEN_PAREN;
    if (!isRound && opener !== char.OPEN_SQUARE) return NOT_FOUND;
    let isList = expected;
    let index = this.spacesEnd(from + 1);
    for (let end; (end = this.pieceEnd(index)) > index; index = this.spacesEnd(end)) {
      if (this.at(index) === char.COMMA) {
        // Outside KQL, `(a,b)` is a group that holds a list, which says the same.
        isList ||=
          !isRound ||
          this.lexicon.syntax === 'kql' ||
          char.isSpace(this.at(end)) ||
          char.isSpace(this.at(index - 1));
      } else if (this.quoteEnd(index) === NOT_FOUND) {
        const item = this.slice(index, end);
        if (/[[({][^\])}]*$/.test(item) || (!expected && (isRound ? CONDITION : / TO /i).test(item)))
          return NOT_FOUND;
      }
    }
    const isClosed = this.at(index) === (isRound ? char.CLOSE_PAREN : char.CLOSE_SQUARE);
    return isList && isClosed && char.isBoundary(this.nextAt(index + 1)) ? index + 1 : NOT_FOUND;
  }

  /** The end of the `>=` in `key:>=5`, or of the `gte:` in `key:gte:5`. */
  colonComparisonEnd(from: number): number {
    const { lexicon } = this;
    const symbolEnd = this.symbolEnd(from);
    if (lexicon.syntax === 'kql' && symbolEnd !== NOT_FOUND && /^~?!/.test(this.slice(from, symbolEnd)))
      return NOT_FOUND;
    if (lexicon.syntax !== 'expression') return symbolEnd;
    if (symbolEnd !== NOT_FOUND) return this.at(symbolEnd) === char.COLON ? symbolEnd + 1 : symbolEnd;
    const bareEnd = this.bareKeyEnd(from);
    const end = bareEnd === NOT_FOUND ? this.quoteEnd(from) : bareEnd;
    if (end === NOT_FOUND || end - from > LONGEST_OPERATOR_NAME || this.at(end) !== char.COLON)
      return NOT_FOUND;
    return lexicon.isOperator(decodeKey(this.slice(from, end))) ? end + 1 : NOT_FOUND;
  }

  /** Whether a filter starts here, after any signs. */
  private filterAt(from: number): boolean {
    let start = from;
    while (char.isSign(this.at(start))) start = this.visibleFrom(start + 1);
    const key = this.keyAt(start);
    return key !== undefined && key.kind !== 'unknown';
  }

  /** Whether a sign that is otherwise a plain character stands before a filter, as in KQL's `-(tag:a)`. */
  negatesFilter(from: number): boolean {
    const code = this.at(from);
    if ((this.lexicon.syntax !== 'kql' && code < 0x80) || !char.isSign(code)) return false;
    let start = this.visibleFrom(from + 1);
    while (this.at(start) === char.OPEN_PAREN) start = this.spacesEnd(start + 1);
    return !char.isSign(this.at(start)) && this.filterAt(start);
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
    if (char.isBoundary(this.at(from)) || this.filterAt(from)) return false;
    if (/^(\||&&)/.test(this.slice(from, from + 2))) return false;
    const end = this.connectiveEnd(from);
    if (end === NOT_FOUND) return true;
    if (this.lexicon.syntax !== 'search' || !/[a-z]/.test(this.slice(from, end))) return false;
    const next = this.spacesEnd(end);
    return !char.isOpener(this.at(next)) && !this.filterAt(next);
  }

  /** With no schema, whether the key that ends here is followed by `:{inner:…`. */
  nestsAt(keyEnd: number): boolean {
    const colon = this.spacesEnd(keyEnd);
    if (this.at(colon) !== char.COLON) return false;
    const brace = this.spacesEnd(colon + 1);
    if (this.at(brace) !== char.OPEN_BRACE || this.rangeOpenEnd(brace) !== NOT_FOUND) return false;
    if (this.lexicon.syntax === 'kql') return true;
    let first = this.spacesEnd(brace + 1);
    for (;;) {
      if (this.wordAt(first) === 'not') first = this.spacesEnd(first + 'not'.length);
      else if (this.at(first) === char.OPEN_PAREN || char.isSign(this.at(first)))
        first = this.spacesEnd(first + 1);
      else return this.filterAt(first);
    }
  }

  /** The end of an unquoted value. In KQL it takes in the plain words after it. */
  bareValueEnd(from: number): number {
    if (this.lexicon.syntax !== 'kql') return this.wordEnd(from, 'element');
    for (let end = this.wordEnd(from, 'word'); ;) {
      const next = this.spacesEnd(end);
      const isPlain = !char.isOpener(this.at(next)) && this.quoteEnd(next) === NOT_FOUND;
      if (next === end || !isPlain || !this.valueAt(next) || this.keyAt(next)) return end;
      end = this.wordEnd(next, 'word');
    }
  }

  /** Where the first bound starts, if `[x TO` or `{x TO` starts here. `[urgent]` and `{a b}` are no ranges. */
  rangeOpenEnd(from: number): number {
    const bracket = this.at(from);
    if (bracket !== char.OPEN_SQUARE && bracket !== char.OPEN_BRACE) return NOT_FOUND;
    const start = this.spacesEnd(from + 1);
    const first = this.at(start);
    // Stopping at a second bracket keeps `{{{{…` linear.
    const boundEnd = char.isOpener(first) ? NOT_FOUND : this.boundEnd(start);
    if (boundEnd === NOT_FOUND) return NOT_FOUND;
    // In `{age:[1 TO 5]}` and `{[1 TO 5] 9}` the TO is that of the inner bracket.
    if (this.quoteEnd(start) === NOT_FOUND && INNER_BRACKET.test(this.slice(start, boundEnd)))
      return NOT_FOUND;
    const word = this.spacesEnd(boundEnd);
    const wordEnd = this.lettersEnd(word, 2);
    const spelling = this.slice(word, wordEnd);
    const next = this.nextAt(wordEnd);
    if (word === boundEnd || !(char.isBoundary(next) || next === char.CLOSE_SQUARE)) return NOT_FOUND;
    // `[go to bed]` is free text, and not a range.
    const isOrdered = char.isDigit(first) || first === char.STAR || first === char.HYPHEN;
    return spelling === 'TO' || (isOrdered && spelling.toUpperCase() === 'TO') ? start : NOT_FOUND;
  }

  /** The end of one bound of a bracketed range. */
  boundEnd(from: number): number {
    const quoteEnd = this.quoteEnd(from);
    const end = quoteEnd === NOT_FOUND ? this.wordEnd(from, 'bound') : quoteEnd;
    return end > from ? end : NOT_FOUND;
  }
}

import * as char from './characters.js';
import { decodeKey } from './decode.js';
import type { KeyTraits, Lexicon } from './lexicon.js';
import { isOperatorName, isReservedName, isUsualName, operandOf, type Operand } from './operators.js';
import { NOT_FOUND, Scanner } from './scanner.js';

/** An operator after a key. */
export interface FoundOperator {
  kind: 'colon' | 'comparison' | 'is' | 'postfix' | 'in' | 'between';
  from: number;
  end: number;
  /** It is foreign syntax, and so an operator only after a declared key or a typo of one. */
  isForeign: boolean;
}

// In `path=~/x` the tilde is the value's.
const SYMBOL = /^(!?===?|<>|[=!]~(?=[\s"'])|[<>]=?|=|~?!=|~=|[≠≤≥≦≧])/;
const FOREIGN_ORDER = /^(=[<>]|[<>] =|![<>]=?)/;
const FOREIGN_COLON = /^(=>|~ |::(?=[a-z\d"]))/;
const FOREIGN_SYMBOL = /^(!:|[$*^]=)/;
const AUXILIARIES = ['is', 'not', 'does', 'doesnt'];
const ORDER_WORD = /^(over|above|after|since|under|below|before|until)$/i;
const AMOUNT_OR_DATE =
  /^(["'\d]|\W{1,2}\d|now|today|yesterday|last |this |(jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)|\w{3,6}day)/i;
/** What makes `key:(…)` a group of conditions, though it has commas. */
const CONDITION = /^([!<>=+({/]|-\D|(AND|OR|or|NOT|\|+|&&)$)/;
const LONGEST_WORD = 'begins_with'.length;
const LONGEST_OPERATOR_NAME = 64;
const MOST_WORDS_IN_BOUND = 4;

/** Finds the operator after a key, and the brackets after an operator. */
export class OperatorScanner extends Scanner {
  readonly lexicon: Lexicon;

  constructor(lexicon: Lexicon) {
    super();
    this.lexicon = lexicon;
  }

  /** The end of the short word that starts here. It is `from` if more than letters belong to the word. */
  shortWordEnd(from: number): number {
    let end = from;
    for (let code; end - from < LONGEST_WORD; end++) {
      code = this.at(end);
      const joins =
        code === char.UNDERSCORE || (code === char.APOSTROPHE && this.slice(from, end) === 'doesn');
      if (!char.isAsciiLetter(code) && !joins) break;
    }
    const next = this.nextAt(end);
    return char.isBoundary(next) || char.isAmong(next, '({[]') || char.opensQuote(next) ? end : from;
  }

  /** That word in lower case. */
  wordAt(from: number, end = this.shortWordEnd(from)): string {
    return this.slice(from, end).toLowerCase();
  }

  /** The operator after the key that ends here. `key` is given for a declared one. */
  operatorAfter(keyEnd: number, key?: KeyTraits): FoundOperator | undefined {
    const from = this.spacesEnd(keyEnd);
    const code = this.at(from);
    if (code === char.COLON) return this.colonAt(keyEnd, from, key);
    if (char.isAsciiLetter(code) || (code === char.BANG && char.isAsciiLetter(this.at(from + 1))))
      return this.wordOperatorAt(from, key);
    if (!char.isAmong(code, '<>=!~$*^≠≤≥≦≧')) return undefined;
    const foreign = key && this.foreignSymbolAt(from, key);
    if (foreign) return foreign;
    const end = this.symbolEnd(from);
    if (end === NOT_FOUND) return undefined;
    const listed = key && this.quantifierEnd(end);
    if (listed) return { kind: 'in', from, end: listed, isForeign: true };
    const isForeign = !this.lexicon.rules.punctuation && this.slice(from, end).includes('!');
    return { kind: 'comparison', from, end, isForeign };
  }

  private colonAt(keyEnd: number, from: number, key: KeyTraits | undefined): FoundOperator | undefined {
    const next = this.at(from + 1);
    // `A::B` and `http://x` are words.
    if (next === char.COLON && this.slice(from + 1, from + 2) === ':')
      return key && !key.ordered ? this.foreignSymbolAt(from, key) : undefined;
    const isAddress = next === char.SLASH && this.at(from + 2) === char.SLASH;
    if (isAddress && (!key || /https?$/i.test(this.slice(Math.max(0, keyEnd - 5), keyEnd)))) return undefined;
    const isForeign = from > keyEnd && from > this.visibleFrom(keyEnd) && !this.lexicon.rules.spacedColon;
    if (key?.ordered && char.isAmong(next, 'bB')) {
      const between = this.wordOperatorAt(from + 1, key);
      if (between?.kind === 'between') return { ...between, from };
    }
    // `price :)` is no filter.
    if (isForeign && char.isBoundary(this.at(this.spacesEnd(from + 1)))) return undefined;
    return { kind: 'colon', from, end: from + 1, isForeign };
  }

  /** Three characters in their plain forms. */
  private symbolsAt(from: number): string {
    return String.fromCharCode(this.at(from), this.at(from + 1), this.at(from + 2));
  }

  private foreignSymbolAt(from: number, key: KeyTraits): FoundOperator | undefined {
    const symbols = this.symbolsAt(from);
    const [colon] = (!key.ordered && FOREIGN_COLON.exec(symbols)) || [];
    // `title~ a` has Lucene's suffix.
    if (colon && (colon !== '~ ' || char.isSpace(this.at(from - 1))))
      return { kind: 'colon', from, end: from + colon.trim().length, isForeign: true };
    const [symbol] = (key.ordered && FOREIGN_ORDER.exec(symbols)) || FOREIGN_SYMBOL.exec(symbols) || [];
    // `label*=` is a pattern.
    if (!symbol || (symbol === '*=' && !char.isSpace(this.at(from - 1)))) return undefined;
    return { kind: 'comparison', from, end: from + symbol.length, isForeign: true };
  }

  /** The end of a comparison such as `>=`. */
  symbolEnd(from: number): number {
    if (char.isAsciiLetter(this.at(from)) || !char.isAmong(this.at(from), '<>=!~≠≤≥≦≧')) return NOT_FOUND;
    const [symbol] = SYMBOL.exec(this.symbolsAt(from)) ?? [];
    // In `path=~ draft` the tilde is the whole value.
    const isValue =
      symbol === '=~' &&
      !char.isSpace(this.at(from - 1)) &&
      !char.opensQuote(this.at(this.spacesEnd(from + 2)));
    return symbol ? from + (isValue ? 1 : symbol.length) : NOT_FOUND;
  }

  /** The end of the `any` in `= any (a, b)`, or of the `all` in `contains all (a, b)`. */
  private quantifierEnd(operatorEnd: number): number | undefined {
    const from = this.spacesEnd(operatorEnd);
    const end = from + 'any'.length;
    const isListed = /^(any|all)$/.test(this.wordAt(from)) && this.isListAt(this.spacesEnd(end), 'expected');
    return isListed ? end : undefined;
  }

  private wordOperatorAt(from: number, key: KeyTraits | undefined): FoundOperator | undefined {
    let verb = '';
    let end = this.at(from) === char.BANG ? from + 1 : from;
    /** The end of a leading `is` or `is not`. */
    let copula = NOT_FOUND;
    for (let count = 0; count < 3 && (count === 0 || AUXILIARIES.includes(verb)); count++) {
      const start = count === 0 ? end : this.spacesEnd(end);
      const isAfterCopula = end === copula;
      end = this.shortWordEnd(start);
      verb = this.wordAt(start, end).replace(/['_]/g, '');
      if ((verb === 'is' && start === from) || (verb === 'not' && isAfterCopula)) copula = end;
    }
    if (/^(start|begin|end)s?$/.test(verb) && this.wordAt(this.spacesEnd(end)) === 'with') {
      verb += 'with';
      end = this.spacesEnd(end) + 'with'.length;
    }
    const takes = operandOf(verb);
    // In `status is missing` the last word is the value.
    const isValue = copula !== NOT_FOUND && (takes === 'nothing' || takes === 'operand');
    const found = takes && !isValue ? this.verbAt(from, end, verb, takes, key) : undefined;
    if (found || copula === NOT_FOUND) return found;
    if (this.lexicon.rules.namedOperators) return { kind: 'is', from, end: copula, isForeign: false };
    const next = this.spacesEnd(copula);
    const isNull = /^([nN][uU][lL][lL]|EMPTY)$/.test(this.slice(next, this.shortWordEnd(next)));
    return isNull ? { kind: 'comparison', from, end: copula, isForeign: true } : undefined;
  }

  private verbAt(
    from: number,
    end: number,
    verb: string,
    takes: Operand,
    key: KeyTraits | undefined,
  ): FoundOperator | undefined {
    const { namedOperators } = this.lexicon.rules;
    const next = this.spacesEnd(end);
    const operator = (kind: FoundOperator['kind'], isNative = false): FoundOperator => ({
      kind,
      from,
      end,
      isForeign: !isNative,
    });
    if (takes === 'nothing') return namedOperators ? operator('postfix', true) : undefined;
    if (takes === 'range')
      return key?.values !== 'text' && this.lowerBoundEnd(next) !== NOT_FOUND
        ? operator('between')
        : undefined;
    if (takes === 'list' && this.isListAt(next, 'expected')) return operator('in');
    const listed = verb.startsWith('contain') && this.quantifierEnd(end);
    if (listed) return { kind: 'in', from, end: listed, isForeign: true };
    if (verb === 'contains' && namedOperators) return operator('comparison', true);

    const isQuoted = this.quoteEnd(next) !== NOT_FOUND;
    const word = this.slice(next, next + LONGEST_OPERATOR_NAME).replace(/\s.*/s, '');
    const isAmount = key?.ordered !== false && /^\W?\d/.test(word) && !/^(contain|include|.*with)/.test(verb);
    const isOperator = {
      list: /\S(,|\.\.)\S/.test(word),
      operand: isQuoted || isAmount || (namedOperators && !char.isBoundary(this.at(next))),
      quotation: isQuoted || (word.startsWith('/') && this.regexEnd(next) !== NOT_FOUND),
      pattern: isQuoted || /^%.|\D%$/.test(word),
    }[takes];
    return isOperator ? operator('comparison') : undefined;
  }

  /** The end of the `1 MB` in `between 1 MB and 2 MB`. */
  lowerBoundEnd(from: number): number {
    if (!this.startsAmount(from)) return NOT_FOUND;
    const isQuoted = this.quoteEnd(from) !== NOT_FOUND;
    for (let count = 0, next = from; count < (isQuoted ? 1 : MOST_WORDS_IN_BOUND); count++) {
      const end = this.boundEnd(next);
      if (end === NOT_FOUND) break;
      next = this.spacesEnd(end);
      if (this.wordAt(next) === 'and') return end;
    }
    return NOT_FOUND;
  }

  /** The end of the `>=` in `key:>=5`, of the `gte:` in `key:gte:5`, or of the `!` in `key:!a`. */
  colonComparisonEnd(from: number, key?: KeyTraits): number {
    const { rules } = this.lexicon;
    const code = this.at(from);
    if (char.isDigit(code)) return NOT_FOUND;
    if (char.startsKey(Math.max(code, 0)) || char.opensQuote(code) || (code >= 0xd800 && code <= 0xdbff))
      return this.operatorNameEnd(from, key);
    const [order] = (key?.ordered && FOREIGN_ORDER.exec(this.symbolsAt(from))) || [];
    const end = order ? from + order.length : this.symbolEnd(from);
    if (end === NOT_FOUND) return key ? this.negationEnd(from, key) : NOT_FOUND;
    if (!key && !rules.punctuation && /^~?!/.test(this.slice(from, end))) return NOT_FOUND;
    if (key && !key.ordered && this.startsText(from, end)) return NOT_FOUND;
    return rules.namedOperators && this.at(end) === char.COLON ? end + 1 : end;
  }

  /** Whether a comparison starts the text of `title:≥5`, `title:＜重要＞` or `from:<ann@example.com>`. */
  private startsText(from: number, end: number): boolean {
    if (char.WIDE_COMPARISON.test(this.slice(from, end))) return true;
    const last = this.wordEnd(from, 'element') - 1;
    return this.at(from) === char.LESS && last >= end && this.at(last) === char.GREATER;
  }

  private operatorNameEnd(from: number, key: KeyTraits | undefined): number {
    const { lexicon } = this;
    const { namedOperators } = lexicon.rules;
    if (!namedOperators && (!key || !char.isAsciiLetter(this.at(from)))) return NOT_FOUND;
    const bareEnd = this.bareKeyEnd(from);
    const end = bareEnd === NOT_FOUND ? this.quoteEnd(from) : bareEnd;
    if (end === NOT_FOUND || end - from > LONGEST_OPERATOR_NAME) return NOT_FOUND;
    if (this.at(end) !== char.COLON) {
      if (key?.ordered && this.isOrderWord(from, end)) return end;
      return key && end === from + 'not'.length ? this.negationEnd(from, key) : NOT_FOUND;
    }
    const name = decodeKey(this.slice(from, end));
    if (namedOperators && (isReservedName(name) || lexicon.isCustomOperator(name))) return end + 1;
    // Nobody quotes the start of a value, so `"my op":` can only be an operator.
    const isOperator = namedOperators ? end !== bareEnd || isUsualName(name) : isOperatorName(name);
    return isOperator && !char.isBoundary(this.at(end + 1)) ? end + 1 : NOT_FOUND;
  }

  /** Whether this is the word of `price:under 20` or `date:since 2023`. */
  private isOrderWord(from: number, end: number): boolean {
    const next = this.spacesEnd(end);
    return ORDER_WORD.test(this.slice(from, end)) && next > end && this.startsAmount(next);
  }

  private startsAmount(from: number): boolean {
    return AMOUNT_OR_DATE.test(this.slice(from, from + 'wednesday'.length));
  }

  /** The end of the negation in `tag:!a`, `tag:-a` and `tag:not a`. The sign of `price:-3` is the number's. */
  private negationEnd(from: number, { values }: KeyTraits): number {
    if (values === 'sort') return NOT_FOUND;
    const typed = this.slice(from, from + 'not '.length);
    if (/^(![^\s)},!]|[-–][\p{L}"'([*@])/u.test(typed)) return from + 1;
    const isWord = (values === 'text' ? /^NOT[\s(]/ : /^not[\s(]/i).test(typed);
    const end = from + 'not'.length;
    return isWord && !char.isBoundary(this.at(this.spacesEnd(end))) ? end : NOT_FOUND;
  }

  /**
   * Whether `[a, b]` or `(a, b)` starts here. A list is `expected` after `in`. Elsewhere round brackets need a comma,
   * and what square ones need depends on whether they could be part of a value.
   */
  isListAt(from: number, after: 'expected' | 'any' | KeyTraits['values']): boolean {
    const opener = this.at(from);
    const isRound = opener === char.OPEN_PAREN;
    if ((!isRound && opener !== char.OPEN_SQUARE) || after === 'text') return false;
    const isDeclaredSquare = !isRound && after !== 'any';
    let hasComma = false;
    let weight = 0;
    let index = this.spacesEnd(from + 1);
    for (let end; (end = this.listPieceEnd(index)) > index; index = this.spacesEnd(end)) {
      if (this.at(index) === char.COMMA) {
        // Where commas are syntax, `(a,b)` is a group that holds a list, which says the same.
        const isSpaced = char.isSpace(this.at(end)) || char.isSpace(this.at(index - 1));
        hasComma ||= !isRound || isSpaced || !this.lexicon.rules.punctuation;
      } else if (this.quoteEnd(index) !== NOT_FOUND) weight += 2;
      else {
        const word = this.slice(index, end);
        const isCondition = isRound ? CONDITION.test(word) : word === 'TO';
        if (/[[({][^\])}]*$/.test(word) || (after !== 'expected' && isCondition)) return false;
        if (this.separatorEnd(index) === NOT_FOUND) weight++;
      }
    }
    if (this.at(index) === char.END) return isDeclaredSquare && hasComma;
    const isClosed = this.at(index) === (isRound ? char.CLOSE_PAREN : char.CLOSE_SQUARE);
    // One word in brackets, as in `tag:[wip]`, may be a keyword as it stands.
    const isList =
      after === 'expected' || hasComma || (isDeclaredSquare && weight > Number(after === 'keyword'));
    return isList && isClosed && char.isBoundary(this.nextAt(index + 1));
  }

  /** Where the first bound starts, if `[x TO` or `{x TO` starts here. `[urgent]` and `{a b}` are no ranges. */
  rangeOpenEnd(from: number): number {
    const bracket = this.at(from);
    if (bracket !== char.OPEN_SQUARE && bracket !== char.OPEN_BRACE) return NOT_FOUND;
    const start = this.spacesEnd(from + 1);
    const first = this.at(start);
    // In `{age:[1 TO 5]}` the TO is that of the inner bracket. Stopping there also keeps `{{{{…` linear.
    if (this.quoteEnd(start) === NOT_FOUND) {
      for (let index = start, code; !char.isBoundary((code = this.at(index))); index++) {
        if (code === char.BACKSLASH) index++;
        else if (code === char.CLOSE_SQUARE) break;
        else if (char.isAmong(code, index === start ? '([{' : '[{')) return NOT_FOUND;
      }
    }
    const boundEnd = this.boundEnd(start);
    if (boundEnd === NOT_FOUND) return NOT_FOUND;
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

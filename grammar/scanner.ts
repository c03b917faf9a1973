import type { InputStream } from '@lezer/lr';
import * as char from './characters.js';

/** How far past a space a word's `(` looks for its `)`. Unbounded, a run of open brackets would be quadratic. */
const BRACKET_REACH = 80;
/** How many slashes a regex may hold in `[…]`, bounded for the same reason. */
const CLASS_SLASHES = 8;
const LETTER_I = 0x69;

export const NOT_FOUND = -1;

const LONGEST_ADDRESS = 2_000;

/** What ends a word besides a boundary. */
export type Stop = 'word' | 'value' | 'element' | 'bound';

/** Finds where words, quotes and keys end. Each method takes a start and returns an offset. */
export class Scanner {
  /** Lezer's stream, which each tokenizer hands over. */
  input: Pick<InputStream, 'pos' | 'peek'>;
  /** By opening mark, the last search for its closer. */
  protected searches: Record<number, { from: number; found: number; reach: number }> | undefined;

  /** Scans a text by itself, until it is given another `input`. */
  constructor(text = '') {
    this.input = { pos: 0, peek: (index) => (index < text.length ? text.charCodeAt(index) : char.END) };
  }

  /** The character at an offset, in its plain form if it is full-width punctuation. */
  at(index: number): number {
    return char.narrow(this.input.peek(index - this.input.pos));
  }

  /** The text between two offsets, as it was typed. */
  slice(from: number, to: number): string {
    const { input } = this;
    let text = '';
    for (let index = from, code; index < to && (code = input.peek(index - input.pos)) !== char.END; index++)
      text += String.fromCharCode(code);
    return text;
  }

  /** Skips what is invisible, as if it weren't there. */
  visibleFrom(from: number): number {
    let index = from;
    while (char.isInvisible(this.at(index))) index++;
    return index;
  }

  /** The first visible character from here on. */
  nextAt(from: number): number {
    return this.at(this.visibleFrom(from));
  }

  spacesEnd(from: number): number {
    let index = from;
    while (char.isBlank(this.at(index))) index++;
    return index;
  }

  /** The end of a run of ASCII letters no longer than `longest`. */
  lettersEnd(from: number, longest: number): number {
    let index = from;
    while (index - from < longest && char.isAsciiLetter(this.at(index))) index++;
    return index;
  }

  /** The end of a run of ASCII letters and digits, and of hyphens after the first. */
  plainWordEnd(from: number): number {
    let index = from;
    for (let code; ; index++) {
      code = this.at(index);
      if (!char.isAsciiLetter(code) && !char.isDigit(code) && (code !== char.HYPHEN || index === from))
        return index;
    }
  }

  /** The end of an unquoted word or value. */
  wordEnd(from: number, stop: Stop): number {
    let parens = 0;
    let braces = 0;
    // Set while looking past a space for the `)` of `f(a b)`.
    let firstSpace = NOT_FOUND;
    // The `&tag=` of `x?a=1&tag=2` starts no filter.
    let isAddress = false;
    let index = from;
    for (; ; index++) {
      const code = this.at(index);
      if (code === char.END || (firstSpace !== NOT_FOUND && index - firstSpace > BRACKET_REACH)) break;
      if (char.isAsciiLetter(code) || char.isDigit(code)) continue;
      if (code === char.BACKSLASH) {
        if (char.isEscapable(this.at(index + 1))) index++;
      } else if (code === char.OPEN_PAREN) parens++;
      else if (code === char.CLOSE_PAREN) {
        if (parens === 0) break;
        if (--parens === 0) firstSpace = NOT_FOUND;
      } else if (char.isSpace(code)) {
        if (parens === 0) break;
        if (firstSpace === NOT_FOUND) firstSpace = index;
      } else if (parens > 0) continue;
      else if (code === char.OPEN_BRACE) braces++;
      else if (code === char.CLOSE_BRACE) {
        if (braces-- === 0) break;
      } else if (stop === 'word') continue;
      else if (stop === 'bound') {
        if (code === char.CLOSE_SQUARE) break;
      } else if (braces > 0) continue;
      else if (stop === 'element' && this.separatorEnd(index) !== NOT_FOUND) break;
      else if (code === char.QUESTION_MARK) isAddress = true;
      else if (!isAddress && index > from && this.joinsFilterAt?.(index) && !this.continuesAddress(from))
        break;
    }
    return firstSpace === NOT_FOUND ? index : firstSpace;
  }

  /** Whether the value here follows a comma in an address's parameters, as the `2` of `a.com/?ids=1,2&tag=b` does. */
  private continuesAddress(from: number): boolean {
    if (this.at(from - 1) !== char.COMMA) return false;
    for (let index = from - 2; index >= Math.max(0, from - LONGEST_ADDRESS); index--) {
      if (char.isSpace(this.at(index))) break;
      if (this.at(index) === char.QUESTION_MARK) return true;
    }
    return false;
  }

  /** Whether the mark here ends a value because a filter follows it. Only a scanner that knows the keys can tell. */
  protected joinsFilterAt?(from: number): boolean;

  /** The end of a `,` or `..`. */
  separatorEnd(from: number): number {
    const code = this.at(from);
    if (code === char.COMMA) return from + 1;
    return code === char.DOT && this.at(from + 1) === char.DOT ? from + 2 : NOT_FOUND;
  }

  /** The end of the quotation that opens here: past its closing mark, or the end of the text. */
  quoteEnd(from: number): number {
    const opener = this.at(from);
    if (!char.isQuoteMark(opener))
      return char.opensQuote(opener) ? this.pairEnd(from + 1, opener) : NOT_FOUND;
    let firstMarkEnd = NOT_FOUND;
    for (let index = from + 1; ; index++) {
      const code = this.at(index);
      if (code === char.END)
        return firstMarkEnd === NOT_FOUND ? this.unclosedEnd(from + 1, index) : firstMarkEnd;
      if (code === char.BACKSLASH && char.isEscapableInQuotes(this.at(index + 1))) index++;
      else if (char.isQuoteMark(code)) {
        // In `"say “hi” now"` the inner marks are text, but in `"hi”` the second closes.
        if (opener !== char.QUOTE || code === char.QUOTE) return index + 1;
        if (firstMarkEnd === NOT_FOUND) firstMarkEnd = index + 1;
      }
    }
  }

  /** Where a quotation with no closing mark ends, of the text that it could hold. */
  protected unclosedEnd(_from: number, to: number): number {
    return to;
  }

  /** As `quoteEnd`, taking in the stars of `"New Y"*`. */
  phraseEnd(from: number): number {
    let end = this.quoteEnd(from);
    if (end !== NOT_FOUND) while (this.at(end) === char.STAR || char.isInvisible(this.at(end))) end++;
    return end;
  }

  private pairEnd(from: number, opener: number): number {
    const last = (this.searches ??= {})[opener];
    // Without this memory, `'a 'a 'a …` would search the rest of the text once for each word.
    if (last && last.from <= from && (last.found === NOT_FOUND || from < last.found)) {
      // Reading this far tells Lezer how much text the token depends on.
      this.at(last.reach);
      return last.found;
    }
    const closers = char.PAIRED_QUOTES[opener] ?? '';
    let found = NOT_FOUND;
    let index = from;
    for (let code; found === NOT_FOUND && (code = this.at(index)) !== char.END; index++) {
      if (code === char.BACKSLASH && char.isEscapableInQuotes(this.at(index + 1))) index++;
      // An apostrophe closes only at the end of a word. The scripts that use `」` put no space after it.
      else if (char.isAmong(code, closers) && (code > 0x3000 || char.endsQuotedWord(this.nextAt(index + 1))))
        found = index + 1;
    }
    this.searches[opener] = { from, found, reach: found === NOT_FOUND ? index - 1 : this.visibleFrom(found) };
    return found;
  }

  /** The end of the quotation, word, `,` or `..` that starts here in a bracketed list. */
  listPieceEnd(from: number): number {
    const end = Math.max(this.phraseEnd(from), this.separatorEnd(from));
    if (end !== NOT_FOUND) return end;
    let index = from;
    for (let depth = 0, code; (code = this.at(index)) !== char.END && !char.isSpace(code); index++) {
      if (code === char.BACKSLASH && char.isEscapable(this.at(index + 1))) index++;
      else if (depth > 0 && index - from > BRACKET_REACH) break;
      else if (char.isAmong(code, '([{')) depth++;
      else if (char.isAmong(code, ')]}') ? depth-- === 0 : !depth && this.separatorEnd(index) !== NOT_FOUND)
        break;
    }
    return index;
  }

  /** The end of an unquoted key. */
  bareKeyEnd(from: number): number {
    let index = from;
    for (;;) {
      const code = this.at(index);
      if (char.isAsciiLetter(code)) {
        index++;
        continue;
      }
      const point = code >= 0xd800 && code <= 0xdbff ? this.pointAt(index) : code;
      if (index === from ? char.startsKey(point) : char.continuesKey(point)) index += point > 0xffff ? 2 : 1;
      else if (index > from && code === char.BACKSLASH && char.isEscapable(this.at(index + 1))) index += 2;
      else return index > from ? index : NOT_FOUND;
    }
  }

  private pointAt(index: number): number {
    return this.slice(index, index + 2).codePointAt(0) ?? char.END;
  }

  /** The end of `/re/` or `/re/i`. In `/usr/bin` the slashes are plain. */
  regexEnd(from: number): number {
    if (this.at(from) !== char.SLASH) return NOT_FOUND;
    let inClass = false;
    let classSlashes = 0;
    for (let index = from + 1, code; (code = this.at(index)) !== char.END; index++) {
      if (code === char.BACKSLASH) index++;
      else if (code === char.OPEN_SQUARE) inClass = true;
      else if (code === char.CLOSE_SQUARE) inClass = false;
      else if (code === char.SLASH && (!inClass || ++classSlashes > CLASS_SLASHES)) {
        const end = this.at(index + 1) === LETTER_I ? index + 2 : index + 1;
        return index > from + 1 && char.isBoundary(this.nextAt(end)) ? end : NOT_FOUND;
      }
    }
    return NOT_FOUND;
  }
}

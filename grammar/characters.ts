/** What reading past the end of the text gives. */
export const END = -1;

export const SPACE = 0x20;
export const BANG = 0x21;
export const QUOTE = 0x22;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
export const COMMA = 0x2c;
export const HYPHEN = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const QUESTION_MARK = 0x3f;
export const OPEN_SQUARE = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_SQUARE = 0x5d;
export const UNDERSCORE = 0x5f;
export const BACKTICK = 0x60;
export const OPEN_BRACE = 0x7b;
export const PIPE = 0x7c;
export const CLOSE_BRACE = 0x7d;

const WIDE_SPACE = /[\p{White_Space}]/u;
const WIDE_LETTER = /\p{L}/u;
const WIDE_KEY_PART = /[\p{L}\p{M}\p{N}\u200c\u200d]/u;

/** Byte-order marks, zero-width spaces and direction marks, which pasted text carries unseen. */
export const INVISIBLE = /[\ufeff\u200b\p{Bidi_C}]/gu;

/** The comparisons that are ordinary text after the colon of a field without an order. */
export const WIDE_COMPARISON = /[≤≥≦≧＜＝＞]/;

/** The marks that open a quotation only if one of their own closers follows. */
export const PAIRED_QUOTES: Readonly<Record<number, string>> = {
  [APOSTROPHE]: "'",
  0x2018: "’‘'",
  0x201a: '‘’',
  0x2039: '›',
  0x300c: '」',
  0x300e: '』',
  0xff02: '＂',
};

export function isAmong(code: number, characters: string): boolean {
  return code !== END && characters.includes(String.fromCharCode(code));
}

/** The plain form of a full-width bracket, comma, colon or comparison. */
export function narrow(code: number): number {
  return code > 0xff00 && isAmong(code, '（）［］｛｝，：＜＝＞') ? code - 0xfee0 : code;
}

/** Any Unicode space or line break. */
export function isSpace(code: number): boolean {
  if (code < 0x80) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  return WIDE_SPACE.test(String.fromCharCode(code));
}

export function isInvisible(code: number): boolean {
  return code > 0x600 && String.fromCharCode(code).search(INVISIBLE) === 0;
}

/** What may lie between two tokens. */
export function isBlank(code: number): boolean {
  return isSpace(code) || isInvisible(code);
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isAsciiLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a);
}

/** Takes a whole code point, as letters go past the basic plane. */
export function startsKey(point: number): boolean {
  return point < 0x80
    ? isAsciiLetter(point) || point === UNDERSCORE
    : WIDE_LETTER.test(String.fromCodePoint(point));
}

/** Takes a whole code point. */
export function continuesKey(point: number): boolean {
  if (point >= 0x80) return isInvisible(point) || WIDE_KEY_PART.test(String.fromCodePoint(point));
  return isAsciiLetter(point) || isDigit(point) || point === UNDERSCORE || point === DOT || point === HYPHEN;
}

/** The characters of an unquoted name in a record. It allows more than a key, since the record's key comes first. */
export function continuesName(code: number): boolean {
  return isAmong(code, '/@#$%+') || (code >= 0xd800 && code <= 0xdfff) || continuesKey(code);
}

/** `"` and its typographic kin. Any of them closes any other. */
export function isQuoteMark(code: number): boolean {
  return code === QUOTE || (code > 0x80 && isAmong(code, '“”„«»'));
}

/** Whether a quotation can start with this character. */
export function opensQuote(code: number): boolean {
  return isQuoteMark(code) || code === APOSTROPHE || (code > 0x80 && code in PAIRED_QUOTES);
}

export function isOpener(code: number): boolean {
  return narrow(code) === OPEN_PAREN || narrow(code) === OPEN_BRACE;
}

export function isCloser(code: number): boolean {
  return narrow(code) === CLOSE_PAREN || narrow(code) === CLOSE_BRACE;
}

/** What ends any clause: a space, a closing bracket or the end of the text. */
export function isBoundary(code: number): boolean {
  return code === END || isSpace(code) || isCloser(code);
}

/** `-`, `!`, `+`, and what autocorrection and other keyboards make of them. */
export function isSign(code: number): boolean {
  return !isAsciiLetter(code) && isAmong(code, '-!+–—−－！');
}

/** Whether a backslash before this character escapes it inside quotes. */
export function isEscapableInQuotes(code: number): boolean {
  return isQuoteMark(code) || code === APOSTROPHE || code === COLON || code === BACKSLASH;
}

/** Whether a backslash before this character escapes it outside quotes. */
export function isEscapable(code: number): boolean {
  const isDirectionMark = isInvisible(code) && code !== 0xfeff && code !== 0x200b;
  return isEscapableInQuotes(code) || isSpace(code) || isDirectionMark || isAmong(narrow(code), '()[]{},*');
}

/** Whether an apostrophe before this character stands at the end of a word. */
export function endsQuotedWord(code: number): boolean {
  return isBoundary(code) || isAmong(code, ':,.*]<>=!~');
}

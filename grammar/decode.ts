import * as char from './characters.js';

/** What a word or quotation says once its marks and escapes are read. */
export interface Decoded {
  /** The literal parts around each wildcard. A single part means there is none. */
  parts: string[];
  /** False for a quotation that lacks its closing mark. */
  closed: boolean;
}

/** What may be an escape, a wildcard or invisible. */
const SPECIAL = /[\\*\u061c-\ufeff]/;

const PLAIN_QUOTATION = /^"[^"\\]*"$/;

/** Unquoted text without the characters that are ignored in it. */
export function visible(source: string): string {
  return source.replace(char.INVISIBLE, '');
}

/** Reads an unquoted word or value. */
export function decodeBare(source: string): string[] {
  if (!SPECIAL.test(source)) return [source];
  const parts: string[] = [];
  let part = '';
  for (let index = 0; index < source.length; index++) {
    const code = source.charCodeAt(index);
    if (code === char.STAR) {
      // `a**b` says no more than `a*b`.
      if (part !== '' || parts.length === 0) parts.push(part);
      part = '';
    } else if (!char.isInvisible(code)) {
      const next =
        code === char.BACKSLASH && index + 1 < source.length ? source.charCodeAt(index + 1) : char.END;
      if (char.isEscapable(next) || (index === 0 && char.PAIRED_QUOTES[next])) index++;
      part += source.charAt(index);
    }
  }
  return [...parts, part];
}

/** Reads a quoted token, with any stars after its closing mark. */
export function decodeQuoted(source: string): Decoded {
  if (PLAIN_QUOTATION.test(source)) return { parts: [source.slice(1, -1)], closed: true };
  const closers = char.PAIRED_QUOTES[source.charCodeAt(0)];
  let content = '';
  let copied = 1;
  let closedContent: string | undefined;
  let closedAt = 0;
  for (let index = 1; index < source.length; index++) {
    const code = source.charCodeAt(index);
    if (code === char.BACKSLASH && char.isEscapableInQuotes(source.charCodeAt(index + 1))) {
      content += source.slice(copied, index);
      copied = ++index;
    } else if (closers === "'" && /^\p{L}''\p{L}$/u.test(source.slice(index - 1, index + 3))) {
      // SQL's `'it''s'`
      content += source.slice(copied, index);
      copied = ++index;
    } else if (closers ? char.isAmong(code, closers) : char.isQuoteMark(code)) {
      closedContent = content + source.slice(copied, index);
      closedAt = index;
    }
  }
  if (closedContent === undefined) return { parts: [content + source.slice(copied)], closed: false };
  return { parts: source.includes('*', closedAt) ? [closedContent, ''] : [closedContent], closed: true };
}

/** The name that a key spells: `from`, `"my key"` or `["my key"]`. */
export function decodeKey(source: string): string {
  const first = source.charCodeAt(0);
  if (char.narrow(first) === char.OPEN_SQUARE && char.opensQuote(source.charCodeAt(1)))
    return decodeKey(source.slice(1, -1));
  if (char.opensQuote(first)) return decodeQuoted(source).parts.join('*');
  return SPECIAL.test(source) ? decodeBare(source).join('*') : source;
}

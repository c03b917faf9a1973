import { isEscapableInQuotes } from '../../../grammar/characters.js';
import { NOT_FOUND, Scanner } from '../../../grammar/scanner.js';

/** Any text as a quotation that reads back as exactly that text. */
export function quote(text: string): string {
  const escaped = text.replace(/["\\]/g, (found, index: number) => {
    // Other backslashes are plain, which keeps `"C:\temp"` and `"\d+"` readable.
    const needsEscape =
      found === '"' || index === text.length - 1 || isEscapableInQuotes(text.charCodeAt(index + 1));
    return needsEscape ? `\\${found}` : found;
  });
  return `"${escaped}"`;
}

const PLAIN_VALUE = /^(?:[\p{L}\p{N}_@#$%.]|-\d)[\p{L}\p{M}\p{N}_@#$%./+?&-]*$/u;
const SPECIAL_VALUE = /\.\.|\.$|^%.*%$|^(and|or|not)$/i;

/** A value as it is safe to type after a key, in a list or in a group, in any syntax. */
export function quoteIfNeeded(text: string): string {
  return PLAIN_VALUE.test(text) && !SPECIAL_VALUE.test(text) ? text : quote(text);
}

/** A key as it is typed. A name in a record may hold a few marks that would otherwise need quotes. */
export function spellKey({ name, record }: { name: string; record?: unknown }): string {
  return record && /^[a-z_][\w./@#$%+-]*$/i.test(name) ? name : quoteKey(name);
}

/** A declared key as it is typed before its operator. */
export function quoteKey(key: string): string {
  const end = new Scanner(key).bareKeyEnd(0);
  return end !== NOT_FOUND && end === key.length && !/[\\\ufeff\u200b]|^(and|or|not)$/i.test(key)
    ? key
    : quote(key);
}

const BALANCED_PAIR = /\([^()[\]{}]*\)|\[[^()[\]{}]*\]|\{[^()[\]{}]*\}/g;
const REACHES_OUT = /[()[\]{}（）［］｛｝]|(^|[:：<>=,.])['"“”„«»‘‚‹「『＂]|\\$/;
const SPECIAL_IN_WORD =
  /[\p{White_Space}\p{Bidi_C}()[\]{}（）［］｛｝*\\]|^[‘‚‹「『＂]|(?<=^|[:：<>=,.])['"“”„«»]/gu;
const ESCAPABLE = /[\p{White_Space}\p{Bidi_C}()[\]{}（）［］｛｝*\\,，:'"“”„«»]|^[‘‚‹「『＂]/gu;
const ESCAPABLE_BUT_SQUARE = /[\p{White_Space}(){}*\\,:'"“”„«»]/gu;

/** Whether text can stand unquoted without reaching into its neighbours, as an open bracket or quote would. */
export function keepsToItself(text: string): boolean {
  return text !== '' && !/\p{White_Space}/u.test(text) && !REACHES_OUT.test(text.replace(BALANCED_PAIR, '_'));
}

/** Unquoted spellings of literal parts with a `*` between each two, the plainest first. */
export function bareSpellings(parts: readonly string[]): string[] {
  const escaped = (special: RegExp): string => parts.map((part) => part.replace(special, '\\$&')).join('*');
  const plain = parts.join('*');
  // An escaped bracket can be part of a key, so `a\]=b` is a filter where `a]=b` is a word.
  const all = [escaped(SPECIAL_IN_WORD), escaped(ESCAPABLE), escaped(ESCAPABLE_BUT_SQUARE)];
  return [...new Set(keepsToItself(plain) ? [plain, ...all] : all)];
}

/** The spellings of a wildcard. Only a prefix can be quoted, as in `"New Y"*`. */
export function wildcardSpellings(parts: readonly string[], prefersQuotes = false): string[] {
  const [prefix = '', suffix] = parts;
  const bare = bareSpellings(parts);
  const quoted = parts.length === 2 && suffix === '' ? [`${quote(prefix)}*`] : [];
  return keepsToItself(prefix) && !prefersQuotes ? [...bare, ...quoted] : [...quoted, ...bare];
}

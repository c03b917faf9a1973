import { isCloser, isOpener, isSpace } from '../../../grammar/characters.js';
import type { Edit, Fix, Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { NearestFinder } from '../../schema/nearest.js';
import { quote } from '../printing/quote.js';
import type { Reader } from './reader.js';

/** Deletes a span, and the spaces on one side if that would leave two runs of them or one at an edge. */
function deletion(text: string, span: Span): Edit {
  let before = span.from;
  let after = span.to;
  while (before > 0 && isSpace(text.charCodeAt(before - 1)) && text[before - 2] !== '\\') before--;
  while (after < text.length && isSpace(text.charCodeAt(after))) after++;
  if (before === 0 || (isOpener(text.charCodeAt(before - 1)) && before === span.from)) {
    return { from: span.from, to: after, insert: '' };
  }
  if (after > span.to || after === text.length || isCloser(text.charCodeAt(after))) {
    return { from: before, to: span.to, insert: '' };
  }
  // Deleting from `a(b)c` must leave a space between the neighbours.
  return { from: span.from, to: span.to, insert: before < span.from ? '' : ' ' };
}

export function replaceFix(reader: Reader, { from, to }: Span, insert: string, shown = insert): Fix {
  return { label: reader.messages.fixReplace(shown), from, to, insert };
}

export function removeFix(reader: Reader, span: Span): Fix {
  return { label: reader.messages.fixRemove(reader.source(span)), ...deletion(reader.text, span) };
}

/** Adds a closing quote or bracket. */
export function closeFix(reader: Reader, at: number, closer: string): Fix {
  let backslashes = 0;
  while (reader.text[at - 1 - backslashes] === '\\') backslashes++;
  // After `"C:\` the closer would be escaped.
  const escape = backslashes % 2 === 1 ? '\\' : '';
  // In `("a` the quote has to be closed first.
  const inner = reader.diagnostics.findLast(
    ({ code, fixes }) => /^unclosed/.test(code) && fixes[0]?.from === at,
  );
  const insert = (inner?.fixes[0]?.insert ?? escape) + closer;
  return { label: reader.messages.fixInsert(closer), from: at, to: at, insert };
}

/** Makes plain text of what was read as syntax. */
export function quoteFix(reader: Reader, span: Span): Fix {
  const source = reader.source(span);
  return { label: reader.messages.fixQuote(source), from: span.from, to: span.to, insert: quote(source) };
}

const SIGNED = /^[-!–—≠¬^~]/;

/** Whether one of two similar words is the other's opposite, as with `!open`, `unread` or `inactive`. */
function areOpposites(first: string, second: string): boolean {
  const negates = (word: string, other: string): boolean =>
    (SIGNED.test(word) && !SIGNED.test(other)) ||
    fold(word).replace(/^(un|i[nm]|de|no[nt]?)[-_]?/, '-') === `-${fold(other)}`;
  return negates(first, second) || negates(second, first);
}

/** The candidate that a text is near to, if a fix should offer it. */
export function suggestionFor(reader: Reader, text: string, find: NearestFinder): string | undefined {
  const near = reader.others && reader.maySuggest() ? find(text) : undefined;
  return near === undefined || areOpposites(text, near) ? undefined : near;
}

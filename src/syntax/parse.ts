import { decodeKey } from '../../grammar/decode.js';
import type { Query, Span } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze } from './analyze.js';
import { assertText } from './input.js';
import type { ParseOptions } from './options.js';
import { boundAtom } from './reading/atoms.js';
import { Reader, type TokenKind } from './reading/reader.js';
import { settingsOf } from './settings.js';

/** Reads a search text. It never throws on any text: what is wrong comes back in `diagnostics`. */
export function parse<S extends Schema = Schema>(text: string, options: ParseOptions<S> = {}): Query<S> {
  assertText(text);
  return analyze(text, settingsOf(options)).query as Query<S>;
}

/** A stretch of a search text with one role. */
export interface Token extends Span {
  kind: TokenKind;
  /** What it says, without quotes and escapes. `text.slice(from, to)` is what was typed. */
  value: string;
}

/**
 * The tokens of a text in order, for highlighting outside the editor. They follow the same reading as `parse`.
 * Spaces and ignored signs lie between them. A text past a limit has none.
 */
export function tokenize(text: string, options: ParseOptions = {}): Token[] {
  assertText(text);
  const settings = settingsOf(options);
  const reader = new Reader(text, settings);
  return analyze(text, settings, { wantsMarks: true }).marks.map((mark) => {
    const { kind } = mark;
    const source = reader.source(mark);
    if (kind === 'value' || kind === 'word' || kind === 'phrase')
      return { ...mark, value: boundAtom(reader, mark).text };
    return { ...mark, value: kind === 'key' ? decodeKey(source) : source };
  });
}

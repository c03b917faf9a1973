import { isQuoteMark, opensQuote } from '../../../grammar/characters.js';
import { decodeBare, decodeQuoted } from '../../../grammar/decode.js';
import type { Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { ResolvedFieldKey } from '../../schema/keys.js';
import type { ValueSpan } from '../outline.js';
import type { Settings } from '../settings.js';
import type { Part } from './parts.js';
import { closeFix, type Reader } from './reader.js';

/** One value, with its quotes and escapes read. */
export interface Atom extends ValueSpan {
  /** The literal parts around each wildcard. */
  parts: string[];
  /** A quotation that was opened and has nothing in it yet. */
  unfinished: boolean;
}

const CLOSING_MARKS: Readonly<Record<string, string>> = { '“': '”', '„': '“', '«': '»', '»': '«' };

function toAtom({ from, to }: Span, parts: string[], unfinished = false): Atom {
  return { from, to, parts, text: parts.length === 1 ? (parts[0] ?? '') : parts.join('*'), unfinished };
}

/** KQL also escapes `<`, `>` and a whole `and`, `or` or `not`. */
function withoutKqlEscapes(source: string): string {
  return source.replace(/(\\\\)|\\(?=[<>])|(?<!\S)\\(?=(?:and|or|not)(?!\S))/gi, '$1');
}

export function bareAtom(reader: Reader, span: Span, source = reader.source(span)): Atom {
  return toAtom(
    span,
    decodeBare(reader.settings.rules.escapesOperators ? withoutKqlEscapes(source) : source),
  );
}

/** Reads a quotation, and warns if it isn't closed. */
export function quotedAtom(reader: Reader, span: Span): Atom {
  const { parts, closed } = decodeQuoted(reader.source(span));
  if (!closed) {
    const opener = reader.text.charAt(span.from);
    const closer = CLOSING_MARKS[opener] ?? opener;
    reader.warn('unclosed-quote', span, reader.messages.unclosedQuote(closer), [
      closeFix(reader, span.to, closer),
    ]);
  }
  return toAtom(span, parts, !closed && parts[0] === '');
}

/** Reads a range's end, which may be quoted or not. */
export function boundAtom(reader: Reader, span: Span): Atom {
  const first = reader.text.charCodeAt(span.from);
  const isQuoted =
    isQuoteMark(first) || (opensQuote(first) && reader.scanner.phraseEnd(span.from) === span.to);
  return isQuoted ? quotedAtom(reader, span) : bareAtom(reader, span);
}

/** Reads neighbouring pieces as one value: the dots of `../src`, the comma of `>1,000`. */
export function joinedAtom(reader: Reader, pieces: readonly Part[]): Atom {
  const first = pieces[0];
  const { valuesTakeWords } = reader.settings.rules;
  if (first && pieces.length === 1 && first.name === 'Quoted') return quotedAtom(reader, first);
  if (first && pieces.length === 1 && first.name === 'Bound') return boundAtom(reader, first);
  if (first && pieces.length === 1 && first.name === 'Bare' && !valuesTakeWords)
    return bareAtom(reader, first);
  const span = spanOf(pieces);
  if (!pieces.some(({ name }) => name === 'Quoted')) {
    if (!valuesTakeWords && !pieces.some(({ name }) => name === 'Words')) return bareAtom(reader, span);
    // Where a value runs on over spaces, they count as one unless escaped.
    const spaces = /(\\[^])|\p{White_Space}[\s\u0085\u200b]*/gu;
    return bareAtom(
      reader,
      span,
      reader.source(span).replace(spaces, (_, escape?: string) => escape ?? ' '),
    );
  }
  const parts = [''];
  for (const piece of pieces) {
    const [first = '', ...rest] = (piece.name === 'Quoted' ? quotedAtom : bareAtom)(reader, piece).parts;
    parts[parts.length - 1] += first;
    for (const part of rest) parts.push(part);
  }
  return toAtom(span, parts);
}

/** From the first piece to the last. */
export function spanOf(pieces: readonly Span[]): Span {
  return { from: pieces[0]?.from ?? 0, to: pieces[pieces.length - 1]?.to ?? 0 };
}

/** Whether the value is a lone, unquoted `*`. */
export function isStar({ parts }: Atom): boolean {
  return parts.length === 2 && parts[0] === '' && parts[1] === '';
}

/** The declared name of the variable that a piece of text is. A quoted `"@me"` is none. */
export function variableIn(source: string, { variables }: Pick<Settings, 'variables'>): string | undefined {
  if (!variables || source[0] !== '@') return undefined;
  return Object.keys(variables).find((name) => fold(name) === fold(source.slice(1)));
}

/** The atom itself, or for a variable its value in the same place. Null once it has reported that there is none. */
export function withVariable(
  reader: Reader,
  target: ResolvedFieldKey,
  atom: Atom,
  clause: Span = atom,
): Atom | null {
  const { settings } = reader;
  if (!settings.variables) return atom;
  // Where `@` is a sigil, it belongs to the clause and not to the value.
  const name = variableIn(reader.source(atom), settings) ?? variableIn(reader.source(clause), settings);
  if (name === undefined) return atom;
  const kind = target.field?.kind;
  const given = settings.variables[name];
  const isDate =
    kind !== 'custom' && (given instanceof Date || (kind === 'date' && typeof given === 'number'));
  const value = isDate ? (new Date(given).toJSON() as string | null) : given;
  // An empty text would be found in every row.
  if (value == null || value === '' || (typeof value === 'object' ? kind !== 'custom' : value !== value))
    return reader.refuse('invalid-value', atom, reader.messages.invalidValue(`@${name}`, target.name));
  const text = String(value);
  return { ...atom, text, parts: [text], ...(typeof value !== 'string' && { value }) };
}

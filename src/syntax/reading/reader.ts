import { isCloser, isOpener, isSpace } from '../../../grammar/characters.js';
import { Scanner } from '../../../grammar/scanner.js';
import type { Diagnostic, DiagnosticCode, Edit, Fix, Node, Sort, Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { Scope } from '../../schema/keys.js';
import type { NearestFinder } from '../../schema/nearest.js';
import type { DiagnosticMessages } from '../messages.js';
import { quote } from '../printing/quote.js';
import type { Settings } from '../settings.js';

export type TokenKind =
  'key' | 'operator' | 'value' | 'word' | 'phrase' | 'negation' | 'connective' | 'bracket' | 'separator';

/** A stretch of text with one colour. */
export interface Mark extends Span {
  kind: TokenKind;
}

/** Thrown to stop reading at the clause that passes the limit. */
export class TooManyClauses extends Error {
  readonly span: Span;

  constructor(span: Span) {
    super('Too many clauses.');
    this.span = span;
  }
}

/** Each search for a near word costs a pass over the candidates, and nobody fixes more typos than this at once. */
const MOST_SUGGESTIONS = 20;

/** The other texts that a reader has to consult. */
export interface OtherTexts {
  /** Reads the query that a shortcut stands for. `undefined` if that is faulty. */
  expand(text: string): { root: Node | null; sort: Sort[] } | undefined;
  /** Whether a text is faultless, and nothing but filters. */
  areFilters(text: string, scope: Scope): boolean;
}

/** One pass over a text: its settings, and what it has found so far besides the nodes. */
export class Reader {
  readonly text: string;
  readonly settings: Settings;
  readonly messages: DiagnosticMessages;
  /** Absent in a trial, which only asks whether something reads, and so needs no fixes. */
  readonly others: OtherTexts | undefined;
  readonly diagnostics: Diagnostic[] = [];
  readonly sort: Sort[] = [];
  /** Left out by `parse`, which has no use for them. */
  readonly marks: Mark[] | undefined;
  /** How many words, phrases and values were read. */
  clauses = 0;
  private textScanner: Scanner | undefined;

  constructor(text: string, settings: Settings, others?: OtherTexts, wantsMarks = false) {
    this.text = text;
    this.settings = settings;
    this.messages = settings.messages;
    this.others = others;
    this.marks = wantsMarks ? [] : undefined;
  }

  get scanner(): Scanner {
    return (this.textScanner ??= new Scanner(this.text));
  }

  /** Whether it is still worth looking for what a typo was meant to be. */
  maySuggest(): boolean {
    return this.diagnostics.length < MOST_SUGGESTIONS;
  }

  source({ from, to }: Span): string {
    return this.text.slice(from, to);
  }

  mark(kind: TokenKind, { from, to }: Span): void {
    if (to > from) this.marks?.push({ kind, from, to });
  }

  countClauses(span: Span, count = 1): void {
    this.clauses += count;
    if (this.clauses > this.settings.limits.maxClauses) throw new TooManyClauses(span);
  }

  /** The first mention of a key decides its direction. */
  addSort(sort: Sort): void {
    if (!this.sort.some(({ key }) => key === sort.key)) this.sort.push(sort);
  }

  warn(code: DiagnosticCode, { from, to }: Span, message: string, fixes: Fix[] = []): void {
    this.diagnostics.push({ code, severity: 'warning', message, from, to, fixes });
  }

  /** Returns null, the node of a faulty clause. */
  refuse(code: DiagnosticCode, { from, to }: Span, message: string, fixes: Fix[] = []): null {
    this.diagnostics.push({ code, severity: 'error', message, from, to, fixes });
    return null;
  }
}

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

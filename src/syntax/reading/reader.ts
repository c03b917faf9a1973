import type { Lexicon } from '../../../grammar/lexicon.js';
import type { Operator } from '../../../grammar/operators.js';
import { Scanner } from '../../../grammar/scanner.js';
import type { Diagnostic, DiagnosticCode, Fix, Node, Sort, Span } from '../../query/types.js';
import type { Clock } from '../../schema/dates/types.js';
import type { Scope } from '../../schema/keys.js';
import type { Schema } from '../../schema/types.js';
import type { DiagnosticMessages } from '../messages.js';
import type { Allow, Limits, Syntax, Variables } from '../options.js';
import type { SyntaxRules } from '../syntaxes.js';

/** `parse`'s options, checked and with their defaults filled in. */
export interface Settings {
  schema: Schema | undefined;
  scope: Scope | undefined;
  syntax: Syntax;
  rules: SyntaxRules;
  lexicon: Lexicon;
  clock: Clock;
  decimalMark: '.' | ',';
  defaultOperator: Operator | undefined;
  wholeWords: boolean;
  variables: Variables | undefined;
  /** Whether free text has a field to look in. */
  searchesText: boolean;
  /** Set for a shortcut's own text. The app wrote it, so it gets no hints, and no field's `allow` applies. */
  isShortcut: boolean;
  allow: Required<Allow>;
  limits: Required<Limits>;
  messages: DiagnosticMessages;
}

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

/** The other texts that a reading has to consult. */
export interface OtherTexts {
  /** Reads the query that a shortcut stands for. `undefined` if that is faulty. */
  expand(text: string): { root: Node | null; sort: Sort[] } | undefined;
  /** Whether a text is faultless, and nothing but filters. */
  areFilters(text: string, scope: Scope): boolean;
}

/** What one reading of a text has found so far, besides its nodes. */
export class Reader {
  readonly text: string;
  readonly settings: Settings;
  readonly messages: DiagnosticMessages;
  /** Absent in a trial, which only asks whether something reads, and so needs no hints or fixes. */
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

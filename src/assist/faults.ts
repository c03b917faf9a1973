import type { Diagnostic } from '../query/types.js';
import type { Analysis } from '../syntax/analyze.js';
import { pathTo } from './caret/term-edges.js';

/** A diagnostic as the bar shows it under its box. */
export interface Fault extends Pick<Diagnostic, 'severity' | 'message' | 'fixes'> {
  /** The clause that it is about. Empty for a fault of the whole text. */
  term: string;
}

/** Each fault takes a line. The later ones are underlined, and move up as these are mended. */
const MOST_FAULTS = 3;
const LONGEST_TERM = 40;

function termAt({ text, outline }: Analysis, position: number): string {
  const { from = 0, to = 0 } = pathTo(outline, position).inner ?? {};
  if (to - from <= LONGEST_TERM) return text.slice(from, to);
  // The cut must not fall between the two halves of an emoji.
  return `${text.slice(from, from + LONGEST_TERM).replace(/\p{Cs}$/u, '')}…`;
}

/** The first few things that are wrong with a text, errors before warnings. Each `added` takes the place of the parser's. */
export function faultsOf(analysis: Analysis, added: readonly Diagnostic[]): Fault[] {
  const parsed = analysis.query.diagnostics;
  const replacements = new Map(added.map((diagnostic) => [diagnostic.from, diagnostic]));
  const starts = new Set(parsed.map(({ from }) => from));
  const diagnostics = [
    // The parser's severity stands, since it decides whether the query finds anything.
    ...parsed.map((own) => ({ ...own, ...replacements.get(own.from), severity: own.severity })),
    ...added.filter(({ from }) => !starts.has(from)),
  ];
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity }) => severity !== 'error');
  return [...errors, ...warnings].slice(0, MOST_FAULTS).map(({ from, severity, message, fixes }) => ({
    term: termAt(analysis, from),
    severity,
    message,
    fixes,
  }));
}

import type { DiagnosticCode, Edit } from '../../query/types.js';
import type { Analysis } from '../analyze.js';

/** Applies edits that don't overlap, all given in the offsets of the original text. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const { from, to, insert } of [...edits].sort((a, b) => a.from - b.from || a.to - b.to)) {
    result += text.slice(position, from) + insert;
    position = Math.max(position, to);
  }
  return result + text.slice(position);
}

const UNPAIRED: readonly DiagnosticCode[] = ['unclosed-quote', 'unclosed-group', 'unmatched-bracket'];

/** The text with its quotes and brackets paired, by the parser's own fixes. */
export function paired({ text, query }: Analysis): string {
  const faults = query.diagnostics.filter(({ code }) => UNPAIRED.includes(code));
  // What was opened last is closed first.
  const fixes = faults.reverse().flatMap(({ fixes: [fix] }) => fix ?? []);
  return applyEdits(text, fixes);
}

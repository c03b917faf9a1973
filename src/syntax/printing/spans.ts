// Stretches of a query's text: replacing them, and finding those that have an error.

import { errorsOf } from '../../query/source.js';
import type { DiagnosticCode, Edit, Query, Span } from '../../query/types.js';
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

/** Tells whether a stretch of the text overlaps one of these spans, without a pass over them all. */
export function overlapTest(spans: readonly Span[]): (span: Span) => boolean {
  const sorted = [...spans].sort((first, second) => first.from - second.from);
  let reach = 0;
  // An empty span belongs to what ends there.
  const reaches = sorted.map(({ to }) => (reach = Math.max(reach, to)));
  const starts = sorted.map(({ from, to }) => Math.min(from, to - 1));
  return ({ from, to }) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((reaches[middle] ?? 0) > from) high = middle;
      else low = middle + 1;
    }
    return (starts[low] ?? Infinity) < to;
  };
}

/** Tells whether a stretch of a query's text has an error in it. */
export function errorTest(query: Query): (span: Span) => boolean {
  return overlapTest(errorsOf(query));
}

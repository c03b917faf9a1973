import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import { searchable } from '../choices/fuzzy.js';
import type { Caret } from './caret.js';
import { isQuotationAt } from './term-edges.js';

/** Few names and titles are longer. */
const MOST_WORDS = 6;

/** Words up to the caret that may be one value, typed without quotes. */
export interface WordRun {
  from: number;
  typed: string;
  /** In `director:steven spi‸`, the filter whose value is the first word. */
  filterClause?: Clause;
}

function isWord({ text }: Analysis, { kind, filter, bodyFrom }: Clause): boolean {
  return (kind === 'text' || filter?.form === 'member') && !isQuotationAt(text, bodyFrom);
}

/** The runs of two or more words that end at the caret, the longest first. */
export function wordRuns(analysis: Analysis, caret: Caret): WordRun[] {
  const { text } = analysis;
  const { clauses } = caret.run;
  const runs: WordRun[] = [];
  if (caret.typed === '' || !text.startsWith(caret.typed, caret.from)) return runs;
  const runFrom = (from: number): WordRun => ({
    from,
    typed: (text.slice(from, caret.from) + caret.typed).replace(/\s+/g, ' '),
  });
  let index = clauses.findLastIndex(({ to }) => to < caret.from);
  for (let start = caret.from; runs.length < MOST_WORDS - 1; index--) {
    const clause = clauses[index];
    // A lower-case `and` may be a connective to the parser, and still part of a name.
    if (!clause || !/^\s+((and|or)\s+)?$/.test(text.slice(clause.to, start))) break;
    if (!isWord(analysis, clause)) {
      const value = clause.filter?.shape === 'list' ? clause.filter.values.at(-1) : undefined;
      if (value?.to === clause.to && text.startsWith(value.text, value.from))
        runs.unshift({ ...runFrom(value.from), filterClause: clause });
      break;
    }
    runs.unshift(runFrom((start = clause.bodyFrom)));
  }
  return runs;
}

/** Where a pick ends. In `steven‸ spielberg` the words after the caret belong to the value, too. */
export function endOfRun(analysis: Analysis, caret: Caret, from: number, label: string): number {
  const { clauses } = caret.run;
  const words = ` ${searchable(label)} `;
  let { to } = caret;
  for (let index = clauses.findIndex((clause) => clause.from > to); ; index++) {
    const next = clauses[index];
    if (!next || !isWord(analysis, next)) return to;
    if (!words.includes(` ${searchable(analysis.text.slice(from, next.to))} `)) return to;
    to = next.to;
  }
}

import { QueryError } from '../../query/error.js';
import type { Sort } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Clause, Run } from '../../syntax/outline.js';
import { writeSortStep } from '../../syntax/printing/condition.js';
import type { Settings } from '../../syntax/settings.js';
import { applyEdits, isSameNode } from './reading.js';
import { removeAll } from './remove-clause.js';

/** As `writeSortStep`, but throws a `QueryError` if the schema can't sort so. */
export function spellSort(step: Sort, settings: Settings): { text: string; step: Sort } {
  const written = writeSortStep({ ...step, key: String(step.key) }, settings);
  if (written) return written;
  throw new QueryError(`The schema can't sort by "${step.key}" in the direction "${step.direction}".`);
}

/** The clauses that give an order and no condition: each `sort:`, and a shortcut that stands for nothing else. */
export function sortClauses(analysis: Analysis, run: Run = analysis.outline): Clause[] {
  return run.clauses.flatMap((clause) => {
    const type = clause.filter?.target.type;
    if (clause.node || (type !== 'sort' && type !== 'shortcut'))
      return clause.run ? sortClauses(analysis, clause.run) : [];
    const source = analysis.text.slice(clause.from, clause.to);
    // A faulty `sort:` goes too, unless it has taken in the words after it, as KQL's `sort:size rent` does.
    if (type === 'sort' && !/\s/.test(source)) return clause;
    const { query } = analyze(source, analysis.settings);
    const isSort = query.sort.length > 0 && (type === 'sort' || query.valid);
    return isSort ? clause : [];
  });
}

/** The text with only its first few sort clauses. */
function keepingSorts(analysis: Analysis, count: number): Analysis {
  return removeAll(analysis, (current) => sortClauses(current).map((clause) => [clause]), count);
}

function faultsOf({ query }: Analysis): string {
  return query.diagnostics.map(({ code }) => code).join();
}

function startsWith(sort: readonly Sort[], steps: readonly Sort[]): boolean {
  return steps.every(({ key, direction }, at) => sort[at]?.key === key && sort[at].direction === direction);
}

/** The text with this order, written in the place of its first `sort:`, or else at one of its ends. */
export function writeSort(analysis: Analysis, sort: readonly Sort[]): string {
  const { settings } = analysis;
  const spelled = sort
    .map((step) => spellSort(step, settings))
    // A key's second mention can't break a tie.
    .filter(({ step }, index, all) => all.findIndex((other) => other.step.key === step.key) === index);
  const steps = spelled.map(({ step }) => step);
  const insert = spelled.map(({ text }) => text).join(' ');
  const withOne = keepingSorts(analysis, 1);
  const withNone = keepingSorts(withOne, 0);
  if (!insert) return withNone.text;

  const isFaithful = (candidate: Analysis): boolean =>
    startsWith(candidate.query.sort, steps) &&
    isSameNode(candidate.query.root, withNone.query.root) &&
    faultsOf(candidate) === faultsOf(withNone);
  if (analysis.query.sort.length === steps.length && isFaithful(analysis)) return analysis.text;

  const { text } = withNone;
  const inPlace = sortClauses(withOne).map(({ from, to }) =>
    applyEdits(withOne.text, [{ from, to, insert }]),
  );
  const appended = text + (/(^|[^\\]\s)$/.test(text) ? '' : ' ') + insert;
  // An open quote or a trailing OR would take in what follows it, and a shortcut's own order would come first.
  const prepended = `${insert} ${text}`;
  const candidates = [...inPlace, appended, prepended, insert + settings.rules.explicitAnd + text];
  return candidates.find((candidate) => isFaithful(analyze(candidate, settings))) ?? prepended;
}

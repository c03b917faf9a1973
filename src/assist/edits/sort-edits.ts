import { QueryError } from '../../query/error.js';
import type { KeyOf, Sort } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { ParseOptions } from '../../syntax/options.js';
import type { Clause, ClauseList } from '../../syntax/outline.js';
import { writeSortStep } from '../../syntax/printing/condition.js';
import { applyEdits } from '../../syntax/printing/spans.js';
import { settingsOf, type Settings } from '../../syntax/settings.js';
import { removeAll } from './clause-edits.js';
import { isSameNode } from './meaning.js';

/** As `writeSortStep`, but throws a `QueryError` if the schema can't sort so. */
function spellSort(step: Sort, settings: Settings): { text: string; step: Sort } {
  const written = writeSortStep({ ...step, key: String(step.key) }, settings);
  if (written) return written;
  throw new QueryError(`The schema can't sort by "${step.key}" in the direction "${step.direction}".`);
}

/** The clauses that give an order and no condition: each `sort:`, and a shortcut that stands for nothing else. */
export function sortClauses(analysis: Analysis, run: ClauseList = analysis.outline): Clause[] {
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
  const hasOpenQuote = withNone.query.diagnostics.some(({ code }) => code === 'unclosed-quote');
  const prepended = `${insert} ${text}`;
  const candidates = [
    ...inPlace,
    ...(hasOpenQuote ? [] : [appended]),
    prepended,
    insert + settings.rules.explicitAnd + text,
  ];
  return candidates.find((candidate) => isFaithful(analyze(candidate, settings))) ?? prepended;
}

/** How a key's order is toggled. */
export interface ToggleSortOptions {
  /** The direction that a key gets first. `'asc'` by default. */
  first?: Sort['direction'];
  /** Keeps the other keys of the order, and adds a new key after them, as Shift does in a table. */
  multiple?: boolean;
}

/** `toggleSort`, on a text that has been read. */
export function toggleSortIn(
  analysis: Analysis,
  name: string,
  { first = 'asc', multiple = false }: ToggleSortOptions = {},
): string {
  const { query, settings } = analysis;
  const { step } = spellSort({ key: name, direction: first }, settings);
  const current = query.sort.find(({ key }) => key === step.key);
  const withSteps = (steps: Sort[]): string => {
    if (!multiple) return writeSort(analysis, steps);
    const order = current ? query.sort : [...query.sort, step];
    return writeSort(
      analysis,
      order.flatMap((other) => (other.key === step.key ? steps : other)),
    );
  };
  if (!current) return withSteps([step]);
  if (current.direction === first)
    return withSteps([{ ...step, direction: first === 'asc' ? 'desc' : 'asc' }]);
  const cleared = withSteps([]);
  // The order of a shortcut that also filters can be outranked but not removed, and a click must change something.
  const remains = analyze(cleared, settings).query.sort.find(({ key }) => key === step.key);
  return remains?.direction === current.direction ? withSteps([step]) : cleared;
}

/**
 * Gives a text this order, and leaves the rest of it as typed. An empty list removes the order. Throws a
 * `QueryError` for a key that isn't sortable. To read the order, use `parse(text, options).sort`.
 */
export function setSort<S extends Schema = Schema>(
  text: string,
  sort: readonly Sort<NoInfer<KeyOf<S>>>[],
  options: ParseOptions<S>,
): string;
export function setSort(text: string, sort: readonly Sort[], options: ParseOptions): string {
  return writeSort(analyze(text, settingsOf(options)), sort);
}

/** Does what a click on a column's heading does: sorts by the key, then the other way, and then not at all. */
export function toggleSort<S extends Schema = Schema>(
  text: string,
  key: NoInfer<KeyOf<S>>,
  options: ParseOptions<S> & ToggleSortOptions,
): string;
export function toggleSort(text: string, key: string, options: ParseOptions & ToggleSortOptions): string {
  return toggleSortIn(analyze(text, settingsOf(options)), key, options);
}

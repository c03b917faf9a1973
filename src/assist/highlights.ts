import type { Span } from '../query/types.js';
import type { Analysis } from '../syntax/analyze.js';
import type { Clause, ClauseList } from '../syntax/outline.js';

/** A stretch of the text to wrap in an element. */
export interface Highlight extends Span {
  className: string;
  attributes?: Record<string, string>;
}

/** A filter up to this long fits on a phone's row, and so is never wrapped in the middle. */
const LONGEST_UNBROKEN = 26;

/** The items of a sorted list that reach into a window. */
function within<Item extends Span>(items: readonly Item[], { from, to }: Span): Item[] {
  return items.filter((item) => item.to > from && item.from < to);
}

/** Visits a clause list and the groups in it. The brackets of a filter are part of its chip. */
function visitRuns(
  run: ClauseList,
  window: Span,
  visit: (run: ClauseList, depth: number) => void,
  depth = 0,
): void {
  visit(run, depth);
  for (const clause of within(run.clauses, window)) {
    if (clause.run && clause.kind === 'group') visitRuns(clause.run, window, visit, depth + 1);
  }
}

/** The filters that aren't inside another. Each can be drawn as a chip. */
export function filtersIn({ outline }: Analysis, window: Span): Clause[] {
  const filters: Clause[] = [];
  visitRuns(outline, window, (run) => {
    for (const clause of within(run.clauses, window)) if (clause.kind === 'filter') filters.push(clause);
  });
  return filters.sort((first, second) => first.from - second.from);
}

/** The colours of keys, operators, values and the rest. Plain words need none. */
export function tokenHighlights({ marks }: Analysis, window: Span): Highlight[] {
  return within(marks, window).flatMap(({ kind, from, to }) =>
    kind === 'word' ? [] : { from, to, className: `qb-${kind}` },
  );
}

interface FilterLook {
  chips: boolean;
  /** An app's own classes for each chip. */
  chipClass?: string | undefined;
  /** A faulty filter that ends here is marked as unfinished, since each is faulty on its way to being typed. */
  caret?: number | undefined;
  /** Otherwise each filter takes its own direction, so that mixed scripts don't reorder each other. */
  isOneWay?: boolean;
}

/** One element for each filter. */
export function filterHighlights(
  analysis: Analysis,
  window: Span,
  { chips, chipClass = '', caret, isOneWay }: FilterLook,
): Highlight[] {
  const errors = within(analysis.query.diagnostics, window).filter(({ severity }) => severity === 'error');
  return filtersIn(analysis, window).map((clause) => {
    const attributes: Record<string, string> = isOneWay ? {} : { dir: 'auto' };
    if (clause.to - clause.from > LONGEST_UNBROKEN) attributes['data-long'] = '';
    if (clause.negated !== clause.filter?.operator.negated) attributes['data-negated'] = '';
    if (errors.some(({ from, to }) => from < clause.to && to > clause.from)) {
      attributes['data-invalid'] = '';
      if (clause.to === caret) attributes['data-unfinished'] = '';
    }
    return {
      from: clause.from,
      to: clause.to,
      className: chips ? `qb-filter qb-chip ${chipClass}`.trim() : 'qb-filter',
      attributes,
    };
  });
}

/** Each group, and the stretch that each OR joins, so that nobody has to count brackets or know the precedence. */
export function groupHighlights({ outline }: Analysis, window: Span): Highlight[] {
  const highlights: Highlight[] = [];
  visitRuns(outline, window, (run, depth) => {
    const attributes = { 'data-depth': String(((depth - 1) % 3) + 1) };
    if (depth > 0)
      highlights.push({
        from: run.from - 1,
        to: run.to + Number(run.closed),
        className: 'qb-group',
        attributes,
      });
    for (const { from, to } of within(run.alternatives, window))
      highlights.push({ from, to, className: 'qb-alternatives' });
  });
  return highlights.sort((first, second) => first.from - second.from || second.to - first.to);
}

/** The underlines of errors and warnings. */
export function diagnosticHighlights({ query }: Analysis, window: Span, caret?: number): Highlight[] {
  return within(query.diagnostics, window)
    .filter(({ from, to }) => from < to)
    .map(({ from, to, severity, message }) => ({
      from,
      to,
      className: `qb-${severity}`,
      // The message of what is being typed changes with every key, and the list shows it.
      attributes: caret !== undefined && from <= caret && caret <= to ? undefined : { title: message },
    }));
}

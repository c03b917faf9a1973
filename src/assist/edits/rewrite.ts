import { analyze, type Analysis } from '../../syntax/analyze.js';
import { overlapTest } from '../../syntax/printing/faults.js';
import { guarded } from './guards.js';
import { narrow } from './narrow.js';
import { firstFaithful, runReading } from './reading.js';
import { removeAll, spanOfStretch, type Stretch } from './remove-clause.js';
import type { Requirement } from './requirements.js';
import type { SpelledFilter } from './filters.js';
import { sortClauses, writeSort } from './write-sort.js';

/** Finds the requirements that an edit is about. It is asked again after each step, as offsets move. */
export type Finder = (analysis: Analysis) => Requirement[];

function inPlace(analysis: Analysis, { clauses }: Requirement, filter: SpelledFilter): string | undefined {
  const changes = new Map(clauses.map((clause, index) => [clause, index === 0 ? filter.reading : null]));
  const expected = runReading(analysis.outline, analysis.settings.syntax, changes);
  const span = spanOfStretch(clauses);
  // In KQL, the word after `from:"a b"` would join an unquoted value.
  const inserts = [filter.text, `(${filter.text})`];
  const spellings = inserts.map((insert) => [{ ...span, insert }]);
  return firstFaithful(analysis, expected, guarded(analysis, spellings, []));
}

function replaced(start: Analysis, find: Finder, filter?: SpelledFilter): string {
  const stretches = (analysis: Analysis): Stretch[] => find(analysis).map(({ clauses }) => clauses);
  if (!filter) return removeAll(start, stretches).text;
  const analysis = removeAll(start, stretches, 1);
  const [first] = find(analysis);
  return (first && inPlace(analysis, first, filter)) ?? narrow(removeAll(analysis, stretches), filter);
}

/** Removes the requirements that are found. A filter, if given, takes the place of the first, or else is added. */
export function rewrite(start: Analysis, find: Finder, filter?: SpelledFilter): string {
  const text = replaced(start, find, filter);
  // In `a OR b sort:x` the order may stand inside the requirement, but is no part of it.
  const sorts = sortClauses(start).filter((clause) => clause.filter?.target.type === 'sort');
  const holdsSort = overlapTest(sorts);
  const takesSort = find(start).some(({ clauses }) => clauses.some(holdsSort));
  return takesSort ? writeSort(analyze(text, start.settings), start.query.sort) : text;
}

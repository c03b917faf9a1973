import { join } from '../../query/combine.js';
import type { DiagnosticCode, Edit, Span } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { applyEdits, overlapTest } from '../../syntax/printing/spans.js';
import { removeAll, spanOfStretch, type Stretch } from './clause-edits.js';
import type { SpelledFilter } from './filters.js';
import { firstFaithful, guarded, isSameNode, listMeaning, splitAt } from './meaning.js';
import type { Requirement } from './requirements.js';
import { sortClauses, writeSort } from './sort-edits.js';

/** The filter in each branch of an OR, for where brackets aren't allowed: `x a OR x b`. */
function distributed({ text, outline, settings }: Analysis, filter: SpelledFilter, and: string): string {
  const branches = splitAt('or', outline.clauses, outline, settings.syntax);
  const edits = branches.flatMap((clauses) => {
    const from = clauses[0]?.from ?? 0;
    const hasFilter = clauses.some(({ node }) => isSameNode(node, filter.node));
    return hasFilter ? [] : { from, to: from, insert: filter.text + and };
  });
  return applyEdits(text, edits);
}

/**
 * Ways to pair the text's quotes and brackets, so that it can stand in brackets. A stray closing bracket would end
 * that group, and so gets an opening one. It closes the clause that it follows, or else moves to close the whole text.
 */
function pairings({ text, outline, query }: Analysis): string[] {
  const fixes = (...codes: DiagnosticCode[]): Edit[] =>
    query.diagnostics.flatMap(({ code, fixes: [fix] }) => (fix && codes.includes(code) ? fix : []));
  // What was opened last is closed first.
  const closers = fixes('unclosed-quote', 'unclosed-group').reverse();
  const strays = query.diagnostics.filter(
    ({ code, fixes: [fix] }) => code === 'unmatched-bracket' && !fix?.insert,
  );
  const inserting = (at: number, insert: string): Edit => ({ from: at, to: at, insert });
  const moved = ({ from, to }: Span): Edit[] => [
    inserting(0, '('),
    { from, to, insert: ' ' },
    inserting(text.length, text.slice(from, to)),
  ];
  let [next, end] = [0, -1];
  const kept = strays.flatMap((stray) => {
    while ((outline.clauses[next]?.to ?? Infinity) <= stray.from) next++;
    const clause = outline.clauses[next - 1];
    // In `a OR) b` the bracket would cut the OR off from what follows it.
    if (!clause || text.slice(Math.max(end, clause.to), stray.from).trim()) return moved(stray);
    end = stray.to;
    return inserting(clause.from, '(');
  });
  return [...new Set([kept, strays.flatMap(moved)].map((edits) => applyEdits(text, [...closers, ...edits])))];
}

/** The text with one more filter that every row must meet. */
export function narrow(analysis: Analysis, filter: SpelledFilter): string {
  const { text, outline, settings } = analysis;
  if (text.trim() === '') return filter.text;
  const { and } = settings.rules;
  // A space that the user has typed already serves.
  const after = (start: string): string =>
    start + (/[^\\]\s$/.test(start) ? and.trimStart() : and) + filter.text;
  const before = (end: string): string => filter.text + and + end;
  const enclosed = (inner: string): string => `(${inner.trim()})`;

  const meaning = listMeaning(outline, settings.syntax);
  const append = (...starts: string[]): string | undefined =>
    firstFaithful(analysis, join('and', [meaning, filter.reading]), starts.map(after));
  const prepend = (end: string): string | undefined =>
    firstFaithful(analysis, join('and', [filter.reading, meaning]), [before(end)]);
  const isOpen = analysis.query.diagnostics.some(
    ({ code, from }) =>
      code === 'unclosed-quote' ||
      (code === 'dangling-operator' && from >= (outline.clauses.at(-1)?.to ?? 0)),
  );
  const wholes = pairings(analysis);
  const [whole = text] = wholes;

  return (
    (isOpen ? undefined : append(text)) ??
    // An open quote or a trailing OR would take in what follows it. From the front, the user can go on typing.
    prepend(text) ??
    (settings.allow.groups ? undefined : distributed(analysis, filter, and)) ??
    append(...wholes.map(enclosed)) ??
    prepend(`(${whole}`) ??
    prepend(`(${text}`) ??
    after(analyze(whole, settings).parsed ? enclosed(whole) : text)
  );
}

/** Finds the requirements that an edit is about. It is asked again after each step, as offsets move. */
export type Finder = (analysis: Analysis) => Requirement[];

function inPlace(analysis: Analysis, { clauses }: Requirement, filter: SpelledFilter): string | undefined {
  // A whole filter would parse inside `label:(x -y)`, but nobody would write it there.
  if (clauses[0].filter?.form === 'member') return undefined;
  const changes = new Map(clauses.map((clause, index) => [clause, index === 0 ? filter.reading : null]));
  const expected = listMeaning(analysis.outline, analysis.settings.syntax, changes);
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

import { join } from '../../query/combine.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { applyEdits, paired } from '../../syntax/printing/text-edits.js';
import { firstFaithful, isSameNode, runReading, splitAt } from './reading.js';
import type { SpelledFilter } from './filters.js';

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

  const reading = runReading(outline, settings.syntax);
  const append = (start: string): string | undefined =>
    firstFaithful(analysis, join('and', [reading, filter.reading]), [after(start)]);
  const prepend = (end: string): string | undefined =>
    firstFaithful(analysis, join('and', [filter.reading, reading]), [before(end)]);
  const dangles = analysis.query.diagnostics.some(
    ({ code, from }) => code === 'dangling-operator' && from >= (outline.clauses.at(-1)?.to ?? 0),
  );
  const whole = paired(analysis);

  return (
    (dangles ? undefined : append(text)) ??
    // An open quote or a trailing OR would take in what follows it. From the front, the user can go on typing.
    prepend(text) ??
    (settings.allow.groups ? undefined : distributed(analysis, filter, and)) ??
    append(enclosed(whole)) ??
    prepend(`(${whole}`) ??
    prepend(`(${text}`) ??
    after(analyze(whole, settings).parsed ? enclosed(whole) : text)
  );
}

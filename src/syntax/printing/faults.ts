// A query's tree lacks its faulty clauses. A tool that rewrote only the tree would lose them, and with them the error.

import { join } from '../../query/combine.js';
import { firstDifference } from '../../query/compare.js';
import { QueryError } from '../../query/error.js';
import { conjuncts, errorsOf } from '../../query/source.js';
import type { Node, Query } from '../../query/types.js';
import { analyze } from '../analyze.js';
import type { ParseOptions } from '../options.js';
import { settingsOf } from '../settings.js';
import { NO_LIMITS } from './printer.js';
import { errorTest, overlapTest, paired } from './spans.js';

/** A part of a text that has an error, as it was typed. */
export interface FaultyPart {
  text: string;
  isOr: boolean;
  /** A word that followed it could become its value. */
  lacksValue: boolean;
}

function cannotKeep(query: Query): QueryError {
  const reason = errorsOf(query)[0]?.message ?? '';
  return new QueryError(
    `This query has an error that its text would not keep. ${reason}`.trim(),
    query.diagnostics,
  );
}

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

/** A relative date has moved on since the query was parsed, so any two instants count as the same. */
function isSameScalar(first: unknown, second: unknown): boolean {
  return first === second || (INSTANT.test(String(first)) && INSTANT.test(String(second)));
}

/**
 * Cuts a faulty query into the condition that is sound, and the parts of its text that have an error: a clause, with
 * any group or OR that it stands in. Throws if the tree was changed within those parts, as the text would undo that.
 */
export function splitFaults(
  query: Query,
  options: ParseOptions,
): { root: Node | null; faulty: FaultyPart[] } {
  const settings = settingsOf({ ...options, limits: NO_LIMITS });
  const { text, outline, query: typed } = analyze(query.text, settings);
  const isInOr = overlapTest(outline.alternatives);
  const spans = [...outline.alternatives, ...outline.clauses.filter((clause) => !isInOr(clause))]
    .filter(errorTest(query))
    .sort((first, second) => first.from - second.from);

  const isFaulty = overlapTest(spans);
  const [own, read] = [query, typed].map(({ root }) => join('and', conjuncts(root).filter(isFaulty)));
  if (own ? firstDifference(own, read, isSameScalar) : read) throw cannotKeep(query);

  const faulty = spans.map((span) => {
    const part = analyze(text.slice(span.from, span.to), settings);
    const lacksValue = part.query.diagnostics.some(
      ({ code, to }) => code === 'missing-value' && to === part.text.length,
    );
    return { text: paired(part), isOr: isInOr(span), lacksValue };
  });
  const sound = conjuncts(query.root).filter((node) => !isFaulty(node));
  return { root: join('and', sound), faulty };
}

/** Throws unless a text that was printed for a faulty query has each of its errors. */
export function assertKeepsErrors(text: string, query: Query, options: ParseOptions): void {
  const printed = analyze(text, settingsOf({ ...options, limits: NO_LIMITS })).query;
  const counts = new Map<string, number>();
  for (const { code } of errorsOf(query)) counts.set(code, (counts.get(code) ?? 0) + 1);
  for (const { code } of errorsOf(printed)) counts.set(code, (counts.get(code) ?? 0) - 1);
  if (printed.valid || [...counts.values()].some((lost) => lost > 0)) throw cannotKeep(query);
}

import { applyEdits, isSameNode } from '../assist/edits/reading.js';
import { removeStretch } from '../assist/edits/remove-clause.js';
import { requirementsOf, type Requirement } from '../assist/edits/requirements.js';
import { rewrite } from '../assist/edits/rewrite.js';
import { spellFilter } from '../assist/edits/filters.js';
import { unlessRefused } from '../query/error.js';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import type { ParseOptions } from '../syntax/options.js';
import { assertText } from '../syntax/assert-text.js';
import { settingsOf } from '../syntax/settings.js';
import { unlessAborted } from './loading.js';
import { respellings } from './respell.js';

/** `parse`'s options, and a way to learn what a query would find. */
export interface RelaxOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** How many rows a query finds. If it fails for one, that one isn't offered. */
  count: (query: Query<S>, context: { signal: AbortSignal }) => number | Promise<number>;
  /** Passed to `count` and to the fields' loaders. Once it aborts, the promise rejects with its reason. */
  signal?: AbortSignal;
}

/** What a relaxation does to the text. */
export type RelaxationChange =
  /** Leaves out a clause, which is given as it was typed. */
  | { kind: 'drop'; clause: string }
  /** Asks for any of a key's values, in this new clause, where the text asked for all of them. */
  | { kind: 'either'; key: string; clause: string }
  /** Mends a word or a value. */
  | { kind: 'spelling'; typed: string; meant: string };

/** A small change to a text that finds nothing, with the query that it gives and how many rows that finds. */
export type Relaxation<S extends Schema = Schema> = { query: Query<S>; count: number } & RelaxationChange;

interface Candidate {
  change: RelaxationChange;
  text: string;
}

const MOST_COUNTS = 12;
const MOST_EITHERS = 2;
/** The less of the text a change gives up, the sooner it is offered. */
const KINDS = ['spelling', 'either', 'drop'];

/** The key of a requirement such as `genre:drama` or `genre:drama,comedy`, which only lists values. */
function listedKey({ clauses: [{ filter, negated, node }, other] }: Requirement): string | undefined {
  if (!filter || !node || negated || other || filter.shape !== 'list' || filter.form === 'flag')
    return undefined;
  const { target, operator } = filter;
  const isPlain = (operator.op === 'match' || operator.op === 'eq') && !operator.negated;
  const isList =
    target.type === 'shortcut' || (target.type === 'field' && !target.op && target.field?.kind !== 'boolean');
  // A list would take the star of a wildcard for a letter.
  return isPlain && isList && !filter.values.some(({ text }) => text.includes('*')) ? target.name : undefined;
}

function eithers(analysis: Analysis, requirements: readonly Requirement[]): Candidate[] {
  const keys = requirements.flatMap((requirement) => listedKey(requirement) ?? []);
  const repeated = new Set(keys.filter((key, index) => keys.indexOf(key) < index));
  return [...repeated].slice(0, MOST_EITHERS).flatMap((key) => {
    const find = (current: Analysis): Requirement[] =>
      requirementsOf(current).filter((found) => listedKey(found) === key);
    const filters = find(analysis).flatMap(({ clauses }) => clauses[0].filter ?? []);
    const value = [...new Set(filters.flatMap(({ values }) => values.map(({ text }) => text)))];
    const op = filters.every(({ operator }) => operator.op === 'eq') ? '=' : undefined;
    // `allow` may rule lists out.
    const candidate = unlessRefused((): Candidate => {
      const filter = spellFilter({ key, op, value }, analysis.settings);
      return { change: { kind: 'either', key, clause: filter.text }, text: rewrite(analysis, find, filter) };
    });
    return candidate ?? [];
  });
}

function drop(analysis: Analysis, { clauses }: Requirement): Candidate {
  const clause = analysis.text.slice(clauses[0].from, clauses.at(-1)?.to);
  return { change: { kind: 'drop', clause }, text: removeStretch(analysis, clauses) };
}

/**
 * Advice for a text that finds nothing: a spelling to mend, values to take either of, or a clause to drop. Each piece
 * finds some rows, and the best comes first. It calls `count` at most 12 times, all at once.
 */
export async function relaxQuery<S extends Schema = Schema>(
  text: string,
  options: RelaxOptions<S>,
): Promise<Relaxation<S>[]> {
  const { count, signal = new AbortController().signal } = options;
  assertText(text);
  if (typeof count !== 'function') throw new TypeError('querybar: the option count must be a function.');
  const settings = settingsOf(options);
  signal.throwIfAborted();
  const analysis = analyze(text, settings);
  const requirements = requirementsOf(analysis).filter(
    ({ clauses }) => clauses[0].filter?.target.type !== 'sort',
  );

  const spellings = await unlessAborted(respellings(analysis, signal), signal);
  const candidates: Candidate[] = [
    ...spellings.map(({ edit, ...words }): Candidate => ({
      change: { kind: 'spelling', ...words },
      text: applyEdits(text, [edit]),
    })),
    ...eithers(analysis, requirements),
    // What was typed last is the likeliest to have emptied the list.
    ...requirements
      .slice(-MOST_COUNTS)
      .reverse()
      .map((requirement) => drop(analysis, requirement)),
  ];

  const tries: (RelaxationChange & { query: Query<S> })[] = [];
  const seen = analysis.query.valid ? [analysis.query.root] : [];
  for (const { change, text: changed } of candidates) {
    const { query } = analyze(changed, settings);
    // Dropping the only condition is no advice.
    if (!query.valid || !query.root || seen.some((root) => isSameNode(root, query.root))) continue;
    seen.push(query.root);
    if (tries.push({ ...change, query: query as Query<S> }) === MOST_COUNTS) break;
  }

  const counts = await unlessAborted(
    Promise.allSettled(tries.map(async ({ query }) => count(query, { signal }))),
    signal,
  );
  return tries
    .flatMap((tried, index) => {
      const outcome = counts[index];
      return outcome?.status === 'fulfilled' && outcome.value > 0
        ? [{ ...tried, count: Number(outcome.value) }]
        : [];
    })
    .sort(
      // The drop that finds the fewest rows stays closest to what was asked.
      (first, second) =>
        KINDS.indexOf(first.kind) - KINDS.indexOf(second.kind) ||
        (first.kind === 'drop' ? first.count - second.count : second.count - first.count),
    );
}

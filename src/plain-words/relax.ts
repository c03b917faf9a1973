import { removeStretch } from '../assist/edits/clause-edits.js';
import { spellFilter } from '../assist/edits/filters.js';
import { isSameNode } from '../assist/edits/meaning.js';
import { requirementsOf, type Requirement } from '../assist/edits/requirements.js';
import { rewrite } from '../assist/edits/rewrite.js';
import { unlessRefused } from '../query/error.js';
import type { Edit, Query } from '../query/types.js';
import type { FieldTarget, KeyTarget } from '../schema/keys.js';
import { searchedKeys, toOptions } from '../schema/lookup.js';
import type { Schema, ValueOption } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import { assertText } from '../syntax/assert-text.js';
import type { ParseOptions } from '../syntax/options.js';
import type { Run, ValueSpan } from '../syntax/outline.js';
import { literal } from '../syntax/printing/condition.js';
import { applyEdits } from '../syntax/printing/spans.js';
import { settingsOf } from '../syntax/settings.js';
import { isLoaded, listedValues, loadValues, unlessAborted, type Loading } from './loading.js';
import { halves, nearWord, plain } from './spelling.js';

/** A word or a value as it was likely meant. */
interface Respelling {
  typed: string;
  meant: string;
  edit: Edit;
}

/** A value or a free word, with the keys whose values it could be. */
interface Suspect {
  span: ValueSpan;
  targets: readonly KeyTarget[];
}

const MOST_SUSPECTS = 6;
const MOST_CALLS = 12;
const MOST_RESPELLINGS = 4;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;

function suspectsIn(run: Run, searched: readonly KeyTarget[]): Suspect[] {
  // Mending what is excluded would only find less.
  return run.clauses.flatMap(({ negated, run: inner, filter, node, from, to }) => {
    if (negated || filter?.operator.negated) return [];
    if (inner) return suspectsIn(inner, searched);
    if (
      filter?.shape === 'list' &&
      (filter.form === 'keyed' || filter.form === 'member' || filter.form === 'sigil')
    )
      return filter.values
        .filter((span) => !span.text.includes('*'))
        .map((span) => ({ span, targets: [filter.target] }));
    const isPlain = node?.type === 'text' && (node.match === 'word' || node.match === 'phrase');
    return isPlain ? [{ span: { from, to, text: node.value }, targets: searched }] : [];
  });
}

/** The text with each unknown word changed to the nearest word of the values. */
function mendWords(typed: string, options: readonly ValueOption[]): string {
  const words = new Map(
    options.flatMap(({ value }) => value.match(WORD) ?? []).map((word) => [plain(word), word]),
  );
  return typed.replace(WORD, (word) => {
    const known = words.get(plain(word)) ?? words.get(nearWord(plain(word), words.keys()) ?? '') ?? word;
    return known.toLowerCase() === word.toLowerCase() ? word : known;
  });
}

/** The whole value that is nearest, by itself or by its label. */
function mendValue(typed: string, options: readonly ValueOption[]): string {
  const names = new Map(
    options.flatMap(({ value, label }) => [label ?? value, value].map((name) => [plain(name), value])),
  );
  const wanted = plain(typed);
  const start = wanted.length > 2 ? [...names.keys()].find((name) => name.startsWith(wanted)) : undefined;
  return names.get(wanted) ?? names.get(nearWord(wanted, names.keys()) ?? start ?? '') ?? typed;
}

/** The near spellings of a text's words and values, among the values that its fields list or load. */
async function respellings({ outline, settings }: Analysis, loading: Loading): Promise<Respelling[]> {
  const { schema, scope } = settings;
  const keys = searchedKeys(schema?.fields ?? {});
  const searched = scope?.targets.filter(({ name }) => keys.includes(name)) ?? [];
  let calls = 0;

  async function optionsOf(target: KeyTarget, typed: string): Promise<ValueOption[]> {
    if (target.type === 'shortcut') return toOptions(Object.keys(target.values));
    if (target.type === 'sort' || !/^(text|keyword|enum)$/.test(target.field?.kind ?? '')) return [];
    if (!isLoaded(target)) return toOptions(listedValues(target) ?? []);
    const texts = halves(typed.toLowerCase()).filter(() => ++calls <= MOST_CALLS);
    return (await Promise.all(texts.map((half) => loadValues(target, half, loading)))).flat();
  }

  const found = suspectsIn(outline, searched)
    .slice(-MOST_SUSPECTS)
    .flatMap(({ span, targets }) =>
      targets.map(async (target): Promise<Respelling[]> => {
        const typed = span.text;
        const options = await optionsOf(target, typed);
        const isPart = targets === searched || (target as FieldTarget).field?.kind === 'text';
        const meant = (isPart ? mendWords : mendValue)(typed, options);
        return meant === typed
          ? []
          : [{ typed, meant, edit: { from: span.from, to: span.to, insert: literal(meant, settings) } }];
      }),
    );
  return (await Promise.all(found)).flat().slice(0, MOST_RESPELLINGS);
}

/** `parse`'s options, and a way to learn what a query would find. */
export interface RelaxOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** How many rows a query finds. If it fails for one, that one isn't offered. */
  count: (query: Query<S>, context: { signal: AbortSignal }) => number | Promise<number>;
  /** Passed to `count` and to the fields' loaders. Once it aborts, the promise rejects with its reason. */
  signal?: AbortSignal;
  /** @internal */
  onValues?: Loading['onValues'];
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

  const loading = { schema: settings.schema, signal, onValues: options.onValues };
  const spellings = await unlessAborted(respellings(analysis, loading), signal);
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

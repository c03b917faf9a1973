import { removeStretch } from '../assist/edits/clause-edits.js';
import { spellFilter, writeFilter } from '../assist/edits/filters.js';
import { isSameNode } from '../assist/edits/meaning.js';
import { requirementsOf, type Requirement } from '../assist/edits/requirements.js';
import { rewrite } from '../assist/edits/rewrite.js';
import { unlessRefused } from '../query/error.js';
import { conjuncts } from '../query/source.js';
import type { Query } from '../query/types.js';
import { resolveKey } from '../schema/keys.js';
import type { Schema } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import { assertText } from '../syntax/input.js';
import type { ParseOptions } from '../syntax/options.js';
import type { ValueSpan } from '../syntax/outline.js';
import { literal, type Condition } from '../syntax/printing/condition.js';
import { applyEdits, overlapTest } from '../syntax/printing/spans.js';
import { fieldOf } from '../syntax/reading/allow.js';
import { settingsOf } from '../syntax/settings.js';
import { englishWords } from './english.js';
import { languageOf, type Language } from './language.js';
import { Counter, unlessAborted, type CountRows, type Loading } from './loading.js';
import { bisect, dateLadder, nearWordInRows, numberLadder } from './probe.js';
import { MOST_RESPELLINGS, plainWordsIn, respellings, type Respelling } from './respell.js';
import { plain } from './spelling.js';
import type { PlainWords } from './words.js';

/** `parse`'s options, and a way to learn what a query would find. */
export interface RelaxOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** How many rows a query finds. If it fails for one, that one isn't offered. */
  count: CountRows<S>;
  /** The language of the text, for its plurals and small words. `englishWords` by default. */
  words?: PlainWords;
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
  /** Moves a comparison to the nearest bound that finds rows, in this new clause. */
  | { kind: 'bound'; key: string; clause: string }
  /** Takes the quotes off a value with a `*`, in this new clause, so that it is a wildcard. */
  | { kind: 'wildcard'; key: string; clause: string }
  /** Mends a word or a value. */
  | { kind: 'spelling'; typed: string; meant: string };

/** A small change to a text that finds nothing, with the query that it gives and how many rows that finds. */
export type Relaxation<S extends Schema = Schema> = { query: Query<S>; count: number } & RelaxationChange;

interface Candidate {
  change: RelaxationChange;
  text: string;
}

const MOST_COUNTS = 12;
/** A search among the rows takes its calls one after another, which is worth it only for a short text. */
const MOST_PROBED = 4;
const MOST_PROBES = 16;
const MOST_EITHERS = 2;
/** The less of the text a change gives up, the sooner it is offered. */
const KINDS = ['spelling', 'wildcard', 'either', 'bound', 'drop'];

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

/** The text with another condition in the place of a requirement. Nothing if the options refuse it. */
function replacing(
  analysis: Analysis,
  { clauses: [clause] }: Requirement,
  kind: 'bound' | 'wildcard',
  condition: Condition,
): Candidate | undefined {
  return unlessRefused(() => {
    const filter = writeFilter(condition, analysis.settings);
    const find = (current: Analysis): Requirement[] =>
      requirementsOf(current).filter(({ clauses }) => current === analysis && clauses[0] === clause);
    return {
      change: { kind, key: condition.target.name, clause: filter.text },
      text: rewrite(analysis, find, filter),
    };
  });
}

/** In `host:"*web"` the quotes make a letter of the star. */
function wildcard(analysis: Analysis, requirement: Requirement): Candidate | undefined {
  const { node, clauses } = requirement;
  const target = clauses[0].filter?.target;
  const text =
    node?.type === 'filter' && (node.op === 'eq' || node.op === 'contains') ? node.value : undefined;
  if (!target || typeof text !== 'string' || !text.includes('*')) return undefined;
  return replacing(analysis, requirement, 'wildcard', {
    target,
    op: 'match',
    values: [{ parts: text.split(/\*+/) }],
  });
}

/** A comparison with the nearest bound that finds rows. */
async function nearestBound(
  analysis: Analysis,
  requirement: Requirement,
  counter: Counter,
): Promise<Candidate | undefined> {
  const { settings } = analysis;
  const { node, clauses } = requirement;
  if (node?.type !== 'filter' || node.op !== 'range' || clauses[1]) return undefined;
  const target = resolveKey(settings.scope, node.key);
  const field = fieldOf(target);
  const { gt, gte, lt, lte } = node.value;
  const [lower, upper] = [gt ?? gte, lt ?? lte];
  if (!target || (lower === undefined) === (upper === undefined)) return undefined;
  const [end, direction, op] =
    lower === undefined ? ([upper, 1, 'lte'] as const) : ([lower, -1, 'gte'] as const);
  let rungs: readonly (number | string)[] = [];
  if (field?.kind === 'number') rungs = numberLadder(Number(end), direction, field);
  if (field?.kind === 'date') rungs = dateLadder(Date.parse(String(end)), direction, settings.clock.timeZone);
  const candidateAt = (index: number): Candidate | undefined =>
    replacing(analysis, requirement, 'bound', { target, op, values: rungs.slice(index, index + 1) });
  const found =
    rungs.length === 0
      ? undefined
      : await bisect(rungs.length, async (index) => {
          const candidate = candidateAt(index);
          const count = candidate && (await counter.count(analyze(candidate.text, settings).query));
          return count === undefined ? undefined : count > 0;
        });
  return found === undefined ? undefined : candidateAt(found);
}

function respelt({ text }: Analysis, { edit, ...words }: Respelling): Candidate {
  return { change: { kind: 'spelling', ...words }, text: applyEdits(text, [edit]) };
}

function withWord(
  analysis: Analysis,
  { from, to, text: typed }: ValueSpan,
  meant: string | undefined,
): Candidate | undefined {
  return meant && meant !== typed
    ? respelt(analysis, { typed, meant, edit: { from, to, insert: literal(meant, analysis.settings) } })
    : undefined;
}

/** Whether a query asks for more than small words. "the" is no advice for "the godfater". */
function saysSomething({ root }: Query, language: Language): boolean {
  const fillers = language.set(language.words.fillers);
  return conjuncts(root).some(
    (node) => node.type !== 'text' || node.match !== 'word' || !fillers.has(plain(node.value)),
  );
}

/** The candidates that find rows, with their counts. Each meaning is tried once, for as long as there are calls left. */
async function counted(
  analysis: Analysis,
  candidates: readonly (Candidate | undefined)[],
  language: Language,
  counter: Counter,
): Promise<Relaxation[]> {
  const seen = analysis.query.valid ? [analysis.query.root] : [];
  const tries: Promise<Relaxation | []>[] = [];
  for (const { change, text } of candidates.flatMap((candidate) => candidate ?? [])) {
    const { query } = analyze(text, analysis.settings);
    if (!query.valid || !saysSomething(query, language) || seen.some((root) => isSameNode(root, query.root)))
      continue;
    seen.push(query.root);
    if (
      tries.push(counter.count(query).then((count) => (count ? { ...change, query, count } : []))) ===
      MOST_COUNTS
    )
      break;
  }
  return (await Promise.all(tries)).flat();
}

/** Searches the rows for what the first advice leaves open: the word that was meant, or how far a bound must move. */
async function probed(
  analysis: Analysis,
  requirements: readonly Requirement[],
  advice: readonly Relaxation[],
  counter: Counter,
): Promise<Candidate | undefined> {
  if (
    requirements.length > MOST_PROBED ||
    !analysis.query.valid ||
    advice.some(({ kind }) => kind !== 'drop')
  )
    return undefined;
  const sourceOf = ({ clauses }: Requirement): string =>
    analysis.text.slice(clauses[0].from, clauses.at(-1)?.to);
  // Only a clause whose loss finds rows can be mended to find some.
  const blamed = requirements.filter(
    (one) => !advice[0] || advice.some((found) => found.kind === 'drop' && found.clause === sourceOf(one)),
  );
  const isBlamed = overlapTest(blamed.flatMap(({ clauses }) => clauses));
  // The longer of two words is the likelier to be misspelt.
  const words = plainWordsIn(analysis)
    .filter(isBlamed)
    .sort((first, second) => second.text.length - first.text.length);
  for (const word of words) {
    // Beside other clauses, a word may be right and only not go with them.
    const alone = analyze(literal(word.text, analysis.settings), analysis.settings).query;
    const isAlone = requirements.length === 1 && analysis.query.root?.type === 'text';
    if (!isAlone && (!alone.valid || (await counter.count(alone)) !== 0)) continue;
    return withWord(
      analysis,
      word,
      await nearWordInRows(word.text.toLowerCase(), analysis.settings, counter),
    );
  }
  for (const requirement of [...blamed].reverse()) {
    const bound = await nearestBound(analysis, requirement, counter);
    if (bound) return bound;
  }
  return undefined;
}

/**
 * Advice for a text that finds nothing: a spelling to mend, values to take either of, a bound to move or a clause to
 * drop. Each piece finds some rows, and the best comes first.
 */
export async function relaxQuery<S extends Schema = Schema>(
  text: string,
  options: RelaxOptions<S>,
): Promise<Relaxation<S>[]>;
export async function relaxQuery(text: string, options: RelaxOptions): Promise<Relaxation[]> {
  const { count, onValues, words = englishWords, signal = new AbortController().signal } = options;
  assertText(text);
  if (typeof count !== 'function') throw new TypeError('querybar: the option count must be a function.');
  const settings = settingsOf(options);
  signal.throwIfAborted();
  const language = languageOf(words);
  const analysis = analyze(text, settings);
  const requirements = requirementsOf(analysis).filter(
    ({ clauses }) => clauses[0].filter?.target.type !== 'sort',
  );
  // What was typed last is the likeliest to have emptied the list.
  const last = requirements.slice(-MOST_COUNTS).reverse();

  const spellings = await unlessAborted(
    respellings(analysis, { schema: settings.schema, signal, onValues }),
    signal,
  );
  const candidates = [
    ...spellings.map((spelling) => respelt(analysis, spelling)),
    ...plainWordsIn(analysis)
      .slice(-MOST_RESPELLINGS)
      .map((word) => withWord(analysis, word, language.singular(word.text))),
    ...last.map((requirement) => wildcard(analysis, requirement)),
    ...eithers(analysis, requirements),
    ...last.map((requirement) => drop(analysis, requirement)),
  ];
  const advice = await unlessAborted(
    counted(analysis, candidates, language, new Counter({ count, signal, calls: MOST_COUNTS })),
    signal,
  );
  const counter = new Counter({ count, signal, calls: MOST_PROBES });
  const found = await unlessAborted(probed(analysis, requirements, advice, counter), signal);
  advice.push(...(await unlessAborted(counted(analysis, [found], language, counter), signal)));
  // The drop that finds the fewest rows stays closest to what was asked.
  return advice.sort(
    (first, second) =>
      KINDS.indexOf(first.kind) - KINDS.indexOf(second.kind) ||
      (first.kind === 'drop' ? first.count - second.count : second.count - first.count),
  );
}

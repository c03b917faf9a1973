// The sources whose rows replace the whole text: advice when nothing is found, and the readings of a sentence.

import { variablesKey } from '../../assist/choices/variables.js';
import { searchDelay } from '../../assist/search-trigger.js';
import type { SourceContext, SuggestionSource } from '../../assist/sources/source.js';
import { applyEdit, replacing, type Suggestion } from '../../assist/sources/suggestion.js';
import { LOAD_DELAY } from '../../assist/values/loader.js';
import { withNames } from '../../assist/values/names.js';
import type { ValueStore } from '../../assist/values/store.js';
import type { PlainWords } from '../../plain-words/words.js';
import { meaningOf } from '../../query/meaning.js';
import type { Node, Query } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { oneLine } from '../../syntax/one-line.js';
import type { ParseOptions } from '../../syntax/options.js';

/** Counts the rows that a query finds. */
export type CountResults = (query: Query, context: { signal: AbortSignal }) => number | Promise<number>;

/** What the app has said about its results. */
export interface Results {
  options: ParseOptions;
  countResults: CountResults | undefined;
  resultCount: number | undefined;
}

const MOST_ADVICE = 3;

/** A topic for questions about the whole text, as these options read it. */
export function topicOf(kind: string, { text, settings }: Analysis): string {
  return JSON.stringify([kind, text.trim(), settings.syntax, settings.allow, variablesKey(settings)]);
}

/** A text as its filters and whatever stands between them, to be drawn as chips. */
function termsOf({ analysis, inquiry }: SourceContext, text: string): NonNullable<Suggestion['terms']> {
  const read = analyze(text, analysis.settings);
  const { clauses } = read.outline;
  const edges = [0, ...clauses.flatMap(({ kind, from, to }) => (kind === 'filter' ? [from, to] : []))];
  return edges
    .map((from, index) => ({
      text: withNames(read, inquiry.store.names, { from, to: edges[index + 1] ?? text.length }).trim(),
      isFilter: index % 2 === 1,
    }))
    .filter((term) => term.text !== '');
}

/** A row that replaces the whole text, and shows a part of a query as chips. */
export function rewriting(
  context: SourceContext,
  label: string,
  shown: string,
  text: string,
): Omit<Suggestion, 'kind'> {
  return {
    id: `rewrite ${text}`,
    label,
    name: `${label} ${withNames(analyze(shown, context.analysis.settings), context.inquiry.store.names)}`,
    terms: termsOf(context, shown),
    completion: replacing({ from: 0, to: context.analysis.text.length }, text),
  };
}

/** Whether the text is known to find nothing. */
export function findsNothing(context: SourceContext, { countResults, resultCount }: Results): boolean {
  const { analysis, occasion, position } = context;
  if (!countResults) return resultCount === 0 && occasion !== 'typing';
  const delay = searchDelay(analysis, position, occasion === 'typing');
  // A query with an error finds nothing for sure, and what it needs is its fix.
  if (!analysis.query.root || !analysis.query.valid || delay === undefined) return false;
  // The app's own count changes with its rows, and then ours is out of date.
  const topic = topicOf(`count ${resultCount === 0}`, analysis);
  const load = (signal: AbortSignal): number | Promise<number> => countResults(analysis.query, { signal });
  return context.inquiry.ask({ topic, text: '', delay, load, isBackground: true }).value === 0;
}

/** For a query that finds nothing: a filter to drop, "either" in place of "both", or the near spelling. */
export function noResultsSource(results: Results): SuggestionSource {
  return (context, earlier) => {
    const { options, countResults: count } = results;
    if (!count || !findsNothing(context, results)) return undefined;
    const { analysis, messages } = context;
    const { value: found = [] } = context.inquiry.ask({
      topic: topicOf('advice', analysis),
      text: '',
      delay: 0,
      async load(signal) {
        const { relaxQuery } = await import('../../plain-words/relax.js');
        const asked = { ...options, count, signal, onValues: context.inquiry.store.learnerFor(signal) };
        return relaxQuery(analysis.text, asked);
      },
    });
    // It leads the list, unless that is completing something half typed.
    const { caret } = context;
    const isCompleting =
      caret && (caret.kind === 'key' ? caret.typed !== '' : !earlier.some(({ tick }) => tick?.checked));
    const boost = isCompleting ? 0 : 1;
    const labels = { drop: messages.without, either: messages.either, spelling: messages.didYouMean };
    const suggestions = found.slice(0, MOST_ADVICE).map((advice): Suggestion => {
      const shown = advice.kind === 'spelling' ? advice.meant : advice.clause;
      const row = rewriting(context, labels[advice.kind], shown, advice.query.text);
      return {
        ...row,
        kind: 'advice',
        count: advice.count,
        group: messages.noResults,
        boost,
        isAdvice: true,
      };
    });
    return { suggestions: suggestions.filter(({ id }) => !earlier.some((row) => row.id === id)) };
  };
}

/** Reads a sentence as queries, the best first. They may be given as text or as `Query`. */
export type Interpreter = (
  text: string,
  options: ParseOptions & { signal: AbortSignal },
) => Promise<string | Query | readonly (string | Query)[] | null | undefined>;

/** How the bar reads sentences. */
export interface PlainWordsOptions {
  /** A translation of the English words that sentences are made of. */
  words?: PlainWords;
  /** Takes the place of the built-in rules, for example with a call to the app's server. */
  interpret?: Interpreter;
  /** Milliseconds without typing before a sentence is read. 150 by default. */
  debounce?: number;
}

const MOST_READINGS = 2;

async function read(
  text: string,
  own: PlainWordsOptions,
  options: Parameters<Interpreter>[1],
  store: ValueStore,
): Promise<string[]> {
  const withRules = { ...options, words: own.words, onValues: store.learnerFor(options.signal) };
  const found = own.interpret
    ? await own.interpret(text, options)
    : await (await import('../../plain-words/interpret.js')).interpret(text, withRules);
  // Only the text is trusted. What is shown and run is what the bar itself reads in it.
  return [found ?? []]
    .flat()
    .map((reading) => oneLine(typeof reading === 'string' ? reading : reading.text).trim());
}

/** To a reader, `-is:read` is `is:unread`. */
function withoutNegatedFlag(node: Node): Node {
  const child = node.type === 'not' ? node.child : undefined;
  const isFlag = child?.type === 'filter' && child.op === 'eq' && typeof child.value === 'boolean';
  return isFlag ? { ...child, value: !child.value } : node;
}

/** "Search as…": the filters that a sentence may mean. */
export function readingSource(given: true | PlainWordsOptions, results: Results): SuggestionSource {
  const own = given === true ? {} : given;
  return (context, earlier) => {
    const { analysis, caret, messages, occasion } = context;
    const { text, outline, settings } = analysis;
    if (caret?.kind === 'value') return undefined;
    const words = outline.clauses.filter(({ kind }) => kind === 'text');
    if (words.length === 0) return undefined;
    const isAdvice = findsNothing(context, results);
    if (!isAdvice && occasion !== 'typing' && occasion !== 'explicit') return undefined;
    const { value: readings = [] } = context.inquiry.ask({
      // An earlier text's reading must never be offered, so each text is a topic of its own.
      topic: topicOf('reading', analysis),
      text: '',
      delay: own.debounce ?? LOAD_DELAY,
      async load(signal) {
        const texts = await read(text, own, { ...results.options, signal }, context.inquiry.store);
        const queries = texts
          .map((one) => analyze(one, settings).query)
          .filter(({ valid, text }) => valid && text);
        const meanings = queries.map((query) => meaningOf(query, withoutNegatedFlag));
        return queries.flatMap((query, index) =>
          meanings.indexOf(meanings[index] ?? '') === index ? query.text : [],
        );
      },
    });
    const offered = [
      text,
      ...earlier.flatMap(({ completion }) => (completion ? applyEdit(text, completion) : [])),
    ];
    // The only word among filters is likelier the start of a key than a sentence: `genre:drama rat‸`.
    const isKey = words.length === 1 && !!caret?.typed && earlier.some(({ kind }) => kind === 'key');
    const suggestions = readings
      .slice(0, MOST_READINGS)
      .filter((reading) => !offered.some((other) => other.trim() === reading))
      .map((reading): Suggestion => ({
        ...rewriting(context, messages.searchAs, reading, `${reading} `),
        kind: 'reading',
        boost: isKey ? 0 : 2,
        isAdvice,
      }));
    return { suggestions };
  };
}

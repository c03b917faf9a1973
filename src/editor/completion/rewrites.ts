// The sources whose rows replace the whole text: the readings of a sentence, and advice when nothing is found.

import { hasWords, isSentence } from '../../assist/caret/term-edges.js';
import { variablesKey } from '../../assist/choices/variables.js';
import { searchDelay } from '../../assist/search-trigger.js';
import type { SourceContext, SuggestionSource } from '../../assist/sources/source.js';
import { applyEdit, replacing, type Suggestion } from '../../assist/sources/suggestion.js';
import { LOAD_DELAY } from '../../assist/values/loader.js';
import type { Answer } from '../../assist/values/requests.js';
import type { Inquiry } from '../../assist/values/store.js';
import type { Relaxation } from '../../plain-words/relax.js';
import type { PlainWords } from '../../plain-words/words.js';
import { meaningOf } from '../../query/compare.js';
import type { Node, Query } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { oneLine } from '../../syntax/input.js';
import type { ParseOptions } from '../../syntax/options.js';
import type { Terms } from './terms.js';

/** Counts the rows that a query finds. */
export type CountResults = (query: Query, context: { signal: AbortSignal }) => number | Promise<number>;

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

/** A text, and all that decides what else is offered for it. */
export interface Rewriting {
  analysis: Analysis;
  inquiry: Inquiry;
  options: ParseOptions;
  locale: string | undefined;
  plainWords: PlainWordsOptions | undefined;
  countResults: CountResults | undefined;
  /** How many rows the app shows. */
  resultCount: number | undefined;
}

/** A query that a sentence may mean. */
export interface SentenceReading {
  text: string;
  terms: Terms;
  /** How many rows it finds, if there is a way to count. */
  count: number | undefined;
  /** The words that were left out, since with them it found nothing. */
  dropped: readonly string[];
  /** How many of the sentence's words are still free text. */
  freeWords: number;
}

const MOST_ADVICE = 3;
const MOST_READINGS = 2;

/** A topic for questions about the whole text, as these options read it. Each text is one, so none stands in for another. */
function topicOf(kind: string, { text, settings }: Analysis): string {
  return JSON.stringify([kind, text.trim(), settings.syntax, settings.allow, variablesKey(settings)]);
}

/** A function that puts texts in the words of the filter row. */
async function loadWording({
  analysis,
  inquiry,
  locale,
  options,
}: Rewriting): Promise<(text: string) => Terms> {
  const { termsOf } = await import('./terms.js');
  const messages = options.messages as Parameters<typeof termsOf>[1]['messages'];
  return (text) => termsOf(text, { settings: analysis.settings, store: inquiry.store, locale, messages });
}

/** A row that replaces the whole text. */
function rewriteRow(
  { text: whole }: Analysis,
  label: string,
  terms: Terms,
  text: string,
): Omit<Suggestion, 'kind'> {
  const name = `${label} ${terms.map((term) => term.text).join(', ')}`;
  return {
    id: `rewrite ${text.trim()}`,
    label,
    name,
    terms,
    completion: replacing({ from: 0, to: whole.length }, text),
  };
}

/** How many rows the text finds as it stands. There is no answer without `countResults`. */
function countOf(
  { analysis, inquiry, countResults, resultCount }: Rewriting,
  delay: number,
): Answer<number> | undefined {
  if (!countResults) return undefined;
  const { query } = analysis;
  // A query with an error finds nothing for sure, and a back end would refuse to count it.
  if (!query.valid) return { status: 'loaded', value: 0 };
  // The app's own count changes with its rows, and then ours is out of date.
  const topic = topicOf(`count ${resultCount === 0}`, analysis);
  const load = (signal: AbortSignal): number | Promise<number> => countResults(query, { signal });
  const { status, value } = inquiry.ask({ topic, text: '', delay, load, isBackground: true });
  // A database driver gives a count as a text or a bigint.
  return { status, value: value == null ? undefined : Number(value) };
}

/** Whether the text is known to find nothing. One with an error needs its fix, and no advice. */
export function findsNothing(
  rewriting: Rewriting,
  { occasion, position }: Pick<SourceContext, 'occasion' | 'position'>,
): boolean {
  const { analysis, countResults, resultCount } = rewriting;
  if (!countResults) return resultCount === 0 && occasion !== 'typing';
  const delay = searchDelay(analysis, position, occasion === 'typing');
  return (
    !!analysis.query.root &&
    analysis.query.valid &&
    delay !== undefined &&
    countOf(rewriting, delay)?.value === 0
  );
}

/** For a query that finds nothing: a filter to drop, "either" in place of "both", or the near spelling. */
function adviceOf(
  rewriting: Rewriting,
  context: SourceContext,
): Answer<(Relaxation & { terms: Terms })[]> | undefined {
  const { analysis, inquiry, options, countResults: count } = rewriting;
  if (!count || !findsNothing(rewriting, context)) return undefined;
  return inquiry.ask({
    topic: topicOf('advice', analysis),
    text: '',
    delay: 0,
    async load(signal) {
      const [{ relaxQuery }, termsOf] = await Promise.all([
        import('../../plain-words/relax.js'),
        loadWording(rewriting),
      ]);
      const all = await relaxQuery(analysis.text, {
        ...options,
        words: rewriting.plainWords?.words,
        count,
        signal,
        onValues: inquiry.store.learnerFor(signal),
      });
      return all.slice(0, MOST_ADVICE).map((advice) => ({
        ...advice,
        terms:
          advice.kind === 'spelling' ? [{ text: advice.meant, isFilter: false }] : termsOf(advice.clause),
      }));
    },
  });
}

/** The advice as rows. */
export function noResultsSource(rewriting: Rewriting): SuggestionSource {
  return (context, earlier) => {
    const { analysis, messages, caret } = context;
    const found = adviceOf(rewriting, context)?.value ?? [];
    // It leads the list, unless that is completing something half typed.
    const isCompleting =
      caret && (caret.kind === 'key' ? caret.typed !== '' : !earlier.some(({ tick }) => tick?.checked));
    const suggestions = found.map(({ kind, terms, query, count: rows }): Suggestion => {
      const label =
        kind === 'drop' ? messages.without : kind === 'either' ? messages.either : messages.didYouMean;
      return {
        ...rewriteRow(analysis, label, terms, query.text),
        kind: 'advice',
        count: rows,
        group: messages.noResults,
        boost: isCompleting ? 0 : 1,
        isAdvice: true,
      };
    });
    return { suggestions: suggestions.filter(({ id }) => !earlier.some((row) => row.id === id)) };
  };
}

/** To a reader, `-is:read` is `is:unread`. */
function withoutNegatedFlag(node: Node): Node {
  const child = node.type === 'not' ? node.child : undefined;
  const isFlag = child?.type === 'filter' && child.op === 'eq' && typeof child.value === 'boolean';
  return isFlag ? { ...child, value: !child.value } : node;
}

function freeWordsIn(node: Node | null): number {
  if (node?.type === 'not') return freeWordsIn(node.child);
  if (node && 'children' in node) return node.children.reduce((sum, child) => sum + freeWordsIn(child), 0);
  return Number(node?.type === 'text' && node.match === 'word');
}

type Interpreted = Pick<SentenceReading, 'text'> & Partial<Pick<SentenceReading, 'count' | 'dropped'>>;

async function interpretText(rewriting: Rewriting, signal: AbortSignal): Promise<Interpreted[]> {
  const {
    analysis,
    inquiry,
    options,
    plainWords: { interpret: own, words } = {},
    countResults: count,
  } = rewriting;
  if (!own) {
    const { interpret } = await import('../../plain-words/interpret.js');
    return interpret(analysis.text, {
      ...options,
      signal,
      words,
      count,
      onValues: inquiry.store.learnerFor(signal),
    });
  }
  // Only the text is trusted. What is shown and run is what the bar itself reads in it.
  const found = await own(analysis.text, { ...options, signal });
  return [found ?? []]
    .flat()
    .map((one) => ({ text: oneLine(typeof one === 'string' ? one : one.text).trim() }));
}

/** Whether a second reading is worth a row: it explains as much as the best, and finds other rows. */
function isAlternative(reading: SentenceReading, best: SentenceReading): boolean {
  const unexplained = ({ freeWords, dropped }: SentenceReading): number => freeWords + dropped.length;
  const findsOthers = reading.count === undefined || (reading.count > 0 && reading.count !== best.count);
  return findsOthers && unexplained(reading) <= unexplained(best);
}

async function loadReadings(rewriting: Rewriting, signal: AbortSignal): Promise<SentenceReading[]> {
  const { analysis, countResults } = rewriting;
  const [found, termsOf] = await Promise.all([interpretText(rewriting, signal), loadWording(rewriting)]);
  const meanings = new Set(analysis.query.valid ? [meaningOf(analysis.query, withoutNegatedFlag)] : []);
  const distinct = found
    .map((one) => ({ ...one, query: analyze(one.text, analysis.settings).query }))
    .filter(
      ({ query }) =>
        query.valid && query.text && meanings.size < meanings.add(meaningOf(query, withoutNegatedFlag)).size,
    );
  const readings = distinct.slice(0, MOST_READINGS).map(async ({ text, query, count, dropped = [] }) => {
    // A reading is offered even if it can't be counted.
    const [counted] = await Promise.allSettled([(async () => count ?? countResults?.(query, { signal }))()]);
    const rows = counted.status === 'fulfilled' && counted.value != null ? Number(counted.value) : undefined;
    return { text, terms: termsOf(text), count: rows, dropped, freeWords: freeWordsIn(query.root) };
  });
  const [best, ...others] = await Promise.all(readings);
  return best ? [best, ...others.filter((other) => isAlternative(other, best))] : [];
}

/** What the text may mean as a sentence, the best first. There is no answer unless `plainWords` is on and it has words. */
function readingsOf(rewriting: Rewriting): Answer<SentenceReading[]> | undefined {
  const { analysis, inquiry, plainWords } = rewriting;
  if (!plainWords || !hasWords(analysis)) return undefined;
  const load = (signal: AbortSignal): Promise<SentenceReading[]> => loadReadings(rewriting, signal);
  return inquiry.ask({
    topic: topicOf('reading', analysis),
    text: '',
    delay: plainWords.debounce ?? LOAD_DELAY,
    load,
  });
}

/**
 * What Enter runs: the words as typed if they find rows, or else their best reading. With no way to count, that is a
 * reading that explains every word. `undefined` while that isn't known yet.
 */
export function whatEnterRuns(rewriting: Rewriting, delay: number): SentenceReading | 'words' | undefined {
  if (!rewriting.plainWords || !isSentence(rewriting.analysis)) return 'words';
  const count = countOf(rewriting, delay);
  if (count?.status === 'loading') return undefined;
  if (count?.value) return 'words';
  const readings = readingsOf(rewriting);
  if (readings?.status === 'loading') return undefined;
  const [best] = readings?.value ?? [];
  return best && (count?.value === 0 || best.freeWords === 0) ? best : 'words';
}

/** Whether the words may yet be read as filters. Several that find nothing may have no reading until the next is typed. */
export function isUnfinishedSentence(rewriting: Rewriting): boolean {
  const { analysis, plainWords } = rewriting;
  if (!plainWords || !isSentence(analysis)) return false;
  const isSeveral = analysis.outline.clauses.filter(({ kind }) => kind === 'text').length > 1;
  return (
    whatEnterRuns(rewriting, LOAD_DELAY) !== 'words' ||
    (isSeveral && countOf(rewriting, LOAD_DELAY)?.value === 0)
  );
}

/** "Search as…": the filters that a sentence may mean. They stay on offer under the bar once it `isSubmitted`. */
export function readingSource(rewriting: Rewriting, isSubmitted: boolean): SuggestionSource {
  return (context, earlier) => {
    const { analysis, caret, messages, occasion } = context;
    if (!rewriting.plainWords || caret?.kind === 'value' || !hasWords(analysis)) return undefined;
    const isAdvice = findsNothing(rewriting, context) || isSubmitted;
    const isListOpen = occasion === 'typing' || occasion === 'explicit';
    if (!isAdvice && !isListOpen) return undefined;
    const { text, outline } = analysis;
    const offered = earlier.flatMap(({ completion }) =>
      completion ? applyEdit(text, completion).trim() : [],
    );
    // The only word among filters is likelier the start of a key than a sentence: `genre:drama rat‸`.
    const isOneWord = outline.clauses.filter(({ kind }) => kind === 'text').length === 1;
    const isKey = isOneWord && !!caret?.typed && earlier.some(({ kind }) => kind === 'key');
    // A reading that finds nothing is no advice. Where nothing else finds rows either, the list shows what Enter will run.
    const showsEmpty = isListOpen && adviceOf(rewriting, context)?.value?.length === 0;
    const suggestions = (readingsOf(rewriting)?.value ?? [])
      .filter((reading) => !offered.includes(reading.text) && (reading.count !== 0 || showsEmpty))
      .map(({ text: reading, terms, count }): Suggestion => ({
        ...rewriteRow(analysis, messages.searchAs, terms, `${reading} `),
        kind: 'reading',
        count,
        boost: isKey ? 0 : 2,
        isAdvice: isAdvice && count !== 0,
      }));
    return { suggestions };
  };
}

import { variablesKey } from '../../assist/choices/variables.js';
import { withNames } from '../../assist/values/names.js';
import { searchDelay } from '../../assist/search-trigger.js';
import type { SourceContext, SuggestionSource } from '../../assist/sources/source.js';
import { replacing, type Suggestion } from '../../assist/sources/suggestion.js';
import type { Query } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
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

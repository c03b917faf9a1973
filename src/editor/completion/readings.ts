import type { SuggestionSource } from '../../assist/sources/source.js';
import { applyEdit, type Suggestion } from '../../assist/sources/suggestion.js';
import { LOAD_DELAY } from '../../assist/values/loader.js';
import type { ValueStore } from '../../assist/values/store.js';
import type { PlainWords } from '../../plain-words/words.js';
import { meaningOf } from '../../query/meaning.js';
import type { Node, Query } from '../../query/types.js';
import { analyze } from '../../syntax/analyze.js';
import { oneLine } from '../../syntax/one-line.js';
import type { ParseOptions } from '../../syntax/options.js';
import { findsNothing, rewriting, topicOf, type Results } from './no-results.js';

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

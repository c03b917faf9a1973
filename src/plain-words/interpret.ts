import { meaningOf } from '../query/compare.js';
import type { Span } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import { assertText } from '../syntax/input.js';
import type { ParseOptions } from '../syntax/options.js';
import { errorTest } from '../syntax/printing/spans.js';
import { settingsOf } from '../syntax/settings.js';
import { isConvincing, readingsOf } from './choose.js';
import { englishWords } from './english.js';
import { findRows, type Candidate, type Interpretation } from './find-rows.js';
import { languageOf } from './language.js';
import { findValues } from './load-values.js';
import { unlessAborted, type CountRows, type Loading } from './loading.js';
import { freeWordsIn, type Phrase } from './phrase.js';
import { Sentence, withPlainQuotes } from './sentence.js';
import { vocabularyOf } from './vocabulary.js';
import type { PlainWords } from './words.js';
import { write } from './write.js';

/** `parse`'s options, and what plain words add to them. */
export interface InterpretOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** How many rows a query finds. With it, readings that find rows come first, and left-over words may be dropped. */
  count?: CountRows<S> | undefined;
  /** Passed to `count` and to the fields' loaders. Once it aborts, the promise rejects with its reason. */
  signal?: AbortSignal;
  /** The language of the text. `englishWords` by default. */
  words?: PlainWords;
  /** @internal */
  onValues?: Loading['onValues'];
}

// Anything longer is pasted prose, and would take long to read.
const MOST_CHARACTERS = 500;
const MOST_TOKENS = 48;
const MOST_READINGS = 4;
/** A reading that scores this much below the best is not worth offering. */
const MARGIN = 0.35;
/** For one sentence, to `count` and to loaders together. */
const MOST_CALLS = 8;
/** Enough to count a reading with its left-over words, with their singulars, and without them. */
const CALLS_FOR_COUNTS = 3;

/** The faulty filters that have a sign such as `>`. Without one, `status is late` may well be words. */
function faultyComparisons({ text, outline, query }: Analysis): Span[] {
  const hasError = errorTest(query);
  return outline.clauses.filter(
    (clause) => hasError(clause) && /[<>≤≥≠~]/.test(text.slice(clause.from, clause.to)),
  );
}

/** Whether a reading makes free words of a faulty filter. `price>five` has a meaning, but `price>abc` keeps its error. */
function dropsFault(sentence: Sentence, phrases: readonly Phrase[], faulty: readonly Span[]): boolean {
  return phrases.some(({ type, start, end }) => {
    const [from, to] = [sentence.token(start).from, sentence.token(end - 1).to];
    return type === 'free' && faulty.some((span) => from < span.to && span.from < to);
  });
}

/** The likeliest readings that are valid queries, each with another meaning. */
function candidatesOf(sentence: Sentence, analysis: Analysis): Candidate[] {
  const readings = readingsOf(sentence);
  const [best] = readings;
  if (!best || !isConvincing(sentence, best.phrases)) return [];
  const faulty = faultyComparisons(analysis);
  // A flag such as `urgent` is a filter as it stands.
  const hasFlag = analysis.outline.clauses.some(({ filter }) => filter?.form === 'flag');
  const candidates = new Map<string, Candidate>();
  for (const { phrases, score } of readings) {
    if (score < best.score - MARGIN || candidates.size === MOST_READINGS) break;
    // To search for the "average" of "what is the average age" is no second reading.
    if (sentence.isRequest && freeWordsIn(phrases) > freeWordsIn(best.phrases)) continue;
    const text =
      isConvincing(sentence, phrases) && !dropsFault(sentence, phrases, faulty) && write(sentence, phrases);
    if (!text) continue;
    const { query } = analyze(text, sentence.settings);
    const meaning = meaningOf(query);
    if (phrases === best.phrases && hasFlag && meaning === meaningOf(analysis.query)) break;
    if (query.valid && !candidates.has(meaning)) candidates.set(meaning, { phrases, score, query });
  }
  return [...candidates.values()];
}

/**
 * Reads a sentence such as "comedies by Spielberg after 1990" as queries, the likeliest first. There are none where
 * nothing in the text becomes a filter or an order.
 */
export async function interpret<S extends Schema = Schema>(
  text: string,
  options?: InterpretOptions<S>,
): Promise<Interpretation<S>[]>;
export async function interpret(text: string, options: InterpretOptions = {}): Promise<Interpretation[]> {
  const { schema, count, onValues, words = englishWords, signal = new AbortController().signal } = options;
  assertText(text);
  if (count !== undefined && typeof count !== 'function')
    throw new TypeError('querybar: the option count must be a function.');
  const settings = settingsOf(options);
  signal.throwIfAborted();
  if (!schema || text.length > MOST_CHARACTERS) return [];
  // `allow` applies to the readings and not to the sentence, since a bar that forbids free text needs them most.
  const analysis = analyze(
    withPlainQuotes(text),
    settingsOf({ ...options, now: settings.clock.now, allow: undefined }),
  );
  if (!analysis.parsed) return [];
  const language = languageOf(words);
  const sentence = new Sentence(
    analysis,
    settings,
    language,
    vocabularyOf(schema, language),
    count !== undefined,
  );
  if (sentence.tokens.length > MOST_TOKENS) return [];

  const calls = await findValues(
    sentence,
    { schema, signal, onValues },
    MOST_CALLS - (count ? CALLS_FOR_COUNTS : 0),
  );
  const candidates = candidatesOf(sentence, analysis);
  if (!count) return candidates.map(({ query }) => query);
  return unlessAborted(findRows(sentence, candidates, { count, signal, calls: MOST_CALLS - calls }), signal);
}

import { meaningOf } from '../query/meaning.js';
import type { Query, Span } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import { assertText } from '../syntax/assert-text.js';
import type { ParseOptions } from '../syntax/options.js';
import { errorTest } from '../syntax/printing/faults.js';
import { settingsOf } from '../syntax/settings.js';
import { readingsOf } from './choose.js';
import { englishWords } from './english.js';
import { isConvincing } from './evidence.js';
import { findValues } from './find-values.js';
import { languageOf } from './language.js';
import type { Phrase } from './phrase.js';
import { Sentence } from './sentence.js';
import { vocabularyOf } from './vocabulary.js';
import type { PlainWords } from './words.js';
import { write } from './write.js';

/** `parse`'s options, and what plain words add to them. */
export interface InterpretOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** Passed to the fields' loaders. Once it aborts, the promise rejects with its reason. */
  signal?: AbortSignal;
  /** The language of the text. `englishWords` by default. */
  words?: PlainWords;
}

// Anything longer is pasted prose, and would take long to read.
const MOST_CHARACTERS = 500;
const MOST_TOKENS = 48;
const MOST_READINGS = 4;
/** A reading that scores this much below the best is not worth offering. */
const MARGIN = 0.35;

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

/**
 * Reads a sentence such as "comedies by Spielberg after 1990" as queries, the likeliest first. There are none where
 * nothing in the text becomes a filter or an order.
 */
export async function interpret<S extends Schema = Schema>(
  text: string,
  options: InterpretOptions<S> = {},
): Promise<Query<S>[]> {
  const { schema, words = englishWords, signal = new AbortController().signal } = options;
  assertText(text);
  const settings = settingsOf(options);
  signal.throwIfAborted();
  if (!schema || text.length > MOST_CHARACTERS) return [];
  // `allow` applies to the readings and not to the sentence, since a bar that forbids free text needs them most.
  const analysis = analyze(text, settingsOf({ ...options, now: settings.clock.now, allow: undefined }));
  if (!analysis.parsed) return [];
  const language = languageOf(words);
  const sentence = new Sentence(analysis, settings, language, vocabularyOf(schema, language));
  if (sentence.tokens.length > MOST_TOKENS) return [];
  await findValues(sentence, signal);

  const readings = readingsOf(sentence);
  const [best] = readings;
  if (!best || !isConvincing(sentence, best.phrases)) return [];
  const faulty = faultyComparisons(analysis);
  const queries: Query[] = [];
  for (const reading of readings) {
    if (reading.score < best.score - MARGIN || queries.length === MOST_READINGS) break;
    const isSound = isConvincing(sentence, reading.phrases) && !dropsFault(sentence, reading.phrases, faulty);
    const written = isSound && write(sentence, reading.phrases);
    if (!written) continue;
    const { query } = analyze(written, settings);
    // A flag such as `urgent` is a filter as it stands.
    const hasFlag = analysis.outline.clauses.some(({ filter }) => filter?.form === 'flag');
    if (reading === best && hasFlag && meaningOf(query) === meaningOf(analysis.query)) break;
    if (query.valid && !queries.some((other) => meaningOf(other) === meaningOf(query))) queries.push(query);
  }
  return queries as Query<S>[];
}

import { meaningOf } from '../query/meaning.js';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze } from '../syntax/analyze.js';
import { assertText } from '../syntax/assert-text.js';
import type { ParseOptions } from '../syntax/options.js';
import { settingsOf } from '../syntax/settings.js';
import { readingsOf } from './choose.js';
import { englishWords } from './english.js';
import { isConvincing } from './evidence.js';
import { findValues } from './find-values.js';
import { languageOf } from './language.js';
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
  const queries: Query[] = [];
  for (const reading of readings) {
    if (reading.score < best.score - MARGIN || queries.length === MOST_READINGS) break;
    const written = isConvincing(sentence, reading.phrases) && write(sentence, reading.phrases);
    if (!written) continue;
    const { query } = analyze(written, settings);
    // A flag such as `urgent` is a filter as it stands.
    const hasFlag = analysis.outline.clauses.some(({ filter }) => filter?.form === 'flag');
    if (reading === best && hasFlag && meaningOf(query) === meaningOf(analysis.query)) break;
    if (query.valid && !queries.some((other) => meaningOf(other) === meaningOf(query))) queries.push(query);
  }
  return queries as Query<S>[];
}

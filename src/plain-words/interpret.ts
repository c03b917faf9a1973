import { meaningOf } from '../query/meaning.js';
import type { Query, Span } from '../query/types.js';
import type { FieldTarget } from '../schema/keys.js';
import type { Schema } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import { assertText } from '../syntax/assert-text.js';
import type { ParseOptions } from '../syntax/options.js';
import { errorTest } from '../syntax/printing/spans.js';
import { settingsOf } from '../syntax/settings.js';
import { isConvincing, readingsOf } from './choose.js';
import { englishWords } from './english.js';
import { languageOf } from './language.js';
import { isLoaded, loadValues, unlessAborted, type Loading } from './loading.js';
import type { Phrase } from './phrase.js';
import { Sentence } from './sentence.js';
import { halves } from './spelling.js';
import { valueLexicon, vocabularyOf, type Key } from './vocabulary.js';
import type { PlainWords } from './words.js';
import { write } from './write.js';

/** The most calls to loaders for words as they are typed, and then for misspelt ones. */
const MOST_CALLS = 12;
const MOST_SLIP_CALLS = 8;

/** The tokens that could be a value's words, and that nothing explains yet. */
function unexplained(
  sentence: Sentence,
  isEnough: (match: { whole: boolean; quality: number }) => boolean,
): number[] {
  const { tokens, language } = sentence;
  const explained = new Set<number>();
  tokens.forEach((_, start) => {
    const ends = [...(sentence.keys[start] ?? []), ...(sentence.values[start] ?? [])]
      .filter(isEnough)
      .map(({ end }) => end);
    const end = Math.max(...ends, sentence.says(language.terms, start, 'stem'));
    for (let at = start; at < end; at++) explained.add(at);
  });
  return [...tokens.keys()].filter(
    (at) => !explained.has(at) && /^\p{L}./u.test(sentence.token(at).text) && !sentence.isGrammar(at),
  );
}

/** Finds the listed and loaded values that a sentence names, and then those that it misspells. */
async function findValues(sentence: Sentence, loading: Loading): Promise<void> {
  const { vocabulary, language } = sentence;
  const loaded = vocabulary.keys.filter(({ target }) => target.type === 'field' && isLoaded(target));
  const isThing = (at: number): boolean => sentence.thing(at) > 0;

  async function load(
    places: number[],
    textsFor: (at: number) => string[],
    limit: number,
    slips?: number[],
  ): Promise<void> {
    // Where there are more questions than calls, a word that follows its key goes first, and "emails" last.
    const isAfterKey = (key: Key, at: number): boolean =>
      sentence.keys
        .slice(Math.max(0, at - 3), at + 2)
        .some((matches) => matches.some(({ item }) => item === key));
    const questions = places
      .flatMap((at) =>
        loaded.map((key) => ({ key, at, rank: Number(isThing(at)) * 2 - Number(isAfterKey(key, at)) })),
      )
      .sort((first, second) => first.rank - second.rank)
      .flatMap(({ key, at }) =>
        textsFor(at).map((text) => ({ key, text, slip: slips && sentence.token(at).text })),
      )
      .slice(0, limit);
    if (!questions[0]) return;
    const asked = questions.map(({ key, text, slip }) =>
      loadValues(key.target as FieldTarget, text, loading, slip),
    );
    const answers = await unlessAborted(Promise.all(asked), loading.signal);
    for (const key of loaded) {
      const options = answers.filter((_, index) => questions[index]?.key === key).flat();
      const distinct = [...new Map(options.map((option) => [option.value, option])).values()];
      sentence.addValues(key, valueLexicon(language, distinct), slips);
    }
  }

  for (const key of vocabulary.keys) if (key.values) sentence.addValues(key, key.values);
  // What a word shares with its root, so that "categories" finds "category".
  const shared = (at: number): string[] => {
    const { text, root } = sentence.token(at);
    const typed = sentence.source(at, at + 1).toLowerCase();
    return [typed.slice(0, root === text ? undefined : Math.max(3, root.replace(/i$/, '').length))];
  };
  if (loaded[0])
    await load(
      unexplained(sentence, ({ whole, quality }) => whole && quality > 0.9),
      shared,
      MOST_CALLS,
    );

  const slips = unexplained(sentence, () => true).filter(
    (at) => !isThing(at) && sentence.token(at).text.length > 3,
  );
  for (const key of vocabulary.keys) if (key.values) sentence.addValues(key, key.values, slips);
  for (const at of slips) {
    const meant = vocabulary.names.mend(sentence.token(at));
    for (const match of meant ? vocabulary.names.find([meant], 0) : [])
      sentence.keys[at]?.push({ ...match, end: at + 1, quality: match.quality * 0.8 });
  }
  const unmended = slips.filter((at) => !sentence.values[at]?.[0]);
  await load(unmended, (at) => halves(sentence.token(at).text), MOST_SLIP_CALLS, unmended);
}

/** `parse`'s options, and what plain words add to them. */
export interface InterpretOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** Passed to the fields' loaders. Once it aborts, the promise rejects with its reason. */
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
  await findValues(sentence, { schema, signal, onValues: options.onValues });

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

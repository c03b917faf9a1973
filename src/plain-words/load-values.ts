// Finds the values that a sentence names, with few calls to the fields' loaders.

import type { ResolvedFieldKey } from '../schema/keys.js';
import { isLoaded, loadValues, unlessAborted, type Loading } from './loading.js';
import type { Sentence } from './sentence.js';
import { halves } from './spelling.js';
import { valueLexicon, type Key } from './vocabulary.js';

/** A loader that answers in the page costs no request, but a pass over its rows. */
const MOST_INSTANT_CALLS = 12;
/** The two halves of one misspelt word. */
const CALLS_FOR_A_TYPO = 2;

/** What to ask one key's loader about one word. */
interface Question {
  key: Key;
  at: number;
  text: string;
}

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
    const end = Math.max(...ends, sentence.says(language.terms, start, 'stem'), sentence.opening(start));
    for (let at = start; at < end; at++) explained.add(at);
  });
  return [...tokens.keys()].filter(
    (at) =>
      !explained.has(at) &&
      (sentence.quoted(at) !== undefined ||
        (/^\p{L}./u.test(sentence.token(at).text) && !sentence.isGrammar(at))),
  );
}

/** What a word shares with its root, so that "categories" finds "category". */
function sharedPart(sentence: Sentence, at: number): string {
  const { text, root } = sentence.token(at);
  const typed = (sentence.quoted(at) ?? sentence.source(at, at + 1)).toLowerCase();
  return !text || root === text ? typed : typed.slice(0, Math.max(3, root.replace(/i$/, '').length));
}

/** The questions about some words, those likeliest to find a value first. */
function questionsAbout(
  sentence: Sentence,
  keys: readonly Key[],
  places: readonly number[],
  textsFor: (at: number) => string[],
): Question[] {
  const rankOf = (key: Key, at: number): number => {
    const names = (from: number): boolean => sentence.keys[from]?.some(({ item }) => item === key) ?? false;
    const nearness = names(at - 1) ? 2 : Number([at - 3, at - 2, at + 1].some(names));
    // The answer for "steven" likely explains "spielberg" too, and "emails" is likely no value.
    const isLate =
      Number(places.includes(at - 1) && sentence.isMarked(at) === sentence.isMarked(at - 1)) +
      2 * Number(sentence.thing(at) > 0);
    return isLate - nearness - 2 * Number(sentence.isMarked(at));
  };
  return places
    .flatMap((at) => keys.map((key) => ({ key, at, rank: rankOf(key, at) })))
    .sort((first, second) => first.rank - second.rank)
    .flatMap(({ key, at }) => textsFor(at).map((text) => ({ key, at, text })));
}

function isInstant({ key: { field } }: Question): boolean {
  return typeof field?.values === 'function' && 'instant' in field.values && field.values.instant === true;
}

/**
 * Finds the listed and loaded values that a sentence names, and then those that it misspells. Resolves to the number
 * of calls that it made to loaders that may ask a server, which is at most `most`.
 */
export async function findValues(sentence: Sentence, loading: Loading, most: number): Promise<number> {
  const { vocabulary, language } = sentence;
  const loaded = vocabulary.keys.filter(({ target }) => target.type === 'field' && isLoaded(target));
  const asked = new Set<string>();
  let calls = 0;

  async function ask(all: readonly Question[], limit: number, slips?: readonly number[]): Promise<void> {
    const nameOf = ({ key, text }: Question): string => `${key.target.name}:${text}`;
    const fresh = all.filter((question) => !asked.has(nameOf(question)));
    const remote = fresh.filter((question) => !isInstant(question)).slice(0, Math.max(0, limit - calls));
    const questions = [...fresh.filter(isInstant).slice(0, MOST_INSTANT_CALLS), ...remote];
    if (!questions[0]) return;
    calls += remote.length;
    const answers = questions.map((question) => {
      asked.add(nameOf(question));
      return loadValues(
        question.key.target as ResolvedFieldKey,
        question.text,
        loading,
        slips && sentence.token(question.at).text,
      );
    });
    const lists = await unlessAborted(Promise.all(answers), loading.signal);
    for (const key of loaded) {
      const options = lists.filter((_, index) => questions[index]?.key === key).flat();
      const distinct = [...new Map(options.map((option) => [option.value, option])).values()];
      if (distinct[0]) sentence.addValues(key, valueLexicon(language, distinct), slips);
    }
  }

  for (const key of vocabulary.keys) if (key.values) sentence.addValues(key, key.values);
  const asTyped = (places: number[]): Question[] =>
    questionsAbout(sentence, loaded, places, (at) => [sharedPart(sentence, at)]);
  await ask(
    asTyped(unexplained(sentence, ({ whole, quality }) => whole && quality > 0.9)),
    most - CALLS_FOR_A_TYPO,
  );
  // A word that was never asked about comes before a typo.
  const unasked = unexplained(sentence, () => true).filter(
    (at) => !loaded.some((key) => asked.has(`${key.target.name}:${sharedPart(sentence, at)}`)),
  );
  await ask(
    asTyped(unasked.filter((at) => !sentence.thing(at))).filter((question) => !isInstant(question)),
    most,
  );

  const slips = unexplained(sentence, () => true).filter(
    (at) => !sentence.thing(at) && sentence.token(at).text.length > 3,
  );
  for (const key of vocabulary.keys) if (key.values) sentence.addValues(key, key.values, slips);
  for (const at of slips) {
    const token = sentence.token(at);
    const meant = vocabulary.names.mend(token) ?? vocabulary.names.abbreviate(token);
    for (const match of meant ? vocabulary.names.find([meant], 0) : [])
      sentence.keys[at]?.push({ ...match, end: at + 1, quality: match.quality * 0.8 });
  }
  const unmended = slips.filter((at) => !sentence.values[at]?.[0]);
  await ask(
    questionsAbout(sentence, loaded, unmended, (at) => halves(sentence.token(at).text)),
    most,
    unmended,
  );
  return calls;
}

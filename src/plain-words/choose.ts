import { Evidence, FILLER_SCORE, type Phrase } from './phrase.js';
import { datePhrases } from './rules/dates.js';
import { freePhrases, numberPhrases } from './rules/numbers.js';
import { orderPhrases } from './rules/order.js';
import { denialPhrases, presencePhrases } from './rules/presence.js';
import {
  isCommonNoun,
  openValuePhrases,
  ownPhrases,
  valueFirstPhrases,
  valuePhrases,
} from './rules/values.js';
import type { Sentence } from './sentence.js';
import type { Key } from './vocabulary.js';

// The rules offer every phrase that could start at each token. A beam search then finds the runs of phrases that
// cover the sentence with the highest score.

/** One way to read a whole sentence, or its start. */
export interface Reading {
  phrases: Phrase[];
  score: number;
}

/** How many readings are carried from one token to the next. */
const BEAM = 10;
/** Bounds on the keys that are tried in a large schema: those with no mention, and those with one. */
const MOST_UNMENTIONED = 30;
const MOST_MENTIONED = 30;

const ANY = [presencePhrases, orderPhrases];
const OPEN = [valuePhrases, openValuePhrases, ...ANY];
const RULES: Record<Key['kind'], readonly ((sentence: Sentence, key: Key, start: number) => Phrase[])[]> = {
  text: OPEN,
  keyword: OPEN,
  ip: OPEN,
  custom: OPEN,
  enum: [valuePhrases, ...ANY],
  number: [valuePhrases, ...ANY, datePhrases, numberPhrases, freePhrases],
  date: [...ANY, datePhrases],
  boolean: ANY,
  nested: ANY,
  record: ANY,
  shortcut: [valuePhrases],
};

/** The keys worth trying, in the schema's order, so that of two equal readings the first declared wins. */
function candidateKeys({ keys, values, vocabulary }: Sentence): Key[] {
  const mentions = [...keys.flat(), ...values.flat().map(({ key, quality }) => ({ item: key, quality }))];
  mentions.sort((first, second) => second.quality - first.quality);
  const mentioned = [...new Set(mentions.map(({ item }) => item))].slice(0, MOST_MENTIONED);
  const tried = new Set([...mentioned, ...vocabulary.likeliest.slice(0, MOST_UNMENTIONED)]);
  return vocabulary.keys.filter((key) => tried.has(key));
}

/** Where a word ends that its place shows to be the rows: the "cars" of "how many cars". */
function askedNoun(sentence: Sentence, start: number): number {
  const { counted, links } = sentence.words;
  const isCounted =
    sentence.isRequest &&
    [2, 3].some((back) => sentence.says(counted, start - back) === start && start >= back);
  // As a word to find, the first of "countries in Europe" would leave only the "Nordic Countries".
  const isHead =
    (start === 0 || sentence.isAskedFor(start)) &&
    sentence.says(links, start + 1) > 0 &&
    sentence.values[start]?.some((match) => isCommonNoun(sentence, start, match));
  // "the age of all singers"
  const of = [1, 2, 3]
    .map((back) => start - back)
    .find((at) => at > 0 && sentence.says(sentence.words.of, at));
  const isOwner = of !== undefined && sentence.namesKey(of - 1) && sentence.isAskedFor(start);
  return ((isCounted || isOwner) && sentence.isPlural(start)) || isHead ? start + 1 : 0;
}

/** The ways to read a token that make no condition. */
function smallPhrases(sentence: Sentence, start: number): Phrase[] {
  const { words } = sentence;
  const { text } = sentence.token(start);
  // A schema with `orderDate` or `flightNumber` tells what its rows are called.
  const namesRows =
    sentence.isPlural(start) && sentence.keys[start]?.some(({ whole, quality }) => !whole && quality > 0.9);
  const denial = sentence.denial(start);
  // "owned by" says nothing where no field is about an owner.
  const verb = sentence.says(sentence.language.related, start);
  const ways: [Phrase['type'], end: number | false, worth: number][] = [
    ['not', denial, FILLER_SCORE + 0.05],
    ['notAfter', sentence.says(words.notAfter, start), 0.1],
    ['or', sentence.says(words.or, start), FILLER_SCORE],
    ['and', /^[,-]$/.test(text) ? start + 1 : sentence.says(words.and, start), FILLER_SCORE + 0.01],
    ['filler', denial !== start + 1 && sentence.says(words.fillers, start), FILLER_SCORE],
    ['filler', sentence.says(words.verbs, start), FILLER_SCORE - 0.15],
    ['filler', sentence.opening(start), FILLER_SCORE + 0.1],
    ['filler', sentence.isAskedFor(start) && sentence.says(words.summaries, start), 0.2],
    // "were produced before 1980"
    [
      'filler',
      sentence.isRequest &&
        words.participle.test(text) &&
        !sentence.isMarked(start) &&
        sentence.says(sentence.language.grammar, start + 1) > 0 &&
        start + 1,
      0.05,
    ],
    ['filler', askedNoun(sentence, start), 0.25],
    ['first', sentence.says(words.first, start), FILLER_SCORE],
    ['thing', sentence.thing(start) || (namesRows ? start + 1 : 0), 0.3],
    [
      'thing',
      verb > start + 1 ? verb : verb > 0 && words.participle.test(text) && verb,
      verb > start + 1 ? 0.35 : 0.1,
    ],
    // The schema may not show what its rows are, so a reading that drops a word such as "films" ranks next.
    ['thing', sentence.says(sentence.language.rows, start, 'stem'), -0.1],
    // "not" is never a free word, or "not drama" could come out as dramas.
    [
      'free',
      sentence.startsWord(start) && !(denial && sentence.startsWord(denial)) && sentence.wordEnd(start),
      0,
    ],
  ];
  return ways.flatMap(([type, end, worth]) =>
    end ? { type, start, end, score: (end - start) * worth } : [],
  );
}

function phrasesAt(sentence: Sentence, keys: readonly Key[], start: number): Phrase[] {
  if (sentence.kept.has(sentence.token(start))) {
    // A question quotes its values, where a search quotes its phrases.
    const values =
      sentence.quoted(start) && (sentence.isRequest || sentence.says(sentence.words.or, start - 1))
        ? keys.flatMap((key) => [
            ...valuePhrases(sentence, key, start),
            ...valueFirstPhrases(sentence, key, start),
          ])
        : [];
    return [{ type: 'kept', start, end: start + 1, score: 0 }, ...values];
  }
  const phrases = [
    ...smallPhrases(sentence, start),
    ...denialPhrases(sentence, start),
    ...ownPhrases(sentence, start),
  ];
  for (const key of sentence.canCount ? keys : []) phrases.push(...valueFirstPhrases(sentence, key, start));
  // Without a small word or a number to open it, a phrase starts with its key or its value.
  const isOpener =
    sentence.says(sentence.language.openers, start) > 0 ||
    !/^\p{L}+$/u.test(sentence.source(start, sentence.wordEnd(start))) ||
    sentence.says(sentence.language.terms, start, 'stem') > 0;
  const startsHere = (key: Key): boolean | undefined =>
    sentence.keys[start]?.some(({ item }) => item === key) ||
    sentence.values[start]?.some((match) => match.key === key);
  for (const key of isOpener ? keys : keys.filter(startsHere)) {
    for (const rule of RULES[key.kind]) phrases.push(...rule(sentence, key, start));
  }
  return phrases;
}

/** Whether a phrase can't stand after those before it. */
function clashes(sentence: Sentence, earlier: readonly Phrase[], phrase: Phrase): boolean {
  const last = earlier.at(-1);
  const neighbour = earlier.findLast(({ type }) => type !== 'filler');
  const isPartOf = (part?: Phrase, rest?: Phrase): boolean =>
    rest?.type === 'free'
      ? part?.shy === 'both' || part?.shy === 'part'
      : part?.shy === 'part' && rest?.shy === 'part';
  if (isPartOf(phrase, neighbour) || isPartOf(neighbour, phrase)) return true;
  // An address is not two names, though "comedy-drama" is two values.
  if (
    last?.condition &&
    phrase.condition &&
    /^[@.]$/.test(sentence.text.charAt(sentence.token(phrase.start).from - 1))
  )
    return true;
  if (phrase.type === 'notAfter') return !last?.condition;
  if (phrase.type === 'first') return !earlier.some(({ condition }) => condition?.values.length === 0);
  // The "car" of "car seat" says which seat.
  return (
    phrase.type === 'free' &&
    !sentence.isRequest &&
    (last?.shy !== undefined || (last?.type === 'thing' && !sentence.isPlural(last.start)))
  );
}

/** What a condition gains or loses by those before it. */
function fitAfter(
  sentence: Sentence,
  earlier: readonly Phrase[],
  { condition, isGuess, key: mentioned }: Phrase,
): number {
  // "500 m from the centre"
  if (!condition)
    return mentioned && earlier.findLast((other) => other.type !== 'filler')?.condition?.key === mentioned
      ? 0.2
      : 0;
  const { key, op } = condition;
  // A request names many fields only to see them, so there only the last counts.
  const mentions = sentence.isRequest
    ? earlier.filter((other) => other.key ?? other.condition).slice(-1)
    : earlier;
  if (mentions.some((other) => other.key === key)) return isGuess ? 0.8 : 0.1;
  const index = earlier.findLastIndex((other) => other.condition);
  const last = earlier[index];
  if (last?.condition?.key === key) {
    // "between Oslo and Bergen" has two ends.
    if (
      op === '=' &&
      sentence.says(sentence.words.between, last.start) &&
      earlier.at(-1)?.type === 'and' &&
      !sentence.says(sentence.words.links, last.start)
    )
      return -0.3;
    // "above 7 but below 9" and "to Paris or Rome" each stay with one field.
    if ((isGuess || last.isGuess) && last.condition.values[0] && op[0] !== last.condition.op[0]) return 0.6;
    if (earlier.slice(index + 1).some(({ type }) => type === 'or' || type === 'and')) return 0.15;
  }
  // "London Paris" needs two fields.
  const isRepeat =
    op === '=' && earlier.some((other) => other.condition?.key === key && other.condition.op === op);
  return isRepeat && key.field && !key.field.many ? -0.15 : 0;
}

/** The best ways to cover a sentence with phrases, best first. */
export function readingsOf(sentence: Sentence): Reading[] {
  const keys = candidateKeys(sentence);
  const ending: Reading[][] = [[{ phrases: [], score: 0 }]];
  const best = (at: number): Reading[] =>
    (ending[at] ?? []).sort((first, second) => second.score - first.score).slice(0, BEAM);
  for (let at = 0; at < sentence.tokens.length; at++) {
    const readings = best(at);
    for (const phrase of readings[0] ? phrasesAt(sentence, keys, at) : []) {
      for (const { phrases, score } of readings) {
        if (clashes(sentence, phrases, phrase)) continue;
        const fit = fitAfter(sentence, phrases, phrase);
        (ending[phrase.end] ??= []).push({
          phrases: [...phrases, phrase],
          score: score + phrase.score + fit,
        });
      }
    }
  }
  // A field's name with no condition after it is a free word, unless it is a verb: "listed by Ann".
  const isIdle = (phrases: readonly Phrase[]): boolean =>
    phrases.some(
      ({ key, score }) => key && score < 0 && !phrases.some(({ condition }) => condition?.key === key),
    );
  const { length } = sentence.tokens;
  ending[length] = (ending[length] ?? []).filter(({ phrases }) => !isIdle(phrases));
  return best(length);
}

/** How many free words a reading may leave, by the level of its evidence. */
const MOST_FREE_WORDS = [-1, 0, 2, 4, 8];

/** Whether free words stand as they do in a title or in prose: "the hunt", "shop of horrors". */
function looksLikeProse(sentence: Sentence, phrases: readonly Phrase[], isStrong: boolean): boolean {
  const { of, articles } = sentence.words;
  const free = phrases.filter(({ type }) => type === 'free').length;
  return phrases.some(({ type, start }, index) => {
    if (type !== 'filler' || (isStrong && index > 0) || sentence.isTopic(start + 1)) return false;
    const [before, after] = [phrases[index - 1]?.type, phrases[index + 1]?.type];
    if (sentence.says(of, start)) return before === 'free' || after === 'free';
    return sentence.says(articles, start) > 0 && (after === 'free' || (!isStrong && free > 1));
  });
}

/** Whether a reading explains enough of the text not to be a coincidence in a title or in prose. */
export function isConvincing(sentence: Sentence, phrases: readonly Phrase[]): boolean {
  const levels = phrases.flatMap(({ evidence }) => evidence ?? []).sort((first, second) => second - first);
  const [best, second] = levels;
  if (best === undefined) return false;
  // Whoever types "orders" or a filter is asking for rows.
  const asksForRows = phrases.some(
    ({ type, start }) => type === 'kept' || (type === 'thing' && sentence.isPlural(start)),
  );
  if (
    sentence.isRequest &&
    best >= Evidence.fair &&
    (sentence.canCount || !looksLikeProse(sentence, phrases, best === Evidence.strong))
  )
    return true;
  let level = best + Number(asksForRows || (second ?? 0) >= Evidence.fair);
  if (looksLikeProse(sentence, phrases, best === Evidence.strong)) level -= second === undefined ? 2 : 1;
  return phrases.filter(({ type }) => type === 'free').length <= (MOST_FREE_WORDS[level] ?? -1);
}

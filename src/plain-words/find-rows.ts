// No word list knows that "cartoons" are the rows and "dragons" a word to find. The rows themselves do.

import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze } from '../syntax/analyze.js';
import { Counter, type Counting } from './loading.js';
import { freeWordsIn, type Phrase } from './phrase.js';
import type { Sentence } from './sentence.js';
import { fitOf } from './vocabulary.js';
import { write } from './write.js';

/** A reading of a sentence. With the option `count` it also tells what it finds, and what it gave up for that. */
export type Interpretation<S extends Schema = Schema> = Query<S> & {
  count?: number;
  /** The left-over words that were left out, since no row has them or nothing tells what they mean. */
  dropped?: string[];
};

/** A reading, with the query that it is written as. */
export interface Candidate {
  phrases: readonly Phrase[];
  score: number;
  query: Query;
}

/** Beside a reading that finds rows, one that scores this much less is noise. */
const RIVAL_MARGIN = 0.1;

/** The free words that can go without changing what was asked for: no negation, alternative, number or known value. */
function leftOvers(sentence: Sentence, phrases: readonly Phrase[]): Phrase[] {
  const meaningful = phrases.filter(({ type }) => type !== 'filler');
  return meaningful.filter(({ type, start, end }, index) => {
    const [before, after] = [meaningful[index - 1], meaningful[index + 1]];
    // The "not" of "do not use English" is about the value, and passes over the verb.
    const isGrammar =
      sentence.isRequest &&
      !sentence.isMarked(start) &&
      !sentence.isTopic(start) &&
      meaningful.slice(index).some(({ condition }) => condition);
    const isBound = !isGrammar && (before?.type === 'not' || before?.type === 'or' || after?.type === 'or');
    const isValue = sentence.values[start]?.some(({ whole, quality }) => whole && quality > 0.9);
    return type === 'free' && !isBound && !isValue && !/\d/.test(sentence.source(start, end));
  });
}

/** Looks for rows with each candidate, and then with the best of them less its left-over words. */
class RowFinder {
  constructor(
    private readonly sentence: Sentence,
    private readonly counter: Counter,
  ) {}

  /** What a candidate finds with only some of its left-over words, each in the singular. */
  private async keeping(
    { phrases }: Candidate,
    all: readonly Phrase[],
    kept: readonly Phrase[],
  ): Promise<Interpretation | undefined> {
    const { sentence } = this;
    const changed = phrases.flatMap((phrase): Phrase | [] => {
      if (!all.includes(phrase)) return phrase;
      return kept.includes(phrase) ? { ...phrase, isSingular: true } : [];
    });
    const text = write(sentence, changed);
    const query = text ? analyze(text, sentence.settings).query : undefined;
    const count = query?.valid ? await this.counter.count(query) : undefined;
    const dropped = all
      .filter((word) => !kept.includes(word))
      .map(({ start, end }) => sentence.word(start, end));
    return query && count ? { ...query, count, ...(dropped[0] && { dropped }) } : undefined;
  }

  /** A candidate without the words that keep it from finding rows. Nothing if its conditions find none either. */
  async relaxed(candidate: Candidate): Promise<Interpretation | undefined> {
    const { sentence, counter } = this;
    const words = leftOvers(sentence, candidate.phrases);
    if (!words[0]) return undefined;
    const singular = await this.keeping(candidate, words, words);
    if (singular) return singular;
    let found = await this.keeping(candidate, words, []);
    // Of a question's many small words some are in a row by chance, so only those that stand out are tried.
    const tried = words.filter(
      ({ start }) => !sentence.isRequest || sentence.isMarked(start) || sentence.isTopic(start),
    );
    const kept: Phrase[] = [];
    for (const word of found && words[1] ? tried : []) {
      if (counter.left === 0) break;
      const narrower = await this.keeping(candidate, words, [...kept, word]);
      if (narrower) kept.push(word);
      found = narrower ?? found;
    }
    return found;
  }

  async whole({ query }: Candidate): Promise<Interpretation | undefined> {
    const count = await this.counter.count(query);
    return count ? { ...query, count } : undefined;
  }
}

/** The "my" of "my tickets", where rows have owners and nothing says who is asking. The reading finds everyone's. */
function unreadOwners(sentence: Sentence, { phrases }: Candidate): string[] {
  const { language, words, vocabulary } = sentence;
  if (!vocabulary.keys.some((key) => fitOf(language, key, words.names.owners))) return [];
  return phrases.flatMap(({ type, start, end }) =>
    type === 'filler' && sentence.says(words.me.owner, start) ? sentence.source(start, end) : [],
  );
}

/** What a reading asks for besides its free words. */
function conditionsIn({ phrases }: Candidate): number {
  return phrases.filter(({ condition }) => condition).length;
}

/**
 * The candidates that find rows, the likeliest first. If none does, it is the likeliest with a count of 0. If `count`
 * fails, they are as they would be without it.
 */
export async function findRows(
  sentence: Sentence,
  candidates: readonly Candidate[],
  counting: Counting,
): Promise<Interpretation[]> {
  const [best] = candidates;
  if (!best) return [];
  const counter = new Counter(counting);
  const finder = new RowFinder(sentence, counter);
  // A reading must not find rows by asking for less than the likeliest does.
  const rivals = candidates.filter((candidate) => conditionsIn(candidate) >= conditionsIn(best));
  const hasLeftOvers = leftOvers(sentence, best.phrases).length > 0;

  let found = await finder.whole(best);
  let chosen = best;
  // One that makes a condition of a left-over word keeps more of the sentence than dropping the word would.
  const explaining = rivals.filter(
    (rival) =>
      !hasLeftOvers ||
      conditionsIn(rival) > conditionsIn(best) ||
      rival.phrases.some(({ isTrial }) => isTrial),
  );
  for (const rival of explaining.filter(
    (one) => one !== best && freeWordsIn(one.phrases) <= freeWordsIn(best.phrases),
  )) {
    if (found || counter.left <= (hasLeftOvers ? 2 : 0)) break;
    [found, chosen] = [await finder.whole(rival), rival];
  }
  for (const rival of rivals) {
    if (found) break;
    [found, chosen] = [await finder.relaxed(rival), rival];
  }
  if (counter.hasFailed && !found) return candidates.map(({ query }) => query);
  if (!found) return [{ ...best.query, count: 0 }];

  const close = rivals
    .slice(rivals.indexOf(chosen) + 1)
    .filter(({ score }) => score > chosen.score - RIVAL_MARGIN);
  const others = await Promise.all((found.dropped ? [] : close).map((rival) => finder.whole(rival)));
  const results = [found, ...others.flatMap((other) => (other && other.text !== found.text ? other : []))];
  const owners = unreadOwners(sentence, chosen);
  return owners[0]
    ? results.map((result) => ({ ...result, dropped: [...owners, ...(result.dropped ?? [])] }))
    : results;
}

import { Evidence, type Phrase } from './phrase.js';
import type { Sentence } from './sentence.js';

/** How many free words a reading may leave, by the level of its evidence. */
const MOST_FREE_WORDS = [-1, 0, 2, 4, 8];

/** Whether free words stand as they do in a title or in prose: "the hunt", "shop of horrors". */
function looksLikeProse(sentence: Sentence, phrases: readonly Phrase[], isStrong: boolean): boolean {
  const { of, articles } = sentence.words;
  const free = phrases.filter(({ type }) => type === 'free').length;
  return phrases.some(({ type, start }, index) => {
    if (type !== 'filler' || (isStrong && index > 0)) return false;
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
  let level = best + Number(asksForRows || (second ?? 0) >= Evidence.fair);
  if (looksLikeProse(sentence, phrases, best === Evidence.strong)) level -= second === undefined ? 2 : 1;
  return phrases.filter(({ type }) => type === 'free').length <= (MOST_FREE_WORDS[level] ?? -1);
}

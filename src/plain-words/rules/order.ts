import { Cursor, Evidence, type Phrase } from '../phrase.js';
import type { Sentence } from '../sentence.js';
import { fitOf, type Key } from '../vocabulary.js';
import { takeNumber } from './numbers.js';

/** Takes a measure's own "cheapest" or "newest", which tells both the field and the direction. */
function takeSuperlative(cursor: Cursor): 'asc' | 'desc' | undefined {
  for (const [{ most, least }, { fit }] of cursor.key.measures) {
    const direction = cursor.take(most) ? 'desc' : cursor.take(least) && 'asc';
    if (!direction) continue;
    // "oldest" is about an age, where there is one, before it is about a date.
    cursor.score += fit - (cursor.key.kind === 'date' ? 1.05 : 1);
    return direction;
  }
  return undefined;
}

/** "sorted by gross", "newest first", "most comments", "price low to high", "cheap". */
export function orderPhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const { words, language } = sentence;
  const { target } = key;
  if (!key.field?.sortable || target.type !== 'field' || key.fixed || target.parents[0]) return [];

  const ways: ((cursor: Cursor, isAsked: boolean) => 'asc' | 'desc' | false | undefined)[] = [
    (cursor) => {
      const direction = takeSuperlative(cursor);
      if (direction) cursor.nameAfter();
      return direction;
    },
    (cursor) => {
      const direction = key.kind !== 'text' && cursor.pick(words.extremes);
      // "most played" is about `playCount` before `lastPlayed`.
      if (key.kind === 'date') cursor.score -= 0.25;
      return direction && cursor.nameAfter() && direction;
    },
    (cursor, isAsked) => {
      if (!cursor.nameAfter()) return false;
      const direction = cursor.attempt(() => {
        if (sentence.token(cursor.at).text === ',') cursor.advance(cursor.at + 1);
        cursor.take(words.links);
        return cursor.pick(words.directions) ?? (isAsked && takeSuperlative(cursor));
      });
      return direction || (isAsked && 'asc');
    },
    // "top 10" is by a rating.
    (cursor, isAsked) => {
      const fit = words.measures.rating && key.measures.get(words.measures.rating)?.fit;
      if (!fit || isAsked || cursor.at === start) return false;
      cursor.score += fit - 1.3;
      return 'desc';
    },
    // "sorted by gross" doesn't say which way, so the other is offered next.
    (cursor, isAsked) => isAsked && cursor.nameAfter() && (cursor.score -= 0.01) > 0 && 'desc',
    (cursor) => fitOf(language, key, words.names.title) > 0 && cursor.take(words.alphabetical) && 'asc',
  ];
  return ways.flatMap((way) => {
    const cursor = new Cursor(sentence, key, start);
    const isAsked = cursor.take(words.sortBy);
    cursor.attempt(() => cursor.take(words.top) && takeNumber(cursor));
    if (isAsked) cursor.take(words.articles);
    const direction = way(cursor, isAsked);
    if (!direction) return [];
    const isSure = cursor.take(words.first) || isAsked || cursor.named > 0;
    // "last" alone is mostly something else.
    if (!isSure && cursor.at === start + 1 && sentence.isGrammar(start)) return [];
    const phrase = cursor.phrase(direction, [], isSure ? Evidence.strong : Evidence.fair);
    // "highest priority" may be a value, which is the likelier.
    return [{ ...phrase, score: phrase.score - 0.05 }];
  });
}

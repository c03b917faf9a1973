import type { ConditionValue } from '../../syntax/printing/condition.js';
import { variableIn } from '../../syntax/reading/variables.js';
import { Cursor, Evidence, type Phrase } from '../phrase.js';
import type { Sentence } from '../sentence.js';
import { fitOf, type Key } from '../vocabulary.js';

const MOST_WORDS = 3;

/** "10.0.0.1" and "ann@example.com" say by their shape which field they are for. */
function shapedPhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const end = sentence.wordEnd(start);
  const typed = sentence.source(start, end);
  const isIp = key.kind === 'ip' || key.roots.has('ip');
  if (
    !(isIp ? /^\d+(\.\d+){3}(\/\d+)?$/.test(typed) : key.roots.has('email') && /^\S+@\S+\.\S+$/.test(typed))
  )
    return [];
  const cursor = new Cursor(sentence, key, start);
  cursor.advance(end, 0.6);
  return [cursor.phrase('=', [typed], Evidence.strong)];
}

/** "tagged urgent or late", "title contains rent", "by Ann Lee": a key, and then words that no list has. */
export function openValuePhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const { words, language } = sentence;

  const cursor = new Cursor(sentence, key, start);
  if (!cursor.name()) return shapedPhrases(sentence, key, start);
  // The "flights" of "flights to Rome" are rows, though there is a `flightNumber`.
  if (cursor.named < 1 && sentence.isPlural(start) && sentence.says(language.rows, start, 'stem')) return [];
  const isPreposition = cursor.at === start + 1 && sentence.isGrammar(start);
  const hasVerb = cursor.at > start + 1 || words.participle.test(sentence.token(start).text);
  const isStated = !isPreposition && cursor.link();
  const match = cursor.pick(words.matches);
  const hasList = key.field?.values !== undefined;
  // A name or a place goes on for some words, and a tag or a code does not.
  const goesOn = !hasList && (key.kind === 'text' || fitOf(language, key, words.names.places) > 0);
  const isCapital = (at: number): boolean => /^\p{Lu}/u.test(sentence.source(at, at + 1));

  const phrases: Phrase[] = [];
  const values: ConditionValue[] = [];
  let first = cursor.at;
  for (let count = 0; count < MOST_WORDS && cursor.at < sentence.tokens.length; count++) {
    const { at } = cursor;
    const end = sentence.wordEnd(at);
    const word = sentence.word(at, end);
    const isQuoted = /^"[^"]+"$/.test(word);
    const isCode = /\d|.@/.test(word);
    if (!isQuoted && !(match && count === 0) && end === at + 1 && sentence.isGrammar(at)) break;
    // "in 2020" and "from 10" are not names.
    if (isPreposition && /^[\d\p{Sc}][^.]*$/u.test(word)) break;
    if (at > first && (isQuoted || isCode || isCapital(first) !== isCapital(at))) break;
    cursor.at = end;
    if (isCode && key.kind === 'keyword') cursor.score += 0.02;
    if (at > first) cursor.score += goesOn || isCapital(at) ? 0.05 : -0.1;
    else cursor.score += isPreposition ? 0.3 : 0.55 * (end - at);

    const typed = sentence.word(first, end).replace(/^#(?=\d+$)/, '');
    let value: ConditionValue = isQuoted || variableIn(typed, sentence.settings) ? { source: typed } : typed;
    if (match && (match !== 'contains' || key.kind === 'keyword')) {
      const [, part] = /^"?([\p{L}\p{N}_@./-]+)"?$/u.exec(typed) ?? [];
      if (part === undefined) break;
      value = { parts: match === 'starts' ? [part, ''] : match === 'ends' ? ['', part] : ['', part, ''] };
    }
    let evidence = hasList ? Evidence.none : Evidence.slight;
    // "title is everything" may be prose.
    if (isStated) evidence = Evidence.fair;
    if (match || isQuoted || word.includes('@') || (!isPreposition && (hasVerb || isCode)))
      evidence = Evidence.strong;
    phrases.push(cursor.phrase('=', [...values, value], evidence));
    if (cursor.take(words.or, 0.6)) {
      values.push(value);
      first = cursor.at;
    } else if (isQuoted) break;
  }
  return phrases;
}

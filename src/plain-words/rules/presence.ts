import { ANY_VALUE, Cursor, Evidence, type Phrase } from '../phrase.js';
import type { Sentence } from '../sentence.js';
import type { Key } from '../vocabulary.js';
import type { Phrases } from '../words.js';

/** The condition that a key has something: a boolean is true, a count is above zero, a value is there. */
function present(cursor: Cursor, evidence: number, shy?: Phrase['shy']): Phrase {
  const { kind } = cursor.key;
  if (kind === 'number') return cursor.phrase('>', ['0'], evidence, shy);
  return cursor.phrase('=', [kind === 'boolean' ? 'true' : ANY_VALUE], evidence, shy);
}

/** Whether what was typed leaves out the denial in a key's name, as "gluten" does for `glutenFree`. */
function isOpposite({ sentence, key, start, at }: Cursor): boolean {
  const { language, words } = sentence;
  const name = language
    .nameTokens(key.target.name)
    .filter(({ text }) => !language.set(words.minor).has(text));
  const denial = name.find(({ text }, place) =>
    (place === 0 ? language.set(words.not) : language.set(words.notAfter)).has(text),
  );
  const typed = sentence.tokens.slice(start, at);
  return (
    !!denial && typed.every(({ root }) => root !== denial.root && name.some((part) => part.root === root))
  );
}

/** "in stock", "with comments", "not assigned", "owner is empty". A "not" before the phrase is applied later. */
export function presencePhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const { words } = sentence;
  const cursor = new Cursor(sentence, key, start);
  if (key.fixed || !cursor.name()) return [];
  if (sentence.isGrammar(start) && sentence.isGrammar(cursor.at - 1)) return [];

  const before = sentence.says(words.articles, start - 1) ? start - 1 : start;
  const follows = (phrases: Phrases): boolean =>
    before > 0 && [1, 2].some((back) => sentence.says(phrases, before - back) === before);
  const isDenied = follows(words.not) || sentence.says(words.notAfter, cursor.at) > 0;
  const isAsked = isDenied || follows(words.with);
  const phrases: Phrase[] = [];
  if (key.kind === 'boolean') {
    if (cursor.named < 1 && sentence.says(words.notAfter, start) === cursor.at) return [];
    cursor.negated = isOpposite(cursor);
    if (isAsked || cursor.named > 0.8)
      phrases.push(present(cursor, isAsked ? Evidence.strong : Evidence.fair));
    else if (sentence.isRequest) phrases.push({ type: 'mention', key, start, end: cursor.at, score: 0.1 });
    else phrases.push(present(cursor, Evidence.slight, 'both'));
  } else {
    const isVerb = key.kind !== 'number' && words.participle.test(sentence.token(start).text);
    // "shipped orders" have a date of shipping. Every row was "created", and "listed by Ann" is about Ann.
    const tells =
      isVerb &&
      (key.measures.get(words.measures.date)?.fit ?? 0) < 0.85 &&
      !sentence.says(words.links, cursor.at);
    // "the name and the age of" lists what to show, and "with code X" goes on to its value.
    const isListed = !sentence.isRequest && (follows(words.and) || follows(words.or));
    const isLast =
      !sentence.isRequest || cursor.at === sentence.tokens.length || sentence.says(words.and, cursor.at) > 0;
    if (
      isDenied ||
      (isLast && (isAsked || isListed || tells) && (cursor.named > 0.78 || key.kind === 'number'))
    ) {
      const phrase = present(
        cursor,
        isAsked ? Evidence.strong : tells ? Evidence.slight : Evidence.none,
        'after',
      );
      // Any other use of the name is likelier.
      phrases.push({ ...phrase, score: phrase.score - (isAsked ? 0.15 : 0.3) });
    }
    // The name may belong to a condition further on: "created by Ann last week".
    if (!isDenied)
      phrases.push({
        type: 'mention',
        key,
        start,
        end: cursor.at,
        score:
          isVerb || sentence.isRequest
            ? 0.25 * cursor.named * (sentence.isRequest ? cursor.at - start : 1)
            : -0.01,
      });
  }

  cursor.take(words.is);
  const state = cursor.pick(words.states);
  if (state && (key.kind === 'boolean' || state === 'missing')) {
    cursor.negated = state !== 'true';
    phrases.push(
      key.kind === 'boolean'
        ? present(cursor, Evidence.strong)
        : cursor.phrase('=', [ANY_VALUE], Evidence.strong),
    );
  }
  return phrases;
}

/** "unassigned", "nonstop", "sold out": a word that denies a key or a value. */
export function denialPhrases(sentence: Sentence, start: number): Phrase[] {
  const { language, words, vocabulary } = sentence;
  const { text } = sentence.token(start);
  const deny = (key: Key, quality: number, end = start + 1): Cursor => {
    const cursor = new Cursor(sentence, key, start);
    cursor.advance(end, quality * 0.9);
    cursor.negated = true;
    return cursor;
  };
  const opposites = Object.entries(words.opposites).flatMap(([phrases, name]) => {
    const end = sentence.says(phrases, start);
    return (end ? vocabulary.names.find(language.tokens(name), 0) : [])
      .filter(({ item: { kind } }) => kind === 'boolean' || kind === 'number')
      .map(({ item, quality }) => present(deny(item, quality, end), Evidence.fair));
  });
  const prefixed = [...language.set(words.notPrefixes)].flatMap((prefix) => {
    if (!text.startsWith(prefix) || text.length < prefix.length + 3) return [];
    const rest = language.tokens(text.slice(prefix.length));
    const values = vocabulary.keys.flatMap((key) =>
      (key.kind === 'enum' || key.kind === 'shortcut' ? (key.values?.find(rest, 0) ?? []) : [])
        .filter(({ whole }) => whole)
        .map(({ item }) => deny(key, 0.9).phrase('=', [item.value], Evidence.fair)),
    );
    // "invoice" and "inform" deny nothing.
    const isDenial = words.participle.test(text) || prefix.length > 2;
    const keys = vocabulary.names
      .find(rest, 0)
      .filter(({ item: { kind } }) => kind === 'boolean' || (kind !== 'shortcut' && isDenial))
      .map(({ item, quality }) =>
        present(deny(item, item.kind === 'boolean' ? quality : quality * 0.85), Evidence.fair),
      );
    return [...values, ...keys];
  });
  return [...opposites, ...prefixed].map((phrase) => ({ ...phrase, isDenial: true }));
}

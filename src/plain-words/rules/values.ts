import type { ConditionValue } from '../../syntax/printing/condition.js';
import { variableIn } from '../../syntax/reading/atoms.js';
import { Cursor, Evidence, FILLER_SCORE, type Operator, type Phrase } from '../phrase.js';
import type { Sentence, ValueMatch } from '../sentence.js';
import { fitOf, type Key } from '../vocabulary.js';
import { takeComparisonAfter } from './numbers.js';

/** The values that the same tokens name equally well. */
type Rivals = [ValueMatch, ...ValueMatch[]];

/** Past this many, the values that share a word make no useful filter. */
const MOST_RIVALS = 5;
/** Of two keys with the same value, a shortcut was made to be typed, and an enum is surer than a list. */
const PREFERENCE: Partial<Record<Key['kind'], number>> = { shortcut: 0.02, enum: 0.01 };

/** Whether a match is all of a value but its denial, and so its opposite: "rated" of `Not Rated`. */
function omitsDenial({ language, words }: Sentence, at: number, { item, end, whole }: ValueMatch): boolean {
  if (whole) return false;
  const [first, ...rest] = language.nameTokens(item.label ?? item.value);
  return !!first && language.set(words.not).has(first.text) && rest.length === end - at;
}

/** The rivals for each stretch of tokens that starts here. */
function rivalsAt(sentence: Sentence, key: Key, at: number): Rivals[] {
  const matches = (sentence.values[at] ?? []).filter(
    (match) => match.key === key && !omitsDenial(sentence, at, match),
  );
  const byEnd = new Map<number, Rivals>();
  for (const match of matches.sort((first, second) => second.quality - first.quality)) {
    const rivals = byEnd.get(match.end);
    if (!rivals) byEnd.set(match.end, [match]);
    else if (match.whole ? match.quality === rivals[0].quality : !rivals[0].whole) rivals.push(match);
  }
  return [...byEnd.values()];
}

function valuesOf(rivals: Rivals, typed: string): string[] | undefined {
  const values = [...new Set(rivals.map(({ item }) => item.value))];
  const [{ key, mended = typed }] = rivals;
  // A text field looks for a part anyway, so `from:amara` covers every Amara.
  const isShared = values[1] && values.every((value) => value.toLowerCase().includes(mended.toLowerCase()));
  if (key.kind === 'text' && isShared) return [mended];
  return values.length > MOST_RIVALS ? undefined : values;
}

/** Whether some words are too common to be a value where no key stands beside them: "us", "it", "2", "orders". */
function needsKey(sentence: Sentence, at: number, { end, whole }: ValueMatch): boolean {
  const { words } = sentence;
  const typed = sentence.source(at, end);
  if (!whole && sentence.thing(at) === end) return true;
  const isSmall = sentence.says(words.fillers, at) === end || /^(.|\d\d)$/.test(typed);
  // "US" and "IT" are no small words, but the "A" that starts a sentence is.
  return isSmall && !(/^\p{Lu}+$/u.test(typed) && (at > 0 || typed.length > 1));
}

/** Whether a match is only a plural that a name ends in. */
export function isCommonNoun(sentence: Sentence, at: number, { key, item, end, whole }: ValueMatch): boolean {
  const { language, words } = sentence;
  if (whole || end > at + 1 || key.kind === 'enum' || !sentence.isPlural(at) || sentence.isMarked(at))
    return false;
  const first = language
    .nameTokens(item.label ?? item.value)
    .find(({ text }) => !language.set(words.articles).has(text));
  return first?.stem !== sentence.token(at).stem;
}

function phrasesAfter(lead: Cursor): Phrase[] {
  const { sentence, key, start } = lead;
  const { words, language } = sentence;
  const isOrdered = key.field?.kind === 'enum' && key.field.ordered;
  const before = isOrdered ? lead.pick(words.compare) : undefined;
  if (before) lead.take(words.than);

  return rivalsAt(sentence, key, lead.at).flatMap((rivals) => {
    const [match] = rivals;
    const { end, quality, whole, mended } = match;
    const typed = sentence.source(lead.at, end);
    const values = valuesOf(rivals, typed);
    if (!values || (!whole && (/^\d+$/.test(typed) || (end === lead.at + 1 && sentence.isGrammar(lead.at)))))
      return [];
    // The "countries" of "countries in Europe" are rows, though one region is "Nordic Countries".
    if (!whole && !lead.named && (isCommonNoun(sentence, lead.at, match) || !sentence.mayBeName(lead.at)))
      return [];
    // The "Europe" of "in Europe" is that continent, and no part of "Western Europe".
    const isAnothers = sentence.values[lead.at]?.some(
      (other) => other.whole && other.end >= end && other.quality > 0.9,
    );
    if (!whole && isAnothers && (sentence.isRequest || !lead.named || sentence.isGrammar(start))) return [];
    if (
      sentence.isRequest &&
      end === lead.at + 1 &&
      sentence.namesKey(lead.at) &&
      !(whole && sentence.isMarked(lead.at) && !sentence.namesKey(lead.at - 1))
    )
      return [];
    // Free text wouldn't find a sender, so "amara budget" is worth a filter.
    const isPerson =
      fitOf(language, key, words.names.people) > 0 ||
      (lead.at > 0 && sentence.says(words.by, lead.at - 1) > 0 && !lead.named);
    const isPlain =
      !mended && (whole ? quality > (key.kind === 'enum' ? 0.8 : 0.9) : isPerson && quality > 0.7);

    const cursor = Object.assign(new Cursor(sentence, key, start), lead);
    cursor.advance(end, quality);
    cursor.score += PREFERENCE[key.kind] ?? 0;
    // In "emails I sent last month" the verb is what was done, and no name of the date.
    if (whole && lead.at > 0 && sentence.says(words.me.subject, lead.at - 1)) cursor.score += 0.3;
    // A word that is part of several fields' values likeliest means the one with the most rows.
    if (!whole && !isPerson) cursor.score += Math.min(0.1, 0.03 * Math.log10(match.item.count || 1));
    const phrases: Phrase[] = [];
    const offer = (op: Operator = before ?? '='): void => {
      if (!cursor.named && needsKey(sentence, lead.at, match)) return;
      // The "by" of "stand by me" is a weak sign of a key.
      const isNamed = cursor.named > 0 && (isPlain || !sentence.isGrammar(start));
      if (isNamed) phrases.push(cursor.phrase(op, values, Evidence.strong));
      else if (isPlain || cursor.named) phrases.push(cursor.phrase(op, values, Evidence.fair));
      else phrases.push(cursor.phrase(op, values, Evidence.slight, whole ? 'both' : 'part'));
    };
    offer();
    if (cursor.nameAfter()) offer();
    const after = isOrdered && !before && takeComparisonAfter(cursor);
    if (after) offer(after);
    if (after && cursor.nameAfter()) offer(after);
    return phrases;
  });
}

/** "comedies", "status is not open", "high priority", "at least medium". */
export function valuePhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  if (!sentence.valued.has(key)) return [];
  const [bare, named, linked] = [0, 1, 2].map(() => new Cursor(sentence, key, start)) as [
    Cursor,
    Cursor,
    Cursor,
  ];
  // The "team" of `no:team` means the opposite alone.
  const isDenial = key.kind === 'shortcut' && sentence.language.set(sentence.words.not).has(key.target.name);
  const leads = isDenial ? [] : [bare];
  // A link may also be the value, or its start: "grade A", "status is in progress".
  if (named.name() && linked.name()) {
    named.take(sentence.words.is);
    linked.link();
    leads.push(named, ...(linked.at > named.at ? [linked] : []));
  }
  return leads.flatMap(phrasesAfter);
}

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

/** Whether the word after a key in a request can be its value, and isn't another key or another key's value. */
function isOwnValue(sentence: Sentence, key: Key, start: number, at: number): boolean {
  if (sentence.namesKey(at) || sentence.values[at]?.some(({ whole, quality }) => whole && quality > 0.9))
    return false;
  // "What is the content of Sky Radio?" asks for the content.
  return !(
    sentence.isAskedFor(start) &&
    sentence.isGrammar(at - 1) &&
    !sentence.says(sentence.words.is, at - 1) &&
    !sentence.says(sentence.words.by, at - 1) &&
    (key.field?.values !== undefined || sentence.says(sentence.words.of, at - 1) > 0)
  );
}

/** Passes over the few words before a quotation. */
function skipToQuotation(cursor: Cursor): boolean {
  const at = [1, 2, 3]
    .map((step) => cursor.at + step)
    .find((next) => cursor.sentence.quoted(next) !== undefined);
  return (
    cursor.sentence.isRequest &&
    cursor.sentence.quoted(cursor.at) === undefined &&
    cursor.advance(at ?? 0, FILLER_SCORE)
  );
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
  // "contains the word 'rent'"
  if (match && !cursor.attempt(() => skipToQuotation(cursor)) && sentence.isRequest)
    cursor.take(words.articles, FILLER_SCORE);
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
    const isQuoted = sentence.quoted(at) !== undefined;
    const isCode = /\d|.@/.test(word);
    if (!isQuoted && !(match && count === 0) && end === at + 1 && sentence.isGrammar(at)) break;
    // "in 2020" and "from 10" are not names.
    if (isPreposition && /^[\d\p{Sc}][^.]*$/u.test(word)) break;
    // In a request, "to fly" and "names of people" are grammar.
    const isAsserted =
      match ||
      (isStated && !hasList) ||
      (isPreposition ? !hasList : hasVerb && !hasList && !sentence.says(words.links, at - 1));
    if (
      sentence.isRequest &&
      at === first &&
      !sentence.isMarked(at) &&
      (!isAsserted || !(match ?? sentence.mayBeName(at)))
    )
      break;
    if (sentence.isRequest && at === first && !match && !isOwnValue(sentence, key, start, at)) break;
    if (isQuoted && !match && sentence.values[at]?.some((known) => known.key === key)) break;
    if (at > first && (isQuoted || isCode || isCapital(first) !== isCapital(at))) break;
    cursor.at = end;
    if (isCode && key.kind === 'keyword') cursor.score += 0.02;
    if (at > first) cursor.score += goesOn || isCapital(at) ? 0.05 : -0.1;
    else cursor.score += isPreposition ? 0.3 : 0.55 * (end - at);

    const typed = sentence.word(first, end).replace(/^#(?=\d+$)/, '');
    let value: ConditionValue =
      isQuoted || variableIn(typed, sentence.settings) ? { source: isQuoted ? word : typed } : typed;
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

/** "a pdf attached", "'rent' in its title": a word that no list has, and then its key. */
export function valueFirstPhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const quoted = sentence.quoted(start);
  const end = sentence.wordEnd(start);
  if (
    key.kind !== 'text' ||
    (!quoted &&
      (key.field?.values || sentence.isGrammar(start) || sentence.keys[start]?.[0] || sentence.isRequest))
  )
    return [];
  const cursor = new Cursor(sentence, key, start);
  cursor.advance(end, quoted ? 0.5 : 0);
  while (quoted && cursor.at < end + 2 && cursor.take(sentence.words.fillers, FILLER_SCORE));
  if (!cursor.nameAfter()) return [];
  const phrase = cursor.phrase(
    '=',
    [quoted ?? sentence.word(start, end)],
    quoted ? Evidence.strong : Evidence.fair,
  );
  return [quoted ? phrase : { ...phrase, isTrial: true }];
}

/** "my tickets", "assigned to me": the variable `me`, where the app has given one. */
export function ownPhrases(sentence: Sentence, start: number): Phrase[] {
  const { settings, words, language, vocabulary } = sentence;
  if (!variableIn('@me', settings)) return [];
  const values = [{ source: '@me' }];
  return vocabulary.keys.flatMap((key) => {
    const cursor = new Cursor(sentence, key, start);
    const ownership = fitOf(language, key, words.names.owners);
    if (key.fixed || /^(date|boolean|nested|record|shortcut)$/.test(key.kind)) return [];
    if (ownership && cursor.take(words.me.owner, ownership)) return cursor.phrase('=', values, Evidence.fair);
    if (!cursor.name()) return [];
    cursor.link();
    return cursor.take(words.me.value, 1.1) ? cursor.phrase('=', values, Evidence.strong) : [];
  });
}

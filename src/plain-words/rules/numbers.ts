import { readNumber } from '../../schema/values/number.js';
import { Cursor, Evidence, type Operator, type Phrase } from '../phrase.js';
import type { Sentence } from '../sentence.js';
import type { Key } from '../vocabulary.js';
import type { Measure } from '../words.js';

/** A number as it was said: "$2.5 million", "half an hour". */
interface Amount {
  number: number;
  multiplier?: 'k' | 'm' | 'b';
  unit?: [Measure, size: number];
}

const MULTIPLIERS = { k: 1e3, m: 1e6, b: 1e9 };
const HOUR = 3600;
// How the query language writes the units of a field that declares one.
const SUFFIXES: Record<string, Record<number, string>> = {
  bytes: { [2 ** 10]: 'KB', [2 ** 20]: 'MB', [2 ** 30]: 'GB', [2 ** 40]: 'TB' },
  seconds: { 0.001: 'ms', 1: 's', 60: 'min', [HOUR]: 'h', [24 * HOUR]: 'd' },
  percent: { 1: '%' },
  fraction: { 1: '%' },
};

/** Takes a number in digits or in words. */
export function takeNumber(cursor: Cursor): number | undefined {
  const { sentence, at } = cursor;
  const { text, from } = sentence.token(at);
  const number = /^\d/.test(text) && readNumber(text, undefined, sentence.settings.decimalMark, true);
  if (typeof number !== 'number') {
    const said = cursor.pick(sentence.words.numbers);
    return said ? Number(said) : undefined;
  }
  cursor.advance(at + 1);
  return /(^|\s)-$/.test(sentence.text.slice(0, from)) ? -number : number;
}

/** Takes a unit of something that the key measures. */
function takeUnit(cursor: Cursor): Amount['unit'] {
  const { key, sentence } = cursor;
  const { measures } = sentence.words;
  if (!sentence.says(sentence.language.terms, cursor.at, 'stem')) return undefined;
  // Nothing tells that `protein` is in grams or `bonus` in dollars, but "20 g protein" names its field.
  const unknown = key.measures.size === 0 ? Object.values(measures) : [];
  for (const measure of [...key.measures.keys(), ...unknown, ...(cursor.named ? [measures.money] : [])]) {
    for (const [spellings, size] of Object.entries(measure.units ?? {})) {
      // "10m" is ten million, unless the field is known to hold minutes or metres.
      if (!key.measures.has(measure) && sentence.says(sentence.words.multipliers.m, cursor.at))
        return undefined;
      if (cursor.take(spellings, key.measures.get(measure)?.fit ?? 0.65, 'stem')) return [measure, size];
    }
  }
  return undefined;
}

/** With `takesArticle`, "an hour" and "a million" are amounts too. */
function takeAmount(cursor: Cursor, takesArticle?: boolean): Amount | undefined {
  return cursor.attempt(() => {
    const { sentence } = cursor;
    const { words } = sentence;
    let unit = /\p{Sc}/u.test(sentence.token(cursor.at).text) ? takeUnit(cursor) : undefined;
    const number = takeNumber(cursor);
    if (number === undefined && !(takesArticle && cursor.take(words.articles))) return undefined;
    unit ??= takeUnit(cursor);
    const multiplier = cursor.pick(words.multipliers);
    unit ??= takeUnit(cursor);
    return number !== undefined || unit || multiplier ? { number: number ?? 1, multiplier, unit } : undefined;
  });
}

/** An amount in the field's own unit, as the query language writes it. Nothing if the field can't hold it. */
function spellAmount({ key, sentence }: Cursor, { number, multiplier, unit }: Amount): string | undefined {
  const { min = -Infinity, max = Infinity, unit: declared } = key.field?.kind === 'number' ? key.field : {};
  const [measure, size = 1] = unit ?? [];
  const known = measure && key.measures.get(measure);
  // Where a duration doesn't say what it counts in, hours are likeliest kept as minutes, and the rest as typed.
  const own = known?.unit ?? (known && size === HOUR ? 60 : size);
  const whole = Number((number * (multiplier ? MULTIPLIERS[multiplier] : 1)).toPrecision(15));
  const value = size === own ? whole : Number(((whole * size) / own).toPrecision(9));
  if (value < min || value > max) return undefined;

  const suffix = known && SUFFIXES[declared?.replace('milli', '') ?? '']?.[size];
  let text = suffix ? whole + suffix : String(value);
  if (multiplier && size === own && !declared) text = number + multiplier;
  return text.replace('.', sentence.settings.decimalMark);
}

/** Takes "more than", or a measure's own "longer than", which also tells how likely the field is. */
function takeComparison(cursor: Cursor): [Operator, fit?: number] | undefined {
  const { key, sentence } = cursor;
  const isTerm = sentence.says(sentence.language.terms, cursor.at, 'stem');
  for (const measure of isTerm ? [...key.measures.keys(), ...Object.values(sentence.words.measures)] : []) {
    const op = cursor.take(measure.more) ? '>' : cursor.take(measure.less) && '<';
    if (op) return [op, key.measures.get(measure)?.fit ?? 0];
  }
  const op = cursor.pick(sentence.words.compare);
  return op && [op];
}

/** Takes "or more", unless it starts the next comparison: "2 beds or more than 3 baths", "2 beds max $900". */
export function takeComparisonAfter(cursor: Cursor): Operator | undefined {
  const { sentence, at } = cursor;
  return cursor.attempt(() => {
    let op = cursor.pick(sentence.words.compareAfter);
    if (!op && cursor.take(sentence.words.or)) {
      // A measure has words of its own: "or older".
      const [own, fit] = takeComparison(cursor) ?? [];
      if (fit) op = own === '>' ? '>=' : '<=';
    }
    const isBefore = sentence.startsWord(at) && /^[\d\p{Sc}]/u.test(sentence.token(cursor.at).text);
    return isBefore || sentence.says(sentence.words.than, cursor.at) ? undefined : op;
  });
}

/** In "50 to 80k" and "$50 to 80" the ends share what only one of them says. */
function share(low: Amount, high: Amount): void {
  if (low.number <= high.number) low.multiplier ??= high.multiplier;
  low.unit ??= high.unit;
  high.unit ??= low.unit;
}

/** How likely a key is where nothing names one: an age, a score or a price, or the only number that there is. */
function guess({ key, sentence }: Cursor, { number, multiplier }: Amount, op: string): number {
  const { words, vocabulary } = sentence;
  if ((key.measures.get(words.measures.age)?.fit ?? 0) > 0.995 && !multiplier && number < 120) return 1;
  // "7 or more" is near the top of a scale.
  const { max = Infinity } = key.field?.kind === 'number' ? key.field : {};
  if (number > max / 2) return op[0] === '>' ? 1.01 : 0.9;
  const isOnly = vocabulary.keys.every((other) => other === key || other.kind !== 'number' || other.fixed);
  return key.measures.get(words.measures.money)?.fit ?? (isOnly ? 0.8 : 0);
}

/** "under $50", "rating at least 8", "4+ stars", "between 2 and 4 bedrooms", "bigger than 5 MB". */
export function numberPhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const { words } = sentence;
  const cursor = new Cursor(sentence, key, start);
  if (cursor.name()) cursor.link();
  const [before, fit] = takeComparison(cursor) ?? [];
  if (before) {
    cursor.take(words.than);
    // "a minimum rating of 4"
    if (cursor.name()) {
      cursor.link();
      // "a greater weight than 5"
      cursor.take(words.than);
    }
  }
  const isBetween = !before && cursor.take(words.between);
  const isRough = !before && cursor.take(words.about);
  const low = takeAmount(cursor, before !== undefined || isRough);
  if (!low || (key.fixed && (before || !cursor.named))) return [];

  const isEither = !isBetween && !isRough && sentence.says(words.or, cursor.at) > 0;
  const takeHigh = (): Amount | false | undefined =>
    (cursor.take(words.to) || cursor.take(isBetween ? words.and : words.or)) && takeAmount(cursor);
  let high = !before && cursor.attempt(takeHigh);
  if (isRough && !high) {
    high = { ...low, number: Number((low.number * 1.1).toPrecision(12)) };
    low.number = Number((low.number * 0.9).toPrecision(12));
  }
  const isOpen = !before && !high;
  let after = isOpen && takeComparisonAfter(cursor);
  if (after) low.unit ??= takeUnit(cursor);
  if (high) share(low, high);

  const isNamedFirst = cursor.named > 0;
  cursor.attempt(() => {
    // "5 years of experience", "30 days on the market"
    if (low.unit || cursor.named) cursor.links();
    return cursor.nameAfter();
  });
  cursor.take(words.rates);
  after ||= isOpen && takeComparisonAfter(cursor);
  const values = (high ? [low, high] : [low]).map((amount) => spellAmount(cursor, amount));
  if (!values.every((value) => value !== undefined)) return [];

  const range = isEither ? '=' : 'range';
  const op = high ? range : before || after || (isBetween && '>=');
  const [measure] = low.unit ?? [];
  const isOwnUnit = measure && key.measures.has(measure);
  // A "30 minute" meal may take less.
  const plainOp = isOwnUnit && measure === words.measures.time && !isNamedFirst ? '<=' : '=';
  const phrase = (evidence: number, shy?: 'after'): Phrase[] => [
    cursor.phrase(op || plainOp, values, evidence, shy),
  ];

  if (cursor.named) {
    // In "a pet that is older than 5" the age is meant, though there is a `petId`.
    if (fit === 0 && cursor.named < 0.96 && sentence.isRequest) cursor.score -= 1.5;
    // "comments in 3 days" is about a date.
    if (measure === words.measures.time && !isOwnUnit && !op) return [];
    if (op || (isNamedFirst && cursor.named > 0.8 && !sentence.isGrammar(start)))
      return phrase(Evidence.strong);
    return phrase(cursor.named > 0.78 ? Evidence.fair : Evidence.none);
  }
  if (isOwnUnit || fit) {
    cursor.score += (fit ?? 1) - 1;
    if (op) return phrase(Evidence.strong);
    // "90s" and "48 hours" are seldom durations.
    cursor.score -= 0.3;
    return phrase(plainOp === '=' ? Evidence.slight : Evidence.none);
  }
  if (!op || (op === '=' && !before) || (isBetween && !high)) return [];
  const likelihood = measure || fit === 0 ? 0 : guess(cursor, low, op);
  // The key may be named elsewhere: "rating above 7 but below 9".
  if (!likelihood && (!sentence.mentions(key) || (fit === 0 && sentence.isRequest))) return [];
  cursor.score += likelihood ? likelihood - 1.3 : -0.6;
  return phrase(before || isBetween ? Evidence.fair : Evidence.slight, 'after').map((guessed) => ({
    ...guessed,
    isGuess: true,
  }));
}

/** "free", which is a price of nothing. */
export function freePhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const cursor = new Cursor(sentence, key, start);
  const { fit = 0 } = key.measures.get(sentence.words.measures.money) ?? {};
  if (!fit || !cursor.take(sentence.words.free, 0.36 * fit)) return [];
  // "free shipping"
  if (cursor.nameAfter()) return [{ ...cursor.phrase('=', ['0'], Evidence.fair), score: cursor.score + 0.2 }];
  return fit < 0.95 ? [] : [cursor.phrase('=', ['0'], Evidence.slight, 'both')];
}

import { readNumber } from '../../schema/values/number.js';
import type { Cursor } from '../phrase.js';
import type { Measure } from '../words.js';

/** A number as it was said: "$2.5 million", "half an hour". */
export interface Amount {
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
export function takeUnit(cursor: Cursor): Amount['unit'] {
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
export function takeAmount(cursor: Cursor, takesArticle?: boolean): Amount | undefined {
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
export function spellAmount(
  { key, sentence }: Cursor,
  { number, multiplier, unit }: Amount,
): string | undefined {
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

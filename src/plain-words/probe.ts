// What the rows hold can't be read, only counted. Counting half of the candidates at a time finds one in a few calls.

import { DAY, addUnits, startOfUnit } from '../schema/dates/calendar.js';
import { toIso } from '../schema/dates/date.js';
import { offsetAt } from '../schema/dates/zone.js';
import type { NumberField } from '../schema/types.js';
import { analyze } from '../syntax/analyze.js';
import type { Settings } from '../syntax/settings.js';
import type { Counter } from './loading.js';

/**
 * The first index at which `holds`, for a test that goes on holding after it. The last is taken on trust. Nothing if a
 * test has no answer.
 */
export async function bisect(
  length: number,
  holds: (index: number, from: number) => Promise<boolean | undefined>,
): Promise<number | undefined> {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    const answer = await holds(middle, low);
    if (answer === undefined) return undefined;
    if (answer) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** By how often English has them. */
const LETTERS = [...'eaiorntslchudmpgyfbkwvzjxq'];

/**
 * The word of the rows that is one typo away from this one, or a guess that the caller's own count must confirm. It first
 * finds the place of the typo with wildcards, and then the letter, so that no query has many terms.
 */
export async function nearWordInRows(
  word: string,
  settings: Settings,
  counter: Counter,
): Promise<string | undefined> {
  const findsAny = async (terms: readonly string[]): Promise<boolean | undefined> => {
    const { query } = analyze(terms.join(settings.rules.or), settings);
    const count = query.valid ? await counter.count(query) : undefined;
    return count === undefined ? undefined : count > 0;
  };
  const first = (terms: readonly string[]): Promise<number | undefined> =>
    bisect(terms.length, (index, from) => findsAny(terms.slice(from, index + 1)));
  // A word that lacks its last letter would be found inside the right one.
  const whole = (text: string): string => (settings.rules.punctuation ? `+${text}` : text);

  const letters = [...word];
  const spliced = (at: number, length: number, insert: string): string =>
    [...letters.slice(0, at), insert, ...letters.slice(at + length)].join('');
  const places = [...letters.keys()].slice(1);
  const swaps = places.slice(0, -1).map((at) => spliced(at, 2, `${letters[at + 1]}${letters[at]}`));
  const terms = [...swaps.map(whole), ...places.map((at) => spliced(at, 1, '*'))];
  const found = (await findsAny(terms)) ? await first(terms) : undefined;
  if (found === undefined || found < swaps.length) return swaps[found ?? -1];

  const at = found - swaps.length + 1;
  const alphabet = [...new Set([...LETTERS, ...letters])];
  const words = [
    spliced(at, 1, ''),
    ...alphabet.flatMap((letter) => [spliced(at, 1, letter), spliced(at + 1, 0, letter)]),
  ];
  return words[(await first(words.map(whole))) ?? -1];
}

const RUNGS = 512;

/** Round numbers from `start` on, each a little further down or up: 9.5, 9.4, 9.3. */
export function numberLadder(start: number, direction: 1 | -1, field: NumberField): number[] {
  const { integer, unit, min = -Infinity, max = Infinity } = field;
  // A round size is so many megabytes, and no round number of bytes.
  const scale = unit === 'bytes' ? [2 ** 20, 2 ** 10].find((size) => start >= size) : undefined;
  if (scale) {
    const sizes = numberLadder(start / scale, direction, {
      ...field,
      unit: undefined,
      integer: true,
      min: min / scale,
      max: max / scale,
    });
    return sizes.map((size) => size * scale);
  }
  const stepAt = (value: number): number =>
    10 ** (Math.floor(Math.log10(Math.abs(value) * (1 + direction * 1e-9))) - 1);
  const isYear = Number.isInteger(start) && start >= 1500 && start <= 2200;
  // Without a smallest step, the ladder would never pass zero.
  const smallest = integer ? 1 : start === 0 ? 0.1 : stepAt(start) / 100;
  const rungs = [start];
  for (let value = start; rungs.length < RUNGS;) {
    const step = isYear ? 1 : Math.max(smallest, stepAt(value));
    const steps = Number((value / step).toFixed(6));
    value = Number(((direction > 0 ? Math.floor(steps) + 1 : Math.ceil(steps) - 1) * step).toPrecision(12));
    if (value < min || value > max) break;
    rungs.push(value);
  }
  return rungs;
}

/** Dates from an instant on, as they are typed: two months of days, five years of months, and then years. */
export function dateLadder(instant: number, direction: 1 | -1, timeZone: string | undefined): string[] {
  const day = startOfUnit(instant + offsetAt(instant, timeZone), 'day');
  const steps = (count: number, from: number): number[] =>
    Array.from({ length: count }, (_, index) => (from + index) * direction);
  return [
    ...steps(62, 0).map((days) => toIso(day + days * DAY).slice(0, 10)),
    ...steps(60, 2).map((months) => toIso(addUnits(startOfUnit(day, 'month'), months, 'month')).slice(0, 7)),
    ...steps(134, 6).map((years) => toIso(addUnits(startOfUnit(day, 'year'), years, 'year')).slice(0, 4)),
  ];
}

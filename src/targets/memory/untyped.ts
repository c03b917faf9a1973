// Without a schema a query's values are text, and each row's value decides how they are read.
import type { Bounds, Value } from '../../query/types.js';
import { readDate } from '../../schema/dates/date.js';
import type { ParsedDate } from '../../schema/dates/calendar.js';
import { fold } from '../../schema/fold.js';
import { toBoolean, toNumber, toText } from '../../schema/rows/values.js';
import { conventionsOf } from '../../schema/values/locale.js';
import { readNumber } from '../../schema/values/number.js';
import type { Column } from './column.js';
import type { FilterOptions, Predicate } from './options.js';
import { timeReader } from './readers.js';
import { compareText } from './text-match.js';

/** Negative if a value lies before a fixed one, zero if at it, positive if after, and `NaN` if unrelated. */
type Comparison = (value: unknown) => number;

/** The test that a value lies within bounds, given how to compare with each end. */
export function boundsTest(bounds: Bounds, comparisonWith: (end: Value) => Comparison): Predicate {
  const [gt, gte, lt, lte] = [bounds.gt, bounds.gte, bounds.lt, bounds.lte].map((end) =>
    end === undefined ? undefined : comparisonWith(end),
  );
  return (value) =>
    (!gt || gt(value) > 0) &&
    (!gte || gte(value) >= 0) &&
    (!lt || lt(value) < 0) &&
    (!lte || lte(value) <= 0);
}

function dateIn(text: string, options: FilterOptions): ParsedDate | undefined {
  const { now = Date.now(), timeZone } = options;
  return readDate(text, { now: Number(now), timeZone, dateOrder: conventionsOf(options).dateOrder });
}

function numberIn(value: Value, { options }: Column): number | undefined {
  return toNumber(
    typeof value === 'string' ? readNumber(value, undefined, conventionsOf(options).decimalMark) : value,
  );
}

function dateComparison(start: number, end: number, column: Column): Comparison {
  const readTime = timeReader(column);
  return (value) => {
    const time = readTime(value);
    if (time === undefined) return NaN;
    return time < start ? -1 : time < end || time === start ? 0 : 1;
  };
}

function comparisonWith(bound: Value, column: Column): Comparison {
  const text = toText(bound) ?? '';
  const number = numberIn(bound, column);
  const span = dateIn(text, column.options);
  // The order of the letters in `03/04/2024` is neither of its readings.
  if (span?.kind === 'ambiguous') return () => NaN;
  const compareDate = span && dateComparison(span.start, span.end, column);
  const folded = fold(text);
  return (value) => {
    const rowNumber = number === undefined ? undefined : toNumber(value);
    if (number !== undefined && rowNumber !== undefined) return rowNumber - number;
    if (compareDate) return compareDate(value);
    // "n/a" is not above 10.
    const rowText = typeof value === 'object' && !(value instanceof Date) ? toText(value) : value;
    return number === undefined && typeof rowText === 'string' ? compareText(fold(rowText), folded) : NaN;
  };
}

/** The test of a range without a schema: on numbers if both sides are such, else on dates, else on text. */
export function untypedRange(bounds: Bounds, column: Column): Predicate {
  return boundsTest(bounds, (end) => comparisonWith(end, column));
}

/** The test that a value equals one of these, or lies in a date that one of them names. */
export function untypedEquals(values: readonly Value[], column: Column): Predicate {
  const texts = new Set(values.map((value) => fold(toText(value) ?? '')));
  const numbers = new Set(values.flatMap((value) => numberIn(value, column) ?? []));
  const booleans = new Set(values.map(toBoolean));
  const dates = values.flatMap((value) => {
    const span = dateIn(toText(value) ?? '', column.options);
    if (span?.kind !== 'span') return [];
    // As with a schema, `date:7d` means since then.
    const compare = dateComparison(span.start, span.start === span.end ? Infinity : span.end, column);
    return { test: (time: unknown) => compare(time) === 0, isNumeral: numberIn(value, column) !== undefined };
  });
  const isInDate: Predicate = (value) => dates.some(({ test }) => test(value));
  // To a number, `1970` is a number and no year.
  const isNumber: Predicate<number> = (value) =>
    numbers.has(value) || dates.some(({ test, isNumeral }) => !isNumeral && test(value));

  return (value) => {
    if (typeof value === 'boolean') return booleans.has(value);
    if (typeof value === 'bigint') return texts.has(String(value));
    if (typeof value === 'number') return isNumber(value);
    if (typeof value !== 'string') {
      const [text, number] = [toText(value), toNumber(value)];
      if (text !== undefined && texts.has(fold(text))) return true;
      return number === undefined ? isInDate(value) : isNumber(number);
    }
    // Text keeps its zeros: `007` is not `7`.
    return texts.has(fold(value)) || (dates.length > 0 && toNumber(value) === undefined && isInDate(value));
  };
}

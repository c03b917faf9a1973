import { holdsNumbers, isTextual } from '../../schema/kinds.js';
import type { Field } from '../../schema/types.js';
import type { Target } from './scope.js';

/** The largest long that JavaScript can write. It prints 2⁶³ − 1 as a number past it. */
export const LARGEST_LONG = 2 ** 63 - 1024;

/** The same for an unsigned long. */
export const LARGEST_UNSIGNED_LONG = 2 ** 64 - 2048;

const LARGEST_FLOAT = 3.4028234e38;

/** What each narrow type holds. A cluster answers a query for anything else with an error. Dates are milliseconds. */
export const LIMITS: Readonly<Record<string, { min: number; max: number } | undefined>> = {
  byte: { min: -(2 ** 7), max: 2 ** 7 - 1 },
  short: { min: -(2 ** 15), max: 2 ** 15 - 1 },
  integer: { min: -(2 ** 31), max: 2 ** 31 - 1 },
  long: { min: -LARGEST_LONG, max: LARGEST_LONG },
  unsigned_long: { min: 0, max: LARGEST_UNSIGNED_LONG },
  half_float: { min: -65504, max: 65504 },
  float: { min: -LARGEST_FLOAT, max: LARGEST_FLOAT },
  date_nanos: { min: 0, max: Date.UTC(2262, 3, 11, 23, 47, 16, 853) },
};

/** The type that `toMapping` gives a field's whole value. */
export function standardType(field: Field): 'keyword' | 'long' | 'double' | 'ip' | 'date' | 'boolean' {
  if (field.kind === 'number') return field.integer ? 'long' : 'double';
  if (field.kind === 'enum' && holdsNumbers(field)) {
    return field.choices.every(({ value }) => Number.isSafeInteger(value)) ? 'long' : 'double';
  }
  const { kind } = field;
  return kind === 'ip' || kind === 'date' || kind === 'boolean' ? kind : 'keyword';
}

/** The type of a field's whole value in the index. */
export function indexedType({ field, settings }: Target): string {
  const declared = settings.mapping?.type;
  return typeof declared === 'string' && !isTextual(field) ? declared : standardType(field);
}

const DAY_FORMAT_NAME =
  /^(?:strict_)?(?:(?:basic_)?(?:ordinal_|week_)?date|year(?:_month(?:_day)?)?|weekyear(?:_week(?:_day)?)?)$/;
// The letters of Java's patterns for eras, years, quarters, months, weeks and days.
const DAY_PATTERN = /^(?:'[^']*'|[GuyYQqMLwWDdEecF]|[^A-Za-z'])+$/;

/** Whether a date field's `format` takes no time of day. */
export function isDayFormat(format: unknown): format is string {
  if (typeof format !== 'string') return false;
  return format.split('||').every((each) => DAY_FORMAT_NAME.test(each) || DAY_PATTERN.test(each));
}

/** Whether a field holds days, which the index keeps as their midnight in UTC. */
export function holdsDays({ field, settings }: Target): boolean {
  return field.kind === 'date' && isDayFormat(settings.mapping?.format);
}

import { withPlainDigits } from '../values/number.js';
import { readAbsoluteDate } from './absolute.js';
import { DAY, type Clock, type ParsedDate } from './calendar.js';
import { readRelativeDate } from './relative.js';

export { assertTimeZone } from './zone.js';

// 0001-01-01T00:00:00.000Z and 9999-12-31T23:59:59.999Z: what databases and four-digit ISO years can hold.
const EARLIEST = -62_135_596_800_000;
const LATEST = 253_402_300_799_999;

// No date is longer, and so no pattern meets a long text.
const MAX_LENGTH = 100;
const DATE_WORD = new RegExp(
  `^(?:[-+]\\d\\d:?\\d\\d$|['’]?\\d|[０-９]|(?:${[
    'jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun',
    'day|week|year|hour|min|sec|quarter|today|tomorrow|yesterday|last|this|next|past|prev|current',
  ].join('|')})|(?:[dwmyhsz]|[ap]m|q\\d|wks?|mos?|[yh]rs?|ago|an?|at|of|now|utc|gmt)(?![a-z\\d]))`,
  'i',
);
const EAST_ASIAN = /^(\d{4}(?:[年년] ?\d\d?(?:[月월] ?\d\d?)?)?)[年년月월日일]/;

/**
 * Reads any spelling of a date. Gives `undefined` for other text, and never throws for a valid zone. `may`, `10:30`
 * and `1/2` could be anything, and are read only where the text is known to be meant as a date.
 */
export function readDate(text: string, clock: Clock, isMeantAsDate = false): ParsedDate | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const digits = withPlainDigits(text);
  const plain =
    digits.charCodeAt(4) > 0x7f ? digits.replace(EAST_ASIAN, (_, day) => day.replace(/\D+/g, '-')) : digits;
  const lower = plain.toLowerCase();
  const reading = readAbsoluteDate(lower, clock) ?? readRelativeDate(lower, plain, clock, isMeantAsDate);
  if (reading?.kind !== 'span') return reading;
  if (reading.start >= EARLIEST && reading.end <= LATEST) return reading;

  const start = Math.max(reading.start, EARLIEST);
  const end = Math.min(reading.end, LATEST);
  return start < end ? { ...reading, start, end } : undefined;
}

/** Whether a word can stand in a date. It errs towards yes, and spares most words a failed reading, which is slow. */
export function isDateWord(word: string): boolean {
  return DATE_WORD.test(word);
}

/** The ends of `jan..mar 2023` with the year on both. */
export function shareYear(lower: string, upper: string, clock: Clock): [string, string] | undefined {
  const [, year] = /[a-z].*\b(\d{4})$/i.exec(upper) ?? [];
  if (!year || /\d{4}/.test(lower)) return undefined;
  const [start, end] = [readDate(`${lower} ${year}`, clock), readDate(upper, clock)];
  if (start?.kind !== 'span' || end?.kind !== 'span') return undefined;
  // `nov..feb 2024` starts in the year before.
  return [`${lower} ${Number(year) - Number(start.start >= end.end)}`, upper];
}

/** An instant as the query holds it: ISO 8601, in UTC. */
export function toIso(ms: number): string {
  // Three times as fast as `toISOString`, which would take longer than reading the date did.
  const date = new Date(ms);
  const pad = (part: number, digits = 2): string => String(part).padStart(digits, '0');
  const day = `${pad(date.getUTCFullYear(), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
  return ms % DAY === 0 ? `${day}T00:00:00.000Z` : date.toISOString();
}

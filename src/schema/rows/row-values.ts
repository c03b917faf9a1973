// Rows come from JSON, CSV files and database drivers, so a value may not have its field's type.
// Each function here gives `undefined` for a value that it can't read, which then counts as missing.
import { readDate } from '../dates/date.js';
import type { Clock, DateReading } from '../dates/types.js';
import { offsetAt, toInstant } from '../dates/zone.js';
import { readBoolean } from '../values/boolean.js';

const DECIMAL = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(Z|[-+]\d\d:\d\d)?$/;
const MAX_CACHED_DATES = 50_000;

/** A row's value as text. */
export function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : String(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  return value instanceof Date ? (value.toJSON() ?? undefined) : undefined;
}

/** A row's value as a number. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : value;
  if (typeof value === 'bigint') return Number(value);
  return typeof value === 'string' && DECIMAL.test(value) ? Number(value) : undefined;
}

/** A row's value as a boolean. */
export function toBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  return readBoolean(toText(value)?.trim() ?? '');
}

/** How dates without a zone, or with the year last, are read. */
export type DateSettings = Omit<Clock, 'now'>;

// The same rows are filtered again on every keystroke, so readings outlive one query.
let cache: { settings: string; times: Map<string, number | 'ambiguous'> } | undefined;

/** A row's text as a date that doesn't depend on the present. */
export function readRowDate(text: string, { timeZone, dateOrder }: DateSettings): DateReading | undefined {
  // `14-03-24` could start with its year, unless `dateOrder` says what it starts with.
  const slashed = dateOrder ? text.replace(/^(\d\d?)-(\d\d?)-/, '$1/$2/') : text;
  const reading = readDate(slashed, { now: 0, timeZone, dateOrder });
  return reading?.kind === 'span' && reading.relative ? undefined : reading;
}

/**
 * Makes a reader of a row's date, as epoch milliseconds. It takes a `Date`, epoch milliseconds, or text in any
 * absolute spelling. `onMissing` hears of the rest, and whether it is text like `03/04/2024`, which is not guessed at.
 */
export function timeReader(
  settings: DateSettings,
  onMissing: (value: unknown, isAmbiguous: boolean) => undefined,
): (value: unknown) => number | undefined {
  const { timeZone, dateOrder } = settings;
  // The system's zone can change while a page is open.
  const name = `${timeZone ?? offsetAt(Date.now(), undefined)} ${dateOrder}`;
  if (cache?.settings !== name) cache = { settings: name, times: new Map() };
  const { times } = cache;

  function fromText(text: string): number | 'ambiguous' {
    // Timestamps rarely repeat, and the engine reads them faster than a cache would find them.
    const iso = text.length > 18 && ISO_TIME.exec(text);
    if (iso) return iso[1] ? Date.parse(text) : toInstant(Date.parse(`${text}Z`), timeZone);
    let time = times.get(text);
    if (time === undefined) {
      const reading = readRowDate(text, settings);
      time = reading?.kind === 'span' ? reading.start : (reading?.kind ?? NaN);
      if (times.size >= MAX_CACHED_DATES) times.clear();
      if (text.length <= 100) times.set(text, time);
    }
    return time;
  }

  return (value) => {
    const time =
      typeof value === 'string' ? fromText(value) : value instanceof Date ? value.getTime() : value;
    return toNumber(time) ?? onMissing(value, time === 'ambiguous');
  };
}

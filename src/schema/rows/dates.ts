// Dates as rows hold them: objects, epoch numbers of any unit, and text.
import { DAY, HOUR, SECOND, type Clock, type ParsedDate } from '../dates/calendar.js';
import { readDate } from '../dates/date.js';
import { offsetAt, systemZone, toInstant } from '../dates/zone.js';
import { toNumber } from './values.js';
import { unwrap } from './wrapped.js';

type DateOrder = Clock['dateOrder'];

/** A date with no time, which is that day in every zone. A month or a year stands for its first day. */
export interface StoredDay {
  /** Its midnight in UTC. */
  day: number;
  /** The instant at which it starts in the reader's zone. */
  start: number;
}

/** Epoch milliseconds, or a day. */
export type RowDate = number | StoredDay;

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(Z|[-+]\d\d:\d\d)?$/;
// Temporal adds the zone's name and the calendar: `[Europe/Oslo][u-ca=hebrew]`.
const ANNOTATIONS = /(?<=[\dZ])(?:\[[^[\]]{1,50}\]){1,2}$/;
const COMPACT_DAY = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])$/;
const MAX_CACHED = 50_000;
const MAX_CACHED_LENGTH = 100;

// An epoch number shows its unit by its size. As seconds, this is the year 2286, and as milliseconds April 1970.
export const MOST_SECONDS = 1e10;
// Just past the year 9999, which often stands for "never".
const MOST_MILLISECONDS = 2.6e14;
// The last instant that a `Date` holds stands for that too.
const LAST_INSTANT = 8.64e15;
const MOST_MICROSECONDS = 1e17;

/** A row's text as a date that doesn't depend on the present. */
export function readRowDate(
  text: string,
  { timeZone, dateOrder }: Omit<Clock, 'now'>,
): ParsedDate | undefined {
  // `14-03-24` could start with its year, unless `dateOrder` says what it starts with.
  const slashed = dateOrder ? text.replace(/^(\d\d?)-(\d\d?)-/, '$1/$2/') : text;
  const reading = readDate(slashed, { now: 0, timeZone, dateOrder });
  return reading?.kind === 'span' && reading.relative ? undefined : reading;
}

/** What a column's dates are read with. */
export interface DateSettings extends Omit<Clock, 'now'> {
  /** What the whole column shows. It is asked for only in doubt. */
  signs(): { dateOrder: DateOrder; hasEarlyMilliseconds: boolean };
}

type TextDate = RowDate | 'ambiguous' | 'invalid';

// The same rows are filtered again on every keystroke, so what was read outlives one query.
let cache: { timeZone: string; dates: Map<string, TextDate> } | undefined;

function readText(text: string, timeZone: string | undefined, dateOrder: DateOrder): TextDate {
  const bare = text.replace(ANNOTATIONS, '');
  const reading = readRowDate(bare, { timeZone, dateOrder });
  if (reading?.kind !== 'span') return reading?.kind ?? 'invalid';
  const { start, end } = reading;
  if (end - start <= HOUR) return start;
  // Where the clocks skip midnight, a day starts an hour late.
  return { start, day: Math.floor((start + offsetAt(start, timeZone)) / DAY) * DAY };
}

/** Makes a reader of a column's dates. What is like `03/04/2024`, with nothing to show its order, isn't guessed at. */
export function dateReader(settings: DateSettings): (value: unknown) => TextDate {
  const { timeZone, dateOrder } = settings;
  const zone = timeZone ?? systemZone();
  if (cache?.timeZone !== zone) cache = { timeZone: zone, dates: new Map() };
  const { dates } = cache;

  function cached(text: string, order?: DateOrder): TextDate {
    const key = order ? `${order}\0${text}` : text;
    let date = dates.get(key);
    if (date === undefined) {
      date = readText(text, timeZone, order);
      if (dates.size >= MAX_CACHED) dates.clear();
      if (text.length <= MAX_CACHED_LENGTH) dates.set(key, date);
    }
    return date;
  }

  function fromText(text: string): TextDate {
    // Timestamps rarely repeat, and the engine reads them faster than a cache would find them.
    const iso = text.length > 18 && ISO_TIME.exec(text);
    if (iso) {
      const time = iso[1] ? Date.parse(text) : toInstant(Date.parse(`${text}Z`), timeZone);
      return Number.isNaN(time) ? 'invalid' : time;
    }
    const date = cached(text);
    if (typeof date !== 'string') return date;
    // Such as `1705312800.5`. A short number is no likelier a date than anything else.
    const epoch = toNumber(text) ?? 0;
    if (Math.abs(epoch) >= 1e8) return fromNumber(epoch);
    const order = date === 'ambiguous' || dateOrder ? (settings.signs().dateOrder ?? dateOrder) : undefined;
    return order ? cached(text, order) : date;
  }

  function fromNumber(epoch: number): TextDate {
    const size = Math.abs(epoch);
    if (size >= MOST_SECONDS) {
      if (size <= MOST_MILLISECONDS || size === LAST_INSTANT || size === Infinity) return epoch;
      return epoch / (size < MOST_MICROSECONDS ? 1e3 : 1e6);
    }
    if (Number.isNaN(epoch)) return 'invalid';
    if (settings.signs().hasEarlyMilliseconds) return epoch;
    return size < 1e8 && COMPACT_DAY.test(String(epoch)) ? cached(String(epoch)) : epoch * SECOND;
  }

  return (value) => {
    if (typeof value === 'string') return fromText(value);
    if (typeof value === 'number' || typeof value === 'bigint') return fromNumber(Number(value));
    const inner = typeof value === 'object' && value ? unwrap(value) : undefined;
    if (typeof inner !== 'string') return toNumber(inner?.getTime()) ?? 'invalid';
    const epoch = toNumber(inner);
    return epoch === undefined ? fromText(inner) : fromNumber(epoch);
  };
}

import {
  addUnits,
  HOUR,
  isDay,
  MINUTE,
  SECOND,
  wallTime,
  type CalendarUnit,
  type Clock,
  type ParsedDate,
} from './calendar.js';
import { toInstant } from './zone.js';

/** A day, month, quarter or year, as the wall time of its start. */
interface Period {
  wall: number;
  unit: CalendarUnit;
}

interface TimeOfDay {
  sinceMidnight: number;
  /** The length of its last unit. */
  length: number;
  /** Ahead of UTC by this much, if the text says. */
  offset: number | undefined;
}

/** The English names, in lower case. */
export const MONTHS: readonly string[] =
  /* @__PURE__ */ 'january february march april may june july august september october november december'.split(
    ' ',
  );

const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)(?:\2(\d\d?))?)?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(?:(\d\d?)\2 ?)?(\d{4})$/;
// With dashes, as in `24-01-31`, the year could as well be first.
const SHORT_YEAR = /^(\d\d?([/.])\d\d?\2|\d\d?[-/ ]?[a-z]+[-/ ]?|[a-z]+ \d\d?, )(\d\d)$/;
const QUARTER = /^(?:q([1-4])[-_/ ]?(\d{4})|(\d{4})[-_/ ]?q([1-4]))$/;
const NAMED = /^(?:(\d\d?)[-_/. ]*)?([a-z]{3,9})[-_/., ]*(?:(\d\d?)[-_/., ]+)?(\d{4})$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+/;
const ORDINAL = /(\d)(?:st|nd|rd|th)\b(?: of)?/;
const EPOCH = /^\d{9,10}(\d{3})?$|^\d{12}$/;

// Where the time starts in `2024-01-31t10`, `jan 31, 2024, 10:30` and `31.01.2024 9pm`.
const TIME_START = /\d(t(?=\d)|,? (?:at )?(?=\d\d?(?::| ?[ap]m)))/;
const TIME = /^(\d\d?)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?([ap]m)? ?(.*)$/;
// `Date.prototype.toString` ends with the zone's name in brackets.
const OFFSET = /^(?:z|utc|gmt)?(?:([-+])([01]?\d)(?::?([0-5]\d))?)?(?:(?<=gmt[-+]\d{4}) \(.*\))?$/;

function period(year: number, month: number, day: number, unit: CalendarUnit): Period[] {
  return isDay(year, month, day) ? [{ wall: wallTime(year, month, day), unit }] : [];
}

function periodOf(year: string | undefined, month?: string | number, day?: string): Period[] {
  const unit = day ? 'day' : month === undefined ? 'year' : 'month';
  return period(Number(year), Number(month ?? 1), Number(day ?? 1), unit);
}

function readYearLast([, first, separator, second, year]: RegExpExecArray, clock: Clock): Period[] {
  if (!second) return periodOf(year, first);
  const dayFirst = periodOf(year, second, first);
  if (separator === '.' || Number(first) === Number(second)) return dayFirst;
  const readings = [...periodOf(year, first, second), ...dayFirst];
  if (readings.length < 2 || !clock.dateOrder) return readings;
  return clock.dateOrder === 'dmy' ? dayFirst : readings.slice(0, 1);
}

/** No period for what is no date, and two, month first and day first, for what could be either. */
function readPeriods(typed: string, clock: Clock): Period[] {
  let match = YEAR_FIRST.exec(typed);
  if (match) return periodOf(match[1], match[3], match[4]);
  // Relative dates come this way too, and are spared the rest.
  if (!/\d\d/.test(typed)) return [];
  // A year of two digits is from 1950 to 2049, as in mail headers, so that a stored query keeps its meaning.
  const text = typed
    .replace(WEEKDAY, '')
    .replace(ORDINAL, '$1')
    .replace(SHORT_YEAR, (_, start, __, year) => `${start}${year < 50 ? 20 : 19}${year}`)
    .replace(/^(\d{4})[-/. ]([a-z]{3}.*)/, '$2 $1');
  if ((match = COMPACT.exec(text))) return periodOf(match[1], match[2], match[3]);
  if ((match = YEAR_LAST.exec(text))) return readYearLast(match, clock);
  if ((match = QUARTER.exec(text))) {
    return period(Number(match[2] ?? match[3]), Number(match[1] ?? match[4]) * 3 - 2, 1, 'quarter');
  }
  const [, dayBefore, name, dayAfter, year] = NAMED.exec(text) ?? [];
  if (!name || (dayBefore && dayAfter)) return [];
  const month = MONTHS.findIndex((full) => full.startsWith(name)) + 1;
  return periodOf(year, month, dayBefore ?? dayAfter);
}

function readTime(text: string): TimeOfDay | undefined {
  const [, hours, minutes, seconds, fraction, meridiem, zone = ''] = TIME.exec(text) ?? [];
  const offsetParts = OFFSET.exec(zone);
  if (!hours || !offsetParts || Number(minutes) > 59 || Number(seconds) > 59) return undefined;

  let hour = Number(hours);
  if (meridiem ? hour < 1 || hour > 12 : hour > 23) return undefined;
  if (meridiem) hour = (hour % 12) + (meridiem === 'pm' ? 12 : 0);
  const milliseconds = Number(fraction?.padEnd(3, '0').slice(0, 3) ?? 0);
  const sinceMidnight =
    hour * HOUR + Number(minutes ?? 0) * MINUTE + Number(seconds ?? 0) * SECOND + milliseconds;

  let length = seconds ? SECOND : minutes ? MINUTE : HOUR;
  if (fraction) length = 10 ** Math.max(0, 3 - fraction.length);

  const [, sign, offsetHours = 0, offsetMinutes = 0] = offsetParts;
  const offset = (Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE) * (sign === '-' ? -1 : 1);
  return { sinceMidnight, length, offset: zone ? offset : undefined };
}

function spell({ wall }: Period, time: TimeOfDay | undefined): string {
  const iso = new Date(wall + (time?.sinceMidnight ?? 0) - (time?.offset ?? 0)).toISOString();
  if (!time) return iso.slice(0, 10);
  const end = time.length >= MINUTE ? 16 : time.length === SECOND ? 19 : 23;
  return iso.slice(0, end) + (time.offset === undefined ? '' : 'Z');
}

function span(start: number, end: number): ParsedDate {
  return { kind: 'span', start, end, relative: false };
}

/** Reads a date that doesn't depend on the present, from lower-case text with single spaces. */
export function readAbsoluteDate(text: string, clock: Clock): ParsedDate | undefined {
  if (EPOCH.test(text)) {
    const length = text.length > 10 ? 1 : SECOND;
    return span(Number(text) * length, (Number(text) + 1) * length);
  }

  const timeStart = TIME_START.exec(text);
  const [first, second] = readPeriods(timeStart ? text.slice(0, timeStart.index + 1) : text, clock);
  if (!first) return undefined;
  const time = timeStart ? readTime(text.slice(timeStart.index + timeStart[0].length)) : undefined;
  if (timeStart && (!time || first.unit !== 'day')) return undefined;
  if (second) return { kind: 'ambiguous', readings: [spell(first, time), spell(second, time)] };

  const { timeZone } = clock;
  if (time) {
    const wall = first.wall + time.sinceMidnight;
    const start = time.offset === undefined ? toInstant(wall, timeZone) : wall - time.offset;
    return span(start, start + time.length);
  }
  const start = toInstant(first.wall, timeZone);
  const end = toInstant(addUnits(first.wall, 1, first.unit), timeZone);
  // A zone that crossed the date line skipped a whole day: Samoa had no 30 December 2011.
  return start < end ? span(start, end) : undefined;
}

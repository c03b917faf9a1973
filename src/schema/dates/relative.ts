import { readAbsoluteDate } from './absolute.js';
import {
  addUnits,
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  startOfUnit,
  timePast,
  wallTime,
  type Clock,
  type ParsedDate,
  type Unit,
} from './calendar.js';
import { offsetAt, toInstant } from './zone.js';

const UNIT_NAMES: readonly (readonly [RegExp, Unit])[] = [
  [/^d(ays?)?$/, 'day'],
  [/^w((ee)?ks?)?$/, 'week'],
  [/^m(os?|onths?)?$/, 'month'],
  [/^y(rs?|ears?)?$/, 'year'],
  [/^h(rs?|ours?)?$/, HOUR],
  [/^min(ute)?s?$/, MINUTE],
  [/^s(ec(ond)?s?)?$/, SECOND],
  [/^quarters?$/, 'quarter'],
];

const NEARBY_DAYS = ['yesterday', 'today', 'tomorrow'];
const NEARBY = ['last', 'this', 'next'];
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const AMOUNT = /^(?:(last|past|next|in) ?)?([-+]?)(\d+|an? |) ?([a-z]+)( ago)?$/;
// `1800s` is as likely half an hour.
const DECADE = /^(?:(1[5-8][1-9]|19\d|20\d)0|(\d{3})0['’]|['’](\d)0)s$/;
const TIME_OF_DAY = /^(?:(.+?),? (?:at )?)??(\d\d?(?::\d\d.*| ?[ap]m))$/;
const DATE_MATH = /^now(?:[-+]\d*[a-z]+|\/[a-z]+)*$/;
const DATE_MATH_STEP = /([-+/])(\d*)([a-z]+)/gi;

function unitNamed(name: string): Unit | undefined {
  return UNIT_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

/** Days and longer units keep the time of day across a clock change. Shorter ones are elapsed time. */
function shift(instant: number, count: number, unit: Unit, zone: string | undefined): number {
  if (typeof unit === 'number') return instant + count * unit;
  if (count === 0) return instant;
  return toInstant(addUnits(instant + offsetAt(instant, zone), count, unit), zone);
}

function span(start: number, end: number): ParsedDate {
  return { kind: 'span', start, end, relative: true };
}

/** The whole unit that lies `count` units from the one that holds an instant. */
function unitAround(instant: number, count: number, unit: Unit, zone: string | undefined): [number, number] {
  const wall = instant + offsetAt(instant, zone);
  if (typeof unit === 'number') {
    const start = instant - timePast(wall, unit) + count * unit;
    return [start, start + unit];
  }
  const first = addUnits(startOfUnit(wall, unit), count, unit);
  return [toInstant(first, zone), toInstant(addUnits(first, 1, unit), zone)];
}

function readDateMath(typed: string, { now, timeZone }: Clock): ParsedDate | undefined {
  let start = now;
  let roundedTo: Unit | undefined;
  for (const [, operator, digits, name = ''] of typed.matchAll(DATE_MATH_STEP)) {
    const unit = name === 'm' ? MINUTE : unitNamed(name.toLowerCase());
    if (!unit) return undefined;
    if (operator === '/') {
      [start] = unitAround(start, 0, unit, timeZone);
      roundedTo = unit;
    } else {
      start = shift(start, Number(`${operator}${digits || 1}`), unit, timeZone);
    }
  }
  if (!roundedTo) return span(start, start);
  // `now/d+9h` no longer starts with its day, and is a day long from there.
  const [unitStart, unitEnd] = unitAround(start, 0, roundedTo, timeZone);
  return span(start, unitStart === start ? unitEnd : shift(start, 1, roundedTo, timeZone));
}

/** Reads `7d`, `2 days ago`, `last 7 days`, `past week`, `in an hour` and `next 3 days`. */
function readAmount(text: string, { now, timeZone }: Clock): ParsedDate | undefined {
  const [, lead, sign, amount = '', unitName = '', ago] = AMOUNT.exec(text) ?? [];
  const unit = unitNamed(unitName);
  const count = /\d/.test(amount) ? Number(amount) : 1;
  // Without a number, it needs words around it: `past week`, `a day ago`.
  const isWhole = /\d/.test(amount) || (unitName[2] && (lead ?? (amount && ago)));
  if (!unit || !isWhole || [lead, sign, ago].filter(Boolean).length > 1) return undefined;
  const instant = shift(
    now,
    sign === '+' || lead === 'in' || lead === 'next' ? count : -count,
    unit,
    timeZone,
  );
  return span(lead === 'next' ? now : instant, instant);
}

/** Reads a weekday, or a date that lacks its year. Alone it is the latest that has begun. */
function readRecurring(name: string, which: string | undefined, clock: Clock): ParsedDate | undefined {
  const { now, timeZone } = clock;
  const wall = now + offsetAt(now, timeZone);
  const weekday = name[2] ? WEEKDAYS.findIndex((full) => full.startsWith(name)) : -1;
  const [yearless] = /^\d\d?\/\d\d?$|^\d\d?\.\d\d?\.$|^q\d$|^[^:]*[a-z]{3}[^:]*$/.exec(name) ?? [];
  if (!yearless) return undefined;
  // Two 29ths of February can be eight years apart.
  for (let step = 0; Math.abs(step) <= 8; step += which === 'next' ? 1 : -1) {
    const days = Math.ceil((startOfUnit(wall, 'week') - wall) / DAY) + weekday + 7 * step;
    const year = new Date(wall).getUTCFullYear() + step;
    const reading =
      weekday < 0
        ? readAbsoluteDate(name + (name.includes('/') ? '/' : ' ') + year, clock)
        : span(...unitAround(now, days, 'day', timeZone));
    if (reading?.kind === 'ambiguous') return reading;
    if (!reading) continue;
    const { start, end } = reading;
    if (which === 'this' || (which === 'next' ? start > now : (which ? end : start) <= now))
      return span(start, end);
  }
  return undefined;
}

/**
 * Reads a date that counts from the present, or that only a person would write. `text` is in lower case. Date math
 * also needs the text as `typed`, since there `M` is months and `m` is minutes.
 */
export function readRelativeDate(
  text: string,
  typed: string,
  clock: Clock,
  isMeantAsDate: boolean,
): ParsedDate | undefined {
  const { now, timeZone } = clock;
  if (DATE_MATH.test(text)) return readDateMath(typed, clock);
  const words = text
    .replace(/(?!^)[-_]/g, ' ')
    .replace(/^the (\d0s$)/, "'$1")
    .replace(/^the /, '')
    .replace(/^prev(ious)?/, 'last')
    .replace(/^current/, 'this');

  const day = NEARBY_DAYS.indexOf(words);
  if (day >= 0) return span(...unitAround(now, day - 1, 'day', timeZone));

  const [, digits, marked, short] = DECADE.exec(words) ?? [];
  const decade = Number(digits ?? marked ?? (Number(short) < 3 ? 200 : 190) + Number(short));
  if (decade) {
    const startOf = (year: number): number => toInstant(wallTime(year, 1, 1), timeZone);
    return span(startOf(decade * 10), startOf(decade * 10 + 10));
  }

  const [, which, name = ''] = /^(last|this|next)? ?(.*)/.exec(words) ?? [];
  const unit = which && name[2] && unitNamed(name);
  // "Last week" is the week before this one, but "last hour" is the hour up to now.
  if (unit && (which === 'this' || (typeof unit === 'string' && unit !== 'day')))
    return span(...unitAround(now, NEARBY.indexOf(which) - 1, unit, timeZone));

  if (!isMeantAsDate && !which) return readAmount(words, clock);
  const [, dayName = 'today', time] = TIME_OF_DAY.exec(text) ?? [];
  if (!time) return readAmount(words, clock) ?? readRecurring(name, which, clock);
  const whole = readRelativeDate(dayName, dayName, clock, true);
  if (whole?.kind !== 'span' || !(Math.abs(whole.end - whole.start - DAY) <= HOUR)) return undefined;
  const iso = new Date(whole.start + offsetAt(whole.start, timeZone)).toJSON();
  const moment = readAbsoluteDate(`${iso.slice(0, 10)} ${time}`, clock);
  return moment?.kind === 'span' ? span(moment.start, moment.end) : undefined;
}

import type { Bounds } from '../../query/types.js';
import { DAY, HOUR, MINUTE } from '../../schema/dates/calendar.js';
import { readDate } from '../../schema/dates/date.js';
import { dayStartedAt, unitBetween } from '../../syntax/printing/values.js';
import { dateFormat, localeOf } from '../wording/formats.js';
import type { Phrasing, RangeClause, TimeUnit } from './messages.js';

const PERIOD_FORMATS = {
  day: { dateStyle: 'long' },
  month: { month: 'long', year: 'numeric' },
  year: { year: 'numeric' },
} as const;

/** Each unit's rough length, and the most of it that anyone counts. */
const COUNTED: readonly [unit: TimeUnit, length: number, most: number][] = [
  ['day', DAY, 999],
  ['week', 7 * DAY, 104],
  ['month', 30.44 * DAY, 120],
  ['year', 365.25 * DAY, 200],
  ['hour', HOUR, 168],
  ['minute', MINUTE, 180],
];

/** A query's dates are Gregorian, and so must be their words. Persian and Thai would count other years. */
function gregorian(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return dateFormat(locale, { ...options, calendar: 'gregory' });
}

function showPeriod(wall: number, unit: keyof typeof PERIOD_FORMATS, { locale }: Phrasing): string {
  return gregorian(locale, { ...PERIOD_FORMATS[unit], timeZone: 'UTC' }).format(wall);
}

export function showInstant(iso: string, { locale, timeZone }: Phrasing): string {
  const date = new Date(iso);
  const timeStyle = date.getTime() % 60_000 === 0 ? 'short' : 'medium';
  // A forged query may hold what is no date, and a format would throw on that.
  return Number.isNaN(date.getTime())
    ? iso
    : gregorian(locale, { dateStyle: 'long', timeStyle, timeZone }).format(date);
}

function spanOf(text: string, phrasing: Phrasing): [start: number, end: number] {
  const reading = readDate(text, phrasing);
  return reading?.kind === 'span' ? [reading.start, reading.end] : [NaN, NaN];
}

/** How long ago an instant is, in a unit whose count was typed. A query is described a moment after it is read. */
function ageOf(
  instant: number,
  typed: string,
  phrasing: Phrasing,
): [count: number, unit: TimeUnit] | undefined {
  const typedCount = Number(/\d+/.exec(typed.replace(/^[^:<>=]*[:<>=]/, ''))?.[0]);
  for (const [unit, length, most] of COUNTED) {
    const count = typedCount || Math.round((phrasing.now - instant) / length);
    const [start] = spanOf(`${count}${unit}`, phrasing);
    if (count > 0 && count <= most && Math.abs(start - instant) < MINUTE) return [count, unit];
  }
  return undefined;
}

/** Words that count from the present. They are checked against it, as a stored query's "today" has since passed. */
function describeRelative(
  { label, bounds, negated, typed }: RangeClause,
  phrasing: Phrasing,
): string | undefined {
  // A date that was typed in figures is said in figures.
  if (!typed || /\d{4}|\d[./]\d/.test(typed)) return undefined;
  const { say, locale } = phrasing;
  const [start, end] = [bounds.gte, bounds.lt].map((iso) => Date.parse(String(iso))) as [number, number];
  for (const unit of ['day', 'week', 'month', 'quarter', 'year'] as const) {
    for (const step of [-1, 0, 1]) {
      const [first, next] = spanOf(`now${step < 0 ? '' : '+'}${step}${unit}/${unit}`, phrasing);
      if (first !== start || next !== end) continue;
      const period = new Intl.RelativeTimeFormat(localeOf(locale), { numeric: 'auto' }).format(step, unit);
      return say.nearby(label, period, negated);
    }
  }
  const age = bounds.gte && bounds.lt ? undefined : ageOf(start || end, typed, phrasing);
  return age && say[bounds.gte ? 'recent' : 'older'](label, ...age, negated);
}

export function describeDates(clause: RangeClause, phrasing: Phrasing): string {
  const relative = describeRelative(clause, phrasing);
  if (relative) return relative;
  const { label, bounds, negated } = clause;
  const [first, next] = [bounds.gte, bounds.lt].map((end) =>
    end === undefined ? undefined : dayStartedAt(Date.parse(String(end)), phrasing.timeZone),
  );
  const areDays = first !== undefined && next !== undefined;
  const unit = areDays && unitBetween(first, next);
  if (unit) return phrasing.say.period(label, showPeriod(first, unit, phrasing), unit, negated);

  const shown: Bounds<string> = {};
  for (const end of ['gt', 'gte', 'lt', 'lte'] as const) {
    if (bounds[end] !== undefined) shown[end] = showInstant(String(bounds[end]), phrasing);
  }
  if (first !== undefined) shown.gte = showPeriod(first, 'day', phrasing);
  if (areDays) {
    shown.lte = showPeriod(next - DAY, 'day', phrasing);
    delete shown.lt;
  } else if (next !== undefined) {
    shown.lt = showPeriod(next, 'day', phrasing);
  }
  return phrasing.say.dates(label, shown, negated);
}

/** Where dates are shown, and for whom. */
interface DateStyle {
  locale: string;
  timeZone: string | undefined;
}

function briefFormat({ locale, timeZone }: DateStyle, hasTime: boolean): Intl.DateTimeFormat {
  return gregorian(locale, { dateStyle: 'medium', timeStyle: hasTime ? 'short' : undefined, timeZone });
}

/** The instants from `start` up to `end` in few words: as days if they fill one, and otherwise with the time. */
export function briefSpan(start: number, end: number, style: DateStyle): string {
  // The shortest day has 23 hours.
  const isDays = end - start >= DAY - HOUR;
  return briefFormat(style, !isDays).formatRange(start, isDays ? end - 1 : end);
}

/** The words around the dates of a range. */
interface RangeWords {
  since(date: string): string;
  until(date: string): string;
  between(first: string, last: string): string;
}

/** A date range in few words, for a chip: "5 – 31 Jan 2020", "since 12 Mar 2024, 12:00". */
export function briefDates({ gte, lt }: Bounds, options: DateStyle & RangeWords): string {
  const [start, end] = [gte, lt].map((iso) => (iso === undefined ? undefined : Date.parse(String(iso))));
  const isDays = [start, end].every(
    (at) => at === undefined || dayStartedAt(at, options.timeZone) !== undefined,
  );
  const format = briefFormat(options, !isDays);
  if (end === undefined) return options.since(format.format(start));
  // A range leaves its end out, and people name the last day that is in it.
  const last = isDays ? end - 1 : end;
  if (start === undefined) return options.until(format.format(last));
  return start <= last
    ? format.formatRange(start, last)
    : options.between(format.format(start), format.format(last));
}

/** A day or a month that is typed as `2024-02-03` or `2024-02`, in few words. Any other text stays as it is. */
export function briefPeriod(text: string, locale: string): string {
  const wall = /^\d{4}(-\d\d){1,2}$/.test(text) ? Date.parse(text) : NaN;
  // `Date` takes 30 February for a day in March.
  if (Number.isNaN(wall) || !new Date(wall).toISOString().startsWith(text)) return text;
  const day = text.length > 7 ? 'numeric' : undefined;
  return gregorian(locale, { year: 'numeric', month: 'short', day, timeZone: 'UTC' }).format(wall);
}

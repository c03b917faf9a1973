import type { Bounds, Value } from '../../query/types.js';
import { DAY } from '../../schema/dates/calendar.js';
import { dayStartedAt, unitBetween } from './spell-period.js';
import type { RangeSpelling } from './spell-value.js';

const ISO_LENGTHS = { year: 4, month: 7, day: 10 };

function periodText(wall: number, unit: keyof typeof ISO_LENGTHS = 'day'): string {
  return new Date(wall).toISOString().slice(0, ISO_LENGTHS[unit]);
}

/** One end of a date range, as an instant and as the ways to write it. */
interface End {
  /** The wall time of the day that starts there, if one does. */
  day: number | undefined;
  /** Dates whose spans start there. */
  starting: string[];
  /** The millisecond that ends there. The last instant of the year 9999 has no other spelling. */
  ending: string;
}

function readEnd(end: Value | undefined, timeZone: string | undefined): End | undefined {
  const instant = typeof end === 'string' ? Date.parse(end) : NaN;
  if (Number.isNaN(instant)) return undefined;
  // With no zone given, a day would be read in whichever zone the reader is in.
  const day = timeZone === undefined ? undefined : dayStartedAt(instant, timeZone);
  const iso = new Date(instant).toISOString().replace('.000Z', 'Z');
  const starting = day === undefined ? [iso] : [periodText(day), iso];
  return { day, starting, ending: new Date(instant - 1).toISOString() };
}

/** The spellings of a date range: whole days where they fit the zone, then instants in UTC. */
export function dateRanges({ gte, lt }: Bounds, timeZone: string | undefined): RangeSpelling[] {
  const [lower, upper] = [readEnd(gte, timeZone), readEnd(lt, timeZone)];
  const after = (operator: string, values: string[]): RangeSpelling[] =>
    values.map((value) => [operator, value]);
  if (!upper) return lower ? [...after('>=', lower.starting), ['>', lower.ending]] : [];
  if (!lower) return [...after('<', upper.starting), ['<=', upper.ending]];

  const values: string[] = [];
  if (lower.day !== undefined && upper.day !== undefined) {
    const unit = unitBetween(lower.day, upper.day);
    const days = [periodText(lower.day), periodText(upper.day - DAY)];
    if (unit) values.push(periodText(lower.day, unit));
    values.push(days.join('..'), `[${days.join(' TO ')}]`);
  }
  const starts = [...lower.starting.map((start) => `[${start}`), `{${lower.ending}`];
  const ends = [...upper.starting.map((end) => `${end}}`), `${upper.ending}]`];
  return after(':', [...values, ...starts.flatMap((start) => ends.map((end) => `${start} TO ${end}`))]);
}

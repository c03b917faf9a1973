/** What the meaning of a typed date depends on. */
export interface Clock {
  /** In epoch milliseconds. */
  now: number;
  /** An IANA zone. The system's if undefined. */
  timeZone?: string | undefined;
  dateOrder?: 'mdy' | 'dmy' | undefined;
}

/**
 * A span in epoch milliseconds, without its end, or the two ISO spellings of a date like `03/04/2024`.
 * A `relative` span depends on `now`. Only a relative instant, such as `7d`, has no length.
 */
export type ParsedDate =
  | { kind: 'span'; start: number; end: number; relative: boolean }
  | { kind: 'ambiguous'; readings: [monthFirst: string, dayFirst: string] };

// A wall time is what a clock shows, held as the epoch milliseconds at which a clock in UTC shows the same.

/** Lengths in milliseconds. */
export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

/** A unit whose length depends on the calendar and the zone. */
export type CalendarUnit = 'day' | 'week' | 'month' | 'quarter' | 'year';

/** A calendar unit, or a fixed number of milliseconds. */
export type Unit = CalendarUnit | number;

const MONTHS_IN = { month: 1, quarter: 3, year: 12 };
const DAYS_IN_400_YEARS = 146_097;

/** The wall time at the start of a day. Months count from 1, and parts past their range carry over. */
export function wallTime(year: number, month: number, day: number): number {
  // `Date.UTC` reads the years 0 to 99 as 19xx. The calendar repeats every 400 years.
  return Date.UTC(year + 400, month - 1, day) - DAYS_IN_400_YEARS * DAY;
}

/** Whether the calendar has this day. */
export function isDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || wallTime(year, month, day) < wallTime(year, month + 1, 1);
}

/** How far a time lies past the last multiple of `length`, before 1970 too. */
export function timePast(time: number, length: number): number {
  return time - Math.floor(time / length) * length;
}

/** Moves a wall time by whole units. A day that the new month lacks becomes its last. */
export function addUnits(wall: number, count: number, unit: CalendarUnit): number {
  if (unit === 'day') return wall + count * DAY;
  if (unit === 'week') return wall + count * 7 * DAY;
  const date = new Date(wall);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + 1 + count * MONTHS_IN[unit];
  const lastDay = wallTime(year, month + 1, 0);
  return Math.min(wallTime(year, month, date.getUTCDate()), lastDay) + timePast(wall, DAY);
}

/** The start of the unit that holds a wall time. Weeks start on Monday. */
export function startOfUnit(wall: number, unit: CalendarUnit): number {
  if (unit === 'day') return wall - timePast(wall, DAY);
  // The epoch was a Thursday, three days into its week.
  if (unit === 'week') return wall - timePast(wall + 3 * DAY, 7 * DAY);
  const date = new Date(wall);
  const month = date.getUTCMonth();
  return wallTime(date.getUTCFullYear(), month - (month % MONTHS_IN[unit]) + 1, 1);
}

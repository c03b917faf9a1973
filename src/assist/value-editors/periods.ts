// The calendar's model. A day is its YYYY-MM-DD, a month its YYYY-MM and a year its YYYY, so periods sort as text.
// They belong to no time zone.

import { addUnits, isDay as hasDay, startOfUnit } from '../../schema/dates/calendar.js';

/** The lengths of time that a calendar picks. */
export type PeriodUnit = 'day' | 'month' | 'year';

/** The calendar's words. The names of months and days come from the locale. */
export interface CalendarMessages {
  previousMonth: string;
  nextMonth: string;
  previousYear: string;
  nextYear: string;
  earlierYears: string;
  laterYears: string;
  /** The hint on the title, which opens the years. */
  chooseYear: string;
}

/** The English words. */
export const calendarMessages: CalendarMessages = {
  previousMonth: 'Previous month',
  nextMonth: 'Next month',
  previousYear: 'Previous year',
  nextYear: 'Next year',
  earlierYears: 'Earlier years',
  laterYears: 'Later years',
  chooseYear: 'Choose a year',
};

export const PERIOD_UNITS: readonly PeriodUnit[] = ['day', 'month', 'year'];
export const YEARS_PER_PAGE = 20;

const FIRST_DAY = '0001-01-01';
const LAST_DAY = '9999-12-31';
const TEXT_LENGTHS = { day: 10, month: 7, year: 4 };
const COLUMNS = { day: 7, month: 3, year: 4 };

/** The first day of a period. */
function firstDayOf(period: string): string {
  return period + FIRST_DAY.slice(period.length);
}

/** The day, month or year that a day is in. */
export function periodOf(day: string, unit: PeriodUnit): string {
  return day.slice(0, TEXT_LENGTHS[unit]);
}

/** The wall time at which a period starts, to format with `timeZone: 'UTC'`. */
export function wallTimeOf(period: string): number {
  return Date.parse(`${firstDayOf(period)}T00:00:00Z`);
}

/** The unit of a period, or undefined if the text is none. `2023-02-29` is none. */
export function unitOf(text: string | undefined): PeriodUnit | undefined {
  if (text === undefined || !/^\d{4}(-\d\d){0,2}$/.test(text)) return undefined;
  const [year = 0, month = 1, day = 1] = text.split('-').map(Number);
  return hasDay(year, month, day)
    ? PERIOD_UNITS.find((unit) => TEXT_LENGTHS[unit] === text.length)
    : undefined;
}

/** Undefined outside the years that a query can hold. */
function dayAt(wall: number): string | undefined {
  const isHeld = wall >= wallTimeOf(FIRST_DAY) && wall <= wallTimeOf(LAST_DAY);
  return isHeld ? new Date(wall).toISOString().slice(0, 10) : undefined;
}

/** A day moved by whole units. It stops at the ends of the years 1 to 9999. */
export function moveDay(day: string, count: number, unit: PeriodUnit): string {
  return dayAt(addUnits(wallTimeOf(day), count, unit)) ?? (count < 0 ? FIRST_DAY : LAST_DAY);
}

/** The place of a day's cell on its page, counted from 0. `weekStart` is 0 for Sunday. */
function placeOf(day: string, unit: PeriodUnit, weekStart: number): number {
  const date = new Date(wallTimeOf(day));
  if (unit === 'month') return date.getUTCMonth();
  // Pages of years start at 1990, 2010 and so on, so that the recent past shares a page with the present.
  if (unit === 'year') return (date.getUTCFullYear() + 10) % YEARS_PER_PAGE;
  const firstWeekday = new Date(startOfUnit(date.getTime(), 'month')).getUTCDay();
  return ((firstWeekday - weekStart + 7) % 7) + date.getUTCDate() - 1;
}

/** The rows of the page that a day is on: its month's days, its year's months, or twenty years. Gaps are undefined. */
export function pageOf(day: string, unit: PeriodUnit, weekStart: number): (string | undefined)[][] {
  const place = placeOf(day, unit, weekStart);
  const periodAt = (index: number): string | undefined => {
    const found = dayAt(addUnits(wallTimeOf(day), index - place, unit));
    const isOnPage = found && (unit !== 'day' || periodOf(found, 'month') === periodOf(day, 'month'));
    return isOnPage ? periodOf(found, unit) : undefined;
  };
  const columns = COLUMNS[unit];
  const rows = { day: 6, month: 12 / columns, year: YEARS_PER_PAGE / columns }[unit];
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => periodAt(row * columns + column)),
  ).filter((row) => row.some(Boolean));
}

/** Where a key was pressed. */
export interface GridPosition {
  day: string;
  unit: PeriodUnit;
  weekStart: number;
  isRightToLeft: boolean;
}

/** The day that a key moves to, as in the ARIA Authoring Practices' date picker. */
export function dayAfterKey(
  { key, shiftKey }: { key: string; shiftKey: boolean },
  { day, unit, weekStart, isRightToLeft }: GridPosition,
): string | undefined {
  const columns = COLUMNS[unit];
  const forward = isRightToLeft ? -1 : 1;
  // Home and End keep to a week of days, and to a whole page of months or years.
  const stretch = { day: columns, month: 12, year: YEARS_PER_PAGE }[unit];
  const before = placeOf(day, unit, weekStart) % stretch;
  const steps = new Map([
    ['ArrowLeft', -forward],
    ['ArrowRight', forward],
    ['ArrowUp', -columns],
    ['ArrowDown', columns],
    ['Home', -before],
    ['End', stretch - 1 - before],
  ]);
  const step = steps.get(key);
  if (step !== undefined) return moveDay(day, step, unit);
  if (key !== 'PageUp' && key !== 'PageDown') return undefined;
  const direction = key === 'PageUp' ? -1 : 1;
  return unit === 'day'
    ? moveDay(day, direction, shiftKey ? 'year' : 'month')
    : moveDay(day, direction * stretch, unit);
}

interface WithWeekInfo {
  getWeekInfo?(): { firstDay: number };
  weekInfo?: { firstDay: number };
}

/** The day that a locale's weeks start on, 0 for Sunday. Monday, as in ISO 8601, where the browser doesn't say. */
export function weekStartOf(locale: string): number {
  const info = new Intl.Locale(locale) as WithWeekInfo;
  return ((info.getWeekInfo?.() ?? info.weekInfo)?.firstDay ?? 1) % 7;
}

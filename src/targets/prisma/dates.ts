// A `DateTime` may be a timestamp or a `@db.Date`, which is the same day in every zone.
import type { Bounds } from '../../query/types.js';
import { DAY } from '../../schema/dates/calendar.js';
import type { ColumnFilter } from './columns.js';
import { join } from './logic.js';
import type { PrismaWhere, Target } from './types.js';

/** The first and the last day of a range as times, or an infinity. Prisma drops the time of a bound on a `@db.Date`. */
function daysWithin({ gt, gte, lt, lte }: Bounds<unknown>): [first: number, last: number] {
  const dayOf = (end: unknown, otherwise: number): number =>
    end === undefined ? otherwise : Math.floor(Number(new Date(end as Date | string)) / DAY) * DAY;
  return [
    Math.max(dayOf(gte, -Infinity), dayOf(gt, -Infinity) + DAY),
    Math.min(dayOf(lte, Infinity), dayOf(lt, Infinity) - DAY),
  ];
}

/** Each day from one to another. */
function daysFrom(first: number, last: number): number[] {
  return first <= last && Number.isFinite(last - first) ? [first, ...daysFrom(first + DAY, last)] : [];
}

/**
 * Where the type isn't known, the range is written for a timestamp, and the few days that it would get wrong on a
 * `@db.Date` are put right. A midnight and the millisecond after it tell the two apart: only a day equals both.
 */
function whateverTheType(
  times: Bounds<unknown>,
  days: Bounds<string>,
  at: (filter: ColumnFilter) => PrismaWhere,
): PrismaWhere {
  const [first, last] = daysWithin(days);
  const [firstFound, lastFound] = daysWithin(times);
  const extra = [...daysFrom(firstFound, first - DAY), ...daysFrom(last + DAY, lastFound)];
  const missed = [...daysFrom(first, firstFound - DAY), ...daysFrom(lastFound + DAY, last)].filter(
    (day) => first <= day && day <= last,
  );
  const isDay = (day: number): PrismaWhere => at({ gte: new Date(day + 1), lte: new Date(day) });
  const isNotDay = (day: number): PrismaWhere => ({
    OR: [at({ gt: new Date(day) }), at({ lt: new Date(day + 1) })],
  });
  const found = [join('OR', [at({ ...times }), ...missed.map(isDay)]), ...extra.map(isNotDay)];
  if (missed.length === 0) return join('AND', found);
  // An index is served by a plain range around it all.
  const [start, end] = [Math.min(first, firstFound) - DAY, Math.max(last, lastFound) + 2 * DAY];
  const around = Object.entries({ gte: new Date(start), lte: new Date(end) }).filter(
    ([, date]) => date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999,
  );
  return join('AND', [...around.map(([name, date]) => at({ [name]: date })), ...found]);
}

/** The filter for a range on a `DateTime` column. `at` puts a column's filter in its place. */
export function dateFilter(
  { settings: { type } }: Target,
  times: Bounds<unknown>,
  days: Bounds<string>,
  at: (filter: ColumnFilter) => PrismaWhere,
): PrismaWhere {
  if (type === 'Date')
    return at(Object.fromEntries(Object.entries(days).map(([end, day]) => [end, new Date(day)])));
  return type ? at({ ...times }) : whateverTheType(times, days, at);
}

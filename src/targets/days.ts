// A stored day, such as SQL's DATE, has no zone. It is in a range if the day starts within it, in the range's own zone.
import type { Bounds, Value } from '../query/types.js';
import { DAY, startOfUnit } from '../schema/dates/calendar.js';
import { offsetAt, toInstant } from '../schema/dates/zone.js';

// A day short of what a `Date` holds, so that an end can move to the next midnight.
const MAX_TIME = 8.64e15 - 2 * DAY;

/** The first day that starts at or after an instant, as its midnight in UTC. */
function firstDayFrom(instant: number, timeZone: string): number {
  const day = startOfUnit(instant + offsetAt(instant, timeZone), 'day');
  return toInstant(day, timeZone) >= instant ? day : day + DAY;
}

/**
 * The stored days that a date's range means: from `gte` and before `lt`, each an ISO instant at midnight in UTC.
 * `fallbackZone` is the back end's `timeZone` option, for a range that has none and doesn't end at such a midnight.
 */
export function dayBounds(
  { value, timeZone }: { value: Bounds; timeZone?: string | undefined },
  fallbackZone = 'UTC',
): { gte?: string; lt?: string } {
  function dayAt(end: Value | undefined, shift: number): number[] {
    if (end === undefined) return [];
    const instant = Math.min(Math.max(Date.parse(String(end)) + shift, -MAX_TIME), MAX_TIME);
    return [firstDayFrom(instant, timeZone ?? (instant % DAY === 0 ? 'UTC' : fallbackZone))];
  }
  const starts = [...dayAt(value.gte, 0), ...dayAt(value.gt, 1)];
  const ends = [...dayAt(value.lt, 0), ...dayAt(value.lte, 1)];
  return {
    ...(starts.length > 0 && { gte: new Date(Math.max(...starts)).toISOString() }),
    ...(ends.length > 0 && { lt: new Date(Math.min(...ends)).toISOString() }),
  };
}

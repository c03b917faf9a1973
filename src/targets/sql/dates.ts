import type { Bounds } from '../../query/types.js';
import { DAY } from '../../schema/dates/calendar.js';
import { dayBounds } from '../days.js';
import { connect, raw, sql, type SqlFragment } from './fragment.js';
import { isInJson, isPresent, valuesOf, type Location } from './location.js';
import { compareNumber, COMPARISONS } from './numbers.js';

type End = keyof Bounds;

// The years 1 to 9999: what every engine can store, and what sorts rightly as ISO text.
const EARLIEST = -62_135_596_800_000;
const LATEST = 253_402_300_799_999;

/** A stored date in the form that it is compared and sorted in. */
export function comparableDate({ options, scope }: Location, stored: SqlFragment): SqlFragment {
  const isTimestamp = (options.date ?? 'timestamp') === 'timestamp';
  return (isTimestamp ? scope.dialect.timestamp?.(stored) : undefined) ?? stored;
}

const isoOf = (time: number): string => new Date(Math.min(Math.max(time, EARLIEST), LATEST)).toISOString();
const dayOf = (time: number): string => isoOf(time).slice(0, 10);
const isLower = (end: End): boolean => end === 'gt' || end === 'gte';

/** What a comparison comes to when its bound is outside the years that can be stored. */
function pastTheYears(stored: SqlFragment, end: End, time: number): SqlFragment | undefined {
  if (time >= EARLIEST && time <= LATEST) return undefined;
  const admitsAll = isLower(end) ? time < EARLIEST : time > LATEST;
  return admitsAll ? isPresent(stored) : raw('FALSE');
}

/** Whether each of a field's values may be either a day or an instant, so that only its text tells. */
function mayBeEither(location: Location): boolean {
  const { family, options, scope } = location;
  const { id } = scope.dialect;
  if (id === 'sqlite' || isInJson(location)) return true;
  return options.date === 'iso' ? family !== 'clock' : id === 'mysql' && (!family || family === 'text');
}

/** Compares a date with one end of a range: a stored instant with `time`, and a stored day with `midnight`, in UTC. */
function compareDate(
  location: Location,
  stored: SqlFragment,
  end: End,
  time: number,
  midnight: number,
): SqlFragment {
  const { family, options, scope } = location;
  const { dialect } = scope;
  const compare = (bound: SqlFragment | string): SqlFragment =>
    sql`${comparableDate(location, stored)} ${raw(COMPARISONS[end])} ${bound}`;
  const withInstant = (at: number): SqlFragment =>
    pastTheYears(stored, end, at) ??
    compare(options.date === 'iso' ? isoOf(at) : dialect.instant(isoOf(at), family));
  const withDay = (at: number): SqlFragment =>
    pastTheYears(stored, end, at) ??
    compare((isInJson(location) ? undefined : dialect.day?.(dayOf(at))) ?? dayOf(at));

  if (options.date === 'epoch-seconds') return compareNumber(location, stored, end, time / 1000);
  if (options.date === 'epoch-milliseconds') return compareNumber(location, stored, end, time);
  if (options.date === 'date') return withDay(midnight);
  if (!mayBeEither(location)) {
    if (!dialect.instantOrDay || options.date || family) return withInstant(time);
    return (
      pastTheYears(stored, end, time) ?? compare(dialect.instantOrDay(stored, isoOf(time), dayOf(midnight)))
    );
  }

  // Every form but plain text reads a day as its midnight in UTC.
  const isText = options.date === 'iso';
  const [earlier, later] = [Math.min(time, midnight), Math.max(time, midnight)];
  const written = isInJson(location)
    ? valuesOf(location, 'text').value
    : (dialect.asText?.(stored) ?? stored);
  const isAlike = time === midnight && !isText;
  const asDay = isText ? compare(dayOf(midnight)) : withInstant(midnight);
  const exact = isAlike
    ? withInstant(time)
    : sql`(CASE WHEN ${written} LIKE '____-__-__' THEN ${pastTheYears(stored, end, midnight) ?? asDay} ELSE ${withInstant(time)} END)`;
  if (isInJson(location) || earlier - DAY < EARLIEST || later + 2 * DAY > LATEST) return exact;

  // A plain index serves a test that lets both kinds through.
  if (isText || (dialect.timestamp && family === 'clock')) {
    // Text in any zone starts with a day that is at most one away.
    const near = isLower(end)
      ? sql`${stored} >= ${dayOf(earlier - DAY)}`
      : sql`${stored} < ${dayOf(later + 2 * DAY)}`;
    return connect('AND', [near, exact]);
  }
  return isAlike ? exact : connect('AND', [withInstant(isLower(end) ? earlier : later), exact]);
}

/** Whether a date is in a range. A stored day is in it if that day starts within it, in the range's zone. */
export function isDateWithin(
  location: Location,
  stored: SqlFragment,
  { value, timeZone }: { value: Bounds; timeZone?: string | undefined },
): SqlFragment {
  const comparisons = (Object.keys(value) as End[]).map((end) => {
    const { gte, lt } = dayBounds({ value: { [end]: value[end] }, timeZone });
    // From one day on is after the day before.
    const midnight = Date.parse(gte ?? lt ?? '') - (end === 'gt' || end === 'lte' ? DAY : 0);
    return compareDate(location, stored, end, Date.parse(String(value[end])), midnight);
  });
  return connect('AND', comparisons);
}

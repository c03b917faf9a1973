// Comparing numbers, dates and addresses.
import type { Bounds, Value } from '../../query/types.js';
import { DAY } from '../../schema/dates/calendar.js';
import { ipKey } from '../../schema/values/ip.js';
import { dayBounds } from '../days.js';
import { JULIAN_DAYS, MAX_EPOCH_SECONDS } from './column-types.js';
import type { AddressForm, Dialect } from './dialect.js';
import { connect, isOneOf, raw, separated, sql, type SqlFragment } from './fragment.js';
import { isInJson, isPresent, valuesOf, type Location } from './location.js';

/** The SQL for each end of a range. */
export const COMPARISONS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

/** A parameter for a number. */
export function numberParam(dialect: Dialect, value: number): SqlFragment {
  return dialect.number?.(value) ?? sql`${value}`;
}

/** The test that keeps NaN out, if the column could hold it. It counts as missing. */
export function withoutNaN(location: Location, stored: SqlFragment): SqlFragment[] {
  const { field, family, options, scope } = location;
  const mayHold = field.kind === 'number' && family !== 'integer' && !options.toStored && !isInJson(location);
  return mayHold && scope.dialect.isNumber ? [scope.dialect.isNumber(stored)] : [];
}

/** A number times a power of ten, by its digits. Multiplied, 19.99 would be 1998.9999999999998 cents. */
export function scaled(value: number, scale = 1): number {
  if (scale === 1 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + Math.round(Math.log10(scale))}`);
}

/** The number that a 4-byte float is printed as: 7.1 for 7.099999904… */
export function printedFloat(float: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return Number(float.toPrecision(9));
}

const FIRST_YEAR = 1901;

/** Whether a number is too small for a MySQL YEAR, which would read 21 as 2021. */
export function isShortYear({ family, options }: Location, value: number): boolean {
  return family === 'integer' && /^year/i.test(options.type ?? '') && value > 0 && value < FIRST_YEAR;
}

/** The value of a column's own type that is nearest to a number, and the number that it stands for. */
function nearest(location: Location, value: number): { held: number; meant: number } {
  const { family } = location;
  if (isShortYear(location, value)) return { held: FIRST_YEAR, meant: FIRST_YEAR };
  // An index on whole numbers serves no comparison with a fraction.
  if (family === 'integer') return { held: Math.round(value), meant: Math.round(value) };
  const float = Math.fround(value);
  if (family === 'float4' && Number.isFinite(float)) return { held: float, meant: printedFloat(float) };
  return { held: value, meant: value };
}

/** Whether a column equals one of some numbers. */
export function equalsNumber(
  location: Location,
  stored: SqlFragment,
  values: readonly number[],
): SqlFragment {
  const { dialect } = location.scope;
  const possible = values.flatMap((value) => {
    const { held, meant } = nearest(location, value);
    return meant === value ? held : [];
  });
  if (possible.length === 0) return raw('FALSE');
  const params = possible.map((value) => numberParam(dialect, value));
  return dialect.isIn?.(stored, possible, location.family) ?? isOneOf(stored, params);
}

/** Compares a column with one end of a range. */
export function compareNumber(
  location: Location,
  stored: SqlFragment,
  end: keyof Bounds,
  bound: number,
): SqlFragment {
  const { held, meant } = nearest(location, bound);
  const isLowerEnd = end === 'gt' || end === 'gte';
  // Nothing is stored between the bound and its neighbour, so all that is left to say is whether that one is inside.
  const isInside = meant > bound === isLowerEnd;
  const operator = meant === bound ? COMPARISONS[end] : (isLowerEnd ? '>' : '<') + (isInside ? '=' : '');
  return sql`${stored} ${raw(operator)} ${numberParam(location.scope.dialect, held)}`;
}

type End = keyof Bounds;

// The years 1 to 9999: what every engine can store, and what sorts rightly as ISO text.
const EARLIEST = -62_135_596_800_000;
const LATEST = 253_402_300_799_999;

/** Whether dates may be numbers among text, which only SQLite allows. */
function mayBeNumber(location: Location): boolean {
  return location.scope.dialect.id === 'sqlite' && location.options.date === undefined && !isInJson(location);
}

/** The instant of a number in an SQLite column of dates. */
export function instantOfNumber(stored: number): number {
  const { first, last, epoch } = JULIAN_DAYS;
  if (stored >= first && stored <= last) return Math.round((stored - epoch) * DAY);
  return Math.abs(stored) < MAX_EPOCH_SECONDS ? stored * 1000 : stored;
}

/** A stored date in the form that it is compared and sorted in. */
export function comparableDate(location: Location, stored: SqlFragment): SqlFragment {
  const { options, scope } = location;
  const isTimestamp = (options.date ?? 'timestamp') === 'timestamp';
  return (isTimestamp ? scope.dialect.timestamp?.(stored, mayBeNumber(location)) : undefined) ?? stored;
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

  if (mayBeNumber(location)) return exact;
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

/** A test that a plain index serves, and that passes every date near a range in each form that SQLite may hold it in. */
function isNear(stored: SqlFragment, { gt, gte, lt, lte }: Bounds): SqlFragment {
  const timeOf = (end: Value | undefined, open: number): number =>
    end === undefined ? open : Date.parse(String(end));
  // A day in any zone, and its text in any other, is less than two days away.
  const ends = [timeOf(gt ?? gte, EARLIEST) - 2 * DAY, timeOf(lt ?? lte, LATEST) + 3 * DAY];
  const forms: ((time: number) => string | number)[] = [
    (time) => (time > LATEST ? '~' : dayOf(time)),
    (time) => time,
    (time) => time / 1000,
    (time) => time / DAY + JULIAN_DAYS.epoch,
  ];
  return connect(
    'OR',
    forms.map((form) => sql`${stored} BETWEEN ${separated(ends.map(form), ' AND ')}`),
  );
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
  const isIndexable = mayBeNumber(location) && location.family === 'clock';
  return connect('AND', [...(isIndexable ? [isNear(stored, value)] : []), ...comparisons]);
}

/** An address as a number, in which IPv4 is `::ffff:a.b.c.d`. `checkQuery` has made sure that it is one. */
function toBits(address: Value): bigint {
  return BigInt(`0x${ipKey(String(address))}`);
}

function toParam(form: AddressForm, bits: bigint): SqlFragment {
  return form.param(bits.toString(16).padStart(32, '0'));
}

const LAST = (1n << 128n) - 1n;

function spanOf({ onlyV4 }: AddressForm): [first: bigint, last: bigint] {
  return onlyV4 ? [toBits('0.0.0.0'), toBits('255.255.255.255')] : [0n, LAST];
}

/** A stored value, or NULL for text that is no address. A column of unknown type is left bare, for its index. */
export function addressText(location: Location, stored: SqlFragment): SqlFragment {
  const isText = location.family === 'text' || isInJson(location);
  return (isText ? location.scope.dialect.addressOrNull?.(stored) : undefined) ?? stored;
}

/** A stored address as it sorts. */
export function addressOrder(location: Location, stored: SqlFragment): SqlFragment {
  return location.scope.dialect.addressOrder(addressText(location, stored));
}

/** Whether a stored address is one of these, however it is spelt. */
export function equalsAddress(
  location: Location,
  value: SqlFragment,
  addresses: readonly Value[],
): SqlFragment {
  const stored = addressText(location, value);
  const conditions = location.scope.dialect.addressForms.flatMap((form) => {
    const [first, last] = spanOf(form);
    const held = addresses.map(toBits).filter((bits) => bits >= first && bits <= last);
    const params = held.map((bits) => toParam(form, bits));
    if (params.length === 0) return [];
    const { isIn } = location.scope.dialect;
    const isBare = params.every(({ strings }) => strings.join('') === '');
    return isIn && isBare
      ? isIn(
          form.of(stored),
          params.map(({ values }) => String(values[0])),
        )
      : isOneOf(form.of(stored), params);
  });
  return connect('OR', conditions);
}

/** Whether a stored address lies within bounds. */
export function isAddressWithin(
  location: Location,
  value: SqlFragment,
  { gt, gte, lt, lte }: Bounds,
): SqlFragment {
  const stored = addressText(location, value);
  const conditions = location.scope.dialect.addressForms.flatMap((form) => {
    const [first, last] = spanOf(form);
    const lower = [gt ? toBits(gt) + 1n : first, gte ? toBits(gte) : first];
    const upper = [lt ? toBits(lt) - 1n : last, lte ? toBits(lte) : last];
    const from = lower.reduce((most, end) => (end > most ? end : most), first);
    const to = upper.reduce((least, end) => (end < least ? end : least), last);
    return from <= to ? sql`${form.of(stored)} BETWEEN ${toParam(form, from)} AND ${toParam(form, to)}` : [];
  });
  return connect('OR', conditions);
}

import { DAY, MINUTE, wallTime } from './calendar.js';

interface Zone {
  format: Intl.DateTimeFormat;
  /** The offset at the start of each UTC day asked about. */
  offsets: Map<number, number>;
}

const MAX_ZONES = 64;
const MAX_OFFSETS = 4096;
// Beyond this a `Date` is invalid, and `Intl` throws.
const MAX_INSTANT = 8e15;
// March 1973. Earlier offsets may have seconds, which `getTimezoneOffset` drops.
const WHOLE_MINUTES_SINCE = 1e11;
const OFFSET = /GMT([-+−])(\d+):(\d+)(?::(\d+))?/;

const WINTER = /* @__PURE__ */ new Date(Date.UTC(2025, 0));
const SUMMER = /* @__PURE__ */ new Date(Date.UTC(2025, 6));

const zones = /* @__PURE__ */ new Map<string, Zone>();

function zoneNamed(timeZone: string): Zone {
  let zone = zones.get(timeZone);
  if (zone) return zone;
  try {
    const format = new Intl.DateTimeFormat('en-US', {
      timeZone,
      year: 'numeric',
      timeZoneName: 'longOffset',
    });
    zone = { format, offsets: new Map() };
  } catch {
    throw new RangeError(
      `Unknown time zone "${timeZone}". Use an IANA name, such as "Europe/Oslo" or "UTC".`,
    );
  }
  if (zones.size >= MAX_ZONES) zones.clear();
  zones.set(timeZone, zone);
  return zone;
}

/** Throws unless the runtime knows this IANA zone. */
export function assertTimeZone(zone: string): void {
  if (zone !== 'UTC') zoneNamed(zone);
}

let system = { offsets: '', name: 'UTC' };

/** The IANA name of the system's zone. */
export function systemZone(): string {
  // Asking `Intl` takes longer than a parse, so it is asked again only if the offsets show that the zone has changed.
  const offsets = `${WINTER.getTimezoneOffset()} ${SUMMER.getTimezoneOffset()}`;
  if (offsets !== system.offsets) {
    const name = new Intl.DateTimeFormat().resolvedOptions().timeZone as string | undefined;
    system = { offsets, name: name && name !== 'Etc/Unknown' ? name : 'UTC' };
  }
  return system.name;
}

function lookUpOffset(zone: Zone, instant: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(zone.format.format(instant)) ?? [];
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return size * (sign === '+' ? 1000 : -1000);
}

function offsetOnDay(zone: Zone, day: number): number {
  let offset = zone.offsets.get(day);
  if (offset === undefined) {
    if (zone.offsets.size >= MAX_OFFSETS) zone.offsets.clear();
    offset = lookUpOffset(zone, day * DAY);
    zone.offsets.set(day, offset);
  }
  return offset;
}

function systemOffset(instant: number): number {
  const date = new Date(instant);
  if (instant > WHOLE_MINUTES_SINCE) return date.getTimezoneOffset() * -MINUTE + 0;
  const seconds = date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds();
  const midnight = wallTime(date.getFullYear(), date.getMonth() + 1, date.getDate());
  return midnight + seconds * 1000 + date.getMilliseconds() - date.getTime();
}

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. No zone means the system's. */
export function offsetAt(instant: number, timeZone: string | undefined): number {
  if (timeZone === 'UTC' || !(Math.abs(instant) < MAX_INSTANT)) return 0;
  if (timeZone === undefined) return systemOffset(instant);
  const zone = zoneNamed(timeZone);
  const day = Math.floor(instant / DAY);
  const offset = offsetOnDay(zone, day);
  // No zone changes its clocks and changes them back within a day.
  return offset === offsetOnDay(zone, day + 1) ? offset : lookUpOffset(zone, instant);
}

/**
 * The instant at which a zone's clocks show a wall time. As in `Date` and `Temporal`, a repeated time is its
 * first occurrence, and a skipped time moves forward by the length of the gap.
 */
export function toInstant(wall: number, timeZone: string | undefined): number {
  const before = offsetAt(wall - DAY, timeZone);
  if (offsetAt(wall - before, timeZone) === before) return wall - before;
  const after = offsetAt(wall + DAY, timeZone);
  return offsetAt(wall - after, timeZone) === after ? wall - after : wall - before;
}

import type { Bounds } from '../../query/types.js';
import { addUnits, DAY, startOfUnit } from '../../schema/dates/calendar.js';
import { offsetAt } from '../../schema/dates/zone.js';
import type { Field } from '../../schema/types.js';
import { readIpBlock } from '../../schema/values/ip.js';
import { readNumber, type NumberUnit } from '../../schema/values/number.js';

/** Drops the error that multiplying leaves: 0.07 × 100 is 7.000000000000001. */
function rounded(value: number): number {
  return Number(value.toPrecision(15));
}

const DURATION_UNITS = [
  ['d', 'day', 86_400_000],
  ['h', 'hour', 3_600_000],
  ['m', 'minute', 60_000],
] as const;

type DurationPart = [amount: number, symbol: string, unit: string];

/** A duration as people say it, from days down. The last part holds the fraction. */
export function durationParts(milliseconds: number): DurationPart[] {
  let rest = rounded(Math.abs(milliseconds));
  if (rest > 0 && rest < 1000) return [[rest, 'ms', 'millisecond']];
  const parts: DurationPart[] = [];
  for (const [symbol, unit, length] of DURATION_UNITS) {
    if (rest >= length) parts.push([Math.floor(rest / length), symbol, unit]);
    rest %= length;
  }
  // A remainder's error is as large as the whole's, so it is rounded by places.
  if (rest > 0 || !parts[0]) parts.push([Number((rest / 1000).toFixed(9)), 's', 'second']);
  return parts;
}

function durationText(milliseconds: number): string {
  const parts = durationParts(milliseconds).map(([amount, symbol]) => amount + symbol);
  return (milliseconds < 0 ? '-' : '') + parts.join('');
}

const UNIT_TEXTS: Record<NumberUnit, (value: number) => string> = {
  bytes(bytes) {
    const power = [3, 2, 1].find((candidate) => bytes % 1024 ** candidate === 0);
    return power && bytes !== 0 ? `${bytes / 1024 ** power}${' KMG'.charAt(power)}B` : String(bytes);
  },
  milliseconds: durationText,
  seconds: (seconds) => durationText(seconds * 1000),
  percent: (percent) => `${percent}%`,
  fraction: (fraction) => `${rounded(fraction * 100)}%`,
};

/** A number as it is typed: with its unit where that is exact, as in `10MB`, `1h30m` and `50%`. */
export function numberText(value: number, field: Field | undefined, decimalMark: '.' | ',' = '.'): string {
  const unit = field?.kind === 'number' ? field.unit : undefined;
  const withUnit = unit && UNIT_TEXTS[unit](value);
  const text = withUnit && readNumber(withUnit, unit) === value ? withUnit : String(value);
  return field?.kind === 'number' ? text.replace('.', decimalMark) : text;
}

/** The block, such as `10.0.0.0/8`, that a range of addresses fills exactly. */
export function blockText({ gte, lte }: Bounds): string | undefined {
  if (typeof gte !== 'string' || lte === undefined) return undefined;
  for (let length = gte.includes(':') ? 127 : 31; length >= 0; length--) {
    const [first, last]: readonly string[] = readIpBlock(`${gte}/${length}`) ?? [];
    if (first !== gte) break;
    if (last === lte) return `${gte}/${length}`;
  }
  return undefined;
}

/** A query's regex as it is typed, without the anchors that the parser adds for an `anchored` field. */
export function regexText(pattern: string, field: Field | undefined): string {
  const isAnchored = field && 'anchored' in field && field.anchored;
  return isAnchored ? pattern.replace(/^\^\(\?:([^]*)\)\$$/, (_, inner: string) => inner || '^$') : pattern;
}

/** The wall time of the day that an instant is the very start of, if it is. No zone means the system's. */
export function dayStartedAt(instant: number, timeZone: string | undefined): number | undefined {
  const dayOf = (time: number): number => startOfUnit(time + offsetAt(time, timeZone), 'day');
  // Where the clocks skip midnight, a day starts at 01:00.
  return dayOf(instant) > dayOf(instant - 1) ? dayOf(instant) : undefined;
}

/** The unit that the days from `first` up to `next` fill exactly, if any. Both are wall times. */
export function unitBetween(first: number, next: number): 'day' | 'month' | 'year' | undefined {
  if (next - first === DAY) return 'day';
  return (['month', 'year'] as const).find(
    (unit) => startOfUnit(first, unit) === first && addUnits(first, 1, unit) === next,
  );
}

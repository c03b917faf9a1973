// To MongoDB the double 19.99 is a little less than the decimal 19.99, and only a driver can write a decimal. So a
// number stands for all that lies between its double and the next one on its decimal's side. No other double is there.
import type { Bounds } from '../../query/types.js';
import type { Operators } from './types.js';

/** The double on the other side of a number's decimal spelling, unless that spelling is exact. */
function neighbourOf(value: unknown): number | undefined {
  if (typeof value !== 'number' || !Number.isFinite(value)) return undefined;
  const digitsOf = (text: string): string => text.replace(/\.|e.*/g, '').replace(/0+$/, '');
  const [spelt, exact] = [digitsOf(value.toExponential()), digitsOf(value.toExponential(100))];
  if (spelt === exact) return undefined;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, value);
  // The spelling is the exact digits, either cut short or rounded away from zero.
  bits.setBigUint64(0, bits.getBigUint64(0) + (exact.startsWith(spelt) ? -1n : 1n));
  return bits.getFloat64(0);
}

function boundTest(end: string, value: unknown): Operators {
  const neighbour = neighbourOf(value);
  if (neighbour !== undefined && neighbour > Number(value)) {
    if (end === 'gt') return { $gte: neighbour };
    if (end === 'lte') return { $lt: neighbour };
  } else if (neighbour !== undefined) {
    if (end === 'gte') return { $gt: neighbour };
    if (end === 'lt') return { $lte: neighbour };
  }
  return { [`$${end}`]: value };
}

/** The test for a range. */
export function boundsTest(bounds: Bounds<unknown>): Operators {
  return Object.fromEntries(
    Object.entries(bounds).flatMap(([end, value]) => Object.entries(boundTest(end, value))),
  );
}

/** The tests, of which any may pass, for one of these values. */
export function valuesTests(values: readonly unknown[]): Operators[] {
  const exact = values.filter((value) => neighbourOf(value) === undefined);
  const ranges = values
    .filter((value) => neighbourOf(value) !== undefined)
    .map((value) => boundsTest({ gte: value, lte: value }));
  return exact.length > 0 || ranges.length === 0 ? [{ $in: exact }, ...ranges] : ranges;
}

import type { Bounds } from '../../query/types.js';
import type { Dialect } from './dialect.js';
import { isOneOf, raw, sql, type SqlFragment } from './fragment.js';
import { isInJson, type Location } from './location.js';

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

// Prisma's filters for one column. Where a function gives a list of them, any may pass.
import type { Bounds, Span } from '../../query/types.js';
import { DAY } from '../../schema/dates/calendar.js';
import { isCaseSensitive } from '../../schema/kinds.js';
import { refuse } from '../../query/error.js';
import { assertNormalized, type StoredTest } from '../stored-test.js';
import type { ModelField, PrismaWhere } from './types.js';

/** Joins one or more filters. Prisma drops an empty `OR` that stands inside another filter, so none is written. */
export function join(operator: 'AND' | 'OR', filters: readonly PrismaWhere[]): PrismaWhere {
  const flat = filters.flatMap(
    (filter) => (Object.keys(filter).length === 1 && filter[operator]) || [filter],
  );
  return flat.length > 1 ? { [operator]: flat } : (flat[0] ?? {});
}

/** Puts a filter inside relations. A step that is followed by `some` is a list: `['tags', 'some', 'owner']`. */
export function within([relation, ...rest]: readonly string[], filter: PrismaWhere): PrismaWhere {
  if (relation === undefined) return filter;
  return {
    [relation]: rest[0] === 'some' ? { some: within(rest.slice(1), filter) } : { is: within(rest, filter) },
  };
}

/** Cuts a dotted name into its relations and its column. */
export function splitName(name: string): { relations: string[]; column: string } {
  const relations = name.split('.');
  return { column: relations.pop() ?? name, relations };
}

/** Such as `{ in: [1, 2] }` or `{ contains: 'a', mode: 'insensitive' }`. */
export type ColumnFilter = Record<string, unknown>;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const BITS = { Int: 31n, BigInt: 63n };
const MAX_SIGMAS = 6;

/** Prisma fails on the few doubles past this one. */
export const LARGEST_NUMBER = 1e308;

/** `mode`, for text that the database has to lower. */
export function modeOf({ field, settings }: ModelField): ColumnFilter {
  return settings.normalized || isCaseSensitive(field) ? {} : { mode: 'insensitive' };
}

/** The texts that a database's `lower` may make of what folds to this one, since it leaves a final ς as it is. */
export function lowerForms(target: ModelField, text: string, span: Span): string[] {
  const [first = '', ...rest] = modeOf(target).mode ? text.split('σ') : [text];
  if (rest.length > MAX_SIGMAS) assertNormalized(target, "can't be searched for so many sigmas", span);
  return rest.reduce(
    (forms, next) => forms.flatMap((form) => [`${form}σ${next}`, `${form}ς${next}`]),
    [first],
  );
}

/** Prisma puts a value into a LIKE pattern as it stands. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}

/** The filters for a whole value that is made of these parts, with anything between them. */
export function likeFilters(target: ModelField, parts: readonly string[], span: Span): ColumnFilter[] {
  // A clause holds no NUL, so one can stand for the gaps.
  return lowerForms(target, parts.map(target.fold).join('\0'), span).map((form) => {
    const escaped = escapeLike(form).split('\0');
    const [first, last] = [escaped[0], escaped.at(-1)];
    const pattern = escaped.filter((part) => part !== '').join('%');
    const start = first === '' ? { contains: pattern } : { startsWith: pattern };
    const isSuffix = first === '' && escaped.length === 2 && last !== '';
    return { ...(isSuffix ? {} : start), ...(last ? { endsWith: last } : {}), ...modeOf(target) };
  });
}

/** The values that a column of this type can hold. Prisma would cut 2.5 down to 2, and PostgreSQL fails on the rest. */
function holdable({ settings: { type } }: ModelField, values: readonly unknown[]): unknown[] {
  if (type === 'Uuid') return values.filter((value) => UUID.test(String(value)));
  if (type !== 'Int' && type !== 'BigInt') return [...values];
  const limit = 1n << BITS[type];
  return values.flatMap((value) => {
    const whole = typeof value === 'bigint' || Number.isInteger(value) ? BigInt(value as number) : limit;
    return whole < -limit || whole >= limit ? [] : type === 'Int' ? Number(whole) : whole;
  });
}

function wholeRange(type: keyof typeof BITS, bounds: Bounds<unknown>): ColumnFilter {
  const limit = 1n << BITS[type];
  let [least, greatest] = [-limit, limit - 1n];
  for (const [end, value] of Object.entries(bounds) as [keyof Bounds, number | bigint][]) {
    const round = end === 'gte' || end === 'lt' ? Math.ceil : Math.floor;
    const whole =
      (typeof value === 'bigint' ? value : BigInt(round(value))) +
      (end === 'gt' ? 1n : end === 'lt' ? -1n : 0n);
    if (end.startsWith('gt') && whole > least) least = whole;
    if (end.startsWith('lt') && whole < greatest) greatest = whole;
  }
  if (least > greatest) return { in: [] };
  const write = type === 'Int' ? Number : BigInt;
  return {
    ...(least > -limit || greatest === limit - 1n ? { gte: write(least) } : {}),
    ...(greatest < limit - 1n ? { lte: write(greatest) } : {}),
  };
}

/** On an `Int` column Prisma cuts 2.5 down to 2. Where the type isn't known, the 2 gets an answer of its own. */
function wholeOrFraction(filter: ColumnFilter, passes: (value: number) => boolean): ColumnFilter[] {
  const [missed, extra]: [number[], number[]] = [[], []];
  for (const [operator, operand] of Object.entries(filter)) {
    for (const value of [operand].flat()) {
      if (typeof value !== 'number' || Number.isInteger(value)) continue;
      const whole = Math.trunc(value) + 0;
      const isExclusive = operator === 'gt' || operator === 'lt';
      if (passes(whole) === isExclusive) (isExclusive ? missed : extra).push(whole);
    }
  }
  return [
    { ...filter, ...(extra.length > 0 ? { notIn: extra } : {}) },
    ...(missed.length > 0 ? [{ in: missed }] : []),
  ];
}

function rangeFilters(target: ModelField, bounds: Bounds<unknown>, span: Span): ColumnFilter[] {
  const { type } = target.settings;
  if (type === 'Int' || type === 'BigInt') return [wholeRange(type, bounds)];
  if (type === 'Uuid')
    refuse('invalid-operator', `"${target.fullKey}" can only be searched for a whole value`, span);
  const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = bounds as Bounds<number>;
  if (!type) {
    return wholeOrFraction(
      { ...bounds },
      (value) => value > gt && value >= gte && value < lt && value <= lte,
    );
  }
  // To PostgreSQL, NaN is greater than every number.
  const reachesNaN = (type === 'Float' || type === 'Decimal') && lt === Infinity && lte === Infinity;
  return [{ ...bounds, ...(reachesNaN && { lte: LARGEST_NUMBER }) }];
}

/** A test that Prisma has words for. */
export type PrismaTest = Exclude<StoredTest, { op: 'regex' }>;

/** Whether a column is a `Boolean`, for which Prisma has no `in`. */
export function holdsBooleans({ field, settings }: ModelField): boolean {
  return settings.type === 'Boolean' || (field.kind === 'boolean' && !settings.toStored);
}

/** An `integer` field is an `Int` or a `BigInt`, and PostgreSQL fails on a number that is too large for the first. */
function assertFits(
  { fullKey, field, settings, record }: ModelField,
  values: readonly unknown[],
  span: Span,
): void {
  if (settings.type || record || field.kind !== 'number' || !field.integer) return;
  if (values.some((value) => typeof value === 'number' && (value < -(2 ** 31) || value >= 2 ** 31))) {
    refuse('invalid-value', `So large a number in "${fullKey}" needs its \`type\` in \`fields\``, span);
  }
}

/** The filters for a column of single values. */
export function scalarFilters(target: ModelField, test: PrismaTest, span: Span): ColumnFilter[] {
  const { type, nullable = true } = target.settings;
  switch (test.op) {
    case 'exists':
      if (nullable) return [{ not: null }];
      return holdsBooleans(target) ? [{ equals: true }, { equals: false }] : [{ notIn: [] }];
    case 'in': {
      assertFits(target, test.values, span);
      if (typeof test.values[0] === 'boolean') return test.values.map((equals) => ({ equals }));
      const filter = { in: holdable(target, test.values) };
      return type ? [filter] : wholeOrFraction(filter, (value) => test.values.includes(value));
    }
    case 'range':
      assertFits(target, Object.values(test.bounds), span);
      return rangeFilters(target, test.bounds, span);
    case 'folds-to':
      if (type === 'Uuid') return [{ in: holdable(target, test.texts) }];
      // With `mode`, `equals` would be a LIKE, and `in` is not.
      return [{ in: test.texts.flatMap((text) => lowerForms(target, text, span)), ...modeOf(target) }];
    default:
      if (type === 'Uuid')
        refuse('invalid-operator', `"${target.fullKey}" can only be searched for a whole value`, span);
      return likeFilters(target, test.parts, span);
  }
}

/** The values that a list must hold one of. Prisma can ask a list nothing else, and never ignores case there. */
export function listValues(target: ModelField, test: PrismaTest, span: Span): unknown[] {
  if (test.op === 'folds-to' && modeOf(target).mode && target.settings.type !== 'Uuid') {
    assertNormalized(target, 'is a list, in which Prisma minds case', span);
  }
  if (test.op === 'in' || test.op === 'folds-to') {
    const values = holdable(target, test.op === 'in' ? test.values : test.texts);
    assertFits(target, values, span);
    if (
      !target.settings.type &&
      !target.record &&
      values.some((value) => typeof value === 'number' && value % 1)
    ) {
      refuse(
        'invalid-value',
        `A fraction in the list "${target.fullKey}" needs its \`type\` in \`fields\``,
        span,
      );
    }
    return values;
  }
  return refuse(
    'invalid-operator',
    `"${target.fullKey}" is a list, which Prisma searches only for whole values`,
    span,
  );
}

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
function timesOrDays(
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

/** The filter for a range on a timestamp, or on a `@db.Date`, which is the same day in every zone. `at` puts a column's filter in its place. */
export function dateFilter(
  { settings: { type } }: ModelField,
  times: Bounds<unknown>,
  days: Bounds<string>,
  at: (filter: ColumnFilter) => PrismaWhere,
): PrismaWhere {
  if (type === 'Date')
    return at(Object.fromEntries(Object.entries(days).map(([end, day]) => [end, new Date(day)])));
  return type ? at({ ...times }) : timesOrDays(times, days, at);
}

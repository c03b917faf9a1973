// Each function gives Prisma's filters for one column, of which any may pass.
import type { Bounds, Span } from '../../query/types.js';
import { isCaseSensitive } from '../../schema/kinds.js';
import { refuse } from '../refuse.js';
import { assertNormalized, type StoredTest } from '../stored-test.js';
import type { Target } from './types.js';

/** Such as `{ in: [1, 2] }` or `{ contains: 'a', mode: 'insensitive' }`. */
export type ColumnFilter = Record<string, unknown>;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const BITS = { Int: 31n, BigInt: 63n };
const MAX_SIGMAS = 6;

/** Prisma fails on the few doubles past this one. */
export const LARGEST_NUMBER = 1e308;

/** `mode`, for text that the database has to lower. */
export function modeOf({ field, settings }: Target): ColumnFilter {
  return settings.normalized || isCaseSensitive(field) ? {} : { mode: 'insensitive' };
}

/** The texts that a database's `lower` may make of what folds to this one, since it leaves a final ς as it is. */
export function lowerForms(target: Target, text: string, span: Span): string[] {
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
export function likeFilters(target: Target, parts: readonly string[], span: Span): ColumnFilter[] {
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
function holdable({ settings: { type } }: Target, values: readonly unknown[]): unknown[] {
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
function whateverTheType(filter: ColumnFilter, passes: (value: number) => boolean): ColumnFilter[] {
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

function rangeFilters(target: Target, bounds: Bounds<unknown>, span: Span): ColumnFilter[] {
  const { type } = target.settings;
  if (type === 'Int' || type === 'BigInt') return [wholeRange(type, bounds)];
  if (type === 'Uuid')
    refuse('invalid-operator', `"${target.fullKey}" can only be searched for a whole value`, span);
  const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = bounds as Bounds<number>;
  if (!type) {
    return whateverTheType(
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
export function holdsBooleans({ field, settings }: Target): boolean {
  return settings.type === 'Boolean' || (field.kind === 'boolean' && !settings.toStored);
}

/** An `integer` field is an `Int` or a `BigInt`, and PostgreSQL fails on a number that is too large for the first. */
function assertFits(
  { fullKey, field, settings, record }: Target,
  values: readonly unknown[],
  span: Span,
): void {
  if (settings.type || record || field.kind !== 'number' || !field.integer) return;
  if (values.some((value) => typeof value === 'number' && (value < -(2 ** 31) || value >= 2 ** 31))) {
    refuse('invalid-value', `So large a number in "${fullKey}" needs its \`type\` in \`fields\``, span);
  }
}

/** The filters for a column of single values. */
export function scalarFilters(target: Target, test: PrismaTest, span: Span): ColumnFilter[] {
  const { type, nullable = true } = target.settings;
  switch (test.op) {
    case 'exists':
      if (nullable) return [{ not: null }];
      return holdsBooleans(target) ? [{ equals: true }, { equals: false }] : [{ notIn: [] }];
    case 'in': {
      assertFits(target, test.values, span);
      if (typeof test.values[0] === 'boolean') return test.values.map((equals) => ({ equals }));
      const filter = { in: holdable(target, test.values) };
      return type ? [filter] : whateverTheType(filter, (value) => test.values.includes(value));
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
export function listValues(target: Target, test: PrismaTest, span: Span): unknown[] {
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

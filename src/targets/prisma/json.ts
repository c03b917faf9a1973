// A record in a `Json` column. Its names travel in `path`, which Prisma passes as parameters.
import type { Span } from '../../query/types.js';
import { holdsNumbers } from '../../schema/kinds.js';
import { refuse } from '../../query/error.js';
import {
  escapeLike,
  holdsBooleans,
  join,
  LARGEST_NUMBER,
  likeFilters,
  listValues,
  lowerForms,
  modeOf,
  type ColumnFilter,
  type PrismaTest,
} from './columns.js';
import type { ModelField, PrismaWhere } from './types.js';

const JSON_NAMES: Readonly<Record<string, string>> = {
  contains: 'string_contains',
  startsWith: 'string_starts_with',
  endsWith: 'string_ends_with',
};

// With `mode`, `equals` is a LIKE on the JSON text. Under a `NOT`, Prisma's other tests pass a value of the wrong type.
const IS_STRING = { equals: '%', mode: 'insensitive' };

// A list is known by an item. Prisma takes a null for none, so several places are tried.
const ITEM_PLACES = ['0', '1', '2', '-1'];

type At = (filter: ColumnFilter) => PrismaWhere;

function toJson(value: unknown): unknown {
  return value instanceof Date ? value.toISOString() : value;
}

/** Prisma takes one operator at a time on a path. */
function allOf(at: At, { mode, ...operators }: ColumnFilter): PrismaWhere {
  const filters = Object.entries(operators).map(([name, value]) =>
    at({ [JSON_NAMES[name] ?? name]: toJson(value), ...(mode ? { mode } : {}) }),
  );
  return join('AND', filters);
}

/** Whether a record's values are strings in JSON. */
function holdsStrings({ field, settings }: ModelField): boolean {
  if (field.many || settings.toStored) return false;
  return field.kind === 'enum'
    ? !holdsNumbers(field)
    : ['text', 'keyword', 'ip', 'date'].includes(field.kind);
}

// An inner object is no value, so each type of value is asked for.
function existsFilters(target: ModelField, span: Span): ColumnFilter[] {
  const { field, fullKey } = target;
  if (field.many)
    refuse('invalid-operator', `"${fullKey}" is a list, which Prisma searches only for whole values`, span);
  const booleans = [{ equals: true }, { equals: false }];
  if (holdsBooleans(target)) return booleans;
  return holdsStrings(target) ? [{ contains: '' }] : [{ contains: '' }, { gte: 0 }, { lt: 0 }, ...booleans];
}

/** Under a `NOT`, what keeps a value of another type from passing a filter. Only `equals` and `not` can tell types apart. */
function typeGuards(filter: ColumnFilter, at: At, hasItem: () => PrismaWhere): PrismaWhere[] {
  if ('array_contains' in filter) return [hasItem()];
  if ('equals' in filter) return [];
  if (!Object.values(filter).some((operand) => typeof operand === 'number')) return [at(IS_STRING)];
  // Nothing tells a number from an object that has names.
  const others = [IS_STRING, ...[true, false, [], {}].map((equals) => ({ equals }))];
  return [{ NOT: join('OR', [...others.map(at), hasItem()]) }];
}

function valueFilters(
  target: ModelField,
  test: PrismaTest,
  at: At,
  guardsOf: (filter: ColumnFilter) => PrismaWhere[],
  span: Span,
): PrismaWhere[] {
  const each = (filters: ColumnFilter[]): PrismaWhere[] =>
    filters.map((filter) => join('AND', [...guardsOf(filter), allOf(at, filter)]));
  if (test.op === 'exists') return each(existsFilters(target, span));
  if (target.field.many)
    return each(
      listValues(target, test, span).flatMap((value) => [{ array_contains: [value] }, { equals: value }]),
    );
  if (test.op === 'in') return each(test.values.map((value) => ({ equals: value })));
  if (test.op === 'range' && test.days) {
    const hasTime = at({ string_contains: ':' });
    return [
      join('AND', [allOf(at, { ...test.bounds }), hasTime]),
      join('AND', [allOf(at, { ...test.days, contains: '-' }), { NOT: hasTime }]),
    ];
  }
  if (test.op === 'range') return each([{ ...test.bounds }]);
  if (test.op !== 'folds-to') return each(likeFilters(target, test.parts, span));
  if (!modeOf(target).mode) return each(test.texts.map((text) => ({ equals: text })));
  // A `%` can't be escaped for `equals`, since JSON doubles the backslash.
  return test.texts
    .flatMap((text) => lowerForms(target, text, span).map(escapeLike))
    .map((text) => {
      const startsWith = (pattern: string): PrismaWhere =>
        allOf(at, { startsWith: pattern, ...modeOf(target) });
      return { AND: [startsWith(text), { NOT: startsWith(`${text}_`) }] };
    });
}

/** The filter for a name in a record, or nothing if no row can pass. Under a `NOT` it is never NULL. */
export function recordFilter(
  target: ModelField,
  column: string,
  test: PrismaTest,
  { isNegated, anyNull }: { isNegated: boolean; anyNull: object | undefined },
  span: Span,
): PrismaWhere | undefined {
  const name = target.record?.name ?? '';
  const steps = name.split('.');
  // PostgreSQL would read such a step as a place in a list.
  if (steps.slice(1).some((step) => /^\s*[+-]?\d+$/.test(step))) {
    refuse(
      'invalid-value',
      `Prisma can't search for a name with a number after a dot, as in "${target.fullKey}"`,
      span,
    );
  }
  const compared = test.op === 'in' ? test.values : test.op === 'range' ? Object.values(test.bounds) : [];
  if (compared.some((value) => typeof value === 'number' && Math.abs(value) > LARGEST_NUMBER)) {
    refuse('invalid-value', `The number is too large for "${target.fullKey}"`, span);
  }
  const at =
    (path: string[]): At =>
    (filter) => ({ [column]: { path, ...filter } });
  const isThere = (path: string[]): PrismaWhere =>
    at(path)({
      not:
        anyNull ??
        refuse('invalid-operator', `"${target.fullKey}" needs the option \`anyNull: Prisma.AnyNull\``, span),
    });

  const filters = (steps.length > 1 ? [[name], steps] : [steps]).flatMap((path, index) => {
    const hasItem = (): PrismaWhere =>
      join(
        'OR',
        ITEM_PLACES.map((place) => isThere([...path, place])),
      );
    const guardsOf = (filter: ColumnFilter): PrismaWhere[] =>
      isNegated && !holdsStrings(target) ? typeGuards(filter, at(path), hasItem) : [];
    const passing = valueFilters(target, test, at(path), guardsOf, span);
    if (passing.length === 0) return [];
    // The steps count only where the whole name is missing.
    const guards: PrismaWhere[] = index > 0 ? [{ NOT: isThere([name]) }] : [];
    if (isNegated) guards.push(isThere(path));
    if (isNegated && holdsStrings(target)) guards.push(at(path)(IS_STRING));
    return join('AND', [...guards, join('OR', passing)]);
  });
  return filters.length > 0 ? join('OR', filters) : undefined;
}

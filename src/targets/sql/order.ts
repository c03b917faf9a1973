import type { Sort } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import { holdsNumbers, type FieldKind, type FieldOfKind } from '../../schema/kinds.js';
import type { EnumField } from '../../schema/types.js';
import { choiceValues } from '../../schema/values/choices.js';
import type { Dialect } from './dialect.js';
import { raw, separated, sql, type SqlFragment } from './fragment.js';
import {
  isInJson,
  labelJoin,
  labelOf,
  locate,
  preferCopy,
  storedType,
  valuesOf,
  type Location,
  type TableScope,
} from './location.js';
import { addressOrder, comparableDate } from './scalars.js';
import { asLabel, labelsOf } from './text.js';

function asText(location: Location, stored: SqlFragment): SqlFragment {
  const { field, family, options, scope } = location;
  const labels = labelsOf(location);
  if (options.toStored) return stored;
  if (labels?.length) return labelOrder(location, stored, labels);
  if (isInJson(location)) return scope.dialect.inReadingOrder(stored);
  // A list sorts by its MIN, which PostgreSQL lacks for a uuid.
  const mayBeUuids = (field.many === true || options.join !== undefined) && (!family || family === 'uuid');
  return (mayBeUuids ? scope.dialect.asText?.(stored) : undefined) ?? stored;
}

function byPlace(subject: SqlFragment, places: readonly (readonly [SqlFragment, number])[]): SqlFragment {
  const cases = places.map(
    ([held, place]) => sql`WHEN ${held} THEN ${raw(place < 0 ? 'NULL' : String(place))}`,
  );
  return sql`CASE ${subject} ${separated(cases, ' ')} END`;
}

/** The order of a column whose few values are known. An enum that is declared in that order is left bare. */
function labelOrder(location: Location, stored: SqlFragment, labels: readonly string[]): SqlFragment {
  const { field, family, options, scope } = location;
  const prepare = field.kind === 'enum' ? fold : location.fold;
  const order =
    field.kind === 'enum' && field.ordered
      ? field.choices.map(({ value }) => fold(String(value)))
      : labels.map(prepare).sort(new Intl.Collator(undefined, { numeric: true }).compare);
  const places = labels.map(
    (label) => [scope.dialect.literal(label), order.indexOf(prepare(label))] as const,
  );
  const isInOrder = places.every(([, place], at) => place > (places[at - 1]?.[1] ?? -1));
  // Without `labels` the column's own order is unknown, and MySQL takes the MIN of enums by their text.
  if (family === 'enum' && options.labels && isInOrder && !field.many && !options.join) return stored;
  return byPlace(asLabel(location, stored), places);
}

function enumOrder(location: Location, stored: SqlFragment, field: EnumField): SqlFragment {
  const { key, options, scope } = location;
  const { dialect } = scope;
  const { toStored } = options;
  const isText = !toStored && !holdsNumbers(field);
  if (isText && (!field.ordered || labelsOf(location)?.length)) return asText(location, stored);
  // A normalized enum keeps its declared capitals.
  const subject = isText ? dialect.inCodePointOrder(dialect.fold(stored)) : stored;
  if (!field.ordered || field.choices.length === 0) return subject;
  const places = choiceValues(field).map((value, place) => {
    const held: unknown = toStored ? toStored(value) : typeof value === 'string' ? fold(value) : value;
    if (typeof held !== 'string' && typeof held !== 'boolean' && !Number.isFinite(held)) {
      throw new TypeError(`The "toStored" of column "${key}" has no value for "${value}"`);
    }
    return [typeof held === 'string' ? dialect.literal(held) : raw(String(held)), place] as const;
  });
  return byPlace(subject, places);
}

const asStored = (_: Location, stored: SqlFragment): SqlFragment => stored;

/** Each kind's value in the form that it sorts in. */
const ORDERS: {
  [K in FieldKind]: (location: Location, stored: SqlFragment, field: FieldOfKind[K]) => SqlFragment;
} = {
  text: asText,
  keyword: asText,
  ip: (location, stored) => (location.options.toStored ? stored : addressOrder(location, stored)),
  enum: enumOrder,
  date: comparableDate,
  number: asStored,
  boolean: asStored,
  custom: asStored,
  nested: asStored,
  record: asStored,
};

/** The LEFT JOINs of a statement: each table with its condition. One is far faster than a subquery for each row. */
export type Joins = Map<string, string>;

/** Adds a table that has at most one row for each of ours, unless it is there with another condition. */
function addJoin(joins: Joins | undefined, from: SqlFragment, on: SqlFragment): boolean {
  const [table, condition] = [from.strings.join(''), on.strings.join('')];
  if (!joins || on.values.length > 0 || (joins.get(table) ?? condition) !== condition) return false;
  joins.set(table, condition);
  return true;
}

function sortKey(location: Location, direction: Sort['direction'], joins: Joins | undefined): SqlFragment {
  const { field, options } = location;
  if (options.sortBy !== undefined) return raw(`(${options.sortBy})`);
  const { value, from, on } = valuesOf(location, storedType(location));
  const label = from ? undefined : labelJoin(location, value, `qb_label${joins?.size ?? 0}`);
  if (label && addJoin(joins, label.from, label.on)) return label.value;
  const compared = labelOf(location, value) ?? ORDERS[field.kind](location, value, field as never);
  const isToOne = options.join !== undefined && !options.join.through && !field.many;
  if (!from || (isToOne && on && addJoin(joins, from, on))) return compared;
  // A list sorts by whichever of its values would come first.
  const operand =
    field.kind === 'boolean' ? sql`CASE WHEN ${value} THEN 1 WHEN NOT ${value} THEN 0 END` : compared;
  const first = sql`${raw(direction === 'asc' ? 'MIN' : 'MAX')}(${operand})`;
  return on ? sql`(SELECT ${first} FROM ${from} WHERE ${on})` : sql`(SELECT ${first} FROM ${from})`;
}

/** What a field is ordered by. It has no parameters. */
export interface SortTerm {
  term: string;
  direction: Sort['direction'];
  isNullable: boolean;
}

/** The term for a field. With `joins`, it may name tables that it adds there. */
export function sortTerm(original: Location, direction: Sort['direction'], joins?: Joins): SortTerm {
  const location = preferCopy(original);
  const { field, options, scope } = location;
  const { strings, values } = sortKey(location, direction, joins);
  // They are the name in an open key, and patterns of our own.
  const literals = values.map((value) => sql`(${scope.dialect.literal(String(value))})`);
  const term = sql(strings, ...literals).strings.join('');
  // A CASE has no place for a value that the schema doesn't list, and an address can be unreadable.
  const isComputed = term.startsWith('CASE') || field.kind === 'ip' || options.sortBy !== undefined;
  return {
    term,
    direction,
    isNullable:
      options.nullable !== false || isComputed || Boolean(field.many || options.join || options.label),
  };
}

/** What follows ORDER BY, with missing values last in both directions. */
export function printOrder(terms: readonly SortTerm[], dialect: Dialect): string {
  const printed = terms.map(({ term, direction, isNullable }) => {
    const ordered = `${term} ${direction.toUpperCase()}`;
    if (!isNullable) return ordered;
    if (dialect.hasNullsLast) return `${ordered} NULLS LAST`;
    // The other engines count NULL as lowest.
    return direction === 'desc' ? ordered : `${term} IS NULL, ${ordered}`;
  });
  return printed.join(', ');
}

/** The same for a query's sort. */
export function toOrderBy(sort: readonly Sort[], scope: TableScope): string {
  return printOrder(
    sort.map(({ key, direction }) => sortTerm(locate(scope, key), direction)),
    scope.dialect,
  );
}

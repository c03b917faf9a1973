import type { KeyOf, Sort } from '../../query/types.js';
import { isCaseSensitive, isTextual, type FieldKind } from '../../schema/kinds.js';
import { itemsOf, pathReader } from '../../schema/rows/paths.js';
import { toNumber, toText } from '../../schema/rows/values.js';
import type { Schema } from '../../schema/types.js';
import { languageTag } from '../../schema/values/locale.js';
import { columnAt, guarded, topScope, unreadable, type Column, type RowScope } from './column.js';
import { callbackNamed, type FilterOptions } from './options.js';
import { toCustom, valueReader } from './readers.js';
import { compareNaturally } from './text-match.js';

/** An order, as `Array.prototype.sort` takes it. */
export type Compare<T> = (first: T, second: T) => number;

// An address is missing, since it is read as hexadecimal digits, which a collator would take for numbers and letters.
const COLLATED_KINDS: readonly FieldKind[] = ['text', 'keyword', 'enum', 'custom'];

function sortKeyReader(column: Column): (value: unknown) => unknown {
  const { field } = column;
  if (field?.kind === 'custom') return (value) => toCustom(column, field, value);
  if (field && !isTextual(field)) return valueReader(column);
  const readText = (value: unknown): string | undefined => toText(value) ?? unreadable(column, value);
  return field ? readText : (value) => toNumber(value instanceof Date ? +value : value) ?? readText(value);
}

/** Orders text as a reader expects, and the rest as numbers. */
function collated({ field, options: { locale } }: Column): Compare<unknown> {
  const sensitivity = isCaseSensitive(field) ? 'variant' : 'accent';
  const { compare } = new Intl.Collator(locale ? languageTag(locale) : undefined, {
    numeric: true,
    sensitivity,
  });
  return (first, second) =>
    typeof first === 'string' && typeof second === 'string'
      ? compare(first, second)
      : compareNaturally(first, second);
}

/** Each value's place in the order. Values that compare as equal share one. */
export function toRanks(values: readonly unknown[], compare: Compare<unknown>): (number | undefined)[] {
  const distinct = new Set(values);
  distinct.delete(undefined);
  // A collator is slow. After the engine's own sort by code unit, it is needed far less often.
  const sorted = [...distinct].sort().sort(compare);
  const ranks = new Map<unknown, number>();
  let rank = 0;
  sorted.forEach((value, index) => {
    if (index > 0 && compare(sorted[index - 1], value) !== 0) rank = index;
    ranks.set(value, rank);
  });
  return values.map((value) => ranks.get(value));
}

/** How a column orders rows in one direction. */
interface ColumnOrder {
  /** What one value is sorted by, or `undefined` if it is missing. */
  readValue(value: unknown): unknown;
  /** The same for a row. Of a list, the item that comes first in this direction places it. */
  readRow(row: unknown): unknown;
  /** The ascending order of what they read. */
  compareValues: Compare<unknown>;
  /** The order in this direction, with missing values last. */
  compare: Compare<unknown>;
  isCollated: boolean;
}

function directed(compare: Compare<unknown>, sign: number): Compare<unknown> {
  return (first, second) => {
    if (first !== undefined && second !== undefined) return sign * compare(first, second);
    return Number(first === undefined) - Number(second === undefined);
  };
}

/** `sign` is 1 for an ascending order, and -1 for a descending one. */
export function columnOrder(column: Column, sign: number): ColumnOrder {
  const { field, key, options } = column;
  const own = field?.kind === 'custom' && callbackNamed(options.compare, column.declaredKey);
  const isCollated = !own && (!field || COLLATED_KINDS.includes(field.kind));
  const compareValues = own || (isCollated ? collated(column) : compareNaturally);
  const readValue = sortKeyReader(column);
  const readCell = pathReader(column.path);
  const readLeading = guarded(column, (row) => {
    let leading: unknown;
    for (const item of column.splitsLists ? itemsOf(readCell(row)) : [readCell(row)]) {
      const value = readValue(item);
      if (value === undefined) continue;
      // The first is compared with itself, so that a value which `compare` can't take throws here.
      if ((own || leading !== undefined) && sign * compareValues(value, leading ?? value) < 0)
        leading = value;
      leading ??= value;
    }
    return leading;
  });
  function readRow(row: unknown): unknown {
    const leading = readLeading(row);
    if (own || typeof leading !== 'object') return leading;
    throw new Error(`Sorting by the custom field "${key}" needs a function for it in the compare option.`);
  }
  return { readValue, readRow, compareValues, compare: directed(compareValues, sign), isCollated };
}

/** Reads every row's value once, and compares rows by their indexes. */
function compareBy(rows: readonly unknown[], column: Column, sign: number): Compare<number> {
  const order = columnOrder(column, sign);
  const values = rows.map(order.readRow);
  const isRanked = order.isCollated && values.some((value) => typeof value === 'string');
  const keys = isRanked ? toRanks(values, order.compareValues) : values;
  const compare = isRanked ? directed(compareNaturally, sign) : order.compare;
  return (first, second) => compare(keys[first], keys[second]);
}

/**
 * The rows in the order of a query's `sort`, as a new array. Ties keep their order, missing values come last in
 * both directions, and text is ordered as a reader of `locale` expects, with "Item 2" before "Item 10".
 */
export function sortRows<Row, S extends Schema = Schema>(
  rows: readonly Row[],
  sort: readonly Sort<NoInfer<KeyOf<S>>>[],
  options?: FilterOptions<S>,
): Row[];
export function sortRows<Row>(
  rows: readonly Row[],
  sort: readonly Sort[],
  options: FilterOptions = {},
): Row[] {
  return sortInScope(rows, sort, topScope(options, rows));
}

/** As `sortRows`, for some of a scope's rows. */
export function sortInScope<Row>(rows: readonly Row[], sort: readonly Sort[], scope: RowScope): Row[] {
  const steps = sort.map(({ key, direction }) =>
    compareBy(rows, columnAt(scope, key), direction === 'desc' ? -1 : 1),
  );
  const indexes = Array.from(rows.keys()).sort((first, second) => {
    for (const compare of steps) {
      const order = compare(first, second);
      if (order) return order;
    }
    return 0;
  });
  return indexes.map((index) => rows[index] as Row);
}

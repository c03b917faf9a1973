import type { KeyOf } from '../../query/types.js';
import { offsetAt } from '../../schema/dates/zone.js';
import { type FieldKind } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import { itemsOf, pathReader } from '../../schema/rows/row-path.js';
import { toText } from '../../schema/rows/row-values.js';
import type { Field, Schema, ValueOption } from '../../schema/types.js';
import { ipText } from '../../schema/values/ip.js';
import { resolveKey, topScope, type Column } from './column.js';
import type { FilterOptions } from './options.js';
import { valueReader } from './readers.js';
import { compareText } from './text-match.js';
import { guarded } from './unreadable.js';

interface Tally {
  option: ValueOption;
  count: number;
  /** Keeps a row from counting twice for a value that its list repeats. */
  lastRow: number;
}

/** Makes a reader of all the values that a row has in a column, by way of the nested ones around it. */
function valuesReader(
  column: Column,
  [outer, ...rest]: readonly Column[],
): (row: unknown) => readonly unknown[] {
  const read = pathReader((outer ?? column).path);
  const readInner = outer && valuesReader(column, rest);
  const readAll = guarded(outer ?? column, (row) => {
    if (readInner) return itemsOf(read(row)).flatMap(readInner);
    return column.splitsLists ? [...itemsOf(read(row))] : [read(row)];
  });
  return (row) => readAll(row) ?? [];
}

/** Makes the function that names the group of a value. Values that one filter finds share a group. */
function groupReader(column: Column): (value: unknown) => string | undefined {
  const read = guarded(column, valueReader(column));
  if (column.field?.kind !== 'date') return (value) => toText(read(value));
  return (value) => {
    const time = Number(read(value));
    return toText(new Date(time + offsetAt(time, column.options.timeZone)))?.split('T')[0];
  };
}

type Spell = (group: string, first: unknown, options: FilterOptions) => string | undefined;

const asStored: Spell = (_, first) => toText(first);
const asGroup: Spell = (group) => group;

/** How a value that isn't listed is typed. An enum accepts none. */
const SPELLINGS: Record<FieldKind, Spell> = {
  text: asStored,
  keyword: asStored,
  ip: ipText,
  enum: () => undefined,
  number: (group, _, { decimalMark = '.' }) => group.replace('.', decimalMark),
  date: asGroup,
  boolean: asGroup,
  nested: asGroup,
  record: asGroup,
  custom: asGroup,
};

function listedOptions(field: Field | undefined): readonly ValueOption[] {
  if (field?.kind === 'enum') return toOptions(field.choices);
  return field?.values && typeof field.values !== 'function' ? toOptions(field.values) : [];
}

/**
 * The values that rows have for a key, each with the number of rows that have it, the commonest first. They
 * suit a field's `values` loader. Spellings that differ only in case count as one, dates count by day, and
 * the empty string is left out.
 */
export function countValues<S extends Schema = Schema>(
  rows: readonly unknown[],
  key: NoInfer<KeyOf<S> | `${KeyOf<S>}.${string}`>,
  options?: FilterOptions<S>,
): (ValueOption & { count: number })[];
export function countValues(
  rows: readonly unknown[],
  key: string,
  options: FilterOptions = {},
): ValueOption[] {
  const { column, around } = resolveKey(topScope(options), key);
  const readValues = valuesReader(column, around);
  const groupOf = groupReader(column);
  const kind = column.field ? column.field.kind : 'text';

  const tallies = new Map<string | undefined, Tally>();
  // The schema's own values are no row's fault, and its numbers have a point.
  const groupOfListed = groupReader({
    ...column,
    options: { ...options, decimalMark: '.', onUnreadable() {} },
  });
  for (const option of listedOptions(column.field)) {
    const group = groupOfListed(option.value);
    const value = kind === 'number' ? option.value.replace('.', options.decimalMark ?? '.') : option.value;
    // A listed "2024" is a year, and would misname the count of its first day.
    if (kind !== 'date') tallies.set(group, { option: { ...option, value }, count: 0, lastRow: -1 });
  }
  rows.forEach((row, index) => {
    for (const value of readValues(row)) {
      const group = groupOf(value);
      if (!group) continue;
      const tally = tallies.get(group);
      if (tally) {
        if (tally.lastRow !== index) tally.count++;
        tally.lastRow = index;
      } else {
        const spelled = SPELLINGS[kind](group, value, options);
        if (spelled) tallies.set(group, { option: { value: spelled }, count: 1, lastRow: index });
      }
    }
  });

  return [...tallies]
    .filter(([, { count }]) => count > 0)
    .sort(([firstGroup = '', first], [secondGroup = '', second]) => {
      const byValue =
        kind === 'number' ? Number(firstGroup) - Number(secondGroup) : compareText(firstGroup, secondGroup);
      return second.count - first.count || byValue;
    })
    .map(([, { option, count }]) => ({ ...option, count }));
}

import type { KeyOf } from '../../query/types.js';
import { offsetAt } from '../../schema/dates/zone.js';
import { foldLoosely } from '../../schema/fold.js';
import type { FieldKind } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import { toText } from '../../schema/rows/values.js';
import type { Field, Schema, ValueOption, ValueRequest } from '../../schema/types.js';
import { ipText } from '../../schema/values/ip.js';
import { conventionsOf } from '../../schema/values/locale.js';
import { columnAtPath, guarded, topScope, valuesReader, type Column, type RowScope } from './column.js';
import { toPredicate } from './filter.js';
import type { FilterOptions } from './options.js';
import { valueReader } from './readers.js';
import { compareText } from './text-match.js';

type CountedValue = ValueOption & { count: number };

interface Tally {
  option: ValueOption;
  count: number;
  /** Keeps a row from counting twice for a value that its list repeats. */
  lastRow: number;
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

const withDecimalMark = (number: string, options: FilterOptions): string =>
  number.replace('.', conventionsOf(options).decimalMark);
const asStored: Spell = (_, first) => toText(first);
const asGroup: Spell = (group) => group;

/** How a value that isn't listed is typed. An enum accepts none. */
const SPELLINGS: Record<FieldKind, Spell> = {
  text: asStored,
  keyword: asStored,
  ip: ipText,
  enum: () => undefined,
  number: (group, _, options) => withDecimalMark(group, options),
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
): CountedValue[];
export function countValues(
  rows: readonly unknown[],
  key: string,
  options: FilterOptions = {},
): ValueOption[] {
  return countInScope(rows, key, topScope(options, rows));
}

/** As `countValues`, for some of a scope's rows. */
function countInScope(rows: readonly unknown[], key: string, scope: RowScope): CountedValue[] {
  const { options } = scope;
  const column = columnAtPath(scope, key);
  const readValues = valuesReader(column);
  const groupOf = groupReader(column);
  const kind = column.field?.kind ?? 'text';

  const tallies = new Map<string | undefined, Tally>();
  // The schema's own values are no row's fault, and its numbers have a point.
  const groupOfListed = groupReader({
    ...column,
    table: { rows: [] },
    options: { ...options, decimalMark: '.', onUnreadable() {} },
  });
  for (const option of listedOptions(column.field)) {
    const group = groupOfListed(option.value);
    const value = kind === 'number' ? withDecimalMark(option.value, options) : option.value;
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

/**
 * Makes a `values` loader that counts an array's values among the rows that the rest of the query finds, the
 * commonest first. One loader serves any number of fields. Give a function for rows that change.
 */
export function valuesFrom(
  rows: readonly unknown[] | (() => readonly unknown[]),
  options: FilterOptions = {},
): (request: Omit<ValueRequest, 'signal'>) => CountedValue[] {
  const load: ReturnType<typeof valuesFrom> = ({ key, text, query, schema = options.schema }) => {
    // Without it a `path` would be ignored, and every count would silently be wrong.
    if (!schema) throw new TypeError(`The values of "${key}" need a schema, in the request or the options.`);
    const settings = { ...options, schema };
    const all = typeof rows === 'function' ? rows() : rows;
    const matches = all.filter(toPredicate(query, settings));
    // Suggestions ignore accents, whatever the field does.
    const words = foldLoosely(text).split(/[\s*]+/);
    return countInScope(matches, key, topScope(settings, all)).filter(({ value, label = '' }) => {
      const name = foldLoosely(`${value} ${label}`);
      return words.every((word) => name.includes(word));
    });
  };
  // It needs no server, so the bar asks it without the usual delay.
  return Object.assign(load, { instant: true });
}

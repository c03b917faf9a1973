import type { KeyOf } from '../../query/types.js';
import { DAY } from '../../schema/dates/calendar.js';
import { offsetAt } from '../../schema/dates/zone.js';
import { foldLoosely } from '../../schema/fold.js';
import type { FieldKind } from '../../schema/kinds.js';
import { listedOptions } from '../../schema/lookup.js';
import { toText } from '../../schema/rows/values.js';
import type { Schema, ValueOption } from '../../schema/types.js';
import { ipText } from '../../schema/values/ip.js';
import { conventionsOf } from '../../schema/values/locale.js';
import { columnAtPath, guarded, topScope, valuesReader, type Column, type RowScope } from './column.js';
import type { FilterOptions } from './options.js';
import { valueReader } from './readers.js';
import { compareText } from './text-match.js';

/** A value as it is typed, with the number of rows that have it. */
export type CountedValue = ValueOption & { count: number };

/** The count of one value so far. */
export interface Tally {
  group: string;
  option: ValueOption;
  count: number;
  /** Keeps a row from counting twice for a value that its list repeats. */
  lastRow: number;
}

/** Makes the function that names the group of a value. Values that one filter finds share a group. */
function groupReader(column: Column): (value: unknown) => string | undefined {
  const read = guarded(column, valueReader(column));
  if (column.field?.kind !== 'date') return (value) => toText(read(value));
  const days = new Map<number, string | undefined>();
  return (value) => {
    const time = Number(read(value));
    const day = Math.floor((time + offsetAt(time, column.options.timeZone)) / DAY);
    if (!days.has(day)) days.set(day, toText(new Date(day * DAY))?.split('T')[0]);
    return days.get(day);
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

/** Counts a row for a value, unless it already has been. Rows must come in order. */
export function countOnce(tally: Tally | null | undefined, row: number): void {
  if (!tally || tally.lastRow === row) return;
  tally.count++;
  tally.lastRow = row;
}

export function countedValue({ option, count }: Tally): CountedValue {
  return { ...option, count };
}

/** Groups a column's values as a filter would, and keeps a tally for each group whose name has some words. */
export class ValueCounter {
  readonly tallies: Tally[] = [];
  private readonly byGroup = new Map<string, Tally>();
  private readonly column: Column;
  private readonly kind: FieldKind;
  private readonly groupOf: (value: unknown) => string | undefined;
  private readonly listed = new Map<string | undefined, ValueOption>();
  private readonly words: string[];

  constructor(column: Column, text: string) {
    const { field, options } = column;
    this.column = column;
    this.kind = field?.kind ?? 'text';
    this.groupOf = groupReader(column);
    // Suggestions ignore accents, whatever the field does.
    this.words = foldLoosely(text).match(/[^\s*]+/g) ?? [];
    // A listed "2024" is a year, and would misname the count of its first day.
    if (this.kind === 'date') return;
    // The schema's own values are no row's fault, and its numbers have a point.
    const groupOfListed = groupReader({ ...column, ...topScope({ decimalMark: '.', onUnreadable() {} }) });
    for (const option of listedOptions(field)) {
      const value = this.kind === 'number' ? withDecimalMark(option.value, options) : option.value;
      this.listed.set(groupOfListed(option.value), { ...option, value });
    }
  }

  /** The tally of a value, or nothing if it isn't counted. */
  tallyOf(value: unknown): Tally | undefined {
    const group = this.groupOf(value);
    if (!group) return undefined;
    let tally = this.byGroup.get(group);
    if (tally) return tally;
    const option = this.listed.get(group) ?? {
      value: SPELLINGS[this.kind](group, value, this.column.options) ?? '',
    };
    if (!option.value || !this.hasWords(option)) return undefined;
    tally = { group, option, count: 0, lastRow: -1 };
    this.byGroup.set(group, tally);
    this.tallies.push(tally);
    return tally;
  }

  addRow(values: readonly unknown[], row: number): void {
    for (const value of values) countOnce(this.tallyOf(value), row);
  }

  /** The commonest first, and then in the order of their values. */
  readonly compare = (first: Tally, second: Tally): number =>
    second.count - first.count ||
    (this.kind === 'number'
      ? Number(first.group) - Number(second.group)
      : compareText(first.group, second.group));

  private hasWords({ value, label = '' }: ValueOption): boolean {
    if (this.words.length === 0) return true;
    const name = foldLoosely(`${value} ${label}`);
    return this.words.every((word) => name.includes(word));
  }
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

/** As `countValues`, for some of a scope's rows, and for the values that have all the words of a text. */
export function countInScope(
  rows: readonly unknown[],
  key: string,
  scope: RowScope,
  text = '',
): CountedValue[] {
  const column = columnAtPath(scope, key);
  const read = valuesReader(column);
  const counter = new ValueCounter(column, text);
  rows.forEach((row, index) => counter.addRow(read(row), index));
  return counter.tallies
    .filter(({ count }) => count > 0)
    .sort(counter.compare)
    .map(countedValue);
}

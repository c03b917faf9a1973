import { fold } from '../../schema/fold.js';
import { foldOf, holdsNumbers, type FieldKind, type FieldOfKind } from '../../schema/kinds.js';
import { dateReader, type RowDate } from '../../schema/rows/dates.js';
import {
  EITHER_MARK,
  readRowNumber,
  toBoolean,
  toNumber,
  toText,
  type DecimalMark,
} from '../../schema/rows/values.js';
import type { CustomField, NumberField } from '../../schema/types.js';
import { ipKey } from '../../schema/values/ip.js';
import { conventionsOf } from '../../schema/values/locale.js';
import { guarded, signsOf, unreadable, type Column } from './column.js';

/** Brings a value into the form in which it is compared, or finds it missing. */
export type ValueReader = (value: unknown) => string | number | boolean | undefined;

/** A custom field's value. A row may hold it as such, or as text that the field's `parse` reads. */
export function toCustom(column: Column, field: CustomField, value: unknown): unknown {
  let custom;
  try {
    custom = typeof value === 'string' ? field.parse(value) : value;
  } catch {
    // That is one way for `parse` to refuse a text.
  }
  return isValue(custom) ? custom : unreadable(column, value);
}

/** Whether something could be a field's value at all. */
export function isValue(value: unknown): boolean {
  return value != null && value === value && typeof value !== 'function' && typeof value !== 'symbol';
}

function textReader(column: Column, convert: (text: string) => ReturnType<ValueReader>): ValueReader {
  return (value) => {
    const text = toText(value);
    return (text === undefined ? text : convert(text)) ?? unreadable(column, value);
  };
}

/** The mark by which a column's `1.500` is read. */
function decimalMarkOf(column: Column, value: string): DecimalMark {
  const { marks, hasComma } = signsOf(column);
  const given = column.options.decimalMark;
  // Where users type commas, a database's decimals still come with points.
  if (given && (hasComma || !marks['.'])) return given;
  if (!marks['.'] && !marks[',']) return conventionsOf(column.options).decimalMark;
  if (marks['.'] && marks[','] && !given) unreadable(column, value, 'ambiguous-number');
  return marks[','] > marks['.'] ? ',' : '.';
}

function numberReader(column: Column, { unit }: NumberField): ValueReader {
  return (value) => {
    if (typeof value !== 'string') return toNumber(value) ?? unreadable(column, value);
    const mark = EITHER_MARK.test(value) ? decimalMarkOf(column, value) : undefined;
    return readRowNumber(value, mark, unit) ?? unreadable(column, value);
  };
}

/** The reader of a column's dates. Without a schema nothing says that it holds dates, so other values are no fault. */
export function rowDateReader(column: Column): (value: unknown) => RowDate | undefined {
  const read = dateReader({
    timeZone: column.options.timeZone,
    dateOrder: conventionsOf(column.options).dateOrder,
    signs: () => signsOf(column),
  });
  return (value) => {
    const date = read(value);
    if (typeof date !== 'string') return date;
    if (date === 'ambiguous') return unreadable(column, value, 'ambiguous-date');
    return column.field && unreadable(column, value);
  };
}

/** The reader of the instants at which a column's dates start. */
export function timeReader(column: Column): (value: unknown) => number | undefined {
  const read = rowDateReader(column);
  return (value) => {
    const date = read(value);
    return typeof date === 'object' ? date.start : date;
  };
}

const foldedReader = (column: Column): ValueReader => textReader(column, foldOf(column.field));

const READERS: { [K in FieldKind]: (column: Column, field: FieldOfKind[K]) => ValueReader } = {
  text: foldedReader,
  keyword: foldedReader,
  nested: foldedReader,
  record: foldedReader,
  ip: (column) => textReader(column, (text) => ipKey(text.trim())),
  // An ordered enum's values are compared by their places.
  enum(column, field) {
    const { ordered, choices } = field;
    if (holdsNumbers(field) && !ordered) return (value) => toNumber(value) ?? unreadable(column, value);
    const places = ordered && new Map(choices.map(({ value }, place) => [fold(String(value)), place]));
    return textReader(column, places ? (text) => places.get(fold(text)) : fold);
  },
  number: numberReader,
  boolean: (column) => (value) => toBoolean(value) ?? unreadable(column, value),
  date: timeReader,
  custom: (column, field) =>
    guarded(column, (value) => {
      const custom = toCustom(column, field, value);
      return custom === undefined ? custom : field.format(custom as never);
    }),
};

/** The reader of a column's values. Without a schema they are text. */
export function valueReader(column: Column): ValueReader {
  const { field } = column;
  return READERS[field?.kind ?? 'text'](column, field as never);
}

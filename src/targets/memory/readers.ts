import { fold } from '../../schema/fold.js';
import { foldOf, holdsNumbers, type FieldKind, type FieldOfKind } from '../../schema/kinds.js';
import { dateReader, hasEarlyMilliseconds, shownOrder, type RowDate } from '../../schema/rows/dates.js';
import {
  EITHER_MARK,
  readRowNumber,
  shownMarks,
  toBoolean,
  toNumber,
  toText,
  type DecimalMark,
} from '../../schema/rows/values.js';
import type { CustomField, NumberField } from '../../schema/types.js';
import { ipKey } from '../../schema/values/ip.js';
import { conventionsOf } from '../../schema/values/locale.js';
import { guarded, survey, unreadable, type Column } from './column.js';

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

function numberReader(column: Column, { unit }: NumberField): ValueReader {
  const { options } = column;
  const judged = survey(column, (values) => {
    const { '.': points, ',': commas } = shownMarks(values);
    const given = options.decimalMark;
    // Where users type commas, a database's decimals still come with points.
    const hasOnlyPoints =
      points > 0 && !values.some((value) => typeof value === 'string' && value.includes(','));
    if (given && !hasOnlyPoints) return { mark: given, isSure: true };
    const shown: DecimalMark = commas > points ? ',' : '.';
    return {
      mark: points + commas > 0 ? shown : conventionsOf(options).decimalMark,
      isSure: !points || !commas,
    };
  });
  return (value) => {
    if (typeof value !== 'string') return toNumber(value) ?? unreadable(column, value);
    const doubt = EITHER_MARK.test(value) ? judged() : undefined;
    const number = readRowNumber(value, doubt?.mark, unit);
    if (number === undefined) return unreadable(column, value);
    if (doubt?.isSure === false) unreadable(column, value, 'ambiguous-number');
    return number;
  };
}

/** The reader of a column's dates. Without a schema nothing says that it holds dates, so other values are no fault. */
export function rowDateReader(column: Column): (value: unknown) => RowDate | undefined {
  const read = dateReader({
    timeZone: column.options.timeZone,
    dateOrder: conventionsOf(column.options).dateOrder,
    shownOrder: survey(column, shownOrder),
    hasEarlyMilliseconds: survey(column, hasEarlyMilliseconds),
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

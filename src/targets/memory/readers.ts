import { fold } from '../../schema/fold.js';
import { holdsNumbers, foldOf, type FieldKind, type FieldOfKind } from '../../schema/kinds.js';
import { EITHER_MARK, readRowNumber } from '../../schema/rows/row-number.js';
import { timeReader, toBoolean, toNumber, toText } from '../../schema/rows/row-values.js';
import type { CustomField, NumberField } from '../../schema/types.js';
import { ipKey } from '../../schema/values/ip.js';
import type { Column } from './column.js';
import { guarded, unreadable } from './unreadable.js';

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
  const { decimalMark } = column.options;
  let doubtful: string | undefined;
  let hasComma = false;
  return (value) => {
    if (typeof value !== 'string') return toNumber(value) ?? unreadable(column, value);
    const number = readRowNumber(value, decimalMark, unit);
    if (number === undefined) return unreadable(column, value);
    if (decimalMark) return number;
    if (EITHER_MARK.test(value)) doubtful = value;
    else hasComma ||= /,(?!\d{3}(?!\d))\d+\D*$|\.\d{3}[.,]/.test(value);
    if (hasComma && doubtful) doubtful = unreadable(column, doubtful, 'ambiguous-number');
    return number;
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
  date: (column) =>
    timeReader(column.options, (value, isAmbiguous) =>
      unreadable(column, value, isAmbiguous ? 'ambiguous-date' : 'invalid'),
    ),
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

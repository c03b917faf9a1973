import type { Field, Fields } from '../../schema/types.js';
import { misspeltKey } from '../scope.js';
import type { SqlColumn, SqlColumns } from './types.js';

const DATE_FORMATS: readonly unknown[] = ['timestamp', 'date', 'iso', 'epoch-seconds', 'epoch-milliseconds'];

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const OPTIONS: Record<keyof SqlColumn, [accepts: (value: unknown) => boolean, expected: string]> = {
  name: [isText, 'a name'],
  expression: [isText, 'SQL text'],
  json: [(value) => value === true || isText(value), 'true or a dotted path'],
  join: [(value) => isObject(value) && isText(value.table) && isText(value.on), '{ table, on }'],
  normalized: [(value) => isBoolean(value) || isText(value), 'a boolean or the name of a column'],
  type: [isText, 'the name of a type'],
  collation: [isText, 'the name of a collation'],
  nullable: [isBoolean, 'a boolean'],
  labels: [
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
    'a list of texts',
  ],
  trigrams: [isBoolean, 'a boolean'],
  date: [(value) => DATE_FORMATS.includes(value), `one of ${DATE_FORMATS.join(', ')}`],
  sortBy: [isText, 'SQL text'],
  columns: [isObject, 'an object'],
  toStored: [isFunction, 'a function'],
  where: [isFunction, 'a function'],
};

function checkColumn(key: string, column: SqlColumn, field: Field): void {
  for (const [option, value] of Object.entries(column)) {
    if (!Object.hasOwn(OPTIONS, option)) {
      const known = Object.keys(OPTIONS).join(', ');
      throw new TypeError(`Column "${key}" has the option "${option}", which is not one of ${known}`);
    }
    const [accepts, expected] = OPTIONS[option as keyof SqlColumn];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`The "${option}" of column "${key}" must be ${expected}`);
    }
  }
  if (field.kind === 'record' && (column.join || column.normalized)) {
    throw new TypeError(`Column "${key}" is a record, which is kept in JSON and takes no join or normalized`);
  }
  if (column.columns && field.kind !== 'nested') {
    throw new TypeError(`Column "${key}" has "columns", which only a nested field takes`);
  }
}

/**
 * Throws for a mistake in `columns`. Ignored, it would search the wrong column, or fail only for some queries. An entry
 * that the schema lacks is left over from a wider schema, unless it looks meant for a field that has none.
 */
export function checkColumns(columns: SqlColumns = {}, fields: Fields, outer: Fields = {}): void {
  const hasUnset = Object.keys(fields).some((key) => !Object.hasOwn(columns, key));
  const isMisplaced = (key: string): boolean => !Object.hasOwn(fields, key) && Object.hasOwn(outer, key);
  const stray = hasUnset
    ? (misspeltKey(columns, fields) ?? Object.keys(columns).find(isMisplaced))
    : undefined;
  if (stray !== undefined) throw new TypeError(`"columns" names "${stray}", which the schema lacks`);
  for (const [key, column] of Object.entries(columns)) {
    const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
    if (!field) continue;
    if (isObject(column)) {
      checkColumn(key, column, field);
      if (field.kind === 'nested') checkColumns((column as SqlColumn).columns, field.fields, fields);
    } else if (column !== undefined && !isText(column)) {
      throw new TypeError(`Column "${key}" must be a name or an object`);
    }
  }
}

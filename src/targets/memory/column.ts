import { fieldAt } from '../../schema/lookup.js';
import { pathReader } from '../../schema/rows/row-path.js';
import { nameReader, namesIn } from '../../schema/rows/row-record.js';
import type { Field } from '../../schema/types.js';
import { itemScope, resolveField, type FieldScope } from '../scope.js';
import type { FilterOptions } from './options.js';

/** The row, or the item of a nested field, that keys are looked up in. Without a schema it has no fields. */
export type RowScope = (FieldScope | { fields?: undefined }) & { keyPrefix: string; options: FilterOptions };

/** A key of a query, with where its values sit in a row. */
export interface Column {
  /** The dotted key. */
  key: string;
  /** The same, but of the record for a name in one. */
  declaredKey: string;
  field: Field | undefined;
  path: NonNullable<Field['path']>;
  /** An array is a list of values, except in a custom field, where it may be one value. */
  splitsLists: boolean;
  options: FilterOptions;
}

/** The scope of a query's root. */
export function topScope(options: FilterOptions): RowScope {
  return { fields: options.schema?.fields, keyPrefix: '', options };
}

/** The scope inside a nested field. */
export function innerScope({ key, field, options }: Column): RowScope {
  return { ...(field && itemScope({ fullKey: key, field })), keyPrefix: `${key}.`, options };
}

/** A record as a whole is read as the list of its names, which is what `tags:*` tests and `countValues` counts. */
const NAMES: Field = { kind: 'keyword', caseSensitive: true };

/** Looks a key up. Throws if there is a schema and it lacks the key. */
export function columnAt(scope: RowScope, key: string): Column {
  const { keyPrefix: prefix, options } = scope;
  const { field, record: open } = scope.fields ? resolveField(scope, key) : {};
  const splitsLists = field?.kind !== 'custom' || field.many === true;
  const { key: declaredKey, field: declared } = open ?? { key, field };
  const path = declared?.path ?? declaredKey;
  const column = { key: prefix + key, declaredKey: prefix + declaredKey, field, path, splitsLists, options };
  if (declared?.kind !== 'record') return column;
  const readRecord = pathReader(path);
  if (!open) return { ...column, field: NAMES, path: (row) => namesIn(readRecord(row), declared.of) };
  const readName = nameReader(open.name, declared.of);
  return { ...column, path: (row) => readName(readRecord(row)) };
}

/** Looks up a key that may be dotted through nested fields. Those are `around` it, outermost first. */
export function resolveKey(scope: RowScope, key: string): { column: Column; around: Column[] } {
  const { fields = {} } = scope;
  const isOuter = (name: string): boolean => fields[name]?.kind === 'nested' && key.startsWith(`${name}.`);
  const outerKey = fieldAt(fields, key) ? undefined : Object.keys(fields).find(isOuter);
  if (outerKey === undefined) return { column: columnAt(scope, key), around: [] };
  const outer = columnAt(scope, outerKey);
  const { column, around } = resolveKey(innerScope(outer), key.slice(outerKey.length + 1));
  return { column, around: [outer, ...around] };
}

// Where a key's values sit in a row, and what happens when one can't be read.
import { fieldAt } from '../../schema/lookup.js';
import { itemsOf, nameReader, namesIn, pathReader } from '../../schema/rows/paths.js';
import { ColumnSigns } from '../../schema/rows/signs.js';
import { warnOnce } from '../../schema/rows/values.js';
import type { Field } from '../../schema/types.js';
import { itemScope, resolveField, type FieldScope } from '../scope.js';
import type { FilterOptions, UnreadableValue } from './options.js';

interface Source {
  key: string;
  options: FilterOptions;
}

// A stray cell is ordinary. These are the faults that the developer can mend.
const ADVICE = {
  invalid: '',
  'ambiguous-date': 'can be read two ways. Set dateOrder.',
  'ambiguous-number': 'can be read two ways. Set decimalMark.',
  threw: 'threw, and counts as missing.',
};

/** What the app's handler threw last. That is how it stops a search, so it must pass every guard. */
let thrownByHandler: unknown = ADVICE;

/** Tells the app of a value that can't be read, and gives what it then counts as. Blanks are merely missing. */
export function unreadable(
  { key, options }: Source,
  value: unknown,
  reason: UnreadableValue['reason'] = 'invalid',
  error?: unknown,
): undefined {
  if (error === thrownByHandler) throw error;
  if (value == null || value !== value || (typeof value === 'string' && !value.trim())) return;
  try {
    if (options.onUnreadable) options.onUnreadable({ key, value, reason, error });
    else if (ADVICE[reason]) warnOnce(reason + key, `a row's "${key}" ${ADVICE[reason]}`, error ?? value);
  } catch (thrown) {
    throw (thrownByHandler = thrown);
  }
}

/** Makes a function that runs the app's code, such as a getter, give `undefined` where that throws. */
export function guarded<In, Out>(source: Source, read: (value: In) => Out): (value: In) => Out | undefined {
  return (value) => {
    try {
      return read(value);
    } catch (error) {
      return unreadable(source, value, 'threw', error);
    }
  };
}

/** What all the columns of one search share. */
export interface Table {
  /** All the rows, and not only those that match. What a column shows there decides a doubtful value. */
  rows: readonly unknown[];
  /** What `signsOf` has found, by key. */
  signs: Map<string, ColumnSigns>;
}

/** The row, or the item of a nested field, that keys are looked up in. Without a schema it has no fields. */
export type RowScope = (FieldScope | { fields?: undefined }) & {
  keyPrefix: string;
  /** The nested field whose item this is. */
  outer?: Column;
  table: Table;
  options: FilterOptions;
};

/** A key of a query, with where its values sit in a row. */
export interface Column extends Pick<RowScope, 'outer' | 'table' | 'options'> {
  /** The dotted key. */
  key: string;
  /** The same, but of the record for a name in one. */
  declaredKey: string;
  field: Field | undefined;
  path: NonNullable<Field['path']>;
  /** An array is a list of values, except in a custom field, where it may be one value. */
  splitsLists: boolean;
}

/** The scope of a query's root. */
export function topScope(options: FilterOptions, rows: readonly unknown[] = []): RowScope {
  return { fields: options.schema?.fields, keyPrefix: '', table: { rows, signs: new Map() }, options };
}

/** The scope inside a nested field. */
export function innerScope(outer: Column): RowScope {
  const { key, field, table, options } = outer;
  return { ...(field && itemScope({ fullKey: key, field })), keyPrefix: `${key}.`, outer, table, options };
}

/** A record as a whole is read as the list of its names, which is what `tags:*` tests and `countValues` counts. */
const NAMES: Field = { kind: 'keyword', caseSensitive: true };

/** Looks a key up. Throws if there is a schema and it lacks the key. */
export function columnAt(scope: RowScope, key: string): Column {
  const { keyPrefix: prefix, outer, table, options } = scope;
  const { field, record: open } = scope.fields ? resolveField(scope, key) : {};
  const splitsLists = field?.kind !== 'custom' || field.many === true;
  const { key: declaredKey, field: declared } = open ?? { key, field };
  const path = declared?.path ?? declaredKey;
  const column = {
    key: prefix + key,
    declaredKey: prefix + declaredKey,
    field,
    path,
    splitsLists,
    outer,
    table,
    options,
  };
  if (declared?.kind !== 'record') return column;
  const readRecord = pathReader(path);
  if (!open) return { ...column, field: NAMES, path: (row) => namesIn(readRecord(row), declared.of) };
  const readName = nameReader(open.name, declared.of);
  return { ...column, path: (row) => readName(readRecord(row)) };
}

/** Looks up a key that may be dotted through nested fields. */
export function columnAtPath(scope: RowScope, key: string): Column {
  const { fields = {} } = scope;
  const isOuter = (name: string): boolean => fields[name]?.kind === 'nested' && key.startsWith(`${name}.`);
  const outerKey = fieldAt(fields, key) ? undefined : Object.keys(fields).find(isOuter);
  if (outerKey === undefined) return columnAt(scope, key);
  return columnAtPath(innerScope(columnAt(scope, outerKey)), key.slice(outerKey.length + 1));
}

/** Makes a reader of all the values that a row has in a column, by way of the nested fields around it. */
export function valuesReader(column: Column, options = column.options): (row: unknown) => readonly unknown[] {
  const read = pathReader(column.path);
  const readAll = guarded({ key: column.key, options }, (holder) =>
    column.splitsLists ? [...itemsOf(read(holder))] : [read(holder)],
  );
  const readOwn = (holder: unknown): readonly unknown[] => readAll(holder) ?? [];
  const readItems = column.outer && valuesReader(column.outer, options);
  return readItems ? (row) => readItems(row).flatMap(readOwn) : readOwn;
}

/** What all of a column's values show. They are read when this is first asked, if ever. */
export function signsOf(column: Column): ColumnSigns {
  const { key, field, table } = column;
  let signs = table.signs.get(key);
  if (signs) return signs;
  signs = new ColumnSigns(field?.kind === 'number');
  // The app hears only of the values that its query needs.
  const read = valuesReader(column, { onUnreadable() {} });
  for (const row of table.rows) for (const value of read(row)) signs.note(value);
  table.signs.set(key, signs);
  return signs;
}

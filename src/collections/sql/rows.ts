// A field's value in a row of a page. Values are read as text, since drivers differ on the rest: some move a DATE to
// another day, and some round a bigint.
import { holdsNumbers } from '../../schema/kinds.js';
import { pathReader } from '../../schema/rows/paths.js';
import type { Field } from '../../schema/types.js';
import type { Dialect } from '../../targets/sql/dialect.js';
import { sql, type SqlFragment } from '../../targets/sql/fragment.js';
import {
  columnOf,
  documentOf,
  isInJson,
  itemsOf,
  labelOf,
  locate,
  valuesOf,
  type Location,
  type TableScope,
} from '../../targets/sql/location.js';
import { instantOfNumber } from '../../targets/sql/scalars.js';
import { describer } from '../../targets/sql/values.js';

/** Some expressions to select, and how their values make one. */
export interface Selection {
  selected: SqlFragment[];
  read(values: readonly unknown[]): unknown;
}

/** A field's selection. With `list`, it is of one of the rows of another table, and the field holds them all. */
export interface FieldSelection extends Selection {
  key: string;
  list?: { from: SqlFragment; on: SqlFragment };
}

/** A value in a form that every driver gives unchanged. */
export function portable(dialect: Dialect, value: SqlFragment, isInteger = false): SqlFragment {
  // Unlike a cast, JSON doesn't depend on the session's DateStyle.
  if (dialect.id === 'postgres') return sql`(to_json(${value}) #>> '{}')`;
  if (dialect.id === 'mysql') return sql`CAST(${value} AS CHAR)`;
  return (isInteger ? dialect.digits?.(value) : undefined) ?? value;
}

/** A day as `2024-01-31`, and an instant as ISO text in UTC. */
function toDate({ options }: Location, stored: unknown): string {
  const text = String(stored);
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return text;
  const zoned = text.replace(' ', 'T').replace(/(T[\d:.]+)$/, '$1Z');
  const unit = { 'epoch-seconds': 1000, 'epoch-milliseconds': 1 }[String(options.date)];
  const time = unit ? Number(stored) * unit : typeof stored === 'number' ? instantOfNumber(stored) : zoned;
  return new Date(time).toJSON() ?? text;
}

function scalarReader(location: Location): (stored: unknown) => unknown {
  const { field, options } = location;
  const describe = describer(location);
  return (stored) => {
    if (stored == null) return null;
    if (options.toStored && field.kind !== 'enum') return stored;
    if (field.kind === 'date') return toDate(location, stored);
    const text =
      (field.kind === 'text' || field.kind === 'keyword' ? undefined : describe(stored)?.value) ??
      String(stored);
    if (field.kind === 'boolean') return text === 'true';
    if (!holdsNumbers(field)) return text;
    // A whole number that a double would round stays as its digits.
    if (/^-?\d{16,}$/.test(String(stored)) && !options.scale && !Number.isSafeInteger(Number(stored)))
      return String(stored);
    return Number.isNaN(Number(text)) ? null : Number(text);
  };
}

/** Stored JSON without the properties that are no field's. */
function declaredPart(field: Field, settings: Location['options'], json: unknown): unknown {
  if (Array.isArray(json)) return json.map((item) => declaredPart(field, settings, item));
  if (typeof json !== 'object' || json === null || field.kind === 'record') return json ?? null;
  if (field.kind !== 'nested') return null;
  const entries = Object.entries(field.fields).map(([key, inner]) => {
    const given = settings.columns?.[key];
    const own = typeof given === 'string' ? { name: given } : (given ?? {});
    const path = own.name ?? (typeof inner.path === 'string' ? inner.path : key);
    return [key, declaredPart(inner, own, pathReader(path)(json))];
  });
  return Object.fromEntries(entries);
}

/** A list, a record or a nested field that is in the row itself. */
function documentSelection(location: Location): Selection {
  const { field, options, scope } = location;
  const { dialect } = scope;
  const isArray =
    dialect.arrayRows && field.kind !== 'nested' && field.kind !== 'record' && !isInJson(location);
  const json = isArray ? sql`to_json(${columnOf(location)})` : dialect.jsonMember(documentOf(location), []);
  const readItem = scalarReader(location);
  return {
    selected: [dialect.id === 'postgres' ? sql`${json}::text` : portable(dialect, json)],
    read([text]) {
      const value = declaredPart(field, options, text == null ? null : JSON.parse(String(text)));
      if (!field.many) return value;
      const items = [value].flat().filter((item) => item !== null);
      return field.kind === 'nested' ? items : items.map(readItem);
    },
  };
}

/** One value, or `{ id, label }`. */
function scalarSelection(location: Location, value: SqlFragment): Selection {
  const { family, scope } = location;
  const inUtc =
    scope.dialect.id === 'mysql' && family === 'instant'
      ? sql`CONVERT_TZ(${value}, @@session.time_zone, '+00:00')`
      : value;
  const label = labelOf(location, value);
  const read = scalarReader(location);
  return {
    selected: [
      portable(scope.dialect, inUtc, family === 'integer'),
      ...(label ? [portable(scope.dialect, label)] : []),
    ],
    read: ([stored, name]) => (label && stored != null ? { id: read(stored), label: name } : read(stored)),
  };
}

/** Several fields as one object. */
export function objectSelection(fields: readonly FieldSelection[]): Selection {
  return {
    selected: fields.flatMap(({ selected }) => selected),
    read(values) {
      let start = 0;
      return Object.fromEntries(
        fields.map(({ key, selected, read }) => [key, read(values.slice(start, (start += selected.length)))]),
      );
    },
  };
}

function fieldSelection(location: Location): Omit<FieldSelection, 'key'> {
  const { field, options } = location;
  const isDocument = field.many === true || field.kind === 'nested' || field.kind === 'record';
  if (isDocument && !options.join) return documentSelection(location);
  const items = field.kind === 'nested' ? itemsOf(location) : undefined;
  const values = items ? undefined : valuesOf(location, 'text');
  const own = values
    ? scalarSelection(location, values.value)
    : objectSelection(selectionsOf(items?.inner ?? location.scope).filter(({ list }) => !list));
  const { from, on } = items ?? values ?? {};
  if (!from || !on) return own;
  if (field.many) return { ...own, list: { from, on } };
  return {
    ...own,
    selected: own.selected.map((value) => sql`(SELECT ${value} FROM ${from} WHERE ${on} LIMIT 1)`),
  };
}

/** What to select for each field of a scope, but for those that only a hook knows. */
export function selectionsOf(scope: TableScope): FieldSelection[] {
  return Object.keys(scope.fields).flatMap((key) => {
    const location = locate(scope, key);
    const { where, name, expression, join } = location.options;
    return where && !(name ?? expression ?? join) ? [] : { key, ...fieldSelection(location) };
  });
}

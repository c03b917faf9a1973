// Takes a field's values out of a row: by its path, or by a name in a record.
import type { Field, FieldOptions } from '../types.js';
import { isWrapped } from './wrapped.js';

/** Takes one field's value out of a row. */
export type Reader = (row: unknown) => unknown;

type Row = Readonly<Record<string, unknown>>;

const INDEX = /^\d+$/;

/** A property of the row or a getter of its class, and never what every object inherits. */
function property(row: unknown, name: string): unknown {
  if (typeof row !== 'object' || row === null) return undefined;
  if (name in Object.prototype && !Object.hasOwn(row, name)) return undefined;
  return (row as Row)[name];
}

// A step into a list is taken in each of its items, so `items.sku` is the list of their SKUs.
function step(value: unknown, name: string): unknown {
  if (!Array.isArray(value) || INDEX.test(name)) return property(value, name);
  return value.flatMap((item) => property(item, name) ?? []);
}

/** Whether `row[path]` is all that it takes to read a path. */
export function isPlainPath(path: unknown): path is string {
  return typeof path === 'string' && !path.includes('.') && !(path in Object.prototype);
}

/** The reader of a field's `path`. A string is a property's name if the row has it, and else a dotted path. */
export function pathReader(path: NonNullable<FieldOptions['path']>): Reader {
  if (typeof path === 'function') return (row) => (row == null ? undefined : path(row));
  if (!path.includes('.')) return (row) => property(row, path);
  const names = path.split('.');
  return (row) => {
    const whole = property(row, path);
    return whole === undefined ? names.reduce(step, row) : whole;
  };
}

/** The values that a row holds for a field: the items of an array or a set, or else the one value. */
export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value instanceof Set ? [...value] : [value];
}

/** How many objects deep names are listed. It also ends the walk of an object that holds itself. */
const DEEPEST = 8;

/** Whether a value holds names: any object but a list, a date or a driver's wrapper of one value. */
function holdsNames(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && !!value && itemsOf(value)[0] === value && !isWrapped(value);
}

// The name was typed by a user, so nothing inherited may answer to it.
function own(holder: unknown, name: string): unknown {
  if (holder instanceof Map) return holder.get(name);
  return holdsNames(holder) && Object.hasOwn(holder, name) ? holder[name] : undefined;
}

/** Makes the reader of one name in a record: the whole name, or else a step at each dot. */
export function nameReader(name: string, { kind }: Field): (record: unknown) => unknown {
  const steps = name.split('.');
  return (record) => {
    const value = own(record, name) ?? steps.reduce(own, record);
    return kind !== 'custom' && holdsNames(value) ? undefined : value;
  };
}

/** The names that have a value in a record. Those of inner objects are dotted. */
export function namesIn(record: unknown, field: Field, depth = DEEPEST): string[] {
  if (!depth || !holdsNames(record)) return [];
  const entries: [unknown, unknown][] = record instanceof Map ? [...record] : Object.entries(record);
  return entries.flatMap(([name, value]) => {
    if (field.kind !== 'custom' && holdsNames(value))
      return namesIn(value, field, depth - 1).map((inner) => `${String(name)}.${inner}`);
    return itemsOf(value).some((item) => item != null) ? String(name) : [];
  });
}

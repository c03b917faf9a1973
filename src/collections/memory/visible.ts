// What someone may see of an array: the parts of a row that are fields, and a schema that quotes no row.
import { itemsOf, pathReader } from '../../schema/rows/paths.js';
import { toText } from '../../schema/rows/values.js';
import type { Field, Fields, Schema } from '../../schema/types.js';

type Holder = Record<string, unknown>;

/** Sets a property by definition, so that `__proto__` is a name like any other. */
function put(holder: Holder, name: string, value: unknown): void {
  Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true });
}

function putAtPath(holder: Holder, [name = '', ...rest]: readonly string[], value: unknown): void {
  if (rest.length === 0) return put(holder, name, value);
  const inner = Object.hasOwn(holder, name) ? holder[name] : undefined;
  if (typeof inner !== 'object' || inner === null) put(holder, name, {});
  putAtPath(holder[name] as Holder, rest, value);
}

/** Makes the function that copies a field's value, without anything else that an object in its place holds. */
function valueCopier(field: Field): (value: unknown) => unknown {
  if (field.kind === 'custom') return (value) => value;
  if (field.kind === 'record') return (value) => (value instanceof Map ? Object.fromEntries(value) : value);
  const copy =
    field.kind === 'nested'
      ? rowCopier(field.fields)
      : (item: unknown) => (typeof item !== 'object' || item instanceof Date ? item : toText(item));
  const copyItem = (item: unknown): unknown => (item == null ? item : copy(item));
  return (value) =>
    Array.isArray(value) || value instanceof Set ? itemsOf(value).map(copyItem) : copyItem(value);
}

/**
 * Makes the function that copies a row's fields and some further properties, and nothing else. A value stays at its
 * `path`, or goes under its key if that is a function.
 */
export function rowCopier(fields: Fields, properties: readonly string[] = []): (row: unknown) => Holder {
  const parts = [
    ...properties.map((name) => ({ path: name, read: pathReader(name), copy: (value: unknown) => value })),
    ...Object.entries(fields).map(([key, field]) => {
      const { path = key } = field;
      return {
        path: typeof path === 'string' ? path : key,
        read: pathReader(path),
        copy: valueCopier(field),
      };
    }),
  ];
  return (row) => {
    const copied: Holder = {};
    for (const { path, read, copy } of parts) {
      try {
        const value = copy(read(row));
        if (value !== undefined) putAtPath(copied, path in Object(row) ? [path] : path.split('.'), value);
      } catch {
        // A getter or a `path` that throws gives a missing value, as it does in a search.
      }
    }
    return copied;
  };
}

function withoutRowValues(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).map(([key, field]) => {
      if (field.kind === 'record') return [key, field];
      const isCounted =
        Array.isArray(field.values) && field.values.some((option) => option.count !== undefined);
      const inner = field.kind === 'nested' && { fields: withoutRowValues(field.fields) };
      // The key of the strays stays, so that omitting a field omits them too.
      const strays = field.strays && { strays: { ...field.strays, values: [] } };
      return [key, { ...field, ...inner, ...strays, ...(isCounted && { values: undefined }) }];
    }),
  );
}

/** A schema less the values that `inferSchema` lists, which come from every scope's rows. */
export function impersonal<S extends Schema>(schema: S): S {
  return { ...schema, fields: withoutRowValues(schema.fields) };
}

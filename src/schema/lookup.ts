import { recordKeyOf } from '../query/open-key.js';
import type { Field, Fields, RecordField, ValueList, ValueOption } from './types.js';

/**
 * Cuts an open key such as `tags.region` into the record's key, the record and the name. The name is a user's text.
 * There is nothing for a declared key.
 */
export function recordAt(
  fields: Fields,
  openKey: string,
): { key: string; field: RecordField; name: string } | undefined {
  const key = recordKeyOf(fields, openKey);
  return key ? { key, field: fields[key] as RecordField, name: openKey.slice(key.length + 1) } : undefined;
}

/** The field declared under exactly this key, or that of a record's values. Never reaches the prototype. */
export function fieldAt(fields: Fields, key: string): Field | undefined {
  return Object.hasOwn(fields, key) ? fields[key] : recordAt(fields, key)?.field.of;
}

/** The keys that free text looks in: those marked `searched`, or else the text fields. */
export function searchedKeys(fields: Fields): string[] {
  const entries = Object.entries(fields);
  const marked = entries.filter(([, field]) => 'searched' in field && field.searched);
  const searched =
    marked.length > 0
      ? marked
      : entries.filter(([, field]) => field.kind === 'text' && field.searched !== false);
  return searched.map(([key]) => key);
}

/** A list of values in its long form, each value as text. One from a server may hold nulls, also as labels. */
export function toOptions(values: ValueList): ValueOption[] {
  return values.flatMap((item): ValueOption | [] => {
    if (item == null) return [];
    if (typeof item !== 'object') return { value: String(item) };
    const { value, label, description, ...rest } = item;
    return {
      value: String(value),
      ...(typeof label === 'string' && { label }),
      ...(typeof description === 'string' && { description }),
      ...rest,
    };
  });
}

/** An enum's choices, or another field's `values` unless they are loaded. */
export function listedOptions(field: Field | undefined): readonly ValueOption[] {
  if (field?.kind === 'enum') return toOptions(field.choices);
  return field?.values && typeof field.values !== 'function' ? toOptions(field.values) : [];
}

import type { Field, NumberField, ValueOption } from '../types.js';

/** `42`, `u_7f3a` or a UUID. Words and addresses can be read as they stand. */
const LIKE_AN_ID = /^(?=.*\d)[\w-]+$/;

/** Whether a value of a field is an id, which means little to a reader. */
function isId(field: Field | undefined, value: string): boolean {
  if (!field) return false;
  return field.ids ?? (field.kind !== 'date' && !(field as NumberField).unit && LIKE_AN_ID.test(value));
}

/** What is shown in place of an id. A label that only respells its value, as "PG-13" does `pg13`, is no name. */
export function nameIn(field: Field | undefined, { value, label }: ValueOption): string | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');
  return label && isId(field, value) && letters(String(label)) !== letters(value) ? String(label) : undefined;
}

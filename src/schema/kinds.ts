import { compose, fold, foldLoosely } from './fold.js';
import type { Field, KeywordField, TextField } from './types.js';

/** What tables of kinds are keyed by. Adding a kind makes `tsc` ask for its entry in each. */
export type FieldKind = Field['kind'];

/** Each kind's field. */
export type FieldOfKind = { [F in Field as F['kind']]: F };

const ORDERED_KINDS: readonly FieldKind[] = ['ip', 'number', 'date', 'custom'];

/** Whether a field holds any text, so that `contains`, wildcards and regexes apply. */
export function isTextual(field: Field | undefined): field is TextField | KeywordField {
  return field?.kind === 'text' || field?.kind === 'keyword';
}

/** Whether a field's values can be compared with `<` and `>`. */
export function isOrdered(field: Field): boolean {
  return 'ordered' in field ? field.ordered === true : ORDERED_KINDS.includes(field.kind);
}

/** Whether a field's values are numbers: it is a number, or an enum of them. */
export function holdsNumbers(field: Field): boolean {
  return field.kind === 'number' || (field.kind === 'enum' && typeof field.choices[0]?.value === 'number');
}

/** Whether letter case counts in a field. */
export function isCaseSensitive(field: Field | undefined): boolean {
  return (field as TextField | undefined)?.caseSensitive === true;
}

/** The function that gives the form in which a field's text is compared. */
export function foldOf(field: Field | undefined): (text: string) => string {
  return isCaseSensitive(field) ? compose : (field as TextField | undefined)?.loose ? foldLoosely : fold;
}

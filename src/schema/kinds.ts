import type { Test, TextNode } from '../query/types.js';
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

/** What typed text is compared with: a whole value, a part of one (`contains` or a wildcard), or free text. */
export type Comparison = 'whole' | 'part' | 'free-text';

/** The comparison that a clause makes. */
export function comparisonOf(clause: TextNode | Test): Comparison {
  if (!('op' in clause)) return 'free-text';
  return clause.op === 'contains' || clause.op === 'wildcard' ? 'part' : 'whole';
}

/** Whether a comparison ignores accents, width, and the kind of apostrophe and space. With no field, it is of text. */
export function ignoresAccents(field: Field | undefined, comparison: Comparison): boolean {
  if (field && (!isTextual(field) || field.caseSensitive)) return false;
  return field?.loose ?? (comparison === 'free-text' || (comparison === 'part' && field?.kind !== 'keyword'));
}

/** The function that gives the form in which a field's text is compared. */
export function foldOf(field: Field | undefined, comparison: Comparison = 'whole'): (text: string) => string {
  if (isCaseSensitive(field)) return compose;
  // An enum is `loose` in what may be typed for it.
  const isLoose = field?.kind === 'enum' ? field.loose : ignoresAccents(field, comparison);
  return isLoose ? foldLoosely : fold;
}

import { fold, foldLoosely } from '../fold.js';
import { cached } from '../keys.js';
import { foldOf } from '../kinds.js';
import { toOptions } from '../lookup.js';
import { nearestAmong, type NearestFinder } from '../nearest.js';
import type { Field, NumberField, ValueList, ValueLoader, ValueOption, ValueRequest } from '../types.js';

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

/** A loader that needs no server, and so no debouncing. */
type InstantLoader = ((request: ValueRequest) => ValueList) & { instant: true };

export function isInstant(loader: ValueLoader): loader is InstantLoader {
  return (loader as Partial<InstantLoader>).instant === true;
}

type Listed = ValueOption<string | number>;

/** The values that a field lists, by the ways to type them. */
export interface Listing {
  /** Whether a text is one of the values as it stands. */
  has(text: string): boolean;
  /** The values that a text is the label of. A text that is itself a value is the label of none. */
  labelled(text: string): readonly Listed['value'][] | undefined;
  /** Whether a word stands in a value or label of several words. */
  hasWord(word: string): boolean;
  /** The length of the longest value or label. */
  longest: number;
}

const WORD = /[\p{L}\p{M}\p{N}]+/gu;

function labelKey(text: string): string {
  return foldLoosely(text).replace(/[\s_-]+/g, ' ');
}

function build(list: ValueList<string | number>, toKey: (text: string) => string): Listing {
  const values = new Set<string>();
  const labels = new Map<string, Listed['value'][]>();
  const words = new Set<string>();
  let longest = 0;
  for (const item of list) {
    const { value, label }: Listed = typeof item === 'object' ? item : { value: item };
    values.add(toKey(String(value)));
    if (label) {
      const key = labelKey(String(label));
      if (!labels.get(key)?.push(value)) labels.set(key, [value]);
    }
    for (const name of [String(value), String(label ?? '')]) {
      longest = Math.max(longest, name.length);
      if (/[\s_-]/.test(name)) for (const word of foldLoosely(name).match(WORD) ?? []) words.add(word);
    }
  }
  const has = (text: string): boolean => values.has(toKey(text));
  return {
    has,
    labelled: (text) => (labels.size === 0 || has(text) ? undefined : labels.get(labelKey(text))),
    hasWord(word) {
      if (words.size === 0) return false;
      // The `&` of `Birch & Co` has no letters to look up.
      const [first] = foldLoosely(word).match(WORD) ?? [];
      return first === undefined || words.has(first);
    },
    longest,
  };
}

/** An enum's choices, a record's names, or the `values` of another field, unless they are loaded. */
function listOf(field: Field): ValueList<string | number> | undefined {
  const list = field.kind === 'enum' ? field.choices : field.kind === 'record' ? field.names : field.values;
  return typeof list === 'object' ? list : undefined;
}

/** What a field lists as its values. */
export const listingOf: (field: Field) => Listing | undefined = /* @__PURE__ */ cached((field: Field) => {
  const list = field.kind === 'record' ? undefined : listOf(field);
  return list && build(list, foldOf(field));
});

/** The names of an object's properties, such as the values of a shortcut. */
export const listingOfNames: (named: object) => Listing = /* @__PURE__ */ cached((named: object) =>
  build(Object.keys(named), fold),
);

/** What a field lists, as a message shows it: an id by its name. */
export interface ShownValues {
  values: readonly string[];
  names: readonly string[];
  hasNames: boolean;
  nearest: NearestFinder;
}

export const shownValuesOf: (field: Field) => ShownValues = /* @__PURE__ */ cached((field: Field) => {
  const options = toOptions(listOf(field) ?? []);
  const values = options.map(({ value }) => value);
  const names = options.map((option) => (field.kind !== 'record' && nameIn(field, option)) || option.value);
  const hasNames = names.some((name, index) => name !== values[index]);
  return { values, names, hasNames, nearest: nearestAmong(names) };
});

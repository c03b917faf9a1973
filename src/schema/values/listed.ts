import { fold, foldLoosely } from '../fold.js';
import { cached } from '../keys.js';
import { foldOf } from '../kinds.js';
import { toOptions } from '../lookup.js';
import { nearestAmong, type NearestFinder } from '../nearest.js';
import type { Field, ValueList, ValueOption } from '../types.js';
import { nameIn } from './ids.js';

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

// What the tokenizers need to know of a schema. `src/syntax/lexicon.ts` builds it.

/** How a syntax cuts a text into tokens. */
export interface GrammarRules {
  /** `,` `..` `-` `+` and `!` are syntax. Without them, a list is written `key:(a or b)`. */
  punctuation: boolean;
  /** Any plain word after an unquoted value joins it. */
  valuesTakeWords: boolean;
  /** It has `key:op:value`, `["key"]`, and `contains`, `is`, `exists` and `missing` after any key. */
  namedOperators: boolean;
  /** Lower-case `and`, `or` and `not` are words, except beside filters and groups. */
  softConnectives: boolean;
  /** With no schema, `key:{a b}` is nested, and not a choice of values. */
  anyKeyNests: boolean;
  /** Spaces may stand between any key and its colon. */
  spacedColon: boolean;
}

/** What the tokenizers know of a key. */
export interface KeyTraits {
  /** What its values are like. Not every text is a `typed` one, such as a number or a choice. */
  values: 'text' | 'keyword' | 'typed' | 'nested' | 'record' | 'shortcut' | 'sort';
  ordered: boolean;
  regex: boolean;
  sortable: boolean;
}

/** A set of keys to look for in a text: their lengths, longest first, and a membership test. */
export interface KeySet {
  lengths: readonly number[];
  has(name: string): boolean;
}

/** All that the shape of the tree depends on, besides the text. */
export interface Lexicon {
  rules: GrammarRules;
  hasSchema: boolean;
  /** `undefined` for a name that is no key. */
  traitsOf(name: string): KeyTraits | undefined;
  /** Whether this is probably a typo of a key. */
  isNearKey(name: string): boolean;
  /** The keys that would otherwise need quotes, such as `@timestamp`. */
  oddKeys: KeySet;
  /** The keys that any name may follow. */
  recordKeys: KeySet;
  /** Whether a field declares this operator. */
  isCustomOperator(name: string): boolean;
  /** Whether an unknown key takes its value with it, rather than being free text. */
  unknownKeysAreFilters: boolean;
}

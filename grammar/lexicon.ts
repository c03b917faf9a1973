// What the tokenizers need to know of a schema. `src/syntax/lexicon.ts` builds it.

/** What may follow a key. An `open` key is any key when there is no schema. */
export type KeyKind = 'plain' | 'regex' | 'nested' | 'open';

/** A set of keys to look for in a text: their lengths, longest first, and a membership test. */
export interface KeySet {
  lengths: readonly number[];
  has(name: string): boolean;
}

/** All that the shape of the tree depends on, besides the text. */
export interface Lexicon {
  /** Equal for lexicons that cut every text alike, which lets one reuse the other's tree. */
  id: string;
  syntax: 'search' | 'expression' | 'kql';
  /** `undefined` for a name that is no key. */
  keyKind(name: string): KeyKind | undefined;
  /** Whether this is a text field, where brackets and commas may be part of what is sought. */
  isText(name: string): boolean;
  /** Whether this is probably a typo of a key. */
  isNearKey(name: string): boolean;
  /** The keys that would otherwise need quotes, such as `@timestamp`. */
  oddKeys: KeySet;
  /** The keys that a dot and any name may follow. */
  recordKeys: KeySet;
  /** Whether this may stand in `key:name:value`. */
  isOperator(name: string): boolean;
  /** Whether an unknown key takes its value with it, rather than being free text. */
  unknownKeysAreFilters: boolean;
}

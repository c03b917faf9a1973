import type { Limits } from '../query/limits.js';
import type { Value } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import type { DiagnosticMessages } from './messages.js';
import type { Syntax } from './syntaxes.js';

export type { Limits, Syntax };

/** Forms that `false` turns off. */
export interface Allow {
  or?: boolean;
  not?: boolean;
  groups?: boolean;
  /** `key:a,b`. Follows `or` unless set. */
  lists?: boolean;
  /** Words and phrases with no key. */
  text?: boolean;
  /** `key:>5`, `key:1..5` and `key:[1 TO 5]`. */
  ranges?: boolean;
  /** `wor*` and `key:a*b`. `key:*` is not one. */
  wildcards?: boolean;
  /** Free text that needs the edges of words: `+word` and `wor*`. */
  wholeWords?: boolean;
  /** Brackets inside brackets, and `key:{…}` on a nested field. */
  nesting?: boolean;
}

/** What each `@name` stands for. One that is `null` or `undefined` is an error where it is used. */
export type Variables = Readonly<Record<string, Value | null | undefined>>;

/** How a text is read. */
export interface ParseOptions<S extends Schema = Schema> {
  /** The fields that can be searched. Without one, every key is a filter and values are strings. */
  schema?: S;
  /** `search` (the default) is like Gmail, `expression` like GitHub, `kql` like Kibana. */
  syntax?: Syntax;
  /** What relative dates count from. The time of parsing by default. */
  now?: Date | number;
  /** The IANA zone that dates are read in. The system's by default. */
  timeZone?: string;
  /** The user's language, such as `de-CH`. It gives `dateOrder` and `decimalMark`, unless those are set. */
  locale?: string;
  /** Decides `03/04/2024`, which is otherwise an error. */
  dateOrder?: 'mdy' | 'dmy';
  /** The mark that users write in `1.5`. A point by default. */
  decimalMark?: '.' | ',';
  /**
   * What a bare colon means for each field that takes this operator: `eq`, `contains` or a custom operator's name.
   * By default it is `contains` on text and `eq` on the rest.
   */
  defaultOperator?: 'eq' | 'contains' | (string & {});
  /** Words, phrases and exclusions match whole words only, so that `-car` keeps "carnivore". */
  wholeWords?: boolean;
  /** Whether a key that the schema lacks is free text with a warning (the default) or an error. */
  unknownKeys?: 'text' | 'error';
  /** With `{ me: 42 }`, the text `assignee:@me` means `assignee:42`. */
  variables?: Variables;
  /** Turns off forms such as OR, negation or free text. */
  allow?: Allow;
  /** Bounds on the text's length, depth and number of clauses. */
  limits?: Limits;
  /** Replacements for the English diagnostics. */
  messages?: Partial<DiagnosticMessages>;
}

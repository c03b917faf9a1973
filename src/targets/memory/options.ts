import type { LenientOption } from '../../query/source.js';
import type { Query, Span, Value } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import type { ParseOptions } from '../../syntax/options.js';

/** Compiles the pattern of a regex filter. `querybar/regex` exports one that runs in linear time. */
export type RegexEngine = (
  pattern: string,
  options: { ignoreCase: boolean },
) => {
  /** Whether the pattern matches anywhere in the text. */
  test(text: string): boolean;
  /** Where it matches. */
  ranges(text: string): Span[];
};

/** A row's value that could not be read. */
export interface UnreadableValue {
  /** The field's key, dotted if nested. */
  key: string;
  /** The value, or the row if taking the value out of it threw. */
  value: unknown;
  /**
   * It counts as missing, except for an `ambiguous-number`: a text like `1.500` in a column that has both
   * decimal marks, which is read with the commoner until `decimalMark` is set.
   */
  reason: 'invalid' | 'ambiguous-date' | 'ambiguous-number' | 'threw';
  /** What a getter, a `path` or another of the app's functions threw. */
  error?: unknown;
}

// Taken from methods, so that callers may annotate the parameters with their own narrower types.
interface Callbacks {
  operator(rowValue: unknown, queryValue: Value, key: string): boolean;
  compare(first: unknown, second: unknown): number;
}

/** How rows are searched. The options of `parse` apply to a query given as text, and to dates and numbers in rows. */
export interface FilterOptions<S extends Schema = Schema> extends ParseOptions<S>, LenientOption {
  /** Runs regex filters: `import { regex } from 'querybar/regex'`. */
  regex?: RegexEngine;
  /** The custom operators, by name. One is called for each value that a row has, and never for a missing one. */
  operators?: Readonly<Record<string, Callbacks['operator']>>;
  /** The order of each custom field's values, by key, as `Array.prototype.sort` takes it. */
  compare?: Readonly<Record<string, Callbacks['compare']>>;
  /** Hears of each unreadable value that is met, in place of the console's warnings. It may throw to stop the search. */
  onUnreadable?: (unreadable: UnreadableValue) => void;
}

/** A query, or the text of one. The schema option alone decides the types. */
export type QueryInput<S extends Schema> = NoInfer<Query<S>> | Query | string;

/** A test of a row, or of one of its values. One that met an error fails with `undefined`. */
export type Predicate<T = unknown> = (subject: T) => boolean | undefined;

/** The caller's function of this name. Never reaches the prototype, whatever the name. */
export function callbackNamed<T>(
  callbacks: Readonly<Record<string, T>> | undefined,
  name: string,
): T | undefined {
  return callbacks && Object.hasOwn(callbacks, name) ? callbacks[name] : undefined;
}

import type { ParseOptions } from '../options.js';

/** How a query is written: the options that the output will be parsed with, and two more. */
export interface StringifyOptions extends ParseOptions {
  /** Lets dates be written as days in this IANA zone. Without it they are instants, which read the same anywhere. */
  timeZone?: string;
  /** Writes `@ann` for `user:ann` where the field has a sigil. */
  sigils?: boolean;
  /** Leaves out the clauses that have an error, so that a faulty query gives a valid text. */
  lenient?: boolean;
}

import type { Schema } from '../../schema/types.js';
import type { Syntax, Variables } from '../options.js';

/** How a query is written. Parse the output with the same options. */
export interface StringifyOptions {
  /** The schema that the query was made with. */
  schema?: Schema;
  /** `search` by default. */
  syntax?: Syntax;
  /** Lets dates be written as days in this IANA zone. Without it they are instants, which read the same anywhere. */
  timeZone?: string;
  /** The mark to write in `1.5`. A point by default. */
  decimalMark?: '.' | ',';
  /** Those that the output will be read with, so that a value which looks like one is quoted. */
  variables?: Variables;
  /** Writes `@ann` for `user:ann` where the field has a sigil. */
  sigils?: boolean;
}

import { exampleSource } from './examples.js';
import { fixSource } from './fixes.js';
import { keySource } from './keys.js';
import { nameSource } from './names.js';
import { operatorSource } from './operators.js';
import type { SuggestionSource } from './source.js';
import { typedNameSource, valueSource } from './values.js';
import { wordValueSource } from './word-values.js';

/** The sources that need only the schema, in the order of their rows. */
export const SCHEMA_SOURCES: readonly SuggestionSource[] = [
  valueSource,
  exampleSource,
  operatorSource,
  keySource,
  nameSource,
  wordValueSource,
  // The parser's error about a name would only say that it is no number.
  (context, earlier) => typedNameSource(context, earlier) ?? fixSource(context, earlier),
];

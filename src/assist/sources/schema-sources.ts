import { chipAt } from '../caret/term-edges.js';
import { withNames } from '../values/names.js';
import { faultSource } from './faults.js';
import { keySource, nameSource } from './keys.js';
import type { SuggestionSource } from './source.js';
import { exampleSource, operatorSource, valueSource } from './values.js';
import { wordValueSource } from './word-values.js';

/** The sources that need only the schema, in the order of their rows. */
export const SCHEMA_SOURCES: readonly SuggestionSource[] = [
  valueSource,
  exampleSource,
  operatorSource,
  keySource,
  nameSource,
  wordValueSource,
  faultSource,
];

/** The way to the menu of the chip at the caret. It would be noise while typing. */
export const chipSource: SuggestionSource = ({ analysis, messages, position, occasion, inquiry }) => {
  const chip = occasion === 'explicit' ? chipAt(analysis, position) : undefined;
  if (!chip) return undefined;
  const label = messages.edit(withNames(analysis, inquiry.store.names, chip));
  return { suggestions: [{ id: 'menu', kind: 'action', action: 'menu', label }] };
};

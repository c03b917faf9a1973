import { chipAt } from '../caret/term-edges.js';
import { withNames } from '../values/names.js';
import type { SuggestionSource } from './source.js';

/** The way to the menu of the chip at the caret. It would be noise while typing. */
export const chipSource: SuggestionSource = ({ analysis, messages, position, occasion, inquiry }) => {
  const chip = occasion === 'explicit' ? chipAt(analysis, position) : undefined;
  if (!chip) return undefined;
  const label = messages.edit(withNames(analysis, inquiry.store.names, chip));
  return { suggestions: [{ id: 'menu', kind: 'action', action: 'menu', label }] };
};

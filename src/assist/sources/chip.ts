import { chipAt } from '../caret/term-edges.js';
import { withNames } from '../names/names.js';
import type { SuggestionSource } from './source.js';

/** The way to the menu of the chip at the caret. It would be noise while typing. */
export const chipSource: SuggestionSource = ({ analysis, messages, position, occasion }) => {
  const chip = occasion === 'explicit' ? chipAt(analysis, position) : undefined;
  if (!chip) return undefined;
  const label = messages.edit(withNames(analysis, chip));
  return { suggestions: [{ id: 'menu', kind: 'action', action: 'menu', label }] };
};

import { isComparison } from '../../syntax/reading/condition.js';
import { resolveRelative } from '../choices/date-presets.js';
import { examplesOf, valueEditorOf } from '../choices/kinds.js';
import { matchOptions } from '../choices/options.js';
import type { SuggestionSource } from './source.js';
import { replaceValue, type Suggestion } from './suggestion.js';

/** What a field's kind has ready: date presets and the way to the calendar, amounts with units, networks. */
export const exampleSource: SuggestionSource = ({ analysis, messages, locale, caret, occasion }) => {
  if (caret?.kind !== 'value' || caret.head.target.type !== 'field') return undefined;
  const { field } = caret.head.target;
  const isDate = valueEditorOf(field) === 'date';
  // An app's own values say more than examples do.
  if (field?.values && !isDate) return undefined;
  const { typed } = caret;
  const { clock } = analysis.settings;
  const isBound = isComparison(caret.head.operator.op) || caret.filter?.shape === 'range';
  // `between` is an operator only before a number or a date in figures.
  const needsFigures = /between\s+$/i.test(analysis.text.slice(caret.clause.from, caret.from));
  const examples = examplesOf(field, { typed, isBound, clock, messages, locale }).filter(
    ({ value }) => !needsFigures || /^\d/.test(value),
  );
  const keep = occasion === 'explicit' || !isDate ? 'all' : 'close';
  const suggestions = matchOptions(examples, typed, keep, examples.length).best.map(
    ({ option: { value, label = value, description }, matches }): Suggestion => ({
      ...{ id: `example ${value}`, kind: 'value', label, matches, description },
      completion: replaceValue(analysis, caret, value),
    }),
  );
  if (!isDate) return { suggestions };
  const date = resolveRelative(typed, clock, locale, isBound);
  return {
    suggestions: [
      { id: 'calendar', kind: 'action', action: 'calendar', label: messages.pickDate },
      ...suggestions,
    ],
    notes: date ? [{ kind: 'date', text: messages.resolvesTo(typed, date) }] : [],
  };
};

import { operatorChoices } from '../choices/operator-choices.js';
import type { SuggestionSource } from './source.js';
import { finishing, replacing, type Completion, type Suggestion } from './suggestion.js';

/** The operators that suit the field, right after `key:`. */
export const operatorSource: SuggestionSource = ({ analysis, messages, caret }) => {
  if (caret?.kind !== 'value') return undefined;
  const { text, settings } = analysis;
  const { filter, head } = caret;
  const isBare =
    filter?.form === 'keyed' && filter.value.from === filter.value.to && head.operator.op === 'match';
  if (!isBare || head.target.type !== 'field') return undefined;
  const row = (label: string, description: string, completion: Completion, continues = true): Suggestion => ({
    ...{ id: `operator ${label}`, kind: 'operator', label, description, completion, continues },
    name: messages.operatorName(description, label),
    group: messages.operators,
  });
  const choices = operatorChoices(head.target, settings, messages).slice(1);
  const rows = choices.map(({ symbol, label }) => row(symbol, label, replacing(caret, symbol)));
  if (head.target.field?.kind === 'nested')
    rows.push(row('{…}', messages.operatorNested, replacing(caret, '{}', 1)));
  return { suggestions: [...rows, row('*', messages.operatorExists, finishing(text, caret, '*'), false)] };
};

import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Operator } from '../../../grammar/operators.js';
import type { Clause, FilterOutline } from '../../syntax/outline.js';
import { writeCondition } from '../../syntax/printing/condition.js';
import { isComparison } from '../../syntax/reading/condition.js';
import { variableIn } from '../../syntax/reading/atoms.js';
import { chipAt } from '../caret/term-edges.js';
import { operatorChoices, type OperatorChoice } from '../choices/kinds.js';
import { applyEdit } from '../sources/suggestion.js';
import type { BarMessages } from '../wording/messages.js';
import { removeClause, toggleNegation } from './clause-edits.js';

/** One item of a chip's menu. */
export interface ChipAction {
  kind: 'operator' | 'negate' | 'value' | 'remove';
  label: string;
  symbol?: string;
  checked?: boolean;
  /** The whole text afterwards. Changing the value only opens the list, and has none. */
  text?: string;
}

function errorCount({ query }: Analysis): number {
  return query.diagnostics.filter(({ severity }) => severity === 'error').length;
}

function isSame(first: Operator, second: Operator): boolean {
  return first.op === second.op && first.negated === second.negated && first.name === second.name;
}

/**
 * The text with another operator and the same values. They are quoted where their commas would change their meaning,
 * as that of `>1,000` does after a colon. A regex can't keep those of a list at all.
 */
function withOperator(
  { text, settings }: Analysis,
  filter: FilterOutline,
  { symbol, operator }: OperatorChoice,
): Analysis | undefined {
  const { key, value, target } = filter;
  const textsOf = (one: FilterOutline | undefined): string =>
    JSON.stringify(one?.values.map(({ text }) => text));
  const values = filter.values.map((one) => {
    const source = text.slice(one.from, one.to);
    return variableIn(source, settings) ? { source } : one.text;
  });
  const head = `${text.slice(key.from, key.to)}:${symbol}`;
  const { valueText } = writeCondition({ target, ...operator, values }, settings, { head });
  return [text.slice(value.from, value.to), valueText]
    .map((insert) =>
      analyze(applyEdit(text, { from: key.from, to: value.to, insert: head + insert }), settings),
    )
    .find((edited) => textsOf(chipAt(edited, key.to)?.filter) === textsOf(filter));
}

function operatorActions(analysis: Analysis, { filter }: Clause, messages: BarMessages): ChipAction[] {
  if (filter?.form !== 'keyed' || filter.shape !== 'list' || filter.operator.op === 'exists') return [];
  const choices = operatorChoices(filter.target, analysis.settings, messages);
  // `rating:=7` and `title:contains:a` say what the colon says, and have no choice of their own.
  const current = choices.find(({ operator }) => isSame(operator, filter.operator)) ?? choices[0];
  const actions = choices.flatMap((choice): ChipAction[] => {
    const { symbol, label } = choice;
    const checked = choice === current;
    // "More than 7, 8" is nothing that anyone means.
    if (!checked && filter.values.length > 1 && isComparison(choice.operator.op)) return [];
    const edited = checked ? analysis : withOperator(analysis, filter, choice);
    if (!edited || errorCount(edited) > errorCount(analysis)) return [];
    return [{ kind: 'operator', label, symbol: symbol || ':', checked, text: edited.text }];
  });
  return actions.length > 1 ? actions : [];
}

/** What a chip's menu offers. */
export function chipActions(analysis: Analysis, clause: Clause, messages: BarMessages): ChipAction[] {
  const { filter, negated } = clause;
  const actions = operatorActions(analysis, clause, messages);
  const own = filter?.target.type === 'field' ? filter.target.field?.allow : undefined;
  if (filter?.target.type !== 'sort' && (negated || (analysis.settings.allow.not && own?.not !== false))) {
    const text = toggleNegation(analysis, clause);
    const checked = negated !== filter?.operator.negated;
    actions.push({ kind: 'negate', label: messages.exclude, checked, text });
  }
  if (filter?.form !== 'flag' && filter?.operator.op !== 'exists')
    actions.push({ kind: 'value', label: messages.changeValue });
  return [...actions, { kind: 'remove', label: messages.removeFilter, text: removeClause(analysis, clause) }];
}

import type { KeyTarget } from '../../schema/keys.js';
import { COLON, readOperator, type Operator } from '../../syntax/operators.js';
import { isComparison, takesOperator } from '../../syntax/reading/condition.js';
import type { Settings } from '../../syntax/settings.js';
import type { BarMessages } from '../wording/messages.js';
import { operatorNamesOf } from './kinds.js';

/** An operator that suits a field. */
export interface OperatorChoice {
  /** What follows the colon. Empty for the colon alone. */
  symbol: string;
  operator: Operator;
  /** Its name in words. */
  label: string;
}

/** The operators that a key takes in this syntax, the plain colon first. */
export function operatorChoices(
  target: KeyTarget,
  { rules, allow }: Settings,
  say: BarMessages,
): OperatorChoice[] {
  if (target.type !== 'field' || target.op) return [];
  const { field } = target;
  const named = operatorNamesOf(field).map(([symbol, name]) => [symbol, say[name]] as const);
  const custom = rules.namedOperators ? (field?.operators ?? []) : [];
  return [...named, ...custom.map((name) => [`${name}:`, name] as const)].flatMap(([symbol, label]) => {
    const operator = symbol ? readOperator(symbol) : COLON;
    const isAllowed = operator.negated
      ? allow.not && field?.allow?.not !== false && rules.punctuation
      : !isComparison(operator.op) || (allow.ranges && field?.allow?.ranges !== false);
    return isAllowed && takesOperator(field, operator) ? [{ symbol, operator, label }] : [];
  });
}

import { operatorNamesOf } from '../../../assist/choices/kinds.js';
import { valuesOf } from '../../../assist/choices/listed-values.js';
import { operatorChoices } from '../../../assist/choices/operator-choices.js';
import type { KeyTarget } from '../../../schema/keys.js';
import type { Operator } from '../../../syntax/operators.js';
import type { Settings } from '../../../syntax/settings.js';
import { canList } from '../chips.js';
import { controlOf, fieldOf } from '../chosen-values.js';
import type { Wording } from '../wording.js';
import { editorWords } from './messages.js';

/** An operator as a person picks it: with its negation, "between" and "has no value" as choices of their own. */
export interface Operation {
  /** The same for the same operation on any key. */
  id: string;
  label: string;
  op: Operator['op'] | 'between';
  /** What follows the colon. */
  symbol: string;
  negated: boolean;
  /** How many values it takes. */
  takes: 'none' | 'one' | 'two' | 'several';
}

/** Whether filters on this key may be negated. */
export function canNegate(target: KeyTarget, { allow }: Settings): boolean {
  return allow.not && fieldOf(target)?.allow?.not !== false;
}

/** Whether values that aren't listed can be searched for. */
export function takesAnyValue(target: KeyTarget): boolean {
  return controlOf(target) !== 'choices';
}

/** Whether a plain colon finds a value anywhere in the field, so that a row can meet several such filters. */
export function containsText(target: KeyTarget): boolean {
  return operatorNamesOf(fieldOf(target))[0]?.[1] === 'operatorContains';
}

/** How the values of an operation are given: from a list, from a calendar, or typed. */
export function editorOf(target: KeyTarget, { op }: Operation, { bar }: Wording): 'list' | 'date' | 'typed' {
  if (op === 'regex') return 'typed';
  if (controlOf(target) === 'date') return 'date';
  return valuesOf(target, bar) ? 'list' : 'typed';
}

/** What can be asked of a key under these settings, the most usual first. Never empty. */
export function operationsOf(
  target: KeyTarget,
  settings: Settings,
  wording: Wording,
): [Operation, ...Operation[]] {
  const { bar } = wording;
  const words = editorWords(wording);
  const control = controlOf(target);
  // A calendar picks one date, and "yes or no" is no filter.
  const takesOne = control === 'date' || fieldOf(target)?.kind === 'boolean' || !canList(target, settings);
  const several = takesOne ? 'one' : 'several';
  const all: Operation[] = [];
  function offer(
    op: Operation['op'],
    symbol: string,
    takes: Operation['takes'],
    label: string,
    opposite?: string,
  ): void {
    const id = op === 'custom' ? symbol : op;
    all.push({ id, op, symbol, takes, label, negated: false });
    if (opposite && canNegate(target, settings))
      all.push({ id: `not ${id}`, op, symbol, takes, label: opposite, negated: true });
  }

  if (target.type !== 'field') {
    offer('match', '', several, words.anyOf, words.noneOf);
  } else if (target.op) {
    // A shortcut such as `after` brings its operator, and is written with the colon alone.
    const choices = operatorChoices({ ...target, op: undefined }, settings, bar);
    const label = choices.find(({ symbol }) => symbol === target.op)?.label;
    offer('match', '', 'one', label ?? (target.op === '!=' ? bar.operatorNot : bar.operatorMatch));
  } else {
    const choices = control === 'none' ? [] : operatorChoices(target, settings, bar);
    const opposites: Partial<Record<Operation['op'], string>> = {
      match: containsText(target)
        ? words.notContains
        : control === 'date'
          ? bar.operatorNotOn
          : bar.operatorNot,
      eq: words.notExactly,
      regex: words.notRegex,
    };
    for (const { symbol, label, operator } of choices) {
      const { op, negated } = operator;
      if (negated || op === 'exists') continue;
      offer(op, symbol, op === 'match' || op === 'eq' ? several : 'one', label, opposites[op]);
      if (op === 'lte') offer('between', '', 'two', words.inRange);
    }
    offer('exists', '', 'none', bar.operatorExists, words.missing);
  }
  return all as [Operation, ...Operation[]];
}

// What can be asked of a key, and which editor gives the values for it.

import type { ResolvedKey } from '../../schema/keys.js';
import type { Field, ValueList, ValueLoader } from '../../schema/types.js';
import { canList, type Condition } from '../../syntax/printing/condition.js';
import type { Settings } from '../../syntax/settings.js';
import {
  operatorChoices,
  operatorNamesOf,
  valueEditorOf,
  valuesOf,
  type ValueEditor,
} from '../choices/kinds.js';
import type { EditorContext } from './context.js';

/** An operator as a person picks it: with its negation, "between" and "has no value" as choices of their own. */
export interface Operation extends Pick<Condition, 'op' | 'name'> {
  /** The same for the same operation on any key. */
  id: string;
  label: string;
  negated: boolean;
  /** How many values it takes. */
  takes: 'none' | 'one' | 'two' | 'several';
}

/** How values are given: ticked in a list, picked as one date, or put in one or two fields. */
export type EditorKind = 'list' | 'date' | 'fields';

/** The field that a key tests, if it is not a shortcut for queries. */
export function fieldOf(target: ResolvedKey): Field | undefined {
  return target.type === 'field' ? target.field : undefined;
}

/** The control that a key's values need. Those of a shortcut such as `is` are a closed list. */
export function controlOf(target: ResolvedKey): ValueEditor {
  return target.type === 'field' ? valueEditorOf(target.field) : 'choices';
}

/** Whether filters on this key may be negated. */
export function canNegate(target: ResolvedKey, { allow }: Settings): boolean {
  return allow.not && fieldOf(target)?.allow?.not !== false;
}

/** Whether a filter on this key may be a comparison or a range. */
export function canCompare(target: ResolvedKey, { allow }: Settings): boolean {
  return allow.ranges && fieldOf(target)?.allow?.ranges !== false;
}

/** Whether a plain colon finds a value anywhere in the field, so that a row can meet several such filters. */
export function containsText(target: ResolvedKey): boolean {
  return operatorNamesOf(fieldOf(target))[0]?.[1] === 'operatorContains';
}

/** The values to offer for a key, with a boolean's as "Yes" and "No". */
export function choicesOf(
  target: ResolvedKey,
  { bar }: Pick<EditorContext, 'bar'>,
): ValueList | ValueLoader | undefined {
  const field = fieldOf(target);
  if (field?.kind !== 'boolean' || field.values) return valuesOf(target, bar);
  return [
    { value: 'true', label: bar.yes },
    { value: 'false', label: bar.no },
  ];
}

/** The editor for a condition's values. */
export function editorKindOf({ target, op, values }: Condition, context: EditorContext): EditorKind {
  const control = controlOf(target);
  if (op === 'regex' || (op === 'between' && (control === 'date' || control === 'number'))) return 'fields';
  if (control === 'date') return 'date';
  // `from:a,b` needs a list even on a field that suggests nothing.
  return choicesOf(target, context) || (op !== 'between' && values.length > 1) ? 'list' : 'fields';
}

/** The id of a condition's operation. */
export function operationId({ op, name, negated }: Pick<Condition, 'op' | 'name' | 'negated'>): string {
  return (negated ? 'not ' : '') + (op === 'custom' ? `${name}:` : op);
}

/** What can be asked of a key under these settings, the most usual first. Never empty. */
export function operationsOf(target: ResolvedKey, context: EditorContext): [Operation, ...Operation[]] {
  const { settings, bar, words } = context;
  const control = controlOf(target);
  // "Yes or no" is no filter.
  const several = fieldOf(target)?.kind === 'boolean' || !canList(target, settings) ? 'one' : 'several';
  const all: Operation[] = [];
  function offer(operation: Omit<Operation, 'id' | 'negated'>, opposite?: string): void {
    const offered = [{ ...operation, negated: false }];
    if (opposite && canNegate(target, settings))
      offered.push({ ...operation, label: opposite, negated: true });
    all.push(...offered.map((one) => ({ ...one, id: operationId(one) })));
  }

  if (target.type !== 'field') {
    offer({ op: 'match', takes: several, label: words.anyOf }, words.noneOf);
  } else if (target.op) {
    // A shortcut such as `after` brings its operator, and is written with the colon alone.
    const choices = operatorChoices({ ...target, op: undefined }, settings, bar);
    const own = choices.find(({ symbol }) => symbol === target.op)?.label;
    offer({
      op: 'match',
      takes: 'one',
      label: own ?? (target.op === '!=' ? bar.operatorNot : bar.operatorMatch),
    });
  } else {
    const isNot = control === 'date' ? bar.operatorNotOn : bar.operatorNot;
    const opposites: Partial<Record<Operation['op'], string>> = {
      match: containsText(target) ? words.notContains : isNot,
      eq: words.notExactly,
      regex: words.notRegex,
    };
    for (const { label, operator } of control === 'none' ? [] : operatorChoices(target, settings, bar)) {
      const { op, name, negated } = operator;
      if (negated || op === 'exists') continue;
      offer({ op, name, label, takes: op === 'match' || op === 'eq' ? several : 'one' }, opposites[op]);
      if (op === 'lte') offer({ op: 'between', takes: 'two', label: words.inRange });
    }
    offer({ op: 'exists', takes: 'none', label: bar.operatorExists }, words.missing);
  }
  return all as [Operation, ...Operation[]];
}

/** A key's operation with this id, or else its most usual one. */
export function operationFor(target: ResolvedKey, id: string, context: EditorContext): Operation {
  const operations = operationsOf(target, context);
  return operations.find((one) => one.id === id) ?? operations[0];
}

/** The operation of a condition. */
export function operationOf(condition: Condition, context: EditorContext): Operation {
  return operationFor(condition.target, operationId(condition), context);
}

/** The condition that applies an operation to a key. */
export function conditionFor(
  target: ResolvedKey,
  { op, name, negated }: Operation,
  values: Condition['values'] = [],
): Condition {
  return { target, op, name, negated, values: op === 'exists' ? [] : values };
}

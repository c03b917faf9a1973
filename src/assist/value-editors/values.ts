// An editor's values come from a list, from the query or from the keyboard. Here they are told apart and named.

import type { KeyTarget } from '../../schema/keys.js';
import { foldOf } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Field, ValueList, ValueLoader, ValueOption } from '../../schema/types.js';
import { readNumber } from '../../schema/values/number.js';
import type { ConditionValue } from '../../syntax/printing/condition.js';
import { numberText } from '../../syntax/printing/spell-value.js';
import { variableIn } from '../../syntax/reading/variables.js';
import type { Settings } from '../../syntax/settings.js';
import { nameOf } from '../values/names.js';
import type { EditorContext } from './context.js';
import { fieldOf } from './operations.js';

/** A value as a field of an editor shows it. */
export function textOf(value: ConditionValue | undefined = ''): string {
  if (typeof value !== 'object') return String(value);
  return 'source' in value ? value.source : value.parts.join('*');
}

/** What was typed into a field. It is taken literally, unless it is one of the app's variables. */
export function typedValue(text: string, settings: Settings): ConditionValue {
  return variableIn(text.trim(), settings) ? { source: text } : text;
}

/** A text in its field's own form, such as 10000 for `10k`. One that the field can't read stays as it is. */
function normalized(text: string, field: Field | undefined, decimalMark?: '.' | ','): string | number {
  if (field?.kind === 'number') {
    const number = readNumber(text, field.unit, decimalMark);
    return typeof number === 'number' ? number : text;
  }
  if (field?.kind !== 'custom') return text;
  try {
    const value = field.parse(text);
    return value === undefined ? text : field.format(value);
  } catch {
    // Writing it gives the parser's reason.
    return text;
  }
}

/** The value of an option. An app lists `1.5` with a point, whichever mark its users type. */
export function listedValue({ value }: ValueOption, target: KeyTarget): string | number {
  return normalized(String(value), fieldOf(target));
}

/** The same for all the spellings of one value, such as `Work` and `work`, or `10k` and `10000`. */
export function identityOf(value: ConditionValue, target: KeyTarget, settings?: Settings): string {
  if (typeof value === 'object') return `source ${textOf(value)}`;
  const field = fieldOf(target);
  const read = typeof value === 'number' ? value : normalized(value, field, settings?.decimalMark);
  return `value ${foldOf(field)(String(read))}`;
}

/** These values, each only once. */
export function distinct(
  values: readonly ConditionValue[],
  target: KeyTarget,
  settings: Settings,
): ConditionValue[] {
  return [...new Map(values.map((value) => [identityOf(value, target, settings), value])).values()];
}

// Two fields may share a list and yet differ on letter case, so an index serves one key.
const indexes = new WeakMap<ValueList, { key: string; options: Map<string, ValueOption> }>();

/** The option with this identity, found without a pass over a long list on each render. */
export function optionFor(identity: string, values: ValueList, target: KeyTarget): ValueOption | undefined {
  let index = indexes.get(values);
  if (index?.key !== target.name) {
    const entries = toOptions(values).map((one) => [identityOf(String(one.value), target), one] as const);
    indexes.set(values, (index = { key: target.name, options: new Map(entries) }));
  }
  return index.options.get(identity);
}

/** What a field's own list, or a loader's earlier answer, calls a value. */
export function loadedLabel(target: KeyTarget, text: string, { store }: EditorContext): string | undefined {
  if (target.type !== 'field') return undefined;
  return store.optionOf(target, text)?.label ?? nameOf(target, text, store.names);
}

/** What a value is called: by the list that offers it, by its enum, or by a loader's earlier answer. */
export function labelOf(
  value: ConditionValue,
  target: KeyTarget,
  offered: ValueList | ValueLoader | undefined,
  context: EditorContext,
): string {
  const text = textOf(value);
  if (typeof value === 'object') return text;
  const field = fieldOf(target);
  const identity = identityOf(value, target, context.settings);
  // A loader that only adds counts to an enum leaves it its labels.
  const lists = [typeof offered === 'object' && offered, field?.kind === 'enum' && field.choices];
  const options = lists.flatMap((list) => (list && optionFor(identity, list, target)) || []);
  const label = options.find((option) => option.label !== undefined)?.label;
  const typed = typeof value === 'number' ? numberText(value, field, context.settings.decimalMark) : text;
  return label ?? loadedLabel(target, text, context) ?? String(options[0]?.value ?? typed);
}

// An editor's values: how they are told apart and named, and the rows of the list that they are ticked in.

import type { Span } from '../../query/types.js';
import type { ResolvedKey } from '../../schema/keys.js';
import { foldOf } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Field, ValueList, ValueLoader, ValueOption } from '../../schema/types.js';
import { readNumber } from '../../schema/values/number.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import { numberText } from '../../syntax/printing/values.js';
import { variableIn } from '../../syntax/reading/atoms.js';
import type { Settings } from '../../syntax/settings.js';
import { operatorFor } from '../caret/value-list.js';
import { matchOptions, type Keep } from '../choices/options.js';
import { variableOptions } from '../choices/variables.js';
import { nameOf } from '../values/names.js';
import { numberFormat } from '../wording/formats.js';
import type { EditorContext } from './context.js';
import { controlOf, fieldOf } from './operations.js';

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
function listedValue({ value }: ValueOption, target: ResolvedKey): string | number {
  return normalized(String(value), fieldOf(target));
}

/** The same for all the spellings of one value, such as `Work` and `work`, or `10k` and `10000`. */
export function identityOf(value: ConditionValue, target: ResolvedKey, settings?: Settings): string {
  if (typeof value === 'object') return `source ${textOf(value)}`;
  const field = fieldOf(target);
  const read = typeof value === 'number' ? value : normalized(value, field, settings?.decimalMark);
  return `value ${foldOf(field)(String(read))}`;
}

/** These values, each only once. */
export function distinct(
  values: readonly ConditionValue[],
  target: ResolvedKey,
  settings: Settings,
): ConditionValue[] {
  return [...new Map(values.map((value) => [identityOf(value, target, settings), value])).values()];
}

// Two fields may share a list and yet differ on letter case, so an index serves one key.
const indexes = new WeakMap<ValueList, { key: string; options: Map<string, ValueOption> }>();

/** The option with this identity, found without a pass over a long list on each render. */
function optionFor(identity: string, values: ValueList, target: ResolvedKey): ValueOption | undefined {
  let index = indexes.get(values);
  if (index?.key !== target.name) {
    const entries = toOptions(values).map((one) => [identityOf(String(one.value), target), one] as const);
    indexes.set(values, (index = { key: target.name, options: new Map(entries) }));
  }
  return index.options.get(identity);
}

/** What a field's own list, or a loader's earlier answer, calls a value. */
export function loadedLabel(target: ResolvedKey, text: string, { store }: EditorContext): string | undefined {
  if (target.type !== 'field') return undefined;
  return store.optionOf(target, text)?.label ?? nameOf(target, text, store.names);
}

/** What a value is called: by the list that offers it, by its enum, or by a loader's earlier answer. */
export function labelOf(
  value: ConditionValue,
  target: ResolvedKey,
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

/** More rows than this are found by typing or drawn on request, which keeps a long list as quick as a short one. */
export const MOST_ROWS = 100;
/** A closed list this short is taken in at a glance, and needs no search field. */
export const SHORT_LIST = 8;

/** One value of a list. */
export interface ValueRow {
  /** The value's identity. */
  id: string;
  value: ConditionValue;
  /** As the app gave it. Absent in the row that offers what was typed. */
  option: ValueOption | undefined;
  label: string;
  /** The stretches of the label that match what was typed. */
  matches: readonly Span[];
  count: string | undefined;
  selected: boolean;
}

/** What decides the rows of a list. */
export interface ListState {
  /** Its values are the ticked ones. */
  condition: Condition;
  /** The key's list, or its loader's answer so far. */
  offered: ValueList;
  /** Absent for a list that needs no loader. */
  loading?: { status: string; isPaged: boolean } | undefined;
  typed: string;
  /** What was ticked when the search last changed. It leads a long list, where no row may move under the pointer. */
  leading: readonly ConditionValue[];
  limit: number;
}

/** What a list shows. */
export interface ListRows {
  rows: ValueRow[];
  /** How many of the rows are values that were found, and not just typed. */
  found: number;
  /** How many matches are past the limit. */
  remaining: number;
  hasSearch: boolean;
}

function keepOf({ loading }: ListState): Keep {
  // A loader has chosen its values for the search, perhaps by what isn't shown. Its last answer has not.
  return loading?.isPaged ? 'given' : loading?.status === 'loaded' ? 'all' : 'matching';
}

/** The rows of a list: the app's variables, the values that match, those that are ticked, and what was typed. */
export function listRows(state: ListState, context: EditorContext): ListRows {
  const { condition, offered, loading, typed, leading, limit } = state;
  const { target } = condition;
  const { settings, words } = context;
  const identify = (value: ConditionValue): string => identityOf(value, target, settings);
  const ticked = new Set(condition.values.map(identify));
  const variables = variableOptions(target, settings, offered, typed, context.store.names);

  function rowOf(value: ConditionValue, option: ValueOption, matches: readonly Span[] = []): ValueRow {
    const id = identify(value);
    const label = option.label ?? labelOf(value, target, offered, context);
    const count = option.count === undefined ? undefined : numberFormat(context.locale).format(option.count);
    const said = count && condition.negated ? words.hides(count) : count;
    return { id, value, option, label, matches, count: said, selected: ticked.has(id) };
  }

  function rowFor(value: ConditionValue): ValueRow {
    const text = textOf(value);
    const option =
      typeof value === 'object'
        ? variables.find((variable) => variable.value === text)
        : optionFor(identify(value), offered, target);
    return rowOf(value, option ?? { value: text });
  }

  const isLong = loading !== undefined || offered.length > SHORT_LIST;
  const takesAnyValue = controlOf(target) !== 'choices';
  const { best, total } = matchOptions(offered, typed, keepOf(state), loading?.isPaged ? Infinity : limit);
  const all = [
    ...(isLong && !typed ? leading.map(rowFor) : []),
    ...matchOptions(variables, typed, 'matching', limit).best.map(({ option, matches }) =>
      rowOf({ source: String(option.value) }, option, matches),
    ),
    ...best.map(({ option, matches }) => rowOf(listedValue(option, target), option, matches)),
    ...(typed ? [] : [...leading, ...condition.values].map(rowFor)),
  ];
  const rows = new Map(all.map((row) => [row.id, row]));
  const found = rows.size;

  // While a loader is asked, a quick Enter is more likely meant for its answer than for half a name.
  if (typed && takesAnyValue && (found > 0 || loading?.status !== 'loading')) {
    const row = rowFor(typedValue(typed, settings));
    if (!rows.has(row.id)) rows.set(row.id, { ...row, option: undefined, label: words.useTyped(typed) });
  }
  return {
    rows: [...rows.values()],
    found,
    remaining: total - best.length,
    hasSearch: isLong || takesAnyValue,
  };
}

/** A condition's values with this row's ticked or unticked. */
export function toggled(
  { target, values }: Condition,
  row: ValueRow,
  { settings }: EditorContext,
): ConditionValue[] {
  const others = values.filter((value) => identityOf(value, target, settings) !== row.id);
  return row.selected ? others : [...others, row.value];
}

/** A condition with these values from a list. A picked "Sony Pictures" must not find "Sony Pictures Classics" too. */
export function withPicked(
  condition: Condition,
  values: readonly ConditionValue[],
  offered: ValueList,
): Condition {
  const { target, op } = condition;
  return { ...condition, values, op: op === 'match' ? operatorFor(target, values.map(textOf), offered) : op };
}

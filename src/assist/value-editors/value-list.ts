// The rows of the list that values are ticked in.

import type { Span } from '../../query/types.js';
import type { ValueList, ValueOption } from '../../schema/types.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import { matchOptions, type Keep } from '../choices/options.js';
import { variableOptions } from '../choices/variables.js';
import { numberFormat } from '../wording/formats.js';
import type { EditorContext } from './context.js';
import { controlOf } from './operations.js';
import { identityOf, labelOf, listedValue, optionFor, textOf, typedValue } from './values.js';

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

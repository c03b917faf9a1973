// What a chip's menu is given to edit, and the text that its edits make.

import type { Bounds, Value } from '../../query/types.js';
import type { ResolvedKey } from '../../schema/keys.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import { numberText } from '../../syntax/printing/values.js';
import { todayIn } from '../choices/kinds.js';
import { readVariable, variablesIn } from '../choices/variables.js';
import { boundsIn, rangeOf, type Requirement } from '../edits/requirements.js';
import { rewrite } from '../edits/rewrite.js';
import { writeEdited } from '../value-editors/conditions.js';
import { fieldOf } from '../value-editors/operations.js';
import { distinct, identityOf, textOf } from '../value-editors/values.js';
import type { RangeChip, ValuesChip } from './chips.js';
import { shownBy, shownRange, shownValues } from './shown.js';

/** The ends that a range may have. */
export const ENDS = ['gt', 'gte', 'lt', 'lte'] as const;

function variablesOf(requirements: readonly Requirement[], { text, settings }: Analysis): string[] {
  return variablesIn(
    requirements.flatMap(({ clauses }) => clauses),
    text,
    settings,
  );
}

/** The values that a menu shows as included or, if `negated`, as excluded, in the order of the text. */
export function chosenValues(analysis: Analysis, target: ResolvedKey, negated: boolean): Condition {
  const { values, requirements, op } = shownValues(analysis, target, negated);
  const { settings } = analysis;
  const field = fieldOf(target);
  // The query holds a variable's value, and the menu must write the variable back.
  const variables = new Map<unknown, ConditionValue>();
  for (const source of variablesOf(requirements, analysis)) {
    const node = target.type === 'field' ? readVariable(target, source, settings) : null;
    if (node && 'value' in node) variables.set(node.value, { source });
  }
  const chosen = (value: Value): ConditionValue => {
    if (field?.kind === 'custom') return field.format(value);
    return field?.kind === 'number' ? Number(value) : String(value);
  };
  const all = values.map((value) => variables.get(value) ?? chosen(value));
  return { target, op: op ? 'eq' : 'match', negated, values: distinct(all, target, settings) };
}

function withSide(analysis: Analysis, side: Condition): string {
  const { target, negated = false } = side;
  const filter = writeEdited(side, analysis.settings);
  return rewrite(analysis, (current) => shownValues(current, target, negated).requirements, filter);
}

/** The text with these values on one side of a menu. Throws a `QueryError` if the field refuses one. */
export function withValues(analysis: Analysis, { target, multiple }: ValuesChip, side: Condition): string {
  const { settings } = analysis;
  const identify = (value: ConditionValue): string => identityOf(value, target, settings);
  const chosen = new Set(side.values.map(identify));
  const other = chosenValues(analysis, target, !side.negated);
  // No row could meet a value on both sides, so it moves across.
  const values = multiple ? other.values.filter((value) => !chosen.has(identify(value))) : [];
  const text = withSide(analysis, side);
  return values.length === other.values.length
    ? text
    : withSide(analyze(text, settings), { ...other, values });
}

/** The text without all that a chip shows. */
export function withoutChip(analysis: Analysis, chip: ValuesChip | RangeChip): string {
  return rewrite(analysis, (current) => shownBy(current, chip));
}

/** The place of the preset that means the same as the chip's range, however that is spelled, or else -1. */
export function presetIndex(analysis: Analysis, { target, presets }: RangeChip): number {
  const { bounds } = rangeOf(analysis, target);
  if (!bounds) return -1;
  return presets.findIndex(({ node }) => {
    const preset = boundsIn(node, target);
    return ENDS.every((end) => preset?.[end] === bounds[end]);
  });
}

/** A chip's range, with its ends as they are typed. An end that isn't set is empty. */
export function chosenRange(analysis: Analysis, { type, target }: RangeChip): Condition {
  const { view, negated, requirements } = shownRange(analysis, target);
  const { bounds = {} } = rangeOf(view, target);
  const { settings } = analysis;
  const field = fieldOf(target);
  const variables = variablesOf(requirements, analysis);

  /** The variable that an end was written as, so that an edit of the other end keeps it. */
  function variableAt(end: keyof Bounds): string | undefined {
    if (target.type !== 'field') return undefined;
    return variables.find((source) => {
      const own = boundsIn(readVariable(target, source, settings), { ...target, parents: [] });
      const side = end.startsWith('g') ? own?.gte : (own?.lte ?? own?.lt);
      return side === bounds[end];
    });
  }

  /** `inward` leads from an end that is left out to the nearest value in the range. */
  function endOf(
    closed: 'gte' | 'lte',
    open: 'gt' | 'lt',
    inward: number,
  ): [ConditionValue, isExcluded: boolean] {
    const end = bounds[closed] === undefined ? open : closed;
    const value = bounds[end];
    if (value === undefined) return ['', false];
    const source = variableAt(end);
    if (source) return [{ source }, end === open && type === 'number'];
    const step = end === open ? inward : 0;
    if (type === 'date')
      return [todayIn({ ...settings.clock, now: Date.parse(String(value)) + step }), false];
    const isWhole = field?.kind === 'number' && field.integer === true && Number.isInteger(value);
    const text = numberText(Number(value) + (isWhole ? step : 0), field, settings.decimalMark);
    return [text, end === open && !isWhole];
  }

  const [min, max] = [endOf('gte', 'gt', 1), endOf('lte', 'lt', -1)];
  return {
    target,
    op: 'between',
    negated,
    values: [min[0], max[0]],
    excludes: { lower: min[1], upper: max[1] },
  };
}

/** The text with this range, or with none, in the place of the one that the chip shows. */
export function withRange(analysis: Analysis, chip: RangeChip, range: Condition | undefined): string {
  const filter = range && writeEdited(range, analysis.settings);
  return rewrite(analysis, (current) => shownRange(current, chip.target).requirements, filter);
}

/** As `withRange`, for what the range's fields hold. Untouched, they leave the text as it is: `3d` is no whole day. */
export function withEnds(analysis: Analysis, chip: RangeChip, range: Condition): string {
  const stateOf = ({ values, negated, excludes }: Condition): string =>
    JSON.stringify([
      values.map((value) => textOf(value).trim()),
      negated,
      !excludes?.lower,
      !excludes?.upper,
    ]);
  if (stateOf(range) === stateOf(chosenRange(analysis, chip))) return analysis.text;
  const [min, max] = range.values;
  const isOneValue =
    textOf(min).trim() === textOf(max).trim() && !range.excludes?.lower && !range.excludes?.upper;
  return withRange(analysis, chip, isOneValue ? { ...range, op: 'match', values: [min ?? ''] } : range);
}

// The editors of what is typed or tapped: one value, or the two ends of a range, with round numbers or dates to pick.

import { readDate } from '../../schema/dates/date.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { NumberField } from '../../schema/types.js';
import { readNumber } from '../../schema/values/number.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import type { Settings } from '../../syntax/settings.js';
import { DATE_PRESETS, examplesOf, todayIn } from '../choices/kinds.js';
import { searchable } from '../choices/options.js';
import { isBound, isFilled, refusalOf, writeEdited } from './conditions.js';
import type { EditorContext } from './context.js';
import { controlOf, fieldOf } from './operations.js';
import { textOf, typedValue } from './values.js';

const MOST_STEPS = 10;

function numberFieldOf(target: ResolvedKey): NumberField | undefined {
  const field = fieldOf(target);
  return field?.kind === 'number' ? field : undefined;
}

/** Amounts in a number's unit, smallest first. */
function unitExamples(field: NumberField | undefined, { bar }: EditorContext): string[] {
  const examples = examplesOf(field, { typed: '', isBound: false, messages: bar });
  return examples.map(({ value }) => String(value));
}

/** A number as this user types it. */
function typedNumber(value: number, { decimalMark }: Settings): string {
  return String(value).replace('.', decimalMark);
}

/** One text field of an editor. */
export interface InputField {
  label: string;
  text: string;
  /** What might be typed there. */
  hint: string | undefined;
  /** The keyboard to raise. */
  inputMode: 'decimal' | undefined;
}

/** The fields for a condition's value, or for the two ends of its range. */
export function inputFields(condition: Condition, context: EditorContext): InputField[] {
  const { target, op, values, excludes } = condition;
  const { words, settings } = context;
  const field = numberFieldOf(target);
  // A phone's digits have no minus sign, and no letters for a unit.
  const inputMode = field && !field.unit && (field.min ?? -1) >= 0 ? 'decimal' : undefined;
  if (op !== 'between') return [{ label: words.value, text: textOf(values[0]), hint: undefined, inputMode }];

  const isDate = controlOf(target) === 'date';
  const examples = unitExamples(field, context);
  const limits = [field?.min, field?.max].map((end) =>
    end === undefined ? end : typedNumber(end, settings),
  );
  const hints = examples[0] ? [examples[0], examples.at(-1)] : limits;
  const ends = [excludes?.lower ? words.above : words.minimum, excludes?.upper ? words.below : words.maximum];
  return (isDate ? [words.start, words.end] : ends).map((label, index) => ({
    label,
    text: textOf(values[index]),
    hint: isDate ? words.dayFormat : hints[index],
    inputMode,
  }));
}

/** A condition with this text typed into one of its fields. */
export function withTyped(condition: Condition, index: number, text: string, settings: Settings): Condition {
  const values = Array.from({ length: condition.op === 'between' ? 2 : 1 }, (_, at) =>
    at === index ? typedValue(text, settings) : (condition.values[at] ?? ''),
  );
  return { ...condition, values };
}

/** Why what a field holds was refused. */
export interface FieldFault {
  index: number;
  message: string;
}

/** The parser's reason against one end of a range, or against the condition as a whole. */
export function faultOf(condition: Condition, settings: Settings): FieldFault | undefined {
  const [min = '', max = ''] = condition.values;
  const trials: [index: number, values: Condition['values']][] =
    condition.op === 'between'
      ? [
          [0, [min, '']],
          [1, ['', max]],
          [1, [min, max]],
        ]
      : [[0, condition.values]];
  for (const [index, values] of trials) {
    const message = refusalOf(() => writeEdited({ ...condition, values }, settings));
    if (message !== undefined) return { index, message };
  }
  return undefined;
}

/** The first and last day of a typed date, so that `yesterday` and `31.01.2024` show in the calendar too. */
export function daysOf(
  value: ConditionValue | undefined,
  { clock }: Settings,
): [first?: string, last?: string] {
  const date = readDate(textOf(value), clock, true);
  if (date?.kind !== 'span') return [];
  return [
    todayIn({ ...clock, now: date.start }),
    todayIn({ ...clock, now: Math.max(date.start, date.end - 1) }),
  ];
}

function isBefore(
  first: ConditionValue,
  second: ConditionValue,
  target: ResolvedKey,
  settings: Settings,
): boolean {
  const field = numberFieldOf(target);
  const [one, other] = [first, second].map((value) =>
    field ? Number(readNumber(textOf(value), field.unit, settings.decimalMark)) : daysOf(value, settings)[0],
  );
  return one !== undefined && other !== undefined && one < other;
}

/**
 * A condition after a tap on a round number or in the calendar. The tap starts a range anew unless it `endsRange`, and
 * the later end may have been tapped first.
 */
export function withTapped(
  condition: Condition,
  tapped: string,
  endsRange: boolean,
  settings: Settings,
): Condition {
  if (condition.op !== 'between') return { ...condition, values: [tapped] };
  const [start] = condition.values;
  if (!endsRange || !isFilled(start)) return { ...condition, excludes: {}, values: [tapped, ''] };
  const values = isBefore(tapped, start, condition.target, settings) ? [tapped, start] : [start, tapped];
  return { ...condition, values };
}

/** Up to ten round numbers from a field's minimum to its maximum. */
function stepsOf({ min = NaN, max = NaN, integer }: NumberField): number[] {
  if (!(max > min && max - min < 1e15)) return [];
  const least = Math.max((max - min) / MOST_STEPS, integer ? 1 : 1e-6);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(min / step);
  const steps = Array.from(
    { length: Math.floor(max / step) - first + 1 },
    (_, index) => (first + index) * step,
  );
  // Two rows of five. Nobody needs a filter for the minimum itself.
  return steps.slice(-MOST_STEPS).map((value) => Number(value.toPrecision(15)));
}

/** Round numbers that spare a person the keyboard, where a field's unit or limits tell what its scale is. */
export function roundValues(condition: Condition, context: EditorContext): string[] {
  const { settings } = context;
  const field = numberFieldOf(condition.target);
  if (!field) return [];
  const all = field.unit
    ? unitExamples(field, context)
    : stepsOf(field).map((step) => typedNumber(step, settings));
  return all.filter((value) => !faultOf({ ...condition, values: [value] }, settings));
}

/** The relative dates whose names hold a typed text, and that text itself. */
export function recentDates(
  condition: Condition,
  typed: string,
  { settings, bar, words }: EditorContext,
): { id: string; value: string; label: string }[] {
  const presets = DATE_PRESETS.map(({ value, label }) => ({
    id: value,
    value,
    label: label(bar, isBound(condition)),
  }));
  if (!typed) return presets;
  const found = presets.filter(({ label }) => searchable(label).includes(searchable(typed)));
  const own = { id: 'typed', value: typed, label: words.useTyped(typed) };
  // A whole date is more likely meant than a preset that merely holds its letters.
  return daysOf(typed, settings)[0] ? [own, ...found] : [...found, own];
}

import { examplesOf } from '../../../assist/choices/kinds.js';
import type { KeyTarget } from '../../../schema/keys.js';
import type { NumberOptions } from '../../../schema/types.js';
import type { Settings } from '../../../syntax/settings.js';
import { controlOf, fieldOf } from '../chosen-values.js';
import type { Wording } from '../wording.js';

const MOST_STEPS = 10;

/** Amounts in a number's unit, smallest first. */
export function unitExamples(target: KeyTarget, { clock }: Settings, { bar }: Wording): string[] {
  const field = controlOf(target) === 'number' ? fieldOf(target) : undefined;
  return examplesOf(field, { typed: '', isBound: false, clock, messages: bar }).map(({ value }) => value);
}

/** Round numbers that spare a person the keyboard, where a field's unit or limits tell what its scale is. */
export function roundValues(target: KeyTarget, settings: Settings, wording: Wording): string[] {
  const { unit, min = NaN, max = NaN, integer } = (fieldOf(target) ?? {}) as NumberOptions;
  if (unit) return unitExamples(target, settings, wording);
  if (!(max > min && max - min < 1e15)) return [];
  const least = Math.max((max - min) / MOST_STEPS, integer ? 1 : 1e-6);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(min / step);
  const values = Array.from(
    { length: Math.floor(max / step) - first + 1 },
    (_, index) => (first + index) * step,
  );
  // Two rows of five. Nobody needs a filter for the minimum itself.
  return values
    .slice(-MOST_STEPS)
    .map((value) => String(Number(value.toPrecision(15))).replace('.', settings.decimalMark));
}

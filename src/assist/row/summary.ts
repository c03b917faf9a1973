// What a chip says once it is set.

import type { Bounds } from '../../query/types.js';
import type { Field } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { numberText } from '../../syntax/printing/values.js';
import { briefDates } from '../describe/dates.js';
import { showMoney } from '../describe/values.js';
import { rangeOf } from '../edits/requirements.js';
import { isolated, type EditorContext } from '../value-editors/context.js';
import { fieldOf } from '../value-editors/operations.js';
import { labelOf, loadedLabel, textOf } from '../value-editors/values.js';
import { numberFormat } from '../wording/formats.js';
import type { RangeChip, ValuesChip } from './chips.js';
import { chosenValues, ENDS, presetIndex } from './menus.js';
import { shownRange } from './shown.js';

/** A chip's words: as many as it has room for, and in full. */
export interface Summary {
  short: string;
  full: string;
  /** It only rules rows out. */
  excludes: boolean;
  /** Its values, if they are a plain choice on one side of the menu. */
  values: { value: string; label: string }[];
}

/** How many characters fit in the widest chip, which is as wide as a phone. */
const ROOM = 38;
const BYTE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

function numberInWords(value: number, field: Field | undefined, { locale, settings }: EditorContext): string {
  if (field?.kind === 'number' && field.currency) return showMoney(value, field.currency, locale);
  const unit = field?.kind === 'number' ? field.unit : undefined;
  // A year has no separator.
  const useGrouping = Math.abs(value) >= 10_000;
  if (!unit) return numberFormat(locale, { useGrouping, maximumSignificantDigits: 17 }).format(value);
  // `1h30m` is as short as a chip needs.
  if (unit !== 'bytes') return numberText(value, field, settings.decimalMark);
  const power = Math.max(
    0,
    BYTE_UNITS.findLastIndex((_, index) => Math.abs(value) >= 1024 ** index),
  );
  return numberFormat(locale, {
    style: 'unit',
    unit: BYTE_UNITS[power],
    unitDisplay: power ? 'short' : 'long',
    maximumFractionDigits: 2,
  }).format(value / 1024 ** power);
}

function numbersInWords(
  bounds: Bounds<number | string>,
  { target }: RangeChip,
  context: EditorContext,
): string {
  const { words, locale } = context;
  const [gt, gte, lt, lte] = ENDS.map((end) =>
    bounds[end] === undefined ? '' : numberInWords(Number(bounds[end]), fieldOf(target), context),
  );
  if (gte && gte === lte) return loadedLabel(target, String(bounds.gte), context) ?? gte;
  if (gte && lte) return words.between(gte, lte);
  const ends = [
    gt && words.moreThan(gt),
    gte && words.atLeast(gte),
    lt && words.lessThan(lt),
    lte && words.atMost(lte),
  ];
  return new Intl.ListFormat(locale, { type: 'unit', style: 'short' }).format(
    ends.flatMap((end) => end || []),
  );
}

/** The chip's range as people say it: by its preset's name if it has one. Undefined if no range is set. */
function rangeInWords(analysis: Analysis, chip: RangeChip, context: EditorContext): string | undefined {
  const { bounds } = rangeOf(analysis, chip.target);
  if (!bounds) return undefined;
  const preset = chip.presets[presetIndex(analysis, chip)];
  if (preset) return preset.label;
  if (chip.type === 'number') return numbersInWords(bounds, chip, context);
  const { locale, words } = context;
  const { since, until, between } = words;
  return briefDates(bounds, { locale, timeZone: analysis.settings.clock.timeZone, since, until, between });
}

/** What a chip includes or, if `negated`, excludes. */
function sideOf(
  analysis: Analysis,
  chip: ValuesChip | RangeChip,
  negated: boolean,
  context: EditorContext,
): Summary['values'] {
  const { target } = chip;
  if (chip.type === 'values') {
    return chosenValues(analysis, target, negated).values.map((value) => ({
      value: textOf(value),
      label: labelOf(value, target, chip.values, context),
    }));
  }
  const shown = shownRange(analysis, target);
  const label = shown.negated === negated && rangeInWords(shown.view, chip, context);
  return label ? [{ value: '', label }] : [];
}

/** Undefined for a chip that isn't set. */
export function summaryOf(
  analysis: Analysis,
  chip: ValuesChip | RangeChip,
  context: EditorContext,
): Summary | undefined {
  const { words } = context;
  const included = sideOf(analysis, chip, false, context);
  const excluded = sideOf(analysis, chip, true, context);
  const labels = [...included.map(({ label }) => label), ...excluded.map(({ label }) => words.not(label))];
  if (labels.length === 0) return undefined;
  const all = isolated(labels, chip.label);
  const sides = [all.slice(0, included.length), all.slice(included.length)].filter((side) => side.length > 0);
  /** The chip with at most this many values of each side. */
  const withFirst = (count: number): string => {
    const brief = sides.map((side) => {
      const first = side.slice(0, count).join(', ');
      return side.length > count ? words.andMore(first, side.length - count) : first;
    });
    return words.chip(chip.label, brief.join(', '));
  };
  let count = 1;
  while (count < all.length && withFirst(count + 1).replace(/\p{Cf}/gu, '').length <= ROOM) count++;
  return {
    short: withFirst(count),
    full: withFirst(all.length),
    excludes: included.length === 0,
    values: chip.type === 'values' && sides.length === 1 ? [...included, ...excluded] : [],
  };
}

import { todayIn } from '../../assist/choices/date-presets.js';
import { readVariable, variablesIn } from '../../assist/choices/variables.js';
import type { FilterInput } from '../../assist/edits/filter-input.js';
import { rewrite } from '../../assist/edits/rewrite.js';
import { boundsIn, rangeOf } from '../../assist/edits/selection.js';
import { numberText, spellFilter } from '../../assist/edits/spell-filter.js';
import { nameOf } from '../../assist/names/names.js';
import type { Bounds } from '../../query/types.js';
import type { FieldTarget } from '../../schema/keys.js';
import type { NumberField } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { dayStartedAt } from '../../syntax/printing/spell-period.js';
import { fieldOf } from './chosen-values.js';
import { shownRange } from './shown.js';
import type { RangeChip } from './types.js';
import type { Wording } from './wording.js';

type Range = Bounds<number | string>;

const ENDS = ['gt', 'gte', 'lt', 'lte'] as const;
const BYTE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

/** The text with this range, or with none, in the place of the one that the chip shows. */
export function withRange(
  analysis: Analysis,
  { target }: RangeChip,
  filter: FilterInput | undefined,
): string {
  const spelled = filter && spellFilter(filter, analysis.settings);
  return rewrite(analysis, (current) => shownRange(current, target).requirements, spelled);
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

/** The first and last value in the chip's range, as they are typed. An end that isn't set is empty. */
export function typedEnds(analysis: Analysis, { type, target }: RangeChip): [string, string] {
  const { bounds = {}, requirements } = rangeOf(analysis, target);
  const { gt, gte, lt, lte } = bounds;
  const { text, settings } = analysis;
  const variables = variablesIn(
    requirements.flatMap(({ clauses }) => clauses),
    text,
    settings,
  );
  /** The variable that an end was written as, so that an edit of the other end keeps it. */
  const variableAt = (end: keyof Range): string | undefined =>
    variables.find((source) => {
      const own =
        target.type === 'field' &&
        boundsIn(readVariable(target, source, settings), { ...target, parents: [] });
      return own && bounds[end] !== undefined && own[end] === bounds[end];
    });
  const field = fieldOf(target);
  const typed = (end: number | string | undefined, step = 0): string => {
    if (end === undefined) return '';
    if (type === 'date') return todayIn({ ...analysis.settings.clock, now: Date.parse(String(end)) + step });
    const isWhole = (field as NumberField).integer;
    return numberText(Number(end) + (isWhole ? step : 0), field, analysis.settings.decimalMark);
  };
  return [
    variableAt('gte') ?? (typed(gte) || typed(gt, 1)),
    variableAt('lte') ?? variableAt('lt') ?? (typed(lte) || typed(lt, -1)),
  ];
}

function datesInWords(
  { gte, lt }: Range,
  timeZone: string | undefined,
  { locale, filters }: Wording,
): string {
  const [start, end] = [gte, lt].map((iso) => (iso === undefined ? undefined : Date.parse(String(iso))));
  const isWholeDays = [start, end].every(
    (at) => at === undefined || dayStartedAt(at, timeZone) !== undefined,
  );
  const timeStyle = isWholeDays ? undefined : 'short';
  const format = new Intl.DateTimeFormat(locale, {
    dateStyle: 'medium',
    timeStyle,
    timeZone,
    calendar: 'gregory',
  });
  if (end === undefined) return filters.since(format.format(start));
  // A range leaves its end out, and people name the last day that is in it.
  const last = isWholeDays ? end - 1 : end;
  if (start === undefined) return filters.until(format.format(last));
  return start <= last
    ? format.formatRange(start, last)
    : filters.between(format.format(start), format.format(last));
}

function numberInWords(value: number, field: NumberField, locale: string): string {
  const isSize = field.unit === 'bytes';
  // `1h30m` is as short as a chip needs.
  if (field.unit && !isSize)
    return numberText(value, field, (1.5).toLocaleString(locale)[1] === ',' ? ',' : '.');
  // A year has no separator.
  const useGrouping = Math.abs(value) >= 10_000;
  if (!isSize) return value.toLocaleString(locale, { useGrouping, maximumSignificantDigits: 17 });
  const power = Math.max(
    0,
    BYTE_UNITS.findLastIndex((_, index) => Math.abs(value) >= 1024 ** index),
  );
  const unit = BYTE_UNITS[power];
  return (value / 1024 ** power).toLocaleString(locale, {
    style: 'unit',
    unit,
    unitDisplay: power ? 'short' : 'long',
    maximumFractionDigits: 2,
  });
}

function numbersInWords(bounds: Range, field: NumberField, { locale, filters }: Wording): string {
  const [gt, gte, lt, lte] = ENDS.map((end) =>
    bounds[end] === undefined ? '' : numberInWords(Number(bounds[end]), field, locale),
  );
  if (gte && lte) return gte === lte ? gte : filters.between(gte, lte);
  const ends = [
    gt && filters.moreThan(gt),
    gte && filters.atLeast(gte),
    lt && filters.lessThan(lt),
    lte && filters.atMost(lte),
  ];
  return new Intl.ListFormat(locale, { type: 'unit', style: 'short' }).format(
    ends.flatMap((end) => end || []),
  );
}

/** The chip's range as people say it: by its preset's name if it has one. Undefined if no range is set. */
export function rangeInWords(analysis: Analysis, chip: RangeChip, wording: Wording): string | undefined {
  const { bounds } = rangeOf(analysis, chip.target);
  if (!bounds) return undefined;
  const preset = chip.presets[presetIndex(analysis, chip)];
  if (preset) return preset.label;
  const isOne = chip.target.type === 'field' && bounds.gte !== undefined && bounds.gte === bounds.lte;
  const name = isOne && nameOf(chip.target as FieldTarget, String(bounds.gte));
  if (name) return name;
  return chip.type === 'number'
    ? numbersInWords(bounds, fieldOf(chip.target) as NumberField, wording)
    : datesInWords(bounds, analysis.settings.clock.timeZone, wording);
}

import type { Value } from '../../query/types.js';
import type { FieldKind, FieldOfKind } from '../../schema/kinds.js';
import type { Field, NumberField } from '../../schema/types.js';
import type { NumberUnit } from '../../schema/values/number.js';
import { blockText, durationParts } from '../../syntax/printing/values.js';
import { numberFormat } from '../wording/formats.js';
import { describeDates, showInstant } from './dates.js';
import type { Phrasing, RangeClause } from './messages.js';

/** What the words for a number depend on. */
type NumberPhrasing = Pick<Phrasing, 'say' | 'locale'>;

function showAmount(amount: number, { locale }: NumberPhrasing, options?: Intl.NumberFormatOptions): string {
  // A year must not become "2,024".
  const useGrouping = Math.abs(amount) >= 10_000;
  return numberFormat(locale, { maximumFractionDigits: 20, useGrouping, ...options }).format(amount);
}

function showDuration(milliseconds: number, phrasing: NumberPhrasing): string {
  const parts = durationParts(milliseconds).map(([amount, , unit]) =>
    showAmount(amount, phrasing, { style: 'unit', unit, unitDisplay: 'long' }),
  );
  return (milliseconds < 0 ? '-' : '') + parts.join(' ');
}

const UNITS: Record<NumberUnit, (value: number, phrasing: NumberPhrasing) => string> = {
  bytes(value, phrasing) {
    for (let power = 3; power > 0; power--) {
      const amount = Number((value / 1024 ** power).toFixed(2));
      if (amount >= 1 && Math.abs(amount * 1024 ** power - value) < 1)
        return phrasing.say.bytes(showAmount(amount, phrasing), power);
    }
    return phrasing.say.bytes(showAmount(value, phrasing), 0);
  },
  milliseconds: showDuration,
  seconds: (value, phrasing) => showDuration(value * 1000, phrasing),
  percent: (value, phrasing) => showAmount(value, phrasing, { style: 'unit', unit: 'percent' }),
  fraction: (value, phrasing) => showAmount(value, phrasing, { style: 'percent' }),
};

/** An amount of money, with its cents if it has any: "$1,299", "$0.50", "$0.005". */
export function showMoney(amount: number, currency: string, locale: string): string {
  const minimumFractionDigits = Number.isInteger(amount) ? 0 : undefined;
  const digits = { minimumFractionDigits, maximumFractionDigits: 20 };
  return numberFormat(locale, {
    style: 'currency',
    currency,
    currencyDisplay: 'narrowSymbol',
    ...digits,
  }).format(amount);
}

/** A number in words: "10 MB", "1 hour 30 minutes", "50%". */
function showNumber(value: number, { unit, currency }: NumberField, phrasing: NumberPhrasing): string {
  if (currency) return showMoney(value, currency, phrasing.locale);
  return unit ? UNITS[unit](value, phrasing) : showAmount(value, phrasing);
}

/** Where a kind's words differ from the usual ones. `undefined` leaves those. */
interface KindWords<F> {
  value?(value: Value, field: F, phrasing: Phrasing): string | undefined;
  range?(clause: RangeClause, phrasing: Phrasing): string | undefined;
}

const KINDS: { [K in FieldKind]: KindWords<FieldOfKind[K]> } = {
  text: {},
  keyword: {},
  boolean: {},
  nested: {},
  record: {},
  custom: { value: (value, field, { say }) => say.value(field.format(value)) },
  date: { value: (value, _, phrasing) => showInstant(String(value), phrasing), range: describeDates },
  number: {
    value: (value, field, phrasing) =>
      typeof value === 'number' && !field.ids
        ? showNumber(value, field, phrasing)
        : phrasing.say.value(String(value)),
  },
  enum: {
    value(value, { choices }, { say }) {
      const label = choices.find((option) => option.value === String(value))?.label;
      // An id is no amount, and so has no separators.
      return say.value(label || String(value));
    },
  },
  ip: {
    value: String,
    range({ label, bounds, negated }, { say }) {
      const block = blockText(bounds);
      return block && say.eq(label, block, negated);
    },
  },
};

function wordsFor(field: Field | undefined): KindWords<Field | undefined> {
  return (field ? KINDS[field.kind] : {}) as KindWords<Field | undefined>;
}

export function showValue(value: Value, field: Field | undefined, phrasing: Phrasing): string {
  const own = wordsFor(field).value?.(value, field, phrasing);
  if (own) return own;
  if (typeof value === 'boolean') return phrasing.say.boolean(value);
  if (typeof value === 'number') return showAmount(value, phrasing);
  return phrasing.say.value(typeof value === 'string' ? value : JSON.stringify(value));
}

export function describeRange(clause: RangeClause, field: Field | undefined, phrasing: Phrasing): string {
  const own = wordsFor(field).range?.(clause, phrasing);
  if (own) return own;
  const ends = Object.entries(clause.bounds).filter(([, value]) => value !== undefined);
  const shown = Object.fromEntries(
    ends.map(([end, value]) => [end, showValue(value as Value, field, phrasing)]),
  );
  return phrasing.say.range(clause.label, shown, clause.negated);
}

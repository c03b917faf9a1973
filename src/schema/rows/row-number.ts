// Numbers as exports and spreadsheets write them: `$1,234.50`, `1.234,5 €`, `(5)`, `45%`, `1.5s`.
import type { NumberField } from '../types.js';
import { readNumber } from '../values/number.js';
import { toNumber } from './row-values.js';

export type DecimalMark = '.' | ',';

/** `1.500` and `1,500`, which only the rest of the data can decide. */
export const EITHER_MARK = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

// Accounts write -5 as `(5)` or `5-`.
const OWED = /^\((.*)\)$|^(.*)-$/;

/** A row's text as a number. `mark` decides only where the text doesn't show which it uses. */
export function readRowNumber(
  text: string,
  mark?: DecimalMark,
  unit?: NumberField['unit'],
): number | undefined {
  const plain = mark === ',' && EITHER_MARK.test(text) ? undefined : toNumber(text);
  // Without a unit, `5m` is as likely to be metres as millions.
  if (plain !== undefined || (!unit && /\d\s?[kmbt]/i.test(text))) return plain;
  const bare = text.replace(unit ? /\s?\p{Sc}\s?/u : /\s?[\p{Sc}%％]\s?/u, '');
  return toNumber(readNumber(bare.trim().replace(OWED, '-$1$2'), unit, mark, true));
}

/** The decimal mark that a number's text shows. In `1,234,567` that is a point. */
export function markOf(value: unknown): DecimalMark | undefined {
  const marks = typeof value === 'string' && !EITHER_MARK.test(value) ? value.match(/[.,]/g) : null;
  if (!marks) return undefined;
  const areGroups = marks.length > 1 && marks[0] === marks.at(-1);
  return (marks.at(-1) === ',') !== areGroups ? ',' : '.';
}

/** How many of a column's values show each decimal mark. */
export function shownMarks(values: Iterable<unknown>): Record<DecimalMark, number> {
  const shown = { '.': 0, ',': 0 };
  for (const value of values) {
    const mark = markOf(value);
    if (mark) shown[mark]++;
  }
  return shown;
}

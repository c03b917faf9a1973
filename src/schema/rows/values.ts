// Rows come from JSON, CSV files and database drivers, so a value may not have its field's type.
// Each reader here gives `undefined` for a value that it can't read, which then counts as missing.
import type { NumberField } from '../types.js';
import { readBoolean } from '../values/choices.js';
import { readNumber } from '../values/number.js';
import { unwrap } from './wrapped.js';

const DECIMAL = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;

/** A row's value as text. */
export function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : String(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  const inner = typeof value === 'object' && value ? unwrap(value) : undefined;
  return inner instanceof Date ? (inner.toJSON() ?? undefined) : inner;
}

/** A row's value as a number. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : value;
  if (typeof value === 'bigint') return Number(value);
  const text = typeof value === 'object' && value ? unwrap(value) : value;
  return typeof text === 'string' && DECIMAL.test(text) ? Number(text) : undefined;
}

/** A row's value as a boolean. */
export function toBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  return readBoolean(toText(value)?.trim() ?? '');
}

export type DecimalMark = '.' | ',';

/** `1.500` and `1,500`, which only the rest of the data can decide. */
export const EITHER_MARK = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

// Accounts write -5 as `(5)` or `5-`.
const OWED = /^\((.*)\)$|^(.*)-$/;

/**
 * A number as exports write it: `$1,234.50`, `1.234,5 €`, `(5)`, `45%`, `1.5s`. `mark` decides only where the text
 * doesn't show which it uses.
 */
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

const warned = /* @__PURE__ */ new Set<string>();

/** Warns on the console, once for each topic: the same rows are searched again on every keystroke. */
export function warnOnce(topic: string, message: string, ...details: unknown[]): void {
  if (warned.size < warned.add(topic).size) console.warn(`querybar: ${message}`, ...details);
}

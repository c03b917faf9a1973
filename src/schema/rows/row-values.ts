// Rows come from JSON, CSV files and database drivers, so a value may not have its field's type.
// Each function here gives `undefined` for a value that it can't read, which then counts as missing.
import { readBoolean } from '../values/boolean.js';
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

// The columns of an array in compact forms, each built when it is first needed.
import { isPlainPath } from '../../../schema/rows/paths.js';
import { ColumnSigns } from '../../../schema/rows/signs.js';
import { EITHER_MARK, toText } from '../../../schema/rows/values.js';
import type { Field } from '../../../schema/types.js';
import { conventionsOf } from '../../../schema/values/locale.js';
import { guarded, valuesReader, type Column, type Table } from '../column.js';
import { rowDateReader, valueReader } from '../readers.js';
import { inChunks, SharedJobs, type Job } from './slices.js';

/** A column with few distinct values, as a code for each. Code 0 is a missing value. */
export interface Dictionary {
  values: unknown[];
  codes: Uint16Array;
  /** If any row holds a list: where each row's codes start, and then where the last ends. */
  starts: Uint32Array | undefined;
}

/** A column of many distinct numbers or dates, as the numbers that they are compared by. Missing is `NaN`. */
export interface Numbers {
  numbers: Float64Array;
  /** The rows that hold a day with no time. Their number is its start, which serves to sort but not to filter. */
  days: Uint32Array;
  /** No value depends on a zone or a locale, so this serves every person. */
  isPortable: boolean;
}

export const SIGNATURE_WORDS = 3;
const MOST_CODES = 0xffff;
/** Users choose the names in a record, and their zone, so only the latest of each are kept. */
const MOST_KEPT = 8;
const ENDS_IN_ZONE = /(?:Z|:\d\d[-+]\d\d:\d\d)$/;

/** Sets the bits of a text's pairs of letters. A text can hold another only if it has all the bits of that one. */
export function sign(text: string, bits: Int32Array, at: number): void {
  for (let index = 1; index < text.length; index++) {
    const hash = Math.imul((text.charCodeAt(index - 1) << 16) | text.charCodeAt(index), 0x9e3779b1) >>> 16;
    const bit = (hash * SIGNATURE_WORDS * 32) >>> 16;
    (bits[at + (bit >>> 5)] as number) |= 1 << bit;
  }
}

/** Makes a reader of a row's value in a column, or of an array of them. Most cells are then read without one. */
function cellReader(column: Column): (row: unknown) => unknown {
  const readAll = valuesReader(column);
  const read = (row: unknown): unknown => {
    const values = readAll(row);
    return values.length === 1 && !Array.isArray(values[0]) ? values[0] : values;
  };
  const { path } = column;
  if (column.outer || !isPlainPath(path)) return read;
  return (row) => {
    try {
      const value = (row as Readonly<Record<string, unknown>>)[path];
      if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    } catch {
      // The full reader reports it.
    }
    return read(row);
  };
}

function* buildDictionary(column: Column, rows: readonly unknown[]): Job<Dictionary | undefined> {
  const read = cellReader(column);
  const known = new Map<unknown, number>();
  const values: unknown[] = [undefined];
  let codes = new Uint16Array(rows.length);
  let starts: Uint32Array | undefined;
  let length = 0;

  function add(value: unknown): void {
    let code = value == null ? 0 : known.get(value);
    if (code === undefined) known.set(value, (code = values.push(value) - 1));
    if (length === codes.length) {
      const longer = new Uint16Array(length * 2);
      longer.set(codes);
      codes = longer;
    }
    codes[length++] = code;
  }

  yield* inChunks(rows.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const cell = read(rows[index]);
      if (!Array.isArray(cell)) add(cell);
      else {
        if (!starts) {
          starts = new Uint32Array(rows.length + 1);
          for (let before = 0; before <= index; before++) starts[before] = before;
        }
        for (const item of cell) add(item);
      }
      if (starts) starts[index + 1] = length;
    }
    return values.length <= MOST_CODES;
  });
  if (values.length > MOST_CODES) return undefined;
  return { values, codes: length < codes.length ? codes.slice(0, length) : codes, starts };
}

function isPortable(value: unknown, { kind }: Field): boolean {
  if (typeof value === 'string') return kind === 'date' ? ENDS_IN_ZONE.test(value) : !EITHER_MARK.test(value);
  // `20240115` is a day.
  if (typeof value === 'number') return kind !== 'date' || value >= 1e8;
  return kind !== 'date' || value instanceof Date;
}

/** There is no result for a column that holds lists. */
function* buildNumbers(column: Column, field: Field, rows: readonly unknown[]): Job<Numbers | undefined> {
  const readCell = cellReader(column);
  const read = guarded<unknown, unknown>(
    column,
    field.kind === 'date' ? rowDateReader(column) : valueReader(column),
  );
  const numbers = new Float64Array(rows.length);
  const days: number[] = [];
  let [portable, hasLists] = [true, false];
  yield* inChunks(rows.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const cell = readCell(rows[index]);
      hasLists = Array.isArray(cell);
      if (hasLists) return false;
      const value = cell == null ? undefined : (read(cell) as number | { start: number } | undefined);
      if (typeof value === 'object') days.push(index);
      numbers[index] = (typeof value === 'object' ? value.start : value) ?? NaN;
      portable &&= cell == null || isPortable(cell, field);
    }
    return true;
  });
  return hasLists ? undefined : { numbers, days: Uint32Array.from(days), isPortable: portable };
}

/** For each row, `SIGNATURE_WORDS` words with a bit for each pair of letters in its folded text. */
function* buildSignatures(
  column: Column,
  fold: (text: string) => string,
  rows: readonly unknown[],
): Job<Int32Array> {
  const read = cellReader(column);
  const readText = guarded(column, toText);
  const bits = new Int32Array(rows.length * SIGNATURE_WORDS);
  yield* inChunks(rows.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const cell = read(rows[index]);
      const at = index * SIGNATURE_WORDS;
      if (typeof cell === 'string') sign(fold(cell), bits, at);
      else for (const item of Array.isArray(cell) ? cell : [cell]) sign(fold(readText(item) ?? ''), bits, at);
    }
  });
  return bits;
}

function* readSigns(column: Column, rows: readonly unknown[]): Job<ColumnSigns> {
  const read = cellReader({ ...column, options: { onUnreadable() {} } });
  const signs = new ColumnSigns(column.field?.kind === 'number');
  yield* inChunks(rows.length, (from, to) => {
    for (let index = from; index < to; index++) {
      const cell = read(rows[index]);
      if (Array.isArray(cell)) for (const item of cell) signs.note(item);
      else signs.note(cell);
    }
  });
  return signs;
}

/** The jobs under a name, of which only those of the latest few names are kept. */
function latest(kept: Map<string, SharedJobs>, name: string): SharedJobs {
  const jobs = kept.get(name) ?? new SharedJobs();
  kept.delete(name);
  kept.set(name, jobs);
  for (const oldest of kept.keys()) if (kept.size > MOST_KEPT) kept.delete(oldest);
  return jobs;
}

/** Rows that don't change, under one schema. */
export class IndexedRows implements Table {
  readonly rows: readonly unknown[];
  readonly signs = new Map<string, ColumnSigns>();
  private readonly declared = new SharedJobs();
  private readonly recordNames = new Map<string, SharedJobs>();
  private readonly conventions = new Map<string, SharedJobs>();
  /** The columns of numbers that serve every person, by key. */
  private readonly portable = new Map<string, Numbers>();

  constructor(rows: readonly unknown[]) {
    this.rows = rows;
  }

  /** Nothing if the column has too many distinct values. Ask for this before the other forms. */
  *dictionary(column: Column): Job<Dictionary | undefined> {
    const { key, field } = column;
    const jobs = this.jobsOf(column);
    if (field?.kind === 'number' || field?.kind === 'date') {
      // A reader would otherwise look at the whole column in one task, on meeting a doubtful value.
      this.signs.set(key, yield* jobs.resultOf(`signs ${key}`, () => readSigns(column, this.rows)));
    }
    return yield* jobs.resultOf(`dictionary ${key}`, () => buildDictionary(column, this.rows));
  }

  /** Nothing unless the column holds single numbers or dates. */
  *numbers(column: Column): Job<Numbers | undefined> {
    const { key, declaredKey, field, options } = column;
    if (field?.kind !== 'number' && field?.kind !== 'date') return undefined;
    if (this.portable.has(key)) return this.portable.get(key);
    const person = JSON.stringify([key, options.timeZone, conventionsOf(options)]);
    const jobs = latest(this.conventions, person);
    const numbers = yield* jobs.resultOf('numbers', () => buildNumbers(column, field, this.rows));
    if (numbers?.isPortable && key === declaredKey) this.portable.set(key, numbers);
    return numbers;
  }

  /** Always ask with the same `fold` for one column. */
  signatures(column: Column, fold: (text: string) => string): Job<Int32Array> {
    return this.jobsOf(column).resultOf(`signatures ${column.key}`, () =>
      buildSignatures(column, fold, this.rows),
    );
  }

  private jobsOf({ key, declaredKey }: Column): SharedJobs {
    if (key === declaredKey) return this.declared;
    const jobs = latest(this.recordNames, key);
    for (const name of this.signs.keys())
      if (name.startsWith(`${declaredKey}.`) && !this.recordNames.has(name)) this.signs.delete(name);
    return jobs;
  }
}

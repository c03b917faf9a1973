// The first rows of an order, found without sorting the rest.
import type { Sort } from '../../../query/types.js';
import { columnAt, guarded, type Column, type RowScope } from '../column.js';
import { columnOrder, toRanks, type Compare } from '../sort.js';
import type { IndexedRows } from './indexed-rows.js';
import type { Mask } from './masks.js';
import { inChunks, type Job } from './slices.js';

/** One step of an order as numbers, by row or, with `codes`, by code. Missing is `NaN`. */
interface Keys {
  numbers: Float64Array;
  codes: Uint16Array | undefined;
  sign: number;
}

/** A stretch of a list. */
export interface Window {
  offset: number;
  limit: number;
}

/** This many indexes can be sorted within one task. */
const MOST_SORTED = 2048;
/** A collator can order this many texts within one task. */
const MOST_RANKED = 8192;
/** One row in this many is looked at first. */
const SAMPLE = 64;

const keyAt = ({ numbers, codes, sign }: Keys, row: number): number =>
  sign * (numbers[codes ? (codes[row] as number) : row] as number);

function* keysOf(index: IndexedRows, column: Column, sign: number): Job<Keys | undefined> {
  const dictionary = yield* index.dictionary(column);
  if (!dictionary) {
    const found = yield* index.numbers(column);
    return found && { numbers: found.numbers, codes: undefined, sign };
  }
  const { values, codes, starts } = dictionary;
  if (starts || column.field?.kind === 'custom') return undefined;
  const { readValue, compareValues } = columnOrder(column, sign);
  const read = guarded(column, readValue);
  const keys: unknown[] = [];
  yield* inChunks(values.length, (from, to) => void keys.push(...values.slice(from, to).map(read)));
  const hasText = keys.some((key) => typeof key === 'string');
  if (hasText && keys.length > MOST_RANKED) return undefined;
  return { numbers: Float64Array.from(hasText ? toRanks(keys, compareValues) : keys, Number), codes, sign };
}

function compareKeys(keys: Keys): Compare<number> {
  return (firstRow, secondRow) => {
    const first = keyAt(keys, firstRow);
    const second = keyAt(keys, secondRow);
    if (first < second) return -1;
    return first > second ? 1 : Number(Number.isNaN(first)) - Number(Number.isNaN(second));
  };
}

/**
 * The `count` indexes of a mask that come first. `compare` must leave no ties. `keys` are those of its first step,
 * by which most rows are turned away without it.
 */
function* firstOf(mask: Mask, count: number, compare: Compare<number>, keys?: Keys): Job<number[]> {
  const kept: number[] = [];
  let last: number | undefined;
  let bound = NaN;

  function trim(): void {
    kept.sort(compare);
    if (kept.length < count) return;
    kept.length = count;
    last = kept[count - 1] as number;
    if (keys) bound = keyAt(keys, last);
  }

  function offer(row: number): void {
    if (last !== undefined && compare(row, last) > 0) return;
    if (kept.push(row) >= 2 * count) trim();
  }

  // Where the rows lie in the opposite order, each would beat all before it. A sample sets the bar high at once.
  yield* inChunks(mask.length, (from, to) => {
    for (let row = from; row < to; row += SAMPLE) if (mask[row]) offer(row);
  });
  trim();
  yield* inChunks(mask.length, (from, to) => {
    const limit = bound;
    const sieve = Number.isNaN(limit) ? undefined : keys;
    for (let row = from; row < to; row++) {
      // The key is tested first, since the processor can foresee that test and not the mask's.
      if ((!sieve || keyAt(sieve, row) <= limit) && mask[row] && row % SAMPLE !== 0) offer(row);
    }
  });
  trim();
  return kept;
}

/** A stretch from deep in an order, by quickselect. A client can ask for any, and none may cost a full sort. */
function* deepIn(mask: Mask, { offset, limit }: Window, compare: Compare<number>): Job<number[]> {
  let left: number[] = [];
  let start = offset;
  yield* inChunks(mask.length, (from, to) => {
    for (let row = from; row < to; row++) if (mask[row]) left.push(row);
  });
  while (left.length > 2 * limit + MOST_SORTED) {
    const [all, pivot] = [left, left[Math.floor(Math.random() * left.length)] as number];
    const before: number[] = [];
    const rest: number[] = [];
    yield* inChunks(all.length, (from, to) => {
      for (const row of all.slice(from, to)) (compare(row, pivot) < 0 ? before : rest).push(row);
    });
    // A pivot inside the stretch is of no use, and another is tried.
    if (before.length >= start + limit) left = before;
    else if (before.length <= start) [left, start] = [rest, start - before.length];
  }
  return left.sort(compare).slice(start, start + limit);
}

/** A stretch of a mask's indexes, in an order with no ties. */
export function* windowOf(mask: Mask, window: Window, compare: Compare<number>, keys?: Keys): Job<number[]> {
  const { offset, limit } = window;
  if (limit === 0) return [];
  if (2 * (offset + limit) > MOST_SORTED) return yield* deepIn(mask, window, compare);
  return (yield* firstOf(mask, offset + limit, compare, keys)).slice(offset);
}

/** The indexes of a stretch of a mask's rows, in the order that `sortRows` gives. */
export function* rowsIn(
  index: IndexedRows,
  scope: RowScope,
  mask: Mask,
  sort: readonly Sort[],
  window: Window,
): Job<number[]> {
  const { offset, limit } = window;
  if (limit === 0) return [];
  if (sort.length === 0) {
    const found: number[] = [];
    let skipped = 0;
    yield* inChunks(mask.length, (from, to) => {
      for (let row = from; row < to && found.length < limit; row++) {
        if (mask[row] && skipped++ >= offset) found.push(row);
      }
      return found.length < limit;
    });
    return found;
  }
  const steps: { compare: Compare<number>; keys?: Keys }[] = [];
  for (const { key, direction } of sort) {
    const column = columnAt(scope, key);
    const sign = direction === 'desc' ? -1 : 1;
    const keys = yield* keysOf(index, column, sign);
    if (keys) steps.push({ compare: compareKeys(keys), keys });
    else {
      const { readRow, compare } = columnOrder(column, sign);
      steps.push({
        compare: (first, second) => compare(readRow(index.rows[first]), readRow(index.rows[second])),
      });
    }
  }
  function compare(first: number, second: number): number {
    for (const step of steps) {
      const order = step.compare(first, second);
      if (order) return order;
    }
    return first - second;
  }
  return yield* windowOf(mask, window, compare, steps[0]?.keys);
}

// Pages and counts over indexed rows. They are those of `filter` and `countValues`.
import type { Query } from '../../../query/types.js';
import { columnAtPath, topScope, valuesReader, type RowScope } from '../column.js';
import { countedValue, countOnce, ValueCounter, type CountedValue, type Tally } from '../count.js';
import type { FilterOptions, Predicate } from '../options.js';
import type { Dictionary, IndexedRows } from './indexed-rows.js';
import { Matcher, narrow, newMask, sizeOf, type Mask } from './masks.js';
import { rowsIn, windowOf, type Window } from './order.js';
import { inChunks, type Job } from './slices.js';

function addCodes(counts: Uint32Array, codes: Uint16Array, mask: Mask, from: number, to: number): void {
  for (let row = from; row < to; row++) (counts[codes[row] as number] as number) += mask[row] as number;
}

function* countCodes({ values, codes }: Dictionary, mask: Mask, counter: ValueCounter): Job {
  const counts = new Uint32Array(values.length);
  yield* inChunks(codes.length, (from, to) => addCodes(counts, codes, mask, from, to));
  yield* inChunks(values.length, (from, to) => {
    for (let code = from; code < to; code++) {
      const tally = counts[code] ? counter.tallyOf(values[code]) : undefined;
      if (tally) tally.count += counts[code] as number;
    }
  });
}

function* countLists(
  { values, codes }: Dictionary,
  starts: Uint32Array,
  mask: Mask,
  counter: ValueCounter,
): Job {
  // `null` is for a value that isn't counted.
  const tallies = new Array<Tally | null | undefined>(values.length);
  yield* inChunks(starts.length - 1, (from, to) => {
    for (let row = from; row < to; row++) {
      if (!mask[row]) continue;
      for (let item = starts[row] as number; item < (starts[row + 1] as number); item++) {
        const code = codes[item] as number;
        if (tallies[code] === undefined) tallies[code] = counter.tallyOf(values[code]) ?? null;
        countOnce(tallies[code], row);
      }
    }
  });
}

/** One person's search of some rows. Its queries must be valid, and fit the schema. */
export class IndexedSearch {
  private readonly index: IndexedRows;
  private readonly scope: RowScope;
  private readonly where: Predicate | undefined;
  private matcher: Matcher | undefined;

  /** No row that fails `where` is found or counted. */
  constructor(index: IndexedRows, options: FilterOptions, where?: Predicate) {
    this.index = index;
    this.scope = { ...topScope(options), table: index };
    this.where = where;
  }

  /** Some of the rows that a query finds, in its order, and the number of them all. */
  *page(query: Query, window: Window): Job<{ rows: unknown[]; total: number }> {
    const mask = yield* this.maskOf(query);
    const found = yield* rowsIn(this.index, this.scope, mask, query.sort, window);
    return { rows: found.map((row) => this.index.rows[row]), total: sizeOf(mask) };
  }

  /** Some of a key's values among those rows, the commonest first. Each has all the words of `text`. */
  *values(query: Query, key: string, window: Window, text = ''): Job<CountedValue[]> {
    const { index } = this;
    const mask = yield* this.maskOf(query);
    const column = columnAtPath(this.scope, key);
    const dictionary = yield* index.dictionary(column);
    const counter = new ValueCounter(column, text);
    if (dictionary?.starts) yield* countLists(dictionary, dictionary.starts, mask, counter);
    else if (dictionary) yield* countCodes(dictionary, mask, counter);
    else {
      const read = valuesReader(column);
      yield* inChunks(index.rows.length, (from, to) => {
        for (let row = from; row < to; row++) if (mask[row]) counter.addRow(read(index.rows[row]), row);
      });
    }

    const { tallies } = counter;
    const counted = newMask(tallies.length);
    yield* inChunks(tallies.length, (from, to) => {
      for (let place = from; place < to; place++) if (tallies[place]?.count) counted[place] = 1;
    });
    const tallyAt = (place: number): Tally => tallies[place] as Tally;
    const found = yield* windowOf(counted, window, (one, other) =>
      counter.compare(tallyAt(one), tallyAt(other)),
    );
    return found.map((place) => countedValue(tallyAt(place)));
  }

  private *maskOf({ root }: Query): Job<Mask> {
    if (!this.matcher) {
      const { rows } = this.index;
      const allowed = newMask(rows.length).fill(1, 0, rows.length);
      if (this.where) yield* narrow(allowed, rows, this.where);
      this.matcher = new Matcher(this.index, this.scope, allowed);
    }
    return yield* this.matcher.maskOf(root);
  }
}

// Which rows meet a condition. Every clause is decided by `filter`'s own test, which is only run less often.
import { conjuncts } from '../../../query/source.js';
import type { Node } from '../../../query/types.js';
import { comparisonOf, foldOf, isTextual } from '../../../schema/kinds.js';
import { searchedKeys } from '../../../schema/lookup.js';
import type { KeywordField, TextField } from '../../../schema/types.js';
import { writeTree, type List, type TreeWriter } from '../../write-tree.js';
import { columnAt, guarded, type Column, type RowScope } from '../column.js';
import { compile, isListed, rowTest, type Clause } from '../filter.js';
import type { Predicate } from '../options.js';
import { searchFor } from '../text-match.js';
import { anyClauseTest, passingSpans } from '../value-test.js';
import { sign, SIGNATURE_WORDS, type Dictionary, type IndexedRows, type Numbers } from './indexed-rows.js';
import { inChunks, type Job } from './slices.js';

/** For each row, 1 if it is included and 0 if not. Its length is padded to whole 32-bit words. */
export type Mask = Uint8Array;

/** Comparing signatures with more texts than this costs more than testing the rows. */
const MOST_SIGNED = 8;
/** Up to this many conditions of a query keep their masks for its facets. */
const MOST_KEPT = 16;

export function newMask(rows: number): Mask {
  return new Uint8Array(Math.ceil(rows / 4) * 4);
}

const wordsOf = (mask: Mask): Int32Array => new Int32Array(mask.buffer);

/** Changes a mask by another, four rows at a time. With `not`, it takes the other's rows that it lacked. */
function combine(mask: Mask, operator: 'and' | 'or' | 'not', other: Mask): Mask {
  const [words, others] = [wordsOf(mask), wordsOf(other)];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] as number;
    const next = others[index] as number;
    words[index] = operator === 'and' ? word & next : operator === 'or' ? word | next : ~word & next;
  }
  return mask;
}

/** The number of rows in a mask. */
export function sizeOf(mask: Mask): number {
  const words = wordsOf(mask);
  let size = 0;
  // The product's top byte is the sum of the four.
  for (let index = 0; index < words.length; index++)
    size += Math.imul(words[index] as number, 0x01010101) >>> 24;
  return size;
}

/** Keeps the rows of a mask that pass a test. */
export function* narrow(mask: Mask, rows: readonly unknown[], test: Predicate): Job<Mask> {
  yield* inChunks(rows.length, (from, to) => {
    for (let row = from; row < to; row++) if (mask[row] && !test(rows[row])) mask[row] = 0;
  });
  return mask;
}

function* byDictionary({ values, codes, starts }: Dictionary, test: Predicate, rows: number): Job<Mask> {
  const passes = new Uint8Array(values.length);
  yield* inChunks(values.length, (from, to) => {
    for (let code = Math.max(from, 1); code < to; code++) passes[code] = test(values[code]) ? 1 : 0;
  });
  const mask = newMask(rows);
  yield* inChunks(rows, (from, to) =>
    starts ? lookUpLists(mask, passes, codes, starts, from, to) : lookUp(mask, passes, codes, from, to),
  );
  return mask;
}

function lookUp(mask: Mask, passes: Uint8Array, codes: Uint16Array, from: number, to: number): void {
  for (let row = from; row < to; row++) mask[row] = passes[codes[row] as number] as number;
}

function lookUpLists(
  mask: Mask,
  passes: Uint8Array,
  codes: Uint16Array,
  starts: Uint32Array,
  from: number,
  to: number,
): void {
  for (let row = from, item = starts[from] as number; row < to; row++) {
    let passed = 0;
    for (const end = starts[row + 1] as number; item < end; item++)
      passed |= passes[codes[item] as number] as number;
    mask[row] = passed;
  }
}

function markSpan(
  mask: Mask,
  numbers: Float64Array,
  least: number,
  greatest: number,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    const number = numbers[row] as number;
    (mask[row] as number) |= +(number >= least) & +(number <= greatest);
  }
}

function* bySpans(
  { numbers, days }: Numbers,
  spans: readonly number[],
  test: Predicate,
  rows: readonly unknown[],
): Job<Mask> {
  const mask = newMask(rows.length);
  for (let index = 0; index < spans.length; index += 2) {
    const [least = NaN, greatest = NaN] = spans.slice(index);
    yield* inChunks(rows.length, (from, to) => markSpan(mask, numbers, least, greatest, from, to));
  }
  yield* inChunks(days.length, (from, to) => {
    for (const row of days.subarray(from, to)) mask[row] = test(rows[row]) ? 1 : 0;
  });
  return mask;
}

function markSigned(mask: Mask, bits: Int32Array, wanted: Int32Array, from: number, to: number): void {
  const [first = 0, second = 0, third = 0] = wanted;
  for (let row = from, at = from * SIGNATURE_WORDS; row < to; row++, at += SIGNATURE_WORDS) {
    const lacking =
      (first & ~(bits[at] as number)) |
      (second & ~(bits[at + 1] as number)) |
      (third & ~(bits[at + 2] as number));
    if (lacking === 0) mask[row] = 1;
  }
}

/** The rows that may hold one of some folded texts. */
function* bySignatures(bits: Int32Array, needles: readonly string[], rows: number): Job<Mask> {
  const mask = newMask(rows);
  for (const needle of needles) {
    const wanted = new Int32Array(SIGNATURE_WORDS);
    sign(needle, wanted, 0);
    yield* inChunks(rows, (from, to) => markSigned(mask, bits, wanted, from, to));
  }
  return mask;
}

/** A folded text that a value must hold to pass a clause, if there is one. */
function needleOf(clause: Clause, fold: (text: string) => string): string | undefined {
  if (clause.type === 'text' || clause.op === 'contains' || clause.op === 'wildcard')
    return searchFor(clause, fold).needle;
  return clause.op === 'eq' ? fold(String(clause.value)) : undefined;
}

/** Makes a fresh mask. Outside the rows that are allowed, it may hold anything. */
type Plan = () => Job<Mask>;

/** Finds the rows of the queries of one search, which mostly have the same conditions. */
export class Matcher {
  private readonly index: IndexedRows;
  private readonly scope: RowScope;
  private readonly allowed: Mask;
  private readonly known = new Map<Node, Mask>();

  constructor(index: IndexedRows, scope: RowScope, allowed: Mask) {
    this.index = index;
    this.scope = scope;
    this.allowed = allowed;
  }

  /** The allowed rows that meet a condition. */
  *maskOf(root: Node | null): Job<Mask> {
    const conditions = conjuncts(root);
    const mask = this.allowed.slice();
    // Kept apart, each of many conditions would hold a mask, and `-a:1 -a:2` would not become one list.
    for (const condition of root && conditions.length > MOST_KEPT ? [root] : conditions) {
      const own = this.known.get(condition) ?? (yield* writeTree(condition, this.scope, this.writer)());
      this.known.set(condition, own);
      combine(mask, 'and', own);
    }
    return mask;
  }

  private readonly writer: TreeWriter<RowScope, Plan, Clause> = {
    and: (plans) => () => this.joined('and', plans),
    or: (plans) => () => this.joined('or', plans),
    not: (plan) => () => this.negated(plan),
    nested: (node, scope) => () => narrow(this.allowed.slice(), this.index.rows, compile(node, scope)),
    text: (node, scope) => this.writer.list([node], scope),
    filter: (node, scope) => this.writer.list([node], scope),
    isListed,
    list: (clauses, scope) => {
      const [first] = clauses;
      const keys = first.type === 'text' ? searchedKeys(scope.fields ?? {}) : [first.key];
      return this.writer.or(keys.map((key) => () => this.anyClause(columnAt(scope, key), clauses)));
    },
  };

  private *joined(operator: 'and' | 'or', [first, ...others]: readonly Plan[]): Job<Mask> {
    const mask = first ? yield* first() : newMask(this.index.rows.length);
    for (const plan of others) combine(mask, operator, yield* plan());
    return mask;
  }

  private *negated(plan: Plan): Job<Mask> {
    return combine(yield* plan(), 'not', this.allowed);
  }

  private *anyClause(column: Column, clauses: List<Clause>): Job<Mask> {
    const { index } = this;
    const { rows } = index;
    const dictionary = yield* index.dictionary(column);
    if (dictionary)
      return yield* byDictionary(dictionary, guarded(column, anyClauseTest(column, clauses)), rows.length);

    const test = rowTest(column, clauses);
    const spans = passingSpans(column, clauses);
    const numbers = spans && (yield* index.numbers(column));
    if (spans && numbers) return yield* bySpans(numbers, spans, test, rows);
    const candidates = yield* this.candidates(column, clauses);
    return yield* narrow(
      candidates ? combine(candidates, 'and', this.allowed) : this.allowed.slice(),
      rows,
      test,
    );
  }

  /** The rows that may pass some clauses on a column of many distinct texts, if signatures can tell. */
  private *candidates(column: Column, clauses: List<Clause>): Job<Mask | undefined> {
    const { field } = column;
    if (!isTextual(field) || clauses.length > MOST_SIGNED) return undefined;
    const fold = foldOf(field, comparisonOf(clauses[0]));
    const needles = clauses.flatMap((clause) => needleOf(clause, fold) ?? []);
    if (needles.length === 0 || fold !== signedFold(field)) return undefined;
    return yield* bySignatures(yield* this.index.signatures(column, fold), needles, this.index.rows.length);
  }
}

/** A column has signatures in one fold only, that of its commonest searches, which bounds their memory. */
function signedFold(field: TextField | KeywordField): (text: string) => string {
  return foldOf(field, field.kind === 'text' || field.searched ? 'free-text' : 'whole');
}

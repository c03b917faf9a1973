import type { Bounds, Test, TextNode, Value } from '../../query/types.js';
import { compose } from '../../schema/fold.js';
import { comparisonOf, foldOf, isCaseSensitive, isOrdered, type FieldKind } from '../../schema/kinds.js';
import { toNumber, toText } from '../../schema/rows/values.js';
import type { CustomField } from '../../schema/types.js';
import { dayBounds } from '../days.js';
import type { List } from '../write-tree.js';
import { guarded, unreadable, type Column } from './column.js';
import { anySearch } from './needles.js';
import { callbackNamed, type Predicate, type RegexEngine } from './options.js';
import { isValue, rowDateReader, toCustom, valueReader } from './readers.js';
import { compareNaturally, searchFor, type TextClause } from './text-match.js';
import { boundsTest, untypedEquals, untypedRange } from './untyped.js';

type RangeTest = Extract<Test, { op: 'range' }>;

const MAX_REMEMBERED = 1000;
const SHORT_LIST = 8;

/** Applies a test of text to any value that can be read as text. */
function onText(column: Column, test: Predicate<string>): Predicate {
  return (value) => {
    const text = toText(value) ?? unreadable(column, value);
    return text !== undefined && test(text);
  };
}

/** The test that a value holds any of these free texts, or passes any of these `contains` or wildcard filters. */
function holdsAny(column: Column, clauses: readonly [TextClause, ...TextClause[]]): Predicate {
  const normalize = foldOf(column.field, comparisonOf(clauses[0]));
  const { needle, confirm } = searchFor(clauses[0], normalize);
  // The commonest search of all is spared two calls for each row.
  if (clauses.length === 1 && !confirm) return onText(column, (text) => normalize(text).includes(needle));
  const test = anySearch(clauses.map((clause) => searchFor(clause, normalize)));
  return onText(column, (text) => test(normalize(text)));
}

/** Compiles a regex filter's pattern with the caller's engine. It takes composed text. */
export function compileRegex({ key, field, options }: Column, pattern: string): ReturnType<RegexEngine> {
  if (!options.regex) {
    throw new Error(
      `A regex filter on "${key}" needs the regex option: import { regex } from 'querybar/regex'.`,
    );
  }
  return options.regex(compose(pattern), { ignoreCase: !isCaseSensitive(field) });
}

// An enum's few values repeat from row to row, and finding one costs less than folding it.
function remembering(test: Predicate): Predicate {
  const answers = new Map<unknown, ReturnType<Predicate>>();
  return (value) => {
    let answer = answers.get(value);
    if (answer === undefined) {
      answer = test(value);
      if (answers.size < MAX_REMEMBERED) answers.set(value, answer);
    }
    return answer;
  };
}

/** The test that a value equals one of these. */
function equalsAny(column: Column, values: readonly Value[]): Predicate {
  const { field } = column;
  if (!field) return untypedEquals(values, column);
  const read = valueReader(column);
  const wanted = new Set(
    values.map((value) => (field.kind === 'custom' ? field.format(value) : read(value))),
  );
  wanted.delete(undefined);
  const [only] = wanted;
  const test: Predicate =
    wanted.size === 1 ? (value) => read(value) === only : (value) => wanted.has(read(value));
  return field.kind === 'enum' ? remembering(test) : test;
}

/** The smallest double above a number, which lets `>` be tested as `>=`. */
function nextUp(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(value).buffer).map((word) => word + (value > 0 ? 1n : -1n));
  return new Float64Array(bits.buffer)[0] ?? NaN;
}

/** The least and the greatest number within bounds. An unreadable end is `NaN`, which nothing passes. */
function closedRange(bounds: Bounds, read: (end: Value) => unknown): [least: number, greatest: number] {
  const { gt, gte, lt, lte } = bounds;
  const at = (end: Value): number => Number(read(end));
  const lower = [gte === undefined ? -Infinity : at(gte), gt === undefined ? -Infinity : nextUp(at(gt))];
  const upper = [lte === undefined ? Infinity : at(lte), lt === undefined ? Infinity : -nextUp(-at(lt))];
  return [Math.max(...lower), Math.min(...upper)];
}

function numericRange(bounds: Bounds, read: (value: unknown) => unknown): Predicate {
  const [least, greatest] = closedRange(bounds, read);
  return (value) => {
    const number = read(value);
    return typeof number === 'number' && number >= least && number <= greatest;
  };
}

function customRange(column: Column, field: CustomField, bounds: Bounds): Predicate {
  const { key, options } = column;
  const compare = callbackNamed(options.compare, column.declaredKey);
  if (compare) {
    const test = boundsTest(bounds, (end) => (value) => compare(value, end));
    return guarded(column, (value) => {
      const custom = toCustom(column, field, value);
      return custom !== undefined && test(custom);
    });
  }
  if (Object.values(bounds).every((end) => end === undefined || typeof end === 'number')) {
    return numericRange(bounds, (value) => toNumber(toCustom(column, field, value)));
  }
  throw new Error(`A range on the custom field "${key}" needs a function for it in the compare option.`);
}

const parseInstant = (end: Value): number => Date.parse(String(end));

function dateRange(column: Column, range: RangeTest): Predicate {
  const read = rowDateReader(column);
  const [first, last] = closedRange(range.value, parseInstant);
  const [firstDay, lastDay] = closedRange(dayBounds(range, column.options.timeZone), parseInstant);
  return (value) => {
    const date = read(value);
    if (typeof date === 'object') return date.day >= firstDay && date.day <= lastDay;
    return date !== undefined && date >= first && date <= last;
  };
}

function rangeTest(column: Column, range: RangeTest): Predicate {
  const { field } = column;
  const bounds = range.value;
  if (!field || !isOrdered(field)) return untypedRange(bounds, column);
  if (field.kind === 'date') return dateRange(column, range);
  if (field.kind === 'custom') return customRange(column, field, bounds);
  const read = valueReader(column);
  if (field.kind !== 'keyword' && field.kind !== 'ip') return numericRange(bounds, read);
  const test = boundsTest(bounds, (end) => {
    const bound = read(end);
    return (text) => (text === undefined || bound === undefined ? NaN : compareNaturally(text, bound));
  });
  return (value) => test(read(value));
}

/** Whether a value must be readable to exist. Where it is text or the app's own, anything will do. */
const READ_TO_EXIST: Record<FieldKind, boolean> = {
  number: true,
  date: true,
  boolean: true,
  ip: true,
  text: false,
  keyword: false,
  enum: false,
  nested: false,
  record: false,
  custom: false,
};

function existsTest(column: Column): Predicate {
  if (!column.field || !READ_TO_EXIST[column.field.kind]) return isValue;
  const read = valueReader(column);
  return (value) => read(value) !== undefined;
}

function operatorTest(column: Column, name: string, wanted: Value): Predicate {
  const { key, options } = column;
  const operator = callbackNamed(options.operators, name);
  if (!operator)
    throw new Error(`The operator "${name}" on "${key}" needs a function in the operators option.`);
  return guarded(column, (value) => value != null && Boolean(operator(value, wanted, key)));
}

/**
 * The test that a value passes any of some clauses, which have one operator. There may be several only of free texts,
 * `eq`, `contains` and wildcards. A missing value fails it.
 */
export function anyClauseTest(column: Column, clauses: List<TextNode | Test>): Predicate {
  const [first] = clauses;
  if ('match' in first) return holdsAny(column, clauses as List<TextClause>);
  switch (first.op) {
    case 'eq':
      return equalsAny(
        column,
        (clauses as (typeof first)[]).map(({ value }) => value),
      );
    case 'contains':
    case 'wildcard':
      return holdsAny(column, clauses as List<TextClause>);
    case 'regex': {
      const regex = compileRegex(column, first.value);
      return onText(column, (text) => regex.test(compose(text)));
    }
    case 'range':
      return rangeTest(column, first);
    case 'exists':
      return existsTest(column);
    case 'custom':
      return operatorTest(column, first.name, first.value);
  }
}

/** The numbers or instants that pass such clauses, as each stretch's least and greatest, if there are few stretches. */
export function passingSpans({ field }: Column, clauses: List<TextNode | Test>): number[] | undefined {
  const [first] = clauses;
  if ('match' in first || (field?.kind !== 'number' && field?.kind !== 'date')) return undefined;
  if (first.op === 'range') return closedRange(first.value, field.kind === 'date' ? parseInstant : Number);
  if (first.op === 'exists') return [-Infinity, Infinity];
  if (first.op !== 'eq' || clauses.length > SHORT_LIST) return undefined;
  return (clauses as (typeof first)[]).flatMap(({ value }) => [+value, +value]);
}

// From a query's filter back to the conditions that could have given it, the most natural first.

import type { Bounds, FilterNode, Value } from '../../query/types.js';
import { DAY } from '../../schema/dates/calendar.js';
import type { Field } from '../../schema/types.js';
import type { Condition, ConditionValue } from './condition.js';
import { blockText, dayStartedAt, regexText, unitBetween } from './values.js';

/** A condition without its key. */
type Test = Omit<Condition, 'target'>;

/** A value of the query as a condition holds it. */
export function conditionValue(value: Value, field: Field | undefined): ConditionValue {
  if (field?.kind === 'custom') return field.format(value);
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'number' ? value : String(value);
}

const ISO_LENGTHS = { year: 4, month: 7, day: 10 };

function periodText(wall: number, unit: keyof typeof ISO_LENGTHS = 'day'): string {
  return new Date(wall).toISOString().slice(0, ISO_LENGTHS[unit]);
}

/** One end of a date range, and the ways to write it. */
interface DateEnd {
  /** The wall time of the day that starts there, if one does. */
  day: number | undefined;
  /** Dates whose spans start there. */
  starting: string[];
  /** The millisecond that ends there. The last instant of the year 9999 has no other spelling. */
  ending: string;
}

function dateEnd(end: Value | undefined, timeZone: string | undefined): DateEnd | undefined {
  const instant = typeof end === 'string' ? Date.parse(end) : NaN;
  if (Number.isNaN(instant)) return undefined;
  // With no zone given, a day would be read in whichever zone the reader is in.
  const day = timeZone === undefined ? undefined : dayStartedAt(instant, timeZone);
  const iso = new Date(instant).toISOString().replace('.000Z', 'Z');
  const starting = day === undefined ? [iso] : [periodText(day), iso];
  return { day, starting, ending: new Date(instant - 1).toISOString() };
}

function rangeTest({ gt, gte, lt, lte }: Bounds, field?: Field): Test[] {
  const [lower, upper] = [gte ?? gt, lte ?? lt];
  const values = [lower, upper].flatMap((end) => (end === undefined ? [] : conditionValue(end, field)));
  const excludes = { lower: gte === undefined, upper: lte === undefined };
  if (values.length !== 1) return values.length === 0 ? [] : [{ op: 'between', values, excludes }];
  if (lower === undefined) return [{ op: excludes.upper ? 'lt' : 'lte', values }];
  return [{ op: excludes.lower ? 'gt' : 'gte', values }];
}

/** Whole days where they fit the zone, and then instants in UTC. */
function dateTests({ gte, lt }: Bounds, timeZone: string | undefined): Test[] {
  const [lower, upper] = [dateEnd(gte, timeZone), dateEnd(lt, timeZone)];
  const starts: Bounds[] = lower
    ? [...lower.starting.map((date) => ({ gte: date })), { gt: lower.ending }]
    : [{}];
  const ends: Bounds[] = upper
    ? [...upper.starting.map((date) => ({ lt: date })), { lte: upper.ending }]
    : [{}];
  const ranges = starts.flatMap((start) => ends.flatMap((end) => rangeTest({ ...start, ...end })));
  if (lower?.day === undefined || upper?.day === undefined) return ranges;

  const unit = unitBetween(lower.day, upper.day);
  const period: Test[] = unit ? [{ op: 'match', values: [periodText(lower.day, unit)] }] : [];
  return [
    ...period,
    ...rangeTest({ gte: periodText(lower.day), lte: periodText(upper.day - DAY) }),
    ...ranges,
  ];
}

/** The ways to ask what a filter asks. Dates are days only if a `timeZone` is given. */
export function testsOf(node: FilterNode, field: Field | undefined, timeZone: string | undefined): Test[] {
  switch (node.op) {
    case 'exists':
      return [{ op: 'exists', values: [] }];
    case 'wildcard':
      return [{ op: 'match', values: [{ parts: node.value }] }];
    case 'regex':
      return [{ op: 'regex', values: [regexText(node.value, field)] }];
    case 'custom':
      return [{ op: 'custom', name: node.name, values: [conditionValue(node.value, field)] }];
    case 'range': {
      if (field?.kind === 'date') return dateTests(node.value, timeZone);
      const block = field?.kind === 'ip' && blockText(node.value);
      return block ? [{ op: 'match', values: [block] }] : rangeTest(node.value, field);
    }
    default:
      return [{ op: node.op, values: [conditionValue(node.value, field)] }];
  }
}

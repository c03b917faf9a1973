// Reduces a clause to a test of stored values. MongoDB's and Prisma's back ends differ only in how they write one.
import type { Bounds, FilterNode, Span, TextNode, Value } from '../query/types.js';
import { DAY } from '../schema/dates/calendar.js';
import { fold } from '../schema/fold.js';
import { comparisonOf, holdsNumbers, isCaseSensitive, isTextual, type Comparison } from '../schema/kinds.js';
import type { EnumField } from '../schema/types.js';
import { choiceValues } from '../schema/values/choices.js';
import { ipKey } from '../schema/values/ip.js';
import { dayBounds } from './days.js';
import { isLoose } from './loose-letters.js';
import { NOWHERE } from '../query/combine.js';
import { refuse } from '../query/error.js';
import type { LocatedField } from './stored-field.js';

/** A test of one field. A list holds the values of `eq` filters, of which any may pass. */
export type Clause = FilterNode | TextNode | (Span & { type: 'list'; values: Value[] });

/** `texts` are folded, and `parts` are as they were typed. `values` and `bounds` are in their stored form. */
export type StoredTest =
  | { op: 'exists' }
  | { op: 'in'; values: unknown[] }
  /** On a date, `days` is the same range for a value that is a day with no time, as in `2024-01-31`. */
  | { op: 'range'; bounds: Bounds<unknown>; days?: Bounds<string> }
  /** The stored text is not normalized, and would fold to one of these. */
  | { op: 'folds-to'; texts: string[] }
  /** The parts in order with anything between them: as the whole value, or as whole words in it. */
  | { op: 'like' | 'words'; parts: readonly string[]; comparison: Comparison }
  | { op: 'regex'; source: string };

type RangeNode = Extract<FilterNode, { op: 'range' }>;

// Databases refuse a NUL, and drivers replace half a surrogate pair.
const UNSTORABLE = /[\0\p{Surrogate}]/u;
// Not every database, nor text in ISO format, has the years beyond these.
const EARLIEST = Date.parse('0001-01-01T00:00:00.000Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

/** The clause for several `eq` filters on one key. */
export function listOf(nodes: readonly (Span & { value: Value })[]): Clause {
  const [from = 0, to = 0] = [nodes[0]?.from, nodes.at(-1)?.to];
  return { type: 'list', values: nodes.map(({ value }) => value), from, to };
}

/** Refuses what only a normalized field can answer, where there is none. */
export function assertNormalized(
  { fullKey, field, settings }: LocatedField,
  reason: string,
  span?: Span,
): void {
  if (settings.normalized) return;
  const folding = field.kind === 'ip' ? 'foldAddress' : isLoose(field) ? 'foldTextLoosely' : 'foldText';
  const advice = `store ${folding}(value), and name that copy in \`normalized\``;
  refuse('invalid-operator', `"${fullKey}" ${reason}: ${advice}`, span);
}

/** Refuses a filter that has more levels of objects and lists than the database reads. */
export function assertShallow(filter: unknown, levels: number, span: Span): void {
  if (typeof filter !== 'object' || filter === null) return;
  if (levels === 0) refuse('too-deep', 'The query is nested too deeply for the database', span);
  for (const inner of Object.values(filter)) assertShallow(inner, levels - 1, span);
}

function checked(text: string, span: Span): string {
  if (!UNSTORABLE.test(text)) return text;
  return refuse('invalid-value', "A database can't search for a NUL or half of a surrogate pair", span);
}

function clamped(time: number): Date {
  return new Date(Math.min(Math.max(time, EARLIEST), LATEST));
}

/** A range's first and last day. Its end is included, so that `9999-12-31`, which often means "never", can be found. */
function daysOf(node: RangeNode): Bounds<string> {
  const { gte, lt } = dayBounds(node);
  const [first, last] = [Date.parse(gte ?? ''), Date.parse(lt ?? '') - DAY];
  const day = (time: number): string => clamped(time).toISOString().slice(0, 10);
  return {
    ...(gte && { [first > LATEST ? 'gt' : 'gte']: day(first) }),
    ...(lt && { [last < EARLIEST ? 'lt' : 'lte']: day(last) }),
  };
}

function convert(target: LocatedField, value: Value): unknown {
  const { field, settings } = target;
  if (field.kind === 'date') {
    const date = clamped(Date.parse(String(value)));
    return settings.toStored ? settings.toStored(date.toISOString()) : date;
  }
  if (settings.toStored) return settings.toStored(value);
  if (field.kind === 'custom') return typeof value === 'object' ? String(field.format(value)) : value;
  if (typeof value !== 'string') return value;
  if (field.kind === 'ip') return settings.normalized ? ipKey(value) : value;
  if (field.kind === 'enum') return typeof settings.normalized === 'string' ? fold(value) : value;
  return target.fold(value);
}

/** A query's value as it is stored, or `undefined` if no row can have it. */
export function storedValue(target: LocatedField, value: Value, span: Span): unknown {
  let stored: unknown;
  try {
    stored = convert(target, value);
  } catch {
    // Such as `new ObjectId('x')`, or a forged value of a custom field, whose shape only the app knows.
    refuse('invalid-value', `The value doesn't suit "${target.fullKey}"`, span);
  }
  if (typeof stored === 'string') return checked(stored, span);
  return stored === null || Number.isNaN(stored) ? undefined : stored;
}

function equality(target: LocatedField, wanted: readonly Value[], span: Span): StoredTest {
  const { field, settings } = target;
  const values = [...new Set(wanted.map((value) => storedValue(target, value, span)))];
  if (settings.toStored || settings.normalized) {
    return { op: 'in', values: values.filter((value) => value !== undefined) };
  }
  if (field.kind === 'ip') {
    // A server that listens on IPv6 reports IPv4 clients in the second form.
    const spellings = values
      .map(String)
      .flatMap((text) => (text.includes(':') ? text : [text, `::ffff:${text}`]));
    return { op: 'in', values: spellings };
  }
  if (field.kind === 'enum' && !holdsNumbers(field))
    return { op: 'folds-to', texts: values.map(String).map(fold) };
  return isTextual(field) ? { op: 'folds-to', texts: values.map(String) } : { op: 'in', values };
}

function range(target: LocatedField, node: RangeNode): StoredTest {
  const { fullKey, field, settings } = target;
  const ends = Object.entries(node.value) as [keyof Bounds, Value][];
  if (!settings.toStored) {
    if (field.kind === 'ip') assertNormalized(target, "holds addresses, which don't compare as text", node);
    if (isLoose(field)) assertNormalized(target, 'is loose', node);
    // Digits and the like come before every letter, whatever its case, so a range of postcodes needs no folding.
    if (isTextual(field) && !isCaseSensitive(field) && ends.some(([, end]) => /[^ -@]/.test(String(end)))) {
      assertNormalized(target, 'is compared without case', node);
    }
    if (field.kind === 'custom' && ends.some(([, end]) => typeof end !== 'number')) {
      refuse(
        'invalid-operator',
        `A range on "${fullKey}" needs \`toStored\` or \`where\` in \`fields\``,
        node,
      );
    }
  }
  const stored = ends.map(([name, end]) => [
    name,
    storedValue(target, end, node) ?? refuse('invalid-value', `The value doesn't suit "${fullKey}"`, node),
  ]);
  const days = field.kind === 'date' && !settings.toStored && { days: daysOf(node) };
  return { op: 'range', bounds: Object.fromEntries(stored), ...days };
}

function pattern(op: 'like' | 'words', parts: readonly string[], clause: FilterNode | TextNode): StoredTest {
  return { op, parts: parts.map((part) => checked(part, clause)), comparison: comparisonOf(clause) };
}

function textTest(clause: TextNode): StoredTest {
  if (clause.match === 'wildcard') return pattern('words', clause.value, clause);
  if (clause.match === 'exact') return pattern('words', [clause.value], clause);
  return pattern('like', ['', clause.value, ''], clause);
}

/** The test for a clause, on the field's `comparedName`. Only a regex reads its `name`. */
export function storedTest(target: LocatedField, clause: Clause): StoredTest {
  const { fullKey, field, settings, record } = target;
  if (record) checked(record.name, clause);
  const op = clause.type === 'filter' ? clause.op : clause.type;
  if (settings.toStored && ['text', 'contains', 'wildcard', 'regex'].includes(op)) {
    // A part of a typed value has no stored form.
    refuse('invalid-operator', `"${fullKey}" can only be searched for a whole value`, clause);
  }
  if (clause.type === 'list') return equality(target, clause.values, clause);
  if (clause.type === 'text') return textTest(clause);
  switch (clause.op) {
    case 'exists':
      return { op: 'exists' };
    case 'eq':
      return equality(target, [clause.value], clause);
    case 'range':
      return range(target, clause);
    case 'contains':
      return pattern('like', ['', clause.value, ''], clause);
    case 'wildcard':
      return pattern('like', clause.value, clause);
    case 'regex':
      if (settings.normalized === true && isLoose(field)) {
        const advice = 'keep the original, and name the folded copy in `normalized`';
        refuse('invalid-operator', `A regex needs "${fullKey}" with its accents: ${advice}`, clause);
      }
      return { op: 'regex', source: clause.value };
    case 'custom':
      return refuse(
        'invalid-operator',
        `The operator "${clause.name}" of "${fullKey}" needs \`where\` in \`fields\``,
        clause,
      );
  }
}

/** Refuses a sort that the stored values would put in another order than `filter` does. */
export function assertSortable(target: LocatedField): void {
  const { fullKey, field, settings } = target;
  if (field.kind === 'nested' || field.kind === 'record')
    refuse('invalid-operator', `"${fullKey}" has no single value to sort by`);
  if (settings.toStored) return;
  if (field.kind === 'ip') assertNormalized(target, "holds addresses, which don't sort as text");
}

/** Whether a field sorts by its letters, in which neither case nor an accent should count for much. */
export function sortsAsText({ field, settings }: LocatedField): boolean {
  if (settings.sortBy !== undefined || settings.toStored) return false;
  return isTextual(field) || (field.kind === 'enum' && !field.ordered && !holdsNumbers(field));
}

/** Whether an ordered enum is stored as numbers that rise, and so sorts in its own order as it stands. */
export function risesWithItsOrder(target: LocatedField, field: EnumField): boolean {
  const stored = choiceValues(field).map((value) => storedValue(target, value, NOWHERE));
  return stored.every(
    (value, index) => typeof value === 'number' && (index === 0 || value > Number(stored[index - 1])),
  );
}

import type { Node, Sort, Span, Value } from '../../query/types.js';
import { readDate, toIso } from '../../schema/dates/date.js';
import { fold } from '../../schema/fold.js';
import {
  resolveKey,
  type ResolvedFieldKey,
  type ResolvedShortcutKey,
  type ResolvedSortKey,
} from '../../schema/keys.js';
import type { FieldKind, FieldOfKind } from '../../schema/kinds.js';
import { nearestAmong } from '../../schema/nearest.js';
import type { Field } from '../../schema/types.js';
import { findChoices, readBoolean } from '../../schema/values/choices.js';
import { readIpBlock } from '../../schema/values/ip.js';
import { listingOf, shownValuesOf } from '../../schema/values/listed.js';
import { readNumber } from '../../schema/values/number.js';
import type { ValueSpan } from '../outline.js';
import { quoteIfNeeded } from '../printing/quote.js';
import type { Settings } from '../settings.js';
import { replaceFix, suggestionFor, type Reader } from './reader.js';

// Each function here reads one value for a field. It returns null once it has reported why it can't.

/** Refuses a value that isn't among the choices, offering the nearest. */
function refuseChoice(reader: Reader, typed: ValueSpan, choices: readonly string[], shown = choices): null {
  const message = reader.messages.expectedChoice(typed.text, shown);
  const near = suggestionFor(reader, typed.text, nearestAmong(choices));
  const fixes = near === undefined ? [] : [replaceFix(reader, typed, quoteIfNeeded(near))];
  return reader.refuse('invalid-value', typed, message, fixes);
}

/** As `refuseChoice`, with ids called by their names. The fix for a name writes its id. */
function refuseOption(reader: Reader, typed: ValueSpan, field: Field): null {
  const { names, values, nearest } = shownValuesOf(field);
  const near = suggestionFor(reader, typed.text, nearest);
  const value = near === undefined ? undefined : values[names.indexOf(near)];
  const fixes =
    value === undefined
      ? []
      : [replaceFix(reader, typed, quoteIfNeeded(value), near === value ? undefined : near)];
  return reader.refuse('invalid-value', typed, reader.messages.expectedChoice(typed.text, names), fixes);
}

function refuseValue(reader: Reader, target: ResolvedFieldKey, typed: ValueSpan, reason: unknown): null {
  const given = reason instanceof Error ? reason.message : reason;
  const message =
    typeof given === 'string' && given ? given : reader.messages.invalidValue(typed.text, target.name);
  return reader.refuse('invalid-value', typed, message);
}

/** Whether the field's own `validate` accepts the value. */
export function passesValidate(
  reader: Reader,
  target: ResolvedFieldKey,
  typed: ValueSpan,
  value: Value,
): boolean {
  const validate = target.field?.validate as ((value: Value) => unknown) | undefined;
  if (!validate) return true;
  try {
    const verdict = validate(value);
    if (verdict !== false && typeof verdict !== 'string') return true;
    refuseValue(reader, target, typed, verdict);
  } catch (error) {
    refuseValue(reader, target, typed, error);
  }
  return false;
}

/** What a typed value stands for: one value, the two ends of a date or a block, or each value with that label. */
export type Values = readonly Value[];

type Read<K extends FieldKind> = (
  reader: Reader,
  typed: ValueSpan,
  field: FieldOfKind[K],
  target: ResolvedFieldKey,
  isBound: boolean,
) => Values | null;

const EXPECTED_UNIT = {
  none: 'expectedNumber',
  bytes: 'expectedSize',
  milliseconds: 'expectedDuration',
  seconds: 'expectedDuration',
  percent: 'expectedPercentage',
  fraction: 'expectedPercentage',
} as const;

const readNumberValue: Read<'number'> = (reader, typed, field, target, isBound) => {
  const { unit, integer, min, max } = field;
  const { messages } = reader;
  let value = Number.isFinite(typed.value)
    ? (typed.value as number)
    : readNumber(typed.text, unit, reader.settings.decimalMark, true);
  const expected = messages[EXPECTED_UNIT[unit ?? 'none']];
  // Where rows hold 0 to 1, a bare 50 would be 5,000%. But 1.5 may well be 150%.
  if (
    unit === 'fraction' &&
    typeof value === 'number' &&
    value > 1 &&
    typed.value === undefined &&
    /\d$/.test(typed.text)
  ) {
    const [percentage, multiple] = [`${typed.text}%`, `${Number((value * 100).toPrecision(15))}%`];
    const isPercentage = value <= 100 && (max === undefined ? value >= 2 : value > max);
    const [read, other] = isPercentage ? [percentage, multiple] : [multiple, percentage];
    const fixes = [read, other].map((spelling) => replaceFix(reader, typed, quoteIfNeeded(spelling)));
    reader.warn('ambiguous-number', typed, messages.readAs(typed.text, read), fixes);
    if (isPercentage) value = readNumber(percentage, unit, reader.settings.decimalMark, true);
  }
  // Whoever types a word in place of an id means a name, and has no use for "a number such as 25".
  if (value === 'not-a-number') {
    if (shownValuesOf(field).hasNames) return refuseOption(reader, typed, field);
    if (field.ids) return refuseValue(reader, target, typed, undefined);
  }
  let problem: string;
  if (value === 'not-a-number') problem = expected(typed.text);
  else if (value === 'too-large') problem = messages.numberTooLarge(typed.text);
  // No whole number equals 2.5, but `>2.5` is a fair question.
  else if (integer && !isBound && !Number.isInteger(value)) problem = messages.expectedInteger(typed.text);
  else if (min !== undefined && value < min) problem = messages.expectedAtLeast(min);
  else if (max !== undefined && value > max) problem = messages.expectedAtMost(max);
  else return [value];
  return reader.refuse('invalid-value', typed, problem);
};

/** The two things that a short date could as well be: `90s` a decade or seconds, `30m` minutes or months. */
function otherReadings(text: string, { rules }: Settings): [string, string] | undefined {
  if (/^([05-9]|1[5-8]0)0s$/.test(text))
    return [text[3] ? text.replace('s', "'s") : (text < '1' ? '20' : '19') + text, `${text}ec`];
  const [, sign, count] = /^([-+]?)(\d+)m$/.exec(text) ?? [];
  // People count months up to 12, and then in sixes.
  const mayBeMinutes = (Number(count) >= 15 && Number(count) % 5 === 0) || (sign && rules.expectsMinutes);
  return mayBeMinutes ? [`${text}in`, `${text}o`] : undefined;
}

/** The span's start and end, as ISO instants. They are equal for an instant such as `7d`. */
const readDateValue: Read<'date'> = (reader, typed) => {
  const { text } = typed;
  const date = readDate(text, reader.settings.clock, true);
  if (!date) return reader.refuse('invalid-value', typed, reader.messages.expectedDate(text));
  const both =
    date.kind === 'ambiguous' ? date.readings : date.relative && otherReadings(text, reader.settings);
  if (date.kind === 'span' && !both) return [toIso(date.start), toIso(date.end)];
  const [first, second] = both as [string, string];
  const fixes = [replaceFix(reader, typed, first), replaceFix(reader, typed, second)];
  return reader.refuse('ambiguous-date', typed, reader.messages.ambiguousDate(text, first, second), fixes);
};

const readText: Read<FieldKind> = (_, { text }) => [text];

const READERS: { [K in FieldKind]: Read<K> } = {
  text: readText,
  keyword: readText,
  nested: readText,
  record: readText,
  number: readNumberValue,
  date: readDateValue,
  ip: (reader, typed) =>
    readIpBlock(typed.text) ?? reader.refuse('invalid-value', typed, reader.messages.expectedIp(typed.text)),
  enum(reader, typed, field, target) {
    if (!field.choices[0]) return refuseValue(reader, target, typed, undefined);
    return findChoices(field, typed.text) ?? refuseOption(reader, typed, field);
  },
  boolean(reader, typed) {
    const value = readBoolean(typed.text);
    if (value !== undefined) return [value];
    return reader.refuse('invalid-value', typed, reader.messages.expectedBoolean(typed.text));
  },
  custom(reader, typed, field, target) {
    try {
      const value = typed.value ?? field.parse(typed.text);
      return value == null ? refuseValue(reader, target, typed, undefined) : [value];
    } catch (error) {
      return refuseValue(reader, target, typed, error);
    }
  },
};

/** The values that a label stands for. A date or an address has two ends, so there it is only the first. */
function readLabelled(
  { kind }: Field,
  typed: ValueSpan,
  listed: readonly (string | number)[],
  read: (typed: ValueSpan) => Values | null,
): Values | null {
  const all = (kind === 'date' || kind === 'ip' ? listed.slice(0, 1) : listed).map((value) =>
    read({ ...typed, text: String(value), ...(kind === 'number' && { value: Number(value) }) }),
  );
  return all.every((values) => values !== null) ? all.flat() : null;
}

/** Reads a typed value of any kind. */
export function readValues(
  reader: Reader,
  target: ResolvedFieldKey,
  typed: ValueSpan,
  isBound = false,
): Values | null {
  const { field } = target;
  if (!field) return [typed.value ?? typed.text];
  const read = (one: ValueSpan): Values | null =>
    READERS[field.kind](reader, one, field as never, target, isBound);
  // An enum finds its own labels, and a variable's value is none.
  const labelled =
    field.kind !== 'enum' && typed.value === undefined && listingOf(field)?.labelled(typed.text);
  const values = labelled ? readLabelled(field, typed, labelled, read) : read(typed);
  if (!values || !field.validate) return values;
  // The end of a date's span is outside it.
  const checked = field.kind === 'date' ? values.slice(0, 1) : values;
  return checked.every((value) => passesValidate(reader, target, typed, value)) ? values : null;
}

const DIRECTED = /^([+-]?)(.*?)(?:[-:_.,\s]\s*(asc|desc)(?:ending)?)?$/is;

/** The order that `date`, `-date`, `date-desc` or `date desc` asks for. */
export function sortNamed(
  { sortable, records }: ResolvedSortKey,
  text: string,
  { scope }: Settings,
): Sort | undefined {
  const [, sign, name = '', suffix] = DIRECTED.exec(text) ?? [];
  const find = (wanted: string, open: ResolvedSortKey['records']): string | undefined => {
    const target = resolveKey(scope, wanted) as ResolvedFieldKey;
    return sortable.includes(target) || open.some((one) => one === target?.record) ? target.key : undefined;
  };
  // A field may itself be named `price-desc`. In a record any name could be, so there the ending is the direction.
  const whole = find(text, []);
  const key = whole ?? find(name, records);
  const descends = whole === undefined && (suffix ? suffix.toLowerCase() === 'desc' : sign === '-');
  return key === undefined ? undefined : { key, direction: descends ? 'desc' : 'asc' };
}

/** Reads a value of `sort:` into the query's order. It adds no condition. */
export function readSort(reader: Reader, target: ResolvedSortKey, typed: ValueSpan): null {
  const sort = sortNamed(target, typed.text, reader.settings);
  if (sort) {
    reader.addSort(sort);
    return null;
  }
  const names = target.sortable.map(({ name }) => name);
  return refuseChoice(reader, typed, names, [...names, ...target.records.map(({ name }) => `${name}.…`)]);
}

/** The shortcut's own text is not in the query, so its nodes point at what was typed. */
function relocate(reader: Reader, node: Node, span: Span): Node {
  const { from, to } = span;
  if (node.type === 'and' || node.type === 'or') {
    return { ...node, children: node.children.map((child) => relocate(reader, child, span)), from, to };
  }
  if (node.type === 'not' || node.type === 'nested')
    return { ...node, child: relocate(reader, node.child, span), from, to };
  reader.countClauses(span);
  return { ...node, from, to };
}

/** Reads the `unread` of `is:unread` as the query that it stands for. */
export function readShortcut(
  reader: Reader,
  target: ResolvedShortcutKey,
  typed: ValueSpan,
  span: Span,
): Node | null {
  const [, entry] = Object.entries(target.values).find(([name]) => fold(name) === fold(typed.text)) ?? [];
  if (entry === undefined) return refuseChoice(reader, typed, Object.keys(target.values));
  if (!reader.others) return null;
  const expansion = reader.others.expand(typeof entry === 'string' ? entry : entry.query);
  if (!expansion)
    return reader.refuse('invalid-value', typed, reader.messages.invalidValue(typed.text, target.name));
  for (const sort of expansion.sort) reader.addSort(sort);
  if (!expansion.root) return null;
  // The value was counted as one clause, and counts as those it stands for instead.
  reader.countClauses(span, -1);
  return relocate(reader, expansion.root, span);
}

// What each kind of field offers to choose from: operators, values and examples.

import { readDate, toIso } from '../../schema/dates/date.js';
import type { Clock } from '../../schema/dates/calendar.js';
import { offsetAt } from '../../schema/dates/zone.js';
import type { ResolvedFieldKey, ResolvedKey, ResolvedRecordKey } from '../../schema/keys.js';
import type { FieldKind, FieldOfKind } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Field, ValueList, ValueLoader, ValueOption } from '../../schema/types.js';
import type { NumberUnit } from '../../schema/values/number.js';
import { COLON, readOperator, type Operator } from '../../../grammar/operators.js';
import { isComparison, takesOperator } from '../../syntax/reading/condition.js';
import type { Settings } from '../../syntax/settings.js';
import { briefSpan } from '../describe/dates.js';
import type { BarMessages } from '../wording/messages.js';

/** A relative date to offer. `isBound` is set where it follows `>` or `<`, and so names a moment. */
export interface DatePreset {
  value: string;
  label(messages: BarMessages, isBound?: boolean): string;
}

const pastDays = (count: number): DatePreset => ({
  value: `${count}d`,
  label: (messages, isBound) => (isBound ? messages.daysAgo : messages.lastDays)(count),
});

export const DATE_PRESETS: readonly DatePreset[] = [
  { value: 'today', label: ({ today }) => today },
  { value: 'yesterday', label: ({ yesterday }) => yesterday },
  /* @__PURE__ */ pastDays(7),
  /* @__PURE__ */ pastDays(30),
  { value: 'this week', label: ({ thisWeek }) => thisWeek },
  { value: 'last week', label: ({ lastWeek }) => lastWeek },
  { value: 'this month', label: ({ thisMonth }) => thisMonth },
  { value: 'last month', label: ({ lastMonth }) => lastMonth },
  { value: 'this year', label: ({ thisYear }) => thisYear },
  { value: 'last year', label: ({ lastYear }) => lastYear },
];

/** The day of `now` in the clock's zone, as YYYY-MM-DD. */
export function todayIn({ now, timeZone }: Clock): string {
  return toIso(now + offsetAt(now, timeZone)).slice(0, 10);
}

/**
 * What a relative date comes to: a day, a run of days or a moment. `undefined` for any other text. `7d` is the days
 * up to now, unless it is a bound.
 */
export function resolveRelative(
  text: string,
  clock: Clock,
  locale = 'en-GB',
  isBound = false,
): string | undefined {
  const reading = readDate(text, clock, true);
  if (reading?.kind !== 'span' || !reading.relative) return undefined;
  const { now, timeZone } = clock;
  const { start } = reading;
  const end = start === reading.end && start < now && !isBound ? now : reading.end;
  return briefSpan(start, end, { locale, timeZone });
}

/** The control that a value needs. `choices` is a closed list, while `text` may have suggestions. */
export type ValueEditor = 'text' | 'choices' | 'number' | 'date' | 'none';

/** What ready-made suggestions depend on. */
export interface ExampleContext {
  /** The part of the value typed so far. */
  typed: string;
  /** The value follows `>` or `<`, or is the end of a range. */
  isBound: boolean;
  messages: BarMessages;
}

type OperatorName = Extract<keyof BarMessages, `operator${string}`> & keyof PlainMessages;
type PlainMessages = { [K in keyof BarMessages as BarMessages[K] extends string ? K : never]: string };

/** Operators by what follows the colon, each with the message that names it. A field offers those that it takes. */
type OperatorNames = readonly (readonly [symbol: string, name: OperatorName])[];

interface KindHelp<F> {
  editor: ValueEditor;
  operators: OperatorNames;
  /** Every value that the field can hold. */
  choices?(field: F, messages: BarMessages): readonly ValueOption[];
  /** Values that show what can be typed. */
  examples?(field: F, context: ExampleContext): ValueOption[];
}

const IS = ['', 'operatorMatch'] as const;
const IS_NOT = ['!=', 'operatorNot'] as const;
const REGEX = ['~=', 'operatorRegex'] as const;
const COMPARED: OperatorNames = [
  IS,
  ['>', 'operatorGt'],
  ['>=', 'operatorGte'],
  ['<', 'operatorLt'],
  ['<=', 'operatorLte'],
  IS_NOT,
];

const DURATIONS = [
  ['100ms', '500ms', '1s', '30s', '5m', '1h'],
  ['ms', 's', 'm', 'h'],
] as const;
const PERCENTAGES = [['10%', '25%', '50%', '75%', '90%'], ['%']] as const;
const UNIT_EXAMPLES: Record<NumberUnit, readonly [examples: readonly string[], suffixes: readonly string[]]> =
  {
    bytes: [
      ['100KB', '1MB', '10MB', '1GB'],
      ['KB', 'MB', 'GB'],
    ],
    milliseconds: DURATIONS,
    seconds: [
      ['1s', '30s', '5m', '30m', '1h'],
      ['s', 'm', 'h', 'd'],
    ],
    percent: PERCENTAGES,
    fraction: PERCENTAGES,
  };

/** The private networks and the loopback addresses. */
const BLOCKS = ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '127.0.0.0/8', '::1'];

const KINDS: { [K in FieldKind]: KindHelp<FieldOfKind[K]> } = {
  text: { editor: 'text', operators: [['', 'operatorContains'], ['=', 'operatorExact'], IS_NOT, REGEX] },
  keyword: { editor: 'text', operators: [...COMPARED, REGEX] },
  custom: { editor: 'text', operators: COMPARED },
  nested: { editor: 'none', operators: [IS] },
  record: { editor: 'none', operators: [IS] },
  ip: {
    editor: 'text',
    operators: COMPARED,
    examples: (_, { typed }) => BLOCKS.filter((block) => block.startsWith(typed)).map((value) => ({ value })),
  },
  enum: { editor: 'choices', operators: COMPARED, choices: ({ choices }) => toOptions(choices) },
  boolean: {
    editor: 'choices',
    operators: [IS],
    choices: (_, { yes, no }) => [
      { value: 'true', description: yes },
      { value: 'false', description: no },
    ],
  },
  number: {
    editor: 'number',
    operators: COMPARED,
    examples({ unit }, { typed }) {
      const [examples = [], suffixes = []] = unit ? UNIT_EXAMPLES[unit] : [];
      // Once there is an amount, what is left to choose is its unit.
      const [, amount, start = ''] = /^(\d+(?:[.,]\d+)?)([a-z%]*)$/.exec(typed.toLowerCase()) ?? [];
      const endings = amount ? suffixes.filter((suffix) => suffix.toLowerCase().startsWith(start)) : [];
      return (typed ? endings.map((suffix) => amount + suffix) : examples).map((value) => ({ value }));
    },
  },
  date: {
    editor: 'date',
    operators: [
      ['', 'operatorOn'],
      ['>', 'operatorAfter'],
      ['>=', 'operatorFrom'],
      ['<', 'operatorBefore'],
      ['<=', 'operatorUntil'],
      ['!=', 'operatorNotOn'],
    ],
    examples: (_, { isBound, messages }) =>
      DATE_PRESETS.map(({ value, label }) => ({ value, label: label(messages, isBound) })),
  },
};

/** Without a schema a key takes what a keyword does, but for regexes. */
function helpFor(field: Field | undefined): KindHelp<Field> {
  return KINDS[field?.kind ?? 'custom'];
}

export function valueEditorOf(field: Field | undefined): ValueEditor {
  return helpFor(field).editor;
}

/** The operators of a field's kind, the plain colon first. `operatorChoices` keeps those that can be used. */
export function operatorNamesOf(field: Field | undefined): OperatorNames {
  return helpFor(field).operators;
}

/** Every value of an enum or a boolean. */
function choicesOf(field: Field | undefined, messages: BarMessages): readonly ValueOption[] | undefined {
  return field && helpFor(field).choices?.(field, messages);
}

/**
 * Ready-made values: date presets, amounts with a unit, and well-known networks. All but
 * the presets, which are found by their labels, already fit what is typed.
 */
export function examplesOf(field: Field | undefined, context: ExampleContext): ValueOption[] {
  return (field && helpFor(field).examples?.(field, context)) ?? [];
}

/** An operator that suits a field. */
export interface OperatorChoice {
  /** What follows the colon. Empty for the colon alone. */
  symbol: string;
  operator: Operator;
  /** Its name in words. */
  label: string;
}

/** The operators that a key takes in this syntax, the plain colon first. */
export function operatorChoices(
  target: ResolvedKey,
  { rules, allow }: Settings,
  say: BarMessages,
): OperatorChoice[] {
  if (target.type !== 'field' || target.op) return [];
  const { field } = target;
  const named = operatorNamesOf(field).map(([symbol, name]) => [symbol, say[name]] as const);
  const custom = rules.namedOperators ? (field?.operators ?? []) : [];
  return [...named, ...custom.map((name) => [`${name}:`, name] as const)].flatMap(([symbol, label]) => {
    const operator = symbol ? readOperator(symbol) : COLON;
    const isAllowed = operator.negated
      ? allow.not && field?.allow?.not !== false && rules.punctuation
      : !isComparison(operator.op) || (allow.ranges && field?.allow?.ranges !== false);
    return isAllowed && takesOperator(field, operator) ? [{ symbol, operator, label }] : [];
  });
}

/** The two ways to sort by a key. */
export function ordersBy(name: string, messages: BarMessages): ValueOption[] {
  return [
    { value: `${name}-desc`, description: messages.descending },
    { value: `${name}-asc`, description: messages.ascending },
  ];
}

/** A stand-in for a record, whose values are the record's names. So names are loaded and listed as values are. */
export function namesTarget(record: ResolvedRecordKey): ResolvedFieldKey {
  return { ...record, field: { kind: 'keyword', caseSensitive: true, values: record.field.names } };
}

/** Where the values that a key suggests come from. */
export function valuesOf(target: ResolvedKey, messages: BarMessages): ValueList | ValueLoader | undefined {
  if (target.type === 'sort') return target.sortable.flatMap(({ name }) => ordersBy(name, messages));
  if (target.type === 'shortcut') {
    return Object.entries(target.values).map(([value, entry]) =>
      typeof entry === 'string'
        ? { value }
        : { value, label: entry.label, description: entry.description, synonyms: entry.synonyms },
    );
  }
  return target.field?.values ?? choicesOf(target.field, messages);
}

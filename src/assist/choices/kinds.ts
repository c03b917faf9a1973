import { toOptions } from '../../schema/lookup.js';
import type { Clock } from '../../schema/dates/types.js';
import { type FieldKind, type FieldOfKind } from '../../schema/kinds.js';
import type { Field, ValueOption } from '../../schema/types.js';
import type { NumberUnit } from '../../schema/values/number.js';
import type { BarMessages } from '../wording/messages.js';
import { DATE_PRESETS, resolveRelative } from './date-presets.js';

/** The control that a value needs. `choices` is a closed list, while `text` may have suggestions. */
export type ValueEditor = 'text' | 'choices' | 'number' | 'date' | 'none';

/** What ready-made suggestions depend on. */
export interface ExampleContext {
  /** The part of the value typed so far. */
  typed: string;
  /** The value follows `>` or `<`, or is the end of a range. */
  isBound: boolean;
  clock: Clock;
  messages: BarMessages;
  locale?: string | undefined;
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
    examples: (_, { isBound, clock, messages, locale }) =>
      DATE_PRESETS.map(({ value, label }) => ({
        value,
        label: label(messages, isBound),
        description: resolveRelative(value, clock, locale, isBound),
      })),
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
export function choicesOf(
  field: Field | undefined,
  messages: BarMessages,
): readonly ValueOption[] | undefined {
  return field && helpFor(field).choices?.(field, messages);
}

/**
 * Ready-made values: date presets with what each comes to, amounts with a unit, and well-known networks. All but
 * the presets, which are found by their labels, already fit what is typed.
 */
export function examplesOf(field: Field | undefined, context: ExampleContext): ValueOption[] {
  return (field && helpFor(field).examples?.(field, context)) ?? [];
}

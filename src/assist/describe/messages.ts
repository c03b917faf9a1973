import type { Bounds, TextNode } from '../../query/types.js';

/** A unit that a relative date is said in. */
export type TimeUnit = 'minute' | 'hour' | 'day' | 'week' | 'month' | 'year';

/**
 * Every word of a description. `field` is a label, and `values` is one value or a list from `anyOf`. Dates and
 * numbers arrive formatted for the locale.
 */
export interface DescriptionMessages {
  /** There is no condition. */
  everything: string;
  /** The text was past a limit. */
  nothing: string;
  /** The query has an error, and so finds nothing. `reasons` are the diagnostics' messages. */
  faulty(reasons: string[]): string;
  /** A filter, as it was typed, that still lacks its value. */
  unfinished(filter: string): string;
  /** The whole description, with the steps of its order. */
  sentence(condition: string, sort: string[]): string;
  sort(field: string, direction: 'asc' | 'desc'): string;
  /** A field's label as it stands inside a sentence. */
  label(label: string): string;
  /** A text value, quoted if it could be taken for part of the sentence. */
  value(value: string): string;
  boolean(value: boolean): string;
  /** `power` is 0 for bytes, 1 for kilobytes, and so on up to 3. */
  bytes(amount: string, power: number): string;
  /** One or more values, of which any will do. */
  anyOf(values: string[]): string;
  and(conditions: string[]): string;
  or(conditions: string[]): string;
  /** An `and` or `or` inside another. */
  group(condition: string): string;
  /** The negation of a group or nested condition. */
  not(condition: string): string;
  nested(field: string, condition: string): string;
  text(match: TextNode['match'], values: string, negated: boolean): string;
  eq(field: string, values: string, negated: boolean): string;
  contains(field: string, values: string, negated: boolean): string;
  wildcard(field: string, values: string, negated: boolean): string;
  regex(field: string, values: string, negated: boolean): string;
  custom(field: string, operator: string, values: string, negated: boolean): string;
  exists(field: string, negated: boolean): string;
  range(field: string, bounds: Bounds<string>, negated: boolean): string;
  /** A date within one day, month or year. */
  period(field: string, period: string, unit: 'day' | 'month' | 'year', negated: boolean): string;
  /** Any other date range. A range of whole days has its last day as `lte`. */
  dates(field: string, bounds: Bounds<string>, negated: boolean): string;
  /** A boolean field that is true or not. */
  flag(field: string, value: boolean): string;
  /** A shortcut's key, and its value's label. */
  shortcut(key: string, value: string, negated: boolean): string;
  /** A period such as "today" or "last week". */
  nearby(field: string, period: string, negated: boolean): string;
  /** A date since so long ago. */
  recent(field: string, count: number, unit: TimeUnit, negated: boolean): string;
  /** A date before so long ago. */
  older(field: string, count: number, unit: TimeUnit, negated: boolean): string;
}

/** What the words of one description depend on. */
export interface Phrasing {
  say: DescriptionMessages;
  locale: string;
  timeZone: string | undefined;
  now: number;
  /** The query's text, or nothing for a bare node. */
  text: string;
}

const not = (negated: boolean): string => (negated ? 'not ' : '');
const contains = (negated: boolean): string => (negated ? 'does not contain' : 'contains');
const matches = (negated: boolean): string => (negated ? 'does not match' : 'matches');

function spellBounds({ gt, gte, lt, lte }: Bounds<string>, words: Required<Bounds<string>>): string {
  if (gte && lte) return `from ${gte} to ${lte}`;
  const ends = [
    gt && `${words.gt} ${gt}`,
    gte && `${words.gte} ${gte}`,
    lt && `${words.lt} ${lt}`,
    lte && `${words.lte} ${lte}`,
  ];
  return ends.filter(Boolean).join(' but ');
}

const counted = (count: number, unit: TimeUnit): string => `${count} ${unit}${count === 1 ? '' : 's'}`;

/** Says that something holds or doesn't, by the verb that it starts with: "unread", "has no attachment". */
function statement(words: string, negated: boolean): string {
  const spaced = words.replace(
    /^(is|has|can)(_|(?=\p{Lu}))(.)/u,
    (_, verb, __, initial: string) => `${verb} ${initial.toLowerCase()}`,
  );
  const [, verb = '', rest = spaced] = /^(is|has|can|no|not) (.+)/.exec(spaced) ?? [];
  if (verb === 'has' || verb === 'no')
    return negated === (verb === 'no') ? `has ${rest}` : `has no ${rest.replace(/^(an?|any) /, '')}`;
  if (verb === 'can') return `can${negated ? 'not' : ''} ${rest}`;
  return not(negated !== (verb === 'not')) + rest;
}

// "Has from" and "has created" are no English.
const NO_NOUN = /(^| )(from|to|by|at|on|in|due|sent|read|seen|paid|\w+[^e]ed)$/;
const AMOUNT_WORDS = { gt: 'more than', gte: 'at least', lt: 'less than', lte: 'at most' };
const DATE_WORDS = { gt: 'after', gte: 'on or after', lt: 'before', lte: 'on or before' };
const PLAIN_VALUE = /^(?!(and|or|not|but|to)$)[\p{L}\p{M}\p{N}@#_.*/-]+$/iu;

/** The English words. */
export const descriptionMessages: DescriptionMessages = {
  everything: 'everything',
  nothing: 'nothing',
  faulty: (reasons) => ['Nothing.', ...reasons].join(' '),
  unfinished: (filter) => `“${filter}” has no value yet`,
  sentence(condition, sort) {
    const order = sort.length > 0 ? `; sorted by ${sort.join(', then by ')}` : '';
    // A label such as `iOS version` keeps its case.
    return condition.replace(/^\p{Ll}(?!\S*\p{Lu})/u, (initial) => initial.toUpperCase()) + order;
  },
  sort: (field, direction) => `${field} ${direction}ending`,
  // So do `ID` and `GitHub user`.
  label: (label) => label.replace(/^\p{Lu}(?=\p{Ll}+(\s|$))/u, (initial) => initial.toLowerCase()),
  value: (value) => (PLAIN_VALUE.test(value) ? value : `“${value}”`),
  boolean: String,
  bytes: (amount, power) => `${amount} ${[amount === '1' ? 'byte' : 'bytes', 'KB', 'MB', 'GB'][power]}`,
  anyOf: (values) => (values.length > 1 ? `${values.slice(0, -1).join(', ')} or ` : '') + values.at(-1),
  and: (conditions) => conditions.join(', and '),
  or: (conditions) => conditions.join(', or '),
  group: (condition) => `(${condition})`,
  not: (condition) => `not (${condition})`,
  nested: (field, condition) => `${field} has an entry where (${condition})`,
  text(match, values, negated) {
    if (match === 'wildcard') return `${matches(negated)} ${values}`;
    return `${contains(negated)} ${match === 'exact' ? 'the whole word ' : ''}${values}`;
  },
  eq: (field, values, negated) => `${field} is ${not(negated)}${values}`,
  contains: (field, values, negated) => `${field} ${contains(negated)} ${values}`,
  wildcard: (field, values, negated) => `${field} ${matches(negated)} ${values}`,
  regex: (field, values, negated) => `${field} ${matches(negated)} the regex ${values}`,
  custom: (field, operator, values, negated) => `${field} ${not(negated)}${operator} ${values}`,
  exists: (field, negated) =>
    NO_NOUN.test(field) || /^(is|has|can) /.test(field)
      ? `${field} is ${not(negated)}set`
      : `has ${negated ? 'no ' : ''}${field}`,
  range: (field, bounds, negated) => `${field} is ${not(negated)}${spellBounds(bounds, AMOUNT_WORDS)}`,
  period: (field, period, unit, negated) =>
    `${field} ${not(negated)}${unit === 'day' ? 'on' : 'in'} ${period}`,
  dates: (field, bounds, negated) => `${field} ${not(negated)}${spellBounds(bounds, DATE_WORDS)}`,
  flag: (field, value) => statement(field, !value),
  shortcut(key, value, negated) {
    if (!/^(is|has|no|in)$/.test(key)) return `${key} is ${not(negated)}${value}`;
    // A label may say it all: "Has an attachment".
    return statement(/^(is|has|no|in) /.test(value) ? value : `${key} ${value}`, negated);
  },
  nearby: (field, period, negated) => `${field} ${not(negated)}${period}`,
  recent: (field, count, unit, negated) =>
    `${field} ${not(negated)}in the last ${count === 1 ? unit : counted(count, unit)}`,
  older: (field, count, unit, negated) => `${field} ${not(negated)}more than ${counted(count, unit)} ago`,
};

/** A range filter, as its description needs it. `typed` is its text, where that is known. */
export interface RangeClause {
  label: string;
  bounds: Bounds;
  negated: boolean;
  typed: string;
}

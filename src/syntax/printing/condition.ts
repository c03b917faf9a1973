// The one place that spells a filter. It keeps no copy of the language's rules: it offers spellings to the parser,
// the most natural first, and keeps the first that reads back.

import type { Sort } from '../../query/types.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { Field } from '../../schema/types.js';
import { analyze, type Analysis } from '../analyze.js';
import type { Operator } from '../../../grammar/operators.js';
import { fieldOf } from '../reading/allow.js';
import { takesOperator } from '../reading/condition.js';
import { variableIn } from '../reading/atoms.js';
import type { Settings } from '../settings.js';
import { keepsToItself, quote, quoteIfNeeded, quoteKey, spellKey, wildcardSpellings } from './quote.js';
import { numberText } from './values.js';

/**
 * A string is text as it is typed into a field of any kind, and is taken literally. A `source` is written as it
 * stands, which keeps `@me` a variable. `parts` are the literal parts of a wildcard.
 */
export type ConditionValue = string | number | { source: string } | { parts: readonly string[] };

/** A filter as its three parts: a key, an operator and values. Of several values, any one will do. */
export interface Condition {
  target: ResolvedKey;
  /** `match` is the plain colon, and the only operator of a shortcut. `between` has two values, and `exists` none. */
  op: Operator['op'] | 'between';
  /** The name of a custom operator. */
  name?: string | undefined;
  negated?: boolean | undefined;
  values: readonly ConditionValue[];
  /** The ends that `between` leaves out. */
  excludes?: { lower?: boolean; upper?: boolean };
}

/** `a,b`, `(a OR b)`, `"1","5"` and `(a, b)`. */
export type ListForm = 'commas' | 'group' | 'quoted' | 'tuple';

/** How a condition is written, where the usual way won't do. */
export interface WriteOptions {
  /** What is typed before the values already, in the place of the key and the operator. */
  head?: string;
  /** The forms that the values may take, the best first. */
  lists?: readonly ListForm[];
  /** The spelling of `stringify`, which has no more quotes and colons than the parser needs. */
  terse?: boolean;
  /** Whether a spelling means what it should, for a caller that knows its node. */
  accepts?: (analysis: Analysis) => boolean;
}

/** A condition as text. */
export interface WrittenCondition {
  text: string;
  /** The end of the text, after the operator. */
  valueText: string;
  /** What the parser makes of the text alone. */
  analysis: Analysis;
  /** Why the schema or the options refuse the condition, if they do. The text is then the closest spelling. */
  fault: string | undefined;
}

interface Spelling {
  head: string;
  valueText: string;
  /** The values of a list or a range, which the parser must find one by one. */
  items?: readonly string[];
}

const COMPARISONS = { gt: '>', gte: '>=', lt: '<', lte: '<=' };

/** Whether a `/` at the start of this field's value could pair with one in a later clause. */
function mayOpenRegex(value: string, field: Field | undefined): boolean {
  const isOpen = value.startsWith('/') && !/^\/[^[\\]*\//.test(value);
  return isOpen && (!field || ('regex' in field && !!field.regex));
}

/** Text as a value that can stand after any key, in any list, and is never taken for a variable. */
export function literal(text: string, settings: Settings): string {
  return variableIn(text, settings) ? quote(text) : quoteIfNeeded(text);
}

function valueSpellings(
  value: ConditionValue,
  { target, op }: Condition,
  settings: Settings,
  terse: boolean,
): string[] {
  const field = fieldOf(target);
  if (typeof value === 'number') {
    const text = numberText(value, field, settings.decimalMark);
    // Quotes keep a decimal comma from starting a list.
    const quoted = text.includes(',') ? quote(text) : text;
    if (!terse) return [op === 'match' || op === 'eq' ? quoted : text];
    return [...new Set([text, quoted, String(value), value.toExponential()])];
  }
  if (typeof value === 'object') {
    if ('source' in value) return [value.source];
    const patterns = wildcardSpellings(value.parts, mayOpenRegex(value.parts.join('*'), field));
    // On an ordered keyword `*..a` is a range, and `**..a` a wildcard.
    return [...patterns, ...patterns.map((text) => text.replace(/^\*|\*$/, '**'))];
  }
  if (terse) {
    // `title=~` has a value at the end of a text, but is an operator before a phrase. So with `a&&`.
    const isPlain = keepsToItself(value) && !/,|^[=!]?~$|[&|]$/.test(value) && !mayOpenRegex(value, field);
    return isPlain ? [value, quote(value)] : [quote(value)];
  }
  // In a number or a date, `@me` can only be a variable. And `5MB` needs no quotes, as `5 MB` would.
  if (field?.kind === 'number') return [quoteIfNeeded(value.replace(/(?<=\d)\s+(?=\D)/g, ''))];
  return [field?.kind === 'date' ? quoteIfNeeded(value) : literal(value, settings)];
}

function operatorText(
  { target, op, name = '' }: Condition,
  { rules, defaultOperator }: Settings,
  terse: boolean,
): string {
  const field = fieldOf(target);
  const usual = field?.kind === 'text' ? 'contains' : 'eq';
  const colon = defaultOperator && takesOperator(field, defaultOperator) ? defaultOperator.op : usual;
  switch (op) {
    case 'match':
    case 'between':
    case 'exists':
      return ':';
    case 'eq':
      return colon === 'eq' || target.type !== 'field' ? ':' : terse ? '=' : ':=';
    case 'contains':
      return colon === 'contains' ? ':' : ':contains:';
    case 'regex':
      return terse ? ' ~= ' : ':~=';
    case 'custom':
      // Without a schema, only quotes tell an operator's name from the start of a value.
      return `:${field ? quoteKey(name) : quote(name)}:`;
    default:
      return rules.spacedComparisons ? ` ${COMPARISONS[op]} ` : `:${COMPARISONS[op]}`;
  }
}

function signedKey(target: ResolvedKey, { rules }: Settings, negated = false): string {
  return (negated ? rules.not : '') + spellKey(target);
}

/** A filter that has no value yet: `from:`, or `-from:`. */
export function writeKey(target: ResolvedKey, settings: Settings, negated = false): string {
  return `${signedKey(target, settings, negated)}:`;
}

/** Whether a filter on this key may hold several values, in any of the forms. */
export function canList(target: ResolvedKey, { rules, allow }: Settings): boolean {
  if (fieldOf(target)?.allow?.lists === false) return false;
  // Where commas make the lists, `key:(a OR b)` is a group and can stand in for one.
  return allow.lists || (rules.punctuation && allow.or && allow.groups);
}

function listForms({ target }: Condition, { rules, decimalMark }: Settings): ListForm[] {
  if (!rules.punctuation) return ['group'];
  // The parser can tell `1,2,3` from a decimal, but a reader can't.
  const hasDecimalCommas = decimalMark === ',' && fieldOf(target)?.kind === 'number';
  return hasDecimalCommas ? ['group', 'quoted'] : ['commas', 'group', 'quoted'];
}

function listSpelling(head: string, form: ListForm, values: string[], { rules }: Settings): Spelling {
  const items =
    form === 'quoted' ? values.map((value) => (/^-?\d/.test(value) ? quote(value) : value)) : values;
  if (form === 'group') return { head, valueText: `(${items.join(rules.or)})`, items };
  return { head, valueText: form === 'tuple' ? `(${items.join(', ')})` : items.join(','), items };
}

function rangeSpellings(
  head: string,
  pairs: string[][],
  hasDots: boolean,
  { excludes }: Condition,
): Spelling[] {
  const [open, close] = [excludes?.lower ? '{' : '[', excludes?.upper ? '}' : ']'];
  const dotted = hasDots && open + close === '[]' ? pairs : [];
  return [
    ...dotted.map((items) => ({ head, valueText: items.join('..'), items })),
    ...pairs.map((items) => ({ head, valueText: open + items.join(' TO ') + close, items })),
  ];
}

function spellingsOf(condition: Condition, settings: Settings, options: WriteOptions): Spelling[] {
  const { target, op, values, negated } = condition;
  const { terse = false, lists } = options;
  const key = signedKey(target, settings, negated);
  const { head = key + operatorText(condition, settings, terse) } = options;
  if (op === 'exists') return [{ head, valueText: '*' }];
  const [pattern] = values;
  if (op === 'regex' && typeof pattern === 'string') {
    const slashed = terse ? [{ head: `${key}:`, valueText: `/${pattern}/` }] : [];
    return [...slashed, { head, valueText: quote(pattern) }];
  }

  const spelled = values.map((value) => valueSpellings(value, condition, settings, terse));
  const [first = [''], second = []] = spelled;
  if (op === 'between') {
    const kind = fieldOf(target)?.kind;
    const hasDots = settings.rules.punctuation && (terse || kind === 'number' || kind === 'date');
    const pairs = first.flatMap((lower) => second.map((upper) => [lower, upper]));
    return rangeSpellings(head, pairs, hasDots, condition);
  }
  if (lists || values.length > 1) {
    const items = spelled.map(([best = '']) => best);
    return (lists ?? listForms(condition, settings)).map((form) => listSpelling(head, form, items, settings));
  }
  // `title:""` asks for an empty title, and `title:("")` for any.
  const singles = op === 'contains' && pattern === '' ? ['("")'] : first;
  return singles.map((valueText) => ({ head, valueText }));
}

/** Whether the parser finds one filter, and cuts it into the values that were written. */
function isReadAsWritten({ items = [] }: Spelling, { text, outline }: Analysis): boolean {
  const [clause] = outline.clauses;
  if (!clause?.filter || clause.to < text.length) return false;
  const filters = clause.run ? clause.run.clauses.map(({ filter }) => filter) : [clause.filter];
  const found = filters.flatMap((filter) => filter?.values ?? []).map(({ from, to }) => text.slice(from, to));
  // A head that was typed may hold the first values of the list.
  const skipped = found.length - items.length;
  return items.every((item, index) => item === found[skipped + index]);
}

/**
 * Writes a condition in the syntax of the settings, in a form that they allow. It doesn't throw for one that they
 * refuse, as a list must keep a misspelt value while others are ticked. Inside a nested field, pass its `scope`.
 */
export function writeCondition(
  condition: Condition,
  settings: Settings,
  options: WriteOptions = {},
): WrittenCondition {
  let best: { written: WrittenCondition; flaws: number } | undefined;
  for (const spelling of spellingsOf(condition, settings, options)) {
    const { head, valueText } = spelling;
    const analysis = analyze(head + valueText, settings);
    const { diagnostics } = analysis.query;
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const isMeant = options.accepts ? options.accepts(analysis) : isReadAsWritten(spelling, analysis);
    // Any number of warnings is better than an error, and an error is better than another meaning.
    const flaws = isMeant ? errors.length + Number(diagnostics.length > 0) / 2 : Infinity;
    if (best && flaws >= best.flaws) continue;
    const misreading = isMeant
      ? undefined
      : (diagnostics[0]?.message ?? settings.messages.invalidValue(valueText, condition.target.name));
    const fault = errors[0]?.message ?? misreading;
    best = { written: { text: analysis.text, valueText, analysis, fault }, flaws };
    if (flaws === 0) break;
  }
  if (!best) throw new RangeError(`querybar: the condition on "${condition.target.name}" lacks a value.`);
  return best.written;
}

function endingOf(key: string): string | undefined {
  return /(?:[-:](?:asc|desc))*$/i.exec(key)?.[0].toLowerCase();
}

/**
 * One step of an order as text, and as it reads: with the declared key where an alias was given. Nothing if the schema
 * can't sort so. `signed` prefers `sort:-date` to `sort:date-desc`.
 */
export function writeSortStep(
  { key, direction }: Sort,
  settings: Settings,
  signed = false,
): { text: string; step: Sort } | undefined {
  const minus = quoteIfNeeded(key) === key ? `-${key}` : quote(`-${key}`);
  const suffixed = quoteIfNeeded(`${key}-${direction}`);
  const descending = signed && settings.rules.punctuation ? [minus, suffixed] : [suffixed, minus];
  // A key may itself end in `-desc`, and that must not be read as the direction.
  for (const value of direction === 'asc' ? [quoteIfNeeded(key), suffixed] : descending) {
    const { text, query } = analyze(`sort:${value}`, settings);
    const [step] = query.sort;
    if (step?.direction === direction && endingOf(step.key) === endingOf(key)) return { text, step };
  }
  return undefined;
}

// A condition on its way between the text and an editor: read from a clause, written back, and put in words.

import { QueryError, unlessRefused } from '../../query/error.js';
import { readBoolean } from '../../schema/values/choices.js';
import type { Clause } from '../../syntax/outline.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import type { Settings } from '../../syntax/settings.js';
import { DATE_PRESETS } from '../choices/kinds.js';
import { briefPeriod } from '../describe/dates.js';
import { writeFilter, type SpelledFilter } from '../edits/filters.js';
import { isSameNode } from '../edits/meaning.js';
import { isolated, type EditorContext } from './context.js';
import { keyLabel } from './keys.js';
import { choicesOf, conditionFor, controlOf, fieldOf, operationOf, operationsOf } from './operations.js';
import { unitOf } from './periods.js';
import { labelOf, textOf, typedValue } from './values.js';

/** Whether a field of an editor holds anything. */
export function isFilled(value: ConditionValue | undefined): value is ConditionValue {
  return textOf(value).trim() !== '';
}

/** A condition as it filters, or undefined while it has no value. A range with one end is a comparison. */
export function effectiveCondition(condition: Condition): Condition | undefined {
  const { op, excludes } = condition;
  const values = condition.values.filter(isFilled);
  if (values.length === 0) return op === 'exists' ? condition : undefined;
  if (op !== 'between' || values.length > 1) return { ...condition, values };
  const [lower, upper] = [excludes?.lower ? 'gt' : 'gte', excludes?.upper ? 'lt' : 'lte'] as const;
  return { ...condition, op: isFilled(condition.values[0]) ? lower : upper, values };
}

function trimmed(value: ConditionValue): ConditionValue {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'object' && 'source' in value ? { source: value.source.trim() } : value;
}

/**
 * Writes what an editor holds, or gives undefined if that is nothing yet. Throws a `QueryError`, with the parser's
 * reason, if the key refuses it or no row could meet it.
 */
export function writeEdited(edited: Condition, settings: Settings): SpelledFilter | undefined {
  const condition = effectiveCondition(edited);
  if (!condition) return undefined;
  // A space in a pattern is part of it.
  const values = condition.op === 'regex' ? condition.values : condition.values.map(trimmed);
  const filter = writeFilter({ ...condition, values }, settings);
  const empty = filter.diagnostics.find(({ code }) => code === 'empty-range');
  if (empty) throw new QueryError(empty.message);
  return filter;
}

/** Runs an edit, and returns why the schema refuses it if it does. */
export function refusalOf(edit: () => void): string | undefined {
  try {
    edit();
    return undefined;
  } catch (error) {
    if (error instanceof QueryError) return error.message;
    throw error;
  }
}

/** A clause as a condition that the editors offer, if writing that gives the same meaning back. `label:a*` has none. */
export function readCondition(clause: Clause, context: EditorContext): Condition | undefined {
  const { filter, run, node } = clause;
  if (!filter || !node || filter.target.type === 'sort') return undefined;
  const { settings } = context;
  const { target, operator, shape } = filter;
  const members = run ? run.clauses.flatMap((member) => member.filter?.values ?? []) : filter.values;
  let texts = members.map(({ text }) => text);
  if (fieldOf(target)?.kind === 'boolean') texts = [String(readBoolean(texts[0] ?? 'true'))];
  // `@me` is a variable, unless it stood in quotes.
  const typed = texts.map((text) => typedValue(text, settings));
  const candidates = typed.some((value) => typeof value === 'object') ? [typed, texts] : [texts];

  const negated = clause.negated !== operator.negated;
  const counts = { none: texts.length, one: 1, two: 2, several: texts.length };
  const operations = operationsOf(target, context).filter(
    (one) =>
      counts[one.takes] === texts.length &&
      (one.negated === negated || (target.type === 'field' && target.op)),
  );
  // `date:7d` and `date:>=7d` mean the same, and each is shown as it was written.
  const written = shape === 'range' ? 'between' : operator.op;
  operations.sort((first, second) => Number(second.op === written) - Number(first.op === written));
  return operations
    .flatMap((operation) => candidates.map((values) => conditionFor(target, operation, values)))
    .find((condition) =>
      isSameNode(unlessRefused(() => writeEdited(condition, settings))?.node ?? null, node),
    );
}

/** Whether a date names a moment, as in "after 7 days ago", rather than a period, as in "last 7 days". */
export function isBound({ target, op }: Condition): boolean {
  return op !== 'match' || (target.type === 'field' && target.op !== undefined);
}

/** What each value of a condition is called. */
export function valueLabels(condition: Condition, context: EditorContext): string[] {
  const { target, values } = condition;
  const offered = choicesOf(target, context);
  return values.filter(isFilled).map((value) => {
    if (controlOf(target) !== 'date') return labelOf(value, target, offered, context);
    const text = textOf(value);
    const preset = DATE_PRESETS.find((one) => one.value === text);
    if (preset) return preset.label(context.bar, isBound(condition));
    const unit = unitOf(text);
    return unit === 'day' || unit === 'month' ? briefPeriod(text, context.locale) : text;
  });
}

/** A condition's values as the button that opens their editor shows them: "Comedy, Drama", or "1990 to 1999". */
export function valuesInWords(condition: Condition, context: EditorContext): string {
  const labels = isolated(valueLabels(condition, context), context.words.between('', ''));
  const [first, second] = labels;
  if (condition.op !== 'between' || first === undefined) return labels.join(', ');
  const { words } = context;
  if (second !== undefined) return words.between(first, second);
  const [fromEnd, toEnd] =
    controlOf(condition.target) === 'date' ? [words.since, words.until] : [words.atLeast, words.atMost];
  return (isFilled(condition.values[0]) ? fromEnd : toEnd)(first);
}

/** A whole condition in words: "Released after 1990". */
export function conditionInWords(condition: Condition, context: EditorContext): string {
  const { words, locale } = context;
  const key = keyLabel(condition.target, context);
  const { label } = operationOf(condition, context);
  const labels = isolated(valueLabels(condition, context), key + label);
  // "Is any of unread" is no sentence.
  if (condition.target.type === 'shortcut')
    return words.chip(key, labels.map((one) => (condition.negated ? words.not(one) : one)).join(', '));
  const type = condition.op === 'between' ? 'conjunction' : 'disjunction';
  return words.condition(key, label, new Intl.ListFormat(locale, { type }).format(labels));
}

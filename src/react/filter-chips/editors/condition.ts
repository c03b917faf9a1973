import { DATE_PRESETS } from '../../../assist/choices/date-presets.js';
import { valuesOf } from '../../../assist/choices/listed-values.js';
import { isSameNode, runReading } from '../../../assist/edits/reading.js';
import type { SpelledFilter } from '../../../assist/edits/spell-filter.js';
import { dateFormat } from '../../../assist/wording/formats.js';
import { unitOf, wallTimeOf } from '../../../assist/value-editors/periods.js';
import { QueryError } from '../../../query/error.js';
import { resolveKey, type KeyTarget, type Scope } from '../../../schema/keys.js';
import type { ValueOption } from '../../../schema/types.js';
import { readBoolean } from '../../../schema/values/boolean.js';
import { analyze } from '../../../syntax/analyze.js';
import type { Clause } from '../../../syntax/outline.js';
import { quote, quoteIfNeeded, spellKey } from '../../../syntax/printing/quote.js';
import type { Settings } from '../../../syntax/settings.js';
import { inWords } from '../chips.js';
import { controlOf, fieldOf, labelOf } from '../chosen-values.js';
import { refusalOf } from '../row.js';
import type { Wording } from '../wording.js';
import { editorWords } from './messages.js';
import { operationsOf, type Operation } from './operations.js';

/** A filter as its three parts. The values are text as it is typed, and are taken literally. */
export interface Condition {
  target: KeyTarget;
  operation: Operation;
  values: readonly string[];
}

/** Whether a condition has all the values that its operation needs. */
export function isComplete({ operation: { takes }, values }: Condition): boolean {
  const needed = { none: 0, one: 1, two: 2, several: Math.max(1, values.length) }[takes];
  return values.slice(0, needed).filter((value) => value.trim() !== '').length === needed;
}

/** The ways to write what follows the key, the most natural first. */
function spellings({ target, operation, values }: Condition, { syntax, decimalMark }: Settings): string[] {
  const { op, symbol, takes } = operation;
  const kind = controlOf(target);
  // `5MB` needs no quotes, as `5 MB` would.
  const literals = values.map((value) =>
    quoteIfNeeded((kind === 'number' ? value.replace(/(?<=\d)\s+(?=\D)/g, '') : value).trim()),
  );
  const [first, second] = literals;
  if (takes === 'none') return [':*'];
  if (takes === 'two') {
    const hasDots = syntax !== 'kql' && (kind === 'number' || kind === 'date');
    return [hasDots ? `:${first}..${second}` : `:[${first} TO ${second}]`];
  }
  if (op === 'regex') return [`:${symbol}${quote(values[0] ?? '')}`];
  if (syntax === 'kql' && /^[<>]/.test(symbol)) return [` ${symbol} ${first}`];
  if (takes === 'one' || second === undefined) return [`:${symbol}${first}`];
  const lists =
    syntax === 'kql' ? [`(${literals.join(' or ')})`] : [literals.join(','), `(${literals.join(' OR ')})`];
  // With decimal commas, `price:1,5` is one number.
  const isUnsure = kind === 'number' && decimalMark === ',';
  return lists.slice(isUnsure ? -1 : 0).map((list) => `:${symbol}${list}`);
}

/** Writes a complete condition. Throws a `QueryError`, with the parser's reason, if its key refuses it. */
export function spellCondition(condition: Condition, settings: Settings): SpelledFilter {
  const { target, operation } = condition;
  const sign = !operation.negated ? '' : settings.syntax === 'kql' ? 'not ' : '-';
  const readings = spellings(condition, settings).map((test) =>
    analyze(sign + spellKey(target) + test, settings),
  );
  const best = readings.find(({ query }) => query.diagnostics.length === 0) ?? readings[0];
  const diagnostics = best?.query.diagnostics ?? [];
  const fault = diagnostics.find(({ severity, code }) => severity === 'error' || code === 'empty-range');
  if (fault || !best?.query.root) {
    throw new QueryError(
      fault?.message ?? settings.messages.invalidValue(condition.values.join(), target.name),
    );
  }
  return { text: best.text, node: best.query.root, reading: runReading(best.outline, settings.syntax) };
}

/** A clause as a condition, if writing that condition gives the same meaning back. `label:a*` has none. */
export function readCondition(clause: Clause, settings: Settings, wording: Wording): Condition | undefined {
  const { filter, run, node } = clause;
  if (!filter || !node || filter.target.type === 'sort') return undefined;
  const { target, operator, shape } = filter;
  const members = run ? run.clauses.flatMap((member) => member.filter?.values ?? []) : filter.values;
  let values = members.map(({ text }) => text);
  if (fieldOf(target)?.kind === 'boolean') values = [String(readBoolean(values[0] ?? 'true'))];

  const negated = clause.negated !== operator.negated;
  const written = shape === 'range' ? 'between' : operator.op;
  const operations = operationsOf(target, settings, wording).filter(
    (one) => one.negated === negated || (target.type === 'field' && target.op),
  );
  // `date:7d` and `date:>=7d` mean the same, and each is shown as it was written.
  operations.sort((a, b) => Number(b.op === written) - Number(a.op === written));
  return operations
    .map((operation) => ({ target, operation, values: operation.takes === 'none' ? [] : values }))
    .find((condition) => {
      let isSame = false;
      if (isComplete(condition))
        refusalOf(() => (isSame = isSameNode(spellCondition(condition, settings).node, node)));
      return isSame;
    });
}

/** What a key is called, after the nested fields that it is in. */
export function keyLabel(target: KeyTarget, scope: Scope | undefined, wording: Wording): string {
  const { label } = target.presentation;
  if (target.type !== 'field' || target.parents.length === 0) return label ?? inWords(target.name);
  const outer = resolveKey(scope, target.parents.join('.'));
  const own = label ?? inWords(target.key);
  return outer ? editorWords(wording).within(keyLabel(outer, scope, wording), own) : own;
}

function dateLabel(text: string, isBound: boolean, { bar, locale }: Wording): string {
  const preset = DATE_PRESETS.find(({ value }) => value === text);
  if (preset) return preset.label(bar, isBound);
  const day = [text, `${text}-01`].find((one) => unitOf(one) === 'day');
  if (!day) return text;
  const parts = { year: 'numeric', month: 'short', day: day === text ? 'numeric' : undefined } as const;
  return dateFormat(locale, { ...parts, calendar: 'gregory', timeZone: 'UTC' }).format(wallTimeOf(day));
}

/** Whether a date names a moment, as in "after 7 days ago", rather than a period, as in "last 7 days". */
export function isBound({ target, operation }: Omit<Condition, 'values'>): boolean {
  return operation.op !== 'match' || (target.type === 'field' && target.op !== undefined);
}

/** What each value of a condition is called. */
export function valueLabels(
  condition: Condition,
  wording: Wording,
  picked?: readonly ValueOption[],
): string[] {
  const { target, values } = condition;
  return values.map((text) =>
    controlOf(target) === 'date'
      ? dateLabel(text, isBound(condition), wording)
      : labelOf(text, { target, values: choicesOf(target, wording) }, picked),
  );
}

/** A key's values, with a boolean's as "Yes" and "No". */
export function choicesOf(target: KeyTarget, { bar }: Wording): ReturnType<typeof valuesOf> {
  const field = fieldOf(target);
  if (field?.kind !== 'boolean' || field.values) return valuesOf(target, bar);
  return [
    { value: 'true', label: bar.yes },
    { value: 'false', label: bar.no },
  ];
}

/** A whole condition in words: "Released after 1990". */
export function conditionInWords(
  condition: Condition,
  { scope }: Settings,
  wording: Wording,
  picked?: readonly ValueOption[],
): string {
  const { target, operation } = condition;
  const type = operation.takes === 'two' ? 'conjunction' : 'disjunction';
  const values = new Intl.ListFormat(wording.locale, { type }).format(
    valueLabels(condition, wording, picked),
  );
  return editorWords(wording).condition(keyLabel(target, scope, wording), operation.label, values);
}

import { valueEditorOf, type ValueEditor } from '../../assist/choices/kinds.js';
import { readVariable, variablesIn } from '../../assist/choices/variables.js';
import { rewrite } from '../../assist/edits/rewrite.js';
import { numberText, spellFilter, Verbatim } from '../../assist/edits/spell-filter.js';
import { nameOf } from '../../assist/names/names.js';
import { QueryError } from '../../query/error.js';
import type { Value } from '../../query/types.js';
import type { KeyTarget } from '../../schema/keys.js';
import { foldOf } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Field, ValueList, ValueLoader, ValueOption } from '../../schema/types.js';
import { readNumber } from '../../schema/values/number.js';
import type { Analysis } from '../../syntax/analyze.js';
import { variableIn } from '../../syntax/reading/variables.js';
import { shownValues } from './shown.js';

// A menu's options are text, as it would be typed. The query holds what that text was read as.

/** The field that a key tests, if it is not a shortcut for queries. */
export function fieldOf(target: KeyTarget): Field | undefined {
  return target.type === 'field' ? target.field : undefined;
}

/** The control that a key's values need. Those of a shortcut such as `is` are a closed list. */
export function controlOf(target: KeyTarget): ValueEditor {
  return target.type === 'field' ? valueEditorOf(target.field) : 'choices';
}

function textOf(value: Value, field: Field | undefined): string {
  if (field?.kind === 'custom') return field.format(value);
  return typeof value === 'number' ? numberText(value, field) : String(value);
}

function valueOf(text: string, field: Field | undefined): Value | undefined {
  if (field?.kind === 'number') {
    const number = readNumber(text, field.unit);
    return typeof number === 'number' ? number : text;
  }
  try {
    return field?.kind === 'custom' ? field.parse(text) : text;
  } catch {
    return undefined;
  }
}

/** The same for all the spellings of one value, such as `Work` and `work`, or `10k` and `10000`. */
export function identityOf(text: string, target: KeyTarget): string {
  const field = fieldOf(target);
  const value = valueOf(text, field);
  return foldOf(field)(value === undefined ? text : textOf(value, field));
}

/** The values that a menu shows as included or, if `negated`, as excluded, in the order of the text. */
export function chosenValues(analysis: Analysis, target: KeyTarget, negated: boolean): string[] {
  const { values, requirements } = shownValues(analysis, target, negated);
  const { settings } = analysis;
  // The query holds a variable's value, and the menu must write the variable back.
  const sources = new Map<unknown, string>();
  for (const source of variablesIn(
    requirements.flatMap(({ clauses }) => clauses),
    analysis.text,
    settings,
  )) {
    const node = target.type === 'field' ? readVariable(target, source, settings) : null;
    if (node && 'value' in node) sources.set(node.value, source);
  }
  const texts = values.map((value) => sources.get(value) ?? textOf(value, fieldOf(target)));
  return [...new Map(texts.map((text) => [identityOf(text, target), text])).values()];
}

/** The text with these values included or excluded. Throws a `QueryError` if the field refuses one. */
export function withValues(
  analysis: Analysis,
  target: KeyTarget,
  texts: readonly string[],
  negated: boolean,
): string {
  const { values: held, op } = shownValues(analysis, target, negated);
  const value = texts.map((text) => {
    if (variableIn(text, analysis.settings) && !held.includes(text)) return new Verbatim(text);
    const read = valueOf(text, fieldOf(target));
    if (read === undefined) throw new QueryError(analysis.settings.messages.invalidValue(text, target.name));
    return read;
  });
  const filter = { key: target.name, value, negated, op };
  const spelled = value.length > 0 ? spellFilter(filter, analysis.settings) : undefined;
  return rewrite(analysis, (current) => shownValues(current, target, negated).requirements, spelled);
}

// Two fields may share a list and yet differ on letter case, so an index serves one key.
const indexes = new WeakMap<ValueList, { key: string; options: Map<string, ValueOption> }>();

/** The option for a value, found without a pass over a long list on each render. */
export function optionFor(text: string, values: ValueList, target: KeyTarget): ValueOption | undefined {
  let index = indexes.get(values);
  if (index?.key !== target.name) {
    const options = new Map(toOptions(values).map((option) => [identityOf(option.value, target), option]));
    indexes.set(values, (index = { key: target.name, options }));
  }
  return index.options.get(identityOf(text, target));
}

/** What a value is called. A loader's labels are known only from its answers, of which `picked` is what was kept. */
export function labelOf(
  text: string,
  { values, target }: { values: ValueList | ValueLoader | undefined; target: KeyTarget },
  picked: readonly ValueOption[] = [],
): string {
  const field = fieldOf(target);
  // A loader that only adds counts to an enum leaves it its labels.
  const lists = [typeof values === 'object' ? values : picked, field?.kind === 'enum' ? field.choices : []];
  const options = lists.flatMap((list) => optionFor(text, list, target) ?? []);
  const option = options.find(({ label }) => label !== undefined) ?? options[0];
  return (
    option?.label ?? (target.type === 'field' ? nameOf(target, text) : undefined) ?? option?.value ?? text
  );
}

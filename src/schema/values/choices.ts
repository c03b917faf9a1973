import type { Bounds, Value } from '../../query/types.js';
import { fold } from '../fold.js';
import { foldOf } from '../kinds.js';
import type { EnumField } from '../types.js';
import { matchesWildcard } from './wildcard.js';

/** A name that several values share leads to a list of them. */
type Index = Map<string, string | string[]>;

const indexes = new WeakMap<EnumField, Index[]>();

function indexOf({ choices }: EnumField, name: 'value' | 'label', toKey: (text: string) => string): Index {
  const index: Index = new Map();
  for (const choice of choices) {
    const key = toKey(choice[name] ?? choice.value);
    const others = index.get(key);
    index.set(key, others === undefined ? choice.value : [others, choice.value].flat());
  }
  return index;
}

/** An enum's values as a query holds them: all of them, or those that are spelled in `texts`. */
export function choiceValues(
  { choices, numeric }: EnumField,
  texts: readonly string[] = choices.map(({ value }) => value),
): readonly (string | number)[] {
  return numeric ? texts.map(Number) : texts;
}

/**
 * The declared values that a text names, in any letter case, and with `_` or `-` for a space. Several values can
 * share a label.
 */
export function findChoices(field: EnumField, text: string): readonly string[] | undefined {
  let known = indexes.get(field);
  if (!known) indexes.set(field, (known = []));
  const lenient = (name: string): string => foldOf(field)(name).replace(/[\s_-]+/g, ' ');
  // From the strictest way to name a value to the most lenient, values before labels. Most texts need only the first.
  for (let step = 0; step < 4; step++) {
    const toKey = step < 2 ? fold : lenient;
    const found = (known[step] ??= indexOf(field, step % 2 ? 'label' : 'value', toKey)).get(toKey(text));
    if (found !== undefined) return typeof found === 'string' ? [found] : found;
  }
  return undefined;
}

/** The declared values that fit a wildcard's parts. */
export function matchChoices(field: EnumField, parts: readonly string[]): string[] {
  const toKey = foldOf(field);
  const folded = parts.map(toKey);
  return field.choices.map(({ value }) => value).filter((value) => matchesWildcard(toKey(value), folded));
}

/** The values of an ordered enum that lie within bounds. */
export function choicesWithin(field: EnumField, { gt, gte, lt, lte }: Bounds): Value[] {
  const values: readonly Value[] = choiceValues(field);
  // A missing end has the index -1. A truthiness test won't do, since 0 may be a value.
  const placeOf = (end: Value | undefined): number => values.indexOf(end ?? NaN);
  const [from, before, last] = [Math.max(placeOf(gt) + 1, placeOf(gte)), placeOf(lt), placeOf(lte)];
  return values.filter((_, at) => at >= from && (before < 0 || at < before) && (last < 0 || at <= last));
}

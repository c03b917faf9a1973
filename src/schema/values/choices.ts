import type { Bounds, Span, Value } from '../../query/types.js';
import { fold } from '../fold.js';
import { foldOf } from '../kinds.js';
import type { EnumField } from '../types.js';
import { withPlainDigits } from './number.js';

/** Reads true/false, yes/no, their initials, on/off or 1/0, in any letter case. */
export function readBoolean(text: string): boolean | undefined {
  const [found, truth] = /^(?:(t|true|y|yes|on|1)|f|false|n|no|off|0)$/i.exec(withPlainDigits(text)) ?? [];
  return found ? truth !== undefined : undefined;
}

/** Whether the whole text is the parts with anything between them. Adds where the parts lie to `found`. */
export function matchesWildcard(text: string, parts: readonly string[], found?: Span[]): boolean {
  const last = parts.length - 1;
  let position = 0;
  for (let index = 0; index <= last; index++) {
    const part = parts[index] ?? '';
    // The earliest place for a middle part leaves the most room for the others.
    const from = index === 0 ? 0 : index === last ? text.length - part.length : text.indexOf(part, position);
    if (from < position || !text.startsWith(part, from)) return false;
    position = from + part.length;
    found?.push({ from, to: position });
  }
  return position === text.length;
}

type Choice = EnumField['choices'][number]['value'];

/** A name that several values share leads to all of them. */
type Index = Map<string, Choice[]>;

const indexes = new WeakMap<EnumField, Index[]>();

function indexOf({ choices }: EnumField, name: 'value' | 'label', toKey: (text: string) => string): Index {
  const index: Index = new Map();
  for (const choice of choices) {
    const key = toKey(String(choice[name] ?? choice.value));
    const others = index.get(key);
    if (others) others.push(choice.value);
    else index.set(key, [choice.value]);
  }
  return index;
}

/** An enum's values, in their declared order. */
export function choiceValues({ choices }: EnumField): Choice[] {
  return choices.map(({ value }) => value);
}

/**
 * The declared values that a text names, in any letter case, and with `_` or `-` for a space. Several values can
 * share a label.
 */
export function findChoices(field: EnumField, text: string): readonly Choice[] | undefined {
  let known = indexes.get(field);
  if (!known) indexes.set(field, (known = []));
  const lenient = (name: string): string => foldOf(field)(name).replace(/[\s_-]+/g, ' ');
  // From the strictest way to name a value to the most lenient, values before labels. Most texts need only the first.
  for (let step = 0; step < 4; step++) {
    const toKey = step < 2 ? fold : lenient;
    const found = (known[step] ??= indexOf(field, step % 2 ? 'label' : 'value', toKey)).get(toKey(text));
    if (found) return found;
  }
  return undefined;
}

/** The declared values that fit a wildcard's parts. */
export function matchChoices(field: EnumField, parts: readonly string[]): Choice[] {
  const toKey = foldOf(field);
  const folded = parts.map(toKey);
  return choiceValues(field).filter((value) => matchesWildcard(toKey(String(value)), folded));
}

/** The values of an ordered enum that lie within bounds. */
export function choicesWithin(field: EnumField, { gt, gte, lt, lte }: Bounds): Value[] {
  const values: readonly Value[] = choiceValues(field);
  // A missing end has the index -1. A truthiness test won't do, since 0 may be a value.
  const placeOf = (end: Value | undefined): number => values.indexOf(end ?? NaN);
  const [from, before, last] = [Math.max(placeOf(gt) + 1, placeOf(gte)), placeOf(lt), placeOf(lte)];
  return values.filter((_, at) => at >= from && (before < 0 || at < before) && (last < 0 || at <= last));
}

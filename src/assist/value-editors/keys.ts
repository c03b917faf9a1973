// What keys are called, and the list that one is picked from.

import type { Span } from '../../query/types.js';
import {
  namesOf,
  resolveKey,
  type ResolvedFieldKey,
  type ResolvedKey,
  type ResolvedShortcutKey,
} from '../../schema/keys.js';
import { fuzzyMatch, SCATTERED, searchable } from '../choices/options.js';
import type { EditorContext } from './context.js';

/** "Has attachment" for `has_attachment` or `hasAttachment`. */
export function inWords(name: string): string {
  const words = name
    .replace(/[_.]+/g, ' ')
    .replace(
      /(\p{Ll})(\p{Lu})(?=\p{Ll})/gu,
      (_, last: string, first: string) => `${last} ${first.toLowerCase()}`,
    )
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** What a key is called, after the nested fields that it is in. */
export function keyLabel(target: ResolvedKey, context: EditorContext): string {
  const { label } = target.presentation;
  if (target.type !== 'field' || target.parents.length === 0) return label ?? inWords(target.name);
  const outer = resolveKey(context.settings.scope, target.parents.join('.'));
  const own = label ?? inWords(target.key);
  return outer ? context.words.within(keyLabel(outer, context), own) : own;
}

/** What one value of a shortcut is called as a filter of its own: "Is unread". */
export function shortcutValueLabel({ name, values }: ResolvedShortcutKey, value: string): string {
  const given = values[value];
  return (typeof given === 'object' && given.label) || inWords(`${name} ${value}`);
}

/** What can be picked from the list of keys: a key, or a shortcut's value, which is a whole filter. */
export interface KeyChoice {
  target: ResolvedKey;
  value?: string;
  description: string | undefined;
}

/** A shortcut with more values than this stays one row, which leads to their list. */
const MOST_SPREAD = 12;

/** The schema's filters as people know them. `is` is no field, and `after` is one of a date's operators. */
export function keyChoices({ settings }: EditorContext): KeyChoice[] {
  return (settings.scope?.targets ?? []).flatMap((target): KeyChoice[] => {
    if (target.type === 'sort' || (target.type === 'field' && target.op)) return [];
    const values = target.type === 'shortcut' ? Object.entries(target.values) : [];
    if (values.length === 0 || values.length > MOST_SPREAD)
      return [{ target, description: target.presentation.description }];
    return values.map(([value, given]) => ({
      target,
      value,
      description: typeof given === 'object' ? given.description : undefined,
    }));
  });
}

/** A choice's label, and then all else that finds it. A field is found by the names of its `shortcuts` too. */
function labelsOf(
  { target, value }: KeyChoice,
  shortcuts: readonly ResolvedFieldKey[],
  context: EditorContext,
): [string, ...string[]] {
  const names = [target, ...shortcuts.filter(({ key }) => key === target.name)].flatMap(
    ({ name, presentation }) => [
      ...namesOf(name, presentation),
      ...(presentation.synonyms ?? []),
      presentation.label ?? name,
    ],
  );
  return target.type === 'shortcut' && value !== undefined
    ? [shortcutValueLabel(target, value), value, ...names]
    : [keyLabel(target, context), ...names];
}

/** A row of the list of keys. */
export interface KeyRow<Item> {
  item: Item;
  label: string;
  /** The stretches of the label that match what was typed. */
  matches: Span[] | undefined;
  /** The heading that it stands under. */
  group?: string | undefined;
}

/** The items that match a typed text by their label or another of their names, the best first. */
export function matchLabels<Item>(
  items: readonly Item[],
  typed: string,
  labelsOf: (item: Item) => [label: string, ...others: string[]],
): KeyRow<Item>[] {
  const wanted = searchable(typed);
  const ranked = items.flatMap((item) => {
    const labels = labelsOf(item);
    const found = labels.map((label) => fuzzyMatch(wanted, searchable(label)));
    const rank = Math.min(...found.map((match) => match?.rank ?? Infinity));
    return rank > SCATTERED ? [] : { item, label: labels[0], matches: found[0]?.ranges, rank };
  });
  return ranked.sort((first, second) => first.rank - second.rank);
}

/** The keys that a search finds. */
export interface KeyMatches {
  /** With nothing typed they are under their headings, in the order that those first appear. */
  rows: KeyRow<KeyChoice>[];
  /** How many more there are. */
  remaining: number;
  /** What was typed, if that is a key which no list has: a name in a record, or any key without a schema. */
  unlisted: ResolvedKey | undefined;
}

/** The first `limit` keys for a typed text, found by label, name, alias or synonym. */
export function matchKeys(typed: string, limit: number, context: EditorContext): KeyMatches {
  const targets = context.settings.scope?.targets ?? [];
  const shortcuts = targets.flatMap((target) => (target.type === 'field' && target.op ? target : []));
  const found = matchLabels(keyChoices(context), typed, (choice) => labelsOf(choice, shortcuts, context));
  const rows = found
    .slice(0, limit)
    .map((row) => ({ ...row, group: typed ? undefined : row.item.target.presentation.group }));
  const groups = new Set([undefined, ...rows.map(({ group }) => group)]);
  const named = typed ? resolveKey(context.settings.scope, typed) : undefined;
  return {
    rows: [...groups].flatMap((group) => rows.filter((row) => row.group === group)),
    remaining: found.length - rows.length,
    unlisted: named?.type === 'field' && !targets.includes(named) ? named : undefined,
  };
}

// What keys are called, and the list that one is picked from.

import type { Span } from '../../query/types.js';
import { namesOf, resolveKey, type KeyTarget } from '../../schema/keys.js';
import { fuzzyMatch, SCATTERED, searchable } from '../choices/fuzzy.js';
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
export function keyLabel(target: KeyTarget, context: EditorContext): string {
  const { label } = target.presentation;
  if (target.type !== 'field' || target.parents.length === 0) return label ?? inWords(target.name);
  const outer = resolveKey(context.settings.scope, target.parents.join('.'));
  const own = label ?? inWords(target.key);
  return outer ? context.words.within(keyLabel(outer, context), own) : own;
}

/** The keys that a filter can be on. */
export function filterKeys({ settings }: EditorContext): KeyTarget[] {
  return settings.scope?.targets.filter(({ type }) => type !== 'sort') ?? [];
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
  rows: KeyRow<KeyTarget>[];
  /** How many more there are. */
  remaining: number;
  /** What was typed, if that is a key which no list has: a name in a record, or any key without a schema. */
  unlisted: KeyTarget | undefined;
}

/** The first `limit` keys for a typed text, found by label, name, alias or synonym. */
export function matchKeys(typed: string, limit: number, context: EditorContext): KeyMatches {
  const targets = filterKeys(context);
  const found = matchLabels(targets, typed, (target) => [
    keyLabel(target, context),
    ...namesOf(target.name, target.presentation),
    ...(target.presentation.synonyms ?? []),
  ]);
  const rows = found
    .slice(0, limit)
    .map((row) => ({ ...row, group: typed ? undefined : row.item.presentation.group }));
  const groups = new Set([undefined, ...rows.map(({ group }) => group)]);
  const named = typed ? resolveKey(context.settings.scope, typed) : undefined;
  return {
    rows: [...groups].flatMap((group) => rows.filter((row) => row.group === group)),
    remaining: found.length - rows.length,
    unlisted: named?.type === 'field' && !targets.includes(named) ? named : undefined,
  };
}

import { DATE_PRESETS } from '../../assist/choices/date-presets.js';
import { valuesOf } from '../../assist/choices/listed-values.js';
import type { FilterInput, FilterKey } from '../../assist/edits/filter-input.js';
import { isSameNode } from '../../assist/edits/reading.js';
import { spellFilter, targetOf, type SpelledFilter } from '../../assist/edits/spell-filter.js';
import type { BarMessages } from '../../assist/wording/messages.js';
import { QueryError, unlessRefused } from '../../query/error.js';
import type { KeyTarget } from '../../schema/keys.js';
import type { Field, Schema, ValueList, ValueLoader } from '../../schema/types.js';
import type { Settings } from '../../syntax/settings.js';
import { controlOf, fieldOf } from './chosen-values.js';
import type { Chip, RangeChip, ToggleChip, ValuesChip } from './types.js';

/** One end of a preset's range. */
export type RangeEnd = number | string | Date;

/** A range to offer by name. Dates and sizes may be text as it is typed: `'7d'`, `'5MB'`. */
export type ChipPreset = { label: string } & (
  { value: RangeEnd } | { min: RangeEnd; max?: RangeEnd } | { min?: RangeEnd; max: RangeEnd }
);

/** What a chip with a menu of values takes. */
export interface ChipMenuOptions {
  /** The field's label by default. */
  label?: string;
  /** Whether several values can be ticked. True by default, unless `allow` rules out lists. */
  multiple?: boolean;
  /** The values to offer, in the place of the field's own. A `count` is shown beside its value. */
  values?: ValueList | ValueLoader;
}

/** One chip: a field's key, a field or shortcut with options, or a filter to switch on and off. */
export type ChipConfig<S extends Schema = Schema> =
  | FilterKey<S>
  | ({ key: FilterKey<S>; presets?: readonly ChipPreset[] } & ChipMenuOptions)
  | ({ shortcut: string } & ChipMenuOptions)
  | { label: string; filter: FilterInput<S> };

/** A shortcut with more values than this gets one menu rather than a chip for each. */
const MOST_TOGGLES = 3;
/** A schema with more chips than this is large, and its row starts with only the first few. */
const MOST_CHIPS = 20;
const FIRST_FEW = 5;
const NO_VALUES: ValueList = [];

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

function toggleChip(label: string, filter: FilterInput, settings: Settings): ToggleChip {
  return { type: 'toggle', label, filter, node: spellFilter(filter, settings).node };
}

function presetsOf(
  key: string,
  given: readonly ChipPreset[] | undefined,
  kind: RangeChip['type'],
  settings: Settings,
  words: BarMessages,
): RangeChip['presets'] {
  const usual =
    kind === 'date' ? DATE_PRESETS.map(({ value, label }) => ({ value, label: label(words) })) : [];
  return (given ?? usual).flatMap(({ label, ...range }) => {
    const filter = { key, ...range };
    const spell = (): SpelledFilter => spellFilter(filter, settings);
    // The field's `validate` may refuse one of ours, such as last year. One of the app's own is its mistake.
    const spelled = given ? spell() : unlessRefused(spell);
    return spelled ? { label, filter, node: spelled.node } : [];
  });
}

/** Whether a filter on this key may hold several values. */
export function canList(target: KeyTarget, { syntax, allow }: Settings): boolean {
  if (fieldOf(target)?.allow?.lists === false) return false;
  // `key:(a OR b)` stands in for commas, except in KQL, where it is the list.
  return allow.lists || (syntax !== 'kql' && allow.or && allow.groups);
}

/** Whether a filter on this key may be a comparison or a range. */
export function canCompare(target: KeyTarget, { allow }: Settings): boolean {
  return allow.ranges && fieldOf(target)?.allow?.ranges !== false;
}

/** Numbers that are ids are chosen from a list, as a range of them means nothing. */
function holdsIds(field: Field | undefined): boolean {
  if (field?.kind !== 'number') return false;
  const listed: ValueList = typeof field.values === 'object' ? field.values : [];
  return (
    field.ids ??
    (!field.unit && listed.some((item) => typeof item === 'object' && typeof item.value === 'number'))
  );
}

/** One chip with its defaults filled in. Throws a `QueryError` if it doesn't suit the schema. */
export function chipOf(config: ChipConfig, settings: Settings, words: BarMessages): Chip {
  if (typeof config === 'string') return chipOf({ key: config }, settings, words);
  if ('filter' in config) return toggleChip(config.label, config.filter, settings);

  const target = targetOf('key' in config ? { key: config.key } : { shortcut: config.shortcut }, settings);
  const key = target.name;
  if (target.type === 'field' && target.op) {
    throw new QueryError(`A chip can't stand for the shortcut "${key}". Use its field, "${target.key}".`);
  }
  const label = config.label ?? target.presentation.label ?? inWords(key);
  const kind = config.values || holdsIds(fieldOf(target)) ? 'choices' : controlOf(target);
  if (!config.values && fieldOf(target)?.kind === 'boolean')
    return toggleChip(label, { key, value: true }, settings);
  if (kind === 'none') return toggleChip(label, { key, op: 'exists' }, settings);
  // With no ranges, a number is one more value to type.
  if (kind === 'date' || (kind === 'number' && canCompare(target, settings))) {
    const given = 'presets' in config ? config.presets : undefined;
    return { type: kind, label, target, presets: presetsOf(key, given, kind, settings, words) };
  }
  const values = (config.values as ValuesChip['values'] | undefined) ?? valuesOf(target, words) ?? NO_VALUES;
  const multiple = canList(target, settings) && config.multiple !== false;
  return { type: 'values', label, target, multiple, values };
}

function configsOf(target: KeyTarget): ChipConfig[] {
  const { name } = target;
  if (target.type === 'shortcut') {
    const entries = Object.entries(target.values);
    if (entries.length > MOST_TOGGLES) return [{ shortcut: name }];
    return entries.map(([value, entry]) => ({
      label: (typeof entry === 'object' && entry.label) || inWords(`${name} ${value}`),
      filter: { shortcut: name, value },
    }));
  }
  const field = target.type === 'field' && !target.op && !target.parents[0] ? target.field : undefined;
  // With nothing to choose from, the bar is the better place to type.
  const hasChoices = field && (field.values || !['text', 'none'].includes(controlOf(target)));
  return hasChoices ? [name] : [];
}

/**
 * The chips that are always drawn: those given, or else one for each key of the schema that has something to
 * choose. `canAdd` says whether "Add filter" follows them, which by default it does only for a large schema,
 * or one with a record.
 */
export function chipsOf(
  configs: readonly ChipConfig[] | undefined,
  addFilter: boolean | undefined,
  settings: Settings,
  words: BarMessages,
): { chips: Chip[]; canAdd: boolean } {
  const all = configs ?? (settings.scope?.targets ?? []).flatMap(configsOf);
  const isCut = !configs && addFilter !== false && all.length > MOST_CHIPS;
  const chips = (isCut ? all.slice(0, FIRST_FEW) : all).flatMap((config) => {
    const make = (): Chip => chipOf(config, settings, words);
    // A chip that only the schema suggests is nobody's mistake, and is left out if it can't be had.
    return configs ? make() : (unlessRefused(make) ?? []);
  });
  // `has:attachment` and `attachment:true` would light up together. Shortcuts come last, and read better.
  const isRepeated = (chip: Chip, index: number): boolean =>
    chip.type === 'toggle' &&
    chips.slice(index + 1).some((later) => later.type === 'toggle' && isSameNode(chip.node, later.node));
  return {
    chips: configs ? chips : chips.filter((chip, index) => !isRepeated(chip, index)),
    canAdd: addFilter ?? (isCut || (!configs && !!settings.scope?.records[0])),
  };
}

// Which chips the row has: those that the app lists, or else those that the schema suggests.

import { QueryError, unlessRefused } from '../../query/error.js';
import type { Node } from '../../query/types.js';
import { resolveKey, type ResolvedKey } from '../../schema/keys.js';
import type { Field, Schema, ValueList, ValueLoader } from '../../schema/types.js';
import { canList, type Condition } from '../../syntax/printing/condition.js';
import type { Settings } from '../../syntax/settings.js';
import { DATE_PRESETS } from '../choices/kinds.js';
import {
  conditionOf,
  spellFilter,
  targetOf,
  writeFilter,
  type FilterInput,
  type FilterKey,
} from '../edits/filters.js';
import { isSameNode } from '../edits/meaning.js';
import type { EditorContext } from '../value-editors/context.js';
import { inWords, shortcutValueLabel } from '../value-editors/keys.js';
import { canCompare, choicesOf, controlOf, fieldOf } from '../value-editors/operations.js';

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

/** A filter that is switched on and off. */
export interface ToggleChip {
  type: 'toggle';
  label: string;
  filter: FilterInput;
  node: Node;
}

/** A chip whose menu is a list of values. */
export interface ValuesChip {
  type: 'values';
  label: string;
  target: ResolvedKey;
  multiple: boolean;
  values: ValueList | ValueLoader;
}

/** A chip whose menu sets a range. */
export interface RangeChip {
  type: 'date' | 'number';
  label: string;
  target: ResolvedKey;
  presets: { label: string; condition: Condition; node: Node }[];
}

/** A chip with its defaults filled in. */
export type Chip = ToggleChip | ValuesChip | RangeChip;

type ChipContext = Pick<EditorContext, 'settings' | 'bar'>;

/** A shortcut with more values than this gets one menu rather than a chip for each. */
const MOST_TOGGLES = 3;
/** A schema with more chips than this is large, and its row starts with only the first few. */
const MOST_CHIPS = 20;
const FIRST_FEW = 5;
const NO_VALUES: ValueList = [];

function toggleChip(label: string, filter: FilterInput, settings: Settings): ToggleChip {
  return { type: 'toggle', label, filter, node: spellFilter(filter, settings).node };
}

function presetsOf(
  key: string,
  given: readonly ChipPreset[] | undefined,
  kind: RangeChip['type'],
  { settings, bar }: ChipContext,
): RangeChip['presets'] {
  const usual = kind === 'date' ? DATE_PRESETS.map(({ value, label }) => ({ value, label: label(bar) })) : [];
  return (given ?? usual).flatMap(({ label, ...range }) => {
    const condition = conditionOf({ key, ...range }, settings);
    const read = (): Node => writeFilter(condition, settings).node;
    // The field's `validate` may refuse one of ours, such as last year. One of the app's own is its mistake.
    const node = given ? read() : unlessRefused(read);
    return node ? { label, condition, node } : [];
  });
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
export function chipOf(config: ChipConfig, context: ChipContext): Chip {
  const { settings } = context;
  if (typeof config === 'string') return chipOf({ key: config }, context);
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
    return { type: kind, label, target, presets: presetsOf(key, given, kind, context) };
  }
  const values = config.values ?? choicesOf(target, context) ?? NO_VALUES;
  const multiple = canList(target, settings) && config.multiple !== false;
  return { type: 'values', label, target, multiple, values };
}

/** Whether the schema has come, and has the key that a chip names. */
export function hasKeyOf(config: ChipConfig, { scope }: Settings): boolean {
  const named = typeof config === 'string' ? { key: config } : 'filter' in config ? config.filter : config;
  return scope !== undefined && resolveKey(scope, 'key' in named ? named.key : named.shortcut) !== undefined;
}

function configsOf(target: ResolvedKey): ChipConfig[] {
  const { name } = target;
  if (target.type === 'shortcut') {
    const values = Object.keys(target.values);
    if (values.length > MOST_TOGGLES) return [{ shortcut: name }];
    return values.map((value) => ({
      label: shortcutValueLabel(target, value),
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
  context: ChipContext,
): { chips: Chip[]; canAdd: boolean } {
  const { settings } = context;
  const all = configs ?? (settings.scope?.targets ?? []).flatMap(configsOf);
  const isCut = !configs && addFilter !== false && all.length > MOST_CHIPS;
  const chips = (isCut ? all.slice(0, FIRST_FEW) : all).flatMap((config) => {
    const make = (): Chip => chipOf(config, context);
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

/** The loaders that chips have in the place of their fields' own, by key. */
export function ownLoaders(chips: readonly Chip[]): Map<string, ValueLoader> {
  const loaders = new Map<string, ValueLoader>();
  for (const chip of chips) {
    if (
      chip.type === 'values' &&
      typeof chip.values === 'function' &&
      chip.values !== fieldOf(chip.target)?.values
    )
      loaders.set(chip.target.name, chip.values);
  }
  return loaders;
}

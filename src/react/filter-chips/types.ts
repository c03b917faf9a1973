import type { FilterInput } from '../../assist/edits/filter-input.js';
import type { Node } from '../../query/types.js';
import type { KeyTarget } from '../../schema/keys.js';
import type { ValueList, ValueLoader, ValueOption } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Wording } from './wording.js';

export interface ToggleChip {
  type: 'toggle';
  label: string;
  filter: FilterInput;
  node: Node;
}

export interface ValuesChip {
  type: 'values';
  label: string;
  target: KeyTarget;
  multiple: boolean;
  values: ValueList | ValueLoader;
}

export interface RangeChip {
  type: 'date' | 'number';
  label: string;
  target: KeyTarget;
  presets: { label: string; filter: FilterInput; node: Node }[];
}

/** A chip with its defaults filled in. */
export type Chip = ToggleChip | ValuesChip | RangeChip;

/** What a chip gives its menu. */
export interface MenuProps<C> {
  chip: C;
  analysis: Analysis;
  wording: Wording;
  /** Options from a loader's earlier answers. */
  picked: readonly ValueOption[];
  /** Applies an edit, or returns why the field refuses it. `option` is the one that it adds. */
  commit(edit: (analysis: Analysis) => string, option?: ValueOption): string | undefined;
  close(): void;
}

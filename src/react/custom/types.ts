import type { ReactNode } from 'react';
import type { BarClassNames, ListClassNames } from '../../editor/classes.js';
import type { ChipContent } from '../../editor/own-chips.js';
import type { Bounds, Value } from '../../query/types.js';
import type { ValueOption } from '../../schema/types.js';

/** A row of a list, as `renderOption` gets it. */
export interface ListOption {
  /** `key` and `value` are the usual ones. Later releases may add kinds. */
  kind: string;
  label: string;
  description?: string | undefined;
  count?: number | undefined;
  /** Of a key or a value. */
  key?: string | undefined;
  /** A value as your list or loader gave it, with any properties of your own. */
  option?: ValueOption | undefined;
}

/** A list with nothing to pick, as `renderEmpty` gets it. */
export interface EmptyList {
  /** What was typed. */
  text: string;
  /** The key whose values were wanted. Absent where a key was. */
  key?: string | undefined;
}

/** A filter without its key. A list means any of its values, and `min` and `max` are included in their range. */
export type EditedValue =
  | { value: Value | readonly Value[] }
  | { op: '>' | '>=' | '<' | '<='; value: Value }
  | { min: Value; max?: Value }
  | { min?: Value; max: Value };

/** What an app's own editor of a field's value gets. */
export interface ValueEditorProps {
  /** The values of the filter, if it is a plain choice of values. */
  values: Value[];
  /** The range of a number or date. Dates are ISO instants. */
  range: Bounds<number | string> | undefined;
  /**
   * Writes the filter and stays open. `undefined` or an empty list takes its value away. If the field refuses the
   * value, nothing is written and the reason is shown and returned.
   */
  set: (value: EditedValue | undefined) => string | undefined;
  /** Closes the editor, and gives the focus back. */
  close: () => void;
}

/** Draws an app's own editor. */
export type EditorRenderer = (props: ValueEditorProps) => ReactNode;

/** What an app draws itself, in the bar and in the filter row alike. A function returns `undefined` for the usual. */
export interface CustomContent {
  /** Draws the inside of a row of the list. */
  renderOption?: (option: ListOption) => ReactNode;
  /** Draws the inside of a chip, apart from the button that removes it. */
  renderChip?: (chip: ChipContent) => ReactNode;
  /** Draws a list that has nothing to pick. */
  renderEmpty?: (list: EmptyList) => ReactNode;
  /** By a field's key, what opens in place of its list of values. */
  valueEditors?: Record<string, EditorRenderer | undefined>;
}

/** Classes to add to the parts of the bar. */
export interface SearchBarClassNames extends BarClassNames {
  before?: string;
  after?: string;
}

/** Classes to add to the parts of the filter row. */
export interface FilterChipsClassNames extends ListClassNames {
  /** The visible box of each chip. */
  chip?: string;
  /** The button in a chip that opens or toggles it. */
  button?: string;
  /** The button in a chip that clears it. */
  clear?: string;
}

/** What an app draws and styles itself in the filter row. */
export interface RowCustom extends CustomContent {
  /** Classes to add to the parts. `className` goes to the row. */
  classNames?: FilterChipsClassNames;
}

import type { ValueOption } from '../../schema/types.js';
import type { Settings } from '../../syntax/settings.js';
import type { FilterMessages } from '../../assist/value-editors/messages.js';
import type { Wording } from '../filter-chips/wording.js';
import type { Entry, FormItem, FormRow } from './form.js';

/** What the rows and groups of one panel share. */
export interface Shared {
  /** Those of the group that the row is in. */
  settings: Settings;
  /** The nested fields that the row stands in, as the start of a dotted key. */
  prefix: string;
  wording: Wording;
  words: FilterMessages;
  disabled: boolean;
  /** The items of a long text that aren't drawn yet. */
  undrawn: ReadonlySet<FormItem>;
  drawMore(): void;
  /** Puts these items, or none, in the place of one. Returns why that can't be done. */
  replace(id: string, items: () => readonly FormItem[]): string | undefined;
  /** Shows a refused entry in its row, with the reason, and leaves the text as it is. */
  refuse(row: FormRow, entry: Entry, reason: string): void;
  /** Shows why a change to a group was refused. */
  report(reason: string | undefined): void;
  /** The text without what a row is part of: the rest of the query, for a loader. */
  restOf(id: string): string;
  picked(key: string): readonly ValueOption[];
  remember(key: string, option: ValueOption | undefined): void;
  /** After the next render, focuses this part of an item and, if `opens`, presses it. */
  focus(id: string, part: string, opens?: boolean): void;
  /** Enter in a field. */
  submit(): void;
}

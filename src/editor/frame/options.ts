import type { DescriptionMessages } from '../../assist/describe/messages.js';
import type { BarMessages } from '../../assist/wording/messages.js';
import type { Query } from '../../query/types.js';
import type { DiagnosticMessages } from '../../syntax/messages.js';
import type { EditorOptions } from '../analysis.js';

/** Replacements for the English diagnostics and, under `bar` and `description`, for the other words. */
export interface EditorTranslation extends Partial<DiagnosticMessages> {
  bar?: Partial<BarMessages>;
  description?: Partial<DescriptionMessages>;
}

/** What the controller and the editor take from a bar's props. They mean what they do on `SearchBar`. */
export interface BarOptions extends EditorOptions {
  value?: string;
  defaultValue?: string;
  onChange?(query: Query): void;
  onSearch?(query: Query): void;
  onSubmit?(query: Query): void;
  onQuery?(query: Query): void;
  debounce?: number;
  messages?: EditorTranslation;
  autoClose?: boolean;
  resultCount?: number;
  /** Only whether it is on matters here. The list reads the rest. */
  plainWords?: unknown;
  shortcut?: string;
  wrap?: boolean;
  id?: string;
  nonce?: string;
  tabIndex?: number;
  autoFocus?: boolean;
  disabled?: boolean;
  readOnly?: boolean;
  required?: boolean;
}

/** The type requires every name, so that a new option reaches the editor. */
export const EDITOR_OPTIONS: Record<keyof EditorOptions, 1> = {
  defaultOperator: 1,
  schema: 1,
  syntax: 1,
  now: 1,
  timeZone: 1,
  dateOrder: 1,
  unknownKeys: 1,
  allow: 1,
  limits: 1,
  locale: 1,
  decimalMark: 1,
  wholeWords: 1,
  variables: 1,
  messages: 1,
  chips: 1,
  classNames: 1,
};

/** Those of a bar's options that decide how the text is parsed and drawn. */
export function editorOptionsIn(bar: EditorOptions): EditorOptions {
  return Object.fromEntries(Object.entries(bar).filter(([name]) => name in EDITOR_OPTIONS));
}

interface ComboboxState {
  /** What the bar is called, unless the app's attributes name it. */
  name: string;
  showsFault: boolean;
  /** The ids of the bar's own elements that describe it. */
  describedBy: (string | false | undefined)[];
}

/** The attributes of a bar's editable element. Those that the app has `given` win. */
export function comboboxAttributes(
  { disabled, required, tabIndex = 0 }: BarOptions,
  given: Record<string, string>,
  { name, showsFault, describedBy }: ComboboxState,
): Record<string, string> {
  const ids = [given['aria-describedby'], ...describedBy].filter(Boolean).join(' ');
  return {
    role: 'combobox',
    // The list sets this itself, once it has loaded.
    'aria-expanded': 'false',
    ...(!given['aria-labelledby'] && { 'aria-label': name }),
    ...(disabled ? { 'aria-disabled': 'true' } : { tabindex: String(tabIndex) }),
    ...(required && { 'aria-required': 'true' }),
    ...(showsFault && { 'aria-invalid': 'true' }),
    ...given,
    ...(ids && { 'aria-describedby': ids }),
  };
}

/** The icons that the bar needs before its editor has loaded. */
export const FRAME_ICONS = {
  search: 'M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10Zm3.7-1.3L14 14',
  close: 'm4.5 4.5 7 7m0-7-7 7',
};

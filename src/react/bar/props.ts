import type { FocusEventHandler, HTMLAttributes, ReactNode } from 'react';
import type { SearchCompletionOptions } from '../../editor/completion/options.js';
import type { Query } from '../../query/types.js';
import type { Schema, ValueOption } from '../../schema/types.js';
import type { ParseOptions } from '../../syntax/options.js';
import type { CustomContent, SearchBarClassNames } from '../custom/types.js';
import type { Translation } from '../messages.js';

type OwnAttribute =
  'onChange' | 'onSubmit' | 'defaultValue' | 'children' | 'dangerouslySetInnerHTML' | 'role';

/** `id`, `tabIndex` and `aria-*` go to the editable element, and other attributes to the box around it. */
export interface SearchBarProps<S extends Schema = Schema>
  extends
    ParseOptions<S>,
    SearchCompletionOptions,
    CustomContent,
    Omit<HTMLAttributes<HTMLDivElement>, OwnAttribute> {
  /** The text. It is applied whenever it changes, unless it only echoes what `onChange` gave. */
  value?: string;
  /** The text at first, and after the form is reset. */
  defaultValue?: string;
  /** Called when the user changes the text, and when new options change what it means. */
  onChange?: (query: Query<S>) => void;
  /**
   * Called with the query worth running: on a finished term, a pick, a pause, Enter and blur, and for a first or
   * assigned text. It waits while a filter is half typed, or the last word may become a key.
   */
  onSearch?: (query: Query<S>) => void;
  /** Called on Enter, after any debounced `onChange`. */
  onSubmit?: (query: Query<S>) => void;
  /** Called with every query: the first, those of an assigned `value`, and those that `onChange` gets. */
  onQuery?: (query: Query<S>) => void;
  /** Milliseconds without typing before `onChange` is called. Enter and leaving the bar cut the wait short. */
  debounce?: number;

  /** Draws each filter as a pill, with a button that removes it and a menu. */
  chips?: boolean;
  /** Wraps a long query onto more rows, instead of scrolling it. */
  wrap?: boolean;
  /** Shows the query in plain words under the bar. */
  showDescription?: boolean;
  /** With `false`, quotes and brackets don't close themselves. */
  autoClose?: boolean;
  /** Stands before the text, in place of the magnifying glass. `null` leaves nothing there. */
  before?: ReactNode;
  /** Stands after the text and the clear button. */
  after?: ReactNode;
  /** Classes to add to the parts. `className` goes to the element around them all. */
  classNames?: SearchBarClassNames;
  /** Draws a suggested value. Return `undefined` for the usual row. */
  renderValue?: (option: ValueOption, key: string) => ReactNode;
  /** How many rows the app shows for the query. Screen readers are told when it changes. */
  resultCount?: number;
  /** A key that focuses the bar from anywhere on the page, such as `/` or `Mod+K`. */
  shortcut?: string;

  /** Replacements for the English words. */
  messages?: Translation;
  /** The nonce of the page's Content Security Policy, for the one style element that the editor adds. */
  nonce?: string;

  /** Shown while the bar is empty. */
  placeholder?: string;
  /** The name that a form submits the text under. */
  name?: string;
  /** The id of the form, if the bar stands outside it. */
  form?: string;
  /** Keeps the form from submitting while the bar is empty. */
  required?: boolean;
  /** Takes the bar out of the tab order and the form. */
  disabled?: boolean;
  /** The text can be selected and submitted, but not changed. */
  readOnly?: boolean;
  /** Focuses the bar when it mounts. */
  autoFocus?: boolean;
  /** Called when focus leaves the bar and its popups. */
  onBlur?: FocusEventHandler<HTMLDivElement>;
}

/** What a ref to the bar holds. */
export interface SearchBarHandle<S extends Schema = Schema> {
  focus(): void;
  blur(): void;
  /** Focuses the bar and selects its text. */
  select(): void;
  /** Empties the bar as its clear button does, so `onChange` is called. */
  clear(): void;
  /** The query of the text as it stands, also while `onChange` is being debounced. */
  readonly query: Query<S>;
}

import type { FocusEventHandler, HTMLAttributes, ReactElement, ReactNode, RefAttributes } from 'react';
import type { SearchCompletionOptions } from '../../editor/completion/options.js';
import { EDITOR_OPTIONS } from '../../editor/frame/options.js';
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
  /** The text at first, and after the form is reset. Without it, a bar with a `value` keeps its text then. */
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

/** The type of a bar. `forwardRef`, which React 18 needs, would forget the schema's type. */
export type SearchBarComponent = <S extends Schema = Schema>(
  props: SearchBarProps<S> & RefAttributes<SearchBarHandle<S>>,
) => ReactElement;

type BoxAttributes = HTMLAttributes<HTMLDivElement>;
type OwnProp = Exclude<keyof SearchBarProps, keyof BoxAttributes>;

/** The type requires every name, so that no new prop ends up in the DOM. */
const OWN_PROPS: Record<OwnProp, 1> & Partial<Record<keyof BoxAttributes, 1>> = {
  ...EDITOR_OPTIONS,
  ...{ onSearch: 1, autoClose: 1, tabCompletes: 1, plainWords: 1, countResults: 1 },
  ...{ value: 1, defaultValue: 1, onChange: 1, onSubmit: 1, onQuery: 1, debounce: 1 },
  ...{ wrap: 1, showDescription: 1, history: 1, renderValue: 1, resultCount: 1, shortcut: 1 },
  ...{ before: 1, after: 1, renderOption: 1, renderChip: 1, renderEmpty: 1, valueEditors: 1 },
  ...{ nonce: 1, placeholder: 1, name: 1, form: 1 },
  ...{ required: 1, disabled: 1, readOnly: 1, autoFocus: 1, tabIndex: 1 },
};

const FOR_FIELD = /^(aria-.*|id|enterKeyHint|inputMode|autoCapitalize|autoCorrect|spellCheck)$/;

/** Shares the HTML attributes out between the editable element and the box around it. */
export function splitProps(bar: SearchBarProps): {
  boxAttributes: BoxAttributes;
  fieldAttributes: Record<string, string>;
} {
  const given = Object.entries(bar).filter(([name, value]) => value != null && !(name in OWN_PROPS));
  return {
    boxAttributes: Object.fromEntries(given.filter(([name]) => !FOR_FIELD.test(name))),
    fieldAttributes: Object.fromEntries(
      given.flatMap(([name, value]) => (FOR_FIELD.test(name) ? [[name.toLowerCase(), String(value)]] : [])),
    ),
  };
}

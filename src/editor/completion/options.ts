import { Facet, type EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Caret, ValueCaret } from '../../assist/caret/caret.js';
import type { HistoryOptions } from '../../assist/history.js';
import type { Suggestion } from '../../assist/sources/suggestion.js';
import type { ListClassNames } from '../classes.js';
import type { CountResults } from './no-results.js';
import type { Miss, Panel, Slot } from './panel.js';
import type { PlainWordsOptions } from './readings.js';

/** What the list of suggestions takes. */
export interface SearchCompletionOptions {
  /** How dates and numbers are shown. `en-GB` by default, so that a server and a browser agree. */
  locale?: string;
  /** Offers recent and saved searches. */
  history?: boolean | HistoryOptions;
  /** Lets Tab take the first key that matches what is typed, when no row is active. */
  tabCompletes?: boolean;
  /** Offers to read a sentence as filters. The rules load on demand. */
  plainWords?: boolean | PlainWordsOptions;
  /** Counts the rows that a query finds. When there are none, the bar says what would find some. */
  countResults?: CountResults;
}

/**
 * What the list needs in order to show an app's own value editors and empty state. It loads on demand, from
 * own-parts.ts.
 */
export interface OwnParts {
  /** The caret, if the app has an editor for its value. */
  editedAt(caret: Caret | undefined, state: EditorState): ValueCaret | undefined;
  editorPanel(view: EditorView): Panel;
  focusEditor(view: EditorView): boolean;
  /** What was typed, if there is nothing to pick for it and the app has something to draw for that. */
  missOf(state: EditorState): Miss | undefined;
}

/** What only a component can give. */
export interface CompletionOptions extends SearchCompletionOptions {
  /** The page has its own place for the query in words. */
  showDescription?: boolean;
  /** The list doesn't open over a page that has only just loaded. */
  autoFocus?: boolean;
  /** Whether the app may draw a row itself. */
  hasSlot?(row: Suggestion): boolean;
  /** Gives `undefined` unless the app draws this empty list. */
  renderEmpty?(miss: Miss): unknown;
  /** The app's own editors, by key. */
  valueEditors?: Record<string, unknown>;
  /** What serves those two, once it has loaded. */
  ownParts?: OwnParts;
  classNames?: ListClassNames;
  /** Called when the slots change. Without it, the calendar is the browser's own. */
  onSlots?(slots: readonly Slot[]): void;
}

/** What the user did while the list was loading. */
export interface Missed {
  last?: 'typed' | 'down' | 'escape' | 'submit' | MouseEvent | undefined;
  submitted: string[];
}

/** A function, so that a component's inline props need no transaction on each render. */
export const completionOptions = /* @__PURE__ */ Facet.define<() => CompletionOptions>();

export function completionOptionsOf(state: EditorState): CompletionOptions {
  return state.facet(completionOptions)[0]?.() ?? {};
}

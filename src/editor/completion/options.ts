import { Facet, type EditorState } from '@codemirror/state';
import type { ValueCaret } from '../../assist/caret/caret.js';
import type { HistoryOptions } from '../../assist/history.js';
import type { Completion, Suggestion } from '../../assist/sources/suggestion.js';
import type { Analysis } from '../../syntax/analyze.js';
import { optionsOf } from '../analysis.js';
import type { ListClassNames } from '../classes.js';
import type { CountResults, PlainWordsOptions } from './rewrites.js';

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
  /** The app's own editors, by key. Each takes the list's place at a value of its key. */
  valueEditors?: Record<string, unknown>;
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

/** How dates and numbers are shown, if the app has said. */
export function localeOf(state: EditorState): string | undefined {
  return optionsOf(state).locale ?? completionOptionsOf(state).locale;
}

/** An edit of the value at the caret, made from the text as it then stands. */
export type ValueEdit = (analysis: Analysis, caret: ValueCaret) => Completion | undefined;

/** What was typed where the list has nothing to pick, and the key if a value is wanted. */
export type Miss = { text: string; key?: string | undefined };

/** A place in a popup for a component to fill. */
export type Slot = { element: HTMLElement; id: string } & (
  | { type: 'option'; row: Suggestion; drawUsual(into: HTMLElement): void }
  | { type: 'empty'; miss: Miss }
  | {
      type: 'editor';
      analysis: Analysis;
      caret: ValueCaret;
      edit(make: ValueEdit): void;
      finish(make: ValueEdit): void;
    }
  | { type: 'calendar'; value: string; today: string; onPick(day: string): void }
);

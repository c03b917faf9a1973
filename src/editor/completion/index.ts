// The list of suggestions. A component imports this on demand.

import { Prec, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { statusSource } from '../announcer.js';
import { holdsFocus, hostOf } from '../host.js';
import { adviceStrip } from './advice.js';
import { open, openList } from './commands.js';
import { completionInput, onArrival, onClick } from './input.js';
import { loading } from './loading.js';
import {
  completionOptions,
  type CompletionOptions,
  type Missed,
  type SearchCompletionOptions,
} from './options.js';
import { pastSearches, pastSearchesOf } from './past-searches.js';
import { popupView } from './popup.js';
import { completionOf, completionState, refresh } from './state.js';

function statusOf({ state }: EditorView): string[] {
  const { notes, rows, advice } = completionOf(state);
  const { suggestionCount } = hostOf(state).messages;
  const sentences = notes.filter(({ kind }) => kind !== 'more').map(({ text }) => text);
  const isWaiting = notes.some(({ kind }) => kind === 'loading' || kind === 'failed' || kind === 'empty');
  const count = rows.length || advice.length;
  return count > 0 && !isWaiting ? [...sentences, suggestionCount(count)] : sentences;
}

/** Completion with options that may change. */
export function completion(options: () => CompletionOptions): Extension {
  return [
    completionOptions.of(options),
    Prec.high(completionState),
    completionInput(),
    loading(),
    popupView(),
    pastSearches,
    adviceStrip(),
    statusSource.of(statusOf),
  ];
}

/** The list of suggestions and the chips' menus, for an editor that has `searchBar()`. */
export function searchCompletion(options: SearchCompletionOptions = {}): Extension {
  return completion(() => options);
}

/** Runs the sources again, after a change of the options. */
export function refreshCompletion(view: EditorView): void {
  view.dispatch({ effects: refresh.of(null) });
  if (holdsFocus(view.dom)) void pastSearchesOf(view)?.sync();
}

/** Does what would have been done had the list been there all along. */
export function catchUp(view: EditorView, { last, submitted }: Missed): void {
  for (const text of submitted) pastSearchesOf(view)?.remember(text);
  if (!holdsFocus(view.contentDOM)) return;
  onArrival(view);
  if (last === 'down') openList(view);
  else if (last === 'escape') open(view, undefined);
  else if (typeof last === 'object') onClick(last, view);
  else if (last) open(view, last === 'submit' ? { type: 'fixes' } : { type: 'list', explicit: false });
}

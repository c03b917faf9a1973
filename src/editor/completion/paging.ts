import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import { rootOf } from '../host.js';
import { isNearEnd, ROWS_AHEAD } from './near-end.js';
import { activeRow, completionOf, isLoading, nextPage } from './state.js';
import type { CompletionState } from './types.js';

/** The place of the last value, if more follow it that aren't drawn yet. Otherwise -1. */
export function lastBeforeMore({ rows, notes }: CompletionState): number {
  const after = notes.find(({ kind }) => kind === 'more')?.after;
  return after === undefined ? -1 : rows.findIndex(({ id }) => id === after);
}

function check(view: EditorView): void {
  const completion = completionOf(view.state);
  const last = lastBeforeMore(completion);
  if (last < 0 || isLoading(completion)) return;
  const active = activeRow(completion);
  const at = active ? completion.rows.indexOf(active) : -1;
  // A row under the values is kept in view, so each page would ask for the next.
  if (at > last) return;
  const list = rootOf(view).querySelector<HTMLElement>(`#${completion.listId}`);
  if ((active && at > last - ROWS_AHEAD) || (list && isNearEnd(list)))
    view.dispatch({ effects: nextPage.of(null) });
}

/** Asks for more values when the list is scrolled near its end, the active row nears it, or the rows don't fill it. */
export function paging(): Extension {
  return ViewPlugin.define((view) => {
    const root = rootOf(view);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const update = (): void => {
      clearTimeout(timer);
      // By then the rows are drawn.
      if (lastBeforeMore(completionOf(view.state)) >= 0) timer = setTimeout(() => check(view));
    };
    // A scroll doesn't bubble.
    root.addEventListener('scroll', update, true);
    return {
      update,
      destroy() {
        clearTimeout(timer);
        root.removeEventListener('scroll', update, true);
      },
    };
  });
}

// What keeps the list's rows coming: after a key's paint, from the store, and page by page.

import type { Extension } from '@codemirror/state';
import { EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { rootOf } from '../host.js';
import { storeOf } from '../id-names.js';
import { isNearEnd, ROWS_AHEAD } from './listbox.js';
import { activeRow, completionOf, isLoading, lastBeforeMore, nextPage, upToDate } from './state.js';

/** Brings the list up to date once the typed text has been painted, and so once for a burst of keys. */
class AfterPaint {
  /** A test's DOM has no layout and paints nothing, so there the list follows at once. */
  isPainted = false;
  private readonly view: EditorView;
  private frame = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.view = view;
    this.measure();
  }

  update({ state, docChanged, focusChanged }: ViewUpdate): void {
    if (focusChanged && !this.isPainted) this.measure();
    if (!docChanged || !this.isPainted || !completionOf(state).isBehind) return;
    this.cancel();
    // A frame's callback runs before its paint, and a timer that it sets runs after it.
    this.frame = requestAnimationFrame(() => (this.timer = setTimeout(() => upToDate(this.view))));
  }

  destroy(): void {
    this.cancel();
  }

  private cancel(): void {
    if (this.frame) cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
  }

  private measure(): void {
    this.view.requestMeasure({
      read: ({ contentDOM }) => (this.isPainted = (contentDOM.getClientRects()[0]?.width ?? 0) > 0),
    });
  }
}

function afterPaint(): Extension {
  const plugin = ViewPlugin.fromClass(AfterPaint);
  return [
    plugin,
    EditorView.updateListener.of(({ view }) => view.plugin(plugin)?.isPainted || upToDate(view)),
  ];
}

/** Tells the store what the sources have asked of it. */
function requests(): Extension {
  return ViewPlugin.define((view) => {
    const store = storeOf(view.state);
    const menu = {};
    const plugin = {
      update({ state, startState }: ViewUpdate): void {
        const { inquiry, caret, rows } = completionOf(state);
        // An open list of values is a menu too, which an inline schema mustn't reload.
        if (caret?.kind === 'value' && rows.length > 0) store.openMenu(menu);
        else store.release(menu);
        if (inquiry !== completionOf(startState).inquiry) store.want(plugin, inquiry);
      },
      destroy: (): void => [plugin, menu].forEach((owner) => store.release(owner)),
    };
    store.want(plugin, completionOf(view.state).inquiry);
    return plugin;
  });
}

function checkPage(view: EditorView): void {
  const completion = completionOf(view.state);
  const last = lastBeforeMore(completion);
  if (last < 0 || completion.isBehind || isLoading(completion)) return;
  const active = activeRow(completion);
  const at = active ? completion.rows.indexOf(active) : -1;
  // A row under the values is kept in view, so each page would ask for the next.
  if (at > last) return;
  const list = rootOf(view).querySelector<HTMLElement>(`#${completion.listId}`);
  if ((active && at > last - ROWS_AHEAD) || (list && isNearEnd(list)))
    view.dispatch({ effects: nextPage.of(null) });
}

/** Asks for more values when the list is scrolled near its end, the active row nears it, or the rows don't fill it. */
function paging(): Extension {
  return ViewPlugin.define((view) => {
    const root = rootOf(view);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const update = (): void => {
      clearTimeout(timer);
      // By then the rows are drawn.
      if (lastBeforeMore(completionOf(view.state)) >= 0) timer = setTimeout(() => checkPage(view));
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

/** Keeps the list's rows up to date. */
export function loading(): Extension {
  return [afterPaint(), requests(), paging()];
}

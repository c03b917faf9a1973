import { ViewPlugin, type EditorView } from '@codemirror/view';
import {
  forgetting,
  naming,
  NO_SEARCHES,
  remembering,
  saving,
  SearchHistory,
  type HistoryOptions,
  type Searches,
  type SearchesChange,
} from '../../assist/history.js';
import { hostOf } from '../host.js';
import { completionOptionsOf } from './options.js';
import { completionOf, setNotice, setSearches, show, type Notice } from './state.js';

/** Puts one search back as it stood, and leaves whatever else has changed since. */
function restoring(text: string, before: Searches): SearchesChange {
  function restore<Item>(items: Item[], earlier: Item[], isIt: (item: Item) => boolean): Item[] {
    return items.toSpliced(Math.max(0, earlier.findIndex(isIt)), 0, ...earlier.filter(isIt));
  }
  return (now) => {
    const searches = forgetting(text)(now);
    const recent = restore(searches.recent, before.recent, (other) => other === text);
    return {
      ...searches,
      recent,
      saved: restore(searches.saved, before.saved, (other) => other.text === text),
    };
  };
}

/** Keeps the state's recent and saved searches in step with the storage. */
class PastSearches {
  private readonly view: EditorView;
  private store: { key: string | undefined; history: SearchHistory } | undefined;

  constructor(view: EditorView) {
    this.view = view;
  }

  private options(): HistoryOptions | undefined {
    const { history } = completionOptionsOf(this.view.state);
    return history === true ? {} : history || undefined;
  }

  /** Reads the storage, and makes a change if given one. Resolves to whether that was stored. */
  async sync(change?: SearchesChange): Promise<boolean> {
    const { view } = this;
    const options = this.options();
    if (!options) return false;
    const { key } = options;
    if (!this.store || this.store.key !== key) {
      this.store = { key, history: new SearchHistory(key, () => this.options()?.storage ?? localStorage) };
      // Under another key, such as another user's, the last one's searches must not show.
      if (completionOf(view.state).searches)
        view.dispatch({ effects: [setSearches.of(undefined), setNotice.of(undefined)] });
    }
    const { store } = this;
    const { searches, isStored } = await store.history.sync(change);
    if (store === this.store) view.dispatch({ effects: setSearches.of(searches) });
    return isStored;
  }

  remember(text: string): void {
    if (text.trim() !== '') void this.sync(remembering(text.trim(), this.options()?.limit ?? 8));
  }

  /** Saves the editor's text, under a name if given one, and says whether that was stored. */
  save(name?: string): void {
    const { view } = this;
    const { searchSaved, searchNotKept } = hostOf(view.state).messages;
    const text = view.state.doc.toString().trim();
    view.dispatch({ effects: show.of({}) });
    const change = name === undefined ? saving(text) : naming(text, name);
    void this.changeWithUndo(text, change, (isStored) =>
      isStored ? { message: searchSaved } : { message: searchNotKept, isWarning: true },
    );
  }

  /** Takes a search off the list, where it was called `label`. */
  forget(text: string, label: string): void {
    const message = hostOf(this.view.state).messages.forgotten(label);
    void this.changeWithUndo(text, forgetting(text), () => ({ message }));
  }

  private async changeWithUndo(
    text: string,
    change: SearchesChange,
    describe: (isStored: boolean) => Omit<Notice, 'actions'>,
  ): Promise<void> {
    const { view } = this;
    const undo = restoring(text, completionOf(view.state).searches ?? NO_SEARCHES);
    const syncing = this.sync(change);
    const { store } = this;
    const isStored = await syncing;
    if (store !== this.store) return;
    const run = (): void => {
      view.dispatch({ effects: setNotice.of(undefined) });
      void this.sync(undo);
    };
    const actions = [{ label: hostOf(view.state).messages.undo, run }];
    view.dispatch({ effects: setNotice.of({ ...describe(isStored), actions }) });
  }

  destroy(): void {
    this.store = undefined;
  }
}

/** The recent and saved searches of one editor. */
export const pastSearches = /* @__PURE__ */ ViewPlugin.fromClass(PastSearches);

export function pastSearchesOf(view: EditorView): PastSearches | null {
  return view.plugin(pastSearches);
}

import { ViewPlugin, type EditorView } from '@codemirror/view';
import {
  forgetting,
  naming,
  remembering,
  saving,
  SearchHistory,
  type HistoryOptions,
  type SearchesChange,
} from '../../assist/history.js';
import { announce } from '../announcer.js';
import { hostOf } from '../host.js';
import { completionOptionsOf } from './options.js';
import { completionOf, setSearches, show } from './state.js';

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
      if (completionOf(view.state).searches) view.dispatch({ effects: setSearches.of(undefined) });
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
    void this.sync(change).then((isStored) => announce(view, isStored ? searchSaved : searchNotKept));
  }

  forget(text: string): void {
    void this.sync(forgetting(text));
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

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
import { closePopup } from './commands.js';
import type { PastSearches } from './extras.js';
import { completionOptionsOf } from './options.js';
import { completionOf, setSearches } from './state.js';

class StoredSearches implements PastSearches {
  private readonly view: EditorView;
  private store: { key: string; history: SearchHistory } | undefined;

  constructor(view: EditorView) {
    this.view = view;
  }

  private options(): HistoryOptions | undefined {
    const { history } = completionOptionsOf(this.view.state);
    return history === true ? {} : history || undefined;
  }

  async sync(change?: SearchesChange): Promise<boolean> {
    const { view } = this;
    const options = this.options();
    if (!options) return false;
    const { key = 'querybar:searches' } = options;
    if (this.store?.key !== key) {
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

  save(name?: string): void {
    const { view } = this;
    const { searchSaved, searchNotKept } = hostOf(view.state).messages;
    const text = view.state.doc.toString().trim();
    closePopup(view);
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
export const pastSearches = /* @__PURE__ */ ViewPlugin.fromClass(StoredSearches);

import { Facet, type EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Searches, SearchesChange } from '../../assist/history.js';
import type { SuggestionSource } from '../../assist/sources/source.js';
import type { PanelMaker } from './panel.js';

/** Keeps the state's recent and saved searches in step with the storage. */
export interface PastSearches {
  /** Reads the storage, and makes a change if given one. Resolves to whether that was stored. */
  sync(change?: SearchesChange): Promise<boolean>;
  remember(text: string): void;
  /** Saves the editor's text, under a name if given one, and says whether that was stored. */
  save(name?: string): void;
  forget(text: string): void;
}

/** The parts of the list that only some options need. The list finds them here, and so can load without them. */
export interface Extras {
  /** They run after the sources that every list has. */
  sources(state: EditorState, searches: Searches | undefined): SuggestionSource[];
  panels: Record<'menu' | 'name' | 'calendar', PanelMaker>;
  pastSearches(view: EditorView): PastSearches | null;
}

/** Holds the extras, in a list that has them. */
export const extras = /* @__PURE__ */ Facet.define<Extras>();

/** Absent until an option has needed them. */
export function extrasOf(state: EditorState): Extras | undefined {
  return state.facet(extras)[0];
}

/** What keeps the recent and saved searches, in a list that has the extras. */
export function pastSearchesOf(view: EditorView): PastSearches | null | undefined {
  return extrasOf(view.state)?.pastSearches(view);
}

import type { Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import type { DescriptionMessages } from '../assist/describe/messages.js';
import { SearchTrigger } from '../assist/search-trigger.js';
import { barMessages, type BarTranslation } from '../assist/wording/messages.js';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import type { DiagnosticMessages } from '../syntax/messages.js';
import type { ParseOptions } from '../syntax/options.js';
import { analysisOf, changeIn, queryOf, readAgain } from './analysis.js';
import { chipButtons } from './chip-buttons.js';
import { holdsFocus, type EditorHost } from './host.js';
import { longText } from './long-text.js';
import { queryEditor } from './query-editor.js';

/** What `searchBar` takes, besides the options of `parse`. */
export interface SearchBarOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** Draws each filter as a pill. */
  chips?: boolean;
  /** With `false`, quotes and brackets don't close themselves. */
  autoClose?: boolean;
  /** Replacements for the English diagnostics and, under `bar` and `description`, for the other words. */
  messages?: Partial<DiagnosticMessages> & {
    bar?: Partial<BarTranslation>;
    description?: Partial<DescriptionMessages>;
  };
  /** Called after each change of the text. */
  onChange?: (query: Query<S>) => void;
  /** Called with the query worth running: on a finished term, a pick, a pause, Enter and blur. */
  onSearch?: (query: Query<S>) => void;
  /** Called on Enter. */
  onSubmit?: (query: Query<S>) => void;
}

/** Turns a CodeMirror editor into a one-line search field with highlighting, diagnostics and undo. */
export function searchBar<S extends Schema = Schema>(options: SearchBarOptions<S> = {}): Extension {
  const { onChange, onSearch, onSubmit, messages, autoClose = true } = options;
  const searches = ViewPlugin.define((view) => {
    const trigger = new SearchTrigger(() => onSearch?.(queryOf<S>(view.state)));
    const onLeave = ({ relatedTarget }: FocusEvent): void => {
      if (!view.dom.contains(relatedTarget as Node | null))
        queueMicrotask(() => holdsFocus(view.dom) || trigger.flush());
    };
    view.dom.addEventListener('focusout', onLeave);
    // The view is still being made, and a callback may well use it.
    const first = setTimeout(() => trigger.edited(analysisOf(view.state), 0, false));
    return {
      trigger,
      first,
      destroy() {
        clearTimeout(first);
        trigger.cancel();
        view.dom.removeEventListener('focusout', onLeave);
      },
    };
  });
  const host: EditorHost = {
    messages: { ...barMessages, ...messages?.bar },
    descriptionMessages: messages?.description,
    autoClose,
    onSubmit(view) {
      readAgain(view);
      const query = queryOf<S>(view.state);
      view.plugin(searches)?.trigger.force(analysisOf(view.state));
      onSubmit?.(query);
    },
  };
  return [
    EditorView.editorAttributes.of({ class: 'qb qb-standalone' }),
    queryEditor(options, host),
    longText(),
    chipButtons,
    searches,
    EditorView.updateListener.of((update) => {
      const { state, view, docChanged } = update;
      const change = changeIn(update);
      if (!docChanged || change === 'quiet') return;
      onChange?.(queryOf<S>(state));
      const plugin = view.plugin(searches);
      clearTimeout(plugin?.first);
      plugin?.trigger.edited(analysisOf(state), state.selection.main.head, change === 'typed');
    }),
  ];
}

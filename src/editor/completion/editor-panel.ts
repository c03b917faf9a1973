import type { Command, EditorView } from '@codemirror/view';
import { analysisOf } from '../analysis.js';
import { complete } from '../commands.js';
import { element, setAttributes } from '../element.js';
import { rootOf } from '../host.js';
import { finishValue } from '../typing/new-term.js';
import { closePopup } from './commands.js';
import { focusInside } from './focus-inside.js';
import type { Panel, ValueEdit } from './panel.js';
import { completionOf, show } from './state.js';

/** A place for the app's own editor of the value at the caret. Typing goes on in the text until it takes the focus. */
export function editorPanel(view: EditorView): Panel {
  const slot = element('div', { class: 'qb-slot' });
  // With a `tabindex`, a press between its controls doesn't take the focus out of the bar.
  const attributes = { id: completionOf(view.state).listId, role: 'dialog', tabindex: '-1' };
  const dom = element('div', { ...attributes, class: 'qb-popup qb-editor-popup' }, slot);
  // One handler may make several edits before the slot is drawn again.
  const editNow = (make: ValueEdit): ReturnType<ValueEdit> => {
    const { edited } = completionOf(view.state);
    return edited && make(analysisOf(view.state), edited);
  };
  const edit = (make: ValueEdit): void => {
    const made = editNow(make);
    if (made) complete(view, made, show.of({ popup: completionOf(view.state).popup }));
  };
  const finish = (make: ValueEdit): void => {
    const made = editNow(make);
    view.focus();
    if (made) complete(view, made, show.of({}), finishValue.of(null));
    else closePopup(view);
  };
  return {
    dom,
    update({ edited: caret }) {
      if (!caret) return { position: 0 };
      const { name, presentation } = caret.head.target;
      setAttributes(dom, { 'aria-label': presentation.label ?? name });
      const analysis = analysisOf(view.state);
      const slots = [{ type: 'editor', id: name, element: slot, analysis, caret, edit, finish }] as const;
      return { position: caret.clause.from, slots };
    },
  };
}

/** Gives the focus to the app's editor, if one is open. */
export const focusEditor: Command = (view) => {
  const popup = rootOf(view).querySelector<HTMLElement>('.qb-editor-popup');
  if (popup) focusInside(popup);
  return popup !== null;
};

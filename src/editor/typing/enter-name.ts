import type { EditorState, Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { chipAt } from '../../assist/caret/term-edges.js';
import { namedValues } from '../../assist/values/names.js';
import { analysisOf, optionsOf } from '../analysis.js';
import { namesOf } from '../id-names.js';

/**
 * Beside a widget a browser may neither delete nor move the caret. So where `isBeside` says that there is one, it gives
 * way to its text just before the key acts.
 */
export function enterWidget(isBeside: (state: EditorState, caret: number) => boolean): Extension {
  const enter = (view: EditorView): void => {
    const { state } = view;
    const { head, empty } = state.selection.main;
    if (empty && optionsOf(state).chips && !view.composing && isBeside(state, head))
      view.dispatch({ selection: state.selection, userEvent: 'select' });
  };
  return EditorView.domEventObservers({
    keydown: ({ key }, view) => void (/^(Backspace|Delete|Arrow(Left|Right))$/.test(key) && enter(view)),
    // A phone's keyboard doesn't report which key was pressed.
    beforeinput: ({ inputType }, view) => void (inputType.startsWith('delete') && enter(view)),
  });
}

/** Lets keys into the id that a name stands for. */
export function enterName(): Extension {
  return enterWidget((state, caret) => {
    const analysis = analysisOf(state);
    const chip = chipAt(analysis, caret);
    return (
      !!chip &&
      namedValues(analysis, namesOf(state), chip).some(({ from, to }) => from === caret || to === caret)
    );
  });
}

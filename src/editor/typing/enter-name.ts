import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { chipAt } from '../../assist/caret/term-edges.js';
import { namedValues } from '../../assist/names/names.js';
import type { Analysis } from '../../syntax/analyze.js';
import { analysisOf, optionsOf } from '../analysis.js';

/**
 * Beside a widget a browser may neither delete nor move the caret. So where `isBeside` says that there is one, it gives
 * way to its text just before the key acts.
 */
export function enterWidget(isBeside: (analysis: Analysis, caret: number) => boolean): Extension {
  const enter = (view: EditorView): void => {
    const { state } = view;
    const { head, empty } = state.selection.main;
    if (empty && optionsOf(state).chips && !view.composing && isBeside(analysisOf(state), head))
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
  return enterWidget((analysis, caret) => {
    const chip = chipAt(analysis, caret);
    return !!chip && namedValues(analysis, chip).some(({ from, to }) => from === caret || to === caret);
  });
}

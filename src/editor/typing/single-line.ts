import { selectAll } from '@codemirror/commands';
import { EditorState, Prec, Transaction, type Extension } from '@codemirror/state';
import { EditorView, keymap, type Command } from '@codemirror/view';
import { oneLine } from '../../syntax/one-line.js';

const ENDS_WITH_ENTER = /^[^\n]*\n$/;

// A line break is one position in the document, so a space in its place moves nothing.
const breaksToSpaces = /* @__PURE__ */ EditorState.transactionFilter.of((transaction) => {
  const changes: { from: number; to: number; insert: string }[] = [];
  transaction.changes.iterChanges((_fromA, _toA, from, to, inserted) => {
    const text = inserted.toString();
    const insert = oneLine(text);
    if (insert !== text) changes.push({ from, to, insert });
  });
  if (changes.length === 0) return transaction;
  const { newSelection: selection } = transaction;
  const userEvent = transaction.annotation(Transaction.userEvent);
  return [transaction, { changes, selection, sequential: true, ...(userEvent && { userEvent }) }];
});

function moveTo(edge: 'start' | 'end', extend: boolean): Command {
  return (view) => {
    const head = edge === 'start' ? 0 : view.state.doc.length;
    const anchor = extend ? view.state.selection.main.anchor : head;
    view.dispatch({ selection: { anchor, head }, scrollIntoView: true, userEvent: 'select' });
    return true;
  };
}

/** Makes the editor one line, where Enter calls `onEnter` and never breaks it. */
export function singleLine(onEnter: (view: EditorView) => void): Extension {
  const enter: Command = (view) => {
    onEnter(view);
    return true;
  };
  return [
    breaksToSpaces,
    // Before an app's `defaultKeymap`, whose Enter breaks the line.
    Prec.high(
      keymap.of(['Enter', 'Mod-Enter', 'Alt-Enter'].map((key) => ({ key, run: enter, shift: enter }))),
    ),
    // Android keyboards type a line break rather than send a key, at times along with the last word.
    EditorView.inputHandler.of((view, from, to, text) => {
      if (!ENDS_WITH_ENTER.test(text)) return false;
      const insert = text.slice(0, -1);
      if (insert)
        view.dispatch({
          changes: { from, to, insert },
          selection: { anchor: from + insert.length },
          userEvent: 'input.type',
        });
      onEnter(view);
      return true;
    }),
    // The browser moves the caret itself, as in any input, but it sees only the drawn part of a long text.
    Prec.low(
      keymap.of([
        { key: 'Mod-a', run: selectAll },
        { key: 'Home', run: moveTo('start', false), shift: moveTo('start', true) },
        { key: 'End', run: moveTo('end', false), shift: moveTo('end', true) },
      ]),
    ),
    EditorView.contentAttributes.of({
      'aria-multiline': 'false',
      enterkeyhint: 'search',
      inputmode: 'search',
      autocapitalize: 'off',
    }),
  ];
}

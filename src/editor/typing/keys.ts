// The editor's own keys: Enter, Home and End, undo, and entering a widget.

import { history, redo, selectAll, undo } from '@codemirror/commands';
import { EditorState, Prec, StateField, Transaction, type Extension } from '@codemirror/state';
import { EditorView, keymap, type Command } from '@codemirror/view';
import { chipAt, pathTo } from '../../assist/caret/term-edges.js';
import { namedValues } from '../../assist/values/names.js';
import { oneLine } from '../../syntax/input.js';
import { analysisOf, optionsOf } from '../analysis.js';
import { typedEdit } from '../commands.js';
import { namesOf } from '../id-names.js';
import { isSpaceUnused } from './new-term.js';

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

/** Finite, since CodeMirror isolates a step by setting its time to zero. */
const LONGEST_PAUSE = 3_600_000;

const wasDeleting = /* @__PURE__ */ StateField.define<boolean>({
  create: () => false,
  update: (last, transaction) => (transaction.docChanged ? typedEdit(transaction)?.insert === '' : last),
});

function startsStep(transaction: Transaction): boolean {
  const { startState: state } = transaction;
  const edit = typedEdit(transaction);
  const isDeleting = edit?.insert === '';
  if (isDeleting !== state.field(wasDeleting)) return true;
  if (!edit || isDeleting || state.field(isSpaceUnused)) return false;
  const { text, outline } = analysisOf(state);
  const { from, insert } = edit;
  if (!/\s/.test(text.charAt(from - 1)) || !/^[^\s)}]/.test(insert)) return false;
  // A space inside quotes, or inside a filter's brackets, ends no term.
  const { run, inner } = pathTo(outline, from);
  return !run.owner && (!inner || inner.from === from);
}

/** Undo takes back a run of deletions or one term, however fast or slowly it was typed. */
export function undoByTerm(): Extension {
  return [
    wasDeleting,
    history({
      newGroupDelay: LONGEST_PAUSE,
      joinToEvent: (transaction, isAdjacent) => isAdjacent && !startsStep(transaction),
    }),
    // The browser's own undo knows nothing of the editor's edits, so Z never reaches it. ⌘Y may be a shortcut of its own.
    Prec.low(
      keymap.of([
        { key: 'Mod-z', run: undo, preventDefault: true },
        { key: 'Mod-Shift-z', run: redo, preventDefault: true },
        { key: 'Mod-y', run: redo },
      ]),
    ),
  ];
}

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

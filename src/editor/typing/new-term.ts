import { isolateHistory } from '@codemirror/commands';
import { EditorState, StateEffect, StateField, Transaction, type Extension } from '@codemirror/state';
import { Direction, EditorView } from '@codemirror/view';
import { isHalfTyped, isSealed } from '../../assist/caret/term-edges.js';
import { analysisOf, optionsOf } from '../analysis.js';
import { cause, isComposed, typedEdit } from '../commands.js';
import { beforeSubmit, holdsFocus, rootOf } from '../host.js';

/** Without a pill to show where a filter ends, a click this near is meant to go on with its value. */
const NEAR = 12;

const keepSpace = /* @__PURE__ */ StateEffect.define();

/** Whether the last change was the space that a click added, of which the app knows nothing. */
export const isSpaceUnused = /* @__PURE__ */ StateField.define<boolean>({
  create: () => false,
  update: (last, transaction) =>
    transaction.docChanged
      ? transaction.isUserEvent('input.type.space')
      : last && !transaction.effects.some((effect) => effect.is(keepSpace)),
});

/** If the caret is at the end of something finished, moves it on to where the next term starts. */
export function startNewTerm(view: EditorView): void {
  const { state } = view;
  const analysis = analysisOf(state);
  const { head, empty } = state.selection.main;
  if (!empty || state.readOnly || view.compositionStarted) return;
  const term = analysis.outline.clauses.find(({ to }) => to === head);
  // A plain word goes on, as in any input.
  const isFinished = term
    ? (term.kind === 'unknown' || isSealed(analysis, term)) && !isHalfTyped(analysis, term)
    : analysis.marks.some(({ kind, to }) => kind === 'connective' && to === head);
  if (!isFinished) return;
  const move = { selection: { anchor: head + 1 }, scrollIntoView: true };
  if (/\s/.test(state.sliceDoc(head, head + 1))) view.dispatch(move);
  if (head < state.doc.length) return;
  const annotations = [cause.of('quiet'), isolateHistory.of('before')];
  view.dispatch({
    ...move,
    changes: { from: head, insert: ' ' },
    annotations,
    userEvent: 'input.type.space',
  });
}

/** How far a click is past the end of the last row. Where scripts mix, the caret that it gives may be anywhere. */
function distancePastText(
  { clientX, clientY }: MouseEvent,
  { contentDOM, textDirection }: EditorView,
): number {
  const range = contentDOM.ownerDocument.createRange();
  range.selectNodeContents(contentDOM.lastChild ?? contentDOM);
  const boxes = [...range.getClientRects()];
  const top = boxes.at(-1)?.top ?? Infinity;
  const lastRow = boxes.filter(({ bottom }) => bottom > top + 4);
  if (lastRow.length < boxes.length && clientY < top) return 0;
  const isLeftToRight = textDirection === Direction.LTR;
  return Math.min(...lastRow.map(({ left, right }) => (isLeftToRight ? clientX - right : left - clientX)));
}

function onClick(event: MouseEvent, view: EditorView): void {
  const { doc, selection } = view.state;
  if (!selection.main.empty || (event.target as Element).closest('.qb-filter')) return;
  const hasChips = optionsOf(view.state).chips === true;
  if (distancePastText(event, view) > (hasChips ? 0 : NEAR))
    view.dispatch({ selection: { anchor: doc.length } });
  else if (!hasChips || selection.main.head === doc.length) return;
  startNewTerm(view);
}

function dropUnusedSpace(_event: Event, view: EditorView): void {
  setTimeout(() => {
    const { state, dom } = view;
    if (!dom.isConnected || !state.field(isSpaceUnused) || holdsFocus(rootOf(view))) return;
    const annotations = [cause.of('quiet'), Transaction.addToHistory.of(false)];
    view.dispatch({ changes: { from: state.doc.length - 1, to: state.doc.length }, annotations });
  });
}

/** Says that the edit it comes with finishes the value before the caret. */
export const finishValue = /* @__PURE__ */ StateEffect.define();

const isAfterPick = /* @__PURE__ */ StateField.define<boolean>({
  create: () => false,
  update: (last, { effects, docChanged, newSelection, startState }) =>
    effects.some((effect) => effect.is(finishValue)) ||
    (last && !docChanged && newSelection.eq(startState.selection)),
});

/** In the middle of the text a pick leaves the caret on its value. Only a separator or a closer belongs there. */
const partFromPick = /* @__PURE__ */ EditorState.transactionFilter.of((transaction) => {
  const { startState: state } = transaction;
  const edit = state.field(isAfterPick) && !isComposed(transaction) ? typedEdit(transaction) : undefined;
  if (!edit || !/^[^\s,.*)}\]]/.test(edit.insert) || /\s/.test(state.sliceDoc(edit.from - 1, edit.from)))
    return transaction;
  return [transaction, { changes: { from: edit.from, insert: ' ' }, sequential: true }];
});

/** Whoever clicks past a filter and types a space out of habit gets one space, not two. */
const useSpace = /* @__PURE__ */ EditorState.transactionFilter.of((transaction) => {
  const { startState: state } = transaction;
  const edit = state.field(isSpaceUnused) && !isComposed(transaction) ? typedEdit(transaction) : undefined;
  if (edit?.from !== state.doc.length || !edit.insert.startsWith(' ')) return transaction;
  return [transaction, { changes: { from: edit.from - 1, to: edit.from }, sequential: true }];
});

/** A click past a filter starts a new term, and so does typing after a pick. */
export function newTerms(): Extension {
  return [
    isSpaceUnused,
    useSpace,
    isAfterPick,
    partFromPick,
    EditorView.domEventObservers({ click: onClick, blur: dropUnusedSpace }),
    // The app is about to get the text with its space.
    beforeSubmit.of((view) =>
      Boolean(view.state.field(isSpaceUnused) && view.dispatch({ effects: keepSpace.of(null) })),
    ),
  ];
}

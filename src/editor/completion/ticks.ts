// After a tick the caret is at the end of that value. What is typed there is the next value, which the list looks for.

import { EditorState, StateField, type Extension, type TransactionSpec } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { alternativesAt } from '../../assist/caret/value-list.js';
import { analysisOf } from '../analysis.js';
import { isComposed, typedEdit } from '../commands.js';
import { afterComposition } from '../typing/composition.js';
import { completionOf } from './state.js';

/** Finds the caret's place in a rewritten list, and keeps a typed `4` from unticking a 4 that is there. */
const MARK = '\uffff';

/** Adds what was typed after a tick to its list. `present` is how much of that is in the text already. */
function nextValue(ticked: EditorState, typed: string, present: number): TransactionSpec | undefined {
  const { ticking, caret } = completionOf(ticked);
  const startsValue = ticking && caret?.kind === 'value' && /^[\p{L}\p{M}\p{N}@]+$/u.test(typed);
  const list = startsValue ? alternativesAt(analysisOf(ticked), caret, false) : undefined;
  if (!list?.values[0]) return undefined;
  const { from, to, insert } = list.toggle(typed + MARK, true);
  const changes = { from, to: to + present, insert: insert.replace(MARK, '') };
  return {
    changes,
    selection: { anchor: from + insert.indexOf(MARK) },
    userEvent: 'input.type',
    scrollIntoView: true,
  };
}

const partTyped = /* @__PURE__ */ EditorState.transactionFilter.of((transaction) => {
  const edit = isComposed(transaction) ? undefined : typedEdit(transaction);
  return (edit && edit.from === edit.to && nextValue(transaction.startState, edit.insert, 0)) || transaction;
});

/** The state after the last tick, while only an input method has changed the text since. */
const tickedState = /* @__PURE__ */ StateField.define<EditorState | undefined>({
  create: () => undefined,
  update(last, transaction) {
    const { docChanged, startState } = transaction;
    if (!docChanged) return last;
    return isComposed(transaction) ? (completionOf(startState).ticking ? startState : last) : undefined;
  },
});

/** An input method is left alone, and its word is parted from the ticked value when it has finished. */
function partComposed(view: EditorView): void {
  const { state } = view;
  const ticked = state.field(tickedState);
  if (!ticked) return;
  const at = ticked.selection.main.head;
  const end = at + state.doc.length - ticked.doc.length;
  const isInserted = end > at && state.sliceDoc(0, at) + state.sliceDoc(end) === ticked.doc.toString();
  const spec = isInserted && nextValue(ticked, state.sliceDoc(at, end), end - at);
  if (spec) view.dispatch(spec);
}

/** Keeps what is typed after a tick from running into the ticked value. */
export function typingAfterTick(): Extension {
  return [partTyped, tickedState, afterComposition.of(partComposed)];
}

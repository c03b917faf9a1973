// After a tick the caret is at the end of that value. What is typed there is the next value, which the list looks for.

import { EditorState, Prec, type Extension, type TransactionSpec } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { partFromTick } from '../../assist/caret/value-list.js';
import type { Completion } from '../../assist/sources/suggestion.js';
import { isComposed, typedEdit } from '../commands.js';
import { beforeSubmit, holdsSearch } from '../host.js';
import { afterComposition, endComposition } from '../typing/composition.js';
import { completionOf, lastTick, pendingEdit } from './state.js';

/** A caret that has left the typed word stays where it is. */
function parting({ caret, ...changes }: Completion, head: number): TransactionSpec {
  const isInList = changes.from <= head && head <= changes.to;
  return { changes, ...(isInList && { selection: { anchor: caret } }), userEvent: 'input.type' };
}

const partTyped = /* @__PURE__ */ EditorState.transactionFilter.of((transaction) => {
  const { startState: state } = transaction;
  const edit = isComposed(transaction) ? undefined : typedEdit(transaction);
  const tick = edit && lastTick(completionOf(state), state);
  if (!edit || !tick) return transaction;
  // A paste of more than a word is fitted by its own rules. A key straight after a composed word goes on from it.
  const goesOn = completionOf(state).composedAfter || /^[\p{L}\p{M}\p{N}@]+$/u.test(edit.insert);
  const parted = goesOn && partFromTick(tick, transaction.newDoc.toString());
  if (!parted) return transaction;
  return [transaction, { ...parting(parted, transaction.newSelection.main.head), sequential: true }];
});

/** Parts a composed word from the ticked value: when the input method has finished, or before a pick or Enter. */
export function partComposed(view: EditorView): false {
  const { state } = view;
  const pending = pendingEdit(completionOf(state), state);
  if (!pending) return false;
  endComposition(view);
  view.dispatch({ ...parting(pending, state.selection.main.head), filter: false });
  return false;
}

/** Keeps what is typed after a tick from running into the ticked value. */
export function typingAfterTick(): Extension {
  return [
    partTyped,
    afterComposition.of(partComposed),
    Prec.highest(beforeSubmit.of(partComposed)),
    holdsSearch.of(({ state }) => pendingEdit(completionOf(state), state) !== undefined),
  ];
}

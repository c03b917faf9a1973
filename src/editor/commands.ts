import { isolateHistory } from '@codemirror/commands';
import { Annotation, type StateEffect, type Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { changedRange } from '../../grammar/parse-tree.js';
import type { Completion } from '../assist/sources/suggestion.js';
import type { Edit } from '../query/types.js';
import { oneLine } from '../syntax/input.js';
import { endComposition } from './typing/composition.js';

/**
 * Why the text or its reading changed, when it wasn't typed: the app assigned it, the user picked or clicked
 * something, or the bar tidied up in a way that the app needn't hear of.
 */
export type Cause = 'assigned' | 'action' | 'quiet';

export const cause = /* @__PURE__ */ Annotation.define<Cause>();

/** Why a transaction changed the text. */
export function causeOf(transaction: Transaction): Cause | 'typed' {
  const isUsers = (event: string): boolean => transaction.isUserEvent(event);
  if (['undo', 'redo'].some(isUsers)) return 'action';
  return transaction.annotation(cause) ?? (['input', 'delete', 'move'].some(isUsers) ? 'typed' : 'action');
}

/** The one edit that the user's key, paste or input method made, if that is what a transaction is. */
export function typedEdit(transaction: Transaction): Edit | undefined {
  if (!transaction.docChanged || causeOf(transaction) !== 'typed') return undefined;
  const edits: Edit[] = [];
  transaction.changes.iterChanges((from, to, _fromB, _toB, text) =>
    edits.push({ from, to, insert: `${text}` }),
  );
  return edits.length === 1 ? edits[0] : undefined;
}

/** Whether an input method is at work. Any other change to the text would end the composition. */
export function isComposed(transaction: Transaction): boolean {
  return transaction.isUserEvent('input.type.compose');
}

/** Makes a picked edit, as one undo step. */
export function complete(
  view: EditorView,
  { from, to, insert, caret }: Completion,
  ...effects: StateEffect<unknown>[]
): void {
  const flat = oneLine(insert);
  endComposition(view);
  view.dispatch({
    changes: { from, to, insert: flat },
    selection: { anchor: caret - (insert.length - flat.length) },
    effects,
    annotations: [cause.of('action'), isolateHistory.of('full')],
    userEvent: 'input.complete',
    scrollIntoView: true,
  });
}

/** Changes only what differs from the new text, as one undo step, so that the caret stays in its place. */
export function replaceText(view: EditorView, text: string, why: Cause): void {
  const before = view.state.doc.toString();
  const after = oneLine(text);
  if (before === after) return;
  endComposition(view);
  const { from, toA, toB } = changedRange(before, after);
  const { head } = view.state.selection.main;
  const staysAtEnd = head === before.length && view.state.selection.main.empty;
  const isInside = from < head && head <= toA;
  view.dispatch({
    changes: { from, to: toA, insert: after.slice(from, toB) },
    ...((staysAtEnd || isInside) && { selection: { anchor: staysAtEnd ? after.length : toB } }),
    annotations: [cause.of(why), isolateHistory.of('full')],
    scrollIntoView: view.hasFocus,
  });
}

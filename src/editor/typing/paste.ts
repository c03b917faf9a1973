import { EditorState, type Extension } from '@codemirror/state';
import { fitPaste } from '../../assist/edits/paste.js';
import { analysisOf } from '../analysis.js';
import { typedEdit } from '../commands.js';

/** What is pasted after a key becomes its value. The paste stays one transaction, and so one undo step. */
export function pasteAsValue(): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    const edit = transaction.isUserEvent('input.paste') ? typedEdit(transaction) : undefined;
    const insert = edit && fitPaste(analysisOf(transaction.startState), edit);
    if (!edit || insert === undefined || insert === edit.insert) return transaction;
    const selection = { anchor: edit.from + insert.length };
    return { changes: { ...edit, insert }, selection, userEvent: 'input.paste', scrollIntoView: true };
  });
}

import { EditorState, type Extension } from '@codemirror/state';
import { fitPaste } from '../../assist/edits/paste.js';
import { analysisOf } from '../analysis.js';
import { typedEdit } from '../commands.js';

/** What is pasted becomes the value, the list or the query that it was copied as, in one undo step. */
export function pasteAsValue(): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    const pasted = transaction.isUserEvent('input.paste') ? typedEdit(transaction) : undefined;
    const edit = pasted && fitPaste(analysisOf(transaction.startState), pasted);
    if (!edit || edit.insert === pasted.insert) return transaction;
    const selection = { anchor: edit.from + edit.insert.length };
    return { changes: edit, selection, userEvent: 'input.paste', scrollIntoView: true };
  });
}

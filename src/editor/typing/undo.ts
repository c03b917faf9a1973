import { history, redo, undo } from '@codemirror/commands';
import { Prec, StateField, type Extension, type Transaction } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { pathTo } from '../../assist/caret/term-edges.js';
import { analysisOf } from '../analysis.js';
import { typedEdit } from '../commands.js';
import { isSpaceUnused } from './new-term.js';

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

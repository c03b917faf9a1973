import { EditorState, StateField, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { hasOpenQuote, isWholeFilter, termEdgeAt } from '../../assist/caret/term-edges.js';
import { analysisOf } from '../analysis.js';
import { isComposed, typedEdit } from '../commands.js';
import { beforeSubmit } from '../host.js';
import { addCloser, isCloserAt } from './closers.js';
import { afterComposition } from './composition.js';

/** A term that the user began to type in front of, with no space between them yet. It starts at the caret. */
interface Neighbour {
  /** Where the typing began. */
  since: number;
  at: number;
  isSealed: boolean;
}

/** These belong at the front of a term, or part it from what is before. */
const FITS_BEFORE_TERM = /^[-!+({–—]*$|[\s({]$/;

/** The term that something typed at a position would run into. */
export function neighbourAt(state: EditorState, at: number): Neighbour | undefined {
  const known = state.field(neighbour);
  if (known?.at === at) return known;
  // In a half-typed text, the parser may take a closing quote for the start of a phrase.
  const edge = isCloserAt(state, at) ? undefined : termEdgeAt(analysisOf(state), at);
  return edge && { since: at, at, isSealed: edge === 'sealed' };
}

const neighbour: StateField<Neighbour | undefined> = /* @__PURE__ */ StateField.define({
  create: (): Neighbour | undefined => undefined,
  update(last, transaction) {
    const { head, empty } = transaction.newSelection.main;
    if (!transaction.docChanged) return empty && last?.at === head ? last : undefined;
    const edit = typedEdit(transaction);
    const next =
      edit && (edit.insert !== '' || last) ? neighbourAt(transaction.startState, edit.to) : undefined;
    if (!edit || !next || head !== transaction.changes.mapPos(next.at, 1)) return undefined;
    const since = Math.min(next.since, edit.from);
    const typed = transaction.newDoc.sliceString(since && since - 1, head);
    // A space separates what is typed from its neighbour, unless it is inside an open quote.
    return /\S$/.test(typed) || hasOpenQuote(typed) ? { ...next, since, at: head } : undefined;
  },
});

/** Whether what follows the caret is another term, though no space says so. */
export function isBeforeNeighbour(state: EditorState): boolean {
  return state.field(neighbour, false) !== undefined;
}

/** Before a plain word, letters make a longer word and a key takes it as its value. A whole filter does neither. */
function needsSpace(state: EditorState, { isSealed }: Neighbour, typed: string, insert: string): boolean {
  return (
    !FITS_BEFORE_TERM.test(insert) && (isSealed || isWholeFilter(typed, analysisOf(state).settings.scope))
  );
}

const keepApart = /* @__PURE__ */ EditorState.transactionFilter.of((transaction) => {
  const { startState: state } = transaction;
  const edit =
    isComposed(transaction) || transaction.isUserEvent('input.type.pair')
      ? undefined
      : typedEdit(transaction);
  const next = edit && neighbourAt(state, edit.to);
  if (!edit || !next) return transaction;
  const { from, insert } = edit;
  if (!needsSpace(state, next, state.sliceDoc(Math.min(next.since, from), from) + insert, insert))
    return transaction;
  const at = from + insert.length;
  const effects = addCloser.of({ opener: from, at });
  return [
    transaction,
    { changes: { from: at, insert: ' ' }, selection: { anchor: at }, effects, sequential: true },
  ];
});

/** An input method is left alone, and gets its space when it has finished. */
function partComposed(view: EditorView): boolean {
  const { state } = view;
  const next = state.field(neighbour, false);
  if (!next || view.compositionStarted) return false;
  const { since, at } = next;
  if (needsSpace(state, next, state.sliceDoc(since, at), state.sliceDoc(at - 1, at)))
    view.dispatch({ changes: { from: at, insert: ' ' }, selection: { anchor: at }, userEvent: 'input.type' });
  return false;
}

/** Typing at the front of a filter, group, phrase or connective starts a term of its own. */
export function leadingEdge(): Extension {
  return [neighbour, keepApart, afterComposition.of(partComposed), beforeSubmit.of(partComposed)];
}

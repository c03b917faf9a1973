import { EditorState, MapMode, StateEffect, StateField, type Extension } from '@codemirror/state';
import { startsWithFilter } from '../../assist/caret/term-edges.js';
import { analysisOf } from '../analysis.js';
import { isComposed, typedEdit } from '../commands.js';

/** A character that the editor put in ahead of the typist: a closing quote or bracket, or the space after a term. */
export interface Closer {
  /** Where the character is that it closes. */
  opener: number;
  at: number;
}

export const addCloser = /* @__PURE__ */ StateEffect.define<Closer>();

/** A closer is forgotten once the caret leaves its pair. */
const closers = /* @__PURE__ */ StateField.define<readonly Closer[]>({
  create: () => [],
  update(last, { changes, effects, newSelection }) {
    const { from, to } = newSelection.main;
    const kept = last.flatMap(({ opener, at }): Closer | [] => {
      const moved = changes.mapPos(at, 1, MapMode.TrackAfter);
      return moved === null ? [] : { opener: changes.mapPos(opener, -1), at: moved };
    });
    const added = effects.flatMap((effect) => (effect.is(addCloser) ? effect.value : []));
    return [...kept, ...added].filter(({ opener, at }) => opener <= from && to <= at);
  },
});

export function isCloserAt(state: EditorState, position: number): boolean {
  return state.field(closers).some(({ at }) => at === position);
}

/** `[1 TO 5}` mixes its brackets, and any quote mark ends a phrase. */
const STANDS_FOR: Record<string, string | undefined> = { ']': '}', '}': ']', '"': '”»' };

/**
 * In `director:"Ang Lee rating:‸"` the user has gone on to the next filter, and the quote that closed itself would
 * swallow it with no sign. Without that quote the text is what was typed, and the parser says what is missing.
 */
const dropSwallowingQuote = /* @__PURE__ */ EditorState.transactionFilter.of((transaction) => {
  const { startState: state } = transaction;
  const pending = state.field(closers);
  const edit = pending.length > 0 && !isComposed(transaction) ? typedEdit(transaction) : undefined;
  const closer = edit && pending.find(({ at }) => at === edit.to && state.sliceDoc(at, at + 1) === '"');
  if (!edit || !closer || !/[:<>=]/.test(edit.insert) || edit.insert.includes('"')) return transaction;
  const words = (state.sliceDoc(closer.opener, edit.from) + edit.insert).split(/\s/).slice(1);
  if (!words.some((word) => startsWithFilter(word, analysisOf(state).settings.scope))) return transaction;
  const at = edit.from + edit.insert.length;
  return [transaction, { changes: { from: at, to: at + 1 }, sequential: true }];
});

/** Typing a closer that is already there steps over it, and deleting an opener takes its closer along. */
export function typeOverClosers(): Extension {
  const filter = EditorState.transactionFilter.of((transaction) => {
    const { startState: state } = transaction;
    const pending = state.field(closers);
    const edit =
      pending.length > 0 && !isComposed(transaction) && !transaction.isUserEvent('input.type.pair')
        ? typedEdit(transaction)
        : undefined;
    const closer = edit && pending.find(({ at }) => at === edit.to);
    if (!edit || !closer) return transaction;
    const { from, to, insert } = edit;
    const character = state.sliceDoc(to, to + 1);
    const isEscaped = /(?<!\\)(\\\\)*\\$/.test(state.sliceDoc(closer.opener, to));
    const isCloser = insert.length === 1 && (character + (STANDS_FOR[character] ?? '')).includes(insert);
    const deletesOpener = insert === '' && from === closer.opener;
    if (!deletesOpener && !(from === to && isCloser && !isEscaped)) return transaction;
    return {
      changes: { from, to: to + 1, insert },
      selection: { anchor: from + insert.length },
      userEvent: deletesOpener ? 'delete.backward' : 'input.type',
      scrollIntoView: true,
    };
  });
  return [closers, filter, dropSwallowingQuote];
}

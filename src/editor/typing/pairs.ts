import type { EditorState, Extension, TransactionSpec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { isInQuotes } from '../../assist/caret/term-edges.js';
import { quote } from '../../syntax/printing/quote.js';
import { analysisOf } from '../analysis.js';
import { hostOf } from '../host.js';
import { addCloser } from './closers.js';
import { neighbourAt } from './leading-edge.js';

const CLOSERS: Record<string, string | undefined> = { '"': '"', '(': ')', '{': '}', '[': ']' };
/** Inside a word, as in `5"` or `f(x)`, a mark is plain. */
const STARTS_TERM_OR_VALUE = /^$|[\s({[:,=<>~!+|&-]/;
const ENDS_TERM_OR_VALUE = /^$|[\s)}\],]/;
/** A regex or a phrase in apostrophes shows only once it is closed, and may hold marks that never pair. */
const MAY_BE_LITERAL = /[:=]\/[^/]*$|(^|[\s:(])'[^']*$/;

function pairing(state: EditorState, opener: string, closer: string): TransactionSpec | undefined {
  const { from, to, empty } = state.selection.main;
  const analysis = analysisOf(state);
  const { text } = analysis;
  const isLiteral =
    isInQuotes(analysis, from) || MAY_BE_LITERAL.test(text.slice(Math.max(0, from - 200), from));
  const closesQuote = analysis.query.diagnostics.some(
    (one) => one.code === 'unclosed-quote' && one.from < from,
  );
  if (isLiteral || closesQuote) return undefined;
  if (!empty) {
    const selected = text.slice(from, to);
    const insert = opener === '"' ? quote(selected) : opener + selected + closer;
    const at = from + insert.length - 1;
    return {
      changes: { from, to, insert },
      selection: { anchor: from + 1, head: at },
      effects: addCloser.of({ opener: from, at }),
    };
  }
  if (!STARTS_TERM_OR_VALUE.test(text.charAt(from - 1))) return undefined;
  // A bracket before a term is meant to go around it, but a quote starts a phrase of its own.
  const gap = opener === '"' && neighbourAt(state, from)?.isSealed ? ' ' : '';
  if (!gap && !ENDS_TERM_OR_VALUE.test(text.charAt(from))) return undefined;
  return {
    changes: { from, insert: opener + closer + gap },
    selection: { anchor: from + 1 },
    effects: [...(closer + gap)].map((_, index) => addCloser.of({ opener: from, at: from + 1 + index })),
  };
}

/** Quotes and brackets close themselves, and wrap a selection. */
export function closePairs(): Extension {
  return EditorView.inputHandler.of((view, from, to, text) => {
    const { state } = view;
    const { main } = state.selection;
    const closer = text.length === 1 && CLOSERS[text];
    if (!closer || view.compositionStarted || !hostOf(state).autoClose) return false;
    const spec = from === main.from && to === main.to && !state.readOnly && pairing(state, text, closer);
    if (spec) view.dispatch({ ...spec, userEvent: 'input.type.pair', scrollIntoView: true });
    return Boolean(spec);
  });
}

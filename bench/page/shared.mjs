import { EditorView } from '@codemirror/view';
import { schema } from '../mail.mjs';

/** The keys and values that every contender suggests. */
export const VALUES = Object.fromEntries(
  Object.entries(schema.fields).map(([key, { kind, values = [], choices }]) => [
    key,
    kind === 'boolean' ? ['true', 'false'] : (choices?.map(({ value }) => value) ?? values),
  ]),
);

/** The clauses of a query as pairs of a key and a value, for the peers to spell in their own way. */
export function pairsIn(text) {
  return Array.from(text.matchAll(/(?:(\w+):>?)?(?:"(.*?)"|([\w-]+))(?=[ )]|$)/g))
    .filter(([clause]) => clause !== 'OR')
    .map(([, key = 'subject', phrase, word]) => [key, phrase ?? word]);
}

/** Drives a CodeMirror view. `clauseStart` finds the places where a filter can be typed. */
export function editorIn(parent, clauseStart) {
  const view = EditorView.findFromDOM(parent.querySelector('.cm-editor'));
  const text = () => view.state.doc.toString();
  const starts = Array.from(text().matchAll(clauseStart), ({ index }) => index);
  return {
    text,
    focus(round) {
      view.focus();
      view.dispatch({ selection: { anchor: starts[(round * 97) % starts.length] }, scrollIntoView: true });
    },
  };
}

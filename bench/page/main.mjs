// The search bar, a bare CodeMirror view and one with stock completion, for bench/typing.mjs to type into.
import { autocompletion } from '@codemirror/autocomplete';
import { EditorView } from '@codemirror/view';
import { SearchBar } from 'querybar';
import 'querybar/styles.css';
import { createElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { queryText, schema } from '../mail.mjs';
import { sketch } from './sketch.mjs';

const asked = new URLSearchParams(location.search);
const text = queryText(Number(asked.get('length')), 1);
const seen = { changes: 0, bar: 0, stock: 0 };

/** The keys or values that the bar offers for a word, found by a pattern and not by parsing. */
function labelsAfter(word) {
  const [key, value] = word.split(':');
  if (value === undefined) return Object.keys(schema.fields);
  const field = schema.fields[key];
  return field?.values ?? field?.choices?.map((choice) => choice.value) ?? ['>', '>=', '<', '<=', '!=', '*'];
}

function Sketch({ value, onChange }) {
  const [ref] = useState(() => (parent) => void sketch({ parent, doc: value, labelsAfter, onChange }));
  return createElement('div', { ref });
}

const Bar = asked.get('bar') === 'sketch' ? Sketch : SearchBar;

function App() {
  const [value, setValue] = useState(text);
  function onChange(query) {
    seen.changes++;
    setValue(query.text);
  }
  return createElement(Bar, { schema, value, onChange, chips: true, 'aria-label': 'Search' });
}

flushSync(() => createRoot(document.querySelector('#bar')).render(createElement(App)));
new EditorView({ doc: text, parent: document.querySelector('#bare') });

function keysAndValues(context) {
  const { from, text: typed } = context.matchBefore(/\S*/);
  return { from: from + typed.indexOf(':') + 1, options: labelsAfter(typed).map((label) => ({ label })) };
}

// With no delay, so that its list is drawn for each key, as the bar's is.
const completion = autocompletion({ override: [keysAndValues], activateOnTypingDelay: 0 });
new EditorView({ doc: text, extensions: completion, parent: document.querySelector('#stock') });

const viewIn = (id) => EditorView.findFromDOM(document.querySelector(`#${id} .cm-editor`));

window.bench = {
  seen,
  text,
  textIn: (id) => viewIn(id).state.doc.toString(),

  /** Focuses an editor, with the caret at an offset. */
  place(id, anchor) {
    viewIn(id).focus();
    viewIn(id).dispatch({ selection: { anchor }, scrollIntoView: true });
    return this.settle();
  },

  /** Waits until all that the last key set off has been drawn. */
  async settle() {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    for (const id of ['bar', 'stock']) if (document.querySelector(`#${id} [role=option]`)) seen[id]++;
  },
};

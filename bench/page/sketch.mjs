// A stand-in for the bar with only a parse, marks, rows of bare text and the app's render. It shows what a key costs
// before undo, ARIA state, chip buttons, ranking and placing are added.
import { StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin } from '@codemirror/view';
import { parse, walkQuery } from 'querybar/core';
import { schema } from '../mail.mjs';

const [chip, ...tokens] = ['chip', 'key', 'operator', 'value'].map((name) =>
  Decoration.mark({ class: `qb-${name}` }),
);

function marksOf(doc) {
  const text = doc.toString();
  const marks = { tokens: [], chips: [] };
  walkQuery(parse(text, { schema }), ({ type, from, to }) => {
    const parts = type === 'filter' && /^(\w+)(:[<>=]*)(.+)/d.exec(text.slice(from, to));
    if (!parts) return;
    marks.chips.push(chip.range(from, to));
    parts.indices.slice(1).forEach(([start, end], part) => {
      marks.tokens.push(tokens[part].range(from + start, from + end));
    });
  });
  return marks;
}

const marks = StateField.define({
  create: ({ doc }) => marksOf(doc),
  update: (last, { docChanged, newDoc }) => (docChanged ? marksOf(newDoc) : last),
  provide: (field) =>
    ['tokens', 'chips'].map((layer) =>
      EditorView.decorations.from(field, (all) => Decoration.set(all[layer])),
    ),
});

/** Makes a key's edit in the browser's place, as the bar does, which saves a layout. */
function takeKey({ data }, view) {
  const { head } = view.state.selection.main;
  const changes = data ? { from: head, insert: data } : { from: head - 1, to: head };
  view.dispatch({ changes, selection: { anchor: head + (data ? 1 : -1) }, scrollIntoView: true });
  view.lineBlockAtHeight(0);
  return true;
}

function list(parent, labelsAfter) {
  const dom = parent.appendChild(document.createElement('div'));
  dom.style.cssText = 'position: fixed; top: 60px; width: 460px; background: white; contain: content';
  const newRow = () => Object.assign(document.createElement('div'), { role: 'option', textContent: ' ' });
  return ViewPlugin.define(() => ({
    update({ state, docChanged }) {
      if (!docChanged) return;
      const [word] = /\S*$/.exec(state.sliceDoc(0, state.selection.main.head));
      const labels = labelsAfter(word).filter((label) => label.includes(word.split(':').at(-1)));
      labels.forEach((label, index) => {
        const { firstChild } = dom.children[index] ?? dom.appendChild(newRow());
        if (firstChild.data !== label) firstChild.data = label;
      });
      while (dom.children.length > labels.length) dom.lastChild.remove();
    },
  }));
}

export function sketch({ parent, doc, labelsAfter, onChange }) {
  const extensions = [
    EditorView.editorAttributes.of({ class: 'qb qb-standalone' }),
    marks,
    list(parent, labelsAfter),
    EditorView.domEventHandlers({ beforeinput: takeKey }),
    EditorView.updateListener.of(({ state, docChanged }) => docChanged && onChange({ text: `${state.doc}` })),
  ];
  return new EditorView({ parent, doc, extensions });
}

// @vitest-environment jsdom
import { defaultKeymap } from '@codemirror/commands';
import { Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { expect, test, vi } from 'vitest';
import { caseSchema as schema } from '../../../test/cases.js';
import { openEditor } from '../../../test/editor.js';
import { searchBar, searchCompletion } from '../../codemirror.js';

const UNDONE = 'a ';
const UNCHANGED = 'a b ';
const REDONE = 'a b c';

test.each([
  ['z', { ctrlKey: true }, UNDONE],
  ['Z', { ctrlKey: true, keyCode: 90 }, UNDONE],
  ['я', { ctrlKey: true, keyCode: 90 }, UNDONE],
  ['y', { ctrlKey: true }, REDONE],
  ['Z', { ctrlKey: true, shiftKey: true, keyCode: 90 }, REDONE],
  ['ż', { ctrlKey: true, altKey: true, keyCode: 90 }, UNCHANGED],
  ['z', { metaKey: true }, UNCHANGED],
])('%s with %j leaves "%s"', (key, modifiers, text) => {
  const editor = openEditor('', {});
  editor.type('a b c');
  editor.undo();
  editor.press(key, modifiers);
  expect(editor.text()).toBe(text);
  editor.view.destroy();
});

/** Presses a key in a bar that has an app's extension after its own, and tells what the bar did. */
function press(key: string, own: Extension, modifiers: KeyboardEventInit = {}) {
  const onSubmit = vi.fn();
  const extensions = [searchBar({ schema, onSubmit }), searchCompletion(), own];
  const view = new EditorView({ doc: 'label:', selection: { anchor: 6 }, extensions });
  view.contentDOM.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, ...modifiers }));
  const outcome = {
    text: view.state.doc.toString(),
    caret: view.state.selection.main.head,
    submits: onSubmit.mock.calls.length,
    isOpen: view.contentDOM.getAttribute('aria-expanded') === 'true',
  };
  view.destroy();
  return outcome;
}

const UNTOUCHED = { text: 'label:', caret: 6, submits: 0, isOpen: false };

test.each(['Enter', 'ArrowDown', 'Home'])('an app’s keymap of the highest precedence takes %s', (key) => {
  expect(press(key, [])).not.toEqual(UNTOUCHED);
  expect(press(key, Prec.highest(keymap.of([{ key, run: () => true }])))).toEqual(UNTOUCHED);
});

test('an app’s ordinary keymap comes before the keys that move the caret', () => {
  expect(press('Home', keymap.of([{ key: 'Home', run: () => true }]))).toEqual(UNTOUCHED);
});

test.each([{}, { shiftKey: true }, { ctrlKey: true }, { altKey: true }])(
  'Enter with %j submits, also beside CodeMirror’s default keys',
  (modifiers) => {
    expect(press('Enter', keymap.of(defaultKeymap), modifiers)).toMatchObject({ text: 'label:', submits: 1 });
  },
);

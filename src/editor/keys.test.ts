// @vitest-environment jsdom
import { EditorView, keymap } from '@codemirror/view';
import { afterEach, expect, test, vi } from 'vitest';
import { openEditor } from '../../test/editor.js';
import { searchBar } from '../codemirror.js';

afterEach(() => vi.restoreAllMocks());

const UNDONE = 'a ';
const UNCHANGED = 'a b ';
const REDONE = 'a b c';

test.each([
  ['Win32', 'z', { ctrlKey: true }, UNDONE],
  ['Win32', 'Z', { ctrlKey: true }, UNDONE],
  ['Win32', 'я', { ctrlKey: true, keyCode: 90 }, UNDONE],
  ['Win32', 'y', { ctrlKey: true }, REDONE],
  ['Win32', 'Z', { ctrlKey: true, shiftKey: true }, REDONE],
  ['Win32', 'ż', { ctrlKey: true, altKey: true, keyCode: 90 }, UNCHANGED],
  ['Win32', 'z', { metaKey: true }, UNCHANGED],
  ['Win32', 'z', { ctrlKey: true, isComposing: true }, UNCHANGED],
  ['MacIntel', 'z', { metaKey: true }, UNDONE],
  ['MacIntel', 'z', { metaKey: true, shiftKey: true }, REDONE],
  ['MacIntel', 'z', { ctrlKey: true }, UNCHANGED],
  ['iPad', 'z', { metaKey: true }, UNDONE],
])('on %s, %s with %j leaves "%s"', (platform, key, modifiers, text) => {
  vi.spyOn(navigator, 'platform', 'get').mockReturnValue(platform);
  const editor = openEditor('', {});
  editor.type('a b c');
  editor.undo();
  editor.press(key, modifiers);
  expect(editor.text()).toBe(text);
  editor.view.destroy();
});

test('an app’s own keymap comes first', () => {
  const run = vi.fn(() => true);
  const extensions = [searchBar(), keymap.of([{ key: 'Home', run }])];
  const view = new EditorView({ doc: 'a', selection: { anchor: 1 }, extensions });
  view.contentDOM.dispatchEvent(new KeyboardEvent('keydown', { key: 'Home', bubbles: true }));
  expect(run).toHaveBeenCalledOnce();
  expect(view.state.selection.main.head).toBe(1);
  view.destroy();
});

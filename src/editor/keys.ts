// CodeMirror's `keymap` would do, but its chords and tables of key names weigh 1.2 kB more for these few keys.
import type { Extension } from '@codemirror/state';
import { EditorView, type Command } from '@codemirror/view';
import { isComposingKey } from './frame/text-field.js';

/** A key with its modifiers, as in `Mod-Shift-z`. `Mod` is ⌘ on Apple's devices and Ctrl on others. */
function nameOf({ key = '', keyCode, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const [mod, other] = /Mac|iP/.test(navigator.platform) ? [metaKey, ctrlKey] : [ctrlKey, metaKey];
  // On a Russian layout, Ctrl+Z has the key `я` and the code of Z.
  const latin = mod && /^[^ -~]$/.test(key) ? String.fromCharCode(keyCode) : key;
  const name = latin.length === 1 ? latin.toLowerCase() : latin;
  return [other && 'Other', mod && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('-');
}

/** Binds keys to commands, which are tried in turn until one returns true. An input method's keys are left alone. */
export function bindKeys(bindings: Record<string, readonly Command[] | undefined>): Extension {
  return EditorView.domEventHandlers({
    keydown: (event, view) => !isComposingKey(event) && bindings[nameOf(event)]?.some((run) => run(view)),
  });
}

import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

function endFocusGrace(_event: Event, view: EditorView): void {
  const { inputState } = view as { inputState?: { lastFocusTime: number } };
  if (inputState) inputState.lastFocusTime = 0;
}

/**
 * For 200 ms after focus, CodeMirror assumes that the browser moved a caret at the start, and discards the edit that
 * put it there: a quick Backspace would empty the field but not the query. No public API ends that time early.
 */
export function earlyKeys(): Extension {
  return EditorView.domEventObservers({ keydown: endFocusGrace, beforeinput: endFocusGrace });
}

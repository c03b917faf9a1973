// What makes a code editor look and behave like an input.

import type { Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';

/** Undoes CodeMirror's look of a code editor. Its own styles are in no cascade layer, so styles.css can't. */
export function inputLook(): Extension {
  return (theme ??= EditorView.theme({
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': {
      fontFamily: 'inherit',
      lineHeight: 'inherit',
      scrollbarWidth: 'none',
      overflowX: 'auto',
    },
    '.cm-content': { padding: 'var(--_padding, 0) 0', caretColor: 'currentColor' },
    '.cm-line': { padding: '0 2px' },
  }));
}

// Made on first use and only once: each theme adds rules to the page for good.
let theme: Extension | undefined;

/** Keeps the caret clear of the last chip's button and of the counts of hidden chips. */
const MARGIN = 44;
/** A focus this many milliseconds after a press comes from it, and the caret is then where the press was. */
const AFTER_PRESS = 1_000;

/** How far the text must scroll for the caret to show. */
function distanceToCaret(view: EditorView): number {
  const caret = view.coordsAtPos(view.state.selection.main.head);
  const { left, right } = view.scrollDOM.getBoundingClientRect();
  if (!caret) return 0;
  return Math.max(0, caret.right + MARGIN - right) + Math.min(0, caret.left - MARGIN - left);
}

/** Brings the caret into view on focus. It scrolls the text alone, since the app may not want the page moved. */
export function followCaret(): Extension {
  const plugin = ViewPlugin.define(() => ({ pressedAt: -Infinity }), {
    eventObservers: {
      pointerdown({ timeStamp }) {
        this.pressedAt = timeStamp;
      },
      focus({ timeStamp }, view) {
        if (timeStamp - this.pressedAt < AFTER_PRESS) return;
        view.requestMeasure({ read: distanceToCaret, write: (by) => void (view.scrollDOM.scrollLeft += by) });
      },
    },
  });
  return [plugin, EditorView.cursorScrollMargin.of({ x: MARGIN, y: 5 })];
}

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

const STAND_INS = [
  ['getClientRects', () => []],
  ['getBoundingClientRect', () => document.createElement('span').getBoundingClientRect()],
] as const;

let editors = 0;

/**
 * jsdom's ranges can't be measured at all. CodeMirror would throw from a timer, and fail any test of an app that
 * merely renders the bar. So they are lent the two methods while an editor lives, and an app's other tests find
 * jsdom as it was. A browser's own methods, and an app's mocks, are left alone.
 */
export function allowForNoLayout(): Extension {
  return ViewPlugin.define(() => {
    const range: Partial<Record<(typeof STAND_INS)[number][0], unknown>> = globalThis.Range?.prototype ?? {};
    editors++;
    for (const [name, standIn] of STAND_INS) range[name] ??= standIn;
    return {
      destroy() {
        if (--editors > 0) return;
        for (const [name, standIn] of STAND_INS)
          if (range[name] === standIn) Reflect.deleteProperty(range, name);
      },
    };
  });
}

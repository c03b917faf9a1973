import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Direction, ViewPlugin, type EditorView } from '@codemirror/view';
import type { Span } from '../query/types.js';
import { decoratedSpan } from './decorations.js';

// CodeMirror keeps some 4,000 characters of a long line in the page. With an element for each token, laying them
// out takes most of a keystroke. So in a long text only a window around what can be seen gets its colours.

/** Up to this length, the window is the whole text. */
const LONG = 1_000;
/** How far the window reaches past the caret or the visible text. */
const REACH = 120;
/** How long after a scroll or an edit the window is checked. */
const CHECK_AFTER = 100;

function around(from: number, to: number, length: number): Span {
  return { from: Math.max(0, from - REACH), to: Math.min(length, to + REACH) };
}

const moveWindow = /* @__PURE__ */ StateEffect.define<Span>();

/** There is none until the text is long and has been measured. It stays the same object while it doesn't change. */
const drawnWindow = /* @__PURE__ */ StateField.define<Span | undefined>({
  create: () => undefined,
  update(last, { effects, changes, docChanged, scrollIntoView, newSelection }) {
    const moved = effects.find((effect) => effect.is(moveWindow))?.value as Span | undefined;
    if (moved || changes.newLength <= LONG) return moved;
    const { head } = newSelection.main;
    const before = last ?? { from: 0, to: changes.length };
    const mapped = docChanged
      ? { from: changes.mapPos(before.from, -1), to: changes.mapPos(before.to, 1) }
      : before;
    const isLeft = scrollIntoView && (head < mapped.from || head > mapped.to);
    const isFlooded = mapped.to - mapped.from > before.to - before.from + LONG;
    return isLeft || isFlooded ? around(head, head, changes.newLength) : last && mapped;
  },
  provide: (field) => decoratedSpan.from(field),
});

function follow(view: EditorView): void {
  if (view.state.doc.length <= LONG || view.composing) return;
  const drawn = view.state.field(drawnWindow);
  const { scrollDOM, state } = view;
  const { left, right, top, bottom } = scrollDOM.getBoundingClientRect();
  const [start, end] = view.textDirection === Direction.LTR ? [left + 1, right - 1] : [right - 1, left + 1];
  const inset = view.defaultLineHeight / 2;
  const ends = [
    view.posAtCoords({ x: start, y: top + inset }, false),
    view.posAtCoords({ x: end, y: bottom - inset }, false),
  ];
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  const isCovered = drawn && drawn.from <= from && to <= drawn.to;
  if (isCovered && drawn.to - drawn.from < to - from + LONG) return;

  // Chips take room, so what is on screen would shift as they come and go before it.
  const { head } = state.selection.main;
  const anchor = from <= head && head <= to ? head : from;
  const before = view.coordsAtPos(anchor);
  view.dispatch({ effects: moveWindow.of(around(from, to, state.doc.length)) });
  const after = view.coordsAtPos(anchor);
  if (before && after) scrollDOM.scrollBy(after.left - before.left, after.top - before.top);
}

/** Keeps the window on what can be seen. */
export function followingWindow(): Extension {
  const follower = ViewPlugin.define(
    (view) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const update = (): void => {
        if (timer !== undefined || view.state.doc.length <= LONG) return;
        timer = setTimeout(() => {
          follow(view);
          timer = undefined;
        }, CHECK_AFTER);
      };
      update();
      return { update, destroy: () => clearTimeout(timer) };
    },
    {
      eventObservers: {
        scroll() {
          this.update();
        },
      },
    },
  );
  return [drawnWindow, follower];
}

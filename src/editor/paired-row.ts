// Beside a filter row that shows all its filters, a bar at rest leaves the chips to the row. Only its look changes.

import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import { onPairing, rowShowing } from '../assist/row/pairing.js';
import { element, setAttributes } from './element.js';

/** A text area of fewer pixels, as on a phone, has no room for filters beside its words. */
const NARROW = 400;

class PairedRow {
  private readonly view: EditorView;
  /** Stands over a folded text. The style sheet draws its attributes, and a screen reader gets the text itself. */
  private readonly summary = element('div', { class: 'qb-summary', 'aria-hidden': 'true' });
  private readonly stop = onPairing(() => this.measure());

  constructor(view: EditorView) {
    this.view = view;
    this.measure();
  }

  update({ docChanged, focusChanged, geometryChanged }: ViewUpdate): void {
    if (docChanged || focusChanged || geometryChanged) this.measure();
  }

  destroy(): void {
    this.stop();
    this.draw(undefined, false);
  }

  /** The text under the pointer can't be seen, so a press starts at its end. */
  press(): boolean {
    const { view } = this;
    if (view.hasFocus || view.dom.dataset.paired !== 'folded') return false;
    view.focus();
    view.dispatch({
      selection: { anchor: view.state.doc.length },
      scrollIntoView: true,
      userEvent: 'select.pointer',
    });
    return true;
  }

  private measure(): void {
    const { view } = this;
    // A focused bar shows all of its text, and a key must cost nothing here.
    if (view.hasFocus) return;
    const remainder = rowShowing(view.state.doc.toString())?.remainder();
    if (!remainder && !view.dom.dataset.paired) return;
    view.requestMeasure({
      key: this,
      read: ({ scrollDOM: { scrollWidth, clientWidth }, lineWrapping }) =>
        !lineWrapping && (clientWidth < NARROW || scrollWidth > clientWidth + 1),
      write: (isTight) => this.draw(remainder, isTight),
    });
  }

  private draw(remainder: { words: string; filters: string } | undefined, isTight: boolean): void {
    const { dom } = this.view;
    setAttributes(dom, { 'data-paired': remainder && (isTight ? 'folded' : 'plain') });
    if (!remainder || !isTight) return this.summary.remove();
    setAttributes(this.summary, { 'data-words': remainder.words, 'data-filters': remainder.filters });
    if (!this.summary.parentNode) dom.append(this.summary);
  }
}

/** At rest, draws the filters that a row shows as plain text or, where they don't fit, as their count. */
export function pairedRow(): Extension {
  return ViewPlugin.fromClass(PairedRow, {
    eventHandlers: {
      mousedown() {
        return this.press();
      },
    },
  });
}

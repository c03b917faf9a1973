import { Facet, type EditorState, type Extension } from '@codemirror/state';
import {
  Decoration,
  Direction,
  EditorView,
  ViewPlugin,
  type DecorationSet,
  type ViewUpdate,
} from '@codemirror/view';
import { pathTo } from '../assist/caret/term-edges.js';
import {
  groupHighlights,
  diagnosticHighlights,
  filterHighlights,
  tokenHighlights,
  type Highlight,
} from '../assist/highlights.js';
import type { Span } from '../query/types.js';
import type { Analysis } from '../syntax/analyze.js';
import { analysisOf, optionsOf } from './analysis.js';
import { afterComposition } from './typing/composition.js';

/** The part of the text to decorate. Without one, it is all that CodeMirror keeps in the page. */
export const decoratedSpan = /* @__PURE__ */ Facet.define<Span | undefined>();

const windowOf = (state: EditorState): Span | undefined => state.facet(decoratedSpan)[0];

/** The part of the text that has marks and names. */
export function drawnSpanOf({ state, visibleRanges }: EditorView): Span {
  return windowOf(state) ?? { from: visibleRanges[0]?.from ?? 0, to: visibleRanges.at(-1)?.to ?? 0 };
}

/** The pair of brackets beside the caret, or else around it. */
function bracketHighlights({ outline }: Analysis, position: number): Highlight[] {
  const { run, inner } = pathTo(outline, position);
  const beside =
    inner?.run && (position === inner.run.from - 1 || position === inner.to) ? inner.run : undefined;
  const pair = beside ?? run;
  if (pair === outline || !pair.closed) return [];
  return [pair.from - 1, pair.to].map((from) => ({ from, to: from + 1, className: 'qb-matching' }));
}

/** Innermost first, which is how CodeMirror nests them. */
const LAYERS = ['brackets', 'tokens', 'diagnostics', 'filters', 'groups'] as const;
type Layer = (typeof LAYERS)[number];

/**
 * One decoration for each look, shared. CodeMirror keeps the elements of untouched clauses, and sees at once that
 * they are the same.
 */
const marks = /* @__PURE__ */ new Map<string, Decoration>();

function markFor({ className, attributes }: Highlight): Decoration {
  const look = attributes ? className + JSON.stringify(attributes) : className;
  // Otherwise the name of an id at the end of a chip would be drawn after it.
  const inclusiveEnd = /chip|alternatives/.test(className);
  const mark = marks.get(look) ?? Decoration.mark({ class: className, attributes, inclusiveEnd });
  // A message is different for each text.
  if (!attributes?.title) marks.set(look, mark);
  return mark;
}

function toDecorations(highlights: readonly Highlight[]): DecorationSet {
  return Decoration.set(
    highlights.map((highlight) => markFor(highlight).range(highlight.from, highlight.to)),
    true,
  );
}

function caretOf(view: EditorView): number | undefined {
  const { head, empty } = view.state.selection.main;
  return empty ? head : undefined;
}

function bracketDecorations(view: EditorView): DecorationSet {
  const caret = view.hasFocus ? caretOf(view) : undefined;
  return toDecorations(caret === undefined ? [] : bracketHighlights(analysisOf(view.state), caret));
}

/** No script before this range runs right to left. */
const MAYBE_RIGHT_TO_LEFT = /[\u0590-\uffff]/;

/** Filters with directions of their own cost more than a third of the layout time, so they get them only if needed. */
function isOneWay({ state, textDirection }: EditorView): boolean {
  return textDirection === Direction.LTR && !MAYBE_RIGHT_TO_LEFT.test(analysisOf(state).text);
}

function decorate(view: EditorView): Record<Layer, DecorationSet> {
  const analysis = analysisOf(view.state);
  const drawn = drawnSpanOf(view);
  const { chips, classNames } = optionsOf(view.state);
  const look = {
    chips: chips === true,
    chipClass: classNames?.chip,
    caret: caretOf(view),
    isOneWay: isOneWay(view),
  };
  return {
    brackets: bracketDecorations(view),
    tokens: toDecorations(tokenHighlights(analysis, drawn)),
    diagnostics: toDecorations(diagnosticHighlights(analysis, drawn, view.hasFocus ? look.caret : undefined)),
    filters: toDecorations(filterHighlights(analysis, drawn, look)),
    groups: toDecorations(groupHighlights(analysis, drawn)),
  };
}

class Highlighter {
  layers: Record<Layer, DecorationSet>;
  isStale = false;
  private direction = Direction.LTR;

  constructor(view: EditorView) {
    this.layers = decorate(view);
  }

  update(update: ViewUpdate): void {
    const { view, state, startState } = update;
    const changed = (read: (state: EditorState) => unknown): boolean => read(state) !== read(startState);
    // The view learns its direction only when it first measures itself.
    this.isStale ||= this.direction !== view.textDirection;
    this.direction = view.textDirection;
    // Wrapping the text that is being composed in a new element would end the composition.
    if (view.composing) {
      for (const layer of LAYERS) this.layers[layer] = this.layers[layer].map(update.changes);
      this.isStale = true;
    } else if (this.isStale || update.viewportChanged || changed(analysisOf) || changed(windowOf)) {
      this.layers = decorate(view);
      this.isStale = false;
    } else if (update.selectionSet || update.focusChanged) {
      // A fault's marks depend on the caret. Replaced between `mousedown` and `mouseup`, they would get no click.
      const mayBePress = update.selectionSet
        ? update.transactions.some((one) => one.isUserEvent('select.pointer'))
        : view.hasFocus;
      const keepsMarks = mayBePress || analysisOf(state).query.diagnostics.length === 0;
      this.layers = keepsMarks ? { ...this.layers, brackets: bracketDecorations(view) } : decorate(view);
    }
  }
}

/** Colours, underlines, pills, the extent of each OR and the matching bracket. All are marks on editable text. */
export function highlighting(): Extension {
  return ViewPlugin.fromClass(Highlighter, {
    eventObservers: {
      click() {
        this.isStale = true;
      },
    },
    provide(plugin) {
      const read = (layer: Layer) => (view: EditorView) =>
        view.plugin(plugin)?.layers[layer] ?? Decoration.none;
      return [
        LAYERS.map((layer) => EditorView.decorations.of(read(layer))),
        EditorView.bidiIsolatedRanges.of(read('filters')),
        // A composition can end without changing the text, and then no update follows by itself.
        afterComposition.of((view) => view.dispatch({})),
      ];
    },
  });
}

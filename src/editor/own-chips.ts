import { Compartment, Prec, StateEffect, type EditorState } from '@codemirror/state';
import { Decoration, ViewPlugin, WidgetType, type EditorView, type ViewUpdate } from '@codemirror/view';
import { chipAt } from '../assist/caret/term-edges.js';
import { filtersIn } from '../assist/highlights.js';
import { nameOf, withNames, type Names } from '../assist/values/names.js';
import type { ResolvedKey } from '../schema/keys.js';
import { foldOf } from '../schema/kinds.js';
import { toOptions } from '../schema/lookup.js';
import type { Field } from '../schema/types.js';
import type { Clause } from '../syntax/outline.js';
import { analysisOf, optionsOf } from './analysis.js';
import { element } from './element.js';
import { keyedCaretOf, namesOf } from './id-names.js';
import { enterWidget } from './typing/keys.js';

/** A chip, as `renderChip` gets it. */
export interface ChipContent {
  key: string;
  /** The words that it would show. */
  label: string;
  /** Empty unless its filter is a plain choice of values. Each is spelled as in the text, without quotes. */
  values: { value: string; label: string }[];
  /** Whether it rules its values out. */
  negated: boolean;
}

/** A place in a chip for a component to fill. */
export interface ChipSlot {
  id: string;
  chip: ChipContent;
  element: HTMLElement;
}

/** What draws the chips. */
export interface ChipPainter {
  draws(chip: ChipContent): boolean;
  /** Called when the slots change. */
  onSlots(slots: readonly ChipSlot[]): void;
}

const listedLabels = new WeakMap<Field, Map<string, string | undefined>>();

function labelOf(target: ResolvedKey, value: string, names: Names): string {
  if (target.type !== 'field' || !target.field) return value;
  const { field } = target;
  const fold = foldOf(field);
  if (!listedLabels.has(field)) {
    const own = Array.isArray(field.values) ? toOptions(field.values) : [];
    const labelled = [...(field.kind === 'enum' ? toOptions(field.choices) : []), ...own].filter(
      ({ label }) => label,
    );
    listedLabels.set(field, new Map(labelled.map((option) => [fold(option.value), option.label])));
  }
  return nameOf(target, value, names) ?? listedLabels.get(field)?.get(fold(value)) ?? value;
}

function contentOf(state: EditorState, clause: Clause): ChipContent | undefined {
  const analysis = analysisOf(state);
  const { filter, node, from, to } = clause;
  // A fault stays on show, with its underline.
  const isFaulty = analysis.query.diagnostics.some((fault) => fault.from < to && fault.to > from);
  if (!filter || !node || isFaulty) return undefined;
  const { target, operator, shape } = filter;
  const isChoice = shape === 'list' && (operator.op === 'match' || operator.op === 'eq');
  const values = (isChoice ? filter.values : []).map(({ text: value }) => ({
    value,
    label: labelOf(target, value, namesOf(state)),
  }));
  const negated = clause.negated !== operator.negated;
  return { key: target.name, label: withNames(analysis, namesOf(state), clause), values, negated };
}

class SlotWidget extends WidgetType {
  readonly slot: ChipSlot;

  constructor(slot: ChipSlot) {
    super();
    this.slot = slot;
  }

  override eq({ slot }: SlotWidget): boolean {
    return slot.element === this.slot.element;
  }

  toDOM(view: EditorView): HTMLElement {
    const { chip, element: content } = this.slot;
    const dom = element('span', { role: 'img', 'aria-label': chip.label }, content);
    // Wherever the press is, the caret goes to the value, and the click then lists the values.
    dom.onmousedown = (event) => {
      if (event.button !== 0) return;
      event.preventDefault();
      const position = view.posAtDOM(dom);
      const [clause] = filtersIn(analysisOf(view.state), { from: position, to: position + 1 });
      view.focus();
      if (clause) view.dispatch({ selection: { anchor: clause.to }, userEvent: 'select.pointer' });
    };
    return dom;
  }

  override ignoreEvent({ type }: Event): boolean {
    return type === 'mousedown';
  }
}

/** Like the name of an id, an app's content gives way to the text as soon as a key takes the caret there. */
class OwnChips {
  decorations = Decoration.none;
  private readonly painter: ChipPainter;
  private slots = new Map<string, ChipSlot>();

  constructor(view: EditorView, painter: ChipPainter) {
    this.painter = painter;
    this.draw(view);
  }

  update({ view, transactions, focusChanged, viewportChanged, changes }: ViewUpdate): void {
    if (view.composing) this.decorations = this.decorations.map(changes);
    else if (transactions.length > 0 || focusChanged || viewportChanged) this.draw(view);
  }

  private draw(view: EditorView): void {
    const { state, hasFocus, visibleRanges } = view;
    const analysis = analysisOf(state);
    const { anchor, head } = state.selection.main;
    const keyed = keyedCaretOf(view) === head;
    const isEntered = ({ from, to }: Clause): boolean =>
      (keyed && from <= head && head <= to) ||
      (hasFocus && [anchor, head].some((at) => from < at && at < to));
    const drawn = { from: visibleRanges[0]?.from ?? 0, to: visibleRanges.at(-1)?.to ?? 0 };
    const slots = new Map<string, ChipSlot>();
    const ranges = (optionsOf(state).chips ? filtersIn(analysis, drawn) : []).flatMap((clause) => {
      const chip = !isEntered(clause) && contentOf(state, clause);
      if (!chip || !this.painter.draws(chip)) return [];
      let id = JSON.stringify(chip);
      while (slots.has(id)) id += ' ';
      const slot = this.slots.get(id) ?? { id, chip, element: element('span', { class: 'qb-chip-content' }) };
      slots.set(id, slot);
      // A widget that began with its chip would be drawn outside it, so the first character is hidden apart.
      const { from, to } = clause;
      return [
        Decoration.replace({}).range(from, from + 1),
        Decoration.replace({ widget: new SlotWidget(slot) }).range(from + 1, to),
      ];
    });
    this.decorations = Decoration.set(ranges);
    const hasChanged = slots.size !== this.slots.size || [...slots.keys()].some((id) => !this.slots.has(id));
    this.slots = slots;
    if (hasChanged) this.painter.onSlots([...slots.values()]);
  }
}

/** The hold that a component has on the chips that it draws. */
export interface DrawnChips {
  /** Asks the painter again which chips it draws. */
  redraw(): void;
  /** Has the buttons on the chips placed anew, after their content has changed size. */
  remeasure(): void;
  stop(): void;
}

/** Draws an app's own content in place of the text of each chip that it has some for. */
export function drawOwnChips(view: EditorView, painter: ChipPainter): DrawnChips {
  // Before the marks, so that the content is drawn inside its chip.
  const plugin = Prec.high(
    ViewPlugin.define(() => new OwnChips(view, painter), {
      decorations: ({ decorations }) => decorations,
      provide: () =>
        enterWidget((state, caret) => {
          const chip = chipAt(analysisOf(state), caret);
          return chip?.from === caret || chip?.to === caret;
        }),
    }),
  );
  const place = new Compartment();
  view.dispatch({ effects: StateEffect.appendConfig.of(place.of(plugin)) });
  return {
    redraw: () => void (view.composing || view.dispatch({})),
    remeasure: () => void (view.composing || view.dispatch({ effects: place.reconfigure(plugin) })),
    stop: () => view.dispatch({ effects: place.reconfigure([]) }),
  };
}

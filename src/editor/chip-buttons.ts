import type { Extension } from '@codemirror/state';
import { Direction, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { chipAt } from '../assist/caret/term-edges.js';
import { removeClause } from '../assist/edits/clause-edits.js';
import { filtersIn } from '../assist/highlights.js';
import { withNames } from '../assist/values/names.js';
import type { Span } from '../query/types.js';
import type { Clause } from '../syntax/outline.js';
import { analysisOf, optionsOf } from './analysis.js';
import { announce } from './announcer.js';
import { replaceText } from './commands.js';
import { arrange, element, setAttributes } from './element.js';
import { hostOf } from './host.js';
import { namesArrived, namesOf } from './id-names.js';

/** Where a chip's button goes, from the corner of the text. */
interface Placement {
  chip: Element;
  name: string;
  x: number;
  y: number;
  isRightToLeft: boolean;
}

interface Button {
  dom: HTMLElement;
  placed?: Placement;
  isInTail?: boolean;
}

/** Places that differ by fewer pixels than this are the same. */
const TOLERANCE = 0.1;

/** Draws the chips' buttons where they were measured to be, and changes as little as it can. */
class ButtonLayer {
  readonly dom = element('div', { class: 'qb-chip-buttons' });
  buttons = new Map<Element, Button>();
  /** Holds the buttons that the last key moved, so that the next moves them all with one change of style. */
  private readonly tail = element('div', { class: 'qb-chip-buttons' });
  private tailShift = 0;
  private readonly onRemove: (chip: Element) => void;

  constructor(onRemove: (chip: Element) => void) {
    this.onRemove = onRemove;
    this.dom.onmousedown = (event) => event.preventDefault();
  }

  draw(placements: readonly Placement[]): void {
    const buttons = this.assign(placements);
    const moves = placements.map(({ x }, index) => x - (buttons[index]?.placed?.x ?? NaN));
    const firstMoved = moves.findIndex((move) => !(Math.abs(move) < TOLERANCE));
    const shift = (firstMoved >= 0 && moves.at(-1)) || 0;
    if (shift) this.tail.style.transform = `translate(${(this.tailShift += shift)}px)`;

    const [head, tail]: [Node[], Node[]] = [[], []];
    placements.forEach((placement, index) => {
      const button = buttons[index] as Button;
      const { dom, placed } = button;
      const { name, x, y, isRightToLeft } = placement;
      const isInTail = firstMoved < 0 ? button.isInTail : index >= firstMoved;
      const isInPlace =
        isInTail === button.isInTail &&
        placed?.isRightToLeft === isRightToLeft &&
        Math.abs(x - placed.x - (isInTail ? shift : 0)) + Math.abs(y - placed.y) < TOLERANCE;
      const left = (isInTail ? x - this.tailShift : x).toFixed(1);
      if (!isInPlace)
        dom.style.transform = `translate(${left}px, ${y}px) translate(${isRightToLeft ? 0 : -100}%, -50%)`;
      if (name !== placed?.name) dom.setAttribute('aria-label', name);
      button.placed = placement;
      button.isInTail = isInTail;
      (isInTail ? tail : head).push(dom);
    });
    arrange(this.dom, [...head, this.tail]);
    arrange(this.tail, tail);
  }

  /** Gives each chip its own button, or else that of a chip that has gone, which is often the same one redrawn. */
  private assign(placements: readonly Placement[]): Button[] {
    const last = this.buttons;
    const own = placements.map(({ chip }) => last.get(chip));
    const spare = own.includes(undefined) ? [...last.values()].filter((one) => !own.includes(one)) : [];
    this.buttons = new Map(
      placements.map(({ chip }, index) => [chip, own[index] ?? spare.shift() ?? this.newButton()]),
    );
    return [...this.buttons.values()];
  }

  private newButton(): Button {
    // The keyboard reaches a chip with the caret, so there is no Tab stop for each.
    const button: Button = {
      dom: element('button', { type: 'button', class: 'qb-chip-remove', tabindex: '-1' }),
    };
    button.dom.onclick = () => button.placed && this.onRemove(button.placed.chip);
    return button;
  }
}

/** The filters that are scrolled out of sight, on either side. */
type Overflow = Record<(typeof SIDES)[number], HiddenSide>;

interface HiddenSide {
  filters: readonly Span[];
  /** How many pixels of the nearest still show. */
  stub: number;
}

const SIDES = ['before', 'after'] as const;

/** Measures which filters are mostly out of sight. */
function overflowOf(view: EditorView): Overflow | undefined {
  const { scrollDOM, state } = view;
  if (!optionsOf(state).chips || scrollDOM.scrollWidth <= scrollDOM.clientWidth + 1) return undefined;
  const { left, right, top, bottom } = scrollDOM.getBoundingClientRect();
  const edges = [left + 1, right - 1].map((x) => view.posAtCoords({ x, y: (top + bottom) / 2 }, false));
  const [start = 0, end = 0] = view.textDirection === Direction.LTR ? edges : edges.reverse();
  const { head } = state.selection.main;
  const analysis = analysisOf(state);
  const filters = filtersIn(analysis, analysis.outline).filter(
    // The one being typed is in sight, however little of it fits.
    ({ from, to }) => !(view.hasFocus && from <= head && head <= to && start <= head && head <= end),
  );
  const before = filters.filter(({ from, to }) => (from + to) / 2 < start && to < end);
  const after = filters.filter(({ from, to }) => (from + to) / 2 > end && from > start);
  const stubOf = (filter: Span | undefined): number => {
    const node = filter && view.domAtPos(filter.from + 1).node;
    const chip = (node instanceof Element ? node : node?.parentElement)
      ?.closest('.qb-chip')
      ?.getBoundingClientRect();
    return chip ? Math.max(0, Math.min(chip.right, right) - Math.max(chip.left, left)) : 0;
  };
  return {
    before: { filters: before, stub: stubOf(before.at(-1)) },
    after: { filters: after, stub: stubOf(after[0]) },
  };
}

/** A "+2" at each end of the text where chips are hidden. A click brings the nearest into view. */
class HiddenChips {
  private readonly view: EditorView;
  private readonly buttons: Partial<Record<keyof Overflow, HTMLElement>> = {};

  constructor(view: EditorView) {
    this.view = view;
  }

  draw(overflow: Overflow | undefined): void {
    const { view } = this;
    for (const side of SIDES) {
      const { filters: hidden = [], stub = 0 } = overflow?.[side] ?? {};
      const nearest = side === 'before' ? hidden.at(-1)?.from : hidden[0]?.to;
      if (nearest === undefined) {
        this.buttons[side]?.remove();
        continue;
      }
      const button = (this.buttons[side] ??= element('button', {
        type: 'button',
        class: 'qb-more',
        'data-side': side,
        tabindex: '-1',
      }));
      const count = `+${hidden.length}`;
      if (button.textContent !== count) button.textContent = count;
      setAttributes(button, {
        'aria-label': `${count}: ${hostOf(view.state).messages.hiddenFilters(hidden.length)}`,
      });
      button.style.setProperty('--_stub', `${Math.ceil(stub)}px`);
      button.onmousedown = (event) => event.preventDefault();
      button.onclick = () => {
        const position = Math.min(nearest, view.state.doc.length);
        view.dispatch({ effects: EditorView.scrollIntoView(position, { xMargin: 64 }) });
      };
      if (!button.parentNode) view.dom.append(button);
    }
  }
}

/** How far beyond the visible text buttons are drawn, so that scrolling finds them there. */
const MARGIN = 300;
/** How long after the last key the hidden chips are counted again. */
const SETTLE_AFTER = 150;

function clauseOf(view: EditorView, chip: Element): Clause | undefined {
  return chipAt(analysisOf(view.state), view.posAtDOM(chip) + 1);
}

/**
 * The buttons float over the padding at each chip's end. As widgets in the text they would stop the caret and
 * break Android keyboards.
 */
class ChipButtons {
  private readonly view: EditorView;
  private readonly hidden: HiddenChips;
  private readonly layer = new ButtonLayer((chip) => this.remove(chip));
  /** The buttons' names by their chips' text, for as long as only keys change anything. */
  private readonly names = new Map<string | null, string | undefined>();
  /** Set while the user types. */
  private settling: ReturnType<typeof setTimeout> | undefined;
  private isAfterKey = false;

  constructor(view: EditorView) {
    this.view = view;
    this.hidden = new HiddenChips(view);
    view.scrollDOM.append(this.layer.dom);
    this.measureAll();
  }

  update({ state, startState, geometryChanged, viewportChanged, transactions }: ViewUpdate): void {
    const isReread = analysisOf(state) !== analysisOf(startState);
    this.isAfterKey =
      isReread && transactions.every((one) => one.isUserEvent('input.type') || one.isUserEvent('delete'));
    if (this.isAfterKey) this.settleLater();
    else if (
      isReread ||
      transactions.some(
        ({ reconfigured, effects }) => reconfigured || effects.some((one) => one.is(namesArrived)),
      )
    )
      this.measureAll();
    else if (geometryChanged || viewportChanged) this.measureUnlessTyping();
  }

  /**
   * A key has just had the text laid out, to put the caret back, so the chips' places cost little to read. A chip
   * also changes its width when an id and its name change places.
   */
  docViewUpdate(): void {
    if (this.isAfterKey && this.isNeeded()) this.layer.draw(this.measure());
    else this.measureUnlessTyping();
  }

  measureUnlessTyping(): void {
    if (this.settling === undefined) this.measureAll();
  }

  destroy(): void {
    clearTimeout(this.settling);
    this.layer.dom.remove();
    this.hidden.draw(undefined);
  }

  private isNeeded(): boolean {
    return optionsOf(this.view.state).chips === true || this.layer.buttons.size > 0;
  }

  private settleLater(): void {
    clearTimeout(this.settling);
    if (this.isNeeded()) this.settling = setTimeout(() => this.measureAll(), SETTLE_AFTER);
  }

  private measureAll(): void {
    clearTimeout(this.settling);
    this.settling = undefined;
    this.names.clear();
    if (!this.isNeeded()) return;
    this.view.requestMeasure({
      key: this,
      read: (view) => [this.measure(), overflowOf(view)] as const,
      write: ([placements, overflow]) => {
        this.layer.draw(placements);
        this.hidden.draw(overflow);
      },
    });
  }

  private measure(): Placement[] {
    const { view } = this;
    const placements: Placement[] = [];
    if (view.state.readOnly) return placements;
    const visible = view.scrollDOM.getBoundingClientRect();
    const origin = this.layer.dom.getBoundingClientRect();
    for (const chip of view.contentDOM.querySelectorAll('.qb-chip')) {
      const { left, right, top, bottom } = view.lineWrapping
        ? ([...chip.getClientRects()].at(-1) ?? visible)
        : chip.getBoundingClientRect();
      if (right < visible.left - MARGIN || bottom < visible.top - MARGIN) continue;
      if (left > visible.right + MARGIN || top > visible.bottom + MARGIN) continue;
      const name = this.nameOf(chip);
      const isRightToLeft = chip.hasAttribute('dir') && getComputedStyle(chip).direction === 'rtl';
      const x = ((isRightToLeft ? left : right) - origin.left) / view.scaleX;
      const y = ((top + bottom) / 2 - origin.top) / view.scaleY;
      if (name !== undefined) placements.push({ chip, name, x, y, isRightToLeft });
    }
    return placements;
  }

  private nameOf(chip: Element): string | undefined {
    const { view, names } = this;
    const text = chip.textContent;
    if (!names.has(text)) {
      const clause = clauseOf(view, chip);
      names.set(
        text,
        clause &&
          hostOf(view.state).messages.remove(withNames(analysisOf(view.state), namesOf(view.state), clause)),
      );
    }
    return names.get(text);
  }

  private remove(chip: Element): void {
    const { view } = this;
    const analysis = analysisOf(view.state);
    const clause = view.contentDOM.contains(chip) && clauseOf(view, chip);
    if (!clause) return;
    view.focus();
    replaceText(view, removeClause(analysis, clause), 'action');
    announce(view, hostOf(view.state).messages.removed(withNames(analysis, namesOf(view.state), clause)));
  }
}

/** A button on each chip that removes it, and a count of the chips that are out of sight. */
export const chipButtons: Extension = /* @__PURE__ */ ViewPlugin.fromClass(ChipButtons, {
  eventObservers: {
    scroll() {
      this.measureUnlessTyping();
    },
  },
});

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
import { element, setAttributes } from './element.js';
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

/** Draws the chips' buttons where they were measured to be. */
class ButtonLayer {
  readonly dom = element('div', { class: 'qb-chip-buttons' });
  private readonly buttons: HTMLElement[] = [];
  private readonly onRemove: (chip: Element) => void;

  constructor(onRemove: (chip: Element) => void) {
    this.onRemove = onRemove;
    this.dom.onmousedown = (event) => event.preventDefault();
  }

  draw(placements: readonly Placement[]): void {
    for (const spare of this.buttons.splice(placements.length)) spare.remove();
    placements.forEach(({ chip, name, x, y, isRightToLeft }, index) => {
      // The keyboard reaches a chip with the caret, so there is no Tab stop for each.
      const button = (this.buttons[index] ??= this.dom.appendChild(
        element('button', { type: 'button', class: 'qb-chip-remove', tabindex: '-1' }),
      ));
      setAttributes(button, { 'aria-label': name });
      button.style.transform = `translate(${x}px, ${y}px) translate(${isRightToLeft ? 0 : -100}%, -50%)`;
      button.onclick = () => this.onRemove(chip);
    });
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
const COUNT_WIDTH = 36;

/** Measures which filters are mostly out of sight. */
function overflowOf(view: EditorView): Overflow | undefined {
  const { scrollDOM, state } = view;
  if (!optionsOf(state).chips || scrollDOM.scrollWidth <= scrollDOM.clientWidth + 1) return undefined;
  const { left, right, top, bottom } = scrollDOM.getBoundingClientRect();
  const positionAt = (x: number): number => view.posAtCoords({ x, y: (top + bottom) / 2 }, false);
  const isCut = (position: number): boolean => position > 0 && position < state.doc.length;
  // Where the text goes on, the count covers its edge.
  const edges = [
    positionAt(left + (isCut(positionAt(left + 1)) ? COUNT_WIDTH : 1)),
    positionAt(right - (isCut(positionAt(right - 1)) ? COUNT_WIDTH : 1)),
  ];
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
/** How long after the last key the chips are measured again. */
const SETTLE_AFTER = 300;

function clauseOf(view: EditorView, chip: Element): Clause | undefined {
  return chipAt(analysisOf(view.state), view.posAtDOM(chip) + 1);
}

/**
 * The buttons float over the padding at each chip's end. As widgets in the text they would stop the caret and
 * break Android keyboards. A key measures nothing: until the typing pauses, each chip paints its own cross.
 */
class ChipButtons {
  private readonly view: EditorView;
  private readonly hidden: HiddenChips;
  private readonly layer = new ButtonLayer((chip) => this.remove(chip));
  /** Set while the user types. */
  private settling: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.view = view;
    this.hidden = new HiddenChips(view);
    view.scrollDOM.append(this.layer.dom);
    this.measureAll();
  }

  update({ state, startState, geometryChanged, viewportChanged, transactions }: ViewUpdate): void {
    const isReread = analysisOf(state) !== analysisOf(startState);
    const isKey =
      isReread && transactions.every((one) => one.isUserEvent('input.type') || one.isUserEvent('delete'));
    if (isKey) this.settleLater();
    else if (
      isReread ||
      transactions.some(
        ({ reconfigured, effects }) => reconfigured || effects.some((one) => one.is(namesArrived)),
      )
    )
      this.measureAll();
    else if (geometryChanged || viewportChanged) this.measureUnlessTyping();
  }

  /** A chip changes its width when an id and its name change places. */
  docViewUpdate(): void {
    this.measureUnlessTyping();
  }

  measureUnlessTyping(): void {
    if (this.settling === undefined) this.measureAll();
  }

  /** A pointer may be on its way to a button. */
  endTyping(): void {
    if (this.settling !== undefined) this.measureAll();
  }

  destroy(): void {
    clearTimeout(this.settling);
    this.view.scrollDOM.removeAttribute('data-typing');
    this.layer.dom.remove();
    this.hidden.draw(undefined);
  }

  private isNeeded(): boolean {
    return optionsOf(this.view.state).chips === true || this.layer.dom.hasChildNodes();
  }

  private settleLater(): void {
    clearTimeout(this.settling);
    if (!this.isNeeded()) return;
    this.settling = setTimeout(() => this.measureAll(), SETTLE_AFTER);
    setAttributes(this.view.scrollDOM, { 'data-typing': '' });
  }

  private measureAll(): void {
    clearTimeout(this.settling);
    this.settling = undefined;
    if (!this.isNeeded()) return;
    this.view.requestMeasure({
      key: this,
      read: (view) => [this.measure(), overflowOf(view)] as const,
      write: ([placements, overflow]) => {
        this.layer.draw(placements);
        this.hidden.draw(overflow);
        if (this.settling === undefined) this.view.scrollDOM.removeAttribute('data-typing');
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
    const { state } = this.view;
    const clause = clauseOf(this.view, chip);
    return clause && hostOf(state).messages.remove(withNames(analysisOf(state), namesOf(state), clause));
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
    pointermove() {
      this.endTyping();
    },
  },
});

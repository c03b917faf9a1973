import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import { chipAt } from '../assist/caret/term-edges.js';
import { removeClause } from '../assist/edits/remove-clause.js';
import { withNames } from '../assist/values/names.js';
import type { Clause } from '../syntax/outline.js';
import { analysisOf, optionsOf } from './analysis.js';
import { announce } from './announcer.js';
import { ButtonLayer, type Placement } from './button-layer.js';
import { replaceText } from './commands.js';
import { HiddenChips, overflowOf } from './hidden-chips.js';
import { hostOf } from './host.js';
import { namesArrived, namesOf } from './id-names.js';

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

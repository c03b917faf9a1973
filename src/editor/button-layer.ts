import { arrange, element } from './element.js';

/** Where a chip's button goes, from the corner of the text. */
export interface Placement {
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
export class ButtonLayer {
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

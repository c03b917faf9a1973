import type { Fault } from '../assist/faults.js';
import type { Fix } from '../query/types.js';
import { element, setChildren } from './element.js';
import type { BarController } from './frame/controller.js';

/** Draws a controller's faults with their fixes, for the bars without React. The markup is that of `SearchBar`. */
export class FaultNote {
  private readonly dom = element('div', { class: 'qb-ignored' });
  private readonly controller: BarController;
  private drawn: readonly Fault[] = [];
  private hadFixes = false;

  constructor(controller: BarController) {
    this.controller = controller;
    // The bar mustn't lose the focus to a button that is about to go.
    this.dom.onmousedown = (event) => (event.target as Element).closest('button') && event.preventDefault();
  }

  /** Puts the note after an element, or takes it away if nothing is wrong. */
  draw(after: Element, offersFixes: boolean): void {
    const { faults } = this.controller;
    if (faults === this.drawn && offersFixes === this.hadFixes) return;
    this.drawn = faults;
    this.hadFixes = offersFixes;
    const lines = faults.map(({ severity, term, message, fixes }) =>
      element(
        'div',
        { class: 'qb-fault', 'data-severity': severity },
        term && element('bdi', { class: 'qb-fault-term' }, term),
        ' ',
        element('span', {}, message),
        ...(offersFixes ? fixes.map((fix) => this.buttonFor(fix)) : []),
      ),
    );
    setChildren(this.dom, lines);
    if (faults.length === 0) this.remove();
    else if (!this.dom.parentNode) after.after(this.dom);
  }

  remove(): void {
    this.dom.remove();
  }

  private buttonFor(fix: Fix): HTMLElement {
    const button = element('button', { type: 'button', class: 'qb-fix' }, fix.label);
    button.onclick = (event) => this.controller.applyFix(fix, event);
    return button;
  }
}

import { barMessages } from '../assist/wording/messages.js';
import { classes } from '../editor/classes.js';
import { icon } from '../editor/completion/icons.js';
import type { Slot } from '../editor/completion/options.js';
import { arrange, element, setAttributes, setChildren } from '../editor/element.js';
import { FaultNote } from '../editor/fault-note.js';
import { BarController, type BarAdapter } from '../editor/frame/controller.js';
import { comboboxAttributes, type BarOptions } from '../editor/frame/options.js';
import { QueryFlow } from '../editor/frame/query-flow.js';
import type { Handover } from '../editor/frame/text-field.js';
import { holdsFocus } from '../editor/host.js';
import { QueryField } from '../editor/query-field.js';
import type { QueryBarOptions } from './options.js';

/** All that an element's properties, attributes and labels say. */
export type BarState = QueryBarOptions &
  BarOptions & {
    placeholder: string;
    /** The words of its labels. */
    label: string | undefined;
    /** The attributes that belong on the editable element. */
    forwarded: Record<string, string>;
  };

/** What a mounted bar needs from its element. */
interface BarOwner extends Required<Pick<BarAdapter, 'onUserEdit' | 'onFocusChange'>> {
  element: HTMLElement;
  state(): BarState;
  /** Called with each new text, before any other callback hears of it. */
  onText(text: string, isUsers: boolean): void;
}

function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

async function drawCalendar(slot: Slot & { type: 'calendar' }, options: QueryBarOptions): Promise<void> {
  const { locale = 'en-GB', messages } = options;
  const parent = element('div', { class: 'qb-calendar' });
  setChildren(slot.element, [parent]);
  const module = await import('../editor/calendar/calendar.js').catch(() => undefined);
  if (!module) {
    const { unavailable } = { ...barMessages, ...messages?.bar };
    return setChildren(slot.element, [element('div', { class: 'qb-note', role: 'alert' }, unavailable)]);
  }
  const calendar = new module.CalendarView(parent, { ...slot, locale, messages: messages?.calendar });
  const bar = parent.closest('.qb-bar');
  if (bar && holdsFocus(bar)) calendar.focus();
}

let bars = 0;

/**
 * The markup and the editor of an element, for as long as it is in a page. The markup is that of `SearchBar`, so that
 * one style sheet serves both.
 */
export class MountedBar {
  readonly controller: BarController;
  /** The document or shadow root that the editor has put its styles in. */
  readonly tree: Node;
  private readonly id = `qb-element-${++bars}`;
  private readonly editor = element('div', { class: 'qb-editor' });
  private readonly text = element('div', { class: 'qb-text' }, this.editor);
  private readonly box = element('div', {}, this.text);
  /** The first fault and the query in words, for screen readers. */
  private readonly about = element('div', { id: `${this.id}-about`, hidden: '' });
  private readonly root = element('div', { class: 'qb qb-bar' }, this.box, this.about);
  private readonly searchIcon = icon('search');
  private readonly clearButton = element('button', { type: 'button', tabindex: '-1' }, icon('close'));
  private readonly placeholder = element('div', { id: `${this.id}-placeholder`, 'aria-hidden': 'true' });
  private readonly shortcut = element('kbd', { class: 'qb-shortcut', 'aria-hidden': 'true' });
  private readonly description = element('p', {});
  private readonly note: FaultNote;
  private readonly field: QueryField;
  private readonly owner: BarOwner;
  private readonly stops: (() => void)[];
  private state: BarState;
  private isDestroyed = false;

  constructor(owner: BarOwner, handover: Handover | undefined) {
    const { root, box, clearButton } = this;
    this.owner = owner;
    this.state = owner.state();
    this.tree = owner.element.getRootNode();
    const controller = (this.controller = new BarController(() => this.state, QueryFlow, {
      onUserEdit: owner.onUserEdit,
      // The focus can move in the middle of an update of the editor, which must not start another.
      onFocusChange: (event) => queueMicrotask(() => owner.onFocusChange(event)),
    }));
    this.note = new FaultNote(controller);
    // A copy made by `cloneNode` comes with dead markup.
    owner.element.replaceChildren(root);
    this.field = new QueryField({
      ...{ controller, handover, parent: this.editor, attributes: this.draw() },
      getCompletionOptions: () => ({ ...this.state, onSlots: (slots) => this.fill(slots) }),
    });

    // The element fires its own, with itself as their target.
    root.oninput = root.onchange = (event) => event.stopPropagation();
    clearButton.onclick = () => controller.clear();
    box.onmousedown = (event) => controller.pressBox(event);
    let { text } = controller;
    this.stops = [
      controller.subscribe((change) => {
        if (text !== controller.text) owner.onText((text = controller.text), change !== 'assigned');
        if (change) this.redraw();
        else queueMicrotask(() => this.redraw());
      }),
      controller.connect(root),
    ];
    // The script that imports the element goes on to give it a schema and listeners.
    queueMicrotask(() => this.isDestroyed || controller.flow?.start());
  }

  /** The element that holds the text. */
  get editable(): HTMLElement {
    return this.field.view.contentDOM;
  }

  /** Takes up whatever has changed on the element. */
  update(): void {
    this.state = this.owner.state();
    // A browser says nothing when it takes the focus from what is moved or disabled.
    if (this.controller.hasFocus && !holdsFocus(this.root))
      this.editable.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
    this.redraw();
  }

  destroy(): void {
    this.isDestroyed = true;
    for (const stop of this.stops) stop();
    this.controller.flow?.stop();
    this.field.destroy();
    this.root.remove();
  }

  private redraw(): void {
    if (!this.isDestroyed) this.field.update(this.draw());
  }

  /** Brings the markup up to date, and gives the attributes that the editable element should have. */
  private draw(): Record<string, string> {
    const { state, controller } = this;
    const { placeholder, disabled, readOnly, shortcut = '', showDescription, classNames } = state;
    const messages = { ...barMessages, ...state.messages?.bar };
    const isEmpty = controller.text === '';
    const isEditable = !disabled && !readOnly;
    setAttributes(this.root, {
      'data-focused': controller.hasFocus && '',
      'data-empty': isEmpty && '',
      'data-invalid': !controller.flow?.analysis.query.valid && '',
      'data-disabled': disabled && '',
      'data-readonly': readOnly && '',
      'data-wrap': state.wrap && '',
    });
    setAttributes(this.box, { class: classes('qb-box', classNames?.box) });
    setAttributes(this.placeholder, { class: classes('qb-placeholder', classNames?.placeholder) });
    setAttributes(this.description, { class: classes('qb-description', classNames?.description) });
    setAttributes(this.clearButton, {
      class: classes('qb-icon-button qb-clear', classNames?.clear),
      'aria-label': messages.clear,
    });
    const { words = '', fault = '' } = (!isEmpty && controller.description) || {};
    setText(this.placeholder, placeholder);
    setText(this.shortcut, shortcut);
    setText(this.description, words);
    setText(this.about, `${fault} ${words}`.trim());
    arrange(this.text, isEmpty ? [this.placeholder, this.editor] : [this.editor]);
    arrange(this.box, [
      this.searchIcon,
      this.text,
      ...(isEmpty && shortcut.length === 1 && !disabled ? [this.shortcut] : []),
      ...(!isEmpty && isEditable ? [this.clearButton] : []),
    ]);
    // The editor puts its popups in the root too, so that is not arranged.
    this.note.draw(this.box, isEditable);
    if (!showDescription) this.description.remove();
    else if (!this.description.parentNode) this.about.before(this.description);

    return comboboxAttributes(state, state.forwarded, {
      name: state.label ?? messages.search,
      showsFault: controller.faults[0]?.severity === 'error',
      describedBy: [isEmpty && placeholder && this.placeholder.id, this.about.id],
    });
  }

  /** Fills the places that the editor's popups leave open. */
  private fill(slots: readonly Slot[]): void {
    for (const slot of slots) {
      if (slot.type === 'calendar' && !slot.element.hasChildNodes()) void drawCalendar(slot, this.state);
    }
  }
}

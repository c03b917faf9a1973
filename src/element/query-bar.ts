import { holdsFocus, labelWords, submitForm } from '../editor/frame/host-page.js';
import type { Handover } from '../editor/frame/text-field.js';
import type { Query } from '../query/types.js';
import { assertText, oneLine } from '../syntax/input.js';
import { parse } from '../syntax/parse.js';
import { settingsOf } from '../syntax/settings.js';
import { FormControl } from './form-control.js';
import { MountedBar, type BarState } from './mounted-bar.js';
import {
  OPTION_NAMES,
  OPTION_OF_ATTRIBUTE,
  optionValue,
  type OptionName,
  type QueryBarOptions,
} from './options.js';
import { QueryEvents } from './query-events.js';

/** Properties that only mirror an attribute, as on an `<input>`. */
const TEXTS = { name: 'name', placeholder: 'placeholder', defaultValue: 'value' };
const FLAGS = { disabled: 'disabled', readOnly: 'readonly', required: 'required' };

/** Attributes that are passed on to the editable element. */
const FORWARDED = [
  ...['aria-label', 'aria-labelledby', 'aria-describedby', 'aria-invalid', 'aria-errormessage'],
  ...['enterkeyhint', 'inputmode', 'autocapitalize', 'autocorrect', 'spellcheck'],
];

/** `<query-bar>`. It keeps the text and the options, and has an editor only while it is in a page. */
export class QueryBar extends FormControl {
  static readonly observedAttributes = [
    ...Object.values({ ...TEXTS, ...FLAGS }),
    ...OPTION_OF_ATTRIBUTE.keys(),
    ...FORWARDED,
    'id',
  ];

  readonly #events = new QueryEvents(this);
  #options: QueryBarOptions = {};
  #bar: MountedBar | undefined;
  #text = '';
  /** The caret and the undo history from when the element last left a page. */
  #handover: Handover | undefined;
  /** Once the text has been typed or assigned, the `value` attribute only says what a reset gives. */
  #isDirty = false;
  /** The text that `change` last told of, or that was assigned. */
  #committed = '';
  #announced: Query | undefined;
  #isInDisabledFieldset = false;
  /** A label around the bar changes with each key too, which is not its words. */
  readonly #labelWatcher = new MutationObserver((records) => {
    if (records.some(({ target }) => !this.contains(target))) this.#update();
  });

  static {
    const define = (name: string, accessors: PropertyDescriptor & ThisType<QueryBar>): void =>
      void Object.defineProperty(this.prototype, name, { ...accessors, configurable: true });
    for (const name of OPTION_NAMES) {
      define(name, {
        get() {
          return this.#options[name];
        },
        set(value: unknown) {
          this.#setOption(name, value);
        },
      });
    }
    for (const [name, attribute] of Object.entries(TEXTS)) {
      define(name, {
        get() {
          return this.getAttribute(attribute) ?? '';
        },
        set(value: string | null | undefined) {
          if (value == null) this.removeAttribute(attribute);
          else this.setAttribute(attribute, value);
        },
      });
    }
    for (const [name, attribute] of Object.entries(FLAGS)) {
      define(name, {
        get() {
          return this.hasAttribute(attribute);
        },
        set(value: unknown) {
          this.toggleAttribute(attribute, Boolean(value));
        },
      });
    }
  }

  constructor() {
    super();
    // A click on a label arrives as one on the element itself.
    this.addEventListener('click', ({ target }) => target === this && this.focus());
  }

  get value(): string {
    return this.#text;
  }

  set value(text: string | null | undefined) {
    this.#assign(text ?? '');
    this.#isDirty = true;
  }

  get query(): Query {
    return this.#bar?.controller.query ?? parse(this.#text, this.#options);
  }

  override focus(): void {
    this.#bar?.controller.focus();
  }

  override blur(): void {
    this.#bar?.controller.blur();
  }

  select(): void {
    this.#bar?.controller.select();
  }

  clear(): void {
    if (this.#bar) this.#bar.controller.clear();
    else this.value = '';
  }

  connectedCallback(): void {
    if (!this.isConnected) return;
    this.#takeEarlyProperties();
    if (this.#bar?.tree !== this.getRootNode()) this.#mount();
    this.#update();
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then, and keeps its editor with the undo history.
    queueMicrotask(() => this.isConnected || this.#unmount());
  }

  /** With this, `moveBefore` keeps the focus too. */
  connectedMoveCallback(): void {
    this.connectedCallback();
  }

  attributeChangedCallback(attribute: string, _old: string | null, value: string | null): void {
    const option = OPTION_OF_ATTRIBUTE.get(attribute);
    if (option) this.#setOption(option, value);
    else if (attribute !== 'value') this.#update();
    else if (!this.#isDirty) this.#assign(value ?? '');
  }

  formDisabledCallback(isDisabled: boolean): void {
    this.#isInDisabledFieldset = isDisabled;
    this.#update();
  }

  formResetCallback(): void {
    this.#assign(this.getAttribute('value') ?? '');
    this.#isDirty = false;
  }

  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string') this.value = state;
  }

  /** What was assigned before the element was defined stands on the object itself, and hides the accessor. */
  #takeEarlyProperties(): void {
    for (const name of [...OPTION_NAMES, ...Object.keys({ ...TEXTS, ...FLAGS }), 'value']) {
      if (!Object.hasOwn(this, name)) continue;
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  #setOption(name: OptionName, given: unknown): void {
    const value = optionValue(name, given);
    if (value === this.#options[name]) return;
    const options = { ...this.#options, [name]: value };
    // A wrong option throws here, and the bar keeps the last.
    settingsOf(options);
    this.#options = options;
    this.#events.holdDuring(() => this.#update());
  }

  #assign(text: string): void {
    assertText(text);
    if (this.#bar) this.#events.holdDuring(() => this.#bar?.controller.setText(text, 'assigned'));
    else this.#takeText(oneLine(text), false);
  }

  #takeText(text: string, isUsers: boolean): void {
    this.#text = text;
    if (isUsers) this.#isDirty = true;
    else this.#committed = text;
    this.tellForm(text, this.#bar?.editable);
  }

  #update(): void {
    this.#bar?.update();
    this.tellForm(this.#text, this.#bar?.editable);
  }

  #state(): BarState {
    const labels = [...(this.labels ?? [])];
    this.#labelWatcher.disconnect();
    for (const label of labels)
      this.#labelWatcher.observe(label, { subtree: true, childList: true, characterData: true });
    const given = FORWARDED.map((name) => [name, this.getAttribute(name)]);
    return {
      ...this.#options,
      defaultValue: this.#text,
      nonce: this.nonce,
      autoFocus: this.hasAttribute('autofocus'),
      placeholder: this.getAttribute('placeholder') ?? '',
      disabled: this.#isInDisabledFieldset || this.hasAttribute('disabled'),
      readOnly: this.hasAttribute('readonly'),
      required: this.hasAttribute('required'),
      label: labels.flatMap((label) => labelWords(label, this) ?? []).join(' ') || undefined,
      forwarded: Object.fromEntries(given.filter(([, value]) => value)),
      onQuery: (query) => {
        if (query !== this.#announced) this.#events.fire('querychange', (this.#announced = query));
      },
      onSearch: (query) => this.#events.fire('querysearch', query),
      onSubmit: (query) => {
        this.#commit();
        if (this.#events.fire('querysubmit', query) && this.form?.isConnected) submitForm(this.form);
      },
    };
  }

  #mount(): void {
    this.#unmount();
    this.#bar = new MountedBar(
      {
        element: this,
        state: () => this.#state(),
        onText: (text, isUsers) => this.#takeText(text, isUsers),
        onUserEdit: () => {
          this.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
          if (!holdsFocus(this)) this.#commit();
        },
        onFocusChange: ({ type, relatedTarget }) => {
          if (type === 'focusin') this.#update();
          else this.#commit();
          this.dispatchEvent(new FocusEvent(type === 'focusin' ? 'focus' : 'blur', { relatedTarget }));
        },
      },
      this.#handover,
    );
    // The page's parser may not have come to the label yet.
    if (this.ownerDocument.readyState === 'loading')
      this.ownerDocument.addEventListener('DOMContentLoaded', () => this.#update(), { once: true });
  }

  #unmount(): void {
    const bar = this.#bar;
    if (!bar) return;
    this.#bar = undefined;
    const handover = bar.controller.handover();
    this.#handover = handover && { ...handover, hasFocus: false };
    this.#labelWatcher.disconnect();
    bar.destroy();
    this.#update();
  }

  #commit(): void {
    if (this.#text === this.#committed) return;
    this.#committed = this.#text;
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }
}

// The deferred bar's first load holds this file, so it imports the parser and CodeMirror only as types.

import type { Fault } from '../../assist/faults.js';
import type { Fix, Query } from '../../query/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { assertText, oneLine } from '../../syntax/input.js';
import type { Change } from '../analysis.js';
import type { Cause } from '../commands.js';
import { afterPress, holdsFocus, isPressed, labelOf, labelWords, submitForm, treeOf } from './host-page.js';
import type { BarOptions } from './options.js';
import type { QueryFlow } from './query-flow.js';
import type { Handover, TextField } from './text-field.js';

/** What a framework adds to the controller. */
export interface BarAdapter {
  /** Runs the app's callbacks and applies the state that they set, before a form is submitted. */
  commit?(callbacks: () => void): void;
  /** Called after the callbacks, when the user has changed the text. */
  onUserEdit?(): void;
  /** Called when the focus comes to the bar and its popups, or leaves them. */
  onFocusChange?(event: FocusEvent): void;
}

/** The text, and an app's own controls beside it. */
const TAKES_PRESS =
  '.qb-text, :is(.qb-before, .qb-after) :is(a, button, input, select, textarea, label, [tabindex])';

function lineOf(text: unknown): string {
  assertText(text);
  return oneLine(text);
}

/** How late a parent may hand a text back. It gets longer while the user may still be typing. */
const PATIENCE = { focused: 10_000, blurred: 2_000 };

/** Milliseconds that Enter waits for the code that reads a sentence. */
const LONGEST_WAIT = 10_000;

/** Distinguishes a `value` prop that only echoes the bar's own `onChange` from one that the parent means to set. */
class Echoes {
  private expected: { text: string; at: number }[] = [];

  expect(text: string): void {
    this.expire(PATIENCE.focused);
    this.expected.push({ text, at: Date.now() });
  }

  /** Whether a text is an echo. Those before it won't come any more: the parent has skipped them. */
  take(text: string, hasFocus: boolean): boolean {
    this.expire(hasFocus ? PATIENCE.focused : PATIENCE.blurred);
    const index = this.expected.findIndex((echo) => echo.text === text);
    this.expected.splice(0, index + 1);
    return index >= 0;
  }

  forget(): void {
    this.expected = [];
  }

  private expire(patience: number): void {
    const oldest = Date.now() - patience;
    this.expected = this.expected.filter(({ at }) => at >= oldest);
  }
}

/**
 * Runs one bar: its value, callbacks, form, focus and composition. React, the element and `searchBar()` draw its state
 * and give it a field that holds the text.
 */
export class BarController {
  text: string;
  hasFocus = false;
  /** The words of the bar's `<label>`. */
  label: string | undefined;
  /** What is wrong with the text, as shown under the box. */
  faults: readonly Fault[] = [];
  /** Whether the user has finished with the text, by Enter or by leaving the bar. */
  isSettled = true;
  /** The query in words, and its first diagnostic for screen readers. They follow the typing by a moment. */
  description: { words: string; fault: string } | undefined;
  /** How often Enter has been pressed. */
  submissions = 0;
  /** Absent until a deferred bar has its parser. */
  flow: QueryFlow | undefined;

  private readonly getOptions: () => BarOptions;
  private readonly adapter: BarAdapter;
  private readonly listeners = new Set<(change?: Change) => void>();
  private readonly echoes = new Echoes();
  private readonly firstText: string;
  private root: HTMLElement | undefined;
  private field: TextField | undefined;
  private lastValue: string | undefined;
  /** A new `value` that waits for a composition to end. */
  private pendingValue: string | undefined;
  /** Until there is a parser: the text that the app knows, and the text at each Enter since. */
  private backlog: { known: string; submitted: string[] };
  private cancelSettling: (() => void) | undefined;
  /** The list reads sentences. It has neither loaded yet, nor failed to. */
  private isListComing = true;
  /** Runs while Enter waits for the list. */
  private submitTimer: ReturnType<typeof setTimeout> | undefined;

  /** `getOptions` gives the latest options, so a new callback or an inline literal needs no update. */
  constructor(getOptions: () => BarOptions, Flow: typeof QueryFlow | undefined, adapter: BarAdapter = {}) {
    const { value, defaultValue } = getOptions();
    this.getOptions = getOptions;
    this.adapter = adapter;
    this.lastValue = value ?? undefined;
    this.text = this.firstText = lineOf(value ?? defaultValue ?? '');
    this.backlog = { known: this.text, submitted: [] };
    if (Flow) this.startReading(Flow);
  }

  get options(): BarOptions {
    return this.getOptions();
  }

  get query(): Query | undefined {
    return this.flow?.current();
  }

  get isComposing(): boolean {
    return this.field?.isComposing() === true;
  }

  /** Calls back when any state changes. For a new text or parse result, that is before the app hears of it. */
  readonly subscribe = (listener: (change?: Change) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Starts to parse the text, and tells the app what was typed and submitted before that was possible. */
  startReading(Flow: typeof QueryFlow): void {
    if (this.flow) return;
    const { text, backlog } = this;
    const flow = (this.flow = new Flow(backlog.known, {
      getOptions: this.getOptions,
      expectEcho: (given) => this.echoes.expect(given),
      holdsSearch: () => this.submitTimer !== undefined || this.field?.holdsSearch?.() === true,
    }));
    const changeTo = (next: string): void => {
      if (next !== flow.analysis.text) flow.report(flow.analyze(next), 'action', next.length);
    };
    // The form was submitted at the time.
    for (const submitted of backlog.submitted) {
      changeTo(submitted);
      flow.submit();
    }
    changeTo(text);
    this.notify();
  }

  /** For when the parser failed to load. If it came later after all, an old Enter would be a surprise. */
  forgetSubmissions(): void {
    this.stopAwaitingList();
    this.backlog.submitted = [];
  }

  /** Listens to the page around the bar's outermost element. Returns how to stop. */
  connect(root: HTMLElement): () => void {
    const listen = <Type extends keyof HTMLElementEventMap>(
      target: EventTarget,
      type: Type,
      listener: (event: HTMLElementEventMap[Type]) => void,
    ): (() => void) => {
      target.addEventListener(type, listener as EventListener);
      return () => target.removeEventListener(type, listener as EventListener);
    };
    const stops = [
      listen(root, 'focusin', (event) => this.onFocusMove(event)),
      listen(root, 'focusout', (event) => this.onFocusMove(event)),
      listen(root.ownerDocument, 'keydown', (event) => this.onShortcut(event, root)),
      // Up here, the app's own handlers have had their chance to prevent these.
      listen(treeOf(root), 'reset', (event) => this.onReset(event)),
      listen(treeOf(root), 'click', (event) => this.onLabelClick(event)),
    ];
    this.root = root;
    // The focus may have come before hydration, when nothing listened.
    this.hasFocus = holdsFocus(root);
    this.isSettled ||= !this.hasFocus;
    this.notify();
    return () => {
      for (const stop of stops) stop();
      this.cancelSettling?.();
      this.cancelSubmit();
    };
  }

  /** Makes a field the one that holds the text. Returns how to undo that. */
  attach(field: TextField): () => void {
    this.field = field;
    return () => {
      if (this.field === field) this.field = undefined;
    };
  }

  /** What the next field carries on from the present one. */
  handover(): Handover | undefined {
    return this.field?.handover();
  }

  /** Takes up a new `value` and new words in the label. */
  update(): void {
    const { root, options } = this;
    const value = options.value ?? undefined;
    if (value !== this.lastValue) {
      this.lastValue = value;
      this.pendingValue = value === undefined || this.echoes.take(value, this.hasFocus) ? undefined : value;
    }
    this.applyValue();
    const label = root && labelWords(labelOf(root, options.id), root);
    if (label === this.label) return;
    this.label = label;
    this.notify();
  }

  /** The field calls this when anything but its text has changed, such as at the end of a composition. */
  refresh(): void {
    this.applyValue();
    this.notify();
    this.flow?.retry();
  }

  /** The field calls this with each new text or parse result. One that doesn't parse passes only its text. */
  report(content: Analysis | string, change: Change, caret: number): void {
    const { flow } = this;
    const text = typeof content === 'string' ? content : content.text;
    const isNewText = text !== this.text;
    if (typeof content === 'string' && !isNewText) return;
    this.text = text;
    if (isNewText && change !== 'quiet') this.cancelSubmit();
    if (change === 'typed' || change === 'action') this.isSettled = !this.hasFocus;
    if (flow) {
      const analysis = typeof content === 'string' ? flow.analyze(text) : content;
      flow.report(analysis, change, caret, () => this.notify(change));
    } else {
      if (change === 'assigned') this.backlog.known = text;
      this.notify(change);
    }
    // A quiet change counts too. A framework that didn't hear of it would put the old text back.
    if (isNewText && change !== 'assigned') this.adapter.onUserEdit?.();
  }

  describe(words: string): void {
    this.description = { words, fault: this.flow?.analysis.query.diagnostics[0]?.message ?? '' };
    this.notify();
  }

  /** A field with no list asks this on Enter. With `plainWords`, a sentence waits for the list to read it. */
  holdsSubmit(): boolean {
    const { plainWords, readOnly } = this.options;
    const mayBeSentence = (): boolean => this.flow?.isSentence() ?? this.text.trim() !== '';
    if (!this.isListComing || !plainWords || readOnly || !mayBeSentence()) return false;
    this.submitTimer ??= setTimeout(() => this.stopAwaitingList(), LONGEST_WAIT);
    return true;
  }

  /** For when the list has loaded, or failed to. An Enter that waited for it goes ahead. */
  stopAwaitingList(): void {
    const wasWaiting = this.submitTimer !== undefined;
    this.isListComing = false;
    this.cancelSubmit();
    if (wasWaiting) this.field?.submit();
  }

  /** Submits the text as it stands. */
  submit(): void {
    const { form, flow, adapter } = this;
    this.submissions++;
    this.settle();
    if (!flow) this.backlog.submitted.push(this.text);
    else if (form && adapter.commit) adapter.commit(() => flow.submit());
    else flow.submit();
    if (form?.isConnected) submitForm(form);
  }

  setText(text: string, cause: Cause): void {
    this.field?.setText(lineOf(text), cause);
  }

  clear(): void {
    this.setText('', 'action');
  }

  /** Makes the edit of a fix, as one undo step. */
  applyFix({ from, to, insert }: Fix, click: { detail: number }): void {
    // The button is about to go, and a keyboard's focus with it. After a tap, focus would only cover the results.
    if (click.detail === 0) this.focus();
    this.setText(this.text.slice(0, from) + insert + this.text.slice(to), 'action');
    this.settle();
  }

  focus(): void {
    if (!this.options.disabled) this.field?.focus();
  }

  blur(): void {
    this.field?.blur();
  }

  select(): void {
    this.field?.select();
    this.focus();
  }

  /** A press on the box beside the text focuses the bar, as one on an input's padding does. */
  pressBox(event: Pick<MouseEvent, 'target' | 'currentTarget' | 'preventDefault'>): void {
    const target = event.target as Element;
    // React also reports a press in a menu that a slot has put elsewhere on the page.
    const isInBox = (event.currentTarget as Element).contains(target);
    if (!isInBox || target.closest(TAKES_PRESS) || this.options.disabled) return;
    event.preventDefault();
    this.focus();
    if (!target.closest('button')) this.field?.selectEnd();
  }

  /** The form of the bar's own input. A custom element has none, since it is a form control itself. */
  private get form(): HTMLFormElement | undefined {
    return this.root?.querySelector<HTMLInputElement>('.qb-proxy, .qb-input')?.form ?? undefined;
  }

  private notify(change?: Change): void {
    const { flow, field, faults, isSettled } = this;
    if (flow) this.faults = flow.faults(faults, isSettled, field?.diagnostics?.() ?? []);
    for (const listener of this.listeners) listener(change);
  }

  private cancelSubmit(): void {
    clearTimeout(this.submitTimer);
    this.submitTimer = undefined;
  }

  private settle(): void {
    this.isSettled = true;
    this.notify();
  }

  private applyValue(): void {
    const value = this.pendingValue;
    // Text that changes under an input method ends the composition, and what was being composed is lost.
    if (value === undefined || this.isComposing) return;
    this.pendingValue = undefined;
    this.echoes.forget();
    this.setText(value, 'assigned');
  }

  private onFocusMove(event: FocusEvent): void {
    const hasFocus = event.type === 'focusin' || this.root?.contains(event.relatedTarget as Node) === true;
    if (hasFocus === this.hasFocus) return;
    this.hasFocus = hasFocus;
    this.cancelSettling?.();
    this.notify();
    if (!hasFocus) {
      this.flow?.flush();
      // A fault takes room, and would move whatever is being clicked away from under the pointer.
      if (!this.isSettled) this.cancelSettling = afterPress(event.target as Element, () => this.settle());
    }
    this.adapter.onFocusChange?.(event);
  }

  private onShortcut(event: KeyboardEvent, root: HTMLElement): void {
    const { shortcut, disabled } = this.options;
    if (!shortcut || disabled || !isPressed(shortcut, event, root)) return;
    event.preventDefault();
    this.select();
  }

  private onReset({ target, defaultPrevented }: Event): void {
    const { value, defaultValue } = this.options;
    if (defaultPrevented || target !== this.form) return;
    // React resets a form after each action, and a controlled input keeps its text then.
    if (value == null || defaultValue != null) this.setText(defaultValue ?? this.firstText, 'action');
  }

  /** Browsers pass a label's click only to form controls, which an editor isn't. */
  private onLabelClick({ target, defaultPrevented }: MouseEvent): void {
    const { id } = this.options;
    if (id && !defaultPrevented && (target as Element).closest?.('label')?.htmlFor === id) this.focus();
  }
}

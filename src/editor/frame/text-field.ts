import type { Diagnostic } from '../../query/types.js';
import type { Cause } from '../commands.js';
import { holdsFocus } from './host-page.js';

export interface TextSelection {
  anchor: number;
  head: number;
}

/** What a field carries on from the one that it replaces. */
export interface Handover {
  selection: TextSelection | undefined;
  hasFocus: boolean;
  /** An editor's state as JSON, with its undo history. */
  saved?: { doc: string };
}

/** What holds a bar's text: the editor, or the input that stands in until that has loaded. */
export interface TextField {
  focus(): void;
  blur(): void;
  select(): void;
  /** Puts the caret where a further term would be typed. */
  selectEnd(): void;
  setText(text: string, cause: Cause): void;
  /** Does what Enter does. */
  submit(): void;
  isComposing(): boolean;
  handover(): Handover;
  /** What it has found wrong that the parser can't know. */
  diagnostics?(): readonly Diagnostic[];
  /** Whether the text isn't worth running yet, as a sentence whose words find nothing isn't. */
  holdsSearch?(): boolean;
}

/** What an input tells its controller. */
interface InputListener {
  report(text: string, change: Cause | 'typed', caret: number): void;
  refresh(): void;
  holdsSubmit(): boolean;
  submit(): void;
}

/** Whether a key belongs to an input method. Safari reports the confirming Enter only by its code. */
export function isComposingKey(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** An ordinary `<input>` as a bar's field. Its owner passes the input's events on. */
export class InputField implements TextField {
  private readonly input: HTMLInputElement;
  private readonly listener: InputListener;
  private composing = false;

  constructor(input: HTMLInputElement, listener: InputListener) {
    this.input = input;
    this.listener = listener;
  }

  focus(): void {
    this.input.focus();
  }

  blur(): void {
    this.input.blur();
  }

  select(): void {
    this.input.select();
  }

  selectEnd(): void {
    const end = this.input.value.length;
    this.input.setSelectionRange(end, end);
  }

  setText(text: string, cause: Cause): void {
    if (this.input.value !== text) this.input.value = text;
    this.report(cause);
  }

  submit(): void {
    if (!this.listener.holdsSubmit()) this.listener.submit();
  }

  isComposing(): boolean {
    return this.composing;
  }

  handover(): Handover {
    const { input } = this;
    const [start, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
    const selection =
      input.selectionDirection === 'backward' ? { anchor: end, head: start } : { anchor: start, head: end };
    const hasFocus = holdsFocus(input);
    return { hasFocus, selection: hasFocus ? selection : undefined };
  }

  report(change: Cause | 'typed'): void {
    const { value, selectionEnd } = this.input;
    this.listener.report(value, change, selectionEnd ?? value.length);
  }

  onInput(event: Event): void {
    this.report('typed');
    // A composition whose text was removed may never report its end.
    if (!(event as InputEvent).isComposing) this.setComposing(false);
  }

  onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || isComposingKey(event)) return;
    event.preventDefault();
    this.submit();
  }

  setComposing(isComposing: boolean): void {
    if (isComposing === this.composing) return;
    this.composing = isComposing;
    this.listener.refresh();
  }
}

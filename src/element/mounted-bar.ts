import { nameListeners } from '../assist/names/names.js';
import type { Change } from '../editor/analysis.js';
import type { Cause } from '../editor/commands.js';
import { completionInputs } from '../editor/frame/completion-inputs.js';
import { optionsIn } from '../editor/frame/editor-options.js';
import { isPressed } from '../editor/frame/host-page.js';
import { hostFor } from '../editor/frame/live-host.js';
import { loadCompletion, loadCompletionWithExtras, needsExtras } from '../editor/frame/load-completion.js';
import { QueryFlow, type FlowOptions } from '../editor/frame/query-flow.js';
import { whenIdle } from '../editor/frame/when-idle.js';
import { holdsFocus } from '../editor/host.js';
import { QueryField, type FieldConfig, type TextSelection } from '../editor/query-field.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import { settingsOf } from '../syntax/settings.js';
import { Frame, type BarState } from './frame.js';
import { fillSlots } from './slots.js';

/** What a mounted bar needs from its element. */
export interface BarOwner extends Required<Pick<FlowOptions, 'onQuery' | 'onSearch' | 'onSubmit'>> {
  element: HTMLElement;
  state(): BarState;
  /** Called with each new text, before any other callback hears of it. */
  onText(text: string, isUsers: boolean): void;
  /** Called after the user has changed the text. */
  onInput(): void;
  /** Called when the focus comes to the bar and its popups, or leaves them. */
  onFocusChange(event: FocusEvent): void;
}

/** The frame and the editor of an element, for as long as it is in a page. */
export class MountedBar {
  readonly flow: QueryFlow;
  readonly field: QueryField;
  /** The document or shadow root that the editor has put its styles in. */
  readonly tree: Node;
  private readonly frame = new Frame();
  private readonly owner: BarOwner;
  private readonly stops: (() => void)[] = [];
  private state: BarState;
  private hasFocus = false;
  private isDestroyed = false;

  constructor(owner: BarOwner, text: string, selection: TextSelection | undefined) {
    const { element, onQuery, onSearch, onSubmit } = owner;
    const flowOptions = (): FlowOptions => ({ ...this.state.options, onQuery, onSearch, onSubmit });
    this.owner = owner;
    this.state = owner.state();
    this.tree = element.getRootNode();
    this.flow = new QueryFlow(analyze(text, settingsOf(this.state.options)), {
      get current() {
        return flowOptions();
      },
    });
    // A copy made by `cloneNode` comes with dead markup.
    element.replaceChildren(this.frame.root);
    this.field = new QueryField({
      ...this.draw(),
      parent: this.frame.editor,
      text,
      selection,
      nonce: element.nonce || undefined,
      host: hostFor(
        () => this.state.options,
        () => this.flow.submit(),
      ),
      onRead: (...reading) => this.onRead(...reading),
    });
    this.listen();
    this.stops.push(whenIdle(() => void this.loadCompletion()));
    // The script that imports the element goes on to give it a schema and listeners.
    queueMicrotask(() => this.isDestroyed || this.flow.start());
  }

  /** The element that holds the text. */
  get editable(): HTMLElement | undefined {
    return this.frame.editor.querySelector<HTMLElement>('.cm-content') ?? undefined;
  }

  /** Takes up whatever has changed on the element. */
  update(): void {
    const { field, state: last } = this;
    const { options } = (this.state = this.owner.state());
    // A browser says nothing when it takes the focus from what is moved or disabled.
    if (this.hasFocus && !holdsFocus(this.frame.root))
      this.editable?.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
    field.configure(this.draw());
    if (completionInputs(options) !== completionInputs(last.options)) field.refreshCompletion();
    if (needsExtras(options) && !needsExtras(last.options)) void this.loadCompletion();
    if (options.resultCount !== last.options.resultCount) field.checkStatus();
  }

  setText(text: string, cause: Cause): void {
    this.field.setText(text, cause);
  }

  focus(): void {
    if (!this.state.disabled) this.field.focus();
  }

  select(): void {
    this.field.select();
    this.focus();
  }

  destroy(): void {
    this.isDestroyed = true;
    for (const stop of this.stops) stop();
    this.flow.stop();
    this.field.destroy();
    this.frame.destroy();
  }

  private draw(): FieldConfig {
    const { options, readOnly, disabled } = this.state;
    const attributes = this.frame.draw(this.state, this.flow.read(), this.hasFocus);
    return {
      options: optionsIn(options),
      mode: { wrap: options.wrap === true, readOnly, disabled },
      attributes,
    };
  }

  private redraw(): void {
    if (!this.isDestroyed) this.field.configure(this.draw());
  }

  private onRead(analysis: Analysis, change: Change, caret: number): void {
    const isNewText = analysis.text !== this.flow.read().text;
    // A quiet change counts too. A framework that didn't hear of it would put the old text back.
    const isUsers = isNewText && change !== 'assigned';
    if (isNewText) this.owner.onText(analysis.text, isUsers);
    this.flow.report(analysis, change, caret);
    this.redraw();
    if (isUsers) this.owner.onInput();
  }

  private listen(): void {
    const { root, box, clearButton } = this.frame;
    const { ownerDocument } = root;
    const onCrossing = (event: FocusEvent): void => {
      const hasFocus = event.type === 'focusin';
      if (hasFocus === this.hasFocus || (!hasFocus && root.contains(event.relatedTarget as Node | null)))
        return;
      this.hasFocus = hasFocus;
      // After a failed load, each focus tries again.
      if (hasFocus) void this.loadCompletion();
      // The focus can move in the middle of an update of the editor, which must not start another.
      queueMicrotask(() => {
        if (!hasFocus) this.flow.flush();
        this.redraw();
        this.owner.onFocusChange(event);
      });
    };
    const onShortcut = (event: KeyboardEvent): void => {
      const { options, disabled } = this.state;
      if (!options.shortcut || disabled || !isPressed(options.shortcut, event, root)) return;
      event.preventDefault();
      this.select();
    };
    root.addEventListener('focusin', onCrossing);
    root.addEventListener('focusout', onCrossing);
    // The element fires its own, with itself as their target.
    root.oninput = root.onchange = (event) => event.stopPropagation();
    clearButton.onclick = () => this.setText('', 'action');
    box.onmousedown = (event) => {
      const target = event.target as Element;
      if (target.closest('.qb-text') || this.state.disabled) return;
      event.preventDefault();
      this.focus();
      if (!target.closest('button')) this.field.selectEnd();
    };
    ownerDocument.addEventListener('keydown', onShortcut);
    // The description says an id by its name, once that has loaded.
    const onNames = (): void => void this.draw();
    nameListeners.add(onNames);
    this.stops.push(() => {
      ownerDocument.removeEventListener('keydown', onShortcut);
      nameListeners.delete(onNames);
    });
  }

  /** Without its list, the bar still works. */
  private async loadCompletion(): Promise<void> {
    const load = needsExtras(this.state.options) ? loadCompletionWithExtras : loadCompletion;
    const module = await load().catch(() => undefined);
    if (!module) return;
    this.field.addCompletion(module, () => ({
      ...this.state.options,
      autoFocus: this.owner.element.hasAttribute('autofocus'),
      onSlots: (slots) => fillSlots(slots, this.state.options),
    }));
  }
}

import { historyField } from '@codemirror/commands';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { DESCRIBE_AFTER, describeAnalysis } from '../assist/describe/describe.js';
import { readsAlike } from '../assist/next-settings.js';
import { analysisOf, changeIn, optionsOf, setOptions } from './analysis.js';
import { checkStatus } from './announcer.js';
import type { CompletionOptions, Missed } from './completion/options.js';
import type { BarController } from './frame/controller.js';
import { whenIdle } from './frame/host-page.js';
import { editorOptionsIn, type BarOptions } from './frame/options.js';
import type { Handover } from './frame/text-field.js';
import { beforeSubmit } from './host.js';
import { namesArrived, namesOf, storeOf } from './id-names.js';
import { queryEditor, textFieldOf } from './query-editor.js';

type CompletionModule = typeof import('./completion/index.js');

let completionModule: CompletionModule | undefined;

/** Spares every bar the wait for its list, in code that has imported that anyway. */
export function provideCompletion(module: CompletionModule): void {
  completionModule = module;
}

interface FieldSetup {
  controller: BarController;
  parent: HTMLElement;
  /** For the editable element. */
  attributes: Record<string, string>;
  /** Absent for a bar's first field, which obeys `autoFocus` instead. */
  handover: Handover | undefined;
  getCompletionOptions(): CompletionOptions;
}

function modeExtension({ wrap, readOnly, disabled }: BarOptions): Extension {
  return [
    wrap ? EditorView.lineWrapping : [],
    EditorState.readOnly.of(Boolean(readOnly || disabled)),
    EditorView.editable.of(!disabled),
  ];
}

/** Until the list has loaded, notes what it would have answered. */
function noteMissed(missed: Missed): Extension {
  return [
    EditorView.domEventObservers({
      keydown({ key }) {
        if (key === 'Escape') missed.last = 'escape';
        else if (key === 'ArrowDown') missed.last = 'down';
      },
      click: (event) => void (missed.last = event),
      blur: () => void (missed.last = undefined),
    }),
    EditorView.updateListener.of((update) => {
      if (changeIn(update) === 'typed') missed.last = 'typed';
    }),
    beforeSubmit.of(({ state }) => {
      const { text, query } = analysisOf(state);
      if (query.valid) missed.submitted.push(text);
      missed.last = 'submit';
      return false;
    }),
  ];
}

/** The editor of a component or an element. It follows their options, fetches its list and describes its query. */
export class QueryField {
  readonly view: EditorView;
  private readonly setup: FieldSetup;
  private readonly modeSlot = new Compartment();
  private readonly completionSlot = new Compartment();
  private readonly missed: Missed = { submitted: [] };
  private readonly stops: (() => void)[];
  private attributes: Record<string, string>;
  private applied: ReturnType<QueryField['inputs']>;
  private completion: CompletionModule | undefined;
  private describeTimer: ReturnType<typeof setTimeout> | undefined;
  /** Tells when the store has forgotten its names. */
  private generation: number;
  private isDestroyed = false;

  constructor(setup: FieldSetup) {
    const { controller, parent, attributes, handover } = setup;
    this.setup = setup;
    this.attributes = attributes;
    this.applied = this.inputs();
    const view = (this.view = new EditorView({ parent, state: this.firstState() }));
    const field = textFieldOf(view);
    this.generation = storeOf(view.state).generation;
    this.stops = [controller.attach(field), whenIdle(() => void this.loadCompletion())];
    if (handover) controller.report(analysisOf(view.state), 'quiet', 0);
    if (handover ? handover.hasFocus : controller.options.autoFocus) {
      view.focus();
      view.dispatch({ scrollIntoView: true });
    }
    this.describeSoon();
  }

  /** Applies whatever differs from before, in the options and in the editable element's attributes. */
  update(attributes: Record<string, string>): void {
    const { view, applied: last } = this;
    const bar = this.setup.controller.options;
    const options = editorOptionsIn(bar);
    this.attributes = attributes;
    const next = (this.applied = this.inputs());
    const effects = [
      ...(readsAlike(options, optionsOf(view.state), analysisOf(view.state)) ? [] : [setOptions.of(options)]),
      ...(next.mode === last.mode ? [] : [this.modeSlot.reconfigure(modeExtension(bar))]),
    ];
    if (effects.length > 0) view.dispatch({ effects });
    else if (next.attributes !== last.attributes) view.update([]);
    if (next.list !== last.list) this.completion?.refreshCompletion(view);
    if (next.resultCount !== last.resultCount) checkStatus(view);
  }

  destroy(): void {
    this.isDestroyed = true;
    for (const stop of this.stops) stop();
    clearTimeout(this.describeTimer);
    this.view.destroy();
  }

  /** What each part of the editor depends on, in a form that `===` can compare. */
  private inputs(): Record<'mode' | 'attributes' | 'list' | 'resultCount', unknown> {
    const { wrap, readOnly, disabled, resultCount } = this.setup.controller.options;
    const { history, plainWords, countResults, valueEditors, renderEmpty } =
      this.setup.getCompletionOptions();
    const historyKey = typeof history === 'object' ? (history.key ?? true) : history;
    const needsAdvice = Boolean(plainWords || countResults) && resultCount === 0;
    const editors = Object.keys(valueEditors ?? {});
    return {
      mode: JSON.stringify([!wrap, !readOnly, !disabled]),
      attributes: JSON.stringify(this.attributes),
      list: JSON.stringify([historyKey, !plainWords, !countResults, needsAdvice, editors, !renderEmpty]),
      resultCount,
    };
  }

  private firstState(): EditorState {
    const { controller, handover } = this.setup;
    const { text, options } = controller;
    const extensions = [
      this.completionSlot.of([beforeSubmit.of(() => controller.holdsSubmit()), noteMissed(this.missed)]),
      this.modeSlot.of(modeExtension(options)),
      EditorView.contentAttributes.of(() => this.attributes),
      options.nonce ? EditorView.cspNonce.of(options.nonce) : [],
      // Options that changed nothing for the last text come along with the next.
      EditorState.transactionExtender.of(({ docChanged }) =>
        docChanged ? { effects: setOptions.of(editorOptionsIn(controller.options)) } : null,
      ),
      // After a failed load, each focus tries again.
      EditorView.domEventObservers({ focus: () => void this.loadCompletion() }),
      EditorView.updateListener.of((update) => this.onUpdate(update)),
      queryEditor(
        () => controller.options,
        () => controller,
      ),
    ];
    if (handover?.saved?.doc === text)
      return EditorState.fromJSON(handover.saved, { extensions }, { history: historyField });
    const { anchor = text.length, head = anchor } = handover?.selection ?? {};
    const selection = { anchor: Math.min(anchor, text.length), head: Math.min(head, text.length) };
    return EditorState.create({ doc: text, selection, extensions });
  }

  private onUpdate(update: ViewUpdate): void {
    const hasNames = update.transactions.some(({ effects }) => effects.some((one) => one.is(namesArrived)));
    const { generation } = storeOf(update.state);
    // Another account's names must not stay on show for a moment.
    if (generation !== this.generation) this.describe();
    else if (hasNames || changeIn(update)) this.describeSoon();
    this.generation = generation;
  }

  private describeSoon(): void {
    clearTimeout(this.describeTimer);
    this.describeTimer = setTimeout(() => this.describe(), DESCRIBE_AFTER);
  }

  private describe(): void {
    const { controller } = this.setup;
    const { locale, messages } = controller.options;
    const { state } = this.view;
    controller.describe(describeAnalysis(analysisOf(state), locale, messages?.description, namesOf(state)));
  }

  /** Adds the list, which catches up with what was typed while it loaded. Without it, the bar still works. */
  private async loadCompletion(): Promise<void> {
    // Even a loaded module is awaited, since the focus can move in the middle of an update.
    const module = await (completionModule ?? import('./completion/index.js').catch(() => undefined));
    if (this.completion || this.isDestroyed) return;
    if (module) this.addCompletion(module);
    this.setup.controller.stopAwaitingList();
  }

  private addCompletion(module: CompletionModule): void {
    this.completion = completionModule = module;
    const extension = module.completion(this.setup.getCompletionOptions);
    this.view.dispatch({ effects: this.completionSlot.reconfigure(extension) });
    module.catchUp(this.view, this.missed);
  }
}

import { Compartment, EditorState, StateEffect, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { readsAlike } from '../assist/next-settings.js';
import type { Analysis } from '../syntax/analyze.js';
import { analysisOf, changeIn, optionsOf, setOptions, type Change, type EditorOptions } from './analysis.js';
import { checkStatus } from './announcer.js';
import { replaceText, type Cause } from './commands.js';
import type { CompletionOptions, Missed } from './completion/options.js';
import { beforeSubmit, type EditorHost } from './host.js';
import { queryEditor } from './query-editor.js';
import { startNewTerm } from './typing/new-term.js';

/** The list of suggestions, which is loaded apart from the editor. */
export type CompletionModule = typeof import('./completion/index.js');

export interface TextSelection {
  anchor: number;
  head: number;
}

export interface FieldMode {
  wrap: boolean;
  readOnly: boolean;
  disabled: boolean;
}

/** What may change during a field's life. */
export interface FieldConfig {
  options: EditorOptions;
  mode: FieldMode;
  /** For the editable element. */
  attributes: Record<string, string>;
}

export interface FieldSetup extends FieldConfig {
  parent: HTMLElement;
  text: string;
  selection: TextSelection | undefined;
  nonce: string | undefined;
  host: EditorHost;
  onRead(analysis: Analysis, change: Change, caret: number): void;
}

/** Up to this many characters, reading the whole text again is a small part of what a key costs. */
const LONG_TEXT = 300;

const loadChipButtons = async (): Promise<Extension> => (await import('./chip-buttons.js')).chipButtons;
const loadLongText = async (): Promise<Extension> => (await import('./long-text.js')).longText();

function modeExtension({ wrap, readOnly, disabled }: FieldMode): Extension {
  return [
    wrap ? EditorView.lineWrapping : [],
    EditorState.readOnly.of(readOnly || disabled),
    EditorView.editable.of(!disabled),
  ];
}

function differ(first: object, second: object): boolean {
  return first !== second && JSON.stringify(first) !== JSON.stringify(second);
}

/** The editor as a component sees it, with no CodeMirror types. */
export class QueryField {
  /** Only for extensions that load on demand. */
  readonly view: EditorView;
  private readonly modeSlot = new Compartment();
  private readonly completionSlot = new Compartment();
  private readonly missed: Missed = { submitted: [] };
  private isDestroyed = false;
  private readonly fetched = new Set<unknown>();
  private config: FieldConfig;
  private completion: CompletionModule | undefined;

  constructor(setup: FieldSetup) {
    const { parent, text, options, mode, attributes, nonce } = setup;
    const { anchor = text.length, head = anchor } = setup.selection ?? {};
    this.config = { options, mode, attributes };
    this.view = new EditorView({
      parent,
      doc: text,
      selection: { anchor: Math.min(anchor, text.length), head: Math.min(head, text.length) },
      extensions: [
        this.completionSlot.of(this.standIn()),
        queryEditor(options, setup.host),
        this.modeSlot.of(modeExtension(mode)),
        EditorView.contentAttributes.of(() => this.config.attributes),
        nonce === undefined ? [] : EditorView.cspNonce.of(nonce),
        // Options that changed nothing for the last text come along with the next.
        EditorState.transactionExtender.of(({ docChanged }) =>
          docChanged ? { effects: setOptions.of(this.config.options) } : null,
        ),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.fetchParts();
          const change = changeIn(update);
          // A listener before this one may have made a later change, which has been reported already.
          if (change && analysisOf(update.state) === analysisOf(update.view.state))
            setup.onRead(analysisOf(update.state), change, update.state.selection.main.head);
        }),
      ],
    });
    this.fetchParts();
  }

  /** Fetches, once each, the parts that the options and the text have come to need. The field works without them. */
  private fetchParts(): void {
    const needed = [
      this.config.options.chips && loadChipButtons,
      this.view.state.doc.length > LONG_TEXT && loadLongText,
    ];
    for (const load of needed) {
      if (!load || this.fetched.has(load)) continue;
      this.fetched.add(load);
      load().then(
        (part) => this.isDestroyed || this.view.dispatch({ effects: StateEffect.appendConfig.of(part) }),
        () => undefined,
      );
    }
  }

  /** Until the list has loaded, notes what it would have answered. */
  private standIn(): Extension {
    const { missed } = this;
    return [
      EditorView.domEventObservers({
        keydown: ({ key }) =>
          void (key === 'Escape' ? (missed.last = 'escape') : key === 'ArrowDown' && (missed.last = 'down')),
        click: (event) => void (missed.last = event),
        blur: () => void (missed.last = undefined),
      }),
      EditorView.updateListener.of(
        (update) => void (changeIn(update) === 'typed' && (missed.last = 'typed')),
      ),
      beforeSubmit.of(({ state }) => {
        missed.submitted.push(state.doc.toString());
        missed.last = 'submit';
        return false;
      }),
    ];
  }

  /** Adds the list, which catches up with what was typed while it loaded. One with extras replaces one without. */
  addCompletion(module: CompletionModule, options: () => CompletionOptions): void {
    const last = this.completion;
    if (this.isDestroyed || (last && (last.hasExtras || !module.hasExtras))) return;
    this.completion = module;
    this.view.dispatch({ effects: this.completionSlot.reconfigure(module.completion(options)) });
    if (last) module.refreshCompletion(this.view);
    else module.catchUp(this.view, this.missed);
  }

  /** For when the list's options have changed. */
  refreshCompletion(): void {
    this.completion?.refreshCompletion(this.view);
  }

  /** For when the app's count of results has changed. */
  checkStatus(): void {
    checkStatus(this.view);
  }

  /** Applies whatever differs from before. */
  configure(config: FieldConfig): void {
    const { view, config: last } = this;
    const { options, mode, attributes } = (this.config = config);
    this.fetchParts();
    const applied = optionsOf(view.state);
    const isAlike = readsAlike(options, applied, analysisOf(view.state));
    const effects = [
      ...(isAlike ? [] : [setOptions.of(options)]),
      ...(differ(mode, last.mode) ? [this.modeSlot.reconfigure(modeExtension(mode))] : []),
    ];
    if (effects.length > 0) view.dispatch({ effects });
    else if (differ(attributes, last.attributes)) view.update([]);
  }

  setText(text: string, cause: Cause): void {
    replaceText(this.view, text, cause);
  }

  analysis(): Analysis {
    return analysisOf(this.view.state);
  }

  selection(): TextSelection {
    const { anchor, head } = this.view.state.selection.main;
    return { anchor, head };
  }

  select(selection: TextSelection = { anchor: 0, head: this.view.state.doc.length }): void {
    this.view.dispatch({ selection, scrollIntoView: true });
  }

  /** Puts the caret where a further term would be typed. */
  selectEnd(): void {
    const end = this.view.state.doc.length;
    this.select({ anchor: end, head: end });
    startNewTerm(this.view);
  }

  hasFocus(): boolean {
    return this.view.root.activeElement === this.view.contentDOM;
  }

  focus(): void {
    this.view.focus();
  }

  blur(): void {
    this.view.contentDOM.blur();
  }

  destroy(): void {
    this.isDestroyed = true;
    this.view.destroy();
  }
}

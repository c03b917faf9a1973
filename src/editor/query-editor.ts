import { historyField } from '@codemirror/commands';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { barMessages, type BarMessages } from '../assist/wording/messages.js';
import { analysisField, analysisOf, changeIn } from './analysis.js';
import { announcer, statusSource } from './announcer.js';
import { chipButtons } from './chip-buttons.js';
import { replaceText } from './commands.js';
import { completionOptionsOf } from './completion/options.js';
import { highlighting } from './decorations.js';
import { followingWindow } from './drawn-window.js';
import type { BarController } from './frame/controller.js';
import { editorOptionsIn, type BarOptions } from './frame/options.js';
import type { TextField } from './frame/text-field.js';
import { boxOf, editorHost, holdsFocus, holdsSearch, submit, type EditorHost } from './host.js';
import { idNames, nameDiagnosticsOf } from './id-names.js';
import { allowForNoLayout, earlyKeys, followCaret, inputLook } from './input-look.js';
import { pairedRow } from './paired-row.js';
import { typeOverClosers } from './typing/closers.js';
import { afterComposition, watchComposition } from './typing/composition.js';
import { enterName, singleLine, undoByTerm } from './typing/keys.js';
import { leadingEdge } from './typing/leading-edge.js';
import { newTerms, startNewTerm } from './typing/new-term.js';
import { closePairs } from './typing/pairs.js';
import { pasteAsValue } from './typing/paste.js';

/** Finds the controller of a view. One `searchBar()` may serve many views, each with its own. */
type ControllerOf = (view: EditorView) => BarController | undefined;

/** The editor reads a bar's latest options through this, so that new ones need no transaction. */
function hostFor(getOptions: () => BarOptions, controllerOf: ControllerOf): EditorHost {
  let merged: { given: unknown; messages: BarMessages } = { given: undefined, messages: barMessages };
  return {
    get messages() {
      const given = getOptions().messages?.bar;
      if (given !== merged.given) merged = { given, messages: { ...barMessages, ...given } };
      return merged.messages;
    },
    get descriptionMessages() {
      return getOptions().messages?.description;
    },
    get resultCount() {
      return getOptions().resultCount;
    },
    get autoClose() {
      return getOptions().autoClose !== false;
    },
    onSubmit: (view) => controllerOf(view)?.submit(),
  };
}

function reportTo(controllerOf: ControllerOf): Extension {
  return [
    EditorView.updateListener.of((update) => {
      const { state, view } = update;
      const change = changeIn(update);
      const controller = controllerOf(view);
      // A listener before this one may have made a later change, which has been reported already.
      if (!controller || analysisOf(state) !== analysisOf(view.state)) return;
      if (change) controller.report(analysisOf(state), change, state.selection.main.head);
      else if (update.transactions.length > 0 || update.focusChanged) controller.refresh();
    }),
    afterComposition.of((view) => controllerOf(view)?.refresh()),
    statusSource.of((view) => {
      const controller = controllerOf(view);
      const faults = controller?.isSettled ? controller.faults : [];
      return faults.map(({ term, message }) => `${term} ${message}`.trim());
    }),
  ];
}

/** What every bar's editor has. */
export function queryEditor(getOptions: () => BarOptions, controllerOf: ControllerOf): Extension {
  return [
    allowForNoLayout(),
    editorHost.of(hostFor(getOptions, controllerOf)),
    // An app without React may give its locale to `searchCompletion`.
    analysisField((state) => ({
      locale: completionOptionsOf(state).locale,
      ...editorOptionsIn(getOptions()),
    })),
    // Transaction filters run last to first. A paste is fitted while it still has its line breaks.
    singleLine(submit),
    leadingEdge(),
    typeOverClosers(),
    pasteAsValue(),
    closePairs(),
    newTerms(),
    undoByTerm(),
    earlyKeys(),
    enterName(),
    watchComposition(),
    // Before the marks, so that a name is drawn inside its chip.
    idNames(),
    highlighting(),
    followingWindow(),
    chipButtons,
    pairedRow(),
    followCaret(),
    announcer(),
    inputLook(),
    reportTo(controllerOf),
  ];
}

/** An editor as its controller drives it. */
export function textFieldOf(view: EditorView): TextField {
  const selectFrom = (anchor: number): void =>
    view.dispatch({ selection: { anchor, head: view.state.doc.length }, scrollIntoView: true });
  return {
    focus() {
      view.focus();
      // An input's `focus()` scrolls the page, and CodeMirror's doesn't. jsdom lacks the method.
      boxOf(view).scrollIntoView?.({ block: 'nearest', inline: 'nearest' });
    },
    blur: () => view.contentDOM.blur(),
    select: () => selectFrom(0),
    selectEnd() {
      selectFrom(view.state.doc.length);
      startNewTerm(view);
    },
    setText: (text, cause) => replaceText(view, text, cause),
    submit: () => submit(view),
    isComposing: () => view.compositionStarted && holdsFocus(view.contentDOM),
    diagnostics: () => nameDiagnosticsOf(view),
    holdsSearch: () => view.state.facet(holdsSearch).some((holds) => holds(view)),
    handover() {
      const { anchor, head } = view.state.selection.main;
      const saved = view.state.toJSON({ history: historyField });
      return { selection: { anchor, head }, hasFocus: holdsFocus(view.contentDOM), saved };
    },
  };
}

/** An editor as a test drives it. */
export interface DrivenEditor {
  text(): string;
  selectAll(): void;
  /** Replaces the selection, as typing does. */
  type(text: string): void;
  isReadOnly: boolean;
}

/** The editor whose editable element this is. */
export function editorAt(element: HTMLElement): DrivenEditor | undefined {
  const view = element.classList.contains('cm-content') ? EditorView.findFromDOM(element) : null;
  if (!view) return undefined;
  return {
    text: () => view.state.doc.toString(),
    selectAll: () => view.dispatch({ selection: { anchor: 0, head: view.state.doc.length } }),
    type: (text) => view.dispatch(view.state.replaceSelection(text), { userEvent: 'input.type' }),
    isReadOnly: view.state.readOnly,
  };
}

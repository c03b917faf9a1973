// The bar's `ValueStore`, and the names of ids: shown in place of an id, and replaced by the id where one is typed.

import { isolateHistory } from '@codemirror/commands';
import {
  Prec,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type Transaction,
} from '@codemirror/state';
import { Decoration, ViewPlugin, WidgetType, type EditorView, type ViewUpdate } from '@codemirror/view';
import { namedValues, type NamedValue, type Names } from '../assist/values/names.js';
import { mountStore, ValueStore } from '../assist/values/store.js';
import {
  idEdit,
  misspeltNames,
  nameDiagnostic,
  typedNames,
  type TypedName,
} from '../assist/values/typed-names.js';
import type { Diagnostic } from '../query/types.js';
import { analysisOf, optionsOf } from './analysis.js';
import { cause, causeOf } from './commands.js';
import { decoratedSpan, drawnSpanOf } from './decorations.js';
import { element } from './element.js';
import { beforeSubmit, holdsSearch, hostOf, submit } from './host.js';
import { endComposition } from './typing/composition.js';

/** Tells whatever shows names or loaded values that the store has more of them, or has forgotten them. */
export const namesArrived = /* @__PURE__ */ StateEffect.define();

/** Enter resolves at most this many names that follow one another in a list. Any others are resolved after it. */
const MOST_ROUNDS = 100;

/** Whether a transaction writes ids in place of typed names. The user may be typing on elsewhere. */
export function isResolving(transaction: Transaction): boolean {
  return transaction.isUserEvent('input.resolve');
}

function configured(store: ValueStore, state: EditorState): ValueStore {
  store.configure(analysisOf(state).settings);
  return store;
}

// It is configured along with the state, so that nothing reads one account's answers under another's schema.
const storeField = /* @__PURE__ */ StateField.define<ValueStore>({
  create: (state) => configured(new ValueStore(), state),
  update: (store, { state }) => configured(store, state),
});

/** All that this editor has loaded. It lives and ends with the editor. */
export function storeOf(state: EditorState): ValueStore {
  return state.field(storeField);
}

/** The names of ids that this editor has loaded. */
export function namesOf(state: EditorState): Names {
  return storeOf(state).names;
}

/** Whether an update can change the names or their faults. One that only redraws the list, as after each key, can't. */
function affectsNames({ state, startState, transactions, focusChanged }: ViewUpdate): boolean {
  return (
    focusChanged ||
    analysisOf(state) !== analysisOf(startState) ||
    transactions.some(
      ({ selection, reconfigured, effects }) =>
        selection || reconfigured || effects.some((effect) => effect.is(namesArrived)),
    )
  );
}

class NameWidget extends WidgetType {
  readonly name: string;

  constructor(name: string) {
    super();
    this.name = name;
  }

  override eq({ name }: NameWidget): boolean {
    return name === this.name;
  }

  toDOM(): HTMLElement {
    return element('bdi', { class: 'qb-value qb-name' }, this.name);
  }

  /** A click on it places the caret and opens the list, as on any value. */
  override ignoreEvent(): boolean {
    return false;
  }
}

/** A widget can't be edited, so it gives way to its id as soon as a key takes the caret there. */
class IdNames {
  decorations = Decoration.none;
  private readonly store: ValueStore;
  /** The store's, when the names were drawn. Those that it has forgotten go even in a composition. */
  private generation = 0;
  private isStale = false;
  private readonly stops: (() => void)[];
  /** Where keys last put the caret. A pick or a click puts it by a name too, and leaves the name on show. */
  keyedAt: number | undefined;

  constructor(view: EditorView) {
    const store = (this.store = storeOf(view.state));
    this.stops = [
      store.subscribe(() => view.dispatch({ effects: namesArrived.of(null) })),
      mountStore(store),
      () => store.release(this),
    ];
    this.draw(view);
  }

  update(update: ViewUpdate): void {
    const { view, state, startState, transactions, focusChanged, changes, viewportChanged } = update;
    for (const transaction of transactions) {
      const { docChanged, newSelection, selection } = transaction;
      const why = docChanged && causeOf(transaction);
      if (why === 'typed' || why === 'action') this.store.noteEdit();
      const isMove =
        selection && transaction.isUserEvent('select') && !transaction.isUserEvent('select.pointer');
      const { from, to } = newSelection.main;
      const selectsAll =
        to - from === transaction.newDoc.length && !newSelection.eq(transaction.startState.selection);
      // A parent that rewrites what is typed assigns on every key.
      const goesOn = why === 'assigned' && this.keyedAt !== undefined;
      const { keyedAt = -1 } = this;
      const typesElsewhere =
        isResolving(transaction) && keyedAt >= 0 && !transaction.changes.touchesRange(keyedAt);
      if (typesElsewhere) this.keyedAt = transaction.changes.mapPos(keyedAt);
      else if (why === 'typed' || goesOn || (!why && isMove && !selectsAll))
        this.keyedAt = newSelection.main.head;
      else if (why || selectsAll) this.keyedAt = undefined;
    }
    if (focusChanged && !view.hasFocus) this.keyedAt = undefined;
    const hasScrolled = viewportChanged || state.facet(decoratedSpan) !== startState.facet(decoratedSpan);
    this.isStale ||= hasScrolled || affectsNames(update);
    // A new element beside the text that is being composed would end the composition.
    if (view.composing && this.generation === this.store.generation)
      this.decorations = this.decorations.map(changes);
    else if (this.isStale) this.draw(view);
  }

  destroy(): void {
    for (const stop of this.stops) stop();
  }

  private draw(view: EditorView): void {
    const { state, hasFocus } = view;
    const analysis = analysisOf(state);
    const { anchor, head } = state.selection.main;
    const typingAt = state.readOnly ? undefined : this.keyedAt;
    this.store.show(this, { analysis, typingAt: typingAt === head ? head : undefined });
    this.generation = this.store.generation;
    this.isStale = false;
    const isEntered = ({ from, to }: NamedValue): boolean =>
      [typingAt ?? -1, head].every((at) => from <= at && at <= to) ||
      (hasFocus && [anchor, head].some((at) => from < at && at < to));
    const drawn = drawnSpanOf(view);
    const named = optionsOf(state).chips
      ? namedValues(analysis, this.store.names, drawn).filter((one) => !isEntered(one))
      : [];
    this.decorations = Decoration.set(
      named.map(({ from, to, name }) => Decoration.replace({ widget: new NameWidget(name) }).range(from, to)),
    );
  }
}

const plugin = /* @__PURE__ */ ViewPlugin.fromClass(IdNames, {
  decorations: ({ decorations }) => decorations,
});

/** Where the keyboard last put the caret, unless something else has changed the text since. */
export function keyedCaretOf(view: EditorView): number | undefined {
  return view.state.readOnly ? undefined : view.plugin(plugin)?.keyedAt;
}

/** Writes the id in place of a name that was typed for it, or underlines the name if that takes a choice. */
class NameResolver {
  decorations = Decoration.none;
  diagnostics: readonly Diagnostic[] = [];
  private readonly view: EditorView;
  private names: readonly TypedName[] = [];
  /** Enter was pressed while a name was being looked up. */
  private isSubmitting = false;
  /** Nothing has been typed since Enter, so a name at the caret is whole. */
  private isEntered = false;
  /** A text that is left alone, since an undo or the app has brought it back. */
  private declined: string | undefined;
  private isStale = false;
  private isDestroyed = false;

  constructor(view: EditorView) {
    this.view = view;
    this.lookUp();
  }

  update(update: ViewUpdate): void {
    const { view, transactions, changes } = update;
    this.isStale ||= affectsNames(update);
    for (const transaction of transactions.filter(({ docChanged }) => docChanged)) {
      const isUndo = transaction.isUserEvent('undo') || transaction.isUserEvent('redo');
      if (isUndo) this.declined = analysisOf(transaction.state).text;
      else if (causeOf(transaction) === 'typed') [this.declined, this.isEntered] = [undefined, false];
      if (!isResolving(transaction)) this.isSubmitting = false;
    }
    if (view.composing && !this.isSubmitting) {
      this.decorations = this.decorations.map(changes);
      [this.names, this.diagnostics, this.isStale] = [[], [], true];
    } else if (this.isStale) this.lookUp();
    // Nothing may be dispatched in the middle of an update.
    if (this.isSubmitting || this.names.some(({ isCertain }) => isCertain))
      queueMicrotask(() => this.proceed());
  }

  destroy(): void {
    this.isDestroyed = true;
    storeOf(this.view.state).release(this);
  }

  /** Resolves what it can, and says whether the submit has to wait for a loader. */
  holdsSubmit(): boolean {
    this.isSubmitting = this.isEntered = true;
    this.lookUp();
    // In `a:Bob Lee,Ann Ray` the second name is a value only once the first is an id.
    for (let round = 0; round < MOST_ROUNDS && this.resolve(); round++);
    this.isSubmitting = this.isWaiting();
    return this.isSubmitting;
  }

  /** A single word with a digit is most likely an id, and no search waits for the name of one. */
  isWaiting(): boolean {
    return this.names.some(({ status, text }) => status === 'loading' && !/^\S*\d\S*$/.test(text));
  }

  private proceed(): void {
    const { view } = this;
    if (this.isDestroyed) return;
    if (!this.isSubmitting) return void (analysisOf(view.state).text !== this.declined && this.resolve());
    if (!this.resolve() && !this.isWaiting()) submit(view);
  }

  private resolve(): boolean {
    const { view } = this;
    const analysis = analysisOf(view.state);
    const changes = this.names.flatMap((name) =>
      name.isCertain && name.options[0] ? idEdit(analysis, name, name.options[0]) : [],
    );
    if (changes.length === 0 || view.state.readOnly) return false;
    this.declined = analysis.text;
    const annotations = [cause.of('action'), isolateHistory.of('full')];
    endComposition(view);
    view.dispatch({ changes, annotations, userEvent: 'input.resolve' });
    return true;
  }

  private lookUp(): void {
    const { view } = this;
    const { state } = view;
    const [analysis, store, { head }] = [analysisOf(state), storeOf(state), state.selection.main];
    const inquiry = store.inquire();
    const isTyping = keyedCaretOf(view) === head && !this.isEntered;
    this.names = typedNames(analysis, inquiry, isTyping ? head : undefined);
    const misspelt = misspeltNames(analysis, inquiry, isTyping ? head : undefined);
    store.want(this, inquiry);
    this.isStale = false;
    this.diagnostics = this.names
      .filter(({ status }) => status !== 'loading')
      .map((name) => nameDiagnostic(analysis, name, hostOf(state).messages))
      .concat(misspelt)
      .sort((first, second) => first.from - second.from);
    this.decorations = Decoration.set(
      this.diagnostics.map(({ from, to, message }) =>
        Decoration.mark({ class: 'qb-warning', attributes: { title: message } }).range(from, to),
      ),
    );
  }
}

const resolver = /* @__PURE__ */ ViewPlugin.fromClass(NameResolver, {
  decorations: ({ decorations }) => decorations,
});

/** A warning, with fixes, for each name that stands where an id belongs, or that its record lacks. The parser can't know of these. */
export function nameDiagnosticsOf(view: EditorView): readonly Diagnostic[] {
  return view.plugin(resolver)?.diagnostics ?? [];
}

/** Gives the editor its store, shows names in place of ids in chips, and turns typed names into ids. */
export function idNames(): Extension {
  const holdsSubmit = (view: EditorView): boolean => view.plugin(resolver)?.holdsSubmit() ?? false;
  // A search for a name would find nothing for a moment.
  const awaitsName = (view: EditorView): boolean => view.plugin(resolver)?.isWaiting() ?? false;
  return [storeField, plugin, resolver, Prec.high(beforeSubmit.of(holdsSubmit)), holdsSearch.of(awaitsName)];
}

import { StateEffect, type Extension } from '@codemirror/state';
import { Decoration, ViewPlugin, WidgetType, type EditorView, type ViewUpdate } from '@codemirror/view';
import { NameWatcher } from '../assist/names/name-watcher.js';
import { namedValues, type NamedValue } from '../assist/names/names.js';
import { analysisOf, optionsOf } from './analysis.js';
import { causeOf } from './commands.js';
import { drawnSpanOf } from './decorations.js';
import { element } from './element.js';

/** Tells whatever shows names that more of them are known. */
export const namesArrived = /* @__PURE__ */ StateEffect.define();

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
  private readonly watcher: NameWatcher;
  /** Where keys last put the caret. A pick or a click puts it by a name too, and leaves the name on show. */
  keyedAt: number | undefined;

  constructor(view: EditorView) {
    this.watcher = new NameWatcher(() => view.dispatch({ effects: namesArrived.of(null) }));
    this.draw(view);
  }

  update({ view, transactions, focusChanged, changes, viewportChanged }: ViewUpdate): void {
    for (const transaction of transactions) {
      const { docChanged, newSelection, selection } = transaction;
      const why = docChanged && causeOf(transaction);
      const isMove =
        selection && transaction.isUserEvent('select') && !transaction.isUserEvent('select.pointer');
      const { from, to } = newSelection.main;
      const selectsAll =
        to - from === transaction.newDoc.length && !newSelection.eq(transaction.startState.selection);
      // A parent that rewrites what is typed assigns on every key.
      const goesOn = why === 'assigned' && this.keyedAt !== undefined;
      if (why === 'typed' || goesOn || (!why && isMove && !selectsAll)) this.keyedAt = newSelection.main.head;
      else if (why || selectsAll) this.keyedAt = undefined;
    }
    if (focusChanged && !view.hasFocus) this.keyedAt = undefined;
    // A new element beside the text that is being composed would end the composition.
    if (view.composing) this.decorations = this.decorations.map(changes);
    else if (transactions.length > 0 || focusChanged || viewportChanged) this.draw(view);
  }

  destroy(): void {
    this.watcher.stop();
  }

  private draw(view: EditorView): void {
    const { state, hasFocus } = view;
    const analysis = analysisOf(state);
    const { anchor, head } = state.selection.main;
    const typingAt = state.readOnly ? undefined : this.keyedAt;
    this.watcher.watch({ analysis, typingAt: typingAt === head ? head : undefined });
    const isEntered = ({ from, to }: NamedValue): boolean =>
      [typingAt ?? -1, head].every((at) => from <= at && at <= to) ||
      (hasFocus && [anchor, head].some((at) => from < at && at < to));
    const drawn = drawnSpanOf(view);
    const named = optionsOf(state).chips ? namedValues(analysis, drawn).filter((one) => !isEntered(one)) : [];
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

/** Loads the names of the text's ids, and in chips shows them in place of the ids. */
export function idNames(): Extension {
  return plugin;
}

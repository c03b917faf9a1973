import type { Extension } from '@codemirror/state';
import { EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import type { ParseOptions } from '../syntax/options.js';
import { optionsOf, readAgain } from './analysis.js';
import { FaultNote } from './fault-note.js';
import { BarController } from './frame/controller.js';
import type { BarOptions, EditorTranslation } from './frame/options.js';
import { QueryFlow } from './frame/query-flow.js';
import { beforeSubmit } from './host.js';
import { queryEditor, textFieldOf } from './query-editor.js';

/** What `searchBar` takes, besides the options of `parse`. */
export interface SearchBarOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** Draws each filter as a pill. */
  chips?: boolean;
  /** With `false`, quotes and brackets don't close themselves. */
  autoClose?: boolean;
  /** Replacements for the English diagnostics and, under `bar` and `description`, for the other words. */
  messages?: EditorTranslation;
  /** Called after each change of the text. */
  onChange?: (query: Query<S>) => void;
  /** Called with the query worth running: on a finished term, a pick, a pause, Enter and blur. */
  onSearch?: (query: Query<S>) => void;
  /** Called on Enter. */
  onSubmit?: (query: Query<S>) => void;
}

/** Runs a bar in an app's own view, whose element is the bar's box. */
class StandaloneBar {
  readonly controller: BarController;
  private readonly view: EditorView;
  private readonly note: FaultNote;
  private readonly stops: (() => void)[];

  constructor(view: EditorView, given: BarOptions) {
    const options = { ...given, ...optionsOf(view.state), defaultValue: view.state.doc.toString() };
    const controller = (this.controller = new BarController(() => options, QueryFlow));
    this.view = view;
    this.note = new FaultNote(controller);
    // The view is still being made, and a callback may well use it.
    const starting = setTimeout(() => controller.flow?.start());
    this.stops = [
      () => clearTimeout(starting),
      controller.attach(textFieldOf(view)),
      controller.subscribe((change) => {
        if (change && change !== 'quiet') clearTimeout(starting);
        this.draw();
      }),
      controller.connect(view.dom),
    ];
  }

  update({ state, startState }: ViewUpdate): void {
    if (state.readOnly !== startState.readOnly) this.draw();
  }

  destroy(): void {
    for (const stop of this.stops) stop();
    this.controller.flow?.stop();
    this.note.remove();
  }

  private draw(): void {
    const { scrollDOM, state } = this.view;
    this.note.draw(scrollDOM, !state.readOnly);
  }
}

/** Turns a CodeMirror editor into a one-line search field with highlighting, diagnostics and undo. */
export function searchBar<S extends Schema = Schema>(options: SearchBarOptions<S> = {}): Extension {
  const given = options as BarOptions;
  const bar = ViewPlugin.define((view) => new StandaloneBar(view, given));
  return [
    EditorView.editorAttributes.of({ class: 'qb qb-standalone' }),
    queryEditor(
      () => given,
      (view) => view.plugin(bar)?.controller,
    ),
    bar,
    // So that `queryOf` agrees with what `onSubmit` gets.
    beforeSubmit.of((view) => {
      readAgain(view);
      return false;
    }),
  ];
}

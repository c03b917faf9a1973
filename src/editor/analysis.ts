import { Facet, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { nextSettings, SAME_MOMENT } from '../assist/next-settings.js';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import type { ParseOptions } from '../syntax/options.js';
import { settingsOf, type Settings } from '../syntax/settings.js';
import { cause, causeOf, type Cause } from './commands.js';

/** How the editor reads and draws its text. */
export interface EditorOptions extends ParseOptions {
  /** Draws each filter as a pill. */
  chips?: boolean | undefined;
  classNames?: { chip?: string | undefined } | undefined;
}

/** Reads the text anew with other options. */
export const setOptions = /* @__PURE__ */ StateEffect.define<EditorOptions>();

const advanceClock = /* @__PURE__ */ StateEffect.define();

interface Reading {
  options: EditorOptions;
  analysis: Analysis;
}

/** Reads a text with the help of the last analysis. Without one, the whole text is read again, to the same result. */
export const editReader =
  /* @__PURE__ */ Facet.define<(text: string, settings: Settings, last?: Analysis) => Analysis>();

function read(state: EditorState, text: string, settings: Settings, last?: Analysis): Analysis {
  return state.facet(editReader)[0]?.(text, settings, last) ?? analyze(text, settings, { wantsMarks: true });
}

function firstReading(state: EditorState, options: EditorOptions): Reading {
  return { options, analysis: read(state, state.doc.toString(), settingsOf(options)) };
}

const reading = /* @__PURE__ */ StateField.define<Reading>({
  create: (state) => firstReading(state, {}),
  update(last, transaction) {
    const { options, analysis } = last;
    const given = transaction.effects.findLast((effect) => effect.is(setOptions))?.value as
      EditorOptions | undefined;
    const next = given ?? options;
    const isNow = transaction.docChanged || transaction.effects.some((effect) => effect.is(advanceClock));
    if (!isNow && !given) return last;
    const settings = isNow ? settingsOf(next) : nextSettings(next, options, analysis.settings);
    return {
      options: next,
      analysis: read(transaction.startState, transaction.newDoc.toString(), settings, analysis),
    };
  },
});

/** Keeps one analysis of the text, made anew on each edit. */
export function analysisField(options: EditorOptions): Extension {
  const onFocus = (_event: Event, view: EditorView): void => {
    if (Date.now() - analysisOf(view.state).settings.clock.now > SAME_MOMENT)
      queueMicrotask(() => readAgain(view));
  };
  return [
    reading.init((state) => firstReading(state, options)),
    EditorView.domEventObservers({ focus: onFocus }),
  ];
}

/** Reads the text at the present time, so that `date:today` typed yesterday means today. */
export function readAgain(view: EditorView): void {
  if (optionsOf(view.state).now === undefined)
    view.dispatch({ effects: advanceClock.of(null), annotations: cause.of('quiet') });
}

/** Why the analysis changed. `reread` is the same text under other options. */
export type Change = Cause | 'typed' | 'reread';

export function changeIn({ transactions, state, startState }: ViewUpdate): Change | undefined {
  if (analysisOf(state) === analysisOf(startState)) return undefined;
  const edit = transactions.findLast(({ docChanged }) => docChanged);
  return edit ? causeOf(edit) : (transactions.at(-1)?.annotation(cause) ?? 'reread');
}

export function analysisOf(state: EditorState): Analysis {
  return state.field(reading).analysis;
}

export function optionsOf(state: EditorState): EditorOptions {
  return state.field(reading).options;
}

/** What the text of an editor with `searchBar()` means. */
export function queryOf<S extends Schema = Schema>(state: EditorState): Query<S> {
  return analysisOf(state).query as Query<S>;
}

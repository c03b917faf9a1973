import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { nextSettings, SAME_MOMENT } from '../assist/next-settings.js';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';
import { analyze, type Analysis } from '../syntax/analyze.js';
import type { ParseOptions } from '../syntax/options.js';
import { settingsOf } from '../syntax/settings.js';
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

interface ParseResult {
  options: EditorOptions;
  analysis: Analysis;
}

function firstResult(state: EditorState, options: EditorOptions): ParseResult {
  return { options, analysis: analyze(state.doc.toString(), settingsOf(options), { wantsMarks: true }) };
}

const parseResult = /* @__PURE__ */ StateField.define<ParseResult>({
  create: (state) => firstResult(state, {}),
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
      analysis: analyze(transaction.newDoc.toString(), settings, { wantsMarks: true, last: analysis }),
    };
  },
});

/** Keeps one analysis of the text, made anew on each edit. */
export function analysisField(firstOptions: (state: EditorState) => EditorOptions): Extension {
  const onFocus = (_event: Event, view: EditorView): void => {
    if (Date.now() - analysisOf(view.state).settings.clock.now > SAME_MOMENT)
      queueMicrotask(() => readAgain(view));
  };
  return [
    parseResult.init((state) => firstResult(state, firstOptions(state))),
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
  return state.field(parseResult).analysis;
}

export function optionsOf(state: EditorState): EditorOptions {
  return state.field(parseResult).options;
}

/** What the text of an editor with `searchBar()` means. */
export function queryOf<S extends Schema = Schema>(state: EditorState): Query<S> {
  return analysisOf(state).query as Query<S>;
}

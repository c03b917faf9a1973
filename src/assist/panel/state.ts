// The panel's state. It lasts through the panel's own edits, and is read afresh after anyone else's.

import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Settings } from '../../syntax/settings.js';
import { variablesKey } from '../choices/variables.js';
import type { EditorContext } from '../value-editors/context.js';
import { controlOf, fieldOf } from '../value-editors/operations.js';
import { isWords, wordsOf } from './edit-form.js';
import { itemsOf, newRow, readForm, type FormGroup, type FormItem } from './form.js';
import { textOf, writeForm } from './write-form.js';

/** Rows stand ready until there are this many, so that an empty panel is a form to fill in. */
const READY_ROWS = 4;

export interface PanelState {
  form: FormGroup;
  /** What is in the two fields for words, spaces and all. */
  words: readonly string[];
  /** The text that the parent last gave, and then those that it has been sent since. The last is the form's. */
  texts: readonly string[];
  /** Tells one set of `parse`'s options from another. */
  optionsKey: string;
  /** Relative dates are read again at each edit, and must come to the same. */
  clock: Settings['clock'];
}

function optionsKeyOf(settings: Settings): string {
  const { syntax, lexicon, scope, allow, limits, clock, decimalMark, wholeWords, defaultOperator } = settings;
  const keys = scope?.targets.map((target) => [target.name, fieldOf(target)?.kind]);
  const dates = [clock.timeZone, clock.dateOrder];
  const options = [
    syntax,
    lexicon.unknownKeysAreFilters,
    allow,
    limits,
    decimalMark,
    wholeWords,
    defaultOperator,
  ];
  return JSON.stringify([keys, dates, options, variablesKey(settings)]);
}

function keysOf(items: readonly FormItem[]): string[] {
  return items.flatMap((item) =>
    item.type === 'row' && item.content.kind === 'filter' ? item.content.key : [],
  );
}

/** The schema's first keys that the form has no row for, as many as it has room for. */
function firstKeys(form: FormGroup, { scope }: Settings): string[] {
  const rows = itemsOf(form).filter((item) => item.type === 'row' && !isWords(item));
  const used = keysOf(rows);
  return (scope?.targets ?? [])
    .filter((one) => one.type === 'field' && !one.op && controlOf(one) !== 'none' && !used.includes(one.name))
    .slice(0, Math.max(0, READY_ROWS - rows.length))
    .map(({ name }) => name);
}

/** The state for a text, with an empty row for each of these keys that has none. */
export function stateOf(
  analysis: Analysis,
  keys: readonly string[] | undefined,
  context: EditorContext,
): PanelState {
  const { text, settings } = analysis;
  const form = readForm(analysis, context);
  const used = keysOf(form.items);
  const ready = (keys ?? firstKeys(form, settings))
    .filter((key) => !used.includes(key))
    .map((key) => ({
      ...newRow({ kind: 'filter', key, operation: 'match', values: [] }),
      id: `ready ${key}`,
    }));
  const words = [false, true].map((negated) =>
    wordsOf(form, negated)
      .map(({ content }) => content.typed)
      .join(' '),
  );
  return {
    form: { ...form, items: [...form.items, ...ready] },
    words,
    texts: [text],
    optionsKey: optionsKeyOf(settings),
    clock: settings.clock,
  };
}

/** The state once the parent has given this text, or undefined if the change is not the panel's own. */
export function afterEcho(state: PanelState, { text, settings }: Analysis): PanelState | undefined {
  const place = state.texts.indexOf(text);
  if (place < 0 || state.optionsKey !== optionsKeyOf(settings)) return undefined;
  return place === 0 ? state : { ...state, texts: state.texts.slice(place) };
}

/** The text of the form. The parent may not have passed it back yet. */
export function currentText({ texts }: PanelState): string {
  return texts.at(-1) ?? '';
}

function withText(state: PanelState, text: string): PanelState['texts'] {
  return text === currentText(state) ? state.texts : [...state.texts, text];
}

/** The state with an edited form. Throws a `QueryError` if that can't be written. */
export function withForm(state: PanelState, form: FormGroup, { settings, words }: EditorContext): PanelState {
  const text = writeForm(form, currentText(state), settings, words.cannotWrite);
  return { ...state, form, texts: withText(state, text) };
}

/** The state with an empty text. */
export function cleared(
  state: PanelState,
  keys: readonly string[] | undefined,
  context: EditorContext,
): PanelState {
  return { ...stateOf(analyze('', context.settings), keys, context), texts: withText(state, '') };
}

/** The text without what a row is part of: the rest of the query, for a loader. */
export function restOf({ form }: PanelState, rowId: string, settings: Settings): string {
  const items = form.items.filter((item) => !itemsOf(item).some(({ id }) => id === rowId));
  return textOf({ ...form, items }, settings) ?? '';
}

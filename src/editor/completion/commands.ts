import type { Command, EditorView } from '@codemirror/view';
import { chipAt } from '../../assist/caret/term-edges.js';
import { describeAnalysis } from '../../assist/describe/describe.js';
import { finishing, replaceValue, type Suggestion } from '../../assist/sources/suggestion.js';
import { analysisOf, optionsOf } from '../analysis.js';
import { complete } from '../commands.js';
import { hostOf, submit } from '../host.js';
import { namesOf, storeOf } from '../id-names.js';
import { finishValue } from '../typing/new-term.js';
import { completionOptionsOf, localeOf } from './options.js';
import { pastSearchesOf } from './past-searches.js';
import {
  activate,
  activeRow,
  completionOf,
  FIRST,
  isLoading,
  lastBeforeMore,
  refresh,
  show,
  upToDate,
  type Popup,
} from './state.js';
import { partComposed } from './ticks.js';

const TYPING: Popup = { type: 'list', explicit: false };
/** The list as a click or ↓ asks for it. */
export const EXPLICIT: Popup = { type: 'list', explicit: true };

/** Shows a popup, or with none closes what is open. */
export function open(view: EditorView, popup: Popup | undefined): boolean {
  if (popup ? view.state.readOnly : !completionOf(view.state).popup) return false;
  view.dispatch({ effects: show.of({ popup }) });
  return true;
}

export const closePopup: Command = (view) => open(view, undefined);

/** Opens the list, with its first row active unless `isQuiet`. */
export function openList(view: EditorView, isQuiet = false): boolean {
  if (view.state.readOnly) return false;
  // A list that is waiting for its rows goes on waiting for the same ones.
  const completion = upToDate(view);
  const popup = completion.popup?.type === 'list' && isLoading(completion) ? completion.popup : EXPLICIT;
  // After focus by Tab the caret may be out of view.
  view.dispatch({ effects: show.of({ popup, activeId: isQuiet ? undefined : FIRST }), scrollIntoView: true });
  return true;
}

/** Opens the menu of the chip at the caret, and gives it the focus. */
export const openChipMenu: Command = (view) => {
  const { state } = view;
  const isInChip = optionsOf(state).chips === true && chipAt(analysisOf(state), state.selection.main.head);
  return Boolean(isInChip) && open(view, { type: 'menu', focused: true });
};

/** Moves through the rows. Past either end is the text itself, where Enter submits. */
export function moveActive(step: number): Command {
  return (view) => {
    const completion = upToDate(view);
    const { rows } = completion;
    if (rows.length === 0) return false;
    const active = activeRow(completion);
    if (!active && step === 1) {
      view.dispatch({ effects: [activate.of(FIRST), refresh.of(null)] });
      return true;
    }
    const from = active ? rows.indexOf(active) : step > 0 ? -1 : rows.length;
    const last = lastBeforeMore(completion);
    // A held key waits at the last value for the next page.
    const index = last >= 0 && from <= last ? Math.min(from + step, last) : from + step;
    const next = Math.abs(step) === 1 ? index : Math.max(0, Math.min(rows.length - 1, index));
    view.dispatch({ effects: activate.of(rows[next]?.id) });
    return true;
  };
}

/** A row as it is for the present text. One that was drawn for an older text holds edits that no longer fit. */
function currentRow(view: EditorView, id: string): Suggestion | undefined {
  partComposed(view);
  const { rows, advice } = upToDate(view);
  return [...rows, ...advice].find((row) => row.id === id);
}

/** Ticks or unticks a value, and leaves the list as it is for the next. */
export function tick(view: EditorView, { id }: Suggestion): boolean {
  const box = currentRow(view, id)?.tick;
  if (!box) return false;
  const { popup, pages } = completionOf(view.state);
  complete(
    view,
    box.toggle(),
    show.of({ popup, pages, activeId: id, ticking: { origin: box.origin, lastId: id } }),
  );
  return true;
}

/** Ends a run of ticks with the caret after the filter. The row counts unless it was just dealt with. */
function finishTicking(view: EditorView, row: Suggestion): void {
  if (row.tick?.checked === false && row.id !== completionOf(view.state).ticking?.lastId) tick(view, row);
  const analysis = analysisOf(view.state);
  const { head } = view.state.selection.main;
  const { to } = chipAt(analysis, head) ?? { to: head };
  complete(view, finishing(analysis.text, { from: to, to }, ''), show.of({}), finishValue.of(null));
}

function retry(view: EditorView): void {
  storeOf(view.state).retry();
  view.dispatch({ effects: [activate.of(undefined), refresh.of(null)] });
}

/** Does what a row offers, if it is still on offer. */
export function pick(view: EditorView, { id }: Suggestion): void {
  const row = currentRow(view, id);
  if (!row) return;
  const { completion, action } = row;
  const noticed = completionOf(view.state).notice?.actions.find((_, index) => id === `notice ${index}`);
  if (noticed) noticed.run();
  else if (action === 'retry') retry(view);
  else if (action === 'save') pastSearchesOf(view)?.save();
  else if (action) open(view, action === 'menu' ? { type: action, focused: true } : { type: action });
  else if (row.tick && completionOf(view.state).ticking) finishTicking(view, row);
  else if (completion && row.continues) complete(view, completion, show.of({ popup: TYPING }));
  // A fix may mend the key of a value that is still being typed.
  else if (completion)
    complete(view, completion, show.of({}), ...(row.kind === 'fix' ? [] : [finishValue.of(null)]));
  if (row.kind === 'search') submit(view);
}

/** Makes a command that acts on the active row, if there is one. */
export function onActiveRow(act: (view: EditorView, row: Suggestion) => boolean): Command {
  return (view) => {
    const row = activeRow(completionOf(view.state));
    return row !== undefined && act(view, row);
  };
}

export const pickActive: Command = /* @__PURE__ */ onActiveRow((view, row) => {
  pick(view, row);
  return true;
});

/** With `tabCompletes`, takes the best key for what is typed. */
export const pickFirstKey: Command = (view) => {
  if (!completionOptionsOf(view.state).tabCompletes) return false;
  const { rows, caret } = upToDate(view);
  const key = rows.find(({ kind }) => kind === 'key');
  if (!key || !caret?.typed) return false;
  pick(view, key);
  return true;
};

/** Takes a past search off the list. */
export function forget(view: EditorView, { kind, completion, label }: Suggestion): boolean {
  if (kind !== 'search' || !completion) return false;
  pastSearchesOf(view)?.forget(completion.insert, label);
  view.dispatch({ effects: activate.of(undefined) });
  return true;
}

/** Writes the day picked in the calendar. */
export function pickDay(view: EditorView, day: string): void {
  const { caret } = upToDate(view);
  view.focus();
  if (caret?.kind === 'value')
    complete(view, replaceValue(analysisOf(view.state), caret, day), show.of({}), finishValue.of(null));
}

/** The query in plain words. */
export function describe({ state }: EditorView): string {
  return describeAnalysis(
    analysisOf(state),
    localeOf(state),
    hostOf(state).descriptionMessages,
    namesOf(state),
  );
}

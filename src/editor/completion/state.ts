import { StateEffect, StateField, type EditorState, type Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { caretAt, fieldPathOf, type Caret, type ValueCaret } from '../../assist/caret/caret.js';
import { partFromTick, type Tick } from '../../assist/caret/value-list.js';
import { NO_SEARCHES, type Searches } from '../../assist/history.js';
import { chipSource, SCHEMA_SOURCES } from '../../assist/sources/schema-sources.js';
import { searchSource } from '../../assist/sources/searches.js';
import { offerOf, type Note, type Occasion, type SuggestionSource } from '../../assist/sources/source.js';
import {
  applyEdit,
  type Completion,
  type Suggestion,
  type TickOrigin,
} from '../../assist/sources/suggestion.js';
import type { Inquiry } from '../../assist/values/store.js';
import { fold } from '../../schema/fold.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { analysisOf, optionsOf } from '../analysis.js';
import { causeOf, isComposed } from '../commands.js';
import { hostOf } from '../host.js';
import { isResolving, namesArrived, storeOf } from '../id-names.js';
import { isBeforeNeighbour } from '../typing/leading-edge.js';
import { rowId } from './listbox.js';
import { completionOptionsOf, localeOf, type Miss } from './options.js';
import { findsNothing, noResultsSource, readingSource, type Rewriting } from './rewrites.js';

/** What hangs under the bar. */
export type Popup =
  /** `explicit` when it was asked for with a click or ↓, and so offers more. */
  | { type: 'list'; explicit: boolean }
  /** The error of a submitted text, with its fixes. */
  | { type: 'fixes' }
  /** A chip's menu. Unless `focused`, typing goes on in the text. */
  | { type: 'menu'; focused: boolean }
  | { type: 'calendar' }
  | { type: 'name' };

/** Says what the bar has just done, and offers the way back. It lasts until the text changes. */
export interface Notice {
  message: string;
  isWarning?: boolean;
  actions: readonly { label: string; run(): void }[];
}

/** What the commands set. */
interface PopupState {
  popup?: Popup | undefined;
  activeId?: string | undefined;
  /** Enter was pressed on the first row before it had loaded. */
  picksFirst?: boolean;
  /** How many pages of a long list of values are wanted. */
  pages?: number | undefined;
  /** While values are being ticked: what the list was made from, and the row that was ticked last. */
  ticking?: { origin: TickOrigin; lastId: string } | undefined;
}

/** What the sources made of one text and caret. */
interface Offered {
  /** What they asked of the store. */
  readonly inquiry: Inquiry;
  readonly caret?: Caret | undefined;
  /** The same, while the app's own editor of that value stands in for the list. */
  readonly edited?: ValueCaret | undefined;
  /** The popup's rows and notes. */
  readonly rows: readonly Suggestion[];
  readonly notes: readonly Note[];
  /** What would find something, when the query finds nothing. It stands under the bar. */
  readonly advice: readonly Suggestion[];
  /** Whether that is the reason for the advice. Otherwise it is a reading of words that did find something. */
  readonly hasNoResults: boolean;
}

/** All that there is to know about completion. */
export interface CompletionState extends PopupState, Offered {
  readonly listId: string;
  /** Absent until the storage has been read. */
  readonly searches?: Searches | undefined;
  readonly notice?: Notice | undefined;
  /** The text has been submitted as it stands. */
  readonly isSubmitted?: boolean;
  /** The last tick, while an input method's word has run into its value. The rows are for the text once that is parted. */
  readonly composedAfter?: Tick | undefined;
  /** Keys have been typed since the rows were made. They stay on show, but nothing may act on them: see `upToDate`. */
  readonly isBehind: boolean;
}

/** All of the state that the sources don't make. */
type Chosen = Omit<CompletionState, keyof Offered | 'isBehind'>;

/** Stands for whichever row comes first, when ↓ is pressed before there are any. */
export const FIRST = 'first';

/** Opens a popup afresh, or with none closes it. */
export const show = /* @__PURE__ */ StateEffect.define<PopupState>();
/** Moves to a row by its id, or with none back to the text. */
export const activate = /* @__PURE__ */ StateEffect.define<string | undefined>();
/** Asks for the next page of the list's values. */
export const nextPage = /* @__PURE__ */ StateEffect.define();
/** Gives the list the recent and saved searches. */
export const setSearches = /* @__PURE__ */ StateEffect.define<Searches | undefined>();
/** Shows a notice, or with none takes it away. */
export const setNotice = /* @__PURE__ */ StateEffect.define<Notice | undefined>();
/** Notes that the text is being submitted as it stands. */
export const markSubmitted = /* @__PURE__ */ StateEffect.define();
/** Runs the sources again. */
export const refresh = /* @__PURE__ */ StateEffect.define();

const CLOSED = { popup: undefined, activeId: undefined, ticking: undefined, picksFirst: false, pages: 1 };

function occasionOf(popup: Popup | undefined): Occasion {
  if (popup?.type === 'list') return popup.explicit ? 'explicit' : 'typing';
  return popup?.type === 'fixes' ? 'submitted' : 'idle';
}

/** The text with the options that readings, counts and advice depend on. */
export function rewritingOf(state: EditorState, inquiry: Inquiry): Rewriting {
  const { plainWords, countResults } = completionOptionsOf(state);
  return {
    analysis: analysisOf(state),
    inquiry,
    options: optionsOf(state),
    locale: localeOf(state),
    plainWords: plainWords === true ? {} : plainWords || undefined,
    countResults,
    resultCount: hostOf(state).resultCount,
  };
}

/** An open list covers the notice, and so has it at its foot, where it moves no row that ↓ is about to reach. */
function noticeSource({ message, isWarning, actions }: Notice): SuggestionSource {
  return () => ({
    notes: isWarning ? [{ kind: 'warning', text: message }] : [],
    suggestions: actions.map(({ label }, index) => ({
      id: `notice ${index}`,
      kind: 'action',
      label,
      description: isWarning ? undefined : message,
      boost: -2,
    })),
  });
}

/** The sources that the options call for, in the order of their rows. */
function sourcesFor(state: EditorState, rewriting: Rewriting, completion: Chosen): SuggestionSource[] {
  const { popup, notice, searches = NO_SEARCHES, isSubmitted = false } = completion;
  if (state.readOnly) return [];
  return [
    ...SCHEMA_SOURCES,
    readingSource(rewriting, isSubmitted),
    noResultsSource(rewriting),
    ...(optionsOf(state).chips ? [chipSource] : []),
    ...(completionOptionsOf(state).history ? [searchSource(searches)] : []),
    ...(notice && popup?.type === 'list' ? [noticeSource(notice)] : []),
  ];
}

/** The row that ↓ starts at: in a list that was asked for on a value, that value's. */
function firstRow(
  rows: readonly Suggestion[],
  { text }: Analysis,
  isExplicit: boolean,
): Suggestion | undefined {
  const isCurrent = ({ kind, completion: edit }: Suggestion): boolean =>
    kind === 'value' &&
    !!edit &&
    edit.to > edit.from &&
    fold(edit.insert.trim()) === fold(text.slice(edit.from, edit.to));
  return (isExplicit && (rows.find(isCurrent) ?? rows.find(({ tick }) => tick?.checked))) || rows[0];
}

/** The caret, if the app has an editor for its value. */
function editedAt(caret: Caret | undefined, state: EditorState): ValueCaret | undefined {
  const { valueEditors } = completionOptionsOf(state);
  if (!valueEditors || caret?.kind !== 'value') return undefined;
  const { target } = caret.head;
  const hasEditor = Object.hasOwn(valueEditors, target.name) && valueEditors[target.name];
  // A key inside `user:{…}` is another field's, whatever its name.
  return hasEditor && fieldPathOf(analysisOf(state), target, caret.clause.from) === target.name
    ? caret
    : undefined;
}

/** The edit that parts a composed word from the ticked value. It has to wait, since it would end the composition. */
export function pendingEdit({ composedAfter }: Chosen, state: EditorState): Completion | undefined {
  return composedAfter && partFromTick(composedAfter, analysisOf(state).text);
}

/** The tick that what is typed in this state follows, if any. */
export function lastTick(
  { ticking, caret, composedAfter }: CompletionState,
  state: EditorState,
): Tick | undefined {
  if (!ticking || caret?.kind !== 'value') return composedAfter;
  return { analysis: analysisOf(state), caret, position: state.selection.main.head };
}

function withOffer(completion: Chosen, state: EditorState): CompletionState {
  const { popup, ticking, pages } = completion;
  const [typed, pending] = [analysisOf(state), pendingEdit(completion, state)];
  const analysis = pending
    ? analyze(applyEdit(typed.text, pending), typed.settings, { wantsMarks: true })
    : typed;
  const { messages } = hostOf(state);
  const { head, empty } = state.selection.main;
  const position = pending?.caret ?? head;
  const isList = popup?.type === 'list';
  const wantsCaret = empty && (isList || popup?.type === 'calendar');
  const caret = wantsCaret ? caretAt(analysis, position, isBeforeNeighbour(state)) : undefined;
  const edited = editedAt(caret, state);
  const inquiry = storeOf(state).inquire();
  const [rewriting, occasion] = [{ ...rewritingOf(state, inquiry), analysis }, occasionOf(popup)];
  const { suggestions, notes } = offerOf(sourcesFor(state, rewriting, completion), {
    ...{ analysis, messages, position, pages, inquiry },
    locale: localeOf(state),
    occasion,
    ticking: ticking?.origin,
    caret: isList && !edited ? caret : undefined,
  });

  const advice = suggestions.filter(({ isAdvice }) => isAdvice);
  const rows = edited ? [] : isList ? suggestions : suggestions.filter(({ isAdvice }) => !isAdvice);
  const activeId =
    completion.activeId === FIRST
      ? (firstRow(rows, analysis, occasion === 'explicit')?.id ?? FIRST)
      : completion.activeId;
  const hasNoResults = advice.length > 0 && findsNothing(rewriting, { occasion, position });
  return {
    ...completion,
    inquiry,
    caret,
    edited,
    rows,
    notes,
    advice,
    hasNoResults,
    activeId,
    isBehind: false,
  };
}

/** The popup that lives through a change of the text or the caret. */
function popupAfter(popup: Popup | undefined, transaction: Transaction): Popup | undefined {
  const why = transaction.docChanged ? causeOf(transaction) : 'moved';
  if (why === 'typed') return { type: 'list', explicit: false };
  // A parent that rewrites what is typed assigns on every key.
  return popup?.type === 'list' && (why !== 'action' || isResolving(transaction)) ? popup : undefined;
}

let lists = 0;

/** The popup and its rows. A key only marks them as behind, so that its frame draws nothing but the text. */
export const completionState = /* @__PURE__ */ StateField.define<CompletionState>({
  create: (state) => withOffer({ listId: `qb-list-${++lists}` }, state),

  update(last, transaction) {
    const { state, startState, docChanged, effects } = transaction;
    const hasMoved = docChanged || !state.selection.eq(startState.selection);
    let next = hasMoved ? { ...last, ...CLOSED, popup: popupAfter(last.popup, transaction) } : last;
    // The space that a click adds for the next term changes nothing.
    if (docChanged && causeOf(transaction) !== 'quiet')
      next = { ...next, notice: undefined, isSubmitted: false };
    if (docChanged)
      next = { ...next, composedAfter: isComposed(transaction) ? lastTick(last, startState) : undefined };
    const afterMove = next;
    let { activeId } = next;
    for (const effect of effects) {
      if (effect.is(activate)) activeId = effect.value;
      else if (effect.is(show)) ({ activeId } = next = { ...next, ...CLOSED, ...effect.value });
      else if (effect.is(nextPage)) next = { ...next, pages: (next.pages ?? 1) + 1 };
      else if (effect.is(setSearches)) next = { ...next, searches: effect.value };
      else if (effect.is(setNotice)) next = { ...next, notice: effect.value };
      else if (effect.is(markSubmitted)) next = { ...next, isSubmitted: true };
      else if (effect.is(refresh)) next = { ...next };
    }
    if (state.readOnly && next.popup) next = { ...next, ...CLOSED };

    // What the store has forgotten may be another account's, and goes at once.
    const canWait = next === afterMove && last.inquiry.generation === storeOf(state).generation;
    if (canWait && docChanged && causeOf(transaction) === 'typed') return { ...next, isBehind: true };
    if (canWait && !hasMoved && last.isBehind) return last;
    const hasNews =
      hasMoved ||
      transaction.reconfigured ||
      analysisOf(state) !== analysisOf(startState) ||
      effects.some((effect) => effect.is(namesArrived));
    if (hasNews || !canWait) return withOffer({ ...next, activeId }, state);
    return activeId === last.activeId ? last : { ...last, activeId };
  },

  provide: (field) =>
    EditorView.contentAttributes.from(field, (completion) => {
      const { listId, rows, edited } = completion;
      const isExpanded = rows.length > 0 || edited !== undefined;
      const active = activeRow(completion);
      return {
        role: 'combobox',
        'aria-autocomplete': 'list',
        'aria-haspopup': edited ? 'dialog' : 'listbox',
        'aria-expanded': String(isExpanded),
        ...(isExpanded && { 'aria-controls': listId }),
        ...(active && { 'aria-activedescendant': rowId(listId, active) }),
      };
    }),
});

/** The completion as it is drawn, which may be a few keys behind the text. */
export function completionOf(state: EditorState): CompletionState {
  return state.field(completionState);
}

/** The completion of this very text and caret. Whatever edits the text from a row or a caret starts here. */
export function upToDate(view: EditorView): CompletionState {
  if (completionOf(view.state).isBehind) view.dispatch({ effects: refresh.of(null) });
  return completionOf(view.state);
}

/** The row that the user has moved to. */
export function activeRow({ rows, activeId }: CompletionState): Suggestion | undefined {
  return activeId === undefined ? undefined : rows.find(({ id }) => id === activeId);
}

/** Whether more rows are on their way. */
export function isLoading({ inquiry }: CompletionState): boolean {
  return inquiry.isLoading();
}

/** The place of the last value, if more follow it that aren't drawn yet. Otherwise -1. */
export function lastBeforeMore({ rows, notes }: CompletionState): number {
  const after = notes.find(({ kind }) => kind === 'more')?.after;
  return after === undefined ? -1 : rows.findIndex(({ id }) => id === after);
}

/** What was typed, if there is nothing to pick for it and the app has something to draw for that. */
export function missOf(state: EditorState): Miss | undefined {
  const { renderEmpty } = completionOptionsOf(state);
  const completion = completionOf(state);
  const { caret, rows, notes } = completion;
  if (!renderEmpty || !caret || isLoading(completion) || notes.some(({ kind }) => kind === 'failed'))
    return undefined;
  if (rows.some(({ kind }) => kind !== 'action' && kind !== 'fix')) return undefined;
  const miss = { text: caret.typed, key: caret.kind === 'value' ? caret.head.target.name : undefined };
  return renderEmpty(miss) === undefined ? undefined : miss;
}

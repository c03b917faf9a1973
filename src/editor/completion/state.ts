import { StateEffect, StateField, type EditorState, type Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { caretAt } from '../../assist/caret/caret.js';
import type { Searches } from '../../assist/history.js';
import { SCHEMA_SOURCES } from '../../assist/sources/schema-sources.js';
import { offerOf, type Answer, type Occasion, type Question } from '../../assist/sources/source.js';
import type { Suggestion } from '../../assist/sources/suggestion.js';
import { analysisOf } from '../analysis.js';
import { causeOf } from '../commands.js';
import { hostOf } from '../host.js';
import { namesArrived } from '../id-names.js';
import { isBeforeNeighbour } from '../typing/leading-edge.js';
import { Inquiry, keeping, NO_ANSWERS, withAnswer } from './answers.js';
import { extrasOf } from './extras.js';
import { rowId } from './listbox.js';
import { completionOptionsOf } from './options.js';
import type { Choice, CompletionState, Popup } from './types.js';

/** Stands for whichever row comes first, when ↓ is pressed before there are any. */
export const FIRST = 'first';

/** Opens a popup afresh, or with none closes it. */
export const show = /* @__PURE__ */ StateEffect.define<Choice>();
export const activate = /* @__PURE__ */ StateEffect.define<string | undefined>();
/** Asks for the next page of the list's values. */
export const nextPage = /* @__PURE__ */ StateEffect.define();
export const answered = /* @__PURE__ */ StateEffect.define<{ question: Question; answer: Answer }>();
/** Drops cached answers, so that they are asked for again. */
export const forgetAnswers = /* @__PURE__ */ StateEffect.define<'failed' | 'unused'>();
export const setSearches = /* @__PURE__ */ StateEffect.define<Searches | undefined>();
/** Runs the sources again, after a change outside the editor. */
export const refresh = /* @__PURE__ */ StateEffect.define();

function occasionOf(popup: Popup | undefined): Occasion {
  if (popup?.type === 'list') return popup.explicit ? 'explicit' : 'typing';
  return popup?.type === 'fixes' ? 'submitted' : 'idle';
}

function withOffer(completion: CompletionState, state: EditorState): CompletionState {
  const { popup, searches, ticking } = completion;
  const analysis = analysisOf(state);
  const { messages } = hostOf(state);
  const { locale } = completionOptionsOf(state);
  const { head: position, empty } = state.selection.main;
  const occasion = occasionOf(popup);
  const wantsCaret = empty && (popup?.type === 'list' || popup?.type === 'calendar');
  const caret = wantsCaret ? caretAt(analysis, position, isBeforeNeighbour(state)) : undefined;
  const edited = completionOptionsOf(state).ownParts?.editedAt(caret, state);
  const sources = [...SCHEMA_SOURCES, ...(extrasOf(state)?.sources(state, searches) ?? [])];
  const inquiry = new Inquiry(completion.answers);
  const { suggestions, notes } = offerOf(state.readOnly ? [] : sources, {
    ...{ analysis, messages, locale, occasion, position, ticking: ticking?.origin, ask: inquiry.ask },
    caret: popup?.type === 'list' && !edited ? caret : undefined,
    pages: completion.pages,
  });

  const advice = suggestions.filter(({ isAdvice }) => isAdvice);
  const isList = popup?.type === 'list';
  const rows = edited ? [] : isList ? suggestions : suggestions.filter(({ isAdvice }) => !isAdvice);
  const { asked } = inquiry;
  // A failure is tried again the next time it is wanted.
  const answers = keeping(inquiry.answers, ({ status }, id) => status !== 'failed' || asked.has(id));
  const activeId = completion.activeId === FIRST ? (rows[0]?.id ?? FIRST) : completion.activeId;
  return { ...completion, caret, edited, rows, notes, advice, asked, answers, activeId };
}

/** The popup that lives through a change of the text or the caret. */
function popupAfter(popup: Popup | undefined, transaction: Transaction): Popup | undefined {
  const why = transaction.docChanged ? causeOf(transaction) : 'moved';
  if (why === 'typed') return { type: 'list', explicit: false };
  // A parent that rewrites what is typed assigns on every key.
  return popup?.type === 'list' && why !== 'action' ? popup : undefined;
}

let lists = 0;

export const completionState = /* @__PURE__ */ StateField.define<CompletionState>({
  create(state) {
    const listId = `qb-list-${++lists}`;
    const empty = { rows: [], notes: [], advice: [], asked: new Map() };
    return withOffer({ listId, answers: NO_ANSWERS, ...empty }, state);
  },

  update(last, transaction) {
    const { state, startState, docChanged, effects } = transaction;
    const afresh = { popup: undefined, activeId: undefined, ticking: undefined, picksFirst: false, pages: 1 };
    let next = last;
    if (docChanged || !state.selection.eq(startState.selection))
      next = { ...next, ...afresh, popup: popupAfter(next.popup, transaction) };
    let { activeId } = next;
    for (const effect of effects) {
      if (effect.is(activate)) activeId = effect.value;
      else if (effect.is(show)) ({ activeId } = next = { ...next, ...afresh, ...effect.value });
      else if (effect.is(nextPage)) next = { ...next, pages: (next.pages ?? 1) + 1 };
      else if (effect.is(setSearches)) next = { ...next, searches: effect.value };
      else if (effect.is(refresh) || effect.is(namesArrived)) next = { ...next };
      else if (effect.is(answered))
        next = {
          ...next,
          answers: withAnswer(next.answers, effect.value.question, effect.value.answer, last.asked),
        };
      else if (effect.is(forgetAnswers)) {
        const keeps = ({ status }: Answer, id: string): boolean =>
          effect.value === 'failed' ? status !== 'failed' : last.asked.has(id);
        next = { ...next, answers: keeping(next.answers, keeps) };
      }
    }
    if (state.readOnly && next.popup) next = { ...next, ...afresh };
    const isStale = next !== last || analysisOf(state) !== analysisOf(startState) || transaction.reconfigured;
    if (isStale) return withOffer({ ...next, activeId }, state);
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

export function completionOf(state: EditorState): CompletionState {
  return state.field(completionState);
}

/** The row that the user has moved to. */
export function activeRow({ rows, activeId }: CompletionState): Suggestion | undefined {
  return activeId === undefined ? undefined : rows.find(({ id }) => id === activeId);
}

/** Whether more rows are on their way. */
export function isLoading({ asked, answers }: CompletionState): boolean {
  return [...asked].some(([id, { isBackground }]) => !isBackground && !answers.has(id));
}

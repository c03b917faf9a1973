// What a popup can hold, and the small panels: a calendar, a prompt, and an app's own editor of a value.

import type { Command, EditorView } from '@codemirror/view';
import { todayIn } from '../../assist/choices/kinds.js';
import { analysisOf } from '../analysis.js';
import { complete } from '../commands.js';
import { element, setAttributes } from '../element.js';
import { isComposingKey } from '../frame/text-field.js';
import { holdsFocus, hostOf, rootOf } from '../host.js';
import { finishValue } from '../typing/new-term.js';
import { closePopup, pickDay } from './commands.js';
import { focusInside } from './floating.js';
import { completionOptionsOf, type Slot, type ValueEdit } from './options.js';
import { pastSearchesOf } from './past-searches.js';
import { completionOf, show, upToDate, type CompletionState } from './state.js';

/** The content of one kind of popup. */
export interface Panel {
  dom: HTMLElement;
  /** The most that it is wide, for a panel that takes its width from the bar. */
  width?: number;
  /** Draws the state. Gives the position in the text to line up with, and the places that a component fills. */
  update(completion: CompletionState): { position: number; slots?: readonly Slot[] };
  /** Called once it is on screen, and after each update. */
  shown?(completion: CompletionState): void;
  destroy?(): void;
}

export type PanelMaker = (view: EditorView) => Panel;

/** A popup that holds more than a list. */
function dialog(label: string, content: Node): HTMLElement {
  return element('div', { class: 'qb-popup', role: 'dialog', 'aria-label': label }, content);
}

/** The value at the caret, as a way to pick a day sees it. */
function dayAtCaret(view: EditorView): {
  from: number;
  value: string;
  today: string;
  onPick(day: string): void;
} {
  const { state } = view;
  const { from = 0, to = 0 } = completionOf(state).caret ?? {};
  const today = todayIn(analysisOf(state).settings.clock);
  return { from, value: state.sliceDoc(from, to), today, onPick: (day) => void (day && pickDay(view, day)) };
}

/** A place for the component's calendar. */
function calendarPanel(view: EditorView): Panel {
  const { from, ...day } = dayAtCaret(view);
  const slot = element('div', { class: 'qb-slot' });
  const slots = [{ type: 'calendar', id: 'calendar', element: slot, ...day }] as const;
  return {
    dom: dialog(hostOf(view.state).messages.calendar, slot),
    update: () => ({ position: from, slots }),
  };
}

interface Prompt {
  title: string;
  label: string;
  type: 'text' | 'date';
  value: string;
  action: string;
  position: number;
  onDone(value: string): void;
}

/** One input and its button. It is no `<form>`, since the bar may stand in one. */
function promptPanel({ title, label, type, value, action, position, onDone }: Prompt): Panel {
  const input = element('input', {
    type,
    value,
    'aria-label': label,
    placeholder: label,
    autocomplete: 'off',
  });
  const button = element('button', { type: 'button', class: 'qb-button' }, action);
  button.onclick = () => onDone(input.value.trim());
  input.onkeydown = (event) => {
    if (event.key !== 'Enter' || isComposingKey(event)) return;
    event.preventDefault();
    button.click();
  };
  const dom = dialog(title, element('div', { class: 'qb-prompt' }, input, button));
  return {
    dom,
    update: () => ({ position }),
    shown() {
      if (holdsFocus(dom)) return;
      input.focus({ preventScroll: true });
      input.select();
    },
  };
}

/** Saves the search under a name. */
export function namePanel(view: EditorView): Panel {
  const { state } = view;
  const { nameSearch, searchName, save } = hostOf(state).messages;
  const text = state.doc.toString().trim();
  const value = completionOf(state).searches?.saved.find((search) => search.text === text)?.name ?? '';
  const onDone = (name: string): void => pastSearchesOf(view)?.save(name);
  return promptPanel({
    title: nameSearch,
    label: searchName,
    type: 'text',
    value,
    action: save,
    position: 0,
    onDone,
  });
}

/** The component's calendar, or where there is no component the browser's date input. */
export function datePanel(view: EditorView): Panel {
  if (completionOptionsOf(view.state).onSlots) return calendarPanel(view);
  const { calendar, useDate } = hostOf(view.state).messages;
  const { from, value, today, onPick } = dayAtCaret(view);
  const day = /^\d{4}-\d\d-\d\d$/.test(value) ? value : today;
  const words = { title: calendar, label: calendar, action: useDate };
  return promptPanel({ ...words, type: 'date', value: day, position: from, onDone: onPick });
}

/** A place for the app's own editor of the value at the caret. Typing goes on in the text until it takes the focus. */
export function editorPanel(view: EditorView): Panel {
  const slot = element('div', { class: 'qb-slot' });
  // With a `tabindex`, a press between its controls doesn't take the focus out of the bar.
  const attributes = { id: completionOf(view.state).listId, role: 'dialog', tabindex: '-1' };
  const dom = element('div', { ...attributes, class: 'qb-popup qb-editor-popup' }, slot);
  // One handler may make several edits before the slot is drawn again.
  const editNow = (make: ValueEdit): ReturnType<ValueEdit> => {
    const { edited } = upToDate(view);
    return edited && make(analysisOf(view.state), edited);
  };
  const edit = (make: ValueEdit): void => {
    const made = editNow(make);
    if (made) complete(view, made, show.of({ popup: completionOf(view.state).popup }));
  };
  const finish = (make: ValueEdit): void => {
    const made = editNow(make);
    view.focus();
    if (made) complete(view, made, show.of({}), finishValue.of(null));
    else closePopup(view);
  };
  return {
    dom,
    update({ edited: caret }) {
      if (!caret) return { position: 0 };
      const { name, presentation } = caret.head.target;
      setAttributes(dom, { 'aria-label': presentation.label ?? name });
      const analysis = analysisOf(view.state);
      const slots = [{ type: 'editor', id: name, element: slot, analysis, caret, edit, finish }] as const;
      return { position: caret.clause.from, slots };
    },
  };
}

/** Gives the focus to the app's editor, if one is open. */
export const focusEditor: Command = (view) => {
  upToDate(view);
  const popup = rootOf(view).querySelector<HTMLElement>('.qb-editor-popup');
  if (popup) focusInside(popup);
  return popup !== null;
};

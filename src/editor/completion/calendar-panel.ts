import type { EditorView } from '@codemirror/view';
import { todayIn } from '../../assist/choices/date-presets.js';
import { analysisOf } from '../analysis.js';
import { element } from '../element.js';
import { hostOf } from '../host.js';
import { pickDay } from './commands.js';
import type { Panel } from './panel.js';
import { completionOf } from './state.js';

/** A popup that holds more than a list. */
export function dialog(label: string, content: Node): HTMLElement {
  return element('div', { class: 'qb-popup', role: 'dialog', 'aria-label': label }, content);
}

/** The value at the caret, as a way to pick a day sees it. */
export function dayAtCaret(view: EditorView): {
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
export function calendarPanel(view: EditorView): Panel {
  const { from, ...day } = dayAtCaret(view);
  const slot = element('div', { class: 'qb-slot' });
  const slots = [{ type: 'calendar', id: 'calendar', element: slot, ...day }] as const;
  return {
    dom: dialog(hostOf(view.state).messages.calendar, slot),
    update: () => ({ position: from, slots }),
  };
}

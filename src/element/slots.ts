import { barMessages } from '../assist/wording/messages.js';
import type { Slot } from '../editor/completion/panel.js';
import { element, setChildren } from '../editor/element.js';
import { holdsFocus } from '../editor/host.js';
import type { QueryBarOptions } from './types.js';

async function drawCalendar(slot: Slot & { type: 'calendar' }, options: QueryBarOptions): Promise<void> {
  const { locale = 'en-GB', messages } = options;
  const parent = element('div', { class: 'qb-calendar' });
  setChildren(slot.element, [parent]);
  const module = await import('../editor/calendar/calendar.js').catch(() => undefined);
  if (!module) {
    const words = messages?.bar?.unavailable ?? barMessages.unavailable;
    return setChildren(slot.element, [element('div', { class: 'qb-note', role: 'alert' }, words)]);
  }
  const calendar = new module.CalendarView(parent, { ...slot, locale, messages: messages?.calendar });
  const bar = parent.closest('.qb-bar');
  if (bar && holdsFocus(bar)) calendar.focus();
}

/** Fills the places that the editor's popups leave open. */
export function fillSlots(slots: readonly Slot[], options: QueryBarOptions): void {
  for (const slot of slots) {
    if (slot.type === 'calendar' && !slot.element.hasChildNodes()) void drawCalendar(slot, options);
  }
}

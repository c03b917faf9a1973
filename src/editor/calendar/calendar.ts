import { localeOf } from '../../assist/wording/formats.js';
import { icon } from '../completion/icons.js';
import { element, setAttributes, setChildren } from '../element.js';
import { activeElementOf } from '../frame/host-page.js';
import { addDays, addMonths, columnOf, dateOf, isDay, weeksOf, weekStartOf } from './days.js';
import { calendarMessages, type CalendarMessages } from './messages.js';

/** Days are written YYYY-MM-DD. */
export interface CalendarOptions {
  /** The selected day, or the first of several. */
  value?: string;
  /** The last selected day. */
  end?: string;
  today: string;
  locale?: string;
  messages?: Partial<CalendarMessages>;
  onPick(day: string): void;
}

const A_SUNDAY = '2023-01-01';

/** In a low window the popup scrolls. `scrollIntoView` would move the page too. */
function revealInPopup(cell: Element): void {
  const popup = cell.closest('.qb-popup');
  if (!popup) return;
  const [day, box] = [cell.getBoundingClientRect(), popup.getBoundingClientRect()];
  const top = box.top + popup.clientTop;
  popup.scrollTop += Math.min(0, day.top - top) + Math.max(0, day.bottom - top - popup.clientHeight);
}

type FormatName = 'month' | 'full' | 'weekday' | 'initial' | 'number';

function formatsOf(locale: string | undefined): Record<FormatName, (day: string) => string> {
  const format = (options: Intl.DateTimeFormatOptions): ((day: string) => string) => {
    // Queries hold Gregorian days, whichever calendar the locale prefers.
    const formatter = new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
    return (day) => formatter.format(dateOf(day));
  };
  const numbers = new Intl.NumberFormat(locale);
  return {
    month: format({ month: 'long', year: 'numeric' }),
    full: format({ dateStyle: 'full' }),
    weekday: format({ weekday: 'long' }),
    initial: format({ weekday: 'narrow' }),
    number: (day) => numbers.format(dateOf(day).getUTCDate()),
  };
}

/** The day that a key moves to, as in the ARIA Authoring Practices' date picker. */
function dayAfterKey(event: KeyboardEvent, day: string, weekStart: number): string | undefined {
  const grid = event.currentTarget as Element;
  const forward = grid.ownerDocument.defaultView?.getComputedStyle(grid).direction === 'rtl' ? -1 : 1;
  const months = event.shiftKey ? 12 : 1;
  switch (event.key) {
    case 'ArrowLeft':
      return addDays(day, -forward);
    case 'ArrowRight':
      return addDays(day, forward);
    case 'ArrowUp':
      return addDays(day, -7);
    case 'ArrowDown':
      return addDays(day, 7);
    case 'Home':
      return addDays(day, -columnOf(day, weekStart));
    case 'End':
      return addDays(day, 6 - columnOf(day, weekStart));
    case 'PageUp':
      return addMonths(day, -months);
    case 'PageDown':
      return addMonths(day, months);
    default:
      return undefined;
  }
}

const PAGES = { previousYear: -12, previousMonth: -1, nextMonth: 1, nextYear: 12 } as const;

function endsOf({ value, end }: CalendarOptions): { first: string | undefined; last: string | undefined } {
  const first = isDay(value) ? value : undefined;
  return { first, last: isDay(end) ? end : first };
}

let calendars = 0;

/** One month as a grid with a single Tab stop, drawn into an element with the class `qb-calendar`. */
export class CalendarView {
  private readonly title = element('div', {
    id: `qb-calendar-${++calendars}`,
    class: 'qb-calendar-title',
    'aria-live': 'polite',
  });
  private readonly weekdays = element('tr', {});
  private readonly grid = element('table', { role: 'grid', 'aria-labelledby': this.title.id });
  private readonly pageButtons = new Map<keyof CalendarMessages, HTMLElement>();
  private readonly cells = new Map<string, HTMLElement>();
  private options: CalendarOptions;
  /** The day that holds the Tab stop. */
  private cursor: string;
  private drawnLocale: string | undefined;
  private weekStart = 0;

  constructor(parent: HTMLElement, options: CalendarOptions) {
    const { first, last } = endsOf(options);
    this.options = options;
    this.cursor = first ?? last ?? options.today;
    this.grid.append(element('thead', {}, this.weekdays));
    this.grid.onkeydown = (event) => this.onKeyDown(event);
    const before = [this.pageButton('previousYear'), this.pageButton('previousMonth')];
    const after = [this.pageButton('nextMonth'), this.pageButton('nextYear')];
    setChildren(parent, [
      element('div', { class: 'qb-calendar-header' }, ...before, this.title, ...after),
      element('div', { class: 'qb-calendar-month' }, this.grid),
    ]);
    this.moveTo(this.cursor);
  }

  /** Takes new options. A day that was typed elsewhere comes into view. */
  update(options: CalendarOptions): void {
    const [was, { first, last }] = [endsOf(this.options), endsOf(options)];
    this.options = options;
    const changed = first !== was.first ? first : last !== was.last ? last : undefined;
    this.moveTo(changed ?? this.cursor);
  }

  focus(): void {
    const cell = this.cells.get(this.cursor);
    cell?.focus({ preventScroll: true });
    // A popup that has just opened has its height by the next frame.
    if (cell) globalThis.requestAnimationFrame?.(() => revealInPopup(cell));
  }

  private pageButton(name: keyof CalendarMessages): HTMLElement {
    const months = PAGES[name];
    const arrow = months < 0 ? 'left' : 'right';
    const attributes = { type: 'button', class: 'qb-icon-button qb-calendar-page' };
    const button = element('button', attributes, icon(arrow), Math.abs(months) > 1 && icon(arrow));
    button.onclick = () => this.moveTo(addMonths(this.cursor, months));
    this.pageButtons.set(name, button);
    return button;
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const picks = event.key === 'Enter' || event.key === ' ';
    const next = dayAfterKey(event, this.cursor, this.weekStart);
    if (picks || next) event.preventDefault();
    if (picks) this.options.onPick(this.cursor);
    if (next) this.moveTo(next);
  }

  private moveTo(day: string): void {
    const hadFocus = this.grid.contains(activeElementOf(this.grid));
    const isNewPage = !this.cells.has(day) || this.drawnLocale !== this.options.locale;
    const oldPage = isNewPage ? this.grid.tBodies[0] : undefined;
    this.cursor = day;
    if (isNewPage) this.drawPage();
    this.drawState();
    // The focus moves before its cell goes, so that it never leaves the popup.
    if (hadFocus) this.focus();
    oldPage?.remove();
  }

  /** New cells for each month, so that a screen reader speaks the day that takes the focus. */
  private drawPage(): void {
    const locale = (this.drawnLocale = this.options.locale) && localeOf(this.drawnLocale);
    const formats = formatsOf(locale);
    const weekStart = (this.weekStart = weekStartOf(locale));
    const heading = (day: string): HTMLElement =>
      element('th', { scope: 'col', 'aria-label': formats.weekday(day) }, formats.initial(day));
    const cellOf = (day: string | undefined): HTMLElement => {
      if (!day) return element('td', {});
      const attributes = { role: 'gridcell', class: 'qb-calendar-day', 'aria-label': formats.full(day) };
      const cell = element('td', { ...attributes, 'data-day': day }, formats.number(day));
      cell.onclick = () => {
        this.moveTo(day);
        this.options.onPick(day);
      };
      this.cells.set(day, cell);
      return cell;
    };
    this.cells.clear();
    this.title.textContent = formats.month(this.cursor);
    const week = Array.from({ length: 7 }, (_, column) => addDays(A_SUNDAY, weekStart + column));
    setChildren(this.weekdays, week.map(heading));
    const rows = weeksOf(this.cursor, weekStart).map((days) => element('tr', {}, ...days.map(cellOf)));
    this.grid.append(element('tbody', {}, ...rows));
  }

  private drawState(): void {
    const { first, last } = endsOf(this.options);
    const messages = { ...calendarMessages, ...this.options.messages };
    for (const [name, button] of this.pageButtons)
      setAttributes(button, { 'aria-label': messages[name], title: messages[name] });
    setAttributes(this.grid, { 'aria-multiselectable': String(first !== last) });
    for (const [day, cell] of this.cells) {
      const isBetween = first !== undefined && last !== undefined && first < day && day < last;
      setAttributes(cell, {
        tabindex: day === this.cursor ? '0' : '-1',
        'aria-selected': String(day === first || day === last || isBetween),
        'aria-current': day === this.options.today && 'date',
        'data-between': isBetween && '',
      });
    }
  }
}

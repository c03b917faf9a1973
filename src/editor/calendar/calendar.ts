import {
  calendarMessages,
  dayAfterKey,
  moveDay,
  pageOf,
  periodOf,
  unitOf,
  wallTimeOf,
  weekStartOf,
  YEARS_PER_PAGE,
  type CalendarMessages,
  type PeriodUnit,
} from '../../assist/value-editors/periods.js';
import { dateFormat, localeOf, numberFormat } from '../../assist/wording/formats.js';
import { icon } from '../completion/icons.js';
import { arrange, element, setAttributes, setChildren } from '../element.js';
import { activeElementOf } from '../frame/host-page.js';

/** Days are written YYYY-MM-DD. */
export interface CalendarOptions {
  /** The selected day, or the first of several. */
  value?: string;
  /** The last selected day. */
  end?: string;
  today: string;
  /** What a pick gives: a day by default, or else a month as YYYY-MM or a year as YYYY. */
  unit?: PeriodUnit;
  locale?: string;
  messages?: Partial<CalendarMessages>;
  onPick(period: string): void;
}

type PageButton = readonly [name: keyof CalendarMessages, count: number, unit: PeriodUnit];

/** The buttons that turn a page of days, months or years. The title stands in their middle. */
const PAGE_BUTTONS: Record<PeriodUnit, readonly PageButton[]> = {
  day: [
    ['previousYear', -1, 'year'],
    ['previousMonth', -1, 'month'],
    ['nextMonth', 1, 'month'],
    ['nextYear', 1, 'year'],
  ],
  month: [
    ['previousYear', -1, 'year'],
    ['nextYear', 1, 'year'],
  ],
  year: [
    ['earlierYears', -YEARS_PER_PAGE, 'year'],
    ['laterYears', YEARS_PER_PAGE, 'year'],
  ],
};

const A_SUNDAY = '2023-01-01';

/** In a low window the popup scrolls. `scrollIntoView` would move the page too. */
function revealInPopup(cell: Element): void {
  const popup = cell.closest('.qb-popup');
  if (!popup) return;
  const [day, box] = [cell.getBoundingClientRect(), popup.getBoundingClientRect()];
  const top = box.top + popup.clientTop;
  const covered = parseFloat(getComputedStyle(popup).scrollPaddingBottom) || 0;
  const bottom = top + popup.clientHeight - covered;
  popup.scrollTop += Math.min(0, day.top - top) + Math.max(0, day.bottom - bottom);
}

function selectedDays({ value, end }: CalendarOptions): {
  first: string | undefined;
  last: string | undefined;
} {
  const first = unitOf(value) === 'day' ? value : undefined;
  return { first, last: unitOf(end) === 'day' ? end : first };
}

let calendars = 0;

/**
 * A grid of days, months or years with a single Tab stop, drawn into an element with the class `qb-calendar`. Its
 * title opens the years, from which a year and then a month lead back.
 */
export class CalendarView {
  private readonly titleText = element('span', { id: `qb-calendar-${++calendars}`, 'aria-live': 'polite' });
  private readonly title = element(
    'button',
    { type: 'button', class: 'qb-calendar-title' },
    this.titleText,
    icon('down'),
  );
  private readonly header = element('div', { class: 'qb-calendar-header' });
  private readonly head = element('thead', {});
  private readonly grid = element('table', { role: 'grid', 'aria-labelledby': this.titleText.id }, this.head);
  private readonly pageButtons = new Map<keyof CalendarMessages, HTMLElement>();
  /** By period. */
  private readonly cells = new Map<string, HTMLElement>();
  private options: CalendarOptions;
  /** The unit of the cells on show. On the way to a far date it is longer than the one that is picked. */
  private shown: PeriodUnit;
  /** A day in the cell that holds the Tab stop. */
  private cursor: string;
  private drawnLocale: string | undefined;

  constructor(parent: HTMLElement, options: CalendarOptions) {
    const { first, last } = selectedDays(options);
    this.options = options;
    this.shown = this.unit;
    this.cursor = first ?? last ?? options.today;
    this.grid.onkeydown = (event) => this.onKeyDown(event);
    this.title.onclick = () => this.show(this.shown === 'year' ? this.unit : 'year');
    setChildren(parent, [this.header, element('div', { class: 'qb-calendar-month' }, this.grid)]);
    this.moveTo(this.cursor);
  }

  /** Takes new options. A day that was typed elsewhere comes into view. */
  update(options: CalendarOptions): void {
    const [was, { first, last }] = [selectedDays(this.options), selectedDays(options)];
    if (options.unit !== this.options.unit) this.shown = options.unit ?? 'day';
    this.options = options;
    const changed = [first !== was.first && first, last !== was.last && last].filter((day) => day);
    // A pick that became either end of a range is in view already.
    const isInView = changed.some((day) => day && periodOf(day, this.shown) === this.current);
    this.moveTo((!isInView && changed[0]) || this.cursor);
  }

  focus(): void {
    const cell = this.cells.get(this.current);
    cell?.focus({ preventScroll: true });
    // A popup that has just opened has its height by the next frame.
    if (cell) globalThis.requestAnimationFrame?.(() => revealInPopup(cell));
  }

  private get unit(): PeriodUnit {
    return this.options.unit ?? 'day';
  }

  private get locale(): string {
    return localeOf(this.options.locale);
  }

  /** The period whose cell holds the Tab stop. */
  private get current(): string {
    return periodOf(this.cursor, this.shown);
  }

  private format(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    // Queries hold Gregorian days, whichever calendar the locale prefers.
    return dateFormat(this.locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
  }

  private show(unit: PeriodUnit): void {
    this.shown = unit;
    this.moveTo(this.cursor);
    this.focus();
  }

  private pick(period: string): void {
    // The rest of the cursor stays, so that 15 March 2024 leads by way of 1995 to March 1995.
    const day = period + this.cursor.slice(period.length);
    this.moveTo(unitOf(day) ? day : `${day.slice(0, 8)}01`);
    if (this.shown === this.unit) this.options.onPick(period);
    else this.show(this.shown === 'year' ? 'month' : 'day');
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const picks = event.key === 'Enter' || event.key === ' ';
    const next = dayAfterKey(event, {
      day: this.cursor,
      unit: this.shown,
      weekStart: weekStartOf(this.locale),
      isRightToLeft: this.grid.ownerDocument.defaultView?.getComputedStyle(this.grid).direction === 'rtl',
    });
    if (picks || next) event.preventDefault();
    if (picks) this.pick(this.current);
    if (next) this.moveTo(next);
  }

  private moveTo(day: string): void {
    const hadFocus = this.grid.contains(activeElementOf(this.grid));
    this.cursor = day;
    const isNewPage = !this.cells.has(this.current) || this.drawnLocale !== this.locale;
    const oldPage = isNewPage ? this.grid.tBodies[0] : undefined;
    if (this.grid.dataset.unit !== this.shown) this.drawHeader();
    if (isNewPage) this.drawPage();
    this.drawState();
    // The focus moves before its cell goes, so that it never leaves the popup.
    if (hadFocus) this.focus();
    oldPage?.remove();
  }

  private drawHeader(): void {
    this.grid.dataset.unit = this.shown;
    this.pageButtons.clear();
    const buttons = PAGE_BUTTONS[this.shown].map(([name, count, unit]) => {
      const arrow = count < 0 ? 'left' : 'right';
      const isDouble = this.shown === 'day' && unit === 'year';
      const attributes = { type: 'button', class: 'qb-icon-button qb-calendar-page' };
      const button = element('button', attributes, icon(arrow), isDouble && icon(arrow));
      button.onclick = () => this.moveTo(moveDay(this.cursor, count, unit));
      this.pageButtons.set(name, button);
      return button;
    });
    const middle = buttons.length / 2;
    arrange(this.header, [...buttons.slice(0, middle), this.title, ...buttons.slice(middle)]);
  }

  /** New cells for each page, so that a screen reader speaks the one that takes the focus. */
  private drawPage(): void {
    const weekStart = weekStartOf((this.drawnLocale = this.locale));
    const page = pageOf(this.cursor, this.shown, weekStart);
    this.cells.clear();
    const rows = page.map((periods) => element('tr', {}, ...periods.map((period) => this.cellOf(period))));
    this.grid.append(element('tbody', {}, ...rows));
    setChildren(this.head, [this.shown === 'day' && this.weekdays(weekStart)]);

    const times = [...this.cells.keys()].map(wallTimeOf);
    const format = this.format({ year: 'numeric', month: this.shown === 'day' ? 'long' : undefined });
    this.titleText.textContent =
      this.shown === 'year'
        ? format.formatRange(Math.min(...times), Math.max(...times))
        : format.format(times[0]);
  }

  private weekdays(weekStart: number): HTMLElement {
    const headings = Array.from({ length: 7 }, (_, column) => {
      const time = wallTimeOf(moveDay(A_SUNDAY, weekStart + column, 'day'));
      const name = this.format({ weekday: 'long' }).format(time);
      return element(
        'th',
        { scope: 'col', 'aria-label': name },
        this.format({ weekday: 'narrow' }).format(time),
      );
    });
    return element('tr', {}, ...headings);
  }

  private cellOf(period: string | undefined): HTMLElement {
    if (!period) return element('td', {});
    const say = (options: Intl.DateTimeFormatOptions): string =>
      this.format(options).format(wallTimeOf(period));
    const [text, name] =
      this.shown === 'day'
        ? [numberFormat(this.locale).format(Number(period.slice(8))), say({ dateStyle: 'full' })]
        : this.shown === 'month'
          ? [say({ month: 'short' }), say({ month: 'long', year: 'numeric' })]
          : [say({ year: 'numeric' })];
    const attributes = { role: 'gridcell', class: 'qb-calendar-day', 'aria-label': name };
    const cell = element('td', { ...attributes, [`data-${this.shown}`]: period }, text);
    cell.onclick = () => this.pick(period);
    this.cells.set(period, cell);
    return cell;
  }

  private drawState(): void {
    const messages = { ...calendarMessages, ...this.options.messages };
    for (const [name, button] of this.pageButtons)
      setAttributes(button, { 'aria-label': messages[name], title: messages[name] });
    const picksYears = this.unit === 'year';
    setAttributes(this.title, {
      disabled: picksYears && '',
      title: !picksYears && messages.chooseYear,
      'aria-expanded': !picksYears && String(this.shown === 'year'),
    });

    const days = selectedDays(this.options);
    const [first, last] = [days.first, days.last].map((day) => day && periodOf(day, this.shown));
    setAttributes(this.grid, { 'aria-multiselectable': String(first !== last) });
    for (const [period, cell] of this.cells) {
      const isBetween = first !== undefined && last !== undefined && first < period && period < last;
      setAttributes(cell, {
        tabindex: period === this.current ? '0' : '-1',
        'aria-selected': String(period === first || period === last || isBetween),
        'aria-current': period === periodOf(this.options.today, this.shown) && 'date',
        'data-between': isBetween && '',
      });
    }
  }
}

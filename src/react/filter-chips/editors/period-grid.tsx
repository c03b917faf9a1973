import { useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { dateFormat } from '../../../assist/wording/formats.js';
import { dateOf } from '../../../editor/calendar/days.js';
import { calendarMessages } from '../../../editor/calendar/messages.js';
import { activeElementOf } from '../../../editor/frame/host-page.js';
import { useClientLayoutEffect } from '../../use-latest.js';
import type { Wording } from '../wording.js';
import { editorWords } from './messages.js';
import { IconButton } from './parts.js';

interface PeriodGridProps {
  unit: 'month' | 'year';
  /** The period that is chosen: `1990` or `1990-05`. */
  value: string | undefined;
  /** A day in the period that it opens at, and today. Both are YYYY-MM-DD. */
  start: string;
  today: string;
  wording: Wording;
  onPick(period: string): void;
}

// A period is its count of months or years since the year 0. A page of years starts at 1990, 2010 and so on.
const LAYOUTS = {
  month: { columns: 3, page: 12, offset: 0, perYear: 12 },
  year: { columns: 4, page: 20, offset: 10, perYear: 1 },
};

/** A page of months or years with a single Tab stop, and the calendar's keys. */
export function PeriodGrid({ unit, value, start, today, wording, onPick }: PeriodGridProps): ReactElement {
  const { columns, page, offset, perYear } = LAYOUTS[unit];
  const isMonth = unit === 'month';
  const periodOf = (day: string): number =>
    Number(day.slice(0, 4)) * perYear + (isMonth ? Number(day.slice(5, 7)) - 1 : 0);
  const dayOf = (period: number): string =>
    `${String(Math.floor(period / perYear)).padStart(4, '0')}-${String((period % perYear) + 1).padStart(2, '0')}-01`;
  const textOf = (period: number): string => dayOf(period).slice(0, isMonth ? 7 : 4);
  const format = (period: number, options: Intl.DateTimeFormatOptions): string =>
    dateFormat(wording.locale, { ...options, calendar: 'gregory', timeZone: 'UTC' }).format(
      dateOf(dayOf(period)),
    );
  const year = (period: number): string => format(period, { year: 'numeric' });

  const titleId = useId();
  const [cursor, setCursor] = useState(() => within(periodOf(start)));
  const cell = useRef<HTMLTableCellElement>(null);
  const wantsFocus = useRef(true);
  useClientLayoutEffect(() => {
    if (wantsFocus.current) cell.current?.focus({ preventScroll: true });
    wantsFocus.current = false;
  }, [cursor]);

  /** The whole pages of years that have four digits. */
  function within(period: number): number {
    return Math.max(1010 * perYear, Math.min(9990 * perYear - 1, period));
  }

  function move(step: number): void {
    // A press that takes no focus leaves it on a cell, which is about to go.
    wantsFocus.current = cell.current !== null && activeElementOf(cell.current) === cell.current;
    setCursor(within(cursor + step));
  }

  const first = cursor - ((cursor - offset) % page);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, currentTarget: grid } = event;
    const forward = grid.ownerDocument.defaultView?.getComputedStyle(grid).direction === 'rtl' ? -1 : 1;
    const steps: Record<string, number | undefined> = {
      ...{ ArrowLeft: -forward, ArrowRight: forward, ArrowUp: -columns, ArrowDown: columns },
      ...{ PageUp: -page, PageDown: page, Home: first - cursor, End: first + page - 1 - cursor },
    };
    const step = steps[key];
    if (
      event.altKey ||
      event.ctrlKey ||
      event.metaKey ||
      (step === undefined && key !== 'Enter' && key !== ' ')
    )
      return;
    event.preventDefault();
    if (step === undefined) onPick(textOf(cursor));
    else move(step);
  }

  const words = { ...editorWords(wording), ...calendarMessages, ...wording.calendar };
  const pageButton = (label: string, step: number): ReactElement => (
    <IconButton
      icon={step < 0 ? 'left' : 'right'}
      className="qb-calendar-page"
      label={label}
      onClick={() => move(step)}
    />
  );
  const cellOf = (period: number): ReactElement => (
    <td
      key={period}
      ref={period === cursor ? cell : undefined}
      role="gridcell"
      className="qb-calendar-day"
      tabIndex={period === cursor ? 0 : -1}
      aria-label={isMonth ? format(period, { month: 'long', year: 'numeric' }) : undefined}
      aria-selected={textOf(period) === value}
      aria-current={period === periodOf(today) ? 'date' : undefined}
      onClick={() => {
        setCursor(period);
        onPick(textOf(period));
      }}
    >
      {isMonth ? format(period, { month: 'short' }) : year(period)}
    </td>
  );

  return (
    <div className="qb-calendar" data-unit={unit}>
      <div className="qb-calendar-header">
        {pageButton(isMonth ? words.previousYear : words.earlierYears, -page)}
        <div id={titleId} className="qb-calendar-title" aria-live="polite">
          {isMonth ? year(first) : words.between(year(first), year(first + page - 1))}
        </div>
        {pageButton(isMonth ? words.nextYear : words.laterYears, page)}
      </div>
      <table role="grid" aria-labelledby={titleId} onKeyDown={onKeyDown}>
        <tbody>
          {Array.from({ length: page / columns }, (_, line) => (
            <tr key={line}>
              {Array.from({ length: columns }, (_, column) => cellOf(first + line * columns + column))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

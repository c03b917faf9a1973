// @vitest-environment jsdom
import { cleanup, render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { afterEach, expect, test, vi } from 'vitest';
import Calendar from './calendar.js';

afterEach(cleanup);

const focusedDay = () => document.activeElement?.getAttribute('data-day');
const selectedDays = () =>
  screen.getAllByRole('gridcell', { selected: true }).map((cell) => cell.textContent);

test.each([
  ['{ArrowRight}', '2024-02-01'],
  ['{ArrowLeft}', '2024-01-30'],
  ['{ArrowUp}', '2024-01-24'],
  ['{ArrowDown}', '2024-02-07'],
  ['{Home}', '2024-01-28'],
  ['{End}', '2024-02-03'],
  ['{PageDown}', '2024-02-29'],
  ['{PageUp}', '2023-12-31'],
  ['{PageDown}{Shift>}{PageDown}', '2025-02-28'],
  ['{Shift>}{PageUp}', '2023-01-31'],
])('%s moves from 31 January to %s, and Enter picks it', async (keys, day) => {
  const onPick = vi.fn();
  render(<Calendar today="2024-01-31" locale="en-US" autoFocus onPick={onPick} />);
  await userEvent.keyboard(`${keys}{Enter}`);
  expect(focusedDay()).toBe(day);
  expect(onPick.mock.calls).toEqual([[day]]);
});

test('pages and picks by pointer', async () => {
  const onPick = vi.fn();
  render(<Calendar today="2024-01-31" locale="en-US" onPick={onPick} />);
  await userEvent.click(screen.getByRole('button', { name: 'Next month' }));
  await userEvent.click(screen.getByRole('button', { name: 'Previous year' }));
  await userEvent.click(screen.getByRole('gridcell', { name: 'Tuesday, February 14, 2023' }));
  expect(onPick.mock.calls).toEqual([['2023-02-14']]);
});

test('shows the selected days, and follows a new value', () => {
  const calendar = (value: string, end?: string) => (
    <Calendar today="2024-01-31" locale="en-US" value={value} end={end} onPick={() => {}} />
  );
  const { rerender } = render(calendar('2024-03-09', '2024-03-11'));
  expect(selectedDays()).toEqual(['9', '10', '11']);
  rerender(calendar('1999-12-31'));
  expect(screen.getByRole('grid', { name: 'December 1999' })).toBeTruthy();
  rerender(calendar('2023-02-29'));
  expect(screen.queryAllByRole('gridcell', { selected: true })).toEqual([]);
});

test('takes names and the first weekday from the locale', () => {
  render(<Calendar today="2024-01-31" locale="de" messages={{ nextMonth: 'Weiter' }} onPick={() => {}} />);
  expect(screen.getAllByRole('columnheader')[0]?.getAttribute('aria-label')).toBe('Montag');
  expect(screen.getByRole('grid', { name: 'Januar 2024' })).toBeTruthy();
  expect(screen.getByRole('button', { name: 'Weiter' })).toBeTruthy();
});

test('stops at the last day that a query can hold', async () => {
  render(<Calendar today="9999-12-30" autoFocus onPick={() => {}} />);
  await userEvent.keyboard('{ArrowDown}{PageDown}');
  expect(focusedDay()).toBe('9999-12-31');
});

test('the title leads to a day thirty years back in five presses', async () => {
  const onPick = vi.fn();
  render(<Calendar today="2027-01-31" locale="en-US" onPick={onPick} />);
  await userEvent.click(screen.getByRole('button', { name: 'January 2027' }));
  await userEvent.click(screen.getByRole('button', { name: 'Earlier years' }));
  for (const name of ['1995', 'February 1995', 'Tuesday, February 14, 1995'])
    await userEvent.click(screen.getByRole('gridcell', { name }));
  expect(onPick.mock.calls).toEqual([['1995-02-14']]);
});

test('the years take the focus, and lead back by keyboard to the same day of another year', async () => {
  render(<Calendar today="2024-03-15" locale="en-US" onPick={() => {}} />);
  await userEvent.click(screen.getByRole('button', { name: 'March 2024' }));
  await userEvent.keyboard('{PageUp}{ArrowUp}{Enter}{Enter}');
  expect(focusedDay()).toBe('2000-03-15');
});

test.each([
  ['month', '2024-01-31', '{ArrowRight}{ArrowDown}', '2024-05'],
  ['month', '2024-03-15', '{PageUp}{End}', '2023-12'],
  ['year', '2024-02-29', '{Home}{ArrowLeft}', '2009'],
  ['year', '0015-01-01', '{PageUp}', '0001'],
  ['year', '9995-01-01', '{End}', '9999'],
] as const)('a calendar of %ss moves from %s by %s, and picks %s', async (unit, today, keys, period) => {
  const onPick = vi.fn();
  render(<Calendar {...{ unit, today, onPick }} autoFocus />);
  await userEvent.keyboard(`${keys}{Enter}`);
  expect(onPick.mock.calls).toEqual([[period]]);
});

import type { Page } from '@playwright/test';
import { callsOf, lastCall } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectCaret, expectText, fill, openStory, press, untilDrawn } from './support.js';

const click = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

test('a late echo loses neither keys nor the caret, and the parent can still reset', async ({
  page,
  openHost,
}) => {
  await openHost('LateEcho');
  const bar = barOf(page);
  await expect(page.locator('.cm-editor')).toHaveCount(1);
  await fill(bar, '‸ end');
  await page.keyboard.type('status:open ab', { delay: 40 });
  await press(page, 'Backspace b Backspace');
  await page.keyboard.type('nd more', { delay: 40 });
  await expect(page.locator('output')).toHaveText('status:open and more end');
  await expectCaret(bar, 'status:open and more‸ end');
  await press(page, 'Escape');
  await click(page, 'Reset');
  await expectText(bar, '');
  await click(page, 'Replace');
  await expectText(bar, 'one two three');
});

test('inline props neither close the list, nor clear undo, nor loop', async ({ page, openHost }) => {
  await openHost('InlineProps');
  await fill(barOf(page), 'due:7d team:');
  await expect(page.getByRole('option', { name: 'mobile' })).toBeVisible();
  await press(page, 'ArrowDown');
  for (let count = 0; count < 3; count++) await page.evaluate('rerender()');
  await expect(page.getByRole('option', { name: 'mobile', selected: true })).toBeVisible();
  await press(page, 'Enter');
  await page.evaluate('rerender()');
  await press(page, 'ControlOrMeta+z');
  await expectText(barOf(page), 'due:7d team:');
  expect(await callsOf(page)).toEqual([
    'invalid due:7d team:',
    'load',
    'valid due:7d team:mobile ',
    'invalid due:7d team:',
  ]);
});

test('a changed schema reads the text again and tells the parent', async ({ page, openHost }) => {
  await openHost('InlineProps');
  await fill(barOf(page), 'size:big');
  await click(page, 'Change schema');
  await expect(page.locator('.qb-error')).toHaveText('big');
  expect(await callsOf(page)).toEqual(['valid size:big', 'invalid size:big']);
});

test('the ref drives the bar, and submit flushes a debounced change', async ({ page, openHost }) => {
  await openHost('WithRef');
  await barOf(page).waitFor();
  expect(await page.evaluate('bar.current.query.root.value')).toBe('open');
  await page.evaluate('bar.current.select()');
  await page.keyboard.type('login');
  expect(await page.evaluate('bar.current.query.text')).toBe('login');
  expect(await callsOf(page)).toEqual([]);
  await press(page, 'Enter');
  await page.evaluate('bar.current.clear(), bar.current.blur()');
  expect(await callsOf(page)).toEqual(['change login', 'submit login', 'change ']);
  await expect(barOf(page)).not.toBeFocused();
  await page.evaluate('bar.current.focus()');
  await expect(barOf(page)).toBeFocused();
});

test('1,000 mounts and unmounts leave no listeners, timers or nodes', async ({ page, openHost }) => {
  test.slow();
  await page.addInitScript(() => {
    const pending = new Set<number>();
    const { setTimeout: set, clearTimeout: clear } = window;
    Object.assign(window, {
      pending,
      setTimeout(run: () => void, delay: number) {
        const timer: number = set(() => (pending.delete(timer), run()), delay) as never;
        pending.add(timer);
        return timer;
      },
      clearTimeout: (timer: number) => (pending.delete(timer), clear(timer)),
    });
  });
  await openHost('remounting');
  await page.getByText('Ready').waitFor();
  const session = await page.context().newCDPSession(page);
  const countAfter = async (times: number) => {
    await page.evaluate(`mountAndUnmount(${times})`);
    await expect.poll(() => page.evaluate('pending.size')).toBe(0);
    await untilDrawn(page);
    for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage');
    const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
    return { nodes, jsEventListeners };
  };
  // The first few add what is shared for good: a style element, and React's listener on the document.
  const before = await countAfter(5);
  expect(await countAfter(1000)).toEqual(before);
  expect(await callsOf(page)).toEqual(['opened']);
});

test('the server sends highlighted text, which hydrates in silence and in place', async ({
  page,
  openHost,
}) => {
  await openHost('prefilled', { serverRendered: true });
  const layout = () =>
    page.locator('.qb-box, .qb-chip, .qb-key, .qb-phrase, .qb-error, p').evaluateAll((elements) =>
      elements.map((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        return `${element.className} ${element.textContent} ${[x, y, width, height].map(Math.round)}`;
      }),
    );
  await expect(page.locator('.qb-static .qb-chip').first()).toHaveText('-status:open');
  const before = await layout();
  await page.evaluate('hydrate()');
  await expect(page.locator('.cm-editor')).toHaveCount(3);
  expect(await layout()).toEqual(before);
});

test.describe('in a form', () => {
  test.beforeEach(({ page }) => openStory(page, 'components-searchbar--in-a-form'));

  test('the label names and focuses it, Enter submits it, and reset restores it', async ({ page }) => {
    const bar = page.getByRole('combobox', { name: 'Tasks to export' });
    await page.getByText('Tasks to export').click();
    await expect(bar).toBeFocused();
    await page.keyboard.type(' a&b');
    await press(page, 'Enter');
    await expect(page.locator('output')).toHaveText('?q=status%3Aopen+a%26b');
    await click(page, 'Reset');
    await expectText(bar, 'status:open');
    await click(page, 'Export');
    await expect(page.locator('output')).toHaveText('?q=status%3Aopen');
  });

  test('required holds an empty one back, and a reset of an unchanged one does not', async ({ page }) => {
    await click(page, 'Clear search');
    await press(page, 'Escape');
    await click(page, 'Export');
    await expect(barOf(page)).toBeFocused();
    await expect(page.locator('output')).toHaveText('nothing yet');
    await press(page, 'Escape');
    for (const name of ['Reset', 'Reset', 'Export']) await click(page, name);
    await expect(page.locator('output')).toHaveText('?q=status%3Aopen');
  });
});

test('react-hook-form validates, focuses, fills and reads it, inside a label', async ({ page, openHost }) => {
  await openHost('HookForm');
  const bar = page.getByRole('combobox', { name: 'Tasks', exact: true });
  await click(page, 'Send');
  await expect(bar).toBeFocused();
  await page.getByRole('option', { name: 'status' }).click();
  await page.keyboard.type('open');
  await press(page, 'Enter');
  await expect.poll(() => lastCall(page)).toBe('sent status:open');
  await press(page, 'Tab');
  await expect(page.locator('output')).toHaveText('touched');
  await click(page, 'Load');
  await page.locator('label').click({ position: { x: 5, y: 5 } });
  await expectText(bar, 'status:done');
  await bar.click({ position: { x: 1, y: 20 } });
  await page.keyboard.type('a ');
  await expectText(bar, 'a status:done');
});

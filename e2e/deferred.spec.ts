import type { Page } from '@playwright/test';
import { callsOf, holdBack, inputMethodOf } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectAccessible, expectCaret, press } from './support.js';

const BAR = '**/editor-field-*.js';

const inputOf = (page: Page) => page.locator('input.qb-input');

test('keys, Enter, the selection and the focus all outlast the wait', async ({ page, openHost }) => {
  const release = await holdBack(page, BAR);
  await openHost('deferred');
  await inputOf(page).focus();
  await press(page, 'End Space a Enter b c ArrowLeft Shift+ArrowLeft');
  expect(await callsOf(page)).toEqual(['focus', 'form status:open a']);

  release();
  await expect(barOf(page)).toBeFocused();
  await expect(inputOf(page)).toHaveCount(0);
  await expect(page.locator('.qb-bar')).toHaveAttribute('data-focused');
  const caughtUp = ['change status:open a', 'submit status:open a', 'change status:open abc'];
  expect((await callsOf(page)).slice(2)).toEqual(caughtUp);

  await page.keyboard.type(' st');
  await expectCaret(barOf(page), 'status:open a st‸c');
  await expect(page.getByRole('option', { name: 'status' })).toBeVisible();
  await press(page, 'Enter Tab');
  expect((await callsOf(page)).slice(-3)).toEqual([
    'submit status:open a stc',
    'form status:open a stc',
    'blur',
  ]);
});

test('the swap waits for a composition', async ({ page, openHost }) => {
  const release = await holdBack(page, BAR);
  await openHost('deferred');
  const ime = await inputMethodOf(page);
  await inputOf(page).focus();
  await press(page, 'End Space');
  await ime.compose('に');
  release();
  await page.waitForLoadState('networkidle');
  await ime.compose('にほん');
  await expect(inputOf(page)).toHaveValue('status:open にほん');
  await ime.commit('日本');
  await expectCaret(barOf(page), 'status:open 日本‸');
  expect(await callsOf(page)).toEqual(['focus', 'change status:open 日本']);
});

test('it loads when idle, and neither moves the page nor takes the focus', async ({ page, openHost }) => {
  const release = await holdBack(page, BAR);
  await openHost('deferred');
  const after = page.getByRole('button', { name: 'After' });
  const layout = async () => [await page.locator('.qb-box').boundingBox(), await after.boundingBox()];
  await after.focus();
  await expect(inputOf(page)).toHaveCSS('opacity', '1');
  await expectAccessible(page);
  const before = await layout();
  release();
  await expect(page.locator('.qb-chip')).toHaveText('status:open');
  expect(await layout()).toEqual(before);
  await expect(after).toBeFocused();
  expect(await callsOf(page)).toEqual([]);
});

test('the server’s markup submits its form with no script', async ({ page, openHost }) => {
  await page.route('**/results?*', (route) => route.fulfill({ body: 'Results' }));
  await openHost('deferred', { serverRendered: true });
  await inputOf(page).fill('status:done');
  await press(page, 'Enter');
  await expect(page).toHaveURL(/\/results\?q=status%3Adone$/);
});

test('what was typed into the server’s markup is kept', async ({ page, openHost }) => {
  await openHost('deferred', { serverRendered: true });
  await inputOf(page).focus();
  await press(page, 'End');
  await page.keyboard.type(' early');
  await page.evaluate('hydrate()');
  await expectCaret(barOf(page), 'status:open early‸');
  expect(await callsOf(page)).toEqual(['change status:open early']);
});

test('if the bar fails to load, it stays a search box in a working form', async ({ page, openHost }) => {
  await page.route(BAR, (route) => route.abort());
  await openHost('deferred');
  await page.getByRole('searchbox').fill('status:done');
  await press(page, 'Enter');
  expect(await callsOf(page)).toEqual(['focus', 'form status:done']);
});

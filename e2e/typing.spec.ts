import type { Locator } from '@playwright/test';
import { callsOf, inputMethodOf, lastCall } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectCaret, expectText, fill, press } from './support.js';

const paste = (bar: Locator, text: string, times = 1) =>
  bar.evaluate(
    (element, [piece, count]) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', piece.repeat(count));
      element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    },
    [text, times] as const,
  );

test('composed text flows out, and the Enter that confirms it neither submits nor picks', async ({
  page,
  openHost,
}) => {
  await openHost('plain');
  const ime = await inputMethodOf(page);
  await fill(barOf(page), 'status:');
  for (const text of ['か', 'かん', '完']) {
    await ime.compose(text);
    await expect.poll(() => lastCall(page)).toBe(`change status:${text}`);
  }
  await expect(page.getByRole('option', { name: '完了' })).toBeVisible();
  for (const key of ['ArrowDown', 'Enter']) await ime.press(key);
  await ime.commit('完');
  await expectCaret(barOf(page), 'status:完‸');
  await expect(page.locator('.qb-value')).toHaveText('完');
  expect((await callsOf(page)).filter((call) => call.startsWith('submit'))).toEqual([]);
  await press(page, 'Enter');
  await expect.poll(() => lastCall(page)).toBe('submit status:完');
});

test('a parent that rewrites the text waits for the composition to end', async ({ page, openHost }) => {
  await openHost('Rewriting');
  const ime = await inputMethodOf(page);
  await barOf(page).focus();
  for (const text of ['n', 'ni', 'nih']) {
    await ime.compose(text);
    await expectText(barOf(page), text);
  }
  await ime.commit('nihao');
  await expectCaret(barOf(page), 'NIHAO‸');
});

test('line breaks of any kind become spaces in a pasted query', async ({ page, openHost }) => {
  await openHost('plain');
  await fill(barOf(page), '(‸)');
  await paste(barOf(page), 'status:open\r\nb\nc\rd\u2028e');
  await expectCaret(barOf(page), '(status:open b c d e‸)');
  expect(await lastCall(page)).toBe('change (status:open b c d e)');
});

test('a huge paste gets the message of the limit, and can be undone', async ({ page, openHost }) => {
  await openHost('plain');
  await fill(barOf(page), 'login');
  await press(page, 'Home');
  await paste(barOf(page), 'status:open (a\n', 700_000);
  await expect(page.locator('.qb-diagnostic')).toHaveText(
    /^The search is too long: the limit is 100,?000 characters/,
  );
  expect((await barOf(page).textContent())!.length).toBeLessThan(100_000);
  await press(page, 'ControlOrMeta+z');
  await expectText(barOf(page), 'login');
});

test('Tab leaves the field unless an option is active', async ({ page, openHost }) => {
  await openHost('plain');
  await fill(barOf(page), 'sta');
  await press(page, 'ArrowDown Tab');
  await expectCaret(barOf(page), 'status:‸');
  await press(page, 'Tab');
  await expect(page.getByRole('button', { name: 'After' })).toBeFocused();
  await expect(page.getByRole('listbox')).toBeHidden();
  await press(page, 'Shift+Tab Shift+Tab');
  await expect(page.getByLabel('Before')).toBeFocused();
});

test('the shortcut focuses the bar, unless it is being typed', async ({ page, openHost }) => {
  await openHost('plain');
  await page.getByLabel('Before').press('/');
  await expect(page.getByLabel('Before')).toHaveValue('/');
  await page.getByRole('button', { name: 'After' }).press('/');
  await expect(barOf(page)).toBeFocused();
  await page.keyboard.type('a/b');
  await expectText(barOf(page), 'a/b');
});

test('keys that format rich text do nothing', async ({ page, openHost }) => {
  await openHost('plain');
  await fill(barOf(page), 'login');
  await press(page, 'ControlOrMeta+a ControlOrMeta+b ControlOrMeta+i Shift+Enter');
  await expect(barOf(page).locator('b, i, br')).toHaveCount(0);
  await expectText(barOf(page), 'login');
});

test('Playwright’s own fill and press work on it', async ({ page, openHost }) => {
  await openHost('plain');
  for (const text of ['status:open a', 'status:done']) await page.getByRole('combobox').fill(text);
  await page.getByRole('combobox').press('Enter');
  expect(await lastCall(page)).toBe('submit status:done');
  await page.getByRole('combobox').blur();
  await page.getByRole('combobox').clear();
  expect(await lastCall(page)).toBe('change ');
});

for (const [text, keys, left] of [
  ['status:open a', 'ControlOrMeta+a Backspace', ''],
  ['status:open a', 'ControlOrMeta+a Delete', ''],
  ['login', 'Control+Backspace', ''],
  ['😀', 'Backspace', ''],
  ['a‸ status:open', 'Backspace', ' status:open'],
  ['‸-status:open', 'Delete', 'status:open'],
] as const) {
  test(`${keys} right after focus reaches the query, in ${text}`, async ({ page, openHost }) => {
    await openHost('plain');
    await fill(barOf(page), text);
    await barOf(page).blur();
    // With the clock stopped, every key comes right after the focus.
    await page.clock.setFixedTime(Date.now() + 60_000);
    await barOf(page).focus();
    await press(page, keys);
    await expect.poll(() => lastCall(page)).toBe(`change ${left}`);
    await expectCaret(barOf(page), `‸${left}`);
    await press(page, 'ControlOrMeta+z');
    await expectText(barOf(page), text.replace('‸', ''));
  });
}

test('an app hears each input, and can refuse one', async ({ page, openHost }) => {
  await openHost('withInputHandlers');
  await fill(barOf(page), 'x');
  await press(page, 'a 1 b Backspace');
  await expectText(barOf(page), 'xa');
  expect(await callsOf(page)).toEqual([
    'insertText x',
    'insertText a',
    'insertText b',
    'deleteContentBackward null',
  ]);
});

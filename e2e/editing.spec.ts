import { testEditing } from './editing.js';
import { callsOf } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectText, fill, press } from './support.js';

testEditing();

test('on Windows, both Ctrl+Y and Ctrl+Shift+Z redo', async ({ page, openHost }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'Win32' }));
  await openHost('plain');
  await fill(barOf(page), 'plan');
  for (const redo of ['Control+y', 'Control+Shift+Z']) {
    await press(page, 'Control+z');
    await expectText(barOf(page), '');
    await press(page, redo);
    await expectText(barOf(page), 'plan');
  }
});

test('onSearch fires on a finished term, a pick, a pause, Enter and blur', async ({ page, openHost }) => {
  await page.clock.install();
  await openHost('searching');
  await barOf(page).click();
  await expect(page.getByRole('listbox')).toBeVisible();
  await page.clock.pauseAt(Date.now() + 60_000);
  const searches = async () =>
    (await callsOf(page)).filter((call) => call.startsWith('search')).map((call) => call.slice(7));
  await page.keyboard.type('login status:');
  await page.clock.runFor(5_000);
  await press(page, 'ArrowDown Enter');
  await page.keyboard.type('fix');
  await page.clock.runFor(400);
  await page.keyboard.type(' d');
  await press(page, 'Enter u');
  await barOf(page).blur();
  const query = 'login status:open';
  expect(await searches()).toEqual([
    'login ',
    `${query} `,
    `${query} fix`,
    `${query} fix d`,
    `${query} fix du`,
  ]);
});

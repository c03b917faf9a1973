// The editor makes the edit of a plain key in the browser's place. Nobody should be able to tell.
import type { Page } from '@playwright/test';
import { callsOf } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import {
  barOf,
  expect,
  expectCaret,
  expectText,
  fill,
  markedTextOf,
  optionOf,
  press,
  untilDrawn,
} from './support.js';

/** For each later edit in the page, whether the browser made it. */
const watchEdits = (page: Page) =>
  page.evaluate(() => {
    globalThis.edits = [];
    addEventListener('input', ({ isTrusted }) => globalThis.edits.push(isTrusted));
  });

test('a key lays the page out once, with chips on and the list open', async ({ page, openHost }) => {
  // The pauses after which the description and the announcement are written would have layouts of their own.
  await page.clock.install();
  await openHost('twoWaysToEdit');
  await fill(barOf(page), 'due:7d s‸ -status:done');
  await expect(optionOf(page, 'status')).toBeVisible();
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const layouts = async () => {
    await page.clock.runFor(17);
    await page.evaluate(() => document.body.offsetHeight);
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'LayoutCount')!.value;
  };
  await press(page, 't');
  for (const key of ['a', 't', 'Backspace', 'Backspace']) {
    const before = await layouts();
    await press(page, key);
    expect((await layouts()) - before, key).toBe(1);
  }
  await expectCaret(barOf(page), 'due:7d st‸ -status:done');
});

test('the text, the caret and undo are what the browser would have left', async ({ page, openHost }) => {
  await openHost('twoWaysToEdit');
  const keys = [
    ...'due:7d (a "b',
    ...['Backspace', 'Backspace', 'x', ')', 'Home', '-', 'Backspace', 't', 'Space', 'Backspace', 'Backspace'],
    ...['Backspace', 'End', ...Array(24).fill('Backspace'), 'q', ...Array(3).fill('ControlOrMeta+z')],
  ];
  await watchEdits(page);
  await expect(page.locator('.cm-editor')).toHaveCount(2);
  const runs = [];
  for (const bar of await page.getByRole('combobox').all()) {
    await fill(bar, 'status:open e\u0301 👨‍👩‍👧 שלום ');
    await page.evaluate('edits.length = 0');
    const states = [];
    for (const key of keys) {
      await page.keyboard.press(key);
      await untilDrawn(page);
      states.push([key, await markedTextOf(bar)]);
    }
    runs.push({ states, isDirect: await page.evaluate('edits.includes(false)') });
  }
  expect(runs.map(({ isDirect }) => isDirect)).toEqual([true, false]);
  expect(runs[0]!.states).toEqual(runs[1]!.states);
});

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

  await page.evaluate(() => {
    const refuse = (event: Event) => event.preventDefault();
    document.querySelector('.qb')!.addEventListener('beforeinput', refuse);
  });
  await press(page, 'Backspace c');
  // The refused key must not be made up for with one that is typed elsewhere.
  await page.getByLabel('After').focus();
  await page.keyboard.insertText('d');
  await expect(page.getByLabel('After')).toHaveValue('d');
  await expectText(barOf(page), 'xa');
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('the browser makes every edit, for the keyboard to follow', async ({ page, openHost }) => {
    await openHost('plain');
    await fill(barOf(page), 'x');
    await watchEdits(page);
    await press(page, 'a Backspace');
    expect(await page.evaluate('edits')).toEqual([true, true]);
  });
});

// On Android a keyboard composes every word, and CodeMirror takes its input from an EditContext.
import { devices, type Page } from '@playwright/test';
import fc from 'fast-check';
import { testEditing } from './editing.js';
import { inputMethodOf, lastCall } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectText, fill, untilDrawn } from './support.js';

const { userAgent, hasTouch, isMobile, viewport } = devices['Pixel 7'];
test.use({ userAgent, hasTouch });

/** Types as an Android keyboard does: each word is composed letter by letter and committed, and the rest is inserted. */
async function keyboardOf(page: Page) {
  const ime = await inputMethodOf(page);
  const compose = async (word: string) => {
    for (let length = 1; length <= word.length; length++) await ime.compose(word.slice(0, length));
  };
  async function type(text: string) {
    // The keyboard hears of a new selection only once the editor has read it from the page.
    await page.waitForTimeout(50);
    for (const [piece, word] of text.matchAll(/(\p{L}+)|./gu)) {
      if (word) await compose(word);
      await ime.commit(piece);
    }
  }
  return { compose, type };
}

test.describe('editing', () => {
  test.beforeEach(async ({ page }) => {
    page.keyboard.type = (await keyboardOf(page)).type;
  });
  testEditing();
});

test('whatever is composed, picked and deleted, the keyboard, the page and the app hold one text', async ({
  page,
  openHost,
}) => {
  test.slow();
  await openHost('plain');
  const bar = barOf(page);
  const keyboard = await keyboardOf(page);
  let picks = 0;
  const STEPS: Record<string, (text: string) => Promise<unknown>> = {
    type: keyboard.type,
    async pick(text) {
      await keyboard.compose(text);
      await untilDrawn(page);
      const [option] = await page.locator('[role=option]:is([data-kind=key], [data-kind=value])').all();
      if (!option) return page.keyboard.insertText(text);
      picks++;
      await option.tap();
      // What is composed next goes at the caret, and takes nothing away.
      const picked = (await bar.textContent())!;
      await keyboard.type('zq');
      const squeezed = async () => (await bar.textContent())!.replace('zq', '').replaceAll(' ', '');
      await expect.poll(squeezed).toBe(picked.replaceAll(' ', ''));
      for (let count = 0; count < 2; count++) await page.keyboard.press('Backspace');
    },
    press: (key) => page.keyboard.press(key),
  };
  const step = fc.oneof(
    fc.tuple(fc.constant('type'), fc.constantFrom('rent', ' ', 'status:', 'due:7d ', '"a b', '(', '-', ')')),
    fc.tuple(fc.constant('pick'), fc.constantFrom('sta', 'op', 'ti')),
    fc.tuple(fc.constant('press'), fc.constantFrom('Backspace', 'ArrowLeft', 'Home', 'End', 'Control+z')),
  );
  for (const steps of fc.sample(fc.array(step, { minLength: 5, maxLength: 8 }), { seed: 1, numRuns: 12 })) {
    await page.evaluate(() => document.querySelector<HTMLElement>('.qb-clear')?.click());
    await fill(bar, 'status:open ');
    for (const [name, text] of steps) {
      await STEPS[name]!(text);
      // CodeMirror acts on Android's Backspace in the next frame.
      await untilDrawn(page);
    }
    await expect(async () => {
      const text = await bar.textContent();
      expect(await bar.evaluate((element) => Reflect.get(element, 'editContext').text)).toBe(text);
      expect(await lastCall(page)).toBe(`change ${text}`);
    }, JSON.stringify(steps)).toPass({ timeout: 10_000 });
  }
  expect(picks).toBeGreaterThan(3);
});

test.describe('on a phone', () => {
  test.use({ isMobile, viewport });

  test('an inserted line break is Enter, and the keyboard is one for searching', async ({
    page,
    openHost,
  }) => {
    await openHost('plain');
    const bar = barOf(page);
    await expect(bar).toHaveAttribute('enterkeyhint', 'search');
    await expect(bar).toHaveAttribute('autocapitalize', 'off');
    await bar.tap();
    await page.keyboard.insertText('login');
    await page.keyboard.insertText('\n');
    await expect.poll(() => lastCall(page)).toBe('submit login');
    await expectText(bar, 'login');
  });

  test('a word composed before a filter is kept apart from it', async ({ page, openHost }) => {
    await openHost('plain');
    const ime = await inputMethodOf(page);
    await fill(barOf(page), '‸status:open');
    expect(await barOf(page).evaluate((bar) => Boolean(Reflect.get(bar, 'editContext')))).toBe(true);
    for (const text of ['r', 're', 'ren', 'rent']) await ime.compose(text);
    await ime.commit('rent');
    await expectText(barOf(page), 'rent status:open');
  });

  test('a new value waits for the composition to end', async ({ page, openHost }) => {
    await openHost('Rewriting');
    const ime = await inputMethodOf(page);
    await barOf(page).focus();
    for (const text of ['n', 'ni', 'nih']) {
      await ime.compose(text);
      await expectText(barOf(page), text);
    }
    await ime.commit('nihao');
    await expectText(barOf(page), 'NIHAO');
  });

  test('a pick ends the composition that it completes', async ({ page, openHost }) => {
    await openHost('plain');
    const ime = await inputMethodOf(page);
    await barOf(page).tap();
    for (const text of ['s', 'st', 'sta']) await ime.compose(text);
    await page.getByRole('option', { name: 'status' }).tap();
    await expectText(barOf(page), 'status:');
    for (const text of ['o', 'op']) await ime.compose(text);
    await expectText(barOf(page), 'status:op');
  });

  test('a word composed after a tick looks for the next value', async ({ page, openHost }) => {
    await openHost('plain');
    const ime = await inputMethodOf(page);
    await barOf(page).tap();
    await page.getByRole('option', { name: 'status' }).tap();
    await page.getByRole('option', { name: 'open' }).locator('.qb-tick-target').tap();
    for (const text of ['d', 'do']) await ime.compose(text);
    await expect(page.getByRole('option', { name: 'done' }).locator('mark')).toHaveText('do');
    await page.getByRole('option', { name: 'done' }).locator('.qb-tick-target').tap();
    await expectText(barOf(page), 'status:open,done');
    for (const text of ['o', 'op']) await ime.compose(text);
    await ime.commit('op');
    await expectText(barOf(page), 'status:open,done,op');
  });

  test('options and the clear button are touch-sized, and work by tap', async ({ page, openHost }) => {
    await openHost('plain');
    await barOf(page).tap();
    await page.getByRole('option', { name: 'status' }).tap();
    const [open, clear] = [page.getByRole('option', { name: 'open' }), page.getByLabel('Clear search')];
    for (const target of [open, clear])
      expect((await target.boundingBox())!.height).toBeGreaterThanOrEqual(44);
    await open.tap();
    await page.getByRole('button', { name: 'Remove status:open' }).tap();
    await expectText(barOf(page), '');
  });
});

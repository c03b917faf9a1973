import { barOf, expect, expectAccessible, fill, openStory, press, test } from './support.js';

const PARTS = 4;

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    for (let part = 0; part < PARTS; part++) {
      test(`axe finds nothing on any story, with its list open (part ${part + 1})`, async ({ page }) => {
        test.slow();
        const { entries } = await (await page.request.get('/index.json')).json();
        const ids = Object.keys(entries).filter((id) => entries[id].type === 'story');
        expect(ids.length).toBeGreaterThan(20);
        for (const id of ids.filter((_, index) => index % PARTS === part)) {
          await test.step(id, async () => {
            await openStory(page, id);
            await expectAccessible(page);
            if ((await barOf(page).count()) === 0) return;
            await barOf(page).focus();
            await press(page, 'End Space ArrowDown');
            await expectAccessible(page);
          });
        }
      });
    }

    test('axe finds nothing in any popup of the bar', async ({ page }) => {
      await openStory(page, 'components-searchbar--chips');
      for (const [text, keys, popup] of [
        ['status:', 'ArrowDown Space', '[aria-checked=true]'],
        ['a -tag:x status:opne', 'ArrowDown', '.qb-diagnostic'],
        ['due:', 'ArrowDown Enter', '[role=grid]'],
        ['points:>3', 'Alt+ArrowDown', '[role=menu]'],
      ] as const) {
        await fill(barOf(page), text);
        await press(page, keys);
        await expect(page.locator(popup)).toBeVisible();
        await expectAccessible(page);
      }
      await openStory(page, 'apps-issue-tracker--issue-tracker', 'delay:1;failEvery:1');
      await fill(barOf(page), 'label:');
      await expect(page.getByRole('option', { name: 'Try again' })).toBeVisible();
      await expectAccessible(page);
    });
  });
}

test('errors and the count of results are announced', async ({ page }) => {
  await openStory(page, 'apps-films--films');
  const announcer = page.locator('[aria-live].qb-announcer');
  await fill(barOf(page), 'title:jaws ');
  await expect(announcer).toHaveText(/3 results\s?$/);
  await page.keyboard.type('rating:high');
  await expect(announcer).toHaveText(/^Expected a number.*\. 3 results\s?$/);
  await press(page, 'Tab');
  await expect(announcer).toHaveText(/^rating:high Expected a number.*“high”\s?$/);
  await expect(barOf(page)).toHaveAttribute('aria-invalid', 'true');
});

test('forced colours keep the focus and the active option visible', async ({ page }) => {
  await page.emulateMedia({ forcedColors: 'active' });
  await openStory(page, 'components-searchbar--chips');
  await fill(barOf(page), 'a OR status:');
  await press(page, 'ArrowDown');
  await expect(page.locator('.qb-box')).toHaveCSS('outline-style', 'solid');
  await expect(page.locator('[data-active]')).toHaveCSS('outline-style', 'solid');
});

test('reduced motion stills the spinner and the border', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openStory(page, 'apps-issue-tracker--issue-tracker', 'delay:600000');
  await fill(barOf(page), 'label:');
  await expect(page.locator('[data-icon=spinner]')).toHaveCSS('animation-name', 'none');
  await expect(page.locator('.qb-box')).toHaveCSS('transition-duration', '0s');
});

test('at 200% zoom, or twice the text size, nothing is cut off', async ({ page }) => {
  await page.setViewportSize({ width: 640, height: 400 });
  await openStory(page, 'components-searchbar--chips');
  for (const size of ['100%', '200%']) {
    await page.evaluate((fontSize) => void (document.documentElement.style.fontSize = fontSize), size);
    await fill(barOf(page), 'status:open points:>3 -tag:docs review.verdict:approved ');
    await press(page, 'ArrowUp');
    // The query in words comes a moment later, and takes its room from the list.
    await expect(page.locator('.qb-words')).not.toBeEmpty();
    await expect(page.locator('.qb-popup')).toBeInViewport({ ratio: 0.99 });
    await expect(page.locator('[data-active]')).toBeInViewport({ ratio: 0.99 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(640);
  }
});

test('the active row stays in view when the query in words takes room from the list', async ({ page }) => {
  await page.setViewportSize({ width: 640, height: 400 });
  await page.clock.install();
  await openStory(page, 'components-searchbar--chips');
  await fill(barOf(page), '');
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.keyboard.insertText('status:open ');
  await page.clock.runFor(50);
  await press(page, 'ArrowUp');
  await expect(page.locator('[data-active]')).toBeInViewport({ ratio: 0.99 });
  await expect(page.locator('.qb-footer')).toHaveCount(0);
  await page.clock.resume();
  await expect(page.locator('.qb-words')).not.toBeEmpty();
  await expect(page.locator('[data-active]')).toBeInViewport({ ratio: 0.99 });
});

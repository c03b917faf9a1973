import type { FrameLocator, Page } from '@playwright/test';
import { lastCall } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectText, fill, openStory, press } from './support.js';

/** Opens the list, and checks that it hangs from the box with every row on top. Then it uses each popup. */
async function useThePopups(page: Page, scope: Page | FrameLocator = page) {
  const bar = scope.getByRole('combobox');
  await bar.click();
  await expect(async () => {
    const [box, popup] = await Promise.all(
      ['.qb-box', '.qb-popup'].map((part) => scope.locator(part).boundingBox()),
    );
    expect(Math.abs(popup!.x - box!.x)).toBeLessThan(1);
    expect(Math.abs(popup!.y - box!.y - box!.height - 6)).toBeLessThan(1);
  }).toPass({ timeout: 20_000 });
  await expect(scope.getByRole('option')).toHaveCount(3);
  for (const option of await scope.getByRole('option').all()) await option.click({ trial: true });
  await scope.getByRole('option', { name: 'due' }).click();
  await scope.getByRole('option', { name: 'Pick a date…' }).click();
  await expect(scope.getByRole('grid').locator(':focus')).toBeVisible();
  await press(page, 'Enter');
  await expect(bar).toHaveText(/^due:\d{4}-\d\d-\d\d $/);
  await page.keyboard.type('status:open');
  await expect(bar).toHaveText(/^due:\S+ status:open$/);
  await scope.getByRole('button', { name: /^Remove due/ }).click();
  await scope.locator('.qb-key').first().click();
  await scope.getByRole('menuitemcheckbox', { name: 'Exclude' }).click();
  await press(page, 'Enter');
  await expect.poll(() => lastCall(page)).toBe('submit -status:open');
}

for (const host of ['clipped', 'transformed', 'nativeDialog', 'radixDialog', 'ShadowDom'] as const) {
  test(`popups are whole, anchored and clickable: ${host}`, async ({ page, openHost }) => {
    await openHost(host);
    await useThePopups(page);
  });
}

test('popups are whole, anchored and clickable: Iframe', async ({ page, openHost }) => {
  await openHost('Iframe');
  await useThePopups(page, page.frameLocator('iframe'));
});

for (const host of ['nativeDialog', 'radixDialog'] as const) {
  test(`the first Escape closes the list, and the second the ${host}`, async ({ page, openHost }) => {
    await openHost(host);
    await fill(barOf(page), 'status:');
    await expect(page.getByRole('listbox')).toBeVisible();
    await press(page, 'Escape');
    await expect(page.getByRole('listbox')).toBeHidden();
    await expect(page.getByRole('dialog')).toBeVisible();
    await press(page, 'Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  });
}

test('a strict Content Security Policy reports nothing, from the server on', async ({ page, openHost }) => {
  const policy =
    "default-src 'none'; script-src 'self'; style-src 'self' 'nonce-c2VjcmV0'; require-trusted-types-for 'script'";
  await openHost('withNonce', { serverRendered: true, headers: { 'content-security-policy': policy } });
  await page.evaluate('hydrate()');
  await expect(page.locator('.cm-scroller')).toHaveCSS('display', 'flex');
  await page.getByRole('button', { name: 'Clear search' }).click();
  await useThePopups(page);
});

test('markup in labels and values shows as text', async ({ page, openHost }) => {
  await openHost('markup');
  await barOf(page).click();
  await expect(page.locator('.qb-popup')).toHaveText('<u>All</u>tag<i>Tag</i>');
  await press(page, 'ArrowDown Enter');
  await expect(page.getByRole('option').first()).toHaveText('<img src=x onerror=alert(1)><b>bold</b>');
  await press(page, 'ArrowDown Enter');
  await expect(page.locator('.qb-description')).toHaveText('<i>Tag</i> is “<img src=x onerror=alert(1)>”');
  await expect(page.locator('.qb').locator('img:not(.cm-widgetBuffer), b, i, u')).toHaveCount(0);
});

test('with no React, querybar/codemirror edits and querybar/core filters in a worker', async ({
  page,
  site,
}) => {
  const scripts: Promise<string>[] = [];
  page.on(
    'response',
    (response) => /\/(?!worker)[^/]*\.js$/.test(response.url()) && scripts.push(response.text()),
  );
  await page.goto(`${site.url}/no-react.html`);
  await fill(page.getByRole('textbox'), 'status:open login');
  await expect(page.locator('.qb-value')).toHaveText('open');
  await page.getByRole('button', { name: 'Remove status:open' }).click();
  await press(page, 'Enter');
  await expect(page.locator('output')).toHaveText('Fix login, Style login');
  const code = (await Promise.all(scripts)).join();
  expect([code.includes('cm-content'), code.includes('node_modules/react')]).toEqual([true, false]);
});

test('variables restyle it', async ({ page }) => {
  await openStory(page, 'components-themes--log-console');
  await expect(page.locator('.qb-box')).toHaveCSS('height', '36px');
  await expect(page.locator('.qb-key').first()).toHaveCSS('color', 'rgb(63, 214, 140)');
  await fill(barOf(page), 'lev');
  await expect(page.locator('.qb-popup')).toHaveCSS('background-color', 'rgb(13, 17, 23)');
});

test('a right-to-left page keeps clauses in order, with each chip in its own direction', async ({ page }) => {
  await openStory(page, 'components-languages--right-to-left');
  const lefts = await page
    .locator('.qb-chip')
    .evaluateAll((chips) => chips.map((chip) => chip.getBoundingClientRect().x));
  expect(lefts).toEqual(lefts.toSorted((first, second) => second - first));
  await expect(page.locator('.qb-chip').nth(1)).toHaveCSS('direction', 'ltr');
  await page.getByRole('button', { name: 'إزالة format:epub' }).click();
  await page.getByRole('button', { name: 'إزالة نوع:رواية' }).click();
  await expectText(barOf(page), '-سنة:1990 البحر');
  await fill(barOf(page), 'نوع:');
  await page.getByRole('option', { name: 'شعر' }).click();
  await expectText(barOf(page), 'نوع:شعر ');
});

test('in a long text too, each chip has its own direction where directions mix', async ({
  page,
  openHost,
}) => {
  const long = 'status:open '.repeat(100);
  await openHost('plain');
  await fill(barOf(page), `${long}title:البحر`);
  await expect(page.locator('.qb-chip').last()).toHaveCSS('unicode-bidi', 'isolate');

  await fill(barOf(page), long);
  await expect(page.locator('.qb-chip').last()).toHaveCSS('unicode-bidi', 'normal');
  await page.evaluate(() => void (document.dir = 'rtl'));
  await press(page, 'Home');
  await expect(page.locator('.qb-chip').first()).toHaveCSS('unicode-bidi', 'isolate');
  await expect(page.locator('.qb-chip').first()).toHaveCSS('direction', 'ltr');
});

test('a translation reaches diagnostics, fixes, the description and the calendar', async ({ page }) => {
  await openStory(page, 'components-languages--german');
  await expect(page.locator('.qb-description')).toContainText('Fällig vor dem 1. April 2024');
  await fill(barOf(page), 'status:ofefn');
  await expect(page.locator('.qb-diagnostic')).toContainText('ist keiner dieser Werte');
  await expect(page.getByRole('option', { name: 'In offen ändern' })).toBeVisible();
  await fill(barOf(page), 'fällig:');
  await page.getByRole('option', { name: 'Datum wählen …' }).click();
  await expect(page.getByRole('dialog', { name: 'Kalender' })).toContainText('März 2024');
});

test('a page’s CSS reset leaves it alone, and a class still restyles it', async ({ page }) => {
  await openStory(page, 'components-searchbar--chips');
  await fill(barOf(page), 'points:3 status:');
  await expect(page.getByRole('button', { name: 'Remove status:' })).toBeVisible();
  const look = () =>
    page.locator('.qb, .qb *').evaluateAll((elements) =>
      elements.map((element) => {
        const { margin, padding, borderWidth, backgroundColor, color, fontSize } = getComputedStyle(element);
        return [margin, padding, borderWidth, backgroundColor, color, fontSize].join();
      }),
    );
  await expect(page.locator('.qb-footer')).toHaveText('Points is 3, and “status:” has no value yet');
  const before = await look();
  await page.addStyleTag({
    content:
      '*, ::before, ::after { margin: 0; padding: 0; border: 0 solid } button { padding: 1em; background: red }',
  });
  expect(await look()).toEqual(before);
  await page.addStyleTag({ content: '.qb-box { padding: 20px }' });
  await expect(page.locator('.qb-box')).toHaveCSS('padding-top', '20px');
});

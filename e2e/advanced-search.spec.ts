import type { Page } from '@playwright/test';
import { barOf, expect, expectAccessible, expectText, fill, openStory, press, test } from './support.js';

async function open(page: Page, story = 'from-a-button', args = '') {
  await page.clock.setFixedTime('2024-03-15T12:00:00Z');
  await openStory(page, `components-advancedsearch--${story}`, args);
  const panel = page.locator('.qb-advanced-panel');
  const menu = page.locator('.qb-filter-menu');
  return {
    bar: barOf(page),
    opener: page.getByRole('button', { name: 'Advanced search' }),
    panel,
    menu,
    group: (name: string) => panel.getByRole('group', { name, exact: true }),
    button: (name: string) => panel.getByRole('button', { name, exact: true }),
    option: (label: string) =>
      menu.getByRole('option').filter({ has: page.getByText(label, { exact: true }) }),
  };
}

for (const [syntax, expected] of [
  ['search', 'title:"the m" (rating:>=8 OR genre:Horror) -ii'],
  ['expression', 'title:"the m" (rating:>=8 OR genre:Horror) -ii'],
  ['kql', 'title:"the m" and (rating >= 8 or genre:Horror) and not ii'],
] as const) {
  test(`rows, a group and words build a search in ${syntax}`, async ({ page }) => {
    const { bar, opener, panel, menu, group, button, option } = await open(
      page,
      'from-a-button',
      `syntax:${syntax}`,
    );
    await opener.click();
    await group('Title').getByRole('textbox').pressSequentially('the m');
    await button('Add group').click();
    await button('Field: Choose a field').first().click();
    await option('IMDb rating').click();
    await group('IMDb rating').getByRole('button', { name: 'Operator' }).click();
    await option('at least').click();
    await group('IMDb rating').getByRole('textbox').fill('8');
    await button('Field: Choose a field').click();
    await option('Genre').click();
    await group('Any of these').getByRole('button', { name: 'Value' }).click();
    await option('Horror').click();
    await menu.getByRole('button', { name: 'Done' }).click();
    await panel.getByLabel('Doesn’t have').pressSequentially('ii');
    await expectText(bar, expected);
    await button('Done').click();
    await expect(opener).toBeFocused();

    await opener.click();
    await expect(group('Any of these').getByRole('group')).toHaveCount(2);
    await button('Clear all').click();
    await expectText(bar, '');
  });
}

test('the panel follows the bar, and an edit leaves the rest as typed', async ({ page }) => {
  const { bar, panel, group, button, option } = await open(page, 'inline');
  await fill(bar, 'GENRE:comedy   by:spiel* {rt>80 is:indie} love');
  await bar.blur();
  await expect(panel.getByLabel('Has the words')).toHaveValue('love');
  await expect(group('Search text').getByRole('textbox')).toHaveValue('by:spiel*');
  await group('Rotten Tomatoes').getByRole('textbox').fill('90');
  await expectText(bar, 'GENRE:comedy   by:spiel* {tomatoes:>90 is:indie} love');
  await button('Match: Any of these').click();
  await option('None of these').click();
  await expectText(bar, 'GENRE:comedy   by:spiel* -{tomatoes:>90 is:indie} love');
  await button('Remove group').click();
  await expectText(bar, 'GENRE:comedy   by:spiel* love');
  await bar.focus();
  await press(page, 'ControlOrMeta+z');
  await expect(group('None of these')).toBeVisible();
});

test('by keyboard, the focus is never lost, and Escape closes one layer at a time', async ({ page }) => {
  const { bar, opener, panel, menu, group, button } = await open(page);
  await opener.press('Enter');
  await expect(panel.getByLabel('Has the words')).toBeFocused();
  await button('Add condition').press('Enter');
  await expect(menu.getByRole('combobox')).toBeFocused();
  await page.keyboard.type('budget');
  await press(page, 'Enter Tab Enter l Enter Tab 5 m');
  await expectText(bar, 'budget:<5m');
  await press(page, 'Shift+Tab Enter Escape');
  await expect(menu).toBeHidden();
  await expect(button('Operator: less than')).toBeFocused();
  await press(page, 'Tab Tab Enter');
  await expectText(bar, '');
  await expect(button('Add condition')).toBeFocused();
  await group('Title').getByRole('button', { name: 'Remove' }).press('Enter');
  await expect(button('Field: Director')).toBeFocused();
  await press(page, 'Escape');
  await expect(panel).toBeHidden();
  await expect(opener).toBeFocused();
});

test('the panel is fetched on demand, and a failed fetch is reported', async ({ page }) => {
  let requests = 0;
  await page.route(/\/panel[.-][^/]*$/, (route) => (requests++, route.abort()));
  const { bar, opener } = await open(page);
  await fill(bar, 'love');
  await bar.blur();
  expect(requests).toBe(0);
  await opener.click();
  await expect(page.getByRole('dialog')).toContainText('Couldn’t load');
});

for (const viewport of [
  { width: 390, height: 844 },
  { width: 640, height: 360 },
]) {
  test.describe(`on a phone of ${viewport.width} by ${viewport.height}`, () => {
    test.use({ viewport, hasTouch: true, isMobile: true });

    test('the panel fits, and its rows are filled by taps', async ({ page }) => {
      const { bar, opener, panel, menu, group, button, option } = await open(page);
      await opener.tap();
      await expect(panel.getByRole('status')).toHaveText('3,201 results');
      await expect(panel.locator('.qb-advanced-row')).toHaveCount(0);
      await button('Add condition').tap();
      await option('Genre').tap();
      await group('Genre').getByRole('button', { name: 'Value' }).tap();
      await option('Comedy').tap();
      await menu.getByRole('button', { name: 'Done' }).tap();
      await button('Add condition').tap();
      await option('Released').tap();
      await group('Released').getByRole('button', { name: 'Value' }).tap();
      await menu.getByRole('button', { name: 'Day' }).tap();
      await expect(menu.locator('[data-day="2024-03-31"]')).toBeInViewport({ ratio: 1 });
      await menu.locator('[data-day="2024-03-31"]').tap();
      await expectText(bar, 'genre:Comedy released:2024-03-31');
      await expect(page.getByRole('dialog')).toBeInViewport({ ratio: 1 });
      await expect(button('Done')).toBeInViewport({ ratio: 1 });
      const sizes = await panel
        .locator('button, input')
        .evaluateAll((all: HTMLElement[]) => all.flatMap((one) => [one.offsetWidth, one.offsetHeight]));
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(44);
      expect(
        await panel.locator('.qb-advanced-body').evaluate((body) => body.scrollWidth - body.clientWidth),
      ).toBe(0);
      await expectAccessible(page);
    });
  });
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the panel or its lists, in ${colorScheme}`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const { group, button, option } = await open(page, 'every-kind', 'inline:!false');
    await page.getByRole('button', { name: 'Advanced search' }).click();
    await group('Quantity').getByRole('textbox').fill('many');
    await button('Add group').last().click();
    await expect(group('Quantity').getByRole('textbox')).toHaveAccessibleDescription(/Not applied/);
    await expectAccessible(page);
    await group('Customer').getByRole('button', { name: 'Value' }).click();
    await option('Acme').click();
    await expectAccessible(page);
    await press(page, 'Escape');
    await button('Field: Priority').click();
    await option('Paid').waitFor();
    await expectAccessible(page);

    await open(page, 'inline');
    await group('Search text').waitFor();
    await expectAccessible(page);
  });
}

test('a double click on × removes one row', async ({ page }) => {
  const { bar, opener, group } = await open(page);
  await fill(bar, 'rating:>7 budget:<5m gross:>1m');
  await bar.blur();
  await opener.click();
  await group('IMDb rating').getByRole('button', { name: 'Remove' }).dblclick({ delay: 30 });
  await expectText(bar, 'budget:<5m gross:>1m');
});

test('a reason that appears during a press does not move Done from under the pointer', async ({ page }) => {
  const { bar, opener, panel, group, button } = await open(page);
  await fill(bar, 'rating:>5');
  await bar.blur();
  await opener.click();
  const done = (await button('Done').boundingBox())!;
  await page.mouse.move(done.x + done.width / 2, done.y + 2);
  // The reason would also come after a pause, which a slow machine may take.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await group('IMDb rating').getByRole('textbox').fill('75');
  await page.mouse.down();
  expect(await button('Done').boundingBox()).toEqual(done);
  await page.mouse.up();
  await expect(panel).toBeHidden();
  await expectText(bar, 'rating:>5');
});

test('a row picks a range of years in the same editor as a chip', async ({ page }) => {
  const { bar, opener, menu, group, button, option } = await open(page);
  await opener.click();
  await button('Add condition').click();
  await option('Released').click();
  await group('Released').getByRole('button', { name: 'Operator' }).click();
  await option('between').click();
  await group('Released').getByRole('button', { name: 'Value' }).click();
  for (const name of ['Year', 'Earlier years']) await menu.getByRole('button', { name, exact: true }).click();
  for (const name of ['1999', '1995']) await menu.getByRole('gridcell', { name }).click();
  await menu.getByRole('button', { name: 'Apply' }).click();
  await expectText(bar, 'released:1995..1999');
  await expect(button('Value: 1995 to 1999')).toBeFocused();
});

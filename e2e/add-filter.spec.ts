import type { Page } from '@playwright/test';
import { barOf, expect, expectAccessible, expectText, fill, openStory, press, test } from './support.js';

async function open(page: Page, story = 'add-filter') {
  await page.clock.setFixedTime('2024-03-15T12:00:00Z');
  await openStory(page, `components-filterchips--${story}`);
  const row = page.locator('.qb-filter-chips');
  const menu = row.getByRole('dialog');
  return {
    bar: barOf(page),
    row,
    menu,
    add: row.getByRole('button', { name: 'Add filter' }),
    chips: row.locator('.qb-filter-chip-text'),
    option: (label: string) =>
      menu.getByRole('option').filter({ has: page.getByText(label, { exact: true }) }),
    action: (name: string) => menu.getByRole('button', { name, exact: true }),
    cell: (name: string) => menu.getByRole('gridcell', { name, exact: true }),
  };
}

test.describe('at 390 px', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('taps alone reach comedies by Spielberg after 1990, and raise no keyboard', async ({ page }) => {
    const { bar, menu, add, chips, option, action, cell } = await open(page);
    await page.evaluate(() =>
      addEventListener('focusin', ({ target }) => {
        if ((target as Element).matches('input, [contenteditable]'))
          document.body.dataset.raisedKeyboard = '';
      }),
    );
    const taps = [
      ...[add, option('Genre'), option('is'), option('Comedy'), action('Done')],
      // He made one comedy, so the list of those who made any has him far down.
      ...[add, option('Director'), option('contains'), action('Show more')],
      ...[option('Steven Spielberg'), action('Done')],
      ...[add, option('Released'), option('after'), action('Year'), action('Earlier years'), cell('1990')],
    ];
    for (const target of taps) {
      const { width, height } = (await target.boundingBox())!;
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
      if (target !== add) await expect(menu).toBeInViewport({ ratio: 1 });
      await target.tap();
    }
    await expectText(bar, 'genre:Comedy director:"Steven Spielberg" released:>1990');
    await expect(chips).toHaveText([
      'Director: Steven Spielberg',
      'Genre: Comedy',
      'Released: since 1 Jan 1991',
      'Add filter',
    ]);
    // The data has one comedy of his, from 1979.
    await expect(page.locator('.page-note')).toHaveText('0 of 3,201 films');
    await page.getByRole('button', { name: 'Clear Released' }).tap();
    await expect(page.locator('.page-table td:first-child')).toHaveText(['1941']);
    await expect(page.locator('body')).not.toHaveAttribute('data-raised-keyboard');
  });

  test('a number, a range of months and a shortcut take only taps too', async ({ page }) => {
    const { bar, add, chips, option, action, cell } = await open(page);
    for (const target of [
      ...[add, option('IMDb rating'), option('at least'), action('8')],
      ...[
        add,
        option('Released'),
        option('between'),
        action('Month'),
        cell('February 2024'),
        cell('May 2024'),
      ],
      ...[add, option('Is panned'), chips.getByText('Is: panned'), action('Exclude'), option('panned')],
    ])
      await target.tap();
    await expectText(bar, 'rating:>=8 released:2024-02..2024-05 -is:panned');
  });
});

test('the keyboard goes through the steps, and back', async ({ page }) => {
  const { bar, row, menu, add, cell } = await open(page);
  await add.press('Enter');
  await expect(menu.getByRole('combobox')).toBeFocused();
  await page.keyboard.type('studio');
  await press(page, 'Enter');
  await expect(menu.getByRole('listbox', { name: 'Operator' })).toBeFocused();
  await expect(menu).toContainText('Distributor');
  await press(page, 'Backspace');
  await page.keyboard.type('gross');
  await press(page, 'Enter m Enter');
  await page.keyboard.type('100m');
  await press(page, 'Enter');
  await expectText(bar, 'gross:>100m');
  await expect(add).toBeFocused();
  await expect(row.locator('> [role=status]')).toHaveText('Filtered by Gross more than 100m');

  await press(page, 'ArrowDown');
  await menu.getByRole('combobox').fill('year');
  await press(page, 'Enter b Enter Shift+Tab Enter');
  await expect(cell('2024')).toBeFocused();
  await press(page, 'PageUp ArrowUp ArrowLeft Enter');
  await expectText(bar, 'gross:>100m released:<1999');
  await press(page, 'Enter Escape');
  await expect(menu).toBeHidden();
  await expect(add).toBeFocused();
});

test('2,000 keys draw a few chips, and any key is found by typing', async ({ page }) => {
  const { bar, menu, add, chips, option } = await open(page, 'large-schema');
  await expect(chips).toHaveText([
    ...['Level 1', 'Count 1', 'Seen 1', 'Level 2', 'Count 2'],
    ...['Count 400: more than 5', 'Level 77: not low', 'Note 9 has any value', 'Add filter'],
  ]);
  await add.click();
  await expect(menu.getByRole('option')).toHaveCount(100);
  await page.keyboard.type('seen 499');
  await option('Seen 499').click();
  await option('on').click();
  await option('Today').click();
  await expectText(bar, 'count_400:>5 -level_77:low note_9:* seen_499:today');
});

test('the focus goes to the button when a chip turns into another under its menu', async ({ page }) => {
  const { bar, row, menu, add, option } = await open(page, 'large-schema');
  await row.getByRole('button', { name: 'Note 9 has any value', exact: true }).click();
  await option('contains').click();
  await menu.getByRole('textbox').fill('x');
  await press(page, 'Enter');
  await expectText(bar, 'count_400:>5 -level_77:low note_9:x');
  await expect(add).toBeFocused();
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing at any step, in ${colorScheme}`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const { menu, add, option, action } = await open(page);
    const check = async (...targets: ReturnType<typeof option>[]) => {
      for (const target of targets) await target.click();
      await menu.locator('[role=option], [role=grid], input').first().waitFor();
      await expectAccessible(page);
    };
    await check(add);
    await check(option('Genre'));
    await check(option('is not'), option('Horror'));
    await check(action('Done'), add, option('Released'), option('after'));
    for (const view of ['Day', 'Month', 'Year']) await check(action(view));
    await check(action('Back'), action('Back'), option('IMDb rating'), option('between'), action('3'));
    await menu.getByLabel('Maximum').fill('ten');
    await check(action('Apply'));
  });
}

test.describe('beside the row', () => {
  const TEXT = 'love genre:Comedy,Drama rating:>8 OR budget:<1m';

  test('a bar at rest draws no chips of its own', async ({ page }) => {
    const { bar, chips } = await open(page);
    await fill(bar, TEXT);
    const chip = page.locator('.qb-chip').first();
    await expect(chip).not.toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
    await bar.blur();
    await page.mouse.move(0, 700);
    await expect(chips).toHaveText([
      'Genre: Comedy, Drama',
      /^IMDb rating is more than 8, or budget/,
      'Add filter',
    ]);
    await expect(chip).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
  });

  test('a group opens the panel, and a double click on × clears one chip', async ({ page }) => {
    const { bar, row, chips } = await open(page);
    await fill(bar, `${TEXT} mpaa:R`);
    await bar.blur();
    await chips.getByText(/, or /).click();
    await row.getByRole('group', { name: 'Budget' }).getByRole('textbox').fill('2m');
    await expectAccessible(page);
    await press(page, 'Escape');
    await row.getByRole('button', { name: 'Clear Genre' }).dblclick({ delay: 30 });
    await expectText(bar, 'love rating:>8 OR budget:<2m mpaa:R');
    await expect(row.getByRole('dialog')).toHaveCount(0);
    await row.getByRole('button', { name: 'Clear all' }).click();
    await expectText(bar, '');
  });

  test.describe('on a phone', () => {
    test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

    test('the bar shows its words and a count, until a tap goes on at its end', async ({ page }) => {
      const { bar } = await open(page);
      await fill(bar, `${TEXT} `);
      await bar.blur();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      const summary = page.locator('.qb-summary');
      await expect(summary).toHaveAttribute('data-words', 'love');
      await expect(summary).toHaveAttribute('data-filters', '2 filters');
      await expect(page.locator('.qb-more:visible, .qb-chip-remove:visible')).toHaveCount(0);
      await page.locator('.qb-text').tap();
      await expect(summary).toBeHidden();
      await page.keyboard.type('z');
      await expectText(bar, `${TEXT} z`);
    });
  });
});

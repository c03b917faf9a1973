import type { Locator, Page } from '@playwright/test';
import { barOf, expect, expectAccessible, expectText, fill, openStory, test } from './support.js';

/** Types into the bar and leaves it, since its suggestions would cover the chips. */
async function write(bar: Locator, text: string) {
  await fill(bar, text);
  await bar.blur();
}

async function open(page: Page, story = 'from-schema', args = '') {
  await page.clock.setFixedTime('2024-03-15T12:00:00Z');
  await openStory(page, `components-filterchips--${story}`, args);
  const row = page.locator('.qb-filter-chips');
  const menu = row.getByRole('dialog');
  return {
    bar: barOf(page),
    row,
    menu,
    chip: (name: string) => row.locator('.qb-filter-chip-button', { hasText: name }),
    option: (name: string) => menu.getByRole('option', { name }),
    action: (name: string) => menu.getByRole('button', { name, exact: true }),
    day: (day: string) => menu.locator(`[data-day="${day}"]`),
    press: async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}

test('a menu closes when the focus turns up elsewhere, even by way of nothing', async ({ page }) => {
  const { bar, menu, chip } = await open(page);
  await chip('City').click();
  await menu.getByRole('combobox').blur();
  await bar.focus();
  await expect(menu).toHaveCount(0);
});

test.describe('by pointer', () => {
  test('a toggle goes on and off', async ({ page }) => {
    const { bar, chip } = await open(page);
    await write(bar, 'lamp');
    await chip('Gift').click();
    await expectText(bar, 'lamp gift:true');
    await expect(chip('Gift')).toHaveAttribute('aria-pressed', 'true');
    await chip('Gift').click();
    await expectText(bar, 'lamp');
  });

  test('values are searched, ticked into one list and cleared', async ({ page }) => {
    const { bar, row, menu, chip, option, action } = await open(page);
    await chip('City').click();
    await expect(option('Berlin').locator('.qb-option-count')).toHaveText(/^\d+$/);
    await option('Berlin').click();
    await page.keyboard.type('sao');
    await expect(option('São Paulo').locator('mark')).toHaveText('São');
    await option('São Paulo').click();
    await expectText(bar, 'city:Berlin,"São Paulo"');
    await expect(chip('City')).toHaveText('City: Berlin, São Paulo');
    await expect(row.locator('> [role=status]')).toHaveText('Filtered by City: Berlin, São Paulo');
    await action('Clear').click();
    await expectText(bar, '');
    await expect(menu).toBeHidden();
  });

  test('a single choice replaces the last, in place', async ({ page }) => {
    const { bar, row, menu, chip, option } = await open(page, 'configured');
    await chip('Status').click();
    await option('Open').click();
    await expectText(bar, 'status:open total:>=250');
    await expect(menu).toBeHidden();
    await chip('Total: 250 or more').click();
    await option('Up to 50').click();
    await expectText(bar, 'status:open total:<=50');
    await row.getByRole('button', { name: 'Clear Status' }).click();
    await expectText(bar, 'total:<=50');
  });

  test('a date is a preset, a range from the calendar, or any time', async ({ page }) => {
    const { bar, chip, option, action, day } = await open(page);
    await chip('Placed').click();
    await option('Last 7 days').click();
    await expectText(bar, 'placed:7d');
    await chip('Placed: Last 7 days').click();
    await option('Custom range').click();
    await day('2024-03-04').click();
    await action('Previous month').click();
    await day('2024-02-20').click();
    await action('Apply').click();
    await expectText(bar, 'placed:2024-02-20..2024-03-04');
    await expect(chip('Placed')).toHaveText(/20 Feb\s–\s4 Mar 2024/);
    await chip('Placed').click();
    await option('Any time').click();
    await expectText(bar, '');
  });

  test('a number range is checked, applied and cleared', async ({ page }) => {
    const { bar, menu, chip, action } = await open(page);
    await chip('Total').click();
    await menu.getByLabel('Minimum').fill('-5');
    await action('Apply').click();
    await expect(menu.getByLabel('Minimum')).toHaveAccessibleDescription('Expected 0 or more.');
    await menu.getByLabel('Minimum').fill('20');
    await menu.getByLabel('Maximum').fill('1k');
    await action('Apply').click();
    await expectText(bar, 'total:20..1k');
    await chip('Total: 20 to 1000').click();
    await action('Clear').click();
    await expectText(bar, '');
  });

  test('a menu closes on a second click, on another chip, and outside', async ({ page }) => {
    const { menu, chip } = await open(page);
    await chip('Status').click();
    await chip('Status').click();
    await expect(menu).toBeHidden();
    await chip('Status').click();
    await chip('Total').click();
    await expect(menu).toHaveAccessibleName('Total');
    await page.mouse.click(10, 700);
    await expect(menu).toBeHidden();
  });

  test('a table cell toggles a filter through the hook', async ({ page }) => {
    const { bar, chip } = await open(page, 'table-cells');
    const cell = page.getByRole('table').getByRole('button', { name: 'packed' }).first();
    await cell.click();
    await expectText(bar, 'status:packed');
    await expect(chip('Status')).toHaveText('Status: Packed');
    await expect(page.locator('.page-table td:nth-child(2)')).toHaveText(Array(12).fill('packed'));
    await expect(cell).toHaveAttribute('aria-pressed', 'true');
    await cell.press('Enter');
    await expectText(bar, '');
  });
});

test.describe('by keyboard', () => {
  test('each chip is one Tab stop, Space toggles and Delete clears', async ({ page }) => {
    const { bar, chip, press } = await open(page);
    await write(bar, 'status:open total:5 ');
    await chip('Status').focus();
    await press('Delete', 'Tab', 'Tab', 'Tab', 'Tab', 'Space');
    await expectText(bar, 'total:5 gift:true');
    await expect(chip('Gift')).toBeFocused();
  });

  test('a short menu takes arrows, letters, Space and Escape', async ({ page }) => {
    const { bar, menu, chip, press } = await open(page);
    await chip('Status').press('ArrowDown');
    await expect(menu.getByRole('listbox')).toBeFocused();
    await press('ArrowUp', 'Space', 's', 'Enter', 'Home', 'Space', 'End', 'Space');
    await expectText(bar, 'status:shipped,open');
    await press('Escape');
    await expect(menu).toBeHidden();
    await expect(chip('Status')).toBeFocused();
  });

  test('a searched menu takes a listed or a typed value, and closes when Tab leaves it', async ({ page }) => {
    const { bar, menu, chip, press } = await open(page);
    await chip('City').press('Enter');
    await expect(menu.getByRole('combobox')).toBeFocused();
    await page.keyboard.type('mexico c');
    await press('Enter', 'ControlOrMeta+a');
    await page.keyboard.type('Li');
    await press('ArrowUp', 'Enter');
    await expectText(bar, 'city:"Mexico City",Li');
    await press('Tab', 'Tab');
    await expect(chip('Placed')).toBeFocused();
    await expect(menu).toBeHidden();
  });

  test('a single choice closes its menu', async ({ page }) => {
    const { bar, menu, chip, press } = await open(page, 'configured');
    await chip('Status').press('Space');
    await expect(menu.getByRole('listbox')).toBeFocused();
    await press('ArrowDown', 'Space');
    await expectText(bar, 'status:returned total:>=250');
    await expect(chip('Status')).toBeFocused();
    await expect(menu).toBeHidden();
  });

  test('a date preset, and a range from the calendar', async ({ page }) => {
    const { bar, menu, chip, day, press } = await open(page);
    await chip('Placed').press('Enter');
    await expect(menu.getByRole('listbox')).toBeFocused();
    await press('y', 'Enter');
    await expectText(bar, 'placed:yesterday');
    await press('Enter', 'End', 'Enter');
    await expect(menu.getByLabel('Start')).toBeFocused();
    await press(...Array(10).fill('Tab'));
    await expect(day('2024-03-14')).toBeFocused();
    await press('PageUp', 'Enter', 'ArrowDown', 'ArrowRight', 'Enter', 'Tab', 'Tab', 'Enter');
    await expectText(bar, 'placed:2024-02-14..2024-02-22');
    await expect(chip('Placed')).toBeFocused();
  });

  test('a number range with one end', async ({ page }) => {
    const { bar, menu, chip, press } = await open(page);
    await chip('Total').press('Enter');
    await expect(menu.getByLabel('Minimum')).toBeFocused();
    await press('Tab', '9', '9', 'Enter');
    await expectText(bar, 'total:<=99');
    await expect(chip('Total: at most 99')).toBeFocused();
  });
});

test.describe('with the bar', () => {
  test('chips follow what is typed, and leave a buried filter alone', async ({ page }) => {
    const { bar, row, chip, option } = await open(page);
    await write(bar, 'STATUS:open gift:yes placed:today total>5 (lamp OR city:Osaka)');
    await expect(row.locator('[data-set]')).toHaveText([
      'Status: Open',
      'Placed: Today',
      'Total: more than 5',
      'Gift',
    ]);
    await write(bar, '(lamp OR city:Osaka) ');
    await chip('City').click();
    await expect(option('Osaka')).toHaveAttribute('aria-selected', 'false');
    await option('Accra').click();
    await expectText(bar, '(lamp OR city:Osaka) city:Accra');
  });

  for (const [syntax, narrowed] of [
    ['search', 'lamp OR clock gift:true'],
    ['expression', '(lamp OR clock) gift:true'],
    ['kql', '(lamp OR clock) and gift:true'],
  ] as const) {
    test(`a chip narrows all of an OR in ${syntax}`, async ({ page }) => {
      const { bar, chip } = await open(page, 'table-cells', `syntax:${syntax}`);
      await write(bar, 'lamp OR clock');
      await chip('Gift').click();
      await expectText(bar, narrowed);
      await expect(page.locator('.page-table td:first-child')).toHaveText([
        'Wall clock',
        'Desk lamp',
        'Wall clock',
        'Desk lamp',
      ]);
    });
  }

  test('each action is one undo step', async ({ page }) => {
    const { bar, row, chip, option, press } = await open(page, 'from-schema', 'syntax:expression');
    await write(bar, 'a OR b');
    await chip('Status').click();
    await option('Open').click();
    await option('Packed').click();
    await chip('Gift').click();
    await row.getByRole('button', { name: 'Clear Status' }).click();
    await expectText(bar, '(a OR b) gift:true');
    await bar.focus();
    const steps = ['status:open,packed gift:true', 'status:open,packed', 'status:open'];
    for (const text of [...steps.map((step) => `(a OR b) ${step}`), 'a OR b']) {
      await press('ControlOrMeta+z');
      await expectText(bar, text);
    }
    await expect(row.locator('[data-set]')).toHaveCount(0);
  });
});

test.describe('long and loaded lists', () => {
  test('10,000 values draw 100 rows, and any is found by typing', async ({ page }) => {
    const { bar, menu, chip, option, press } = await open(page, 'long-and-loaded-lists');
    await chip('Part').click();
    await expect(menu.getByRole('option')).toHaveCount(100);
    await expect(menu).toContainText('9900 more');
    await press('ArrowUp');
    await expect(option('P-0099')).toBeInViewport({ ratio: 1 });
    await page.keyboard.type('9876');
    await press('Enter');
    await expectText(bar, 'part:P-9876');
  });

  test('a loader’s failure can be retried, and an empty answer says so', async ({ page }) => {
    const { bar, menu, chip, option, action } = await open(page, 'long-and-loaded-lists');
    await chip('City').click();
    await option('Osaka').click();
    await expectText(bar, 'city:Osaka');
    await page.keyboard.type('fail');
    await expect(menu.getByRole('status')).toHaveText('Couldn’t load values');
    await action('Try again').press('Enter');
    await expect(menu.getByRole('status')).toHaveText('No matching values');
    await expect(menu.getByRole('combobox')).toBeFocused();
  });
});

test('menus are fetched on demand, and a failed fetch leaves the rest working', async ({ page }) => {
  let requests = 0;
  await page.route(/\/menus[.-][^/]*$/, (route) => (requests++, route.abort()));
  const { bar, menu, chip, press } = await open(page);
  await chip('Gift').click();
  expect(requests).toBe(0);
  await chip('Status').click();
  await expect(menu).toContainText('Couldn’t load this menu');
  await press('Escape');
  await chip('Gift').click();
  await expectText(bar, '');
});

test('right to left, a menu hangs from the right and the calendar’s arrows are mirrored', async ({
  page,
}) => {
  const { bar, menu, chip, option, action, day, press } = await open(page, 'right-to-left');
  await chip('التاريخ').click();
  await option('نطاق مخصص').click();
  await day('2024-03-10').click();
  const [from, box] = [(await chip('التاريخ').boundingBox())!, (await menu.boundingBox())!];
  expect(box.x + box.width).toBeCloseTo(from.x + from.width, 0);
  await press('ArrowLeft', 'Enter');
  await action('تطبيق').click();
  await expectText(bar, 'status:shipped placed:2024-03-10..2024-03-11');
});

test('right to left, Latin labels start at the right, and their counts stand at the left', async ({
  page,
}) => {
  const { menu, chip, option } = await open(page, 'right-to-left');
  await chip('المدينة').click();
  const row = option('Berlin');
  const [label, count, box] = await Promise.all(
    [row.getByText('Berlin'), row.locator('.qb-option-count'), menu].map(
      async (one) => (await one.boundingBox())!,
    ),
  );
  expect(box!.x + box!.width - (label!.x + label!.width)).toBeLessThan(50);
  expect(count!.x - box!.x).toBeLessThan(30);
});

test('a menu excludes, and its chip says so', async ({ page }) => {
  const { bar, row, menu, chip, option, press } = await open(page);
  await chip('Status').click();
  await menu.getByRole('button', { name: 'Exclude' }).click();
  await press('Space');
  await option('Returned').click();
  await expectText(bar, '-status:open,returned');
  await expect(row.locator('[data-excludes] .qb-filter-chip-text')).toHaveText(
    'Status: not Open, not Returned',
  );
  await expect(row.locator('> [role=status]')).toHaveText('Filtered by Status: not Open, not Returned');
  await expectAccessible(page);
  await press('Shift+Tab', 'Shift+Tab', 'Enter');
  await expect(option('Open')).toContainText('Excluded');
  await option('Open').click();
  await expectText(bar, '-status:returned status:open');
  await expect(chip('Status')).toHaveText('Status: Open, not Returned');
});

for (const hasTouch of [false, true]) {
  test.describe(`at 640 by 360, ${hasTouch ? 'with' : 'without'} touch`, () => {
    test.use({ viewport: { width: 640, height: 360 }, hasTouch, isMobile: hasTouch });

    test('the range calendar shows all six weeks of a month, beside its fields', async ({ page }) => {
      const { bar, menu, chip, option, action, day } = await open(page);
      await chip('Placed').click();
      await option('Custom range').click();
      for (let turn = 0; turn < 5; turn++) await action('Previous month').click();
      for (const part of [day('2023-10-01'), day('2023-10-31'), menu.getByLabel('Start'), action('Apply')])
        await expect(part).toBeInViewport({ ratio: 1 });
      await day('2023-10-01').click();
      await day('2023-10-31').click();
      await expectAccessible(page);
      await action('Apply').click();
      await expectText(bar, 'placed:2023-10-01..2023-10-31');
    });
  });
}

test('in forced colours, a chip that is set looks different', async ({ page }) => {
  await page.emulateMedia({ forcedColors: 'active' });
  const { row } = await open(page, 'configured');
  const background = (selector: string) =>
    row
      .locator(selector)
      .first()
      .evaluate((chip) => getComputedStyle(chip).backgroundColor);
  expect(await background('[data-set]')).not.toBe(await background('.qb-filter-chip:not([data-set])'));
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });

  test('targets are 44 px, menus fit, and one holds still when its chip wraps', async ({ page }) => {
    const { bar, row, menu, chip, option, day } = await open(page);
    const smallest = () =>
      row
        .locator('button, input, [role=option], [data-day]')
        .evaluateAll((all) =>
          Math.min(
            ...all.flatMap((one) => [(one as HTMLElement).offsetWidth, (one as HTMLElement).offsetHeight]),
          ),
        );
    await chip('Status').tap();
    await option('Returned').tap();
    await chip('Status').tap();
    await chip('City').tap();
    await option('Mexico City').waitFor();
    const before = [await menu.boundingBox(), (await chip('City').boundingBox())!.y] as const;
    await option('Mexico City').tap();
    await expectText(bar, 'status:returned city:"Mexico City"');
    expect((await chip('City').boundingBox())!.y).toBeGreaterThan(before[1]);
    expect(await menu.boundingBox()).toEqual(before[0]);
    expect(await smallest()).toBeGreaterThanOrEqual(44);

    await page.keyboard.press('Escape');
    await chip('Placed').tap();
    await option('Custom range').tap();
    await day('2024-03-10').tap();
    await expect(menu).toBeInViewport({ ratio: 1 });
    expect(await smallest()).toBeGreaterThanOrEqual(44);
  });
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing with each menu open, in ${colorScheme}`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const { menu, chip, option, action, day, press } = await open(page, 'table-cells');
    await chip('Gift').click();
    await chip('Status').click();
    await option('Packed').click();
    await expectAccessible(page);
    await chip('City').click();
    await option('Berlin').click();
    await expectAccessible(page);
    await chip('Placed').click();
    await option('Any time').waitFor();
    await expectAccessible(page);
    await option('Custom range').click();
    await day('2024-03-04').click();
    await day('2024-03-20').click();
    await expectAccessible(page);
    await press('Escape');
    await chip('Total').click();
    await menu.getByLabel('Minimum').fill('ten');
    await action('Apply').click();
    await expectAccessible(page);
  });

  test(`axe finds nothing in an empty or failed list, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    const { menu, chip, action } = await open(page, 'long-and-loaded-lists');
    await chip('Part').click();
    await menu.getByRole('combobox').fill('nothing');
    await expectAccessible(page);
    await chip('City').click();
    await menu.getByRole('combobox').fill('fail');
    await action('Try again').waitFor();
    await expectAccessible(page);
  });
}

test('the bar’s own calendar reaches a day in 1995 in five presses', async ({ page }) => {
  const { bar } = await open(page);
  await fill(bar, 'placed:');
  await page.getByRole('option', { name: 'Pick a date…' }).click();
  for (const name of ['March 2024', 'Earlier years']) await page.getByRole('button', { name }).click();
  await expectAccessible(page);
  for (const name of [/^1995$/, /^June 1995$/, / 9 June 1995$/])
    await page.getByRole('gridcell', { name }).click();
  await expectText(bar, 'placed:1995-06-09 ');
});

import type { Page } from '@playwright/test';
import { barOf, expect, expectAccessible, expectText, fill, openStory, test } from './support.js';

async function open(page: Page) {
  await page.clock.setFixedTime('2024-03-15T12:00:00Z');
  await openStory(page, 'apps-mail--mail');
  return {
    bar: barOf(page),
    chip: (name: string) => page.locator('.qb-filter-chip-button', { hasText: name }),
    options: page.getByRole('dialog').getByRole('option'),
    count: page.locator('.mail-count'),
    rows: page.locator('.mail-row'),
    expectUrl: (text: string | null) => expect(page).toHaveURL((url) => url.searchParams.get('q') === text),
  };
}

test('Gmail’s operators filter the mailbox, light their chips and mark their matches', async ({ page }) => {
  const { bar, chip, count, rows } = await open(page);
  await expect(count).toHaveText('600 messages');
  await fill(bar, 'in:inbox has:attachment larger:1MB newer_than:1y invoice ');
  await expect(page.locator('.qb-filter-chip[data-set]')).toHaveText([
    'Folder: Inbox',
    /^Date: since 15 Mar 2023/,
    'Has attachment',
    'Size: more than 1 MB',
  ]);
  await expect(count).not.toHaveText('600 messages');
  const found = parseInt(await count.innerText());
  expect(found).toBeGreaterThan(0);
  await expect(rows).toHaveCount(found);
  await expect(rows.locator('.mail-subject mark')).toHaveText(Array(found).fill('Invoice'));
  await expect(rows.locator('.mail-file')).toHaveCount(found);

  await fill(bar, 'is:unread is:read ');
  await expect(chip('Is unread')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByText('No message matches')).toBeVisible();
});

test('a count in a menu is the number of messages that its value gives', async ({ page }) => {
  const { bar, chip, options, count } = await open(page);
  await chip('Has attachment').click();
  await chip('From').click();
  await page.getByRole('combobox', { name: 'Search in From' }).fill('inés');
  await expect(options.first()).toContainText('Inés');
  const promised = await options.first().locator('.qb-option-count').innerText();
  await page.keyboard.press('Enter');
  await expect(bar).toHaveText(/^has:attachment from:ines\.\w+@example\.com$/);
  await expect(chip('From')).toHaveText(/^From: Inés \w+$/);
  await expect(count).toHaveText(new RegExp(`^${promised} message`));
});

test('the query is kept in the URL, through Back, Forward and a reload', async ({ page }) => {
  const { bar, chip, count, expectUrl } = await open(page);
  await bar.pressSequentially('bud');
  await expectUrl('bud');
  await bar.pressSequentially('get');
  await bar.press('Enter');
  await expectUrl('budget');
  await chip('Is unread').click();
  await expectUrl('budget is:unread');
  const narrowed = await count.innerText();

  await page.goBack();
  await expectText(bar, 'budget');
  await expect(chip('Is unread')).toHaveAttribute('aria-pressed', 'false');
  await page.goBack();
  await expectText(bar, '');
  await expect(count).toHaveText('600 messages');
  await page.goForward();
  await page.goForward();
  await expectText(bar, 'budget is:unread');
  await page.reload();
  await expectText(bar, 'budget is:unread');
  await expect(count).toHaveText(narrowed);
});

test('a submitted search is offered again', async ({ page }) => {
  const { bar } = await open(page);
  await fill(bar, 'label:travel Kyoto');
  await bar.press('Enter');
  await openStory(page, 'apps-mail--mail');
  await bar.click();
  await page.getByRole('option', { name: 'label:travel Kyoto' }).click();
  await expectText(bar, 'label:travel Kyoto');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing, and nothing overflows a phone, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    const { bar, chip, options } = await open(page);
    await fill(bar, 'the ');
    await chip('Label').press('Enter');
    await options.first().waitFor();
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
}

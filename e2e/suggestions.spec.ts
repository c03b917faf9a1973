import type { Page } from '@playwright/test';
import {
  barOf,
  expect,
  expectAccessible,
  expectCaret,
  expectText,
  fill,
  openStory,
  press,
  test,
} from './support.js';

const option = (page: Page, name: string) => page.getByRole('option', { name, exact: true });
const submitted = (page: Page) => page.getByLabel('Last submitted');

test.describe('keys and values', () => {
  test.beforeEach(({ page }) => openStory(page, 'components-searchbar--completion'));

  test('by keyboard: a key opens its values, and a value is quoted as needed', async ({ page }) => {
    const bar = barOf(page);
    await fill(bar, 'stat');
    await expect(option(page, 'status').locator('mark')).toHaveText('stat');
    await expect(bar).toHaveAttribute('aria-expanded', 'true');
    await expect(bar).not.toHaveAttribute('aria-activedescendant');
    await press(page, 'ArrowDown');
    await expect(bar).toHaveAttribute(
      'aria-activedescendant',
      (await option(page, 'status').getAttribute('id'))!,
    );
    await press(page, 'Enter');
    await expect(option(page, 'open')).toHaveAccessibleDescription('Not started 1,204');
    await press(page, 'ArrowDown ArrowDown Tab');
    await expectCaret(bar, 'status:"in progress" ‸');
    await expect(bar).toHaveAttribute('aria-expanded', 'false');
    await expect(submitted(page)).toHaveText('nothing yet');
  });

  test('by pointer, with keys in groups', async ({ page }) => {
    await barOf(page).click();
    await expect(page.getByRole('group', { name: 'People' }).getByRole('option')).toHaveCount(4);
    await option(page, 'owner').click();
    await option(page, 'Mobile team').click();
    await expectCaret(barOf(page), 'owner:mobile ‸');
    await expect(barOf(page)).toBeFocused();
  });

  test('Enter submits unless the user moved to an option', async ({ page }) => {
    await fill(barOf(page), 'stat');
    await press(page, 'ArrowDown ArrowUp Enter');
    await expect(submitted(page)).toHaveText('stat');
    await expect(page.getByRole('listbox')).toBeHidden();
  });

  test('a pick in the same frame as a key completes the newer text', async ({ page }) => {
    await fill(barOf(page), 'sta');
    await option(page, 'status').evaluate((row: HTMLElement) => {
      document.execCommand('insertText', false, 't');
      // By now CodeMirror has read the key from the page, and the list has not followed yet.
      return Promise.resolve().then(() => row.click());
    });
    await expect(barOf(page)).toHaveText('status:');
  });

  test('each pick is one undo step', async ({ page }) => {
    await fill(barOf(page), 'login stat');
    await press(page, 'ArrowDown Enter ArrowDown Enter');
    await expectText(barOf(page), 'login status:open ');
    for (const text of ['login status:', 'login stat']) {
      await press(page, 'ControlOrMeta+z');
      await expectText(barOf(page), text);
    }
  });

  for (const [typed, picked, result] of [
    ['a stat‸:open b', 'status', 'a status:‸open b'],
    ['a status:d‸xx b', 'done', 'a status:done‸ b'],
    ['status:"in‸ pro" tag:bug', 'in progress', 'status:"in progress"‸ tag:bug'],
    ['assig', 'owner', 'owner:‸'],
    ['verd', 'review.verdict', 'review.verdict:‸'],
    ['review:{te‸}', 'team', 'review:{team:‸}'],
    ['@mo', 'Mobile team', '@mobile ‸'],
    ['points:', 'at least (>=)', 'points:>=‸'],
    ['tag:bug ', 'OR', 'tag:bug OR ‸'],
  ] as const) {
    test(`${typed} completes to ${result}`, async ({ page }) => {
      await fill(barOf(page), typed);
      await option(page, picked).click();
      await expectCaret(barOf(page), result);
    });
  }

  test('several values are ticked by keyboard', async ({ page }) => {
    await fill(barOf(page), 'tag:');
    await press(page, 'ArrowDown Space ArrowDown Space ArrowDown Space');
    await expectText(barOf(page), 'tag:bug,design,docs');
    await press(page, 'ArrowUp Space');
    await expect(option(page, 'bug')).toBeChecked();
    await expect(option(page, 'design')).not.toBeChecked();
    await press(page, 'Enter');
    await expectCaret(barOf(page), 'tag:bug,docs ‸');
  });

  test('several values are ticked by pointer', async ({ page }) => {
    await fill(barOf(page), 'tag:');
    await option(page, 'docs').locator('.qb-tick').click();
    await option(page, 'good first task').click();
    await expectText(barOf(page), 'tag:docs,"good first task"');
    await expect(page.getByRole('listbox')).toBeVisible();
  });

  test('bad input is underlined, explained, left as typed, and fixed from the list', async ({ page }) => {
    const bar = barOf(page);
    await fill(bar, 'status:opne');
    await expect(bar.locator('.qb-error')).toHaveText('opne');
    await expect(page.locator('.qb-diagnostic')).toHaveText(
      'Expected open, in progress or done, not “opne”.',
    );
    await expect(bar).toHaveAccessibleDescription(/not “opne”/);
    await press(page, 'Enter');
    await expect(submitted(page)).toHaveText('status:opne');
    await press(page, 'ArrowDown Enter');
    await expectText(bar, 'status:open');

    await fill(bar, 'due:03/04/2024');
    await option(page, 'Change to 2024-04-03').click();
    await expectText(bar, 'due:2024-04-03');
  });

  test('dates offer presets and say what they come to', async ({ page }) => {
    await fill(barOf(page), 'due:');
    await expect(option(page, 'Yesterday')).toHaveAccessibleDescription('14 Mar 2024');
    await option(page, 'Last month').click();
    await expectText(barOf(page), 'due:"last month" ');
    await fill(barOf(page), 'due:>3d');
    await expect(page.locator('.qb-popup')).toContainText('3d is 12 Mar 2024, 12:00');
  });

  test('the calendar works by keyboard', async ({ page }) => {
    await fill(barOf(page), 'due:>=');
    await press(page, 'ArrowDown Enter');
    await expect(page.getByRole('dialog', { name: 'Calendar' }).getByLabel(/15 March 2024/)).toBeFocused();
    await press(page, 'ArrowRight ArrowDown PageDown Enter');
    await expectCaret(barOf(page), 'due:>=2024-04-23 ‸');
    await expect(barOf(page)).toBeFocused();
  });

  test('in a low window, the calendar scrolls to the day that has the focus', async ({ page }) => {
    await page.setViewportSize({ width: 640, height: 240 });
    await fill(barOf(page), 'due:');
    await press(page, 'ArrowDown Enter');
    await expect(page.getByLabel(/15 March 2024/)).toBeInViewport({ ratio: 0.95 });
    await expect(page.getByLabel(/29 March 2024/)).not.toBeInViewport({ ratio: 0.95 });
    await press(page, 'ArrowDown ArrowDown');
    await expect(page.getByLabel(/29 March 2024/)).toBeInViewport({ ratio: 0.95 });
    expect(await page.evaluate('scrollY')).toBe(0);
  });

  test('the calendar works by pointer, and Escape returns to the text', async ({ page }) => {
    await fill(barOf(page), 'due:');
    await option(page, 'Pick a date…').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await press(page, 'Escape');
    await expect(barOf(page)).toBeFocused();
    await press(page, 'ArrowDown');
    await option(page, 'Pick a date…').click();
    await page.getByRole('button', { name: 'Previous month' }).click();
    await expect(page.getByLabel(/15 February 2024/)).toBeFocused();
    await page.getByLabel(/29 February 2024/).click();
    await expectText(barOf(page), 'due:2024-02-29 ');
  });

  for (const [popup, keys] of [
    ['[role=dialog]', 'ArrowDown Enter'],
    ['[role=menu]', 'Alt+ArrowDown'],
  ] as const) {
    test(`an undo closes ${popup} and returns the focus to the text`, async ({ page }) => {
      await openStory(page, 'components-searchbar--dates', 'chips:!true');
      await fill(barOf(page), 'due:>=');
      await press(page, keys);
      await expect(page.locator(`${popup} :focus`)).toHaveCount(1);
      await press(page, 'ControlOrMeta+z');
      await expect(page.locator(popup)).toHaveCount(0);
      await expect(barOf(page)).toBeFocused();
    });
  }

  test('the query is put into words, and counts are announced', async ({ page }) => {
    await fill(barOf(page), 'points:>3 tag:d');
    const words = 'Points is more than 3, and tag is d';
    await expect(page.locator('.qb-footer')).toHaveText(words);
    await expect(barOf(page)).toHaveAccessibleDescription(words);
    await expect(page.locator('.qb-announcer')).toHaveText('2 suggestions');
  });
});

test('10,000 values draw only the best, and narrow by typing', async ({ page }) => {
  await openStory(page, 'components-searchbar--ten-thousand-values');
  await barOf(page).click();
  await expect(page.locator('[role=option][data-kind=value]')).toHaveCount(50);
  await expect(page.getByText('9950 more.')).toBeVisible();
  await page.keyboard.type('hinge-9994');
  await press(page, 'ArrowDown Enter');
  await expectText(barOf(page), 'part:hinge-9994 ');
});

test('an app draws its own values', async ({ page }) => {
  await openStory(page, 'components-themes--shop');
  await fill(barOf(page), 'glaze:');
  await option(page, 'clay').locator('.swatch').click();
  await expectText(barOf(page), 'glaze:clay ');
});

test.describe('a slow and failing loader', () => {
  const open = (page: Page, args: string) => openStory(page, 'apps-issue-tracker--issue-tracker', args);

  test('shows loading, values counted under the rest of the query, and an empty row', async ({ page }) => {
    await open(page, 'delay:1000;failEvery:0');
    await fill(barOf(page), 'is:closed label:');
    await expect(page.getByText('Loading…').first()).toBeVisible();
    const count = await option(page, 'bug').locator('.qb-option-count').innerText();
    await option(page, 'bug').click();
    await expect(page.getByRole('heading', { name: `${count} issues` })).toBeVisible();
    await page.keyboard.type('team:zzz');
    await expect(page.locator('.qb-popup')).toContainText('No matching values');
  });

  for (const by of ['keyboard', 'pointer']) {
    test(`is tried again by ${by}`, async ({ page }) => {
      await open(page, 'delay:10;failEvery:2');
      await fill(barOf(page), 'label:');
      await expect(option(page, 'bug')).toBeVisible();
      await fill(barOf(page), '@');
      await expect(page.locator('.qb-popup')).toContainText('Couldn’t load values');
      await (by === 'pointer' ? option(page, 'Try again').click() : press(page, 'ArrowDown Enter'));
      await expect(option(page, 'mobile')).toBeVisible();
    });
  }
});

test.describe('recent and saved searches', () => {
  const open = (page: Page) => openStory(page, 'components-searchbar--recent-and-saved');

  test('by keyboard: kept over a reload, picked and removed', async ({ page }) => {
    await open(page);
    for (const text of ['tag:bug', 'tag:docs']) {
      await fill(barOf(page), text);
      await press(page, 'Enter');
    }
    await open(page);
    await barOf(page).focus();
    const recent = page.getByRole('group', { name: 'Recent searches' }).getByRole('option');
    await expect(recent).toHaveText(['tag:docs', 'tag:bug']);
    await press(page, 'ArrowDown Delete');
    await expect(recent).toHaveText(['tag:bug']);
    await press(page, 'ArrowDown Enter');
    await expect(submitted(page)).toHaveText('tag:bug');
  });

  test('by pointer: saved, picked and removed', async ({ page }) => {
    await open(page);
    await fill(barOf(page), 'urgent ');
    await expect(option(page, 'Save this search')).toBeInViewport({ ratio: 1 });
    await expectAccessible(page);
    await option(page, 'Save this search').click();
    await expect(page.locator('.qb-announcer')).toHaveText('Search saved');
    await expect(page.locator('.qb-notice')).toHaveText('Search savedUndo');
    await page.getByRole('button', { name: 'Clear search' }).click();
    await barOf(page).click();
    const saved = page.getByRole('group', { name: 'Saved searches' }).getByRole('option');
    await saved.click();
    await expect(submitted(page)).toHaveText('urgent');
    await fill(barOf(page), '');
    await saved.locator('.qb-forget').click();
    await expect(saved).toHaveCount(0);
    await option(page, 'Undo').click();
    await expect(saved).toHaveText(['urgent']);
  });

  test('corrupt storage is left as it is, and the bar still remembers for the visit', async ({ page }) => {
    await page.addInitScript(() => localStorage.setItem('querybar:searches', '{"version":'));
    await open(page);
    await fill(barOf(page), 'tag:bug');
    await press(page, 'Enter');
    await fill(barOf(page), '');
    await expect(option(page, 'tag:bug')).toBeVisible();
    expect(await page.evaluate(() => localStorage.getItem('querybar:searches'))).toBe('{"version":');
  });
});

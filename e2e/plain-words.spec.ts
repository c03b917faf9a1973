import type { Page } from '@playwright/test';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectAccessible, expectText, fill, openStory, optionOf, press } from './support.js';

const searchAs = (page: Page) => optionOf(page, /^Search as/).first();
const advice = (page: Page) => page.getByRole('group', { name: 'No results' }).last();

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true });

  for (const colorScheme of ['light', 'dark'] as const) {
    test(`a sentence becomes filters when its row is picked, in ${colorScheme}`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await openStory(page, 'apps-films--films');
      await barOf(page).tap();
      await page.keyboard.type('comedies by Spielberg after 1990');
      await expect(searchAs(page).locator('.qb-pill')).toHaveText([
        'Genre: Comedy',
        'Director: Steven Spielberg',
        /^Released: since .*1991$/,
      ]);
      await expectText(barOf(page), 'comedies by Spielberg after 1990');
      await expectAccessible(page);
      await searchAs(page).tap();
      await expect(page.locator('.qb-chip')).toHaveText([/^genre:comedy$/i, /Spielberg/, /199[01]$/]);
      // His one comedy in the data is from 1979.
      await advice(page)
        .getByRole('button', { name: /^Without Released: since .*1991, 1 result/ })
        .tap();
      await expect(page.locator('main tbody td:first-child')).toHaveText(['1941']);
      await press(page, 'ControlOrMeta+z');
      await press(page, 'ControlOrMeta+z');
      await expectText(barOf(page), 'comedies by Spielberg after 1990');
    });
  }
});

test('Enter runs a sentence’s reading when its words find nothing', async ({ page }) => {
  await openStory(page, 'apps-mail--mail');
  await fill(barOf(page), 'unread from amara');
  await press(page, 'Enter');
  await expect(barOf(page)).toHaveText(/^is:unread from:.*amara/i);
  await expect(page.locator('.mail-row').first()).toContainText('Amara');
});

test('a plain word finds loaded values', async ({ page }) => {
  await openStory(page, 'apps-mail--mail');
  await fill(barOf(page), 'amara');
  const row = optionOf(page, /^from:Amara/).first();
  const count = await row.locator('.qb-option-count').innerText();
  await row.click();
  await expect(page.locator('.mail-count')).toHaveText(`${count} messages`);
});

test('an app’s own interpreter is shown like any other, and what the bar can’t read is left out', async ({
  page,
  openHost,
}) => {
  await openHost('ownInterpreter');
  await fill(barOf(page), 'what is left');
  await expect(optionOf(page, /^Search as/)).toHaveText(['Search asStatus: open "<b>what is left</b>"']);
  await press(page, 'ArrowDown Enter');
  await expectText(barOf(page), 'status:open "<b>what is left</b>" ');
});

test.describe('in the films', () => {
  test.beforeEach(({ page }) => openStory(page, 'apps-films--films'));

  for (const [text, name, result] of [
    ['director:spielberg genre:western', /^Without Genre: Western, 23 results/, /^director:spielberg$/],
    ['genre:comedy genre:drama', /^Either of Genre: Comedy, Drama/, /^genre:comedy,drama$/],
    ['director:speilberg', /^Did you mean.*spielberg/i, /spielberg/i],
  ] as const) {
    test(`${text} finds nothing, and the bar says what would`, async ({ page }) => {
      await fill(barOf(page), text);
      await press(page, 'Enter');
      await expect(page.getByRole('heading', { name: '0 films' })).toBeVisible();
      const button = advice(page).getByRole('button', { name }).first();
      await expect(button).toBeVisible();
      await expectAccessible(page);
      await button.click();
      await expect(barOf(page)).toHaveText(result);
      await expect(page.locator('main tbody tr').first()).toBeVisible();
      await expect(page.locator('.qb-advice')).toHaveCount(0);
    });
  }

  test('counts follow the query', async ({ page }) => {
    await fill(barOf(page), 'director:spielberg genre:');
    const count = await optionOf(page, 'Drama').locator('.qb-option-count').innerText();
    await expect(optionOf(page, 'Western')).toHaveCount(0);
    await page.keyboard.type('wes');
    await expect(optionOf(page, 'Western')).toHaveAccessibleDescription('0');
    await press(page, 'Backspace Backspace Backspace');
    await optionOf(page, 'Drama').click();
    await expect(page.getByRole('heading', { name: `${count} films` })).toBeVisible();
  });
});

test('a search is saved under a name, and renamed', async ({ page }) => {
  await openStory(page, 'components-searchbar--recent-and-saved');
  for (const name of ['Bugs', 'All <bugs>']) {
    await fill(barOf(page), 'tag:bug ');
    await optionOf(page, 'Name this search…').click();
    await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
    await expectAccessible(page);
    await page.keyboard.type(name);
    await press(page, 'Enter');
    await expect(barOf(page)).toBeFocused();
    await fill(barOf(page), '');
    await expect(page.getByRole('group', { name: 'Saved searches' }).getByRole('option')).toHaveText([
      `${name}tag:bug`,
    ]);
  }
  await expect(page.getByLabel('Last submitted')).toHaveText('nothing yet');
});

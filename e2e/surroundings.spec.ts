import type { Locator, Page } from '@playwright/test';
import { holdBack, lastCall } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectAccessible, expectText, fill, openStory, optionOf, press } from './support.js';

const LIST = '**/completion-*.js';
const boxOf = async (locator: Locator) => (await locator.boundingBox())!;

test('date:today typed yesterday submits today', async ({ page, openHost }) => {
  await page.clock.setFixedTime('2024-03-15T12:00:00Z');
  await openHost('plain');
  await fill(barOf(page), 'due:today ');
  expect(await page.evaluate('lastQuery.root.value.gte')).toBe('2024-03-15T00:00:00.000Z');
  await page.clock.setFixedTime('2024-03-16T09:00:00Z');
  await press(page, 'Enter');
  expect(await page.evaluate('lastQuery.root.value.gte')).toBe('2024-03-16T00:00:00.000Z');
});

test('a loader that changes its one array shows the new values', async ({ page, openHost }) => {
  await openHost('reusedArray');
  await fill(barOf(page), 'tag:a');
  await expect(page.getByRole('option')).toHaveText(['a 1']);
  await page.keyboard.type('b');
  await expect(page.getByRole('option')).toHaveText(['ab 2']);
});

test('an inline allow reads the text once for each key', async ({ page, openHost }) => {
  await openHost('InlineOptions');
  await fill(barOf(page), 'id:a');
  const before = await page.evaluate<number>('readings');
  await page.keyboard.type('bcd');
  await expectText(barOf(page), 'id:abcd');
  expect((await page.evaluate<number>('readings')) - before).toBe(3);
});

test('a server’s spelling of a locale works in the list and the calendar', async ({ page, openHost }) => {
  await page.clock.setFixedTime('2024-03-15T12:00:00Z');
  await openHost('serverLocale');
  await fill(barOf(page), 'due:');
  await expect(optionOf(page, 'Today')).toHaveAccessibleDescription('Mar 15, 2024');
  await optionOf(page, 'Pick a date…').click();
  await page.getByLabel(/March 20, 2024/).click();
  await expectText(barOf(page), 'due:2024-03-20 ');
});

test('options can be clicked in a closed shadow root', async ({ page, openHost }) => {
  await openHost('ClosedShadowDom');
  const centreOf = (selector: string) =>
    page.locator('#host').evaluate((host: HTMLElement & { root?: ShadowRoot }, inner) => {
      const box = host.root?.querySelector(inner)?.getBoundingClientRect();
      return box && box.y > 0 ? ([box.x + box.width / 2, box.y + box.height / 2] as const) : undefined;
    }, selector);
  const click = async (selector: string) => {
    await expect.poll(() => centreOf(selector)).toBeDefined();
    await page.mouse.click(...(await centreOf(selector))!);
  };
  await click('.qb-text');
  await click('[aria-label=status]');
  await click('[aria-label=done]');
  await page.keyboard.type('a/b');
  expect(await lastCall(page)).toBe('change status:done a/b');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 700 } });
  const TEXT = 'director:spielberg genre:drama rating:>7 after:1990 mpaa:R';

  async function expectCaretInSight(page: Page) {
    await expect(async () => {
      const { x, width } = await boxOf(page.locator('.cm-scroller'));
      const caret = await page.evaluate(() => {
        const range = getSelection()!.getRangeAt(0);
        return (range.getClientRects()[0] ?? (range.endContainer as Element).getBoundingClientRect()).right;
      });
      expect(caret).toBeGreaterThanOrEqual(x);
      expect(caret).toBeLessThanOrEqual(x + width);
    }).toPass({ timeout: 20_000 });
  }

  test('the caret stays in sight, and hidden chips are counted', async ({ page }) => {
    await openStory(page, 'apps-films--films');
    await page.getByRole('button', { name: /^director:spielberg/ }).click();
    await expect(page.locator('.qb-more[data-side=after]')).toHaveText('+1');
    await barOf(page).focus();
    await expectCaretInSight(page);
    await fill(barOf(page), `${TEXT} type:fan`);
    await optionOf(page, /^Change to Fantasy|^Fantasy/)
      .first()
      .click();
    await expectCaretInSight(page);
    const more = page.locator('.qb-more[data-side=before]');
    await expect(more).toHaveText(/^\+[3-5]$/);
    const hidden = await more.innerText();
    await more.click();
    await expect(more).not.toHaveText(hidden);
    await expectAccessible(page);
  });
});

test('under RTL, Latin labels start on the right', async ({ page }) => {
  await openStory(page, 'apps-films--films');
  await page.evaluate(() => (document.documentElement.dir = 'rtl'));
  await barOf(page).click();
  const row = optionOf(page, 'type');
  const [outer, label] = [await boxOf(row), await boxOf(row.locator('bdi').first())];
  expect(outer.x + outer.width - label.x - label.width).toBeLessThan(12);
});

test.describe('how faults, negation and groups look', () => {
  test.beforeEach(({ page }) => openStory(page, 'components-searchbar--chips'));
  const borderOf = (page: Page, text: string) =>
    page.locator('.qb-chip', { hasText: text }).evaluate((chip) => {
      const context = document.createElement('canvas').getContext('2d')!;
      context.fillStyle = getComputedStyle(chip).borderTopColor;
      context.fillRect(0, 0, 1, 1);
      const [red, green] = context.getImageData(0, 0, 1, 1).data;
      return red! - green! > 30 ? 'red' : 'calm';
    });

  test('only a faulty chip is outlined in red', async ({ page }) => {
    await fill(barOf(page), '-tag:docs points:x a');
    expect([await borderOf(page, '-tag'), await borderOf(page, 'points')]).toEqual(['calm', 'red']);
  });

  test('a date is no fault while its calendar is open', async ({ page }) => {
    await fill(barOf(page), 'due:');
    await optionOf(page, 'Pick a date…').click();
    await expect(page.getByRole('dialog').locator(':focus')).toBeVisible();
    expect(await borderOf(page, 'due:')).toBe('calm');
  });

  test('after blur, a fault is named on screen and to a screen reader, and its fix is a click', async ({
    page,
  }) => {
    await fill(barOf(page), 'status:opne login');
    await expect(page.locator('.qb-fault')).toHaveCount(0);
    await press(page, 'Tab');
    await expect(page.locator('.qb-fault')).toHaveText(/^status:opne .+Change to open$/);
    await expect(page.locator('.qb-announcer')).toHaveText(/^status:opne/);
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Change to open' }).click();
    await expect(barOf(page)).toHaveText('status:open login');
    await expect(page.locator('.qb-fault')).toHaveCount(0);
  });

  test('the first click on an underline opens its fix', async ({ page }) => {
    await fill(barOf(page), 'status:opne login');
    await barOf(page).blur();
    await page.locator('.qb-error').click({ delay: 100 });
    await expect(optionOf(page, 'Change to open')).toBeVisible();
  });

  test('a fault waits for the click that leaves the bar, and so moves nothing from under it', async ({
    page,
  }) => {
    await page.locator('.qb-bar').evaluate((bar) => {
      const button = Object.assign(document.createElement('button'), { textContent: 'Below' });
      button.onclick = () => (button.textContent = 'Clicked');
      bar.after(button);
    });
    await fill(barOf(page), 'points:many');
    await press(page, 'Escape');
    await page.getByRole('button', { name: 'Below' }).click({ delay: 300 });
    await expect(page.getByRole('button', { name: 'Clicked' })).toBeVisible();
    await expect(page.locator('.qb-fault')).toHaveCount(1);
  });

  test('operators are named in words', async ({ page }) => {
    await fill(barOf(page), 'points:');
    await expect(optionOf(page, 'more than (>)')).toBeVisible();
    await expect(optionOf(page, 'has any value (*)')).toBeVisible();
  });

  test('each depth of groups has its own tint', async ({ page }) => {
    await fill(barOf(page), '(a OR (b (c OR d))) e');
    await expect(page.locator('.qb-group')).toHaveText(['(a OR (b (c OR d)))', '(b (c OR d))', '(c OR d)']);
    const tints = await page
      .locator('.qb-group')
      .evaluateAll((groups) => groups.map((group) => getComputedStyle(group).backgroundColor));
    expect(new Set(tints).size).toBe(3);
    await expectAccessible(page);
  });
});

test.describe('the list loads apart from the editor', () => {
  test('keys typed before it arrives are kept, and it catches up', async ({ page, openHost }) => {
    const release = await holdBack(page, LIST);
    await openHost('searching');
    await barOf(page).click();
    await page.keyboard.type('login sta');
    await press(page, 'ArrowDown');
    await expect(barOf(page)).toHaveAttribute('aria-expanded', 'false');
    release();
    await expect(optionOf(page, 'status')).toHaveAttribute('aria-selected', 'true');
    await press(page, 'Enter');
    await expectText(barOf(page), 'login status:');
  });

  test('if it fails to load, the bar still works', async ({ page, openHost }) => {
    let hasFailed = false;
    await page.route(LIST, (route) => route.abort().then(() => (hasFailed = true)));
    await openHost('searching');
    await barOf(page).pressSequentially('status:open');
    await expect.poll(() => hasFailed).toBe(true);
    await press(page, 'ArrowDown Enter');
    expect(await lastCall(page)).toBe('submit status:open');
    await expect(page.getByRole('listbox')).toHaveCount(0);
  });
});

test('without React there is the list, a date input and the chip’s menu', async ({ page, site }) => {
  await page.goto(`${site.url}/no-react.html?list`);
  await fill(barOf(page), 'sta');
  await press(page, 'ArrowDown Enter ArrowDown Enter');
  await page.keyboard.type('due:');
  await optionOf(page, 'Pick a date…').click();
  await page.getByRole('dialog').locator('input').fill('2024-03-20');
  await press(page, 'Enter');
  await expectText(barOf(page), 'status:open due:2024-03-20 ');
  await page.locator('.qb-key').first().click();
  await page.getByRole('menuitemcheckbox', { name: 'Exclude' }).click();
  await expectText(barOf(page), '-status:open due:2024-03-20 ');
});

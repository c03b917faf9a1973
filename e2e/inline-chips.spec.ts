import type { Page } from '@playwright/test';
import { barOf, expect, expectCaret, expectText, fill, openStory, press, test } from './support.js';

const START = 'status:open points:>3 -tag:docs login';
const remove = (page: Page, filter: string) =>
  page.getByRole('button', { name: `Remove ${filter}`, exact: true });
const chip = (page: Page, text: string) => page.locator('.qb-chip', { hasText: text });

async function expectButtonOnChip(page: Page, filter: string) {
  await expect(async () => {
    const [pill, button] = await Promise.all([
      chip(page, filter).boundingBox(),
      remove(page, filter).boundingBox(),
    ]);
    expect(Math.abs(button!.x + button!.width - pill!.x - pill!.width)).toBeLessThan(1);
    expect(Math.abs(button!.y + button!.height / 2 - pill!.y - pill!.height / 2)).toBeLessThan(1);
  }).toPass({ timeout: 20_000 });
  await expect(remove(page, filter)).toBeInViewport();
}

test.beforeEach(({ page }) => openStory(page, 'components-searchbar--chips'));

test('a chip is text: the caret moves through it, and a copy is plain', async ({ page }) => {
  const bar = barOf(page);
  await fill(bar, 'tag:a points:3');
  await press(page, 'Home');
  for (let position = 1; position <= 14; position++) {
    await press(page, 'ArrowRight');
    await expectCaret(bar, `${'tag:a points:3'.slice(0, position)}‸${'tag:a points:3'.slice(position)}`);
  }
  await press(page, 'ControlOrMeta+a ControlOrMeta+c End Space ControlOrMeta+v');
  await expectText(bar, 'tag:a points:3 tag:a points:3');
});

test('negated and faulty chips differ by more than colour', async ({ page }) => {
  await fill(barOf(page), 'tag:bug -tag:docs points:x a');
  await expect(chip(page, 'tag:bug').locator('.qb-value')).toHaveCSS('text-decoration-line', 'none');
  await expect(chip(page, '-tag:docs').locator('.qb-value')).toHaveCSS(
    'text-decoration-line',
    'line-through',
  );
  await expect(chip(page, 'tag:bug')).toHaveCSS('border-top-style', 'solid');
  await expect(chip(page, 'points:x')).toHaveCSS('border-top-style', 'dashed');
});

test('the button removes a chip with what it leaves dangling, in one undo step', async ({ page }) => {
  const bar = barOf(page);
  await fill(bar, 'login  (tag:bug) OR  points:3');
  await expectButtonOnChip(page, 'tag:bug');
  await remove(page, 'points:3').click();
  await expectText(bar, 'login  (tag:bug)');
  await expect(page.locator('.qb-announcer')).toHaveText('Removed points:3');
  await remove(page, 'tag:bug').click();
  await expectText(bar, 'login');
  await press(page, 'ControlOrMeta+z');
  await expectText(bar, 'login  (tag:bug)');
});

for (const args of ['', 'wrap:!true']) {
  test(`every cross is on its chip as soon as a key is drawn, and its button after a pause ${args}`, async ({
    page,
  }) => {
    await openStory(page, 'components-searchbar--chips', args);
    await fill(barOf(page), 'tag:a ‸ points:3 (tag:b OR -tag:c)');
    await expectButtonOnChip(page, 'points:3');
    await page.evaluate(() => {
      const found = (selector) => [...document.querySelectorAll(selector)];
      const end = (element) => [...element.getClientRects()].at(-1).right;
      globalThis.areButtonsOnChips = () => {
        const [chips, buttons] = [found('.qb-chip'), found('.qb-chip-remove')];
        const isRight = (chip, index) =>
          buttons[index].ariaLabel === `Remove ${chip.textContent}` &&
          buttons[index].checkVisibility({ visibilityProperty: true }) &&
          Math.abs(end(chip) - end(buttons[index])) < 0.5;
        return chips.length === buttons.length && chips.every(isRight);
      };
      const doChipsPaintCrosses = () =>
        found('.qb-chip').every((chip) => getComputedStyle(chip).backgroundImage.includes('gradient')) &&
        !found('.qb-chip-remove').some((button) => button.checkVisibility({ visibilityProperty: true }));
      globalThis.checks = [];
      document.addEventListener('input', () => globalThis.checks.push(doChipsPaintCrosses()));
    });
    await page.keyboard.type('status:open x:"');
    await expect.poll(() => page.evaluate('areButtonsOnChips()')).toBe(true);
    for (let count = 0; count < 18; count++) await press(page, 'Backspace');
    expect(await page.evaluate('checks')).toEqual(Array(33).fill(true));
    await expect.poll(() => page.evaluate('areButtonsOnChips()')).toBe(true);
  });
}

test('the menu by pointer changes the operator, negates, changes the value and removes', async ({ page }) => {
  const bar = barOf(page);
  const choose = async (
    filter: string,
    role: 'menuitem' | 'menuitemradio' | 'menuitemcheckbox',
    name: string,
  ) => {
    await chip(page, filter).locator('.qb-key').first().click();
    await page.getByRole(role, { name }).click();
  };
  await choose('points', 'menuitemradio', 'at most');
  await expectText(bar, 'status:open points:<=3 -tag:docs login');
  await expect(page.locator('.qb-announcer')).toContainText('points is at most 3');
  await choose('tag', 'menuitemcheckbox', 'Exclude');
  await expectText(bar, 'status:open points:<=3 tag:docs login');
  await choose('status', 'menuitem', 'Change value…');
  await page.getByRole('option', { name: 'done' }).click();
  await choose('points', 'menuitem', 'Remove');
  await expectText(bar, 'status:done tag:docs login');
});

test('the menu by keyboard does the same, each in one undo step', async ({ page }) => {
  const bar = barOf(page);
  const choose = async (opener: string, keys: string, result: string) => {
    await fill(bar, 'status:open points:>‸3 -tag:docs login');
    await press(page, opener);
    await expect(page.getByRole('menu', { name: 'Edit points:>3' }).locator(':focus')).toBeVisible();
    await press(page, keys);
    await expectText(bar, result);
    await expect(bar).toBeFocused();
    if (result !== START) await press(page, 'ControlOrMeta+z');
    await expectText(bar, START);
  };
  await choose('Alt+ArrowDown', 'ArrowDown ArrowDown Enter', 'status:open points:>=3 -tag:docs login');
  await choose('Shift+F10', 'e Space', 'status:open -points:>3 -tag:docs login');
  await choose('ContextMenu', 'End Enter', 'status:open -tag:docs login');
  await choose('Alt+ArrowDown', 'Escape', START);
  await choose('Escape ArrowDown Enter', 'Tab', START);
});

test('typing goes on after a click on a key', async ({ page }) => {
  await chip(page, 'status')
    .locator('.qb-key')
    .first()
    .click({ position: { x: 1, y: 8 } });
  await expect(page.getByRole('menu')).toBeVisible();
  await page.keyboard.type('-');
  await expectText(barOf(page), `-${START}`);
  await expect(page.getByRole('menu')).toBeHidden();
});

test('one Tab leaves a bar full of chips', async ({ page }) => {
  await barOf(page).focus();
  await press(page, 'Tab');
  await expect(page.locator('.page-code')).toBeFocused();
});

test('the extent of an OR and the matching bracket show', async ({ page }) => {
  await fill(barOf(page), 'a b OR c (d e)');
  await expect(page.locator('.qb-alternatives')).toHaveText('b OR c');
  await expect(page.locator('.qb-matching')).toHaveText(['(', ')']);
  await openStory(page, 'components-searchbar--chips', 'syntax:expression');
  await fill(barOf(page), 'tag:a tag:b or tag:c');
  await expect(page.locator('.qb-alternatives')).toHaveText('tag:a tag:b or tag:c');
});

test('a long query wraps or scrolls, and the buttons follow', async ({ page }) => {
  const height = async () => (await page.locator('.qb-box').boundingBox())!.height;
  await openStory(page, 'components-searchbar--long-query');
  expect(await height()).toBeGreaterThan(70);
  await expectButtonOnChip(page, 'sort:due-asc');

  await openStory(page, 'components-searchbar--long-query', 'wrap:!false');
  expect(await height()).toBe(44);
  await barOf(page).focus();
  await press(page, 'End');
  await expectButtonOnChip(page, 'sort:due-asc');
  await remove(page, 'sort:due-asc').click();
  await expect(chip(page, 'sort')).toHaveCount(0);
});

test('read-only and disabled chips have no buttons and no menu', async ({ page }) => {
  await openStory(page, 'components-searchbar--disabled-and-read-only');
  await chip(page, 'status').first().locator('.qb-key').first().click();
  await press(page, 'x Alt+ArrowDown Backspace');
  await expectText(barOf(page), 'status:open -tag:docs login');
  await expect(page.locator('.qb-bar button, .qb-popup')).toHaveCount(0);
  await press(page, 'Tab');
  await expect(page.getByRole('combobox', { name: 'Disabled' })).not.toBeFocused();
  await expect(page.getByRole('combobox', { name: 'Disabled' })).toBeDisabled();
});

for (const wrap of [false, true]) {
  test(`in 10,000 characters, chips are drawn wherever the user goes (wrap: ${wrap})`, async ({ page }) => {
    await openStory(page, 'components-searchbar--chips', `wrap:!${wrap}`);
    await barOf(page).focus();
    await press(page, 'ControlOrMeta+a');
    await page.keyboard.insertText(
      Array.from({ length: 1000 }, (_, index) => `tag:t${1000 + index}`).join(' '),
    );
    await page.keyboard.type('x');
    await expectButtonOnChip(page, 'tag:t1999x');
    await press(page, 'Home');
    await expectButtonOnChip(page, 'tag:t1000');
    await page
      .locator('.cm-scroller')
      .evaluate((box) => box.scrollTo(box.scrollWidth / 2, box.scrollHeight / 2));
    await expect(async () => {
      const { x, y, width, height } = (await page.locator('.cm-scroller').boundingBox())!;
      const pills = await page
        .locator('.qb-chip')
        .evaluateAll((chips) => chips.map((pill) => pill.getBoundingClientRect().toJSON()));
      const seen = pills.filter(
        (pill) => pill.right > x && pill.left < x + width && pill.bottom > y && pill.top < y + height,
      );
      expect(seen.length).toBeGreaterThan(wrap ? 20 : 4);
      await expect(chip(page, 'tag:t1000')).toHaveCount(0);
    }).toPass({ timeout: 20_000 });
    expect(await page.locator('.qb-chip').count()).toBeLessThan(200);
  });
}

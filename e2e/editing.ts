import type { Page } from '@playwright/test';
import { inputMethodOf } from './hosts/drivers.js';
import { test } from './hosts/fixture.js';
import { barOf, expect, expectCaret, expectText, fill, openStory, optionOf, press } from './support.js';

async function paste(page: Page, text: string) {
  await barOf(page).evaluate((bar, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    bar.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** Declares the tests of editing, which hold on a desktop and with Android's keyboard. */
export function testEditing() {
  test.describe('in the films', () => {
    test.beforeEach(({ page }) => openStory(page, 'apps-films--films'));

    test('typing at the front of a chip starts a term of its own', async ({ page }) => {
      await fill(barOf(page), 'director:spielberg rating:>7');
      await press(page, 'Home');
      await page.keyboard.type('genre:com');
      await expect(optionOf(page, 'Comedy')).toBeVisible();
      await press(page, 'ArrowDown Enter');
      await expectCaret(barOf(page), 'genre:Comedy‸ director:spielberg rating:>7');
    });

    test('a pick at the front of a word leaves the word', async ({ page }) => {
      await fill(barOf(page), '‸shark');
      await page.keyboard.type('genre:hor');
      await optionOf(page, 'Horror').click();
      await expectText(barOf(page), 'genre:Horror shark');
    });

    for (const [typed, result] of [
      ['steven spi', 'director:"Steven Spielberg" '],
      ['director:steven spi', 'director:"Steven Spielberg" '],
      ['science fiction', 'type:"Science Fiction" '],
    ] as const) {
      test(`${typed} is matched and replaced as a whole`, async ({ page }) => {
        await barOf(page).click();
        await expect(page.getByRole('listbox')).toBeVisible();
        await page.keyboard.type(typed);
        await press(page, 'ArrowDown Enter');
        await expectText(barOf(page), result);
      });
    }

    test('undo takes back a deletion, then one term at a time', async ({ page }) => {
      await barOf(page).click();
      await page.keyboard.type('shark genre:horror rating:>7');
      await press(page, 'Backspace');
      for (const text of ['shark genre:horror rating:>7', 'shark genre:horror ', 'shark ', '']) {
        await press(page, 'ControlOrMeta+z');
        await expectText(barOf(page), text);
      }
    });

    test('the results hold still while a key is typed', async ({ page }) => {
      await page.clock.install();
      await barOf(page).click();
      await page.clock.pauseAt(Date.now() + 60_000);
      const heading = page.getByRole('heading', { name: /films?$/ });
      for (const key of 'director:') {
        await page.keyboard.type(key);
        await page.clock.runFor(500);
        await expect(heading).toHaveText('3,201 films');
      }
      await page.keyboard.type('spielberg ');
      await page.clock.resume();
      await expect(heading).toHaveText('23 films');
    });

    test('quotes and brackets close themselves, and a whole query comes out as typed', async ({ page }) => {
      await barOf(page).click();
      await page.keyboard.type('(title:"the ');
      await expectCaret(barOf(page), '(title:"the ‸")');
      await page.keyboard.type('end" OR rating:[8 TO 9}) x');
      await expectCaret(barOf(page), '(title:"the end" OR rating:[8 TO 9}) x‸');
      await press(page, 'Shift+ArrowLeft');
      await page.keyboard.type('"');
      await expectText(barOf(page), '(title:"the end" OR rating:[8 TO 9}) "x"');
    });

    test('a paste after a key is quoted or made a list, in one undo step', async ({ page }) => {
      await fill(barOf(page), 'director:');
      await paste(page, 'Steven Spielberg');
      await expectCaret(barOf(page), 'director:"Steven Spielberg"‸');
      await press(page, 'ControlOrMeta+z');
      await expectCaret(barOf(page), 'director:‸');
      await paste(page, 'Ang Lee\nSpike Lee\n');
      await expectText(barOf(page), 'director:"Ang Lee","Spike Lee"');
    });

    test('so is one after a space, one in quotes, and a column with a misspelt cell', async ({ page }) => {
      for (const [start, pasted, result] of [
        ['director: ', 'Steven Spielberg', 'director: "Steven Spielberg"'],
        ['title:', '“The Matrix”', 'title:“The Matrix”'],
        ['genre:', 'Comedy\nDarma\nHorror', 'genre:Comedy,Darma,Horror'],
      ] as const) {
        await fill(barOf(page), start);
        await paste(page, pasted);
        await expectText(barOf(page), result);
      }
    });

    test('ticks keep a filter whole, however it is spelled', async ({ page }) => {
      for (const [start, ticked, result] of [
        ['genre in (Comedy, Drama‸)', 'Comedy', 'genre in (Drama)'],
        ['genre:Black Comedy‸', 'Romantic Comedy', 'genre:Black Comedy,"Romantic Comedy"'],
      ] as const) {
        await fill(barOf(page), start);
        await press(page, 'Escape ArrowDown');
        await optionOf(page, ticked).locator('.qb-tick').click();
        await expectText(barOf(page), result);
        await expect(page.locator('.qb-chip')).toHaveText([result]);
      }
      await fill(barOf(page), 'genre:Comedy‸ the');
      await press(page, 'Escape ArrowDown');
      await optionOf(page, 'Comedy').locator('.qb-tick').click();
      await expectText(barOf(page), 'the');
    });

    test('Alt+↑ closes the list, and Tab leaves the bar', async ({ page }) => {
      await fill(barOf(page), 'gen');
      await expect(optionOf(page, 'genre')).toBeVisible();
      await press(page, 'Alt+ArrowUp');
      await expect(barOf(page)).toHaveAttribute('aria-expanded', 'false');
      await page.keyboard.type('r');
      await press(page, 'Tab');
      await expectText(barOf(page), 'genr');
      await expect(barOf(page)).not.toBeFocused();
    });
  });

  test.describe('in the mail', () => {
    test.beforeEach(({ page }) => openStory(page, 'apps-mail--mail'));

    for (const [place, selector, inset] of [
      ['the empty side', '.qb-text', 20],
      ['the very edge', '.qb-box', 3],
    ] as const) {
      test(`a click on ${place} starts a new term`, async ({ page }) => {
        await page.getByRole('button', { name: 'Is unread' }).click();
        const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
        await page.mouse.click(x + width - inset, y + height / 2);
        await page.keyboard.type('plan');
        await expectText(barOf(page), 'is:unread plan');
        await press(page, 'ControlOrMeta+z');
        await expectText(barOf(page), 'is:unread');
      });
    }

    test('a space typed after such a click is not doubled', async ({ page }) => {
      await page.getByRole('button', { name: 'Is unread' }).click();
      await barOf(page).click();
      await page.keyboard.type(' plan');
      await expectText(barOf(page), 'is:unread plan');
    });

    test('such a click alone changes nothing', async ({ page }) => {
      await page.getByRole('button', { name: 'Is unread' }).click();
      await barOf(page).click();
      await expect(optionOf(page, 'from')).toBeVisible();
      await page.getByRole('heading', { name: 'Mail' }).click();
      await expectText(barOf(page), 'is:unread');
      expect(new URL(page.url()).searchParams.get('q')).toBe('is:unread');
    });

    test('a click on a value offers all of them, with the current ones ticked', async ({ page }) => {
      await fill(barOf(page), 'label:work,family ');
      await page.locator('.qb-value', { hasText: 'work' }).click();
      const values = page.locator('[role=option][data-kind=value] .qb-option-label');
      await expect(values).toHaveText(['Work', 'Travel', 'Receipts', 'Family', 'Follow up']);
      await expect(page.getByRole('option', { checked: true }).locator('.qb-option-label')).toHaveText([
        'Work',
        'Family',
      ]);
      await optionOf(page, /^Travel/)
        .locator('.qb-tick')
        .click();
      await expectText(barOf(page), 'label:work,family,travel ');
    });
  });

  test('under RTL, a click on the empty side starts a term at the end', async ({ page }) => {
    await openStory(page, 'components-languages--right-to-left');
    await fill(barOf(page), 'سنة:1990');
    await barOf(page).click({ position: { x: 20, y: 20 } });
    await page.keyboard.type('plan');
    await expectText(barOf(page), 'سنة:1990 plan');
  });

  test('a key that is being typed stays ahead of a sentence’s reading', async ({ page, openHost }) => {
    await openHost('ownInterpreter');
    await fill(barOf(page), 'status:open du');
    await expect(optionOf(page, /^Search as/)).toBeVisible();
    await press(page, 'ArrowDown Enter');
    await expectCaret(barOf(page), 'status:open due:‸');
  });

  test('Tab takes the first key where the app asks for that', async ({ page, openHost }) => {
    await openHost('tabCompleting');
    await fill(barOf(page), 'sta');
    await expect(optionOf(page, 'status')).toBeVisible();
    await press(page, 'Tab');
    await page.keyboard.type('(');
    await expectCaret(barOf(page), 'status:(‸');
  });

  test('an input method composes undisturbed at the front of a chip, and types plain brackets', async ({
    page,
    openHost,
  }) => {
    await openHost('searching');
    const ime = await inputMethodOf(page);
    await fill(barOf(page), '‸status:open');
    await ime.compose('に');
    await ime.compose('にほん');
    await expectText(barOf(page), 'にほんstatus:open');
    await ime.commit('日本');
    await expectCaret(barOf(page), '日本‸ status:open');
    await fill(barOf(page), '');
    await ime.compose('(');
    await ime.commit('(');
    await expectCaret(barOf(page), '(‸');
  });
}

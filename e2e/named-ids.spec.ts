import type { Page } from '@playwright/test';
import { barOf, expect, expectAccessible, expectText, openStory, optionOf, press, test } from './support.js';

const SHOWN = 'assignee:Bob Lee,@me milestone:Spring launch ';

const expectValue = (page: Page, text: string) => expectText(page.getByTestId('text'), text);

async function retype(page: Page, text: string): Promise<void> {
  await barOf(page).focus();
  await press(page, 'ControlOrMeta+a');
  await page.keyboard.type(text);
}

test.beforeEach(async ({ page }) => {
  await openStory(page, 'apps-assignees--named-ids', 'delay:1');
  await expectText(barOf(page), SHOWN);
});

test('names stand for the ids of a first text everywhere, and a copy has the ids', async ({ page }) => {
  await expect(page.getByRole('button', { name: 'Assignee: Bob Lee, @me', exact: true })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Remove assignee:Bob Lee,@me' })).toBeVisible();
  await expect(barOf(page)).toHaveAccessibleDescription(/Bob Lee.*Ann Lee.*Spring launch/);
  await expectAccessible(page);
  await barOf(page).focus();
  await press(page, 'ControlOrMeta+a ControlOrMeta+c End ControlOrMeta+v');
  await expectValue(page, 'assignee:43,@me milestone:7 '.repeat(2));
});

test('the caret enters a name from either side, and edits its id', async ({ page }) => {
  const bar = barOf(page);
  await bar.focus();
  await press(page, 'End ArrowLeft');
  await expectText(bar, 'assignee:Bob Lee,@me milestone:7 ');
  await press(page, 'Backspace 1 2 Home');
  await expectText(bar, 'assignee:Bob Lee,@me milestone:Mobile beta ');
  await press(page, Array(9).fill('ArrowRight').join(' '));
  await expectText(bar, 'assignee:43,@me milestone:Mobile beta ');
  await press(page, 'ArrowRight Delete 4 End');
  await expectValue(page, 'assignee:44,@me milestone:12 ');
  await expectText(bar, 'assignee:Chen Lee,@me milestone:Mobile beta ');
});

test('a click on a name lists the values, and a pick and its undo show names', async ({ page }) => {
  await barOf(page).getByText('Spring launch').click();
  await expect(optionOf(page, 'Spring launch')).toHaveAttribute('aria-checked', 'true');
  await optionOf(page, 'Mobile beta').click();
  await expectText(barOf(page), 'assignee:Bob Lee,@me milestone:Mobile beta ');
  await press(page, 'ControlOrMeta+z');
  await expectText(barOf(page), SHOWN);
});

test('Backspace after a click at the end of a name deletes from its id', async ({ page }) => {
  await retype(page, 'milestone:12');
  await barOf(page).blur();
  const name = barOf(page).getByText('Mobile beta');
  await name.click({ position: { x: (await name.boundingBox())!.width - 3, y: 8 } });
  await press(page, 'Backspace 5');
  await expectValue(page, 'milestone:15');
});

test('Shift and the arrow keys select across names', async ({ page }) => {
  await barOf(page).focus();
  await press(page, `End ${Array(28).fill('Shift+ArrowLeft').join(' ')} x`);
  await expectValue(page, 'x');
});

test('a chip’s button follows it as names arrive and give way', async ({ page }) => {
  const end = async (selector: string) => {
    const { x, width } = (await page.locator(selector).last().boundingBox())!;
    return x + width;
  };
  const expectAtEnd = () =>
    expect
      .poll(async () => Math.abs((await end('.qb-chip')) - (await end('.qb-chip-remove'))))
      .toBeLessThan(2);
  await expectAtEnd();
  await barOf(page).focus();
  await press(page, 'End ArrowLeft');
  await expectText(barOf(page), 'assignee:Bob Lee,@me milestone:7 ');
  await expectAtEnd();
});

test('a typed name leads to its id, and typing goes on after it', async ({ page }) => {
  await retype(page, 'assignee:mona b');
  await optionOf(page, /^(assignee:)?Mona Berg$/).click();
  await page.keyboard.type('slow');
  await expectValue(page, 'assignee:114 slow');
  await expectText(barOf(page), 'assignee:Mona Berg slow');
});

for (const [place, open] of [
  ['the bar’s list', (page: Page) => retype(page, 'assignee:')],
  ['a chip’s menu', (page: Page) => page.getByRole('button', { name: /^Assignee: / }).click()],
] as const) {
  test(`${place} loads pages as it is scrolled, and stays where it is`, async ({ page }) => {
    await open(page);
    const list = page.getByRole('listbox');
    await expect(optionOf(page, 'Emil Ray')).toBeAttached();
    await expect(optionOf(page, 'Farah Ray')).toHaveCount(0);
    await press(page, 'ArrowDown');
    for (const [last, next] of [
      ['Emil Ray', 'Jun Novak'],
      ['Jun Novak', 'Omar Okafor'],
    ] as const) {
      await list.evaluate((element) => (element.scrollTop = element.scrollHeight));
      await expect(optionOf(page, next)).toBeAttached();
      await expect(optionOf(page, last)).toBeInViewport();
    }
    await expect(optionOf(page, 'Ann Berg')).toHaveCount(0);
  });
}

test('a whole name that is typed and submitted becomes its id', async ({ page }) => {
  await retype(page, 'assignee:Mona Berg');
  await press(page, 'Enter');
  await expectValue(page, 'assignee:114');
  await expectText(barOf(page), 'assignee:Mona Berg');
});

test('a part of a name is underlined, and its fix replaces all of it', async ({ page }) => {
  await retype(page, 'assignee:Mona Be slow');
  await press(page, 'Enter');
  await expect(barOf(page).locator('.qb-warning').first()).toBeVisible();
  await optionOf(page, 'Change to Mona Berg').click();
  await expectValue(page, 'assignee:114 slow');
});

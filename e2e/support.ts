import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

export { expect };

/** Playwright's `test`, which also fails on any uncaught error in the page. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    // A dev server would reload the page in the middle of a test when a file is saved.
    await page.routeWebSocket(/./, () => {});
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** Opens a story by its id, with args as Storybook writes them in a URL (`chips:!false;syntax:kql`). */
export async function openStory(page: Page, id: string, args = ''): Promise<void> {
  await page.goto(`/iframe.html?viewMode=story&id=${id}${args && `&args=${args}`}`);
  await page.locator('#storybook-root > *').first().waitFor();
  // The list loads when the page is idle, and a test's first keys would otherwise race it.
  if ((await barOf(page).count()) > 0) await expect(barOf(page)).toHaveAttribute('aria-haspopup');
}

/** The first search bar's editable element. */
export function barOf(page: Page): Locator {
  return page.locator('.cm-content[role=combobox]').first();
}

/** Waits for a bar's exact text. `toHaveText` would overlook spaces. */
export async function expectText(bar: Locator, text: string): Promise<void> {
  await expect(bar).toHaveJSProperty('textContent', text);
}

/** A bar's text, with `‸` at the caret. */
function markedTextOf(bar: Locator): Promise<string> {
  return bar.evaluate((element) => {
    const { focusNode, focusOffset } = element.ownerDocument.getSelection()!;
    const before = element.ownerDocument.createRange();
    before.selectNodeContents(element);
    if (focusNode) before.setEnd(focusNode, focusOffset);
    const { length } = before.toString();
    return `${element.textContent.slice(0, length)}‸${element.textContent.slice(length)}`;
  });
}

/** Waits for a bar's text, with `‸` at the caret. */
export async function expectCaret(bar: Locator, text: string): Promise<void> {
  await expect.poll(() => markedTextOf(bar)).toBe(text);
}

/** Waits until what has been done so far is drawn. */
export async function untilDrawn(page: Page): Promise<void> {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

/** Replaces a bar's text in one go, and leaves the caret at `‸` or the end. */
export async function fill(bar: Locator, text: string): Promise<void> {
  const { keyboard } = bar.page();
  const [before = '', after = ''] = text.split('‸');
  await bar.focus();
  // The list loads on focus, and a test's next key would otherwise race it.
  if ((await bar.getAttribute('role')) === 'combobox') await expect(bar).toHaveAttribute('aria-haspopup');
  await keyboard.press('ControlOrMeta+a');
  await (text === '' ? keyboard.press('Backspace') : keyboard.insertText(before + after));
  for (let step = 0; step < after.length; step++) await keyboard.press('ArrowLeft');
  await expectCaret(bar, `${before}‸${after}`);
}

/** Fails on anything that axe finds at WCAG 2.2 AA. */
export async function expectAccessible(page: Page): Promise<void> {
  const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
  const { violations } = await new AxeBuilder({ page }).withTags(tags).analyze();
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} at ${target.join(' ')}: ${failureSummary}`),
  );
  expect(found).toEqual([]);
}

/** Presses keys one after another: `press(page, 'ArrowDown Enter')`. */
export async function press(page: Page, keys: string): Promise<void> {
  for (const key of keys.split(' ')) await page.keyboard.press(key);
}

/** A row of the open list, by its whole name. */
export function optionOf(page: Page, name: string | RegExp): Locator {
  return page.getByRole('option', { name, exact: true });
}

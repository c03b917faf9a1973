import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { barOf, expectAccessible, expectText, fill, press } from '../../e2e/support.js';
import { complaintsOf, exampleIn, installApp } from './apps.js';
import { binOf, run, startServer } from './commands.js';

let app: string;
test.beforeAll(async () => {
  app = await installApp('tailwind-app');
  writeFileSync(join(app, 'use-query-table.ts'), exampleIn('docs/design-systems.md', 'ts'));
});

// Imported from a script, each style sheet is compiled alone. Imported from CSS, both go through Tailwind.
for (const styles of ['querybar-first.js', 'tailwind-first.js', 'querybar-first.css', 'tailwind-first.css']) {
  test.describe(styles, () => {
    let server: Awaited<ReturnType<typeof startServer>>;
    let complaints: string[];
    test.beforeAll(async () => {
      const vite = binOf(app, 'vite');
      await run(app, [vite, 'build'], { STYLES: styles });
      server = await startServer(app, [vite, 'preview', '--host', '127.0.0.1', '--port', '0']);
    });
    test.afterAll(() => server.close());
    test.beforeEach(({ page }) => void (complaints = complaintsOf(page)));
    test.afterEach(() => expect(complaints).toEqual([]));

    test('the reset leaves the bar whole, and the app’s utilities win', async ({ page }) => {
      await page.goto(server.url);
      const box = page.locator('.qb-box');
      await expect(box).toHaveCSS('border', '2px solid rgb(200, 200, 210)');
      await expect(box).toHaveCSS('border-radius', '6px');
      await expect(box).toHaveCSS('padding-left', '13px');
      await expect(box).toHaveCSS('height', '36px');
      expect((await box.boundingBox())!.width).toBeGreaterThan(250);

      await fill(barOf(page), 'points:3 status:');
      const chip = page.locator('.qb-chip').first();
      await expect(chip).toHaveCSS('border-width', '1px');
      await expect(chip).toHaveCSS('padding-left', '7px');
      await expect(page.locator('.qb-chip-remove').first()).toHaveCSS('background-image', /linear-gradient/);
      await expect(page.locator('.qb-option').first()).toHaveCSS('padding-left', '9px');

      // With Tailwind first, the other utilities need the `@layer` line, which this one order leaves out.
      if (styles === 'tailwind-first.js') return;
      await expect(box).toHaveCSS('font-size', '14px');
      await expect(page.locator('.qb-option').first()).toHaveCSS('padding', '12px 9px');
      for (const part of ['.qb-chip', '.qb-popup', '.qb-filter-chip'])
        await expect(page.locator(part).first()).toHaveCSS('border-radius', '0px');
    });

    test('a class on the page makes it dark, and all of it can be read', async ({ page }) => {
      await page.goto(server.url);
      await page.getByRole('button', { name: 'Dark mode' }).click();
      await fill(barOf(page), '-"a b" OR status:');
      await press(page, 'ArrowDown');
      for (const part of ['.qb-box', '.qb-popup'])
        await expect(page.locator(part)).toHaveCSS('background-color', /^oklch\(0\.145 /);
      await expect(page.locator('.qb-key').first()).toHaveCSS('color', /^lch\(70 /);
      await expectAccessible(page);
    });

    test('the table, the bar, the chips and the URL stay in step', async ({ page }) => {
      const status = page.getByLabel('Filter by status');
      const header = (name: string) => page.getByRole('columnheader').getByRole('button', { name });
      async function expectSearch(text: string, titles: string[]) {
        await expectText(barOf(page), text);
        await expect(page.locator('td:first-child')).toHaveText(titles);
        await expect.poll(() => new URL(page.url()).searchParams.get('q')).toBe(text);
      }

      await page.goto(`${server.url}/?q=points:>1`);
      await expectSearch('points:>1', ['Login', 'Billing', 'Export']);
      await header('Title').click();
      await expectSearch('points:>1 sort:title', ['Billing', 'Export', 'Login']);
      await header('Title').click();
      await expectSearch('points:>1 sort:title-desc', ['Login', 'Export', 'Billing']);
      await status.selectOption('open');
      await expectSearch('points:>1 sort:title-desc status:open', ['Login', 'Export']);
      await expect(page.getByRole('button', { name: 'Status: open', exact: true })).toBeVisible();

      await fill(barOf(page), 'status:done sort:-points');
      await press(page, 'Enter');
      await expectSearch('status:done sort:-points', ['Billing']);
      await expect(status).toHaveValue('done');
      await expect(page.locator('[aria-sort=descending]')).toHaveText('Points');
      await status.selectOption('');
      await expectSearch('sort:-points', ['Billing', 'Export', 'Login', 'Avatars']);

      await page.goBack();
      await expectSearch('status:done sort:-points', ['Billing']);
      await expect(status).toHaveValue('done');
    });
  });
}

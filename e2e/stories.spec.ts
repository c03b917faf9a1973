import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { barOf, expect, expectAccessible, fill, openStory, test } from './support.js';

const README = readFileSync('README.md', 'utf8');

interface Control {
  control?: { type: string; disable?: boolean } | false;
  options?: unknown[];
}

/** What one click on each kind of control gives, and then what a user may type into it. */
const VALUES: Record<string, unknown[]> = {
  boolean: [true, false],
  text: ['', 'a'],
  number: [0, 3],
  object: [{}],
};

/** Gives each control of the open story its values in turn, and returns what went wrong. */
function changeControls(page: Page, storyId: string) {
  return page.evaluate(
    async ([storyId, valuesByType]) => {
      const { __STORYBOOK_PREVIEW__: preview, __STORYBOOK_ADDONS_CHANNEL__: channel } =
        window as never as Record<
          string,
          Record<string, (...all: unknown[]) => Promise<{ argTypes: Record<string, Control> }>>
        >;
      const { argTypes } = await preview!.loadStory!({ storyId });
      for (const [name, { control, options }] of Object.entries(argTypes)) {
        if (!control || control.disable) continue;
        for (const value of options ?? valuesByType[control.type]!) {
          const rendered = new Promise((done) => channel!.once!('storyFinished', done));
          channel!.emit!('updateStoryArgs', { storyId, updatedArgs: { [name]: value } });
          await rendered;
          if (document.body.classList.contains('sb-show-errordisplay'))
            return [`${name}: ${JSON.stringify(value)}`];
        }
      }
      return [];
    },
    [storyId, VALUES] as const,
  );
}

for (const part of [0, 1, 2, 3]) {
  test(`every story opens with its code, and every control can be changed (${part + 1} of 4)`, async ({
    page,
  }) => {
    test.slow();
    const { entries } = await (await page.request.get('/index.json')).json();
    const ids = Object.keys(entries).filter(
      (id, index) => entries[id].type === 'story' && index % 4 === part,
    );
    expect(ids.length).toBeGreaterThan(5);
    for (const id of ids) {
      await page.goto(`/iframe.html?viewMode=story&id=${id}`);
      await page.locator('#storybook-root > *').first().waitFor();
      const code = await page.evaluate(
        `__STORYBOOK_PREVIEW__.loadStory({ storyId: '${id}' }).then((story) => story.parameters.docs.source.code)`,
      );
      expect(code, id).toContain('export default function Example');
      expect(await changeControls(page, id), id).toEqual([]);
    }
  });
}

test('nothing overlaps on the first screen', async ({ page }) => {
  // What Storybook's own panels leave of 1280 px, and the whole of it.
  for (const width of [980, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    await openStory(page, 'apps-films--films');
    const table = (await page.getByRole('table').boundingBox())!;
    const code = (await page.getByRole('region', { name: 'Query object' }).boundingBox())!;
    expect(table.x + table.width <= code.x || table.y + table.height <= code.y).toBe(true);
  }
});

test('Mail finds a person by name as by address', async ({ page }) => {
  await openStory(page, 'apps-mail--mail');
  await fill(barOf(page), 'from:"Amara Alder" ');
  await expect(page.locator('.mail-count')).toHaveText('75 messages');
});

test('a million rows are searched as one types', async ({ page }) => {
  await openStory(page, 'apps-a-million-rows--million-rows');
  const found = page.getByRole('region', { name: 'Results' }).getByRole('heading');
  await expect(found).toHaveText('1,000,000 found');
  await barOf(page).pressSequentially('teap');
  await expect(page.locator('tbody mark')).toHaveText(Array(20).fill('teap'));
  await page.keyboard.press('Escape');
  const facet = page.getByRole('button', { name: /^Oslo/ });
  const promised = (await facet.innerText()).split(' ')[1];
  await facet.click();
  await expect(found).toHaveText(`${promised} found`);
});

test.describe('the playground', () => {
  const open = (page: Page, text: string) =>
    page
      .getByLabel('Choose a file')
      .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  test.beforeEach(({ page }) => openStory(page, 'apps-playground--playground'));

  test('searches a file as a spreadsheet saves it, and sends nothing anywhere', async ({ page }) => {
    const sent: string[] = [];
    page.on('request', (request) => /\.(js|css)$/.test(request.url()) || sent.push(request.url()));
    await open(page, 'Orders;;\n;;\nName;Total;Due date\nInés;1.299,50;45322\n;;\nBob;19,99;45355\n');
    await fill(barOf(page), 'ines total:>1000 due_date:2024-01-31 ');
    await expect(page.getByRole('heading', { name: '1 row' })).toBeVisible();
    await page.getByLabel('Key of Total').fill('sum');
    await expect(page.getByRole('region', { name: 'Code' })).toContainText('sum: field.number(');
    await fill(barOf(page), 'sum:<20 ');
    await expect(page.getByRole('region', { name: 'Results' }).getByRole('cell').first()).toHaveText('Bob');
    await expectAccessible(page);
    expect(sent).toEqual([]);
  });

  test('asks about dates that could be read in two ways, and keeps its rows when a file is bad', async ({
    page,
  }) => {
    await open(page, 'Name,Day\nAnn,03/04/2024\nBob,04/03/2024');
    await expect(page.getByRole('alert').filter({ hasText: '03/04/2024' })).toBeVisible();
    await page.getByLabel('Order of dates').selectOption('dmy');
    await fill(barOf(page), 'day:2024-04 ');
    await open(page, 'a,b\n1,2\n3,4,5\n6,7');
    await expect(page.getByText('Row 3 has 3 cells')).toBeVisible();
    await expect(page.getByRole('region', { name: 'Results' }).getByRole('cell')).toHaveText([
      'Ann',
      '03/04/2024',
    ]);
  });
});

for (const now of ['2024-02-29T23:59:00Z', '2031-01-01T00:01:00Z']) {
  test(`every example in the stories and the README finds rows on ${now}`, async ({ page }) => {
    test.slow();
    await page.clock.setFixedTime(now);
    const count = page
      .getByText(/^([\d,]+|The first \d+ of [\d,]+) (films?|cars?|issues?|entr(y|ies)|messages?|found)$/)
      .last();
    async function expectRows(text: string) {
      await fill(barOf(page), 'qqq ');
      await expect(count).toHaveText(/^0 /);
      // Not `fill`, which would wait for the ids that the bar shows by name.
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
      await page.keyboard.press('Enter');
      await expect(count, text).not.toHaveText(/^0 /);
    }

    const { entries } = await (await page.request.get('/index.json')).json();
    const apps = Object.keys(entries).filter((id) => /^apps-(?!playground)/.test(id));
    expect(apps.length).toBeGreaterThan(6);
    for (const id of apps) {
      await openStory(page, id, id.includes('million') ? 'count:10000' : '');
      const buttons = await page.getByRole('group', { name: 'Examples' }).getByRole('button').allInnerTexts();
      const hints = await page.locator('.page-lead, .qb-placeholder').allTextContents();
      const sentences = Array.from(hints.join().matchAll(/“(.*?)”/g), ([, sentence]) => sentence!);
      const readme = id === 'apps-films--films' ? /Try `(.*?)`\s+or\s+`(.*?)`/.exec(README)!.slice(1) : [];
      const examples = [...buttons, ...sentences, ...readme];
      expect(examples, id).not.toEqual([]);
      for (const text of examples) await expectRows(text);
    }
  });
}

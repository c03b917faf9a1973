import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { barOf, expect, expectAccessible, fill, openStory, test } from './support.js';

const file = new URL('../node_modules/vega-datasets/data/movies.json', import.meta.url);
const films = JSON.parse(readFileSync(file, 'utf8')).map((film, id) => ({ id, ...film }));

const pane = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const shownIds = (page: Page, name = 'PostgreSQL') =>
  pane(page, name)
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => Number(row.dataset.id)));

// One test, since starting PostgreSQL takes longer than all of its steps.
test('one query as rows, and for each back end', async ({ page, baseURL }) => {
  test.slow();
  const requested: string[] = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await openStory(page, 'apps-back-ends--back-ends');
  await expect(pane(page, 'PostgreSQL').getByRole('table')).toBeVisible({ timeout: 180_000 });
  const bar = barOf(page);

  await test.step('PostgreSQL finds the rows that a plain filter finds', async () => {
    await fill(bar, '');
    await bar.pressSequentially('director:scott rating:>6.5 -genre:action sort:-votes');
    const expected = films
      .filter((film) => /scott/i.test(film.Director ?? '') && film['IMDB Rating'] > 6.5)
      .filter((film) => film['Major Genre'] !== 'Action')
      .sort((first, second) => second['IMDB Votes'] - first['IMDB Votes']);
    expect(expected.length).toBeGreaterThan(3);
    await expect.poll(() => shownIds(page)).toEqual(expected.map(({ id }) => id));
    await expect(pane(page, 'PostgreSQL').getByRole('status')).toHaveText(`${expected.length} films`);
    expect(await shownIds(page, 'Memory')).toEqual(expected.map(({ id }) => id));
    await expect(pane(page, 'SQL')).toContainText(/-- \$\d = "%scott%"/);
    expect(JSON.parse(await pane(page, 'Elasticsearch').locator('code').innerText())).toMatchObject({
      query: { bool: { filter: [{ range: { rating: { gt: 6.5 } } }] } },
      sort: [{ votes: { order: 'desc' } }],
    });
    expect(JSON.parse(await pane(page, 'MongoDB').locator('code').innerText())).toEqual({
      filter: {
        $and: [
          // Each letter stands with its accented forms.
          { directorKey: { $regex: expect.stringMatching(/^\[Ss.*\[Cc.*\[Oo.*\[Tt.*\[Tt/) } },
          { rating: { $gt: 6.5 } },
          { $nor: [{ genre: { $in: ['Action'] } }] },
        ],
      },
      sort: { votes: -1 },
    });
    await expect(pane(page, 'Prisma')).toContainText(
      '{ "NOT": { "genre": { "in": [ "Action" ], "not": null } } }',
    );

    // Films without a genre are kept by the negation.
    await fill(bar, '-genre:drama,comedy');
    const others = films.filter((film) => !['Drama', 'Comedy'].includes(film['Major Genre']));
    await expect(pane(page, 'PostgreSQL').getByRole('status')).toHaveText(
      `The first 20 of ${others.length.toLocaleString('en')} films`,
    );
    expect(await shownIds(page)).toEqual(others.slice(0, 20).map(({ id }) => id));
  });

  await test.step('an error, an empty result and a refusal each say so', async () => {
    await fill(bar, 'rating:high');
    await bar.press('Enter');
    await expect(pane(page, 'PostgreSQL')).toContainText('Expected a number');
    await expect(pane(page, 'Memory')).toContainText('No film matches');

    await fill(bar, `title:"'; DROP TABLE films; --<b>"`);
    await expect(pane(page, 'PostgreSQL')).toContainText('No film matches');
    await expect(pane(page, 'SQL')).toContainText('--<b>%');

    await fill(bar, 'title:/^star\\b.wars/');
    await expect(pane(page, 'Elasticsearch')).toContainText('Refused:');
    await expect(pane(page, 'Prisma')).toContainText('Refused:');
    const starWars = films.filter((film) => /^star\b.wars/i.test(film.Title));
    await expect.poll(() => shownIds(page)).toEqual(starWars.map(({ id }) => id));
  });

  await test.step('it is accessible in light and dark, and fits a phone', async () => {
    await fill(bar, 'director:scott ');
    await bar.blur();
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 740 });
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  await test.step('it asks no other server', () => {
    expect(requested.filter((url) => url.endsWith('.wasm'))).not.toEqual([]);
    expect(requested.filter((url) => /^https?:/.test(url) && !url.startsWith(baseURL!))).toEqual([]);
  });
});

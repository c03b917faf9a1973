import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { barOf, expect, expectText, fill, openStory, test } from './support.js';

const movies = JSON.parse(readFileSync('node_modules/vega-datasets/data/movies.json', 'utf8')) as Record<
  string,
  never
>[];

const idsWhere = (holds: (film: Record<string, never>) => boolean) =>
  movies.flatMap((film, id) => (holds(film) ? [id] : []));

async function expectFilms(page: Page, ids: number[]) {
  expect(ids.length).toBeGreaterThan(0);
  await expect(page.getByRole('heading', { name: new RegExp(`^${ids.length} films?$`) })).toBeVisible();
  const shown = () =>
    page.locator('main tbody tr').evaluateAll((rows) => rows.map((row) => Number(row.dataset.id)));
  await expect.poll(shown).toEqual(ids);
}

const bySpielberg = idsWhere(
  (film) =>
    /spielberg/i.test(film['Director'] ?? '') &&
    film['IMDB Rating']! > 7.5 &&
    film['Major Genre'] !== 'Drama',
);

test.beforeEach(({ page }) => openStory(page, 'apps-films--films'));

test('a typed query, with one key completed, finds what an array filter finds', async ({ page }) => {
  await expect(page.getByRole('heading', { name: '3,201 films' })).toBeVisible();
  await barOf(page).click();
  await page.keyboard.type('dire');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.keyboard.type('spielberg rating:>7.5 -genre:drama');
  await expectText(barOf(page), 'director:spielberg rating:>7.5 -genre:drama');
  await expectFilms(page, bySpielberg);
  await expect(page.getByRole('region', { name: 'Query object' })).toContainText('"gt": 7.5');
  await expect(page.locator('tbody mark').first()).toHaveText('Spielberg');
});

test('an example fills the bar, and the clear button empties it', async ({ page }) => {
  await page.getByRole('button', { name: /^director:spielberg/ }).click();
  await expectFilms(page, bySpielberg);
  await page.getByRole('button', { name: 'Clear search' }).click();
  await expect(page.getByRole('heading', { name: '3,201 films' })).toBeVisible();
  await expect(barOf(page)).toBeFocused();
});

test('numeric titles, written dates and nulls are searched', async ({ page }) => {
  await fill(barOf(page), 'title:300');
  await expectFilms(
    page,
    idsWhere((film) => String(film['Title']).includes('300')),
  );
  await fill(barOf(page), 'released:1998-06-12');
  await expectFilms(
    page,
    idsWhere((film) => film['Release Date'] === 'Jun 12 1998'),
  );
  await fill(barOf(page), '-director:* rating:>8.3');
  await expectFilms(
    page,
    idsWhere((film) => film['Director'] === null && film['IMDB Rating']! > 8.3),
  );
});

test('a regex finds and marks its matches', async ({ page }) => {
  await fill(barOf(page), 'title:/^jaws/');
  await expect(page.locator('tbody mark').first()).toHaveText('Jaws');
});

test('it is the first story', async ({ page }) => {
  const { entries } = await (await page.request.get('/index.json')).json();
  expect(Object.keys(entries)[0]).toBe('apps-films--films');
});

test('a bar over inferSchema completes and filters with no configuration', async ({ page }) => {
  await openStory(page, 'apps-no-configuration--no-configuration');
  await fill(barOf(page), 'horsepower:>100 origin:');
  await page.getByRole('option', { name: 'Japan' }).click();
  const cars = JSON.parse(readFileSync('node_modules/vega-datasets/data/cars.json', 'utf8')) as Record<
    string,
    never
  >[];
  const names = cars
    .filter((car) => car['Origin'] === 'Japan' && car['Horsepower']! > 100)
    .map((car) => car['Name']!);
  await expect(page.locator('main tbody td:first-child')).toHaveText(names);
});

test('the page shows no "0 films" while a sentence is typed, however slowly', async ({ page }) => {
  await openStory(page, 'apps-films--films');
  const heading = page.getByRole('heading', { name: /^[\d,]+ films?$/ });
  await expect(heading).toHaveText('3,201 films');
  await heading.evaluate((element) => {
    const seen: string[] = [];
    Object.assign(globalThis, { seen });
    const observer = new MutationObserver(() => seen.push(element.textContent));
    observer.observe(element, { subtree: true, characterData: true, childList: true });
  });
  await barOf(page).click();
  await page.keyboard.type('dramas by Spielberg after 1990', { delay: 450 });
  await page.keyboard.press('Enter');
  await expect(barOf(page)).toContainText('genre:Drama');
  await expect(heading).not.toHaveText('3,201 films');
  expect(await page.evaluate('seen')).not.toContain('0 films');
});

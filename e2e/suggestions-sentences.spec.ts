import type { Page } from '@playwright/test';
import { barOf, expect, expectAccessible, expectText, fill, openStory, press, test } from './support.js';

/** Each sentence with the query that it means. The rows of the two are compared, so neither depends on the date. */
const FILMS = [
  ['comedies after 1990', 'genre:comedy released:>1990'],
  ['dramas by Spielberg', 'genre:drama director:spielberg'],
  ['horror films from the 1980s', 'genre:horror released:1980..1989'],
  ['westerns rated above 7', 'genre:western rating:>7'],
  ['movies directed by Tim Burton', 'director:"Tim Burton"'],
  ['comedies or musicals before 1970', 'genre:comedy,musical released:<1970'],
  ['action movies with a budget over 100 million', 'genre:action budget:>100m'],
  ['documentaries released in 2004', 'genre:documentary released:2004'],
  ['dramas not by Clint Eastwood', 'genre:drama -director:"Clint Eastwood"'],
  ['PG-13 comedies since 2005', 'mpaa:PG-13 genre:comedy released:>=2005'],
  ['films with a rating between 8 and 9', 'rating:8..9'],
  ['adventures between 1995 and 2000', 'genre:adventure released:1995..2000'],
  ['acclaimed dramas', 'is:acclaimed genre:drama'],
  ['show me horror movies with a budget under 1m', 'genre:horror budget:<1m'],
  ['westerns sorted by rating descending', 'genre:western sort:-rating'],
] as const;

const MAIL = [
  ['unread from amara', 'is:unread from:amara'],
  ['unread emails', 'is:unread'],
  ['starred messages', 'is:starred'],
  ['emails with attachments', 'has:attachment'],
  ['unread messages with an attachment', 'is:unread has:attachment'],
  ['emails larger than 1 MB', 'size:>1MB'],
  ['messages in the spam folder', 'in:spam'],
  ['emails labelled travel', 'label:travel'],
  ['starred emails in the archive', 'is:starred in:archive'],
  ['emails from the last 30 days', 'date:30d'],
  ['unread emails in my inbox', 'is:unread in:inbox'],
  ['emails without attachments', '-has:attachment'],
  ['messages labelled work or family', 'label:work,family'],
  ['emails older than 6 months', 'date:<6m'],
  ['unread mail not labelled work', 'is:unread -label:work'],
] as const;

/** The count and the first rows. */
async function shownIn(page: Page, count: string, rows: string): Promise<string[]> {
  return [
    await page.locator(count).first().innerText(),
    ...(await page.locator(rows).allInnerTexts()).slice(0, 5),
  ];
}

for (const [story, sentences, count, rows] of [
  ['apps-films--films', FILMS, '[aria-label=Results] .page-heading', 'main tbody td:first-child'],
  ['apps-mail--mail', MAIL, '.mail-count', '.mail-row'],
] as const) {
  test(`in ${story}, sentences give their rows by Enter alone`, async ({ page }) => {
    test.slow();
    await openStory(page, story);
    const shown = () => shownIn(page, count, rows);
    const all = await shown();
    const reset = async () => {
      await page.getByRole('button', { name: 'Clear search' }).click();
      await expect.poll(shown).toEqual(all);
    };
    for (const [sentence, query] of sentences) {
      await fill(barOf(page), query);
      await press(page, 'Enter');
      await expect.poll(shown, query).not.toEqual(all);
      const meant = await shown();
      expect(meant.length, `${query} finds rows`).toBeGreaterThan(1);
      await reset();

      await fill(barOf(page), sentence);
      await press(page, 'Enter');
      await expect(page.locator('.qb-notice'), sentence).toBeVisible();
      await expect.poll(shown, sentence).toEqual(meant);
      await reset();
    }
  });
}

test('the bar says that it read a sentence, which undo or one click brings back', async ({ page }) => {
  await openStory(page, 'apps-films--films');
  await barOf(page).click();
  await page.keyboard.type('dramas by Spielberg');
  await press(page, 'Enter');
  await expect(page.locator('.qb-notice')).toContainText('read as filters');
  await expectAccessible(page);
  await press(page, 'ControlOrMeta+z');
  await expectText(barOf(page), 'dramas by Spielberg');
  await press(page, 'Enter');
  await page.getByRole('button', { name: 'Search for “dramas by Spielberg” instead' }).click();
  await expectText(barOf(page), 'dramas by Spielberg');
  await expect(page.getByRole('heading', { name: '0 films' })).toBeVisible();
  await expect(page.getByRole('button', { name: /^Search as Genre: Drama, Director: / })).toBeVisible();
});

test('a word that finds rows runs, beside the filter that it may mean', async ({ page }) => {
  await openStory(page, 'apps-films--films');
  await fill(barOf(page), 'comedy');
  await press(page, 'Enter');
  await expect(page.getByRole('heading', { name: '2 films' })).toBeVisible();
  await page.getByRole('button', { name: 'Search as Genre: Comedy, 675 results' }).click();
  await expect(page.getByRole('heading', { name: '675 films' })).toBeVisible();
});

import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { BAR, test, type FilmsPage } from './films-page.js';

const MOVIES = new URL('../../node_modules/vega-datasets/data/movies.json', import.meta.url);
const OPTION = '[role=option]';
const LABEL = `${OPTION} .qb-option-label`;
const ACTIVE = `${OPTION}[aria-selected=true] .qb-option-label`;

async function expectOption(films: FilmsPage, first: string) {
  await expect.poll(async () => (await films.texts(LABEL))[0]).toBe(first);
}

test.describe('typing', () => {
  test('finds the films that a plain filter finds', async ({ films }) => {
    const wanted = JSON.parse(readFileSync(MOVIES, 'utf8')).flatMap((film, id) =>
      /spielberg/i.test(film.Director) && film['IMDB Rating'] > 7.5 && film['Major Genre'] !== 'Drama'
        ? id
        : [],
    );
    expect(wanted).not.toEqual([]);
    await films.type('director:spielberg rating:>7.5 -genre:drama');
    await films.expectBar('director:spielberg rating:>7.5 -genre:drama‸');
    await films.expectTexts('.qb-key', ['director', 'rating', 'genre']);
    await expect.poll(films.rowIds).toEqual(wanted);
  });

  test('keeps quotes and runs of spaces as typed', async ({ films }) => {
    await films.type(' "star  wars"  ');
    await films.expectBar(' "star  wars"  ‸');
    await films.press('Home');
    await films.press('Delete');
    await films.expectBar('‸"star  wars"  ');
  });

  test('each key in the middle of a chip edits once, and sends one input event', async ({ films }) => {
    await films.type('rating:>7 genre:');
    await expect.poll(() => films.texts(OPTION)).not.toEqual([]);
    await films.press('Home');
    for (let step = 0; step < 9; step++) await films.press('ArrowRight');
    await films.evaluate(() => {
      globalThis.inputs = [];
      addEventListener('input', ({ data }) => globalThis.inputs.push(data));
    });
    await films.type('.5');
    for (let count = 0; count < 3; count++) await films.press('Backspace');
    await films.type('8');
    await films.expectBar('rating:>8‸ genre:');
    expect(await films.evaluate(() => globalThis.inputs)).toEqual(['.', '5', null, null, null, '8']);
  });

  test('a long text scrolls, and keeps the caret and the last chip in view', async ({ films }) => {
    await films.evaluate(() => (document.querySelector<HTMLElement>('.qb-bar')!.style.width = '220px'));
    const before = await films.boxOf('.qb-box');
    const text = 'rating:>1 gross:>2 votes:>5';
    await films.type(text);
    await films.expectBar(`${text}‸`);
    expect(await films.boxOf('.qb-box')).toEqual(before);
    await films.click('[aria-label="Remove votes:>5"]');
    await expect.poll(async () => (await films.texts(BAR))[0]).not.toContain('votes');
  });

  test('Enter closes the list, picks nothing and breaks no line', async ({ films }) => {
    await films.type('dir');
    await expectOption(films, 'director');
    await films.press('Enter');
    await films.expectTexts(OPTION, []);
    await films.press('Shift', 'Enter');
    await films.type('t');
    await films.expectBar('dirt‸');
    await films.expectTexts('.cm-line', ['dirt']);
  });

  test('a pasted line break becomes a space', async ({ films }) => {
    await films.evaluate(() => {
      const source = document.body.appendChild(document.createElement('textarea'));
      source.style.cssText = 'position: fixed; inset: auto 0 0 auto';
      source.value = 'genre:horror\nrating:>8';
      source.focus();
      source.select();
    });
    await films.press('Control', 'c');
    await films.click(BAR);
    await films.press('Control', 'v');
    await films.expectBar('genre:horror rating:>8‸');
    await films.expectTexts('.qb-chip', ['genre:horror', 'rating:>8']);
  });

  test('Tab leaves the bar', async ({ films }) => {
    await films.type('dir');
    await expectOption(films, 'director');
    await films.press('Tab');
    await films.expectBar('dir');
    await films.expectTexts(OPTION, []);
  });
});

test.describe('completion', () => {
  test('by keyboard', async ({ films }) => {
    await films.type('dir');
    await expectOption(films, 'director');
    await films.press('ArrowDown');
    await films.expectTexts(ACTIVE, ['director']);
    await films.press('Enter');
    await films.expectBar('director:‸');
    await films.type('spielb');
    await expectOption(films, 'Steven Spielberg');
    await films.press('ArrowDown');
    await films.press('Tab');
    await films.expectBar('director:"Steven Spielberg" ‸');
  });

  test('by pointer', async ({ films }) => {
    await films.type('gen');
    await films.click(LABEL, 'genre');
    await films.expectBar('genre:‸');
    await films.click(LABEL, 'Horror');
    await films.expectBar('genre:Horror ‸');
  });

  test('Escape closes the list and keeps the text', async ({ films }) => {
    await films.type('gen');
    await expectOption(films, 'genre');
    await films.press('Escape');
    await films.expectTexts(OPTION, []);
    await films.expectBar('gen‸');
  });
});

test.describe('chips', () => {
  test.beforeEach(async ({ films }) => {
    await films.type('genre:horror rating:>8');
    await films.expectTexts('.qb-chip', ['genre:horror', 'rating:>8']);
  });

  test('the button removes one, and undo and redo follow', async ({ films }) => {
    await films.click('[aria-label="Remove genre:horror"]');
    await films.expectBar('rating:>8‸');
    await films.press('Control', 'z');
    await films.expectBar('genre:horror rating:>8‸');
    await films.press('Control', 'y');
    await films.expectBar('rating:>8‸');
  });

  test('a click on the key opens the menu', async ({ films }) => {
    await films.click('.qb-key', 'genre');
    await films.click('[role=menuitemcheckbox]');
    await films.expectTexts(BAR, ['-genre:horror rating:>8']);
  });

  test('the keyboard opens the menu, and gets the focus back', async ({ films }) => {
    await films.press('Alt', 'ArrowDown');
    await expect.poll(() => films.texts('[role=menu] :focus')).toHaveLength(1);
    await films.press('End');
    await films.press('Enter');
    await films.expectBar('genre:horror‸');
  });

  test('the caret stops at every character, both ways', async ({ films }) => {
    const text = 'genre:horror rating:>8';
    const expectAt = (index: number) => films.expectBar(`${text.slice(0, index)}‸${text.slice(index)}`);
    for (let index = text.length - 1; index >= 0; index--) {
      await films.press('ArrowLeft');
      await expectAt(index);
    }
    for (let index = 1; index <= text.length; index++) {
      await films.press('ArrowRight');
      await expectAt(index);
    }
  });

  test('Backspace takes one character, also across the edge of a chip', async ({ films }) => {
    for (let left = 'genre:horror rating:>8'; left !== 'genre';) {
      left = left.slice(0, -1);
      await films.press('Backspace');
      await films.expectBar(`${left}‸`);
    }
  });
});

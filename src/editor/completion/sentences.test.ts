// @vitest-environment jsdom
import { afterEach, expect, test, vi } from 'vitest';
import { openEditor, type Editor } from '../../../test/editor.js';
import type { SearchCompletionOptions } from '../../codemirror.js';
import { defineSchema, field, filter, type Query } from '../../core.js';
// These load on demand, which would take longer than a wait allows.
import '../../plain-words/interpret.js';
import '../../plain-words/relax.js';
import './terms.js';

const schema = defineSchema({
  fields: {
    title: field.text({ searched: true }),
    genre: field.enum(['Comedy', 'Drama', 'Western']),
    released: field.date(),
    rating: field.number({ sortable: true }),
  },
});
const FILMS = [
  { title: 'The King of Comedy', genre: 'Drama', released: '1982-12-18', rating: 7.8 },
  { title: 'Groundhog Day', genre: 'Comedy', released: '1993-02-12', rating: 8 },
  { title: 'Airplane', genre: 'Comedy', released: '1980-07-02', rating: 7.7 },
];
const count = (query: Query) => filter(FILMS, query, { schema }).length;
const slowCount = (query: Query) => new Promise<number>((resolve) => setTimeout(resolve, 20, count(query)));
const until = (check: () => void) => vi.waitFor(check, 10_000);

let editor: Editor;
afterEach(() => {
  editor.view.destroy();
  vi.useRealTimers();
});

function enter(text: string, options: SearchCompletionOptions, key = 'Enter') {
  const [submitted, searched]: [string[], string[]] = [[], []];
  const onSubmit = (query: Query) => void submitted.push(query.text);
  const onSearch = (query: Query) => void searched.push(query.text);
  editor = openEditor('', { schema, onSubmit, onSearch }, { plainWords: true, ...options });
  editor.type(text);
  editor.press(key);
  return { submitted, searched };
}
const buttons = (strip: string) => [...editor.view.dom.querySelectorAll<HTMLElement>(`${strip} button`)];
const offers = () => buttons('.qb-advice').map((button) => button.getAttribute('aria-label'));

const SENTENCE = 'comedies after 1990';
const READING = 'genre:Comedy released:>1990';

test.each([count, slowCount, undefined])(
  'Enter runs the reading of words that find nothing, once',
  async (countResults) => {
    const { submitted, searched } = enter(SENTENCE, { countResults });
    await until(() => expect(submitted).toEqual([READING]));
    expect([editor.text(), searched.filter(Boolean).at(-1)]).toEqual([READING, READING]);
    expect(searched).not.toContain(SENTENCE);
    expect(editor.view.dom.querySelector('.qb-notice')?.textContent).toContain('read as filters');
    editor.undo();
    expect([editor.text(), buttons('.qb-notice')]).toEqual([SENTENCE, []]);
  },
);

test('the words can be searched for instead, and the reading is then on offer in the row’s words', async () => {
  const { submitted } = enter(SENTENCE, { countResults: count });
  await until(() => expect(submitted).toHaveLength(1));
  buttons('.qb-notice')[0]!.click();
  expect([editor.text(), submitted]).toEqual([SENTENCE, [READING, SENTENCE]]);
  await until(() =>
    expect(offers()[0]).toMatch(/^Search as Genre: Comedy, Released: since .*1991, 1 result$/),
  );
});

test('words that find rows run at once, and their reading stays in sight', async () => {
  const { submitted } = enter('comedy', { countResults: count });
  expect(submitted).toEqual(['comedy']);
  await until(() => expect(offers()).toEqual(['Search as Genre: Comedy, 2 results']));
  expect(editor.view.dom.querySelector('.qb-advice')?.textContent).not.toContain('No results');
});

test('with no way to count, a reading that leaves a word over is only offered', async () => {
  const { submitted } = enter('groundhog comedies', {});
  await until(() => expect(offers()).toHaveLength(1));
  expect(submitted).toEqual(['groundhog comedies']);
});

test('a faulty filter is no sentence', () => {
  const { submitted } = enter('comedies rating:high', { countResults: count });
  expect(submitted).toEqual(['comedies rating:high']);
});

test('typing on calls the submit off', async () => {
  const { submitted } = enter(SENTENCE, { countResults: slowCount });
  editor.type(' ');
  await until(() => expect(editor.labels()[0]).toMatch(/^Search as/));
  expect([editor.text(), submitted]).toEqual([`${SENTENCE} `, []]);
});

test.each([
  ['fails', () => Promise.reject(new Error('503'))],
  ['hangs', () => new Promise<never>(() => {})],
])('the words run if the interpreter %s', async (_, interpret) => {
  vi.useFakeTimers();
  const { submitted } = enter(SENTENCE, { plainWords: { interpret } });
  await vi.advanceTimersByTimeAsync(10_001);
  expect(submitted).toEqual([SENTENCE]);
});

test('a second reading that finds nothing, or explains less, is not shown', async () => {
  for (const junk of ['genre:Western', 'genre:Drama king']) {
    enter(
      'funny ones',
      { countResults: count, plainWords: { interpret: async () => ['genre:Comedy sort:-rating', junk] } },
      'Shift',
    );
    await until(() =>
      expect(editor.labels()).toEqual(['Search as Genre: Comedy, Sorted by Rating, descending']),
    );
    editor.view.destroy();
  }
});

test('a sentence is not searched for while it is typed, unless it finds rows', async () => {
  const { searched } = enter('comedies after ', { countResults: count }, 'Shift');
  await new Promise((resolve) => setTimeout(resolve, 600));
  expect(searched.filter(Boolean)).toEqual([]);
  editor.select(0, editor.text().length);
  editor.type('groundhog day ');
  await until(() => expect(searched.at(-1)).toBe('groundhog day '));
});

test('advice is in the row’s words', async () => {
  enter('genre:Comedy rating:>9', { countResults: count });
  await until(() => expect(offers()).toContain('Without Rating: more than 9, 2 results'));
});

test('a reading that finds nothing is offered neither in the list nor under the bar', async () => {
  const interpret = vi.fn(async () => 'genre:Western');
  const options = { countResults: count, plainWords: { interpret, debounce: 0 } };
  enter('cowboys rating:>7 ', options, 'Shift');
  await until(() => expect(editor.labels()).toContain('Without cowboys'));
  expect(interpret).toHaveBeenCalled();
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(editor.labels().join()).not.toContain('Search as');
  editor.press('Escape');
  await until(() => expect(offers()).toEqual(['Without cowboys, 3 results']));
});

test('with no advice to give, the open list alone shows the empty reading that Enter will run', async () => {
  const plainWords = { interpret: async () => 'genre:Western', debounce: 0 };
  enter('lonely dusty cowboys ', { countResults: count, plainWords }, 'Shift');
  await until(() => expect(editor.labels()).toContain('Search as Genre: Western'));
  editor.press('Escape');
  expect([editor.labels(), offers()]).toEqual([[], []]);
});

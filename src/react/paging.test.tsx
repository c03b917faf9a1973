// @vitest-environment jsdom
import { cleanup, configure, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openEditor, type Editor } from '../../test/editor.js';
import { loadPage } from '../assist/values/loader.js';
import { defineSchema, field, FilterChips, type ValuePage, type ValueRequest } from '../index.js';
import { interpret } from '../plain-words.js';

configure({ asyncUtilTimeout: 30_000 });

let editor: Editor | undefined;
afterEach(() => {
  editor?.view.destroy();
  cleanup();
});

const CITIES = [
  'Oslo',
  'Bonn',
  'Lima',
  'Baku',
  'Rome',
  'Bern',
  'Kyiv',
  'Doha',
  'Riga',
  'Nice',
  'Oran',
  'Cork',
];

function server() {
  const values = vi.fn(async ({ text, cursor = 0 }: ValueRequest): Promise<ValuePage> => {
    const found = CITIES.filter((city) => city.toLowerCase().includes(text.toLowerCase()));
    const end = Number(cursor) + 5;
    return { values: found.slice(Number(cursor), end), next: end < found.length ? end : null };
  });
  const asked = () => values.mock.calls.map(([{ text, cursor = 0 }]) => `${text}@${cursor}`);
  return { values, asked, schema: defineSchema({ fields: { city: field.keyword({ values }) } }) };
}

describe('the bar’s list', () => {
  const values = () => editor!.rows().flatMap((row) => (row.dataset.kind === 'value' ? row.ariaLabel : []));
  const active = () => editor!.rows().find((row) => row.hasAttribute('data-active'))?.ariaLabel;
  const down = (times: number) => Array.from({ length: times }, () => editor!.press('ArrowDown'));
  const shows = (count: number) => waitFor(() => expect(values()).toEqual(CITIES.slice(0, count)));

  test('loads a page as the arrow keys near its end, and waits for it there', async () => {
    const { schema, asked } = server();
    (editor = openEditor('', { schema })).type('city:');
    await shows(5);
    down(8);
    expect(active()).toBe('Rome');
    await shows(10);
    down(5);
    await shows(12);
    expect([active(), asked()]).toEqual(['Nice', ['@0', '@5', '@10']]);
    expect(document.body.textContent).not.toContain('Scroll for more');
  });

  test('keeps its pages while values are ticked, and starts anew for another text', async () => {
    const { schema, asked } = server();
    (editor = openEditor('', { schema })).type('city:');
    await shows(5);
    down(5);
    await shows(10);
    down(1);
    editor.press(' ');
    expect([editor.text(), values().length]).toEqual(['city:Bern', 10]);
    editor.type(',o');
    // In the server's order, though Oran starts with the letter.
    await waitFor(() => expect(asked()).toContain('o@0'));
    await waitFor(() => expect(values()).toEqual(['Oslo', 'Bonn', 'Rome', 'Doha', 'Oran']));
  });

  test('keeps its rows when a page fails, and tries that page again', async () => {
    const { schema, values: load, asked } = server();
    (editor = openEditor('', { schema })).type('city:');
    await shows(5);
    load.mockRejectedValueOnce(new Error('503'));
    down(5);
    await waitFor(() => expect(editor!.labels().slice(4, 6)).toEqual(['Rome', 'Try again']));
    editor.pick('Try again');
    await shows(10);
    expect(asked()).toEqual(['@0', '@5', '@5']);
  });

  test('draws more of a long listed set', async () => {
    const listed = Array.from({ length: 70 }, (_, index) => `v${index}`);
    const schema = defineSchema({ fields: { city: field.enum(listed) } });
    (editor = openEditor('', { schema })).type('city:');
    expect(values()).toHaveLength(50);
    for (let step = 0; step < 7; step++) editor.press('PageDown');
    await waitFor(() => expect(values()).toEqual(listed));
  });
});

test('a menu of the filter row loads pages by arrow keys and by its button, also after a failure', async () => {
  const { schema, values, asked } = server();
  render(<FilterChips schema={schema} value="" onChange={() => {}} />);
  const shows = (count: number) =>
    waitFor(() =>
      expect(screen.getAllByRole('option').map((row) => row.textContent)).toEqual(CITIES.slice(0, count)),
    );
  await userEvent.click(screen.getByRole('button', { name: 'City' }));
  await shows(5);
  await userEvent.keyboard('{ArrowDown}{ArrowDown}');
  await shows(10);
  values.mockRejectedValueOnce(new Error('503'));
  await userEvent.click(screen.getByText('Show more'));
  const retry = await screen.findByText('Try again');
  await shows(10);
  await userEvent.click(retry);
  await shows(12);
  expect([asked(), screen.queryByText('Show more')]).toEqual([['@0', '@5', '@10', '@10'], null]);
});

test('plain words read a loader’s first page', async () => {
  expect((await interpret('city is cork', server()))[0]?.text).toBe('city:Cork');
});

test.each([
  [
    'empty pages are skipped',
    ({ cursor = 0 }) => ({ values: cursor < 2 ? [] : ['a'], next: cursor + 1 }),
    ['a'],
    3,
  ],
  ['endless empty pages end', ({ cursor = 0 }) => ({ values: [], next: cursor + 1 }), [], undefined],
  ['an empty cursor ends', () => ({ values: ['a'], next: '' }), ['a'], undefined],
  ['a repeated cursor ends', () => ({ values: ['a'], next: 0 }), ['a'], undefined],
] as [string, (request: { cursor?: number }) => ValuePage, string[], number?][])(
  '%s',
  async (_, loader, values, next) => {
    const page = await loadPage(
      loader as never,
      { cursor: 0, signal: new AbortController().signal } as never,
    );
    expect([page.values.map(({ value }) => value), page.next]).toEqual([values, next]);
  },
);

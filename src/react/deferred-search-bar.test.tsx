// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createRef, StrictMode, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { defineSchema, field } from '../core.js';
import { DeferredSearchBar, type DeferredSearchBarHandle } from '../lazy.js';
import { queryTextOf, submitQuery, typeQuery } from '../testing.js';

const schema = defineSchema({ fields: { size: field.number() } });
const bar = () => screen.getByRole('combobox');
const texts = (callback: ReturnType<typeof vi.fn>) => callback.mock.calls.map(([query]) => query.text);
const settle = () => act(() => vi.dynamicImportSettled());

/** A schema function that answers when the test says so. */
function heldSchema() {
  const answers: { resolve(given: typeof schema): void; reject(error: Error): void }[] = [];
  return {
    load: vi.fn(() => new Promise<typeof schema>((resolve, reject) => answers.push({ resolve, reject }))),
    async arrive() {
      answers.at(-1)!.resolve(schema);
      await settle();
    },
    async fail() {
      answers.at(-1)!.reject(new Error('Offline'));
      await settle();
    },
  };
}

beforeAll(() => import('./bar/editor-field.js').then(() => {}), 60_000);
afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

test('emits what was typed and submitted once it can be read, and submits the form only at the time', async () => {
  const { load, arrive } = heldSchema();
  const [onChange, onSubmit, sent] = [vi.fn(), vi.fn(), [] as unknown[]];
  render(
    <form onSubmit={(event) => (event.preventDefault(), sent.push([...new FormData(event.currentTarget)]))}>
      <DeferredSearchBar schema={() => load()} name="q" debounce={500} {...{ onChange, onSubmit }} />
    </form>,
    { wrapper: StrictMode },
  );
  const input = bar();
  await typeQuery(input, 'size:2k');
  await submitQuery(input);
  await typeQuery(input, ' a');
  expect([onChange.mock.calls, onSubmit.mock.calls]).toEqual([[], []]);

  await arrive();
  expect(onSubmit.mock.calls).toMatchObject([[{ root: { key: 'size', value: 2000 } }]]);
  expect(texts(onChange)).toEqual(['size:2k', 'size:2k a']);
  expect(document.activeElement).toBe(bar());
  await typeQuery(input, 'b');
  await submitQuery(input);
  expect(sent).toEqual([[['q', 'size:2k']], [['q', 'size:2k ab']]]);
  expect(load).toHaveBeenCalledTimes(1);
});

test.each([
  ['a schema', schema],
  ['a function that gives one', async () => schema],
  ['a default export', async () => ({ default: schema })],
  ['an export named schema', async () => ({ schema })],
])('takes %s, and gives the first query to onQuery alone', async (_name, given) => {
  const [onChange, onQuery] = [vi.fn(), vi.fn()];
  render(
    <DeferredSearchBar schema={given} defaultValue={'size:1k\n'} autoFocus {...{ onChange, onQuery }} />,
  );
  await settle();
  expect(onQuery.mock.calls).toMatchObject([[{ root: { key: 'size', value: 1000 } }]]);
  expect(onChange).not.toHaveBeenCalled();
});

test('a function that gives no schema is refused', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  render(<DeferredSearchBar schema={async () => ({ other: schema }) as never} autoFocus />);
  await expect(settle()).rejects.toThrow('must give a schema');
});

test('a controlled bar keeps what is typed, and takes a new value', async () => {
  const { load, arrive } = heldSchema();
  function Parent() {
    const [text, setText] = useState('old');
    return (
      <>
        <DeferredSearchBar schema={load} value={text} onChange={(query) => setText(query.text)} />
        <button onClick={() => setText('new')}>{text}</button>
      </>
    );
  }
  render(<Parent />);
  fireEvent.click(screen.getByText('old'));
  await typeQuery(bar(), 'er');
  await arrive();
  expect(queryTextOf(bar())).toBe('newer');
  expect(screen.getByRole('button', { name: 'newer' })).toBeTruthy();
});

test('after a failure it is a search box, and tries again without repeating an old Enter', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { load, arrive, fail } = heldSchema();
  const onSubmit = vi.fn();
  render(<DeferredSearchBar schema={load} onSubmit={onSubmit} />);
  await typeQuery(bar(), 'a');
  await submitQuery(bar());
  await fail();
  expect(warn.mock.lastCall).toMatchObject([expect.any(String), { message: 'Offline' }]);

  await typeQuery(screen.getByRole('searchbox'), 'b');
  await submitQuery(screen.getByRole('searchbox'));
  await arrive();
  expect(texts(onSubmit)).toEqual(['ab']);
});

test('one ref, label and shortcut serve before and after', async () => {
  const { load, arrive } = heldSchema();
  const ref = createRef<DeferredSearchBarHandle<typeof schema>>();
  render(
    <>
      <label htmlFor="q">Files</label>
      <DeferredSearchBar schema={load} ref={ref} id="q" shortcut="/" defaultValue="a" />
    </>,
  );
  const handle = ref.current!;
  fireEvent.keyDown(document.body, { key: '/' });
  expect(document.activeElement).toBe(screen.getByRole('combobox', { name: 'Files' }));
  handle.clear();
  expect([queryTextOf(bar()), handle.query]).toEqual(['', undefined]);

  await arrive();
  await typeQuery(screen.getByRole('combobox', { name: 'Files' }), 'size:1');
  expect(handle.query?.root).toMatchObject({ key: 'size', value: 1 });
  act(() => handle.clear());
  expect(queryTextOf(bar())).toBe('');
});

test('a server renders one named input, and fetches nothing', () => {
  const { load } = heldSchema();
  const form = document.createElement('form');
  form.innerHTML = renderToString(<DeferredSearchBar schema={load} name="q" defaultValue="a" required />);
  expect([...form.elements]).toMatchObject([{ name: 'q', value: 'a', type: 'text', required: true }]);
  expect(load).not.toHaveBeenCalled();
});

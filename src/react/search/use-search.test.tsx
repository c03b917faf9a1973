// @vitest-environment jsdom
import { act, cleanup, configure, render, renderHook, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { Component, StrictMode, type ReactNode } from 'react';
import { afterEach, expect, test, vi } from 'vitest';
import { memoryCollection, remoteCollection, serveCollection, type Collection } from '../../collection.js';
import { defineSchema, field, FilterChips, Highlight, parse, SearchBar, useSearch } from '../../index.js';
import { submitQuery, typeQuery } from '../../testing.js';

configure({ asyncUtilTimeout: 20_000 });
afterEach(cleanup);

const schema = defineSchema({
  fields: {
    title: field.text({ searched: true }),
    city: field.keyword(),
    size: field.number({ sortable: true, currency: 'USD' }),
  },
});
const rows = [
  { id: 1, title: 'Café <b>lamp</b>', city: 'Oslo', size: 3 },
  { id: 2, title: 'Desk', city: 'Cork', size: 1 },
  { id: 3, title: 'Desk lamp', city: 'Oslo', size: 2 },
];
type Row = (typeof rows)[number];
const memory = memoryCollection(rows, { schema });
const idsOf = (search: { rows: Row[] }) => search.rows.map(({ id }) => id);

/** A collection that answers when the test says so. */
function manual() {
  const calls: { text: string; signal: AbortSignal; answer(): Promise<void>; fail(): Promise<void> }[] = [];
  const collection: Collection<Row> = {
    ...memory,
    search: (text, options) =>
      new Promise((resolve, reject) => {
        calls.push({
          text,
          signal: options!.signal!,
          answer: () =>
            act(async () => resolve(await memory.search(text, { ...options, signal: undefined }))),
          fail: () => act(async () => reject(new Error('Failed to fetch'))),
        });
      }),
  };
  return { calls, collection };
}

test('old rows are marked while it waits, and a late answer is aborted and ignored', async () => {
  const { calls, collection } = manual();
  const { result } = renderHook(() => useSearch(collection));
  await calls[0]!.answer();
  act(() => result.current.setText('lamp'));
  expect(result.current).toMatchObject({ status: 'loading', stale: true, total: 3 });
  expect(result.current.bar.resultCount).toBeUndefined();
  act(() => result.current.setText('city:cork'));
  expect(calls[1]!.signal.aborted).toBe(true);
  await calls[2]!.answer();
  await calls[1]!.answer();
  expect(result.current).toMatchObject({ status: 'ready', stale: false, rows: [rows[1]] });
});

test('a failure shows no rows of another text, and Enter tries again', async () => {
  const { calls, collection } = manual();
  const { result } = renderHook(() => useSearch(collection));
  await calls[0]!.answer();
  act(() => result.current.setText('lamp'));
  await calls[1]!.fail();
  expect(result.current).toMatchObject({ status: 'error', rows: [], error: { message: 'Failed to fetch' } });
  act(() => result.current.bar.onSubmit());
  await calls[2]!.answer();
  expect(idsOf(result.current)).toEqual([1, 3]);
  // Yesterday's `date:today` has other rows now.
  act(() => result.current.bar.onSubmit());
  expect(calls.map(({ text }) => text)).toEqual(['', 'lamp', 'lamp', 'lamp']);
});

test('a further page is added once, and survives a failure', async () => {
  const { calls, collection } = manual();
  const { result } = renderHook(() => useSearch(collection, { limit: 2, facets: ['city'] }));
  await calls[0]!.answer();
  act(() => result.current.loadMore!());
  act(() => result.current.loadMore!());
  await calls[1]!.fail();
  expect([result.current.status, idsOf(result.current)]).toEqual(['error', [1, 2]]);
  act(() => result.current.retry());
  await calls[2]!.answer();
  expect([idsOf(result.current), result.current.loadMore, calls.length]).toEqual([[1, 2, 3], undefined, 3]);
  expect(result.current.facets.city).toMatchObject([{ value: 'Oslo', count: 2 }, { value: 'Cork' }]);
});

test('typing waits for the bar, and any other change is searched for at once', async () => {
  const { calls, collection } = manual();
  const { result, rerender } = renderHook((value) => useSearch(collection, { value }), { initialProps: '' });
  for (const text of ['c', 'ci']) act(() => result.current.bar.onChange(parse(text)));
  rerender('c');
  rerender('ci');
  expect(calls.map(({ text }) => text)).toEqual(['']);
  act(() => result.current.bar.onSearch(parse('ci')));
  rerender('desk');
  rerender('desk city:');
  rerender('size:big');
  expect(calls.map(({ text }) => text)).toEqual(['', 'ci', 'desk', 'size:big']);
});

test('another collection shows nothing of the last, and replaced rows are searched again', async () => {
  const own = memoryCollection(rows, { schema });
  const { result, rerender } = renderHook((collection: Collection<Row>) => useSearch(collection), {
    initialProps: own,
  });
  await waitFor(() => expect(result.current.total).toBe(3));
  act(() => result.current.toggleSort('size'));
  act(() => own.replace(rows.slice(0, 2)));
  await waitFor(() => expect(idsOf(result.current)).toEqual([2, 1]));
  rerender(manual().collection);
  expect(result.current).toMatchObject({ rows: [], total: 0, stale: false });
});

test('a page over HTTP gets its schema, values and marks with no wiring', async () => {
  const handler = serveCollection(() => memory.for({ where: 'all' }));
  const fetch = vi.fn((url, init) => handler(new Request(url, { ...init, signal: undefined })));
  fetch.mockRejectedValueOnce(new Error('Offline')).mockRejectedValueOnce(new Error('Offline'));
  const collection = remoteCollection<Row>('http://localhost/api', { fetch });
  function Page() {
    const search = useSearch(collection);
    return (
      <>
        <SearchBar {...search.bar} />
        <FilterChips {...search.filters} chips={['city']} />
        <output data-testid="status">{search.status}</output>
        {search.rows.map(({ id, title }) => (
          <article key={id}>
            <Highlight search={search} field="title">
              {title}
            </Highlight>
          </article>
        ))}
      </>
    );
  }
  render(<Page />, { wrapper: StrictMode });
  const bar = document.querySelector('.cm-content')!;
  await waitFor(() => expect(screen.getByTestId('status').textContent).not.toBe('loading'));
  await typeQuery(bar, 'cafe <b>');
  await submitQuery(bar);
  await waitFor(() =>
    expect(screen.getByRole('article').innerHTML).toBe(
      '<mark>Café</mark> <mark>&lt;b&gt;</mark>lamp&lt;/b&gt;',
    ),
  );
  await typeQuery(bar, 'desk ', { replace: true });
  await userEvent.click(await screen.findByRole('button', { name: /^City/ }));
  await userEvent.click(await screen.findByRole('option', { name: /Cork\s*1/ }));
  await waitFor(() => expect(screen.getByRole('article').textContent).toBe('Desk'));
});

test('money is shown as money', async () => {
  render(<FilterChips schema={schema} value="size:>$19.99" onChange={() => {}} />);
  expect((await screen.findByRole('button', { name: /^Size/ })).textContent).toContain('$19.99');
});

test.each([
  ['memory', () => memoryCollection(rows, { schema })],
  [
    'remote',
    () =>
      remoteCollection<Row>('http://localhost/', {
        // Only its schema arrives before the next render.
        fetch: (url) =>
          url.includes('schema') ? serveCollection(() => memory)(new Request(url)) : new Promise(() => {}),
      }),
  ],
])('a %s collection that is new on every render is refused, and not searched for ever', async (_, make) => {
  class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
    state: { error?: Error } = {};
    static getDerivedStateFromError = (error: Error) => ({ error });
    render = () => this.state.error?.message ?? this.props.children;
  }
  const Page = () => useSearch(make()).total;
  const { container } = render(<Page />, { wrapper: Boundary, onCaughtError() {} });
  await waitFor(() => expect(container.textContent).toContain('Make it once'));
});

test('a collection may be replaced any number of times', async () => {
  const { result, rerender } = renderHook((collection: Collection<Row>) => useSearch(collection), {
    initialProps: memory,
  });
  for (let count = 1; count <= 15; count++) {
    rerender(memoryCollection(Array(count).fill(rows[0]), { schema }));
    await waitFor(() => expect(result.current.total).toBe(count));
  }
});

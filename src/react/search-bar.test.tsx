// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createRef, Profiler, StrictMode } from 'react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { defineSchema, field, parse, SearchBar, type SearchBarHandle, type ValueRequest } from '../index.js';
import { SearchBar as LazySearchBar } from '../lazy.js';
import { queryTextOf, submitQuery, typeQuery } from '../testing.js';

const schema = defineSchema({ fields: { size: field.number(), label: field.enum(['work', 'home']) } });
const bar = () => screen.getByRole('combobox');
const texts = (callback: ReturnType<typeof vi.fn>) => callback.mock.calls.map(([query]) => query.text);
const options = () => screen.queryAllByRole('option').map((option) => option.getAttribute('aria-label'));
const wait = (milliseconds: number) => act(() => vi.advanceTimersByTimeAsync(milliseconds));

afterEach(() => {
  cleanup();
  vi.useRealTimers();
});

describe.each([
  ['querybar', SearchBar],
  ['querybar/lazy', LazySearchBar],
])('%s', (_entry, Bar) => {
  test('emits a typed query for each key, and on Enter', async () => {
    const [onChange, onSubmit] = [vi.fn(), vi.fn()];
    render(<Bar schema={schema} onChange={onChange} onSubmit={onSubmit} />, { wrapper: StrictMode });
    await typeQuery(bar(), 'size:>2k');
    await submitQuery(bar());
    expect(onChange).toHaveBeenCalledTimes(8);
    expect(onSubmit.mock.calls).toMatchObject([
      [{ root: { key: 'size', op: 'range', value: { gt: 2000 } } }],
    ]);
  });

  test('gives the query of an initial or assigned value to onQuery and the ref, not to onChange', () => {
    const [onChange, onQuery, ref] = [vi.fn(), vi.fn(), createRef<SearchBarHandle>()];
    const { rerender } = render(<Bar {...{ onChange, onQuery, ref }} value="a" />);
    rerender(<Bar {...{ onChange, onQuery, ref }} value={'b\r\nc'} />);
    expect(texts(onQuery)).toEqual(['a', 'b c']);
    expect(ref.current?.query.text).toBe('b c');
    expect(queryTextOf(bar())).toBe('b c');
    expect(onChange).not.toHaveBeenCalled();
  });

  test('searches for a first or assigned value, a finished term and Enter, but not half a filter', async () => {
    vi.useFakeTimers();
    const onSearch = vi.fn();
    const { rerender } = render(<Bar {...{ schema, onSearch }} value="a" />, { wrapper: StrictMode });
    rerender(<Bar {...{ schema, onSearch }} value="b" />);
    await typeQuery(bar(), 'c size:', { replace: true });
    await wait(5_000);
    await typeQuery(bar(), '1');
    await submitQuery(bar());
    expect(texts(onSearch)).toEqual(['a', 'b', 'c ', 'c size:1']);
  });

  test('gives the ref and onSubmit the day that `today` is now', async () => {
    vi.useFakeTimers({ now: Date.UTC(2024, 2, 15, 23, 59, 50) });
    const [onSubmit, ref] = [vi.fn(), createRef<SearchBarHandle>()];
    const dated = defineSchema({ fields: { due: field.date() } });
    render(<Bar {...{ onSubmit, ref }} schema={dated} timeZone="UTC" defaultValue="due:today" />);
    await wait(20_000);
    const today = { root: { value: { gte: '2024-03-16T00:00:00.000Z' } } };
    expect(ref.current?.query).toMatchObject(today);
    await submitQuery(bar());
    expect(onSubmit.mock.calls).toMatchObject([[today]]);
  });

  test('passes attributes on, and keeps its own props out of the page', () => {
    const { container } = render(
      <Bar schema={schema} id="q" aria-label="Mail" className="mine" data-area="top" wrap />,
    );
    expect(screen.getByRole('combobox', { name: 'Mail' }).id).toBe('q');
    expect(container.firstElementChild!.getAttributeNames().sort()).toEqual([
      'class',
      'data-area',
      'data-empty',
      'data-wrap',
    ]);
    expect(container.firstElementChild!.className).toBe('qb qb-bar mine');
  });

  test('is in FormData unless disabled', async () => {
    const form = (disabled: boolean) => (
      <form>
        <Bar name="q" defaultValue="a" disabled={disabled} />
      </form>
    );
    const { rerender } = render(form(false));
    await typeQuery(bar(), 'b c', { replace: true });
    expect([...new FormData(document.forms[0])]).toEqual([['q', 'b c']]);
    rerender(form(true));
    expect([...new FormData(document.forms[0])]).toEqual([]);
    await expect(typeQuery(bar(), 'x')).rejects.toThrow('disabled or read-only');
  });
});

test('the lazy bar gives the same query before its editor and after', async () => {
  const [onChange, onQuery, ref] = [vi.fn(), vi.fn(), createRef<SearchBarHandle>()];
  const schema = defineSchema({ fields: { size: field.number(), title: field.text() } });
  render(<LazySearchBar {...{ schema, onChange, onQuery, ref }} defaultValue="size gt 5 (" />);
  const whole = parse('size gt 5 (', { schema });
  expect(whole.diagnostics).not.toEqual([]);
  expect(onQuery.mock.calls).toEqual([[whole]]);
  act(() => bar().focus());
  await act(() => vi.dynamicImportSettled());
  expect(ref.current?.query).toEqual(whole);
  expect(onChange).not.toHaveBeenCalled();
});

test('bad input is underlined, not rewritten, and emitted with its best reading', async () => {
  const onChange = vi.fn();
  const { container } = render(<SearchBar schema={schema} onChange={onChange} />);
  await typeQuery(bar(), 'size:big (label:work');
  expect(queryTextOf(bar())).toBe('size:big (label:work');
  expect(container.querySelector('.qb-error')?.textContent).toBe('big');
  expect(onChange.mock.lastCall).toMatchObject([{ valid: false, root: { key: 'label', value: 'work' } }]);
});

test('a key renders no React, unless the text becomes empty or faulty or stops being so', async () => {
  vi.useFakeTimers();
  const onRender = vi.fn();
  render(
    <Profiler id="bar" onRender={onRender}>
      <SearchBar schema={schema} chips defaultValue="size:1" />
    </Profiler>,
  );
  await typeQuery(bar(), '2');
  onRender.mockClear();
  await typeQuery(bar(), '3 lab');
  expect([options(), onRender.mock.calls]).toEqual([['label'], []]);
});

test('a chip can be removed by its button', async () => {
  render(<SearchBar schema={schema} chips defaultValue="size:1 OR label:work" />);
  fireEvent.click(await screen.findByRole('button', { name: 'Remove size:1' }));
  expect(queryTextOf(bar())).toBe('label:work');
});

test('options that are switched on later bring their parts of the list', async () => {
  const stored = JSON.stringify({ version: 1, recent: ['label:home'], saved: [] });
  const storage = { getItem: () => stored, setItem: () => {} };
  const { rerender } = render(<SearchBar schema={schema} />);
  await typeQuery(bar(), 'size:1', { replace: true });
  expect(screen.queryByRole('button', { name: 'Remove size:1' })).toBeNull();

  rerender(<SearchBar schema={schema} chips history={{ key: 'ann', storage }} />);
  await act(() => vi.dynamicImportSettled());
  await screen.findByRole('button', { name: 'Remove size:1' }, { timeout: 60_000 });
  fireEvent.keyDown(bar(), { key: 'ContextMenu' });
  expect(screen.getByRole('menu', { name: 'Edit size:1' })).toBeTruthy();
  await typeQuery(bar(), 'lab', { replace: true });
  expect(options()).toEqual(['label', 'label:home']);
});

test('an edit of a long text gives the query that parse gives', async () => {
  const ref = createRef<SearchBarHandle>();
  render(<SearchBar schema={schema} ref={ref} defaultValue={'size:1 '.repeat(200)} />);
  await typeQuery(bar(), 'ab');
  expect(ref.current!.query).toEqual(parse(`${'size:1 '.repeat(200)}ab`, { schema }));
});

test('a value that is no text is refused by name', () => {
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {});
  expect(() => render(<SearchBar value={{ text: 'a' } as never} />)).toThrow('must be a string');
  quiet.mockRestore();
});

test('a debounced change waits for a pause or a blur, and an assigned value cancels it', async () => {
  vi.useFakeTimers();
  const onChange = vi.fn();
  const { rerender } = render(<SearchBar debounce={300} value="" onChange={onChange} />);
  await typeQuery(bar(), 'ab');
  await wait(299);
  expect(onChange).not.toHaveBeenCalled();
  await wait(1);
  await typeQuery(bar(), 'c');
  act(() => bar().blur());
  await typeQuery(bar(), 'd');
  rerender(<SearchBar debounce={300} value="other" onChange={onChange} />);
  await wait(1000);
  expect(texts(onChange)).toEqual(['ab', 'abc']);
});

test('a parent can set a text that the user typed earlier', async () => {
  const controlled = (value: string) => <SearchBar value={value} onChange={() => {}} />;
  const { rerender } = render(controlled(''));
  await typeQuery(bar(), 'abc');
  rerender(controlled('a'));
  expect(queryTextOf(bar())).toBe('abc');
  rerender(controlled('abc'));
  rerender(controlled('ab'));
  expect(queryTextOf(bar())).toBe('ab');
});

describe('a loader', () => {
  async function ask(text: string) {
    vi.useFakeTimers();
    const requests: (ValueRequest & { answer(values: unknown): Promise<void> })[] = [];
    const values = (request: ValueRequest) =>
      new Promise<string[]>((resolve) => {
        requests.push({ ...request, answer: (list) => act(async () => resolve(list as string[])) });
      });
    render(
      <SearchBar schema={defineSchema({ fields: { size: field.number(), to: field.text({ values }) } })} />,
    );
    await typeQuery(bar(), text);
    await wait(200);
    return requests;
  }

  test('is asked once after a pause, with the typed text and the rest of the query', async () => {
    expect(await ask('size:1 to:"an')).toMatchObject([
      { key: 'to', text: 'an', query: { root: { key: 'size', value: 1 } }, signal: { aborted: false } },
    ]);
  });

  test('a late answer never replaces a newer one, and answers are cached', async () => {
    const requests = await ask('to:a');
    await typeQuery(bar(), 'n');
    await wait(200);
    await requests[1]!.answer(['ann']);
    await requests[0]!.answer(['abe']);
    expect(requests[0]!.signal.aborted).toBe(true);
    expect(options()).toEqual(['ann']);
    await typeQuery(bar(), 'to:an', { replace: true });
    await wait(200);
    expect([requests.length, options()]).toEqual([2, ['ann']]);
  });

  test.each([
    ['submit', () => submitQuery(bar())],
    ['blur', () => act(async () => bar().blur())],
  ])('an answer after %s doesn’t appear', async (_name, leave) => {
    const [request] = await ask('to:a');
    await leave();
    await request!.answer(['ann']);
    expect([request!.signal.aborted, options()]).toEqual([true, []]);
  });

  test('an active option doesn’t outlive the text it was offered for', async () => {
    const [request] = await ask('to:a');
    await request!.answer(['ann']);
    fireEvent.keyDown(bar(), { key: 'ArrowDown' });
    await typeQuery(bar(), 'n');
    await submitQuery(bar());
    expect(queryTextOf(bar())).toBe('to:an');
  });

  test('is asked for a plain word only where the field wants that', async () => {
    vi.useFakeTimers();
    const values = vi.fn(async () => ['Ann Lee', 'Bob Lee']);
    const fields = { to: field.text({ values, suggestWithoutKey: true }), cc: field.text({ values }) };
    render(<SearchBar schema={defineSchema({ fields })} />);
    await typeQuery(bar(), 'ann');
    await wait(200);
    expect(values.mock.calls).toMatchObject([[{ key: 'to', text: 'ann', query: { root: null } }]]);
    expect(options()).toEqual(['to:Ann Lee']);
  });

  test.each([
    [['ann'], 'to:ann '],
    [[], 'to:a'],
  ])('a quick ↓ and Enter wait for the answer %j', async (values, text) => {
    const [request] = await ask('to:a');
    fireEvent.keyDown(bar(), { key: 'ArrowDown' });
    await submitQuery(bar());
    await request!.answer(values);
    expect([queryTextOf(bar()), options()]).toEqual([text, []]);
  });

  test('an answer that is no list counts as a failure', async () => {
    const [request] = await ask('to:a');
    await request!.answer({ error: 'Forbidden' });
    expect(options()).toEqual(['Try again']);
  });
});

test.each([
  ['Mod+K', { key: 'k', ctrlKey: true }, true],
  ['Mod+K', { key: 'k', metaKey: true }, true],
  ['Mod+K', { key: 'k' }, false],
  ['Mod+K', { key: 'K', ctrlKey: true, shiftKey: true }, false],
  ['Ctrl+Shift+F', { key: 'F', ctrlKey: true, shiftKey: true }, true],
  ['/', { key: '/', shiftKey: true }, true],
  ['/', { key: '/', ctrlKey: true }, false],
  ['+', { key: '+' }, true],
])('the shortcut %s with %o focuses the bar: %s', (shortcut, keys, focuses) => {
  render(<SearchBar shortcut={shortcut} />);
  fireEvent.keyDown(document.body, keys);
  expect(document.activeElement === bar()).toBe(focuses);
});

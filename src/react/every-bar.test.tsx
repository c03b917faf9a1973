// @vitest-environment jsdom
// What the controller does, seen through each bar that stands on it.
import { EditorView } from '@codemirror/view';
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import * as React from 'react';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { searchBar, searchCompletion } from '../codemirror.js';
import { QueryBarElement } from '../element.js';
import { defineSchema, field, filter, SearchBar, type Query, type SearchBarProps } from '../index.js';
import { DeferredSearchBar, SearchBar as LazySearchBar } from '../lazy.js';
import { queryTextOf, submitQuery, typeQuery } from '../testing.js';

const schema = defineSchema({
  fields: { title: field.text(), total: field.number(), status: field.enum(['open', 'closed']) },
});
const rows = [{ status: 'open' }, { status: 'closed' }];

const bar = () => screen.getByRole('combobox');
const faults = () => [...document.querySelectorAll('.qb-fault')].map((line) => line.textContent);
const settle = () => act(() => vi.dynamicImportSettled());
const leave = async () => {
  act(() => bar().blur());
  await act(() => new Promise((resolve) => setTimeout(resolve)));
};

const views: EditorView[] = [];
beforeAll(() => import('./bar/editor-field.js').then(() => {}), 60_000);
afterEach(() => {
  cleanup();
  for (const view of views.splice(0)) view.destroy();
  document.body.replaceChildren();
  localStorage.clear();
});

type Options = Pick<SearchBarProps, 'defaultValue' | 'locale' | 'onSearch' | 'history'>;
const REACT_BARS = { SearchBar, LazySearchBar, DeferredSearchBar } as Record<string, typeof SearchBar>;

const MOUNTS: Record<string, (options: Options) => void> = {
  ...Object.fromEntries(
    Object.entries(REACT_BARS).map(([name, Bar]) => [
      name,
      (options: Options) => void render(<Bar {...options} schema={schema} />, { wrapper: React.StrictMode }),
    ]),
  ),
  element({ onSearch, ...options }) {
    const element = Object.assign(new QueryBarElement(), { schema }, options);
    element.addEventListener('querysearch', ({ detail }) => onSearch?.(detail));
    document.body.append(element);
  },
  codemirror({ defaultValue = '', onSearch, ...list }) {
    const extensions = [searchBar({ schema, onSearch }), searchCompletion(list)];
    const selection = { anchor: defaultValue.length };
    views.push(new EditorView({ parent: document.body, doc: defaultValue, selection, extensions }));
  },
};

describe.each(Object.entries(MOUNTS))('%s', (_name, mount) => {
  async function open(options: Options = {}) {
    mount(options);
    await typeQuery(bar(), '');
    await settle();
  }

  test('says what is wrong after Enter and after blur, until a click on the fix mends it', async () => {
    const found: number[] = [];
    await open({ onSearch: (query) => found.push(filter(rows, query, { schema }).length) });
    await typeQuery(bar(), 'status:opne');
    expect(faults()).toEqual([]);
    await submitQuery(bar());
    expect(faults()).toEqual([expect.stringMatching(/^status:opne .+Change to open$/)]);
    await leave();
    expect(faults()).toHaveLength(1);
    fireEvent.click(screen.getByRole('button', { name: 'Change to open' }));
    expect([queryTextOf(bar()), faults(), found]).toEqual(['status:open', [], [0, 1]]);
    expect(document.activeElement).toBe(bar());
  });

  test('says a warning too, after any error, and keeps both while the user types on', async () => {
    await open();
    await typeQuery(bar(), 'colour:red total:abc');
    await leave();
    const said = faults();
    expect(said).toEqual([
      expect.stringMatching(/^total:abc .*number/),
      expect.stringMatching(/not a filter/),
    ]);
    await typeQuery(bar(), ' status:');
    expect(faults()).toEqual(said);
  });

  test('says what is wrong with its first text', async () => {
    await open({ defaultValue: 'total:<b>x</b>' });
    expect([faults().length, document.querySelector('b')]).toEqual([1, null]);
  });

  test('parses numbers as its locale writes them', async () => {
    const onSearch = vi.fn();
    await open({ locale: 'de-DE', onSearch });
    await typeQuery(bar(), 'total:>1.500 ');
    expect(onSearch.mock.lastCall).toMatchObject([{ root: { value: { gt: 1500 } } }]);
  });

  test('with a bare history, offers its recent searches and stores none', async () => {
    await open({ history: true });
    await typeQuery(bar(), 'secret plans');
    await submitQuery(bar());
    await typeQuery(bar(), 'sec', { replace: true });
    await screen.findByRole('option', { name: 'secret plans' });
    expect(localStorage.length).toBe(0);
  });
});

test('the lazy bar says what is wrong before its editor has loaded', () => {
  render(<LazySearchBar schema={schema} defaultValue="status:opne" />);
  fireEvent.click(screen.getByRole('button', { name: 'Change to open' }), { detail: 1 });
  expect(bar()).toMatchObject({ localName: 'input', value: 'status:open' });
});

test('a read-only bar says what is wrong, and offers no fix', () => {
  render(<SearchBar schema={schema} defaultValue="status:opne" readOnly />);
  expect([faults().length, screen.queryByRole('button')]).toEqual([1, null]);
});

describe.each(Object.entries(REACT_BARS))('%s in a form', (_name, Bar) => {
  function Form({ sent, ...props }: SearchBarProps & { sent: string[] }) {
    const [text, setText] = React.useState('');
    return (
      <form onSubmit={(event) => (event.preventDefault(), sent.push(text))}>
        <Bar {...props} name="q" value={text} onChange={(query) => setText(query.text)} />
      </form>
    );
  }

  async function type(text: string) {
    await typeQuery(bar(), '');
    await settle();
    await typeQuery(bar(), text);
  }

  test('is submitted only once the app’s state has the text', async () => {
    const sent: string[] = [];
    render(<Form sent={sent} debounce={60_000} />);
    await type('abc');
    await submitQuery(bar());
    expect(sent).toEqual(['abc']);
  });

  test.each([
    [undefined, 'abc'],
    ['first', 'first'],
  ])('with a value and the defaultValue %s, a reset leaves %s', async (defaultValue, text) => {
    render(<Form sent={[]} defaultValue={defaultValue} />);
    await type('abc');
    act(() => document.forms[0]!.reset());
    expect([queryTextOf(bar()), ...new FormData(document.forms[0]).values()]).toEqual([text, text]);
  });

  test('revealed by Activity, it keeps its undo history and leaves the focus alone', async () => {
    const page = (mode: 'visible' | 'hidden') => (
      <>
        <button />
        <React.Activity mode={mode}>
          <Bar />
        </React.Activity>
      </>
    );
    const { rerender } = render(page('visible'));
    await type('one two');
    await act(async () => rerender(page('hidden')));
    const button = document.querySelector('button')!;
    act(() => button.focus());
    await act(async () => rerender(page('visible')));
    expect(document.activeElement).toBe(button);
    fireEvent.keyDown(bar(), { key: 'z', ctrlKey: true });
    expect(queryTextOf(bar())).toBe('one ');
  });
});

test('a deferred bar with its value from onSubmit keeps what was typed after Enter', async () => {
  let arrive = () => {};
  const load = () => new Promise<typeof schema>((resolve) => (arrive = () => resolve(schema)));
  function Page() {
    const [text, setText] = React.useState('');
    return <DeferredSearchBar schema={load} value={text} onSubmit={(query: Query) => setText(query.text)} />;
  }
  render(<Page />);
  await typeQuery(bar(), 'a');
  await submitQuery(bar());
  await typeQuery(bar(), 'b');
  arrive();
  await settle();
  expect([bar().localName, queryTextOf(bar())]).toEqual(['div', 'ab']);
});

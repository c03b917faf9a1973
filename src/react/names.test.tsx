// @vitest-environment jsdom
import { act, cleanup, configure, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  AdvancedSearch,
  defineSchema,
  describeQuery,
  field,
  FilterChips,
  parse,
  SearchBar,
  type Schema,
  type ValueLoader,
} from '../index.js';
import { typeQuery } from '../testing.js';
// These load on demand, which would take longer than a wait allows.
import './advanced-search/panel.js';
import './filter-chips/menus.js';

configure({ asyncUtilTimeout: 10_000 });
afterEach(cleanup);

const PEOPLE = [
  { value: 42, label: 'Ann Lee' },
  { value: 7, label: 'Bob Ray' },
];
const bar = () => document.querySelector('.cm-content')!;

test('the bar, its description, the filter row and the panel share one request', async () => {
  const values = vi.fn(async () => PEOPLE);
  const schema = defineSchema({ fields: { assignee: field.number({ ids: true, values }) } });
  const props = { schema, value: 'assignee:42', onChange() {} };
  render(
    <StrictMode>
      <SearchBar {...props} chips showDescription />
      <FilterChips {...props} />
      <AdvancedSearch {...props} inline />
    </StrictMode>,
  );
  await screen.findByText('Assignee is “Ann Lee”', { selector: 'p' });
  await screen.findByText('Ann Lee', { selector: '.qb-advanced *' });
  expect(screen.getByRole('button', { name: 'Assignee: Ann Lee' })).toBeTruthy();
  expect(bar().textContent).toBe('assignee:Ann Lee');
  expect(values).toHaveBeenCalledOnce();
});

test('the filter row ticks numbers by their names', async () => {
  const schema = defineSchema({ fields: { assignee: field.enum(PEOPLE) } });
  const onChange = vi.fn();
  render(<FilterChips {...{ schema, onChange }} value="assignee:42" />);
  await userEvent.click(screen.getByRole('button', { name: 'Assignee: Ann Lee' }));
  await userEvent.click(await screen.findByRole('option', { name: 'Bob Ray' }));
  expect(onChange.mock.lastCall?.[0].text).toBe('assignee:42,7');
});

test('a chip’s own loader names its ids', async () => {
  const schema = defineSchema({ fields: { assignee: field.keyword({ ids: true }) } });
  const chips = [{ key: 'assignee', values: () => PEOPLE }] as const;
  render(<FilterChips {...{ schema, chips }} value="assignee:7" onChange={() => {}} />);
  await screen.findByRole('button', { name: 'Assignee: Bob Ray' });
});

test('names outlive an inline schema whose loader sets state', async () => {
  function App() {
    const [value, setValue] = useState('assignee:42');
    const [, setCalls] = useState(0);
    const values = async () => (setCalls((calls) => calls + 1), PEOPLE);
    const props = {
      value,
      schema: defineSchema({ fields: { assignee: field.keyword({ ids: true, values }) } }),
    };
    return (
      <>
        <SearchBar {...props} chips onChange={({ text }) => setValue(text)} />
        <FilterChips {...props} onChange={() => {}} />
      </>
    );
  }
  render(<App />);
  await waitFor(() => expect(bar().textContent).toBe('assignee:Ann Lee'));
  await typeQuery(bar(), ' a');
  expect(bar().textContent).toBe('assignee:Ann Lee a');
  expect(screen.getByRole('button', { name: 'Assignee: Ann Lee' })).toBeTruthy();
});

describe('after a change of account', () => {
  const schemaOf = (values: ValueLoader) =>
    defineSchema({ fields: { project: field.keyword({ ids: true, values }) } });
  const answer = (label: string) => [{ value: 1, label }];
  const never = () => new Promise<never>(() => {});

  function Page({ schema, barKey, rowKey }: { schema: Schema; barKey?: string; rowKey?: string }) {
    const props = { schema, value: 'project:1', onChange() {} };
    return (
      <>
        <FilterChips key={`row ${rowKey}`} {...props} />
        <SearchBar key={`bar ${barKey}`} {...props} chips showDescription />
        <AdvancedSearch {...props} inline />
      </>
    );
  }
  const shows = (name: string) =>
    waitFor(() => {
      expect(bar().textContent).toBe(`project:${name}`);
      expect(screen.getByRole('button', { name: `Project: ${name}` })).toBeTruthy();
      expect(document.querySelector('.qb-description')?.textContent).toContain(name);
      expect(document.querySelector('.qb-advanced')?.textContent).toContain(name);
    });
  // Attributes count too, since they hold what a screen reader says.
  const expectNoApollo = () => expect(document.body.innerHTML).not.toContain('Apollo');

  test.each([
    ['the page', { barKey: 'next', rowKey: 'next' }],
    ['only the bar', { barKey: 'next' }],
  ])('no name is left when %s is mounted anew with the same schema', async (_, keys) => {
    const values = vi.fn<ValueLoader>(() => answer('Apollo'));
    const schema = schemaOf(values);
    const { rerender } = render(<Page schema={schema} />);
    await shows('Apollo');
    values.mockImplementation(() => answer('Gemini'));
    rerender(<Page schema={schema} {...keys} />);
    expectNoApollo();
    await shows('Gemini');
    expect(describeQuery(parse('project:1', { schema }), { schema })).not.toMatch(/Apollo|Gemini/);
  });

  test('a new schema shows none of the last one’s names, even if its loader never answers', async () => {
    let values: ValueLoader = () => answer('Apollo');
    const next = () => schemaOf((request) => values(request));
    const { rerender } = render(<Page schema={next()} />);
    await shows('Apollo');
    values = never;
    rerender(<Page schema={next()} />);
    // The chips' buttons are measured and named in the next frame, before its paint.
    await act(() => new Promise(requestAnimationFrame));
    expectNoApollo();
    values = () => answer('Gemini');
    rerender(<Page schema={next()} />);
    await shows('Gemini');
  });

  test('the open list shows none of the last one’s values', async () => {
    const { rerender } = render(<SearchBar schema={schemaOf(() => answer('Apollo'))} />);
    await typeQuery(bar(), 'project:');
    await screen.findByRole('option', { name: 'Apollo' });
    rerender(<SearchBar schema={schemaOf(never)} />);
    expectNoApollo();
  });

  test('a chip’s new loader shows none of the last one’s names or values', async () => {
    const schema = defineSchema({ fields: { project: field.keyword({ ids: true }) } });
    const row = (label?: string) => (
      <FilterChips
        {...{ schema, value: 'project:1', onChange() {} }}
        chips={[{ key: 'project', values: () => (label ? answer(label) : never()) }]}
      />
    );
    const { rerender } = render(row('Apollo'));
    await userEvent.click(await screen.findByRole('button', { name: 'Project: Apollo' }));
    await waitFor(() => expect(screen.queryByText('Loading…')).toBeNull());
    await screen.findByRole('option', { name: 'Apollo' });
    await userEvent.keyboard('{Escape}');
    rerender(row());
    expectNoApollo();
    await userEvent.click(screen.getByRole('button', { name: 'Project: 1' }));
    await screen.findByText('Loading…');
    expectNoApollo();
  });

  test('an open menu shows none of the last one’s values', async () => {
    let label = 'Apollo';
    const row = () => <FilterChips schema={schemaOf(() => answer(label))} value="" onChange={() => {}} />;
    const { rerender } = render(row());
    await userEvent.click(screen.getByRole('button', { name: 'Project' }));
    await screen.findByRole('option', { name: 'Apollo' });
    label = 'Gemini';
    const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 5_000);
    rerender(row());
    later.mockRestore();
    expectNoApollo();
    await screen.findByRole('option', { name: 'Gemini' });
  });
});

test('a name that was picked in the row shows in the bar, and the list does not ask again', async () => {
  const values = vi.fn(async () => PEOPLE);
  const schema = defineSchema({ fields: { assignee: field.keyword({ values }) } });
  function App() {
    const [value, setValue] = useState('');
    const props = { schema, value, onChange: ({ text }: { text: string }) => setValue(text) };
    return (
      <>
        <SearchBar {...props} chips />
        <FilterChips {...props} />
      </>
    );
  }
  render(<App />);
  await userEvent.click(screen.getByRole('button', { name: 'Assignee' }));
  await userEvent.click(await screen.findByRole('option', { name: 'Bob Ray' }));
  await waitFor(() => expect(bar().textContent).toContain('assignee:Bob Ray'));
  await userEvent.keyboard('{Escape}');
  await typeQuery(bar(), 'assignee:', { replace: true });
  await screen.findByRole('option', { name: 'Ann Lee' });
  expect(values).toHaveBeenCalledOnce();
});

test('a chip’s inline loader is not asked again as values are ticked', async () => {
  const schema = defineSchema({ fields: { assignee: field.keyword() } });
  const load = vi.fn(async () => PEOPLE);
  function App() {
    const [value, setValue] = useState('');
    const chips = [{ key: 'assignee', values: () => load() }] as const;
    return <FilterChips {...{ schema, value, chips }} onChange={({ text }) => setValue(text)} />;
  }
  render(<App />);
  await userEvent.click(screen.getByRole('button', { name: 'Assignee' }));
  await userEvent.click(await screen.findByRole('option', { name: 'Ann Lee' }));
  await userEvent.click(screen.getByRole('option', { name: 'Bob Ray' }));
  expect(screen.getByRole('button', { name: /^Assignee: Ann Lee/ })).toBeTruthy();
  expect(load).toHaveBeenCalledOnce();
});

test('labels that are no text fall back to the value, in the list and in the row', async () => {
  const odd = [{ value: 'a', label: null }, { value: 'b', label: 5 }, null, { value: 'c', label: {} }];
  const schema = defineSchema({ fields: { tag: field.keyword({ values: async () => odd as never }) } });
  const shown = () => screen.getAllByRole('option').map((row) => row.textContent);
  render(<FilterChips schema={schema} value="" onChange={() => {}} />);
  await userEvent.click(screen.getByRole('button', { name: 'Tag' }));
  await waitFor(() => expect(shown()).toEqual(['a', 'b', 'c']));
  cleanup();
  render(<SearchBar schema={schema} />);
  await typeQuery(bar(), 'tag:');
  await waitFor(() => expect(shown().slice(0, 3)).toEqual(['a', 'b', 'c']));
});

test('a server draws listed names', () => {
  const schema = defineSchema({ fields: { assignee: field.enum(PEOPLE) } });
  expect(renderToString(<SearchBar schema={schema} chips value="assignee:42" />)).toContain('>Ann Lee<');
});

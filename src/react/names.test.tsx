// @vitest-environment jsdom
import { cleanup, configure, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { AdvancedSearch, defineSchema, field, FilterChips, SearchBar } from '../index.js';
import { typeQuery } from '../testing.js';
// These load on demand, which would take longer than a wait allows.
import '../assist/names/name-lookup.js';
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

test('another account’s schema is asked for its own names', async () => {
  const schemaOf = (label: string) =>
    defineSchema({ fields: { project: field.keyword({ ids: true, values: () => [{ value: 1, label }] }) } });
  const { rerender } = render(<SearchBar chips value="project:1" schema={schemaOf('Apollo')} />);
  await waitFor(() => expect(bar().textContent).toBe('project:Apollo'));
  const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 5_000);
  rerender(<SearchBar chips value="project:1" schema={schemaOf('Gemini')} />);
  await waitFor(() => expect(bar().textContent).toBe('project:Gemini')).finally(() => later.mockRestore());
});

test('a server draws listed names', () => {
  const schema = defineSchema({ fields: { assignee: field.enum(PEOPLE) } });
  expect(renderToString(<SearchBar schema={schema} chips value="assignee:42" />)).toContain('>Ann Lee<');
});

// @vitest-environment jsdom
import { act, cleanup, configure, fireEvent, render, screen, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { caseSchema, now } from '../../../test/cases.js';
import { field } from '../../schema/field.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { AdvancedSearch, type AdvancedSearchProps } from './advanced-search.js';

afterEach(() => {
  cleanup();
  vi.useRealTimers();
});
// Only a guard against hangs: the first panel waits for its module to be compiled.
configure({ asyncUtilTimeout: 30_000 });

const usual = { schema: caseSchema, now, timeZone: 'UTC', inline: true, keys: [] };

async function setUp(initial: string, props: Partial<AdvancedSearchProps> = {}) {
  const state = { text: initial };
  function App() {
    const [text, setText] = useState(initial);
    return (
      <AdvancedSearch
        {...usual}
        {...props}
        value={text}
        onChange={(query) => setText((state.text = query.text))}
      />
    );
  }
  render(<App />, { wrapper: StrictMode });
  await screen.findByText('Clear all');
  return state;
}

const click = (name: string) =>
  fireEvent.click(screen.queryAllByLabelText(name)[0] ?? screen.getAllByText(name)[0]!);
const pick = (name: string) => fireEvent.click(within(screen.getByRole('listbox')).getByText(name));
const input = (name: string) => screen.getByLabelText<HTMLInputElement>(name, { selector: 'input' });
const rows = () =>
  [...document.querySelectorAll('.qb-advanced-row')].map((row) => row.getAttribute('aria-label'));

test('an empty panel has rows ready, which leave the text alone until they have a value', async () => {
  const state = await setUp('to:ann', { keys: undefined });
  expect(rows()).toEqual(['To', 'From', 'Subject', 'Body']);
  await userEvent.type(screen.getAllByLabelText('Value')[2]!, 'a b');
  expect(state.text).toBe('to:ann subject:"a b"');
});

test('words are typed key by key, and keep their spaces and their places', async () => {
  const state = await setUp('a id:1 -b');
  await userEvent.type(input('Has the words'), ' "c d" ');
  await userEvent.clear(input('Doesn’t have'));
  expect([state.text, input('Has the words').value]).toEqual(['a id:1 "c d"', 'a "c d" ']);
});

test('a refused value stays in its field with the reason, and the text keeps the last good one', async () => {
  const onSubmit = vi.fn();
  const state = await setUp('x price:>5', { onSubmit });
  await userEvent.type(input('Value'), 'zz');
  expect(screen.queryByRole('alert')).toBeNull();
  await userEvent.keyboard('{Enter}');
  expect(screen.getByRole('alert').textContent).toMatch(/^Not applied\. Expected a number/);
  expect([state.text, input('Value').value, onSubmit.mock.calls]).toEqual(['x price:>5', '5zz', []]);
  await userEvent.keyboard('{Backspace}{Backspace}0{Enter}');
  expect(onSubmit.mock.calls).toMatchObject([[{ text: 'x price:>50', valid: true }]]);
});

test.each([
  ['rating:>5', '{Backspace}75', 'rating:>5'],
  ['', '75', ''],
  ['', '7{Enter}5', 'rating:7'],
])('from "%s", typing %s is refused and leaves "%s"', async (text, keys, expected) => {
  const schema = defineSchema({ fields: { rating: field.number({ max: 10 }) } });
  const state = await setUp(text, { schema, keys: ['rating'] });
  await userEvent.type(input('Value'), keys);
  // The reason comes after a pause, with the field still focused.
  expect((await screen.findByRole('alert')).textContent).toMatch(/^Not applied/);
  expect([state.text, input('Value').value]).toEqual([expected, '75']);
});

test('reads what is typed by its locale', async () => {
  const onSubmit = vi.fn();
  await setUp('', { locale: 'de', keys: ['price'], onSubmit });
  await userEvent.type(input('Value'), '1.500{Enter}');
  expect(onSubmit.mock.calls).toMatchObject([[{ root: { value: 1500 } }]]);
});

test.each([
  'status:open,opne',
  '(id:b OR price:abc)',
  'items:{sku:a qty:x}',
  'status:(open OR opne)',
  'status:',
])('an edit beside the faulty %s keeps it', async (faulty) => {
  const state = await setUp(`size:1 ${faulty}`);
  fireEvent.change(screen.getAllByLabelText('Value')[0]!, { target: { value: '2' } });
  expect(state.text).toBe(`size:2 ${faulty}`);
  expect(screen.getByRole('alert')).toBeTruthy();
});

test('a row keeps its place in a group while it has no value', async () => {
  const state = await setUp('id:a OR id:b x');
  click('Field: Id');
  pick('Status');
  expect(state.text).toBe('id:b x');
  click('Value: Choose…');
  pick('open');
  expect(state.text).toBe('status:open OR id:b x');
});

test('a new operator keeps the value, and so does a key of the same kind', async () => {
  const state = await setUp('price:5');
  click('Operator: is');
  pick('at most');
  click('Field: Price');
  pick('Size');
  expect(state.text).toBe('size:<=5');
});

test('a range with one end filters by that end, and a bound keeps its side', async () => {
  const state = await setUp('price:<9');
  const choose = (from: string, to: string) => (click(`Operator: ${from}`), pick(to), state.text);
  expect(choose('less than', 'between')).toBe('price:<=9');
  expect([input('Minimum').value, input('Maximum').value]).toEqual(['', '9']);
  await userEvent.type(input('Minimum'), '2');
  expect(state.text).toBe('price:2..9');
  expect(choose('between', 'at most')).toBe('price:<=9');
  expect(choose('at most', 'at least')).toBe('price:>=9');
  expect(choose('at least', 'between')).toBe('price:>=9');
  await userEvent.clear(input('Minimum'));
  expect(state.text).toBe('');
});

test('a value comes back after an operator that takes none', async () => {
  const state = await setUp('id:a');
  click('Operator: is');
  pick('has no value');
  expect(state.text).toBe('-id:*');
  click('Operator: has no value');
  pick('is');
  expect(state.text).toBe('id:a');
});

test('a long text is drawn a page at a time, and an edit keeps what is not drawn', async () => {
  const text = Array.from({ length: 60 }, (_, index) => `id:a${index}`).join(' OR ');
  const state = await setUp(`${text} price:1`, { keys: ['size'] });
  expect([rows().length, rows().at(-1)]).toEqual([50, 'Size']);
  fireEvent.change(document.querySelector('.qb-advanced-row input')!, { target: { value: 'b' } });
  expect(state.text).toBe(`${text.replace('a0', 'b')} price:1`);
  click('Show more');
  expect([rows().length, screen.queryByText('Show more')]).toEqual([62, null]);
  expect(document.activeElement?.closest('.qb-advanced-row')?.querySelector('input')?.value).toBe('a49');
});

test('a nested field is a group of its own keys, whose loaders get the dotted key and the rest', async () => {
  const values = vi.fn(() => ['a']);
  const schema = defineSchema({ fields: { items: field.nested({ sku: field.keyword({ values }) }) } });
  const state = await setUp('x', { schema });
  click('Add condition');
  pick('Items');
  click('Field: Choose a field');
  pick('Sku');
  click('Value: Choose…');
  fireEvent.click(await screen.findByRole('option', { name: 'a' }));
  expect(state.text).toBe('x items:{sku:a}');
  expect(values.mock.calls).toMatchObject([[{ key: 'items.sku', query: { text: 'x' }, schema }]]);
});

test('what allow turns off is not offered', async () => {
  await setUp('', { allow: { or: false, not: false } });
  expect([screen.queryByText('Add group'), screen.queryByText('Doesn’t have')]).toEqual([null, null]);
  cleanup();
  await setUp('', { allow: { text: false } });
  expect(screen.queryByText('Has the words')).toBeNull();
});

test('a faulty clause is a row of text that says what is wrong', async () => {
  const state = await setUp('a status:opn');
  expect(screen.getByRole('alert').textContent).toContain('opn');
  fireEvent.change(input('Search text'), { target: { value: 'status:open' } });
  expect([state.text, screen.queryByRole('alert')]).toEqual(['a status:open', null]);
});

test('it follows the text, waits for a slow parent, and gives way to one that refuses', async () => {
  const sent: string[] = [];
  const panel = (value: string) => (
    <AdvancedSearch {...usual} value={value} onChange={({ text }) => sent.push(text)} />
  );
  const { rerender } = render(panel('id:a'));
  await screen.findByText('Clear all');
  vi.useFakeTimers();
  for (const value of ['ab', 'abc', 'ab', 'a']) fireEvent.change(input('Value'), { target: { value } });
  expect(sent).toEqual(['id:ab', 'id:abc', 'id:ab', 'id:a']);
  for (const text of sent) {
    rerender(panel(text));
    expect(input('Value').value).toBe('a');
  }
  rerender(panel('price:7'));
  fireEvent.change(input('Value'), { target: { value: '8' } });
  expect([rows(), input('Value').value]).toEqual([['Price'], '8']);
  act(() => void vi.advanceTimersByTime(2000));
  expect(input('Value').value).toBe('7');
});

test('inline props keep a row that has no value, and Enter submits no form around the panel', async () => {
  const onSubmit = vi.fn();
  const panel = () => (
    <form onSubmit={onSubmit}>
      <AdvancedSearch
        inline
        keys={[]}
        schema={defineSchema({ fields: { id: field.keyword() } })}
        allow={{ or: true }}
        now={new Date()}
        value=""
        onChange={() => {}}
      />
      <button>Send</button>
    </form>
  );
  const { rerender } = render(panel());
  fireEvent.click(await screen.findByText('Add condition'));
  pick('Id');
  rerender(panel());
  await userEvent.type(input('Value'), '{Enter}');
  expect([rows(), onSubmit.mock.calls]).toEqual([['Id'], []]);
});

test('is translated, and changes nothing while disabled', async () => {
  await setUp('a (id:1 OR date:today)', { disabled: true, messages: { filters: { hasWords: 'Enthält' } } });
  expect(input('Enthält').value).toBe('a');
  expect(document.querySelectorAll('button:enabled, input:enabled')).toHaveLength(0);
});

test('a server renders the button, and a mistaken key throws at once', () => {
  const shared = { schema: caseSchema, value: '', onChange() {} };
  expect(renderToString(<AdvancedSearch {...shared} />)).toContain('Advanced search');
  expect(() => renderToString(<AdvancedSearch {...shared} keys={['nope' as 'id']} />)).toThrow(
    'no key "nope"',
  );
});

test('a row shows a name in a record, and changes it for another', async () => {
  const schema = defineSchema({ fields: { tags: field.record(field.keyword(), { names: ['team'] }) } });
  const state = await setUp('tags.region:eu', { schema });
  expect(rows()).toEqual(['tags.region']);
  click('Field: tags.region');
  pick('Tags');
  pick('team');
  expect(state.text).toBe('tags.team:eu');
});

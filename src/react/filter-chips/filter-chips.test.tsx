// @vitest-environment jsdom
import { act, cleanup, configure, fireEvent, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { caseSchema, now } from '../../../test/cases.js';
import {
  countValues,
  defineSchema,
  field,
  filter,
  parse,
  type Schema,
  type ValueLoader,
} from '../../core.js';
import { FilterChips, type FilterChipsProps } from './filter-chips.js';

afterEach(cleanup);
// Only a guard against hangs: the first menu waits for its module to be compiled.
configure({ asyncUtilTimeout: 30_000 });

function setUp(initial: string, props: Partial<FilterChipsProps> = {}) {
  const texts: string[] = [];
  function App() {
    const [text, setText] = useState(initial);
    const onChange = (query: { text: string }) => (texts.push(query.text), setText(query.text));
    return (
      <FilterChips schema={caseSchema} now={now} timeZone="UTC" {...props} value={text} onChange={onChange} />
    );
  }
  render(<App />, { wrapper: StrictMode });
  return { texts, user: userEvent.setup() };
}

const chipTexts = () =>
  [...document.querySelectorAll('.qb-filter-chip-text')].map((chip) => chip.textContent);
const optionTexts = () => screen.queryAllByRole('option').map((option) => option.textContent.trim());
const option = (name: string | RegExp) => screen.findByRole('option', { name });
const button = (name: string | RegExp) => screen.getByRole('button', { name });
const firstChip = () => screen.getAllByRole('button')[0]!;

describe('the chips of a schema', () => {
  test('are its keys with something to choose, and no filter twice', () => {
    const schema = defineSchema({
      fields: {
        title: field.text(),
        ownerName: field.keyword({ values: ['a'] }),
        due_date: field.date(),
        size: field.number({ label: 'Weight' }),
        attached: field.boolean(),
        done: field.boolean(),
      },
      shortcuts: {
        after: { key: 'due_date', op: '>=' },
        has: { values: { attachment: 'attached:true' } },
        in: { values: { a: 'title:a', b: 'title:b', c: 'title:c', d: 'title:d' } },
      },
    });
    setUp('', { schema });
    expect(chipTexts()).toEqual(['Owner name', 'Due date', 'Weight', 'Done', 'Has attachment', 'In']);
  });

  test.each([
    ['nope', 'no key "nope"'],
    ['after', 'Use its field, "date"'],
    [{ label: 'A', filter: { key: 'status', value: 'wrong' } }, 'not “wrong”'],
    [{ key: 'size', presets: [{ label: 'Big', min: 'big' }] }, 'not “big”'],
  ])('a mistaken chip %j throws at once', (chip, message) => {
    expect(() =>
      renderToString(<FilterChips schema={caseSchema} value="" onChange={() => {}} chips={[chip as 'id']} />),
    ).toThrow(message);
  });
});

test.each([
  ['status:OPEN', 'status', 'Status: open'],
  ['status:open OR status:draft x', 'status', 'Status: open, draft'],
  ['status:open,open', 'status', 'Status: open'],
  ['status:open OR x', 'status', 'Status'],
  ['-status:open', 'status', 'Status: not open'],
  ['status:!=open NOT status:draft', 'status', 'Status: not open, not draft'],
  ['label:alpha,bravo,charlie,delta,echo,foxtrot', 'label', 'Label: alpha, bravo, charlie, delta +2'],
  [`label:${'long'.repeat(9)},b`, 'label', `Label: ${'long'.repeat(9)} +1`],
  ['-(label:a OR label:b) label:c', 'label', 'Label: c, not a, not b'],
  ['-(label:a label:b)', 'label', 'Label'],
  ['-label:a OR x', 'label', 'Label'],
  ['-date:7d', 'date', 'Date: not Last 7 days'],
  ['-price:1..5', 'price', 'Price: not 1 to 5'],
  ['-price:1..5 price:>0', 'price', 'Price: more than 0'],
  ['status:', 'status', 'Status'],
  ['label:a*', 'label', 'Label'],
  ['@ann', 'user', 'User: ann'],
  ['items:{sku:a}', 'items.sku', 'Items sku: a'],
  ['items:{sku:a qty:1}', 'items.sku', 'Items sku'],
  ['newer_than:1w', 'date', 'Date: Last 7 days'],
  ['date:2024-02', 'date', 'Date: Last month'],
  ['after:2020-01-05 before:2020-02-01', 'date', 'Date: 5 – 31 Jan 2020'],
  ['before:2020', 'date', 'Date: until 31 Dec 2019'],
  ['date:3d', 'date', 'Date: since 12 Mar 2024, 12:00'],
  ['after:2021 before:2020', 'date', 'Date: 1 Jan 2021 to 31 Dec 2019'],
  ['date:2020,2022', 'date', 'Date'],
  ['larger:1.5MB', 'size', 'Size: more than 1.5 MB'],
  ['size:<=500', 'size', 'Size: at most 500 bytes'],
  ['price:1990..20000', 'price', 'Price: 1990 to 20,000'],
  ['price:>0.1 price:<=5 price:<9', 'price', 'Price: more than 0.1, at most 5'],
  ['price:7', 'price', 'Price: 7'],
])('%s shows on the chip for %s as "%s"', (text, key, expected) => {
  setUp(text, { chips: [key] });
  // Releases of ICU differ in the spaces around a dash.
  expect(chipTexts()[0]!.replace(/\s*–\s*/, ' – ')).toBe(expected);
});

describe('a menu of values', () => {
  test.each([
    ['search', 'a OR b status:open,draft', 'a OR b'],
    ['expression', '(a OR b) status:open,draft', '(a OR b)'],
    ['kql', '(a OR b) and status:(open or draft)', '(a OR b)'],
  ] as const)('narrows the whole query in %s', async (syntax, both, neither) => {
    const { texts, user } = setUp('a OR b', { syntax, chips: ['status'] });
    await user.click(firstChip());
    for (const name of ['open', 'draft', 'open', 'draft']) await user.click(await option(name));
    expect([texts[1], texts[3]]).toEqual([both, neither]);
  });

  test('leaves alone the filters that it cannot show', async () => {
    const { texts, user } = setUp('-(status:draft y) status:open (x OR status:closed)', {
      chips: ['status'],
    });
    await user.click(button('Clear Status'));
    expect(texts).toEqual(['-(status:draft y) (x OR status:closed)']);
    expect(screen.getByRole('status').textContent).toBe('Cleared Status');
    expect(document.activeElement).toBe(button('Status'));
  });

  test.each([
    'status:open,opne',
    'status:open OR status:opne',
    'status:(open OR opne)',
    '(status:open OR price:abc)',
    '-(status:open price:abc)',
    '-status:open,opne',
  ])('keeps the faulty %s through a tick and a clearing', async (text) => {
    const { texts, user } = setUp(text, { chips: ['status'] });
    await user.click(firstChip());
    await user.click(await option('draft'));
    await user.click(button('Clear Status'));
    expect(texts).toEqual([`${text} status:draft`, text]);
  });

  test('still lists and counts its values while the rest of the text has an error', async () => {
    const rows = [{ id: 'a' }, { id: 'a' }, { id: 'b' }];
    const schema = defineSchema({ fields: { id: field.keyword(), price: field.number() } });
    const values: ValueLoader = ({ query }) => countValues(filter(rows, query, { schema }), 'id', { schema });
    const { user } = setUp('price:abc', { schema, chips: [{ key: 'id', values }] });
    await user.click(firstChip());
    await option(/^a/);
    expect(optionTexts()).toEqual(['a 2', 'b 1']);
    await user.click(button('Exclude'));
    expect(optionTexts()).toEqual(['a hides 2', 'b hides 1']);
  });

  test.each([null, 7, {}])('survives a loader whose label is %j', async (label) => {
    const values = () => [{ value: 'u1', label }] as never;
    const { texts, user } = setUp('', { chips: [{ key: 'id', values }] });
    await user.click(firstChip());
    await user.click(await option(/^(u1|7)$/));
    expect(texts).toEqual(['id:u1']);
    expect(chipTexts()[0]).toMatch(/^Id: (u1|7)$/);
  });

  test('offers to try again after ten seconds without an answer', async () => {
    const values = vi.fn<ValueLoader>(() => ['late']).mockReturnValueOnce(new Promise(() => {}));
    setUp('', { chips: [{ key: 'id', values }] });
    await import('./menus.js');
    vi.useFakeTimers({ shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    fireEvent.click(firstChip());
    await waitFor(() => expect(values).toHaveBeenCalled());
    await act(() => vi.advanceTimersByTimeAsync(10_000));
    fireEvent.click(button('Try again'));
    expect(await option('late')).toBeTruthy();
  });

  test('writes a listed fraction with the decimal mark of the locale', async () => {
    const { texts, user } = setUp('', { locale: 'de', chips: [{ key: 'price', values: ['1.234'] }] });
    await user.click(firstChip());
    await user.click(await option('1.234'));
    expect(parse(texts[0]!, { schema: caseSchema, locale: 'de' }).root).toMatchObject({ value: 1.234 });
    expect((await option('1.234')).getAttribute('aria-selected')).toBe('true');
  });

  test('a picked text means itself, where another value holds it', async () => {
    const values = ['Sony', 'Sony Classics', 'Fox'];
    const { texts, user } = setUp('', { chips: [{ key: 'from', values }] });
    await user.click(firstChip());
    for (const name of ['Fox', 'Sony']) await user.click(await option(name));
    expect(texts).toEqual(['from:Fox', 'from:=Fox,Sony']);
  });

  test('takes one value where lists are not allowed', async () => {
    const { texts, user } = setUp('status:open', { chips: ['status'], allow: { or: false } });
    await user.click(firstChip());
    await user.click(await option('draft'));
    expect(texts).toEqual(['status:draft']);
    expect(screen.queryByRole('dialog')).toBeNull();
  });

  test('keeps an exact match exact, and quotes what is typed', async () => {
    const { texts, user } = setUp('from:=ann', { chips: ['from'] });
    await user.click(firstChip());
    await user.type(await screen.findByRole('combobox'), '<b>A</b> OR *{Enter}');
    expect(texts).toEqual(['from:=ann,"<b>A</b> OR *"']);
    expect(optionTexts()).toEqual(['Use “<b>A</b> OR *”']);
  });

  test('works on shortcuts, custom fields and numbers', async () => {
    const schema = defineSchema({
      fields: {
        n: field.number(),
        at: field.custom({
          parse: (text) => ({ x: Number(text) }),
          format: ({ x }) => String(x),
          values: ['01'],
        }),
      },
      shortcuts: { is: { values: { one: 'n:1', big: { query: 'at:9', label: 'Large' } } } },
    });
    const chips = [{ shortcut: 'is' }, 'at', { key: 'n', values: [{ value: '10k', label: 'Many' }] }];
    const { texts, user } = setUp('', { schema, chips });
    for (const [chip, value] of [
      ['N', 'Many'],
      ['At', '01'],
      ['Is', 'Large'],
    ] as const) {
      await user.click(button(chip));
      await user.click(await option(value));
    }
    expect(texts.at(-1)).toBe('n:10000 at:1 is:big');
    expect(chipTexts()).toEqual(['Is: Large', 'At: 01', 'N: Many']);
  });

  test('says why a value is refused, and keeps what was typed', async () => {
    const schema = defineSchema({ fields: { id: field.keyword({ validate: () => 'Use digits.' }) } });
    const { texts, user } = setUp('', { schema, chips: ['id'] });
    await user.click(firstChip());
    await user.type(await screen.findByRole('combobox'), 'abc{Enter}');
    expect(screen.getByRole('dialog').textContent).toContain('Use digits.');
    expect(screen.getByRole<HTMLInputElement>('combobox').value).toBe('abc');
    expect(texts).toEqual([]);
  });

  test('draws 100 of 10,000 values, after those chosen, and finds the others', async () => {
    const values = Array.from({ length: 10_000 }, (_, index) => `v${index}`);
    const { user } = setUp('id:v9999', { chips: [{ key: 'id', values }] });
    await user.click(firstChip());
    await option('v0');
    expect(optionTexts()).toEqual(['v9999', ...values.slice(0, 100)]);
    await user.click(screen.getByText('Show more'));
    expect(document.querySelectorAll('.qb-option')).toHaveLength(201);
    await user.click(document.querySelector('input')!);
    await user.keyboard('v5432');
    expect(optionTexts()).toEqual(['v5432']);
  });

  test('asks a loader with the rest of the query, once, and keeps its label', async () => {
    const values = vi.fn(async () => [{ value: 'u1', label: 'First', count: 12_000 }]);
    const { user } = setUp('(a OR b) id:u2', { chips: [{ key: 'id', values }] });
    await user.click(firstChip());
    await user.click(await option('First 12,000'));
    await user.click(await option('u2'));
    await user.keyboard('{Escape}');
    expect(chipTexts()).toEqual(['Id: First']);
    expect(values.mock.calls).toMatchObject([[{ key: 'id', text: '', query: { text: '(a OR b)' } }]]);
  });

  test('shows the label of an enum before its loader is asked', () => {
    const schema = defineSchema({ fields: { state: field.enum([{ value: 'wip', label: 'Started' }]) } });
    setUp('state:wip', { schema, chips: [{ key: 'state', values: () => [] }] });
    expect(chipTexts()).toEqual(['State: Started']);
  });

  test('says that it is loading, and aborts the loader when it closes', async () => {
    const signals: AbortSignal[] = [];
    const values = ({ signal }: { signal: AbortSignal }) => new Promise<never>(() => signals.push(signal));
    const { user } = setUp('', { chips: [{ key: 'id', values }] });
    await user.click(firstChip());
    await vi.waitUntil(() => signals.length > 0, 60_000);
    expect(screen.getByRole('dialog').textContent).toContain('Loading…');
    await user.keyboard('{Escape}');
    expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
  });

  test('does not ask a loader again because a tick put brackets around the rest', async () => {
    const values = vi.fn(() => ['x']);
    const { texts, user } = setUp('a OR b', { syntax: 'expression', chips: [{ key: 'id', values }] });
    await user.click(firstChip());
    await user.click(await option('x'));
    expect(texts).toEqual(['(a OR b) id:x']);
    expect(screen.getByRole('listbox').getAttribute('aria-busy')).toBeNull();
  });

  test('asks a loader again when the rest of the query changes under the open menu', async () => {
    const values = ({ query }: { query: { text: string } }) => [`for-${query.text}`];
    const row = (value: string) => (
      <FilterChips value={value} onChange={() => {}} chips={[{ key: 'id', values }]} />
    );
    const { rerender } = render(row('a'));
    await userEvent.click(firstChip());
    await option('for-a');
    rerender(row('b'));
    await option('for-b');
    expect(optionTexts()).toEqual(['for-b']);
  });
});

describe('a range', () => {
  test.each([
    ['size', '1 MB', '5mb', 'size:1MB..5mb'],
    ['price', '', '1,5', 'price:<="1,5"'],
    ['price', '-3', '', 'price:>=-3'],
    ['price', '4', '4', 'price:4'],
    ['date', 'last month', '31.03.2024', 'date:"last month"..31.03.2024'],
    ['price', 'ten', '', /Expected a number/],
    ['price', '5', '1', /Nothing is in this range/],
    ['date', '', '2023-02-29', /Expected a date/],
    ['date', '03/04/2024', '', /could be/],
  ])('of %s from "%s" to "%s" gives %s', async (key, min, max, expected) => {
    const { texts, user } = setUp('', { chips: [{ key, presets: [] }] });
    await user.click(firstChip());
    await screen.findAllByRole('textbox');
    await user.keyboard(`${min}{Tab}${max}{Enter}`);
    if (typeof expected === 'string') return expect(texts).toEqual([expected]);
    expect(screen.getByRole('alert').textContent).toMatch(expected);
    expect(document.activeElement?.getAttribute('aria-invalid')).toBe('true');
    expect(texts).toEqual([]);
  });

  test.each([
    ['price:>7', 'price', '', 'price:>7'],
    ['price:>7 price:<9', 'price', '', 'price:>7 price:<9'],
    ['date:3d', 'date', '', 'date:3d'],
    ['price:>7', 'price', '{Tab}9', 'price:{7 TO 9]'],
    ['price:<7', 'price', '{Tab}5', 'price:<5'],
  ])('in %s keeps what is not touched: %s after "%s" gives %s', async (text, key, keys, expected) => {
    const { texts, user } = setUp(text, { chips: [{ key, presets: [] }] });
    await user.click(firstChip());
    await screen.findAllByRole('textbox');
    await user.keyboard(`${keys}{Enter}`);
    expect([texts.at(-1) ?? text, screen.queryByRole('dialog')]).toEqual([expected, null]);
  });

  test('says of an end that it is left out', async () => {
    const { user } = setUp('price:>7', { chips: ['price'] });
    await user.click(firstChip());
    expect((await screen.findByLabelText<HTMLInputElement>('More than')).value).toBe('7');
  });

  test.each([
    ['de', 'price', '1.500', 'Price: at least 1500'],
    ['de', 'price', '1,5', 'Price: at least 1,5'],
    ['en-US', 'date', '03/04/2020', 'Date: since Mar 4, 2020'],
    ['en-GB', 'date', '03/04/2020', 'Date: since 3 Apr 2020'],
  ])('in %s, a %s typed as %s is shown as %s', async (locale, key, typed, expected) => {
    const { user } = setUp('', { locale, chips: [{ key, presets: [] }] });
    await user.click(firstChip());
    await screen.findAllByRole('textbox');
    await user.keyboard(`${typed}{Enter}`);
    expect(chipTexts()).toEqual([expected]);
  });

  test('opens with the days of the query, in its zone', async () => {
    const { user } = setUp('after:2024-01-05 before:2024-02', {
      chips: ['date'],
      timeZone: 'Pacific/Auckland',
    });
    await user.click(firstChip());
    await user.click(await option('Custom range…'));
    expect(screen.getAllByRole<HTMLInputElement>('textbox').map(({ value }) => value)).toEqual([
      '2024-01-05',
      '2024-01-31',
    ]);
  });

  test('leaves out the usual presets that the field refuses', async () => {
    const schema = defineSchema({ fields: { due: field.date({ validate: (iso) => iso >= '2024-03' }) } });
    const { user } = setUp('due:today', { schema });
    await user.click(firstChip());
    await option('This month');
    expect(optionTexts()).not.toContain('Last year');
  });

  test('offers presets for numbers', async () => {
    const { texts, user } = setUp('a size:<9 z', {
      chips: [{ key: 'size', presets: [{ label: 'Big', min: '1MB' }] }],
    });
    await user.click(firstChip());
    await user.click(await option('Big'));
    expect([texts, chipTexts()]).toEqual([['a size:>=1MB z'], ['Size: Big']]);
  });
});

test('inline props neither close a menu nor ask its loader again', async () => {
  const asked = vi.fn(() => ['a']);
  const row = () => (
    <FilterChips
      schema={defineSchema({ fields: { id: field.keyword({ values: () => asked() }) } })}
      chips={[{ key: 'id' }]}
      now={new Date()}
      value=""
      onChange={() => {}}
    />
  );
  const { rerender } = render(row());
  await userEvent.click(firstChip());
  const shown = await option('a');
  rerender(row());
  expect(await option('a')).toBe(shown);
  expect(asked).toHaveBeenCalledOnce();
});

test('Enter never submits a form around the chips', async () => {
  const onSubmit = vi.fn();
  render(
    <form onSubmit={onSubmit}>
      <FilterChips schema={caseSchema} value="" onChange={() => {}} chips={['price', 'id', 'read']} />
      <button>Send</button>
    </form>,
  );
  await userEvent.click(button('Price'));
  await userEvent.type(await screen.findByLabelText('Minimum'), '{Enter}');
  await userEvent.click(button('Id'));
  await userEvent.type(await screen.findByRole('combobox'), '{Enter}');
  await userEvent.click(button('Read'));
  expect(onSubmit).not.toHaveBeenCalled();
});

test('is translated by the messages that the bar takes', async () => {
  const messages = {
    filters: { filters: 'Filtres', anyTime: 'Toujours', since: (date: string) => `depuis le ${date}` },
    bar: { today: 'Aujourd’hui' },
  };
  const { user } = setUp('after:2020-02-03', { chips: ['date'], messages, locale: 'fr' });
  expect(screen.getByRole('group', { name: 'Filtres' }).textContent).toBe('Date: depuis le 3 févr. 2020');
  await user.click(firstChip());
  await option('Toujours');
  expect(optionTexts().slice(0, 3)).toEqual(['Toujours', 'Aujourd’hui', 'Yesterday']);
});

test('an Arabic range of dates stays in one piece under a Latin label', () => {
  setUp('date:2020-01-05..2020-01-09', { chips: ['date'], locale: 'ar' });
  expect(chipTexts()[0]).toMatch(/^Date: \u2068[^\u2069]+\u2069$/);
});

test('with missingKeys, chips wait for their schema, and one that the schema lacks is left out', () => {
  const chips = [
    'status',
    'margin',
    { shortcut: 'has' },
    { label: 'Rich', filter: { key: 'margin', min: 5 } },
  ];
  const row = (schema?: Schema) => (
    <FilterChips {...{ schema, chips }} missingKeys="skip" value="" onChange={() => {}} />
  );
  const { rerender } = render(row());
  expect(chipTexts()).toEqual([]);
  rerender(row(defineSchema({ fields: { status: field.enum(['open']) } })));
  expect(chipTexts()).toEqual(['Status']);
});

test('no kind of chip throws while there is no schema', () => {
  const chips = ['a', { shortcut: 'is' }, { key: 'b', presets: [{ label: 'Big', min: 1 }] }];
  setUp('', {
    schema: undefined,
    chips: [...chips, { label: 'Rich', filter: { key: 'c', min: 1, max: 5 } }],
  });
  expect(chipTexts()).toEqual(['A', 'Is', 'B', 'Rich']);
});

test('changes nothing while disabled', async () => {
  const { texts, user } = setUp('status:open', { chips: ['status', 'read'], disabled: true });
  for (const one of screen.getAllByRole('button')) await user.click(one);
  expect([texts, screen.queryByRole('dialog')]).toEqual([[], null]);
});

test('renders what is set on a server, and hydrates in silence', async () => {
  const row = <FilterChips schema={caseSchema} value="status:open date:3d is:unread" onChange={() => {}} />;
  const container = document.createElement('div');
  container.innerHTML = renderToString(row);
  expect(container.querySelectorAll('[data-set]')).toHaveLength(3);
  const complain = vi.spyOn(console, 'error');
  vi.setSystemTime(Date.now() + 3_600_000);
  const root = await act(async () => hydrateRoot(container, row, { onRecoverableError: console.error }));
  vi.useRealTimers();
  expect(complain).not.toHaveBeenCalled();
  act(() => root.unmount());
});

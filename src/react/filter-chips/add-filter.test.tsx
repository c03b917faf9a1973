// @vitest-environment jsdom
import { cleanup, configure, fireEvent, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode, useState } from 'react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { caseSchema, now } from '../../../test/cases.js';
import { field } from '../../schema/field.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { SearchBar } from '../search-bar.js';
import { FilterChips, type FilterChipsProps } from './filter-chips.js';

afterEach(cleanup);
// Only a guard against hangs: the first menu waits for its module to be compiled.
configure({ asyncUtilTimeout: 30_000 });

function setUp(initial: string, props: Partial<FilterChipsProps> = {}) {
  const state = { text: initial };
  function App() {
    const [text, setText] = useState(initial);
    const onChange = (query: { text: string }) => setText((state.text = query.text));
    const options = { schema: caseSchema, now, timeZone: 'UTC', chips: [], addFilter: true, ...props };
    return <FilterChips {...options} value={text} onChange={onChange} />;
  }
  render(<App />, { wrapper: StrictMode });
  return state;
}

const texts = (selector: string) => [...document.querySelectorAll(selector)].map((one) => one.textContent);
const chipTexts = () => texts('.qb-filter-chip-text');
const optionTexts = () => texts('.qb-option-label');

/** Clicks each step by its words, in the open menu if there is one. `=text` is typed there, and entered. */
async function follow(...steps: string[]) {
  for (const step of steps) {
    if (step.startsWith('=')) {
      const inputs = [...document.querySelectorAll('input')];
      const input = inputs.find(({ value }) => value === '') ?? inputs[0]!;
      fireEvent.change(input, { target: { value: step.slice(1) } });
      fireEvent.keyDown(input, { key: 'Enter' });
      continue;
    }
    const find = () =>
      [
        ...(document.querySelector('.qb-popup') ?? document).querySelectorAll('button, td, .qb-option-label'),
      ].find((one) => one.textContent === step || one.getAttribute('aria-label') === step);
    await vi.waitUntil(find, 60_000);
    fireEvent.click(find()!);
  }
}

const kinds = defineSchema({
  fields: {
    level: field.enum(['low', 'mid', 'high'], { ordered: true }),
    host: field.ip(),
    took: field.number({ unit: 'milliseconds' }),
    score: field.number({ min: 0, max: 1 }),
    point: field.custom({ parse: (text) => ({ x: Number(text) }), format: ({ x }) => String(x) }),
    plain: field.number({ allow: { ranges: false, not: false } }),
    owner: field.keyword({ values: () => [{ value: 'u1', label: 'First' }] }),
  },
});

describe('Add filter', () => {
  test.each<[string, string, string, Partial<FilterChipsProps>?]>([
    ['Subject/contains/=a "b" OR *', 'subject:"a \\"b\\" OR *"', 'Subject: a "b" OR *'],
    ['From/is not exactly/=ann', '-from:=ann', 'From: not ann'],
    ['Name/matches a regular expression/=^a\\d', 'name:~="^a\\d"', 'Name matches a regular expression ^a\\d'],
    ['Status/is/open/draft/Done', 'status:open,draft', 'Status: open, draft'],
    [
      'Status/is not/open/draft/Done',
      'not status:(open or draft)',
      'Status: not open, not draft',
      { syntax: 'kql' },
    ],
    ['Size/more than/1MB', 'size:>1MB', 'Size: more than 1 MB'],
    ['Size/between/10MB/1MB', 'size:1MB..10MB', 'Size: 1 MB to 10 MB'],
    ['Price/between/=1/=5', 'price:[1 TO 5]', 'Price: 1 to 5', { syntax: 'kql' }],
    ['Price/is/=1.500', 'price:1.500', 'Price: 1500', { decimalMark: ',' }],
    ['Date/on/Last 7 days', 'date:7d', 'Date: Last 7 days'],
    ['Date/before/=3 March 2020', 'date:<"3 March 2020"', 'Date: until 2 Mar 2020'],
    ['Date/after/Year/Earlier years/1990', 'date:>1990', 'Date: since 1 Jan 1991'],
    ['Date/not on/Month/February 2024', '-date:2024-02', 'Date: not Last month'],
    ['Date/between/Day/4/9', 'date:2024-03-04..2024-03-09', 'Date: 4 – 9 Mar 2024'],
    ['Date/between/Year/2020/2015', 'date:2015..2020', 'Date: 1 Jan 2015 – 31 Dec 2020'],
    ['Read/is/No', 'read:false', 'Read is No'],
    ['Id/has no value', '-id:*', 'Id has no value'],
    ['Items/has any value', 'items:*', 'Items has any value'],
    ['Items › Qty/at least/=2', 'items.qty:>=2', 'Items qty: at least 2'],
    ['Date/before/30 days ago', 'date:<30d', 'Date: until 14 Feb 2024, 12:00'],
    ['Is unread', 'is:unread', 'Is: unread'],
    ['Location/near/=here', 'location:near:here', 'Location near here', { syntax: 'expression' }],
    ['Level/at least/mid', 'level:>=mid', 'Level: mid, high', { schema: kinds }],
    ['Level/between/high/mid', 'level:[mid TO high]', 'Level: mid, high', { schema: kinds }],
    ['Host/is/=10.0.0.0', 'host:10.0.0.0', 'Host: 10.0.0.0', { schema: kinds }],
    ['Took/less than/5m', 'took:<5m', 'Took: less than 5m', { schema: kinds }],
    ['Score/at least/0.3', 'score:>=0.3', 'Score: at least 0.3', { schema: kinds }],
    ['Point/is/=3', 'point:3', 'Point: 3', { schema: kinds }],
    ['Owner/is/First/Done', 'owner:u1', 'Owner: First', { schema: kinds }],
    ['=any key/is/=x', '"any key":x', 'Any key: x', { schema: undefined }],
  ])('%s writes %s, shown as %s', async (steps, text, chip, props) => {
    const state = setUp('', props);
    await follow('Add filter');
    await screen.findByRole('listbox', { hidden: true });
    await follow(...steps.split('/'));
    expect(state.text).toBe(text);
    expect(chipTexts().map((one) => one.replace(/\s*–\s*/, ' – '))).toEqual([chip, 'Add filter']);
    expect(document.querySelector('.qb-popup')).toBeNull();
    expect(document.activeElement?.textContent).toBe('Add filter');
  });

  test.each([
    ['status:open x', 'Status/is/draft', 'status:open,draft x'],
    ['price:>1 x', 'Price/more than/=2', 'price:>2 x'],
    ['date:2021 x', 'Date/on/Year/2023', 'date:2021,2023 x'],
    ['date:2021,2023', 'Date/on/Year/2021', 'date:2021,2023'],
    ['price:1 x', 'Price/is/=2', 'price:1,2 x'],
    ['id:a x', 'Id/is/=b', 'id:a,b x'],
    ['status:open,opne', 'Status/is/draft', 'status:open,opne status:draft'],
    ['label:a x', 'Label/is/=b', 'label:a x label:b'],
    ['subject:a x', 'Subject/contains/=b', 'subject:a x subject:b'],
    ['label:a x', 'Label/is/=a', 'label:a x'],
    ['x', 'Status/is/open/open', 'x'],
  ])('after %s, %s gives %s', async (before, steps, after) => {
    const state = setUp(before);
    await follow('Add filter', ...steps.split('/'));
    expect(state.text).toBe(after);
  });

  test.each<[string, string[], Partial<FilterChipsProps>]>([
    ['Price', ['is', 'has any value'], { allow: { not: false, ranges: false } }],
    ['Plain', ['is', 'has any value'], { schema: kinds }],
  ])('offers for %s only what is allowed', async (key, operators, props) => {
    setUp('', props);
    await follow('Add filter', key);
    expect(optionTexts()).toEqual(operators);
  });

  test('lists fields and whole filters, and finds a field by the names of its shortcuts', async () => {
    setUp('');
    await follow('Add filter');
    const search = await screen.findByRole('combobox');
    expect(optionTexts()).toEqual(expect.arrayContaining(['Date', 'Is unread']));
    expect(optionTexts().filter((text) => /^(Is|After|Before|Older than|Larger)$/.test(text))).toEqual([]);
    fireEvent.change(search, { target: { value: 'older' } });
    expect(optionTexts()).toEqual(['Date']);
  });

  test('a second pick joins one that was written as an exact match', async () => {
    const schema = defineSchema({
      fields: { studio: field.text({ values: ['Sony', 'Sony Classics', 'Fox'] }) },
    });
    const state = setUp('studio:=Sony', { schema });
    await follow('Add filter', 'Studio', 'contains', 'Fox');
    expect(state.text).toBe('studio:=Sony,Fox');
  });

  test('says why a value is refused, and keeps what was typed', async () => {
    const state = setUp('x');
    await follow('Add filter', 'Price', 'between', '=9', '=1');
    expect(screen.getByRole('alert').textContent).toMatch(/Nothing is in this range/);
    expect([
      state.text,
      ...screen.getAllByRole<HTMLInputElement>('textbox').map(({ value }) => value),
    ]).toEqual(['x', '9', '1']);
  });

  test('changes and removes a filter that no menu can show', async () => {
    const state = setUp('a id:* label:x* b');
    await follow('Id has any value', 'has no value');
    expect(state.text).toBe('a -id:* label:x* b');
    await follow('Clear label:x*');
    expect(state.text).toBe('a -id:* b');
    expect(document.activeElement?.textContent).toBe('Add filter');
  });
});

describe('the row', () => {
  const fields = Object.fromEntries(
    Array.from({ length: 2000 }, (_, index) => [`k${index}`, field.number()]),
  );
  const large = { schema: defineSchema({ fields }), chips: undefined, addFilter: undefined };

  test('of a large schema is a few chips, those that are set, and the button', async () => {
    const state = setUp('k1500:>5 k1:2', large);
    expect(chipTexts()).toEqual(['K0', 'K1: 2', 'K2', 'K3', 'K4', 'K1500: more than 5', 'Add filter']);
    await userEvent.click(screen.getByRole('button', { name: 'Clear K1500' }));
    expect([state.text, document.activeElement?.textContent]).toEqual(['k1:2', 'Add filter']);
    expect(chipTexts()).not.toContain('K1500');
    await follow('Add filter', 'K99');
    await follow('Back', '=k1999', 'is', '=1');
    expect(state.text).toBe('k1:2 k1999:1');
  });

  test('that an app configured, or of a small schema, has no more chips than before', () => {
    setUp('k7:1', { ...large, chips: ['k1'] });
    setUp('host:*', { schema: kinds, chips: undefined, addFilter: undefined });
    expect(chipTexts()).toEqual(['K1', 'Level', 'Took', 'Score', 'Plain', 'Owner']);
  });

  test('passes every option of parse on, and none to the page', () => {
    setUp('price:>1.500', { decimalMark: ',', wholeWords: true });
    expect(chipTexts()[0]).toBe('Price: more than 1500');
    expect(screen.getByRole('group').getAttributeNames().sort()).toEqual(['aria-label', 'class', 'role']);
  });
});

describe('the row accounts for the whole query', () => {
  const shown = (...expected: string[]) =>
    waitFor(() => expect(chipTexts()).toEqual([...expected, 'Add filter']));

  test.each([
    ['price:>5 OR status:open', ['Price is more than 5, or status is open']],
    ['(status:open OR status:draft)', ['Status: open, draft']],
    ['-(price:1 id:a) read:true', ['Read is Yes', 'Not (price is 1, and id is a)']],
    ['is:unread is:unread', ['Is: unread', 'Is: unread']],
    ['a id:1 -b sort:date', ['Id: 1', 'a -b']],
    ['status:opne id:1', ['Id: 1', 'status:opne']],
  ])('%s has the chips %j', async (text, chips) => {
    setUp(text);
    await shown(...chips);
  });

  test('but leaves the words and faults to a bar', async () => {
    render(<SearchBar />);
    setUp('a status:opne id:*');
    await shown('Id has any value');
  });

  test.each([
    ['x price:>5 OR id:a y', 'group', 'x y'],
    ['x id:1 -y', 'words', 'id:1'],
    ['status:opne id:1', 'fault', 'id:1'],
  ])('in %s, clearing the chip of the %s leaves %s', async (text, type, expected) => {
    const state = setUp(text);
    fireEvent.click(
      await vi.waitUntil(() => document.querySelector(`[data-type=${type}] .qb-filter-chip-clear`), 60_000),
    );
    expect([state.text, document.activeElement?.textContent]).toEqual([expected, 'Add filter']);
  });

  test('a group opens the panel, which stays while the group is edited away', async () => {
    const state = setUp('price:>5 OR id:a', { resultCount: 3 });
    fireEvent.click(await screen.findByText(/, or /));
    await screen.findByText('3 results');
    await follow('Remove Id is a');
    expect([state.text, screen.getAllByRole('dialog').length]).toEqual(['price:>5', 1]);
    await follow('Done');
    await shown('Price: more than 5');
    expect(document.activeElement?.textContent).toBe('Add filter');
  });

  test('Clear all empties the text, and goes', async () => {
    const state = setUp('a id:1 price:>5 OR id:a');
    await follow('Clear all');
    expect([state.text, screen.queryByText('Clear all')]).toEqual(['', null]);
    expect(document.activeElement?.textContent).toBe('Add filter');
  });

  test('a chip whose last value is unticked stays until its menu closes', async () => {
    setUp('status:open');
    await follow('Status: open', 'open');
    await shown('Status');
    await userEvent.keyboard('{Escape}');
    await shown();
    expect(document.activeElement?.textContent).toBe('Add filter');
  });
});

describe('excluding', () => {
  const own = { chips: ['status', 'date', 'price', { shortcut: 'is' }], addFilter: false };

  test.each<[string, string, string, Partial<FilterChipsProps>?]>([
    ['x', 'Status/Exclude/open/draft', 'x -status:open,draft'],
    ['a or b', 'Status/Exclude/open', '(a or b) and not status:open', { syntax: 'kql' }],
    ['status:open,draft x', 'Status: open, draft/Exclude/draft', 'status:open x -status:draft'],
    ['-status:open x status:!=draft', 'Status: not open, not draft/closed', '-status:open,draft,closed x'],
    ['-status:open x', 'Status: not open/Include/open', 'x status:open'],
    ['status:open x -status:draft', 'Clear Status', 'x'],
    ['status:open', 'Status: open/Exclude/draft', '-status:draft', { allow: { or: false } }],
    ['-is:unread x', 'Is: not unread/unread', 'x'],
    ['date:today x', 'Date: Today/Exclude/Today', '-date:today x'],
    ['-date:7d x', 'Date: not Last 7 days/Any time', 'x'],
    ['price:1..5', 'Price: 1 to 5/Exclude/Apply', '-price:1..5'],
  ])('after %s, %s gives %s', async (before, steps, after, props) => {
    const state = setUp(before, { ...own, ...props });
    await follow(...steps.split('/'));
    expect(state.text).toBe(after);
  });

  test('is not offered where it is not allowed', async () => {
    setUp('', { ...own, allow: { not: false } });
    await follow('Status', 'open');
    expect(document.querySelector('.qb-filter-segments')).toBeNull();
  });
});

test.each([
  ['status: sort:date price:x', ['is', 'open'], 'status:open sort:date price:x'],
  ['a status:', ['has no value'], 'a -status:*'],
  ['status:opn', ['is', 'open'], 'status:opn status:open'],
])('a new filter completes a key that has no value, and nothing else: %s', async (text, steps, expected) => {
  const state = setUp(text);
  await follow('Add filter', 'Status', ...steps);
  expect(state.text).toBe(expected);
});

test('the chips of a long text are drawn a page at a time', async () => {
  setUp(Array.from({ length: 40 }, (_, index) => `id:a${index}*`).join(' '));
  await screen.findByText('Show more');
  expect(chipTexts()).toHaveLength(31);
  await follow('Show more');
  expect([chipTexts().length, document.activeElement?.textContent]).toEqual([41, 'Add filter']);
});

test.each(['sort:date OR label:a', 'sort:wrong OR label:a'])('%s has no chip for its order', (text) => {
  setUp(text);
  expect(chipTexts()).toEqual(['Add filter']);
});

test('a chip that the schema suggests is left out if its field refuses it', () => {
  const sold = field.boolean({ validate: (isSold) => !isSold || 'Only unsold items.' });
  setUp('sold:no', { schema: defineSchema({ fields: { sold, read: field.boolean() } }), chips: undefined });
  expect(chipTexts()).not.toContain('Sold');
  expect(chipTexts()).toContain('Read');
});

describe('a record', () => {
  const schema = defineSchema({
    fields: {
      tags: field.record(field.keyword({ values: async ({ key }) => [`of ${key}`] }), {
        names: async () => ['region'],
      }),
      took: field.record(field.number({ unit: 'milliseconds' })),
    },
  });

  test.each([
    [['Tags', 'region', 'is', 'of tags.region'], 'tags.region:"of tags.region"'],
    [['Took', '=db/read', 'more than', '=1s'], 'took.db/read:>1s'],
    [['Took', '=first byte', 'has any value'], '"took.first byte":*'],
    [['Tags', 'Any', 'has no value'], '-tags:*'],
    [['Tags', 'Back', 'Took', 'Any', 'has any value'], 'took:*'],
  ])('%j writes %s', async (steps, text) => {
    const state = setUp('', { schema, chips: undefined, addFilter: undefined });
    await follow('Add filter', ...steps);
    expect(state.text).toBe(text);
  });

  test('gets a chip for each name in the text', () => {
    setUp('tags.Region:eu took.db:>1s', { schema });
    expect(chipTexts()).toEqual(['tags.Region: eu', 'took.db: more than 1s', 'Add filter']);
  });
});

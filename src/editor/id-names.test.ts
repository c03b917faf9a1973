// @vitest-environment jsdom
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openEditor, type Editor } from '../../test/editor.js';
import { defineSchema, describeQuery, field, parse, type Field, type ValueRequest } from '../core.js';
import { interpret } from '../plain-words.js';
import { namesOf } from './id-names.js';

const PEOPLE = [
  { value: 42, label: 'Ann Lee' },
  { value: 7, label: 'Bob Ray' },
  { value: 142, label: 'Cy Young' },
];
const schemaWith = (assignee: Field) => defineSchema({ fields: { title: field.text(), assignee } });
const listed = schemaWith(field.enum(PEOPLE));

const until = (check: () => void) => vi.waitFor(check, 10_000);

let editors: Editor[] = [];
function open(text: string, schema = listed, chips = true, completion = {}) {
  const editor = openEditor(text, { schema, chips }, completion);
  editors.push(editor);
  return { ...editor, shown: () => editor.view.contentDOM.textContent };
}
afterEach(() => {
  for (const { view } of editors) view.destroy();
  editors = [];
});

function server() {
  const load = vi.fn(async ({ ids, text }: ValueRequest) =>
    PEOPLE.filter(({ value, label }) => ids?.includes(String(value)) ?? label.toLowerCase().includes(text)),
  );
  const askedIds = () => load.mock.calls.flatMap(([{ ids }]) => (ids ? [ids] : []));
  return { load, askedIds, schema: schemaWith(field.number({ ids: true, values: load })) };
}

describe('a chip', () => {
  test.each([
    ['assignee:42', 'assignee:Ann Lee'],
    ['-assignee:42,"7" a', '-assignee:Ann Lee,Bob Ray a'],
    ['(a OR assignee:(42 OR 142))', '(a OR assignee:(Ann Lee OR Cy Young))'],
    ['title:42 42', 'title:42 42'],
  ])('shows %s as %s', (text, shown) => {
    const editor = open(text);
    expect([editor.text(), editor.shown()]).toEqual([text, shown]);
  });

  test.each([
    ['a word', field.enum([{ value: 'open', label: 'Still open' }]), 'open', 'open'],
    ['a respelling', field.enum([{ value: 'pg13', label: 'PG-13' }]), 'pg13', 'pg13'],
    ['an amount', field.number({ values: [{ value: 8, label: 'Great' }] }), '>8', '>8'],
    ['a text id', field.keyword({ values: [{ value: 'u_7f', label: 'Ann' }] }), 'U_7F', 'Ann'],
    ['a declared id', field.enum([{ value: 'xyz', label: 'Ann' }], { ids: true }), 'xyz', 'Ann'],
    ['a declared code', field.enum([{ value: 404, label: 'Not found' }], { ids: false }), '404', '404'],
  ])('with %s', (_, own, value, shown) => {
    expect(open(`assignee:${value}`, schemaWith(own)).shown()).toBe(`assignee:${shown}`);
  });

  test('holds the name, once', () => {
    const chips = open('assignee:42 a').view.contentDOM.querySelectorAll('.qb-chip');
    expect([...chips].map((chip) => chip.textContent)).toEqual(['assignee:Ann Lee']);
  });

  test('is not drawn without chips', () =>
    expect(open('assignee:42', listed, false).shown()).toBe('assignee:42'));

  test('reads as the name straight after a pick, and as the id while it is edited', () => {
    const editor = open('');
    editor.type('assignee:lee');
    editor.pick('Ann Lee');
    expect([editor.marked(), editor.shown()]).toEqual(['assignee:42 ‸', 'assignee:Ann Lee ']);
    editor.select('assignee:'.length);
    expect(editor.shown()).toBe('assignee:42 ');
    editor.select(0);
    expect(editor.shown()).toBe('assignee:Ann Lee ');
    editor.select('assignee:42'.length);
    editor.type(',7');
    expect(editor.shown()).toBe('assignee:Ann Lee,7 ');
    editor.select(editor.text().length);
    expect(editor.shown()).toBe('assignee:Ann Lee,Bob Ray ');
  });

  test('keeps its name when all is selected', () => {
    const editor = open('‸assignee:42');
    editor.select(0, editor.text().length);
    expect(editor.shown()).toBe('assignee:Ann Lee');
  });

  test('is named in its menu', () => {
    const editor = open('assignee:42');
    editor.press('ArrowDown');
    expect(editor.labels()).toContain('Edit assignee:Ann Lee');
  });
});

describe('a diagnostic', () => {
  test.each([listed, schemaWith(field.number({ values: PEOPLE }))])(
    'names the ids, and mends a name',
    (schema) => {
      expect(parse('assignee:ann', { schema }).diagnostics).toMatchObject([
        {
          message: 'Expected Ann Lee, Bob Ray or Cy Young, not “ann”.',
          fixes: [{ label: 'Change to Ann Lee', insert: '42' }],
        },
      ]);
    },
  );
});

describe('loaded names', () => {
  test('are asked for in one batch, and each only once', async () => {
    const { schema, askedIds } = server();
    const text = 'assignee:42,7 -assignee:999';
    const editor = open(text, schema);
    const shown = 'assignee:Ann Lee,Bob Ray -assignee:999';
    await until(() => expect(editor.shown()).toBe(shown));
    editor.type(' assignee:142 ');
    await until(() => expect(editor.shown()).toBe(`${shown} assignee:Cy Young `));
    expect(askedIds()).toEqual([['42', '7', '999'], ['142']]);
  });

  test('belong to one editor, and reach a description only when they are given', async () => {
    const { schema, load } = server();
    const first = open('assignee:42', schema);
    await until(() => expect(first.shown()).toBe('assignee:Ann Lee'));
    load.mockReturnValue(new Promise(() => {}));
    expect(open('assignee:42', schema).shown()).toBe('assignee:42');
    const query = parse('assignee:42', { schema });
    expect(describeQuery(query, { schema })).toBe('Assignee is 42');
    expect(describeQuery(query, { schema, names: namesOf(first.view.state) })).toBe('Assignee is “Ann Lee”');
  });

  test('come with the suggestions', async () => {
    const { schema, askedIds } = server();
    const editor = open('', schema);
    editor.type('assignee:ann');
    await until(() => expect(editor.labels()).toContain('Ann Lee'));
    editor.pick('Ann Lee');
    expect([editor.text(), editor.shown(), askedIds()]).toEqual(['assignee:42 ', 'assignee:Ann Lee ', []]);
  });

  test('are offered as fixes for a name that was submitted', async () => {
    const editor = open('assignee:ann a', server().schema);
    editor.press('Enter');
    await until(() => expect(editor.labels()).toEqual(['Change to Ann Lee']));
    editor.pick('Change to Ann Lee');
    expect(editor.text()).toBe('assignee:42 a');
  });

  test('come from a loader that ignores `ids`', async () => {
    const editor = open('assignee:7', schemaWith(field.keyword({ ids: true, values: () => PEOPLE })));
    await until(() => expect(editor.shown()).toBe('assignee:Bob Ray'));
  });

  test('are not asked for without `ids`, or for the id that is being typed', async () => {
    const load = vi.fn<(request: ValueRequest) => typeof PEOPLE>(() => PEOPLE.slice(1));
    const fields = {
      team: field.keyword({ values: load }),
      assignee: field.keyword({ ids: true, values: load }),
    };
    const editor = open('team:1 assignee:7', defineSchema({ fields }) as never);
    editor.type(' assignee:4');
    await until(() => expect(load.mock.calls.flatMap(([{ ids = [] }]) => ids)).toEqual(['7']));
  });

  test('leave the id on show when they fail, and are asked for again after an edit', async () => {
    const { schema, load } = server();
    load.mockRejectedValueOnce(new Error('503'));
    const editor = open('assignee:42', schema);
    await until(() => expect(load).toHaveBeenCalledOnce());
    expect(editor.shown()).toBe('assignee:42');
    editor.type(' ');
    await until(() => expect(editor.shown()).toBe('assignee:Ann Lee '));
  });

  test('are aborted once nobody waits for them', async () => {
    const { schema, load } = server();
    load.mockReturnValue(new Promise(() => {}));
    const editor = open('assignee:42', schema);
    await until(() => expect(load).toHaveBeenCalledOnce());
    const { signal } = load.mock.calls[0]![0];
    expect(signal.aborted).toBe(false);
    editor.view.dispatch({ changes: { from: 0, to: editor.text().length } });
    await until(() => expect(signal.aborted).toBe(true));
  });

  test('stay apart for two keys of one field', async () => {
    const shared = field.keyword({ ids: true, values: ({ key }) => [{ value: 1, label: `The ${key}` }] });
    const editor = open('a:1 b:1', defineSchema({ fields: { a: shared, b: shared } }) as never);
    await until(() => expect(editor.shown()).toBe('a:The a b:The b'));
  });
});

test.each([listed, server().schema])(
  'a sentence with a name is read as its id, and shown by the name',
  async (schema) => {
    expect((await interpret('assignee ann lee', { schema }))[0]?.text).toBe('assignee:42');
    const editor = open('', schema, true, { plainWords: { debounce: 0 } });
    editor.type('assignee is bob ray');
    await until(() => expect(editor.labels()).toContain('Search as Assignee: Bob Ray'));
  },
);

describe.each(['number', 'keyword'] as const)('a name typed for a %s id', (kind) => {
  const NAMES = [
    'Bob Lee',
    'Bob Ray',
    'Alder',
    'Alder Books',
    'Ash & Sons, Inc.',
    'Twin',
    'Twin',
    'Zoë Ünal',
    '3M Corp',
  ];
  const LOADED = NAMES.map((label, index) => ({ value: 10 + index, label }));

  function bar(text: string, { syntax = 'search', delay = 20 } = {}) {
    const values = vi.fn(async ({ ids, text: typed }: ValueRequest) => {
      await new Promise((resolve) => setTimeout(resolve, delay));
      return LOADED.filter(
        ({ value, label }) => ids?.includes(`${value}`) ?? label.toLowerCase().includes(typed.toLowerCase()),
      );
    });
    const who =
      kind === 'number' ? field.number({ ids: true, values }) : field.keyword({ ids: true, values });
    const schema = defineSchema({ fields: { title: field.text(), who } });
    const submitted: string[] = [];
    const onSubmit = (query: { text: string }) => void submitted.push(query.text);
    const editor = openEditor(text, { schema, chips: true, syntax: syntax as 'search', onSubmit });
    editors.push(editor);
    const marked = () =>
      [...editor.view.dom.querySelectorAll('.qb-warning')].map((one) => one.textContent).join('');
    return { ...editor, values, submitted, underlined: marked };
  }

  const CASES = [
    ['who:Bob Lee', 'who:10'],
    ['who:bob  lee slow', 'who:10 slow'],
    ['who:"Alder Books"', 'who:13'],
    ['who:Alder Books', 'who:13'],
    ['who:Alder slow', 'who:12 slow'],
    ['-who:Bob Ray title:a', '-who:11 title:a'],
    ['who:Bob Lee,Bob Ray', 'who:10,11'],
    ['who:(Bob Lee OR Alder)', 'who:(10 OR 12)'],
    ['(who:Bob Lee OR who:Alder Books)', '(who:10 OR who:13)'],
    ['who:Ash & Sons, Inc. a', 'who:14 a'],
    ['who:Zoë Ünal', 'who:17'],
    ['who:"3M Corp"', 'who:18'],
  ];

  test.each(CASES)('%s, typed and submitted at once, is submitted once as %s', async (text, resolved) => {
    const editor = bar('');
    editor.type(text);
    editor.press('Enter');
    await until(() => expect(editor.submitted).toEqual([resolved]));
    expect(editor.text()).toBe(resolved);
  });

  test.each(CASES)('%s, as a first text, becomes %s', async (text, resolved) => {
    const editor = bar(text);
    await until(() => expect(editor.text()).toBe(resolved));
    expect(editor.submitted).toEqual([]);
  });

  test('is resolved in KQL, where the words are one value', async () => {
    const editor = bar('who:Bob Lee and title:a', { syntax: 'kql' });
    await until(() => expect(editor.text()).toBe('who:10 and title:a'));
  });

  test('waits while it may go on, is resolved once it has ended, and comes back by undo', async () => {
    const editor = bar('');
    editor.type('who:Alder ');
    await until(() => expect(editor.values).toHaveResolved());
    expect([editor.text(), editor.underlined()]).toEqual(['who:Alder ', '']);
    editor.type('Books sl');
    await until(() => expect(editor.marked()).toBe('who:13 sl‸'));
    editor.undo();
    await new Promise((resolve) => setTimeout(resolve, 50));
    await until(() =>
      expect([editor.text(), editor.underlined()]).toEqual(['who:Alder Books sl', 'Alder Books']),
    );
  });

  test.each([
    ['who:Twin a', 'Twin', ['Change to Twin (15)', 'Change to Twin (16)'], 'who:15 a'],
    ['who:Bob a', 'Bob', ['Change to Bob Lee', 'Change to Bob Ray'], 'who:10 a'],
    ['who:Bob Le a', 'Bob Le', ['Change to Bob Lee'], 'who:10 a'],
  ])('%s is underlined, with a fix for each that it may be', async (text, name, fixes, mended) => {
    const editor = bar(text);
    await until(() => expect(editor.underlined()).toBe(name));
    editor.press('Enter');
    await until(() => expect(editor.labels()).toEqual(fixes));
    editor.pick(fixes[0]!);
    expect(editor.text()).toBe(mended);
  });

  test('is not submitted later if the user types on', async () => {
    const editor = bar('');
    editor.type('who:Bob Lee');
    editor.press('Enter');
    editor.type(' a');
    await until(() => expect(editor.text()).toBe('who:10 a'));
    expect(editor.submitted).toEqual([]);
  });

  test('is submitted as it is when the loader fails, and can be tried again', async () => {
    const editor = bar('');
    const working = editor.values.getMockImplementation()!;
    editor.values.mockRejectedValue(new Error('503'));
    editor.type('who:Bob Lee');
    editor.press('Enter');
    await until(() => expect([editor.submitted, editor.labels()]).toEqual([['who:Bob Lee'], ['Try again']]));
    editor.values.mockImplementation(working);
    editor.pick('Try again');
    await until(() => expect(editor.text()).toBe('who:10'));
  });

  test('does not hold up the submit of an id', () => {
    const editor = bar('');
    editor.type('who:999');
    editor.press('Enter');
    expect(editor.submitted).toEqual(['who:999']);
  });
});

test('a keyword id that is also another’s name stays as it is', async () => {
  const people = [
    { value: 'bob', label: 'Robert Ray' },
    { value: 'rlee', label: 'Bob' },
  ];
  const values = async ({ ids, text }: ValueRequest) =>
    people.filter(({ value, label }) => ids?.includes(value) ?? label.toLowerCase().includes(text));
  const editor = open('assignee:bob', schemaWith(field.keyword({ ids: true, values })));
  await until(() => expect(editor.shown()).toBe('assignee:Robert Ray'));
  expect(editor.text()).toBe('assignee:bob');
});

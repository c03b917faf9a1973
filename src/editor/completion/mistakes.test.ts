// @vitest-environment jsdom
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openEditor, type Editor } from '../../../test/editor.js';
import type { SearchBarOptions, SearchCompletionOptions } from '../../codemirror.js';
import { defineSchema, field, valuesFrom, type ValueRequest } from '../../core.js';
import { afterComposition } from '../typing/composition.js';

const ROWS = [
  { director: 'Lee', genre: 'Drama', studio: 'Sony', rating: 8, tags: { region: 'eu' } },
  { director: 'Lee', genre: 'Comedy', studio: 'Sony Classics', rating: 6, tags: {} },
  { director: 'Ray', genre: 'Documentary', studio: 'Fox', rating: 7, tags: {} },
];
const counted = valuesFrom(ROWS);
const people = vi.fn(async ({ text }: ValueRequest) => ['ann@a.com'].filter((one) => one.includes(text)));
const schema = defineSchema({
  fields: {
    director: field.text(),
    studio: field.text({ values: counted }),
    genre: field.enum(['Comedy', 'Documentary', 'Drama'], { values: counted }),
    label: field.enum(['work', 'home', 'to do']),
    size: field.number({ values: [1, 4, 43] }),
    rating: field.number(),
    seen: field.boolean(),
    from: field.keyword({ values: people }),
    tags: field.record(field.keyword(), { names: counted }),
    attrs: field.record(field.keyword(), {
      names: async ({ text }) => ['colour'].filter((one) => one.includes(text)),
    }),
  },
});

let editor: Editor;
afterEach(() => editor.view.destroy());
const until = (check: () => void) => vi.waitFor(check, 10_000);

function typed(text: string, options: SearchBarOptions = {}, completion: SearchCompletionOptions = {}) {
  (editor = openEditor('', { schema, ...options }, completion)).type(text);
}
const press = (...keys: string[]) => keys.forEach((key) => editor.press(key));
const values = () => editor.rows().flatMap((row) => (row.dataset.kind === 'value' ? row.ariaLabel : []));
const active = () => editor.rows().find((row) => row.hasAttribute('data-active'))?.ariaLabel;

test.each(['directer:lee rating:>8', 'directer:lee rating:>8 ', 'directer:lee label:', 'directer:lee lab'])(
  'a fix comes first after %j',
  (text) => {
    typed(text);
    press('ArrowDown', 'Enter');
    expect(editor.text()).toBe(text.replace('directer', 'director'));
  },
);

test.each([
  ['label:', 'search', 'ho', 'label:work,ho‸', 'label:work,home'],
  ['label:', 'kql', 'ho', 'label:(work or ho‸)', 'label:(work or home)'],
  ['size:', 'search', '1', 'size:1,1‸', undefined],
] as const)(
  'typing after a tick in %s (%s) looks for the next value',
  (text, syntax, keys, marked, ticked) => {
    typed(text, { syntax });
    press('ArrowDown', ' ');
    editor.type(keys);
    expect(editor.marked()).toBe(marked);
    press('ArrowDown', ' ');
    if (ticked) expect(editor.text()).toBe(ticked);
  },
);

describe('a word that is composed after a tick', () => {
  function compose(options: SearchBarOptions = {}) {
    typed('label:', options);
    press('ArrowDown', ' ');
    const { view } = editor;
    for (const letter of 'ho')
      view.dispatch(view.state.replaceSelection(letter), { userEvent: 'input.type.compose' });
  }

  test('is looked for at once, and parted from the ticked value when it is finished', () => {
    compose();
    expect([editor.marked(), editor.labels()]).toEqual(['label:workho‸', expect.arrayContaining(['home'])]);
    expect(values()).toEqual(['home']);
    for (const handle of editor.view.state.facet(afterComposition)) handle(editor.view);
    expect([editor.marked(), values()]).toEqual(['label:work,ho‸', ['home']]);
  });

  test.each([
    ['search', 'label:work,home'],
    ['kql', 'label:(work or home)'],
  ] as const)('gives way to a pick or a tick, and the ticked value stays (%s)', (syntax, text) => {
    compose({ syntax });
    editor.pick('home');
    expect(editor.text().trim()).toBe(text);
    editor.view.destroy();
    compose({ syntax });
    editor.view.dom.querySelector<HTMLElement>('.qb-tick-target')!.click();
    expect(editor.text()).toBe(text);
  });

  test('is parted before Enter submits it', () => {
    const onSubmit = vi.fn();
    compose({ onSubmit });
    press('Enter');
    expect(onSubmit.mock.calls).toMatchObject([[{ text: 'label:work,ho' }]]);
  });

  test('is parted when the key that ends it comes at once', () => {
    compose();
    editor.type(' ');
    expect(editor.marked()).toBe('label:work,ho ‸');
  });
});

test.each([
  ['label:home‸', 'home'],
  ['label:work,"to‸ do"', 'to do'],
  ['seen:false‸', 'false'],
])('↓ at %s starts at the current value', (marked, label) => {
  editor = openEditor(marked, { schema });
  press('ArrowDown');
  expect(active()).toBe(label);
});

test.each([
  ['label:work,‸', 'label:work'],
  ['label:work,ho‸me a', 'label:work a'],
  ['label:ho‸me,work a', 'label:work a'],
  ['label:(work OR ho‸me)', 'label:(work)'],
])('a pick of a ticked value at %s does not repeat it', (marked, text) => {
  editor = openEditor(marked, { schema });
  press('ArrowDown');
  editor.pick('work');
  expect(editor.text().trim()).toBe(text);
});

test('a value that would find nothing is offered only when no other fits', () => {
  typed('director:lee genre:d');
  expect(values()).toEqual(['Drama']);
  editor.type('oc');
  expect(values()).toEqual(['Documentary']);
  editor.view.destroy();
  editor = openEditor('director:lee genre:Drama', { schema });
  press('ArrowDown');
  expect(values().sort()).toEqual(['Comedy', 'Drama']);
});

test('where the rest finds nothing, the values are still listed', () => {
  typed('director:nobody genre:');
  expect(values().sort()).toEqual(['Comedy', 'Documentary', 'Drama']);
  expect(editor.rows()[0]?.querySelector('.qb-option-count')?.textContent).toBe('0');
});

test.each(['studio:', 'son'])('a pick after %s means that value, and not a longer one', (text) => {
  typed(text);
  editor.pick(text === 'son' ? 'studio:Sony' : 'Sony');
  expect(editor.text()).toBe('studio:=Sony ');
});

test.each(['rating:>', 'director:!=', 'from:'])('%s is no error until the user has moved on', (text) => {
  typed(text);
  expect(editor.view.dom.querySelector('.qb-diagnostic')).toBeNull();
  press('Enter');
  expect(editor.view.dom.querySelector('.qb-diagnostic')?.textContent).toContain('Expected a value');
});

test('a loader is not asked for a lone @', async () => {
  people.mockClear();
  typed('from:@', { variables: { me: 'ann@a.com' } });
  await until(() => expect(values()).toEqual(['@me', 'ann@a.com']));
  expect(people.mock.calls.map(([{ text }]) => text)).toEqual(['']);
});

test.each([
  ['tags.Region:eu a', 'tags.region:eu a'],
  ['-tags.regoin:eu', '-tags.region:eu'],
  ['attrs.color:red', 'attrs.colour:red'],
])('the loaded names of a record give %s a fix', async (text, mended) => {
  editor = openEditor(text, { schema });
  await until(() => expect(editor.view.dom.querySelector('.qb-warning')).not.toBeNull());
  press('Enter', 'ArrowDown', 'Enter');
  expect(editor.text()).toBe(mended);
});

describe('a saved search', () => {
  function withStorage(stored: object, isFull = false) {
    let json = JSON.stringify({ version: 1, recent: [], saved: [], ...stored });
    const setItem = (_: string, next: string) => {
      if (isFull) throw new Error('QuotaExceededError');
      json = next;
    };
    typed('', {}, { history: { key: 'ann', storage: { getItem: () => json, setItem } } });
    editor.view.focus();
    return () => JSON.parse(json);
  }
  const notice = () => editor.view.dom.querySelector('.qb-notice');

  test('is confirmed in sight, and can be undone', async () => {
    const stored = withStorage({});
    editor.type('label:work ');
    expect(editor.view.dom.querySelector('.qb-pinned')?.textContent).toContain('Save this search');
    editor.pick('Save this search');
    await until(() => expect(notice()?.textContent).toBe('Search savedUndo'));
    expect(stored().saved).toEqual([{ text: 'label:work' }]);
    notice()!.querySelector('button')!.click();
    await until(() => expect([stored().saved, notice()]).toEqual([[], null]));
  });

  test('says so when the storage refuses it', async () => {
    withStorage({}, true);
    editor.type('label:work ');
    editor.pick('Save this search');
    await until(() => expect(notice()?.textContent).toContain('this visit only'));
  });

  test('comes back with its name and in its place after a Delete', async () => {
    const saved = [{ text: 'a' }, { text: 'b', name: 'Bugs' }, { text: 'c' }];
    const stored = withStorage({ saved });
    await until(() => expect(editor.labels()).toContain('Bugs'));
    press('ArrowDown', 'ArrowDown', 'Delete');
    await until(() =>
      expect(editor.view.dom.querySelector('.qb-pinned')?.textContent).toBe('UndoRemoved Bugs from the list'),
    );
    expect(editor.labels().slice(0, 2)).toEqual(['a', 'c']);
    press('ArrowUp', 'Enter');
    await until(() => expect(stored().saved).toEqual(saved));
  });

  test('is not remembered with an error', async () => {
    const stored = withStorage({});
    editor.type('rating:abc');
    press('Enter');
    editor.select(0, editor.text().length);
    editor.type('rating:8');
    press('Enter');
    await until(() => expect(stored().recent).toEqual(['rating:8']));
  });
});

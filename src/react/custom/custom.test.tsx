// @vitest-environment jsdom
import { EditorView } from '@codemirror/view';
import { act, cleanup, configure, fireEvent, render, screen, waitFor } from '@testing-library/react';
import { StrictMode, useState } from 'react';
import { createPortal } from 'react-dom';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import {
  defineSchema,
  field,
  FilterChips,
  SearchBar,
  type ChipContent,
  type ValueEditorProps,
} from '../../index.js';
import { queryTextOf, typeQuery } from '../../testing.js';

const schema = defineSchema({
  fields: {
    label: field.enum(['work', { value: 'home', label: 'At home' }]),
    size: field.number({ max: 100 }),
    owner: field.keyword({ values: async () => [] }),
    body: field.text({ searched: true }),
    part: field.nested({ size: field.number() }),
  },
});
const bar = () => screen.getByRole('combobox');
const all = (selector: string) => [...document.querySelectorAll(selector)];
const texts = (selector: string) => all(selector).map(({ textContent }) => textContent);
const press = (key: string) => act(() => void fireEvent.keyDown(document.activeElement!, { key }));
const click = async (name: string | RegExp) => fireEvent.click(await screen.findByRole('button', { name }));

// The chunks that load on demand are compiled here, and not while a test waits.
beforeAll(
  () =>
    Promise.all([
      import('../../editor/completion/index.js'),
      import('../bar/chip-portals.js'),
      import('../bar/value-editor-slot.js'),
      import('../filter-chips/menus.js'),
    ]),
  120_000,
);
configure({ asyncUtilTimeout: 20_000 });
afterEach(cleanup);

/** An editor that a test drives through what it was last given. */
function spyEditor() {
  const editor = { props: undefined as unknown as ValueEditorProps };
  const draw = (props: ValueEditorProps) => ((editor.props = props), (<button type="button">Own</button>));
  const set = (value: Parameters<ValueEditorProps['set']>[0]) => act(() => void editor.props.set(value));
  return { editor, set, valueEditors: { size: draw, owner: draw } };
}

describe('the bar', () => {
  test('has slots, of which the first replaces the magnifying glass', () => {
    const parts = () => all('.qb-box > *').map((part) => part.classList[0]);
    const { rerender } = render(<SearchBar />);
    expect(parts()).toEqual(['qb-icon', 'qb-text']);
    rerender(<SearchBar before={<i />} after={0} />);
    expect(parts()).toEqual(['qb-before', 'qb-text', 'qb-after']);
    rerender(<SearchBar before={null} after={false} />);
    expect(parts()).toEqual(['qb-text']);
  });

  test('leaves a press to a slot’s controls and menus, and takes any other', () => {
    const menu = createPortal(<p>menu</p>, document.body);
    render(<SearchBar before={<i>icon</i>} after={[<input key="scope" title="Scope" />, menu]} />);
    const isTaken = (element: Element) => !fireEvent.mouseDown(element);
    expect([screen.getByTitle('Scope'), screen.getByText('menu')].map(isTaken)).toEqual([false, false]);
    expect(isTaken(screen.getByText('icon'))).toBe(true);
    expect(document.activeElement).toBe(bar());
  });

  test('closes its list when a slot takes the focus', async () => {
    render(<SearchBar schema={schema} after={<button type="button">Help</button>} />);
    await typeQuery(bar(), 'la');
    await screen.findByRole('listbox');
    await act(async () => screen.getByText('Help').focus());
    expect(screen.queryByRole('listbox')).toBeNull();
  });

  test('draws the app’s rows, after renderValue, and the usual ones for undefined', async () => {
    render(
      <SearchBar
        schema={schema}
        renderValue={({ value }) => (value === 'work' ? 'by value' : undefined)}
        renderOption={({ kind, key, label, option }) =>
          key === 'label' ? `${kind} ${label} ${option?.value}` : undefined
        }
      />,
      { wrapper: StrictMode },
    );
    await typeQuery(bar(), 'l');
    await waitFor(() => expect(texts('[role=option]')).toEqual(['key label undefined']));
    await typeQuery(bar(), 'abel:');
    expect(texts('[data-kind=value]')).toEqual(['by value', 'value At home home']);
    fireEvent.click(screen.getByText('value At home home'));
    await typeQuery(bar(), 'si');
    expect(queryTextOf(bar())).toBe('label:home si');
    expect(texts('[role=option] mark')[0]).toBe('si');
  });

  test('draws the app’s empty list once a loader has answered, and none for undefined', async () => {
    render(<SearchBar schema={schema} renderEmpty={({ key, text }) => key && `No ${key} ${text}`} />);
    await typeQuery(bar(), 'zzz');
    expect(texts('.qb-popup:not([hidden])')).toEqual([]);
    await typeQuery(bar(), ' owner:x');
    expect(all('.qb-empty')).toEqual([]);
    await screen.findByText('No owner x');
    expect(all('[data-status=empty]')).toEqual([]);
  });

  test('draws the app’s chips, but not one that is faulty or being typed', async () => {
    const props = { schema, chips: true, classNames: { chip: 'mine' } };
    const draw = (mark: string) => (chip: ChipContent) =>
      chip.key === 'label'
        ? `${chip.negated ? '¬' : ''}${chip.values.map(({ label }) => label)}${mark}`
        : undefined;
    const text = '-label:home,work size:5 label:x (label:work OR label:work) ';
    const { rerender } = render(<SearchBar {...props} defaultValue={text} renderChip={draw('!')} />, {
      wrapper: StrictMode,
    });
    const first = ['¬At home,work!', 'size:5', 'label:x', 'work!', 'work!'];
    await waitFor(() => expect(texts('.qb-chip.mine')).toEqual(first));
    await typeQuery(bar(), 'label:work');
    expect(texts('.qb-chip')).toEqual([...first, 'label:work']);
    await typeQuery(bar(), ' ');
    expect(queryTextOf(bar())).toBe(`${text}label:work `);

    rerender(<SearchBar {...props} renderChip={draw('?')} classNames={{ chip: 'next' }} />);
    expect(texts('.qb-chip.next').at(-1)).toBe('work?');
    rerender(<SearchBar {...props} renderChip={({ key }) => (key === 'size' ? 'five' : undefined)} />);
    expect(texts('.qb-chip-content')).toEqual(['five']);
    rerender(<SearchBar {...props} />);
    expect(all('.qb-chip-content')).toEqual([]);
  });

  test('adds a class to each part', async () => {
    const parts = ['box', 'before', 'after', 'clear', 'description', 'popup', 'list', 'heading', 'option'];
    const classNames = Object.fromEntries([...parts, 'placeholder'].map((part) => [part, `my-${part} mine`]));
    render(<SearchBar {...{ schema, classNames }} before="a" after="b" showDescription />);
    expect(all('.qb-placeholder.my-placeholder.mine')).toHaveLength(1);
    await typeQuery(bar(), 'l');
    await screen.findByRole('listbox');
    expect(parts.filter((part) => !all(`.qb-${part}.my-${part}.mine`)[0])).toEqual([]);
  });
});

describe('a value editor in the bar', () => {
  async function open(text: string, props = {}) {
    const spy = spyEditor();
    const [before = '', after = ''] = text.split('‸');
    render(<SearchBar schema={schema} valueEditors={spy.valueEditors} {...props} />, { wrapper: StrictMode });
    await waitFor(() => expect(bar().hasAttribute('aria-haspopup')).toBe(true));
    await typeQuery(bar(), before + after);
    if (after) {
      act(() => EditorView.findFromDOM(bar())!.dispatch({ selection: { anchor: before.length } }));
      press('ArrowDown');
    }
    await screen.findByText('Own');
    return spy;
  }

  test('stands in for the list, follows typing, and takes the focus on ↓', async () => {
    const { editor } = await open('size:>5');
    expect(screen.queryByRole('listbox')).toBeNull();
    expect(bar().getAttribute('aria-controls')).toBe(screen.getByRole('dialog', { name: 'size' }).id);
    await typeQuery(bar(), '0');
    expect(editor.props).toMatchObject({ values: [], range: { gt: 50 } });
    press('ArrowDown');
    expect(document.activeElement).toBe(screen.getByText('Own'));
    press('Escape');
    expect([document.activeElement, screen.queryByRole('dialog')]).toEqual([bar(), null]);
  });

  test.each([
    ['a size:‸', { min: 1, max: 5 }, 'a size:1..5'],
    ['size:‸ report', { value: 7 }, 'size:7 report'],
    ['a OR -size:3‸,4 z', { op: '>', value: 2 }, 'a OR -size:>2 z'],
    ['size:!=3‸', { value: 4 }, '-size:4'],
    ['size:[1‸ TO 5] z', { value: [1, 2] }, 'size:1,2 z'],
    ['owner:(a OR b‸) c', { value: 'Ann "x" Lee' }, 'owner:"Ann \\"x\\" Lee" c'],
    ['-size:3‸ z', undefined, '-size: z'],
    ['owner:a‸', { value: [] }, 'owner:'],
  ] as const)('in %s, sets %j and stays open', async (text, value, expected) => {
    const { set } = await open(text);
    set(value);
    expect(queryTextOf(bar())).toBe(expected);
    expect(screen.getByRole('dialog').textContent).toBe('Own');
  });

  test('keeps the next word out of a KQL value', async () => {
    const { set } = await open('owner:"a"‸ report', { syntax: 'kql' });
    set({ value: 'b' });
    set({ value: 'c' });
    expect(queryTextOf(bar())).toBe('(owner:c) report');
  });

  test('shows an exclusion’s values', async () => {
    expect((await open('-owner:a,b')).editor.props.values).toEqual(['a', 'b']);
  });

  test('sets and closes in one handler, ready for the next term', async () => {
    const { editor } = await open('size:');
    act(() => (editor.props.set({ value: 9 }), editor.props.close()));
    await typeQuery(bar(), 'x');
    expect(queryTextOf(bar())).toBe('size:9 x');
  });

  test('shows why a value is refused, and leaves the text', async () => {
    const { set } = await open('size:5');
    set({ value: 500 });
    expect(screen.getByRole('alert').textContent).toContain('100');
    expect(queryTextOf(bar())).toBe('size:5');
  });

  test.each(['part:{size:', 'constructor:'])('is not used for %s', async (text) => {
    render(
      <SearchBar schema={text[0] === 'p' ? schema : undefined} valueEditors={spyEditor().valueEditors} />,
    );
    await typeQuery(bar(), text);
    await waitFor(() => expect(bar().getAttribute('aria-haspopup')).toBe('listbox'));
  });
});

describe('the filter row', () => {
  function Row({ start = '', ...props }: { start?: string } & Partial<Parameters<typeof FilterChips>[0]>) {
    const [value, setValue] = useState(start);
    return (
      <>
        <FilterChips {...{ schema, value }} onChange={({ text }) => setValue(text)} {...props} />
        <output>{value}</output>
      </>
    );
  }

  test('draws the app’s chips and rows, with a class on each part', async () => {
    const renderChip = vi.fn(({ values }) => values[0] && <b>{values[0].label}!</b>);
    const classNames = { chip: 'a', button: 'b', clear: 'c', popup: 'd', list: 'e', option: 'f' };
    render(
      <Row
        {...{ renderChip, classNames }}
        chips={['label']}
        start="-label:home"
        renderOption={({ option }) => (option?.value === 'work' ? <i>Mine</i> : undefined)}
      />,
      { wrapper: StrictMode },
    );
    expect(renderChip.mock.lastCall).toMatchObject([
      { key: 'label', negated: true, values: [{ value: 'home', label: 'At home' }] },
    ]);
    expect(texts('.qb-filter-chip-button')).toEqual(['At home!']);
    await click(/^Label: not At home/i);
    fireEvent.click(await screen.findByText('Mine'));
    expect(texts('output')).toEqual(['-label:home,work']);
    expect(texts('[role=option]')).toEqual(['Mine', 'At home']);
    expect(Object.values(classNames).filter((name) => !all(`.${name}`)[0])).toEqual([]);
  });

  test('draws the app’s empty list', async () => {
    render(<Row chips={['owner']} renderEmpty={({ key }) => `No ${key}`} />);
    await click('Owner');
    expect((await screen.findByText('No owner')).closest('[role=status]')).not.toBeNull();
  });

  test('opens the app’s editor from a chip, and changes only what it shows', async () => {
    const { editor, set, valueEditors } = spyEditor();
    render(<Row {...{ valueEditors }} chips={['size']} start="size:>1 a size:<9 -size:5" />);
    await click(/^Size/);
    await waitFor(() => expect(document.activeElement).toBe(screen.getByText('Own')));
    expect(editor.props.range).toEqual({ gt: 1, lt: 9 });
    set({ value: [2, 3] });
    set({ value: 4 });
    expect(texts('output')).toEqual(['size:4 a -size:5']);
    set(undefined);
    expect(texts('output')).toEqual(['a -size:5']);
  });

  test('opens the app’s editor from "Add filter"', async () => {
    const { set, valueEditors } = spyEditor();
    render(<Row {...{ valueEditors }} chips={[]} addFilter />);
    await click('Add filter');
    fireEvent.click(await screen.findByRole('option', { name: 'Size' }));
    await screen.findByText('Own');
    set({ min: 3 });
    expect(texts('output')).toEqual(['size:>=3']);
  });
});

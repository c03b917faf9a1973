// @vitest-environment jsdom
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { openEditor, type Editor } from '../../../test/editor.js';
import { defineSchema, field, type Syntax } from '../../core.js';
import { analysisOf } from '../analysis.js';
import { startNewTerm } from '../typing/new-term.js';

const schema = defineSchema({
  fields: {
    from: field.text({ searched: true, values: ['ann', 'Ann Lee', 'a"b', 'OR'] }),
    label: field.enum(['work', 'home', 'to do'], { many: true }),
    size: field.number({ values: [1, 20] }),
  },
  shortcuts: { is: { values: { big: 'size:>9', small: 'size:<2' } } },
});

const FILTERS = ['from:bob', 'from:"Bob Ray"', 'label:work', 'size:>3', 'is:big', 'label:"to do"'];
const TERMS: Record<Syntax, string[]> = {
  search: [
    ...FILTERS,
    'plan',
    '"a phrase"',
    '-label:home',
    'label:work,home',
    '(x OR size:2)',
    'size:[1 TO 5}',
  ],
  expression: [...FILTERS, 'plan', '"a phrase"', '!label:home', '(x or size:2)', 'label:(work or home)'],
  // A plain word would be part of the value before it.
  kql: [...FILTERS, '(size:1 or size:2)', 'label:(work or home)'],
};

const clausesOf = ({ view }: Editor) => analysisOf(view.state).outline.clauses;
const meaningsOf = (editor: Editor) =>
  clausesOf(editor).map(({ node }) =>
    JSON.stringify(node, (key, value) => (/^(from|to)$/.test(key) ? undefined : value)),
  );

function choose<Item>(items: readonly Item[], choice: number): Item {
  expect(items.length).toBeGreaterThan(0);
  return items[choice % items.length]!;
}

const valueRows = (editor: Editor) => editor.rows().filter((row) => row.dataset.kind === 'value');

/** Puts the caret before a term, or after the last as a click past it does. */
function goTo(editor: Editor, index: number) {
  editor.select(clausesOf(editor)[index]?.from ?? editor.text().length);
  if (!clausesOf(editor)[index]) {
    startNewTerm(editor.view);
    if (/\S$/.test(editor.text())) editor.type(' ');
  }
  // Otherwise the first letters would be read as more of the value before them.
  if (
    index > 0 &&
    analysisOf(editor.view.state).settings.syntax === 'kql' &&
    !/and $/.test(editor.marked().split('‸')[0]!)
  )
    editor.type('and ');
}

interface Step {
  index: number;
  choices: number[];
  terms: string[];
}

/** Each does something at one term, and says how many terms it took away and put there. */
const ACTIONS: Record<string, (editor: Editor, step: Step) => [removed: number, added: number]> = {
  type(editor, { index, choices, terms }) {
    goTo(editor, index);
    const [before, after] = editor.marked().split('‸');
    const term = choose(terms, choices[0]!);
    editor.type(`${term} `);
    expect(editor.text()).toBe(`${before}${term} ${after}`);
    return [0, 1];
  },
  pickKeyAndValue(editor, { index, choices }) {
    goTo(editor, index);
    const key = choose(['from', 'label', 'size', 'is'], choices[0]!);
    editor.type(key.slice(0, choices[1]! % 3));
    if (editor.rows().length === 0) editor.press('ArrowDown');
    editor.pick(key);
    choose(valueRows(editor), choices[2]!).click();
    return [0, 1];
  },
  typeKeyAndPick(editor, { index, choices }) {
    goTo(editor, index);
    editor.type(choose(['label:wo', 'from:an', 'from:"Ann L', 'label:', 'hom'], choices[0]!));
    choose(valueRows(editor), choices[1]!).click();
    return [0, 1];
  },
  tickSeveral(editor, { index }) {
    goTo(editor, index);
    editor.type('label:');
    for (const key of ['ArrowDown', ' ', 'ArrowDown', ' ', 'Enter']) editor.press(key);
    return [0, 1];
  },
  changeValue(editor, { index, choices }) {
    const { filter } = clausesOf(editor)[index] ?? {};
    if (filter?.shape !== 'list') return [0, 0];
    const { from, to } = choose(filter.values, choices[0]!);
    editor.select(from + (choices[1]! % (to - from + 1)));
    editor.press('ArrowDown');
    choose(valueRows(editor), choices[2]!).click();
    return [1, 1];
  },
  useChipMenu(editor, { index, choices }) {
    const clause = clausesOf(editor)[index];
    if (clause?.kind !== 'filter') return [0, 0];
    editor.select(clause.from + 1 + (choices[0]! % (clause.to - clause.from)));
    editor.press('ArrowDown', { altKey: true });
    const item = choose(editor.rows(), choices[1]!);
    item.click();
    editor.press('ArrowUp', { altKey: true });
    return [1, item.dataset.kind === 'remove' ? 0 : 1];
  },
  wander(editor, { choices }) {
    editor.select(choices[0]! % (editor.text().length + 1));
    for (const key of ['ArrowDown', 'PageDown', 'ArrowUp', 'Escape']) editor.press(key);
    return [0, 0];
  },
};

const steps = fc.array(
  fc.record({
    action: fc.constantFrom(...Object.keys(ACTIONS)),
    place: fc.nat(9),
    choices: fc.array(fc.nat(59), { minLength: 3, maxLength: 3 }),
  }),
  { minLength: 1, maxLength: 5 },
);

test.each(['search', 'expression', 'kql'] as const)(
  'in %s, typing, picks and chip actions leave every other clause alone, and undo restores the text',
  (syntax) => {
    const terms = TERMS[syntax];
    const starts = fc.array(fc.constantFrom(...terms), { maxLength: 4 }).map((chosen) => chosen.join(' '));
    fc.assert(
      fc.property(starts, steps, (start, plan) => {
        const editor = openEditor(start, { schema, syntax, chips: true });
        try {
          const texts = [start];
          for (const { action, place, choices } of plan) {
            const before = meaningsOf(editor);
            const index = place % (before.length + 1);
            const [removed, added] = ACTIONS[action]!(editor, { index, choices, terms });
            const others = meaningsOf(editor).toSpliced(index, added);
            expect(others, editor.text()).toEqual(before.toSpliced(index, removed));
            expect(analysisOf(editor.view.state).query.diagnostics, editor.text()).toEqual([]);
            texts.push(editor.text());
          }
          const undone = [editor.text()];
          while (editor.undo()) undone.push(editor.text());
          expect(undone.at(-1)).toBe(start);
          expect(undone.map((text) => text.trim())).toEqual(
            expect.arrayContaining(texts.map((text) => text.trim())),
          );
        } finally {
          editor.view.destroy();
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 60) },
    );
  },
);

test('a query with an error is not counted, and one without is', async () => {
  const countResults = vi.fn<(query: { text: string }) => number>(() => 1);
  const editor = openEditor('label:work size:abc ', { schema }, { countResults });
  await new Promise((resolve) => setTimeout(resolve, 50));
  editor.view.dispatch({ changes: { from: 'label:work'.length, to: editor.text().length } });
  await vi.waitFor(() => expect(countResults.mock.calls.map(([{ text }]) => text)).toEqual(['label:work']));
  editor.view.destroy();
});

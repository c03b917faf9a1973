// @vitest-environment jsdom
import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { openEditor, type Editor } from '../../../test/editor.js';
import type { SearchBarOptions } from '../../codemirror.js';
import { defineSchema, field } from '../../core.js';

const schema = defineSchema({
  fields: {
    from: field.text({ searched: true, regex: true }),
    id: field.keyword({ sigil: '#' }),
    label: field.enum(['work', 'home', 'to do']),
    size: field.number(),
    file: field.nested({ name: field.text() }),
  },
});

const editors: Editor[] = [];
afterEach(() => editors.splice(0).forEach(({ view }) => view.destroy()));

function open(text: string, options: SearchBarOptions = {}) {
  editors.push(openEditor(text, { schema, chips: true, ...options }));
  return editors.at(-1)!;
}

function typed(start: string, keys: string, options?: SearchBarOptions) {
  const editor = open(start, options);
  for (const key of keys) {
    if (key === '⌫') editor.backspace();
    else editor.type(key);
  }
  return editor;
}

test.each([
  ['‸from:ann', 'plan', 'plan‸ from:ann'],
  ['a ‸-size:1', 'b c', 'a b c‸ -size:1'],
  ['‸(a OR b)', 'c', 'c‸ (a OR b)'],
  ['‸"a b"', 'c', 'c‸ "a b"'],
  ['(a ‸#7)', 'c', '(a c‸ #7)'],
  ['‸from:ann', '"a b', '"a b‸" from:ann'],
  ['‸from:ann', 'a⌫', '‸from:ann'],
  ['‸from:ann', '-', '-‸from:ann'],
  ['‸from:ann', '-plan', '-plan‸ from:ann'],
  ['‸from:ann', 'NOT ', 'NOT ‸from:ann'],
  ['‸from:ann', '(', '(‸from:ann'],
  ['a ‸OR b', 'size:1', 'a size:1‸ OR b'],
  ['-‸from:ann', 'size:1', '-size:1‸ from:ann'],
  ['‸plan', 'label:work', 'label:work‸ plan'],
  ['‸plan', 'from:', 'from:‸plan'],
  ['‸big plan', 'from:"a ', 'from:"a ‸big plan'],
  ['‸plan', 'from:"Ann Lee"', 'from:"Ann Lee"‸ plan'],
  ['‸plan', 're', 're‸plan'],
  ['‸rom:ann', 'f', 'f‸rom:ann'],
  ['label:(‸ork)', 'w', 'label:(w‸ork)'],
])('at a term’s leading edge, %s + %s gives %s', (start, keys, result) => {
  expect(typed(start, keys).marked()).toBe(result);
});

describe('quotes and brackets', () => {
  test.each([
    ['from:"', 'from:"‸"'],
    ['(a {b', '(a {b‸})'],
    ['size:[1', 'size:[1‸]'],
    ['("⌫', '(‸)'],
    ['(⌫', '‸'],
    ['"a”', '"a”‸'],
    ['from:/[(]/', 'from:/[(]/‸'],
    ["from:'a \"b'", "from:'a \"b'‸"],
    ['5"', '5"‸'],
    ['f(', 'f(‸'],
    ['from:"Ann Lee size:>8', 'from:"Ann Lee size:>8‸'],
    ['("a -size:1', '("a -size:1‸)'],
    ['"a size:" b', '"a size:" b‸'],
    ['"a size:1" b', '"a size:1" b‸'],
    ['"note to:me', '"note to:me‸"'],
    ['"size:1', '"size:1‸"'],
    ['"a (b', '"a (b‸"'],
    ['"a \\"', '"a \\"‸"'],
  ])('%s gives %s', (keys, result) => expect(typed('', keys).marked()).toBe(result));

  test('don’t close before a word, where they close something, or when turned off', () => {
    expect(typed('‸a b', '"').marked()).toBe('"‸a b');
    expect(typed('"a ‸', '"').marked()).toBe('"a "‸');
    expect(typed('', '("', { autoClose: false }).marked()).toBe('("‸');
  });

  test('only step over a closer that was put in for the typist', () => {
    expect(typed('(a‸)', ')').marked()).toBe('(a)‸)');
  });

  test('a closing quote is no neighbour, also where the opening one is part of a word', () => {
    expect(typed('', '-"my key":a', { syntax: 'kql' }).marked()).toBe('-"my key":a‸');
  });

  test('wrap a selection', () => {
    const editor = open('a b c');
    editor.select(0, 3);
    editor.type('("');
    expect(editor.text()).toBe('("a b") c');
    editor.select(0, 7);
    editor.type('"');
    expect(editor.text()).toBe('"(\\"a b\\")" c');
  });

  test('a whole query typed key by key gives exactly that text, also over a selection', () => {
    const atom = fc.constantFrom(
      ...[
        'a',
        '"a b"',
        '""',
        '"a \\" (b"',
        '"a "',
        '5"',
        'f(x)',
        '“a b”',
        "'a b'",
        "it's",
        'from:"a:(b"',
        'from:/(a|b) [c]/',
      ],
      ...[
        'size:[1 TO 5}',
        'size:{1 TO 5]',
        'label:work,"to do"',
        'label:[work, home]',
        '["from"]:a',
        'from ~= "a\\\\"',
      ],
      ...['-"a b"', '!"a b"', '+"a b"', 'a,"b c"', '-"from":a'],
    );
    const { query } = fc.letrec<{ query: string; term: string }>((tie) => ({
      query: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join(' ')),
      term: fc.oneof(
        { maxDepth: 3 },
        atom,
        fc
          .tuple(fc.constantFrom('()', '-()', '{}', 'from:()', 'file:{}'), tie('query'))
          .map(([pair, inner]) => pair.slice(0, -1) + inner + pair.slice(-1)),
      ),
    }));
    const syntaxes = fc.constantFrom('search', 'expression', 'kql');
    fc.assert(
      fc.property(query, fc.constantFrom('', 'old text'), syntaxes, (text, old, syntax) => {
        fc.pre(old === '' || !text.includes('""'));
        const editor = open(old, { syntax });
        editor.select(0, old.length);
        editor.type(text);
        expect(editor.marked()).toBe(`${text}‸`);
        editors.pop()!.view.destroy();
      }),
      { numRuns: Number(process.env.RUNS ?? 60) },
    );
  });
});

test('a pick for several quoted words leaves the word that they were typed in front of', () => {
  const editor = typed('‸plan', 'label:"to d');
  editor.pick('to do');
  expect(editor.text()).toBe('label:"to do" plan');
});

test.each(['label:"‸size:1 id:7', 'label:"wo‸size:1 id:7', 'label:" ‸size:1 id:7'])(
  'in %s, a pick leaves the filter that the open quote runs into',
  (start) => {
    const editor = open(start);
    editor.press('ArrowDown');
    editor.pick('work');
    expect(editor.text()).toBe('label:work size:1 id:7');
  },
);

test.each([
  ['‸size:1', 'label:wo', 'id:7', 'label:work id:7‸ size:1'],
  ['', '(label:wo', 'OR a', '(label:work OR a‸)'],
  ['‸size:1', 'label:wo', ',home', 'label:work,home‸ size:1'],
  ['a ‸OR b', 'label:wo', '', 'a label:work‸ OR b'],
])('in %s, after a pick for %s, typing %s gives %s', (start, before, after, result) => {
  const editor = typed(start, before);
  editor.pick('work');
  editor.type(after);
  expect(editor.marked()).toBe(result);
});

describe('a paste', () => {
  test.each([
    ['from:‸', 'Ann Lee', 'from:"Ann Lee"‸'],
    ['from:‸ a', ' Lee, Ann\n', 'from:"Lee, Ann"‸ a'],
    ['from:‸', 'Re: "plan" (draft)', 'from:"Re: \\"plan\\" (draft)"‸'],
    ['from:‸', 'ann\r\nBob Ray\r\n', 'from:ann,"Bob Ray"‸'],
    ['id:‸', 'a1, b2; c3', 'id:a1,b2,c3‸'],
    ['id:a1,‸', 'b2\tc3', 'id:a1,b2,c3‸'],
    ['label:‸', 'work, to do', 'label:work,"to do"‸'],
    ['size:‸', '1 2 3', 'size:1,2,3‸'],
    ['size:‸', '>5', 'size:>5‸'],
    ['from:‸', '"Ann Lee"', 'from:"Ann Lee"‸'],
    ['from:‸', '(ann OR bob)', 'from:(ann OR bob)‸'],
    ['from:"‸"', 'say "hi"', 'from:"say \\"hi\\"‸"'],
    ['size:‸', '1 label:work', 'size:1 label:work‸'],
    ['from:(‸)', 'Ann Lee\nBob', 'from:("Ann Lee" OR Bob‸)'],
    ['from:(a OR ‸) b', 'Ann Lee', 'from:(a OR "Ann Lee"‸) b'],
    ['from:ann‸', 'star wars', 'from:ann star wars‸'],
    ['label:work‸', 'plan', 'label:work plan‸'],
    ['‸plan', 'size:1', 'size:1‸ plan'],
    ['a ‸', 'Ann Lee', 'a Ann Lee‸'],
    ['from:a‸', 'nn', 'from:ann‸'],
    ['from:ann‸', 'size:1', 'from:ann size:1‸'],
    ['‸from:ann', 'size:1', 'size:1‸ from:ann'],
    ['from: ‸', 'Ann Lee', 'from: "Ann Lee"‸'],
    ['from = ‸ size:1', 'Ann Lee', 'from = "Ann Lee"‸ size:1'],
    ['from: ‸', 'size:1', 'from: size:1‸'],
    ['from:ann ‸', 'Bob Ray', 'from:ann Bob Ray‸'],
    ['from:‸', '“Ann Lee”', 'from:“Ann Lee”‸'],
    ['from:‸', "'Ann Lee'", "from:'Ann Lee'‸"],
    ['from:‸', "'Tis time", `from:"'Tis time"‸`],
    ['from:‸', '"Lee, Ann", "Ray, Bob"', 'from:"Lee, Ann","Ray, Bob"‸'],
    ['label:‸', "'work', 'to do'", "label:'work','to do'‸"],
    ['from:‸', 'ann\n"Ray, Bob"\n', 'from:ann,"Ray, Bob"‸'],
    ['from:‸', 'a@x.org; b@x.org', 'from:a@x.org,b@x.org‸'],
    ['file:{name:‸}', 'my plan', 'file:{name:"my plan"‸}'],
    ['from:‸ (a OR b)', 'Ann Lee', 'from:"Ann Lee"‸ (a OR b)'],
    ['from:‸', '20,000', 'from:"20,000"‸'],
    ['size:‸', '1\n200', 'size:(1 OR 200)‸'],
    ['size:=‸', '1\n5', 'size:=(1 OR 5)‸'],
    ['size:7,‸', '1\n200', 'size:7,"1","200"‸'],
    ['label:‸', 'work\nhmoe\nto do', 'label:work,hmoe,"to do"‸'],
    ['label:‸', 'work, hmoe', 'label:work,hmoe‸'],
    ['label:‸', '[work, hmoe]', 'label:[work, hmoe]‸'],
    ['label in (work, ‸)', 'home\nto do', 'label in (work, home, "to do"‸)'],
    ['label:[work,‸]', 'to do', 'label:[work,"to do"‸]'],
  ])('%s + %j gives %s, in one undo step', (start, pasted, result) => {
    const editor = open(start);
    editor.paste(pasted);
    expect(editor.marked()).toBe(result);
    editor.undo();
    expect(editor.marked()).toBe(start);
  });

  test('makes a list as the syntax has it, and only where lists are allowed', () => {
    for (const [options, result] of [
      [{ syntax: 'kql' }, 'id:(a or b)'],
      [{ allow: { lists: false } }, 'id:"a b"'],
    ] as const) {
      const editor = open('id:', options);
      editor.paste('a\nb');
      expect(editor.text()).toBe(result);
    }
  });
});

test.each([
  ['a b c⌫', ['a b c', 'a b ', 'a ', '']],
  ['from:"Ann Lee" size:12⌫⌫3', ['from:"Ann Lee" size:', 'from:"Ann Lee" size:12', 'from:"Ann Lee" ', '']],
  ['label:(work OR home) a', ['label:(work OR home) ', '']],
])('undo takes %s back by deletions and terms', (keys, expected) => {
  const editor = typed('', keys);
  const texts = [];
  while (editor.undo()) texts.push(editor.text());
  expect(texts).toEqual(expected);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defineSchema, field, type ParseOptions } from '../../core.js';
import { analyze } from '../../syntax/analyze.js';
import { settingsOf } from '../../syntax/settings.js';
import { caretAt } from '../caret/caret.js';
import { chipAt } from '../caret/term-edges.js';
import { chipActions } from '../edits/chip-actions.js';
import { ValueStore } from '../values/store.js';
import { barMessages as messages } from '../wording/messages.js';
import { SCHEMA_SOURCES } from './schema-sources.js';
import { offerOf, type Occasion } from './source.js';
import { applyEdit, type Completion } from './suggestion.js';

const schema = defineSchema({
  fields: {
    from: field.text({
      label: 'Sender',
      aliases: ['by'],
      values: ['ann', 'Ann Lee', 'bob', 'a"b', 'OR', 'x*'],
    }),
    label: field.enum(['work', 'home', 'to do'], { many: true }),
    tag: field.keyword({ sigil: '#', values: ['bug', 'help wanted'] }),
    size: field.number({ sortable: true }),
    sent: field.date(),
    read: field.boolean({ bare: true }),
    file: field.nested(
      { type: field.enum(['pdf', 'png']), 'page count': field.number() },
      { group: 'Files' },
    ),
  },
  shortcuts: { is: { values: { unread: 'read:false' } } },
});

function at(marked: string, options: ParseOptions = {}, occasion: Occasion = 'typing') {
  const position = marked.indexOf('‸');
  const analysis = analyze(
    marked.replace('‸', ''),
    settingsOf({ schema, now: 0, timeZone: 'UTC', ...options }),
  );
  const caret = caretAt(analysis, position);
  const inquiry = new ValueStore().inquire();
  const help = offerOf(SCHEMA_SOURCES, { analysis, messages, position, caret, occasion, inquiry });
  const show = (completion: Completion) => {
    const text = applyEdit(analysis.text, completion);
    return `${text.slice(0, completion.caret)}‸${text.slice(completion.caret)}`;
  };
  const row = (label: string) => help.suggestions.find((suggestion) => suggestion.label === label)!;
  return {
    ...help,
    analysis,
    asked: [...inquiry.asked.values()],
    diagnostic: help.notes.find(({ kind }) => kind === 'error' || kind === 'warning')?.text,
    row,
    labels: help.suggestions.map(({ label }) => label),
    pick: (label: string) => show(row(label).completion!),
    tick: (label: string) => show(row(label).tick!.toggle()),
  };
}

describe('what is offered', () => {
  test.each([
    ['fr‸', ['from']],
    ['by‸', ['from']],
    ['lbl‸', ['label']],
    ['typ‸', ['file.type']],
    ['label:d‸', ['to do']],
    ['size:‸', ['>', '>=', '<', '<=', '!=', '*']],
    ['read:‸', ['true', 'false', '*']],
    ['is:‸', ['unread']],
    ['sort:‸', ['size-desc', 'size-asc']],
    ['file:{‸}', ['type', 'page count']],
    ['#‸', ['bug', 'help wanted']],
    ['a O‸', ['OR']],
    ['"fr‸"', []],
  ])('%s', (text, labels) => {
    expect(
      at(text)
        .suggestions.filter(({ kind }) => kind !== 'fix')
        .map(({ label }) => label),
    ).toEqual(labels);
  });

  test('a key is found by its label, and a whole filter by its value', () => {
    expect(at('sende‸').labels).toEqual(['from']);
    expect(at('wor‸').pick('label:work')).toBe('label:work ‸');
  });

  test('connectives only where they fit and are allowed', () => {
    expect(at('a ‸').labels).toEqual(expect.arrayContaining(['AND', 'OR']));
    for (const text of ['‸', 'a OR ‸', '(‸']) expect(at(text).labels).not.toContain('AND');
    expect(at('a ‸', { allow: { or: false } }).labels).not.toContain('OR');
    expect(at('read:true ‸', { syntax: 'kql' }).labels).toContain('or');
  });

  test('a dotted key stands in its parent’s group', () => {
    expect(at('‸').row('file.type').group).toBe('Files');
  });

  test('a value on its way to being right has no message, and another filter’s is kept out of its list', () => {
    expect(at('label:wo‸').diagnostic).toBeUndefined();
    expect(at('size:x label:‸').diagnostic).toBeUndefined();
    expect(at('label:wo‸kr').diagnostic).toContain('not “wokr”');
    expect(at('size:x ‸').diagnostic).toContain('not “x”');
  });
});

describe('a pick replaces exactly its key or value', () => {
  test.each([
    ['a -fr‸ b', 'from', 'a -from:‸ b'],
    ['la‸x:work b', 'label', 'label:‸work b'],
    ['rea‸', 'read', 'read ‸'],
    ['file:{pa‸}', 'page count', 'file:{"page count":‸}'],
    ['from:an‸', 'Ann Lee', 'from:"Ann Lee" ‸'],
    ['from:b‸xx size:1', 'bob', 'from:bob‸ size:1'],
    ['from:"an‸', 'Ann Lee', 'from:"Ann Lee" ‸'],
    ['from:"an‸ size:1', 'ann', 'from:=ann‸ size:1'],
    ['from:"an‸ label:"to do"', 'ann', 'from:=ann‸ label:"to do"'],
    ['from:"A‸nn X" a', 'Ann Lee', 'from:"Ann Lee"‸ a'],
    ['label:work,h‸,"to do"', 'home', 'label:work,home‸,"to do"'],
    ['label:(work OR h‸)', 'home', 'label:(work OR home‸)'],
    ['(from:b‸)', 'bob', '(from:bob‸)'],
    ['#h‸', 'help wanted', 'tag:"help wanted" ‸'],
    ['form:ann‸', 'Change to from', 'from:ann‸'],
    ['sent:>yes‸', 'Yesterday', 'sent:>yesterday ‸'],
  ])('%s + %s', (text, label, result) => expect(at(text).pick(label)).toBe(result));

  test.each(['search', 'expression', 'kql'] as const)('any value is read back as itself in %s', (syntax) => {
    for (const value of ['Ann Lee', 'a"b', 'OR', 'x*']) {
      const { root } = at(at('from:‸', { syntax }).pick(value), { syntax }).analysis.query;
      expect(root).toMatchObject({ key: 'from', value });
    }
  });

  test('on any text, every edit and caret lies inside it', () => {
    const pieces = [
      'from:',
      'label:',
      'file:{',
      'sent:',
      '#',
      '(',
      ')',
      '}',
      '[',
      '"',
      ',',
      '..',
      ' ',
      '-',
      'OR',
      'a',
      'wo',
      '>',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
    const syntaxes = fc.constantFrom('search', 'expression', 'kql');
    const checked = { completions: 0, ticks: 0 };
    fc.assert(
      fc.property(texts, fc.nat(), syntaxes, (text, offset, syntax) => {
        const position = offset % (text.length + 1);
        for (const { completion, tick } of at(`${text.slice(0, position)}‸${text.slice(position)}`, {
          syntax,
        }).suggestions) {
          checked.completions += Number(!!completion);
          checked.ticks += Number(!!tick);
          for (const { from, to, insert, caret } of [completion ?? [], tick?.toggle() ?? []].flat()) {
            const isInside = 0 <= from && from <= to && to <= text.length;
            if (!isInside || caret < 0 || caret > text.length - (to - from) + insert.length) return false;
          }
        }
        return true;
      }),
      { numRuns: 3000, seed: 1 },
    );
    expect(checked.completions).toBeGreaterThan(1_000);
    expect(checked.ticks).toBeGreaterThan(50);
  });
});

test.each([
  ['label:‸', 'work', 'search', 'label:work‸'],
  ['label:work‸ a', 'to do', 'search', 'label:work,"to do"‸ a'],
  ['label:work,home‸', 'work', 'search', 'label:home‸'],
  ['label:work,h‸', 'home', 'search', 'label:work,home‸'],
  ['label:work‸', 'home', 'kql', 'label:(work or home‸)'],
] as const)('ticking in %s', (text, label, syntax, result) => {
  expect(at(text, { syntax }).tick(label)).toBe(result);
});

test.each([
  ['by:‸', 'from'],
  ['file.type:‸', 'file.type'],
  ['(a file:{type:(‸)})', 'file.type'],
  ['#‸', 'tag'],
])('a loader at %s is asked for %s', async (text, path) => {
  const values = ({ key }: { key: string }) => [key];
  const loaded = defineSchema({
    fields: {
      from: field.text({ aliases: ['by'], values }),
      tag: field.keyword({ sigil: '#', values }),
      file: field.nested({ type: field.keyword({ values }) }),
    },
  });
  const [question] = at(text, { schema: loaded }).asked;
  expect(await question!.load(new AbortController().signal)).toMatchObject({ values: [{ value: path }] });
});

describe('a pick never swallows a neighbour', () => {
  test.each([
    ['‸from:bob', 'label', 'label:‸ from:bob'],
    ['‸plan', 'label', 'label:‸ plan'],
    ['a ‸-size:1', 'read', 'a read ‸-size:1'],
    ['a ‸OR b', 'label', 'a label:‸ OR b'],
    ['lab‸from:bob', 'label', 'label:‸ from:bob'],
    ['label:wo‸from:bob', 'work', 'label:work ‸from:bob'],
    ['label:wo‸-size>1', 'work', 'label:work ‸-size>1'],
    ['label:‸ plan', 'work', 'label:work‸ plan'],
    ['label:‸ (a OR b)', 'work', 'label:work‸ (a OR b)'],
  ])('%s + %s', (text, label, result) => expect(at(text).pick(label)).toBe(result));

  test('in KQL, where a flag would join the value before it', () => {
    expect(at('label:work ‸', { syntax: 'kql' }).pick('read')).toBe('label:work read:true ‸');
    expect(at('label:work and ‸', { syntax: 'kql' }).pick('read')).toBe('label:work and read ‸');
  });

  test('in KQL, where the next word would join the value', () => {
    expect(at('from:b‸ plan', { syntax: 'kql' }).pick('bob')).toBe('from:"bob"‸ plan');
    expect(at('from:b‸ or plan', { syntax: 'kql' }).pick('bob')).toBe('from:bob‸ or plan');
  });

  test.each([
    ['label:‸ plan', 'label:work‸ plan'],
    ['label:wo‸from:bob', 'label:work‸ from:bob'],
  ])('nor does a tick in %s', (text, result) => expect(at(text).tick('work')).toBe(result));
});

describe('the longest run of words is matched, and all of it replaced', () => {
  const films = defineSchema({
    fields: {
      director: field.text({
        values: ['Spike Lee', 'Steven Spielberg', 'Steven Soderbergh', 'Gus Van Sant'],
      }),
      type: field.enum(['Contemporary Fiction', 'Science Fiction', 'Sword and Sandal']),
    },
  });
  const first = (text: string) => {
    const { labels, pick } = at(text, { schema: films });
    return pick(labels[0]!);
  };

  test.each([
    ['steven spi‸', 'director:"Steven Spielberg" ‸'],
    ['war STEVEN  spi‸ b', 'war director:"Steven Spielberg"‸ b'],
    ['-steven spi‸', '-director:"Steven Spielberg" ‸'],
    ['director:steven spi‸', 'director:"Steven Spielberg" ‸'],
    ['director:lee,steven s‸', 'director:lee,"Steven Spielberg" ‸'],
    ['director:gus van s‸', 'director:"Gus Van Sant" ‸'],
    ['director:(steven spi‸)', 'director:("Steven Spielberg"‸)'],
    ['science fiction‸', 'type:"Science Fiction" ‸'],
    ['type:science fi‸', 'type:"Science Fiction" ‸'],
    ['sword and sa‸', 'type:"Sword and Sandal" ‸'],
    ['steven‸ spielberg war', 'director:"Steven Spielberg"‸ war'],
    ['war spi‸', 'war director:"Spike Lee" ‸'],
    ['"steven" spi‸', '"steven" director:"Spike Lee" ‸'],
    ['steven OR spi‸', 'steven OR director:"Spike Lee" ‸'],
  ])('%s', (text, result) => expect(first(text)).toBe(result));

  test('a date’s presets too', () =>
    expect(at('sent:last we‸').pick('sent:Last week')).toBe('sent:"last week" ‸'));

  test('the last word alone is then not offered, and the half value is no fault', () => {
    expect(at('steven spi‸', { schema: films }).labels).toEqual(['director:Steven Spielberg']);
    expect(at('type:science fi‸', { schema: films }).diagnostic).toBeUndefined();
  });
});

describe('a list that is asked for on a value offers all, with the current ones ticked', () => {
  const ticks = (text: string, options?: ParseOptions) =>
    at(text, options, 'explicit').suggestions.flatMap(({ label, tick }) =>
      tick ? `${tick.checked ? '✓' : ''}${label}` : [],
    );

  test.each([
    ['label:wo‸rk', ['✓work', 'home', 'to do']],
    ['label:work,ho‸me', ['✓work', '✓home', 'to do']],
    ['label:("to ‸do" OR work)', ['✓work', 'home', '✓to do']],
    ['label:ho‸', ['home', 'work', 'to do']],
    ['tag:b‸ug,other', ['✓other', '✓bug', 'help wanted']],
  ])('%s', (text, rows) => expect(ticks(text)).toEqual(rows));

  test('also one that a long list would leave out', () => {
    const values = Array.from({ length: 200 }, (_, index) => ({
      value: `p${index}`,
      label: `Part ${index}`,
    }));
    const parts = defineSchema({ fields: { part: field.enum(values) } });
    expect(ticks('part:p1‸99', { schema: parts }).slice(0, 2)).toEqual(['✓Part 199', 'Part 0']);
  });
});

test('an operator is named in words', () => {
  expect(['>', '*'].map((symbol) => at('size:‸').row(symbol).name)).toEqual([
    'more than (>)',
    'has any value (*)',
  ]);
});

describe('a chip’s menu', () => {
  function menuAt(text: string, options?: ParseOptions) {
    const { analysis } = at(text, options);
    const actions = chipActions(analysis, chipAt(analysis, text.indexOf('‸'))!, messages);
    return Object.fromEntries(
      actions.map(({ label, checked, text }) => [checked ? `✓ ${label}` : label, text]),
    );
  }

  test('changes only its own filter', () => {
    expect(menuAt('a  OR size:>‸3 c')).toMatchObject({
      is: 'a  OR size:3 c',
      '✓ more than': 'a  OR size:>3 c',
      'at most': 'a  OR size:<=3 c',
      Exclude: 'a  OR -size:>3 c',
      Remove: 'a c',
    });
    expect(menuAt('size > ‸3', { syntax: 'kql' })['less than']).toBe('size:<3');
  });

  test('offers nothing that would be an error', () => {
    expect(menuAt('size:‸1,2')).not.toHaveProperty('more than');
    expect(Object.keys(menuAt('size:1..‸2', { allow: { not: false } }))).toEqual(['Change value…', 'Remove']);
    expect(Object.keys(menuAt('sort:‸size'))).toEqual(['Change value…', 'Remove']);
    expect(Object.keys(menuAt('-re‸ad'))).toEqual(['✓ Exclude', 'Remove']);
  });
});

import fc from 'fast-check';
import { defineSchema, field, parse, walkQuery } from 'querybar/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CLOCK, linesOf, meaningOf } from '../../test/sentences/samples.js';
import * as shop from '../../test/sentences/shop.js';
import * as tickets from '../../test/sentences/tickets.js';
import { englishWords } from './english.js';
import { interpret } from './interpret.js';
import type { PlainWords } from './words.js';

const SYNTAXES = ['search', 'expression', 'kql'] as const;

async function texts(text, options = {}) {
  return (await interpret(text, { schema: shop.schema, ...CLOCK, ...options })).map((query) => query.text);
}
const best = async (text, options = {}) => (await texts(text, options))[0];

describe('the text of a reading', () => {
  test.each([
    ['show me the red shoes added last week, please', 'color:red category:Shoes addedAt:"last week"'],
    ['added in the past 3 days under $2.5k', 'addedAt:3d price:<2.5k'],
    ['added since monday', 'addedAt:>=monday'],
    ['added before march', 'addedAt:<march'],
    [
      'BRAND:"Nike"  -foo "a  b" wor* (x OR y) cheap red',
      'BRAND:"Nike" -foo "a  b" wor* (x OR y) color:red sort:price',
    ],
    ['red "two words" > 100', 'color:red "two words" > 100'],
    ['#1 .env c++ 🔥 in stock', '#1 .env c++ 🔥 inStock:true'],
    ['wireless or bluetooth sony', 'wireless OR bluetooth brand:Sony'],
  ])('%s', async (sentence, text) => {
    expect(await best(sentence)).toBe(text);
  });

  test.each([
    ['search', 'brand:Nike OR price:5..10 -color:red,blue sort:-rating'],
    ['expression', '(brand:Nike OR price:5..10) -color:red,blue sort:-rating'],
    ['kql', '(brand:Nike or (price >= 5 and price <= 10)) and not color:(red or blue) and sort:rating-desc'],
  ])('is in the %s syntax', async (syntax, text) => {
    expect(await best('nike or $5 to $10, not red or blue, top rated', { syntax })).toBe(text);
  });

  test.each([shop, tickets])('means the same in each syntax', async (samples) => {
    let compared = 0;
    for (const [sentence] of linesOf(samples)) {
      const read = async (syntax) =>
        (await interpret(sentence, { schema: samples.schema, syntax, ...CLOCK }))[0];
      const expected = await read('search');
      for (const syntax of expected ? ['expression', 'kql'] : []) {
        expect(meaningOf(await read(syntax)), `${syntax}: ${sentence}`).toBe(meaningOf(expected));
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(linesOf(samples).length);
  });

  test("uses the user's decimal mark", async () => {
    const [query] = await interpret('between 1,5 and 2.000 euros', { schema: shop.schema, decimalMark: ',' });
    expect(query?.root).toMatchObject({ key: 'price', value: { gte: 1.5, lte: 2000 } });
  });

  test('counts days in the time zone', async () => {
    const now = Date.UTC(2024, 2, 15, 23);
    const { schema } = tickets;
    expect(await best('due friday', { schema, now })).toBe('dueDate:friday');
    expect(await best('due friday', { schema, now, timeZone: 'Asia/Tokyo' })).toBe('dueDate:"next friday"');
  });
});

describe('the list', () => {
  test('has the other likely readings after the best', async () => {
    expect(await texts('alice', { schema: tickets.schema })).toEqual(['assignee:alice', 'reporter:alice']);
    expect(await texts('sorted by price')).toEqual(['sort:price', 'sort:-price']);
    expect(await texts('games under $5')).toEqual(['games price:<5', 'price:<5']);
    expect(await texts('products under $5')).toEqual(['price:<5', 'products price:<5']);
  });

  test.each([
    '',
    ' ',
    'the of',
    'not',
    'color:red',
    'color:red wireless',
    'price:cheap red',
    'not cheap',
    'red '.repeat(60),
  ])('is empty for %j', async (text) => expect(await texts(text)).toEqual([]));

  test('is empty without a schema, and for a flag that is a filter already', async () => {
    const schema = defineSchema({ fields: { urgent: field.boolean({ bare: true }), title: field.text() } });
    expect(await interpret('red shoes')).toEqual([]);
    expect(await texts('urgent', { schema })).toEqual([]);
    expect(await texts('not urgent', { schema })).toEqual(['urgent:false']);
  });

  test('wrong arguments reject', async () => {
    await expect(interpret(['a'] as never)).rejects.toThrow('must be a string');
    await expect(texts('red', { syntax: 'sql' })).rejects.toThrow('option syntax');
  });
});

test.each([
  [{ lists: false }, 'red or blue', 'color:red OR color:blue'],
  [{ or: false }, 'red or blue', undefined],
  [{ or: false }, 'neither red nor blue', '-color:red -color:blue'],
  [{ not: false }, 'not red', undefined],
  [{ not: false }, 'not in stock and not over $5', 'inStock:false price:<=5'],
  [
    { groups: false },
    'red shoes or blue books',
    'color:red AND category:Shoes OR color:blue AND category:Books',
  ],
  [{ text: false }, 'red shoes', 'color:red category:Shoes'],
  [{ text: false }, 'red suede shoes', undefined],
  [{ ranges: false }, 'under $5', undefined],
])('allow: %j reads "%s" as %s', async (allow, sentence, text) => {
  expect(await best(sentence, { allow })).toBe(text);
});

test('a schema adds synonyms to fields, values and shortcuts', async () => {
  const schema = defineSchema({
    fields: {
      gwp: field.number({ synonyms: ['premium'] }),
      line: field.enum([{ value: 'MTR', synonyms: ['motor', 'auto cover'] }]),
      start: field.date(),
    },
    shortcuts: {
      is: { values: { big: { query: 'gwp:>1m', synonyms: ['major'] } } },
      eff: { key: 'start', op: '>=', synonyms: ['effective'] },
    },
  });
  expect(await best('major auto cover with premium under 5m effective 2020', { schema })).toBe(
    'is:big line:MTR gwp:<5m eff:2020',
  );
});

test('a translation replaces the table', async () => {
  const words: PlainWords = {
    ...englishWords,
    plurals: [[/(?<=...)(en|e)$/, '']],
    fillers: 'zeige,mir,alle,die',
    not: 'nicht,ohne',
    or: 'oder',
    compare: { '<': 'unter', '>': 'über,mehr' },
    than: 'als',
    nearby: { ...englishWords.nearby, last: 'letzte,letzten' },
    periods: { ...englishWords.periods, week: 'woche,wochen' },
  };
  const schema = defineSchema({
    fields: {
      farbe: field.enum(['rot', 'grün']),
      preis: field.number(),
      datum: field.date(),
      name: field.text(),
    },
  });
  expect(await best('zeige mir alle roten oder grünen Preis über 5 letzte Woche', { schema, words })).toBe(
    'farbe:rot,grün preis:>5 datum:"last week"',
  );
  expect(await texts('preis under 5', { schema, words })).toEqual([]);
});

describe('loaders', () => {
  const NAMES = ['Ines Falkenberg', 'Omar Haddad'];
  const bySubstring = ({ text }) => NAMES.filter((name) => name.toLowerCase().includes(text));
  const schemaWith = (values, count = 1) =>
    defineSchema({
      fields: {
        state: field.enum(['open', 'closed'], { values }),
        size: field.number({ values }),
        ...Object.fromEntries(
          Array.from({ length: count }, (_, index) => [`maker${index || ''}`, field.keyword({ values })]),
        ),
      },
    });

  test.each(['falkenberg', 'flakenberg', 'falkneberg', 'falkenbrg', 'ines falkenburg'])(
    'find %s by substring',
    async (text) => {
      expect(await best(text, { schema: schemaWith(bySubstring) })).toBe('maker:"Ines Falkenberg"');
    },
  );

  test('are asked only about words that nothing else explains', async () => {
    const values = vi.fn(bySubstring);
    const [schema, { signal }] = [schemaWith(values), new AbortController()];
    expect(await best('all open with size over 5 by maker haddad', { schema, signal })).toBe(
      'state:open size:>5 maker:"Omar Haddad"',
    );
    expect(values.mock.calls).toEqual([[{ key: 'maker', text: 'haddad', query: parse(''), schema, signal }]]);
  });

  test('are called at most 8 times, first for a word beside its key', async () => {
    const values = vi.fn((request) => (request.key === 'maker39' ? bySubstring(request) : []));
    expect(await best('wombat quokka maker39 haddad', { schema: schemaWith(values, 40) })).toBe(
      'wombat quokka maker39:"Omar Haddad"',
    );
    expect(values.mock.calls.length).toBeLessThanOrEqual(8);
  });

  test.each([() => Promise.reject(new Error('503')), () => JSON.parse('{'), () => null, () => [null]])(
    'that fail leave the word free',
    async (values) =>
      expect(await best('open haddad', { schema: schemaWith(values) })).toBe('state:open haddad'),
  );

  test('that give a label which is no text still offer the value', async () => {
    const values = () => [{ value: 'haddad', label: 7 }];
    expect(await best('open haddad', { schema: schemaWith(values) })).toBe('state:open maker:haddad');
  });

  test('that ignore the text still find a value far down their list', async () => {
    const values = () => [...Array.from({ length: 5000 }, (_, index) => `part ${index}`), ...NAMES];
    expect(await best('hadadd', { schema: schemaWith(values) })).toBe('maker:"Omar Haddad"');
  });

  test('an abort rejects with its reason, though the loader never ends', async () => {
    const controller = new AbortController();
    const reading = texts('haddad', {
      schema: schemaWith(() => new Promise(() => {})),
      signal: controller.signal,
    });
    controller.abort('stale');
    await expect(reading).rejects.toBe('stale');
    await expect(texts('red', { signal: controller.signal })).rejects.toBe('stale');
  });
});

test('a schema of 2,000 keys is read by the keys that are named', async () => {
  const fields = Object.fromEntries(
    Array.from({ length: 2000 }, (_, index) => [`metric_m${index}`, field.number()]),
  );
  expect(await best('metric m1999 over 5', { schema: defineSchema({ fields }) })).toBe('metric_m1999:>5');
});

describe('any text', () => {
  const vocabulary = [shop, tickets].flatMap(linesOf).flatMap(([sentence]) => sentence.split(' '));
  const SIGNS = [
    '"',
    "'",
    '(',
    ')',
    '{',
    '-',
    '+',
    ':',
    '*',
    '\\',
    ',',
    '/',
    'OR',
    'AND',
    'NOT',
    '$',
    '1e999',
    '9'.repeat(30),
    'constructor',
    '__proto__',
    '\u0000',
    '\ud800',
    '東京',
  ];
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...vocabulary) },
    fc.constantFrom(...SIGNS),
    fc.string({ unit: 'grapheme', maxLength: 4 }),
  );
  const soup = fc
    .array(fc.tuple(piece, fc.constantFrom(' ', ' ', ' ', '')), { maxLength: 10 })
    .map((pairs) => pairs.flat().join(''));
  const settings = fc.record({
    schema: fc.constantFrom(shop.schema, tickets.schema),
    syntax: fc.constantFrom(...SYNTAXES),
    allow: fc.record({ or: fc.boolean(), not: fc.boolean(), groups: fc.boolean() }, { requiredKeys: [] }),
  });

  test('gives a few distinct, valid readings that are what parse gives', async () => {
    let read = 0;
    await fc.assert(
      fc.asyncProperty(soup, settings, async (text, given) => {
        const options = { ...given, ...CLOCK };
        const queries = await interpret(text, options);
        read += Number(queries.length > 0);
        expect(queries.length).toBeLessThanOrEqual(4);
        expect(new Set(queries.map((query) => query.text)).size).toBe(queries.length);
        for (const query of queries) expect(query).toEqual({ ...parse(query.text, options), valid: true });
      }),
      { numRuns: 600 },
    );
    expect(read).toBeGreaterThan(60);
  });

  test('loses no unknown word and no typed filter', async () => {
    const unknown = fc.stringMatching(/^zq[a-z]{1,6}$/);
    const typed = fc.constantFrom('sku:"A 1"', 'price>=7', 'color:"white"', '"two words"', '(zz or yy)');
    const parts = fc.array(
      fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...vocabulary) }, unknown, typed),
      { maxLength: 8 },
    );
    let readings = 0;
    await fc.assert(
      fc.asyncProperty(parts, fc.constantFrom(...SYNTAXES), async (words, syntax) => {
        for (const query of await interpret(words.join(' '), { schema: shop.schema, syntax, ...CLOCK })) {
          readings++;
          const values: unknown[] = [];
          walkQuery(query, (node) => void values.push('value' in node && node.value));
          for (const word of words.filter((word) => word.startsWith('zq')))
            expect(JSON.stringify(values)).toContain(word);
          for (const clause of words.filter((word) => /["(=]/.test(word)))
            expect(query.text).toContain(clause);
        }
      }),
      { numRuns: 600 },
    );
    expect(readings).toBeGreaterThan(50);
  });

  test('a faulty list of values is not taken apart', async () => {
    expect(await texts('high price in (zz or yy)')).toEqual([]);
  });

  test.each(['red ', '1-', '(', 'a', 'not ', '$', 'price ', '1,'])('made of %j is bounded', async (unit) => {
    expect(await texts(unit.repeat(200_000))).toEqual([]);
    expect((await texts(unit.repeat(47))).length).toBeLessThanOrEqual(4);
  });
});

test('a word is not taken for the value that denies it', async () => {
  const schema = defineSchema({
    fields: { genre: field.enum(['comedy', 'drama']), mpaa: field.enum(['PG', 'Not Rated']) },
  });
  expect(await texts('genre:comedy rated', { schema })).toEqual([]);
  expect(await best('comedies not rated', { schema })).toBe('genre:comedy mpaa:"Not Rated"');
});

test('a loader that hangs counts as having no values after ten seconds', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const fields = {
    color: field.enum(['red']),
    maker: field.keyword({ values: () => new Promise<never>(() => {}) }),
  };
  const reading = best('red kettles', { schema: defineSchema({ fields }) });
  await vi.runAllTimersAsync();
  expect(await reading).toBe('color:red kettles');
});

test('a comparison in words after a sign is mended', async () => {
  expect(await best('red price > five')).toBe('color:red price:>5');
});

test('an amount of money goes to the field with a currency', async () => {
  const schema = defineSchema({ fields: { qty: field.number(), gwp: field.number({ currency: 'EUR' }) } });
  expect(await best('over €50', { schema })).toBe('gwp:>50');
});

import { describe, expect, it } from 'vitest';
import { filmSchema, films } from '../../../test/films.js';
import {
  QueryError,
  defineSchema,
  field,
  filter,
  matchRanges,
  parse,
  toPredicate,
  valuesFrom,
} from '../../core.js';
import { regex } from '../../regex.js';

const now = Date.parse('2024-03-15T12:00:00Z');

const schema = defineSchema({
  fields: {
    title: field.text({ searched: true, regex: true }),
    note: field.text(),
    tag: field.keyword({ many: true, searched: true }),
    code: field.keyword({ caseSensitive: true, regex: true }),
    status: field.enum(['open', 'closed', 'draft']),
    price: field.number({ operators: ['near'] }),
    sizes: field.number({ many: true }),
    date: field.date(),
    read: field.boolean(),
    items: field.nested({ sku: field.keyword(), qty: field.number() }, { many: true }),
  },
});

/** Those of a key's values that a query finds. */
function found(key: string, values: unknown[], text: string, options = {}) {
  const rows = values.map((value) => ({ [key]: value }));
  return filter(rows, text, { schema, now, timeZone: 'UTC', regex, ...options }).map((row) => row[key]);
}

describe('text', () => {
  it.each([
    ['title:ÉTÉ', ['un été', 'e\u0301te\u0301', 'ete'], ['eta']],
    ['title:cafe', ['CAFE', 'café', 'cafe\u0301', 'ＣＡＦＥ'], ['caff']],
    ['title:=cafe', ['CAFE'], ['café', 'cafe\u0301']],
    ['title:gar*ia', ['García'], ['Garcías']],
    ['garcia', ['García'], ['Gracia']],
    ['+garcía', ['GARCIA'], ['Garcías']],
    ["O'Brien", ['O’Brien'], ['OBrien']],
    ['"10 kg"', ['10\u00a0kg', '10\u202fkg', '10\u3000kg'], ['10kg']],
    ['title:οδοσ', ['ΟΔΟΣ', 'οδος'], ['οδ']],
    ['title:istanbul', ['İSTANBUL', 'ıstanbul'], ['stanbul']],
    ['title=up', ['Up'], ['Up!']],
    ['title:77', [1776, 77n], [7, NaN]],
    ['title:null', ['null'], [null]],
    ['title:object', [], [{}]],
    ['title:50%_', ['50%_off'], ['50 off']],
    ['title:*', ['', 0], [null, undefined]],
    ['title:ab*ba', ['abba', 'AB \n BA'], ['aba', 'xabba', 'abbax']],
    ['title:*a*a', ['aa', 'banana'], ['a']],
    ['title:/^o.+e$/', ['One', 'once'], ['none', 'oe']],
    ['title:/^.t.$/', ['e\u0301te\u0301'], ['tt']],
    ['"b c"', ['ab cd'], ['b  c']],
    ['+cat', ['a cat.', 'cats, cat', '😀cat'], ['cats', 'cat_', 'écat', 'cat2', '𐐨cat']],
    ['wor*', ['hello world', '(wor)'], ['sword']],
    ['a*c', ['x abc y', 'a-c'], ['a c', 'abcd']],
  ])('%s', (text, matching, others) => {
    expect(found('title', [...others, ...matching], text)).toEqual(matching);
  });

  it('heeds caseSensitive, and still equates composed and decomposed text', () => {
    expect(found('code', ['É', 'E\u0301', 'é'], 'code:É')).toEqual(['É', 'E\u0301']);
    expect(found('code', ['Ab', 'ab'], 'code:A*')).toEqual(['Ab']);
    expect(found('code', ['Ab', 'ab'], 'code:/^a/')).toEqual(['ab']);
  });

  it('looks for free text in the searched fields alone, one field at a time', () => {
    const rows = [{ title: 'a b' }, { note: 'a b' }, { title: 'a', tag: ['x', 'b'] }];
    expect(filter(rows, 'a b', { schema })).toEqual([rows[0], rows[2]]);
    expect(filter(rows, '"a b"', { schema })).toEqual([rows[0]]);
  });

  it.each([
    ['title:', '', ','],
    ['title:*', '*', ' OR '],
    ['', '', ' OR '],
    ['+', '', ' OR '],
  ])('finds any of 2,000 values like %sword%s', (before, after, separator) => {
    const words = Array.from({ length: 2000 }, (_, index) => `w${index}x`);
    const text =
      separator === ',' ? before + words.join() : words.map((word) => before + word + after).join(separator);
    const titles = ['a W1999X b', 'ŵ7x', 'w2000x', 'w7', null];
    expect(found('title', titles, text)).toEqual(titles.slice(0, 2));
    expect(found('title', titles, `-(${text})`)).toEqual(titles.slice(2));
  });

  it('finishes on patterns that make a backtracking matcher hang', () => {
    const titles = [`${'a'.repeat(5000)}! ab`];
    for (const text of [`${'a*'.repeat(30)}b`, `title:${'*a'.repeat(30)}*c`, 'title:/^(a+)+$/']) {
      expect(found('title', titles, text)).toEqual([]);
    }
  });
});

describe('other kinds', () => {
  const day = Date.parse('1998-06-12T00:00Z');

  it.each([
    ['price', 'price:>2', [2.0000000000000004, '3', ' 1e1 ', 4n], [2, null, 'n/a', '0x10', NaN]],
    ['price', 'price:<=0', [0, -0, '-1'], [Number.MIN_VALUE, '', null, false, []]],
    ['price', 'price:{-1 TO 0}', [-0.9999999999999999, -Number.MIN_VALUE], [-1, 0]],
    ['price', 'price:0,7', [-0, '007'], ['', null]],
    ['price', 'price:1,2,3,4,5,6,7,8,9', [9, '1'], [10, null]],
    ['price', '-price:>2', [1, null, undefined], [3]],
    ['price', 'price:*', [0], ['', NaN, null]],
    ['sizes', 'sizes:2..3', [[1, 2], 3, new Set([3])], [[1, 4], []]],
    ['tag', 'tag:a,b', [['x', 'A'], 'b'], [['ab'], [], null]],
    ['tag', 'tag:a tag:b', [['b', 'a']], [['a']]],
    ['tag', '-tag:*', [[], [null], null], [['']]],
    ['status', 'status:!=open,draft', ['closed', null], ['open', 'DRAFT']],
    ['read', 'read:no', [false, 0, 'false'], [true, null, '']],
    [
      'date',
      'date:1998-06-12',
      [new Date(day), day, 'Jun 12 1998', '1998-06-12T23:59:59.999Z'],
      [day - 1, '1998-06-13'],
    ],
    ['date', 'date:*', [0], [new Date(NaN), 'today', 'soon', '', null]],
    ['date', 'date:7d', ['2024-03-08T12:00:00Z'], ['2024-03-08T12:59:59+01:00']],
  ])('%s: %s', (key, text, matching, others) => {
    expect(found(key, [...others, ...matching], text)).toEqual(matching);
  });

  it('reads dates without a zone in timeZone', () => {
    const dates = ['Jun 12 1998', '1998-06-12T00:30:00', '1998-06-12T00:30:00Z'];
    const text = 'date:>=1998-06-12T04:00Z';
    expect(found('date', dates, text, { timeZone: 'America/New_York' })).toEqual(dates.slice(0, 2));
    expect(found('date', dates, text)).toEqual([]);
  });

  it('does not guess at a row’s ambiguous date', () => {
    expect(found('date', ['03/04/2024'], 'date:2024', { onUnreadable() {} })).toEqual([]);
    expect(found('date', ['03/04/2024'], 'date:2024-04', { dateOrder: 'dmy' })).toHaveLength(1);
  });

  it('needs one nested item to meet the whole condition', () => {
    const split = [
      { sku: 'a', qty: 1 },
      { sku: 'b', qty: 5 },
    ];
    const single = { sku: 'a', qty: 5 };
    const values = [split, single, [], [null], null];
    expect(found('items', values, 'items:{sku:a qty:>2}')).toEqual([single]);
    expect(found('items', values, 'items.sku:a items.qty:>2')).toEqual([split, single]);
    expect(found('items', values, 'items:{-sku:a}')).toEqual([split]);
    expect(found('items', values, '-items:*')).toEqual([[], [null], null]);
  });
});

describe('custom fields and operators', () => {
  const versions = defineSchema({
    fields: {
      version: field.custom({
        parse: (text) => (/^\d+\.\d+$/.test(text) ? text.split('.').map(Number) : undefined),
        format: (parts) => parts.join('.'),
      }),
      wait: field.custom({ parse: (text) => parseInt(text) * 60, format: (seconds) => `${seconds / 60}m` }),
    },
  });
  const values = [[1, 10], '1.10', [1, 2], 'latest', null];

  it('compares formatted values for equality', () => {
    expect(found('version', values, 'version:1.010', { schema: versions })).toEqual([[1, 10], '1.10']);
  });

  it('orders numbers by itself, and other values by the compare option', () => {
    const compare = { version: (a: number[], b: number[]) => a[0]! - b[0]! || a[1]! - b[1]! };
    expect(found('version', values, 'version:<1.9', { schema: versions, compare })).toEqual([[1, 2]]);
    expect(() => found('version', [], 'version:<1.9', { schema: versions })).toThrow(
      /"version".*compare option/,
    );
    expect(found('wait', [60, 180, '5m', null], 'wait:>2m', { schema: versions })).toEqual([180, '5m']);
  });

  it('calls an operator for present values only', () => {
    const operators = { near: (price: number, wanted: number) => Math.abs(price - wanted) < 2 };
    const options = { syntax: 'expression' };
    expect(found('price', [2, 9, null], 'price:near:1', { ...options, operators })).toEqual([2]);
    expect(() => found('price', [], 'price:near:1', options)).toThrow(/"near".*operators option/);
  });

  it('says where the regex engine comes from', () => {
    expect(() => filter([], 'title:/a/', { schema })).toThrow('querybar/regex');
    expect(() => regex('(', { ignoreCase: false })).toThrow(QueryError);
  });
});

describe('paths', () => {
  const count = (rows: unknown[], path: string | ((row: never) => unknown)) =>
    filter(rows, 'x:*', { schema: defineSchema({ fields: { x: field.text({ path }) } }) }).length;

  it('reads a property before a dotted path, and goes through lists', () => {
    expect(count([{ 'a.b': 1 }, { a: { b: 1 } }, { a: [{}, { b: 1 }] }], 'a.b')).toBe(3);
    expect(count([{ 'a.b': null, a: { b: 1 } }, { a: null }, { a: [] }, null], 'a.b')).toBe(0);
    expect(count([{ a: ['x'] }, { a: [] }], 'a.0')).toBe(1);
  });

  it('reads class getters and functions', () => {
    class Person {
      get name() {
        return 'Ann';
      }
    }
    expect(count([new Person(), null], 'name')).toBe(1);
    expect(count([new Person(), null], (row: Person) => row.name)).toBe(1);
  });

  it('never reaches a prototype', () => {
    for (const key of [
      'constructor',
      '__proto__',
      'toString',
      'constructor.name',
      'a.__proto__',
      'a.constructor.name',
    ]) {
      expect(filter([{ a: {} }, { a: 'text' }, new Map()], `${key}:*`)).toEqual([]);
    }
    expect(filter([JSON.parse('{"__proto__":"x"}'), {}], '__proto__:x')).toHaveLength(1);
  });

  it('reads any number of different properties', () => {
    const row = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`k${index}`, index]));
    const text = Object.entries(row).map(([key, value]) => `${key}:${value}`);
    expect(filter([row, { ...row, k29: 0 }], text.join(' '))).toEqual([row]);
  });
});

describe('without a schema', () => {
  it.each([
    ['x:Ann', ['ann', ['b', 'ANN']], ['Anna', null]],
    ['x:007', [7, '007'], ['7']],
    ['x:1970', [1970, '1970', new Date(5)], [5]],
    ['x:yes', [true, 'Yes'], [false, 1]],
    ['x:>9', [10, '10'], [9, 'n/a', null, true]],
    ['x:>=1.5k', [1500], [1499]],
    ['x:>m', ['N'], ['a', 5]],
    ['x:2024-01', [new Date('2024-01-31'), 'Jan 5 2024', Date.parse('2024-01-02')], ['2024-02-01', 'x']],
    ['x:>2023', [2024, '2024-01-01', new Date('2024-01-01')], [2023, '2023-12-31']],
    ['x:<=2024-01-31', ['2024-01-31T23:00:00Z'], ['2024-02-01', 'later']],
    ['x:7d', ['2024-03-10'], ['2024-03-01']],
    ['x:>03/04/2024', [], ['1999-01-01']],
    ['x:a*', ['Ab'], ['ba']],
    ['x.y:1', [{ y: 1 }], [{ y: 2 }, 1]],
    ['12', ['a12', ['12']], [12]],
  ])('%s', (text, matching, others) => {
    expect(found('x', [...others, ...matching], text, { schema: undefined })).toEqual(matching);
  });

  it('searches rows that are strings', () => {
    expect(filter(['apple', 'pear', null], 'app')).toEqual(['apple']);
  });
});

describe('the query as a whole', () => {
  const rows = Object.freeze([{ price: 1 }, { price: 2 }]);

  it('gives a new array of every row for no condition', () => {
    expect(filter(rows, '', { schema })).toEqual(rows);
    expect(filter(rows, '', { schema })).not.toBe(rows);
  });

  it('leaves out a filter that has no value yet', () => {
    expect(filter(rows, '(price:2 status:', { schema })).toEqual([{ price: 2 }]);
  });

  it.each(['status:opne', '-status:opne', 'date:03/04/2024', 'tag:@me', 'read:>1', 'status: price:abc'])(
    'finds nothing for %s, unless lenient',
    (fault) => {
      const options = { schema, variables: { me: null } };
      const text = `price:2 ${fault}`;
      for (const query of [text, JSON.parse(JSON.stringify(parse(text, options)))]) {
        expect(filter(rows, query, options)).toEqual([]);
        expect(rows.some(toPredicate(query, options))).toBe(false);
        expect(matchRanges(2, query, { ...options, key: 'price' })).toEqual([]);
        expect(filter(rows, query, { ...options, lenient: true })).toEqual([{ price: 2 }]);
        expect(matchRanges(2, query, { ...options, key: 'price', lenient: true })).toHaveLength(1);
      }
      const request = { key: 'price', text: '', query: parse(text, options) };
      expect(valuesFrom(rows, options)(request)).toEqual([]);
      expect(valuesFrom(rows, { ...options, lenient: true })(request)).toEqual([{ value: '2', count: 1 }]);
    },
  );

  it.each([
    { version: 2 },
    { root: undefined },
    { root: 0 },
    { root: {} },
    { root: { type: 'and', children: [] } },
    { root: { type: 'filter', key: 'price', op: 'range', value: { above: 1 } } },
    { root: { type: 'not', child: { type: 'text', match: 'word' } } },
    { valid: false },
    { diagnostics: undefined },
    { sort: [{ key: 'price' }] },
  ])('refuses JSON with %j, with or without a schema', (change) => {
    const query = { ...parse(''), ...change } as never;
    for (const options of [{ schema }, {}]) {
      expect(() => filter(rows, query, options)).toThrow(QueryError);
      expect(() => toPredicate(query, options)).toThrow(QueryError);
      expect(() => matchRanges('a', query, options)).toThrow(QueryError);
    }
  });

  it('matches no row past a limit', () => {
    expect(filter(rows, '-a -b', { schema, limits: { maxClauses: 1 } })).toEqual([]);
  });

  it('takes a query that has been through JSON', () => {
    const query = JSON.parse(JSON.stringify(parse('price:>1', { schema })));
    expect(rows.map(toPredicate(query, { schema }))).toEqual([false, true]);
  });

  it('refuses a key that the schema lacks, and what is no query', () => {
    expect(() => filter(rows, parse('cost:1'), { schema })).toThrow(QueryError);
    expect(() => filter(rows, undefined as never)).toThrow('Expected a query');
  });
});

describe('the films', () => {
  type Film = (typeof films)[number];
  const year = (film: Film) => Number(film['Release Date'].slice(-4));
  const has = (value: unknown, part: string) => value !== null && String(value).toLowerCase().includes(part);

  it.each<[string, (film: Film) => boolean]>([
    [
      'director:spielberg rating:>7.5 -genre:drama',
      (film) =>
        has(film.Director, 'spielberg') && film['IMDB Rating']! > 7.5 && film['Major Genre'] !== 'Drama',
    ],
    ['300', (film) => has(film.Title, '300')],
    ['after:1990 before:1995', (film) => year(film) >= 1990 && year(film) < 1995],
    ['released:"Jun 12 1998"', (film) => film['Release Date'] === 'Jun 12 1998'],
    [
      'is:family -runtime:*',
      (film) => /^P?G$/.test(film['MPAA Rating']!) && film['Running Time min'] === null,
    ],
    ['is:acclaimed', (film) => film['IMDB Rating']! >= 8 && film['Rotten Tomatoes Rating']! >= 85],
    ['title:/^\\d+$/', (film) => /^\d+$/.test(String(film.Title))],
  ])('%s', (text, isWanted) => {
    const wanted = films.filter(isWanted);
    expect(wanted.length).toBeGreaterThan(0);
    expect(filter(films, text, { schema: filmSchema, regex })).toEqual(wanted);
  });
});

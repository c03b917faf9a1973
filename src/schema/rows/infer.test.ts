import { Decimal128, ObjectId } from 'mongodb';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { defineSchema, filter, parse } from '../../core.js';
import { inferSchema, type InferOptions } from './infer.js';

const rowsOf = (values: unknown[], name = 'x') => values.map((value) => ({ [name]: value }));
const fieldOf = (values: unknown[], options?: InferOptions) => inferSchema(rowsOf(values), options).fields.x;

function search<Row>(rows: Row[], text: string, options?: InferOptions) {
  const schema = defineSchema(inferSchema(rows, options));
  // Rows with no text have no field for a plain word, which `parse` warns of.
  expect(parse(text, { schema }).diagnostics.filter(({ code }) => code !== 'not-allowed')).toEqual([]);
  return filter(rows, text, { schema, timeZone: 'UTC' });
}

describe('kinds', () => {
  it.each([
    ['number', [1, '2.5', null, '', 'N/A', '#DIV/0!', NaN]],
    ['number', [0, 1, '2024']],
    ['number', [1, 2, 3, 4, 5, 6, 7, 8, 9, 'unknown']],
    ['number', ['1', '2', '3', '4', '5', 'pending']],
    ['number', ['1', '2', '3', '4', '5', 'about 6']],
    ['number', ['1.10', '2.50', '3.5', '1.9', '0.99']],
    ['date', ['2024-01-01', '2024-01-02', '2024-01-03', '2024-01-04', '2024-01-05', 'TBD']],
    ['date', ['2024-01-01', '2024-01-02', '2024-01-03', '2024-01-04', '2024-01-05', '03/04/2024']],
    ['date', ['1991', '1992', '1993', '1994', '1995', '1996-03']],
    ['date', ['14-Mar-24', '2-Apr-99']],
    ['boolean', ['Y', 'n', '']],
    ['boolean', ['t', 'f']],
    ['boolean', ['yes', 'no', 'yes', 'no', 'yes', 'ask']],
    ['keyword', [...Array(10).fill('yes'), 'no', 'maybe', 'maybe']],
    ['keyword', ['F', 'F']],
    ['keyword', ['1.9', '1.10', '2.0']],
    ['text', ['1', '2', '3', '4', '5', '6', '7', '8', '9', '10', '11a', '12b']],
    ['text', ['1.2.24', '2.10.11']],
    ['date', ['04.03.24', '14.3.24']],
    ['text', ['10.11.12', '10.12.13']],
    ['text', ['24-03-14', '24-03-15']],
    ['boolean', [true, false, null]],
    ['boolean', ['Yes', 'no', '']],
    ['date', [new Date(), 'Jun 12 1998', '2024-01-31T10:00:00Z', null]],
    ['keyword', ['00501', '10001']],
    ['keyword', ['9223372036854775807', '1']],
    ['keyword', ['male', 'female', 'male', 'female']],
    ['text', ['Jaws', 1776]],
    ['text', ['1', '2', '12a']],
    ['text', ['555 1234', '555 9876']],
    ['text', ['today', '7d']],
    ['text', ['03/04/2024', '05/06/2024']],
    ['text', ['03/04/2024', '13/01/2024', '01/13/2024']],
    ['text', [null, undefined]],
  ])('%s for %o', (kind, values) => {
    expect(fieldOf(values)?.kind).toBe(kind);
  });

  it.each([
    ['x:>1000', ['$1,234.50'], ['$999']],
    ['x:1234.5', ['1.234,50 €', '1 234,5'], ['12,345']],
    ['x:<0', ['(5.5)', '5-', '−5'], ['５', '5%']],
    ['x:2024-04', ['03/04/2024'], ['31/01/2024', '04/03/2024']],
    ['x:2024-04', ['04/03/2024 10:00'], ['01/31/2024', '03/04/2024']],
    ['x:2024-03-04', ['3/4/24'], ['3/14/24', '4/3/24']],
    ['x:1500', ['1.500'], ['1.234,50', '1,500']],
    ['x:*', ['a'], ['', ' ', null]],
    ['x:*', [], ['', '']],
    ['x:a', [' a', 'A '], ['ab', 'ab']],
    ['x:a', [['a', 'b'], 'a'], [['ab'], []]],
  ])('%s finds %o', (text, matching, others) => {
    expect(search(rowsOf([...others, ...matching]), text)).toEqual(rowsOf(matching));
  });

  it('takes dateOrder where the column proves none', () => {
    expect(search(rowsOf(['03/04/2024']), 'x:2024-04', { dateOrder: 'dmy' })).toHaveLength(1);
  });

  it('takes dateOrder for short years between dashes', () => {
    const rows = rowsOf(['14-03-24', '04-03-24', '03-04-24']);
    expect(search(rows, 'x:2024-03', { dateOrder: 'dmy' })).toEqual(rows.slice(0, 2));
  });

  it('decides 1.500 by the option, or else by the columns beside it', () => {
    const rows = [{ qty: '1.500', price: '1.234,50' }];
    expect(search(rows, 'qty:1500 price:1234.5')).toEqual(rows);
    expect(search(rows, 'qty:1.5 price:1234.5', { decimalMark: '.' })).toEqual(rows);
    expect(search([{ qty: '1.500', price: '1,234.50' }], 'qty:1.5')).toHaveLength(1);
  });

  it('warns where the columns disagree on the decimal mark', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    inferSchema([{ qty: '1.500', price: '1.234,50', share: '0.25' }]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"qty".*decimalMark/), '1.500']]);
    warn.mockRestore();
  });

  it.each(['version', 'appVersion', 'os_ver'])('keeps %s 1.10 apart from 1.1', (name) => {
    const rows = rowsOf(['1.10', '2.4'], name);
    expect(search(rows, `${name}:1.1`)).toEqual([]);
    expect(search(rows, `${name}:1.10`)).toEqual([rows[0]]);
  });

  it('lets a percentage be typed as the rows spell it', () => {
    expect(search(rowsOf(['45%', '5.5 %']), 'x:>40% x:45')).toEqual(rowsOf(['45%']));
  });

  it('keeps a stray id findable, and tells of other strays', () => {
    const values = ['1', '2,5', '3', '4', '5', '6a'];
    expect(search(rowsOf(['1', '2', '3', '4', '5', '6a'], 'id'), 'id:6a')).toHaveLength(1);
    const onUnreadable = vi.fn();
    filter(rowsOf(values), 'x:>0', { schema: inferSchema(rowsOf(values)), onUnreadable });
    expect(onUnreadable.mock.calls).toMatchObject([[{ key: 'x', value: '6a', reason: 'invalid' }]]);
  });

  it.each([
    ['number', [1, 2, 3, 4, 5, 6, 7], '12a', 'x:>0'],
    ['number', ['1', '2', '3', '4', '5'], 'about 6', 'x:>0'],
    ['date', ['2024-01-01', '2024-01-02', '2024-01-03', '2024-01-04', '2024-01-05'], 'TBD', 'x:2024'],
    ['boolean', ['yes', 'no', 'yes', 'no', 'yes'], 'ask', 'x:yes,no'],
  ])('finds a stray in a %s column, by its key and as free text', (kind, values, stray, others) => {
    const rows = rowsOf([...values, ` ${stray}`, 'N/A']);
    expect(fieldOf(rows.map(({ x }) => x))?.kind).toBe(kind);
    for (const text of [`x:"${stray.toUpperCase()}"`, `"${stray}"`, 'x.text:*']) {
      expect(search(rows, text)).toEqual(rowsOf([` ${stray}`]));
    }
    expect(search(rows, others)).toEqual(rowsOf(values));
  });

  it('takes a driver’s objects for values, and a class of the app for properties', () => {
    class Author {
      name = 'Ann';
      toString = () => this.name;
    }
    const id = new ObjectId('65a4f1c2e13b2a0012345678');
    const row = {
      _id: id,
      price: Decimal128.fromString('19.990'),
      sent: { _seconds: 1705312800, _nanoseconds: 0 },
    };
    const rows = [{ ...row, took: { seconds: 5, nanos: 0 }, by: new Author() }];
    expect(search(rows, `_id:${id} price:19.99 sent:2024-01-15 took.seconds:5 by.name:ann`)).toEqual(rows);
  });

  it('notices the one odd value among very many', () => {
    const many = (spell: (index: number) => unknown) =>
      Array.from({ length: 9000 }, (_, index) => spell(index));
    const numerals = many((index) => String(index + 1000));
    expect(search(rowsOf([...numerals, '12a', '13a']), 'x:13a OR x:>9998')).toEqual(rowsOf(['9999', '13a']));
    expect(fieldOf([...numerals, '0123'])?.kind).toBe('keyword');
    const times = many((index) => `03/04/2024 ${new Date(index * 1000).toISOString().slice(11, 19)}`);
    expect(fieldOf(times)?.kind).toBe('text');
    expect(search(rowsOf([...times, '25/04/2024 10:00:00']), 'x:2024-04')).toHaveLength(9001);
    expect(fieldOf([...numerals, ...many((index) => `seat ${index}`)])?.kind).toBe('text');
  });

  it('reads epoch numbers as dates only under a name that says so', () => {
    expect(search(rowsOf([1704067200], 'created_at'), 'created_at:2024-01-01')).toHaveLength(1);
    expect(search(rowsOf([1704067200000], 'sentAt'), 'sentAt:2024-01-01')).toHaveLength(1);
    expect(inferSchema([{ gross: 1704067200, time: 90 }]).fields).toMatchObject({
      gross: { kind: 'number' },
      time: { kind: 'number' },
    });
  });

  it('lists few values, the commonest first', () => {
    const values = ['b', 'A', 'a', '', null];
    expect(fieldOf(values)?.values).toEqual([
      { value: 'A', count: 2 },
      { value: 'b', count: 1 },
    ]);
    expect(fieldOf(values, { maxValues: 1 })?.values).toBeUndefined();
  });

  it('makes text loose when asked to', () => {
    const rows = [{ name: 'Zoë', id: 'ＡＢ', size: 1 }];
    expect(search(rows, 'name:=zoe OR id:ab')).toEqual([]);
    expect(search(rows, 'zoe')).toEqual(rows);
    expect(search(rows, 'zoe', { loose: false })).toEqual([]);
    expect(search(rows, 'zoe id:ab size:1', { loose: true })).toEqual(rows);
  });

  it('keeps free text out of links', () => {
    expect(search([{ name: 'Ann', link: 'https://example.com/1' }], 'example')).toEqual([]);
  });
});

describe('shapes', () => {
  it('gives an inner object dotted keys, and a list of objects a nested field', () => {
    const rows = [
      {
        by: { 'Full Name': 'Ann', 'v1.0': 1 },
        items: [
          { sku: 'a', qty: 1 },
          { sku: 'b', qty: 5 },
        ],
      },
      { by: 'nobody', items: [{ sku: 'a', qty: 5 }] },
    ];
    expect(search(rows, 'ann by.full_name:ann by.v1_0:1')).toEqual([rows[0]]);
    expect(search(rows, 'by:nobody items:{sku:a qty:>2}')).toEqual([rows[1]]);
  });

  it('makes keys that can be typed and told apart', () => {
    const row = {
      'IMDB Rating': 1,
      imdb_rating: 2,
      name: 3,
      Name: 4,
      '\ufeffGröße (m²)': 5,
      '': 6,
      '2020': 7,
    };
    const keys = ['_2020', 'imdb_rating_2', 'imdb_rating', 'name', 'Name_2', 'größe_m²', 'column'];
    expect(Object.keys(inferSchema([row]).fields)).toEqual(keys);
    expect(
      search([row], '"IMDB Rating":1 imdb_rating:2 name:3 name_2:4 größe_m²:5 column:6 _2020:7'),
    ).toEqual([row]);
  });

  it('labels keys in plain words', () => {
    const { fields } = inferSchema([{ createdBy: 1, first_name: 1, 'IMDb Rating': 1 }]);
    expect(Object.values(fields).map(({ label }) => label)).toEqual([
      'Created by',
      'First name',
      'IMDb Rating',
    ]);
  });

  it('searches a list of plain values', () => {
    expect(search(['apple', 'pear', null], 'app')).toEqual(['apple']);
    expect(search([1, 5], 'value:>2')).toEqual([5]);
    expect(inferSchema([])).toEqual({ fields: {}, shortcuts: {} });
  });

  it('survives cycles, getters that throw and names from Object.prototype', () => {
    const row = JSON.parse('{"__proto__":"a","constructor":"b"}');
    Object.assign(row, { self: row, friends: [row], method() {} });
    Object.defineProperty(row, 'broken', { enumerable: true, get: () => JSON.parse('') });
    expect(Object.keys(inferSchema([row]).fields)).toEqual(['__proto__', 'constructor']);
    expect(search([row, {}], '__proto__:a constructor:b')).toHaveLength(1);
  });

  it('gives a valid schema for any rows, in which every key can be typed', () => {
    const anything = fc.anything({
      withDate: true,
      withBigInt: true,
      withSet: true,
      withMap: true,
      withNullPrototype: true,
      withTypedArray: true,
      withSparseArray: true,
      maxDepth: 3,
    });
    let tried = 0;
    fc.assert(
      fc.property(fc.array(anything, { maxLength: 4 }), (rows) => {
        for (const key of Object.keys(inferSchema(rows).fields).slice(0, 5)) {
          search(rows, `${key}:* word`);
          tried++;
        }
      }),
      { numRuns: 300 },
    );
    expect(tried).toBeGreaterThan(300);
  });
});

describe('real data', () => {
  const load = (name: string) =>
    JSON.parse(readFileSync(`node_modules/vega-datasets/data/${name}.json`, 'utf8'));

  it('searches the films', () => {
    const movies: Record<string, never>[] = load('movies');
    const wanted = movies.filter(
      (movie) =>
        movie['Major Genre'] === 'Comedy' &&
        movie['IMDB Rating']! > 7 &&
        /1998$/.test(movie['Release Date']!),
    );
    expect(wanted.length).toBeGreaterThan(0);
    expect(search(movies, 'major_genre:comedy imdb_rating:>7 release_date:1998')).toEqual(wanted);
  });

  it('reads GeoJSON features', () => {
    expect(inferSchema(load('earthquakes').features).fields).toMatchObject({
      'properties.mag': { kind: 'number', sortable: true },
      'properties.time': { kind: 'date' },
      'properties.place': { kind: 'text', searched: true },
      'properties.status': { kind: 'keyword' },
      'geometry.coordinates': { kind: 'number', many: true },
    });
  });
});

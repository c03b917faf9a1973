import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  countValues,
  defineSchema,
  field,
  filter,
  inferSchema,
  matchRanges,
  toPredicate,
} from '../../core.js';
import type { Field, FilterOptions, UnreadableValue } from '../../core.js';

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
afterEach(() => warn.mockClear());

function search(x: Field | undefined, values: unknown[], text: string, options: FilterOptions = {}) {
  const heard: UnreadableValue[] = [];
  const rows = values.map((value) => ({ x: value }));
  const schema = x && defineSchema({ fields: { x } });
  const found = filter(rows, text, {
    schema,
    timeZone: 'UTC',
    onUnreadable: (one) => heard.push(one),
    ...options,
  });
  return { found: found.map((row) => row.x), heard: heard.map(({ value, reason }) => [value, reason]) };
}

describe('what rows may hold', () => {
  it.each([
    [1234.5, ['$1,234.50', '1.234,50 €', '1 234,5', "1'234.5", '１２３４.５', '1234,5']],
    [-5, ['(5)', '5-', '−5', '-$5', '($5.00)', '(5%)']],
    [1234567, ['1,234,567', '1.234.567', '12,34,567']],
    [45, ['45%', '45 %', '%45']],
    [1.5, ['1.500']],
    [1.5, ['1,500', '1,5']],
    [1500, ['1,500']],
  ])('reads %d', (number, values) => {
    expect(search(field.number(), values, `x:${number}`).found).toEqual(values);
  });

  it('reads no number into other text', () => {
    const values = ['555 1234', '1,2,3', '1.2.3', '12a', '5k', '$', '%', '-', '1-2', '10:30'];
    expect(search(field.number(), values, 'x:*')).toEqual({
      found: [],
      heard: values.map((value) => [value, 'invalid']),
    });
  });

  it('lets a column show its decimal mark', () => {
    for (const other of ['1.234,50', '2,5', '1.234.567']) {
      expect(search(field.number(), ['1.500', other], 'x:1500')).toEqual({ found: ['1.500'], heard: [] });
    }
    expect(search(field.number(), ['1.500', '1,234.50'], 'x:1.5')).toEqual({ found: ['1.500'], heard: [] });
    // A database's decimals, searched by someone who types commas.
    for (const options of [{ decimalMark: ',' }, { locale: 'de' }] as const) {
      expect(search(field.number(), ['1.500', '0.750'], 'x:>1 x:<2', options).found).toEqual(['1.500']);
      expect(search(field.number(), ['1.500'], 'x:1500', options).found).toEqual(['1.500']);
    }
  });

  it('lets decimalMark decide only what could be either', () => {
    const values = ['1.500', '1,500', '1.5', '1,500.00', 1.5];
    expect(search(field.number(), values, 'x:1500', { decimalMark: ',' })).toEqual({
      found: ['1.500', '1,500.00'],
      heard: [],
    });
  });

  it.each([
    ['milliseconds', 1500, ['1.5s', '1,5 s', '1500ms', '1,500 ms', '1500']],
    ['seconds', 5400, ['1h30m', '1h 30m', '90 min', 5400]],
    ['bytes', 1536, ['1.5 KB', '1,536']],
    ['percent', 45, ['45%', 45]],
    ['fraction', 0.45, ['45%', '45,0 %', '0.45']],
  ] as const)('reads %s', (unit, number, values) => {
    expect(search(field.number({ unit }), [...values], `x:${number}`).found).toEqual(values);
  });

  it('reads booleans of one letter', () => {
    const values = ['Y', 'n', ' t', 'F', 'x'];
    expect(search(field.boolean(), values, 'x:true').found).toEqual(['Y', ' t']);
    expect(search(field.boolean(), values, 'x:false').found).toEqual(['n', 'F']);
  });

  it('reads years of two digits, from 1950 to 2049', () => {
    const values = [
      '14-Mar-24',
      '3/14/24',
      '14/3/24 10:30',
      '14.03.24',
      '14 March 24',
      'Mar 14, 24',
      '14MAR24',
    ];
    expect(search(field.date(), values, 'x:2024-03-14').found).toEqual(values);
    expect(search(field.date(), ['1/1/49', '1/1/50'], 'x:<2000').found).toEqual(['1/1/50']);
    expect(search(field.date(), ['24-03-14', 'Mar 24'], 'x:*').found).toEqual([]);
    expect(search(field.date(), ['14-03-24'], 'x:2024-03-14', { dateOrder: 'dmy' }).found).toHaveLength(1);
  });
});

describe('a value that can’t be read', () => {
  it('is reported with the reason, unlike a blank', () => {
    const invalid = new Date(NaN);
    const values = ['03/04/2024', '3/4/24', 'soon', invalid, '', ' ', null, NaN];
    expect(search(field.date(), values, '-x:2024')).toEqual({
      found: values,
      heard: [
        ['03/04/2024', 'ambiguous-date'],
        ['3/4/24', 'ambiguous-date'],
        ['soon', 'invalid'],
        [invalid, 'invalid'],
      ],
    });
    expect(search(undefined, values, 'x:>2024-01').heard).toHaveLength(2);
    expect(warn).not.toHaveBeenCalled();
  });

  it('warns once of an ambiguous date, and names dateOrder', () => {
    const schema = defineSchema({ fields: { due: field.date({ sortable: true }) } });
    const rows = [{ due: '03/04/2024' }, { due: '05/06/2024' }, { due: 'soon' }, { due: '2024-01-01' }];
    expect(filter(rows, 'due:2024', { schema })).toEqual([rows[3]]);
    expect(filter(rows, 'sort:due', { schema })[0]).toBe(rows[3]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/"due".*dateOrder/), '03/04/2024']]);
  });

  it('speaks up for 1.500 among both decimal marks', () => {
    const values = ['1.500', '2,5', '3,5', '4.5'];
    expect(search(field.number(), values, 'x:1500')).toEqual({
      found: ['1.500'],
      heard: [['1.500', 'ambiguous-number']],
    });
    search(field.number(), values, 'x:>0', { onUnreadable: undefined });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('decimalMark'), '1.500']]);
  });

  it('passes on what a path threw, with the row', () => {
    const onUnreadable = vi.fn();
    const path = (row: { by: { name: string } }) => row.by.name;
    const schema = defineSchema({ fields: { by: field.text({ path }) } });
    expect(toPredicate('by:ann', { schema, onUnreadable })({})).toBe(false);
    expect(onUnreadable.mock.calls).toEqual([
      [{ key: 'by', value: {}, reason: 'threw', error: expect.any(TypeError) }],
    ]);
    expect(filter([{}, {}], '-by:ann', { schema })).toHaveLength(2);
    expect(warn).toHaveBeenCalledOnce();
  });

  it('doesn’t hide the other items of a list, or the other properties of a row', () => {
    const upper = field.custom({ parse: (text) => text, format: (text) => text.toUpperCase(), many: true });
    expect(search(upper, [[5, 'a']], 'x:a')).toEqual({ found: [[5, 'a']], heard: [[5, 'threw']] });
    const row = {
      get first() {
        throw new Error('gone');
      },
      second: 'word',
    };
    expect(filter([row], 'word').length).toBe(1);
  });

  it('stops the search if the handler throws', () => {
    const onUnreadable = ({ reason }: UnreadableValue) => {
      if (reason === 'invalid') throw new Error('strict');
    };
    for (const text of ['x:1', 'sort:x']) {
      expect(() => search(field.number({ sortable: true }), ['n/a'], text, { onUnreadable })).toThrow(
        'strict',
      );
    }
  });
});

it('never throws, whatever the rows hold', () => {
  const fail = () => {
    throw new Error('broken');
  };
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const odd: unknown[] = [
    ...[Symbol('x'), 10n ** 400n, new Date(NaN), Object.create(Date.prototype), Object.create(null), fail],
    ...[revoked.proxy, new Proxy({}, { get: fail, ownKeys: fail }), { toString: fail, valueOf: fail }],
    ...[Infinity, 1e300, '9999-99-99T99:99:99', '03/04/2024', '\ud800', 'a', 1, '1.2', '::1', null],
    Object.defineProperty([], 0, { get: fail, enumerable: true }),
  ];
  const options = { sortable: true, operators: ['like'] };
  const version = { parse: (text: string) => text.split('.'), format: (parts: string[]) => parts.join('.') };
  const fields: [Field | undefined, string][] = [
    [undefined, 'x:1 OR x:>2024-01 OR x.y:a* OR a'],
    [field.text({ ...options, loose: true }), 'x:a OR +a OR x:like:a'],
    [field.keyword({ ...options, ordered: true }), 'x:a,b OR x:>a'],
    [field.enum(['a', 'b'], { ...options, ordered: true }), 'x:a OR x:>a'],
    [field.ip(options), 'x:10.0.0.0/8 OR x:10.0.0.1'],
    [field.number(options), 'x:1 OR x:>1 OR x:2,3'],
    [field.date(options), 'x:2024'],
    [field.boolean(options), 'x:true'],
    [field.custom({ ...options, ...version }), 'x:1.2 OR x:>1.2'],
    [field.nested({ x: field.text() }), 'x.x:a'],
  ];
  // Picked by index, since fast-check would look into the values themselves.
  const place = fc.tuple(fc.nat(odd.length - 1), fc.nat(4));
  fc.assert(
    fc.property(fc.array(place, { minLength: 1, maxLength: 6 }), (places) => {
      const rows = places.map(([index, shape]) => {
        const x = odd[index];
        return [
          x,
          { x },
          { x: [x, 'a'] },
          { x: { x } },
          Object.defineProperty({}, 'x', { get: fail, enumerable: true }),
        ][shape];
      });
      for (const [x, text] of fields) {
        const settings: FilterOptions = {
          schema: x && { fields: { x }, shortcuts: {} },
          syntax: 'expression',
          timeZone: 'Europe/Oslo',
          operators: { like: (value: string) => value.startsWith('a') },
          compare: { x: ([first]: string[], [second]: string[]) => first!.localeCompare(second!) },
        };
        const order = x?.sortable ? ' sort:x' : '';
        const [kept, dropped] = [`(${text})`, `-(${text})`].map(
          (one) => filter(rows, one + order, settings).length,
        );
        expect(kept! + dropped!).toBe(rows.length);
        filter(rows, 'x:*', settings);
        countValues(rows, x?.kind === 'nested' ? 'x.x' : 'x', settings);
        matchRanges(odd[places[0]![0]] as never, text, { ...settings, key: 'x' });
      }
      const schema = inferSchema(rows);
      for (const key of Object.keys(schema.fields)) filter(rows, `${key}:* a sort:${key}`, { schema });
    }),
    { numRuns: 200 },
  );
});

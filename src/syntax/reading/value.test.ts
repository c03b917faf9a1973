import fc from 'fast-check';
import { addFilter, defineSchema, field, parse, stringify, type ParseOptions } from 'querybar/core';
import { describe, expect, test } from 'vitest';
import { anyNode, shapeOf, SYNTAXES } from '../../../test/arbitraries.js';

const schema = defineSchema({
  fields: {
    price: field.number(),
    took: field.number({ unit: 'milliseconds' }),
    wait: field.number({ unit: 'seconds' }),
    cpu: field.number({ unit: 'percent' }),
    rate: field.number({ unit: 'fraction' }),
    level: field.enum(['low', 'mid', 'high', 'top'], { ordered: true }),
    state: field.enum([
      'open',
      'paid',
      'in review',
      { value: 'won', label: 'Closed' },
      { value: 'lost', label: 'Closed' },
    ]),
    city: field.enum(['Zürich', 'Gießen', 'Côte', 'Cote'], { loose: true }),
    code: field.keyword({ ordered: true }),
    user: field.keyword({ sigil: '@' }),
    name: field.text({ regex: true, anchored: true, caseSensitive: true }),
    host: field.ip(),
    date: field.date(),
    read: field.boolean(),
  },
});

const base = { schema, now: Date.parse('2024-03-15T12:00Z'), timeZone: 'UTC' };
const read = (text: string, options: Omit<ParseOptions, 'schema'> = {}) =>
  parse(text, { ...base, ...options });
const fixes = (text: string) =>
  read(text).diagnostics.flatMap((found) =>
    found.fixes.map(({ from, to, insert }) => text.slice(0, from) + insert + text.slice(to)),
  );

test.each([
  ['took:1.5s', { op: 'eq', value: 1500 }],
  ['wait:>1h30m', { op: 'range', value: { gt: 5400 } }],
  ['cpu:50%..75%', { op: 'range', value: { gte: 50, lte: 75 } }],
  ['rate:<7%', { op: 'range', value: { lt: 0.07 } }],
  ['price:>1.234,50', { op: 'range', value: { gt: 1234.5 } }],
  ['code:>=B2', { op: 'range', value: { gte: 'B2' } }],
  ['host:2001:DB8:0::1', { op: 'eq', value: '2001:db8::1' }],
  ['host:10.1.2.3/8', { op: 'range', value: { gte: '10.0.0.0', lte: '10.255.255.255' } }],
  ['host:192.168.0.0/16', { op: 'range', value: { gte: '192.168.0.0', lte: '192.168.255.255' } }],
  ['host:>10.0.0.0/8', { op: 'range', value: { gt: '10.255.255.255' } }],
  ['host:[9.0.0.1 TO 10.0.0.1]', { op: 'range', value: { gte: '9.0.0.1', lte: '10.0.0.1' } }],
  ['name:/a|b/', { op: 'regex', value: '^(?:a|b)$' }],
  ['name:/^a\\$$/', { op: 'regex', value: '^(?:a\\$)$' }],
  ['city:zurich', { op: 'eq', value: 'Zürich' }],
  ['city:GIESS*', { op: 'eq', value: 'Gießen' }],
  ['city:cote', { op: 'eq', value: 'Cote' }],
  ['state:In_Review', { op: 'eq', value: 'in review' }],
  ['read:off', { op: 'eq', value: false }],
  ['read:Y', { op: 'eq', value: true }],
])('%s', (text, expected) => {
  const { root, diagnostics } = read(text);
  expect(diagnostics).toEqual([]);
  expect(root).toMatchObject(expected);
});

test.each([
  ['level:>mid', 'level:high,top'],
  ['level:<=mid', 'level:low,mid'],
  ['level:{low TO top}', 'level:mid,high'],
  ['-level:>=top', '-level:top'],
  ['state:closed', 'state:won,lost'],
  ['date:1990s', 'date:1990..1999'],
  ['date:>february', 'date:>=2024-03'],
])('%s is %s', (text, clean) => {
  expect(read(text).diagnostics).toEqual([]);
  expect(shapeOf(read(text).root)).toEqual(shapeOf(read(clean).root));
});

test('a range that holds no value of an enum matches nothing, rather than everything', () => {
  const { root, diagnostics } = read('level:>top');
  expect(diagnostics).toMatchObject([{ code: 'empty-range', severity: 'warning' }]);
  expect(shapeOf(root)).toEqual(shapeOf(read('level:* -level:*').root));
});

test.each([
  ['took:5x', 'Expected a duration'],
  ['cpu:half', 'Expected a percentage'],
  ['host:10.0.0.256', 'Expected an address'],
  ['host:1*', 'Expected an address'],
  ['state:>open', 'can’t be used'],
  ['host:[10.0.0.1 TO 9.0.0.1]', 'Nothing is in this range'],
])('%s is reported', (text, message) => expect(read(text).diagnostics[0]?.message).toContain(message));

test('a doubtful value runs as its likelier reading, or is an error, and offers both', () => {
  expect(read('rate:>50').root).toMatchObject({ value: { gt: 0.5 } });
  expect(read('rate:>1.5').root).toMatchObject({ value: { gt: 1.5 } });
  expect(fixes('rate:>50')).toEqual(['rate:>50%', 'rate:>5000%']);
  expect(read('date:90s').valid).toBe(false);
  expect(fixes('date:30m')).toEqual(['date:30min', 'date:30mo']);
  expect(fixes('date:90s')).toEqual(['date:1990s', 'date:90sec']);
  for (const text of ['date:90s', 'date:00s', 'date:1800s', 'date:30m'].flatMap(fixes))
    expect(read(text).diagnostics).toEqual([]);
});

test('a near fix is never the opposite', () => {
  expect(fixes('state:piad')).toEqual(['state:paid']);
  expect(fixes('state:unpaid')).toEqual([]);
  for (const text of ['state:!open', 'state:-open', 'state:~open'])
    expect(fixes(text)).not.toContain('state:open');
});

describe('printing', () => {
  test.each([
    'took:>1.5s took:250ms wait:1h30m..2d wait:-1m30.5s',
    'cpu:50% rate:>=7%',
    'host:10.0.0.0/8 host:fe80::/10 host:10.0.0.1,10.0.0.2',
    'name:/a|b/ code:>B',
  ])('%s stays as it is', (text) => expect(stringify(read(text), { schema })).toBe(text));

  test('sigils are written when asked for, and where they can be', () => {
    const query = read('@ann -@bob user:"a b"');
    expect(stringify(query, { schema })).toBe('user:ann -user:bob user:"a b"');
    expect(stringify(query, { schema, sigils: true })).toBe('@ann -@bob user:"a b"');
  });

  test('with decimal commas', () => {
    const options = { schema, decimalMark: ',' } as const;
    expect(stringify(read('price:>1.125 took:<1.5s'), options)).toBe('price:>1,125 took:<1,5s');
    for (const [value, clean] of [
      [1.125, 'price:1.125'],
      [[1, 5], 'price:1,5'],
      [[1.5, 2], 'price:1.5,2'],
    ] as const) {
      const text = addFilter('', { key: 'price', value }, options);
      expect(shapeOf(parse(text, options).root)).toEqual(shapeOf(read(clean).root));
    }
  });

  test('an edit compares any ordered field', () => {
    expect(addFilter('', { key: 'level', op: '>=', value: 'mid' }, { schema })).toBe('level:>=mid');
    expect(addFilter('', { key: 'code', op: '<', value: 'C' }, { schema })).toBe('code:<C');
    expect(addFilter('', { key: 'wait', min: 90, max: 3600 }, { schema })).toBe('wait:1m30s..1h');
  });

  test.each(SYNTAXES)('in %s, print then parse is the identity', (syntax) => {
    const marks = fc.constantFrom('.' as const, ',' as const);
    fc.assert(
      fc.property(anyNode(schema, syntax), marks, fc.boolean(), (node, decimalMark, sigils) => {
        const text = stringify(node, { schema, syntax, decimalMark, sigils });
        expect(shapeOf(read(text, { syntax, decimalMark }).root)).toEqual(shapeOf(node));
      }),
      { numRuns: 150 },
    );
  });
});

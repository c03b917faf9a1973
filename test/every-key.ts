import fc from 'fast-check';
import { defineSchema, field } from '../src/core.js';
import { now } from './cases.js';

/** Every kind of field and shortcut, some of which refuse values that the bar would offer. */
const schema = defineSchema({
  fields: {
    title: field.text({ searched: true, sortable: true, regex: true }),
    tag: field.keyword({ many: true, sigil: '#', values: ['a', 'b c'], operators: ['near'] }),
    level: field.enum(['low', 'high', { value: 'top', label: 'Very high' }], { ordered: true }),
    stars: field.enum([1, 2]),
    owner: field.number({ ids: true, values: [{ value: 1, label: 'Ann Lee' }] }),
    size: field.number({ unit: 'bytes', min: 1 }),
    took: field.number({ unit: 'seconds', allow: { ranges: false, lists: false } }),
    date: field.date({ sortable: true, validate: (date) => date > '2024' || 'Too early.' }),
    read: field.boolean({ bare: true }),
    ip: field.ip(),
    code: field.custom({ parse: (text) => (text.length > 1 ? text : undefined), format: String }),
    items: field.nested({
      sku: field.keyword(),
      sold: field.boolean({ validate: (isSold) => !isSold || 'Only unsold items.' }),
      parts: field.nested({ qty: field.number() }),
    }),
    meta: field.record(field.keyword()),
    'my key': field.keyword(),
  },
  shortcuts: {
    after: { key: 'date', op: '>=' },
    is: { values: { new: 'read:false', latest: 'sort:date', big: 'size:>9 sort:title', odd: 'a OR tag:b' } },
  },
});

const VALUES = {
  title: 'a "a b" /a+/ =a a* ""',
  tag: 'a a,b near:a "b c" @me',
  level: 'low >low low..top "Very high"',
  stars: '1 1,2',
  owner: '1 2 @me',
  size: '1MB >5 1..5 0 [1,2]',
  took: '5m >1s',
  date: 'today 7d <2025 2024-01..2024-03 1990s',
  read: 'yes no yes,no',
  ip: '10.0.0.1 10.0.0.0/8',
  code: 'ab >ab',
  items: '{sku:a} {sold:no,yes} {parts:{qty:>1}} {}',
  'items.sold': 'no yes',
  'items.parts.qty': '1 >1',
  meta: '{x:a}',
  'meta.x': 'a a,b',
  '"meta.x y"': 'a',
  '"my key"': 'a',
  after: '2025 7d',
  is: 'new latest big odd new,big',
  sort: 'date -title date,title',
  nokey: 'a',
};

const filter = fc.constantFrom(...Object.entries(VALUES)).chain(([key, listed]) => {
  const value = fc.constantFrom(...listed.match(/"[^"]*"|\S+/g)!);
  const test = fc.oneof(
    { arbitrary: value, weight: 5 },
    fc.constantFrom('', '*', 'wrong', '"', '(', '>', '..'),
    value.map((one) => `!=${one}`),
    fc.tuple(value, fc.constantFrom(' ', ' OR ', ' -'), value).map((parts) => `(${parts.join('')})`),
  );
  return test.map((written) => `${key}:${written}`);
});

const { run } = fc.letrec<{ run: string; clause: string }>((tie) => ({
  clause: fc
    .tuple(
      fc.constantFrom('', '', '', '', '-', 'not '),
      fc.oneof(
        { maxDepth: 2 },
        { arbitrary: filter, weight: 8 },
        { arbitrary: fc.constantFrom('a', '"a b"', '+a', 'a*', '#a', 'read', ')', 'OR', '()'), weight: 2 },
        tie('run').map((inner) => `(${inner})`),
      ),
    )
    .map((pieces) => pieces.join('')),
  run: fc
    .array(fc.tuple(fc.constantFrom(' ', ' ', ' OR ', ' AND '), tie('clause')), {
      minLength: 1,
      maxLength: 4,
    })
    .map((pairs) => pairs.flat().slice(1).join('')),
}));

/** Filters on every kind of key, right, wrong and half typed, in every position. */
export const everyKeyText = run;

/** That schema in each syntax, with and without restrictions. */
export const everyKeyOptions = fc
  .record({
    syntax: fc.constantFrom('search' as const, 'expression' as const, 'kql' as const),
    allow: fc.constantFrom({}, {}, {}, { or: false }, { not: false, lists: false }, { groups: false }),
    limits: fc.constantFrom({}, {}, {}, { maxClauses: 3, maxDepth: 1 }),
  })
  .map((options) => ({ ...options, schema, now, timeZone: 'UTC', variables: { me: 1 } }));

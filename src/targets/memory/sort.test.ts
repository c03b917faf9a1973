import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defineSchema, field, filter, sortRows, type Field } from '../../core.js';

function sorted(x: Field | undefined, values: unknown[], direction: 'asc' | 'desc' = 'asc', options = {}) {
  const schema = x && defineSchema({ fields: { x } });
  const rows = Object.freeze(values.map((value) => ({ x: value })));
  return sortRows(rows, [{ key: 'x', direction }], { schema, timeZone: 'UTC', ...options }).map(
    (row) => row.x,
  );
}

it('puts missing values last in both directions', () => {
  const values = [null, '10', 9, 'n/a', -1];
  expect(sorted(field.number(), values)).toEqual([-1, 9, '10', null, 'n/a']);
  expect(sorted(field.number(), values, 'desc')).toEqual(['10', 9, -1, null, 'n/a']);
});

it('orders text as a reader expects, and keeps ties as they were', () => {
  const names = [300, 'Ángela', 'Anna', 'b', 'B', 'Item 2', 'item 10', 'Zoë'];
  const shuffled = ['Zoë', 'item 10', 'b', 'Anna', 'B', 300, 'Item 2', 'Ángela'];
  for (const x of [field.text(), field.keyword(), undefined]) expect(sorted(x, shuffled)).toEqual(names);
  expect(sorted(field.enum(['p10', 'p2']), ['p10', 'p2'])).toEqual(['p2', 'p10']);
  expect(sorted(field.text(), ['a', 'b', 'B'], 'desc')).toEqual(['b', 'B', 'a']);
  expect(sorted(field.keyword({ caseSensitive: true }), ['B', 'b', 'a'])).toEqual(['a', 'b', 'B']);
  expect(sorted(field.text({ many: true }), [['f'], ['z', 'é']])).toEqual([['z', 'é'], ['f']]);
});

it('orders text for the locale', () => {
  expect(sorted(field.text(), ['Öl', 'Zug'], 'asc', { locale: 'de' })).toEqual(['Öl', 'Zug']);
  expect(sorted(field.text(), ['Öl', 'Zug'], 'asc', { locale: 'sv_SE' })).toEqual(['Zug', 'Öl']);
});

it('gives the order of a plain sort with a collator', () => {
  const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'accent' });
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aAäz_- 0129ß中'), maxLength: 4 }));
  fc.assert(
    fc.property(texts, (values) => {
      expect(sorted(field.text(), values, 'asc', { locale: 'en' })).toEqual(values.toSorted(compare));
    }),
  );
});

it('orders dates by time and false before true', () => {
  expect(sorted(field.date(), ['Apr 1 2001', '1999-01-01', 0])).toEqual([0, '1999-01-01', 'Apr 1 2001']);
  expect(sorted(field.boolean(), [true, null, false])).toEqual([false, true, null]);
});

it('places a list by its leading item', () => {
  const values = [[], [5], [9, 1]];
  expect(sorted(field.number({ many: true }), values)).toEqual([[9, 1], [5], []]);
  expect(sorted(field.number({ many: true }), values, 'desc')).toEqual([[9, 1], [5], []]);
});

it('puts numbers before text without a schema', () => {
  expect(sorted(undefined, ['b', '10', null, 9, 'A'])).toEqual([9, '10', 'A', 'b', null]);
});

it('orders custom objects by the compare option', () => {
  const box = field.custom({ parse: (text) => ({ size: Number(text) }), format: ({ size }) => String(size) });
  const compare = { x: (a: { size: number }, b: { size: number }) => a.size - b.size };
  expect(sorted(box, [{ size: 10 }, null, '9'], 'asc', { compare })).toEqual(['9', { size: 10 }, null]);
  expect(() => sorted(box, [{ size: 1 }])).toThrow('compare option');
});

it('applies each sort: of a query in turn', () => {
  const schema = defineSchema({
    fields: { a: field.number({ sortable: true }), b: field.number({ sortable: true }) },
  });
  const rows = [
    { a: 2, b: 1 },
    { a: 1, b: 1 },
    { a: 0, b: 0 },
    { a: 1, b: 2 },
  ];
  expect(filter(rows, 'a:>0 sort:a sort:-b', { schema })).toEqual([rows[3], rows[1], rows[0]]);
});

import { describe, expect, test } from 'vitest';
import { countValues, defineSchema, field, filter, parse, stringify } from '../core.js';
import { toElasticsearch, toMapping } from '../elasticsearch.js';
import { toSql } from '../sql.js';

const schema = defineSchema({
  fields: {
    assignee: field.enum(
      [
        { value: 42, label: 'Ann Lee' },
        { value: 7, label: 'Bob Ray' },
        { value: 142, label: 'Cy Young' },
      ],
      { sortable: true },
    ),
    rank: field.enum([2, 0, 1], { ordered: true, sortable: true }),
    team: field.number({ values: [{ value: 3, label: 'Web' }] }),
  },
});
const rows = [
  { assignee: 142, rank: 1, team: 3 },
  { assignee: '42', rank: 0, team: 4 },
  { assignee: 7, rank: 2, team: 3 },
];
const found = (text: string) => filter(rows, text, { schema }).map((row) => Number(row.assignee));

describe('an enum of numbers', () => {
  test.each(['assignee:42', 'assignee:"ann lee"', 'assignee:4*'])('%s holds the number', (text) => {
    const query = parse(text, { schema });
    expect(query.root).toMatchObject({ key: 'assignee', op: 'eq', value: 42 });
    expect(stringify(query, { schema })).toBe('assignee:42');
  });

  test.each([
    ['assignee:42,7', [42, 7]],
    ['-assignee:42', [142, 7]],
    ['rank:0', [42]],
    ['rank:>0', [142]],
    ['rank:>=0', [142, 42]],
    ['rank:<0', [7]],
    ['rank:<=0', [42, 7]],
    ['sort:assignee', [7, 42, 142]],
    ['sort:rank', [7, 42, 142]],
  ])('filters by %s', (text, expected) => expect(found(text)).toEqual(expected));

  test('reaches the back ends as numbers', () => {
    const query = parse('assignee:42', { schema });
    expect(toSql(query, { schema, dialect: 'sqlite' })).toMatchObject({
      sql: '(`assignee` = ?)',
      params: [42],
    });
    expect(JSON.stringify(toElasticsearch(query, { schema, normalized: true }))).toContain(
      '{"term":{"assignee":{"value":42}}}',
    );
    expect(toMapping({ schema }).mappings.properties.assignee).toEqual({ type: 'long' });
  });

  test.each(['42', 43])('a stored query may not hold %j', (value) => {
    const query = parse('assignee:42', { schema });
    const forged = { ...query, root: { ...query.root, value } } as never;
    expect(() => toSql(forged, { schema, dialect: 'sqlite' })).toThrow(/Expected a declared value/);
  });

  test.each([[[1, 'a']], [[1, NaN]], [[1, 1]]])('the list %j is refused', (values) => {
    expect(() => defineSchema({ fields: { id: field.enum(values as number[]) } })).toThrow(/"id"/);
  });
});

test('numeric options keep their labels when counted', () => {
  expect(countValues(rows, 'team', { schema })[0]).toEqual({ value: '3', label: 'Web', count: 2 });
  expect(countValues(rows, 'assignee', { schema })).toContainEqual({
    value: '42',
    label: 'Ann Lee',
    count: 1,
  });
});

// What a server makes of these filters is tested in test/servers/mongodb.test.ts.
import fc from 'fast-check';
import { defineSchema, field, parse, queryBuilder, QueryError } from 'querybar/core';
import { toMongo, toMongoPipeline } from 'querybar/mongodb';
import { describe, expect, test } from 'vitest';

const schema = defineSchema({
  fields: {
    title: field.text({ loose: false, regex: true, sortable: true }),
    code: field.keyword({ caseSensitive: true }),
    name: field.keyword({ loose: true, sortable: true }),
    level: field.enum(['low', 'high'], { ordered: true, sortable: true }),
    size: field.number({ sortable: true, operators: ['near'] }),
    date: field.date(),
    ip: field.ip(),
    tags: field.record(field.keyword({ sortable: true })),
    items: field.nested({ tags: field.record(field.keyword()) }, { many: true }),
  },
});
const read = (text) => parse(text, { schema, timeZone: 'UTC' });
const write = (text, fields?) => toMongo(read(text), { schema, fields });

test('writes a filter and a sort', () => {
  const fields = { title: { normalized: 'key' }, level: { normalized: true }, size: 'bytes' };
  expect(write('title:AB* level:low,high -code:a date:2024 size:>1 sort:-size sort:title', fields)).toEqual({
    filter: {
      $and: [
        { key: { $regex: '^ab' } },
        { level: { $in: ['low', 'high'] } },
        { $nor: [{ code: { $in: ['a'] } }] },
        {
          $or: [
            { date: { $gte: new Date('2024-01-01'), $lt: new Date('2025-01-01') } },
            { date: { $gte: '2024-01-01', $lte: '2024-12-31', $regex: expect.any(String) } },
          ],
        },
        { bytes: { $gt: 1 } },
      ],
    },
    sort: { bytes: -1, key: 1 },
    collation: { locale: 'en', strength: 5 },
  });
  expect(write('')).toEqual({ filter: {}, sort: {} });
});

test('sorts by an ordered enum that is stored as rising numbers', () => {
  const level = { toStored: (value) => ['low', 'high'].indexOf(value) };
  expect(write('level:low sort:level', { level })).toEqual({
    filter: { $and: [{ level: { $in: [0] } }] },
    sort: { level: 1 },
  });
});

test.each([
  ['ip:10.0.0.0/8', 'foldAddress'],
  ['title:/(a+)+b/', 'several ways'],
  ['title:/a.*(b|cd).*e/', 'between two'],
  ['title:"a\0"', 'NUL'],
  ['tags.a:"\ud800"', 'surrogate'],
  [`title:${'ab'.repeat(1000)}`, 'too long'],
])('points at a clause that it refuses, %#', (clause, reason) => {
  const diagnostics = [
    expect.objectContaining({ from: 7, to: 7 + clause.length, message: expect.stringContaining(reason) }),
  ];
  expect(() => write(`size:1 ${clause}`)).toThrow(expect.objectContaining({ diagnostics }));
});

test.each([
  ['sort:level', 'toMongoPipeline'],
  ['sort:tags.a', 'toMongoPipeline'],
  ['items.tags.a:x', 'namesAsPaths'],
  ['size:', 'Expected a value'],
])('refuses %s', (text, advice) => {
  expect(() => write(text)).toThrow(QueryError);
  expect(() => write(text)).toThrow(advice);
});

describe("a user's text", () => {
  const namesIn = (value) =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([name, inner]) => [name, ...namesIn(inner)])
      : [];
  const typed = fc.string({ unit: fc.constantFrom(...'$.ne0 \\{}') }).map((text) => `${text}zq`);

  test('is never the name of a property', () => {
    const where = queryBuilder(schema);
    fc.assert(
      fc.property(typed, (text) => {
        const query = where.and(
          where.eq('code', text),
          where.text(text),
          where.eq(`tags.${text}`, text),
          where.sort(`tags.${text}`),
        );
        expect(namesIn(toMongoPipeline(query, { schema })).join()).not.toContain('zq');
      }),
    );
  });

  test('is a path only with namesAsPaths, and only if it is a plain name', () => {
    const fields = { tags: { namesAsPaths: true, normalized: true } };
    expect(write('tags.region:EU sort:tags.region', fields)).toEqual({
      filter: { $and: [{ 'tags.region': { $in: ['eu'] } }] },
      sort: { 'tags.region': 1 },
      collation: { locale: 'en', strength: 5 },
    });
    for (const name of ['$ne', 'a.b', '0'])
      expect(Object.keys(write(`tags.${name}:x`, fields).filter.$and[0])).toEqual(['$expr']);
  });
});

test.each([
  { key: 'size', op: 'eq', value: { $gt: 0 } },
  { key: 'code', op: 'eq', value: { $ne: null } },
  { key: 'size', op: 'range', value: { ne: 1 } },
  { key: '$where', op: 'eq', value: 'true' },
  { key: 'code', op: 'regex', value: '.*' },
  { key: 'size', op: 'custom', name: 'near', value: 1 },
])('refuses the forged filter %j', (node) => {
  expect(() => toMongo({ ...read(''), root: { type: 'filter', ...node } }, { schema })).toThrow(QueryError);
});

test.each([
  [{ titel: 'x' }, 'not in the schema'],
  [{ title: { column: 'x' } }, 'not one of name'],
  [{ title: { normalized: 1 } }, 'must be boolean or string'],
  [{ title: '' }, 'not empty'],
  [{ title: null }, 'a name or an object'],
  [{ items: { fields: { tgas: 'x' } } }, 'not in the schema'],
  [{ title: { where: async () => ({}) } }, 'must return a filter'],
])('throws for the mistake in %j', (fields, message) => {
  expect(() => write('title:a', fields)).toThrow(TypeError);
  expect(() => write('title:a', fields)).toThrow(message);
});

test('one `fields` serves the smaller schema of a lesser role', () => {
  const options = {
    schema: defineSchema({ fields: { size: field.number() } }),
    fields: { size: 'bytes', code: 'pin' },
  };
  expect(toMongo(read('size:1'), options).filter).toEqual({ $and: [{ bytes: { $in: [1] } }] });
  expect(() => toMongo(read('code:1'), options)).toThrow(/key of the schema.*"code"/);
});

test.each([toMongo, toMongoPipeline])(
  'a scope among the options is refused, and never ignored (%#)',
  (translate) => {
    expect(() => translate(read(''), { schema, where: { tenant: 7 } })).toThrow(/\$and: \[yours, filter\]/);
  },
);

test.each(['size:1', 'size:1 OR code:a', '-size:1'])(
  "%s can't replace a scope that it is spread over",
  (text) => {
    const scope = { size: 7, $or: [{ code: 'b' }], $nor: [{ title: 'secret' }] };
    expect({ ...scope, ...write(text).filter }).toMatchObject(scope);
  },
);

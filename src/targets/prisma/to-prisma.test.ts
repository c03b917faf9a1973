// What Prisma makes of these filters is tested in test/servers/prisma.
import { defineSchema, field, parse, QueryError } from 'querybar/core';
import { toPrisma } from 'querybar/prisma';
import { expect, test } from 'vitest';

const schema = defineSchema({
  fields: {
    title: field.text({ regex: true, sortable: true }),
    state: field.enum(['OPEN', 'DONE'], { ordered: true, sortable: true }),
    done: field.boolean(),
    size: field.number({ sortable: true }),
    tags: field.keyword({ many: true, sortable: true }),
    author: field.nested({ name: field.keyword({ caseSensitive: true }) }),
    items: field.nested({ qty: field.number() }, { many: true }),
    meta: field.record(field.keyword({ sortable: true })),
  },
});
const write = (text, fields?) => toPrisma(parse(text, { schema }), { schema, fields });

test.each([
  ['', {}, {}],
  ['"50%_\\\\"', {}, { title: { contains: '50\\%\\_\\\\', mode: 'insensitive' } }],
  ['title:a*b*c', { title: { normalized: 'key' } }, { key: { startsWith: 'a%b%c', endsWith: 'c' } }],
  ['-state:open,done', {}, { NOT: { state: { in: ['OPEN', 'DONE'], not: null } } }],
  ['-done:true', { done: { nullable: false } }, { NOT: { done: { equals: true } } }],
  ['tags:A,b', { tags: { normalized: true } }, { tags: { hasSome: ['a', 'b'] } }],
  ['tags:a', { tags: 'tags.some.name' }, { tags: { some: { name: { in: ['a'], mode: 'insensitive' } } } }],
  ['author.name:Ann', {}, { author: { is: { name: { in: ['Ann'] } } } }],
  ['items:{qty:>2}', {}, { items: { some: { qty: { gt: 2 } } } }],
  ['size:2.5..1e10', { size: { type: 'Int' } }, { size: { gte: 3 } }],
  ['size:<2.5', {}, { OR: [{ size: { lt: 2.5 } }, { size: { in: [2] } }] }],
])('writes %j', (text, fields, where) => {
  expect(write(text, fields)).toEqual({ where: text ? { AND: [where] } : where, orderBy: [] });
});

test('asks for nulls last only where there can be any', () => {
  expect(write('sort:-size sort:title', { title: { name: 'book.title', nullable: false } }).orderBy).toEqual([
    { size: { sort: 'desc', nulls: 'last' } },
    { book: { title: 'asc' } },
  ]);
});

test.each([
  ['title:/a/', 'regex'],
  ['wor*', 'whole words'],
  ['tags:a', 'foldText'],
  ['tags:a*', 'whole values'],
  ['meta:*', 'any name'],
  ['meta.a.b:x', 'anyNull'],
  ['meta.a.0:x', 'number after a dot'],
])('points at %s, which it refuses', (clause, reason) => {
  const diagnostics = [
    expect.objectContaining({ from: 7, to: 7 + clause.length, message: expect.stringContaining(reason) }),
  ];
  expect(() => write(`size:1 ${clause}`)).toThrow(expect.objectContaining({ diagnostics }));
});

test.each(['sort:tags', 'sort:state', 'sort:meta.a', '+word', 'size:'])('refuses %s', (text) => {
  expect(() => write(text)).toThrow(QueryError);
});

test.each([
  { key: 'title', op: 'eq', value: { not: '' } },
  { key: 'password', op: 'contains', value: 'a' },
  { key: 'state', op: 'eq', value: 'SECRET' },
  { key: 'size', op: 'range', value: { notIn: [] } },
  { key: 'author', op: 'eq', value: { is: {} } },
])('refuses the forged filter %j', (node) => {
  expect(() => toPrisma({ ...parse(''), root: { type: 'filter', ...node } }, { schema })).toThrow(QueryError);
});

test('throws for a type that it does not know', () => {
  expect(() => write('', { size: { type: 'integer' } })).toThrow('must be Int or BigInt');
});

test('one `fields` serves the smaller schema of a lesser role', () => {
  const options = {
    schema: defineSchema({ fields: { size: field.number() } }),
    fields: { size: 'bytes', done: 'pin' },
  };
  expect(toPrisma(parse('size:1', { schema }), options).where).toEqual({ AND: [{ bytes: { in: [1] } }] });
  expect(() => toPrisma(parse('done:yes', { schema }), options)).toThrow(/key of the schema.*"done"/);
});

test('a scope among the options is refused, and never ignored', () => {
  expect(() => toPrisma(parse(''), { schema, where: { tenant: 7 } })).toThrow(/AND: \[yours, where\]/);
});

test.each(['size:1', 'size:1 OR done:yes', '-size:1'])(
  "%s can't replace a scope that it is spread over",
  (text) => {
    const scope = { size: 7, OR: [{ done: true }], NOT: { title: 'secret' } };
    expect({ ...scope, ...write(text).where }).toMatchObject(scope);
  },
);

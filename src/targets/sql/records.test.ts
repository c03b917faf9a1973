import { defineSchema, field, parse } from 'querybar/core';
import { toSql } from 'querybar/sql';
import { describe, expect, test } from 'vitest';

const schema = defineSchema({ fields: { tags: field.record(field.keyword({ sortable: true })) } });
const empty = parse('', { schema });
const filterOn = (key) => ({ ...empty, root: { type: 'filter', key, op: 'eq', value: 'a', from: 0, to: 0 } });
const sortBy = (key) => ({ ...empty, sort: [{ key, direction: 'asc' }] });

const AWKWARD = `x'); DROP TABLE t; -- "\\ ? $1 @p1 \` \n`;

describe.each(['postgres', 'sqlite', 'mysql', 'spanner'] as const)('a typed name on %s', (dialect) => {
  const convert = (query, columns = {}) => toSql(query, { schema, dialect, columns });

  test('is a parameter of the condition', () => {
    expect(convert(filterOn(`tags.${AWKWARD}`)).sql).toBe(convert(filterOn('tags.a')).sql);
  });

  test('is an escaped literal in the order, with nothing that ends one or stands for a parameter', () => {
    const code = convert(sortBy(`tags.${AWKWARD}`)).orderBy;
    expect(code.replace(/'[\w \\[\]-]*'/g, '')).not.toMatch(/DROP|;/);
    expect(code).not.toMatch(/[?\n]|\$1|@p1/);
  });

  test.each([
    ['a\0', 'invalid-value'],
    ['a'.repeat(501), 'too-long'],
    [`${'a.'.repeat(32)}a`, 'too-long'],
  ])('is refused if it could not run (%#)', (name, code) => {
    for (const query of [filterOn(`tags.${name}`), sortBy(`tags.${name}`)]) {
      expect(() => convert(query)).toThrow(
        expect.objectContaining({ diagnostics: [expect.objectContaining({ code })] }),
      );
    }
  });

  test('has no column of its own', () => {
    expect(() => convert(empty, { 'tags.a': 'a' })).toThrow('"columns" names "tags.a"');
    expect(() => convert(empty, { tags: { join: { table: 'a', on: 'b' } } })).toThrow('is a record');
  });
});

test("Spanner's test for any value reads a document's text", () => {
  const { params } = toSql(parse('tags:*', { schema }), { schema, dialect: 'spanner' });
  const hasValue = (document) => new RegExp(String(params.p1)).test(JSON.stringify(document));
  const full = [{ a: 0 }, { a: '' }, { a: false }, { a: null, b: { c: [null, ':'] } }];
  const hollow = [{}, { a: null }, { 't"1': [] }, { a: { b: [null] } }, ['a'], 'a'];
  expect([full.map(hasValue), hollow.map(hasValue)]).toEqual([full.map(() => true), hollow.map(() => false)]);
});

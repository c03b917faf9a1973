import * as core from 'querybar/core';
import { defineSchema, field, filter, parse, QueryError, resolveField, translateQuery } from 'querybar/core';
import { describe, expect, test } from 'vitest';
import { examplesOf, runExample } from '../../test/doc-examples.js';

describe('the back end in the docs', () => {
  const { schema, add, search } = runExample(examplesOf('own-back-end.md')[0], { 'querybar/core': core });
  const rows = [
    { title: 'İstanbul in spring', tags: ['Travel', 'photo'], author: 'Zoë' },
    { title: 'Cafe\u0301 society', tags: [], author: 'ZOE' },
    { tags: ['travel'] },
  ];
  rows.forEach((row, id) => add(id, row));

  test.each([
    ['', [0, 1, 2]],
    ['istanbul', [0]],
    ['title:CAFÉ', [1]],
    ['cafe -title:="cafe society"', [1]],
    ['author:zoe', [0, 1]],
    ['-author:zoe', [2]],
    ['tags:travel -spring', [2]],
    ['-tags:* OR "in spring"', [0, 1]],
  ])('finds the rows that filter finds for %j', (text, ids) => {
    expect(search(JSON.parse(JSON.stringify(parse(text, { schema }))))).toEqual(ids);
    expect(filter(rows, text, { schema })).toEqual(ids.map((id) => rows[id]));
  });

  test('points at the clause that it refuses', () => {
    const diagnostics = [expect.objectContaining({ code: 'invalid-operator', from: 2, to: 9 })];
    expect(() => search(parse('a tags:t*', { schema }))).toThrow(expect.objectContaining({ diagnostics }));
  });

  test('refuses a query that was parsed without the schema', () => {
    expect(() => search(parse('secret:x'))).toThrow(QueryError);
  });
});

describe('translateQuery', () => {
  const schema = defineSchema({
    fields: {
      title: field.text({ sortable: true }),
      body: field.text(),
      items: field.nested({ sku: field.keyword() }),
    },
  });
  const nameOf = ({ fullKey, settings }) => `${fullKey}@${settings?.name}`;
  const translator = {
    and: (children) => `and(${children})`,
    or: (children) => `or(${children})`,
    not: (child) => `not(${child})`,
    nested: (child, target) => `${nameOf(target)}{${child}}`,
    text: (_, target) => nameOf(target),
    filter: (_, target) => nameOf(target),
  };

  test('gives each field its own settings', () => {
    const fields = { title: { name: 't' }, items: { name: 'i', fields: { sku: { name: 's' } } } };
    const query = parse('a -items.sku:b sort:-title', { schema });
    expect(translateQuery(query, { schema, fields }, translator)).toMatchObject({
      condition: 'and(or(title@t,body@undefined),not(items@i{items.sku@s}))',
      sort: [{ key: 'title', direction: 'desc', settings: { name: 't' } }],
    });
  });

  test('matches no row for a text that was past a limit', () => {
    const query = parse('a b', { schema, limits: { maxLength: 1 } });
    expect(translateQuery(query, { schema, lenient: true }, translator).condition).toBe('or()');
  });
});

test('resolveField never reaches a prototype', () => {
  const fields = { constructor: field.text() };
  expect(resolveField({ fields, settings: {} }, 'constructor').settings).toBeUndefined();
  expect(() => resolveField({ fields }, 'toString')).toThrow(QueryError);
});

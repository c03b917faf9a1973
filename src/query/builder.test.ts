import { filter, parse, queryBuilder, QueryError, stringify } from 'querybar/core';
import { toSql } from 'querybar/sql';
import { describe, expect, test, vi } from 'vitest';
import { caseSchema as schema, show } from '../../test/cases.js';

const where = queryBuilder(schema);
const read = (text: string) => parse(text, { schema, timeZone: 'UTC' });
const rows = [
  { id: '1', user: 'ann', subject: 'rent', price: 5 },
  { id: '2', user: 'ann', subject: 'lunch', price: 20 },
  { id: '3', user: 'bob', subject: 'lunch' },
];
const ids = (query: ReturnType<typeof read>) => filter(rows, query, { schema }).map(({ id }) => id);

describe('clauses', () => {
  test.each([
    [where.text('a b'), '"a b"'],
    [where.text('a', 'exact'), '+a'],
    [where.eq('status', 'open'), 'status:open'],
    [where.anyOf('price', [1, 2]), 'price:1,2'],
    [where.contains('from', 'x" OR y'), 'from:"x\\" OR y"'],
    [where.wildcard('id', ['a', '', 'b', '']), 'id:a*b*'],
    [where.regex('name', '^a'), 'name:/^a/'],
    [where.range('price', { gt: 0, lt: undefined }), 'price:>0'],
    [where.range('date', { gte: new Date(Date.UTC(2024, 0)), lt: '2024-02-01T01:00+01:00' }), 'date:2024-01'],
    [where.range('date', { gt: '2023-12-31T23:59:59.999Z', lte: '2024-12-31T23:59:59.999Z' }), 'date:2024'],
    [where.not(where.not(where.exists('label'))), 'label:*'],
    [
      where.nested('items', (item) => item.and(item.eq('sku', 'a'), item.eq('qty', 2))),
      'items:{sku:a qty:2}',
    ],
  ])('%#: builds what the parser reads', (built, text) => {
    expect(show(built.root)).toBe(show(read(text).root));
    expect(built).toMatchObject({ version: 1, text: '', valid: true, diagnostics: [], sort: [] });
  });

  test('gives a date range the zone whose days it means', () => {
    const zoneOf = (gte: string, timeZone?: string) =>
      (queryBuilder(schema, { timeZone }).range('date', { gte }).root as { timeZone?: string }).timeZone;
    expect(zoneOf('2027-01-15T00:00+09:00', 'Asia/Tokyo')).toBe('Asia/Tokyo');
    expect(zoneOf('2027-01-15T00:00+09:00', 'UTC')).toBeUndefined();
    vi.stubEnv('TZ', 'America/New_York');
    expect([zoneOf('2027-01-15T00:00-05:00'), zoneOf('2027-01-15T00:00Z')]).toEqual([
      'America/New_York',
      undefined,
    ]);
    vi.unstubAllEnvs();
  });

  test('builds a custom operator', () => {
    const built = where.custom('location', 'near', 'Oslo');
    expect(stringify(built, { schema, syntax: 'expression' })).toBe('location:near:Oslo');
  });

  test.each([
    [() => where.eq('user', undefined as never), /"user" can't be compared with undefined/],
    [() => where.eq('user', { $ne: '' } as never), /"user" can't be compared with/],
    [() => where.eq('price', NaN), /NaN/],
    [() => where.exists('constructor' as never), /no field "constructor"/],
    [() => where.range('price', {}), /needs one lower end/],
    [() => where.range('date', { gte: '2024-01-31' }), /ISO instant/],
    [() => where.eq('date' as never, new Date() as never), /with a range/],
    [() => where.contains('from', null as never), /Expected text/],
    [() => where.wildcard('id', ['a']), /each side/],
    [() => where.nested('from' as never, (item) => item.and()), /not a nested field/],
    [() => where.and('a OR b' as never), /parse/],
  ])('%#: refuses bad input', (build, message) => {
    expect(build).toThrow(QueryError);
    expect(build).toThrow(message);
  });
});

describe('combining', () => {
  const scope = where.eq('user', 'ann');

  test("keeps a user's OR inside the scope", () => {
    const scoped = where.and(scope, read('rent OR lunch'));
    expect(ids(scoped)).toEqual(['1', '2']);
    expect(stringify(scoped, { schema })).toBe('user:ann (rent OR lunch)');
    expect(toSql(scoped, { schema, dialect: 'postgres' })).toEqual(
      toSql(read('user:ann (rent OR lunch)'), { schema, dialect: 'postgres' }),
    );
  });

  test("keeps a user's text, diagnostics and sort", () => {
    const typed = read('lunch price:cheap sort:date-desc');
    const scoped = where.and(scope, typed, where.sort('date'), where.sort('price'));
    expect(scoped).toMatchObject({ text: typed.text, diagnostics: typed.diagnostics, valid: false });
    expect(scoped.sort).toEqual([
      { key: 'date', direction: 'desc' },
      { key: 'price', direction: 'asc' },
    ]);
    expect(() => toSql(scoped, { schema, dialect: 'postgres' })).toThrow(QueryError);
  });

  test('empties the ranges that point into another text', () => {
    const joined = where.and(read('user:ann status:opne'), read('x'));
    expect(joined).toMatchObject({
      text: 'x',
      root: {
        children: [
          { from: 0, to: 0 },
          { from: 0, to: 1 },
        ],
      },
      diagnostics: [{ code: 'invalid-value', from: 0, to: 0, fixes: [] }],
    });
  });

  test('a refused part makes the whole match nothing', () => {
    const refused = parse('a b c', { schema, limits: { maxClauses: 2 } });
    for (const query of [where.and(scope, refused), where.or(scope, refused), where.not(refused)]) {
      expect([query.root, query.valid, ids(query)]).toEqual([null, false, []]);
    }
  });

  test('empty parts follow logic', () => {
    expect(ids(where.and())).toEqual(['1', '2', '3']);
    expect(ids(where.and(scope, read(''), false, null, undefined))).toEqual(['1', '2']);
    expect(ids(where.or(scope, read('')))).toEqual(['1', '2', '3']);
    expect(ids(where.or())).toEqual([]);
    expect(ids(where.not(read('')))).toEqual([]);
    expect(ids(where.anyOf('user', []))).toEqual([]);
    expect(ids(where.not(where.anyOf('user', [])))).toEqual(['1', '2', '3']);
  });
});

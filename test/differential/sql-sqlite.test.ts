// What SQLite's own manual, and those of its hosts, say that it does.
import { defineSchema, field, parse, QueryError } from 'querybar/core';
import { fromTable, sqlCollection, toSql } from 'querybar/sql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createTable, localEngines, type Database } from './databases.js';

let database: Database;
beforeAll(async () => void (database = await localEngines.find(({ name }) => name === 'SQLite')!.open()));
afterAll(() => database.close());

function statementFor(text: string, options, timeZone = 'UTC') {
  const { sql, params, orderBy } = toSql(parse(text, { schema: options.schema, timeZone }), options);
  return [
    `SELECT id FROM ${options.table} WHERE ${sql}${orderBy && ` ORDER BY ${orderBy}`}`,
    params,
  ] as const;
}
const find = async (text: string, options, timeZone?: string) =>
  (await database.run(...statementFor(text, options, timeZone))).map(({ id }) => Number(id));
const planOf = async (text: string, options) => {
  const [statement, params] = statementFor(text, options);
  return JSON.stringify(await database.run(`EXPLAIN QUERY PLAN ${statement}`, params));
};

test('a DATETIME may hold milliseconds, seconds, Julian days and text, which come after fromTable', async () => {
  await database.run('CREATE TABLE events (id integer PRIMARY KEY, at DATETIME)');
  await database.run('CREATE INDEX by_at ON events (at)');
  const given = { dialect: 'sqlite', table: 'events', only: ['at'] } as const;
  const options = await fromTable(database.run, given);
  const forms = [
    (time) => time,
    (time) => time / 1000,
    (time) => time / 86_400_000 + 2_440_587.5,
    (time) => new Date(time).toISOString(),
  ];
  // In New York: the last second of the 14th, the first of the 15th, and the first of the 16th.
  const instants = ['2027-01-15T04:59:59.000Z', '2027-01-15T05:00:00.000Z', '2027-01-16T05:00:00.000Z'];
  for (const [place, instant] of instants.entries()) {
    for (const [kind, form] of forms.entries())
      await database.run('INSERT INTO events VALUES (?, ?)', [place * 10 + kind, form(Date.parse(instant))]);
  }
  for (const own of [options, await fromTable(database.run, given), { ...options, columns: {} }]) {
    const tens = async (text: string) =>
      (await find(text, own, 'America/New_York')).map((id) => Math.floor(id / 10)).join('');
    expect(await tens('at:2027-01-15')).toBe('1111');
    expect(await tens('at:<2027-01-15')).toBe('0000');
    expect(await tens('at:>=2027-01-15 sort:-at')).toBe('22221111');
  }
  expect(await planOf('at:2027-01-15', options)).not.toContain('SCAN');
  const { rows } = await (await sqlCollection(database.run, given)).for({ where: 'all' }).search('');
  expect(rows.map(({ at }) => at)).toEqual(instants.flatMap((instant) => forms.map(() => instant)));
});

describe('within the limits of Cloudflare D1', () => {
  const LONG = '語'.repeat(17);
  const schema = defineSchema({
    fields: { code: field.keyword(), name: field.keyword(), n: field.number(), serial: field.keyword() },
  });
  const engineLimits = { params: 100, patternBytes: 50 };
  const times = (count: number, make: (index: number) => unknown) =>
    Array.from({ length: count }, (_, index) => make(index));
  let options;

  beforeAll(async () => {
    const rows = [
      [1, `a${LONG}b`, 'Kit50', 50, 50],
      [2, `${LONG}c`, 'other', 700, 700],
    ];
    await createTable(
      database,
      'parts',
      { id: 'integer', code: 'text', name: 'text', n: 'integer', serial: 'integer' },
      rows,
    );
    await database.run('CREATE INDEX by_code ON parts (code)');
    await database.run('CREATE INDEX by_name ON parts (name COLLATE NOCASE)');
    const columns = { code: { normalized: true } };
    options = await fromTable(database.run, {
      dialect: 'sqlite',
      table: 'parts',
      schema,
      columns,
      engineLimits,
    });
  });

  test.each([
    ['name', times(500, (index) => `kit${index}`), 2],
    ['code', [...times(500, String), `a${LONG}b`], 2],
    ['n', times(500, String), 1],
    ['serial', times(500, String), 1],
  ])('a list of %s is not a parameter for each value', async (key, values, most) => {
    const text = `${key}:(${values.join(' OR ')})`;
    expect(statementFor(text, options)[1].length).toBeLessThanOrEqual(most);
    expect(await find(text, options)).toEqual([1]);
    if (key === 'name' || key === 'code') expect(await planOf(text, options)).toContain(`by_${key}`);
  });

  test('a long prefix or suffix needs no pattern, even if no limit is stated', async () => {
    for (const [text, id] of [
      [`code:${LONG}*`, 2],
      [`code:*${LONG}b`, 1],
    ] as const) {
      expect(statementFor(text, { ...options, engineLimits: undefined })[0]).not.toContain('GLOB');
      expect(await find(text, options)).toEqual([id]);
    }
    expect(await planOf(`code:${LONG}*`, options)).toContain('by_code');
  });

  test('a query past a limit is refused, and a collection keeps to them', async () => {
    const many = times(101, (index) => `n:>${index}`).join(' ');
    for (const text of [`code:a*${LONG}*b`, many])
      expect(() => statementFor(text, options)).toThrow(QueryError);
    expect(() => statementFor('', { ...options, engineLimits: { parameters: 100 } })).toThrow(TypeError);
    const parts = (await sqlCollection(database.run, options)).for({ where: 'all' });
    expect(await parts.search('n:>60', { facets: ['name'] })).toMatchObject({
      total: 1,
      facets: { name: [{ count: 1 }] },
    });
    await expect(parts.search(many)).rejects.toThrow(QueryError);
  });
});

test('before 3.46, a query that would overflow the parser is refused', async () => {
  await createTable(database, 'deep', { id: 'integer', n: 'integer' }, [[1, 1]]);
  const versioned = (version: string) => (sql, params) =>
    database.run(sql.replace('sqlite_version()', `'${version}'`), params);
  const read = (version: string) =>
    fromTable(versioned(version), { dialect: 'sqlite', table: 'deep', only: ['n'] });
  const nested = (depth: number) => `${'n:<0 OR -(n:>0 '.repeat(depth)}n:1${')'.repeat(depth)}`;
  const [old, recent] = [await read('3.45.3'), await read('3.46.0')];
  expect(await find(nested(20), old)).toEqual(await find(nested(20), recent));
  expect(() => statementFor(nested(32), old)).toThrow('nests more deeply');
  expect(await find(nested(32), recent)).toEqual([1]);
});

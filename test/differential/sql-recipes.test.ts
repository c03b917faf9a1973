import { Kysely, PostgresDialect, sql as kyselySql } from 'kysely';
import { defineSchema, field, parse } from 'querybar/core';
import { toSql } from 'querybar/sql';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createTable, engines, type Database } from './databases.js';

const schema = defineSchema({
  fields: {
    title: field.text({ sortable: true }),
    state: field.enum(['open', 'closed'], { sortable: true }),
    price: field.number({ operators: ['about'], sortable: true }),
    tags: field.keyword({ many: true }),
    flags: field.boolean({ many: true, sortable: true }),
    day: field.date(),
    version: field.custom({
      parse: (text) => ({ parts: text.split('.').map(Number) }),
      format: ({ parts }) => parts.join('.'),
    }),
  },
});

const read = (text: string, timeZone = 'UTC') => parse(text, { schema, syntax: 'expression', timeZone });

for (const { name, open, skipped } of engines) {
  describe.skipIf(skipped)(name, () => {
    let database: Database;

    beforeAll(async () => {
      database = await open();
      const isPostgres = database.dialect === 'postgres';
      const json = isPostgres ? 'jsonb' : 'TEXT';
      const iso = isPostgres ? 'timestamp' : 'VARCHAR(30)';
      await createTable(
        database,
        'things',
        {
          id: 'INTEGER',
          tenant: 'INTEGER',
          title: 'TEXT',
          status: 'INTEGER',
          price: 'INTEGER',
          day: 'DATE',
          iso,
          version: 'TEXT',
          flags: json,
        },
        [
          [1, 7, 'Running shoes', 0, 2, '2024-01-30', '2024-01-30T00:00:00.000Z', '1.2', '[true]'],
          [2, 7, 'Red hat', 1, 3, '2024-01-31', '2024-01-31T00:00:00.000Z', '1.10', '[true, false]'],
          [3, 8, 'Red shoes', 1, 10, '2024-02-01', '2024-02-01T00:00:00.000Z', null, '[]'],
          [4, 7, null, null, null, null, null, null, null],
        ],
      );
    });
    afterAll(() => database.close());

    async function find(text: string, options = {}, timeZone?: string) {
      const { dialect } = database;
      const { sql, params, orderBy } = toSql(read(text, timeZone), { schema, dialect, ...options });
      const rows = await database.run(
        `SELECT id FROM things WHERE ${sql} ORDER BY ${orderBy || 'id'}, id`,
        params,
      );
      return rows.map(({ id }) => id);
    }

    test("a query's OR stays inside the app's own condition", async () => {
      const { dialect } = database;
      const { sql, params } = toSql(read('hat or price:>2.5'), { schema, dialect, paramOffset: 1 });
      const tenant = dialect === 'postgres' ? '$1' : '?';
      const statement = `SELECT id FROM things WHERE tenant = ${tenant} AND ${sql}`;
      expect(await database.run(statement, [7, ...params])).toEqual([{ id: 2 }]);
    });

    test('a fraction compares with an integer column', async () => {
      expect(await find('price:>2.5')).toEqual([2, 3]);
      expect(await find('price:(2.5 or 3)')).toEqual([2]);
    });

    test('a misspelt column is an error', async () => {
      await expect(find('title:name', { columns: { title: 'name' } })).rejects.toThrow('name');
    });

    test.each([{ date: 'date' }, { name: 'iso', date: 'iso' }])('dates stored as %j', async (day) => {
      expect(await find('day:2024-01-31', { columns: { day } })).toEqual([2]);
      expect(await find('day:2024-01-31', { columns: { day } }, 'America/New_York')).toEqual(
        day.name ? [3] : [2],
      );
      expect(await find('day:<2024-01-31', { columns: { day } }, 'Asia/Tokyo')).toEqual([1]);
    });

    test('values are mapped, and expressions searched and sorted by', async () => {
      const state = { name: 'status', toStored: (value) => (value === 'open' ? 0 : 1) };
      expect(await find('-state:closed', { columns: { state } })).toEqual([1, 4]);
      expect(await find('sort:-state', { columns: { state } })).toEqual([2, 3, 1, 4]);
      const price = { expression: 'price + tenant', sortBy: '-price' };
      expect(await find('price:>9 sort:price', { columns: { price } })).toEqual([3, 2]);
    });

    test('a normalized copy of a value in JSON is a plain column', async () => {
      const title = { name: 'flags', json: 'address.city', normalized: 'version' };
      expect(await find('title:=1.10', { columns: { title } })).toEqual([2]);
      expect(await find('sort:title', { columns: { title } })).toEqual([2, 1, 3, 4]);
    });

    test('a custom value is compared as its text', async () => {
      expect(await find('version:01.10')).toEqual([2]);
    });

    test('a list of booleans is searched and sorted', async () => {
      const options = { columns: { flags: { json: true } } };
      expect(await find('flags:false', options)).toEqual([2]);
      expect(await find('sort:flags', options)).toEqual([2, 1, 3, 4]);
    });

    test('a hook writes a custom operator, and leaves the rest', async () => {
      const where = (node, { sql, column }) =>
        node.op === 'custom' ? sql`${column} = ${node.value} OR ${column} + 1 = ${node.value}` : undefined;
      const options = { columns: { price: { where } } };
      expect(await find('price:about:3', options)).toEqual([1, 2]);
      expect(await find('red price:about:3', options)).toEqual([2]);
      expect(await find('-price:about:3 -price:10', options)).toEqual([4]);
    });

    test.runIf(name !== 'PostgreSQL')('an index serves normalized text', async () => {
      const words = Array.from({ length: 3000 }, (_, index) => [`word ${index}`, index]);
      await createTable(database, 'words', { iso: 'VARCHAR(30)', id: 'INTEGER' }, words);
      await database.run('CREATE INDEX tried ON words (iso)');
      const { dialect } = database;
      const columns = { title: { normalized: 'iso' } };
      const explain = dialect === 'sqlite' ? 'EXPLAIN QUERY PLAN' : 'EXPLAIN FORMAT=TRADITIONAL';
      for (const text of ['title:=red', 'title:red*']) {
        const { sql, params } = toSql(read(text), { schema, dialect, columns });
        const plan = await database.run(`${explain} SELECT * FROM words WHERE ${sql}`, params);
        expect(JSON.stringify(plan), text).toMatch(/USING INDEX tried|"key":"tried"/);
      }
    });

    test.runIf(name === 'SQLite')('SQLite needs no functions for normalized text', () => {
      const columns = { title: { normalized: true } };
      expect(toSql(read('red sort:title'), { schema, dialect: 'sqlite', columns })).toMatchObject({
        sql: expect.not.stringContaining('querybar_'),
        orderBy: expect.not.stringContaining('querybar_'),
      });
    });

    if (name !== 'PostgreSQL') return;

    test('a hook hands free text to full-text search', async () => {
      const freeText = (node, { sql }) =>
        node.match === 'wildcard'
          ? undefined
          : sql`to_tsvector('english', title) @@ phraseto_tsquery('english', ${node.value})`;
      expect(await find('runs', { freeText })).toEqual([1]);
      expect(await find('-runs sho*', { freeText })).toEqual([3]);
    });

    test('Kysely takes the condition and the order', async () => {
      const client = {
        query: async (sql, params) => ({ rows: await database.run(sql, params) }),
        release() {},
      };
      const pool = { connect: async () => client, end: async () => {} };
      const db = new Kysely({ dialect: new PostgresDialect({ pool }) });

      const { strings, params, orderBy } = toSql(read('shoes or hat sort:-price'), {
        schema,
        dialect: 'postgres',
      });
      const rows = await db
        .selectFrom('things')
        .select('id')
        .where('tenant', '=', 7)
        .where(kyselySql(strings, ...params))
        .$if(orderBy !== '', (select) => select.orderBy(kyselySql.raw(orderBy)))
        .orderBy('id')
        .execute();
      expect(rows).toEqual([{ id: 2 }, { id: 1 }]);
    });

    const folded = `(lower(translate(normalize(title), 'İΣς', 'iσσ') COLLATE "und-x-icu"))`;

    test.each([
      [`(${folded} text_pattern_ops)`, ['title:=red', 'title:red*']],
      [`USING gin (${folded} gin_trgm_ops)`, ['title:red', 'title:*red', 'red', '+red', 'red*']],
      ['(title)', ['sort:title']],
      ['(price)', ['price:>2', 'price:1,2', 'sort:price']],
      ['(day)', ['day:2024']],
      ['(state)', ['state:open,closed']],
      ['USING gin (tags)', ['tags:a,b']],
    ])('an index on %s serves %j', async (definition, texts) => {
      await database.run('BEGIN');
      onTestFinished(async () => void (await database.run('ROLLBACK')));
      await database.run('CREATE EXTENSION pg_trgm');
      await database.run(
        'CREATE TABLE t (title text, price integer, day timestamptz, state text, tags text[])',
      );
      await database.run(`CREATE INDEX tried ON t ${definition}`);
      await database.run('SET LOCAL enable_seqscan = off');
      const columns = { state: { normalized: true }, tags: { normalized: true } };
      for (const text of texts) {
        const { sql, params, orderBy } = toSql(read(text), { schema, dialect: 'postgres', columns });
        const order = orderBy && `ORDER BY ${orderBy}`;
        const plan = await database.run(`EXPLAIN SELECT * FROM t WHERE ${sql} ${order}`, params);
        expect(JSON.stringify(plan), text).toMatch(orderBy ? 'Index Scan using tried' : 'Index Cond');
      }
    });
  });
}

for (const { name, open, skipped } of engines.filter((engine) => /MariaDB|MySQL/.test(engine.name))) {
  test.skipIf(skipped)(
    `${name} finds no emoji in a normalized utf8mb3 column, and raises no error`,
    async () => {
      const database = await open();
      onTestFinished(() => database.close());
      await createTable(database, 'narrow', { title: 'VARCHAR(20) CHARACTER SET utf8mb3' }, [['a']]);
      const { sql, params } = toSql(read('title:😀 OR title:=😀,a'), {
        schema,
        dialect: 'mysql',
        columns: { title: { normalized: true } },
      });
      expect(await database.run(`SELECT title FROM narrow WHERE ${sql}`, params)).toEqual([{ title: 'a' }]);
    },
  );
}

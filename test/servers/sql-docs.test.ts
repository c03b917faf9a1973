// Runs the examples of docs/sql.md as they are printed.
import knex from 'knex';
import * as kysely from 'kysely';
import mysql from 'mysql2/promise';
import { readFileSync } from 'node:fs';
import pg from 'pg';
import * as core from 'querybar/core';
import * as querybarSql from 'querybar/sql';
import initSqlJs from 'sql.js';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createTable, serverEngines, type Database } from '../differential/databases.js';
import { examplesOf, runExample } from '../doc-examples.js';

const modules = { 'querybar/core': core, 'querybar/sql': querybarSql, kysely };
const examples = examplesOf('sql.md').map((code) => runExample(code, modules));
const {
  productSearch,
  orderSearch,
  productOptions,
  withoutPrices,
  suggest,
  searchWithKysely,
  searchWithKnex,
  printIndexes,
  register,
} = Object.assign({}, ...examples);
const [joined, hooked] = examples.flatMap((example) => example.condition ?? []);

const idsOf = (rows) => rows.map(({ id }) => id);

test('each example is one that is run below', () => {
  expect(examples.flatMap(Object.keys).join(' ')).toBe(
    'orderSearch productOptions productSearch searchWithKysely searchWithKnex withoutPrices suggest condition condition printIndexes register',
  );
  expect(examples).toHaveLength(11);
});

test("SQLite's functions are registered", async () => {
  const database = new (await initSqlJs()).Database();
  register(database);
  expect(database.exec(`SELECT querybar_fold('É')`)[0].values).toEqual([['é']]);
});

for (const { name, open, skipped } of serverEngines) {
  describe.skipIf(skipped)(name, () => {
    const isPostgres = name === 'PostgreSQL';
    let database: Database;
    let pool;
    let options;

    beforeAll(async () => {
      database = await open();
      pool = isPostgres ? new pg.Pool({ connectionString: database.url }) : mysql.createPool(database.url!);
      const types = {
        id: 'integer PRIMARY KEY',
        tenant: 'integer',
        title: 'varchar(50)',
        price: 'integer',
        created_at: 'date',
        extra: 'json',
      };
      await createTable(database, 'products', types, [
        [1, 7, 'Running shoes', 31, '2024-01-30', '{"why?": "b"}'],
        [2, 7, 'Red hat', 5, '2024-01-31', '{"why?": "a"}'],
        [3, 8, 'Red shoes', 10, '2024-02-01', '{}'],
        [4, 7, 'red hat', 90, null, null],
      ]);
      await createTable(
        database,
        'tags',
        { product_id: 'integer', order_id: 'integer', label: 'varchar(20)' },
        [
          [1, 1, 'Sale'],
          [3, 2, 'sale'],
        ],
      );
      options = await querybarSql.fromTable(database.run, {
        dialect: database.dialect,
        table: 'products',
        only: Object.keys(types),
      });
    });
    afterAll(async () => {
      await pool.end();
      await database.close();
    });

    const read = (text: string) => core.parse(text, { schema: options.schema, timeZone: 'UTC' });
    // A question mark in a value or a name must not be taken for a parameter.
    const SEARCHES = {
      'shoes OR hat sort:-price': [4, 1, 2],
      'title:=RED\\ HAT created_at:2024-01 -title:"?"': [2],
      'extra:* "extra.why?":a,b sort:"extra.why?"': [2, 1],
    };

    test.runIf(isPostgres)('a table is searched in three lines', async () => {
      const search = await productSearch(pool);
      for (const [text, ids] of Object.entries(SEARCHES))
        expect(idsOf(await search(7, text)), text).toEqual(ids);
    });

    test.runIf(!isPostgres)("an app's own schema is bound to the table", async () => {
      const own = await productOptions(pool);
      const { sql, params, orderBy } = querybarSql.toSql(core.parse('tag:SALE sort:-createdAt', own), own);
      const [rows] = await pool.query(`SELECT id FROM products WHERE ${sql} ORDER BY ${orderBy}`, params);
      expect(idsOf(rows)).toEqual([3, 1]);
    });

    test('a lesser role is refused the key that it lacks', () => {
      expect(querybarSql.toSql(read('title:hat'), withoutPrices(options)).sql).toContain('title');
      expect(() => querybarSql.toSql(read('price:5'), withoutPrices(options))).toThrow('"price"');
    });

    test("suggestions come from the tenant's rows", async () => {
      const params = new URLSearchParams({ key: 'title', text: 'red', q: 'price:>1' });
      expect(await suggest(database.run, options, 7, params)).toEqual([{ value: 'Red hat', count: 2 }]);
    });

    test('Kysely takes the condition and the order', async () => {
      const dialect = isPostgres
        ? new kysely.PostgresDialect({ pool })
        : new kysely.MysqlDialect({ pool: pool.pool });
      const db = new kysely.Kysely({ dialect });
      for (const [text, ids] of Object.entries(SEARCHES)) {
        expect(idsOf(await searchWithKysely(db, read(text), options)), text).toEqual(ids);
      }
    });

    test('so does Knex', async () => {
      const db = knex({
        client: isPostgres ? 'pg' : 'mysql2',
        connection: isPostgres ? database.url : { uri: database.url },
      });
      onTestFinished(() => db.destroy());
      for (const [text, ids] of Object.entries(SEARCHES)) {
        expect(idsOf(await searchWithKnex(db, read(text), options)), text).toEqual(ids);
      }
    });

    test.runIf(isPostgres)('columns are mapped, joined and hooked', async () => {
      const types = {
        id: 'integer',
        status_id: 'integer',
        tenant: 'integer',
        customer_id: 'integer',
        total: 'integer',
      };
      await createTable(database, 'orders', types, [
        [1, 2, 7, 5, 1999],
        [2, 2, 7, 5, 500],
        [3, 1, 8, 5, 1999],
      ]);
      const lines = [
        [1, 'A', 3],
        [2, 'a', 1],
        [3, 'a', 3],
      ];
      await createTable(database, 'lines', { order_id: 'integer', sku: 'text', quantity: 'integer' }, lines);
      expect(idsOf(await database.run(`SELECT id FROM orders WHERE ${joined.sql}`, joined.params))).toEqual([
        1,
      ]);
      expect(idsOf(await database.run(`SELECT id FROM products WHERE ${hooked.sql}`, hooked.params))).toEqual(
        [1],
      );
    });

    test.runIf(isPostgres)('a table is a collection', async () => {
      await createTable(database, 'customers', { id: 'integer', name: 'text' }, [[5, 'Alder Books']]);
      const orders = (await orderSearch(database.run))(7);
      expect((await orders.search('total:19.99')).rows).toEqual([
        { id: 1, customer_id: { id: 5, label: 'Alder Books' }, total: 19.99 },
      ]);
    });

    test('the printed indexes can be made', async () => {
      const log = vi.spyOn(console, 'log').mockImplementation(() => {});
      onTestFinished(() => log.mockRestore());
      await printIndexes(database.run, options);
      const statements = log.mock.calls.flat();
      expect(statements.join('\n').replaceAll('`', '"')).toContain(
        'CREATE INDEX "products_price_sort" ON "products" ("price");',
      );
      for (const statement of statements) await database.run(statement);
      expect(await querybarSql.missingIndexes(database.run, options)).toEqual([]);
    });

    test.runIf(isPostgres)('so can those on folded text', async () => {
      const page = readFileSync(new URL('../../docs/sql.md', import.meta.url), 'utf8');
      const blocks = Array.from(page.matchAll(/^```sql\n(.*?)^```/gms), ([, code]) => code);
      const results = await pool.query(blocks.join(''));
      expect(results.map(({ command }) => command)).toEqual(['CREATE', 'CREATE', 'CREATE', 'CREATE']);
    });
  });
}

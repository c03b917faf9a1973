import { defineSchema, field, parse } from 'querybar/core';
import { fromTable, missingIndexes, toSql, valuesFromTable } from 'querybar/sql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createTable, engines, type Database } from './databases.js';
import { createOrders, orderColumns, orderSchema } from './orders-table.js';
import { describeValues } from './sql-values.js';

for (const { name, open, skipped } of engines) {
  describe.skipIf(skipped)(name, () => {
    let database: Database;
    beforeAll(async () => {
      database = await open();
      await createOrders(database, 1000);
    });
    afterAll(() => database.close());

    const isPostgres = name === 'PostgreSQL';
    const isMysql = name === 'MySQL' || name === 'MariaDB';
    const read = (table: string, options = {}) =>
      fromTable(database.run, { dialect: database.dialect, table, ...options });
    /** With every column that can be searched, as the error for a missing `only` lists them. */
    const readAll = async (table: string) => {
      const { message } = await read(table).catch((error) => error);
      return read(table, { only: message.split(', from ')[1].split(', ') });
    };
    const orders = { schema: orderSchema, columns: orderColumns };

    function statementFor(text: string, options) {
      const { sql, params, orderBy } = toSql(
        parse(text, { schema: options.schema, timeZone: 'UTC' }),
        options,
      );
      return [
        `SELECT * FROM ${options.table} WHERE ${sql}${orderBy && ` ORDER BY ${orderBy} LIMIT 3`}`,
        params,
      ] as const;
    }

    const find = async (text: string, options) =>
      (await database.run(...statementFor(text, options))).map(({ id }) => id);

    async function planOf(text: string, options) {
      const [statement, params] = statementFor(text, options);
      const explain = {
        postgres: 'EXPLAIN',
        mysql: 'EXPLAIN FORMAT=TRADITIONAL',
        sqlite: 'EXPLAIN QUERY PLAN',
      };
      const rows = await database.run(`${explain[database.dialect]} ${statement}`, params);
      return rows
        .map((row) =>
          isMysql ? `${row.table} ${row.type} ${row.key} ${row.Extra}` : (row.detail ?? row['QUERY PLAN']),
        )
        .join('\n');
    }

    /** The index narrows the search or gives the order, and no table is read whole. */
    async function expectIndex(text: string, index: string, options) {
      const plan = await planOf(text, options);
      expect(plan, text).toContain(index);
      if (text.startsWith('sort:')) expect(plan, text).not.toMatch(/Sort|filesort|TEMP B-TREE/);
      else expect(plan, text).not.toMatch(/Seq Scan on (?!pg_)|^\w+ (ALL|index) |^SCAN/m);
      if (isPostgres && !text.startsWith('sort:')) expect(plan, text).toContain('Index Cond');
    }

    const analyze = (table: string) => database.run(`ANALYZE ${isMysql ? 'TABLE ' : ''}${table}`);

    describe('fromTable', () => {
      test('makes a schema that searches the table', async () => {
        const options = await readAll('orders');
        const kinds = Object.entries(options.schema.fields).map(([key, { kind }]) => `${key}:${kind}`);
        expect(kinds.join(' ')).toBe(
          `id:number uid:${isPostgres ? 'keyword' : 'text'} status:${name === 'SQLite' ? 'keyword' : 'enum'} email:keyword ` +
            'title:text qty:number weight:number created_at:date due:date',
        );
        expect(options.primaryKey).toEqual(['id']);
        expect(await find('status:OPEN "number 1" due:>2024-01-31 sort:-qty', options)).toEqual([100]);
        expect(defineSchema(JSON.parse(JSON.stringify(options.schema)))).toEqual(options.schema);
      });

      test('offers only the columns that it is told to', async () => {
        expect(Object.keys((await read('orders', { only: ['title', 'qty'] })).schema.fields)).toEqual([
          'title',
          'qty',
        ]);
        await expect(read('orders', { only: ['titel'] })).rejects.toThrow('"orders" has no column "titel"');
      });

      test('must be told what users may search', async () => {
        for (const only of [undefined, null, 'title']) {
          const reading = read('orders', { only });
          await expect(reading).rejects.toThrow(TypeError);
          await expect(reading).rejects.toThrow(
            /give a "schema", or a list of columns in "only", from id, uid/,
          );
        }
      });

      test('its options keep to a `where`, and suggestions need one', async () => {
        const where = ({ sql }) => sql`orders.qty = ${7} OR orders.qty = ${8}`;
        const options = await read('orders', { ...orders, where });
        expect(await find('sort:qty', options)).toEqual([7, 8]);
        expect(await find('qty:8 OR qty:9', options)).toEqual([8]);
        expect(await find('-qty:8', options)).toEqual([7]);
        expect(await find('qty:9', { ...options, where: 'all' })).toEqual([9]);
        const request = { key: 'qty', text: '', query: parse('', options) };
        expect(await valuesFromTable(database.run, options)(request)).toHaveLength(2);
        for (const faulty of [undefined, null, '', 'qty = 7', { qty: 7 }]) {
          expect(() => valuesFromTable(database.run, { ...options, where: faulty })).toThrow(
            /needs "where".*'all'/,
          );
        }
      });

      test('its options narrow to a smaller schema, and nothing outside it is searched, sorted or listed', async () => {
        const full = await read('orders', { only: ['uid', 'title', 'qty', 'email'] });
        const schema = defineSchema({ fields: { qty: full.schema.fields.qty, uid: field.text() } });
        const options = { ...full, schema, where: 'all' };
        expect(await find('qty:7', options)).toEqual([7]);
        expect(await find('"number 777"', full)).toEqual([777]);
        expect(await find('"number 777"', options)).toEqual([]);
        const load = valuesFromTable(database.run, options);
        for (const text of ['email:user7*', 'sort:email']) {
          const query = parse(text, full);
          expect(() => toSql(query, { ...options, lenient: true })).toThrow(/key.*"email"/);
          await expect(load({ key: 'qty', text: '', query })).rejects.toThrow(/key.*"email"/);
        }
        await expect(load({ key: 'email', text: '', query: parse('', options) })).rejects.toThrow(
          /key.*"email"/,
        );
        expect((await missingIndexes(database.run, options)).join()).not.toMatch(/email|title/);
      });

      test("keeps the app's schema, and finds its columns", async () => {
        const options = await read('orders', orders);
        expect(options.schema).toBe(orderSchema);
        expect(options.columns).toMatchObject({
          createdAt: { name: 'created_at', nullable: false },
          weight: { nullable: true },
          tag: { name: 'name', type: expect.stringMatching(/text|varchar/) },
        });
        expect(await find('tag:tag7 createdAt:2024-01-08', options)).toEqual([7]);
      });

      test('names every field that does not fit', async () => {
        const schema = defineSchema({
          fields: { colour: field.text(), qty: field.date(), title: field.text() },
        });
        await expect(read('orders', { schema })).rejects.toThrow(
          /"colour" has no column "colour" in "orders"; "qty" is in the int\S* column "qty", and needs date: 'epoch-seconds'/,
        );
      });

      test('says what is wrong with its arguments', async () => {
        await expect(read('no such')).rejects.toThrow('no such');
        await expect(read('orders', { dialect: 'spanner' })).rejects.toThrow(
          'must be one of postgres, mysql, sqlite',
        );
        const options = { dialect: database.dialect, table: 'orders' };
        await expect(fromTable(async () => ({ rows: [] }), options)).rejects.toThrow(
          '"run" must give a list of rows',
        );
      });

      test('gives odd names keys that can be typed, and reads JSON as a record', async () => {
        const types = {
          id: 'integer',
          'Unit Price': 'integer',
          extra: 'json',
          photo: isPostgres ? 'bytea' : 'BLOB',
        };
        await createTable(database, 'odd', types, [
          [1, 5, '{"a":"X"}', null],
          [2, 5, '{}', null],
        ]);
        const options = await readAll('odd');
        expect(Object.keys(options.schema.fields)).toEqual(['id', 'unit_price', 'extra']);
        // To MariaDB's catalog, JSON is text.
        expect(await find(`unit_price:5 ${name === 'MariaDB' ? 'extra:x' : 'extra.a:x'}`, options)).toEqual([
          1,
        ]);
      });
    });

    describe('indexes', () => {
      const MADE = {
        uid: { sqlite: 'uid COLLATE NOCASE' },
        status: { sqlite: 'status COLLATE NOCASE' },
        email: { postgres: 'lower(email)', sqlite: 'email COLLATE NOCASE' },
        qty: {},
        created_at: {},
        due: {},
      };

      test('those that a person would make serve equality, lists, prefixes, ranges and order', async () => {
        for (const [column, keys] of Object.entries(MADE)) {
          await database.run(`CREATE INDEX by_${column} ON orders (${keys[database.dialect] ?? column})`);
        }
        await database.run(
          `CREATE INDEX by_tag ON tags (${{ postgres: 'lower(name)', mysql: 'name', sqlite: 'name COLLATE NOCASE' }[database.dialect]})`,
        );
        await analyze('orders');
        await analyze('tags');
        if (isPostgres) await database.run('SET random_page_cost = 1.1');
        const options = await read('orders', orders);
        const cases = {
          by_uid: ['uid:9E37AAAA-0000-4000-8000-000000000001', 'uid:9e37*'],
          by_email: [
            'email:user7@mail.example',
            'email:user7@mail.example,José@mail.example',
            'email:USER77*',
            'email:user770..user779',
          ],
          by_qty: ['qty:7', 'qty:7,8', 'qty:>990.5', 'sort:qty', 'sort:-qty'],
          by_created_at: ['createdAt:2024-02-03'],
          by_due: ['due:2024-02'],
          // SQLite has no enums, sorts dates by their instants, and may start a join from either table.
          ...(name !== 'SQLite' && {
            by_status: ['status:open', 'status:open,void', 'status:>paid', 'sort:status'],
            by_created_at: ['createdAt:2024-02-03', 'sort:-createdAt'],
            by_tag: ['tag:tag7'],
          }),
        };
        // Text sorts by the bare column, which is what these indexes hold.
        if (name !== 'SQLite') cases.by_uid.push('sort:uid', 'sort:-uid');
        if (isMysql) cases.by_email.push('sort:email', 'sort:-email');
        for (const [index, texts] of Object.entries(cases)) {
          for (const text of texts) await expectIndex(text, index, options);
        }
        expect(await find('email:USER77@mail.example', options)).toEqual([77]);
        expect(await find('email:user770..user772 sort:-qty', options)).toEqual([771, 770]);
      });

      test('missingIndexes prints only what is lacking, and that serves the search', async () => {
        const options = await read('orders', orders);
        const statements = await missingIndexes(database.run, options);
        const expected = {
          PostgreSQL: [
            'CREATE EXTENSION IF NOT EXISTS pg_trgm;',
            'CREATE INDEX "orders_email_sort" ON "orders" ("email");',
            expect.stringMatching(
              /^CREATE INDEX "orders_title_trigram" ON "orders" USING gin .*NFKD.* gin_trgm_ops\);$/,
            ),
            'CREATE INDEX "orders_weight_sort" ON "orders" ("weight");',
            'CREATE INDEX "orders_weight_sort_desc" ON "orders" ("weight" DESC NULLS LAST);',
          ],
          MySQL: [
            'CREATE INDEX `orders_weight_sort` ON `orders` (`weight`);',
            'CREATE INDEX `orders_weight_sort_asc` ON `orders` ((`weight` IS NULL), `weight`);',
          ],
          MariaDB: ['CREATE INDEX `orders_weight_sort` ON `orders` (`weight`);'],
          SQLite: [
            ...['uid', 'email'].map(
              (key) => `CREATE INDEX \`orders_${key}_sort\` ON \`orders\` (\`${key}\`);`,
            ),
            'CREATE INDEX `orders_weight_sort` ON `orders` (`weight`);',
            "CREATE INDEX `orders_created_at_sort` ON `orders` (strftime('%Y-%m-%dT%H:%M:%fZ', `created_at`));",
          ],
        };
        expect(statements).toEqual(expected[name]);
        for (const statement of statements) await database.run(statement);
        expect(await missingIndexes(database.run, options)).toEqual([]);

        await analyze('orders');
        await expectIndex('sort:-weight', 'orders_weight_sort', options);
        if (!isMysql) await expectIndex('sort:-email', 'orders_email_sort', options);
        if (name !== 'MariaDB') await expectIndex('sort:weight', 'orders_weight_sort', options);
        if (name === 'SQLite') await expectIndex('sort:createdAt', 'orders_created_at_sort', options);
        if (!isPostgres) return;
        await database.run('SET enable_seqscan = off');
        await expectIndex('title:"ber 777"', 'orders_title_trigram', options);
      });

      test.runIf(isPostgres)(
        'on PostgreSQL they serve citext, arrays, checked text and other collations',
        async () => {
          await database.run('CREATE EXTENSION IF NOT EXISTS citext');
          await database.run(`CREATE TABLE people (
          id integer, login citext, code text COLLATE "und-x-icu", flags status[], "Role" varchar(9) CHECK ("Role" IN ('Admin', 'it''s')))`);
          await database.run(`INSERT INTO people VALUES (1, 'Ann', 'İzmir', '{open}', 'Admin')`);
          const first = await read('people', { only: ['login', 'code', 'flags', 'Role'] });
          expect(first.columns.Role.labels).toEqual(['Admin', "it's"]);
          for (const statement of await missingIndexes(database.run, first)) await database.run(statement);
          const options = await readAll('people');
          for (const text of [
            'login:ANN',
            'login:an*',
            'code:izmir',
            'code:iz*',
            'flags:open',
            'Role:admin',
          ]) {
            await expectIndex(text, `people_${text.split(':')[0]}`, options);
            expect(await find(text, options), text).toEqual([1]);
          }
          expect(await missingIndexes(database.run, first)).toEqual([]);
        },
      );
    });

    test.runIf(isPostgres)('an index for patterns serves a prefix', async () => {
      await createTable(database, 'skus', { id: 'integer', sku: 'text' }, [
        [1, 'İx'],
        [2, 'iy'],
        [3, 'a'],
      ]);
      await database.run('CREATE INDEX by_sku ON skus (lower(sku) text_pattern_ops)');
      const options = await readAll('skus');
      await expectIndex('sku:I*', 'by_sku', options);
      expect(await find('sku:I* sort:-id', options)).toEqual([2, 1]);
    });

    describe('a column that is not described', () => {
      const plain = (fields, columns = {}, table = 'orders') => ({
        schema: defineSchema({ fields }),
        dialect: database.dialect,
        table,
        columns,
      });

      test('a DATE is found by its day in any session, through its index', async () => {
        const options = plain({ due: field.date() });
        expect(await find('due:2024-01-31', options)).toEqual([30]);
        if (name !== 'SQLite') await expectIndex('due:2024-01-31', 'by_due', options);
      });

      test.runIf(isPostgres)('a normalized uuid takes any text', async () => {
        const options = plain(
          { uid: field.keyword({ sortable: true, regex: true }) },
          { uid: { normalized: true } },
        );
        expect(await find('uid:a0ee', options)).toEqual([]);
        expect(await find('uid:9e37* uid:/^9e37a/', options)).toEqual([1]);
        expect((await find('sort:uid', options))[0]).toBe(0);
        await expectIndex('uid:9e37aaaa-0000-4000-8000-000000000001', 'by_uid', options);
      });

      test('a regex with .* at its ends reads long text, and Ⱥ cuts nothing short', async () => {
        await createTable(database, 'notes', { id: 'integer', body: 'text' }, [
          [1, 'x'.repeat(880)],
          [2, 'ȺȾȺ foo'],
        ]);
        const options = plain({ body: field.text({ regex: true }) }, {}, 'notes');
        for (const text of ['body:/.*foo.*/', 'body:foo', 'body:="ⱥⱦⱥ FOO"'])
          expect(await find(text, options), text).toEqual([2]);
      });
    });

    test.runIf(isMysql)('text that a character set lacks finds nothing, and raises no error', async () => {
      const types = {
        id: 'integer',
        code: 'VARCHAR(9) CHARACTER SET latin1',
        sku: 'VARCHAR(9) CHARACTER SET utf8mb3',
      };
      await createTable(database, 'narrow', types, [[1, 'É', 'Я']]);
      const options = await readAll('narrow');
      expect(await find('code:я,😀 OR code:я* OR sku:😀 OR sku:😀*', options)).toEqual([]);
      expect(await find('code:é sku:я', options)).toEqual([1]);
    });

    describe('tables as apps have them', () => {
      test('a column named sort leaves sorting on', async () => {
        await createTable(database, 'menu', { id: 'integer', Sort: 'integer' }, [
          [1, 5],
          [2, 7],
          [3, 0],
        ]);
        expect(await find('sort_2:>0 sort:-sort_2', await readAll('menu'))).toEqual([2, 1]);
      });

      // MariaDB has only temporary tables here, which a view can't name.
      test.skipIf(name === 'MariaDB')(
        'a view is advised no index, and is counted without a key',
        async () => {
          await createTable(database, 'events', { n: 'integer', extra: 'json' }, [
            [1, '{"a":"x"}'],
            [2, '{"a":"X"}'],
          ]);
          await database.run('CREATE VIEW recent AS SELECT * FROM events');
          expect(await missingIndexes(database.run, await readAll('events'))).not.toEqual([]);
          const options = await readAll('recent');
          expect(await missingIndexes(database.run, options)).toEqual([]);
          const query = parse('n:>0', { schema: options.schema });
          expect(
            await valuesFromTable(database.run, { ...options, where: 'all' })({
              key: 'extra.a',
              text: '',
              query,
            }),
          ).toEqual([{ value: 'X', count: 2 }]);
        },
      );

      test.runIf(isMysql)('a YEAR is compared as a number, and a TINYTEXT gets its index', async () => {
        await createTable(database, 'cars', { id: 'integer', made: 'year', code: 'tinytext' }, [
          [1, 2021, 'a'],
          [2, 1901, 'b'],
        ]);
        const options = await readAll('cars');
        expect(await find('made:21 OR made:<50', options)).toEqual([]);
        expect(await find('made:>50 sort:made', options)).toEqual([2, 1]);
        const asText = await read('cars', { schema: defineSchema({ fields: { made: field.keyword() } }) });
        expect(await find('made:21,1901', asText)).toEqual([2]);
        for (const statement of await missingIndexes(database.run, options)) await database.run(statement);
        expect(await missingIndexes(database.run, options)).toEqual([]);
      });

      test.runIf(isPostgres)('domains count as their base types, however they are stacked', async () => {
        for (const statement of [
          `CREATE TYPE mood AS ENUM ('sad', 'fine', 'glad')`,
          `CREATE DOMAIN good AS mood CHECK (VALUE <> 'sad')`,
          'CREATE DOMAIN label AS text',
          'CREATE DOMAIN short AS label',
          `CREATE TABLE diary (id integer, mood good, moods good[], title short, tags short[],
            notes jsonb[], twice integer GENERATED ALWAYS AS (id * 2) VIRTUAL)`,
          `INSERT INTO diary VALUES (1, 'glad', '{glad}', 'Rain', '{Wet}'), (2, 'fine', '{fine,glad}', 'Sun', '{}')`,
        ])
          await database.run(statement);
        const options = await readAll('diary');
        for (const text of ['mood:glad,sad', 'mood:>fine', '-moods:sad,fine', 'rain', 'tags:wet', 'twice:2'])
          expect(await find(text, options), text).toEqual([1]);
        expect(await find('sort:mood', options)).toEqual([2, 1]);
        const own = (fields) => read('diary', { schema: defineSchema({ fields }) });
        expect(await find('sort:-mood', await own({ mood: field.keyword({ sortable: true }) }))).toEqual([
          1, 2,
        ]);
        await expect(own({ notes: field.nested({ text: field.text() }, { many: true }) })).rejects.toThrow(
          'to_jsonb',
        );
        for (const statement of await missingIndexes(database.run, options)) await database.run(statement);
        expect(await missingIndexes(database.run, options)).toEqual([]);
      });

      test.runIf(isPostgres)('citext outside the search path still ignores case', async () => {
        await database.run('CREATE EXTENSION IF NOT EXISTS citext');
        await createTable(database, 'logins', { id: 'integer', email: 'citext' }, [[1, 'Ann@x.example']]);
        await database.run('SET search_path = pg_catalog');
        try {
          expect(await find('email:ann@x.example email:an*', await readAll('public.logins'))).toEqual([1]);
        } finally {
          await database.run('RESET search_path');
        }
      });
    });

    describeValues(() => database);
  });
}

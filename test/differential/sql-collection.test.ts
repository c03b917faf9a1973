import { defineSchema, field, parse, QueryError } from 'querybar/core';
import { missingIndexes, sqlCollection, toSql } from 'querybar/sql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { conformance } from '../collections/conformance.js';
import { orders, orderSchema } from '../collections/orders.js';
import { awkwardSet, optionSet } from './data-sets.js';
import { createTable, engines, type Database } from './databases.js';
import { plainLayout } from './layouts.js';
import { openKeySet } from './record-rows.js';
import { typedLayout, typedSet } from './typed-rows.js';

for (const { name, open, skipped } of engines) {
  describe.skipIf(skipped)(name, () => {
    let database: Database;
    let search;
    const collectionOf = (table: string, options = {}) =>
      sqlCollection(database.run, { dialect: database.dialect, table, ...options });
    const isPostgres = name === 'PostgreSQL';

    beforeAll(async () => {
      database = await open();
      const text = 'varchar(40)';
      const placed = isPostgres ? 'timestamptz' : 'DATETIME';
      const types = {
        id: 'integer PRIMARY KEY',
        tenant: text,
        token: text,
        code: text,
        customer: text,
        status: text,
        total: 'integer',
        placed,
        margin: 'integer',
        note: text,
      };
      const stored = (order, key) =>
        key === 'placed' && !isPostgres ? (order.placed?.slice(0, -1) ?? null) : order[key];
      await createTable(
        database,
        'orders',
        types,
        orders.map((order) => Object.keys(types).map((key) => stored(order, key))),
      );
      await createTable(
        database,
        'tags',
        { order_id: 'integer', name: text },
        orders.flatMap(({ id, tags }) => tags.map((tag) => [id, tag])),
      );
      await database.run('CREATE UNIQUE INDEX tags_order ON tags (order_id, name)');
      const columns = { tags: { name: 'name', join: { table: 'tags', on: 'tags.order_id = orders.id' } } };
      search = await collectionOf('orders', { schema: orderSchema, columns });
    });
    afterAll(() => database.close());

    conformance(
      'sqlCollection',
      ({ tenant, ...scope }) => search.for({ ...scope, where: ({ sql }) => sql`orders.tenant = ${tenant}` }),
      { runs: 25 },
    );

    test('a row holds the key and the fields, as JSON would', async () => {
      const { rows } = await search.for({ where: 'all' }).search('code:acme-3');
      const order = orders.find(({ code }) => code === 'acme-3')!;
      expect(rows).toEqual([{ ...order, tags: order.tags.toSorted(), tenant: undefined, token: undefined }]);
    });

    test('`select` adds columns to a row, but not that of an omitted field', async () => {
      const wider = await collectionOf('orders', { only: ['code', 'margin'], select: ['tenant', 'margin'] });
      const { rows } = await wider.for({ where: 'all', omit: ['margin'] }).search('code:acme-3');
      expect(rows).toEqual([{ id: 1003, code: 'acme-3', tenant: 'acme' }]);
    });

    test('says what it must be told', async () => {
      await expect(collectionOf('orders')).rejects.toThrow('"only"');
      await expect(collectionOf('orders', { only: ['code'], where: 'all' })).rejects.toThrow('for()');
      await expect(collectionOf('orders', { only: ['code'], select: ['cost'] })).rejects.toThrow(
        'no column "cost"',
      );
      await expect(collectionOf('orders', { only: ['code'], primaryKey: [] })).rejects.toThrow(
        '"primaryKey"',
      );
      expect(() => search.for({ where: "tenant = 'acme'" })).toThrow('"where" must be a condition');
    });

    test('a page starts after the last row, whatever has come and gone before it', async () => {
      await createTable(
        database,
        'moving',
        { id: 'integer PRIMARY KEY', n: 'integer' },
        [1, 2, 3, 4].map((id) => [id, id * 10]),
      );
      const all = (await collectionOf('moving', { only: ['n'] })).for({ where: 'all' });
      const { next } = await all.search('sort:n', { limit: 2 });
      await database.run('DELETE FROM moving WHERE id < 3');
      expect(await all.search('sort:n', { cursor: next })).toMatchObject({
        total: 2,
        rows: [{ id: 3 }, { id: 4 }],
      });
    });

    test("a key that two tenants share shows neither the other's row nor its list", async () => {
      const types = { id: 'integer', tenant: 'integer', name: 'varchar(9)' };
      for (const table of ['tickets', 'notes'])
        await createTable(database, table, types, [
          [1, 7, 'ours'],
          [1, 8, 'theirs'],
        ]);
      const schema = defineSchema({ fields: { name: field.text(), note: field.keyword({ many: true }) } });
      const join = { table: 'notes', on: 'notes.id = tickets.id AND notes.tenant = tickets.tenant' };
      const tickets = await collectionOf('tickets', { schema, columns: { note: { name: 'name', join } } });
      const { rows } = await tickets.for({ where: ({ sql }) => sql`tickets.tenant = ${7}` }).search('');
      expect(rows).toEqual([{ id: 1, name: 'ours', note: ['ours'] }]);
    });

    test('no value in a cursor makes the database fail', async () => {
      const all = search.for({ where: 'all' });
      for (const value of ['2023-02-29', 'x', '\0', '1e999', '9'.repeat(40), 1.5, true, null]) {
        for (const [order, position] of [
          ['placed', [value, 1]],
          ['total', [value, 1]],
          ['total', [1, value]],
        ]) {
          const cursor = JSON.stringify([`${order} asc`, ...position]);
          await all
            .search(`sort:${order}`, { cursor })
            .catch((error) => expect(error, cursor).toBeInstanceOf(QueryError));
        }
      }
    });

    test('the advised indexes lead with the columns of the scope', async () => {
      const options = { dialect: database.dialect, table: 'orders', only: ['total'], scopedBy: ['tenant'] };
      const statements = await missingIndexes(database.run, options);
      expect(statements[0]!.replaceAll('`', '"')).toBe(
        'CREATE INDEX "orders_tenant_total_sort" ON "orders" ("tenant", "total");',
      );
      for (const statement of statements) await database.run(statement);
      expect(await missingIndexes(database.run, options)).toEqual([]);
      await expect(missingIndexes(database.run, { ...options, scopedBy: ['org'] })).rejects.toThrow(
        'no column "org"',
      );
    });

    test.each([
      ['awkward', awkwardSet, plainLayout, []],
      ['options', optionSet, plainLayout, []],
      ['records', openKeySet, plainLayout, ['tags.region', 'sizes.n', 'times.n', 'flags.n', 'levels.n']],
      ['typed', typedSet, typedLayout('VARCHAR(150)'), []],
    ])(
      'pages of the %s rows follow each order that one statement gives',
      async (table, set, layout, names) => {
        const { schema } = set;
        const { columns } = await layout(database, set, `paged_${table}`);
        const options = { schema, columns, dialect: database.dialect, table: `paged_${table}` };
        const all = (await sqlCollection(database.run, options)).for({ where: 'all' });
        for (const key of [
          ...names,
          ...Object.keys(schema.fields).filter((own) => schema.fields[own]!.sortable),
        ]) {
          for (const [sign, ties] of [
            ['', 'ASC'],
            ['-', 'DESC'],
          ]) {
            const text = `sort:${sign}${key}`;
            const { orderBy } = toSql(parse(text, { schema }), options);
            const expected = await database.run(
              `SELECT id FROM ${options.table} ORDER BY ${orderBy}, id ${ties}`,
            );
            const found = [];
            for (let cursor, page = 0; page === 0 || (cursor && page < 9); page++) {
              const { rows, next } = await all.search(text, { limit: 29, cursor });
              found.push(...rows.map(({ id }) => ({ id })));
              cursor = next;
            }
            expect(found, text).toEqual(expected);
          }
        }
        if (table !== 'typed') return;
        // Nothing depends on the driver or on the session's zone.
        const { rows } = await all.search('', { limit: 200 });
        const shown = (row) =>
          Object.entries(schema.fields).map(([key, { many }]) =>
            many
              ? (row[key] ?? []).filter(Boolean).map((item) => item.toLowerCase())
              : (row[key]?.normalize?.('NFC') ?? row[key] ?? null),
          );
        expect(rows.map(shown)).toEqual(set.rows.map(shown));
      },
    );
  });
}

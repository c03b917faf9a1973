import { and, eq, gt, relations } from 'drizzle-orm';
import * as mysql from 'drizzle-orm/mysql-core';
import { drizzle as onMysql } from 'drizzle-orm/mysql2';
import { drizzle as onPostgres } from 'drizzle-orm/node-postgres';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as onPglite } from 'drizzle-orm/pglite';
import { drizzle as onSqlJs } from 'drizzle-orm/sql-js';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { parse } from 'querybar/core';
import { drizzleCollection } from 'querybar/drizzle';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { conformance } from '../collections/conformance.js';
import { orders as rows, orderSchema } from '../collections/orders.js';
import { engines, isOnServers, type Database } from './databases.js';

const STATUSES = ['open', 'paid', 'void'] as const;

const KINDS = {
  postgres: {
    table: pg.pgTable,
    int: pg.integer,
    text: pg.text,
    status: pg.pgEnum('status', STATUSES),
    instant: () => pg.timestamp({ withTimezone: true }),
    day: pg.date,
    json: pg.jsonb,
    boolean: pg.boolean,
  },
  mysql: {
    table: mysql.mysqlTable,
    int: mysql.int,
    text: () => mysql.varchar({ length: 40 }),
    status: () => mysql.mysqlEnum(STATUSES),
    instant: mysql.datetime,
    day: () => mysql.date({ mode: 'string' }),
    json: mysql.json,
    boolean: mysql.boolean,
  },
  sqlite: {
    table: sqlite.sqliteTable,
    int: sqlite.integer,
    text: sqlite.text,
    status: () => sqlite.text({ enum: STATUSES }),
    instant: () => sqlite.integer({ mode: 'timestamp' }),
    day: sqlite.customType({ dataType: () => 'date' }),
    json: () => sqlite.text({ mode: 'json' }),
    boolean: () => sqlite.integer({ mode: 'boolean' }),
  },
};

/** The tables' keys are not their names, and the columns are named by the database's `casing`. */
function schemaFor(dialect: Database['dialect']) {
  const { table, int, text, status, instant, day, json, boolean } = KINDS[dialect];
  const id = () => int().primaryKey();
  const customers = table('shop_customers', { id: id(), tenant: text(), fullName: text() });
  const orders = table('shop_orders', {
    ...{
      id: id(),
      tenant: text(),
      token: text(),
      code: text(),
      customerId: int(),
      parentId: int(),
      status: status(),
    },
    ...{ total: int(), priceCents: int(), placed: instant(), dueOn: day(), margin: int(), note: text() },
    ...{ extra: json(), isGift: boolean() },
  });
  const tags = table('shop_tags', { id: id(), name: text() });
  const orderTags = table('shop_order_tags', { orderId: int(), tagId: int(), weight: int() });
  const link = (one, other, own) => one(other, { fields: [own], references: [other.id] });
  return {
    ...{ customers, orders, tags, orderTags },
    orderRelations: relations(orders, ({ one, many }) => ({
      customer: link(one, customers, orders.customerId),
      parent: link(one, orders, orders.parentId),
      tags: many(orderTags),
    })),
    orderTagRelations: relations(orderTags, ({ one }) => ({
      order: link(one, orders, orderTags.orderId),
      tag: link(one, tags, orderTags.tagId),
    })),
  };
}

const distinct = <T>(values: (T | null)[]) => [...new Set(values)].filter((value) => value !== null);
const CUSTOMERS = distinct(rows.map(({ customer }) => customer));
const TAGS = distinct(rows.flatMap(({ tags }) => tags));
const customerId = (name: string) => CUSTOMERS.indexOf(name) + 1;

async function load(database: Database, db, { customers, orders, tags, orderTags }) {
  if (database.dialect === 'postgres')
    await database.run(`CREATE TYPE status AS ENUM ('open', 'paid', 'void')`);
  const contents = [
    [
      customers,
      'shop_customers',
      CUSTOMERS.map((fullName) => ({
        id: customerId(fullName),
        fullName,
        tenant: fullName.split(' ').at(-1),
      })),
    ],
    [tags, 'shop_tags', TAGS.map((name, id) => ({ id, name }))],
    [
      orderTags,
      'shop_order_tags',
      rows.flatMap(({ id, tags: own }) =>
        own.map((tag, weight) => ({ orderId: id, tagId: TAGS.indexOf(tag), weight })),
      ),
    ],
    [
      orders,
      'shop_orders',
      rows.map(({ customer, placed, ...row }) => ({
        ...row,
        customerId: customer && customerId(customer),
        parentId: row.id % 10 === 1 ? row.id - 1 : null,
        priceCents: row.id % 2 ? 1999 : 57,
        placed: placed && new Date(placed),
        dueOn: `2027-01-${14 + (row.id % 3)}`,
        extra: { region: row.id % 2 ? 'EU' : ['us', 'US'] },
        isGift: row.id % 5 === 0,
      })),
    ],
  ];
  for (const [table, name, values] of contents) {
    const columns = Object.entries(table).filter(([, column]) => column.getSQLType);
    const declared = columns.map(
      ([key, column]) =>
        `${key.replace(/[A-Z]/, '_$&').toLowerCase()} ${column.getSQLType()}${column.primary ? ' PRIMARY KEY' : ''}`,
    );
    await database.run(`CREATE ${database.temporary ?? ''} TABLE ${name} (${declared.join(', ')})`);
    await db.insert(table).values(values);
  }
}

for (const { name, open, skipped } of engines) {
  describe.skipIf(skipped)(name, () => {
    let database: Database;
    let db, orders, search, related;
    const acme = rows.filter(({ tenant }) => tenant === 'acme');

    beforeAll(async () => {
      database = await open();
      const schema = schemaFor(database.dialect);
      const drizzle = { postgres: isOnServers ? onPostgres : onPglite, mysql: onMysql, sqlite: onSqlJs }[
        database.dialect
      ];
      db = drizzle(database.client, { schema, casing: 'snake_case', mode: 'planetscale' });
      await load(database, db, schema);
      orders = schema.orders;
      const { code, customer, status, tags } = orderSchema.fields;
      search = drizzleCollection(db, orders, {
        fields: (o) => ({
          ...{ id: o.id, total: o.total, placed: o.placed, margin: o.margin, note: o.note },
          code: { column: o.code, field: code },
          customer: { column: o.customer.fullName, field: customer },
          status: { column: o.status, field: status },
          tags: { column: o.tags.tag.name, field: tags },
        }),
        shortcuts: orderSchema.shortcuts,
      });
      related = drizzleCollection(db, orders, {
        fields: (o) => ({
          ...{ code: o.code, status: o.status, due: o.dueOn, gift: o.isGift, extra: o.extra },
          customer: { id: o.customerId, label: o.customer.fullName },
          buyer: o.customer.fullName,
          price: { column: o.priceCents, currency: 'USD', scale: 100 },
          parent: o.parent.code,
          tag: { id: o.tags.tagId, label: o.tags.tag.name },
          lines: { fields: { tag: o.tags.tagId, weight: o.tags.weight } },
        }),
        select: (o) => ({ placed: o.placed }),
      }).for({ where: eq(orders.tenant, 'acme') });
    });
    afterAll(() => database.close());

    conformance(
      'drizzleCollection',
      ({ tenant, ...scope }) => search.for({ ...scope, where: eq(orders.tenant, tenant) }),
      { runs: 25 },
    );

    const count = async (text: string, options = {}) =>
      (await related.search(text, { limit: 0, ...options })).total;
    const ask = async (key: string, text: string, ids?: string[]) =>
      (await related.values({ key, text, ids, query: parse('', related) })).values;

    test('kinds and enums come from the schema', () => {
      const kinds = Object.entries(related.schema.fields).map(
        ([key, own]) => `${key}:${own.kind}${own.many ? '[]' : ''}`,
      );
      expect(kinds.join(' ')).toBe(
        'code:keyword status:enum due:date gift:boolean extra:record customer:number buyer:text price:number parent:keyword tag:number[] lines:nested[]',
      );
    });

    test('a row holds each field, through every kind of relation', async () => {
      const order = acme[1]!;
      expect((await related.search('parent:ACME-0')).rows).toEqual([
        {
          ...{
            id: 1001,
            code: 'acme-1',
            status: 'paid',
            due: '2027-01-16',
            gift: false,
            extra: { region: 'EU' },
          },
          customer: { id: customerId(order.customer!), label: 'Alder Books acme' },
          ...{ buyer: 'Alder Books acme', price: 19.99, parent: 'acme-0', placed: order.placed },
          tag: [{ id: TAGS.indexOf('rush'), label: 'rush' }],
          lines: [{ tag: TAGS.indexOf('rush'), weight: 0 }],
        },
      ]);
    });

    test('money in cents is typed and counted as money, exactly', async () => {
      for (const text of ['price:19.99', 'price:0.57', 'price:>=19.99', 'price:<19.99', 'price:>19.989']) {
        expect(await count(text), text).toBe(65);
      }
      expect(await count('price:>19.99 OR price:1999 OR price:19.991')).toBe(0);
      expect((await related.search('', { facets: ['price', 'extra.region'] })).facets).toEqual({
        price: ['0.57', '19.99'].map((value) => ({ value, count: 65 })),
        'extra.region': ['EU', 'US'].map((value) => ({ value, count: 65 })),
      });
    });

    test('a day is that day in every zone, and one item meets a nested filter', async () => {
      expect(await count('due:2027-01-15', { timeZone: 'America/New_York' })).toBe(
        acme.filter(({ id }) => id % 3 === 1).length,
      );
      const second = acme.filter(({ tags }) => tags[1] === 'gift').length;
      expect(await count(`lines:{tag:${TAGS.indexOf('gift')} weight:1}`)).toBe(second);
    });

    test('an id has its label in facets, for a typed name and for a URL, within the scope alone', async () => {
      const label = 'García acme';
      const garcia = {
        value: String(customerId(label)),
        label,
        count: acme.filter(({ customer }) => customer === label).length,
      };
      const { facets } = await related.search('', { facets: ['customer', 'tag'] });
      expect(facets.customer).toContainEqual(garcia);
      expect(facets.tag.map((value) => value.label).sort()).toEqual(['acme-only', 'bulk', 'gift', 'rush']);
      expect(await count(`customer:${garcia.value}`)).toBe(garcia.count);
      expect(await ask('customer', 'garcia')).toEqual([garcia]);
      expect(await ask('customer', '', [garcia.value, String(customerId('García globex')), 'x'])).toEqual([
        garcia,
      ]);
      expect(await ask('tag', '', [String(TAGS.indexOf('globex-only'))])).toEqual([]);
    });

    test.each(['customer', 'buyer'])(
      'sort:%s goes by the name in the other table, page by page',
      async (key) => {
        const names = [];
        for (let cursor, page = 0; page < 3; page++) {
          const { rows: found, next } = await related.search(`sort:-${key}`, { cursor });
          names.push(...found.map(({ buyer }) => buyer));
          cursor = next;
        }
        const expected = acme
          .map(({ customer }) => customer)
          .sort((first, second) => (second ?? '').localeCompare(first ?? ''));
        expect(names).toEqual(expected);
      },
    );

    test('the clauses work alone, in findMany and in select', async () => {
      const { where, orderBy } = related.clauses(
        'garcia OR parent:acme-10 extra.region:* tag:* sort:customer',
      );
      const expected = (await related.search('garcia OR parent:acme-10 extra.region:* tag:* sort:customer'))
        .rows;
      const ids = (found) => found.map(({ id }) => id);
      expect(expected.length).toBeGreaterThan(5);
      const order = [...orderBy, orders.id];
      expect(ids(await db.query.orders.findMany({ where, orderBy: order, columns: { id: true } }))).toEqual(
        ids(expected),
      );
      const later = db
        .select({ id: orders.id })
        .from(orders)
        .where(and(where, gt(orders.id, 1100)))
        .orderBy(...order);
      expect(ids(await later)).toEqual(ids(expected).filter((id) => id > 1100));
      expect(() => related.clauses('status:opne')).toThrow('opne');
    });

    test.each([
      [(o) => ({ a: o.stauts }), 'The field "a" must be a column'],
      [(o) => ({ a: o.customer }), 'The field "a" must be a column'],
      [(o) => ({ a: { column: o.total, scael: 100 } }), 'The field "a" must be a column'],
      [(o) => ({ a: { column: o.total, scale: 12 } }), 'a power of ten'],
      [(o) => ({ a: { id: o.parentId, label: o.customer.fullName } }), 'the row that its id names'],
      [(o) => ({ a: { fields: { b: o.tags.weight, c: o.code } } }), 'columns of one relation'],
      [undefined, 'Say what users may search'],
    ])('refuses the fields %s', (fields, message) => {
      expect(() => drizzleCollection(db, orders, { fields })).toThrow(message);
    });

    test('a scope is a Drizzle condition', () => {
      expect(() => search.for({ where: and() })).toThrow('needs "where"');
      expect(() => search.for({ where: { tenant: 'acme' } })).toThrow('a Drizzle condition');
    });
  });
}

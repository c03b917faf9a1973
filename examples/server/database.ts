// The shop's tables, and some orders in them. Nothing here concerns querybar.
import { PGlite } from '@electric-sql/pglite';
import { relations } from 'drizzle-orm';
import { date, integer, pgEnum, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';

const status = pgEnum('status', ['open', 'paid', 'shipped', 'void']);

const customers = pgTable('customers', { id: integer().primaryKey(), name: text().notNull() });
const tags = pgTable('tags', { id: integer().primaryKey(), name: text().notNull() });

export const orders = pgTable('orders', {
  id: integer().primaryKey(),
  tenantId: integer().notNull(),
  title: text().notNull(),
  status: status().notNull(),
  customerId: integer().notNull(),
  dueOn: date(),
  totalCents: integer().notNull(),
  marginCents: integer().notNull(),
});

const orderTags = pgTable(
  'order_tags',
  { orderId: integer().notNull(), tagId: integer().notNull() },
  (table) => [primaryKey({ columns: [table.orderId, table.tagId] })],
);

const orderRelations = relations(orders, ({ one, many }) => ({
  customer: one(customers, { fields: [orders.customerId], references: [customers.id] }),
  tags: many(orderTags),
}));

const orderTagRelations = relations(orderTags, ({ one }) => ({
  order: one(orders, { fields: [orderTags.orderId], references: [orders.id] }),
  tag: one(tags, { fields: [orderTags.tagId], references: [tags.id] }),
}));

// Odd orders and customers are the first tenant's, and even ones the second's.
const SET_UP = `
  CREATE TYPE status AS ENUM ('open', 'paid', 'shipped', 'void');
  CREATE TABLE customers (id integer PRIMARY KEY, name text COLLATE "und-x-icu" NOT NULL);
  CREATE TABLE tags (id integer PRIMARY KEY, name text NOT NULL UNIQUE);
  CREATE TABLE orders (id integer PRIMARY KEY, tenant_id integer NOT NULL, title text NOT NULL, status status NOT NULL,
    customer_id integer NOT NULL, due_on date, total_cents integer NOT NULL, margin_cents integer NOT NULL);
  CREATE TABLE order_tags (order_id integer, tag_id integer, PRIMARY KEY (order_id, tag_id));

  INSERT INTO customers SELECT id, name FROM unnest(ARRAY['Alder Books', 'Birch & Co', 'García Hermanos', 'Łódź Textiles',
    'O’Brien Marine', 'Maple Dental', 'Ángela Flores', 'Nguyễn Imports', 'Zoë Studio', 'Øster Kaffe'])
    WITH ORDINALITY AS names(name, id);
  INSERT INTO tags VALUES (1, 'rush'), (2, 'gift'), (3, 'bulk');
  INSERT INTO orders SELECT n, 2 - n % 2,
    (ARRAY['Oak', 'Crème', 'Steel', 'Linen', 'Walnut', 'Blue', 'Brass'])[n % 7 + 1] || ' ' ||
      (ARRAY['desk', 'lamp', 'shelf', 'chair', 'rug'])[n % 11 % 5 + 1],
    (enum_range(NULL::status))[n % 13 % 4 + 1], n % 10 + CASE n % 10 WHEN 0 THEN 10 ELSE 0 END,
    CASE WHEN n % 17 > 0 THEN current_date + n * 37 % 120 - 60 END, n * 7919 % 900 * 100 + 1999, n * 613 % 9000
    FROM generate_series(1, 4000) n;
  INSERT INTO order_tags SELECT orders.id, tags.id FROM orders, tags WHERE orders.id % (tags.id * 2 + 1) = 0;
  ANALYZE`;

/** A PostgreSQL inside this process. */
export const client = await PGlite.create();
await client.exec(SET_UP);

export const db = drizzle(client, {
  schema: { customers, tags, orders, orderTags, orderRelations, orderTagRelations },
  casing: 'snake_case',
});

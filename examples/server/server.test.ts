import { once } from 'node:events';
import { remoteCollection } from 'querybar/collection';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { client } from './database.js';
import { createOrderServer } from './server.js';

const server = createOrderServer();
let origin: string;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});

afterAll(async () => {
  server.close();
  await client.close();
});

const ordersOf = (user: string) =>
  remoteCollection(`${origin}/api/orders`, {
    fetch: (url, init) => fetch(url, { ...init, headers: { cookie: `user=${user}` } }),
  });

test('finds what hand-written SQL finds, in the order asked for', async () => {
  const { rows } = await client.query(`
    SELECT id FROM orders WHERE tenant_id = 1 AND title = 'Crème lamp' AND status <> 'void' AND total_cents > 10099
      AND id IN (SELECT order_id FROM order_tags WHERE tag_id = 1) ORDER BY total_cents DESC, id DESC`);
  expect(rows.length).toBeGreaterThan(3);
  const page = await ordersOf('ann').search('creme lamp -status:void total:>100.99 tag:rush sort:-total');
  expect(page).toMatchObject({ total: rows.length, rows });
});

test('each tenant has its own orders and customers', async () => {
  for (const [user, remainder, customer] of [
    ['ann', 1, 'Alder Books'],
    ['cleo', 0, 'Birch & Co'],
  ] as const) {
    const { rows, total, facets } = await ordersOf(user).search('', { facets: ['customer'] });
    expect([total, ...new Set(rows.map(({ id }) => id % 2))]).toEqual([2000, remainder]);
    expect(facets.customer.map(({ label }) => label)).toHaveLength(5);
    expect(facets.customer[0].label).toBe(customer);
  }
});

test('only a manager has the margin', async () => {
  expect((await ordersOf('ann').search('sort:margin')).rows[0]).toHaveProperty('margin');
  expect((await ordersOf('bob').search('')).rows[0]).not.toHaveProperty('margin');
  await expect(ordersOf('bob').search('sort:margin')).rejects.toMatchObject({ name: 'QueryError' });
});

test('treats SQL in a query as text', async () => {
  expect((await ordersOf('ann').search(`title:"'; DROP TABLE orders; --"`)).total).toBe(0);
});

test.each([
  ['total:high', 'invalid-value'],
  ['a '.repeat(101), 'too-many-clauses'],
  ['title:a\0b', 'invalid-value'],
])('answers %j with its diagnostics', async (text, code) => {
  await expect(ordersOf('ann').search(text)).rejects.toMatchObject({ diagnostics: [{ code }] });
});

test('answers no stranger, and has no other pages', async () => {
  expect((await fetch(`${origin}/api/orders`)).status).toBe(401);
  expect((await fetch(`${origin}/other`)).status).toBe(404);
});

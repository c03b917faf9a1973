// A million orders with a tag each, and the indexes that their owner would have made.
import mysql from 'mysql2/promise';
import { randomUUID } from 'node:crypto';
import pg from 'pg';

/** How many orders there are. */
export const ROWS = 1_000_000;

const choice = (place, words) =>
  `CASE ${place} ${words.map((word, at) => `WHEN ${at} THEN '${word}'`).join(' ')} END`;

// Values from the row's number `n`.
const STATUS = `CASE WHEN n % 20 < 3 THEN 'open' WHEN n % 20 = 3 THEN 'void' ELSE 'paid' END`;
const UUID = `concat_ws('-', substr(hash, 1, 8), substr(hash, 9, 4), substr(hash, 13, 4), substr(hash, 17, 4), substr(hash, 21))`;
const EMAIL = `concat('User', n, '@example.com')`;
const COUNTRY = choice('n % 11', ['US', 'DE', 'FR', 'GB', 'JP', 'BR', 'CA', 'MX', 'ES', 'NL', 'SE']);
const TITLE = `concat(${choice('n % 7', ['Red', 'Blue', 'Green', 'Black', 'Small', 'Large', 'Crème'])}, ' ', ${choice('n % 13 % 5', ['lamp', 'desk', 'sofa', 'shelf', 'rug'])}, ' no. ', n)`;
const QTY = '(n * 7919) % 100003';
const TAG = `concat('Tag', (n * 31) % 5003)`;

const DIGITS = `(${Array.from({ length: 100 }, (_, digit) => `SELECT ${digit} AS d`).join(' UNION ALL ')})`;

const SET_UP = {
  postgres: [
    'CREATE EXTENSION unaccent',
    `CREATE TYPE status AS ENUM ('open', 'paid', 'void')`,
    `CREATE UNLOGGED TABLE orders (id integer NOT NULL, uid uuid NOT NULL, status status NOT NULL, email text NOT NULL,
      country text NOT NULL, title text NOT NULL, qty integer NOT NULL, created timestamptz NOT NULL)`,
    `INSERT INTO orders SELECT n, md5(n::text)::uuid, (${STATUS})::status, ${EMAIL}, ${COUNTRY}, ${TITLE}, ${QTY},
      timestamptz '2023-01-01Z' + n * interval '1 minute' FROM generate_series(0::bigint, ${ROWS - 1}) n`,
    `CREATE UNLOGGED TABLE tags AS SELECT n::integer AS order_id, ${TAG} AS name FROM generate_series(0::bigint, ${ROWS - 1}) n`,
    'ALTER TABLE orders ADD PRIMARY KEY (id)',
    ...['uid', 'status', 'lower(email) text_pattern_ops', 'lower(country)', 'qty', 'created'].map(
      (key) => `CREATE INDEX ON orders (${key})`,
    ),
    ...['order_id', 'lower(name)'].map((key) => `CREATE INDEX ON tags (${key})`),
    'VACUUM ANALYZE orders, tags',
  ],
  mysql: [
    `CREATE TABLE orders (id INT PRIMARY KEY, uid CHAR(36) NOT NULL, status ENUM('open', 'paid', 'void') NOT NULL,
      email VARCHAR(100) NOT NULL, country VARCHAR(2) NOT NULL, title VARCHAR(100) NOT NULL, qty INT NOT NULL, created DATETIME NOT NULL)`,
    `INSERT INTO orders SELECT n, ${UUID}, ${STATUS}, ${EMAIL}, ${COUNTRY}, ${TITLE}, ${QTY}, TIMESTAMP '2023-01-01 00:00:00' + INTERVAL n MINUTE
      FROM (SELECT n, left(sha2(n, 256), 32) AS hash FROM (SELECT a.d * 10000 + b.d * 100 + c.d AS n FROM ${DIGITS} a, ${DIGITS} b, ${DIGITS} c ORDER BY n LIMIT ${ROWS}) numbers) hashed`,
    'CREATE TABLE tags (order_id INT NOT NULL, name VARCHAR(30) NOT NULL, PRIMARY KEY (order_id, name))',
    `INSERT INTO tags SELECT n, ${TAG} FROM (SELECT id AS n FROM orders) numbers`,
    `ALTER TABLE orders ${['uid', 'status', 'email', 'country', 'qty', 'created'].map((key) => `ADD INDEX (${key})`).join(', ')}`,
    'ALTER TABLE tags ADD INDEX (name)',
    'ANALYZE TABLE orders, tags',
  ],
};

// Four tenants with 50,000 orders each. An order has one of 2,000 customers, two tags, and a region in JSON.
const NUMBERS = `(SELECT a.d * 10000 + b.d * 100 + c.d AS n FROM ${DIGITS} a, ${DIGITS} b, ${DIGITS} c WHERE a.d < 20) numbers`;

function shopSetUp(dialect) {
  const [table, json, object] =
    dialect === 'postgres'
      ? ['UNLOGGED TABLE', 'jsonb', 'jsonb_build_object']
      : ['TABLE', 'JSON', 'JSON_OBJECT'];
  return [
    `CREATE ${table} customers (id INT PRIMARY KEY, name VARCHAR(50) NOT NULL)`,
    `CREATE ${table} orders (id INT PRIMARY KEY, tenant INT NOT NULL, customer_id INT NOT NULL, extra ${json})`,
    `CREATE ${table} tags (order_id INT, name VARCHAR(30), PRIMARY KEY (order_id, name))`,
    `INSERT INTO orders SELECT n, n % 4, n % 1999, ${object}('region', concat('Region', n % 23), 'source', 'web') FROM ${NUMBERS} ORDER BY n`,
    `INSERT INTO customers SELECT id, concat('Customer ', id) FROM orders WHERE id < 2000`,
    `INSERT INTO tags SELECT id, concat('Tag', id % 31 + shift) FROM orders, (SELECT 0 AS shift UNION SELECT 31) shifts ORDER BY id`,
  ];
}

async function connect(dialect, url) {
  if (dialect === 'mysql') {
    const connection = await mysql.createConnection(url);
    return {
      run: async (sql, params) => (await connection.query(sql, params))[0],
      end: () => connection.end(),
    };
  }
  const client = new pg.Client(url);
  await client.connect();
  return { run: async (sql, params) => (await client.query(sql, params)).rows, end: () => client.end() };
}

/** Calls `use` with a function that runs SQL in a new database, which is dropped afterwards. */
async function withDatabase(dialect, serverUrl, setUp, use) {
  const name = `querybar_${randomUUID().slice(0, 8)}`;
  const admin = await connect(dialect, serverUrl);
  await admin.run(`CREATE DATABASE ${name}`);
  const { run, end } = await connect(dialect, Object.assign(new URL(serverUrl), { pathname: name }).href);
  try {
    for (const statement of setUp) await run(statement);
    return await use(run);
  } finally {
    await end();
    await admin.run(`DROP DATABASE ${name}`);
    await admin.end();
  }
}

/** The same for the million orders. */
export function withOrders(dialect, serverUrl, use) {
  return withDatabase(dialect, serverUrl, SET_UP[dialect], use);
}

/** The same for the tenants' shop. */
export function withShop(dialect, serverUrl, use) {
  return withDatabase(dialect, serverUrl, shopSetUp(dialect), use);
}

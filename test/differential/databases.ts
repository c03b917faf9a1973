import { PGlite } from '@electric-sql/pglite';
import { pg_trgm } from '@electric-sql/pglite/contrib/pg_trgm';
import { citext } from '@electric-sql/pglite/contrib/citext';
import mysql from 'mysql2/promise';
import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { sqliteFunctions } from 'querybar/sql';
import initSqlJs from 'sql.js';

/** A connection to a real engine, with no tables that outlive it. */
export interface Database {
  dialect: 'postgres' | 'sqlite' | 'mysql';
  /** What goes before TABLE. A connection with a database of its own needs nothing. */
  temporary?: 'TEMPORARY';
  /** The address of that database, on a server. */
  url?: string;
  /** The driver's own connection. */
  client: unknown;
  run(sql: string, params?: readonly unknown[]): Promise<Record<string, unknown>[]>;
  close(): Promise<void>;
}

async function openPostgres(): Promise<Database> {
  const database = await PGlite.create({ extensions: { citext, pg_trgm } });
  // Nothing may depend on the session's zone.
  await database.exec(`SET TIME ZONE 'Pacific/Auckland'`);
  return {
    dialect: 'postgres',
    client: database,
    run: async (sql, params = []) => (await database.query<Record<string, unknown>>(sql, [...params])).rows,
    close: () => database.close(),
  };
}

async function openSqlite(): Promise<Database> {
  const database = new (await initSqlJs()).Database();
  for (const [name, implementation] of Object.entries(sqliteFunctions())) {
    database.create_function(name, implementation);
  }
  return {
    dialect: 'sqlite',
    client: database,
    async run(sql, params = []) {
      const statement = database.prepare(sql, params as never);
      try {
        const rows = [];
        while (statement.step()) rows.push(statement.getAsObject());
        return rows;
      } finally {
        statement.free();
      }
    },
    close: async () => database.close(),
  };
}

async function openMariaDb(): Promise<Database> {
  const connection = await mysql.createConnection({
    uri: process.env.MARIADB_URL!,
    maxPreparedStatements: 50,
  });
  return {
    dialect: 'mysql',
    temporary: 'TEMPORARY',
    client: connection,
    run: async (sql, params = []) => (await connection.execute(sql, params as never))[0] as never,
    close: () => connection.end(),
  };
}

/** A new database's name, and its URL on the same server. */
function scratchDatabase(serverUrl: string) {
  const name = `querybar_${randomUUID().slice(0, 8)}`;
  return { name, url: Object.assign(new URL(serverUrl), { pathname: name }).href };
}

async function openPostgresServer(): Promise<Database> {
  const { name, url } = scratchDatabase(process.env.POSTGRES_URL!);
  const [admin, client] = [new pg.Client(process.env.POSTGRES_URL), new pg.Client(url)];
  await admin.connect();
  await admin.query(`CREATE DATABASE ${name}`);
  await client.connect();
  // Nothing may depend on the session's zone. Compiling pays only on far larger tables.
  await client.query(`SET TIME ZONE 'Europe/Berlin'; SET jit = off`);
  return {
    dialect: 'postgres',
    client,
    url,
    run: async (sql, params = []) => (await client.query(sql, [...params])).rows,
    async close() {
      await client.end();
      await admin.query(`DROP DATABASE ${name} WITH (FORCE)`);
      await admin.end();
    },
  };
}

// MySQL can't name a temporary table twice in one statement.
async function openMysqlServer(): Promise<Database> {
  const { name, url } = scratchDatabase(process.env.MYSQL_URL!);
  const connection = await mysql.createConnection({ uri: process.env.MYSQL_URL!, maxPreparedStatements: 50 });
  await connection.query(`CREATE DATABASE ${name} CHARACTER SET utf8mb4`);
  await connection.query(`USE ${name}`);
  return {
    dialect: 'mysql',
    client: connection,
    url,
    run: async (sql, params = []) => (await connection.execute(sql, params as never))[0] as never,
    async close() {
      await connection.query(`DROP DATABASE ${name}`);
      await connection.end();
    },
  };
}

/** The engines of `npm test`. MariaDB joins them if it is given. */
export const localEngines = [
  { name: 'PostgreSQL', open: openPostgres, skipped: false },
  { name: 'SQLite', open: openSqlite, skipped: false },
  { name: 'MariaDB', open: openMariaDb, skipped: !process.env.MARIADB_URL },
];

/** The engines of `npm run test:servers`. */
export const serverEngines = [
  { name: 'PostgreSQL', open: openPostgresServer, skipped: !process.env.POSTGRES_URL },
  { name: 'MySQL', open: openMysqlServer, skipped: !process.env.MYSQL_URL },
];

/** Whether this run is `npm run test:servers`. */
export const isOnServers = process.env.ON_SERVERS !== undefined;

/** The engines to test on, for `describe.skipIf(skipped)(name, …)`. */
export const engines = isOnServers ? serverEngines : localEngines;

/** Makes a table from column names and types, and fills it. */
export async function createTable(
  database: Database,
  table: string,
  types: Record<string, string>,
  rows: unknown[][],
): Promise<void> {
  const isPostgres = database.dialect === 'postgres';
  const quote = (name: string) => (isPostgres ? `"${name}"` : `\`${name}\``);
  const columns = Object.entries(types).map(([name, type]) => `${quote(name)} ${type}`);
  await database.run(`CREATE ${database.temporary ?? ''} TABLE ${table} (${columns.join(', ')})`);
  for (let start = 0; start < rows.length; start += 200) {
    const batch = rows.slice(start, start + 200);
    let position = 0;
    const tuples = batch.map((row) => `(${row.map(() => (isPostgres ? `$${++position}` : '?')).join(', ')})`);
    await database.run(`INSERT INTO ${table} VALUES ${tuples.join(', ')}`, batch.flat());
  }
}

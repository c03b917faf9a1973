// Generated SQL beside what a person would write, on real servers.
import assert from 'node:assert/strict';
import { defineSchema, field, parse } from 'querybar/core';
import { fromTable, missingIndexes, sqlCollection, toSql, valuesFromTable } from 'querybar/sql';
import { withServers } from '../scripts/servers/index.mjs';
import { withOrders, withShop } from './orders.mjs';
import { versus } from './report.mjs';

const schema = defineSchema({
  fields: {
    uid: field.keyword(),
    status: field.enum(['open', 'paid', 'void']),
    email: field.keyword(),
    country: field.keyword(),
    title: field.text(),
    qty: field.number({ sortable: true }),
    created: field.date({ sortable: true }),
    tag: field.keyword({ many: true }),
  },
});
const columns = { tag: { name: 'name', join: { table: 'tags', on: 'tags.order_id = orders.id' } } };

const count = (where) => `SELECT count(*) FROM orders WHERE ${where}`;
const page = (where, order) =>
  `SELECT * FROM orders WHERE ${where} ORDER BY ${order ? `${order}, id` : 'id'} LIMIT 20`;

/** Each search, what is asked of it, and the condition, parameters and order that a person would write. */
function searches(dialect, uid) {
  const folded = (column) => (dialect === 'postgres' ? `lower(${column})` : column);
  // MySQL's default collation ignores accents.
  const unaccented = dialect === 'postgres' ? 'unaccent(lower(title))' : 'title';
  const march = ['2024-03-01 00:00:00', '2024-04-01 00:00:00'].map((time) =>
    dialect === 'postgres' ? `${time}Z` : time,
  );
  return [
    ['status:open', count, 'status = ?', ['open']],
    [`uid:${uid}`, page, 'uid = ?', [uid]],
    ['email:user4242@example.com', page, `${folded('email')} = ?`, ['user4242@example.com']],
    ['email:user4242*', page, `${folded('email')} LIKE ?`, ['user4242%']],
    ['country:de,fr', count, `${folded('country')} IN (?, ?)`, ['de', 'fr']],
    ['tag:tag77', page, `id IN (SELECT order_id FROM tags WHERE ${folded('name')} = ?)`, ['tag77']],
    ['sort:qty', page, 'TRUE', [], 'qty'],
    ['created:2024-03 sort:created', page, 'created >= ? AND created < ?', march, 'created'],
    ['qty:100..200 -status:paid', count, 'qty BETWEEN ? AND ? AND status <> ?', [100, 200, 'paid']],
    ['"blue lamp"', count, `${unaccented} LIKE ?`, ['%blue lamp%']],
    ['"creme lamp"', count, `${unaccented} LIKE ?`, ['%creme lamp%']],
  ];
}

const LEAST_ROUNDS = 5;
const MS_FOR_EACH = 2000;

/** The least time of each task. They take turns, so that a busy moment falls on both. */
async function leastTimes(tasks) {
  const least = tasks.map(() => Infinity);
  const end = performance.now() + MS_FOR_EACH;
  for (let round = 0; round < LEAST_ROUNDS || performance.now() < end; round++) {
    for (const [place, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      least[place] = Math.min(least[place], performance.now() - start);
    }
  }
  return least;
}

async function measure(name, dialect, run) {
  const options = await fromTable(run, { dialect, table: 'orders', schema, columns });
  const [{ uid }] = await run('SELECT uid FROM orders WHERE id = 4242');
  const rows = [];
  for (const [text, ask, condition, values, order] of searches(dialect, uid)) {
    const { sql, params, orderBy } = toSql(parse(text, { schema, timeZone: 'UTC' }), options);
    let position = 0;
    const written = dialect === 'postgres' ? condition.replaceAll('?', () => `$${++position}`) : condition;
    const statements = [
      [ask(sql, orderBy), params],
      [ask(written, order), values],
    ];
    const found = await run(...statements[0]);
    assert.deepEqual(found, await run(...statements[1]), text);
    assert.notEqual(Number(Object.values(found[0])[0]), ask === count ? 0 : NaN, text);
    const [ours, theirs] = await leastTimes(statements.map((statement) => () => run(...statement)));
    const what = `${name}: \`${text.replace(uid, '…')}\`, ${ask === count ? 'count' : 'first 20'}`;
    rows.push(versus(what, ours, 'hand-written', theirs, { slowdown: 1.5 }));
  }
  return rows;
}

const shopSchema = defineSchema({
  fields: {
    tag: field.keyword({ many: true }),
    customer: field.number({ sortable: true }),
    extra: field.record(field.keyword()),
  },
});
const shopColumns = {
  tag: { name: 'name', join: { table: 'tags', on: 'tags.order_id = orders.id' } },
  customer: { name: 'customer_id', label: { table: 'customers', name: 'name' } },
};

/** A tenant's facets and a page in a joined order. Our time includes writing the SQL. */
async function measureShop(name, dialect, run) {
  const given = { dialect, table: 'orders', schema: shopSchema, columns: shopColumns, scopedBy: ['tenant'] };
  for (const statement of await missingIndexes(run, given)) await run(statement);
  await run(dialect === 'postgres' ? 'VACUUM ANALYZE' : 'ANALYZE TABLE orders, tags');
  const where = ({ sql }) => sql`orders.tenant = ${1}`;
  const load = valuesFromTable(run, { ...(await fromTable(run, given)), where });
  const facet = (key) => async () =>
    (await load({ key, text: '', query: parse('') })).map(({ count }) => count);
  const counts =
    (value, joined = '') =>
    async () => {
      const statement = `SELECT ${value} AS v, count(*) AS n FROM orders ${joined} WHERE tenant = 1 GROUP BY 1 ORDER BY 2 DESC LIMIT 50`;
      return (await run(statement)).map(({ n }) => Number(n));
    };
  const schema = defineSchema({ fields: { customer: shopSchema.fields.customer } });
  const shop = (await sqlCollection(run, { ...given, schema })).for({ where });
  const customers = 'LEFT JOIN customers ON customers.id = customer_id';
  const cases = {
    'facet of a joined tag': [facet('tag'), counts('name', 'JOIN tags ON order_id = id')],
    'facet of a customer': [facet('customer'), counts('name', customers)],
    'facet of a JSON key': [
      facet('extra.region'),
      counts(`extra ->> '${dialect === 'mysql' ? '$.' : ''}region'`),
    ],
    'page and total, by customer': [
      async () => (await shop.search('sort:customer')).rows.map(({ id }) => id),
      async () => {
        await run('SELECT count(*) FROM orders WHERE tenant = 1');
        const page = await run(
          `SELECT orders.id, name FROM orders ${customers} WHERE tenant = 1 ORDER BY name, orders.id LIMIT 50`,
        );
        return page.map(({ id }) => id);
      },
    ],
  };
  const rows = [];
  for (const [what, tasks] of Object.entries(cases)) {
    assert.deepEqual(await tasks[0](), await tasks[1](), what);
    const [ours, theirs] = await leastTimes(tasks);
    rows.push(versus(`${name}: ${what}`, ours, 'hand-written', theirs, { slowdown: 1.5 }));
  }
  return rows;
}

/** Ordinary searches of a million rows, and the facets of a tenant with 50,000, on PostgreSQL and on MySQL. */
export function databases() {
  return withServers(['postgres', 'mysql'], async ({ POSTGRES_URL, MYSQL_URL }) => {
    const rows = [];
    for (const [name, dialect, url] of [
      ['PostgreSQL', 'postgres', POSTGRES_URL],
      ['MySQL', 'mysql', MYSQL_URL],
    ]) {
      rows.push(...(await withOrders(dialect, url, (run) => measure(name, dialect, run))));
      rows.push(...(await withShop(dialect, url, (run) => measureShop(name, dialect, run))));
    }
    return rows;
  });
}

// The collections, and the functions that talk to a store. A stand-in answers at once, so only our own work is timed.
import { drizzle } from 'drizzle-orm/sqlite-proxy';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { remoteCollection, serveCollection } from 'querybar/collection';
import { parse } from 'querybar/core';
import { drizzleCollection } from 'querybar/drizzle';
import * as elasticsearch from 'querybar/elasticsearch';
import { fromTable, missingIndexes, sqlCollection, valuesFromTable } from 'querybar/sql';
import { fieldsOf, on, options, rowsOf, schema, textOf, times } from './scaling-inputs.mjs';

const ALL = { where: 'all' };
const table = { schema, dialect: 'sqlite', table: 'mail' };
const TYPES = { id: 'INTEGER', title: 'TEXT', label: 'TEXT', size: 'INTEGER', date: 'DATETIME' };

/** A SQLite driver for a table with these columns, which gives this many rows to any search. */
function driverFor(count, types = TYPES) {
  const columns = Object.entries(types).map(([name, type]) => ({ name, type, pk: name === 'id' ? 1 : 0 }));
  const answers = new Map();
  return (statement) => {
    if (statement.includes('pragma_table_xinfo')) return columns;
    if (/pragma_|sqlite_version/.test(statement)) return [];
    const names = [...new Set(Array.from(statement.matchAll(/ AS "?(\w+)/g), ([, name]) => name))].slice(
      0,
      20,
    );
    const rowAt = (index) => Object.fromEntries(names.map((name) => [name, index + 1]));
    if (!answers.has(names.join())) answers.set(names.join(), times(count, rowAt));
    return answers.get(names.join());
  };
}

const mail = sqliteTable('mail', {
  id: integer().primaryKey(),
  title: text(),
  label: text(),
  size: integer(),
  date: integer({ mode: 'timestamp' }),
});

const PROPERTIES = { id: { type: 'keyword' }, ...elasticsearch.toMapping({ schema }).mappings.properties };

/** Each kind of collection, on a store that has this many rows for any search. */
async function collectionsOf(count) {
  const run = driverFor(count);
  const rows = rowsOf(count);
  const hits = { total: { value: count }, hits: rows.map((_source, id) => ({ _source, sort: [1, id] })) };
  const client = {
    search: async () => ({ hits }),
    indices: { getMapping: async () => ({ mail: { mappings: { properties: PROPERTIES } } }) },
  };
  const database = drizzle(async (statement) => ({ rows: run(statement) }));
  const fields = ({ title, label, size, date }) => ({ title, label, size, date });
  const served = { schema, search: async () => ({ rows, total: count, facets: {} }) };
  const limits = { maxLength: 100_000, maxClauses: 2000 };
  const handle = serveCollection(() => served, { maxRows: count, limits });
  return {
    '`sqlCollection`': (await sqlCollection(run, table)).for(ALL),
    '`drizzleCollection`': drizzleCollection(database, mail, { fields }).for(ALL),
    '`elasticsearchCollection`': (
      await elasticsearch.elasticsearchCollection(client, { index: 'mail', schema })
    ).for(ALL),
    '`remoteCollection` with `serveCollection`': remoteCollection('http://localhost/', {
      fetch: (url) => handle(new Request(url)),
    }),
  };
}

const small = await collectionsOf(50);
const eachCollection = (taskFor) =>
  Object.fromEntries(Object.keys(small).map((name) => [name, taskFor(name)]));
const request = () => elasticsearch.searchRequest({ schema, ...ALL });
const values = (count, query) =>
  valuesFromTable(driverFor(count), { ...table, ...ALL, limit: count }).bind(null, {
    key: 'label',
    text: '',
    query,
  });

function wideTable(count) {
  const names = Object.keys(fieldsOf(count));
  const run = driverFor(0, { id: 'INTEGER', ...Object.fromEntries(names.map((name) => [name, 'TEXT'])) });
  return { run, given: { dialect: 'sqlite', table: 'mail', only: names } };
}

function replyOf(count) {
  const buckets = times(count, (index) => ({ key: `v${index}`, doc_count: index }));
  return {
    aggregations: { labels: { buckets, after_key: { label: 'v' } } },
    suggest: { words: [{ options: buckets.map(({ key }) => ({ text: key })) }] },
    items: buckets.map(({ key }) => ({ index: { _id: key, error: { reason: 'refused' } } })),
  };
}

export const STORE_CASES = [
  ...on(
    'clauses',
    1900,
    textOf,
    eachCollection((name) => (typed) => small[name].search(typed, { timeZone: 'UTC' })),
  ),
  ...on(
    'rows of a page',
    1000,
    async (limit) => ({ limit, collections: await collectionsOf(limit) }),
    eachCollection(
      (name) =>
        ({ limit, collections }) =>
          collections[name].search('report', { limit }),
    ),
  ),
  ...on('clauses', 1900, (count) => values(50, parse(textOf(count), options)), {
    '`valuesFromTable`': (load) => load(),
  }),
  ...on('values', 5000, (count) => values(count, parse('')), { '`valuesFromTable`': (load) => load() }),
  ...on('columns', 1500, wideTable, {
    '`fromTable`': ({ run, given }) => fromTable(run, given),
    '`sqlCollection`, opening': ({ run, given }) => sqlCollection(run, given),
    '`missingIndexes` after `fromTable`': async ({ run, given }) =>
      missingIndexes(run, await fromTable(run, given)),
  }),
  ...on('clauses', 1900, (count) => parse(textOf(count), options), {
    '`searchRequest`': (query) => request().query(query).body(),
  }),
  ...on('calls', 1000, (count) => times(count, (index) => parse(`label:v${index}`, options)), {
    '`searchRequest`, chained': (queries) =>
      queries.reduce((built, query) => built.filter((clause) => clause.query(query)), request()).body(),
    '`multiSearch` and `toNdjson`': (queries) =>
      elasticsearch.toNdjson(elasticsearch.multiSearch(queries.map((query) => request().query(query)))),
  }),
  ...on('entries', 10_000, replyOf, {
    '`readAggregation`': (reply) => elasticsearch.readAggregation(reply, 'labels'),
    '`readAfterKey`': (reply) => elasticsearch.readAfterKey(reply, 'labels'),
    '`readSuggestions`': (reply) => elasticsearch.readSuggestions(reply, 'words'),
    '`readBulkErrors`': elasticsearch.readBulkErrors,
  }),
];

// A memory collection beside other libraries that page and count an array, on queries that none has seen.
import assert from 'node:assert/strict';
import * as orama from '@orama/orama';
import crossfilter from 'crossfilter2';
import itemsjs from 'itemsjs';
import { memoryCollection } from 'querybar/collection';
import { defineSchema, field, inferSchema, parse, valuesFrom } from 'querybar/core';
import { cpuTime, quantile, sink, usedBytes } from './measure.mjs';
import { duration, rounded, versus } from './report.mjs';

const named = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${index}`);
const [STATUSES, REGIONS, CATEGORIES] = [named('status', 5), named('region', 40), named('category', 200)];
const SYLLABLES = 'ba ce di fo gu ha je ki lo mu na pe ri so tu va we xi yo zu'.split(' ');
const WORDS = Array.from({ length: 2000 }, (_, index) =>
  [index * 7, index / 20, index / 400 + index].map((turn) => SYLLABLES[Math.floor(turn) % 20]).join(''),
);
const FACETS = ['status', 'region', 'category'];
const PAGE = 50;

const schema = defineSchema({
  fields: {
    title: field.text(),
    status: field.enum(STATUSES),
    region: field.keyword(),
    category: field.keyword(),
    price: field.number({ sortable: true }),
    placed: field.date({ sortable: true }),
  },
});

/** Seeded rows, oldest first. Nearly every title, price and time is distinct. */
function ordersOf(length) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const rows = Array.from({ length }, (_, id) => ({
    id: String(id),
    title: `${pick(WORDS)} ${pick(WORDS)} ${pick(WORDS)} ${pick(WORDS)}`,
    status: pick(STATUSES),
    region: pick(REGIONS),
    category: pick(CATEGORIES),
    price: Math.round(random() * 1e7) / 100,
    placed: new Date(Date.UTC(2020, 0) + id * 100_000).toISOString(),
  }));
  // As rows come from a server.
  return JSON.parse(JSON.stringify(rows));
}

/** Both filters change from one turn to the next. */
function searchAt(turn) {
  const regions = Array.from({ length: 10 }, (_, step) => REGIONS[(turn * 7 + step * 3) % REGIONS.length]);
  return { regions, least: 10_000 + ((turn * 37_123) % 70_000) };
}

// Each gives a function from a search to its total and the prices of its page, having counted the three facets.
const CONTENDERS = {
  querybar(rows) {
    const collection = memoryCollection(rows, { schema });
    return async ({ regions, least }) => {
      const page = await collection.search(`region:${regions} price:>=${least} sort:-price`, {
        facets: FACETS,
      });
      return [page.total, page.rows.map(({ price }) => price)];
    };
  },
  crossfilter2(rows) {
    const table = crossfilter(rows);
    const [price, ...facets] = ['price', ...FACETS].map((key) => table.dimension((row) => row[key]));
    const groups = facets.map((dimension) => dimension.group());
    const all = table.groupAll();
    return ({ regions, least }) => {
      const wanted = new Set(regions);
      facets[1].filterFunction((region) => wanted.has(region));
      price.filterRange([least, Infinity]);
      sink.result = groups.map((group) => group.top(PAGE));
      return [all.value(), price.top(PAGE).map((row) => row.price)];
    };
  },
  itemsjs(rows) {
    // It writes an id of its own into each row.
    const engine = itemsjs(
      rows.map((row) => ({ ...row })),
      {
        // Its `filter` works only with its text search on, so that stays on with nothing to index.
        searchableFields: [],
        sortings: { price: { field: 'price', order: 'desc' } },
        aggregations: Object.fromEntries(FACETS.map((key) => [key, { size: PAGE, conjunction: false }])),
      },
    );
    return ({ regions, least }) => {
      const filter = ({ price }) => price >= least;
      const found = engine.search({ per_page: PAGE, sort: 'price', filters: { region: regions }, filter });
      return [found.pagination.total, found.data.items.map(({ price }) => price)];
    };
  },
  Orama(rows) {
    const db = orama.create({
      schema: { status: 'enum', region: 'enum', category: 'enum', price: 'number' },
    });
    orama.insertMultiple(db, rows);
    return ({ regions, least }) => {
      const found = orama.search(db, {
        limit: PAGE,
        where: { region: { in: regions }, price: { gte: least } },
        sortBy: { property: 'price', order: 'DESC' },
        facets: Object.fromEntries(FACETS.map((key) => [key, { limit: PAGE }])),
      });
      return [found.count, found.hits.map(({ document }) => document.price)];
    };
  },
};

async function timed(task) {
  const start = cpuTime();
  const result = await task();
  return { time: cpuTime() - start, result };
}

/** The median time of a task over some turns. A slow one gets fewer. */
async function median(task) {
  const times = [];
  const deadline = cpuTime() + 4000;
  for (let turn = 1; turn <= 41 && (turn <= 3 || cpuTime() < deadline); turn++)
    times.push((await timed(() => task(turn))).time);
  return quantile(times, 0.5);
}

async function measure(start, rows) {
  const wanted = searchAt(0);
  const prices = rows
    .filter(({ region, price }) => wanted.regions.includes(region) && price >= wanted.least)
    .map(({ price }) => price)
    .sort((first, second) => second - first);
  usedBytes();
  let search;
  const { time: first, result } = await timed(() => (search = start(rows))(wanted));
  assert.deepEqual(result, [prices.length, prices.slice(0, PAGE)]);
  return { first, later: await median((turn) => search(searchAt(turn))) };
}

async function beside(rows, peers) {
  const size = rows.length.toLocaleString('en-US');
  const ours = await measure(CONTENDERS.querybar, rows);
  const lines = [];
  for (const name of peers) {
    const theirs = await measure(CONTENDERS[name], rows);
    const target = name === 'crossfilter2' && rows.length >= 1e6 ? { speedup: 5 } : {};
    lines.push(
      versus(`A sorted page and 3 facets of ${size} rows`, ours.later, `\`${name}\``, theirs.later, target),
      versus(`The first such search, with its indexes`, ours.first, `\`${name}\``, theirs.first),
    );
  }
  return lines;
}

const under = (measure, value, most, show = duration) => ({
  measure,
  ours: show(value),
  target: `under ${show(most)}`,
  met: value < most,
});

/** The most CPU time that passes between two turns of the event loop while a task runs. */
async function longestTask(task) {
  let [longest, last, isDone] = [0, cpuTime(), false];
  const tick = () => {
    longest = Math.max(longest, cpuTime() - last);
    last = cpuTime();
    if (!isDone) setImmediate(tick);
  };
  setImmediate(tick);
  await task();
  isDone = true;
  tick();
  return longest;
}

async function alone(rows) {
  const before = usedBytes();
  const collection = memoryCollection(rows, { schema });
  const longest = await longestTask(() =>
    collection.search(`${WORDS[0]} price:>5 sort:-placed`, { facets: FACETS, timeZone: 'UTC' }),
  );
  const bytes = (usedBytes() - before) / rows.length / Object.keys(schema.fields).length;
  const byDate = await median((turn) => collection.search(`-region:${REGIONS[turn % 40]} sort:-placed`));
  const byWord = await median((turn) => collection.search(WORDS[turn * 13].slice(0, 4 + (turn % 3))));

  const { inSlices } = valuesFrom(rows);
  const request = { text: 'reg', schema, query: parse('', { schema }), signal: new AbortController().signal };
  const suggesting = await longestTask(async () => {
    for (const key of ['title', 'region', 'category']) await inSlices({ ...request, key });
  });
  const { time: inferring } = await timed(() => inferSchema(rows));
  return [
    under('A million rows: the first page by date', byDate, 30),
    under('A million rows: the first page of free text', byWord, 30),
    under('A million rows: the longest task while six columns are built', longest, 50),
    under('A million rows: the longest task of `valuesFrom` on three fields', suggesting, 50),
    under('A million rows: memory for each cell', bytes, 16, (value) => `${rounded(value)} bytes`),
    { measure: 'A million rows: `inferSchema`', ours: duration(inferring) },
  ];
}

/** `PEERS=crossfilter2` leaves out the other two, which take far longer on a million rows. */
export async function collections() {
  const peers = process.env.PEERS?.split(',').filter(Boolean) ?? ['crossfilter2', 'itemsjs', 'Orama'];
  const lines = await beside(ordersOf(10_000), peers);
  const million = ordersOf(1_000_000);
  return [...lines, ...(await alone(million)), ...(await beside(million, peers))];
}

import assert from 'node:assert/strict';
import { defineSchema, field, filter, parse, toPredicate } from 'querybar/core';
import { flights, flightSchema, flightSearch } from './filtering.mjs';
import { queryText, schema } from './mail.mjs';
import { race, retainedBytes } from './measure.mjs';
import { duration, growth, rounded } from './report.mjs';
import { functionGrowth } from './scaling-functions.mjs';

const VARIANTS = 20;

function variants(make) {
  const made = Array.from({ length: VARIANTS }, (_, seed) => make(seed));
  return (turn) => made[turn % VARIANTS];
}

function parser(textFor) {
  const text = variants(textFor);
  assert.ok(parse(text(0), { schema }).valid);
  return (turn) => parse(text(turn), { schema });
}

/** Spread over the whole file, which is in order of time. */
function someFlights(count) {
  return flights.filter((_, index) => index % (flights.length / count) === 0).map((row) => ({ ...row }));
}

function rowsTask(count) {
  const rows = someFlights(count);
  return (turn) => filter(rows, flightSearch(turn).text, { schema: flightSchema });
}

function valuesFor(count, seed) {
  return Array.from({ length: count }, (_, index) => `v${10_000 + seed + index}`);
}

function listTask(count) {
  const read = parser((seed) => `label:${valuesFor(count, seed).join(',')}`);
  return (turn) => {
    const query = read(turn);
    return [query, toPredicate(query, { schema })];
  };
}

function enumTask(count) {
  const values = variants((seed) => valuesFor(count, seed));
  return (turn) => {
    const listed = defineSchema({ fields: { code: field.enum(values(turn)) } });
    return [listed, parse(`code:${values(turn).at(-1)}`, { schema: listed })];
  };
}

const INPUTS = [
  ['20,000 characters', 20_000, (length) => parser((seed) => queryText(length, seed))],
  ['200,000 rows', 200_000, rowsTask],
  ['a list of 2,000 values', 2000, listTask],
  ['an enum of 10,000 values', 10_000, enumTask],
];

// What would make a careless scanner read the rest of the text again at each word.
const RUNS = ["'a ", '"a ', 'f(a ', 'size:[1 ', 'label:[a ', '「a '];

/** How `Array.prototype.filter` grows by itself, to tell the engine's share from ours. */
function yardstick() {
  const taskFor = (rows) => (turn) => rows.filter(flightSearch(turn).byHand);
  const times = race({ large: taskFor(someFlights(200_000)), small: taskFor(someFlights(20_000)) });
  const row = growth('Time for 200,000 rows by hand, with no querybar', times.large, times.small, duration);
  return { ...row, target: '', met: undefined };
}

/** Time and memory at a size and at a tenth of it. */
export async function scaling() {
  const sizes = INPUTS.flatMap(([name, size, taskFor]) => {
    const tasks = { large: taskFor(size), small: taskFor(size / 10) };
    const times = race(tasks);
    const kilobytes = (bytes) => `${rounded(bytes / 1000)} kB`;
    return [
      growth(`Time for ${name}`, times.large, times.small, duration),
      growth(`Memory for ${name}`, retainedBytes(tasks.large), retainedBytes(tasks.small, 200), kilobytes),
    ];
  });
  const runsTask = (count) => () => RUNS.map((run) => parse(run.repeat(count), { schema }));
  assert.ok(runsTask(1000)().every(({ diagnostics }) => !diagnostics[0]?.code.startsWith('too-')));
  const runs = race({ large: runsTask(1000), small: runsTask(100) });
  return [
    ...sizes,
    growth('Time for 1,000 open quotes or brackets', runs.large, runs.small, duration),
    yardstick(),
    ...(await functionGrowth()),
  ];
}

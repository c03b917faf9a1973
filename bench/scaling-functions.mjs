// Each public function whose work depends on the size of its input, at a usual size and at ten times it.
import * as core from 'querybar/core';
import { memoryCollection } from 'querybar/collection';
import * as elasticsearch from 'querybar/elasticsearch';
import { toMongo, toMongoPipeline } from 'querybar/mongodb';
import { interpret, relaxQuery } from 'querybar/plain-words';
import { toPrisma } from 'querybar/prisma';
import { regex } from 'querybar/regex';
import { toSql } from 'querybar/sql';
import { cpuTime, quantile, sink } from './measure.mjs';
import { duration, growth } from './report.mjs';
import { fieldsOf, on, options, rowsOf, schema, textOf, times } from './scaling-inputs.mjs';
import { STORE_CASES } from './scaling-stores.mjs';

const { defineSchema, field, parse } = core;
const same = (value) => value;

const CASES = [
  ...on('clauses', 1900, textOf, {
    '`parse`': (text) => parse(text, options),
    '`tokenize`': (text) => core.tokenize(text, options),
    '`addFilter`': (text) => core.addFilter(text, { key: 'label', value: 'x' }, options),
    '`hasFilter`': (text) => core.hasFilter(text, { key: 'label', value: 'x' }, options),
    '`toggleFilter`': (text) => core.toggleFilter(text, { key: 'label', value: 'v5' }, options),
    '`removeFilter`': (text) => core.removeFilter(text, { key: 'label' }, options),
    '`replaceFilter`': (text) => core.replaceFilter(text, { key: 'label', value: 'x' }, options),
    '`setSort`': (text) => core.setSort(text, [{ key: 'size', direction: 'asc' }], options),
    '`toggleSort`': (text) => core.toggleSort(text, 'size', options),
    '`relaxQuery`': (text) => relaxQuery(text, { ...options, count: () => 0 }),
  }),
  ...on('clauses', 1900, (count) => parse(textOf(count), options), {
    '`stringify`': (query) => core.stringify(query, options),
    '`simplify`': (query) => core.simplify(query, options),
    '`describeQuery`': (query) => core.describeQuery(query, options),
    '`checkQuery`': (query) => core.checkQuery(query, options),
    '`flattenQuery`': (query) => core.flattenQuery(query),
    '`mapQuery`': (query) => core.mapQuery(query, same),
    '`splitQuery`': (query) => core.splitQuery(query, ({ key }) => key === 'label'),
    '`walkQuery`': (query) => core.walkQuery(query, same),
    '`visitQuery`': (query) => core.visitQuery(query, { and: same, not: same, text: same, filter: same }),
    '`evaluateQuery`': (query) => core.evaluateQuery(query, ({ key, value }) => key !== 'title' && value),
    '`translateQuery`': (query) =>
      core.translateQuery(query, options, { and: same, or: same, not: same, text: same, filter: same }),
    '`toPredicate`': (query) => core.toPredicate(query, options),
    '`matchRanges`': (query) => core.matchRanges('w3 and w8 in a report', query, options),
    '`toSql`': (query) => toSql(query, { schema, dialect: 'postgres' }),
    '`toMongo`': (query) => toMongo(query, { schema }),
    '`toMongoPipeline`': (query) => toMongoPipeline(query, { schema }),
    '`toPrisma`': (query) => toPrisma(query, { schema, provider: 'postgresql' }),
    '`toElasticsearch`': (query) => elasticsearch.toElasticsearch(query, { schema }),
  }),
  ...on('values', 1900, (count) => times(count, (index) => `v${index}`), {
    '`queryBuilder`': (values) => {
      const builder = core.queryBuilder(schema);
      return builder.or(...values.map((value) => builder.eq('label', value)));
    },
    '`addFilter` with a list': (value) => core.addFilter('', { key: 'label', value }, options),
    '`parse` of a list with spaces': (values) => parse(`label:${values.join(', ')}`, options),
  }),
  ...on('rows', 50_000, rowsOf, {
    '`filter`': (rows) => core.filter(rows, 'report size:>100 date:2022', options),
    '`sortRows`': (rows) => core.sortRows(rows, [{ key: 'title', direction: 'asc' }], options),
    '`countValues`': (rows) => core.countValues(rows, 'label', options),
    '`valuesFrom`': (rows) => core.valuesFrom(rows, options)({ key: 'label', text: 'v1', query: parse('') }),
    '`inferSchema`': (rows) => core.inferSchema(rows),
    '`memoryCollection`': (rows) => memoryCollection(rows, { schema }).search('size:>100 sort:size'),
    '`bulkBody`': (rows) =>
      elasticsearch.bulkBody(
        'mail',
        rows.map((document, id) => ({ index: document, id: `${id}` })),
      ),
  }),
  ...on('fields', 5000, fieldsOf, {
    '`defineSchema`': (many) => defineSchema({ fields: many }),
    '`safeDefineSchema`': (many) => core.safeDefineSchema({ fields: { ...many, faulty: {} } }),
    '`describeSchema`': (many) => core.describeSchema(defineSchema({ fields: many })),
    '`toMapping`': (many) => elasticsearch.toMapping({ schema: defineSchema({ fields: many }) }),
    '`fromMapping`': (many) => {
      const properties = Object.fromEntries(Object.keys(many).map((key) => [key, { type: 'keyword' }]));
      return elasticsearch.fromMapping({ properties }, { only: 'all' });
    },
    '`parse` of 200 unknown keys': (many) =>
      parse(times(200, (index) => `other${index}:a`).join(' '), { schema: defineSchema({ fields: many }) }),
  }),
  ...on(
    'choices',
    10_000,
    (count) => defineSchema({ fields: { code: field.enum(times(count, (index) => `v${index}`)) } }),
    {
      '`parse` of 200 unknown values': (listed) =>
        parse(`code:${times(200, (index) => `w${index}`).join(',')}`, { schema: listed }),
    },
  ),
  ...on(
    'words',
    30,
    (count) => times(count, (index) => ['reports', 'over', '5', 'last', 'week'][index % 5]).join(' '),
    {
      '`interpret`': (sentence) => interpret(sentence, options),
    },
  ),
  ...on('characters', 100_000, (count) => 'García '.repeat(count / 7), {
    '`foldText`': core.foldText,
    '`foldTextLoosely`': core.foldTextLoosely,
    '`regex`': (text) => regex('a.*z', { ignoreCase: true }).test(text),
  }),
  ...on(
    'fields',
    5000,
    (count) => ({ many: fieldsOf(count), text: times(count * 0.4, (index) => `other${index}:a`).join(' ') }),
    {
      '`parse` of 2,000 unknown keys': ({ many, text }) =>
        parse(text, { schema: defineSchema({ fields: many }) }),
    },
  ),
  ...STORE_CASES,
];

const BATCH_MS = 20;
const ROUNDS = 5;

async function timeOf(task, input) {
  const start = cpuTime();
  let calls = 0;
  do {
    sink.result = await task(input);
    calls++;
  } while (cpuTime() - start < BATCH_MS);
  return (cpuTime() - start) / calls;
}

/** A row for each function. There are too many to race, so each gets a few short rounds. */
export async function functionGrowth() {
  const rows = [];
  for (const { name, unit, size, make, task } of CASES) {
    const inputs = [await make(size / 10), await make(size)];
    const samples = [[], []];
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, input] of inputs.entries()) samples[index].push(await timeOf(task, input));
    const [small, large] = samples.map((all) => quantile(all, 0.25));
    rows.push(growth(`${name}, ${size.toLocaleString('en-US')} ${unit}`, large, small, duration));
  }
  return rows;
}

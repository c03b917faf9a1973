// What the tests of MongoDB and Prisma share.
import fc from 'fast-check';
import { defineSchema, field, foldAddress, parse, QueryError, resolveField } from 'querybar/core';
import type { Field, Fields, Query } from 'querybar/core';
import { listOf, maybe, word } from '../differential/awkward-rows.js';
import { expectedIds, type DataSet, type Item } from '../differential/data-sets.js';
import { randomQueries } from '../differential/random-queries.js';

const NAMES = [
  'region',
  'Region',
  'a',
  'a.b',
  'a.b.c',
  '$ne',
  '$where',
  '0',
  'first name',
  'é',
  'constructor',
  "it's",
];
const quote = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;

function recordOf<T>(value: fc.Arbitrary<T>) {
  const inner = fc.record({ b: fc.oneof(value, fc.record({ c: value })) });
  const entry = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...NAMES), maybe(value)) },
    fc.tuple(fc.constant('a'), inner),
  );
  return maybe(fc.array(entry, { maxLength: 8 }).map((entries) => Object.fromEntries(entries)));
}

const tag = fc.constantFrom('eu', 'EU', 'europe', '$eu', '50%', '5_0', '500', 'Café', 'a\\b', '"hi"', '');
const amount = fc.constantFrom(-1, 0, 2, 2.5, 10);
const instant = fc.constantFrom(
  '2023-12-31T23:59:59.999Z',
  '2024-01-01T00:00:00.000Z',
  '2024-02-29T12:00:00.500Z',
);
const rank = fc.constantFrom(30, 0, 20);

const openRows: { id: number }[] = fc
  .sample(
    fc.record({
      tags: recordOf(tag),
      sizes: recordOf(amount),
      lists: recordOf(fc.array(amount, { maxLength: 3 })),
      times: recordOf(instant),
      flags: recordOf(fc.boolean()),
      rank: maybe(rank),
      teams: listOf(rank),
      version: maybe(fc.constantFrom('1.2', '1.10')),
      grade: maybe(amount),
      title: maybe(word),
    }),
    { numRuns: 80, unbiased: true },
  )
  .map((row, id) => JSON.parse(JSON.stringify({ id, ...row })));

/** Records, numeric enums and custom fields. */
export const openSet: DataSet = {
  name: 'rows with open keys',
  schema: defineSchema({
    fields: {
      tags: field.record(field.keyword({ regex: true, sortable: true })),
      sizes: field.record(field.number({ sortable: true })),
      lists: field.record(field.number({ many: true, sortable: true })),
      times: field.record(field.date()),
      flags: field.record(field.boolean()),
      rank: field.enum([30, 0, 20], { ordered: true, sortable: true }),
      teams: field.enum([0, 20, 30], { many: true }),
      version: field.custom({
        parse: (text) => ({ parts: text.split('.').map(Number) }),
        format: ({ parts }) => parts.join('.'),
      }),
      grade: field.custom({ parse: Number, format: String, sortable: true }),
      title: field.text(),
    },
  }),
  rows: openRows,
  documents: openRows,
  queryCount: 600,
};

function openQueries(): Query[] {
  const tests = {
    tags: [
      ':eu',
      ':eu*',
      ':*0*',
      ':5*0',
      ':"$eu"',
      ':50%',
      ':5_0,CAFÉ',
      ':"a\\\\b"',
      ':"\\"hi\\""',
      ':""',
      ':/^\\$?e/',
    ],
    sizes: [':<1e308', ':1e30', ':>-1e20', ':>1e-300', ':2', ':>0', ':2..2.5', ':<=-1', ':0,10'],
    lists: [':2', ':1..3', ':0,2.5'],
    times: [':2024', ':<2024-02', ':9999'],
    flags: [':true', ':false'],
  };
  const open = Object.entries(tests).flatMap(([key, endings]) =>
    NAMES.flatMap((name) => [...endings, ':*'].map((ending) => quote(`${key}.${name}`) + ending)),
  );
  const others = [
    'tags:*',
    'lists:*',
    'rank:0',
    'rank:>30',
    'rank:*',
    'teams:0,30',
    'version:1.10',
    'grade:>=2.5',
    'grade:2',
    'grade:<1e308',
  ];
  const clause = fc
    .tuple(
      fc.constantFrom('', '-'),
      fc.oneof(fc.constantFrom(...open), fc.constantFrom(...open), fc.constantFrom(...others)),
    )
    .map((parts) => parts.join(''));
  const sorts = ['rank', '-rank', '-grade', 'sizes.region', '-sizes.a.b', '-lists.a', 'lists.$ne'];
  const sort = fc.oneof(
    { weight: 5, arbitrary: fc.constant('') },
    fc.constantFrom(...sorts.map((key) => ` sort:${key}`)),
  );
  const text = fc
    .tuple(fc.array(clause, { minLength: 1, maxLength: 2 }), fc.constantFrom(' ', ' OR '), sort)
    .map(([clauses, connective, ending]) => clauses.join(connective) + ending);
  return fc
    .sample(text, { numRuns: openSet.queryCount, unbiased: true })
    .map((typed) => parse(typed, { schema: openSet.schema, timeZone: 'UTC' }));
}

const queries = new Map<DataSet, Query[]>();

/** The random queries for a data set. */
export function queriesFor(set: DataSet): Query[] {
  if (!queries.has(set))
    queries.set(set, set === openSet ? openQueries() : randomQueries(set, set.queryCount));
  return queries.get(set)!;
}

/** Whether a field can have a normalized copy. */
export function isFoldable(field: Field): boolean {
  return ['text', 'keyword', 'ip'].includes((field.kind === 'record' ? field.of : field)?.kind ?? '');
}

/** What a normalized copy holds of a value, or of a list of them. */
export function copyOf(fields: Fields, key: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => copyOf(fields, key, item));
  if (value == null) return value;
  if (typeof value === 'object') {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copyOf(fields, key, item)]));
  }
  return fields[key]!.kind === 'ip'
    ? foldAddress(String(value))
    : resolveField({ fields }, key).fold(String(value));
}

/** Addresses as the docs ask for them where there is no copy. */
export function shortAddress(address: string): string {
  return { '2001:DB8:0:0:0:0:0:1': '2001:db8::1', '::FFFF:a00:9': '::ffff:10.0.0.9' }[address] ?? address;
}

/** A copy of documents with each text changed. */
export function mapTexts(documents: Item[], change: (text: string) => string): Item[] {
  return JSON.parse(JSON.stringify(documents), (_, value) =>
    typeof value === 'string' ? change(value) : value,
  );
}

/**
 * Runs each query. Describes the ten shortest that don't give `filter`'s ids in order, and gives the share of
 * queries that were answered and the reasons for refusing the others.
 */
export async function compare(set: DataSet, tried: Query[], idsOf: (query: Query) => Promise<unknown[]>) {
  const differences: string[] = [];
  const refusals: string[] = [];
  for (const query of tried) {
    const ids = expectedIds(set, query);
    const actual = await idsOf(query).catch((error) => {
      if (query.valid && error instanceof QueryError)
        return void refusals.push(error.message.replace(/"[^]*?"(?= |$)/g, 'KEY'));
      return [String(error).trim().split('\n').at(-1)];
    });
    if (!actual || actual.join() === ids.join()) continue;
    const index = [...ids, undefined].findIndex((id, position) => actual[position] !== id);
    differences.push(`${query.text.slice(0, 100)} ⇒ ${actual[index]} in place of ${ids[index]}`);
  }
  return {
    differences: differences.sort((first, second) => first.length - second.length).slice(0, 10),
    answered: 1 - refusals.length / tried.length,
    refusals: [...new Set(refusals)].sort(),
  };
}

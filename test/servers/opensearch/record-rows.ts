import fc from 'fast-check';
import { defineSchema, field, type Fields, type RecordField } from 'querybar/core';
import { listOf, maybe, text, word } from '../../differential/awkward-rows.js';
import type { DataSet, Item } from '../../differential/data-sets.js';

const sortable = { sortable: true };
const CODES = [404, 7, -1, 42];

const records: Record<string, [RecordField, fc.Arbitrary<unknown>]> = {
  tags: [field.record(field.keyword({ ...sortable, regex: true })), word],
  exact: [field.record(field.keyword({ many: true, caseSensitive: true, ordered: true })), listOf(word)],
  notes: [field.record(field.text()), text],
  took: [field.record(field.number(sortable)), fc.constantFrom(-1.5, 0, 1, 2.25, 1e21)],
  seen: [
    field.record(field.date(sortable)),
    fc.constantFrom('1969-07-20T20:17:00.000Z', '2024-03-15T00:00:00.000Z'),
  ],
  flags: [field.record(field.boolean()), fc.boolean()],
  hosts: [field.record(field.ip(sortable)), fc.constantFrom('10.0.0.1', '10.0.1.0', '::', '2001:db8::1')],
  levels: [
    field.record(field.enum(['low', 'high'], { ...sortable, ordered: true })),
    fc.constantFrom('low', 'high'),
  ],
};

const schema = defineSchema({
  fields: {
    title: field.text(),
    code: field.enum(CODES, { ...sortable, ordered: true }),
    ratios: field.enum([0.5, 2, -3], { ...sortable, many: true }),
    ...Object.fromEntries(Object.entries(records).map(([key, [record]]) => [key, record])),
  },
});

// A cluster reads some of these as patterns, weights or paths wherever it may.
const STORED_NAMES = ['a', 'A', 'ab', 'a*', 'b^2', 'first name', 'k8s.io/é', 'constructor'];
// No row has these: patterns, an inner object, and the subfields of `a`.
const ABSENT_NAMES = ['*', '*b', 'k8s', 'a.keyword', 'a.normalized', 'a.loose', 'nowhere'];

const recordOf = (value: fc.Arbitrary<unknown>) =>
  fc
    .array(fc.tuple(fc.constantFrom(...STORED_NAMES), maybe(value)), { maxLength: 7 })
    .map(Object.fromEntries);

const row = fc.record({
  title: maybe(text),
  code: maybe(fc.constantFrom(...CODES)),
  ratios: listOf(fc.constantFrom(0.5, 2, -3)),
  ...Object.fromEntries(Object.entries(records).map(([key, [, value]]) => [key, maybe(recordOf(value))])),
});

const sampled: Item[] = JSON.parse(JSON.stringify(fc.sample(row, { numRuns: 100, unbiased: true })));
const rows = sampled.map((each, id) => ({ id, ...each }));

/** Each open key as it is typed, with the values of every name of its record. */
function asked(): DataSet['asked'] {
  const { title, code, ratios } = schema.fields;
  const fields: Record<string, Fields[string]> = { title, code, ratios };
  const documents = sampled.map((each) => ({ ...each }));
  for (const [key, [{ of: record }]] of Object.entries(records)) {
    for (const name of [...STORED_NAMES, ...ABSENT_NAMES]) {
      const typed = /^[\p{L}\d./]+$/u.test(name) ? `${key}.${name}` : `"${key}.${name}"`;
      fields[typed] = record;
      for (const document of documents) document[typed] = Object.values(document[key] ?? {}).flat();
    }
  }
  return { fields, documents };
}

/** Records of every kind, and enums of numbers. No name is both a value and an inner object, which an index refuses. */
export const recordSet: DataSet = {
  name: 'records and numeric enums',
  schema,
  rows,
  documents: rows,
  asked: asked(),
  queryCount: 900,
};

/** Queries that the generator can't write, or seldom does. */
export const RECORD_TEXTS = [
  ...Object.keys(records).flatMap((key) => [`${key}:*`, `-${key}:*`]),
  ...Object.keys(recordSet.asked!.fields).map((key) => `${key}:*`),
  // A shard rewrites a range that holds all its dates.
  '"seen.a*":1900..2100',
  // Unlike other tests, a regex reads the keyword itself, which here is the subfield of `a`.
  'tags.a.normalized:/./',
  ...['code:>7', 'code:42,-1', 'sort:code', 'sort:-code', 'ratios:0.5', 'sort:-ratios'],
];

import fc from 'fast-check';
import { defineSchema, field, type Field } from 'querybar/core';
import { maybe, text, word } from './awkward-rows.js';
import type { DataSet, Item } from './data-sets.js';

const schema = defineSchema({
  fields: {
    title: field.text(),
    tags: field.record(field.keyword({ regex: true, sortable: true })),
    notes: field.record(field.text()),
    sizes: field.record(field.number({ sortable: true })),
    times: field.record(field.date({ sortable: true })),
    flags: field.record(field.boolean({ sortable: true })),
    levels: field.record(field.enum(['low', 'Mid', 'high'], { ordered: true, sortable: true })),
  },
});

// Names that differ only in case, that a prototype has, or that mean something in SQL or in a JSON path.
const PLAIN_NAMES = ['region', 'Region', 'a.b', 'a.b.c', 'é', 'constructor', '0', 'k8s.io/app', '$', '%'];
const QUOTED_NAMES = [
  'first name',
  "it's",
  'say "hi"',
  'back\\slash',
  '*',
  '?',
  'x[0]',
  '$1',
  "'); --",
  '😀',
];
const NAMES = { tags: [...PLAIN_NAMES, ...QUOTED_NAMES], others: ['n', 'a.b'] };

const number = fc.constantFrom(-1.5, 0, 2, 10, 1000, 0.1);
const instant = fc.constantFrom(
  '2023-12-31T23:59:59.999Z',
  '2024-01-01T00:00:00.000Z',
  '2024-02-29T12:00:00.000Z',
);
const VALUES = {
  tags: fc.oneof(word, word, word, fc.constantFrom(7, true, false)),
  notes: text,
  sizes: fc.oneof(number, number, number.map(String)),
  times: instant,
  flags: fc.boolean(),
  levels: fc.constantFrom('low', 'Mid', 'high'),
};

/** Values under some of the names. Among them are lists, inner objects and values of the wrong type. */
function record(names: string[], own: fc.Arbitrary<unknown>) {
  const junk = fc.constantFrom<unknown>(null, [], {}, [null], 'junk', { inner: null });
  const value = fc.oneof({ weight: 6, arbitrary: own }, fc.array(own, { maxLength: 2 }), junk);
  const entry = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constantFrom(...names), value) },
    fc.tuple(fc.constant('a'), fc.oneof(fc.record({ b: value }), fc.record({ b: fc.record({ c: value }) }))),
    fc.tuple(
      fc.constant('a'),
      fc.record({ b: own }).map((item) => [item]),
    ),
  );
  return maybe(fc.array(entry, { maxLength: names.length + 1 }).map(Object.fromEntries));
}

const namesOf = (key: string) => (key === 'tags' ? NAMES.tags : NAMES.others);
const row = fc.record({
  title: maybe(text),
  ...Object.fromEntries(Object.entries(VALUES).map(([key, value]) => [key, record(namesOf(key), value)])),
});
const rows = JSON.parse(JSON.stringify(fc.sample(row, { numRuns: 80, unbiased: true }))).map(
  (item: Item, id: number) => ({ id, ...item }),
);

const keys = Object.entries(VALUES).flatMap(([key, value]) =>
  namesOf(key).map((name) => {
    const inner = (schema.fields[key as 'tags'] as { of: Field }).of;
    const isPlain = !QUOTED_NAMES.includes(name);
    const typed = isPlain ? `${key}.${name}` : `"${key}.${name.replace(/["\\]/g, '\\$&')}"`;
    return { typed, field: { ...inner, sortable: isPlain && inner.sortable }, value };
  }),
);

/** Records, searched by names that users could type. */
export const openKeySet: DataSet = {
  name: 'records',
  schema,
  rows,
  documents: rows,
  queryCount: 450,
  asked: {
    fields: {
      title: schema.fields.title,
      ...Object.fromEntries(keys.map(({ typed, field }) => [typed, field])),
    },
    documents: rows.map((item: Item) => ({
      title: item.title,
      ...Object.fromEntries(
        keys.map(({ typed, value }) => [
          typed,
          fc.sample<unknown>(value, { numRuns: 1, seed: Number(item.id) })[0],
        ]),
      ),
    })),
  },
};

// What the tests of MongoDB, Prisma and Elasticsearch share.
import fc from 'fast-check';
import {
  defineSchema,
  field,
  filter,
  foldAddress,
  parse,
  QueryError,
  resolveField,
  sortRows,
} from 'querybar/core';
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

/** Names in the order that a reader expects. */
export const NAMES_IN_ORDER = ['adam', 'Ángela', 'Anna', 'Émile', 'eve', 'Łukasz', 'Mia', 'Øystein', 'Zoë'];

const people = [
  'García',
  'Garci\u0301a',
  'O’Brien',
  "O'Brien",
  'New\u00a0York',
  'Ｔｏｋｙｏ',
  'Straße',
  'other',
];

/** Text that differs from what is typed in its accents, width, apostrophes and spaces. */
export const accentSet = {
  schema: defineSchema({
    fields: { name: field.text(), tag: field.keyword(), exact: field.text({ loose: false }) },
  }),
  rows: people.map((name) => ({ name, tag: name, exact: name })),
  cases: [
    ['name:garcia', [0, 1]],
    ['garcía', [0, 1]],
    ['+garcia', [0, 1]],
    ['garcí*', [0, 1]],
    ['name:gar*ia', [0, 1]],
    ["name:O'Brien", [2, 3]],
    ['name:O’Brien', [2, 3]],
    ['name:"new york"', [4]],
    ['name:tokyo', [5]],
    ['name:strasse', [6]],
    ['name:=garcia', []],
    ['tag:garcia', []],
    ['tag:garcia*', []],
    ['exact:garcia', []],
  ] as [text: string, ids: number[]][],
};

const DAYS = ['2027-01-14', '2027-01-15', '2027-01-16', '2027-02-01', '9999-12-31'];

/** A day and a timestamp in each row, and queries in zones on both sides of UTC that have travelled as JSON. */
export const daySet = (() => {
  const schema = defineSchema({ fields: { due: field.date(), seen: field.date() } });
  const rows = DAYS.map((due) => ({ due, seen: `${due}T00:00:00.000Z` }));
  const texts: [string, number[]][] = [
    ['2027-01-15', [1]],
    ['>2027-01-15', [2, 3, 4]],
    ['>=2027-01-15', [1, 2, 3, 4]],
    ['<2027-01-15', [0]],
    ['<=2027-01-15', [0, 1]],
    ['2027-01', [0, 1, 2]],
    ['9999', [4]],
    ...['01:00', '09:00', '19:00', '23:00'].flatMap((time): [string, number[]][] => [
      [`>=2027-01-15T${time}`, [2, 3, 4]],
      [`<2027-01-15T${time}`, [0, 1]],
      [`2027-01-15T${time}`, []],
    ]),
  ];
  const zones = ['UTC', 'America/New_York', 'Asia/Tokyo', 'Pacific/Kiritimati', 'Pacific/Pago_Pago'];
  const cases = zones.flatMap((timeZone) =>
    texts.flatMap(([value, days]) => {
      const seen = filter(rows, `seen:${value}`, { schema, timeZone }).map((row) => rows.indexOf(row));
      const others = (ids: number[]) => [...rows.keys()].filter((id) => !ids.includes(id));
      const asked = { [`due:${value}`]: days, [`-due:${value}`]: others(days), [`seen:${value}`]: seen };
      return Object.entries(asked).map(([text, ids]) => ({
        label: `${text} in ${timeZone}`,
        query: JSON.parse(JSON.stringify(parse(text, { schema, timeZone }))) as Query,
        ids,
      }));
    }),
  );
  return { schema, rows, cases };
})();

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

/** The order of text is each store's own: the forms of a field's text that a store sorts by, in turn, each by code point. */
export type TextOrder = (field: Field) => ((text: string) => string)[];

function isText(sorted: Field): boolean {
  if (sorted.kind === 'enum') return !sorted.ordered && typeof sorted.choices[0]!.value === 'string';
  return sorted.kind === 'text' || sorted.kind === 'keyword';
}

/** Each document's value of one field, with every text replaced by its place among them all. */
function placesOf({ documents }: DataSet, key: string, form: (text: string) => string): Item[] {
  const asText = (_: string, value: unknown) => (typeof value === 'object' ? value : String(value));
  const values = documents.map((document) =>
    JSON.parse(JSON.stringify({ [key]: document[key] ?? null }, asText)),
  );
  const forms = new Set<string>();
  mapTexts(values, (text) => String(forms.add(form(text.normalize()))));
  const sorted = [...forms].sort((first, second) => Buffer.compare(Buffer.from(first), Buffer.from(second)));
  const places = new Map(sorted.map((text, place) => [text, String(place)]));
  return mapTexts(values, (text) => places.get(form(text.normalize()))!).map((item, id) => ({ ...item, id }));
}

/** The ids that memory finds, in the query's order as a store has it, and then by id. */
export function idsInOrder(set: DataSet, query: Query, order: TextOrder): number[] {
  const { schema, rows } = set;
  let ids = expectedIds(set, { ...query, sort: [] });
  const sortBy = (items: Item[], step: Query['sort'][number], by: DataSet['schema']) => {
    const found = ids.map((id) => items[id]!);
    ids = sortRows(found, [step], { schema: by, timeZone: 'UTC' }).map(({ id }) => id as number);
  };
  // Sorting is stable, so the step that counts most goes last.
  for (const step of [...query.sort].reverse()) {
    const { field: sorted, record } = resolveField({ fields: schema.fields }, step.key);
    if (!isText(sorted)) {
      sortBy(rows, step, schema);
      continue;
    }
    const [key, place] = [record?.key ?? step.key, field.number({ many: sorted.many })];
    const places = defineSchema({ fields: { [key]: record ? field.record(place) : place } });
    for (const form of order(sorted).reverse()) sortBy(placesOf(set, key, form), step, places);
  }
  return ids;
}

/**
 * Runs each query. Describes the ten shortest that don't give `filter`'s ids in order, and gives the share of
 * queries that were answered and the reasons for refusing the others.
 */
export async function compare(
  set: DataSet,
  tried: Query[],
  idsOf: (query: Query) => Promise<unknown[]>,
  order: TextOrder = () => [],
) {
  const differences: string[] = [];
  const refusals: string[] = [];
  for (const query of tried) {
    const ids = idsInOrder(set, query, order);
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

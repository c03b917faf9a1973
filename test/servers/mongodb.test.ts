import * as mongodb from 'mongodb';
import * as core from 'querybar/core';
import {
  defineSchema,
  field,
  filter,
  foldTextLoosely,
  parse,
  QueryError,
  resolveField,
  type Field,
  type Fields,
  type Query,
} from 'querybar/core';
import * as target from 'querybar/mongodb';
import { toMongo, toMongoPipeline } from 'querybar/mongodb';
import { regex } from 'querybar/regex';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  awkwardSet,
  filmSet,
  looseSet,
  optionSet,
  type DataSet,
  type Item,
} from '../differential/data-sets.js';
import { openKeySet } from '../differential/record-rows.js';
import { examplesOf, runExample } from '../doc-examples.js';
import {
  accentSet,
  daySet,
  NAMES_IN_ORDER,
  compare,
  copyOf,
  isFoldable,
  mapTexts,
  openSet,
  queriesFor,
  shortAddress,
} from './object-sets.js';

const { MONGODB_URL } = process.env;

/** A value in the type of its field, if it can be read as one. Memory does that by itself. */
function toBson({ kind }: Field, value: unknown): unknown {
  if (kind === 'keyword' || kind === 'ip') return String(value);
  const converted = kind === 'date' ? new Date(String(value)) : kind === 'number' ? Number(value) : undefined;
  return converted === undefined || Number.isNaN(Number(converted)) ? value : converted;
}

function storedValue(field: Field, value: unknown, hasCopies: boolean): unknown {
  if (value == null) return value;
  if (Array.isArray(value)) return value.map((item) => storedValue(field, item, hasCopies));
  if (field.kind === 'nested') return toDocument(field.fields, value as Item, hasCopies);
  const inner = field.kind === 'record' ? field.of : field;
  if (typeof value !== 'object') return toBson(inner, value);
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, storedValue(inner, item, hasCopies)]),
  );
}

function toDocument(fields: Fields, item: Item, hasCopies: boolean): Item {
  const entries = Object.entries(fields).flatMap(([key, field]) => {
    if (item[key] === undefined) return [];
    const copy = hasCopies && isFoldable(field) ? [[`${key}_copy`, copyOf(fields, key, item[key])]] : [];
    return [[key, storedValue(field, item[key], hasCopies)], ...copy];
  });
  return Object.fromEntries(entries);
}

function settingsFor(fields: Fields, hasCopies: boolean): target.MongoFields {
  const entries = Object.entries(fields).map(([key, field]) => {
    const inner =
      field.kind === 'nested'
        ? { fields: settingsFor(field.fields, hasCopies), namesAsPaths: hasCopies }
        : {};
    return [key, { name: key, normalized: hasCopies && isFoldable(field) && `${key}_copy`, ...inner }];
  });
  return Object.fromEntries(entries);
}

const hasRegex = (query: Query) => JSON.stringify(query.root).includes('"op":"regex"');
const unsorted = (query: Query): Query => ({ ...query, sort: [] });

const foldOf = (field: Field) => resolveField({ fields: { field } }, 'field').fold;

/** On a copy that still has its accents, the pipeline drops those of the alphabets. */
const pipelineOrder = (field: Field) => [
  (text: string) => foldOf(field)(text).replace(/[A-Z\u0080-\u206f]/g, foldTextLoosely),
];

describe.skipIf(!MONGODB_URL)('MongoDB', () => {
  let client: mongodb.MongoClient;
  let count = 0;
  beforeAll(async () => {
    client = await mongodb.MongoClient.connect(MONGODB_URL!);
    await client.db('to_mongo').dropDatabase();
  });
  afterAll(() => client.close());

  async function collectionOf(documents: object[]) {
    const collection = client.db('to_mongo').collection(`rows${count++}`);
    if (documents.length > 0)
      await collection.insertMany(documents.map((document, _id) => ({ _id, ...document })));
    return collection;
  }

  const idsIn = async (cursor: mongodb.AbstractCursor) => (await cursor.toArray()).map(({ _id }) => _id);

  async function searcher({ schema }: DataSet, documents: Item[], hasCopies: boolean) {
    const collection = await collectionOf(
      documents.map((item) => toDocument(schema.fields, item, hasCopies)),
    );
    const options = { schema, fields: settingsFor(schema.fields, hasCopies) };
    return {
      find: async (query: Query) => {
        const { filter, sort } = toMongo(query, options);
        return idsIn(collection.find(filter, { projection: { _id: 1 } }).sort({ ...sort, _id: 1 }));
      },
      aggregate: async (query: Query) =>
        idsIn(collection.aggregate([...toMongoPipeline(query, options), { $project: { _id: 1 } }])),
    };
  }

  describe('finds the rows that memory finds', () => {
    const composed = (set: DataSet) => mapTexts(set.documents, (text) => text.normalize());

    test.each([filmSet, awkwardSet, optionSet, looseSet, openSet, openKeySet])(
      'in order, on normalized copies of the $name',
      async (set) => {
        const { aggregate } = await searcher(set, composed(set), true);
        const { differences, answered, refusals } = await compare(
          set,
          queriesFor(set),
          aggregate,
          pipelineOrder,
        );
        expect(differences).toEqual([]);
        expect(answered, refusals.join('\n')).toBeGreaterThan(0.97);
      },
    );

    test.each([
      ['films', filmSet, 0.97],
      ['awkward rows', awkwardSet, 0.95],
      ['rows with options', optionSet, 0.4],
      ['loose rows', looseSet, 0.6],
      ['rows with open keys', openSet, 0.99],
    ])('or refuses, on the %s as they are', async (_, set, least) => {
      const { find } = await searcher(set, mapTexts(set.documents, shortAddress), false);
      // Only a regex or a range needs composed text.
      const needsComposed = (query: Query) => hasRegex(query) || /\b(codes|shelf):/.test(query.text);
      const other = await searcher(set, mapTexts(composed(set), shortAddress), false);
      // A difference that the docs name: no word ends inside ½.
      const tried = queriesFor(set)
        .filter(({ text }) => !/\+[12]\b/.test(text))
        .map(unsorted);
      const { differences, answered, refusals } = await compare(set, tried, (query) =>
        (needsComposed(query) ? other.find : find)(query),
      );
      expect(differences).toEqual([]);
      expect(answered, refusals.join('\n')).toBeGreaterThan(least);
    });

    test('in descending order, with find', async () => {
      const { find } = await searcher(awkwardSet, awkwardSet.documents, true);
      const texts = ['title', 'code', 'order', 'price', 'created', 'done'].map(
        (key) => `sort:-${key} sort:-key`,
      );
      const tried = [...texts, 'path:* sort:-path', 'price:* sort:price'].map((text) =>
        parse(text, awkwardSet),
      );
      expect(await compare(awkwardSet, tried, find, (field) => [foldOf(field)])).toEqual({
        differences: [],
        answered: 1,
        refusals: [],
      });
    });
  });

  describe('with no options', () => {
    test.each(accentSet.cases)('%s finds what was meant, whatever its accents', async (text, ids) => {
      const { schema, rows } = accentSet;
      const collection = await collectionOf(rows);
      expect(await idsIn(collection.find(toMongo(parse(text, { schema }), { schema }).filter))).toEqual(ids);
    });

    test('text of any length that is allowed finds itself', async () => {
      const { schema } = accentSet;
      const long = 'Première maison d’été, assise à la frontière des Pyrénées. '.repeat(8);
      const words = Array.from({ length: 2000 }, (_, index) => `établissement-numéro-${index}-à-Mâcon`);
      const collection = await collectionOf([{ name: long }, { name: words.at(-1) }]);
      const find = (text: string) =>
        idsIn(collection.find(toMongo(parse(text, { schema }), { schema }).filter));
      for (let length = 5; length < long.length; length += 5) {
        const part = long.slice(0, length);
        expect(await find(`name:"${length <= 60 ? foldTextLoosely(part) : part}"`), part).toEqual([0]);
      }
      expect(await find(`name:${words}`)).toEqual([1]);
    });

    test('a day that is stored as text is that day in every zone, beside dates', async () => {
      const { schema, rows, cases } = daySet;
      const collection = await collectionOf(rows.map(({ due, seen }) => ({ due, seen: new Date(seen) })));
      for (const { label, query, ids } of cases) {
        expect(await idsIn(collection.find(toMongo(query, { schema }).filter)), label).toEqual(ids);
      }
    });

    test('an index serves a range of dates and its order', async () => {
      const schema = defineSchema({ fields: { at: field.date({ sortable: true }) } });
      const collection = await collectionOf(
        Array.from({ length: 400 }, (_, day) => ({ tenant: day % 2, at: new Date(Date.UTC(2024, 0, day)) })),
      );
      await collection.createIndex({ tenant: 1, at: 1 });
      const { filter, sort } = toMongo(parse('at:<2024-09 sort:-at', { schema }), { schema });
      const cursor = collection.find({ $and: [{ tenant: 1 }, filter] }, { sort, limit: 5 });
      const { executionStats } = await cursor.explain('executionStats');
      expect(executionStats.nReturned).toBe(5);
      expect(executionStats.totalKeysExamined).toBeLessThan(10);
    });

    test('text sorts as a reader expects, and the collation changes no filter', async () => {
      const schema = defineSchema({
        fields: {
          name: field.text({ sortable: true }),
          code: field.keyword({ caseSensitive: true, ordered: true }),
        },
      });
      const collection = await collectionOf([...NAMES_IN_ORDER].sort().map((name) => ({ name, code: name })));
      const namesOf = async (cursor: mongodb.AbstractCursor) =>
        (await cursor.toArray()).map(({ name }) => name);
      const find = (text: string) => {
        const { filter, sort, collation } = toMongo(parse(text, { schema }), { schema });
        return namesOf(collection.find(filter, { sort, collation }));
      };
      expect(await find('sort:name')).toEqual(NAMES_IN_ORDER);
      expect(await find('code:anna,Zoe,"M\u00adia",eve sort:name')).toEqual(['eve']);
      expect(await find('code:a..z sort:name')).toEqual(['adam', 'eve']);
      const stages = toMongoPipeline(parse('sort:name', { schema }), { schema });
      expect(await namesOf(collection.aggregate(stages))).toEqual(NAMES_IN_ORDER);
    });

    test('a decimal is the number that it spells, alone, in a list and in a record', async () => {
      const price = field.number();
      const schema = defineSchema({
        fields: { price, list: field.number({ many: true }), named: field.record(price) },
      });
      const numbers = [19.99, 19.98, 20, 0.1, 0.3, 0.5, -19.99, -0.1, 1e23, 1e-7, 0];
      const rowOf = (value: unknown) => ({ price: value, list: [-50, value], named: { a: value } });
      const doubles = [...numbers, 0.1 + 0.2, 19.990000000000002, 0.09999999999999999];
      const decimals = numbers.map((value) => mongodb.Decimal128.fromString(String(value)));
      const collection = await collectionOf([...doubles, ...decimals].map(rowOf));
      const rows = [...doubles, ...numbers].map(rowOf);
      const tests = numbers.flatMap((value) =>
        ['', '>', '>=', '<', '<=', '20,', `${value}..`].map((start) => start + value),
      );
      for (const text of ['price', '-price', 'list', 'named.a'].flatMap((key) =>
        tests.map((each) => `${key}:${each}`),
      )) {
        const query = parse(text, { schema });
        const expected = filter(rows, query, { schema }).map((row) => rows.indexOf(row));
        expect(await idsIn(collection.find(toMongo(query, { schema }).filter)), text).toEqual(expected);
      }
      await collection.createIndex({ price: 1 });
      const cursor = collection.find(toMongo(parse('price:19.99,0.1', { schema }), { schema }).filter);
      expect((await cursor.explain('executionStats')).executionStats).toMatchObject({
        nReturned: 4,
        totalDocsExamined: 4,
      });
    });

    test.each([
      ['text:RE', (text: string) => ({ text })],
      ['-text:RE', (text: string) => ({ text })],
      ['texts:RE', (text: string) => ({ box: [{ texts: ['x', text] }] })],
      ['named.a:RE', (text: string) => ({ named: { a: text } })],
      ['items:{text:RE}', (text: string) => ({ items: [{ text: 'x' }, { text }] })],
      ['items:{-text:RE}', (text: string) => ({ items: [{ text }] })],
    ])('%s is right or fails when the regex runs out of steps', async (clause, rowOf) => {
      const text = field.text({ regex: true });
      const schema = defineSchema({
        fields: {
          text,
          texts: field.text({ regex: true, many: true, path: 'box.texts' }),
          named: field.record(text),
          items: field.nested({ text }, { many: true }),
        },
      });
      const query = parse(clause.replace('RE', '/a[^y]*b[^y]*[cd]/'), { schema });
      const find = async (length: number) => {
        const collection = await collectionOf([rowOf(`abc${'b'.repeat(length)}`), rowOf('a'.repeat(300))]);
        await collection.createIndex({ text: 1 });
        return idsIn(collection.find(toMongo(query, { schema }).filter).sort({ _id: 1 }));
      };
      expect(await find(300)).toEqual(clause.includes('-') ? [1] : [0]);
      await expect(find(9000)).rejects.toThrow('regular expression');
    });

    test.each(['text:a*b*c', 'text:/a.*b/'])('%s is right or fails on a very long text', async (text) => {
      const schema = defineSchema({ fields: { text: field.text({ regex: true }) } });
      const find = async (length: number) => {
        const collection = await collectionOf([{ text: `a${'x'.repeat(length)}b${'x'.repeat(length)}c` }]);
        return idsIn(collection.find(toMongo(parse(text, { schema }), { schema }).filter));
      };
      expect(await find(90_000)).toEqual([0]);
      await expect(find(210_000)).rejects.toThrow('regular expression');
    });

    test('an index serves the start of such a regex', async () => {
      const schema = defineSchema({ fields: { code: field.keyword({ regex: true, caseSensitive: true }) } });
      const collection = await collectionOf(
        Array.from({ length: 500 }, (_, index) => ({ code: `k${index}-1-x` })),
      );
      await collection.createIndex({ code: 1 });
      const query = parse('code:/^k499[^x]+1[^x]+x/', { schema });
      const { executionStats } = await collection
        .find(toMongo(query, { schema }).filter)
        .explain('executionStats');
      expect(executionStats.nReturned).toBe(1);
      expect(executionStats.totalKeysExamined).toBeLessThan(10);
    });

    test('NaN is no number', async () => {
      const price = field.number({ sortable: true });
      const schema = defineSchema({ fields: { price, prices: field.record(price) } });
      const values = [NaN, 5, mongodb.Decimal128.fromString('NaN'), -Infinity];
      const collection = await collectionOf(values.map((value) => ({ price: value, prices: { a: value } })));
      for (const key of ['price', 'prices.a']) {
        const cases = {
          [`${key}:>1`]: [1],
          [`${key}:<9`]: [1, 3],
          [`${key}:*`]: [1, 3],
          [`sort:${key}`]: [3, 1, 0, 2],
        };
        for (const [text, ids] of Object.entries(cases)) {
          const stages = toMongoPipeline(parse(text, { schema }), { schema });
          expect(await idsIn(collection.aggregate(stages)), text).toEqual(ids);
        }
      }
    });
  });

  describe('odd documents and queries', () => {
    const schema = defineSchema({
      fields: {
        text: field.text({ regex: true, sortable: true }),
        size: field.number({ many: true }),
        qty: field.number({ many: true, path: 'box.items.qty' }),
        first: field.number({ many: true, path: 'size.0' }),
        box: field.nested({
          items: field.nested({ qty: field.number(), tags: field.record(field.keyword()) }, { many: true }),
        }),
      },
    });
    const rows = [
      { text: 'apple\n', size: 4, box: { items: { qty: 4, tags: { a: 'x' } } } },
      { text: 'Banana', size: [0, 10], box: { items: [{ qty: 0 }, { qty: 10, tags: { a: 'X' } }] } },
      {
        text: `ab${'c'.repeat(3000)}d${'bc'.repeat(1000)}`,
        size: [4, null],
        box: { items: [null, { qty: 4 }] },
      },
      { text: 'за\u0301мок I\u0307zmir', size: [], box: {} },
      { text: 'x'.repeat(1000) + 'é'.repeat(100), size: [null] },
      {},
    ];
    const options = {
      schema,
      fields: { box: { fields: { items: { fields: { tags: { namesAsPaths: true } } } } } },
    };
    let collection: mongodb.Collection;
    beforeAll(async () => void (collection = await collectionOf(rows)));

    const nestedTo = (depth: number): string =>
      depth ? `-(size:4 OR (text:a ${nestedTo(depth - 1)}))` : 'size:3..5';

    test.each(
      [
        ...[
          'size:3..5',
          '-size:3..5',
          'size:*',
          '-size:*',
          'qty:3..5',
          '-qty:3..5',
          'first:3..5',
          'box.items.qty:4',
        ],
        ...[
          'box:{items:{-qty:4}}',
          'box:{-items:*}',
          'box.items.tags.a:x',
          'text:=apple',
          'text:*apple',
          'text:/e$/',
        ],
        ...[
          'за',
          'izmir',
          'text:/a.*b.*d/',
          'text:/x|^a.+[bc].*c.*d/',
          'text:a*b*c*d*c',
          'x'.repeat(1000),
          'é'.repeat(100),
          nestedTo(12),
        ],
        `size:${Array.from({ length: 2000 }, (_, index) => index)}`,
        `text:${Array.from({ length: 2000 }, (_, index) => `apple${index || ''}`)}`,
      ].map((text) => [text.slice(0, 40), text]),
    )('%s', async (_, text) => {
      const expected = filter(rows, text, { schema, regex }).map((row) => rows.indexOf(row));
      expect(await idsIn(collection.find(toMongo(parse(text, { schema }), options).filter))).toEqual(
        expected,
      );
    });

    test.each([
      ['long text', (size: number) => `"${'ǰ'.repeat(size * 10)}"`],
      ['long text', (size: number) => `"${'k'.repeat(size * 30)}"`],
      ['a long regex', (size: number) => `text:/${'[ab]'.repeat(size * 12)}/`],
      ['a long regex', (size: number) => `text:/(\\b[^a]){${size * 3}}/`],
      ['deep brackets', nestedTo],
    ])('%s runs or is refused, whatever its size', async (_, write) => {
      for (let size = 1; size < 85; size += 2) {
        const limits = { maxDepth: 256 };
        const query = parse(write(size), { schema, limits });
        const run = async () =>
          collection.countDocuments({ $and: [toMongo(query, { ...options, limits }).filter] });
        await run().catch((error) => expect(error).toBeInstanceOf(QueryError));
      }
    });

    test('a text that was past a limit finds nothing', async () => {
      const query = parse('a b', { schema, limits: { maxLength: 1 } });
      expect(await idsIn(collection.find(toMongo(query, { schema, lenient: true }).filter))).toEqual([]);
    });

    test('only the pipeline puts missing values last', async () => {
      const query = parse('sort:text', { schema });
      expect(await idsIn(collection.find().sort(toMongo(query, { schema }).sort))).toEqual([
        5, 1, 2, 0, 4, 3,
      ]);
      const sorted = await collection.aggregate(toMongoPipeline(query, { schema })).toArray();
      expect(sorted).toEqual([2, 0, 1, 4, 3, 5].map((_id) => ({ _id, ...rows[_id] })));
    });
  });

  describe('the examples in the docs', () => {
    const modules = { mongodb, 'querybar/core': core, 'querybar/mongodb': target };
    const examples = Object.assign({}, ...examplesOf('mongodb.md').map((code) => runExample(code, modules)));

    test('search orders', async () => {
      const order = (name: string, status: string, day: number, qty: number) => ({
        customer: { name },
        status,
        placed: new Date(2024, 0, day),
        items: [
          { sku: 'A-1', qty },
          { sku: 'B-2', qty: 9 },
        ],
      });
      const orders = await collectionOf([
        order('Zoë', 'open', 1, 3),
        order('ZOË', 'open', 2, 3),
        order('Zoë', 'paid', 3, 3),
        order('Zoë', 'open', 4, 1),
      ]);
      const found = await examples.searchOrders(
        orders,
        'zoë -status:paid items:{sku:a-1 qty:>2} sort:-placed',
        'UTC',
      );
      expect(found.map(({ _id }) => _id)).toEqual([1, 0]);
    });

    test('search ids, decimals and longs', async () => {
      const id = new mongodb.ObjectId('65a000000000000000000001');
      const collection = await collectionOf([
        {
          _id: id,
          total: mongodb.Decimal128.fromString('19.99'),
          seenMillis: mongodb.Long.fromNumber(Date.UTC(2024, 5)),
        },
        { total: mongodb.Decimal128.fromString('5') },
      ]);
      const find = (text: string) =>
        idsIn(
          collection.find(examples.toFilter(parse(text, { schema: examples.schema, syntax: 'expression' }))),
        );
      for (const text of [
        `id:${id},nonsense`,
        'total:19.99',
        'total:>=19.99',
        'total:about:21',
        'seen:2024',
        'seen:*',
      ]) {
        expect(await find(text), text).toEqual([id]);
        expect(await find(`not ${text}`), text).toEqual([1]);
      }
      expect(await find('id:nonsense')).toEqual([]);
    });

    test.each(['email:ANN7@example.com', 'email:ann7*'])('serve %s from an index', async (text) => {
      const users = await collectionOf([]);
      for (let index = 0; index < 20; index++) await examples.addUser(users, `Ann${index}@Example.com`);
      const { executionStats } = await examples.findUsers(users, text).explain('executionStats');
      expect(executionStats).toMatchObject({ nReturned: 1, totalDocsExamined: 1 });
      expect(executionStats.totalKeysExamined).toBeLessThan(4);
    });

    test('sort by an ordered enum', async () => {
      const tasks = await collectionOf([
        {},
        { priority: 'high' },
        { priority: 'low' },
        { priority: 'Medium' },
      ]);
      expect((await examples.searchTasks(tasks, 'sort:priority')).map(({ _id }) => _id)).toEqual([
        2, 3, 1, 0,
      ]);
    });
  });
});

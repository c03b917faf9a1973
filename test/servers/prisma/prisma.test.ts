import { writeFileSync } from 'node:fs';
import pg from 'pg';
import { defineSchema, field, foldTextLoosely, parse, QueryError, type Query } from 'querybar/core';
import { toPrisma } from 'querybar/prisma';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { awkwardSet, filmSet, looseSet, optionSet, type DataSet } from '../../differential/data-sets.js';
import { examplesOf } from '../../doc-examples.js';
import {
  compare,
  daySet,
  mapTexts,
  NAMES_IN_ORDER,
  openSet,
  queriesFor,
  shortAddress,
} from '../object-sets.js';
import { compile, GENERATED, generateClient } from './client.js';
import { createTables, modelsFor, settingsFor } from './models.js';

const { POSTGRES_URL } = process.env;
const SETS = { film: filmSet, awkward: awkwardSet, option: optionSet, loose: looseSet, open: openSet };

// The tables of the models in the docs.
const BLOG = `
  CREATE TYPE "Priority" AS ENUM ('LOW', 'MEDIUM', 'HIGH');
  CREATE TABLE "User" (id integer PRIMARY KEY, name text NOT NULL);
  CREATE TABLE "Post" (id uuid PRIMARY KEY, title text NOT NULL, body text, priority "Priority", views bigint NOT NULL,
    price numeric(65, 30), day date, tags text[], meta jsonb, "authorId" integer);
  CREATE TABLE "Comment" (id integer PRIMARY KEY, text text NOT NULL, stars integer, "postId" uuid NOT NULL);`;
const uuid = (digit: number) => `abcdef00-0000-4000-8000-00000000000${digit}`;

// A difference that the docs name: the names `a` and `a.b` may hold an inner object in place of a number.
const comparable = (set: DataSet) => queriesFor(set).filter(({ text }) => !/-"sizes\.a(\.b)?"/.test(text));

/** The set as a store that minds accents searches it. */
function withAccents(set: DataSet): DataSet {
  const exact = (each) => {
    if (each.kind === 'nested') return { ...each, fields: allExact(each.fields) };
    if (each.kind === 'record') return { ...each, of: exact(each.of) };
    return each.kind === 'text' || each.kind === 'keyword' ? { loose: false, ...each } : each;
  };
  const allExact = (fields) =>
    Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, exact(each)]));
  return { ...set, schema: { ...set.schema, fields: allExact(set.schema.fields) } };
}

// The database's collation is that of code points.
const textOrder = (field) => [field.kind !== 'enum' && field.loose ? foldTextLoosely : String];

const TASK_TABLE = `CREATE TABLE "Task" (id integer PRIMARY KEY, due date, seen timestamp(3), times jsonb,
  name text COLLATE "und-x-icu", "nameKey" text COLLATE "C", price float8, total numeric)`;
const TASK_MODEL = `model Task {
  id Int @id
  due DateTime? @db.Date
  seen DateTime?
  times Json?
  name String?
  nameKey String?
  price Float?
  total Decimal?
}
`;

describe.skipIf(!POSTGRES_URL)('Prisma', () => {
  let prisma, Prisma;
  const examples = {};
  const exampleFiles = examplesOf('prisma.md', 'typescript').map((code, index) => ({
    name: `example-${index}.ts`,
    code,
  }));

  beforeAll(async () => {
    const admin = new pg.Client(POSTGRES_URL);
    await admin.connect();
    await admin.query('DROP DATABASE IF EXISTS to_prisma');
    await admin.query('CREATE DATABASE to_prisma');
    await admin.end();
    const url = Object.assign(new URL(POSTGRES_URL!), { pathname: '/to_prisma' }).href;

    const database = new pg.Client(url);
    await database.connect();
    await database.query(BLOG);
    for (const [model, { schema, documents }] of Object.entries(SETS)) {
      const stored = mapTexts(documents, (text) => shortAddress(text).normalize());
      await createTables((sql, params) => database.query(sql, params), model, schema.fields, stored);
    }
    await database.query(TASK_TABLE);
    const tasks = [...NAMES_IN_ORDER].sort().map((name, id) => {
      const [row, price] = [daySet.rows[id], ['NaN', 5000, 5][id]];
      return { id, ...row, times: row, name, nameKey: name.toLowerCase(), price, total: price };
    });
    await database.query('INSERT INTO "Task" SELECT * FROM jsonb_populate_recordset(NULL::"Task", $1)', [
      JSON.stringify(tasks),
    ]);
    await database.query('ANALYZE');
    await database.end();

    const models = Object.entries(SETS).map(([model, { schema }]) => modelsFor(model, schema.fields));
    ({ prisma, Prisma } = await generateClient(
      [...examplesOf('prisma.md', 'prisma'), TASK_MODEL, ...models].join(''),
      url,
    ));
    for (const { name, code } of exampleFiles) {
      writeFileSync(`${GENERATED}/${name}`, code);
      Object.assign(examples, await import(`${GENERATED}/${name}`));
    }

    await prisma.user.createMany({
      data: [
        { id: 1, name: 'Ann' },
        { id: 2, name: 'Bob' },
      ],
    });
    const day = new Date('2024-01-31');
    await prisma.post.createMany({
      data: [
        {
          id: uuid(1),
          title: '50% off',
          body: 'a_b',
          priority: 'HIGH',
          views: 2n ** 60n,
          price: '19.99',
          day,
          tags: ['news'],
          meta: { region: 'EU' },
          authorId: 2,
        },
        {
          id: uuid(2),
          title: '500 days',
          body: 'axb',
          priority: 'LOW',
          views: 2,
          price: '5',
          tags: [],
          meta: {},
          authorId: 1,
        },
        { id: uuid(3), title: 'Empty', views: 3 },
      ],
    });
    await prisma.comment.createMany({
      data: [
        { id: 1, postId: uuid(1), text: 'Great', stars: 4 },
        { id: 2, postId: uuid(2), text: 'Great', stars: 2 },
        { id: 3, postId: uuid(2), text: 'Dull', stars: 5 },
        { id: 4, postId: uuid(2), text: 'Unrated' },
      ],
    });
  });
  afterAll(() => prisma?.$disconnect());

  function searcher(model: string, { schema }: DataSet, isComplete: boolean) {
    const options = { schema, fields: settingsFor(schema.fields, isComplete), anyNull: Prisma.AnyNull };
    return async (query: Query) => {
      const { where, orderBy } = toPrisma(query, options);
      const rows = await prisma[model].findMany({
        where,
        orderBy: [...orderBy, { id: 'asc' }],
        select: { id: true },
      });
      return rows.map(({ id }) => id);
    };
  }

  describe('finds the rows that memory finds, or refuses', () => {
    test.each([
      ['film', 0.6],
      ['awkward', 0.35],
      ['option', 0.4],
      ['loose', 0.4],
      ['open', 0.6],
    ])('in order, on normalized copies in the model %s', async (model, least) => {
      const set = withAccents(SETS[model]);
      const tried = comparable(SETS[model]);
      const { differences, answered, refusals } = await compare(
        set,
        tried,
        searcher(model, SETS[model], true),
        textOrder,
      );
      expect(differences).toEqual([]);
      expect(answered, refusals.join('\n')).toBeGreaterThan(least);
    });

    test.each([
      ['film', 0.6],
      ['awkward', 0.35],
      ['option', 0.4],
      ['loose', 0.1],
      ['open', 0.6],
    ])('with no settings, on the model %s', async (model, least) => {
      const set = SETS[model];
      const tried = comparable(set).map((query) => ({ ...query, sort: [] }));
      const { differences, answered, refusals } = await compare(
        withAccents(set),
        tried,
        searcher(model, set, false),
      );
      expect(differences).toEqual([]);
      expect(answered, refusals.join('\n')).toBeGreaterThan(least);
    });
  });

  describe('tasks', () => {
    async function find(query: Query, options, more = {}) {
      const { where, orderBy } = toPrisma(query, { ...options, anyNull: Prisma.AnyNull });
      return prisma.task.findMany({ where: { AND: [more, where] }, orderBy: [...orderBy, { id: 'asc' }] });
    }
    const idsOf = (tasks) => tasks.map(({ id }) => id);
    const dated = { id: { lt: daySet.rows.length } };

    test.each([{}, { due: { type: 'Date' }, seen: { type: 'DateTime' } }])(
      'a day is that day in every zone, beside a timestamp, with the fields %j',
      async (fields) => {
        for (const { label, query, ids } of daySet.cases) {
          expect(idsOf(await find(query, { schema: daySet.schema, fields }, dated)), label).toEqual(ids);
        }
      },
    );

    test('so is a day in a record', async () => {
      const schema = defineSchema({ fields: { times: field.record(field.date()) } });
      for (const { label, query, ids } of daySet.cases) {
        const inRecord = JSON.parse(JSON.stringify(query).replace('"key":"', '$&times.'));
        expect(idsOf(await find(inRecord, { schema }, dated)), label).toEqual(ids);
      }
    });

    test("text sorts by its own column's collation, and not by that of its copy", async () => {
      const schema = defineSchema({ fields: { name: field.text({ sortable: true }) } });
      const tasks = await find(parse('sort:name', { schema }), {
        schema,
        fields: { name: { normalized: 'nameKey' } },
      });
      expect(tasks.map(({ name }) => name)).toEqual(NAMES_IN_ORDER);
    });

    test('a negated test in a record keeps a value of another type', async () => {
      const values = [7, 3, 'x', true, [], {}, [7], [null, 7, null], [3], null];
      const data = values.map((value, place) => ({ id: 100 + place, times: { a: value } }));
      await prisma.task.createMany({ data });
      onTestFinished(async () => void (await prisma.task.deleteMany({ where: { id: { gte: 100 } } })));
      for (const [many, text, places] of [
        [false, 'times.a:>5', [0]],
        [false, 'times.a:1..5', [1]],
        [false, 'times.a:*', [0, 1, 2, 3]],
        [true, 'times.a:7', [0, 6, 7]],
      ] as const) {
        const schema = defineSchema({ fields: { times: field.record(field.number({ many })) } });
        const found = async (typed: string) =>
          idsOf(await find(parse(typed, { schema }), { schema }, { id: { gte: 100 } })).map((id) => id - 100);
        expect(await found(text), text).toEqual(places);
        expect(await found(`-${text}`), text).toEqual(
          [...values.keys()].filter((place) => !places.includes(place as never)),
        );
      }
    });

    test.each([
      [{ price: { lt: 10 } }, [2]],
      [{ price: 5, id: { gt: 0 } }, [2]],
      [{ NOT: { price: { gt: 10 } } }, [2]],
      [{ OR: [{ price: null }, { total: { in: [5] } }] }, [2, 3]],
      [{ NOT: [{ total: { lt: 10 } }, { price: { not: 5000 } }] }, [1]],
    ])("the negation of the app's own %j finds all other rows", async (own, ids) => {
      const schema = defineSchema({ fields: { price: field.number(), total: field.number() } });
      const options = { schema, fields: { price: { where: () => own } } };
      const found = async (text: string) =>
        idsOf(await find(parse(text, { schema }), options, { id: { in: [1, 2, 3] } }));
      expect(await found('price:1')).toEqual(ids);
      expect(await found('-price:1')).toEqual([1, 2, 3].filter((id) => !ids.includes(id)));
    });

    test.each(['price', 'total'])('a %s of NaN matches no comparison', async (key) => {
      const schema = defineSchema({ fields: { price: field.number(), total: field.number() } });
      const options = { schema, fields: { price: { type: 'Float' }, total: { type: 'Decimal' } } };
      const found = async (text: string) =>
        idsOf(await find(parse(text, { schema }), options, { id: { lt: 3 } }));
      expect(await found(`${key}:>1000`)).toEqual([1]);
      expect(await found(`${key}:<1000`)).toEqual([2]);
      expect(await found(`-${key}:>=1000`)).toEqual([0, 2]);
    });
  });

  const digitsOf = (posts) => posts.map(({ id }) => Number(id.at(-1)));
  const searchPosts = async (text: string, zone = 'UTC') =>
    digitsOf(await examples.searchPosts(prisma, text, zone));

  describe('the examples in the docs', () => {
    test.each([
      ['50% priority:>low -author:ann comment:{text:great stars:>=4}', [1]],
      ['a_b', [1]],
      ['*_*', [1]],
      ['title:5*s', [2]],
      ['title:=50%', []],
      ['title:*', [1, 2, 3]],
      ['body:*', [1, 2]],
      [`id:${uuid(2).toUpperCase()},nonsense`, [2]],
      ['id:nonsense', []],
      ['views:>1e18', [1]],
      ['views:2.5..1e30', [1, 3]],
      ['views:2.5', []],
      ['views:>=1e30', []],
      ['price:19.99', [1]],
      ['price:<19.99', [2]],
      ['day:2024-01-31', [1]],
      ['day:<2024-01-31T05:00', [1]],
      ['day:>=2024-01-31T05:00', []],
      ['day:<=9999', [1]],
      ['tag:NEWS,other', [1]],
      ['tag:*', [1]],
      ['author:ann', [2]],
      ['author:*', [1, 2]],
      ['comment:*', [1, 2]],
      ['comment:{-stars:*}', [2]],
      ['comment:{stars:<3000000000 -stars:2.5..5}', [2]],
    ])('find %s, and its opposite', async (text, digits) => {
      expect(await searchPosts(text)).toEqual(digits);
      expect(await searchPosts(`-(${text})`)).toEqual([1, 2, 3].filter((digit) => !digits.includes(digit)));
    });

    test.each([
      ['sort:priority', [2, 1, 3]],
      ['sort:-priority', [1, 2, 3]],
      ['sort:-views', [1, 3, 2]],
      ['sort:-price', [1, 2, 3]],
      ['sort:author', [2, 1, 3]],
      // A difference that the docs name.
      ['sort:-author', [3, 1, 2]],
    ])('order by %s', async (text, digits) => {
      expect(await searchPosts(text)).toEqual(digits);
    });

    test('count by a record and a custom operator', async () => {
      expect(await examples.countPosts(prisma, 'meta.region:eu and price:about:20')).toBe(1);
      expect(await examples.countPosts(prisma, 'not meta.region:eu and not price:about:5')).toBe(1);
    });

    test('compile with tsc --strict, as do other uses of Prisma and of the MongoDB driver', async () => {
      await expect(
        compile(['../usage.ts', ...exampleFiles.map(({ name }) => name)]),
      ).resolves.toBeUndefined();
    });
  });

  describe('other models', () => {
    const schema = defineSchema({
      fields: { stars: field.number({ many: true, sortable: true }), title: field.keyword() },
    });
    const fields = {
      stars: { name: 'comments.some.stars', sortBy: 'comments._count' },
      title: { nullable: false },
    };
    const find = async (query: Query) => {
      const { where, orderBy } = toPrisma(query, {
        schema,
        fields,
        lenient: true,
        limits: { maxDepth: 256 },
      });
      return digitsOf(
        await prisma.post.findMany({
          where: { AND: [{ views: { gt: 0 } }, where] },
          orderBy: [...orderBy, { id: 'asc' }],
        }),
      );
    };

    test.each([
      ['stars:>=4.5', [2]],
      ['stars:<2.5', [2]],
      ['stars:2.5,4', [1]],
      ['-stars:2.5..4', [2, 3]],
      ['sort:-stars', [2, 1, 3]],
      ['', [1, 2, 3]],
      // No field is searched.
      ['empty', []],
      ['-empty', [1, 2, 3]],
    ])('find %j through a relation to an Int of no declared type', async (text, digits) => {
      expect(await find(parse(text, { schema }))).toEqual(digits);
    });

    test("a text that was past a limit finds nothing, even inside the app's AND", async () => {
      expect(await find(parse('a b', { schema, limits: { maxLength: 1 } }))).toEqual([]);
    });

    test('deep brackets run or are refused', async () => {
      let text = 'stars:4';
      for (let depth = 0; depth < 40; depth++) {
        text = `-(stars:2 OR (title:* ${text}))`;
        await find(parse(text, { schema, limits: { maxDepth: 256 } })).catch((error) =>
          expect(error).toBeInstanceOf(QueryError),
        );
      }
    });
  });
});

import fc from 'fast-check';
import { defineSchema, field, parse, QueryError } from 'querybar/core';
import { toSql } from 'querybar/sql';
import { describe, expect, test } from 'vitest';

const schema = defineSchema({
  fields: {
    title: field.text({ regex: true, sortable: true }),
    code: field.keyword({ caseSensitive: true, operators: ['near'] }),
    tags: field.keyword({ many: true }),
    price: field.number({ sortable: true }),
    date: field.date(),
    done: field.boolean(),
    items: field.nested({ sku: field.keyword(), qty: field.number() }, { many: true }),
    point: field.custom({ parse: (text) => ({ text }), format: ({ text }) => text.trim() }),
  },
});
const DIALECTS = ['postgres', 'sqlite', 'mysql', 'spanner'] as const;

const read = (text, options = {}) => parse(text, { schema, timeZone: 'UTC', ...options });
const convert = (text, dialect, options = {}) => toSql(read(text), { schema, dialect, ...options });
const forge = (root) => ({ ...read(''), root: { from: 0, to: 0, ...root } });

function diagnosticsOf(step) {
  try {
    step();
  } catch (error) {
    if (error instanceof QueryError) return error.diagnostics;
    throw error;
  }
  return [];
}

describe('the condition', () => {
  test.each([
    ['postgres', '("price" IN ($3::bigint, $4::numeric) OR ("done" = $5) IS NOT TRUE)', [1, 2.5, true]],
    ['sqlite', '(`price` IN (?, ?) OR (`done` = ?) IS NOT TRUE)', [1, 2.5, 1]],
    ['mysql', '(`price` IN (?, ?) OR (`done` = ?) IS NOT TRUE)', [1, 2.5, 1]],
    ['spanner', '(`price` IN UNNEST(@p3) OR (`done` = @p4) IS NOT TRUE)', { p3: [1, 2.5], p4: true }],
  ])('is bracketed, with lists as IN and placeholders from an offset, on %s', (dialect, sql, params) => {
    expect(convert('price:1 OR -done:true OR price:2.5', dialect, { paramOffset: 2 })).toMatchObject({
      sql,
      params,
    });
  });

  test('gathers exclusions into one list', () => {
    expect(convert('-price:1 -price:2', 'sqlite').sql).toBe('((`price` IN (?, ?)) IS NOT TRUE)');
  });

  test('is true for an empty query, which has no order', () => {
    expect(convert('', 'postgres')).toMatchObject({ sql: '(TRUE)', params: [], orderBy: '' });
  });

  test("starts with the app's own, whose parameters are numbered with the rest", () => {
    const where = ({ sql }) => sql`tenant = ${7} OR shared`;
    expect(convert('done:true', 'postgres', { where, paramOffset: 1 })).toMatchObject({
      sql: '((tenant = $2 OR shared) AND "done" = $3)',
      params: [7, true],
    });
  });

  test('passes over the columns of a wider schema', () => {
    const columns = { margin: 'margin_cents', items: { columns: { cost: 'cost_cents' } } };
    expect(convert('done:*', 'postgres', { columns }).sql).toBe('("done" IS NOT NULL)');
  });

  test('quotes and qualifies names', () => {
    const options = { table: 'shop.t', columns: { price: 'a"b', done: 'other.done' } };
    expect(convert('price:* done:*', 'postgres', options).sql).toBe(
      '("shop"."t"."a""b" IS NOT NULL AND "other"."done" IS NOT NULL)',
    );
  });

  test.each(DIALECTS)('has the same text on %s whatever a value holds', (dialect) => {
    const sqlFor = (value) =>
      [
        { type: 'filter', key: 'title', op: 'contains', value },
        { type: 'filter', key: 'tags', op: 'eq', value },
        { type: 'filter', key: 'code', op: 'wildcard', value: [value, ''] },
        { type: 'text', match: 'exact', value },
      ].map((root) => toSql(forge(root), { schema, dialect }).sql);
    fc.assert(
      fc.property(fc.string({ minLength: 1 }), (value) => void expect(sqlFor(value)).toEqual(sqlFor('a'))),
    );
  });
});

test('PostgreSQL may plan the first 32 subqueries as joins, and no more', () => {
  const { sql } = convert(
    Array.from({ length: 40 }, (_, index) => `items.qty:${index}`).join(' '),
    'postgres',
  );
  expect([sql.match(/EXISTS/g).length, sql.match(/OFFSET 0/g).length]).toEqual([40, 8]);
});

describe('Spanner', () => {
  const folded = (text) => `REPLACE(LOWER(REPLACE(NORMALIZE(${text}), 'İ', 'i')), 'ς', 'σ')`;

  test.each([
    ['title:5%_A', expect.stringMatching(/^\(REPLACE.*`title`.*NFKD.* LIKE @p1\)$/), ['%5\\%\\_a%']],
    ['code:Ab', '(NORMALIZE(`code`) = @p1)', ['Ab']],
    ['title:/^a.$/', '(REGEXP_CONTAINS(NORMALIZE(`title`), @p1))', ['^[aA][^\\x{a}]\\z']],
    ['date:>=2024', '(`date` >= CAST(@p1 AS TIMESTAMP))', ['2024-01-01T00:00:00.000Z']],
    ['tags:a', `(EXISTS (SELECT 1 FROM UNNEST(\`tags\`) AS qb1 WHERE ${folded('qb1')} = @p1))`, ['a']],
    [
      'items.qty:>2',
      "(EXISTS (SELECT 1 FROM UNNEST(COALESCE(JSON_QUERY_ARRAY(`items`, '$'), [JSON_QUERY(`items`, '$')])) AS qb1" +
        ` WHERE (JSON_TYPE(qb1) = 'object' AND CAST(JSON_VALUE(qb1, '$."qty"') AS FLOAT64) > @p1)))`,
      [2],
    ],
  ])('%s', (text, sql, values) => {
    const result = convert(text, 'spanner');
    expect([result.sql, Object.values(result.params)]).toEqual([sql, values]);
  });

  test('names the type of each parameter', () => {
    expect(convert('price:(1 OR 2.5) price:>1 code:a done:yes', 'spanner').types).toEqual({
      p1: { type: 'array', child: { type: 'float64' } },
      p2: { type: 'int64' },
      p3: { type: 'string' },
      p4: { type: 'bool' },
    });
  });

  test('compares whole numbers with a column of any type', () => {
    expect(convert('price:1,2', 'spanner').sql).toBe(
      '(`price` IN (SELECT qb_value FROM UNNEST(@p1) AS qb_value))',
    );
    expect(convert('price:1,2', 'spanner', { columns: { price: { type: 'INT64' } } }).sql).toBe(
      '(`price` IN UNNEST(@p1))',
    );
  });

  test('writes a prefix as an index serves it', () => {
    expect(convert('code:5%*', 'spanner', { columns: { code: { normalized: true } } })).toMatchObject({
      sql: '(STARTS_WITH(`code`, @p1))',
      params: { p1: '5%' },
    });
  });

  test('refuses calls nested more than 75 deep', () => {
    const nested = (depth) => `${'-(done:* items:{qty:1} OR '.repeat(depth)}a${')'.repeat(depth)}`;
    const deep = (depth) => `${'-(price:1 (done:* OR '.repeat(depth)}a${'))'.repeat(depth)}`;
    expect(diagnosticsOf(() => convert(nested(20), 'spanner'))).toEqual([]);
    const query = read(deep(26), { limits: { maxDepth: 60 } });
    expect(query.diagnostics).toEqual([]);
    expect(diagnosticsOf(() => toSql(query, { schema, dialect: 'spanner' }))).toMatchObject([
      { code: 'too-deep' },
    ]);
  });

  test('sorts missing values last', () => {
    expect(convert('sort:price', 'spanner').orderBy).toBe('`price` IS NULL, `price` ASC');
    expect(convert('sort:-price', 'spanner').orderBy).toBe('`price` DESC');
  });

  test('takes a list of 2,000 values, but not 2,000 parameters', () => {
    const numbers = Array.from({ length: 2000 }, (_, index) => index);
    expect(convert(`code:${numbers.join()}`, 'spanner').params.p1).toHaveLength(2000);
    expect(diagnosticsOf(() => convert(numbers.join(' '), 'spanner'))).toMatchObject([
      { code: 'too-many-clauses' },
    ]);
  });
});

describe.each(DIALECTS)('errors on %s', (dialect) => {
  test('an invalid query throws its diagnostics, unless lenient', () => {
    expect(diagnosticsOf(() => convert('price:x done:*', dialect))).toEqual(
      read('price:x done:*').diagnostics,
    );
    expect(convert('price:x done:*', dialect, { lenient: true }).sql).toBe(convert('done:*', dialect).sql);
  });

  test('a query past a limit matches nothing when lenient', () => {
    expect(convert('a'.repeat(100_001), dialect, { lenient: true }).sql).toBe('(FALSE)');
  });

  test('a forged key never becomes a name', () => {
    const query = forge({ type: 'filter', key: 'password', op: 'exists' });
    expect(diagnosticsOf(() => toSql(query, { schema, dialect }))).toMatchObject([{ code: 'unknown-key' }]);
  });

  test.each(['a\0b', 'a\ud83d'])('%j would not arrive as it is', (value) => {
    for (const text of [`done:* title:"${value}"`, `done:* +${value}`]) {
      expect(diagnosticsOf(() => convert(text, dialect))).toMatchObject([
        { code: 'invalid-value', from: text.search(/title|a/), to: text.length },
      ]);
    }
  });

  test('a custom operator or range needs a hook', () => {
    for (const query of [read('code:near:a', { syntax: 'expression' }), read('point:>a')]) {
      expect(diagnosticsOf(() => toSql(query, { schema, dialect }))).toMatchObject([
        { code: 'invalid-operator' },
      ]);
    }
  });

  test.each(['title:a', 'title:a*', 'title:/a/', 'a'])('%s has no stored form on a mapped field', (text) => {
    const options = { columns: { title: { toStored: () => 1 } } };
    expect(diagnosticsOf(() => convert(text, dialect, options))).toMatchObject([
      { code: 'invalid-operator', message: '"title" can only be searched for a whole value' },
    ]);
  });

  test.each([undefined, null, NaN])('a value that is mapped to %s is refused', (stored) => {
    const options = { columns: { code: { toStored: () => stored } } };
    expect(diagnosticsOf(() => convert('code:a', dialect, options))).toMatchObject([
      { code: 'invalid-value', message: 'The value doesn\'t suit "code"' },
    ]);
  });

  test('a forged query is given up once its parameters run out', () => {
    let seen = 0;
    const where = () => void seen++;
    const clause = { type: 'filter', key: 'done', op: 'eq', value: true };
    const query = forge({ type: 'and', children: Array(5000).fill(clause) });
    const paramOffset = { postgres: 32_700, sqlite: 32_700, mysql: 65_500, spanner: 900 }[dialect];
    expect(
      diagnosticsOf(() => toSql(query, { schema, dialect, paramOffset, columns: { done: { where } } })),
    ).toMatchObject([{ code: 'too-many-clauses' }]);
    expect(seen).toBeLessThan(200);
  });

  test('a forged custom value never becomes a parameter', () => {
    const query = forge({ type: 'filter', key: 'point', op: 'eq', value: { text: { a: 1 } } });
    const where = (node, { sql, column }) => sql`${column} = ${node.value.text}`;
    for (const point of [{}, { where }, { toStored: ({ text }) => text }]) {
      expect(diagnosticsOf(() => toSql(query, { schema, dialect, columns: { point } }))).toMatchObject([
        { code: 'invalid-value' },
      ]);
    }
  });
});

test.each(['postgres', 'mysql'])('a pattern that %s might not compile is refused', (dialect) => {
  expect(diagnosticsOf(() => convert(`+${'a'.repeat(20_000)}`, dialect))).toMatchObject([
    { code: 'too-long' },
  ]);
});

describe('a regex on MySQL, which backtracks', () => {
  const problems = (pattern) =>
    diagnosticsOf(() =>
      toSql(forge({ type: 'filter', key: 'title', op: 'regex', value: pattern }), {
        schema,
        dialect: 'mysql',
      }),
    );

  test.each([
    '(a+)+b',
    '(a|aa)+',
    '(a|A)*',
    '^(\\w+ ?)+$',
    '(.*,){12}',
    '(a?){30}',
    '(a*b*)*',
    '(x(a|)a?)+',
    `${'('.repeat(45)}a${'+)'.repeat(45)}`,
  ])('refuses %s', (pattern) => expect(problems(pattern)).toMatchObject([{ code: 'invalid-value' }]));

  test.each([
    '.*a.*',
    '(ab|ac)d+',
    '(a|b)+a',
    '\\d+(\\.\\d+)*',
    '(\\d{1,3}\\.){3}',
    '([^,]*,)+',
    '(ab?)*',
    '(\\w{9}){9}',
  ])('takes %s', (pattern) => expect(problems(pattern)).toEqual([]));
});

test.each([
  [{ dialect: 'oracle' }, '"dialect" must be one of postgres, sqlite, mysql, spanner'],
  [{ dialect: 'constructor' }, '"dialect" must be one of'],
  [{ paramOffset: -1 }, '"paramOffset" must be a whole number'],
  [{ columns: { prize: 'price' } }, '"columns" names "prize", which the schema lacks'],
  [{ columns: { items: { columns: { price: 'a' } } } }, '"columns" names "price"'],
  [{ columns: { date: { date: 'unix' } } }, 'The "date" of column "date" must be one of'],
  [{ columns: { done: { nullable: 'no' } } }, 'The "nullable" of column "done" must be a boolean'],
  [{ columns: { code: { labels: [1] } } }, 'The "labels" of column "code" must be a list of texts'],
  [{ schema: undefined }, 'Expected options with a "schema"'],
  [{ columns: { done: null } }, 'Column "done" must be a name or an object'],
  [{ columns: { done: { column: 'a' } } }, 'Column "done" has the option "column", which is not one of name'],
  [{ columns: { tags: { join: { table: 'a' } } } }, 'The "join" of column "tags" must be { table, on }'],
  [{ columns: { done: { where: 'a = 1' } } }, 'The "where" of column "done" must be a function'],
  [{ columns: { price: { where: () => 'a = 1' } } }, 'The "where" of column "price" must return a fragment'],
  [{ columns: { price: { where: async () => {} } } }, 'must return a fragment'],
  [{ columns: { items: { where: () => 'a = 1' } } }, 'The "where" of column "items" must return a fragment'],
  [{ where: 'tenant = 7' }, '"where" must be a condition'],
  [{ where: null }, '"where" must be a condition'],
  [{ where: () => {} }, '"where" must return a fragment'],
  [{ where: () => 'tenant = 7' }, '"where" must return a fragment'],
  [{ freeText: () => 'a = 1' }, 'freeText must return a fragment'],
  [{ columns: { price: { json: "it's" } } }, "A JSON path can't hold a quote"],
])('the options %j are a mistake', (options, message) => {
  expect(() => convert('price:1 items:* a', 'postgres', options)).toThrow(message);
});

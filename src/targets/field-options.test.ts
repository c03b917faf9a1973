// What the differential tests can't show: refusals, forged queries, and the back ends that have no embedded engine.
import { describe, expect, test } from 'vitest';
import { QueryError, defineSchema, field, parse, type Query } from '../core.js';
import { fromMapping, readAggregation, searchRequest, toElasticsearch, toMapping } from '../elasticsearch.js';
import { toSql } from '../sql.js';
import { checkQuery } from './check-query.js';

const schema = defineSchema({
  fields: {
    name: field.keyword({ loose: true, regex: true, sortable: true }),
    body: field.text({ loose: true }),
    code: field.text({ caseSensitive: true, searched: false }),
    shelf: field.keyword({ ordered: true }),
    tag: field.keyword(),
    level: field.enum(['low', 'Mid', "it's"], { ordered: true, sortable: true }),
    state: field.enum(['open', 'closed']),
    ip: field.ip({ sortable: true }),
  },
});
const read = (text: string) => parse(text, { schema });
const forged = (test: object) =>
  ({ ...read(''), root: { type: 'filter', from: 0, to: 0, ...test } }) as Query;

/** The text that a refusal points at, and its message. */
function refusal(text: string, run: (query: Query) => unknown): string {
  try {
    run(read(text));
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return `${text.slice(error.diagnostics[0]!.from, error.diagnostics[0]!.to)} ⇒ ${error.message}`;
  }
  return 'accepted';
}

describe('checkQuery', () => {
  test.each([
    { key: 'tag', op: 'range', value: { gt: 'a' } },
    { key: 'code', op: 'range', value: { gt: 'a' } },
    { key: 'state', op: 'range', value: { gt: 'open' } },
    { key: 'shelf', op: 'range', value: { gt: 1 } },
    { key: 'level', op: 'range', value: { gt: 'none' } },
    { key: 'ip', op: 'eq', value: '10.0.0.0/8' },
    { key: 'ip', op: 'eq', value: 167772161 },
    { key: 'ip', op: 'range', value: { gte: '1.2.3' } },
    { key: 'ip', op: 'contains', value: '10' },
    { key: 'ip', op: 'wildcard', value: ['10.', ''] },
  ])('refuses %j', (test) => {
    expect(() => checkQuery(forged(test), { schema })).toThrow(QueryError);
  });

  test('respells an address, and lists a range of an ordered enum', () => {
    const root = (test: object) => checkQuery(forged(test), { schema }).root;
    expect(root({ key: 'ip', op: 'eq', value: '::FFFF:1.2.3.4' })).toMatchObject({ value: '1.2.3.4' });
    expect(root({ key: 'level', op: 'range', value: { gt: 'low' } })).toMatchObject({
      type: 'or',
      children: [{ value: 'Mid' }, { value: "it's" }],
    });
    expect(root({ key: 'level', op: 'range', value: { lt: 'low' } })).toMatchObject({
      children: [{ op: 'exists' }, { type: 'not' }],
    });
  });
});

describe('SQL', () => {
  test('MySQL asks for a folded copy of a loose field', () => {
    const run = (query: Query) => toSql(query, { schema, dialect: 'mysql' });
    expect(refusal('tag:a name:=zoe', run)).toMatch(/^name:=zoe ⇒ .*foldTextLoosely.*normalized/);
    expect(refusal('body:zoe sort:name', run)).toBe('accepted');
    expect(refusal('name:* name:/é/', run)).toBe('accepted');
  });

  test('a regex needs the accents that a folded column has lost', () => {
    const run = (query: Query) =>
      toSql(query, { schema, dialect: 'sqlite', columns: { name: { normalized: true } } });
    expect(refusal('name:zoe name:/é/', run)).toMatch(/^name:\/é\/ ⇒ .*with its accents/);
  });

  test('an ordered enum sorts by its stored values', () => {
    const columns = { level: { toStored: (level: string) => level.length * 10 + level.charCodeAt(0) } };
    expect(toSql(read('sort:level'), { schema, dialect: 'postgres', columns }).orderBy).toBe(
      'CASE "level" WHEN 138 THEN 0 WHEN 107 THEN 1 WHEN 145 THEN 2 END ASC NULLS LAST',
    );
  });

  test('MySQL is spared the optional ends of a regex', () => {
    const patternOf = (source: string) =>
      toSql(read(`name ~= "${source}"`), { schema, dialect: 'mysql' }).params[0];
    expect(['.*1.*', '2?3|.*4', '^5*6*$', '7*8*'].map(patternOf)).toEqual([
      '1',
      '(?:3|4)',
      '^5{0,}6{0,}\\z',
      '(?:)',
    ]);
  });

  test('Spanner', () => {
    const run = (text: string) => toSql(read(text), { schema, dialect: 'spanner' });
    expect(run('ip:10.0.0.0/8 sort:-level')).toMatchObject({
      sql: "(NET.SAFE_IP_FROM_STRING(IF(STRPOS(`ip`, ':') = 0, CONCAT('::ffff:', `ip`), `ip`)) BETWEEN FROM_HEX(@p1) AND FROM_HEX(@p2))",
      params: { p1: '00000000000000000000ffff0a000000', p2: '00000000000000000000ffff0affffff' },
      orderBy: expect.stringContaining(
        "WHEN 'low' THEN 0 WHEN 'mid' THEN 1 WHEN 'it\\u0027s' THEN 2 END DESC",
      ),
    });
    expect(run('name:Zoë')).toMatchObject({ sql: expect.stringContaining(', NFKD)'), params: { p1: 'zoe' } });
  });
});

describe('Elasticsearch', () => {
  const clauseOf = (text: string, normalized = true) => {
    const clause = toElasticsearch(read(text), { schema, normalized });
    return 'bool' in clause ? clause.bool.filter![0] : clause;
  };

  test.each([
    ['ip:10.0.0.1', { term: { ip: { value: '10.0.0.1' } } }],
    ['ip:10.0.0.0/8', { range: { ip: { gte: '10.0.0.0', lte: '10.255.255.255' } } }],
    ['name:Zoë', { term: { 'name.normalized': { value: 'zoe' } } }],
    ['name:a＊*', { wildcard: { 'name.normalized': { value: 'a\\**' } } }],
    ['code:Ab', { wildcard: { 'code.keyword': { value: '*Ab*' } } }],
    ['shelf:>B', { range: { 'shelf.normalized': { gt: 'b' } } }],
  ])('%s', (text, clause) => expect(clauseOf(text)).toEqual(clause));

  test('says which clause needs a normalized field', () => {
    const run = (query: Query) => searchRequest({ schema }).query(query);
    expect(refusal('tag:a shelf:>b', run)).toMatch(/^shelf:>b ⇒ .*`normalized: true`/);
    expect(clauseOf('shelf:>100', false)).toEqual({ range: { shelf: { gt: '100' } } });
  });

  test('sorts an ordered enum by a script that is given the order', () => {
    expect(searchRequest({ schema }).sort('level', 'desc').body().sort).toMatchObject([
      { _script: { order: 'asc', script: { params: { field: 'level', order: ["it's", 'Mid', 'low'] } } } },
    ]);
  });

  test('pages after a missing value at a number that JSON can carry', () => {
    const dated = defineSchema({ fields: { date: field.date() } });
    const first = searchRequest({ schema: dated }).sort('date', 'desc');
    expect(JSON.stringify(first.searchAfter([-(2 ** 63)]).body())).toContain(
      '"search_after":[-9223372036854775000],"query":{"match_all":{}},"sort":[{"date":{"order":"desc","missing":-9223372036854775000}}]',
    );
    expect(first.searchAfter([5]).body().sort).toEqual([{ date: { order: 'desc', missing: '_last' } }]);
  });

  test('reads a reply inside the OpenSearch client’s wrapper', () => {
    const body = { aggregations: { tags: { buckets: [{ key: 'a', doc_count: 2 }] } } };
    expect(readAggregation({ body }, 'tags')).toEqual([{ value: 'a', count: 2 }]);
  });

  test('maps loose fields and addresses, and reads them back', () => {
    const index = toMapping({ schema, normalized: true });
    expect(index.mappings.properties).toMatchObject({
      ip: { type: 'ip' },
      body: { analyzer: 'querybar_loose', fields: { normalized: { normalizer: 'querybar_loose' } } },
    });
    expect(index.settings!.analysis.char_filter.querybar_loose!.mappings).toEqual(
      expect.arrayContaining(['ß => ss', 'É => e', '＝ => \\u003d', 'ｶﾞ => ガ', '\u0301 => ']),
    );
    expect(fromMapping(index, { only: 'all' })).toMatchObject({
      skipped: ['ip'],
      schema: { fields: { name: { loose: true } } },
    });
    expect(fromMapping(index, { only: 'all', ip: true }).schema.fields.ip).toEqual(
      field.ip({ sortable: true }),
    );
  });
});

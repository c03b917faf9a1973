import { describe, expect, test } from 'vitest';
import {
  multiSearch,
  QueryError,
  searchRequest,
  toElasticsearch,
  type ClauseBuilder,
} from '../../elasticsearch.js';
import { field } from '../../schema/field.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { parse } from '../../syntax/parse.js';

const schema = defineSchema({
  fields: {
    subject: field.text({ sortable: true }),
    from: field.keyword({ regex: true }),
    label: field.enum(['work', 'home'], { many: true }),
    size: field.number({ sortable: true, path: 'bytes' }),
    date: field.date(),
    items: field.nested({ sku: field.keyword(), qty: field.number() }, { many: true }),
  },
});

const options = { schema, fields: { from: { completion: 'from.suggest' } } };
const request = searchRequest({ ...options, where: 'all' });
const typed = (text: string) => parse(text, { schema, timeZone: 'UTC' });
const work = { term: { label: { value: 'work' } } };
const home = { term: { label: { value: 'home' } } };

type Clauses = ClauseBuilder<typeof schema.fields>;

function written(build: (clause: Clauses) => ReturnType<Clauses['and']>) {
  return request.postFilter(build).body().post_filter;
}

describe('the query', () => {
  test('is the user’s alone when nothing is added', () => {
    expect(request.build()).toEqual({ query: { match_all: {} } });
    expect(request.query(typed('war')).build()).toEqual({ query: toElasticsearch(typed('war'), options) });
  });

  test('keeps the user’s OR apart from the app’s clauses', () => {
    const built = request
      .query(typed('a OR b'))
      .must((clause) => clause.phrase('subject', 'c d'))
      .filter(work)
      .should((clause) => clause.exists('from'))
      .mustNot(home)
      .build();
    expect(built.query).toEqual({
      bool: {
        must: [toElasticsearch(typed('a OR b'), options), { match_phrase: { subject: { query: 'c d' } } }],
        filter: [work],
        should: [{ exists: { field: 'from' } }],
        minimum_should_match: 0,
        must_not: [home],
      },
    });
  });

  test('a lone should stays optional, until a minimum is set', () => {
    const bool = { filter: [{ match_all: {} }], should: [work] };
    expect(request.should(work).body().query).toEqual({ bool: { ...bool, minimum_should_match: 0 } });
    expect(request.should(work).minimumShouldMatch(1).body().query).toEqual({
      bool: { ...bool, minimum_should_match: 1 },
    });
  });

  test('a minimum with no should matches nothing', () => {
    expect(request.minimumShouldMatch(1).body().query).toEqual({ match_none: {} });
  });

  test('a second user query replaces the first, and its sort', () => {
    expect(request.query(typed('a sort:size')).query(typed('')).body()).toEqual({ query: { match_all: {} } });
  });

  test('errors throw, unless lenient; a query past a limit matches nothing', () => {
    expect(() => request.query(typed('size:big'))).toThrow(QueryError);
    const refused = parse('a b', { schema, limits: { maxClauses: 1 } });
    const lenient = searchRequest({ schema, lenient: true });
    expect(lenient.query(refused).filter(work).body().query).toEqual({
      bool: { filter: [{ match_none: {} }, work] },
    });
    expect(() => lenient.filter((clause) => clause.query(typed('size:big')))).toThrow(QueryError);
  });
});

describe('clauses', () => {
  test.each<[string, (clause: Clauses) => ReturnType<Clauses['and']>]>([
    ['from:Ann', (clause) => clause.term('from', 'Ann')],
    ['label:work,home', (clause) => clause.terms('label', ['work', 'home'])],
    ['size:>=1', (clause) => clause.range('size', { gte: 1, lt: undefined })],
    ['date:2024', (clause) => clause.range('date', { gte: '2024-01-01', lt: new Date('2025-01-01T00:00Z') })],
    ['from:a*', (clause) => clause.wildcard('from', ['a', ''])],
    ['from:/a+/', (clause) => clause.regex('from', 'a+')],
    ['items.qty:1', (clause) => clause.nested('items', (item) => item.term('qty', 1))],
    ['size:1 OR from:*', (clause) => clause.or(clause.term('size', 1), clause.exists('from'))],
  ])('mean what %s means when typed', (text, build) => {
    expect({ bool: { filter: [written(build)] } }).toEqual(toElasticsearch(typed(text), options));
  });

  test('match, and, not and raw', () => {
    const geo = { geo_distance: { distance: '1km', at: [0, 0] } };
    expect(
      written((clause) =>
        clause.and(clause.match('subject', 'a b', { fuzziness: 'AUTO' }), clause.not(work), clause.raw(geo)),
      ),
    ).toEqual({
      bool: {
        must: [{ match: { subject: { query: 'a b', operator: 'and', fuzziness: 'AUTO' } } }, geo],
        must_not: [work],
      },
    });
  });

  test("an app's own list may be longer than a user's", () => {
    const sizes = Array.from({ length: 5000 }, (_, size) => size);
    expect(written((clause) => clause.terms('size', sizes))).toEqual({ terms: { bytes: sizes } });
    const strict = searchRequest({ schema, limits: { maxClauses: 1 } });
    expect(() => strict.query(typed('size:1,2'))).toThrow(/limits.maxClauses/);
  });

  test('an empty list matches nothing', () => {
    expect(written((clause) => clause.terms('from', []))).toEqual({ match_none: {} });
    expect(written((clause) => clause.or())).toEqual({ match_none: {} });
  });

  test('what types would catch is caught at run time too', () => {
    const loose = request as unknown as ReturnType<typeof searchRequest>;
    expect(() => loose.filter((clause) => clause.term('from', undefined as never))).toThrow(QueryError);
    expect(() => loose.filter((clause) => clause.terms('from', 'ann' as never))).toThrow(QueryError);
    expect(() => loose.filter((clause) => clause.range('date', { gte: new Date(NaN) }))).toThrow(QueryError);
    expect(() => loose.filter((clause) => clause.match('size', 'x'))).toThrow(/not text/);
    expect(() => loose.filter(() => undefined as never)).toThrow(/Expected a clause/);
    expect(() => loose.sort('constructor')).toThrow(/no key "constructor"/);
    expect(() => loose.aggregate((agg) => ({ mean: agg.avg('from') }))).toThrow(/not number/);
  });
});

describe('steps', () => {
  test('never change an earlier builder, and share nothing with the caller', () => {
    const clause = structuredClone(work);
    const base = request.filter(clause);
    base.filter(home).size(1).sort('size').index('other');
    clause.term.label.value = 'changed';
    Object.assign(base.build().query, { bool: {} });
    expect(base.build()).toEqual({ query: { bool: { filter: [work] } } });
  });

  test.each([
    [undefined, undefined],
    [null, undefined],
    [false, undefined],
    ['', undefined],
    [0, 0],
    [5, 5],
  ])('when(%j) gives a size of %j', (value, size) => {
    expect(request.when(value, (next, given) => next.size(Number(given))).body().size).toBe(size);
  });

  test('the user’s sort goes first, and missing values last', () => {
    const withoutAccents = { 'subject.loose': { order: 'asc', missing: '_last', unmapped_type: 'keyword' } };
    const near = { _geo_distance: { at: [0, 0] } };
    expect(
      request.sort('_score').sort('subject').rawSort(near).query(typed('sort:-size')).body().sort,
    ).toEqual([
      { bytes: { order: 'desc', missing: '_last' } },
      { _score: { order: 'desc' } },
      withoutAccents,
      { 'subject.keyword': { order: 'asc', missing: '_last' } },
      near,
    ]);
    expect(searchRequest({ schema, normalized: true }).sort('subject').body().sort).toEqual([
      withoutAccents,
      { 'subject.normalized': { order: 'asc', missing: '_last' } },
    ]);
  });

  test('paging', () => {
    expect(request.from(20).size(10).body()).toMatchObject({ from: 20, size: 10 });
    expect(request.sort('size').searchAfter([7]).body().search_after).toEqual([7]);
    expect(() => request.size(-1)).toThrow(RangeError);
    expect(() => request.from(NaN)).toThrow(RangeError);
    expect(() => request.searchAfter([7]).body()).toThrow(/needs a sort/);
    expect(() => request.sort('size').from(1).searchAfter([7]).body()).toThrow(/exclude each other/);
  });

  test('source and highlight use the index’s names, and highlights are escaped', () => {
    expect(
      request.source(['size']).highlight(['subject', 'from'], { fragment_size: 80 }).body(),
    ).toMatchObject({
      _source: ['bytes'],
      highlight: { encoder: 'html', fragment_size: 80, fields: { subject: {}, from: {} } },
    });
    expect(request.source([]).body()._source).toBe(false);
  });

  test('options go to the header or the body, and build has both', () => {
    const routed = request.index('mail').options({ routing: 'ann', track_total_hits: true });
    const header = { index: 'mail', routing: 'ann' };
    const body = { track_total_hits: true, query: { match_all: {} } };
    expect(routed.build()).toEqual({ ...header, ...body });
    expect(multiSearch([routed, request])).toEqual([header, body, {}, { query: { match_all: {} } }]);
    expect(() => request.index([])).toThrow(/name of an index/);
  });

  test('raw adds to the body but replaces nothing', () => {
    expect(request.raw({ collapse: { field: 'from' } }).body()).toMatchObject({
      collapse: { field: 'from' },
    });
    expect(() => request.filter(work).raw({ query: home }).body()).toThrow(/would replace/);
  });
});

describe('aggregations', () => {
  test('buckets hold further aggregations', () => {
    const { aggs } = request
      .aggregate((agg) => ({
        subjects: agg.terms(
          'subject',
          { size: 5 },
          {
            months: agg.dateHistogram('date', { calendar_interval: 'month' }, { bytes: agg.sum('size') }),
          },
        ),
      }))
      .aggregate((agg) => ({
        items: agg.nested('items', (item) => ({
          skus: item.terms('sku', {}, { rows: item.reverseNested() }),
        })),
      }))
      .body();
    expect(aggs).toEqual({
      subjects: {
        terms: { field: 'subject.keyword', size: 5 },
        aggs: {
          months: {
            date_histogram: { field: 'date', calendar_interval: 'month' },
            aggs: { bytes: { sum: { field: 'bytes' } } },
          },
        },
      },
      items: {
        nested: { path: 'items' },
        aggs: { skus: { terms: { field: 'items.sku' }, aggs: { rows: { reverse_nested: {} } } } },
      },
    });
  });

  test('each of the others', () => {
    const { aggs = {} } = request
      .aggregate((agg) => ({
        a: agg.histogram('size', { interval: 10 }),
        b: agg.range('size', [{ to: 1 }]),
        c: agg.dateRange('date', [{ from: 'now-7d' }]),
        d: agg.missing('from'),
        e: agg.filter((clause) => clause.term('label', 'work')),
        f: agg.filters((clause) => ({ home: clause.term('label', 'home') })),
        g: agg.min('date'),
        h: agg.max('size'),
        i: agg.avg('size'),
        j: agg.stats('size'),
        k: agg.percentiles('size', [50]),
        l: agg.cardinality('subject'),
        m: agg.valueCount('label'),
        n: agg.raw({ top_hits: { size: 1 } }),
        o: agg.terms('from', { containing: 'é@' }),
      }))
      .body();
    expect(Object.values(aggs)).toEqual([
      { histogram: { field: 'bytes', interval: 10 } },
      { range: { field: 'bytes', ranges: [{ to: 1 }] } },
      { date_range: { field: 'date', ranges: [{ from: 'now-7d' }], format: 'strict_date_optional_time' } },
      { missing: { field: 'from' } },
      { filter: work },
      { filters: { filters: { home } } },
      { min: { field: 'date' } },
      { max: { field: 'bytes' } },
      { avg: { field: 'bytes' } },
      { stats: { field: 'bytes' } },
      { percentiles: { field: 'bytes', percents: [50] } },
      { cardinality: { field: 'subject.keyword' } },
      { value_count: { field: 'label' } },
      { top_hits: { size: 1 } },
      { terms: { field: 'from', include: expect.stringMatching(/^\.\*\[EeÈ-Ë.*\\@/) } },
    ]);
  });

  test('only strings can be narrowed by typed text', () => {
    expect(() => request.aggregate((agg) => ({ a: agg.terms('size', { containing: '1' }) }))).toThrow(
      /strings/,
    );
  });
});

describe('suggesters', () => {
  test('term, phrase and completion', () => {
    const { suggest } = request
      .suggest((suggester) => ({
        words: suggester.term('subject', 'helo', { size: 3 }),
        whole: suggester.phrase('subject', 'helo wrld'),
        people: suggester.completion('from', 'an'),
      }))
      .body();
    expect(suggest).toEqual({
      words: { text: 'helo', term: { field: 'subject', size: 3 } },
      whole: { text: 'helo wrld', phrase: { field: 'subject' } },
      people: { prefix: 'an', completion: { field: 'from.suggest', skip_duplicates: true } },
    });
  });

  test('mistakes are named', () => {
    expect(() => request.suggest((each) => ({ a: each.completion('subject', 'x') }))).toThrow(/`completion`/);
    expect(() => request.suggest((each) => ({ text: each.term('subject', 'x') }))).toThrow(/reserves/);
  });
});

import { describe, expect, test } from 'vitest';
import { bulkBody, readBulkErrors, searchRequest, toElasticsearch, toMapping } from '../../elasticsearch.js';
import { QueryError } from '../../query/error.js';
import { field } from '../../schema/field.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { parse } from '../../syntax/parse.js';

// What these requests find is tested on a server, in test/servers/opensearch.
const schema = defineSchema({
  fields: {
    name: field.text(),
    size: field.number({ integer: true }),
    tags: field.record(field.text({ sortable: true })),
  },
});
const extraFields = {
  tenant: { type: 'keyword' },
  secret: { type: 'text' },
  place: { type: 'geo_point' },
  dense: { type: 'dense_vector', dims: 2 },
  tokens: { type: 'sparse_vector' },
  open: { type: 'knn_vector', dimension: 2 },
} as const;
const request = searchRequest({ schema, extraFields });
const typed = (text: string) => request.query(parse(text, { schema }));

describe('kNN', () => {
  const filtered = typed('lamp size:>1').filter((clause) => clause.term('tenant', 'a'));
  const filter = filtered.body().query;

  test('holds the query as its filter, in the dialect of the field’s type', () => {
    expect(filtered.knn('dense', new Float32Array([1, 0]), { k: 3, candidates: 9 }).body().query).toEqual({
      knn: { field: 'dense', query_vector: [1, 0], k: 3, num_candidates: 9, filter },
    });
    expect(filtered.knn('open', [1, 0], { k: 3, candidates: 9 }).body().query).toEqual({
      knn: { open: { vector: [1, 0], k: 3, method_parameters: { ef_search: 9 }, filter } },
    });
    expect(toMapping({ schema, extraFields }).settings).toMatchObject({ 'index.knn': true });
  });

  test.each([
    ['lamp', ''],
    ['lamp -red size:1', '-red size:1'],
    ['lamp OR size:1', 'lamp OR size:1'],
  ])('ignoreText makes %j into %j', (text, rest) => {
    const { query } = typed(text).knn('dense', [1, 0], { k: 1, ignoreText: true }).body();
    expect(query.knn.filter).toEqual(typed(rest).body().query);
  });

  test('returns the k nearest, however many shards there are', () => {
    const nearest = request.knn('dense', [1, 0], { k: 25 });
    const sizes = [nearest, nearest.size(5), nearest.size(50), nearest.from(20).size(10), nearest.from(30)];
    expect(sizes.map((each) => each.body().size)).toEqual([25, 5, 25, 5, 0]);
  });

  test('sends a boost and a similarity', () => {
    const { query } = request.knn('dense', [1, 0], { k: 1, boost: 2, similarity: 0.5 }).body();
    expect(query.knn).toMatchObject({ boost: 2, similarity: 0.5 });
    expect(request.knn('open', [1, 0], { k: 1, boost: 2 }).body().query.knn.open.boost).toBe(2);
  });

  test('a `should` still adds to the score', () => {
    const { query } = request
      .should((clause) => clause.ids([1]))
      .knn('dense', [1, 0], { k: 1 })
      .body();
    expect(query.bool).toMatchObject({ must: [{ knn: { k: 1 } }], should: [{ ids: { values: ['1'] } }] });
  });
});

describe('what only Elasticsearch has', () => {
  test('a sparse vector is searched by tokens or through a model', () => {
    for (const query of [{ query_vector: { lamp: 1.5 } }, { inference_id: 'elser', query: 'lamp' }]) {
      expect(request.must((clause) => clause.sparseVector('tokens', query)).body().query).toEqual({
        bool: { must: [{ sparse_vector: { field: 'tokens', ...query } }] },
      });
    }
  });

  test("a runtime field is a key for the app's steps, and for no user", () => {
    const fields = { kb: { type: 'double', script: { source: "emit(doc['size'].value / 1024)" } } } as const;
    const computed = request.runtimeFields(fields);
    expect(computed.filter((clause) => clause.range('kb', { gt: 1 })).body()).toEqual({
      runtime_mappings: fields,
      query: { bool: { filter: [{ range: { kb: { gt: 1 } } }] } },
    });
    for (const text of ['kb:*', 'tenant:*']) {
      expect(() => computed.filter((clause) => clause.query(parse(text)))).toThrow(/key of the schema/);
    }
  });
});

describe('extra fields', () => {
  test('are out of a user’s reach', () => {
    const forged = parse('tenant:b', { schema: defineSchema({ fields: { tenant: field.keyword() } }) });
    expect(() => request.query(forged)).toThrow(/key of the schema.*"tenant"/);
    expect(() => request.filter((clause) => clause.query(forged))).toThrow(/key of the schema.*"tenant"/);
    expect(JSON.stringify(typed('word').body())).not.toContain('secret');
  });

  test('can’t take a key of the schema, or lack a type', () => {
    expect(() => searchRequest({ schema, extraFields: { size: { type: 'long' } } })).toThrow(
      /both in the schema/,
    );
    expect(() => toMapping({ schema, extraFields: { other: {} } })).toThrow(/needs a `type`/);
  });
});

describe('a record’s name', () => {
  test('is never given to `exists`, which reads patterns', () => {
    const fields = { tags: { ignoreAbove: 256 } };
    for (const text of ['"tags.a*":*', '"tags.a*":""', '"tags.a*":x*']) {
      expect(JSON.stringify(toElasticsearch(parse(text, { schema }), { schema, fields }))).not.toContain(
        'exists',
      );
    }
  });

  test.each([
    () => request.source(['tags.*']),
    () => request.fields(['tags.a*']),
    () => request.highlight(['tags.a*']),
    () => request.must((clause) => clause.multiMatch(['tags.a^9'], 'x')),
  ])('is refused where it would be one (%#)', (step) => expect(step).toThrow(/has a \* or a \^/));

  test('goes into a setting as it is', () => {
    const fields = { tags: { name: 'labels', keyword: 'labels.*.raw' } };
    expect(toElasticsearch(parse('"tags.$&":=1', { schema }), { schema, fields })).toEqual({
      bool: { filter: [{ term: { 'labels.$&.raw': { value: '1' } } }] },
    });
    const wrong = { schema, fields: { tags: { keyword: 'tags.raw' } } };
    expect(() => toElasticsearch(parse('tags.a:1', { schema }), wrong)).toThrow(/needs a \*/);
  });
});

test.each([
  [() => request.knn('dense', [1], { k: 1 }), /vector of 2 finite/],
  [() => request.knn('dense', [1, NaN], { k: 1 }), /vector of 2 finite/],
  [() => request.knn('place', [1, 0], { k: 1 }), /not of type dense_vector/],
  [() => request.sortByDistance('place', { lat: 91, lon: 0 }), /`lat` from -90/],
  [() => request.filter((clause) => clause.geoDistance('place', { lat: 0, lon: 0 }, '5')), /a distance/],
  [() => request.filter((clause) => clause.geoBox('place', {})), /a point/],
  [() => request.filter((clause) => clause.ids([{}])), /list of ids/],
  [() => request.filter((clause) => clause.multiMatch([], 'x')), /one or more fields/],
  [
    () => request.filter((clause) => clause.nested('tags', (item) => item.and())),
    /is of kind record, not nested/,
  ],
  [() => request.must((clause) => clause.queryString([], 'x')), /one or more fields/],
  [() => request.must((clause) => clause.moreLikeThis([], ['x'])), /one or more fields/],
  [() => request.must((clause) => clause.span('size', 'x')), /not text/],
  [() => request.must((clause) => clause.sparseVector('dense', {})), /not of type sparse_vector/],
  [() => request.must((clause) => clause.percolate('place', [{}])), /not of type percolator/],
  [() => request.must((clause) => clause.parentId('answer', 1)), /no child type/],
  [() => request.must((clause) => clause.geoPolygon('place', [{ lat: 0, lon: 0 }])), /three or more/],
  [() => request.aggregate((agg) => ({ it: agg.movingFunction('x', 'a; b', { window: 1 }) })), /one of min/],
  [() => request.sort('name', 'asc', { mode: 'avg' }), /holds no numbers/],
])('a wrong argument is a QueryError (%#)', (step, message) => {
  expect(step).toThrow(message);
  expect(step).toThrow(QueryError);
});

test.each([
  [() => request.knn('dense', [1, 0], { k: 5, candidates: 4 }), /candidates one from k/],
  [() => request.knn('dense', [1, 0], { k: 5, candidates: 10_001 }), /to 10,000/],
  [() => request.knn('dense', [1, 0], { k: 10_001 }), /to 10,000/],
  [() => request.from(9995).body(), /may not pass 10000/],
  [() => searchRequest({ schema, maxResultWindow: 50 }).from(50).size(1).body(), /may not pass 50/],
  [() => request.filter((clause) => clause.script('true')), /Expected a script/],
  [() => request.scriptFields({ it: '1' }), /Expected a script/],
  [() => bulkBody('a', [{ script: 'ctx._source.n++', id: 1 }]), /Expected a script/],
  [() => bulkBody('a', [{ update: {}, id: 1, index: 'b' }]), /Another index goes in _index/],
  [() => searchRequest({ schema, freeText: { fuzzy: true } }), /`freeText` takes/],
  [() => searchRequest({ schema, freeText: true }), /`freeText` takes/],
  [() => bulkBody('a', [{ delete: 1 }, { update: {} }]), /Operation 1 needs a string or a number/],
  [() => bulkBody('a', [{ index: {}, delete: 1 }]), /exactly one of/],
  [() => bulkBody('a', [{ index: 'text' }]), /an object as its document/],
  [() => bulkBody('', []), /name of an index/],
  [() => readBulkErrors({}), /reply to a bulk request/],
])('a mistake in a program is named (%#)', (step, message) => expect(step).toThrow(message));

test.each([
  (odd) => request.knn('dense', [1, 0], { k: 1, ...odd }),
  () => request.knn('open', [1, 0], { k: 1, similarity: 1 }),
  (odd) => request.sort('size', 'asc', odd),
  (odd) => request.source(['size'], odd),
  (odd) => request.size(1, odd),
  () => request.options({ query: { match_none: {} } }),
  (odd) => request.filter((clause) => clause.term('size', 1, odd)),
  (odd) => request.filter((clause) => clause.prefix('name', 'a', odd)),
  (odd) => request.filter((clause) => clause.geoBox('place', odd)),
  (odd) => request.filter((clause) => clause.nested('tags', (item) => item.and(), odd)),
  (odd) => request.aggregate((agg) => ({ it: agg.avg('size', odd) })),
  (odd) => request.aggregate((agg) => ({ it: agg.topHits({ sort: [{ key: 'size', ...odd }] }) })),
  (odd) => request.functionScore((score) => [score.random(odd)]),
  () => toMapping({ schema, _source: { enabled: false } }),
  (odd) => bulkBody('a', [{ index: {}, ...odd }]),
  () => bulkBody('a', [{ index: {}, upsert: true }]),
  () => bulkBody('a', [{ delete: 1, retry_on_conflict: 1 }]),
])('an option that would not be sent is refused (%#)', (step) => {
  expect(() => step({ odd: 1 })).toThrow(/has no option "/);
});

test('a bound that a long can’t hold is left out, or matches nothing', () => {
  expect(typed('size:1..1e19').body().query).toEqual({ bool: { filter: [{ range: { size: { gte: 1 } } }] } });
  expect(typed('size:>1e19').body().query).toEqual({ match_none: {} });
});

test('a point in time gets an order only where it has no other way to page', () => {
  const pit = request.options({ pit: { id: 'x' } });
  expect(pit.body().sort).toEqual([{ _score: { order: 'desc' } }, { _shard_doc: { order: 'asc' } }]);
  expect(pit.sort('size').body().sort).toHaveLength(1);
  expect([pit.from(0), pit.size(0)].map((each) => each.body().sort)).toEqual([undefined, undefined]);
});

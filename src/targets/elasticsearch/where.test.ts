import { describe, expect, test } from 'vitest';
import { defineSchema, field, parse } from '../../core.js';
import { fromMapping, searchRequest, toElasticsearch, toMapping } from '../../elasticsearch.js';

const fields = { name: field.text(), owner: field.keyword(), margin: field.number() };
const schema = defineSchema({ fields });
const extraFields = { tenant: { type: 'long' }, meaning: { type: 'dense_vector' } } as const;
const mine = { term: { tenant: { value: 7 } } };
const scoped = { schema, extraFields, where: (clause) => clause.term('tenant', 7) };
const query = parse('a OR b', { schema });

describe('`where`', () => {
  const limited = { bool: { must: [toElasticsearch(query, { schema })], filter: [mine] } };

  test('is obeyed by each function that writes a search', () => {
    expect(toElasticsearch(query, scoped)).toEqual(limited);
    expect(toElasticsearch(parse(''), { schema, where: mine })).toEqual({ bool: { filter: [mine] } });
    expect(toElasticsearch(query, fromMapping(toMapping({ schema }), scoped))).toEqual(limited);
    const request = searchRequest(scoped).query(query);
    expect(request.body().query).toEqual(limited);
    expect(request.knn('meaning', [1], { k: 1 }).body().query.knn.filter).toEqual(limited);
  });

  test('minds the case of a keyword', () => {
    expect(
      toElasticsearch(parse(''), { schema, normalized: true, where: (clause) => clause.term('owner', 'a') }),
    ).toEqual({
      bool: { filter: [{ term: { owner: { value: 'a' } } }] },
    });
  });

  test.each([undefined, null, false, '', 'none', {}, () => undefined])(
    'that is %s opens nothing',
    (where) => {
      expect(() => toElasticsearch(query, { schema, where })).toThrow(TypeError);
      expect(() => searchRequest({ schema, where })).toThrow(TypeError);
    },
  );
});

test('a request for nothing but values needs a scope', () => {
  const owners = (request) =>
    request
      .size(0)
      .aggregate((agg) => ({ owners: agg.terms('owner') }))
      .body();
  expect(() => owners(searchRequest({ schema }))).toThrow(/or `where: 'all'`/);
  expect(() => owners(searchRequest({ schema }).query(query).postFilter(mine))).toThrow(TypeError);
  expect(owners(searchRequest({ schema, where: 'all' })).query).toEqual({ match_all: {} });
  for (const request of [searchRequest(scoped), searchRequest({ schema }).filter(mine)]) {
    expect(owners(request).query).toEqual({ bool: { filter: [mine] } });
  }
});

test.each([
  (request) => request.suggest((suggester) => ({ it: suggester.term('name', 'x') })),
  (request) => request.aggregate((agg) => ({ it: agg.global({}) })),
  (request) => request.aggregate((agg) => ({ it: agg.terms('owner', { min_doc_count: 0 }) })),
  (request) => request.aggregate((agg) => ({ it: agg.multiTerms(['owner', 'name'], { min_doc_count: 0 }) })),
  (request) => request.aggregate((agg) => ({ it: agg.significantTerms('owner', { min_doc_count: 0 }) })),
])("what escapes a request's filters needs `where: 'all'` (%#)", (step) => {
  for (const request of [searchRequest(scoped), searchRequest({ schema }).filter(mine)]) {
    expect(() => step(request)).toThrow(/reads the whole index/);
  }
  expect(step(searchRequest({ schema, where: 'all' })).body().query).toEqual({ match_all: {} });
});

test('significant terms are counted within the scope', () => {
  const unusual = (options) =>
    searchRequest(options).aggregate((agg) => ({ it: agg.significantTerms('owner') }));
  expect(unusual(scoped).body().aggs).toEqual({
    it: { significant_terms: { field: 'owner', background_filter: mine } },
  });
  expect(() => unusual({ schema })).toThrow(/reads the whole index/);
});

test('options can be narrowed to the schema of a lesser role', () => {
  const options = fromMapping(toMapping({ schema }), scoped);
  const narrow = { ...options, schema: defineSchema({ fields: { name: fields.name } }) };
  expect(toElasticsearch(query, narrow)).toEqual(toElasticsearch(query, options));
  expect(() => toElasticsearch(parse('margin:>1', { schema }), narrow)).toThrow(
    /key of the schema.*"margin"/,
  );
  expect(() => searchRequest(narrow).aggregate((agg) => ({ it: agg.max('margin') }))).toThrow(
    /no key "margin"/,
  );
});

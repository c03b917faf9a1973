import type { Client, estypes } from '@elastic/elasticsearch';
import type { API, Client as OpenSearchClient, Types } from '@opensearch-project/opensearch';
import { describe, expectTypeOf, test } from 'vitest';
import {
  bulkBody,
  elasticsearchCollection,
  fromMapping,
  multiSearch,
  readAggregation,
  readBulkErrors,
  readSuggestions,
  searchRequest,
  toElasticsearch,
  toMapping,
  type Aggregation,
  type Clause,
  type DocumentOf,
  type ElasticsearchOptions,
  type IndexDefinition,
  type SearchBody,
  type SearchHeader,
  type Suggester,
} from '../../elasticsearch.js';
import type { SpecialClause } from './special-clauses.js';
import type { Query } from '../../query/types.js';
import { field } from '../../schema/field.js';
import type { ValueOption } from '../../schema/types.js';
import { defineSchema } from '../../syntax/define-schema.js';

const schema = defineSchema({
  fields: {
    subject: field.text(),
    from: field.keyword(),
    label: field.enum(['work', 'home'], { many: true }),
    size: field.number(),
    date: field.date(),
    read: field.boolean(),
    items: field.nested({ sku: field.keyword(), qty: field.number() }, { many: true }),
  },
});

declare const client: Client;
declare const query: Query<typeof schema>;
const request = searchRequest({ schema });

/** Compiles only if the first type is assignable to the second. */
type Assignable<Ours extends Theirs, Theirs> = [Ours, Theirs];

/** The property names, at any depth, that Elastic's type doesn't have. Assignability alone lets them pass. */
type Unknown<Ours, Theirs, Depth extends unknown[] = []> = Depth['length'] extends 4
  ? never
  : Ours extends readonly (infer Item)[]
    ? Unknown<Item, Extract<Theirs, readonly unknown[]>[number], [...Depth, 0]>
    : Ours extends object
      ? {
          [K in keyof Ours]-?: [ValueAt<Theirs, K>] extends [never]
            ? [Ours[K]] extends [never]
              ? never
              : Named<K>
            : 0 extends 1 & ValueAt<Theirs, K>
              ? never
              : Unknown<NonNullable<Ours[K]>, ValueAt<Theirs, K>, [...Depth, 0]>;
        }[keyof Ours]
      : never;

/** A key, unless it is the pattern that stands for `search_after`. */
type Named<K> = [K, `search_after${string}`] extends [`search_after${string}`, K] ? never : K;

type ValueAt<Union, K> = Union extends object
  ? K extends keyof Union
    ? Exclude<Union[K], undefined>
    : never
  : never;

describe("the output fits Elastic's own types", () => {
  test('every clause, aggregation, suggester, body and mapping is assignable', () => {
    expectTypeOf<Assignable<Clause, estypes.QueryDslQueryContainer>>().toBeArray();
    expectTypeOf<Assignable<SpecialClause, estypes.QueryDslQueryContainer>>().toBeArray();
    expectTypeOf<Assignable<Aggregation, estypes.AggregationsAggregationContainer>>().toBeArray();
    expectTypeOf<Assignable<Suggester, estypes.SearchFieldSuggester>>().toBeArray();
    expectTypeOf<Assignable<SearchBody, estypes.SearchSearchRequestBody>>().toBeArray();
    expectTypeOf<Assignable<SearchBody['search_after'], estypes.SearchRequest['search_after']>>().toBeArray();
    expectTypeOf<Assignable<SearchHeader, estypes.MsearchMultisearchHeader>>().toBeArray();
    expectTypeOf<Assignable<IndexDefinition, Omit<estypes.IndicesCreateRequest, 'index'>>>().toBeArray();
  });

  test('no parameter is unknown to Elastic', () => {
    expectTypeOf<Unknown<Clause, estypes.QueryDslQueryContainer>>().toBeNever();
    expectTypeOf<Unknown<SpecialClause, estypes.QueryDslQueryContainer>>().toBeNever();
    expectTypeOf<Unknown<Aggregation, estypes.AggregationsAggregationContainer>>().toBeNever();
    expectTypeOf<Unknown<Suggester, estypes.SearchFieldSuggester>>().toBeNever();
    expectTypeOf<Unknown<SearchBody, estypes.SearchSearchRequestBody>>().toBeNever();
    expectTypeOf<Unknown<SearchHeader, estypes.MsearchMultisearchHeader>>().toBeNever();
    type Misspelt = { term: Record<string, { value: string; case_insensitve: true }> };
    expectTypeOf<Unknown<Misspelt, estypes.QueryDslQueryContainer>>().toEqualTypeOf<'case_insensitve'>();
    type MisspeltEnd = { range: Record<string, { gtee: number }> };
    expectTypeOf<Unknown<MisspeltEnd, estypes.QueryDslQueryContainer>>().toEqualTypeOf<'gtee'>();
  });

  test('the client takes requests, and its replies are read', async () => {
    await client.search({ index: 'mail', query: toElasticsearch(query, { schema }) });
    await client.indices.create({ index: 'mail', ...toMapping({ schema }) });
    const reply = await client.search(request.query(query).build());
    expectTypeOf(readAggregation(reply, 'labels')).toEqualTypeOf<ValueOption[]>();
    expectTypeOf(readSuggestions(reply, 'names')).toEqualTypeOf<ValueOption[]>();
    request.searchAfter(reply.hits.hits[0]?.sort ?? []);
    const { responses } = await client.msearch({ searches: multiSearch([request, request]) });
    responses.map((each) => readAggregation(each, 'labels'));
    searchRequest(fromMapping(await client.indices.getMapping(), { only: 'all' })).filter((clause) =>
      clause.term('any', 1),
    );
  });
});

describe("the output fits OpenSearch's own types", () => {
  test('every clause, aggregation, body and mapping is assignable', () => {
    expectTypeOf<Assignable<Clause, Types.Common_QueryDsl.QueryContainer>>().toBeArray();
    expectTypeOf<Assignable<Aggregation, Types.Common_Aggregations.AggregationContainer>>().toBeArray();
    expectTypeOf<Assignable<SearchBody, API.Search_RequestBody>>().toBeArray();
    expectTypeOf<Assignable<IndexDefinition, API.Indices_Create_RequestBody>>().toBeArray();
  });

  test('the client takes requests, and its replies are read', async () => {
    const client = {} as OpenSearchClient;
    await client.search({ index: 'mail', body: { query: toElasticsearch(query, { schema }) } });
    await client.indices.create({ index: 'mail', body: toMapping({ schema }) });
    const reply = await client.search({ ...request.header(), body: request.body() });
    expectTypeOf(readAggregation(reply, 'labels')).toEqualTypeOf<ValueOption[]>();
    expectTypeOf(readSuggestions(reply.body, 'names')).toEqualTypeOf<ValueOption[]>();
    request.searchAfter(reply.body.hits.hits[0]?.sort ?? []);
    const { body } = await client.msearch({ body: multiSearch([request, request]) });
    body.responses.map((each) => readAggregation(each, 'labels'));
    fromMapping(await client.indices.getMapping({ index: 'mail' }), { schema });
    readBulkErrors(await client.bulk({ body: bulkBody('mail', [{ delete: 1 }]) }));
  });
});

test('a collection takes either client, and its scope is typed', async () => {
  const extraFields = { tenant: { type: 'long' } } as const;
  await elasticsearchCollection({} as OpenSearchClient, { index: 'mail', only: ['subject'] });
  const mail = await elasticsearchCollection(client, { index: 'mail', schema, extraFields });
  const { rows } = await mail.for({ where: (clause) => clause.term('tenant', 7), omit: ['size'] }).search('');
  expectTypeOf(rows).toEqualTypeOf<DocumentOf<typeof schema>[]>();
  // @ts-expect-error no such key
  mail.for({ where: (clause) => clause.term('tenat', 7) });
  // @ts-expect-error no such field
  mail.for({ where: 'all', omit: ['sise'] });
});

describe('documents', () => {
  const logs = defineSchema({ fields: { level: field.enum([1, 2]), tags: field.record(field.keyword()) } });

  test('are inferred from the schema', () => {
    type Mail = DocumentOf<typeof schema, 'label' | 'items'>;
    expectTypeOf<Mail['subject']>().toEqualTypeOf<string | null | undefined>();
    expectTypeOf<NonNullable<Mail['label']>>().toEqualTypeOf<('work' | 'home')[]>();
    expectTypeOf<NonNullable<Mail['items']>[number]['qty']>().toEqualTypeOf<number | null | undefined>();
    expectTypeOf<NonNullable<DocumentOf<typeof schema>['size']>>().toEqualTypeOf<number | number[]>();
    expectTypeOf<DocumentOf<typeof logs, never>>().toEqualTypeOf<{
      level?: 1 | 2 | null;
      tags?: Record<string, string | null | undefined> | null;
    }>();
  });

  test('are checked in a bulk body', async () => {
    type Mail = DocumentOf<typeof schema>;
    readBulkErrors(await client.bulk({ operations: bulkBody<Mail>('mail', [{ index: { size: 1 } }]) }));
    // @ts-expect-error not a number
    bulkBody<Mail>('mail', [{ index: { size: '1' } }]);
    // @ts-expect-error an update needs an id
    bulkBody<Mail>('mail', [{ update: { size: 1 } }]);
  });

  test('any name of a record is a key', () => {
    searchRequest({ schema: logs })
      .filter((clause) => clause.term('tags.region', 'eu'))
      .sort('tags.team');
    // @ts-expect-error not a string
    searchRequest({ schema: logs }).filter((clause) => clause.term('tags.region', 1));
  });
});

test('extra fields are keys of the kind that their type gives', () => {
  const extraFields = {
    tenant: { type: 'long' },
    place: { type: 'geo_point' },
    meaning: { type: 'dense_vector', dims: 2 },
  } as const;
  const here = { lat: 0, lon: 0 };
  const wider = searchRequest({ schema, extraFields }).query(query);
  wider.filter((clause) => clause.and(clause.term('tenant', 7), clause.geoDistance('place', here, '5km')));
  wider.knn('meaning', new Float32Array(2), { k: 5 }).sortByDistance('place', here).collapse('tenant');
  wider.functionScore((score) => [score.decay('place', { origin: here, scale: '1km' })]);
  toMapping({ schema, extraFields, aliases: { own: { filter: (clause) => clause.term('tenant', 7) } } });
  searchRequest({ schema, extraFields, where: (clause) => clause.term('tenant', 7) });
  toElasticsearch(
    query,
    fromMapping({}, { schema, extraFields, where: (clause) => clause.term('tenant', 7) }),
  );
  // @ts-expect-error no such key
  searchRequest({ schema, extraFields, where: (clause) => clause.term('tenat', 7) });
  // @ts-expect-error not a number
  wider.filter((clause) => clause.term('tenant', '7'));
  // @ts-expect-error not a field of points
  wider.sortByDistance('meaning', here);
  // @ts-expect-error no vectors
  wider.knn('place', [0, 1], { k: 5 });
  // @ts-expect-error a distance needs a unit
  wider.filter((clause) => clause.geoDistance('place', here, '5'));
  // @ts-expect-error not a text field
  wider.must((clause) => clause.multiMatch({ subject: 2, size: 1 }, 'x'));
  // @ts-expect-error a number's scale is a number
  wider.functionScore((score) => [score.decay('size', { origin: 1, scale: '7d' })]);
  // @ts-expect-error no such key
  wider.aggregate((agg) => ({ top: agg.topHits({ sort: [{ key: 'nope' }] }) }));
  const computed = request.runtimeFields({ kb: { type: 'double', script: { source: 'emit(1)' } } });
  computed.sort('kb').filter((clause) => clause.range('kb', { gt: 1 }));
  // @ts-expect-error not a number
  computed.filter((clause) => clause.term('kb', '1'));
  // @ts-expect-error a script is an object
  request.filter((clause) => clause.script('true'));
  // @ts-expect-error not a text field
  request.must((clause) => clause.combinedFields(['subject', 'from'], 'x'));
  // @ts-expect-error only where it is declared
  request.sort('tenant');
});

describe('a wrong field or value fails to compile', () => {
  test('in options', () => {
    const options = {
      schema,
      fields: { items: { fields: { sku: { name: 'code' } } } },
    } satisfies ElasticsearchOptions<typeof schema.fields>;
    toElasticsearch(query, options);
    // @ts-expect-error no such key
    toElasticsearch(query, { schema, fields: { subjcet: {} } });
    // @ts-expect-error no such key in the items
    toElasticsearch(query, { schema, fields: { items: { fields: { size: {} } } } });
  });

  test('in clauses', () => {
    request.filter((clause) => clause.terms('label', ['work', 'home']));
    request.filter((clause) => clause.range('date', { gte: new Date(), lt: '2030-01-01' }));
    request.filter((clause) => clause.nested('items', (item) => item.range('qty', { gt: 1 })));
    // @ts-expect-error no such key
    request.filter((clause) => clause.exists('nope'));
    // @ts-expect-error not one of the enum's values
    request.filter((clause) => clause.term('label', 'play'));
    // @ts-expect-error not a number
    request.filter((clause) => clause.term('size', '1'));
    // @ts-expect-error a date is matched by a range
    request.filter((clause) => clause.term('date', '2024-01-01'));
    // @ts-expect-error not analysed
    request.must((clause) => clause.match('size', 'big'));
    // @ts-expect-error not ordered
    request.filter((clause) => clause.range('read', { gt: false }));
    // @ts-expect-error not a string
    request.filter((clause) => clause.wildcard('size', ['1', '']));
    // @ts-expect-error not nested
    request.filter((clause) => clause.nested('from', (item) => item.and()));
    // @ts-expect-error a key of the document, not of the item
    request.filter((clause) => clause.nested('items', (item) => item.exists('size')));
    // @ts-expect-error a query goes to `query`
    request.filter(query);
  });

  test('in the other steps', () => {
    request.aggregate((agg) => ({ labels: agg.terms('label', {}, { bytes: agg.sum('size') }) }));
    // @ts-expect-error not a number
    request.aggregate((agg) => ({ mean: agg.avg('subject') }));
    // @ts-expect-error not a date
    request.aggregate((agg) => ({ days: agg.dateHistogram('size', { calendar_interval: 'day' }) }));
    // @ts-expect-error not a key of the item
    request.aggregate((agg) => ({ items: agg.nested('items', (item) => ({ sum: item.sum('size') })) }));
    // @ts-expect-error not a text field
    request.suggest((suggester) => ({ fix: suggester.phrase('size', 'x') }));
    // @ts-expect-error no single value
    request.sort('items');
    // @ts-expect-error not a text field
    request.highlight(['size']);
    // @ts-expect-error no such key
    request.source(['nope']);
  });

  test('a conditional step gets its value without the absent cases', () => {
    request.when(0 as number | undefined, (next, size) => {
      expectTypeOf(size).toEqualTypeOf<number>();
      return next.size(size);
    });
  });
});

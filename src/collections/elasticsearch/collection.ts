import { join } from '../../query/combine.js';
import { QueryError } from '../../query/error.js';
import { conjuncts } from '../../query/source.js';
import type { Node, Query } from '../../query/types.js';
import { listedOptions } from '../../schema/lookup.js';
import type { Fields, Schema } from '../../schema/types.js';
import type { ClauseInput } from '../../targets/elasticsearch/clause-builder.js';
import type { DocumentOf } from '../../targets/elasticsearch/documents.js';
import type { WithExtraFields } from '../../targets/elasticsearch/extra-fields.js';
import { fromMapping } from '../../targets/elasticsearch/from-mapping.js';
import { flatten, mappingIn, stringForms, type Property } from '../../targets/elasticsearch/properties.js';
import { openReply } from '../../targets/elasticsearch/replies.js';
import type { RequestBuilder } from '../../targets/elasticsearch/request-types.js';
import { searchRequest } from '../../targets/elasticsearch/request.js';
import { indexedField, innerScope, rootScope, type IndexScope } from '../../targets/elasticsearch/scope.js';
import type { DslClause, ExtraFields } from '../../targets/elasticsearch/types.js';
import { appScope, type ElasticsearchOptions } from '../../targets/elasticsearch/where.js';
import { sharedOptionsIn, unscoped } from '../scope.js';
import { FACET_SIZE, refuseCursor, type Position, type SearchPlan, type Store } from '../store.js';
import type { SharedOptions, UnscopedCollection } from '../types.js';
import { counterFor, locate, type Bucket, type Counter } from './counts.js';

/** What is used of a client. Those of `@elastic/elasticsearch` and `@opensearch-project/opensearch` both fit. */
interface SearchClient {
  search(params: never, options: never): Promise<object>;
  indices: { getMapping(params: { index: string }): Promise<object> };
}

/** What `elasticsearchCollection` takes. It needs either a `schema` or `only`. */
interface CollectionOptions<F extends Fields, Extra extends ExtraFields>
  extends
    SharedOptions,
    Pick<
      ElasticsearchOptions<F, Extra>,
      'fields' | 'analyzed' | 'freeText' | 'extraFields' | 'maxResultWindow'
    > {
  /** An index, an alias, a data stream or a pattern. */
  index: string;
  schema?: Schema<F>;
  /** The fields to make a schema from, as for `fromMapping`. */
  only?: readonly string[] | 'all';
  /** The index's field that tells documents apart. `id` by default. */
  key?: string;
  /** Further parts of a document that a row holds, by their names in the index. */
  select?: readonly string[];
}

interface Reply {
  hits: { total: { value: number }; hits: { _source?: object; sort: Position }[] };
  aggregations?: Record<string, Bucket>;
  body?: unknown;
}

/** An index, as every scope's store sees it. */
interface Index {
  options: ElasticsearchOptions;
  /** The parts of a document that a row holds besides its fields. */
  selected: readonly string[];
  /** The field that breaks ties. */
  tiebreaker: string;
  search(body: object, signal: AbortSignal | undefined): Promise<Reply>;
  properties(): Promise<Record<string, Property>>;
}

// What a cluster calls a query that is within the parser's limits and past its own.
const TOO_COMPLEX = /too_many_(?:nested_)?clauses|too_complex_to_determinize|max_nested_depth/;

/** The names in a document of a scope's values. Those of nested items are listed, since an item may hold more. */
function sourceNames(scope: IndexScope): string[] {
  return Object.keys(scope.fields).flatMap((key) => {
    const target = indexedField(scope, key);
    return target.field.kind === 'nested' ? sourceNames(innerScope(scope, target)) : target.name;
  });
}

/** The field that a key sorts by. Elasticsearch won't sort by `_id`, and `_doc` repeats on each shard. */
function tiebreakerFor(key: string, properties: Record<string, Property>): string {
  const property = new Map(flatten(properties)).get(key);
  const [name, form] = (property && stringForms(key, property).keyword) ?? [key, property];
  if (form && !['text', 'nested', 'conflict'].includes(form.type ?? '') && form.doc_values !== false)
    return name;
  throw new TypeError(
    `querybar: pages need a field that tells documents apart, and "${key}" can't be sorted by. Name one in "key".`,
  );
}

function withConditions(query: Query, conditions: readonly Node[]): Query {
  return { ...query, root: join('and', conditions) };
}

/**
 * Puts the hits and the facets in one request. What they all share is its query. The rest of the user's query only
 * narrows the hits afterwards, and each facet has a bucket for the rest of its own.
 */
function withFacets(
  request: RequestBuilder,
  { query, facets }: SearchPlan,
  counters: readonly Counter[],
): RequestBuilder {
  const counted = facets.map((facet) => new Set(conjuncts(facet.query.root)));
  const shared = new Set(conjuncts(query.root).filter((node) => counted.every((each) => each.has(node))));
  const restOf = (whole: Query): Query =>
    withConditions(
      whole,
      conjuncts(whole.root).filter((node) => !shared.has(node)),
    );
  const found = request.query(withConditions(query, [...shared]));
  if (facets.length === 0) return found;
  return found
    .postFilter((clause) => clause.query(restOf(query)))
    .aggregate((agg) => {
      const buckets = facets.map((facet, place) => [
        place,
        agg.filter((clause) => clause.query(restOf(facet.query)), counters[place]?.aggs as never),
      ]);
      return Object.fromEntries(buckets);
    });
}

function storeFor<Row>(index: Index, given: ClauseInput<Fields> | 'all', schema: Schema): Store<Row> {
  // The condition may test a field that this person can't.
  const where = appScope({ ...index.options, where: given }).where as DslClause | 'all';
  const options = { ...index.options, schema, where };
  const scope = rootScope(options);
  const request = searchRequest(options);
  const visible = sourceNames(scope);
  const source = {
    includes: [...new Set([...index.selected, ...visible])],
    // An omitted field may lie inside something that is selected.
    excludes: sourceNames(rootScope(index.options)).filter((name) => !visible.includes(name)),
  };
  const exposed = source.excludes.find((name) => visible.some((record) => name.startsWith(`${record}.`)));
  if (exposed !== undefined) {
    throw new TypeError(
      `querybar: "${exposed}" could still be searched as a name in its record. Omit that too.`,
    );
  }

  return {
    async search(plan) {
      const { query, limit, after, facets, signal } = plan;
      if (limit >= scope.maxResultWindow)
        throw new QueryError(`The limit must be less than ${scope.maxResultWindow}.`);
      const wanted = { text: '', count: FACET_SIZE, properties: index.properties };
      const counters = await Promise.all(facets.map(({ key }) => counterFor(scope, key, wanted)));
      const ordered = withFacets(request, plan, counters)
        .when(query.sort.length === 0, (next) => next.sort('_score'))
        .rawSort({ [index.tiebreaker]: { order: 'asc' } })
        // One more than a page shows whether there is a next.
        .size(limit && limit + 1)
        .options({ track_total_hits: true })
        .raw({ _source: source });
      if (after && after.length !== ordered.body().sort?.length) refuseCursor();
      const { hits, aggregations } = await index
        .search(ordered.when(after, (next, position) => next.searchAfter(position)).body(), signal)
        // The first page of this search ran, so the cluster can only be refusing the position.
        .catch((error) => (after && error?.statusCode === 400 ? refuseCursor() : Promise.reject(error)));
      const counts = facets.map(({ key }, place) => {
        const bucket = aggregations?.[place];
        return [key, (bucket && counters[place]?.read(bucket)) ?? []];
      });
      return {
        rows: hits.hits.slice(0, limit).map(({ _source = {} }) => _source as Row),
        total: hits.total.value,
        last: hits.hits.length > limit ? hits.hits[limit - 1]?.sort : undefined,
        facets: Object.fromEntries(counts),
      };
    },

    async values({ key, text, ids, query, offset, limit, signal }) {
      // An index has no labels, so only the schema can name an id.
      if (ids) {
        const named = listedOptions(locate(scope, key)[1].field).filter(({ value }) => ids.includes(value));
        return named.map(({ value, label }) => ({ value, label }));
      }
      const { aggs, read } = await counterFor(scope, key, {
        text,
        count: offset + limit,
        properties: index.properties,
      });
      const { aggregations } = await index.search(request.query(query).size(0).raw({ aggs }).body(), signal);
      return aggregations ? read(aggregations as object as Bucket).slice(offset) : [];
    },
  };
}

async function runSearch(
  client: SearchClient,
  params: object,
  signal: AbortSignal | undefined,
): Promise<Reply> {
  // Elastic's client takes the signal, and OpenSearch's gives a promise that can be aborted.
  const pending: Promise<object> & { abort?(): void } = client.search(params as never, { signal } as never);
  // `abort` returns that promise, and Node ends the process if a listener's promise rejects.
  const abort = (): void => void pending.abort?.();
  signal?.addEventListener('abort', abort);
  try {
    return openReply((await pending) as Reply);
  } catch (error) {
    signal?.throwIfAborted();
    const isTooComplex = TOO_COMPLEX.test(JSON.stringify((error as { body?: unknown }).body ?? ''));
    throw isTooComplex ? new QueryError('The search is too complex. Try it with fewer parts.') : error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/**
 * Makes a collection of an index, which can be searched once `for` has given it a scope. It reads the index's mapping,
 * and throws a `TypeError` that names each field that doesn't fit.
 */
export async function elasticsearchCollection<
  F extends Fields = Fields,
  const Extra extends ExtraFields = ExtraFields,
  Row = DocumentOf<Schema<F>>,
>(
  client: SearchClient,
  options: CollectionOptions<F, Extra>,
): Promise<UnscopedCollection<Row, ClauseInput<WithExtraFields<F, Extra>>, Schema<F>>>;
export async function elasticsearchCollection(
  client: SearchClient,
  given: CollectionOptions<Fields, ExtraFields>,
): Promise<UnscopedCollection<unknown, ClauseInput<Fields>>> {
  const { index: name, key = 'id', select = [], ...rest } = given ?? {};
  if (typeof name !== 'string' || !name)
    throw new TypeError('querybar: a collection needs the name of an index.');
  if ('where' in rest) throw new TypeError('querybar: "where" goes in the scope: collection.for({ where }).');
  const readMapping = (): Promise<object> => client.indices.getMapping({ index: name });
  const reply = await readMapping();
  const { misfits = [], ...options } = fromMapping(reply, rest as { schema: Schema });
  if (misfits.length > 0) {
    throw new TypeError(
      `querybar: the schema doesn't fit "${name}": ${misfits.map(({ message }) => message).join('; ')}.`,
    );
  }
  const index: Index = {
    options,
    selected: [key, ...select],
    tiebreaker: tiebreakerFor(key, mappingIn(reply).properties),
    search: (body, signal) => runSearch(client, { index: name, body }, signal),
    properties: async () => mappingIn(await readMapping()).properties,
  };
  return unscoped({ ...sharedOptionsIn(given), schema: options.schema }, (where, schema) =>
    storeFor(index, where, schema),
  );
}

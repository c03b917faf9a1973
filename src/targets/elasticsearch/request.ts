import type { Query } from '../../query/types.js';
import type { Fields } from '../../schema/types.js';
import { checkQuery } from '../check-query.js';
import { aggregationBuilder } from './aggregations.js';
import { checkClause, clauseBuilder, type ClauseInput } from './clause-builder.js';
import type { WithExtraFields } from './extra-fields.js';
import { checkPoint, pointField } from './geo.js';
import { innerHits } from './inner-hits.js';
import { knnOn } from './knn.js';
import { combined, toBody, toHeader, type RequestState } from './request-body.js';
import type { HeaderOptions, RequestBuilder, SearchBody, SearchHeader } from './request-types.js';
import { nameOrGlob, sourceFilter } from './returned-fields.js';
import { literalTargetAt, targetAt, wholeValueField, type IndexScope } from './scope.js';
import { scoreBuilder } from './scoring.js';
import { builderSortSteps, sortSteps } from './sort.js';
import { suggesterBuilder } from './suggesters.js';
import { translateChecked } from './translate.js';
import type { DslClause, ExtraFields, SortStep } from './types.js';
import { appScope, assertOpen, type ElasticsearchOptions } from './where.js';

const HEADER_OPTIONS: Readonly<Record<keyof HeaderOptions, true>> = {
  routing: true,
  preference: true,
  request_cache: true,
  search_type: true,
  ignore_unavailable: true,
  allow_no_indices: true,
  allow_partial_search_results: true,
  expand_wildcards: true,
};

type Occurrence = 'must' | 'filter' | 'should' | 'must_not';

function checkCount(name: string, count: number): number {
  if (!Number.isSafeInteger(count) || count < 0)
    throw new RangeError(`${name} must be a whole number from 0`);
  return count;
}

function builderAt<F extends Fields>(scope: IndexScope, state: RequestState): RequestBuilder<F> {
  function next(changes: Partial<RequestState>): RequestBuilder<F> {
    // Copied, so that a caller who later changes an argument doesn't change the request.
    return builderAt(scope, { ...state, ...structuredClone(changes) });
  }

  function withBody(parts: Partial<SearchBody>): RequestBuilder<F> {
    return next({ body: { ...state.body, ...parts } });
  }

  function toClause(input: ClauseInput<F>): DslClause {
    return checkClause(typeof input === 'function' ? input(clauseBuilder(scope)) : input);
  }

  function withClause(occurrence: Occurrence, input: ClauseInput<F>): RequestBuilder<F> {
    return next({
      bool: { ...state.bool, [occurrence]: [...(state.bool[occurrence] ?? []), toClause(input)] },
    });
  }

  const builder: RequestBuilder<F> = {
    index(index) {
      // With no name, a client searches every index.
      if (!index?.length) throw new TypeError('Expected the name of an index');
      return next({ header: { ...state.header, index: typeof index === 'string' ? index : [...index] } });
    },
    query(query) {
      const typed = scope.forUsers ?? scope;
      const checked = checkQuery(query, scope.check);
      const sort = checked.sort.flatMap((step) => sortSteps(typed, step));
      return next({ user: { ...checked, clause: translateChecked(typed, checked), sort } });
    },
    must: (clause) => withClause('must', clause),
    filter: (clause) => withClause('filter', clause),
    should: (clause) => withClause('should', clause),
    mustNot: (clause) => withClause('must_not', clause),
    minimumShouldMatch: (minimum) => next({ bool: { ...state.bool, minimum_should_match: minimum } }),
    postFilter: (clause) => next({ postFilters: [...state.postFilters, toClause(clause)] }),
    when(value, step) {
      const isAbsent = value == null || value === false || value === '';
      return isAbsent ? builder : step(builder, value as Parameters<typeof step>[1]);
    },
    knn: (key, vector, options) => next({ knn: knnOn(scope, key, vector, options) }),
    functionScore(build, options) {
      const functions = [...(state.scoring?.functions ?? []), ...build(scoreBuilder(scope))];
      return next({ scoring: { ...state.scoring, ...options, functions } });
    },
    rescore(clause, { window_size, ...weights } = {}) {
      const size = window_size !== undefined && { window_size: checkCount('window_size', window_size) };
      return next({
        rescores: [...state.rescores, { ...size, query: { ...weights, rescore_query: toClause(clause) } }],
      });
    },
    collapse(key, groups = {}) {
      const field = wholeValueField(targetAt(scope, key, ['text', 'keyword', 'enum', 'number', 'custom']));
      const named = Object.entries(groups).map(([name, options]) => ({ ...innerHits(scope, options), name }));
      return withBody({ collapse: { field, ...(named.length > 0 && { inner_hits: named }) } });
    },
    sort: (key, direction, options) =>
      next({ sort: [...state.sort, ...builderSortSteps(scope, key, direction, options?.mode)] }),
    sortByDistance: (key, origin, { direction = 'asc', ...options } = {}) =>
      builder.rawSort({
        _geo_distance: { ...options, [pointField(scope, key)]: checkPoint(origin), order: direction },
      }),
    rawSort: (step) => next({ sort: [...state.sort, step as SortStep] }),
    from: (offset) => withBody({ from: checkCount('from', offset) }),
    size: (count) => withBody({ size: checkCount('size', count) }),
    searchAfter: (values) => withBody({ search_after: values.map((value) => value ?? null) }),
    source: (keys, options) =>
      withBody({ _source: sourceFilter(scope, keys, options?.exclude) as SearchBody['_source'] }),
    fields: (keys) =>
      withBody({
        fields: keys.map((each) =>
          typeof each === 'string'
            ? { field: nameOrGlob(scope, each) }
            : { field: literalTargetAt(scope, each.key, ['date', 'custom']).name, format: each.format },
        ),
      }),
    highlight(keys, options) {
      for (const key of keys) literalTargetAt(scope, key, ['text', 'keyword']);
      return next({ highlight: { keys, options } });
    },
    aggregate: (build) => withBody({ aggs: { ...state.body.aggs, ...build(aggregationBuilder(scope)) } }),
    suggest(build) {
      assertOpen(scope, 'A suggester', 'suggest from a `terms` aggregation');
      const suggest = { ...state.body.suggest, ...build(suggesterBuilder(scope)) };
      if (Object.hasOwn(suggest, 'text'))
        throw new TypeError('Elasticsearch reserves the suggester name "text"');
      return withBody({ suggest });
    },
    options(options) {
      const entries = Object.entries(options);
      const forHeader = entries.filter(([name]) => Object.hasOwn(HEADER_OPTIONS, name));
      const forBody = entries.filter(([name]) => !Object.hasOwn(HEADER_OPTIONS, name));
      return next({
        header: { ...state.header, ...Object.fromEntries(forHeader) },
        body: { ...state.body, ...Object.fromEntries(forBody) },
      });
    },
    raw: (parts) => next({ raw: { ...state.raw, ...parts } }),
    header: () => toHeader(state),
    body: () => toBody(scope, state),
    build: () => ({ ...builder.header(), ...builder.body() }),
  };
  return Object.freeze(builder);
}

/** Starts a search request, whose steps are typed from the schema. */
export function searchRequest<F extends Fields, const Extra extends ExtraFields = ExtraFields>(
  options: ElasticsearchOptions<F, Extra>,
): RequestBuilder<WithExtraFields<F, Extra>> {
  const scope = appScope(options);
  const empty: RequestState = {
    header: {},
    body: {},
    raw: {},
    bool: typeof scope.where === 'object' ? { filter: [scope.where] } : {},
    postFilters: [],
    sort: [],
    rescores: [],
  };
  return builderAt(scope, empty);
}

/**
 * Writes a query, with the options' `where`, in the DSL of Elasticsearch and OpenSearch. Throws a `QueryError` for a
 * query that has errors, unless `lenient`, and for a clause that the index can't answer.
 */
export function toElasticsearch<F extends Fields, const Extra extends ExtraFields = ExtraFields>(
  query: Query,
  options: ElasticsearchOptions<F, Extra>,
): DslClause {
  const { where, forUsers } = appScope(options);
  const typed = translateChecked(forUsers, checkQuery(query, options));
  return typeof where === 'object' ? combined(typed, { filter: [where] }) : typed;
}

/** The lines of a multi-search: a header and a body for each request, whatever its schema. */
export function multiSearch(
  requests: readonly Pick<RequestBuilder, 'header' | 'body'>[],
): (SearchHeader | SearchBody)[] {
  return requests.flatMap((request) => [request.header(), request.body()]);
}

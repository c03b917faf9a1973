import type { Node, Query } from '../../query/types.js';
import type { Fields } from '../../schema/types.js';
import { checkQuery } from '../check-query.js';
import { aggregationBuilder } from './aggregations.js';
import { allOf, isScored } from './bool.js';
import { clauseBuilder, type ClauseInput } from './clause-builder.js';
import { checkPoint, pointField, withExtraFields, type WithExtraFields } from './extra-fields.js';
import {
  builderSortSteps,
  highlightedFields,
  innerHits,
  nameOrGlob,
  sortSteps,
  sourceFilter,
} from './hits.js';
import { knnClause, knnOn, scoreBuilder, scoredBy, withoutText, type Knn } from './ranking.js';
import type {
  HeaderOptions,
  HighlightOptions,
  RequestBuilder,
  Rescore,
  SearchBody,
  SearchHeader,
} from './request-types.js';
import {
  indexedField,
  LARGEST_LONG,
  LARGEST_UNSIGNED_LONG,
  literalField,
  wholeValueField,
  type IndexScope,
} from './scope.js';
import { assertNoOthers, checkClause, checkScript, strictMethods } from './strict.js';
import { suggesterBuilder } from './suggesters.js';
import { translateChecked } from './translate.js';
import type {
  BoolClauses,
  DslClause,
  ExtraFields,
  FunctionScoreOptions,
  ScoreFunction,
  SortStep,
} from './types.js';
import { appScope, assertOpen, type ElasticsearchOptions } from './where.js';

/** What the steps of a request have said so far. It is plain data. */
interface RequestState {
  header: SearchHeader;
  body: Partial<SearchBody>;
  raw: object;
  user?: { root: Node | null; matchesNothing: boolean; clause: DslClause; sort: SortStep[] };
  bool: BoolClauses;
  postFilters: DslClause[];
  sort: SortStep[];
  rescores: Rescore[];
  highlight?: { keys: readonly string[]; options?: HighlightOptions };
  knn?: Knn;
  scoring?: FunctionScoreOptions & { functions: ScoreFunction[] };
}

const DEFAULT_SIZE = 10;

// The usual order, with the tie-breaker that a point in time has.
const BEST_FIRST: SortStep[] = [{ _score: { order: 'desc' } }, { _shard_doc: { order: 'asc' } }];

/** The user's query beside the app's clauses. */
function combined(typed: DslClause, bool: BoolClauses): DslClause {
  const { should, minimum_should_match: minimum = 0, ...required } = bool;
  // With no `should` clauses, the minimum can't be met. An app that adds a `should` for each of a user's groups
  // relies on that.
  if (!should && Number(minimum) > 0) return { match_none: {} };
  if (!should && Object.keys(required).length === 0) return typed;
  // The user's query stays one clause, so that no OR in it can reach past the app's filters. Even `match_all`
  // is needed beside `should`: alone, those clauses would stop being optional.
  const occurrence = isScored(typed) ? 'must' : 'filter';
  if (!('match_all' in typed) || (!required.must && !required.filter)) {
    required[occurrence] = [typed, ...(required[occurrence] ?? [])];
  }
  return { bool: should ? { ...required, should, minimum_should_match: minimum } : required };
}

function nearest(scope: IndexScope, { user, bool }: RequestState, knn: Knn, matching: DslClause): DslClause {
  const rest =
    knn.ignoreText &&
    user &&
    translateChecked(scope.forUsers ?? scope, { ...user, root: withoutText(user.root) });
  const neighbours = knnClause(knn, rest ? combined(rest, bool) : matching);
  // Nothing scores inside a filter.
  const should = [...(bool.must ?? []), ...(bool.should ?? [])];
  return should.length > 0 ? { bool: { must: [neighbours], should, minimum_should_match: 0 } } : neighbours;
}

/** Hits have no `sort` values to page from unless the request has an order. */
function needsOrder(body: SearchBody, raw: object): boolean {
  const excludesOne = ['sort', 'rescore', 'collapse', 'from'].some((part) => part in body || part in raw);
  return body.pit !== undefined && body.size !== 0 && !excludesOne;
}

/** A request for nothing but values and counts shows no hits, in which a missing scope would be noticed. */
function assertScoped({ where }: IndexScope, { bool, body, raw }: RequestState): void {
  const { size, aggs } = { ...body, ...raw };
  const isLimited = bool.filter ?? bool.must ?? bool.must_not ?? bool.minimum_should_match;
  if (size !== 0 || !aggs || where || isLimited) return;
  throw new TypeError(
    'A request for values or counts must be told which documents this user may see. ' +
      "Give searchRequest a `where`, such as (clause) => clause.term('tenant', id), or `where: 'all'`",
  );
}

/** The JSON body of a request. */
function toBody(scope: IndexScope, state: RequestState): SearchBody {
  assertScoped(scope, state);
  const { user, knn, scoring, highlight, raw } = state;
  const matching = combined(user?.clause ?? { match_all: {} }, state.bool);
  const query = knn ? nearest(scope, state, knn, matching) : matching;
  const body: SearchBody = { ...state.body, query: scoring ? scoredBy(query, scoring) : query };

  const sort = [...(user?.sort ?? []), ...state.sort];
  if (sort.length > 0) body.sort = sort;
  // A cluster refuses to rescore hits that are in another order, which a user may ask for at any time.
  const isByScore = sort.length <= 1 && sort.every((step) => step._score?.order === 'desc');
  if (state.rescores.length > 0 && isByScore) body.rescore = state.rescores;
  if (needsOrder(body, raw)) body.sort = BEST_FIRST;
  // Asking for script fields turns the document off, unless it is asked for too.
  if (body.script_fields && !('_source' in raw)) body._source ??= ['*'];
  if (state.postFilters.length > 0) body.post_filter = allOf(state.postFilters);
  if (highlight) {
    const targets = highlight.keys.map((key) => indexedField(scope, key));
    const fields = highlightedFields(targets, user?.root ?? null, matching);
    body.highlight = { encoder: 'html', ...highlight.options, fields };
  }

  // Each shard gives its own `k`, and past the first `k` of them all, hits are no longer the nearest.
  if (knn && !('size' in raw))
    body.size = Math.max(Math.min(body.size ?? knn.k, knn.k - (body.from ?? 0)), 0);
  if ((body.from ?? 0) + (body.size ?? DEFAULT_SIZE) > scope.maxResultWindow) {
    throw new RangeError(
      `from plus size may not pass ${scope.maxResultWindow}. Page with searchAfter, or set \`maxResultWindow\` to the index's own`,
    );
  }
  if (body.search_after && body.from) throw new TypeError('searchAfter and from exclude each other');
  if (body.search_after && !body.sort && !('sort' in raw)) throw new TypeError('searchAfter needs a sort');
  // A raw `query` would otherwise drop the app's filters without a word.
  const clash = Object.keys(raw).find((part) => Object.hasOwn(body, part));
  if (clash) throw new TypeError(`raw would replace the request's "${clash}"`);
  const copy = structuredClone({ ...body, ...raw });
  pageAfterMissing(copy);
  return copy;
}

/** The index and the options of the URL. A point in time has chosen its shards, and refuses what would choose again. */
function toHeader({ header, body }: RequestState): SearchHeader {
  const kept = ['request_cache', 'search_type', 'allow_partial_search_results'];
  const entries = Object.entries(header).filter(([name]) => !body.pit || kept.includes(name));
  return structuredClone(Object.fromEntries(entries));
}

// A missing date or integer sorts as the largest or smallest of its type, which JavaScript rounds to a number past
// it. The next number down is printed the same each time, and so comes back as itself.
const STAND_INS = new Map([
  [2 ** 63, LARGEST_LONG],
  [LARGEST_LONG, LARGEST_LONG],
  [2 ** 64, LARGEST_UNSIGNED_LONG],
  [LARGEST_UNSIGNED_LONG, LARGEST_UNSIGNED_LONG],
]);

/** Lets a page follow a hit that lacked a value, by placing such hits at a number that JSON can carry. */
function pageAfterMissing({ sort, search_after: after }: SearchBody): void {
  after?.forEach((value, index) => {
    const standIn = typeof value === 'number' && STAND_INS.get(Math.abs(value));
    const [step] = Object.values(sort?.[index] ?? {});
    if (!standIn || step?.missing !== '_last') return;
    const missing = Math.sign(value) * standIn;
    Object.assign(step, { missing });
    after[index] = missing;
  });
}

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

// The parts of a body that other steps write, over whatever `options` had put there.
const STEP_PARTS = ['query', 'post_filter', 'sort', 'rescore', 'highlight', 'aggs', 'suggest'];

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
    // `next` would copy every earlier clause again.
    const clauses = [...(state.bool[occurrence] ?? []), structuredClone(toClause(input))];
    return builderAt(scope, { ...state, bool: { ...state.bool, [occurrence]: clauses } });
  }

  const builder: RequestBuilder<F> = strictMethods<RequestBuilder<F>>({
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
    rescore(clause, options) {
      const { window_size, ...weights } = options ?? {};
      const size = window_size !== undefined && { window_size: checkCount('window_size', window_size) };
      return next({
        rescores: [...state.rescores, { ...size, query: { ...weights, rescore_query: toClause(clause) } }],
      });
    },
    collapse(key, groups) {
      const field = wholeValueField(
        indexedField(scope, key, ['text', 'keyword', 'enum', 'number', 'custom']),
      );
      const named = Object.entries(groups ?? {}).map(([name, options]) => ({
        ...innerHits(scope, options),
        name,
      }));
      return withBody({ collapse: { field, ...(named.length > 0 && { inner_hits: named }) } });
    },
    sort(key, direction, options) {
      const { mode, ...others } = options ?? {};
      assertNoOthers('sort', others);
      return next({ sort: [...state.sort, ...builderSortSteps(scope, key, direction, mode)] });
    },
    sortByDistance(key, origin, given) {
      const { direction = 'asc', ...options } = given ?? {};
      return builder.rawSort({
        _geo_distance: { ...options, [pointField(scope, key)]: checkPoint(origin), order: direction },
      });
    },
    rawSort: (step) => next({ sort: [...state.sort, step as SortStep] }),
    from: (offset) => withBody({ from: checkCount('from', offset) }),
    size: (count) => withBody({ size: checkCount('size', count) }),
    searchAfter: (values) => withBody({ search_after: values.map((value) => value ?? null) }),
    source(keys, options) {
      const { exclude, ...others } = options ?? {};
      assertNoOthers('source', others);
      return withBody({ _source: sourceFilter(scope, keys, exclude) });
    },
    fields(keys) {
      const fields = keys.map((each) => {
        if (typeof each === 'string') return { field: nameOrGlob(scope, each) };
        const { key, ...options } = each;
        return { ...options, field: literalField(scope, key, ['date', 'custom']).name };
      });
      return withBody({ fields });
    },
    scriptFields(scripts) {
      const added = Object.entries(scripts).map(([name, script]) => [name, { script: checkScript(script) }]);
      return withBody({ script_fields: { ...state.body.script_fields, ...Object.fromEntries(added) } });
    },
    runtimeFields(fields) {
      for (const { script } of Object.values(fields)) if (script !== undefined) checkScript(script);
      const body = {
        ...state.body,
        runtime_mappings: { ...state.body.runtime_mappings, ...structuredClone(fields) },
      };
      return builderAt(withExtraFields(scope, fields), { ...state, body });
    },
    highlight(keys, options) {
      for (const key of keys) literalField(scope, key, ['text', 'keyword']);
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
      assertNoOthers('options', Object.fromEntries(entries.filter(([name]) => STEP_PARTS.includes(name))));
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
  });
  return builder;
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

import type { Query } from '../../query/types.js';
import type { Fields } from '../../schema/types.js';
import type { AggregationBuilder, Aggregations } from './aggregation-types.js';
import type { ClauseInput } from './clause-builder.js';
import type { DistanceUnit, PointKey, VectorKey, WithExtraFields } from './extra-fields.js';
import type { HighlightedFields, HitsOptions, InnerHits, KeyOrGlob, SortKey, SourceFilter } from './hits.js';
import type { KnnOptions, ScoreBuilder } from './ranking.js';
import type { Suggester, SuggesterBuilder } from './suggesters.js';
import type {
  DslClause,
  FunctionScoreOptions,
  GeoPoint,
  KeyOfKind,
  Scalar,
  ScoreFunction,
  Script,
  SortMode,
  SortStep,
} from './types.js';

/** How matches are marked. */
export interface HighlightOptions {
  pre_tags?: string[];
  post_tags?: string[];
  fragment_size?: number;
  number_of_fragments?: number;
  no_match_size?: number;
  /** `html` by default, which escapes the document's text around the tags. */
  encoder?: 'html' | 'default';
}

/** How a rescoring query's score is mixed with the first. */
interface RescoreWeights {
  query_weight?: number;
  rescore_query_weight?: number;
  score_mode?: 'total' | 'multiply' | 'avg' | 'max' | 'min';
}

/** A second scoring of each shard's best hits. */
export interface Rescore {
  window_size?: number;
  query: RescoreWeights & { rescore_query: DslClause };
}

/** The options that travel in a search's URL, or in its header in a multi-search. */
export interface HeaderOptions {
  routing?: string;
  preference?: string;
  request_cache?: boolean;
  search_type?: 'query_then_fetch' | 'dfs_query_then_fetch';
  ignore_unavailable?: boolean;
  allow_no_indices?: boolean;
  allow_partial_search_results?: boolean;
  expand_wildcards?: 'all' | 'open' | 'closed' | 'hidden' | 'none';
}

/** The options that travel in a search's body. */
interface BodyOptions {
  track_total_hits?: boolean | number;
  track_scores?: boolean;
  timeout?: string;
  terminate_after?: number;
  min_score?: number;
  explain?: boolean;
  profile?: boolean;
  pit?: { id: string; keep_alive?: string };
}

/** A field that is computed during a search. With no script, it is read from the document under its name. */
type RuntimeField = {
  type: 'keyword' | 'long' | 'double' | 'date' | 'boolean' | 'ip' | 'geo_point';
  script?: Script;
};

/** Where a search goes. */
export interface SearchHeader extends HeaderOptions {
  index?: string | string[];
}

/** The JSON body of a search. */
export interface SearchBody extends BodyOptions {
  query: DslClause;
  post_filter?: DslClause;
  sort?: SortStep[];
  from?: number;
  size?: number;
  /**
   * `search_after`, in which a missing keyword is `null`. The types of OpenSearch's client forbid what its server
   * needs there, and the compiler doesn't hold a pattern of names against them.
   */
  [searchAfter: `search_after${string}`]: (Scalar | null)[] | undefined;
  _source?: SourceFilter;
  fields?: { field: string; format?: string }[];
  script_fields?: Record<string, { script: Script }>;
  runtime_mappings?: Record<string, RuntimeField>;
  collapse?: { field: string; inner_hits?: (InnerHits & { name: string })[] };
  rescore?: Rescore[];
  highlight?: HighlightOptions & { fields: HighlightedFields };
  aggs?: Aggregations;
  suggest?: Record<string, Suggester>;
}

/** A search request under construction. Every step returns a new builder and leaves this one as it is. */
export interface RequestBuilder<F extends Fields = Fields> {
  /** The index, alias or pattern to search, or several. */
  index(index: string | readonly string[]): RequestBuilder<F>;
  /** The user's query, in place of any earlier one. Its `sort:` goes before the steps of `sort`. */
  query(query: Query): RequestBuilder<F>;
  /** A clause that must hold, and adds to the score. */
  must(clause: ClauseInput<F>): RequestBuilder<F>;
  /** A clause that must hold, without a score. */
  filter(clause: ClauseInput<F>): RequestBuilder<F>;
  /** A clause that only adds to the score, unless `minimumShouldMatch` asks for more. */
  should(clause: ClauseInput<F>): RequestBuilder<F>;
  /** How many of the `should` clauses must hold: a number, or a share such as `'75%'`. */
  minimumShouldMatch(minimum: number | string): RequestBuilder<F>;
  /** A clause that must not hold. */
  mustNot(clause: ClauseInput<F>): RequestBuilder<F>;
  /** A clause that narrows the hits but not the aggregations. */
  postFilter(clause: ClauseInput<F>): RequestBuilder<F>;
  /** Takes a step unless the value is `undefined`, `null`, `false` or `''`. Zero counts as a value. */
  when<T>(
    value: T,
    step: (request: RequestBuilder<F>, value: Exclude<T, undefined | null | false | ''>) => RequestBuilder<F>,
  ): RequestBuilder<F>;
  /** Finds the `k` nearest vectors among the documents that meet the user's query and the app's clauses. */
  knn(key: VectorKey<F>, vector: ArrayLike<number>, options: KnnOptions): RequestBuilder<F>;
  /** Adds functions that multiply each hit's score, unless the options combine them in another way. */
  functionScore(
    build: (score: ScoreBuilder<F>) => ScoreFunction[],
    options?: FunctionScoreOptions,
  ): RequestBuilder<F>;
  /** Scores the best hits again with a costlier clause. It is left out when hits are not sorted by score alone. */
  rescore(clause: ClauseInput<F>, options?: RescoreWeights & { window_size?: number }): RequestBuilder<F>;
  /** Keeps the first hit for each value of a field. `groups` asks, by name, for lists of the hits that share it. */
  collapse(
    key: KeyOfKind<F, 'text' | 'keyword' | 'enum' | 'number' | 'custom'>,
    groups?: Record<string, HitsOptions<F>>,
  ): RequestBuilder<F>;
  /** Adds a step to the order. Missing values come last. A field ascends by default, and `_score` descends. */
  sort(key: SortKey<F>, direction?: 'asc' | 'desc', options?: { mode?: SortMode }): RequestBuilder<F>;
  /** Adds a step to the order: the nearest first. The hit's `sort` holds the distance, in metres by default. */
  sortByDistance(
    key: PointKey<F>,
    origin: GeoPoint,
    options?: { direction?: 'asc' | 'desc'; unit?: DistanceUnit; mode?: Exclude<SortMode, 'sum'> },
  ): RequestBuilder<F>;
  /** Adds a step to the order as it is, such as `_script`. */
  rawSort(step: object): RequestBuilder<F>;
  /** How many hits to skip. */
  from(offset: number): RequestBuilder<F>;
  /** How many hits to return. */
  size(count: number): RequestBuilder<F>;
  /** Continues after the hit that has these `sort` values. */
  searchAfter(values: readonly (Scalar | null | undefined)[]): RequestBuilder<F>;
  /** The fields to return with each hit. An empty list returns none. */
  source(keys: readonly KeyOrGlob<F>[], options?: { exclude?: readonly KeyOrGlob<F>[] }): RequestBuilder<F>;
  /** The values to return in each hit's `fields`, as the mapping reads them. */
  fields(
    keys: readonly (KeyOrGlob<F> | { key: KeyOfKind<F, 'date' | 'custom'>; format: string })[],
  ): RequestBuilder<F>;
  /** Values that scripts compute, to return in each hit's `fields`. */
  scriptFields(scripts: Readonly<Record<string, Script>>): RequestBuilder<F>;
  /** Fields that scripts compute, which later steps can use as they do `extraFields`. OpenSearch has none. */
  runtimeFields<const Computed extends Readonly<Record<string, RuntimeField>>>(
    fields: Computed,
  ): RequestBuilder<WithExtraFields<F, Computed>>;
  /** The fields to mark matches in. */
  highlight(keys: readonly KeyOfKind<F, 'text' | 'keyword'>[], options?: HighlightOptions): RequestBuilder<F>;
  /** Adds aggregations by name. */
  aggregate(build: (aggregation: AggregationBuilder<F>) => Aggregations): RequestBuilder<F>;
  /** Adds suggesters by name. */
  suggest(build: (suggester: SuggesterBuilder<F>) => Record<string, Suggester>): RequestBuilder<F>;
  /** Sets request options, under Elasticsearch's names. */
  options(options: HeaderOptions & BodyOptions): RequestBuilder<F>;
  /** Adds other parts of the body as they are, such as `indices_boost`. */
  raw(parts: object): RequestBuilder<F>;
  /** The index and the options of the URL. */
  header(): SearchHeader;
  /** The JSON body. */
  body(): SearchBody;
  /** The header and the body in one object, as `client.search` of `@elastic/elasticsearch` takes them. */
  build(): SearchHeader & SearchBody;
}

import type { Fields } from '../../schema/types.js';
import type { ClauseBuilder, FieldsOf } from './clause-builder.js';
import type { DistanceUnit, PointKey } from './extra-fields.js';
import type { HitsOptions, InnerHits } from './hits.js';
import type { DslClause, GeoPoint, KeyOfKind, Scalar, Script } from './types.js';

/** The keys whose values can be aggregated. */
type ValueKey<F extends Fields> = KeyOfKind<
  F,
  'text' | 'keyword' | 'ip' | 'enum' | 'number' | 'date' | 'boolean' | 'custom'
>;

/** The functions of Painless's `MovingFunctions` that need only the values. */
export const MOVING_FUNCTIONS = ['min', 'max', 'sum', 'unweightedAvg', 'linearWeightedAvg'] as const;

/** The parameters of `terms`. */
interface TermsOptions {
  size?: number;
  order?: Record<string, 'asc' | 'desc'>;
  min_doc_count?: number;
  missing?: Scalar;
}

/** The parameters of `histogram`. */
interface HistogramOptions {
  interval: number;
  offset?: number;
  min_doc_count?: number;
}

/** The parameters of `date_histogram`. */
type DateHistogramOptions = { time_zone?: string; format?: string; min_doc_count?: number } & (
  | { calendar_interval: 'minute' | 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year' }
  | { fixed_interval: string }
);

/** One bucket of an aggregation over ranges. */
interface RangeBand<V> {
  key?: string;
  /** Included. */
  from?: V;
  /** Excluded. */
  to?: V;
}

/** The field that an aggregation reads. */
export interface OnField {
  field: string;
}

// The types of OpenSearch's client leave `field` out of metrics, and want one property that they know.
/** The parameters of a metric such as `avg`. */
interface MetricOptions extends OnField {
  missing?: number;
}

/** Names the buckets that a pipeline aggregation reads. */
interface OnBuckets {
  buckets_path: string;
}

/** The parameters of `composite`. */
interface CompositeOptions {
  size?: number;
  /** What `readAfterKey` gave for the page before. */
  after?: Record<string, Scalar>;
}

/** The parameters of `bucket_sort`. */
interface BucketSortOptions {
  sort?: Record<string, { order: 'asc' | 'desc' }>[];
  from?: number;
  size?: number;
}

/** One bucket of an aggregation over ranges of addresses. */
type AddressBand = { from?: string; to?: string } | { mask: string };

/** An aggregation, as plain JSON. It is assignable to the aggregation types of both official clients. */
export type Aggregation = { aggs?: Aggregations; meta?: Record<string, unknown> } & (
  | { terms: OnField & TermsOptions & { include?: string } }
  | { histogram: OnField & HistogramOptions }
  | { date_histogram: OnField & DateHistogramOptions }
  | { range: OnField & { ranges: RangeBand<number>[] } }
  | { date_range: OnField & { ranges: RangeBand<string>[]; format: string } }
  | { missing: OnField }
  | { filter: DslClause }
  | { filters: { filters: Record<string, DslClause> } }
  | { nested: { path: string } }
  | { reverse_nested: Record<string, never> }
  | { min: MetricOptions }
  | { max: MetricOptions }
  | { sum: MetricOptions }
  | { avg: MetricOptions }
  | { stats: MetricOptions }
  | { percentiles: MetricOptions & { percents?: number[] } }
  | { cardinality: MetricOptions }
  | { value_count: MetricOptions }
  | { multi_terms: Omit<TermsOptions, 'missing'> & { terms: OnField[] } }
  | { composite: CompositeOptions & { sources: Record<string, { terms: OnField }>[] } }
  | { rare_terms: OnField & { max_doc_count?: number } }
  | { significant_terms: OnField & { size?: number; min_doc_count?: number; background_filter?: DslClause } }
  | { auto_date_histogram: OnField & { buckets?: number; time_zone?: string; format?: string } }
  | { ip_range: OnField & { ranges: AddressBand[] } }
  | { geo_distance: OnField & { origin: GeoPoint; unit?: DistanceUnit; ranges: RangeBand<number>[] } }
  | { geotile_grid: OnField & { precision?: number; size?: number } }
  | { global: Record<string, never> }
  | { sampler: { shard_size: number } }
  | { top_hits: InnerHits }
  | { extended_stats: MetricOptions }
  | { percentile_ranks: MetricOptions & { values: number[] } }
  | { weighted_avg: { value: OnField; weight: OnField } }
  | { geo_bounds: MetricOptions }
  | { geo_centroid: MetricOptions }
  | { cumulative_sum: OnBuckets }
  | { derivative: OnBuckets }
  | { stats_bucket: OnBuckets }
  | { avg_bucket: OnBuckets }
  | { sum_bucket: OnBuckets }
  | { min_bucket: OnBuckets }
  | { max_bucket: OnBuckets }
  | { extended_stats_bucket: OnBuckets }
  | { percentiles_bucket: OnBuckets & { percents?: number[] } }
  | { serial_diff: OnBuckets & { lag?: number } }
  | { moving_fn: OnBuckets & { window: number; shift?: number; script: string } }
  | { bucket_script: { buckets_path: Record<string, string>; script: Script } }
  | { bucket_selector: { buckets_path: Record<string, string>; script: Script } }
  | { bucket_sort: BucketSortOptions }
);

/** Aggregations by name. */
export interface Aggregations {
  [name: string]: Aggregation;
}

/** Writes aggregations. The last argument of a bucket aggregation holds those to run in each bucket. */
export interface AggregationBuilder<F extends Fields = Fields> {
  /** A bucket for each value. `containing` keeps the values that hold a text's words, whatever their case and accents, for suggestions. */
  terms(
    key: ValueKey<F>,
    options?: TermsOptions & { containing?: string },
    inner?: Aggregations,
  ): Aggregation;
  /** A bucket for each combination of two or more fields' values. */
  multiTerms(
    keys: readonly ValueKey<F>[],
    options?: Omit<TermsOptions, 'missing'>,
    inner?: Aggregations,
  ): Aggregation;
  /** Every combination of the fields' values, in order and a page at a time. */
  composite(keys: readonly ValueKey<F>[], options?: CompositeOptions, inner?: Aggregations): Aggregation;
  /** The values that few documents have: one, by default. */
  rareTerms(key: ValueKey<F>, options?: { max_doc_count?: number }, inner?: Aggregations): Aggregation;
  /** The values that are more common among the hits than in the documents that meet `where` and `background_filter`. */
  significantTerms(
    key: ValueKey<F>,
    options?: { size?: number; min_doc_count?: number; background_filter?: DslClause },
    inner?: Aggregations,
  ): Aggregation;
  histogram(key: KeyOfKind<F, 'number'>, options: HistogramOptions, inner?: Aggregations): Aggregation;
  dateHistogram(key: KeyOfKind<F, 'date'>, options: DateHistogramOptions, inner?: Aggregations): Aggregation;
  /** A date histogram whose interval is chosen to give at most this many buckets. */
  autoDateHistogram(
    key: KeyOfKind<F, 'date'>,
    options?: { buckets?: number; time_zone?: string; format?: string },
    inner?: Aggregations,
  ): Aggregation;
  range(key: KeyOfKind<F, 'number'>, ranges: readonly RangeBand<number>[], inner?: Aggregations): Aggregation;
  /** The ends are ISO dates or date math, such as `now-7d/d`. */
  dateRange(
    key: KeyOfKind<F, 'date'>,
    ranges: readonly RangeBand<string>[],
    inner?: Aggregations,
  ): Aggregation;
  /** For a `field.ip()`. A `mask` is a block, such as `10.0.0.0/8`. */
  ipRange(key: KeyOfKind<F, 'ip'>, ranges: readonly AddressBand[], inner?: Aggregations): Aggregation;
  /** Rings around a point, in metres by default. */
  geoDistance(
    key: PointKey<F>,
    options: { origin: GeoPoint; unit?: DistanceUnit; ranges: readonly RangeBand<number>[] },
    inner?: Aggregations,
  ): Aggregation;
  /** A bucket for each map tile. `precision` is the zoom level. */
  geoTiles(
    key: PointKey<F>,
    options?: { precision?: number; size?: number },
    inner?: Aggregations,
  ): Aggregation;
  /** One bucket, of the whole index. It needs `where: 'all'`. */
  global(inner: Aggregations): Aggregation;
  /** One bucket, of this many of each shard's best hits. */
  sampler(count: number, inner: Aggregations): Aggregation;
  /** One bucket, of the documents without a value. */
  missing(key: ValueKey<F>, inner?: Aggregations): Aggregation;
  /** One bucket, of the documents that meet a clause. */
  filter(build: (clause: ClauseBuilder<F>) => DslClause, inner?: Aggregations): Aggregation;
  /** A bucket for each named clause. */
  filters(build: (clause: ClauseBuilder<F>) => Record<string, DslClause>, inner?: Aggregations): Aggregation;
  /** Steps into the items of a nested field, where buckets count items. */
  nested<K extends KeyOfKind<F, 'nested'>>(
    key: K,
    build: (item: AggregationBuilder<FieldsOf<F[K]>>) => Aggregations,
  ): Aggregation;
  /** Steps from items back to their documents. */
  reverseNested(inner?: Aggregations): Aggregation;
  min(key: KeyOfKind<F, 'number' | 'date'>): Aggregation;
  max(key: KeyOfKind<F, 'number' | 'date'>): Aggregation;
  sum(key: KeyOfKind<F, 'number'>): Aggregation;
  avg(key: KeyOfKind<F, 'number'>): Aggregation;
  stats(key: KeyOfKind<F, 'number' | 'date'>): Aggregation;
  percentiles(key: KeyOfKind<F, 'number'>, percents?: readonly number[]): Aggregation;
  /** The approximate number of distinct values. */
  cardinality(key: ValueKey<F>): Aggregation;
  valueCount(key: ValueKey<F>): Aggregation;
  /** `stats`, with the variance and the standard deviation. */
  extendedStats(key: KeyOfKind<F, 'number'>): Aggregation;
  /** The percentage of values that are at most each of these. */
  percentileRanks(key: KeyOfKind<F, 'number'>, values: readonly number[]): Aggregation;
  weightedAvg(key: KeyOfKind<F, 'number'>, weightKey: KeyOfKind<F, 'number'>): Aggregation;
  /** The smallest box around the points. */
  geoBounds(key: PointKey<F>): Aggregation;
  geoCentroid(key: PointKey<F>): Aggregation;
  /** The first hits of a bucket. */
  topHits(options?: HitsOptions<F>): Aggregation;
  /** Inside a histogram, the running total of the metric with this name, or of `_count`. */
  cumulativeSum(metric: string): Aggregation;
  /** Inside a histogram, the change in a metric since the bucket before. */
  derivative(metric: string): Aggregation;
  /** Beside a bucket aggregation, the `stats` of a metric over its buckets: `days>bytes`. */
  statsBucket(path: string): Aggregation;
  /** Like `statsBucket`, and the same for the next five. */
  avgBucket(path: string): Aggregation;
  sumBucket(path: string): Aggregation;
  minBucket(path: string): Aggregation;
  maxBucket(path: string): Aggregation;
  extendedStatsBucket(path: string): Aggregation;
  percentilesBucket(path: string, percents?: readonly number[]): Aggregation;
  /** Inside a histogram, the change in a metric since `lag` buckets before. */
  serialDiff(metric: string, options?: { lag?: number }): Aggregation;
  /** Inside a histogram, a function of a metric in the `window` buckets before. `shift: 1` takes in this one. */
  movingFunction(
    metric: string,
    name: (typeof MOVING_FUNCTIONS)[number],
    options: { window: number; shift?: number },
  ): Aggregation;
  /** Inside a bucket aggregation, a number that a script makes of metrics, which it gets in `params` by these names. */
  bucketScript(metrics: Readonly<Record<string, string>>, script: Script): Aggregation;
  /** The same, but keeps the buckets for which the script returns true. */
  bucketSelector(metrics: Readonly<Record<string, string>>, script: Script): Aggregation;
  /** Inside a bucket aggregation, sorts its buckets by their metrics and keeps some. */
  bucketSort(options: BucketSortOptions): Aggregation;
  /** Any other aggregation, as it is. */
  raw(aggregation: object, inner?: Aggregations): Aggregation;
}

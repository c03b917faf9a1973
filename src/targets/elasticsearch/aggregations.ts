import { foldLoosely } from '../../schema/fold.js';
import type { Field, Fields } from '../../schema/types.js';
import { looseSources } from '../loose-letters.js';
import { refuse } from '../../query/error.js';
import {
  MOVING_FUNCTIONS,
  type Aggregation,
  type AggregationBuilder,
  type Aggregations,
  type OnField,
} from './aggregation-types.js';
import { allOf } from './bool.js';
import { clauseBuilder } from './clause-builder.js';
import { checkPoint, pointField } from './extra-fields.js';
import { innerHits } from './hits.js';
import { printClass } from './lucene-regex.js';
import { indexedField, innerScope, wholeValueField, type IndexScope } from './scope.js';
import { checkClause, checkScript, strictMethods } from './strict.js';
import { assertOpen } from './where.js';

// The default of `index.max_regex_length`, less the `.*` around each word.
const MAX_CONTAINING_LENGTH = 980;
const MAX_CONTAINING_WORDS = 3;
// Past the alphabets and the punctuation come mathematical and circled letters, which would triple a pattern.
const RARE_LETTERS = /[\u2070-\ufaff\u{10000}-\u{10ffff}]/u;

const VALUE_KINDS = ['text', 'keyword', 'ip', 'enum', 'number', 'date', 'boolean', 'custom'] as const;

function withInner(aggregation: Aggregation, inner: Aggregations | undefined): Aggregation {
  return inner ? { ...aggregation, aggs: inner } : aggregation;
}

function anySpelling(folded: string): string {
  const others = looseSources(folded).filter((char) => !RARE_LETTERS.test(char));
  const codes = [...others, ...([...folded].length === 1 ? [folded] : [])].map(
    (char) => char.codePointAt(0) ?? 0,
  );
  return printClass(
    codes.map((code) => [code, code]),
    false,
    'sensitive',
  );
}

/** A Lucene pattern for the values that hold each word of a text, whatever their case and accents. */
export function containingPattern(text: string): string {
  const words = foldLoosely(text)
    .split(/[\s*]+/)
    .filter(Boolean);
  const longest = words.sort((first, second) => second.length - first.length).slice(0, MAX_CONTAINING_WORDS);
  const patterns = longest.map((word) => {
    let pattern = '';
    // ß, æ and œ are two letters each.
    for (const [piece] of word.matchAll(/ss|ae|oe|./gsu)) {
      const letters = Array.from(piece, (letter) => `${anySpelling(letter)}[\u0300-\u036f]?`).join('');
      const next = [...piece].length > 1 ? `(${anySpelling(piece)}|${letters})` : letters;
      // Past the limit the list is only less narrow, which is better for a typist than an error.
      if (pattern.length + next.length > MAX_CONTAINING_LENGTH / longest.length) break;
      pattern += next;
    }
    return `.*${pattern}.*`;
  });
  return patterns.join('&') || '.*';
}

/** The aggregation builder for one scope. */
export function aggregationBuilder<F extends Fields>(scope: IndexScope): AggregationBuilder<F> {
  function on(key: string, kinds: readonly Field['kind'][]): OnField {
    return { field: wholeValueField(indexedField(scope, key, kinds)) };
  }

  function onPoints(key: string): OnField {
    return { field: pointField(scope, key) };
  }

  function assertFromHits(options: { min_doc_count?: number } | undefined): void {
    if (Number(options?.min_doc_count ?? 1) < 1) assertOpen(scope, '`min_doc_count: 0`', 'leave it out');
  }

  return strictMethods<AggregationBuilder<F>>({
    terms(key, given, inner) {
      const { containing, ...options } = given ?? {};
      assertFromHits(options);
      const terms = { ...options, ...on(key, VALUE_KINDS) };
      if (!containing) return withInner({ terms }, inner);
      if (!['text', 'keyword', 'enum', 'custom'].includes(indexedField(scope, key).field.kind)) {
        refuse('invalid-operator', `\`containing\` needs a field of strings, and "${key}" is not one`);
      }
      return withInner({ terms: { ...terms, include: containingPattern(containing) } }, inner);
    },
    multiTerms(keys, options, inner) {
      assertFromHits(options);
      if (keys.length < 2) refuse('invalid-value', 'multiTerms needs two or more fields');
      return withInner(
        { multi_terms: { ...options, terms: keys.map((key) => on(key, VALUE_KINDS)) } },
        inner,
      );
    },
    composite(keys, options, inner) {
      const sources = keys.map((key) => ({ [key]: { terms: on(key, VALUE_KINDS) } }));
      // A composite gives dates as numbers, whatever their format. The reply repeats this note for `readAggregation`.
      const dates = keys.filter((key) => indexedField(scope, key).field.kind === 'date');
      return withInner(
        { composite: { ...options, sources }, ...(dates.length > 0 && { meta: { dates } }) },
        inner,
      );
    },
    rareTerms: (key, options, inner) =>
      withInner({ rare_terms: { ...options, ...on(key, VALUE_KINDS) } }, inner),
    significantTerms(key, options, inner) {
      assertFromHits(options);
      // Each bucket has the value's count in the background too.
      const limits = [scope.where, options?.background_filter].filter((each) => typeof each === 'object');
      if (limits.length === 0) assertOpen(scope, '`significantTerms`', 'a `where` with your condition');
      const background = limits.length > 0 && { background_filter: allOf(limits) };
      return withInner({ significant_terms: { ...options, ...background, ...on(key, VALUE_KINDS) } }, inner);
    },
    histogram: (key, options, inner) =>
      withInner({ histogram: { ...options, ...on(key, ['number']) } }, inner),
    dateHistogram: (key, options, inner) =>
      withInner({ date_histogram: { ...options, ...on(key, ['date']) } }, inner),
    autoDateHistogram: (key, options, inner) =>
      withInner({ auto_date_histogram: { ...options, ...on(key, ['date']) } }, inner),
    range: (key, ranges, inner) =>
      withInner({ range: { ...on(key, ['number']), ranges: [...ranges] } }, inner),
    dateRange(key, ranges, inner) {
      const format = 'strict_date_optional_time';
      return withInner({ date_range: { ...on(key, ['date']), ranges: [...ranges], format } }, inner);
    },
    ipRange(key, ranges, inner) {
      return withInner({ ip_range: { ...on(key, ['ip']), ranges: [...ranges] } }, inner);
    },
    geoDistance(key, { origin, ranges, ...options }, inner) {
      const rings = { ...options, ...onPoints(key), origin: checkPoint(origin), ranges: [...ranges] };
      return withInner({ geo_distance: rings }, inner);
    },
    geoTiles: (key, options, inner) => withInner({ geotile_grid: { ...options, ...onPoints(key) } }, inner),
    global(inner) {
      assertOpen(scope, '`global`', "put the user's query in `postFilter`");
      return withInner({ global: {} }, inner);
    },
    sampler: (count, inner) => withInner({ sampler: { shard_size: count } }, inner),
    missing: (key, inner) => withInner({ missing: on(key, VALUE_KINDS) }, inner),
    filter: (build, inner) => withInner({ filter: checkClause(build(clauseBuilder(scope))) }, inner),
    filters: (build, inner) => withInner({ filters: { filters: build(clauseBuilder(scope)) } }, inner),
    nested(key, build) {
      const target = indexedField(scope, key, ['nested']);
      const aggs = build(aggregationBuilder(innerScope(scope, target)));
      // A plain object needs no stepping into, but one bucket keeps the reply's shape the same.
      if (target.settings.object) return { filter: { exists: { field: target.name } }, aggs };
      return { nested: { path: target.name }, aggs };
    },
    reverseNested: (inner) => withInner({ reverse_nested: {} }, inner),
    min: (key) => ({ min: on(key, ['number', 'date']) }),
    max: (key) => ({ max: on(key, ['number', 'date']) }),
    sum: (key) => ({ sum: on(key, ['number']) }),
    avg: (key) => ({ avg: on(key, ['number']) }),
    stats: (key) => ({ stats: on(key, ['number', 'date']) }),
    percentiles: (key, percents) => ({
      percentiles: { ...on(key, ['number']), ...(percents && { percents: [...percents] }) },
    }),
    cardinality: (key) => ({ cardinality: on(key, VALUE_KINDS) }),
    valueCount: (key) => ({ value_count: on(key, VALUE_KINDS) }),
    extendedStats: (key) => ({ extended_stats: on(key, ['number']) }),
    percentileRanks: (key, values) => ({ percentile_ranks: { ...on(key, ['number']), values: [...values] } }),
    weightedAvg: (key, weightKey) => ({
      weighted_avg: { value: on(key, ['number']), weight: on(weightKey, ['number']) },
    }),
    geoBounds: (key) => ({ geo_bounds: onPoints(key) }),
    geoCentroid: (key) => ({ geo_centroid: onPoints(key) }),
    topHits: (options) => ({ top_hits: innerHits(scope, options) }),
    cumulativeSum: (metric) => ({ cumulative_sum: { buckets_path: metric } }),
    derivative: (metric) => ({ derivative: { buckets_path: metric } }),
    statsBucket: (path) => ({ stats_bucket: { buckets_path: path } }),
    avgBucket: (path) => ({ avg_bucket: { buckets_path: path } }),
    sumBucket: (path) => ({ sum_bucket: { buckets_path: path } }),
    minBucket: (path) => ({ min_bucket: { buckets_path: path } }),
    maxBucket: (path) => ({ max_bucket: { buckets_path: path } }),
    extendedStatsBucket: (path) => ({ extended_stats_bucket: { buckets_path: path } }),
    percentilesBucket: (path, percents) => ({
      percentiles_bucket: { buckets_path: path, ...(percents && { percents: [...percents] }) },
    }),
    serialDiff: (metric, options) => ({ serial_diff: { ...options, buckets_path: metric } }),
    movingFunction(metric, name, options) {
      if (!MOVING_FUNCTIONS.includes(name))
        refuse('invalid-value', `Expected one of ${MOVING_FUNCTIONS.join(', ')}`);
      return { moving_fn: { ...options, buckets_path: metric, script: `MovingFunctions.${name}(values)` } };
    },
    bucketScript: (metrics, script) => ({
      bucket_script: { buckets_path: metrics, script: checkScript(script) },
    }),
    bucketSelector: (metrics, script) => ({
      bucket_selector: { buckets_path: metrics, script: checkScript(script) },
    }),
    bucketSort: (options) => ({ bucket_sort: options }),
    raw: (aggregation, inner) => withInner(aggregation as Aggregation, inner),
  });
}

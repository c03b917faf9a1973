// The further types that the signatures of `querybar/elasticsearch` name, for an app that wraps them.

export type {
  AddressBand,
  Aggregations,
  BucketSortOptions,
  CompositeOptions,
  DateHistogramOptions,
  HistogramOptions,
  MetricOptions,
  OnBuckets,
  OnField,
  RangeBand,
  TermsOptions,
  ValueKey,
} from './targets/elasticsearch/aggregation-types.js';
export type { AnalysisSteps, IndexAnalysis } from './targets/elasticsearch/analysis.js';
export type { Misfit } from './targets/elasticsearch/bind-schema.js';
export type {
  ClauseInput,
  FieldsOf,
  KeyOfKind,
  RangeEndOf,
  TermKey,
} from './targets/elasticsearch/clause-builder.js';
export type { DocumentRouting } from './targets/elasticsearch/documents.js';
export type { PointKey, VectorKey, WithExtraFields } from './targets/elasticsearch/extra-fields.js';
export type { Distance, DistanceUnit } from './targets/elasticsearch/geo.js';
export type { HitsOptions, InnerHits } from './targets/elasticsearch/inner-hits.js';
export type { KnnOptions } from './targets/elasticsearch/knn.js';
export type { SearchReply } from './targets/elasticsearch/replies.js';
export type {
  BodyOptions,
  HeaderOptions,
  HighlightOptions,
  HighlightedFields,
  Rescore,
  RescoreWeights,
} from './targets/elasticsearch/request-types.js';
export type { KeyOrGlob, SourceFilter } from './targets/elasticsearch/returned-fields.js';
export type { CurveOptions, WeightOptions } from './targets/elasticsearch/scoring.js';
export type { SortKey } from './targets/elasticsearch/sort.js';
export type {
  CompletionSuggesterOptions,
  PhraseSuggesterOptions,
  TermSuggesterOptions,
} from './targets/elasticsearch/suggesters.js';
export type {
  DynamicTemplate,
  IndexAlias,
  IndexOptions,
  MappingProperties,
  MappingProperty,
} from './targets/elasticsearch/to-mapping.js';
export type {
  BoolClauses,
  ByField,
  Decay,
  Decays,
  ExtraFields,
  FieldValueOptions,
  FreeTextOptions,
  FunctionScoreOptions,
  Fuzziness,
  MatchClauseOptions,
  MixedRange,
  MultiMatchOptions,
  NestedScoreMode,
  RangeOf,
  Scalar,
  ScoreFunction,
  SortMode,
  SortStep,
} from './targets/elasticsearch/types.js';

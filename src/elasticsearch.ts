export { elasticsearchCollection } from './collections/elasticsearch/collection.js';
export type { Aggregation, AggregationBuilder } from './targets/elasticsearch/aggregation-types.js';
export type { ClauseBuilder } from './targets/elasticsearch/clause-builder.js';
export {
  bulkBody,
  toNdjson,
  type BulkOperation,
  type DocumentOf,
} from './targets/elasticsearch/documents.js';
export { fromMapping } from './targets/elasticsearch/from-mapping.js';
export {
  readAfterKey,
  readAggregation,
  readBulkErrors,
  readSuggestions,
} from './targets/elasticsearch/replies.js';
export type { RequestBuilder, SearchBody, SearchHeader } from './targets/elasticsearch/request-types.js';
export { multiSearch, searchRequest, toElasticsearch } from './targets/elasticsearch/request.js';
export type { ScoreBuilder } from './targets/elasticsearch/ranking.js';
export type { Suggester, SuggesterBuilder } from './targets/elasticsearch/suggesters.js';
export { indexPresets, toMapping, type IndexDefinition } from './targets/elasticsearch/to-mapping.js';
export type { DslClause as Clause, GeoPoint, IndexFields } from './targets/elasticsearch/types.js';
export type { ElasticsearchOptions } from './targets/elasticsearch/where.js';

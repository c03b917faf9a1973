export type { DescriptionMessages } from './assist/describe/messages.js';
export { describeQuery, type DescribeOptions } from './assist/describe/describe.js';
export { queryBuilder, type QueryBuilder } from './query/builder.js';
export { flattenQuery, type FlatFilter, type FlatQuery } from './query/flatten.js';
export { mapQuery, splitQuery } from './query/map.js';
export { evaluateQuery, visitQuery, walkQuery, type NodeContext, type QueryVisitor } from './query/walk.js';
export { simplify, type QueryPiece, type SimplifyOptions } from './syntax/printing/simplify.js';
export type { StringifyOptions } from './syntax/printing/options.js';
export { stringify } from './syntax/printing/stringify.js';

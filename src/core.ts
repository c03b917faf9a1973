// `querybar/core`: everything that needs no React, DOM or CodeMirror.

export { QueryError } from './query/error.js';
export type {
  Bounds,
  Diagnostic,
  DiagnosticCode,
  Edit,
  FilterNode,
  Fix,
  KeyOf,
  NestedNode,
  Node,
  Query,
  Sort,
  Span,
  Test,
  TextNode,
  Value,
} from './query/types.js';
export { field } from './schema/field.js';
export type { FitsRow } from './schema/row-type.js';
export { inferSchema, type InferOptions } from './schema/rows/infer.js';
export type {
  BooleanField,
  CustomField,
  DateField,
  EnumField,
  Field,
  Fields,
  IpField,
  KeywordField,
  NestedField,
  NumberField,
  OpenFields,
  RecordField,
  RecordOptions,
  ScalarField,
  Schema,
  Shortcut,
  TextField,
  ValueList,
  ValueLoader,
  ValueOption,
  ValuePage,
  ValueRequest,
} from './schema/types.js';
export { defineSchema } from './syntax/define-schema.js';
export type { DiagnosticMessages } from './syntax/messages.js';
export type { Allow, Limits, ParseOptions, Syntax, Variables } from './syntax/options.js';
export { parse } from './syntax/parse.js';
export type { TokenKind } from './syntax/reading/reader.js';
export { safeDefineSchema, type SchemaFault } from './syntax/safe-define-schema.js';
export { tokenize, type Token } from './syntax/tokenize.js';

export {
  addFilter,
  hasFilter,
  removeFilter,
  replaceFilter,
  toggleFilter,
} from './assist/edits/filter-edits.js';
export type { FilterInput } from './assist/edits/filter-input.js';
export { setSort, toggleSort, type ToggleSortOptions } from './assist/edits/sort-edits.js';

// What an app needs to write a back end of its own. The built-in ones stand on the same pieces.
export { fold as foldText, foldLoosely as foldTextLoosely } from './schema/fold.js';
export { ipKey as foldAddress } from './schema/values/ip.js';
export { checkQuery, type CheckedQuery } from './targets/check-query.js';
export { refuse as refuseClause } from './targets/refuse.js';
export { resolveField, type FieldScope, type ResolvedField } from './targets/scope.js';
export { translateQuery, type Translator } from './targets/translate-query.js';

export { countValues } from './targets/memory/count.js';
export { filter, toPredicate } from './targets/memory/filter.js';
export { matchRanges, type MatchOptions } from './targets/memory/match-ranges.js';
export type { FilterOptions, RegexEngine, UnreadableValue } from './targets/memory/options.js';
export { sortRows } from './targets/memory/sort.js';
export { valuesFrom } from './targets/memory/values-from.js';

export type { DescriptionMessages } from './assist/describe/messages.js';
export { describeQuery, type DescribeOptions } from './assist/describe/describe.js';
export { queryBuilder, type QueryBuilder } from './query/builder.js';
export { flattenQuery, type FlatFilter, type FlatQuery } from './query/flatten.js';
export { mapQuery, splitQuery } from './query/map.js';
export { evaluateQuery, visitQuery, walkQuery, type NodeContext, type QueryVisitor } from './query/walk.js';
export { simplify, type QueryPiece, type SimplifyOptions } from './syntax/printing/simplify.js';
export type { StringifyOptions } from './syntax/printing/options.js';
export { stringify } from './syntax/printing/stringify.js';

export * from './core-types.js';

// `querybar/core`: everything that needs no React, DOM or CodeMirror.

export { QueryError, refuse as refuseClause } from './query/error.js';
export type {
  Bounds,
  Diagnostic,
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
export { inferSchema } from './schema/rows/infer.js';
// An app that exports its schema with declarations has to be able to name each kind of field.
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
  PathMark,
  RecordField,
  Schema,
  Shortcut,
  TextField,
  ValueList,
  ValueLoader,
  ValueOption,
  ValuePage,
  ValueRequest,
} from './schema/types.js';
export { defineSchema, safeDefineSchema, type SchemaFault } from './syntax/define-schema.js';
export type { DiagnosticMessages } from './syntax/messages.js';
export type { ParseOptions, Syntax, Variables } from './syntax/options.js';
export { parse, tokenize, type Token } from './syntax/parse.js';

export {
  addFilter,
  hasFilter,
  removeFilter,
  replaceFilter,
  toggleFilter,
} from './assist/edits/filter-edits.js';
export type { FilterInput } from './assist/edits/filters.js';
export { setSort, toggleSort } from './assist/edits/sort-edits.js';

// What an app needs to write a back end of its own. The built-in ones stand on the same pieces.
export { fold as foldText, foldLoosely as foldTextLoosely } from './schema/fold.js';
export { ipKey as foldAddress } from './schema/values/ip.js';
export { checkQuery, type CheckedQuery } from './targets/check-query.js';
export { resolveField, type ResolvedField } from './targets/scope.js';
export { translateQuery, type Translator } from './targets/translate-query.js';

export { countValues } from './targets/memory/count.js';
export { filter, toPredicate } from './targets/memory/filter.js';
export { matchRanges } from './targets/memory/match-ranges.js';
export type { FilterOptions, UnreadableValue } from './targets/memory/options.js';
export { sortRows } from './targets/memory/sort.js';
export { valuesFrom } from './targets/memory/values-from.js';

export type { DescriptionMessages } from './assist/describe/messages.js';
export { describeSchema } from './assist/describe-schema.js';
export { describeQuery } from './assist/describe/describe.js';
export { queryBuilder, type QueryBuilder } from './query/builder.js';
export { flattenQuery, type FlatFilter, type FlatQuery } from './query/flatten.js';
export { evaluateQuery, mapQuery, splitQuery, visitQuery, walkQuery } from './query/walk.js';
export { simplify, stringify } from './syntax/printing/stringify.js';

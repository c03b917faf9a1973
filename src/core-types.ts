// The further types that the signatures of `querybar/core` name, for an app that wraps them.

export type { TimeUnit } from './assist/describe/messages.js';
export type { FilterKey, KeyInput } from './assist/edits/filter-input.js';
export type {
  AbsentPart,
  BuilderPart,
  BuilderValue,
  FieldAt,
  ItemSchema,
  KeyWithOperator,
  NestedKey,
} from './query/builder.js';
export type { ExactLists } from './query/flatten.js';
export type { MappedQuery } from './query/map.js';
export type { DeepNodeOf, NodeOf, Source, TestNode } from './query/source.js';
export type { FieldShape, FieldShapes, SchemaShape, TestOf, ValueOf } from './query/types.js';
export type {
  BooleanOptions,
  CustomOptions,
  EnumOptions,
  FieldAllow,
  FieldCallback,
  FieldOptions,
  FieldPath,
  KeywordOptions,
  NumberOptions,
  OperatorShortcut,
  PathMark,
  QueryShortcut,
  TextOptions,
  WithPath,
} from './schema/types.js';
export type { RegexProblem } from './schema/values/regex-syntax.js';
export type { SchemaDefinition } from './syntax/define-schema.js';
export type { QueryInput } from './targets/memory/options.js';
export type { FieldSettings } from './targets/scope.js';
export type { EqualityNode, TranslateOptions, Translation } from './targets/translate-query.js';

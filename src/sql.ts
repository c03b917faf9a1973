export { sqlCollection, type SqlCollectionOptions } from './collections/sql/collection.js';
export { fold as foldText, foldLoosely as foldTextLoosely } from './schema/fold.js';
export { missingIndexes } from './targets/sql/catalog/missing-indexes.js';
export { fromTable, type FromTableOptions, type TableOptions } from './targets/sql/catalog/from-table.js';
export type { CatalogDialect } from './targets/sql/catalog/catalog.js';
export type { SqlFragment, SqlValue } from './targets/sql/fragment.js';
export { sqliteFunctions } from './targets/sql/sqlite-functions.js';
export { toSql } from './targets/sql/statement.js';
export type {
  EngineLimits,
  NamedResult,
  PositionalResult,
  RunSql,
  SpannerType,
  SqlColumn,
  SqlColumnContext,
  SqlColumns,
  SqlDialect,
  SqlHookContext,
  SqlOptions,
  SqlResult,
  SqlScope,
} from './targets/sql/types.js';
export { valuesFromTable, type TableValuesOptions, type CountedValue } from './targets/sql/values.js';

import type { FieldShape, FieldShapes } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import type { CheckOptions } from '../check-query.js';
import type { LocatedField, StoredField } from '../stored-field.js';

/** Where a field is in a document, and how it is stored. */
export interface MongoField<F extends FieldShape = FieldShape> extends StoredField<F> {
  /**
   * On a record, lets a name of only letters, digits, `_` and `-` become the last step of a path, so that an index
   * can serve it. Otherwise a name is always passed as a value.
   */
  namesAsPaths?: boolean;
  /** The settings of a nested field's own fields. */
  fields?: F extends { fields: infer Inner extends FieldShapes } ? MongoFields<Inner> : MongoFields;
}

/** For each field, its name in a document or its settings. */
export type MongoFields<F extends FieldShapes = FieldShapes> = {
  readonly [K in keyof F]?: string | MongoField<F[K]>;
};

/** How a query is turned into a MongoDB filter. */
export interface MongoOptions<S extends Schema = Schema> extends CheckOptions {
  schema: S;
  fields?: MongoFields<NoInfer<S>['fields']>;
}

/** A filter document. The type leaves its fields out, so that it fits the driver's `Filter` of any collection. */
export interface MongoFilter {
  $and?: MongoFilter[];
  $or?: MongoFilter[];
  $nor?: MongoFilter[];
}

/** What `toMongo` gives. */
export interface MongoResult {
  filter: MongoFilter;
  /** Empty when the query asks for no order. */
  sort: Record<string, 1 | -1>;
  /** For `find`, when the query sorts by text. Without it, capitals come first and accented letters last. */
  collation?: { locale: string; strength: number };
}

/** A stage of an aggregation pipeline. */
export type MongoStage =
  | { $match: MongoFilter }
  | { $set: Record<string, object> }
  | { $sort: MongoResult['sort'] }
  | { $unset: string };

/** A field with its place in a document. */
export type DocumentField = LocatedField<MongoField>;

/** Query operators on one value, all of which it must pass. */
export interface Operators {
  $in?: unknown[];
  $regex?: string;
  $type?: string[];
  $gt?: unknown;
  $gte?: unknown;
  $lt?: unknown;
  $lte?: unknown;
}

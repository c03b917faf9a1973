import type { FieldShape, FieldShapes } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import type { CheckOptions } from '../check-query.js';
import type { LocatedField, StoredField } from '../stored-field.js';

/** The types that change what is written for a column. */
export const COLUMN_TYPES = [
  'Int',
  'BigInt',
  'Float',
  'Decimal',
  'Boolean',
  'DateTime',
  'Date',
  'Uuid',
  'String',
  'Enum',
] as const;

/** Where a field is in a Prisma model, and how it is stored. */
export interface PrismaField<F extends FieldShape = FieldShape> extends StoredField<F> {
  /** `false` for a column without `?`. Prisma refuses every mention of null on one, and needs it on the others. */
  nullable?: boolean;
  /** The column's type in the model. `Date` and `Uuid` stand for `@db.Date` and `@db.Uuid`, and `Enum` for any enum. */
  type?: (typeof COLUMN_TYPES)[number];
  /** The settings of a relation's own fields. */
  fields?: F extends { fields: infer Inner extends FieldShapes } ? PrismaFields<Inner> : PrismaFields;
}

/** For each field, its name in the model or its settings. */
export type PrismaFields<F extends FieldShapes = FieldShapes> = {
  readonly [K in keyof F]?: string | PrismaField<F[K]>;
};

// Lists and relations are never asked about null.
type Nullability<F extends FieldShape, Column> = F extends { kind: 'nested' | 'record' }
  ? unknown
  : null extends Column
    ? { nullable?: true }
    : Column extends readonly unknown[]
      ? unknown
      : { nullable: false };

type EntryFor<F extends FieldShape, Model, Key> =
  | { [Name in keyof Model]: null extends Model[Name] ? Name : never }[keyof Model]
  | `${string}.${string}`
  | (PrismaField<F> &
      (
        | {
            [Name in keyof Model]: (Name extends Key ? { name?: Name } : { name: Name }) &
              Nullability<F, Model[Name]>;
          }[keyof Model]
        | { name: `${string}.${string}` }
        | (Key extends keyof Model ? never : { name?: undefined; where: unknown })
      ));

type NeedsEntry<F extends FieldShape, Model, Key> = Key extends keyof Model
  ? unknown extends Nullability<F, Model[Key]>
    ? false
    : null extends Model[Key]
      ? false
      : true
  : true;

type Checked<F extends FieldShape, Model, Key> = F extends { kind: 'nested' | 'record' }
  ? string | PrismaField<F>
  : EntryFor<F, Model, Key>;

/**
 * `fields`, checked against a generated model type: each column must exist, and have `nullable: false` exactly if it
 * is required. What is behind a relation is not checked.
 */
export type PrismaFieldsFor<S extends Schema, Model, F extends FieldShapes = S['fields']> = {
  readonly [K in keyof F]?: Checked<F[K], Model, K>;
} & {
  readonly [
    K in keyof F as F[K] extends { kind: 'nested' | 'record' }
      ? never
      : `${string}.${string}` extends K | `${string}.`
        ? never
        : NeedsEntry<F[K], Model, K> extends true
          ? K
          : never
  ]: unknown;
};

/** How a query is turned into the arguments of `findMany`. */
export interface PrismaOptions<S extends Schema = Schema> extends CheckOptions {
  schema: S;
  fields?: PrismaFields<NoInfer<S>['fields']>;
  /** `Prisma.AnyNull`, without which a record in a `Json` column can't be asked for a missing name. */
  anyNull?: object;
}

/** A `where`. The type leaves its columns out, so that it fits the `WhereInput` of any model. */
export interface PrismaWhere {
  AND?: PrismaWhere[];
  OR?: PrismaWhere[];
  NOT?: PrismaWhere;
}

/** What `toPrisma` gives. */
export interface PrismaResult {
  where: PrismaWhere;
  /** Empty when the query asks for no order. */
  orderBy: Record<never, never>[];
}

/** A field with its place in a model. */
export type ModelField = LocatedField<PrismaField>;

// The types of `fields`: the columns that can be named from a table, and the row that a choice of them gives.
import type { Column, Many, Relation, Table, TablesRelationalConfig } from 'drizzle-orm';
import type { Field } from '../../schema/types.js';

/** How many values of a column one row reaches. */
export type Reach = 'one' | 'maybe' | 'many';

/** A column, reached from the collection's table through some relations. */
export class ColumnPath<C extends Column = Column, R extends Reach = Reach> {
  declare readonly '~reach'?: R;
  readonly column: C;
  readonly relations: readonly Relation[];

  constructor(column: C, relations: readonly Relation[]) {
    this.column = column;
    this.relations = relations;
  }
}

/** What is used of a Drizzle database, for any of its three dialects. */
export interface Database<Tables extends TablesRelationalConfig = TablesRelationalConfig> {
  readonly _: { readonly schema: Tables | undefined; readonly tableNamesMap: Record<string, string> };
}

type ConfigNamed<Tables extends TablesRelationalConfig, Name> = Extract<
  Tables[keyof Tables],
  { dbName: Name }
>;

type ColumnsOf<Columns extends Record<string, Column>, R extends Reach> = {
  readonly [K in keyof Columns]: ColumnPath<Columns[K], R>;
};

type RelationsOf<Tables extends TablesRelationalConfig, Name, R extends Reach> = [
  ConfigNamed<Tables, Name>,
] extends [never]
  ? unknown
  : {
      readonly [K in keyof ConfigNamed<Tables, Name>['relations']]: Related<
        Tables,
        ConfigNamed<Tables, Name>['relations'][K],
        R
      >;
    };

type Related<Tables extends TablesRelationalConfig, To extends Relation, R extends Reach> = (
  R extends 'many' ? 'many' : To extends Many<string> ? 'many' : 'maybe'
) extends infer Next extends Reach
  ? ColumnsOf<ConfigNamed<Tables, To['referencedTableName']>['columns'], Next> &
      RelationsOf<Tables, To['referencedTableName'], Next>
  : never;

/** A table's columns, and under each of its relations the same for the other table. */
export type PathsOf<Tables extends TablesRelationalConfig, T extends Table> = ColumnsOf<
  T['_']['columns'],
  'one'
> &
  RelationsOf<Tables, T['_']['name'], 'one'>;

/** A column, with what its type doesn't say. */
export interface ColumnSpec {
  column: ColumnPath;
  /** The field, in place of the one that the column's type suggests. */
  field?: Field;
  /** The number is an amount of this currency, such as `USD`. */
  currency?: string;
  /** It is stored times this power of ten, such as 100 for cents. */
  scale?: number;
}

/** An id, which is shown, suggested and sorted by a column of the row that it names. */
export interface IdSpec {
  id: ColumnPath;
  label: ColumnPath;
  field?: Field;
}

/** Rows of one relation, of which one must meet all of `items:{…}`. */
export interface ItemsSpec {
  fields: Readonly<Record<string, ColumnPath | ColumnSpec>>;
}

/** Where a field's values are. */
export type FieldSpec = ColumnPath | ColumnSpec | IdSpec | ItemsSpec;
export type FieldSpecs = Readonly<Record<string, FieldSpec>>;

type Plain<Data> = Data extends Date
  ? string
  : Data extends bigint
    ? number | string
    : Data extends (infer Item)[]
      ? Plain<Item>[]
      : Data;

type DataOf<C extends Column> = C['_']['columnType'] extends `${string}${'Numeric' | 'Decimal'}`
  ? number
  : Plain<C['_']['data']>;

type Held<Path, Value> =
  Path extends ColumnPath<infer C, infer R>
    ? R extends 'many'
      ? Value[]
      : [R, C['_']['notNull']] extends ['one', true]
        ? Value
        : Value | null
    : never;

type PathOf<Spec> = Spec extends ColumnPath ? Spec : Spec extends { column: infer Path } ? Path : never;
type OneValue<Path> = Path extends ColumnPath<infer C> ? DataOf<C> : never;

type ValueOf<Spec> = Spec extends IdSpec
  ? Held<Spec['id'], { id: OneValue<Spec['id']>; label: string | null }>
  : Spec extends ItemsSpec
    ? Held<
        PathOf<Spec['fields'][keyof Spec['fields']]>,
        { [K in keyof Spec['fields']]: OneValue<PathOf<Spec['fields'][K]>> | null }
      >
    : Held<PathOf<Spec>, OneValue<PathOf<Spec>>>;

type KeyOf<Columns extends Record<string, Column>> = {
  [K in keyof Columns as Columns[K]['_']['isPrimaryKey'] extends true ? K : never]: DataOf<Columns[K]>;
};

/** A row of a page: the table's key, and each field's value as JSON holds it. */
export type RowFor<T extends Table, Specs> = Omit<KeyOf<T['_']['columns']>, keyof Specs> & {
  -readonly [K in keyof Specs]: ValueOf<Specs[K]>;
};

/** The row of a collection, for a page's `remoteCollection<RowOf<typeof search>>`. */
export type RowOf<C> = C extends {
  for(scope: never): { search(text: string): Promise<{ rows: (infer Row)[] }> };
}
  ? Row
  : never;

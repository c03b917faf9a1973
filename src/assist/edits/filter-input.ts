import type { FieldShape, FieldShapes, Members, SchemaShape, Value, ValueOf } from '../../query/types.js';

/** An enum's type doesn't say whether it is `ordered`, so a comparison with one that isn't throws instead. */
type Ordered = { kind: 'number' | 'date' | 'custom' | 'enum' } | { ordered: true };

/** A date is a `Date`, or text as it is typed: `'2024-01-31'`, `'7d'`, `'this month'`. */
type InputOf<F extends FieldShape> = F['kind'] extends 'date' ? Date | string : ValueOf<F>;

type Equality<V> = { value: V | readonly V[]; op?: '=' };
type Comparison<V> = { op: '>' | '>=' | '<' | '<='; value: V } | { min: V; max?: V } | { min?: V; max: V };
type Existence = { op: 'exists' };

type TestInput<F extends FieldShape> =
  | Existence
  | (F['kind'] extends 'nested' | 'record' ? never : Equality<InputOf<F>>)
  | (F extends Ordered ? Comparison<InputOf<F>> : never);

type KeyedInput<F extends FieldShapes, Prefix extends string = ''> = string extends keyof F
  ? { key: string } & (Existence | Equality<Value> | Comparison<Value>)
  : Members<{
      [K in keyof F]-?:
        | ({ key: `${Prefix}${K & string}` } & TestInput<F[K]>)
        | (F[K] extends { fields: infer Inner extends FieldShapes }
            ? KeyedInput<Inner, `${Prefix}${K & string}.`>
            : never);
    }>;

/**
 * A filter as data. Values are taken literally and quoted as needed, and a list means any of its values. `min`
 * and `max` are included in their range.
 */
export type FilterInput<S extends SchemaShape = SchemaShape> = { negated?: boolean } & (
  KeyedInput<S['fields']> | { shortcut: string; value: string | readonly string[] }
);

/** The keys of a schema, with the dotted keys of its nested fields. */
export type FilterKey<S extends SchemaShape = SchemaShape> = KeyedInput<S['fields']>['key'] & string;

/** Names a key and no value, and so stands for all of its filters. */
export type KeyInput<S extends SchemaShape = SchemaShape> = ({ key: FilterKey<S> } | { shortcut: string }) & {
  value?: never;
  op?: never;
  min?: never;
  max?: never;
};

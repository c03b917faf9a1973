// Types only: the check of a schema against the type of its rows.
import type { DeclaredKey, SchemaShape } from '../query/types.js';

type IsUnknown<T> = unknown extends T ? true : false;
type ItemOf<T> = T extends readonly (infer Item)[] | ReadonlySet<infer Item> ? Item : T;

/** A property's type, in whichever members of a union have it. */
type PropertyOf<T, Name extends string> = T extends object
  ? Name extends keyof T
    ? [T[Name]]
    : never
  : never;

/** A step into a list is taken in each of its items, unless it is an index. */
type Step<T, Name extends string> =
  PropertyOf<Name extends `${number}` ? T : ItemOf<T>, Name> | IndexOf<T, Name>;
type IndexOf<T, Name> = Name extends `${number}`
  ? T extends readonly (infer Item)[]
    ? [Item]
    : never
  : never;

/** What a path leads to, in a tuple so that `never` can mean that it leads nowhere. As in a row, a whole name comes first. */
type AtPath<T, Path extends string> =
  IsUnknown<T> extends true
    ? [unknown]
    : [Step<T, Path>] extends [never]
      ? Path extends `${infer First}.${infer Rest}`
        ? Step<T, First> extends infer Found
          ? Found extends [infer Next]
            ? AtPath<Next, Rest>
            : never
          : never
        : never
      : Step<T, Path>;

/** What rows may hold for each kind, and how a message says so. */
interface Holdings {
  text: [string | number | bigint, 'text'];
  keyword: [string | number | bigint, 'text'];
  ip: [string, 'addresses'];
  enum: [string | number | bigint, 'text or numbers'];
  number: [number | bigint | `${number}`, 'numbers'];
  date: [Date | string | number, 'dates'];
  boolean: [boolean | 0 | 1, 'true or false'];
}

type Fields<T> = Exclude<Extract<T, object>, Date>;
type ValuesIn<T> = T extends ReadonlyMap<unknown, infer Value> ? Value : T[keyof T];
/** A record's values, also those of the objects in it, which dotted names reach. */
type RecordValues<T, Depth extends 0[] = []> = Depth['length'] extends 3
  ? ValuesIn<T>
  : | ValuesIn<T>
    | (Fields<ItemOf<ValuesIn<T>>> extends infer Inner
        ? Inner extends object
          ? RecordValues<Inner, [...Depth, 0]>
          : never
        : never);

type StrayChoices<F, Held> = F extends { kind: 'enum'; '~value'?: infer Choice extends string | number }
  ? string extends Choice | Held
    ? never
    : number extends Choice | Held
      ? never
      : Exclude<`${Choice}`, `${Extract<Held, string | number | bigint>}`>
  : never;

type ValueFault<F, Held, Key extends string> =
  IsUnknown<Held> extends true
    ? never
    : F extends { kind: 'nested' | 'record' }
      ? [Fields<Held>] extends [never]
        ? `${Key} needs rows to hold an object`
        : F extends { of: infer Value }
          ? ValueFault<Value, ItemOf<RecordValues<Fields<Held>>>, `${Key}.*`>
          : F extends { fields: infer Inner }
            ? Faults<Inner, Fields<Held>, `${Key}.`>
            : never
      : F extends { kind: infer Kind extends keyof Holdings }
        ? [Extract<Held, Holdings[Kind][0]>] extends [never]
          ? `${Key} is of kind ${Kind}, so rows must hold ${Holdings[Kind][1]} there`
          : `${Key} lists the value ${StrayChoices<F, Held>}, which rows never hold`
        : never;

type PathOf<Marks, Key> = [Extract<Marks, `~path:${string}`>] extends [never]
  ? Key
  : Marks extends `~path:${infer Path}`
    ? Path
    : never;

type FieldFault<F, Row, Path extends string, Key extends string> = '~path' extends keyof F
  ? never
  : [AtPath<Row, Path>] extends [never]
    ? `${Key} reads the property ${Path}, which rows do not have`
    : ValueFault<F, ItemOf<AtPath<Row, Path>[0 & keyof AtPath<Row, Path>]>, Key>;

type Faults<F, Row, Prefix extends string = ''> = {
  [K in DeclaredKey<F> & string]: FieldFault<F[K], Row, PathOf<keyof F[K], K> & string, `${Prefix}${K}`>;
}[DeclaredKey<F> & string];

/**
 * Checks a schema against the type of its rows: `schema satisfies FitsRow<typeof schema, Mail>`. Each field's key or
 * `path` must lead to a property that can hold its kind of value. If not, the compiler's error says what is wrong.
 */
export type FitsRow<S extends SchemaShape, Row> = [Faults<S['fields'], Row>] extends [never]
  ? unknown
  : `querybar: ${Faults<S['fields'], Row> & string}`;

/** A stretch of the query's text, in UTF-16 offsets. */
export interface Span {
  from: number;
  to: number;
}

/** A replacement of one stretch of text. */
export interface Edit extends Span {
  insert: string;
}

/** What a filter compares with. Dates are ISO instants in UTC; only custom fields hold objects. */
export type Value = string | number | boolean | object;

/** The ends of a range. At least one is set. */
export interface Bounds<V = Value> {
  gt?: V;
  gte?: V;
  lt?: V;
  lte?: V;
}

/** What a filter asks of a field. A wildcard's value holds the literal parts around each `*`. */
export type Test<V = Value> =
  | { op: 'eq'; value: V }
  | { op: 'contains'; value: string }
  | { op: 'regex'; value: string }
  | { op: 'wildcard'; value: string[] }
  | {
      op: 'range';
      value: Bounds<V>;
      /** For a date, the IANA zone that it was read in, unless that is UTC. It says which stored days are meant. */
      timeZone?: string;
    }
  | { op: 'exists' }
  | { op: 'custom'; name: string; value: V };

/** The part of a field that the query's types depend on. Those with `~` exist only for the type checker. */
export interface FieldShape {
  readonly kind: string;
  readonly '~value'?: Value;
  readonly fields?: FieldShapes;
  readonly of?: FieldShape;
}

/** The shapes of fields, by key. */
export type FieldShapes = Readonly<Record<string, FieldShape>>;

/** The part of a schema that the query's types depend on. */
export interface SchemaShape {
  readonly fields: FieldShapes;
}

/** The keys of a schema, as a union. */
export type KeyOf<S extends SchemaShape> = keyof S['fields'] & string;

/** An object's keys without its patterns. In `keyof`, a record's `tags.${string}` would swallow a declared `tags.count`. */
export type DeclaredKey<T> = keyof {
  [K in keyof T as Record<never, 0> extends Record<K, 0> ? never : K]: 0;
} &
  keyof T;

/** The union of what is under each of an object's keys and patterns. */
export type Members<T> = T[keyof T] | T[DeclaredKey<T>];

/** The type of a field's values. */
export type ValueOf<F extends FieldShape> = NonNullable<F['~value']>;

interface OpsByKind {
  text: 'eq' | 'contains' | 'regex' | 'wildcard';
  keyword: 'eq' | 'contains' | 'regex' | 'wildcard';
  enum: 'eq';
  number: 'eq' | 'range';
  date: 'range';
  boolean: 'eq';
  custom: 'eq' | 'range';
  ip: 'eq' | 'range';
  nested: never;
  record: never;
}

// An ordered enum's range is a list of its values.
type OpsOf<F extends FieldShape, Standard> = F extends { kind: 'keyword'; ordered: true }
  ? Standard | 'range'
  : Standard;

/** The tests that suit a field, with its type of value. */
export type TestOf<F extends FieldShape> = F['kind'] extends keyof OpsByKind
  ? Extract<Test<ValueOf<F>>, { op: OpsOf<F, OpsByKind[F['kind']]> | 'exists' | 'custom' }>
  : Test;

/** Free text. */
export type TextNode = Span & { type: 'text' } & (
    { match: 'word' | 'phrase' | 'exact'; value: string } | { match: 'wildcard'; value: string[] }
  );

type FilterOf<K, T> = Span & { type: 'filter'; key: K } & T;

interface NestedOf<K, Keyed> extends Span {
  type: 'nested';
  key: K;
  child: Tree<Keyed>;
}

interface AndOf<Keyed> extends Span {
  type: 'and';
  children: Tree<Keyed>[];
}

interface OrOf<Keyed> extends Span {
  type: 'or';
  children: Tree<Keyed>[];
}

interface NotOf<Keyed> extends Span {
  type: 'not';
  child: Tree<Keyed>;
}

type Tree<Keyed> = AndOf<Keyed> | OrOf<Keyed> | NotOf<Keyed> | TextNode | Keyed;

interface UntypedNested extends Span {
  type: 'nested';
  key: string;
  child: Tree<UntypedKeyed>;
}

type UntypedKeyed = FilterOf<string, Test> | UntypedNested;

type KeyedOf<F extends FieldShapes> = string extends keyof F
  ? UntypedKeyed
  : Members<{
      [K in keyof F]-?:
        | FilterOf<K & string, TestOf<F[K]>>
        | (F[K] extends { fields: infer Inner extends FieldShapes }
            ? NestedOf<K & string, KeyedOf<Inner>>
            : never);
    }>;

// Changes nothing for a given schema. It shows the checker that a `Query<S>` is a `Query` while `S` is generic.
type Known<Keyed> = Keyed extends UntypedKeyed ? Keyed : never;

/**
 * One condition. `and` and `or` have two or more children and none of their own type, and a `not` never holds
 * a `not`. With a schema, checking `key` narrows `value`.
 */
export type Node<S extends SchemaShape = SchemaShape> = Tree<Known<KeyedOf<S['fields']>>>;

/** A test on one field. */
export type FilterNode<S extends SchemaShape = SchemaShape> = Extract<Node<S>, { type: 'filter' }>;

/** A condition that one item of a nested field must meet as a whole. */
export type NestedNode<S extends SchemaShape = SchemaShape> = Extract<Node<S>, { type: 'nested' }>;

/** One step of the requested order. */
export interface Sort<K extends string = string> {
  key: K;
  direction: 'asc' | 'desc';
}

export type DiagnosticCode =
  | 'unknown-key'
  | 'unclosed-quote'
  | 'unclosed-group'
  | 'unmatched-bracket'
  | 'dangling-operator'
  | 'ambiguous-number'
  | 'empty-range'
  | 'missing-value'
  | 'invalid-value'
  | 'invalid-operator'
  | 'ambiguous-date'
  | 'not-allowed'
  | 'too-long'
  | 'too-deep'
  | 'too-many-clauses';

/** A text edit that resolves a diagnostic, with a label to offer it by. */
export interface Fix extends Edit {
  label: string;
}

/** Something in the text that is wrong or could be misread. */
export interface Diagnostic extends Span {
  code: DiagnosticCode;
  severity: 'error' | 'warning';
  message: string;
  fixes: Fix[];
  /** For `missing-value`: the declared name of the key, dotted if it was typed so. */
  key?: string;
}

interface QueryOf<Root, Key extends string> {
  version: 1;
  /** Exactly as typed. */
  text: string;
  /** `null` when there is no condition. */
  root: Root | null;
  sort: Sort<Key>[];
  diagnostics: Diagnostic[];
  /** No diagnostic is an error. */
  valid: boolean;
}

/** What a search text means, as plain JSON. */
export type Query<S extends SchemaShape = SchemaShape> = QueryOf<Node<S>, KeyOf<S>>;

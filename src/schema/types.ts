import type { Query, Value } from '../query/types.js';

/** A value to suggest. */
export interface ValueOption<V extends string | number = string> {
  value: V;
  label?: string;
  description?: string;
  /** How many rows have it. */
  count?: number;
  /** Other words for it, which plain words understand. */
  synonyms?: readonly string[];
}

/** Values to suggest. `V` narrows the type of those that are given as options. */
export type ValueList<V extends string | number = string | number> = readonly (
  string | number | ValueOption<V>
)[];

/** What a loader is asked. */
export interface ValueRequest {
  /** The field's key; for a field inside a nested one, the dotted path. */
  key: string;
  /** The part of the value typed so far, without quotes. */
  text: string;
  /** The rest of the query, without the filter being typed. */
  query: Query;
  /** The schema that the field is in, for a loader that runs `query`. */
  schema?: Schema;
  /** Set when the labels of these values are wanted, and not suggestions. `text` and `query` are then empty. */
  ids?: readonly string[];
  /** Set when a further page is wanted: the `next` of the page before. */
  cursor?: string | number;
  /** Aborts when the answer is no longer wanted. */
  signal: AbortSignal;
}

/** A part of a long list, which a loader may give in place of the whole. */
export interface ValuePage {
  values: ValueList;
  /** The `cursor` to ask for the next page with, such as an offset. The last page has none. */
  next?: string | number | null | undefined;
}

/** Gives the values to suggest, or a page of them. */
export type ValueLoader<V extends string | number = string | number> = (
  request: ValueRequest,
) => ValueList<V> | ValuePage | Promise<ValueList<V> | ValuePage>;

/** Where a value sits in a row. */
export type FieldPath = NonNullable<FieldOptions['path']>;

/** Options whose `path` is inferred as `P`. */
export type WithPath<Options, P> = Omit<Options, 'path'> & {
  path?: P | (string & {}) | FieldCallback<unknown, unknown>;
};

/**
 * Keeps a field's `path` in its type, for `FitsRow`. It is the name of an optional property, and not the value of
 * one, so that fields with different paths can still stand in for each other. `~path` alone can't be checked.
 */
export type PathMark<P> = [P] extends [never]
  ? unknown
  : { readonly [K in P extends string ? (string extends P ? '~path' : `~path:${P}`) : '~path']?: never };

// Taken from a method, so that callers may annotate the parameter with their own narrower type.
/** A function in a field's options. As a method's type, it lets a field of narrower values stand for any field. */
export type FieldCallback<In, Out> = { call(input: In): Out }['call'];

/** How a key is presented. */
export interface Presentation {
  label?: string;
  description?: string;
  /** The heading that the key is suggested under. */
  group?: string;
  aliases?: readonly string[];
  /** Other words for it, which plain words understand. Unlike aliases, they are not keys. */
  synonyms?: readonly string[];
}

/** Forms that `false` turns off for one field. They can't turn on what `parse`'s own `allow` turns off. */
export interface FieldAllow {
  /** `key:>5`, `key:1..5` and `key:[1 TO 5]`. */
  ranges?: boolean;
  /** `key:a*b`. `key:*` is not one. `'prefix'` allows only `key:ab*`. */
  wildcards?: boolean | 'prefix';
  /** `key:a,b`. */
  lists?: boolean;
  /** `-key:a` and `key:!=a`. */
  not?: boolean;
  /** `key:{…}` on a nested field. */
  nesting?: boolean;
}

/** The options of every kind of field. */
export interface FieldOptions<V = Value> extends Presentation {
  /** A row holds a list of values. */
  many?: boolean;
  sortable?: boolean;
  /** Where the value sits in a row: a property name, a dotted path or a function. The key by default. */
  path?: string | FieldCallback<unknown, unknown>;
  /** Values to suggest. They don't restrict what can be typed. */
  values?: ValueList | ValueLoader;
  /**
   * Whether the values are ids, which are shown by their labels. By default those like `42` and `u_7f` are. With
   * `true`, the `values` loader is also asked for the labels of the ids in a text.
   */
  ids?: boolean;
  /** A plain word, typed with no key, also asks this field's `values` loader. */
  suggestWithoutKey?: boolean;
  allow?: FieldAllow;
  /** Refuses a value by returning a message, or `false` for the standard one. */
  validate?: FieldCallback<V, string | boolean | undefined>;
  /** Names of custom operators, written `key:name:value` in the `expression` syntax. */
  operators?: readonly string[];
  /** Set by `inferSchema`: the texts in this column that don't suit its kind, and the key of the field that finds them. */
  strays?: { key: string; values: readonly string[] };
}

/** What `field.text` takes. */
export interface TextOptions extends FieldOptions<string> {
  /** Free text looks in this field. */
  searched?: boolean;
  /** Allows `key:/re/` and `key ~= "re"`. */
  regex?: boolean;
  /** A regex must match the whole value. The query holds it as `^(?:re)$`. */
  anchored?: boolean;
  caseSensitive?: boolean;
  /**
   * Free text and parts of a text field ignore accents, width and the kind of apostrophe and space. With `true` whole
   * values do too, and with `false` nothing does. `true` doesn't go with `caseSensitive`.
   */
  loose?: boolean;
}

/** What `field.keyword` takes. */
export interface KeywordOptions extends TextOptions {
  /** Allows comparisons and ranges, in the order of code points. */
  ordered?: boolean;
  /** A mark that stands for the key: with `'@'`, `@ann` is a filter. */
  sigil?: string;
}

/** What `field.enum` takes besides its values. */
export interface EnumOptions<V> extends FieldOptions<V> {
  /** Compares and sorts in the declared order, lowest first. */
  ordered?: boolean;
  /** A typed value may differ from the declared one in accents, width and the like. Rows hold the declared one. */
  loose?: boolean;
}

/** What `field.number` takes. */
export interface NumberOptions extends FieldOptions<number> {
  integer?: boolean;
  /** An ISO 4217 code such as `USD`. Chips and descriptions show the number as that money. */
  currency?: string;
  min?: number;
  max?: number;
  /**
   * What rows hold. `'bytes'` reads `2MB`, in powers of 1024. `'milliseconds'` and `'seconds'` read `500ms` or
   * `1h30m`. `50%` is 50 with `'percent'` and 0.5 with `'fraction'`.
   */
  unit?: 'bytes' | 'milliseconds' | 'seconds' | 'percent' | 'fraction';
}

/** What `field.boolean` takes. */
export interface BooleanOptions extends FieldOptions<boolean> {
  /** The key alone means true. */
  bare?: boolean;
}

/** What `field.custom` takes. */
export interface CustomOptions<V> extends FieldOptions<V> {
  /** Reads typed text into a JSON value. Returning `undefined` or throwing refuses the text. */
  parse: (text: string) => V | undefined;
  /** Writes a value so that `parse` reads it back. */
  format: FieldCallback<V, string>;
}

interface Kind<K extends string, V> {
  readonly kind: K;
  readonly '~value'?: V;
}

export interface TextField extends Kind<'text', string>, TextOptions {}
export interface KeywordField extends Kind<'keyword', string>, KeywordOptions {}
export interface IpField extends Kind<'ip', string>, FieldOptions<string> {}
export interface NumberField extends Kind<'number', number>, NumberOptions {}
export interface DateField extends Kind<'date', string>, FieldOptions<string> {}
export interface BooleanField extends Kind<'boolean', boolean>, BooleanOptions {}
export interface CustomField<V extends Value = Value> extends Kind<'custom', V>, CustomOptions<V> {}

export interface EnumField<V extends string | number = string | number>
  extends Kind<'enum', V>, EnumOptions<V> {
  /** The only values that the field accepts: all strings, or all numbers. */
  readonly choices: readonly ValueOption<V>[];
}

export interface NestedField<F extends Fields = Fields> extends Kind<'nested', string>, FieldOptions {
  readonly fields: F;
}

/** A field that holds values, and no other fields. */
export type ScalarField =
  TextField | KeywordField | IpField | EnumField | NumberField | DateField | BooleanField | CustomField;

/** The options of a record as a whole. Those of its values go on the field inside it. */
export interface RecordOptions extends Presentation, Pick<FieldOptions, 'path'> {
  /** Names to suggest after the dot. They don't restrict what can be typed. */
  names?: ValueList | ValueLoader;
}

/** Values under any name. */
export interface RecordField<V extends ScalarField = ScalarField>
  extends
    Kind<'record', string>,
    RecordOptions,
    Partial<Record<Exclude<keyof FieldOptions, keyof RecordOptions>, never>> {
  /** The field of each value. */
  readonly of: V;
}

type RecordKey<F> = { [K in keyof F & string]: F[K] extends RecordField ? K : never }[keyof F & string];

/** The open keys of any records among some fields, as in `tags.${string}`. They exist only for the type checker. */
export type OpenFields<F> = [RecordKey<F>] extends [never]
  ? unknown
  : { readonly [K in RecordKey<F> as `${K}.${string}`]: F[K] extends RecordField<infer V> ? V : never };

export type Field = ScalarField | NestedField | RecordField;

export interface Fields {
  readonly [key: string]: Field;
}

/** A key that stands for a field with an operator: `after:x` for `date:>=x`. */
export interface OperatorShortcut<K extends string = string> extends Presentation {
  key: K;
  op: '=' | '!=' | '>' | '>=' | '<' | '<=';
}

/** A key whose values each stand for a query in the `search` syntax: `is:unread` for `read:false`. */
export interface QueryShortcut extends Presentation {
  values: Readonly<
    Record<
      string,
      string | { query: string; label?: string; description?: string; synonyms?: readonly string[] }
    >
  >;
}

export type Shortcut<K extends string = string> = OperatorShortcut<K> | QueryShortcut;

/** The fields that can be searched, from `defineSchema`. */
export interface Schema<F extends Fields = Fields> {
  readonly fields: F;
  readonly shortcuts: Readonly<Record<string, Shortcut>>;
}

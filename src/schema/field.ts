import type { Value } from '../query/types.js';
import type {
  BooleanField,
  BooleanOptions,
  CustomField,
  CustomOptions,
  DateField,
  EnumField,
  EnumOptions,
  FieldOptions,
  Fields,
  IpField,
  KeywordField,
  KeywordOptions,
  NestedField,
  NumberField,
  NumberOptions,
  OpenFields,
  FieldPath,
  PathMark,
  RecordField,
  RecordOptions,
  ScalarField,
  TextField,
  TextOptions,
  ValueList,
  ValueOption,
  WithPath,
} from './types.js';

// `ordered` stays in the type, so that only such a field's filters are typed as possible ranges.
function keyword<P extends FieldPath = never>(
  options: WithPath<KeywordOptions, P> & { ordered: true },
): KeywordField & { ordered: true } & PathMark<P>;
function keyword<P extends FieldPath = never>(
  options?: WithPath<KeywordOptions, P>,
): KeywordField & PathMark<P>;
function keyword(options?: KeywordOptions): KeywordField {
  return { ...options, kind: 'keyword' };
}

function enumOf<const V extends string, P extends FieldPath = never>(
  values: readonly (V | ValueOption<V>)[],
  options?: WithPath<EnumOptions<NoInfer<V>>, P>,
): EnumField<V> & PathMark<P>;
function enumOf<const V extends number, P extends FieldPath = never>(
  values: readonly (V | ValueOption<V>)[],
  options?: WithPath<EnumOptions<NoInfer<V>>, P>,
): EnumField<V> & PathMark<P>;
function enumOf(values: ValueList, options?: object): EnumField {
  // A server may have no options yet. Anything else but a list of one type is left for `defineSchema` to refuse, since
  // it knows the field's name.
  const list: ValueList = Array.isArray(values) ? values : values == null ? [] : [''];
  const choices = list.map((value) => (typeof value === 'object' ? value : { value }));
  return { ...options, kind: 'enum', choices };
}

/** The kinds of field that a schema is made of. */
export const field = {
  /** Prose. `key:value` finds the value anywhere in it. */
  text<P extends FieldPath = never>(options?: WithPath<TextOptions, P>): TextField & PathMark<P> {
    return { ...options, kind: 'text' } as TextField & PathMark<P>;
  },

  /** An identifier, tag or name. `key:value` matches it as a whole. */
  keyword,

  /** An IPv4 or IPv6 address. `key:10.0.0.0/8` is the range of a block. */
  ip<P extends FieldPath = never>(options?: WithPath<FieldOptions<string>, P>): IpField & PathMark<P> {
    return { ...options, kind: 'ip' } as IpField & PathMark<P>;
  },

  /** One of a fixed list of strings, or of numbers. Any other is an error. */
  enum: enumOf,

  /** A number, with comparisons and ranges. */
  number<P extends FieldPath = never>(options?: WithPath<NumberOptions, P>): NumberField & PathMark<P> {
    return { ...options, kind: 'number' } as NumberField & PathMark<P>;
  },

  /** An instant. Every filter on it is a range. */
  date<P extends FieldPath = never>(options?: WithPath<FieldOptions<string>, P>): DateField & PathMark<P> {
    return { ...options, kind: 'date' } as DateField & PathMark<P>;
  },

  /** True or false. */
  boolean<P extends FieldPath = never>(options?: WithPath<BooleanOptions, P>): BooleanField & PathMark<P> {
    return { ...options, kind: 'boolean' } as BooleanField & PathMark<P>;
  },

  /** An item, or a list of items, with fields of their own. */
  nested<F extends Fields, P extends FieldPath = never>(
    fields: F,
    options?: WithPath<FieldOptions, P>,
  ): NestedField<F & OpenFields<F>> & PathMark<P> {
    return { ...options, kind: 'nested', fields } as NestedField<F & OpenFields<F>> & PathMark<P>;
  },

  /** Values of one kind under any name, as tags or a log's attributes are. `key.name:value` tests one. */
  record<V extends ScalarField, P extends FieldPath = never>(
    value: V,
    options?: WithPath<RecordOptions, P>,
  ): RecordField<V> & PathMark<P> {
    return { ...options, kind: 'record', of: value } as RecordField<V> & PathMark<P>;
  },

  /** A value that the app reads and writes itself. */
  custom<V extends Value, P extends FieldPath = never>(
    options: WithPath<CustomOptions<V>, P>,
  ): CustomField<V> & PathMark<P> {
    return { ...options, kind: 'custom' } as CustomField<V> & PathMark<P>;
  },
};

import type { FilterNode, TextNode } from '../../query/types.js';
import type { Field, Fields, Schema } from '../../schema/types.js';
import type { CheckOptions } from '../check-query.js';

/** The keys of the fields of some kinds. Where the fields aren't known, any key. */
export type KeyOfKind<F extends Fields, Kind extends Field['kind']> = string extends keyof F
  ? string
  : { [K in keyof F & string]: F[K]['kind'] extends Kind ? K : never }[keyof F & string];

/** What Elasticsearch compares a field with. */
export type Scalar = string | number | boolean;

/** The body of a `bool` query. */
export interface BoolClauses {
  must?: DslClause[];
  filter?: DslClause[];
  should?: DslClause[];
  must_not?: DslClause[];
  minimum_should_match?: number | string;
}

/** A clause's parameters, under the name of their field. */
export type ByField<Parameters> = Record<string, Parameters>;

// OpenSearch's client wants the ends of one range to be of one type.
/** The parameters of a `range` clause. */
type RangeOf<V> = V extends unknown ? { gt?: V; gte?: V; lt?: V; lte?: V; format?: string } : never;

/** How many letters of a word may be wrong. `AUTO` allows one from three letters on, and two from six. */
export type Fuzziness = 'AUTO' | number;

/** How the scores of a nested field's matching items become their document's. */
export type NestedScoreMode = 'avg' | 'max' | 'min' | 'sum' | 'none';

/** A Painless script, inline or stored. */
export type Script = ({ source: string } | { id: string }) & { params?: Record<string, unknown> };

/** A place on the earth, in degrees. */
export interface GeoPoint {
  lat: number;
  lon: number;
}

/** The options of a match on one field. */
export interface MatchClauseOptions {
  operator?: 'and' | 'or';
  fuzziness?: Fuzziness;
  boost?: number;
}

/** The options of a match on several fields. */
export interface MultiMatchOptions extends MatchClauseOptions {
  type?: 'best_fields' | 'most_fields' | 'cross_fields' | 'phrase' | 'phrase_prefix' | 'bool_prefix';
  tie_breaker?: number;
  minimum_should_match?: number | string;
  prefix_length?: number;
  slop?: number;
}

/** How a score falls with the distance from `origin`: to `decay`, by default a half, at `offset` plus `scale`. */
export interface Decay<Origin, Distance> {
  origin: Origin;
  scale: Distance;
  offset?: Distance;
  decay?: number;
}

/** The parameters of a decay function, under the name of their field. */
type Decays = ByField<Decay<number, number> | Decay<string, string> | Decay<GeoPoint, string>>;

/** How a field's number becomes a score. */
export interface FieldValueOptions {
  factor?: number;
  modifier?: 'none' | 'log' | 'log1p' | 'log2p' | 'ln' | 'ln1p' | 'ln2p' | 'square' | 'sqrt' | 'reciprocal';
  missing?: number;
}

/** One function of a `function_score`. */
export type ScoreFunction = { filter?: DslClause; weight?: number } & (
  | { weight: number }
  | { field_value_factor: FieldValueOptions & { field: string } }
  | { random_score: { seed?: number | string; field?: string } }
  | { script_score: { script: Script } }
  | { gauss: Decays }
  | { exp: Decays }
  | { linear: Decays }
);

/** How score functions are combined with each other (`score_mode`) and with the query's score (`boost_mode`). */
export interface FunctionScoreOptions {
  score_mode?: 'multiply' | 'sum' | 'avg' | 'first' | 'max' | 'min';
  boost_mode?: 'multiply' | 'replace' | 'sum' | 'avg' | 'max' | 'min';
  max_boost?: number;
}

/** A query in the DSL, as plain JSON. It is assignable to the query types of both official clients. */
export type DslClause =
  | { bool: BoolClauses }
  | { match_all: Record<string, never> }
  | { match_none: Record<string, never> }
  | { term: ByField<{ value: Scalar; case_insensitive?: boolean }> }
  | { terms: ByField<Scalar[]> }
  | { ids: { values: string[] } }
  | { match: ByField<MatchClauseOptions & { query: string; operator: 'and' | 'or' }> }
  | { match_bool_prefix: ByField<MatchClauseOptions & { query: string }> }
  | { match_phrase: ByField<{ query: string; boost?: number; slop?: number }> }
  | {
      match_phrase_prefix: ByField<{ query: string; boost?: number; slop?: number; max_expansions?: number }>;
    }
  | { multi_match: MultiMatchOptions & { query: string; fields: string[] } }
  | { fuzzy: ByField<{ value: string; fuzziness?: Fuzziness; prefix_length?: number; boost?: number }> }
  | { range: ByField<RangeOf<string | number>> }
  | { exists: { field: string } }
  | { wildcard: ByField<{ value: string; case_insensitive?: boolean }> }
  | { regexp: ByField<{ value: string }> }
  | { geo_distance: { distance: string; [field: string]: GeoPoint | string } }
  | { geo_bounding_box: ByField<{ top_left: GeoPoint; bottom_right: GeoPoint }> }
  | { constant_score: { filter: DslClause; boost: number } }
  | { function_score: FunctionScoreOptions & { query: DslClause; functions: ScoreFunction[] } }
  | { nested: { path: string; query: DslClause; score_mode: NestedScoreMode; ignore_unmapped?: boolean } };

/**
 * How one field of the schema is indexed. Inside a nested field, names are relative to it. For a record, the settings
 * are those of its values, and `*` stands for a name: `keyword: 'tags.*.keyword'`.
 */
export interface IndexField {
  /** Its name in the index. By default the field's `path` if that is a string, or else its key. */
  name?: string;
  /**
   * The `keyword` field that holds the whole value: `NAME.keyword` for a text field and `NAME` for the rest.
   * `false` when a text field has none.
   */
  keyword?: string | false;
  /** A `keyword` field that holds the whole value under a lower-casing normalizer, or `false` for none. */
  normalized?: string | false;
  /**
   * A `keyword` field that holds the whole value without case or accents, or `false` for none. By default it is
   * `NAME.loose`, and a document without one is searched with its accents.
   */
  loose?: string | false;
  /** `false` finds text by substring, as in memory, where the default is to find it by analysed words. */
  analyzed?: boolean;
  /** The `ignore_above` of a text field's `keyword`. Longer values are then found by their words. */
  ignoreAbove?: number;
  /** Weighs the score of an analysed match. */
  boost?: number;
  /** The `completion` field, for the completion suggester. */
  completion?: string;
  /** A nested field is mapped as a plain `object`. */
  object?: boolean;
  /** Some of the indices that are searched have no such field. */
  optional?: boolean;
  /** How the scores of a nested field's items become their document's. `max` by default. */
  scoreMode?: NestedScoreMode;
  /**
   * Parameters that `toMapping` adds to the field's mapping, such as `type` or `analyzer`. Queries keep within what
   * the `type` can hold.
   */
  mapping?: Readonly<Record<string, unknown>>;
  /**
   * Writes the query for a filter on this field, or for free text if the field is searched. `name` is the
   * field's full name. Returning `undefined` keeps the standard query.
   */
  clause?: (node: FilterNode | TextNode, context: { name: string }) => object | undefined;
}

/** Index settings by key. Those of a nested field's own fields go in its `fields`. */
export type IndexFields<F extends Fields = Fields> = {
  readonly [K in keyof F]?: IndexField & {
    fields?: F[K] extends { fields: infer Inner extends Fields }
      ? IndexFields<Inner>
      : string extends keyof F
        ? IndexFields
        : never;
  };
};

/** What a plain word of free text finds in analysed text, besides the word itself. */
export interface FreeTextOptions {
  /** Words that start with it, so that `lap` finds "laptop". */
  prefix?: boolean;
  /** Words that differ from it by this many letters, so that `labtop` does. Never where it is negated. */
  fuzziness?: 'AUTO' | 0 | 1 | 2;
}

/** The mappings, by name, of fields that the index has and that users can't search. */
export type ExtraFields = Readonly<
  Record<string, { readonly type: string; readonly [parameter: string]: unknown }>
>;

/** A schema and how it is indexed. */
export interface IndexLayout<F extends Fields = Fields> extends CheckOptions {
  schema: Schema<F>;
  fields?: NoInfer<IndexFields<F>>;
  /** Every text, keyword and enum field that ignores case has a `NAME.normalized` subfield. `false` by default. */
  normalized?: boolean;
  /** The default of each text field's `analyzed`. `true` by default. */
  analyzed?: boolean;
  freeText?: FreeTextOptions;
  /** Fields for the app's own clauses, such as a tenant, a place or a vector. */
  extraFields?: ExtraFields;
  /** The index's `max_result_window`, which `from` plus `size` may not pass. 10,000 by default. */
  maxResultWindow?: number;
}

/** Which of a list's values a document is sorted by. */
export type SortMode = 'min' | 'max' | 'sum' | 'avg' | 'median';

/** One step of a request's order. */
export type SortStep = Record<
  string,
  {
    order: 'asc' | 'desc';
    missing?: '_last';
    mode?: SortMode;
    unmapped_type?: 'keyword' | 'long' | 'double' | 'ip' | 'date' | 'boolean';
    numeric_type?: 'date';
    type?: 'number';
    script?: { source: string; params: Record<string, unknown> };
  }
>;

// The clauses that no typed filter stands for. Each checks its field, and passes its options on as they are.
import type { Fields } from '../../schema/types.js';
import { refuse } from '../../query/error.js';
import { allOf } from './bool.js';
import { checkPoint, fieldWithType, type PointKey } from './extra-fields.js';
import { indexedField, literalField, wholeValueField, type IndexScope } from './scope.js';
import { checkClause, checkScript, checkText } from './strict.js';
import type { ByField, DslClause, Fuzziness, GeoPoint, KeyOfKind, NestedScoreMode, Script } from './types.js';

interface Boost {
  boost?: number;
}

/** Fields as a list, which weighs them by their `boost`, or as an object of weights. */
export type WeighedKeys<Key extends string> = readonly Key[] | { readonly [K in Key]?: number };

interface WordOptions extends Boost {
  minimum_should_match?: number | string;
}

interface SyntaxOptions extends WordOptions {
  /** `and` by default. */
  default_operator?: 'and' | 'or';
  analyze_wildcard?: boolean;
  lenient?: boolean;
}

interface QueryStringOptions extends SyntaxOptions {
  allow_leading_wildcard?: boolean;
  fuzziness?: Fuzziness;
  phrase_slop?: number;
  time_zone?: string;
}

interface CombinedFieldsOptions extends WordOptions {
  /** `and` by default. */
  operator?: 'and' | 'or';
}

interface MoreLikeThisOptions extends WordOptions {
  min_term_freq?: number;
  min_doc_freq?: number;
  max_query_terms?: number;
  include?: boolean;
}

/** A shape in GeoJSON. */
interface GeoShape {
  type: string;
  coordinates?: unknown[];
  geometries?: GeoShape[];
}

type Relation = 'intersects' | 'disjoint' | 'within' | 'contains';

interface Gaps {
  max_gaps?: number;
  ordered?: boolean;
}

/** Where words stand among each other. */
type IntervalRule =
  | { match: Gaps & { query: string } }
  | { prefix: { prefix: string } }
  | { all_of: Gaps & { intervals: IntervalRule[] } }
  | { any_of: { intervals: IntervalRule[] } };

/** The same by position. A string is one word as the index holds it, so mostly in lower case. */
type SpanRule =
  | string
  | { near: SpanRule[]; slop?: number; in_order?: boolean }
  | { or: SpanRule[] }
  | { first: SpanRule; end: number }
  | { include: SpanRule; exclude: SpanRule; dist?: number };

type SpanQuery =
  | { span_term: ByField<string> }
  | { span_near: { clauses: SpanQuery[]; slop: number; in_order?: boolean } }
  | { span_or: { clauses: SpanQuery[] } }
  | { span_first: { match: SpanQuery; end: number } }
  | { span_not: { include: SpanQuery; exclude: SpanQuery; dist?: number } };

interface ChildOptions extends Boost {
  score_mode?: NestedScoreMode;
  min_children?: number;
  max_children?: number;
}

interface RankFeatureOptions extends Boost {
  saturation?: { pivot?: number };
  log?: { scaling_factor: number };
  sigmoid?: { pivot: number; exponent: number };
}

type SparseQuery = { query_vector: Record<string, number> } | { inference_id: string; query: string };

/** What these clauses are as JSON. The two clients' types differ here, so `Clause` leaves them out. */
export type SpecialClause =
  | { query_string: QueryStringOptions & { query: string; fields: string[] } }
  | { simple_query_string: SyntaxOptions & { query: string; fields: string[] } }
  | { combined_fields: CombinedFieldsOptions & { query: string; fields: string[] } }
  | { more_like_this: MoreLikeThisOptions & { like: (string | { _id: string })[]; fields: string[] } }
  | { geo_shape: ByField<{ shape: GeoShape; relation?: Relation }> }
  | { script: Boost & { script: Script } }
  | { script_score: Boost & { query: DslClause; script: Script; min_score?: number } }
  | { percolate: { field: string; documents: object[] } }
  | { intervals: ByField<IntervalRule> }
  | SpanQuery
  | { has_child: ChildOptions & { type: string; query: DslClause } }
  | { has_parent: Boost & { parent_type: string; query: DslClause; score?: boolean } }
  | { parent_id: { type: string; id: string } }
  | { sparse_vector: Boost & SparseQuery & { field: string } }
  | { rank_feature: RankFeatureOptions & { field: string } };

/** The clause builder's methods for them. */
export interface SpecialClauses<F extends Fields, Result = DslClause> {
  /** A query in Lucene's syntax. It can name any field of the index, so it must not be a user's text. */
  queryString(
    keys: WeighedKeys<KeyOfKind<F, 'text' | 'keyword'>>,
    query: string,
    options?: QueryStringOptions,
  ): Result;
  /** A query in the simpler syntax, which can't name other fields and is never an error. */
  simpleQueryString(
    keys: WeighedKeys<KeyOfKind<F, 'text' | 'keyword'>>,
    query: string,
    options?: SyntaxOptions,
  ): Result;
  /** The fields have these words between them, and are scored as one. */
  combinedFields(
    keys: WeighedKeys<KeyOfKind<F, 'text'>>,
    text: string,
    options?: CombinedFieldsOptions,
  ): Result;
  /** The fields share their telling words with these texts or documents. */
  moreLikeThis(
    keys: readonly KeyOfKind<F, 'text' | 'keyword'>[],
    like: readonly (string | { _id: string })[],
    options?: MoreLikeThisOptions,
  ): Result;
  /** The point or shape lies in a polygon, or touches it. */
  geoPolygon(key: PointKey<F>, corners: readonly GeoPoint[]): Result;
  /** The point or shape meets another, by default by touching it. */
  geoShape(key: PointKey<F>, shape: GeoShape, options?: { relation?: Relation }): Result;
  /** The script returns true. */
  script(script: Script, options?: Boost): Result;
  /** The clause holds, and the script gives the score. */
  scriptScore(clause: DslClause, script: Script, options?: Boost & { min_score?: number }): Result;
  /** The query that a `percolator` field holds finds one of these documents. */
  percolate(key: KeyOfKind<F, 'custom'>, documents: readonly object[]): Result;
  intervals(key: KeyOfKind<F, 'text'>, rule: IntervalRule): Result;
  span(key: KeyOfKind<F, 'text'>, rule: SpanRule): Result;
  /** A child of this type meets the clause, and the request's `where`. */
  hasChild(type: string, clause: DslClause, options?: ChildOptions): Result;
  /** The parent, which is of this type, meets the clause, and the request's `where`. */
  hasParent(type: string, clause: DslClause, options?: Boost & { score?: boolean }): Result;
  /** The document is of this type, and a child of that one. */
  parentId(type: string, id: string | number): Result;
  /** Scores a `sparse_vector` field by weighed tokens, or by a text that a model turns into them. */
  sparseVector(key: KeyOfKind<F, 'custom'>, query: SparseQuery & Boost): Result;
  /** Scores by a `rank_feature` field, or by one `feature` of a `rank_features` field. */
  rankFeature(key: KeyOfKind<F, 'custom'>, options?: RankFeatureOptions & { feature?: string }): Result;
}

/** The names of fields to search for words, each with its weight. */
export function weighedFields(
  scope: IndexScope,
  keys: WeighedKeys<string>,
  kinds: readonly ('text' | 'keyword')[] = ['text', 'keyword'],
): string[] {
  const weights = Array.isArray(keys) ? keys.map((key: string) => [key] as const) : Object.entries(keys);
  // With no fields it would search all of the index's, whatever the schema.
  if (weights.length === 0) refuse('invalid-value', 'Expected one or more fields to match');
  return weights.map(([key, given]) => {
    const target = literalField(scope, key, kinds);
    const name = target.field.kind === 'text' ? target.name : (target.normalized ?? wholeValueField(target));
    const weight = (given as number | undefined) ?? target.settings.boost;
    if (weight === undefined) return name;
    return Number.isFinite(weight) && weight >= 0
      ? `${name}^${weight}`
      : refuse('invalid-value', `"${key}" needs a weight from 0`);
  });
}

function spanQuery(name: string, rule: SpanRule): SpanQuery {
  const inner = (each: SpanRule): SpanQuery => spanQuery(name, each);
  if (typeof rule !== 'object' || !rule) return { span_term: { [name]: checkText(rule) } };
  if ('near' in rule) {
    const { near, ...options } = rule;
    return { span_near: { slop: 0, ...options, clauses: near.map(inner) } };
  }
  if ('or' in rule) {
    const { or, ...options } = rule;
    return { span_or: { ...options, clauses: or.map(inner) } };
  }
  if ('first' in rule) {
    const { first, ...options } = rule;
    return { span_first: { ...options, match: inner(first) } };
  }
  return { span_not: { ...rule, include: inner(rule.include), exclude: inner(rule.exclude) } };
}

function polygon(corners: readonly GeoPoint[]): GeoShape {
  const ring = corners.map(checkPoint).map(({ lat, lon }) => [lon, lat]);
  if (String(ring[0]) !== String(ring.at(-1))) ring.push(ring[0] ?? []);
  if (ring.length < 4) refuse('invalid-value', 'A polygon needs three or more corners');
  return { type: 'Polygon', coordinates: [ring] };
}

/** The methods for one scope. */
export function specialClauses<F extends Fields>(scope: IndexScope): SpecialClauses<F> {
  const words = (key: string): string => indexedField(scope, key, ['text']).name;
  const named = (key: string, ...types: string[]): string => fieldWithType(scope, key, types).name;

  /** Refuses a type that no `join` field declares in this role. */
  function related(type: string, role: 'parent' | 'child'): string {
    const relations = Object.values(scope.settings ?? {}).flatMap((settings) =>
      Object.entries((settings?.mapping?.relations ?? {}) as Record<string, string | string[]>),
    );
    const known = relations.flatMap(([parent, children]) => (role === 'parent' ? parent : children));
    const advice = 'declare a `join` field with its `relations` in `extraFields`';
    return known.includes(type) ? type : refuse('invalid-value', `"${type}" is no ${role} type: ${advice}`);
  }

  /** Otherwise a hit would tell what a document holds that the user may not see. */
  function inScope(clause: DslClause): DslClause {
    if (typeof scope.where !== 'object') return checkClause(clause);
    return allOf([checkClause(clause), { bool: { filter: [scope.where] } }]);
  }

  const methods: SpecialClauses<F, SpecialClause> = {
    queryString: (keys, query, options) => ({
      query_string: {
        default_operator: 'and',
        ...options,
        query: checkText(query),
        fields: weighedFields(scope, keys),
      },
    }),
    simpleQueryString: (keys, query, options) => ({
      simple_query_string: {
        default_operator: 'and',
        ...options,
        query: checkText(query),
        fields: weighedFields(scope, keys),
      },
    }),
    combinedFields: (keys, text, options) => ({
      combined_fields: {
        operator: options?.minimum_should_match === undefined ? 'and' : 'or',
        ...options,
        query: checkText(text),
        fields: weighedFields(scope, keys, ['text']),
      },
    }),
    moreLikeThis: (keys, like, options) => ({
      // It takes no weights.
      more_like_this: {
        ...options,
        like: [like].flat(),
        fields: weighedFields(scope, keys).map((name) => name.replace(/\^.*/, '')),
      },
    }),
    geoPolygon: (key, corners) => methods.geoShape(key, polygon(corners)),
    geoShape: (key, shape, options) => ({
      geo_shape: { [named(key, 'geo_point', 'geo_shape')]: { ...options, shape } },
    }),
    script: (script, options) => ({ script: { ...options, script: checkScript(script) } }),
    scriptScore: (clause, script, options) => ({
      script_score: { ...options, query: checkClause(clause), script: checkScript(script) },
    }),
    percolate: (key, documents) => ({
      percolate: { field: named(key, 'percolator'), documents: [documents].flat() },
    }),
    intervals: (key, rule) => ({ intervals: { [words(key)]: rule } }),
    span: (key, rule) => spanQuery(words(key), rule),
    hasChild: (type, clause, options) => ({
      has_child: { ...options, type: related(type, 'child'), query: inScope(clause) },
    }),
    hasParent: (type, clause, options) => ({
      has_parent: { ...options, parent_type: related(type, 'parent'), query: inScope(clause) },
    }),
    parentId: (type, id) => ({ parent_id: { type: related(type, 'child'), id: String(id) } }),
    sparseVector: (key, query) => ({ sparse_vector: { ...query, field: named(key, 'sparse_vector') } }),
    rankFeature(key, given) {
      const { feature, ...options } = given ?? {};
      const field =
        feature === undefined ? named(key, 'rank_feature') : `${named(key, 'rank_features')}.${feature}`;
      return { rank_feature: { ...options, field } };
    },
  };
  return methods as object as SpecialClauses<F>;
}

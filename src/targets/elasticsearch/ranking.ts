// What changes the hits' scores: score functions, and the search for the nearest vectors.
import { join } from '../../query/combine.js';
import type { Node } from '../../query/types.js';
import type { Fields } from '../../schema/types.js';
import { refuse } from '../../query/error.js';
import { clauseBuilder, type ClauseInput } from './clause-builder.js';
import { checkPoint, fieldWithType, pointField, type Distance, type PointKey } from './extra-fields.js';
import { indexedField, type IndexScope } from './scope.js';
import { assertNoOthers, checkClause, checkScript, strictMethods } from './strict.js';
import type {
  Decay,
  DslClause,
  FieldValueOptions,
  FunctionScoreOptions,
  GeoPoint,
  KeyOfKind,
  ScoreFunction,
  Script,
} from './types.js';

/** What every score function takes. */
interface WeightOptions {
  /** Multiplies the function's result. */
  weight?: number;
}

/** The shape and weight of a decay function. */
interface CurveOptions extends WeightOptions {
  /** `gauss` by default. */
  curve?: 'gauss' | 'exp' | 'linear';
}

/** Writes the functions that change a hit's score. */
export interface ScoreBuilder<F extends Fields = Fields> {
  /** This weight for the hits that meet the clause. */
  weight(weight: number, clause: ClauseInput<F>): ScoreFunction;
  /** The field's number, or `missing`, which is 1 by default. */
  fieldValue(key: KeyOfKind<F, 'number'>, options?: FieldValueOptions & WeightOptions): ScoreFunction;
  /** From 1 at the origin down towards 0. A document that lacks the field gets 1. */
  decay(key: KeyOfKind<F, 'number'>, options: Decay<number, number> & CurveOptions): ScoreFunction;
  decay(key: KeyOfKind<F, 'date'>, options: Decay<Date | string, string> & CurveOptions): ScoreFunction;
  decay(key: PointKey<F>, options: Decay<GeoPoint, Distance> & CurveOptions): ScoreFunction;
  /** From 0 to 1. With a seed, a document keeps its number until it is written again. */
  random(options?: { seed?: number | string } & WeightOptions): ScoreFunction;
  /** What the script returns. */
  script(script: Script, options?: WeightOptions): ScoreFunction;
  /** Any other function, as it is. */
  raw(scoreFunction: object): ScoreFunction;
}

function weighted(scoreFunction: ScoreFunction, weight: number | undefined): ScoreFunction {
  return weight === undefined ? scoreFunction : { ...scoreFunction, weight };
}

/** The score builder for a document's fields. */
export function scoreBuilder<F extends Fields>(scope: IndexScope): ScoreBuilder<F> {
  return strictMethods<ScoreBuilder<F>>({
    weight: (weight, clause) => ({
      weight,
      filter: checkClause(typeof clause === 'function' ? clause(clauseBuilder(scope)) : clause),
    }),
    fieldValue(key, given) {
      const { weight, ...options } = given ?? {};
      // With no `missing`, one document that lacks the field fails the search.
      const factor = { missing: 1, ...options, field: indexedField(scope, key, ['number']).name };
      return weighted({ field_value_factor: factor }, weight);
    },
    decay(
      key: string,
      { curve = 'gauss', weight, origin, ...options }: Decay<unknown, unknown> & CurveOptions,
    ) {
      const { field, name } = indexedField(scope, key, ['number', 'date', 'custom']);
      const placed =
        field.kind === 'custom'
          ? { [pointField(scope, key)]: { ...options, origin: checkPoint(origin as GeoPoint) } }
          : { [name]: { ...options, origin: origin instanceof Date ? origin.toJSON() : origin } };
      return weighted({ [curve]: placed } as object as ScoreFunction, weight);
    },
    random(options) {
      const { seed, weight, ...others } = options ?? {};
      assertNoOthers('random', others);
      return weighted({ random_score: seed === undefined ? {} : { seed, field: '_seq_no' } }, weight);
    },
    script: (script, options) => ({ ...options, script_score: { script: checkScript(script) } }),
    raw: (scoreFunction) => scoreFunction as ScoreFunction,
  });
}

/** The query with its scores changed by the functions. */
export function scoredBy(
  query: DslClause,
  scoring: FunctionScoreOptions & { functions: ScoreFunction[] },
): DslClause {
  // Filters alone score 0, which no function could multiply.
  const needsBase = 'bool' in query && !query.bool.must;
  const based: DslClause = needsBase ? { bool: { ...query.bool, must: [{ match_all: {} }] } } : query;
  return { function_score: { ...scoring, query: based } };
}

/** How the nearest vectors are searched for. */
export interface KnnOptions {
  /** How many neighbours to find. Each shard finds as many, and the request's `size` keeps the nearest of them. */
  k: number;
  /** How many to consider on each shard. More is slower and misses fewer. */
  candidates?: number;
  /** Leaves the user's free text out of the filter, for when the vector was made from that text. */
  ignoreText?: boolean;
  boost?: number;
  /** The least similarity of a neighbour. OpenSearch has no such option beside `k`. */
  similarity?: number;
}

/** A search for neighbours that has yet to get its filter. */
export interface Knn extends KnnOptions {
  field: string;
  vector: number[];
  /** Elasticsearch and OpenSearch differ in the type's name, and in the query's shape. */
  isOpenSearch: boolean;
}

// Both engines refuse more.
const MAX_CANDIDATES = 10_000;

/** Checks a vector against its field. */
export function knnOn(scope: IndexScope, key: string, given: ArrayLike<number>, options: KnnOptions): Knn {
  const { name, settings } = fieldWithType(scope, key, ['dense_vector', 'knn_vector']);
  const vector = Array.from(given ?? []);
  const length = settings.mapping?.dims ?? settings.mapping?.dimension ?? (vector.length || 'some');
  if (vector.length !== length || !vector.every(Number.isFinite)) {
    refuse('invalid-value', `"${key}" needs a vector of ${String(length)} finite numbers`);
  }
  const isOpenSearch = settings.mapping?.type === 'knn_vector';
  const { k, candidates = k, ignoreText, boost, similarity, ...others } = options ?? {};
  assertNoOthers(
    `knn on a ${String(settings.mapping?.type)}`,
    isOpenSearch ? { ...others, similarity } : others,
  );
  if (
    ![k, candidates].every(Number.isSafeInteger) ||
    k < 1 ||
    candidates < k ||
    candidates > MAX_CANDIDATES
  ) {
    throw new RangeError('k must be a whole number from 1, and candidates one from k to 10,000');
  }
  return {
    k,
    candidates: options.candidates,
    ignoreText,
    boost,
    similarity,
    field: name,
    vector,
    isOpenSearch,
  };
}

/** A query without the free text that all its rows must have. Negated text, and text in an OR, stay. */
export function withoutText(root: Node | null): Node | null {
  const conditions = root?.type === 'and' ? root.children : root ? [root] : [];
  return (
    join(
      'and',
      conditions.filter(({ type }) => type !== 'text'),
    ) ?? null
  );
}

/** The filter goes inside, so that all `k` neighbours meet it. Beside it, it would only thin them out. */
export function knnClause(options: Knn, filter: DslClause): DslClause {
  const { field, vector, k, candidates, boost, similarity, isOpenSearch } = options;
  const shared = {
    k,
    filter,
    ...(boost !== undefined && { boost }),
    ...(similarity !== undefined && { similarity }),
  };
  const knn = isOpenSearch
    ? { [field]: { vector, ...shared, ...(candidates && { method_parameters: { ef_search: candidates } }) } }
    : { field, query_vector: vector, ...shared, ...(candidates && { num_candidates: candidates }) };
  // No one type suits both clients.
  return { knn } as object as DslClause;
}

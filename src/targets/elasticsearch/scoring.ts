import type { Fields } from '../../schema/types.js';
import { checkClause, clauseBuilder, type ClauseInput, type KeyOfKind } from './clause-builder.js';
import type { PointKey } from './extra-fields.js';
import { checkPoint, pointField, type Distance } from './geo.js';
import { targetAt, type IndexScope } from './scope.js';
import type {
  Decay,
  DslClause,
  FieldValueOptions,
  FunctionScoreOptions,
  GeoPoint,
  ScoreFunction,
} from './types.js';

/** What every score function takes. */
export interface WeightOptions {
  /** Multiplies the function's result. */
  weight?: number;
}

/** The shape and weight of a decay function. */
export interface CurveOptions extends WeightOptions {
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
  /** Any other function, as it is. */
  raw(scoreFunction: object): ScoreFunction;
}

function weighted(scoreFunction: ScoreFunction, weight: number | undefined): ScoreFunction {
  return weight === undefined ? scoreFunction : { ...scoreFunction, weight };
}

/** The score builder for a document's fields. */
export function scoreBuilder<F extends Fields>(scope: IndexScope): ScoreBuilder<F> {
  return {
    weight: (weight, clause) => ({
      weight,
      filter: checkClause(typeof clause === 'function' ? clause(clauseBuilder(scope)) : clause),
    }),
    fieldValue(key, { weight, ...options } = {}) {
      // With no `missing`, one document that lacks the field fails the search.
      const factor = { missing: 1, ...options, field: targetAt(scope, key, ['number']).name };
      return weighted({ field_value_factor: factor }, weight);
    },
    decay(
      key: string,
      { curve = 'gauss', weight, origin, ...options }: Decay<unknown, unknown> & CurveOptions,
    ) {
      const { field, name } = targetAt(scope, key, ['number', 'date', 'custom']);
      const placed =
        field.kind === 'custom'
          ? { [pointField(scope, key)]: { ...options, origin: checkPoint(origin as GeoPoint) } }
          : { [name]: { ...options, origin: origin instanceof Date ? origin.toJSON() : origin } };
      return weighted({ [curve]: placed } as object as ScoreFunction, weight);
    },
    random: ({ seed, weight } = {}) =>
      weighted({ random_score: seed === undefined ? {} : { seed, field: '_seq_no' } }, weight),
    raw: (scoreFunction) => scoreFunction as ScoreFunction,
  };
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

import type { Bounds, Query, Test, ValueOf } from '../../query/types.js';
import type { Field, Fields } from '../../schema/types.js';
import { checkQuery } from '../check-query.js';
import { refuse } from '../../query/error.js';
import { allOf, anyOf, noneOf } from './bool.js';
import { checkDistance, checkPoint, pointField, type Distance, type PointKey } from './extra-fields.js';
import { indexedField, innerScope, wholeValueField, type IndexScope } from './scope.js';
import { specialClauses, weighedFields, type SpecialClauses, type WeighedKeys } from './special-clauses.js';
import { assertNoOthers, checkClause, checkText, strictMethods } from './strict.js';
import { someItem, translate, translateChecked } from './translate.js';
import type {
  DslClause,
  Fuzziness,
  GeoPoint,
  KeyOfKind,
  MatchClauseOptions,
  MultiMatchOptions,
  NestedScoreMode,
} from './types.js';

/** The fields of a nested field's items. */
export type FieldsOf<Nested> = Nested extends { fields: infer Inner extends Fields } ? Inner : Fields;

/** What an end of a range on a field may be. */
type RangeEndOf<F extends Field> = F extends { kind: 'date' } ? Date | string : ValueOf<F>;

/** The keys that take an exact value. */
type TermKey<F extends Fields> = KeyOfKind<
  F,
  'text' | 'keyword' | 'ip' | 'enum' | 'number' | 'boolean' | 'custom'
>;

/** Writes an app's own clauses, with the meaning that the same filter has when it is typed. */
export interface ClauseBuilder<F extends Fields = Fields> extends SpecialClauses<F> {
  /** The field equals the value. */
  term<K extends TermKey<F>>(key: K, value: ValueOf<F[K]>): DslClause;
  /** The field equals any of the values. An empty list matches nothing. */
  terms<K extends TermKey<F>>(key: K, values: readonly ValueOf<F[K]>[]): DslClause;
  /** The field has all of these analysed words, or any of them with `operator: 'or'`. */
  match(key: KeyOfKind<F, 'text'>, text: string, options?: MatchClauseOptions): DslClause;
  /** As `match`, but the last word may be unfinished. */
  matchPrefix(key: KeyOfKind<F, 'text'>, text: string, options?: MatchClauseOptions): DslClause;
  /**
   * One of the fields has all of these words. With `type: 'cross_fields'`, each word may be in a different one. The
   * fields are a list, which weighs them by their `boost`, or an object of weights.
   */
  multiMatch(
    keys: WeighedKeys<KeyOfKind<F, 'text' | 'keyword'>>,
    text: string,
    options?: MultiMatchOptions,
  ): DslClause;
  /** The field has these analysed words in this order. */
  phrase(key: KeyOfKind<F, 'text'>, text: string, options?: { slop?: number; boost?: number }): DslClause;
  /** As `phrase`, but the last word may be unfinished. */
  phrasePrefix(
    key: KeyOfKind<F, 'text'>,
    text: string,
    options?: { slop?: number; boost?: number; max_expansions?: number },
  ): DslClause;
  /** The whole value starts with this text. */
  prefix(key: KeyOfKind<F, 'text' | 'keyword'>, text: string): DslClause;
  /** The whole value is this text but for a typo or two. Without `normalized`, another case counts as a typo. */
  fuzzy(
    key: KeyOfKind<F, 'text' | 'keyword'>,
    text: string,
    options?: { fuzziness?: Fuzziness; prefix_length?: number; boost?: number },
  ): DslClause;
  /** The document's `_id` is one of these. */
  ids(ids: readonly (string | number)[]): DslClause;
  /** The point lies within a distance of another. */
  geoDistance(key: PointKey<F>, origin: GeoPoint, distance: Distance): DslClause;
  /** The point lies in a box. */
  geoBox(key: PointKey<F>, box: { top_left: GeoPoint; bottom_right: GeoPoint }): DslClause;
  /** The field lies between the ends. A date is a `Date`, an ISO instant in UTC or an ISO day. */
  range<K extends KeyOfKind<F, 'number' | 'date' | 'custom'>>(
    key: K,
    ends: Bounds<RangeEndOf<F[K]>>,
  ): DslClause;
  /** The field has a value. */
  exists(key: keyof F & string): DslClause;
  /** The whole value is these literal parts with anything between them: `['ab', '']` for `ab*`. */
  wildcard(key: KeyOfKind<F, 'text' | 'keyword'>, parts: readonly string[]): DslClause;
  /** Some part of the value fits the pattern. The field must allow `regex`. */
  regex(key: KeyOfKind<F, 'text' | 'keyword'>, pattern: string): DslClause;
  /** One item meets the clause. */
  nested<K extends KeyOfKind<F, 'nested'>>(
    key: K,
    build: (item: ClauseBuilder<FieldsOf<F[K]>>) => DslClause,
    options?: { score_mode?: NestedScoreMode },
  ): DslClause;
  /** The clause holds, and gives this score. */
  constantScore(clause: DslClause, score: number): DslClause;
  /** Every clause holds. */
  and(...clauses: DslClause[]): DslClause;
  /** At least one clause holds. */
  or(...clauses: DslClause[]): DslClause;
  /** The clause doesn't hold. */
  not(clause: DslClause): DslClause;
  /** A parsed query holds. Its sort is ignored, and any error in it throws. */
  query(query: Query): DslClause;
  /** Any other clause, as it is. */
  raw(clause: object): DslClause;
}

// The limits are for users' queries. An app's own list of ids may be far longer.
const UNLIMITED = { maxClauses: Infinity, maxLength: Infinity };

function toInstant(end: unknown): unknown {
  if (end instanceof Date) return end.toJSON();
  return typeof end === 'string' && /^\d{4}-\d\d-\d\d$/.test(end) ? `${end}T00:00:00Z` : end;
}

/** The clause builder for one scope. */
export function clauseBuilder<F extends Fields>(scope: IndexScope): ClauseBuilder<F> {
  const schema = { fields: scope.fields, shortcuts: {} };

  // An app's values often come from a request too, so they pass the same gate as a typed query.
  function checked(root: object): DslClause {
    const query = checkQuery(
      { version: 1, root, sort: [], diagnostics: [], valid: true },
      { schema, limits: UNLIMITED },
    );
    return query.root ? translate(scope, query.root) : { match_none: {} };
  }

  function filter(key: string, test: Test<unknown>): DslClause {
    return checked({ type: 'filter', key, ...test });
  }

  function words(
    key: string,
    text: string,
    options?: MatchClauseOptions,
  ): Extract<DslClause, { match: unknown }>['match'] {
    const { name } = indexedField(scope, key, ['text']);
    return { [name]: { ...options, query: checkText(text), operator: options?.operator ?? 'and' } };
  }

  return strictMethods<ClauseBuilder<F>>({
    ...specialClauses(scope),
    term: (key, value) => filter(key, { op: 'eq', value }),
    terms(key, values) {
      indexedField(scope, key);
      if (!Array.isArray(values)) refuse('invalid-value', `Expected a list of values for "${key}"`);
      const children = values.map((value) => ({ type: 'filter', key, op: 'eq', value }));
      return children.length > 0 ? checked({ type: 'or', children }) : { match_none: {} };
    },
    match: (key, text, options) => ({ match: words(key, text, options) }),
    matchPrefix: (key, text, options) => ({ match_bool_prefix: words(key, text, options) }),
    multiMatch(keys, text, options) {
      const fields = weighedFields(scope, keys);
      const operator = options?.operator ?? (options?.minimum_should_match === undefined ? 'and' : 'or');
      return { multi_match: { ...options, query: checkText(text), fields, operator } };
    },
    phrasePrefix: (key, text, options) => ({
      match_phrase_prefix: {
        [indexedField(scope, key, ['text']).name]: { ...options, query: checkText(text) },
      },
    }),
    prefix: (key, text) => filter(key, { op: 'wildcard', value: [text, ''] }),
    fuzzy(key, text, options) {
      const target = indexedField(scope, key, ['text', 'keyword']);
      const value = target.normalized ? target.fold(checkText(text)) : checkText(text);
      return { fuzzy: { [target.normalized ?? wholeValueField(target)]: { ...options, value } } };
    },
    ids(ids) {
      const isId = (id: unknown): boolean => typeof id === 'string' || Number.isFinite(id);
      if (!Array.isArray(ids) || !ids.every(isId)) refuse('invalid-value', 'Expected a list of ids');
      return { ids: { values: ids.map(String) } };
    },
    geoDistance: (key, origin, distance) => ({
      geo_distance: { [pointField(scope, key)]: checkPoint(origin), distance: checkDistance(distance) },
    }),
    geoBox(key, box) {
      const { top_left, bottom_right, ...others } = box ?? {};
      assertNoOthers('geoBox', others);
      const corners = { top_left: checkPoint(top_left), bottom_right: checkPoint(bottom_right) };
      return { geo_bounding_box: { [pointField(scope, key)]: corners } };
    },
    phrase(key, text, options) {
      return {
        match_phrase: { [indexedField(scope, key, ['text']).name]: { ...options, query: checkText(text) } },
      };
    },
    range(key, ends) {
      const isDate = indexedField(scope, key).field.kind === 'date';
      const entries = Object.entries(ends).map(([name, end]) => [name, isDate ? toInstant(end) : end]);
      return filter(key, { op: 'range', value: Object.fromEntries(entries) });
    },
    exists: (key) => filter(key, { op: 'exists' }),
    wildcard: (key, parts) => filter(key, { op: 'wildcard', value: parts as string[] }),
    regex: (key, pattern) => filter(key, { op: 'regex', value: pattern }),
    nested(key, build, options) {
      const { score_mode: scoreMode, ...others } = options ?? {};
      assertNoOthers('nested', others);
      const target = indexedField(scope, key, ['nested']);
      if (target.settings.object && target.field.many) {
        refuse('invalid-operator', `"${key}" is not indexed item by item`);
      }
      return someItem(target, checkClause(build(clauseBuilder(innerScope(scope, target)))), scoreMode);
    },
    constantScore: (clause, boost) => ({ constant_score: { filter: checkClause(clause), boost } }),
    and: (...clauses) => allOf(clauses.map(checkClause)),
    or: (...clauses) => anyOf(clauses.map(checkClause)),
    not: (clause) => noneOf(checkClause(clause)),
    query(query) {
      const typed = scope.forUsers ?? scope;
      return translateChecked(
        typed,
        checkQuery(query, { schema: { ...schema, fields: typed.fields }, limits: scope.check.limits }),
      );
    },
    raw: checkClause,
  });
}

/** A finished clause, or a function that writes one. */
export type ClauseInput<F extends Fields> = DslClause | ((clause: ClauseBuilder<F>) => DslClause);

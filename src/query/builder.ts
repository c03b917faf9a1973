import { contradiction, isRefused, join, negate, NOWHERE } from './combine.js';
import { QueryError } from './error.js';
import { recordKeyOf } from './open-key.js';
import { isQuery, rootOf } from './source.js';
import type {
  Bounds,
  Diagnostic,
  FieldShape,
  FieldShapes,
  KeyOf,
  Members,
  Node,
  Query,
  SchemaShape,
  Sort,
  Test,
  TestOf,
  Value,
  ValueOf,
} from './types.js';

/** The field under a key of a schema. */
export type FieldAt<S extends SchemaShape, K extends KeyOf<S>> = S['fields'][K];

/** The keys of a schema whose fields have an operator. */
export type KeyWithOperator<S extends SchemaShape, Op> = KeyOf<S> &
  Members<{
    [K in keyof S['fields']]: Op extends TestOf<S['fields'][K]>['op'] ? K : never;
  }>;

/** The keys of a schema's nested fields. */
export type NestedKey<S extends SchemaShape> = {
  [K in KeyOf<S>]: 'nested' extends FieldAt<S, K>['kind'] ? K : never;
}[KeyOf<S>];

/** The schema of one item of a nested field. */
export type ItemSchema<F> = F extends { fields: infer Inner extends FieldShapes }
  ? { fields: Inner }
  : SchemaShape;

/** What the builder takes as a value of a field. */
export type BuilderValue<F extends FieldShape> = F['kind'] extends 'date' ? Date | string : ValueOf<F>;

/** What the builder combines. */
export type BuilderPart<S extends SchemaShape> = Query<S> | Node<S>;

/** Lets a caller write `and(scope, onlyUnread && unread)`. */
export type AbsentPart = false | null | undefined;

/** Makes and combines queries in code. Every method returns a whole `Query`, ready for any back end. */
export interface QueryBuilder<S extends SchemaShape = SchemaShape> {
  /** Every part holds. With no parts, every row matches. */
  and(...parts: (BuilderPart<S> | AbsentPart)[]): Query<S>;
  /** At least one part holds. With no parts, no row matches. */
  or(...parts: (BuilderPart<S> | AbsentPart)[]): Query<S>;
  /** The part doesn't hold. */
  not(part: BuilderPart<S>): Query<S>;
  /** Free text, taken literally. A phrase by default. */
  text(value: string, match?: 'word' | 'phrase' | 'exact'): Query<S>;
  /** The field equals the value. */
  eq<K extends KeyWithOperator<S, 'eq'>>(key: K, value: BuilderValue<FieldAt<S, K>>): Query<S>;
  /** The field equals one of the values. With none, no row matches. */
  anyOf<K extends KeyWithOperator<S, 'eq'>>(key: K, values: readonly BuilderValue<FieldAt<S, K>>[]): Query<S>;
  /** The field holds the text. */
  contains(key: KeyWithOperator<S, 'contains'>, value: string): Query<S>;
  /** The field is these literal parts with anything between them: `['ab', '']` is `ab*`. */
  wildcard(key: KeyWithOperator<S, 'wildcard'>, parts: readonly string[]): Query<S>;
  /** The field matches the regular expression, unanchored. */
  regex(key: KeyWithOperator<S, 'regex'>, pattern: string): Query<S>;
  /** The field lies within the bounds. A date is a `Date`, or an ISO instant with its offset. */
  range<K extends KeyWithOperator<S, 'range'>>(key: K, bounds: Bounds<BuilderValue<FieldAt<S, K>>>): Query<S>;
  /** The field has a value. */
  exists(key: KeyOf<S>): Query<S>;
  /** The field passes one of its declared `operators`. */
  custom<K extends KeyOf<S>>(key: K, name: string, value: BuilderValue<FieldAt<S, K>>): Query<S>;
  /** One item of a nested field meets the whole condition. */
  nested<K extends NestedKey<S>>(
    key: K,
    build: (item: QueryBuilder<ItemSchema<FieldAt<S, K>>>) => Query<ItemSchema<FieldAt<S, K>>>,
  ): Query<S>;
  /** An order and no condition, to combine with `and`. Earlier keys come first. */
  sort(key: KeyOf<S>, direction?: 'asc' | 'desc'): Query<S>;
}

/** What `queryBuilder` can be told. */
export interface BuilderOptions {
  /** The IANA zone whose days a date range means. By default the system's, or UTC for ends at midnight in UTC. */
  timeZone?: string | undefined;
}

const ISO_INSTANT = /^[+-]?\d{4,6}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;

function toInstant(key: string, value: unknown, shift = 0): string {
  const isInstant = value instanceof Date || (typeof value === 'string' && ISO_INSTANT.test(value));
  const time = isInstant ? new Date(value).getTime() : NaN;
  if (Number.isNaN(time)) throw new QueryError(`"${key}" needs a Date, or an ISO instant with its offset.`);
  return new Date(time + shift).toISOString();
}

/** Puts a date range in the form that the parser gives: `gte` and `lt` only. */
function toDateBounds(key: string, { gt, gte, lt, lte }: Bounds): Bounds {
  const bounds: Bounds = {};
  if (gte !== undefined) bounds.gte = toInstant(key, gte);
  if (gt !== undefined) bounds.gte = toInstant(key, gt, 1);
  if (lt !== undefined) bounds.lt = toInstant(key, lt);
  if (lte !== undefined) bounds.lt = toInstant(key, lte, 1);
  return bounds;
}

function toValue(key: string, field: FieldShape | undefined, value: unknown): Value {
  if (field?.kind === 'date' || value instanceof Date) return toInstant(key, value);
  const isMissing = value == null || (typeof value === 'number' && !Number.isFinite(value));
  const type = field?.kind === 'number' || field?.kind === 'boolean' ? field.kind : 'string';
  const takesAnyType = !field || field.kind === 'custom';
  // A scope such as `eq('tenant', session.tenant)` must fail loudly when the session has none.
  if (isMissing || (!takesAnyType && typeof value !== type)) {
    throw new QueryError(
      `"${key}" can't be compared with ${isMissing ? String(value) : `a value of type ${typeof value}`}.`,
    );
  }
  return value;
}

function toBounds(key: string, field: FieldShape | undefined, bounds: Bounds): Bounds {
  const ends = (['gt', 'gte', 'lt', 'lte'] as const).filter((end) => bounds[end] !== undefined);
  const has = (end: keyof Bounds): boolean => ends.includes(end);
  if (ends.length === 0 || (has('gt') && has('gte')) || (has('lt') && has('lte'))) {
    throw new QueryError(`A range on "${key}" needs one lower end, one upper end, or one of each.`);
  }
  if (field?.kind === 'date') return toDateBounds(key, bounds);
  return Object.fromEntries(ends.map((end) => [end, toValue(key, field, bounds[end])]));
}

/** The zone of a date range, which is left out for UTC. */
function zoneOf(bounds: Bounds, given: string | undefined): { timeZone?: string } {
  // `new Date('2027-01-15')` is such a midnight, and means that day wherever the program runs.
  if (!given && Object.values(bounds).every((end) => String(end).endsWith('T00:00:00.000Z'))) return {};
  const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: given }).resolvedOptions();
  return timeZone === 'UTC' ? {} : { timeZone: given ?? timeZone };
}

function toText(value: unknown): string {
  if (typeof value !== 'string') throw new QueryError(`Expected text, not ${typeof value}.`);
  return value;
}

function present(parts: (Query | Node | AbsentPart)[]): (Query | Node)[] {
  if (parts.some((part) => typeof part === 'string')) {
    throw new QueryError('A builder joins queries, not texts: parse the text first.');
  }
  return parts.filter((part) => !!part);
}

/** A query that nobody typed. */
export function untypedQuery(root: Node | null, sort: Sort[] = []): Query {
  return { version: 1, text: '', root, sort, diagnostics: [], valid: true };
}

function withoutRanges(node: Node): Node {
  if ('children' in node) return { ...node, ...NOWHERE, children: node.children.map(withoutRanges) };
  if ('child' in node) return { ...node, ...NOWHERE, child: withoutRanges(node.child) };
  return { ...node, ...NOWHERE };
}

/**
 * Makes one query of several, with the root that `combine` makes of theirs. Diagnostics and sort keys add up, and
 * one refused part refuses the whole. Ranges can point into only one text, so the last typed text is kept, and
 * the ranges of other parts are emptied.
 */
function mergeQueries(
  parts: readonly (Query | Node)[],
  combine: (roots: (Node | null)[]) => Node | null,
): Query {
  const queries = parts.filter(isQuery);
  const text = queries.findLast((query) => query.text !== '')?.text ?? '';

  const roots = parts.flatMap((part) => {
    if (!isQuery(part)) return [withoutRanges(part)];
    // What was built without a text has no ranges to empty.
    const keepsRanges = part.text === text || part.text === '';
    const root = rootOf(part);
    // What a fault has emptied must not count as "every row", which would swallow the other parts of an OR.
    if (!root && !part.valid) return [];
    return [root && !keepsRanges ? withoutRanges(root) : root];
  });
  const diagnostics = queries.flatMap((query): Diagnostic[] =>
    query.text === text
      ? query.diagnostics
      : query.diagnostics.map((diagnostic) => ({ ...diagnostic, ...NOWHERE, fixes: [] })),
  );
  const sort = queries
    .flatMap((query) => query.sort)
    .filter((step, index, steps) => steps.findIndex(({ key }) => key === step.key) === index);

  const root = isRefused({ diagnostics }) ? null : combine(roots);
  return { version: 1, text, root, sort, diagnostics, valid: queries.every((query) => query.valid) };
}

/**
 * A builder whose keys and values are typed from the schema. Parts are joined as trees, so a user's `a OR b` stays
 * inside an app's scope. The result keeps every part's diagnostics and sort, and its `text` is that of the last
 * typed part, or empty: `stringify` gives a text for the whole.
 */
export function queryBuilder<S extends SchemaShape = SchemaShape>(
  schema?: S,
  options?: BuilderOptions,
): QueryBuilder<S>;
export function queryBuilder(schema?: SchemaShape, options: BuilderOptions = {}): QueryBuilder {
  const nothing = (): Node => contradiction(schema && Object.keys(schema.fields)[0]);

  function fieldOf(key: string): FieldShape | undefined {
    const recordKey = schema && recordKeyOf(schema.fields, key);
    if (recordKey) return schema.fields[recordKey]?.of;
    if (schema && !Object.hasOwn(schema.fields, key))
      throw new QueryError(`The schema has no field "${key}".`);
    return schema?.fields[key];
  }

  function filterNode(key: string, test: Test): Node {
    fieldOf(key);
    return { type: 'filter', key, ...test, ...NOWHERE };
  }

  const filterQuery = (key: string, test: Test): Query => untypedQuery(filterNode(key, test));
  const eqNode = (key: string, value: unknown): Node => {
    const field = fieldOf(key);
    if (field?.kind === 'date') throw new QueryError(`"${key}" is a date: filter it with a range.`);
    return filterNode(key, { op: 'eq', value: toValue(key, field, value) });
  };

  return {
    and: (...parts) => mergeQueries(present(parts), (roots) => join('and', roots)),
    // A part with no condition holds for every row, and so does any OR that it is in.
    or: (...parts) =>
      mergeQueries(present(parts), (roots) =>
        roots.includes(null) ? null : (join('or', roots) ?? nothing()),
      ),
    not: (part) => mergeQueries([part], ([root]) => (root ? negate(root) : nothing())),
    text: (value, match = 'phrase') =>
      untypedQuery({ type: 'text', match, value: toText(value), ...NOWHERE }),
    eq: (key, value) => untypedQuery(eqNode(key, value)),
    anyOf(key, values) {
      fieldOf(key);
      const filters = values.map((value) => eqNode(key, value));
      return untypedQuery(join('or', filters) ?? contradiction(key));
    },
    contains: (key, value) => filterQuery(key, { op: 'contains', value: toText(value) }),
    wildcard(key, parts) {
      if (parts.length < 2) throw new QueryError(`A wildcard on "${key}" needs a part on each side of a *.`);
      // As in the parser, `a**b` is `a*b`.
      const value = parts
        .map(toText)
        .filter((part, index) => part || index === 0 || index === parts.length - 1);
      return filterQuery(key, { op: 'wildcard', value });
    },
    regex: (key, pattern) => filterQuery(key, { op: 'regex', value: toText(pattern) }),
    range(key, bounds) {
      const field = fieldOf(key);
      const value = toBounds(key, field, bounds);
      return filterQuery(key, {
        op: 'range',
        value,
        ...(field?.kind === 'date' && zoneOf(value, options.timeZone)),
      });
    },
    exists: (key) => filterQuery(key, { op: 'exists' }),
    custom: (key, name, value) =>
      filterQuery(key, { op: 'custom', name, value: toValue(key, fieldOf(key), value) }),
    nested(key, build) {
      const { fields } = fieldOf(key) ?? {};
      if (schema && !fields) throw new QueryError(`"${key}" is not a nested field.`);
      const item = build(queryBuilder(fields && { fields }, options));
      return mergeQueries([{ ...item, sort: [] }], ([child]) =>
        child ? { type: 'nested', key, child, ...NOWHERE } : filterNode(key, { op: 'exists' }),
      );
    },
    sort(key, direction = 'asc') {
      fieldOf(key);
      return untypedQuery(null, [{ key, direction }]);
    },
  };
}

// What all collections share: reading the text, checking the options, facets' queries and cursors.
import { join } from '../query/combine.js';
import { QueryError } from '../query/error.js';
import { conjuncts, findsNothing } from '../query/source.js';
import type { Node, Query } from '../query/types.js';
import { resolveKey, scopeOf } from '../schema/keys.js';
import type { Schema, ValuePage } from '../schema/types.js';
import type { ParseOptions } from '../syntax/options.js';
import { parse } from '../syntax/parse.js';
import type { Collection, Description, FacetValue, PersonOptions } from './types.js';

/** A row's place in an order: its values for the sort, and then its key. */
export type Position = readonly (string | number | boolean | null)[];

interface Plan {
  /** It has no errors. */
  query: Query;
  /** What it was parsed with. The schema lacks the scope's omitted fields. */
  options: ParseOptions & { schema: Schema };
  signal: AbortSignal | undefined;
}

/** One search, for a store to run. */
export interface SearchPlan extends Plan {
  limit: number;
  /** The rows start after this one. It comes from a client, so the store checks it and calls `refuseCursor`. */
  after: Position | undefined;
  /** Each has the query to count under, and wants the `FACET_SIZE` commonest values. */
  facets: readonly { key: string; query: Query }[];
}

/** One request for a field's values, commonest first. With `ids` it wants only their labels. */
export interface ValuesPlan extends Plan {
  key: string;
  /** Each of its words must be in the value or its label. */
  text: string;
  ids: readonly string[] | undefined;
  offset: number;
  limit: number;
}

/** The rows of one scope. */
export interface Store<Row> {
  /** `last` is the position of the last row, if there are more after it. */
  search(
    plan: SearchPlan,
  ): Promise<{ rows: Row[]; total: number; last?: Position; facets: Record<string, FacetValue[]> }>;
  values(plan: ValuesPlan): Promise<(Omit<FacetValue, 'count'> & { count?: number })[]>;
}

export const FACET_SIZE = 50;
const PAGE_SIZE = 50;
/** Nobody scrolls further through a list of values, and a store's work grows with the offset. */
const MOST_VALUES = 5_000;

export function refuseCursor(): never {
  throw new QueryError('The cursor doesn’t belong to this search. Start again from the first page.');
}

// A cursor names its order, since a position in another one would silently skip rows.
const orderOf = ({ sort }: Query): string => sort.map(({ key, direction }) => `${key} ${direction}`).join();

const isScalar = (value: unknown): boolean => value === null || typeof value !== 'object';

function positionIn(cursor: string, query: Query): Position {
  let decoded: unknown;
  try {
    decoded = JSON.parse(cursor);
  } catch {
    refuseCursor();
  }
  if (!Array.isArray(decoded) || decoded[0] !== orderOf(query) || !decoded.every(isScalar)) refuseCursor();
  return decoded.slice(1) as Position;
}

function testsOnly(node: Node, key: string, prefix = ''): boolean {
  if ('children' in node) return node.children.every((child) => testsOnly(child, key, prefix));
  if (node.type === 'not') return testsOnly(node.child, key, prefix);
  if (node.type === 'nested') return testsOnly(node.child, key, `${prefix}${node.key}.`);
  return node.type === 'filter' && prefix + node.key === key;
}

/** A query less the conditions that test one key alone. */
function withoutKey(query: Query, key: string): Query {
  const others = conjuncts(query.root).filter((condition) => !testsOnly(condition, key));
  return { ...query, root: join('and', others), sort: [] };
}

/** An omitted field gets the same answer as one that never was. */
function assertField(schema: Schema, key: string): void {
  const resolved = resolveKey(scopeOf(schema), key);
  if (resolved?.type !== 'field' || resolved.op || resolved.name !== key)
    throw new QueryError(`There is no field ${JSON.stringify(key.slice(0, 60))}.`);
}

function assertCount(name: string, count: number, most = Number.MAX_SAFE_INTEGER): void {
  if (!Number.isInteger(count) || count < 0 || count > most)
    throw new QueryError(`The ${name} must be a whole number from 0${most < 1e9 ? ` to ${most}` : ''}.`);
}

/** The options that a collection reads a person's text with. Its own variables can't be overridden. */
export function parseOptionsOf<S extends Schema>(
  { schema, options }: Description<S>,
  { timeZone, locale, now, variables }: PersonOptions,
): ParseOptions<S> & { schema: S } {
  return { ...options, schema, timeZone, locale, now, variables: { ...variables, ...options?.variables } };
}

/** Parses a text, and throws a `QueryError` with its diagnostics if it has an error. */
export function parseValid(text: string, options: ParseOptions): Query {
  const query = parse(text, options);
  const error = query.diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new QueryError(error.message, query.diagnostics);
  return query;
}

/** Makes a collection of a store. */
export function collectionOf<Row, S extends Schema>(
  store: Store<Row>,
  description: Description<S>,
): Collection<Row, S> {
  const { schema } = description;
  return {
    ...description,

    async search(text, given = {}) {
      const { limit = PAGE_SIZE, cursor, signal } = given;
      signal?.throwIfAborted();
      assertCount('limit', limit);
      const options = parseOptionsOf(description, given);
      const query = parseValid(text, options);
      const facets = [...new Set(given.facets)].map((key) => {
        assertField(schema, key);
        return { key, query: withoutKey(query, key) };
      });
      const after = cursor === undefined ? undefined : positionIn(cursor, query);
      const { last, ...page } = await store.search({ query, options, limit, after, facets, signal });
      signal?.throwIfAborted();
      return last ? { ...page, next: JSON.stringify([orderOf(query), ...last]) } : page;
    },

    async values(request): Promise<ValuePage> {
      const { key, text, ids, signal } = request;
      const offset = Number(request.cursor ?? 0);
      assertField(schema, key);
      assertCount('cursor', offset, MOST_VALUES);
      if (findsNothing(request.query)) return { values: [] };
      // All that can be wrong with it now is a filter with no value yet, which is left out.
      const query = { ...request.query, sort: [], diagnostics: [], valid: true };
      const options = parseOptionsOf(description, request);
      // One more than a page shows whether there is a next.
      const limit = ids?.length ?? PAGE_SIZE + 1;
      const found = await store.values({ key, text, ids, query, options, offset, limit, signal });
      if (ids || found.length <= PAGE_SIZE) return { values: found };
      const next = offset + PAGE_SIZE;
      return { values: found.slice(0, PAGE_SIZE), next: next <= MOST_VALUES ? next : undefined };
    },
  };
}

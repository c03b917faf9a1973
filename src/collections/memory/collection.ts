import type { Field, Schema } from '../../schema/types.js';
import type { ParseOptions } from '../../syntax/options.js';
import { columnAtPath, topScope } from '../../targets/memory/column.js';
import { listedOptions } from '../../schema/lookup.js';
import type { CountedValue } from '../../targets/memory/count.js';
import { runnable } from '../../targets/memory/filter.js';
import { IndexedRows } from '../../targets/memory/indexed/indexed-rows.js';
import { IndexedSearch } from '../../targets/memory/indexed/search.js';
import { finish, type Job } from '../../targets/memory/indexed/slices.js';
import type { FilterOptions } from '../../targets/memory/options.js';
import { sharedOptionsIn, unscoped } from '../scope.js';
import {
  collectionOf,
  FACET_SIZE,
  refuseCursor,
  type Position,
  type SearchPlan,
  type Store,
} from '../store.js';
import type { Collection, FacetValue, SharedOptions, UnscopedCollection } from '../types.js';
import { impersonal, rowCopier } from './visible.js';

/** What `memoryCollection` takes. */
export interface MemoryCollectionOptions<Row, S extends Schema = Schema>
  extends SharedOptions, Pick<FilterOptions, 'regex' | 'operators' | 'compare' | 'onUnreadable'> {
  schema: S;
  /** The property that tells rows apart. It leaves a server along with the fields. `id` by default. */
  key?: keyof Row & string;
  /** Further properties that may leave a server. */
  select?: readonly (keyof Row & string)[];
}

/** An array that can be searched, as a whole or for one person. */
export interface MemoryCollection<Row, S extends Schema = Schema>
  extends Collection<Row, S>, UnscopedCollection<Row, (row: Row) => boolean, S> {
  /** Puts other rows in the place of these, and tells the subscribers. Call it after changing a row, too. */
  replace(rows: readonly Row[]): void;
  subscribe(listener: () => void): () => void;
}

// A row's index would tell of the rows outside a scope, so a position is the number of matches before it.
function offsetOf(after: Position = [0]): number {
  const [offset] = after;
  const isCount =
    after.length === 1 && typeof offset === 'number' && Number.isSafeInteger(offset) && offset >= 0;
  return isCount ? offset : refuseCursor();
}

function indexOf(rows: readonly unknown[]): IndexedRows {
  if (!Array.isArray(rows)) throw new TypeError('querybar: a memory collection needs an array of rows.');
  return new IndexedRows(rows.slice());
}

function toFacetValue({ value, label, count }: CountedValue): FacetValue {
  return label === undefined ? { value, count } : { value, label, count };
}

/** Rows hold no labels, so those of ids are the ones that the field lists. */
function labelsOf(field: Field | undefined, ids: readonly string[]): Omit<FacetValue, 'count'>[] {
  const wanted = new Set(ids);
  return listedOptions(field).flatMap(({ value, label }) =>
    label && wanted.has(value) ? { value, label } : [],
  );
}

/** Makes a collection of an array. It finds what `filter` finds. */
export function memoryCollection<Row, S extends Schema = Schema>(
  rows: readonly Row[],
  options: MemoryCollectionOptions<NoInfer<Row>, S>,
): MemoryCollection<Row, S> {
  if (!options?.schema?.fields) throw new TypeError('querybar: a memory collection needs a schema.');
  const { schema, key = 'id', select = [], regex, operators, compare, onUnreadable } = options;
  const hooks = { regex, operators, compare, onUnreadable };
  const listeners = new Set<() => void>();
  let index = indexOf(rows);

  const omittedFrom = (visible: Schema): string[] =>
    Object.keys(schema.fields).filter((name) => !Object.hasOwn(visible.fields, name));

  function copierFor(visible: Schema): (row: Row) => unknown {
    const hidden = omittedFrom(visible).map((name) => {
      const { path } = schema.fields[name] ?? {};
      return typeof path === 'string' ? path : name;
    });
    // A whole property would bring along an omitted field that lies in it.
    const isClear = (name: string): boolean => !hidden.some((path) => `${path}.`.startsWith(`${name}.`));
    return rowCopier(visible.fields, [key, ...select].filter(isClear));
  }

  function storeFor(where: ((row: Row) => boolean) | 'all', visible: Schema): Store<Row> {
    if (where !== 'all' && typeof where !== 'function')
      throw new TypeError(`querybar: "where" must be a function of a row, or 'all'.`);
    const shown = omittedFrom(visible).length > 0 ? copierFor(visible) : (row: Row) => row;
    // Only `true` lets a row in, so that a `where` which returns a promise shows none.
    const isAllowed = where === 'all' ? undefined : (row: unknown) => where(row as Row) === true;
    const start = (settings: ParseOptions): IndexedSearch =>
      new IndexedSearch(index, { ...settings, ...hooks }, isAllowed);

    function* search(plan: SearchPlan): Job<Awaited<ReturnType<Store<Row>['search']>>> {
      const { limit } = plan;
      const offset = offsetOf(plan.after);
      const running = start(plan.options);
      const { rows: found, total } = yield* running.page(plan.query, { offset, limit });
      const facets: [string, FacetValue[]][] = [];
      for (const facet of plan.facets) {
        const values = yield* running.values(facet.query, facet.key, { offset: 0, limit: FACET_SIZE });
        facets.push([facet.key, values.map(toFacetValue)]);
      }
      const last = limit > 0 && offset + limit < total ? [offset + limit] : undefined;
      return { rows: (found as Row[]).map(shown) as Row[], total, last, facets: Object.fromEntries(facets) };
    }

    return {
      search: (plan) => finish(search(plan), plan.signal),
      async values(plan) {
        if (plan.ids) return labelsOf(columnAtPath(topScope(plan.options), plan.key).field, plan.ids);
        // A caller's query may come from anywhere.
        const query = runnable(plan.query, plan.options);
        const found = query
          ? await finish(start(plan.options).values(query, plan.key, plan, plan.text), plan.signal)
          : [];
        return found.map(toFacetValue);
      },
    };
  }

  function subscribe(listener: () => void): () => void {
    // Each subscription stands alone, even of one function.
    const own = (): void => listener();
    listeners.add(own);
    return () => void listeners.delete(own);
  }

  // A server makes a scope for each request, and `impersonal` needn't run for an array that has none.
  let scoped: UnscopedCollection<Row, (row: Row) => boolean, S> | undefined;
  return {
    ...collectionOf(storeFor('all', schema), { schema, options: sharedOptionsIn(options) }),
    serialize: copierFor(schema),
    subscribe,
    for(scope) {
      scoped ??= unscoped({ ...sharedOptionsIn(options), schema: impersonal(schema) }, storeFor);
      const collection = scoped.for(scope);
      const isCopied = omittedFrom(collection.schema).length > 0;
      return { ...collection, subscribe, serialize: isCopied ? (row) => row : copierFor(collection.schema) };
    },
    replace(next) {
      index = indexOf(next);
      for (const listener of [...listeners]) listener();
    },
  };
}

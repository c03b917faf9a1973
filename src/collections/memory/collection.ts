import type { Schema } from '../../schema/types.js';
import { countValues, valuesFrom } from '../../targets/memory/count.js';
import { filter } from '../../targets/memory/filter.js';
import type { FilterOptions } from '../../targets/memory/options.js';
import { sharedOptionsIn, unscoped } from '../scope.js';
import { collectionOf, FACET_SIZE, refuseCursor, type Position, type Store } from '../store.js';
import type { Collection, SharedOptions, UnscopedCollection } from '../types.js';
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

function listOf<Row>(rows: readonly Row[]): readonly Row[] {
  if (!Array.isArray(rows)) throw new TypeError('querybar: a memory collection needs an array of rows.');
  return rows.slice();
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
  let current = listOf(rows);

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
    const inScope = (): readonly Row[] =>
      where === 'all' ? current : current.filter((row) => where(row) === true);
    return {
      async search({ query, options, limit, after, facets }) {
        const settings = { ...options, ...hooks };
        const offset = offsetOf(after);
        const found = filter(inScope(), query, settings);
        const end = offset + limit;
        return {
          rows: found.slice(offset, end).map(shown) as Row[],
          total: found.length,
          last: limit > 0 && end < found.length ? [end] : undefined,
          facets: Object.fromEntries(
            facets.map(({ key, query }) => [
              key,
              countValues(filter(inScope(), query, settings), key, settings).slice(0, FACET_SIZE),
            ]),
          ),
        };
      },
      async values({ key, text, ids, query, options, offset, limit }) {
        const values = valuesFrom(inScope(), { ...options, ...hooks })({ key, text, query });
        return values.filter(({ value }) => !ids || ids.includes(value)).slice(offset, offset + limit);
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
      current = listOf(next);
      for (const listener of [...listeners]) listener();
    },
  };
}

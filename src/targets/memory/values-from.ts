import type { Schema, ValueLoader, ValueRequest } from '../../schema/types.js';
import { topScope } from './column.js';
import { countInScope, type CountedValue } from './count.js';
import { runnable, toPredicate } from './filter.js';
import { IndexedRows } from './indexed/indexed-rows.js';
import { IndexedSearch } from './indexed/search.js';
import { finish } from './indexed/slices.js';
import type { FilterOptions } from './options.js';

/** Up to this many rows can be counted between two keys. */
const MOST_INSTANT_ROWS = 10_000;
const PAGE_SIZE = 50;

/**
 * Makes a `values` loader that counts an array's values among the rows that the rest of the query finds, the
 * commonest first. One loader serves any number of fields. Give a function for rows that change.
 */
export function valuesFrom(
  rows: readonly unknown[] | (() => readonly unknown[]),
  options: FilterOptions = {},
): (request: Omit<ValueRequest, 'signal'>) => CountedValue[] {
  const currentRows = typeof rows === 'function' ? rows : () => rows;
  const indexes = new WeakMap<Schema, IndexedRows>();

  function optionsFor({
    key,
    schema = options.schema,
  }: Omit<ValueRequest, 'signal'>): FilterOptions & { schema: Schema } {
    // Without it a `path` would be ignored, and every count would silently be wrong.
    if (!schema) throw new TypeError(`The values of "${key}" need a schema, in the request or the options.`);
    return { ...options, schema };
  }

  const load: ReturnType<typeof valuesFrom> = (request) => {
    const settings = optionsFor(request);
    const all = currentRows();
    const matches = all.filter(toPredicate(request.query, settings));
    return countInScope(matches, request.key, topScope(settings, all), request.text);
  };

  function indexFor(schema: Schema): IndexedRows {
    // A function may give the same array with other values in it.
    if (typeof rows === 'function') return new IndexedRows(rows().slice());
    const kept = indexes.get(schema);
    const index = kept?.rows.length === rows.length ? kept : new IndexedRows(rows.slice());
    indexes.set(schema, index);
    return index;
  }

  const loadInSlices: ValueLoader = async (request) => {
    const { key, text, ids, signal } = request;
    const settings = optionsFor(request);
    const query = runnable(request.query, settings);
    // Rows have no labels for ids.
    if (!query || ids) return [];
    const offset = Number(request.cursor ?? 0);
    const search = new IndexedSearch(indexFor(settings.schema), settings);
    const found = await finish(search.values(query, key, { offset, limit: PAGE_SIZE + 1 }, text), signal);
    return {
      values: found.slice(0, PAGE_SIZE),
      next: found.length > PAGE_SIZE ? offset + PAGE_SIZE : undefined,
    };
  };

  // The bar asks for few rows' values without the usual delay, and for many rows' in pages that don't hold it up.
  const areFew = (): boolean => currentRows().length <= MOST_INSTANT_ROWS;
  return Object.defineProperties(load, {
    instant: { get: areFew },
    inSlices: { get: () => (areFew() ? undefined : loadInSlices) },
  });
}

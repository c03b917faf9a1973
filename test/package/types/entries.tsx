import {
  defineSchema,
  field,
  FilterChips,
  SearchBar,
  useSearch,
  type Query,
  type SearchBarHandle,
} from 'querybar';
import { searchBar, searchCompletion } from 'querybar/codemirror';
import { memoryCollection, remoteCollection, serveCollection } from 'querybar/collection';
import { filter, parse } from 'querybar/core';
import { toElasticsearch } from 'querybar/elasticsearch';
import type { QueryBarElement } from 'querybar/element';
import { SearchBar as LazySearchBar } from 'querybar/lazy';
import { toMongo } from 'querybar/mongodb';
import { interpret } from 'querybar/plain-words';
import { toPrisma } from 'querybar/prisma';
import { regex } from 'querybar/regex';
import { toSql } from 'querybar/sql';
import { typeQuery } from 'querybar/testing';
import { useRef } from 'react';

// A workspace package emits declarations for its exports, so an app must be able to name their inferred types.
export const schema = defineSchema({
  fields: {
    title: field.text(),
    isbn: field.keyword(),
    cover: field.enum(['hard', 'soft']),
    year: field.number(),
    added: field.date(),
    read: field.boolean(),
    reviews: field.nested({ stars: field.number() }),
    host: field.ip({ path: 'server.address' }),
    tags: field.record(field.keyword()),
    shelf: field.custom({ parse: Number, format: String }),
  },
});
export const query = parse('year:1815', { schema });

export const rows: { year: number }[] = filter([{ year: 1815 }], query, { schema, regex });
export const collection = memoryCollection(rows, { schema });
export const scoped = collection.for({ where: 'all', omit: ['isbn'] });
export const handler = serveCollection(() => scoped);
export const remote = remoteCollection<{ year: number }>('/books');
export const useBooks = () => useSearch(collection);
export const root = query.root;
export const sql = toSql(query, { schema, dialect: 'postgres' });
export const clause = toElasticsearch(query, { schema });
export const found = toMongo(query, { schema });
export const args = toPrisma(query, { schema });
export const extension = [searchBar({ schema }), searchCompletion({ history: true })];
export const readings = interpret('read after 1815', { schema });
export const typed: Promise<void> = typeQuery(document.body, 'year:1815');

// The expected errors show that the types have not decayed to `any`.
export function yearOf({ root }: Query<typeof schema>): number | undefined {
  if (root?.type !== 'filter' || root.op !== 'eq') return undefined;
  // @ts-expect-error The schema has no such key.
  if (root.key === 'author') return undefined;
  return root.key === 'year' ? root.value : undefined;
}

export function listen(bar: QueryBarElement<typeof schema>) {
  bar.addEventListener('querysearch', ({ detail }) => yearOf(detail));
}

export function Bars() {
  const bar = useRef<SearchBarHandle<typeof schema>>(null);
  return (
    <>
      <SearchBar ref={bar} schema={schema} onChange={yearOf} onSearch={yearOf} />
      <LazySearchBar ref={bar} schema={schema} onSubmit={(submitted) => yearOf(submitted)} />
      <FilterChips schema={schema} value="" onChange={() => {}} />
      {/* @ts-expect-error The value is text. */}
      <SearchBar value={query} />
    </>
  );
}

import type { Schema, ValuePage, ValueRequest } from '../schema/types.js';
import type { ParseOptions, Variables } from '../syntax/options.js';

/** The options of `parse` that depend on who is searching. */
export type PersonOptions = Pick<ParseOptions, 'timeZone' | 'locale' | 'variables' | 'now'>;

/** The options of `parse` that a collection and its page must share. */
export const SHARED_OPTIONS = [
  'syntax',
  'defaultOperator',
  'allow',
  'limits',
  'unknownKeys',
  'wholeWords',
  'dateOrder',
  'decimalMark',
  'variables',
] as const;

export type SharedOptions = Pick<ParseOptions, (typeof SHARED_OPTIONS)[number]>;

/** What one search takes besides its text. */
export interface SearchOptions extends PersonOptions {
  /** The most rows to give. 50 by default, and 0 only counts. */
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string;
  /** The keys whose values are counted. */
  facets?: readonly string[];
  signal?: AbortSignal;
}

/** A value as it is typed, with the number of rows that picking it finds. */
export interface FacetValue {
  value: string;
  label?: string;
  count: number;
}

/** Some of the rows that a search finds. */
export interface Page<Row> {
  rows: Row[];
  /** The number of rows on all pages. */
  total: number;
  /** The `cursor` of the next page. The last page has none. */
  next?: string;
  /** The commonest values of each key that was asked for, counted under the query less that key's own filters. */
  facets: Record<string, FacetValue[]>;
}

/** How a collection's texts are read. */
export interface Description<S extends Schema = Schema> {
  readonly schema: S;
  readonly options?: SharedOptions;
}

/** Rows that can be searched, wherever they are. */
export interface Collection<Row, S extends Schema = Schema> extends Description<S> {
  /** Rejects with a `QueryError` if the text has an error. */
  search(text: string, options?: SearchOptions): Promise<Page<Row>>;
  /** A `values` loader for every field. */
  values(request: ValueRequest & PersonOptions): Promise<ValuePage>;
  /** For a collection whose schema is elsewhere: fetches it. */
  describe?(signal?: AbortSignal): Promise<Description<S>>;
  /** For a collection whose rows can be replaced: calls a listener when they are. Returns how to stop. */
  subscribe?(listener: () => void): () => void;
  /** For a collection whose rows hold more than their fields: the part of one that may leave the server. */
  serialize?(row: Row): unknown;
}

/** What one person may search. */
export interface Scope<Where, Key extends string = string> {
  /** The rows, as a condition in the store's own form. */
  where: Where | 'all';
  /** Fields that can't be searched, sorted, counted, suggested or returned. */
  omit?: readonly Key[];
  variables?: Variables;
}

/** Rows that can be searched once it is said by whom, so that a scope can't be forgotten. */
export interface UnscopedCollection<Row, Where, S extends Schema = Schema> {
  for(scope: Scope<Where, keyof S['fields'] & string>): Collection<Row, S>;
}

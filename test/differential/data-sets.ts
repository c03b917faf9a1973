import { filter, type Fields, type Query, type Schema } from 'querybar/core';
import { regex } from 'querybar/regex';
import { films, filmSchema } from '../../stories/films/data.js';
import { awkwardRows, awkwardSchema } from './awkward-rows.js';
import { looseRows, looseSchema, optionRows, optionSchema } from './option-rows.js';

/** A row, or an item of a nested field. */
export type Item = Record<string, unknown>;

/** Rows that every back end must search alike. */
export interface DataSet {
  name: string;
  schema: Schema;
  /** What `filter` is given. Each row's `id` is its index. */
  rows: { id: number }[];
  /** The same rows as a database holds them: `id` and the schema's keys, text as strings, dates as ISO instants. */
  documents: Item[];
  /** How many random queries to run. */
  queryCount: number;
  /** Every other query is parsed with `wholeWords`. */
  triesWholeWords?: boolean;
  /** The keys to ask about and their values, where those are not the schema's and the documents' own. */
  asked?: { fields: Fields; documents: Item[] };
}

function filmDocument(film: (typeof films)[number]): Item {
  const entries = Object.entries(filmSchema.fields).map(([key, { kind, path }]) => {
    const value = film[path as keyof typeof film];
    if (value === null || kind === 'number') return [key, value];
    return [key, kind === 'date' ? new Date(`${value} UTC`).toISOString() : String(value)];
  });
  return { id: film.id, ...Object.fromEntries(entries) };
}

function numbered(items: object[]) {
  const rows = items.map((row, id) => ({ id, ...row }));
  return { rows, documents: rows };
}

export const filmSet: DataSet = {
  name: 'films',
  schema: filmSchema,
  // As instants, like the documents. The films' own dates are days.
  rows: films.map((film) => ({ ...film, 'Release Date': filmDocument(film).released })),
  documents: films.map(filmDocument),
  queryCount: 250,
};

export const awkwardSet: DataSet = {
  name: 'awkward rows',
  schema: awkwardSchema,
  ...numbered(awkwardRows),
  queryCount: 1800,
};

export const optionSet: DataSet = {
  name: 'rows with opt-in comparisons',
  schema: optionSchema,
  ...numbered(optionRows),
  queryCount: 700,
  triesWholeWords: true,
};

export const looseSet: DataSet = {
  name: 'loose rows',
  schema: looseSchema,
  ...numbered(looseRows),
  queryCount: 400,
  triesWholeWords: true,
};

export const dataSets = [filmSet, awkwardSet, optionSet, looseSet];

/** The ids that memory finds, in the query's order and then by id. */
export function expectedIds({ rows, schema }: DataSet, query: Query): number[] {
  return filter(rows, query, { schema, regex, timeZone: 'UTC' }).map(({ id }) => id);
}

/** Whether a query sorts by text, whose order is the store's own. Its rows are then compared as a set. */
export function sortsByText({ schema }: Pick<DataSet, 'schema'>, { sort }: Query): boolean {
  return sort.some(({ key }) => {
    const declared = schema.fields[key] ?? schema.fields[key.split('.')[0]!]!;
    const field = declared.kind === 'record' ? declared.of : declared;
    if (field.kind === 'enum') return !field.ordered && typeof field.choices[0]?.value === 'string';
    return field.kind === 'text' || field.kind === 'keyword';
  });
}

/** The set with `loose: false` on the fields that don't say, for a store that can't ignore their accents. */
export function withAccents(set: DataSet, keys = Object.keys(set.schema.fields)): DataSet {
  const fields = Object.entries(set.schema.fields).map(([key, field]) => {
    const isText = field.kind === 'text' || field.kind === 'keyword';
    return [key, isText && keys.includes(key) ? { loose: false, ...field } : field];
  });
  return { ...set, schema: { ...set.schema, fields: Object.fromEntries(fields) } };
}

import { PGlite } from '@electric-sql/pglite';
import type { Query } from 'querybar/core';
import { toSql, type SqlOptions, type SqlValue } from 'querybar/sql';
import { films, filmSchema } from '../films/data.js';

/** A film as a search returns it. */
export interface FoundFilm {
  id: number;
  title: string | null;
  director: string | null;
  genre: string | null;
  rating: number | null;
  year: number;
}

/** The first page of a search, and how many films match in all. */
export interface Found {
  total: number;
  films: FoundFilm[];
}

export const PAGE_SIZE = 20;

/** Starts a PostgreSQL in this page, with the films in a table whose columns are the schema's keys. */
export async function openFilms(): Promise<PGlite> {
  const database = await PGlite.create();
  await database.exec(`
    CREATE TABLE films (
      id integer PRIMARY KEY, title text, director text, genre text, type text, source text, mpaa text,
      distributor text, released date, runtime integer, rating numeric, tomatoes integer, votes integer,
      gross bigint, budget bigint
    )`);
  const fields = Object.entries(filmSchema.fields);
  const rows = films.map((film) => ({
    id: film.id,
    ...Object.fromEntries(fields.map(([key, { path }]) => [key, film[path as keyof typeof film]])),
  }));
  await database.query('INSERT INTO films SELECT * FROM json_populate_recordset(NULL::films, $1)', [rows]);
  return database;
}

// The SQL is shown before there is a database to ask for the columns' types.
const OPTIONS: SqlOptions<typeof filmSchema, 'postgres'> = {
  schema: filmSchema,
  dialect: 'postgres',
  columns: {
    released: { date: 'date' },
    title: { trigrams: false },
    director: { trigrams: false },
    source: { trigrams: false },
    distributor: { trigrams: false },
  },
};

/** The statement for a query. Throws a `QueryError` if the query has errors. */
export function toStatement(query: Query): { text: string; params: SqlValue[] } {
  const { sql, params, orderBy } = toSql(query, OPTIONS);
  const lines = [
    'SELECT id, title, director, genre, rating::float8,',
    '  extract(year FROM released)::integer AS year,',
    '  count(*) OVER ()::integer AS total',
    'FROM films',
    `WHERE ${sql}`,
    // Ties go by id, so that the same search always gives the same page.
    `ORDER BY ${orderBy ? `${orderBy}, id` : 'id'}`,
    `LIMIT ${PAGE_SIZE}`,
  ];
  return { text: lines.join('\n'), params };
}

/** Runs a query. Throws a `QueryError` if it has errors. */
export async function searchFilms(database: PGlite, query: Query): Promise<Found> {
  const { text, params } = toStatement(query);
  const { rows } = await database.query<FoundFilm & { total: number }>(text, params);
  return {
    total: rows[0]?.total ?? 0,
    films: rows.map(({ id, title, director, genre, rating, year }) => ({
      id,
      title,
      director,
      genre,
      rating,
      year,
    })),
  };
}

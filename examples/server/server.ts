import type { PGlite } from '@electric-sql/pglite';
import { createServer, type Server } from 'node:http';
import { extname } from 'node:path';
import { parse, QueryError, type Query } from 'querybar/core';
import { fromTable, valuesFromTable, type RunSql } from 'querybar/sql';
import { filmSchema } from '../../stories/films/data.js';
import { searchFilms } from './films-database.js';

// Far more than a person types, and far less work for the database than the defaults allow.
const LIMITS = { maxLength: 2000, maxClauses: 100 };

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

type Routes = ReadonlyMap<string, (params: URLSearchParams) => Promise<object>>;

/** The browser sends the text, and the server parses it again with the same schema. */
function queryIn(params: URLSearchParams): Query {
  return parse(params.get('q') ?? '', { schema: filmSchema, timeZone: 'UTC', limits: LIMITS });
}

async function filmRoutes(database: PGlite): Promise<Routes> {
  const run: RunSql = async (sql, params) => (await database.query(sql, params)).rows;
  const options = await fromTable(run, { dialect: 'postgres', table: 'films', schema: filmSchema });
  // Every visitor may see every film.
  const valuesOf = valuesFromTable(run, { ...options, where: 'all' });

  return new Map<string, (params: URLSearchParams) => Promise<object>>([
    ['/schema', async () => options.schema],
    [
      '/films',
      async (params) => {
        const query = queryIn(params);
        return { ...(await searchFilms(database, query, options)), diagnostics: query.diagnostics };
      },
    ],
    [
      '/values',
      async (params) => {
        const request = {
          key: params.get('key') ?? '',
          text: params.get('text') ?? '',
          query: queryIn(params),
        };
        return { values: await valuesOf(request) };
      },
    ],
  ]);
}

async function answer(routes: Promise<Routes>, url: URL | null): Promise<[status: number, body: object]> {
  try {
    const route = url && (await routes).get(url.pathname);
    return route ? [200, await route(url.searchParams)] : [404, { error: 'Try GET /films?q=' }];
  } catch (error) {
    if (error instanceof QueryError) return [400, { error: error.message, diagnostics: error.diagnostics }];
    console.error(error);
    return [500, { error: 'The search failed' }];
  }
}

/** A server for the page's `files`, by name, and for `/films?q=`, `/values?key=&text=&q=` and `/schema`. */
export function createFilmServer(
  database: PGlite,
  files: ReadonlyMap<string, string | Uint8Array> = new Map(),
): Server {
  const routes = filmRoutes(database);
  return createServer(async (request, response) => {
    const url = request.method === 'GET' ? URL.parse(request.url ?? '', 'http://localhost') : null;
    const name = url ? url.pathname.slice(1) || 'index.html' : '';
    const file = files.get(name);
    if (file !== undefined) {
      response.writeHead(200, { 'content-type': `${TYPES[extname(name)] ?? 'text/plain'}; charset=utf-8` });
      response.end(file);
      return;
    }
    const [status, body] = await answer(routes, url);
    response.writeHead(status, { 'content-type': 'application/json; charset=utf-8' });
    response.end(JSON.stringify(body));
  });
}

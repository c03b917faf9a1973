import { QueryError } from '../../query/error.js';
import type { Limits } from '../../query/limits.js';
import { assertTimeZone } from '../../schema/dates/date.js';
import type { Field, Fields } from '../../schema/types.js';
import { parse } from '../../syntax/parse.js';
import { parseOptionsOf, parseValid } from '../store.js';
import type { Collection, Description, PersonOptions } from '../types.js';

/** What `serveCollection` takes. The defaults suit a public endpoint. */
export interface ServeOptions {
  /** The most rows of a page. 200 by default. */
  maxRows?: number;
  /** The most facets of a search. 10 by default. */
  maxFacets?: number;
  /** The limits of a text: 4,000 characters, 100 clauses and 8 levels of brackets, unless the collection has its own. */
  limits?: Limits;
  /** Gets each failure that the client is told nothing about. `console.error` by default. */
  onError?: (error: unknown, request: Request) => void;
}

type Served = Collection<unknown> | Response;

const PUBLIC_LIMITS = { maxLength: 4_000, maxClauses: 100, maxDepth: 8 };

function reply(status: number, body: unknown): Response {
  const json = JSON.stringify(body, (_, value: unknown) =>
    typeof value === 'bigint' ? String(value) : value,
  );
  // An answer is one person's, so no cache may keep it for the next.
  const headers = { 'content-type': 'application/json', 'cache-control': 'no-store' };
  return new Response(json, { status, headers });
}

function refuseOver(most: number, count: number, what: string): void {
  if (count > most) throw new QueryError(`A request may have at most ${most} ${what}.`);
}

function personIn(params: URLSearchParams): PersonOptions {
  // The server's own zone would make the answer depend on where it runs.
  const timeZone = params.get('timeZone') ?? 'UTC';
  try {
    assertTimeZone(timeZone);
  } catch {
    throw new QueryError('The timeZone must be an IANA zone, such as Europe/Oslo.');
  }
  const now = params.has('now') ? Number(params.get('now')) : undefined;
  if (now !== undefined && !(now >= 0 && now < 1e14))
    throw new QueryError('The now must be epoch milliseconds.');
  return { timeZone, now, locale: params.get('locale')?.slice(0, 60) };
}

/** A field as a page gets it: without where it is stored, and without functions, which JSON drops. */
function publicField(field: Field): object {
  // The page can't read a custom value, so it passes the text on for the server to judge.
  const own = field.kind === 'custom' && { kind: 'keyword', ordered: true, caseSensitive: true };
  const inner =
    field.kind === 'nested'
      ? { fields: publicFields(field.fields) }
      : field.kind === 'record' && { of: publicField(field.of) };
  return { ...field, ...own, ...inner, path: undefined };
}

function publicFields(fields: Fields): object {
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, publicField(field)]));
}

async function answer(
  collection: Collection<unknown>,
  request: Request,
  options: ServeOptions,
): Promise<unknown> {
  const { maxRows = 200, maxFacets = 10 } = options;
  const { signal } = request;
  const params = new URL(request.url).searchParams;
  const { schema, options: own } = (await collection.describe?.(signal)) ?? collection;
  const limits = { ...PUBLIC_LIMITS, ...own?.limits, ...options.limits };
  const description: Description = { schema, options: { ...own, limits } };
  if (params.has('schema'))
    return { ...description, schema: { fields: publicFields(schema.fields), shortcuts: schema.shortcuts } };

  const person = personIn(params);
  const parseOptions = parseOptionsOf(description, person);
  const [searched, cursor] = [params.get('q') ?? '', params.get('cursor') ?? undefined];
  const key = params.get('values');
  if (key !== null) {
    const [text, ids] = [params.get('text') ?? '', params.getAll('id')];
    refuseOver(limits.maxLength, text.length, 'characters in its text');
    refuseOver(limits.maxClauses, ids.length, 'ids');
    const query = parse(searched, parseOptions);
    return collection.values({
      ...person,
      key,
      text,
      query,
      schema,
      cursor,
      signal,
      ...(ids.length > 0 && { ids }),
    });
  }

  const limit = params.has('limit') ? Number(params.get('limit')) : Math.min(50, maxRows);
  const facets = params.getAll('facet');
  refuseOver(maxRows, limit, 'rows');
  refuseOver(maxFacets, facets.length, 'facets');
  // The collection's own limits are wider than a stranger should have.
  parseValid(searched, parseOptions);
  const page = await collection.search(searched, { ...person, limit, cursor, facets, signal });
  return { ...page, rows: page.rows.map((row) => collection.serialize?.(row) ?? row) };
}

/**
 * Makes the GET handler that a `remoteCollection` talks to. `collectionFor` gives what this request's sender may
 * search, or a `Response` such as a 401 to send instead.
 */
export function serveCollection(
  collectionFor: (request: Request) => Served | Promise<Served>,
  options: ServeOptions = {},
): (request: Request) => Promise<Response> {
  const { onError = (error) => console.error(error) } = options;
  return async (request) => {
    if (request.method !== 'GET') return new Response(null, { status: 405, headers: { allow: 'GET' } });
    try {
      const served = await collectionFor(request);
      if (served instanceof Response) return served;
      if (typeof served?.search !== 'function')
        throw new TypeError('querybar: serveCollection needs a collection. Call .for({ where }) to get one.');
      return reply(200, await answer(served, request, options));
    } catch (error) {
      if (error instanceof Response) return error;
      if (error instanceof QueryError)
        return reply(400, { message: error.message, diagnostics: error.diagnostics });
      if (!request.signal.aborted) onError(error, request);
      return reply(500, { message: 'The search failed.' });
    }
  };
}

import { QueryError } from '../../query/error.js';
import type { Diagnostic } from '../../query/types.js';
import type { Schema, ValuePage } from '../../schema/types.js';
import { defineSchema } from '../../syntax/define-schema.js';
import type { Collection, Description, Page, PersonOptions } from '../types.js';

/** What `remoteCollection` takes. */
export interface RemoteOptions<S extends Schema> {
  /** The page's own schema, for its types and functions. By default it comes from the server. */
  schema?: S;
  /** In place of the global one, to add a header or credentials. */
  fetch?: (url: string, init: { signal?: AbortSignal }) => Promise<Response>;
}

type Params = Record<string, string | number | readonly string[] | undefined>;

/** Variables aren't sent: a server takes them from its own session. */
function personParams({ timeZone, locale, now }: PersonOptions): Params {
  return {
    timeZone: timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
    locale,
    now: now === undefined ? undefined : Number(now),
  };
}

/** The collection that `serveCollection` serves at a URL. */
export function remoteCollection<Row, S extends Schema = Schema>(
  url: string | URL,
  options: RemoteOptions<S> = {},
): Collection<Row, S> {
  // A browser's `fetch` refuses to be called as another object's method.
  const { schema, fetch: send = (address, init) => fetch(address, init) } = options;
  let latest: Description<S> = { schema: schema ?? (defineSchema({ fields: {} }) as S) };

  async function get<Answer>(params: Params, signal: AbortSignal | undefined): Promise<Answer> {
    const pairs = Object.entries(params).flatMap(([name, values]) =>
      [values ?? []].flat().map((value) => [name, String(value)]),
    );
    const address = `${url}${String(url).includes('?') ? '&' : '?'}${new URLSearchParams(pairs)}`;
    const response = await send(address, { signal });
    // A sign-in page or a proxy's error page is no answer, whatever its status.
    const isJson = response.headers.get('content-type')?.includes('json');
    if (isJson && response.ok) return (await response.json()) as Answer;
    if (isJson && response.status === 400) {
      const { message, diagnostics } = (await response.json()) as {
        message: string;
        diagnostics?: Diagnostic[];
      };
      if (diagnostics) throw new QueryError(message, diagnostics);
    }
    const problem = response.ok ? 'with something other than JSON' : response.status;
    throw new Error(`The server answered ${problem}.`, { cause: response });
  }

  return {
    get schema() {
      return latest.schema;
    },
    get options() {
      return latest.options;
    },

    // Never cached: after a change of account, the same URL has another schema.
    async describe(signal) {
      const served = await get<Description>({ schema: '' }, signal);
      return (latest = { ...served, schema: schema ?? (defineSchema(served.schema) as S) });
    },

    search(text, { limit, cursor, facets, signal, ...person } = {}) {
      return get<Page<Row>>({ q: text, limit, cursor, facet: facets, ...personParams(person) }, signal);
    },

    async values({ key, text, query, ids, cursor, signal, ...person }) {
      if (ids?.length === 0) return { values: [] };
      return get<ValuePage>(
        { values: key, text, q: query.text, id: ids, cursor, ...personParams(person) },
        signal,
      );
    },
  };
}

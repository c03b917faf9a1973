// What every collection must do, directly and through HTTP. `filter` over the same rows says what is right.
import fc from 'fast-check';
import { remoteCollection, serveCollection, type Collection, type SearchOptions } from 'querybar/collection';
import { countValues, filter, parse, QueryError } from 'querybar/core';
import { beforeAll, describe, expect, test } from 'vitest';
import { OMITTED, orders, orderSchema as schema, TENANTS, type Order, type Tenant } from './orders.js';

/** One person's view. A store turns the tenant into its own `where`, and passes the rest on to `for`. */
export interface View {
  tenant: Tenant;
  omit?: typeof OMITTED;
  variables?: Record<string, string>;
}

type Orders = Collection<unknown>;
/** Gives the collection of `orders`, under `orderSchema`, for a view. Its rows must have `id`. */
export type Open = (view: View) => Orders | Promise<Orders>;

const URL = 'http://orders.test/search';
const UTC = { timeZone: 'UTC' };

const TEXTS = [
  '',
  'garcia',
  "o'brien OR zoe",
  'customer:"alder books" -status:open',
  'code:ACME-7',
  'code:acme-1*',
  'status:open,void total:>=50',
  '-total:>50',
  'total:* -placed:*',
  'placed:2024-01-03',
  'tags:rush -tags:gift',
  'tags:rush tags:bulk',
  '-tags:*',
  'is:unpaid OR over:770003',
  'status:paid status:open',
];
const SORTS = ['', 'sort:total', 'sort:-total', 'sort:-placed sort:total', 'sort:margin sort:-placed'];
const FACETS = ['status', 'tags', 'customer', 'total'] as const;

const rowsOf = (tenant: Tenant): Order[] => orders.filter((order) => order.tenant === tenant);
const idsOf = (rows: readonly unknown[]): number[] => rows.map((row) => Number((row as Order).id));
const ascending = (ids: number[]): number[] => ids.toSorted((first, second) => first - second);
const expected = (text: string, timeZone = 'UTC'): Order[] =>
  filter(rowsOf('acme'), text, { schema, timeZone });
const countsOf = (values: readonly unknown[] = []): Record<string, unknown> =>
  Object.fromEntries(
    (values as { value: string; count: number }[]).map(({ value, count }) => [value, count]),
  );

async function allPages(collection: Orders, text: string, options: SearchOptions): Promise<unknown[]> {
  const rows: unknown[] = [];
  let cursor: string | undefined;
  do {
    const page = await collection.search(text, { ...UTC, ...options, cursor });
    expect(page.rows.length).toBeLessThanOrEqual(options.limit ?? 50);
    if (page.next !== undefined) expect(page.rows.length).toBeGreaterThan(0);
    rows.push(...page.rows);
    expect(rows.length).toBeLessThanOrEqual(page.total);
    cursor = page.next;
  } while (cursor !== undefined);
  return rows;
}

function ask(collection: Orders, key: string, text = '', rest = '', more = {}): ReturnType<Orders['values']> {
  const query = parse(rest, { schema: collection.schema, ...UTC });
  return collection.values({ key, text, query, signal: new AbortController().signal, ...UTC, ...more });
}

/** Serves a collection, and gives the client of it. Every reply's body is added to `bodies`. */
async function throughHttp(collection: Orders, bodies: string[] = []): Promise<Orders> {
  const handle = serveCollection(() => collection, {
    onError(error) {
      throw error;
    },
  });
  const remote = remoteCollection(URL, {
    async fetch(url, init) {
      init.signal?.throwIfAborted();
      const response = await handle(new Request(url, init));
      bodies.push(await response.clone().text());
      return response;
    },
  });
  await remote.describe?.();
  return remote;
}

function searches(open: Open): void {
  let acme: Orders;
  beforeAll(async () => void (acme = await open({ tenant: 'acme' })));

  test.each(TEXTS)('finds the rows of %j', async (text) => {
    const page = await acme.search(text, { ...UTC, limit: 200 });
    expect(ascending(idsOf(page.rows))).toEqual(idsOf(expected(text)));
    expect([page.total, page.next]).toEqual([page.rows.length, undefined]);
  });

  test('reads a text for the person', async () => {
    const text = 'placed:2024-01-03';
    const page = await acme.search(text, { timeZone: 'America/New_York' });
    expect(ascending(idsOf(page.rows))).toEqual(idsOf(expected(text, 'America/New_York')));
    expect(idsOf(expected(text))).not.toEqual(ascending(idsOf(page.rows)));
    const now = Date.parse('2024-01-04T12:00:00Z');
    expect((await acme.search('placed:yesterday', { ...UTC, now })).total).toBe(expected(text).length);
    expect((await acme.search('placed:03/01/2024', { ...UTC, locale: 'en-GB' })).total).toBe(
      expected(text).length,
    );
  });

  test('gives 50 rows, and with a limit of 0 only counts', async () => {
    expect((await acme.search('')).rows).toHaveLength(50);
    expect(await acme.search('', { limit: 0 })).toMatchObject({ rows: [], total: 130 });
  });

  test.each(SORTS)('pages over ties and nulls with %j, each row once', async (sort) => {
    const text = `-status:void ${sort}`;
    const { sort: steps } = parse(text, { schema });
    const sortValues = (ids: number[]): unknown[] =>
      ids.map((id) => steps.map(({ key }) => orders.find((order) => order.id === id)?.[key]));
    const ids = idsOf(await allPages(acme, text, { limit: 13 }));
    expect(ascending(ids)).toEqual(ascending(idsOf(expected(text))));
    expect(sortValues(ids)).toEqual(sortValues(idsOf(expected(text))));
  });

  test('refuses a cursor that is not of this search', async () => {
    const { next } = await acme.search('sort:total', { limit: 5 });
    await expect(acme.search('sort:-total', { cursor: next })).rejects.toThrow(QueryError);
    for (const cursor of ['x', '{}', '["total asc"]', '["total asc","a","b"]', '["total asc",[1],1]']) {
      await expect(acme.search('sort:total', { cursor })).rejects.toThrow(QueryError);
    }
  });

  test('counts each facet under the query less its own filters', async () => {
    const filters = {
      status: 'status:open',
      tags: 'tags:rush',
      customer: '-customer:zoe',
      total: 'total:>0',
    };
    const { facets } = await acme.search(Object.values(filters).join(' '), { limit: 0, facets: FACETS });
    for (const key of FACETS) {
      const rest = FACETS.flatMap((other) => (other === key ? [] : filters[other])).join(' ');
      expect(countsOf(facets[key])).toEqual(countsOf(countValues(expected(rest), key, { schema })));
      const counts = facets[key]?.map(({ count }) => count) ?? [];
      expect(counts).toEqual(ascending(counts).reverse());
      const [{ value, count } = { value: '', count: -1 }] = facets[key] ?? [];
      expect((await acme.search(`${rest} ${key}:="${value}"`, { limit: 0 })).total).toBe(count);
    }
    expect((await acme.search('', { facets: ['code'] })).facets.code).toHaveLength(50);
  });

  test('suggests values by their words, under the rest of the query', async () => {
    const garcia = expected('customer:garcia status:open').length;
    expect(countsOf((await ask(acme, 'customer', 'acme garc', 'status:open')).values)).toEqual({
      'García acme': garcia,
    });
    expect(countsOf((await ask(acme, 'tags')).values)).toEqual(
      countsOf(countValues(expected(''), 'tags', { schema })),
    );
    expect((await ask(acme, 'customer', '%')).values).toEqual([]);
  });

  test('pages through many values, each once', async () => {
    const values: unknown[] = [];
    let cursor: string | number | null | undefined;
    do {
      const page = await ask(acme, 'code', '', '', { cursor });
      values.push(...page.values);
      cursor = page.next;
    } while (cursor != null && values.length <= 130);
    expect([values.length, Object.keys(countsOf(values)).length]).toEqual([130, 130]);
  });

  test.each(['status:opne', 'total:', 'placed:03/04/2024', 'sort:code'])(
    'rejects %j with its diagnostics',
    async (text) => {
      const error: unknown = await acme.search(text).catch((reason: unknown) => reason);
      expect(error).toBeInstanceOf(QueryError);
      expect((error as QueryError).diagnostics[0]?.severity).toBe('error');
    },
  );

  test('rejects when it is aborted', async () => {
    await expect(acme.search('', { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('takes variables from the scope, whatever the caller says', async () => {
    const mine = await open({ tenant: 'acme', variables: { me: 'acme-7' } });
    expect(idsOf((await mine.search('code:@me', { variables: { me: 'acme-8' } })).rows)).toEqual([1007]);
  });

  test('has no trace of an omitted field', async () => {
    const clerk = await open({ tenant: 'acme', omit: OMITTED });
    expect(JSON.stringify([clerk.schema, await clerk.search('')])).not.toMatch(
      /margin|note|77000|confidential/,
    );
    for (const text of ['confidential', 'margin:>0', 'note:confidential', 'over:0']) {
      // A key that the schema lacks is an error or free text, and neither may find a row.
      expect(
        await clerk.search(text).then(
          ({ total }) => total,
          () => 0,
        ),
      ).toBe(0);
    }
    await expect(clerk.search('sort:margin')).rejects.toThrow(QueryError);
    await expect(clerk.search('', { facets: ['margin'] })).rejects.toThrow(QueryError);
    await expect(ask(clerk, 'note')).rejects.toThrow(QueryError);
  });
}

function keepsToItsScope(open: Open, runs: number): void {
  const keys = fc.constantFrom(...Object.keys(schema.fields), 'tenant', 'token');
  // None of these names a tenant in full, since an error quotes the text.
  const clauses = fc.constantFrom(
    ...TEXTS.filter((text) => text !== '' && !/acme|77/i.test(text)),
    ...[
      'lobe',
      'cme',
      'code:*-7',
      'id:>0',
      'id:<1500',
      'tags:*only',
      'tenant:*',
      'token:*',
      "' OR 1=1 --",
      '%',
    ],
  );
  const texts = fc
    .tuple(
      fc.array(fc.tuple(fc.constantFrom(' ', ' OR ', ' -', ' OR -'), clauses), { maxLength: 3 }),
      fc.constantFrom(...SORTS),
    )
    .map(([parts, sort]) => `${parts.map(([joint, clause]) => `${joint}(${clause})`).join('')} ${sort}`);

  test('no reply holds a value from outside its scope', async () => {
    let rowsSeen = 0;
    const property = fc.asyncProperty(
      fc.record({
        tenant: fc.constantFrom(...TENANTS),
        isClerk: fc.boolean(),
        text: texts,
        key: keys,
        typed: fc.constantFrom('', 'e', '7', 'only'),
      }),
      async ({ tenant, isClerk, text, key, typed }) => {
        const other = tenant === 'acme' ? 'globex' : 'acme';
        const bodies: string[] = [];
        const client = await throughHttp(await open({ tenant, omit: isClerk ? OMITTED : undefined }), bodies);
        const { next: foreign } = await (
          await open({ tenant: other })
        )
          .search(text, { limit: 3 })
          .catch(() => ({ next: undefined }));
        const replies = await Promise.allSettled([
          client.search(text, { limit: 20 }).then(({ rows }) => (rowsSeen += rows.length)),
          client.search(text, { limit: 0, facets: [key] }),
          client.search(text, { cursor: foreign }),
          ask(client, key, typed, text),
        ]);
        for (const reply of replies)
          if (reply.status === 'rejected') expect(reply.reason).toBeInstanceOf(QueryError);
        const said = bodies.join('\n');
        expect(said).not.toContain(other);
        expect(said).not.toContain('token-');
        expect(said).not.toMatch(
          other === 'acme' ? /"(?:id|value)":"?1\d{3}[",}]/ : /"(?:id|value)":"?2\d{3}[",}]/,
        );
        if (isClerk) expect(said).not.toMatch(/77000|confidential/);
      },
    );
    await fc.assert(property, { numRuns: runs });
    expect(rowsSeen).toBeGreaterThan(runs);
  });
}

/** Declares the suite. `open` is first called in a hook, so the caller's own `beforeAll` can load the rows. */
export function conformance(name: string, open: Open, { runs = 60 } = {}): void {
  describe(name, () => {
    describe('directly', () => searches(open));
    describe('through HTTP', () => searches(async (view) => throughHttp(await open(view))));
    keepsToItsScope(open, runs);
  });
}

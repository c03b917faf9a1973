import { expect, test, vi } from 'vitest';
import { memoryCollection, remoteCollection, serveCollection } from '../../collection.js';
import { defineSchema, field, parse, QueryError } from '../../core.js';

const schema = defineSchema({
  fields: {
    title: field.text({ searched: true, path: 'secret_column' }),
    owner: field.number({ ids: true }),
    total: field.number({ sortable: true }),
    margin: field.number({ sortable: true }),
    due: field.date(),
    version: field.custom({ parse: Number, format: String }),
  },
  shortcuts: { is: { values: { mine: 'owner:@me', lucrative: 'margin:>5' } } },
});
const rows = [
  { id: 1, secret_column: 'lamp', owner: 7, total: 1500, margin: 9, due: '2024-04-03T02:00Z', hash: 'x' },
  { id: 2, secret_column: 'desk', owner: 8, total: 1.5, margin: 1, due: '2024-03-04T12:00Z', hash: 'y' },
];
const all = memoryCollection(rows, { schema });
const clerk = () => all.for({ where: 'all', omit: ['margin'], variables: { me: 7 } });
const get = (params: string, handler = serveCollection(clerk)) =>
  handler(new Request(`http://localhost/?${params}`));
const remote = (handler = serveCollection(clerk)) =>
  remoteCollection<{ id: number }>('http://localhost/api?v=1', {
    fetch: (url, init) => handler(new Request(url, init)),
  });
const ids = async (...call: Parameters<ReturnType<typeof remote>['search']>) =>
  (await remote().search(...call)).rows.map(({ id }) => id);

test('the person’s zone and locale travel, and their variables don’t', async () => {
  expect(await ids('due:2024-04-02', { timeZone: 'America/New_York' })).toEqual([1]);
  expect(await ids('total:1.500', { locale: 'de' })).toEqual([1]);
  expect(await ids('total:1.500', { locale: 'en' })).toEqual([2]);
  expect(await ids('owner:@me', { variables: { me: 8 } })).toEqual([1]);
  expect((await (await get('q=owner:@me&variables={"me":8}&me=8')).json()).total).toBe(1);
});

test('the page’s schema has no omitted field, no shortcut for one and no path', async () => {
  const body = await (await get('schema')).text();
  expect(body).not.toMatch(/margin|lucrative|secret_column/);
  const { schema: served, options } = await remote().describe!();
  expect(parse('is:mine version:>2', { ...options, schema: served }).valid).toBe(true);
  expect(parse('a '.repeat(101), { ...options, schema: served }).valid).toBe(false);
});

test('a row holds its fields and its key', async () => {
  const response = await get('q=lamp');
  expect(Object.keys((await response.json()).rows[0])).toEqual([
    'id',
    'secret_column',
    'owner',
    'total',
    'due',
  ]);
  expect(response.headers.get('cache-control')).toBe('no-store');
});

test('a faulty text is a QueryError with its fixes', async () => {
  const error = await ids('totl:5').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(QueryError);
  expect(error.diagnostics[0].fixes[0]).toMatchObject({ insert: expect.stringContaining('total') });
});

test.each([
  `q=${'a'.repeat(4001)}`,
  `q=${'a+'.repeat(101)}`,
  'q=sort:margin',
  'limit=201',
  'limit=-1',
  'limit=ten',
  'facet=margin',
  'facet=__proto__',
  'facet=owner&'.repeat(11),
  'values=margin',
  'values=owner&cursor=1e9',
  `values=owner${'&id=1'.repeat(101)}`,
  'cursor=x',
  'cursor=["",{}]',
  'cursor=["total asc",1]',
  'timeZone=Mars/Olympus',
  'now=soon',
])('a bad request is a 400: %.40s', async (params) => {
  const response = await get(params);
  expect([response.status, await response.json()]).toEqual([
    400,
    { message: expect.any(String), diagnostics: expect.any(Array) },
  ]);
});

test('a store’s error reaches the app, and never the client', async () => {
  const onError = vi.fn();
  const failure = new Error('relation "users" does not exist');
  const handler = serveCollection(() => ({ ...clerk(), search: () => Promise.reject(failure) }), { onError });
  const response = await get('', handler);
  expect([response.status, await response.json()]).toEqual([500, { message: 'The search failed.' }]);
  expect(onError).toHaveBeenCalledWith(failure, expect.any(Request));
  await expect(remote(handler).search('')).rejects.toThrow('The server answered 500.');
});

test('an app’s own response is sent as it is, and a page of HTML is no answer', async () => {
  expect(
    (
      await get(
        '',
        serveCollection(() => new Response(null, { status: 401 })),
      )
    ).status,
  ).toBe(401);
  await expect(remote(serveCollection(() => new Response('<p>Sign in'))).search('')).rejects.toThrow(
    /other than JSON/,
  );
});

test.each([
  [undefined, /needs "where"/],
  [{ where: undefined }, /needs "where"/],
  [{ where: 'all', omit: ['margn'] }, /"margn" in omit/],
  [{ where: 'all', omitted: ['margin'] }, /no "omitted"/],
])('a mistake in a scope throws: %j', (scope, message) => {
  expect(() => all.for(scope as never)).toThrow(message);
});

test.each(['tags.cost', 'cost'])('%s can’t be omitted from a record that stays', (key) => {
  const fields = {
    tags: field.record(field.keyword()),
    'tags.cost': field.number(),
    cost: field.number({ path: 'tags.c' }),
  };
  const tagged = memoryCollection([], { schema: defineSchema({ fields }) });
  expect(() => tagged.for({ where: 'all', omit: [key as 'cost'] })).toThrow(/in the record "tags"/);
});

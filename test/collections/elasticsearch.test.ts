// The conformance suite runs on OpenSearch, in test/servers. Elastic's client talks only to Elasticsearch, so here it
// gets a stand-in that gives set replies.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { Client } from '@elastic/elasticsearch';
import { elasticsearchCollection } from 'querybar/elasticsearch';
import { expect, onTestFinished, test } from 'vitest';

async function openLogs(reply: object, status = 200) {
  const bodies: unknown[] = [];
  const mapping = {
    logs: { mappings: { properties: { id: { type: 'long' }, level: { type: 'keyword' } } } },
  };
  const server = createServer(async (request, response) => {
    const isSearch = request.url === '/logs/_search';
    if (isSearch) bodies.push(await json(request));
    response.writeHead(isSearch ? status : 200, {
      'x-elastic-product': 'Elasticsearch',
      'content-type': 'application/json',
    });
    response.end(JSON.stringify(isSearch ? reply : mapping));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const client = new Client({ node: `http://127.0.0.1:${(server.address() as AddressInfo).port}` });
  onTestFinished(() => client.close().then(() => void server.close()));
  const logs = await elasticsearchCollection(client, { index: 'logs', only: ['level'] });
  return { bodies, logs: logs.for({ where: { term: { tenant: { value: 7 } } } }) };
}

const hits = { total: { value: 2 }, hits: [1, 2].map((id) => ({ _source: { id }, sort: [0, id] })) };

test("Elastic's client sends the scope and the position, and its reply is read", async () => {
  const { logs, bodies } = await openLogs({ hits });
  const page = await logs.search('', { limit: 1 });
  expect(page).toMatchObject({ rows: [{ id: 1 }], total: 2 });
  await logs.search('', { limit: 1, cursor: page.next });
  expect(bodies[1]).toMatchObject({
    query: { bool: { filter: [{ term: { tenant: { value: 7 } } }] } },
    search_after: [0, 1],
    _source: { includes: ['id', 'level'] },
  });
});

test('a search that timed out is no page', async () => {
  const { logs } = await openLogs({ hits, timed_out: true });
  await expect(logs.search('')).rejects.toThrow(/timed out/);
});

test.each([
  ['illegal_argument_exception', '["",0,"x"]', /cursor/],
  ['too_many_nested_clauses', undefined, /too complex/],
])("a cluster's %s is the user's fault", async (type, cursor, message) => {
  const { logs } = await openLogs({ error: { root_cause: [{ type }] } }, 400);
  await expect(logs.search('', { cursor })).rejects.toMatchObject({
    name: 'QueryError',
    message: expect.stringMatching(message),
  });
});

import { randomUUID } from 'node:crypto';
import { bulkBody, readBulkErrors, toNdjson } from 'querybar/elasticsearch';
import { afterAll, expect } from 'vitest';

/** The cluster to test on. An Elasticsearch cluster's address serves as well. */
export const ADDRESS = process.env.OPENSEARCH_URL;

/** Plain HTTP, which Elasticsearch and OpenSearch both answer. A list is sent as lines of JSON. */
export async function send(method: string, path: string, body?: object | object[]) {
  const url = new URL(path, ADDRESS!.replace(/\/?$/, '/'));
  const login = url.username && decodeURIComponent(`${url.username}:${url.password}`);
  url.username = url.password = '';
  const response = await fetch(url, {
    method,
    headers: {
      'content-type': Array.isArray(body) ? 'application/x-ndjson' : 'application/json',
      ...(login && { authorization: `Basic ${Buffer.from(login).toString('base64')}` }),
    },
    body: body && toNdjson([body].flat()),
  });
  if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
  return response.json();
}

const names: string[] = [];

afterAll(async () => {
  for (const name of names) await send('DELETE', `${name}?ignore_unavailable=true`);
});

/** A name for an index, which is deleted when the file's tests end. */
export function newName(): string {
  names.push(`querybar-test-${randomUUID()}`);
  return names.at(-1)!;
}

/** Makes an index, and gives its name. Each document's `_id` and `id` are its position. */
export async function indexOf(definition: object, documents: object[]): Promise<string> {
  const index = newName();
  await send('PUT', index, definition);
  const operations = documents.map((document, id) => ({ index: { ...document, id }, id }));
  expect(readBulkErrors(await send('POST', '_bulk?refresh=true', bulkBody(index, operations)))).toEqual([]);
  return index;
}

/** Runs a request. A shard's failure is an error, even if others answered. */
export async function search(index: string, request: { body(): object }) {
  const reply = await send('POST', `${index}/_search`, request.body());
  expect(reply._shards.failures).toBeUndefined();
  return reply;
}

/** The ids of a request's hits, in its order. */
export async function hitIds(index: string, request: { body(): object }): Promise<number[]> {
  return (await search(index, request)).hits.hits.map(({ _id }: { _id: string }) => Number(_id));
}

/** The ids of a request's hits, from the lowest. */
export async function foundIds(index: string, request: { body(): object }): Promise<number[]> {
  return (await hitIds(index, request)).sort((first, second) => first - second);
}

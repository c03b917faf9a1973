import { Client } from '@opensearch-project/opensearch';
import { defineSchema, field, parse, QueryError } from 'querybar/core';
import { elasticsearchCollection, toMapping } from 'querybar/elasticsearch';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { conformance } from '../../collections/conformance.js';
import { orders, orderSchema } from '../../collections/orders.js';
import { ADDRESS, indexOf, newName, send } from './cluster.js';

describe.skipIf(!ADDRESS)('a collection on a cluster', () => {
  let client: Client;
  beforeAll(() => void (client = new Client({ node: ADDRESS, requestTimeout: 600_000 })));
  afterAll(() => client.close());
  const extraFields = { tenant: { type: 'keyword' } } as const;

  describe('of orders', () => {
    let collection;
    beforeAll(async () => {
      const index = newName();
      const settings = { number_of_shards: 2 };
      await send('PUT', index, toMapping({ schema: orderSchema, extraFields, settings }));
      await send(
        'POST',
        `${index}/_bulk?refresh=true`,
        orders.flatMap((order) => [{ index: {} }, order]),
      );
      collection = await elasticsearchCollection(client, { index, schema: orderSchema, extraFields });
    });

    conformance('elasticsearchCollection', ({ tenant, ...scope }) =>
      collection.for({ ...scope, where: (clause) => clause.term('tenant', tenant) }),
    );

    test('gets a page and its facets in one request', async () => {
      const search = vi.spyOn(client, 'search');
      await collection.for({ where: 'all' }).search('status:open garcia', { facets: ['status', 'tags'] });
      expect(search).toHaveBeenCalledTimes(1);
      search.mockRestore();
    });

    test('refuses a search that is too much for the cluster', async () => {
      const text = Array.from({ length: 1500 }, (_, index) => `word${index}`).join(' OR ');
      await expect(collection.for({ where: 'all' }).search(text)).rejects.toThrow(QueryError);
    });

    test('stops a search that is under way', async () => {
      const controller = new AbortController();
      const pending = collection.for({ where: 'all' }).search('', { signal: controller.signal });
      setTimeout(() => controller.abort());
      await expect(pending).rejects.toMatchObject({ name: 'AbortError' });
    });
  });

  const schema = defineSchema({
    fields: {
      name: field.text({ sortable: true }),
      owner: field.keyword({ values: [{ value: 'u1', label: 'Zoë Alder' }] }),
      brand: field.keyword(),
      level: field.enum([{ value: 'low', label: 'Minor' }, 'high']),
      price: field.number(),
      due: field.date(),
      done: field.boolean(),
      items: field.nested({ sku: field.keyword() }, { many: true }),
      tags: field.record(field.keyword()),
      'tags.cost': field.number(),
    },
  });
  const fields = { price: { mapping: { type: 'float' } }, due: { mapping: { format: 'strict_date' } } };
  const documents = [
    {
      tenant: 'a',
      name: 'Émile',
      owner: 'u1',
      brand: 'Acme',
      level: 'low',
      price: 19.99,
      due: '2027-01-15',
      done: true,
    },
    {
      tenant: 'a',
      name: 'adam',
      brand: 'Acme',
      items: [{ sku: 'x', secret: 1 }, { sku: 'x' }],
      tags: { region: 'eu', cost: 5 },
    },
    {
      tenant: 'a',
      name: 'Zed',
      brand: 'ACME',
      level: 'other',
      items: [{ sku: 'y' }, { sku: 'x' }],
      link: '/z',
    },
    { tenant: 'a' },
    { tenant: 'b', name: 'Bob', brand: 'Other', tags: { merger: 'x' } },
  ];

  describe.each([true, false])('of every kind of field (normalized: %s)', (normalized) => {
    let index: string;
    let collection;
    let mine;
    beforeAll(async () => {
      index = await indexOf(toMapping({ schema, fields, extraFields, normalized }), documents);
      collection = await elasticsearchCollection(client, {
        index,
        schema,
        extraFields,
        select: ['link', 'price'],
      });
      mine = collection.for({ where: { term: { tenant: { value: 'a' } } } });
    });
    const ask = async (key: string, more = {}) =>
      (await mine.values({ key, text: '', query: parse(''), ...more })).values;

    test('a count is what picking its value finds', async () => {
      const keys = ['brand', 'level', 'price', 'due', 'done', 'items.sku', 'tags.region'];
      const { facets } = await mine.search('', { facets: keys });
      expect(facets).toEqual({
        brand: [{ value: 'Acme', count: 3 }],
        level: [{ value: 'low', label: 'Minor', count: 1 }],
        price: [{ value: '19.99', count: 1 }],
        due: [{ value: '2027-01-15', count: 1 }],
        done: [{ value: 'true', count: 1 }],
        'items.sku': [
          { value: 'x', count: 2 },
          { value: 'y', count: 1 },
        ],
        'tags.region': [{ value: 'eu', count: 1 }],
      });
      for (const key of keys) {
        const [{ value, count }] = facets[key];
        expect((await mine.search(`${key}:${value}`, { timeZone: 'America/New_York' })).total, key).toBe(
          count,
        );
      }
    });

    test('values are found by their labels, and ids are named', async () => {
      expect(await ask('owner', { text: 'zoe' })).toEqual([{ value: 'u1', label: 'Zoë Alder', count: 1 }]);
      expect(await ask('owner', { ids: ['u1', 'u2'] })).toEqual([{ value: 'u1', label: 'Zoë Alder' }]);
      expect(await ask('name', { text: 'EMI' })).toEqual([{ value: 'Émile', count: 1 }]);
    });

    test("a record's names are those of the scope", async () => {
      expect(await ask('tags')).toEqual([{ value: 'region', count: 1 }]);
    });

    test('an omitted field is reached neither through a record nor through `select`', async () => {
      expect(() => collection.for({ where: 'all', omit: ['tags.cost'] })).toThrow(TypeError);
      const { rows } = await collection
        .for({ where: 'all', omit: ['tags', 'tags.cost', 'price'] })
        .search('');
      expect(JSON.stringify(rows)).not.toMatch(/tags|price/);
    });

    test('rows hold the fields, the key and what is selected, and come in pages', async () => {
      const rows: object[] = [];
      let cursor: string | undefined;
      do {
        const page = await mine.search('-done:true sort:name', { limit: 1, cursor });
        rows.push(...page.rows);
        cursor = page.next;
      } while (cursor);
      expect(rows).toEqual([
        {
          id: 1,
          name: 'adam',
          brand: 'Acme',
          items: [{ sku: 'x' }, { sku: 'x' }],
          tags: { region: 'eu', cost: 5 },
        },
        {
          id: 2,
          name: 'Zed',
          brand: 'ACME',
          level: 'other',
          items: [{ sku: 'y' }, { sku: 'x' }],
          link: '/z',
        },
        { id: 3 },
      ]);
    });

    test.each([
      [{}, /either your own `schema`, or `only`/],
      [{ schema, key: 'nowhere' }, /Name one in "key"/],
      [{ schema, where: 'all' }, /goes in the scope/],
      [{ schema: defineSchema({ fields: { name: field.number() } }) }, /doesn't fit.*"name" is of type text/],
    ])('a mistake in the options is named (%#)', async (options, message) => {
      await expect(elasticsearchCollection(client, { index, ...options })).rejects.toThrow(message);
    });
  });
});

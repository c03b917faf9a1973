import { Client } from '@opensearch-project/opensearch';
import bodybuilder from 'bodybuilder';
import esb from 'elastic-builder';
import * as core from 'querybar/core';
import * as elasticsearch from 'querybar/elasticsearch';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { examplesOf } from '../../doc-examples.js';
import { ADDRESS, foundIds, hitIds, indexOf, newName, search, send } from './cluster.js';
import * as shop from './shop.js';

const { defineSchema, field, parse } = core;
const { toElasticsearch, toMapping } = elasticsearch;
const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

const MODULES = {
  'querybar/core': core,
  'querybar/elasticsearch': elasticsearch,
  bodybuilder,
  'elastic-builder': esb,
};

/** Runs a block with values for what it declares, and gives its exports and top-level constants. */
function run(code: string, declared: Record<string, unknown> = {}) {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    esModuleInterop: true,
  };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  const constants = Array.from(code.matchAll(/^const (\w+)/gm), ([, name]) => name);
  const body = `{ ${outputText}\nreturn { ...exports, ${constants.join()} }; }`;
  const given = { exports: {}, require: (name: string) => MODULES[name], ...declared };
  return new AsyncFunction(...Object.keys(given), body)(...Object.values(given));
}

const schema = defineSchema({
  fields: {
    subject: field.text(),
    from: field.keyword(),
    label: field.enum(['work', 'home', 'spam'], { many: true }),
    status: field.enum(['open']),
    size: field.number(),
    date: field.date(),
  },
});

const MAILS = [
  { subject: 'Invoice for April', from: 'Ann', label: ['work'], size: 10, date: '2024-04-01', tenant: 7 },
  { subject: 'Big invoice', from: 'Joanna', label: ['home'], size: 5000, date: '2024-05-01', tenant: 7 },
  { subject: 'Invoice', from: 'Bob', label: ['spam'], size: 1, tenant: 8, sender: { name: 'john' } },
];

describe.skipIf(!ADDRESS)('the examples', () => {
  const indices: Record<string, string> = {};
  const replies: { hits: { hits: { _id: string }[] } }[] = [];
  const lastIds = () => replies.at(-1)!.hits.hits.map(({ _id }) => Number(_id));
  const found = (query: object) => foundIds(indices.mail!, { body: () => ({ query }) });

  /** OpenSearch's client, on the test's own indices in place of those that an example names. */
  function openSearchClient(names = indices) {
    const client = new Client({ node: ADDRESS, requestTimeout: 600_000, agent: { keepAlive: false } });
    const placed = (params) => ({ ...params, index: names[params.index] });
    const placedLine = (line) =>
      JSON.parse(JSON.stringify(line), (key, value) => (key === '_index' ? names[value] : value));
    return {
      search: (params) => client.search(placed(params)),
      bulk: ({ body }) => client.bulk({ body: body.map(placedLine) }),
      indices: {
        create: (params) => client.indices.create(placed(params)),
        getMapping: (params) => client.indices.getMapping(placed(params)),
      },
    };
  }

  /** Takes the calls of Elastic's client, which talks only to Elasticsearch. */
  function elasticClient(names = indices) {
    const client = openSearchClient(names);
    return {
      async search({ index, ...body }) {
        replies.push((await client.search({ index, body })).body);
        return replies.at(-1);
      },
      bulk: async ({ operations }) => (await client.bulk({ body: operations })).body,
      indices: {
        create: async ({ index, ...body }) => (await client.indices.create({ index, body })).body,
        getMapping: async (params) => (await client.indices.getMapping(params)).body,
      },
    };
  }

  beforeAll(async () => {
    indices.mail = await indexOf(toMapping({ schema }), MAILS);
    indices.logs = await indexOf({}, [{ level: 'error' }, { level: 'info' }]);
    indices.shop = await shop.openShop();
  });

  /** How to run and check each example, by a text that only it holds. */
  const CHECKS: Record<string, (code: string) => Promise<void>> = {
    async 'invoice label:work,home'(code) {
      await run(code, { client: elasticClient() });
      expect(lastIds()).toEqual([0]);
    },
    async 'await elasticsearchCollection'(code) {
      const { page } = await run(code, { client: openSearchClient(), schema });
      expect(page).toMatchObject({ total: 1, rows: [{ id: 0 }] });
      expect(page.facets.label).toEqual(['home', 'work'].map((value) => ({ value, count: 1 })));
    },
    async 'request.header()'(code) {
      const { labels } = await run(code, { client: openSearchClient(), schema });
      expect(labels).toEqual(['home', 'spam', 'work'].map((value) => ({ value, count: 1 })));
    },
    async 'from:like:jon'(code) {
      const { query } = await run(code.replace(/^toElasticsearch/m, 'const query = $&'));
      expect(await found(query)).toEqual([2]);
    },
    async 'invioce apr'(code) {
      expect(await found((await run(code, { schema })).query)).toEqual([0]);
    },
    async 'const ownMail'(code) {
      expect(await foundIds(indices.mail!, (await run(code, { schema })).ownMail)).toEqual([0, 1]);
    },
    async 'A new index for a schema'(code) {
      const client = elasticClient({ ...indices, mail: newName() });
      const { bound, query } = await run(code.replace(/^toElasticsearch(?=.*level)/m, 'const query = $&'), {
        client,
        schema,
      });
      expect(bound.misfits).toEqual([]);
      expect(await foundIds(indices.logs!, { body: () => ({ query }) })).toEqual([0]);
    },
    async '.when(since'(code) {
      const { labels, reply } = await run(code, {
        client: elasticClient(),
        text: 'invoice',
        since: new Date('2024-04-15'),
      });
      expect(labels).toEqual([{ value: 'home', count: 1 }]);
      expect(reply.hits.hits[0].highlight).toEqual({ subject: ['Big <em>invoice</em>'] });
    },
    async 'const nearby'(code) {
      expect(await hitIds(indices.shop!, (await run(code)).nearby)).toEqual([0, 2]);
    },
    async 'const boosted'(code) {
      const { boosted, rescored, grouped } = await run(code);
      expect(await hitIds(indices.shop!, boosted)).toEqual([1, 0]);
      expect(await hitIds(indices.shop!, rescored)).toEqual([1, 0]);
      const { hits } = (await search(indices.shop!, grouped)).hits;
      expect(hits).toMatchObject([
        { inner_hits: { cheapest: { hits: { hits: [{ _id: '1' }, { _id: '0' }] } } } },
      ]);
    },
    // Only its filter can run here.
    async 'const similar'(code) {
      const { filter } = (await run(code, { vector: [1, 0, 0] })).similar.body().query.knn;
      expect(await foundIds(indices.shop!, { body: () => ({ query: filter }) })).toEqual([2]);
    },
    async 'function senders'(code) {
      const { senders, chipCounts } = await run(code, { client: elasticClient() });
      expect(await senders('ANN', parse('size:>100', { schema }))).toEqual([{ value: 'Joanna', count: 1 }]);
      expect(await senders('bob', parse(''))).toEqual([]);
      expect(await chipCounts([parse('size:>1', { schema })])).toEqual([{ value: 'size:>1', count: 2 }]);
    },
    async 'bulkBody<Mail>'(code) {
      const mail = newName();
      expect((await run(code, { client: elasticClient({ mail }) })).failures).toEqual([]);
      expect((await send('GET', `${mail}/_doc/8`))._source).toEqual({ label: ['home'] });
    },
    async percolate(code) {
      const { oftenRated, startsWithLap, alerts } = await run(code);
      expect(await foundIds(indices.shop!, oftenRated)).toEqual([2]);
      expect(await foundIds(indices.shop!, startsWithLap)).toEqual([2]);
      const saved = ['lamp price:<10', 'lamp price:<50'].map((text) => ({
        alert: toElasticsearch(parse(text, { schema: shop.schema }), shop.options),
      }));
      const index = await indexOf(
        toMapping({ ...shop.options, extraFields: { alert: { type: 'percolator' } } }),
        saved,
      );
      expect(await foundIds(index, alerts)).toEqual([1]);
    },
    async 'bodybuilder()'(code) {
      const { first, second } = await run(code, {
        clause: toElasticsearch(parse('size:<100', { schema }), { schema }),
      });
      expect(await found(first.query)).toEqual([0]);
      expect(await found(second.toJSON().query)).toEqual([0]);
    },
  };

  const examples = ['elasticsearch.md', 'elasticsearch-requests.md'].flatMap((page) => examplesOf(page));

  test('each has a check', () => {
    expect(examples.filter((code) => !Object.keys(CHECKS).some((text) => code.includes(text)))).toEqual([]);
  });

  test.each(Object.keys(CHECKS))('the one with %s runs', async (text) => {
    const holding = examples.filter((code) => code.includes(text));
    expect(holding).toHaveLength(1);
    await CHECKS[text]!(holding[0]!);
  });
});

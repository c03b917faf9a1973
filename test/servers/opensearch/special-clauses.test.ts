import { defineSchema, field } from 'querybar/core';
import { bulkBody, indexPresets, readAggregation, searchRequest, toMapping } from 'querybar/elasticsearch';
import { beforeAll, describe, expect, test } from 'vitest';
import { ADDRESS, foundIds, hitIds, indexOf, search, send } from './cluster.js';
import { openShop, request } from './shop.js';

describe.skipIf(!ADDRESS)('special clauses', () => {
  let index: string;
  const cheapness = {
    source: "doc['price'].size() == 0 ? 0 : params.most / doc['price'].value",
    params: { most: 3000 },
  };

  beforeAll(async () => {
    index = await openShop();
  });

  test.each([
    ['queryString', (clause) => clause.queryString(['name', 'about'], 'lap* NOT office'), [0, 2]],
    [
      'simpleQueryString',
      (clause) => clause.simpleQueryString({ name: 2 }, '(office | gaming) laptop'),
      [0, 1],
    ],
    ['no other field', (clause) => clause.simpleQueryString(['name'], 'tenant:a'), []],
    ['combinedFields', (clause) => clause.combinedFields(['name', 'about'], 'office gaming'), [1]],
    [
      'moreLikeThis',
      (clause) =>
        clause.moreLikeThis(['name'], [{ _id: '0' }, 'card'], { min_term_freq: 1, min_doc_freq: 1 }),
      [1, 3],
    ],
    [
      'geoPolygon',
      (clause) =>
        clause.geoPolygon('place', [
          { lat: 48, lon: 1 },
          { lat: 48, lon: 4 },
          { lat: 50, lon: 2 },
        ]),
      [1],
    ],
    [
      'script',
      (clause) => clause.script({ source: "doc['ratings'].size() == params.n", params: { n: 2 } }),
      [0],
    ],
    [
      'intervals',
      (clause) =>
        clause.intervals('about', {
          all_of: {
            ordered: true,
            max_gaps: 1,
            intervals: [{ match: { query: 'Not' } }, { prefix: { prefix: 'gam' } }],
          },
        }),
      [1],
    ],
    [
      'words near each other',
      (clause) => clause.span('name', { near: [{ or: ['office', 'lap'] }, 'laptop'] }),
      [1],
    ],
    ['a first word', (clause) => clause.span('about', { first: { or: ['fast', 'gaming'] }, end: 1 }), [0]],
    [
      'a word without another',
      (clause) => clause.span('name', { include: 'laptop', exclude: 'gaming', dist: 1 }),
      [1],
    ],
  ])('%s', async (_, build, ids) => {
    expect(await foundIds(index, request.must(build))).toEqual(ids);
  });

  test('a script gives a score, or a field beside the document', async () => {
    const priced = request.filter((clause) => clause.exists('price'));
    expect(
      await hitIds(
        index,
        priced.must((clause) => clause.scriptScore(clause.and(), cheapness)),
      ),
    ).toEqual([2, 1, 0]);
    expect(
      await hitIds(
        index,
        priced.functionScore((score) => [score.script(cheapness)]),
      ),
    ).toEqual([2, 1, 0]);
    const { hits } = (await search(index, priced.sort('price').scriptFields({ cheapness }))).hits;
    expect(hits[0]).toMatchObject({ _source: { price: 30 }, fields: { cheapness: [100] } });
  });

  test('pipelines compute, select and summarize buckets', async () => {
    const metrics = { sales: 'sales', count: '_count' };
    const { aggregations } = await search(
      index,
      request.aggregate((agg) => ({
        months: agg.dateHistogram(
          'added',
          { calendar_interval: 'month' },
          {
            sales: agg.sum('price'),
            change: agg.serialDiff('sales', { lag: 2 }),
            recent: agg.movingFunction('sales', 'sum', { window: 2, shift: 1 }),
          },
        ),
        kinds: agg.terms(
          'kind',
          {},
          {
            sales: agg.sum('price'),
            each: agg.bucketScript(metrics, { source: 'params.sales / params.count' }),
            large: agg.bucketSelector(metrics, {
              source: 'params.sales > params.least',
              params: { least: 100 },
            }),
          },
        ),
        avg: agg.avgBucket('months>sales'),
        sum: agg.sumBucket('months>sales'),
        min: agg.minBucket('months>sales'),
        max: agg.maxBucket('months>sales'),
        stats: agg.extendedStatsBucket('months>sales'),
        median: agg.percentilesBucket('months>sales', [50]),
      })),
    );
    expect(aggregations).toMatchObject({
      months: { buckets: [{}, {}, { change: { value: -970 }, recent: { value: 530 } }] },
      kinds: { buckets: [{ key: 'computer', each: { value: 750 } }] },
      ...{ avg: { value: 510 }, sum: { value: 1530 }, min: { value: 30 }, max: { value: 1000 } },
      ...{ stats: { count: 3 }, median: { values: { '50.0': 500 } } },
    });
  });

  const schema = defineSchema({ fields: { name: field.text() } });

  test('shapes and rank features', async () => {
    const extraFields = {
      area: { type: 'geo_shape' },
      fame: { type: 'rank_feature' },
      topics: { type: 'rank_features' },
    } as const;
    const line = (to: number) => ({
      type: 'LineString',
      coordinates: [
        [1, 1],
        [to, 1],
      ],
    });
    const made = await indexOf(toMapping({ schema, extraFields }), [
      { area: line(2), fame: 1, topics: { art: 9 } },
      { area: line(9), fame: 9, topics: { art: 1 } },
    ]);
    const ids = (build) => hitIds(made, searchRequest({ schema, extraFields }).must(build));
    const box = {
      type: 'envelope',
      coordinates: [
        [0, 5],
        [5, 0],
      ],
    };
    expect(await ids((clause) => clause.geoShape('area', box))).toEqual([0, 1]);
    expect(await ids((clause) => clause.geoShape('area', box, { relation: 'within' }))).toEqual([0]);
    expect(await ids((clause) => clause.rankFeature('fame', { log: { scaling_factor: 2 } }))).toEqual([1, 0]);
    expect(await ids((clause) => clause.rankFeature('topics', { feature: 'art' }))).toEqual([0, 1]);
  });

  test('parents and children, of which only those in the scope count', async () => {
    const extraFields = {
      open: { type: 'boolean' },
      link: { type: 'join', relations: { question: 'answer' } },
    } as const;
    const made = await indexOf(toMapping({ schema, extraFields }), [
      { name: 'why', open: true, link: 'question' },
    ]);
    const answers = [
      { name: 'because', open: true },
      { name: 'secret', open: false },
    ].map((answer, position) => ({
      index: { ...answer, link: { name: 'answer', parent: '0' } },
      id: position + 1,
      routing: '0',
    }));
    await send('POST', '_bulk?refresh=true', bulkBody(made, answers));
    const visible = searchRequest({ schema, extraFields, where: (clause) => clause.term('open', true) });
    const ids = (build) => foundIds(made, visible.must(build));
    expect(await ids((clause) => clause.hasChild('answer', clause.match('name', 'because')))).toEqual([0]);
    expect(await ids((clause) => clause.hasChild('answer', clause.match('name', 'secret')))).toEqual([]);
    expect(await ids((clause) => clause.hasParent('question', clause.match('name', 'why')))).toEqual([1]);
    expect(await ids((clause) => clause.parentId('answer', 0))).toEqual([1]);
  });

  test('`containing` ignores case, accents and the order of words', async () => {
    const names = ['García Márquez', 'Garci\u0301a', 'Große Straße', 'O’Brien', 'a&b (c)'];
    const made = await indexOf(
      toMapping({ schema }),
      names.map((name) => ({ name })),
    );
    const cases = {
      GARCIA: [0, 1],
      'marq garcía': [0],
      strasse: [2],
      straße: [2],
      "o'b": [3],
      '&b (': [4],
      [`márquez${'a'.repeat(99)}`]: [],
    };
    for (const [containing, found] of Object.entries(cases)) {
      const reply = await search(
        made,
        searchRequest({ schema }).aggregate((agg) => ({ it: agg.terms('name', { containing }) })),
      );
      expect(
        readAggregation(reply, 'it')
          .map(({ value }) => names.indexOf(value))
          .sort(),
        containing,
      ).toEqual(found);
    }
  });

  test('an index starts with one preset and changes to the others', async () => {
    const made = await indexOf(toMapping({ schema, settings: indexPresets.bulkLoad }), [{}]);
    const settings = async () => (await send('GET', `${made}/_settings`))[made].settings.index;
    expect(await settings()).toMatchObject({ refresh_interval: '-1', number_of_replicas: '0' });
    for (const preset of [indexPresets.singleNode, indexPresets.search])
      await send('PUT', `${made}/_settings`, preset);
    expect(await settings()).toMatchObject({ refresh_interval: '1s', auto_expand_replicas: '0-1' });
  });
});

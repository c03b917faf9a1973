import { readAfterKey, readAggregation } from 'querybar/elasticsearch';
import { beforeAll, describe, expect, test } from 'vitest';
import { ADDRESS, search } from './cluster.js';
import { BERLIN, openShop, request, typed } from './shop.js';

describe.skipIf(!ADDRESS)('aggregations', () => {
  let index: string;
  const run = (build, base = request) =>
    search(
      index,
      base.size(0).aggregate((agg) => ({ it: build(agg) })),
    );

  beforeAll(async () => {
    index = await openShop();
  });

  test.each([
    ['terms', (agg) => agg.terms('kind'), { computer: 2, light: 1 }],
    ['terms that hold a text', (agg) => agg.terms('brand', { containing: 'ME' }), { Acme: 2, Lumen: 1 }],
    ['multiTerms', (agg) => agg.multiTerms(['brand', 'kind']), { 'Acme|computer': 2, 'Lumen|light': 1 }],
    [
      'composite',
      (agg) => agg.composite(['brand', 'kind'], { after: { brand: 'Acme', kind: 'computer' } }),
      { 'Lumen|light': 1 },
    ],
    ['rareTerms', (agg) => agg.rareTerms('kind'), { light: 1 }],
    ['histogram', (agg) => agg.histogram('price', { interval: 600 }), { 0: 2, 600: 1 }],
    [
      'dateHistogram',
      (agg) => agg.dateHistogram('added', { calendar_interval: 'year', format: 'yyyy' }),
      { 2024: 3 },
    ],
    [
      'autoDateHistogram',
      (agg) => agg.autoDateHistogram('added', { buckets: 3, format: 'MM' }),
      { '01': 1, '02': 1, '03': 1 },
    ],
    ['range', (agg) => agg.range('price', [{ key: 'cheap', to: 600 }]), { cheap: 2 }],
    [
      'dateRange',
      (agg) => agg.dateRange('added', [{ key: 'late', from: '2024-02-01', to: 'now' }]),
      { late: 2 },
    ],
    ['ipRange', (agg) => agg.ipRange('host', [{ mask: '10.0.0.0/8' }]), { '10.0.0.0/8': 1 }],
    [
      'geoDistance',
      (agg) => agg.geoDistance('place', { origin: BERLIN, unit: 'km', ranges: [{ key: 'near', to: 50 }] }),
      { near: 2 },
    ],
    ['geoTiles', (agg) => agg.geoTiles('place', { precision: 1 }), { '1/1/0': 3 }],
    ['filters', (agg) => agg.filters((clause) => ({ rated: clause.exists('ratings') })), { rated: 3 }],
    [
      'bucketSort',
      (agg) =>
        agg.terms(
          'kind',
          {},
          {
            mean: agg.avg('price'),
            cheapest: agg.bucketSort({ sort: [{ mean: { order: 'asc' } }], size: 1 }),
          },
        ),
      { light: 1 },
    ],
  ])('%s has its buckets', async (_, build, counts) => {
    const buckets = readAggregation(await run(build), 'it');
    expect(Object.fromEntries(buckets.map(({ value, count }) => [value, count]))).toEqual(counts);
  });

  const near = (value: number) => expect.closeTo(value, 1);

  test.each([
    ['min', (agg) => agg.min('price'), { value: 30 }],
    ['max', (agg) => agg.max('price'), { value: 1000 }],
    ['sum', (agg) => agg.sum('price'), { value: 1530 }],
    ['avg', (agg) => agg.avg('price'), { value: 510 }],
    ['stats', (agg) => agg.stats('price'), { count: 3, avg: 510 }],
    ['extendedStats', (agg) => agg.extendedStats('price'), { std_deviation: near(396.06) }],
    ['percentiles', (agg) => agg.percentiles('price', [50]), { values: { '50.0': 500 } }],
    ['percentileRanks', (agg) => agg.percentileRanks('price', [2000]), { values: { '2000.0': 100 } }],
    ['weightedAvg', (agg) => agg.weightedAvg('price', 'price'), { value: near(817.58) }],
    ['cardinality', (agg) => agg.cardinality('brand'), { value: 3 }],
    ['valueCount', (agg) => agg.valueCount('ratings'), { value: 6 }],
    [
      'geoBounds',
      (agg) => agg.geoBounds('place'),
      { bounds: { top_left: { lat: near(52.52), lon: near(2.35) } } },
    ],
    ['geoCentroid', (agg) => agg.geoCentroid('place'), { location: { lat: near(51.26) } }],
    ['missing', (agg) => agg.missing('price'), { doc_count: 1 }],
    ['filter', (agg) => agg.filter((clause) => clause.term('kind', 'light')), { doc_count: 1 }],
    ['sampler', (agg) => agg.sampler(2, { brands: agg.valueCount('brand') }), { brands: { value: 2 } }],
    [
      'nested',
      (agg) => agg.nested('reviews', (item) => ({ products: item.reverseNested() })),
      { doc_count: 4, products: { doc_count: 2 } },
    ],
    [
      'topHits',
      (agg) => agg.topHits({ size: 1, sort: [{ key: 'price' }], source: ['name'] }),
      { hits: { hits: [{ _source: { name: 'Lap lamp' } }] } },
    ],
  ])('%s has its value', async (_, build, expected) => {
    expect((await run(build)).aggregations.it).toMatchObject(expected);
  });

  test('significantTerms and global look past the query, and postFilter spares the counts', async () => {
    const unusual = await run((agg) => agg.significantTerms('brand', { min_doc_count: 1 }), typed('laptop'));
    expect(readAggregation(unusual, 'it')).toEqual([{ value: 'Acme', count: 2 }]);
    const all = await run((agg) => agg.global({ kinds: agg.terms('kind') }), typed('laptop'));
    expect(readAggregation(all, ['it', 'kinds'])).toHaveLength(2);
    const narrowed = await run(
      (agg) => agg.terms('kind'),
      request.postFilter((clause) => clause.term('kind', 'light')),
    );
    expect([narrowed.hits.total.value, readAggregation(narrowed, 'it').length]).toEqual([1, 2]);
  });

  test('a composite is read a page at a time, with its dates as dates', async () => {
    const values: string[] = [];
    let after;
    do {
      const reply = await run((agg) => agg.composite(['kind', 'added'], { size: 2, after }));
      values.push(...readAggregation(reply, 'it').map(({ value }) => value));
      after = readAfterKey(reply, 'it');
    } while (after);
    expect(values).toEqual(
      ['computer|2024-01-01', 'computer|2024-02-01', 'light|2024-03-01'].map((day) => `${day}T00:00:00.000Z`),
    );
  });

  test('pipelines read other aggregations', async () => {
    const monthly = request.aggregate((agg) => ({
      months: agg.dateHistogram(
        'added',
        { calendar_interval: 'month' },
        { sales: agg.sum('price'), total: agg.cumulativeSum('sales'), change: agg.derivative('sales') },
      ),
      overall: agg.statsBucket('months>sales'),
    }));
    const { months, overall } = (await search(index, monthly)).aggregations;
    expect(months.buckets[1]).toMatchObject({ total: { value: 1500 }, change: { value: -500 } });
    expect(overall).toMatchObject({ max: 1000, count: 3 });
  });
});

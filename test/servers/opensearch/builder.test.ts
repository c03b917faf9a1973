import { parse } from 'querybar/core';
import { bulkBody, readBulkErrors, readSuggestions, searchRequest, toMapping } from 'querybar/elasticsearch';
import { beforeAll, describe, expect, test } from 'vitest';
import { ADDRESS, foundIds, hitIds, indexOf, newName, search, send } from './cluster.js';
import { BERLIN, openShop, options, PARIS, request, schema, typed } from './shop.js';

describe.skipIf(!ADDRESS)('the builder', () => {
  let index: string;
  const hitsOf = async (built) => (await search(index, built)).hits.hits;

  beforeAll(async () => {
    index = await openShop();
  });

  test.each([
    ['match with a typo', (clause) => clause.match('name', 'labtop', { fuzziness: 'AUTO' }), [0, 1]],
    ['matchPrefix', (clause) => clause.matchPrefix('name', 'laptop gam'), [0]],
    ['phrase', (clause) => clause.phrase('about', 'not gaming', { slop: 1 }), [1]],
    ['phrasePrefix', (clause) => clause.phrasePrefix('name', 'office la'), [1]],
    ['multiMatch', (clause) => clause.multiMatch(['name', 'about'], 'gaming laptop'), [0]],
    [
      'across fields',
      (clause) => clause.multiMatch(['name', 'about'], 'gaming laptop', { type: 'cross_fields' }),
      [0, 1],
    ],
    ['multiMatch on a keyword', (clause) => clause.multiMatch(['name', 'brand'], 'LUMEN'), [2]],
    ['prefix', (clause) => clause.prefix('name', 'la'), [2]],
    ['fuzzy', (clause) => clause.fuzzy('brand', 'ACNE'), [0, 1]],
    ['ids', (clause) => clause.ids([1, '3', 'none']), [1, 3]],
    ['no ids', (clause) => clause.ids([]), []],
    ['geoDistance', (clause) => clause.geoDistance('place', BERLIN, '50km'), [0, 2]],
    [
      'geoBox',
      (clause) =>
        clause.geoBox('place', { top_left: { lat: 50, lon: 0 }, bottom_right: { lat: 40, lon: 5 } }),
      [1],
    ],
    ['an extra keyword, whose case counts', (clause) => clause.term('tenant', 'a'), [0, 2]],
  ])('%s', async (_, build, ids) => {
    expect(await foundIds(index, request.must(build))).toEqual(ids);
  });

  test.each([
    ['gaming lap', {}, []],
    ['gaming lap', { prefix: true }, [0, 1]],
    ['gam lap', { prefix: true }, [0, 1]],
    ['x-ra', { prefix: true }, [2]],
    ['+lap', { prefix: true, fuzziness: 'AUTO' }, [2]],
    ['"gaming lap"', { prefix: true }, []],
    ['-lap', { prefix: true }, [3]],
    ['gamign labtop', { fuzziness: 'AUTO' }, [0, 1]],
    ['-labtop', { fuzziness: 'AUTO' }, [0, 1, 2, 3]],
  ])('free text: %s with %j', async (text, freeText, ids) => {
    expect(await foundIds(index, typed(text, { freeText }))).toEqual(ids);
  });

  test('an unfinished or mistyped word is highlighted', async () => {
    const [hit] = await hitsOf(
      typed('fast gamign lap', { freeText: { prefix: true, fuzziness: 1 } }).highlight(['name']),
    );
    expect(hit.highlight).toEqual({ name: ['<em>Gaming</em> <em>Laptop</em>'] });
  });

  test('a finished word ranks above one that only starts so', async () => {
    expect((await hitIds(index, typed('lap', { freeText: { prefix: true } })))[0]).toBe(2);
  });

  test('weights decide between fields', async () => {
    const weighed = (weights) =>
      hitIds(
        index,
        request.must((clause) => clause.multiMatch(weights, 'gaming')),
      );
    expect(await weighed({ name: 9, about: 1 })).toEqual([0, 1]);
    expect(await weighed({ name: 1, about: 9 })).toEqual([1, 0]);
  });

  test('nested scores add up if asked', async () => {
    const ratio = async (built) => hitsOf(built).then(([first, second]) => first._score / second._score);
    const good = (more) =>
      request.must((clause) => clause.nested('reviews', (item) => item.match('text', 'good'), more));
    expect(await ratio(good({}))).toBe(1);
    expect(await ratio(good({ score_mode: 'sum' }))).toBeCloseTo(3);
    expect(
      await ratio(typed('reviews.text:good', { fields: { reviews: { scoreMode: 'sum' } } })),
    ).toBeCloseTo(3);
  });

  test.each([
    ['fieldValue', (score) => [score.fieldValue('price', { modifier: 'log1p' })], [0, 1, 2]],
    [
      'a number’s decay',
      (score) => [score.decay('price', { origin: 400, scale: 500, curve: 'exp' })],
      [1, 2, 0],
    ],
    [
      'a date’s decay',
      (score) => [score.decay('added', { origin: new Date('2024-03-01'), scale: '30d' })],
      [2, 1, 0],
    ],
    ['a point’s decay', (score) => [score.decay('place', { origin: PARIS, scale: '500km' })], [1, 2, 0]],
    [
      'weights',
      (score) => [score.weight(3, (clause) => clause.ids([2])), score.weight(2, (clause) => clause.ids([1]))],
      [2, 1, 0],
    ],
  ])('%s ranks the hits of a plain filter', async (_, build, ids) => {
    expect(await hitIds(index, typed('price:>0').functionScore(build))).toEqual(ids);
  });

  test('a missing number is no error, a seed repeats its order, and a constant score is as given', async () => {
    expect(
      await hitIds(
        index,
        request.functionScore((score) => [score.fieldValue('price')]),
      ),
    ).toEqual([0, 1, 2, 3]);
    const shuffled = request.functionScore((score) => [score.random({ seed: 7 })]);
    expect(await hitsOf(shuffled)).toEqual(await hitsOf(shuffled));
    const constant = request.must((clause) => clause.constantScore(clause.ids([1]), 4));
    expect(await hitsOf(constant)).toMatchObject([{ _id: '1', _score: 4 }]);
  });

  test('rescore reorders the best hits, and gives way to the user’s sort', async () => {
    const rescored = (text) =>
      typed(text).rescore((clause) => clause.phrase('name', 'office laptop'), { window_size: 5 });
    expect(await hitIds(index, rescored('laptop'))).toEqual([1, 0]);
    expect(await hitIds(index, rescored('laptop sort:-price'))).toEqual([0, 1]);
  });

  test('collapse keeps one hit for each value, with its group', async () => {
    const cheapest = { size: 1, sort: [{ key: 'price' }], source: ['price'] } as const;
    const hits = await hitsOf(typed('sort:-price').collapse('brand', { cheapest }));
    expect(hits.map(({ _id }) => _id)).toEqual(['0', '2', '3']);
    expect(hits[0].inner_hits.cheapest.hits.hits.map(({ _source }) => _source)).toEqual([{ price: 500 }]);
  });

  test('a sort takes a mode, or a distance', async () => {
    expect(await hitIds(index, request.sort('ratings', 'desc'))).toEqual([0, 1, 2, 3]);
    expect(await hitIds(index, request.sort('ratings', 'desc', { mode: 'avg' }))).toEqual([1, 0, 2, 3]);
    const hits = await hitsOf(request.sortByDistance('place', BERLIN, { unit: 'km' }));
    expect(hits.map(({ _id }) => _id)).toEqual(['0', '2', '1', '3']);
    expect(Math.round(hits[1].sort[0])).toBe(27);
  });

  test('source takes patterns, and fields takes formats', async () => {
    const picked = typed('lamp').source(['p*', 'kind'], { exclude: ['place'] });
    const [hit] = await hitsOf(picked.fields(['ten*', { key: 'added', format: 'yyyy/MM' }]));
    expect(hit._source).toEqual({ price: 30, kind: 'light' });
    expect(hit.fields).toEqual({ tenant: ['a'], added: ['2024/03'] });
  });

  test.each([
    ['gaming', '<em>Gaming</em> Laptop'],
    ['gam*', '<em>Gaming</em> Laptop'],
    ['name:gam*', '<em>Gaming</em> Laptop'],
    ['name:g*top', '<em>Gaming</em> <em>Laptop</em>'],
    ['name:gam* laptop -name:*x', '<em>Gaming</em> <em>Laptop</em>'],
    ['name:="gaming laptop"', '<em>Gaming</em> <em>Laptop</em>'],
  ])('%s is highlighted', async (text, marked) => {
    for (const normalized of [true, false]) {
      const hits = await hitsOf(
        typed(text, { normalized })
          .filter((clause) => clause.ids([0]))
          .highlight(['name']),
      );
      expect(hits[0].highlight).toEqual({ name: [marked] });
    }
  });

  test.each(['brand:ACME', 'brand:ac*', 'brand:acme,other'])('%s is highlighted whole', async (text) => {
    for (const [name, normalized, marked] of [
      ['brand.normalized', true, 'acme'],
      ['brand', false, 'Acme'],
    ] as const) {
      const [hit] = await hitsOf(typed(`fast ${text}`, { normalized }).highlight(['brand', 'about']));
      expect(hit.highlight).toEqual({ [name]: [`<em>${marked}</em>`], about: ['<em>Fast</em> &amp; light'] });
    }
  });

  test('suggesters correct and complete', async () => {
    const reply = await search(
      index,
      request.suggest((suggester) => ({
        word: suggester.term('name', 'labtop'),
        phrase: suggester.phrase('name', 'gaming labtop'),
        next: suggester.completion('name', 'gi'),
      })),
    );
    expect(readSuggestions(reply, 'word')).toEqual([{ value: 'laptop', count: 2 }]);
    expect(readSuggestions(reply, 'phrase')).toEqual([{ value: 'gaming laptop' }]);
    expect(readSuggestions(reply, 'next')).toEqual([{ value: 'Gift card' }]);
  });

  // This OpenSearch has no k-NN plugin, so only the filter inside the query can run.
  test.each([
    [false, [0]],
    [true, [0, 2]],
  ])('kNN keeps the user’s filters and the app’s (ignoreText: %s)', async (ignoreText, ids) => {
    const extraFields = { ...options.extraFields, meaning: { type: 'knn_vector', dimension: 2 } } as const;
    const { query } = searchRequest({ ...options, extraFields })
      .knn('meaning', [0, 1], { k: 2, ignoreText })
      .query(parse('laptop price:>10', { schema }))
      .filter((clause) => clause.term('tenant', 'a'))
      .body();
    expect(await foundIds(index, { body: () => ({ query: query.knn.meaning.filter }) })).toEqual(ids);
  });

  test('toMapping sets settings and aliases, and keeps both analyses', async () => {
    const alias = newName();
    const definition = toMapping({
      ...options,
      fields: { about: { mapping: { analyzer: 'stemming' } } },
      settings: { number_of_shards: 2, analysis: { analyzer: { stemming: { type: 'english' } } } },
      aliases: { [`${alias}-own`]: { filter: (clause) => clause.term('tenant', 'a') } },
    });
    const made = await indexOf(
      definition,
      ['a', 'b'].map((tenant) => ({ tenant, about: 'Running', brand: 'É' })),
    );
    expect(await foundIds(`${alias}-own`, typed('about:runs brand:é'))).toEqual([0]);
    expect((await send('GET', `${made}/_settings`))[made].settings.index.number_of_shards).toBe('2');
  });

  test('a bulk update takes a script, a document to start from, retries and another index', async () => {
    const [made, other] = [await indexOf(toMapping(options), [{ price: 1 }]), newName()];
    const script = { source: 'ctx._source.price += params.by', params: { by: 2 } };
    const lines = bulkBody(made, [
      { script, id: 0, retry_on_conflict: 3 },
      { script, id: 1, upsert: { price: 10 } },
      { script, id: 2, upsert: { price: 20 }, scripted_upsert: true },
      { update: { price: 0 }, id: 3, upsert: { price: 30 } },
      { index: { price: 40 }, id: 4, _index: other },
      { delete: 0, if_seq_no: 99, if_primary_term: 1 },
    ]);
    expect(lines[0]).toMatchObject({ update: { retry_on_conflict: 3 } });
    expect(readBulkErrors(await send('POST', '_bulk?refresh=true', lines))).toMatchObject([{ position: 5 }]);
    const { hits } = (await search(made, request.sort('price'))).hits;
    expect(hits.map(({ _source }) => _source.price)).toEqual([3, 10, 22, 30]);
    expect(await foundIds(other, request)).toEqual([4]);
  });

  test('a bulk body writes, changes and deletes, and its failures are read', async () => {
    const made = await indexOf(toMapping(options), [{ price: 1 }, { price: 2, brand: 'kept' }]);
    const lines = bulkBody(made, [
      { delete: 0 },
      { update: { price: 3 }, id: 1 },
      { create: { price: 4 }, id: 1 },
      { update: { price: 5 }, id: 2, upsert: true },
      { index: { price: 'dear' }, id: 3 },
      { index: { price: 6 } },
    ]);
    expect(readBulkErrors(await send('POST', '_bulk?refresh=true', lines))).toEqual([
      { position: 2, id: '1', reason: expect.stringContaining('already exists') },
      { position: 4, id: '3', reason: expect.stringContaining('[price]') },
    ]);
    const { hits } = (await search(made, request.sort('price').source(['price', 'brand']))).hits;
    expect(hits.map(({ _source }) => _source)).toEqual([
      { price: 3, brand: 'kept' },
      { price: 5 },
      { price: 6 },
    ]);
  });
});

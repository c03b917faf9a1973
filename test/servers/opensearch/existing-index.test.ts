import { defineSchema, field, filter, parse } from 'querybar/core';
import {
  fromMapping,
  readAggregation,
  searchRequest,
  toMapping,
  type ElasticsearchOptions,
} from 'querybar/elasticsearch';
import { regex } from 'querybar/regex';
import { beforeAll, describe, expect, test } from 'vitest';
import { accentSet, daySet, NAMES_IN_ORDER } from '../object-sets.js';
import { ADDRESS, foundIds, hitIds, indexOf, search, send } from './cluster.js';

const mappingOf = (index: string) => send('GET', `${index}/_mapping`);

/** Checks that each text finds in the index what it finds in memory. */
async function expectAsMemory(index: string, options: ElasticsearchOptions, rows: object[], texts: string[]) {
  const { schema } = options;
  for (const text of texts) {
    const request = searchRequest(options).query(parse(text, { schema })).size(rows.length);
    const expected = filter(rows, text, { schema, regex }).map((row) => rows.indexOf(row));
    expect(await foundIds(index, request), text).toEqual(expected.sort((first, second) => first - second));
  }
}

describe.skipIf(!ADDRESS)('on an index that toMapping made', () => {
  test('a class may hold a range that starts at an escaped character', async () => {
    const schema = defineSchema({ fields: { code: field.keyword({ regex: true }) } });
    const rows = ['a5b', 'a-b', 'a.b', 'a/b', 'a]b', 'a^b'].map((code) => ({ code }));
    const texts = ['code:/a[0-9.\\/]b/', 'code:/a[^0-9.\\/]b/', 'code:/a[\\]-_]b/'];
    await expectAsMemory(await indexOf(toMapping({ schema }), rows), { schema }, rows, texts);
  });

  test('analysed text is loose', async () => {
    const schema = defineSchema({ fields: { title: field.text({ loose: true }) } });
    const rows = [{ title: 'Zoë’s Straße' }, { title: 'other' }];
    const texts = ['STRASSE', '"zoe\'s straße"', 'zoë*', '+strasse'];
    await expectAsMemory(await indexOf(toMapping({ schema }), rows), { schema }, rows, texts);
  });

  test.each([true, false])(
    'accents, width, apostrophes and spaces are ignored (analyzed: %s)',
    async (analyzed) => {
      const { schema, rows, cases } = accentSet;
      const index = await indexOf(toMapping({ schema }), rows);
      const bound = fromMapping(await mappingOf(index), { schema, analyzed });
      for (const options of [{ schema, analyzed }, bound]) {
        for (const [text, ids] of cases.filter(([text]) => !/^(tag|exact):garcia/.test(text))) {
          expect(await foundIds(index, searchRequest(options).query(parse(text, { schema }))), text).toEqual(
            ids,
          );
        }
      }
      // A cluster doesn't compose what it stores.
      const composed = rows.filter(({ name }) => name === name.normalize());
      const texts = cases.map(([text]) => text);
      await expectAsMemory(
        await indexOf(toMapping({ schema }), composed),
        { schema, analyzed },
        composed,
        texts,
      );
    },
  );

  test('text sorts as a reader expects', async () => {
    const schema = defineSchema({ fields: { name: field.keyword({ sortable: true }) } });
    const names = [...NAMES_IN_ORDER].sort();
    const index = await indexOf(
      toMapping({ schema }),
      names.map((name) => ({ name })),
    );
    const ids = await hitIds(index, searchRequest({ schema }).query(parse('sort:name', { schema })));
    expect(ids.map((id) => names[id])).toEqual(NAMES_IN_ORDER);
  });

  test.each(['strict_date', 'yyyy-MM-dd||basic_date'])(
    'a day in the format %s is that day in every zone',
    async (format) => {
      const { schema, rows, cases } = daySet;
      const index = await indexOf(toMapping({ schema, fields: { due: { mapping: { format } } } }), rows);
      const mapping = await mappingOf(index);
      for (const options of [
        fromMapping(mapping, { schema }),
        fromMapping(mapping, { only: ['due', 'seen'] }),
      ]) {
        for (const { label, query, ids } of cases) {
          expect(await foundIds(index, searchRequest(options).query(query)), label).toEqual(ids);
        }
      }
    },
  );

  test('a whole word that is only an accent is no wildcard', async () => {
    const options = {
      schema: defineSchema({ fields: { title: field.text({ loose: true }) } }),
      normalized: true,
    };
    const rows = [{ title: 'word' }, { title: 'a - b' }];
    await expectAsMemory(await indexOf(toMapping(options), rows), options, rows, ['+\u05b8']);
  });

  test('records work in nested items, beside declared keys, and under a strict mapping', async () => {
    const schema = defineSchema({
      fields: {
        tags: field.record(field.keyword(), { path: 'meta.tags' }),
        'tags.retries': field.number({ path: 'meta.tags.retries' }),
        notes: field.record(field.text()),
        items: field.nested({ sizes: field.record(field.number()) }, { many: true }),
      },
    });
    const rows = [
      { meta: { tags: { region: 'EU', retries: 10 } }, notes: { a: 'red fox' } },
      { meta: { tags: { region: 'us', a: { b: 'x' } } }, items: [{ sizes: { w: 1, h: 2.5 } }] },
      { notes: { b: 'fox', c: '%' }, items: [{ sizes: { w: 1 } }, { sizes: { h: 2.5 } }] },
    ];
    const options = { schema, normalized: true, extraFields: { id: { type: 'long' } } };
    const index = await indexOf(toMapping({ ...options, dynamic: 'strict' }), rows);
    const texts = [
      ...['tags.region:eu', 'tags.retries:>9', 'tags.a.b:x', 'tags.a:*', 'tags:*', '"tags.reg*":*'],
      ...['notes.a:fox', 'notes.c:*', 'notes.b.keyword:fox', 'items:{sizes.w:1 sizes.h:>2}'],
    ];
    await expectAsMemory(index, options, rows, texts);
    const bound = fromMapping(await mappingOf(index), { schema });
    expect(bound.misfits).toEqual([]);
    await expectAsMemory(index, bound, rows, texts);
  });
});

describe.skipIf(!ADDRESS)('on a dynamically mapped index', () => {
  test('a schema is bound to the keyword subfields', async () => {
    const schema = defineSchema({
      fields: { status: field.enum(['open', 're-open']), from: field.keyword() },
    });
    const rows = [{ status: 'open' }, { status: 're-open', from: 'Ann@example.com' }];
    const index = await indexOf({}, rows);
    const options = fromMapping(await mappingOf(index), { schema });
    expect(options.misfits).toEqual([]);
    await expectAsMemory(index, options, rows, ['status:open', 'from:ann@example.com']);
  });

  test('text is still found and sorted, with its accents', async () => {
    const schema = defineSchema({ fields: { name: field.text({ sortable: true }) } });
    const index = await indexOf({}, [{ name: 'García' }, { name: 'Garcia' }, { name: 'Díaz' }]);
    for (const options of [{ schema }, fromMapping(await mappingOf(index), { schema })]) {
      const found = (text: string) => hitIds(index, searchRequest(options).query(parse(text, { schema })));
      expect(await found('garcía')).toEqual([0]);
      expect(await found('name:garcí*')).toEqual([0]);
      expect(await found('dí*')).toEqual([2]);
      expect(await found('sort:name')).toEqual([2, 1, 0]);
    }
  });

  test('values past ignore_above are found by their words', async () => {
    const schema = defineSchema({ fields: { body: field.text(), link: field.keyword() } });
    const padding = ' lorem ipsum'.repeat(30);
    const link = `https://example.com/${'deep/'.repeat(60)}end`;
    const rows = [
      { body: 'Refund please', link: 'https://example.com/' },
      { body: `Refunds are due${padding} by e-mail`, link },
      { body: `No refund${padding}`, link: `ftp://example.com/${'deep/'.repeat(60)}` },
      { body: `Überweisung${padding}` },
      { body: 'A short refund' },
    ];
    const index = await indexOf({}, rows);
    const texts = [
      ...[
        'body:refund*',
        '-body:refund*',
        'body:r*',
        'body:*refund*',
        'body:ref*mail',
        'body:ÜBER*',
        'e-mai*',
      ],
      ...[`body:="no refund${padding}"`, 'body:="No refund"', `link:"${link}"`, 'link:https*'],
    ];
    await expectAsMemory(index, fromMapping(await mappingOf(index), { schema }), rows, texts);
    const read = fromMapping(await mappingOf(index), { only: 'all' });
    await expectAsMemory(index, read, rows, ['body:refund*']);

    const marked = searchRequest(read).query(parse('body:refund*', read)).sort('id').highlight(['body']);
    expect((await search(index, marked)).hits.hits.map(({ highlight }) => highlight.body[0])).toEqual([
      '<em>Refund</em> please',
      expect.stringMatching(/^<em>Refunds<\/em> are due/),
    ]);
  });

  test('a record is bound to the names that the index has', async () => {
    const schema = defineSchema({
      fields: { tags: field.record(field.keyword({ sortable: true })), took: field.record(field.number()) },
    });
    const rows = [
      { tags: { state: 're-open', long: 'word '.repeat(60) }, took: { db: 1.5 } },
      { tags: { state: 'Open', count: 3 } },
    ];
    const index = await indexOf({}, rows);
    const options = fromMapping(await mappingOf(index), { schema });
    expect(options.misfits).toEqual([
      { key: 'tags', message: '"tags.count" is mapped as long, unlike the other names of "tags"' },
    ]);
    const texts = ['tags.state:open', 'tags.long:*', 'tags.long:wo*', 'tags.state.keyword:*', 'took.db:>1'];
    await expectAsMemory(index, options, rows, [...texts, 'sort:tags.nowhere']);

    const read = fromMapping(await mappingOf(index), { only: 'all', recordFields: ['took'] });
    expect(Object.keys(read.schema.fields)).toEqual(['id', 'tags.count', 'tags.long', 'tags.state', 'took']);
    await expectAsMemory(index, read, rows, ['took.db:>1', 'took.other:>1']);
  });
});

describe.skipIf(!ADDRESS)('a value that the type can’t hold is no error', () => {
  const types = ['byte', 'short', 'integer', 'long', 'unsigned_long', 'half_float', 'float', 'double'];
  const properties = {
    ...Object.fromEntries(types.map((type) => [type, { type }])),
    scaled: { type: 'scaled_float', scaling_factor: 100 },
  };
  const keys = Object.keys(properties);

  test('in numbers', async () => {
    const schema = defineSchema({ fields: Object.fromEntries(keys.map((key) => [key, field.number()])) });
    const rows = [{}, ...[0, 5].map((value) => Object.fromEntries(keys.map((key) => [key, value])))];
    const index = await indexOf({ mappings: { properties } }, rows);
    const values = ['-1', '-0.5', '4.5', '70000', '1e19', '-1e19', '2e19', '1e39', '-1e39'];
    const texts = keys.flatMap((key) =>
      ['', '>', '<='].flatMap((op) => values.map((value) => `${key}:${op}${value}`)),
    );
    const lists = keys.flatMap((key) => [`${key}:5,-1,1e39`, `${key}:-1e39..1e39`]);
    await expectAsMemory(index, fromMapping(await mappingOf(index), { schema }), rows, [...texts, ...lists]);
    await expectAsMemory(index, fromMapping(await mappingOf(index), { only: 'all' }), rows, [
      'unsigned_long:>-1',
      'half_float:<70000',
    ]);
  });

  test('in nanosecond dates', async () => {
    const rows = [{}, { at: '1970-01-01T00:00:00Z' }, { at: '2024-01-01T00:00:00.123456789Z' }];
    const index = await indexOf({ mappings: { properties: { at: { type: 'date_nanos' } } } }, rows);
    const texts = ['', '>', '<', '>=', '<='].flatMap((op) =>
      ['1969', '1970', '2024', '2262', '2263', '9999'].map((year) => `at:${op}${year}`),
    );
    await expectAsMemory(index, fromMapping(await mappingOf(index), { only: 'all' }), rows, texts);
  });
});

describe.skipIf(!ADDRESS)('on several indices', () => {
  const keyword = { type: 'keyword' };
  const items = { type: 'nested', properties: { sku: keyword } };
  let both: string;
  let mapping: object;

  beforeAll(async () => {
    const older = { name: { type: 'text', fields: { keyword } }, code: { type: 'long' } };
    const newer = { ...toMapping({ schema: defineSchema({ fields: { name: field.text() } }) }) };
    Object.assign(newer.mappings.properties, { code: keyword, size: { type: 'short' }, items });
    both = [
      await indexOf({ mappings: { properties: older } }, [{ name: 'García', code: 1 }]),
      await indexOf(newer, [{}, { name: 'Gary', code: 'x', size: 3, items: [{ sku: 'a' }] }]),
    ].join();
    mapping = await mappingOf(both);
  });

  test('a field that only some have is searched and sorted', async () => {
    const options = fromMapping(mapping, { only: ['name', 'size', 'items.sku'] });
    const found = (text: string) => hitIds(both, searchRequest(options).query(parse(text, options)));
    expect(await found('name:gar* sort:size')).toEqual([1, 0]);
    expect(await found('name:* sort:name')).toEqual([0, 1]);
    expect(await found('items.sku:a')).toEqual([1]);
  });

  test('a field that they map in different ways is named', () => {
    const conflict = {
      key: 'code',
      message: expect.stringMatching(/"code" is (long|keyword) in one index and/),
    };
    expect(fromMapping(mapping, { only: 'all' })).toMatchObject({ skipped: ['code'], conflicts: [conflict] });
    expect(() => fromMapping(mapping, { only: ['code'] })).toThrow(/in one index and/);
    const schema = defineSchema({ fields: { code: field.number() } });
    expect(fromMapping(mapping, { schema }).misfits).toEqual([conflict]);
  });

  test('counts from only some of them are an error that gives its reason', async () => {
    const schema = defineSchema({ fields: { code: field.number() } });
    const request = searchRequest({ schema }).aggregate((agg) => ({
      it: agg.histogram('code', { interval: 1 }),
    }));
    const reply = await send('POST', `${both}/_search`, request.body());
    expect(() => readAggregation(reply, 'it')).toThrow(/failed on 1 of its shards.*keyword/);
    expect(readAggregation(reply, 'it', { partial: true })).toEqual([{ value: '1', count: 1 }]);
  });
});

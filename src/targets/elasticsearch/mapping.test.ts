import { describe, expect, test } from 'vitest';
import { fromMapping, toElasticsearch, toMapping } from '../../elasticsearch.js';
import { field } from '../../schema/field.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { parse } from '../../syntax/parse.js';

const schema = defineSchema({
  fields: {
    title: field.text(),
    tag: field.keyword(),
    label: field.enum(['work']),
    count: field.number({ integer: true }),
    price: field.number(),
    date: field.date(),
    read: field.boolean(),
    items: field.nested({ sku: field.keyword() }, { many: true }),
  },
});

const wholeValue = { type: 'keyword', ignore_above: 8191 };

describe('toMapping', () => {
  test('maps each kind', () => {
    expect(toMapping({ schema })).toEqual({
      settings: { analysis: expect.objectContaining({ analyzer: { querybar_loose: expect.anything() } }) },
      mappings: {
        properties: {
          title: {
            type: 'text',
            analyzer: 'querybar_loose',
            fields: { keyword: wholeValue, loose: { ...wholeValue, normalizer: 'querybar_loose' } },
          },
          tag: { type: 'keyword' },
          label: { type: 'keyword' },
          count: { type: 'long' },
          price: { type: 'double' },
          date: { type: 'date' },
          read: { type: 'boolean' },
          items: { type: 'nested', properties: { sku: { type: 'keyword' } } },
        },
      },
    });
  });

  test('declares the normalizer that it uses', () => {
    const { settings, mappings } = toMapping({ schema, normalized: true });
    const normalized = { type: 'keyword', normalizer: 'querybar_lowercase' };
    expect(settings?.analysis.normalizer).toEqual({
      querybar_lowercase: { type: 'custom', char_filter: ['querybar_sigma'], filter: ['lowercase'] },
      querybar_loose: { type: 'custom', char_filter: ['querybar_loose'], filter: ['lowercase'] },
    });
    expect(settings?.analysis.char_filter).toHaveProperty('querybar_sigma');
    expect(mappings.properties).toMatchObject({
      title: { fields: { keyword: wholeValue, normalized } },
      items: { properties: { sku: { type: 'keyword', fields: { normalized } } } },
    });
    expect(mappings.properties.label).toEqual({ type: 'keyword', fields: { normalized } });
  });

  test('follows `fields`', () => {
    const fields = {
      title: { name: 'name', keyword: 'name.raw', completion: 'name.next', mapping: { analyzer: 'english' } },
      tag: { normalized: 'tag' },
      items: { object: true },
    };
    expect(toMapping({ schema, fields }).mappings.properties).toMatchObject({
      name: { type: 'text', analyzer: 'english', fields: { raw: wholeValue, next: { type: 'completion' } } },
      tag: { type: 'keyword', normalizer: 'querybar_lowercase' },
      items: { type: 'object' },
    });
  });

  test('refuses what it can’t declare', () => {
    expect(() => toMapping({ schema, fields: { title: { keyword: 'other' } } })).toThrow(/not a subfield/);
    expect(() => toMapping({ schema, fields: { price: { name: 'count' } } })).toThrow(/in different ways/);
    const custom = defineSchema({ fields: { ip: field.custom({ parse: String, format: String }) } });
    expect(() => toMapping({ schema: custom })).toThrow(/needs a `mapping`/);
    expect(toMapping({ schema: custom, fields: { ip: { mapping: { type: 'ip' } } } }).mappings).toEqual({
      properties: { ip: { type: 'ip' } },
    });
  });
});

describe('fromMapping', () => {
  const properties = {
    '@timestamp': { type: 'date_nanos' },
    body: { type: 'text' },
    name: { type: 'text', fields: { raw: { type: 'keyword' }, next: { type: 'completion' } } },
    Name: { type: 'keyword' },
    who: { type: 'alias', path: 'name' },
    tag: { type: 'keyword', normalizer: 'lowercase' },
    user: { properties: { age: { type: 'byte' }, home: { type: 'geo_point' } } },
    score: { type: 'float', doc_values: false },
    secret: { type: 'keyword', index: false },
    blob: { type: 'object', enabled: false },
    lines: { type: 'nested', properties: { note: { type: 'text' }, shape: { type: 'geo_shape' } } },
  };

  test('reads kinds, subfields, objects and aliases, and says what it left out', () => {
    const { schema: read, fields, skipped } = fromMapping({ properties }, { only: 'all' });
    expect(read.fields).toEqual({
      '@timestamp': field.date({ sortable: true }),
      body: field.text({ sortable: false }),
      name: field.text({ sortable: true }),
      who: field.text({ sortable: true, path: 'name' }),
      tag: field.keyword({ sortable: true }),
      'user.age': field.number({ sortable: true, integer: true, min: -128, max: 127 }),
      score: field.number({ sortable: false }),
      lines: field.nested({ note: field.text({ sortable: false }) }, { many: true }),
    });
    expect(fields).toEqual({
      body: { keyword: false },
      name: { keyword: 'name.raw', loose: false, completion: 'name.next' },
      who: { keyword: 'name.raw', loose: false, completion: 'name.next' },
      tag: { normalized: 'tag', loose: false },
      '@timestamp': { mapping: { type: 'date_nanos' } },
      'user.age': {},
      score: { mapping: { type: 'float' } },
      lines: { fields: { note: { keyword: false } } },
    });
    expect(skipped).toEqual(['Name', 'user.home', 'secret', 'blob', 'lines.shape']);
  });

  test.each([undefined, {}, { ip: true }, { only: 'name' }, { schema, only: ['name'] }])(
    'must be told which fields users may search (%#)',
    (options) =>
      expect(() => fromMapping({ properties }, options)).toThrow(/either your own `schema`, or `only`/),
  );

  test('reads only the fields that it is told, and says which it lacks', () => {
    const { schema: read } = fromMapping({ properties }, { only: ['who', 'user.age', 'lines.note'] });
    expect(Object.keys(read.fields)).toEqual(['who', 'user.age', 'lines']);
    for (const name of ['nmae', 'secret', 'user', 'lines', 'lines.shape']) {
      expect(() => fromMapping({ properties }, { only: ['body', name] })).toThrow(`no field "${name}"`);
    }
  });

  test.each([
    ['strict_date', true],
    ['basic_ordinal_date||dd.MM.yyyy', true],
    ["d 'of' MMMM uuuu", true],
    ['strict_date_optional_time', false],
    ['yyyy-MM-dd||epoch_millis', false],
    ["yyyy-MM-dd'T'HH", false],
    ['yyyy-MM-ddXXX', false],
  ])('tells whether the format %s holds days', (format, holdsDays) => {
    const options = fromMapping({ properties: { due: { type: 'date', format } } }, { only: ['due'] });
    const query = parse('due:>=2027-01-15', { ...options, timeZone: 'Asia/Tokyo' });
    expect(toElasticsearch(query, options).bool.filter[0].range.due.gte).toBe(
      holdsDays ? '2027-01-15T00:00:00.000Z' : '2027-01-14T15:00:00.000Z',
    );
  });

  test('its result serves as options', () => {
    const options = fromMapping({ mail: { mappings: { properties } } }, { only: 'all' });
    expect(toElasticsearch(parse('who:=1 user.age:3', options), options)).toEqual({
      bool: { filter: [{ term: { 'name.raw': { value: '1' } } }, { term: { 'user.age': { value: 3 } } }] },
    });
  });

  test.each([false, true])('a mapping survives the round trip (normalized: %s)', (normalized) => {
    const index = toMapping({ schema, normalized });
    expect(toMapping(fromMapping(index, { only: 'all' }))).toEqual(index);
  });

  test('reads runtime fields and passthrough objects', () => {
    const mapping = {
      runtime: {
        day: { type: 'keyword' },
        http: { type: 'composite', fields: { code: { type: 'long' } } },
        other: { type: 'lookup' },
      },
      properties: {
        attributes: { type: 'passthrough', priority: 2, properties: { host: { type: 'keyword' } } },
        resource: { type: 'passthrough', priority: 1, properties: { host: { type: 'keyword' } } },
      },
    };
    const options = fromMapping(mapping, { only: 'all' });
    expect(Object.keys(options.schema.fields)).toEqual([
      'attributes.host',
      'resource.host',
      'host',
      'day',
      'http.code',
    ]);
    expect(options.skipped).toEqual(['other']);
    expect(toElasticsearch(parse('host:1 http.code:2', options), options).bool.filter).toEqual([
      { term: { 'attributes.host': { value: '1' } } },
      { term: { 'http.code': { value: 2 } } },
    ]);
  });

  test.each([{}, { a: { mappings: {} } }])('refuses what is no mapping', (mapping) =>
    expect(() => fromMapping(mapping, { only: 'all' })).toThrow(/Expected a mapping/),
  );
});

describe('fromMapping with a schema', () => {
  const dynamic = { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } };

  test('points each field at the form that suits it', () => {
    const own = defineSchema({
      fields: {
        state: field.enum(['open'], { path: 'meta.status' }),
        name: field.text(),
        who: field.keyword(),
        by: field.nested({ tag: field.keyword() }),
      },
    });
    const properties = {
      meta: { properties: { status: dynamic } },
      name: { type: 'keyword' },
      sender: dynamic,
      who: { type: 'alias', path: 'sender' },
      by: { properties: { tag: dynamic } },
    };
    const options = fromMapping({ properties }, { schema: own });
    expect(options.schema).toBe(own);
    expect(options.misfits).toEqual([]);
    expect(toElasticsearch(parse('state:open name:1 who:2 by.tag:3', options), options)).toEqual({
      bool: {
        filter: [
          { term: { 'meta.status.keyword': { value: 'open' } } },
          { wildcard: { name: { value: '*1*' } } },
          { term: { 'sender.keyword': { value: '2' } } },
          { term: { 'by.tag.keyword': { value: '3' } } },
        ],
      },
    });
  });

  test('keeps the settings that it is given', () => {
    const own = {
      schema: defineSchema({ fields: { from: field.text() } }),
      fields: { from: { name: 'sender', boost: 2 } },
    };
    expect(fromMapping({ properties: { sender: dynamic } }, own)).toMatchObject({
      fields: { from: { name: 'sender', boost: 2, keyword: 'sender.keyword' } },
      misfits: [],
    });
  });

  test('names what doesn’t fit, and finds nothing amiss in what toMapping makes', () => {
    const properties = {
      title: { type: 'text' },
      tag: { type: 'text' },
      label: { type: 'keyword', index: false },
      count: dynamic,
      price: { type: 'float' },
      date: { type: 'date' },
      items: { properties: { sku: { type: 'long' } } },
    };
    expect(
      fromMapping({ properties }, { schema }).misfits.map(({ key, message }) => `${key}: ${message}`),
    ).toEqual([
      'tag: "tag" has no keyword field that holds its whole value',
      'label: "label" is not indexed',
      'count: "count" is of type text, which doesn\'t suit kind number',
      'read: The index has no field "read"',
      'items: "items" is not indexed item by item',
      'items.sku: "sku" is of type long, which doesn\'t suit kind keyword',
    ]);
    expect(fromMapping(toMapping({ schema, normalized: true }), { schema }).misfits).toEqual([]);
  });
});

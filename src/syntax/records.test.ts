import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseTree } from '../../grammar/parse-tree.js';
import {
  countValues,
  defineSchema,
  field,
  filter,
  matchRanges,
  parse,
  queryBuilder,
  stringify,
} from '../core.js';
import { fieldAt, recordAt } from '../schema/lookup.js';
import { checkQuery } from '../targets/check-query.js';
import { analyze } from './analyze.js';
import { partsOf } from './reading/parts.js';
import { settingsOf } from './settings.js';

const schema = defineSchema({
  fields: {
    message: field.text(),
    tags: field.record(field.keyword({ regex: true, many: true }), { aliases: ['t'] }),
    'tags.retries': field.number(),
    'tags.sizes': field.record(field.number({ unit: 'bytes' })),
    took: field.record(field.number({ unit: 'milliseconds', sortable: true }), { path: 'meta.timings' }),
    notes: field.record(field.text()),
    '@seen': field.record(field.date()),
    items: field.nested({ attrs: field.record(field.keyword()) }),
  },
  shortcuts: { env: { key: 'tags.env', op: '=' }, is: { values: { slow: 'took.total:>1s' } } },
});
const SYNTAXES = ['search', 'expression', 'kql'];

describe('reading', () => {
  test.each([
    ['tags.region:eu', { key: 'tags.region', op: 'eq', value: 'eu' }],
    ['TAGS.Region:eu', { key: 'tags.Region' }],
    ['t.region:eu', { key: 'tags.region' }],
    ['tags.http.status-code:200', { key: 'tags.http.status-code', value: '200' }],
    ['tags.地域:eu', { key: 'tags.地域' }],
    ['tags.0:eu', { key: 'tags.0' }],
    ['tags.kubernetes.io/name:web', { key: 'tags.kubernetes.io/name', value: 'web' }],
    ['tags.@type:web', { key: 'tags.@type' }],
    ['"tags.first name":ann', { key: 'tags.first name', value: 'ann' }],
    ['tags.region:*', { key: 'tags.region', op: 'exists' }],
    ['tags:*', { key: 'tags', op: 'exists' }],
    ['tags.region:e*', { op: 'wildcard', value: ['e', ''] }],
    ['tags.region:/e./', { op: 'regex', value: 'e.' }],
    ['took.db >= 1s', { key: 'took.db', op: 'range', value: { gte: 1000 } }],
    ['notes.a:rent', { op: 'contains', value: 'rent' }],
    ['@seen.first:2024', { key: '@seen.first', op: 'range' }],
    ['tags.retries:2', { key: 'tags.retries', value: 2 }],
    ['t.Retries:2', { key: 'tags.retries', value: 2 }],
    ['t.sizes.body:1KB', { key: 'tags.sizes.body', value: 1024 }],
    ['env:prod', { key: 'tags.env', value: 'prod' }],
    ['is:slow', { key: 'took.total' }],
    ['items.attrs.color:red', { type: 'nested', key: 'items', child: { key: 'attrs.color' } }],
    ['items:{attrs.color:red}', { type: 'nested', key: 'items', child: { key: 'attrs.color' } }],
  ])('%s', (text, node) => {
    for (const syntax of SYNTAXES) {
      const query = parse(text, { schema, syntax });
      expect(query.diagnostics).toEqual([]);
      expect(query.root).toMatchObject(node);
      expect(checkQuery(query, { schema }).root).toEqual(query.root);
      expect(parse(stringify(query, { schema, syntax }), { schema, syntax }).root).toMatchObject(node);
    }
  });

  test.each([
    ['tags:eu', 'invalid-value'],
    ['tags.:eu', 'unknown-key'],
    ['tagsx.a:eu', 'unknown-key'],
    ['attrs.color:red', 'unknown-key'],
    ['took.db:soon', 'invalid-value'],
    ['tags.a:>1', 'invalid-operator'],
    ['sort:tags.a', 'invalid-value'],
    ['sort:took', 'invalid-value'],
  ])('%s is reported', (text, code) => {
    expect(parse(text, { schema }).diagnostics.map((one) => one.code)).toEqual([code]);
  });

  test('a name with no operator is a word', () => {
    const { root, diagnostics } = parse('tags.txt', { schema });
    expect([root.type, diagnostics]).toEqual(['text', []]);
  });
});

describe('writing', () => {
  const build = queryBuilder(schema);
  const names = [
    'a b',
    'a:b',
    'a"b',
    'a\\',
    '*',
    '.',
    'a.',
    '(a)',
    'a/b',
    "'; --",
    '😀',
    'x-desc',
    '\u200b',
    'or',
  ];

  test.each(names)('the name %j reads back', (name) => {
    const query = build.and(build.eq(`tags.${name}`, 'x'), build.sort(`took.${name}`));
    for (const syntax of SYNTAXES) {
      const back = parse(stringify(query, { schema, syntax }), { schema, syntax });
      expect([back.root.key, back.sort]).toEqual([`tags.${name}`, query.sort]);
    }
  });

  test('a name is quoted only if it must be', () => {
    expect(stringify(build.eq('tags.k8s.io/name', 'x'), { schema })).toBe('tags.k8s.io/name:x');
    expect(stringify(build.eq('tags.a b', 'x'), { schema })).toBe('"tags.a b":x');
  });
});

test('an open key is cut at the longest record', () => {
  expect(recordAt(schema.fields, 'tags.a.b')).toMatchObject({ key: 'tags', name: 'a.b' });
  expect(recordAt(schema.fields, 'tags.sizes.b')).toMatchObject({ key: 'tags.sizes', name: 'b' });
  for (const key of ['tags', 'tags.', 'tags.retries', 'message.a', '__proto__.a', 'constructor.name'])
    expect(recordAt(schema.fields, key)).toBeUndefined();
  expect(fieldAt(schema.fields, 'took.db')).toBe(schema.fields.took.of);
});

test.each([
  { type: 'filter', key: 'tags', op: 'eq', value: 'a' },
  { type: 'filter', key: 'tags.', op: 'exists' },
  { type: 'filter', key: 'took.db', op: 'eq', value: 'a' },
  { type: 'nested', key: 'tags', child: { type: 'text', match: 'word', value: 'a' } },
])('a server refuses %j', (root) => {
  expect(() => checkQuery({ ...parse(''), root }, { schema })).toThrow(/tags|took|root\.op/);
});

describe('in memory', () => {
  const rows = [
    { id: 1, tags: { region: 'EU', 'a.b': 'flat' }, meta: { timings: { db: 30 } } },
    { id: 2, tags: { Region: 'eu', a: { b: 'deep' }, list: ['x', 'y'] }, meta: { timings: { db: 2000 } } },
    { id: 3, tags: { region: null, list: [], a: {} } },
    { id: 4, tags: new Map([['region', 'us']]) },
    { id: 5, tags: JSON.parse('{"__proto__": "own"}') },
    { id: 6, tags: Object.create({ region: 'eu' }) },
    { id: 7, tags: 'eu' },
    { id: 8, tags: ['eu'] },
    { id: 9 },
  ];

  test.each([
    ['tags.region:eu', [1]],
    ['tags.Region:eu', [2]],
    ['tags.region:*', [1, 4]],
    ['-tags.region:* tags:*', [2, 5]],
    ['tags.a.b:flat,deep', [1, 2]],
    ['tags.a:*', []],
    ['tags.list:y', [2]],
    ['tags.list:*', [2]],
    ['tags.__proto__:*', [5]],
    ['tags.constructor:* OR tags.constructor.name:* OR tags.toString:* OR tags.__proto__.toString:*', []],
    ['tags.length:* OR tags.size:* OR tags.0:* OR tags.list.length:* OR tags.region.length:*', []],
    ['took.db:>1s', [2]],
    ['took:* sort:-took.db', [2, 1]],
    ['took:* sort:took.db-desc', [2, 1]],
  ])('%s', (text, ids) => {
    expect(parse(text, { schema }).diagnostics).toEqual([]);
    expect(filter(rows, text, { schema }).map(({ id }) => id)).toEqual(ids);
  });

  test('counts names, and the values of one', () => {
    const counts = (key) => countValues(rows, key, { schema }).map(({ value, count }) => `${value} ${count}`);
    expect(counts('tags')).toEqual(['a.b 2', 'region 2', 'Region 1', '__proto__ 1', 'list 1']);
    expect(counts('tags.region')).toEqual(['EU 1', 'us 1']);
  });

  test('marks what a filter on a name matches', () => {
    const marks = (key) => matchRanges('the rent', 'notes.a:rent', { schema, key });
    expect([marks('notes.a'), marks('notes.b')]).toEqual([[{ from: 4, to: 8 }], []]);
  });

  test('a record may hold itself', () => {
    const tags = { a: 'x' };
    tags.self = tags;
    expect(filter([{ tags }], 'tags:*', { schema })).toHaveLength(1);
  });

  test('a custom field is compared by the function under the record’s key', () => {
    const version = field.custom({
      parse: (text) => text.split('.').map(Number),
      format: (parts) => parts.join('.'),
    });
    const options = {
      schema: defineSchema({ fields: { uses: field.record(version) } }),
      compare: { uses: (first, second) => first[0] - second[0] || first[1] - second[1] },
    };
    const apps = [{ uses: { node: '1.10' } }, { uses: { node: '1.2' } }];
    expect(filter(apps, 'uses.node:>1.9', options)).toEqual([apps[0]]);
  });
});

test.each([
  [field.record(field.nested({})), /inside it can’t have "fields"/],
  [field.record(field.keyword({ sigil: '#' })), /inside it can’t have "sigil"/],
  [field.record(field.keyword(), { sortable: true }), /"sortable" can only be an option of the field inside/],
  [field.record(field.keyword(), { names: 'a' }), /list or a function for its names/],
  [field.record(field.number({ unit: 'feet' })), /unknown unit/],
  [field.record(), /is not a field/],
])('a faulty record is refused: %#', (tags, message) => {
  expect(() => defineSchema({ fields: { tags } })).toThrow(message);
});

test('after any edit, open keys read as they do in a fresh parse', () => {
  const piece = fc.constantFrom(
    ...[
      'tags',
      't',
      'took',
      '@seen',
      'notes',
      'items',
      'sort',
      'tags.a',
      'k8s.io/name/that/is/rather/long',
      'OR',
    ],
    ...'..::  /"-,()[]{}*>=1',
  );
  const pieces = (most) => fc.array(piece, { maxLength: most, size: 'max' }).map((all) => all.join(''));
  fc.assert(
    fc.property(
      pieces(120),
      fc.nat(),
      fc.nat(3),
      pieces(2),
      fc.constantFrom(...SYNTAXES),
      (start, at, removed, insert, syntax) => {
        const settings = settingsOf({ schema, syntax, now: 0 });
        const from = at % (start.length + 1);
        const text = start.slice(0, from) + insert + start.slice(from + removed);
        const before = parseTree(start, settings.lexicon, { bufferLength: 4 });
        const after = parseTree(text, settings.lexicon, {
          bufferLength: 4,
          last: before,
        });
        expect(partsOf(after, 256)).toEqual(partsOf(parseTree(text, settings.lexicon), 256));
        expect(analyze(text, settings, { last: analyze(start, settings) }).query).toEqual(
          analyze(text, settings).query,
        );
      },
    ),
    { seed: 13, numRuns: Number(process.env.RUNS ?? 150) },
  );
});

test('a tree is not reused once a key has become a record', () => {
  const settingsWith = (tags) => settingsOf({ schema: defineSchema({ fields: { tags } }) });
  const text = 'tags.a:b '.repeat(200);
  const last = analyze(text, settingsWith(field.keyword()));
  const { query } = analyze(text, settingsWith(field.record(field.keyword())), { last });
  expect([last.query.diagnostics.length, query.diagnostics.length]).toEqual([200, 0]);
});

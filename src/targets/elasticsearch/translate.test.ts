import { RE2JS } from 're2js';
import { describe, expect, test } from 'vitest';
import { toElasticsearch, type ElasticsearchOptions } from '../../elasticsearch.js';
import { QueryError } from '../../query/error.js';
import type { Query } from '../../query/types.js';
import { field } from '../../schema/field.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { parse } from '../../syntax/parse.js';
import { filter } from '../memory/filter.js';

const schema = defineSchema({
  fields: {
    title: field.text({ regex: true }),
    tag: field.keyword({ many: true, regex: true, operators: ['near'] }),
    code: field.keyword({ caseSensitive: true, regex: true, path: 'meta.code' }),
    label: field.enum(['Work', 'Home']),
    size: field.number({ integer: true }),
    date: field.date(),
    read: field.boolean(),
    point: field.custom({ parse: (text) => ({ text }), format: (value) => value.text }),
    owner: field.nested({ age: field.number() }),
    items: field.nested(
      {
        qty: field.number(),
        note: field.text(),
        parts: field.nested({ qty: field.number() }, { many: true }),
      },
      { many: true },
    ),
  },
});

type Options = Partial<ElasticsearchOptions<typeof schema.fields>>;

function run(text: string, options: Options = {}) {
  return toElasticsearch(parse(text, { schema, syntax: 'expression', timeZone: 'UTC' }), {
    schema,
    ...options,
  });
}

function refusal(action: () => unknown): QueryError {
  try {
    action();
  } catch (error) {
    if (error instanceof QueryError) return error;
    throw error;
  }
  throw new Error('Nothing was refused');
}

const filtered = (...clauses: object[]) => ({ bool: { filter: clauses } });
const either = (...should: object[]) => ({ bool: { should, minimum_should_match: 1 } });
const term = (name: string, value: unknown, more = {}) => ({ term: { [name]: { value, ...more } } });
const match = (name: string, query: string) => ({ match: { [name]: { query, operator: 'and' } } });
const anyCase = { case_insensitive: true };
/** A wildcard without accents, and with them for a document that has no such subfield. */
const loosely = (name: string, value: string, withAccents: object) =>
  either(
    { wildcard: { [`${name}.loose`]: { value } } },
    { bool: { filter: [{ wildcard: withAccents }], must_not: [{ exists: { field: `${name}.loose` } }] } },
  );

describe('a filter that needs no score goes in filter context', () => {
  test.each([
    ['size:3', term('size', 3)],
    ['read:no', term('read', false)],
    ['label:work', term('label', 'Work')],
    ['label:work,home', { terms: { label: ['Work', 'Home'] } }],
    ['code:Ab', term('meta.code', 'Ab')],
    ['code:Ab,cd', { terms: { 'meta.code': ['Ab', 'cd'] } }],
    ['code:e\u0301', term('meta.code', 'é')],
    ['tag:Ab', term('tag', 'Ab', anyCase)],
    ['tag:東京', term('tag', '東京')],
    ['tag:Ab,cd', either(term('tag', 'Ab', anyCase), term('tag', 'cd', anyCase))],
    ['tag:é.', { regexp: { tag: { value: '[Éé]\\.' } } }],
    ['tag:é*1', { regexp: { tag: { value: '[Éé].*1' } } }],
    ['title:="The End"', term('title.keyword', 'The End', anyCase)],
    ['title:the*', loosely('title', 'the*', { 'title.keyword': { value: 'the*', ...anyCase } })],
    ['code:a?\\*\\b*', { wildcard: { 'meta.code': { value: 'a\\?\\*\\\\b*' } } }],
    ['code:/^a.b/', { regexp: { 'meta.code': { value: 'a[^\n]b.*' } } }],
    ['title:/ab$/', { regexp: { 'title.keyword': { value: '.*[Aa][Bb]' } } }],
    ['size:>2.5', { range: { size: { gt: 2.5 } } }],
    ['size:1..5', { range: { size: { gte: 1, lte: 5 } } }],
    ['title:*', { exists: { field: 'title' } }],
    [
      'date:2024',
      {
        range: {
          date: {
            gte: '2024-01-01T00:00:00.000Z',
            lt: '2025-01-01T00:00:00.000Z',
            format: 'strict_date_optional_time',
          },
        },
      },
    ],
  ])('%s', (text, clause) => expect(run(text)).toEqual(filtered(clause)));

  test('a year of five digits goes as milliseconds', () => {
    const root = { type: 'filter', key: 'date', op: 'range', value: { lt: '+010000-01-01T00:00:00.000Z' } };
    expect(toElasticsearch({ ...parse(''), root } as Query, { schema })).toEqual(
      filtered({ range: { date: { lt: 253402300800000, format: 'epoch_millis' } } }),
    );
  });
});

describe('text', () => {
  test.each([
    ['title:war', match('title', 'war')],
    ['war', match('title', 'war')],
    ['"star wars"', { match_phrase: { title: { query: 'star wars' } } }],
    ['title:"star wars"', { match_phrase: { title: { query: 'star wars' } } }],
    ['+war', { match_phrase: { title: { query: 'war' } } }],
    ['x-men', { match_phrase: { title: { query: 'x-men' } } }],
    ['東京', { match_phrase: { title: { query: '東京' } } }],
    ['title:%', filtered(loosely('title', '*%*', { 'title.keyword': { value: '*%*' } }))],
  ])('%s', (text, clause) => expect(run(text)).toEqual(clause));

  test('is found by substring when not analysed', () => {
    expect(run('"a*b?"', { analyzed: false })).toEqual(
      filtered(loosely('title', '*a\\*b\\?*', { 'title.keyword': { value: '*a\\*b\\?*', ...anyCase } })),
    );
  });

  test.each(['+war', '+é', 'wa*', '*ar', 'w*r', 'w**a*r', 'a.*'])(
    '%s finds the words that it does in memory',
    (text) => {
      const tags = defineSchema({ fields: { tag: field.keyword({ searched: true, loose: false }) } });
      const clause = toElasticsearch(parse(text, { schema: tags }), { schema: tags });
      const { value } = JSON.parse(JSON.stringify(clause)).bool.filter[0].regexp.tag;
      const pattern = RE2JS.compile(value, RE2JS.DOTALL);
      const values = [
        'War',
        'the war.',
        'a—war😀',
        'wars',
        'éwar',
        'warя',
        'war²',
        'w r',
        'w-r',
        'É',
        'x a.b',
        'xa.b',
      ];
      const rows = values.map((tag) => ({ tag }));
      const expected = filter(rows, text, { schema: tags });
      expect(expected).not.toEqual([]);
      expect(rows.filter(({ tag }) => pattern.matches(tag))).toEqual(expected);
    },
  );

  test('a subfield without accents that is named is asked alone', () => {
    expect(run('title:É*', { fields: { title: { loose: 'title.plain' } } })).toEqual(
      filtered({ wildcard: { 'title.plain': { value: 'e*' } } }),
    );
  });

  test('a wildcard in free text fits one analysed word', () => {
    expect(run('inv*')).toEqual(filtered({ wildcard: { title: { value: 'inv*', ...anyCase } } }));
  });

  test('free text looks in every searched field, with its boost', () => {
    const fields = {
      a: field.text({ searched: true }),
      b: field.keyword({ searched: true }),
      c: field.text(),
    };
    const several = defineSchema({ fields });
    expect(toElasticsearch(parse('x'), { schema: several, fields: { a: { boost: 3 } } })).toEqual(
      either(
        { match: { a: { query: 'x', operator: 'and', boost: 3 } } },
        loosely('b', '*x*', { b: { value: '*x*', ...anyCase } }),
      ),
    );
  });

  test('free text matches nothing where nothing is searched', () => {
    const numbers = defineSchema({ fields: { size: field.number() } });
    expect(toElasticsearch(parse('x'), { schema: numbers })).toEqual({ match_none: {} });
  });

  test('a normalized subfield takes plain terms, and a list is one clause', () => {
    expect(run('tag:É,b title:É* code:A', { normalized: true })).toEqual(
      filtered(
        { terms: { 'tag.normalized': ['É', 'b'] } },
        loosely('title', 'e*', { 'title.normalized': { value: 'É*' } }),
        term('meta.code', 'A'),
      ),
    );
  });

  test('an enum ignores the stored case only through a normalized subfield', () => {
    expect(run('label:work', { normalized: true })).toEqual(filtered(term('label.normalized', 'Work')));
  });

  test('a regex runs on a normalized field only where there is no other', () => {
    expect(run('tag:/^É/', { normalized: true })).toEqual(filtered({ regexp: { tag: { value: '[Éé].*' } } }));
    expect(run('tag:/^É/', { fields: { tag: { normalized: 'tag' } } })).toEqual(
      filtered({ regexp: { tag: { value: 'é.*' } } }),
    );
  });

  test('without a keyword subfield, a wildcard fits one word and the whole value is refused', () => {
    const fields = { title: { keyword: false } } as const;
    expect(run('title:wa*', { fields })).toEqual(
      filtered({ wildcard: { title: { value: 'wa*', ...anyCase } } }),
    );
    expect(refusal(() => run('title:=war', { fields })).message).toBe('"title" is indexed only by its words');
    expect(refusal(() => run('title:/war/', { fields })).message).toBe(
      '"title" is indexed only by its words',
    );
  });
});

describe('logic', () => {
  test('an AND sorts its clauses by context', () => {
    expect(run('war size:1 -read:yes')).toEqual({
      bool: { must: [match('title', 'war')], filter: [term('size', 1)], must_not: [term('read', true)] },
    });
  });

  test('every OR asks for one branch', () => {
    expect(run('war (size:1 OR read:yes OR size:2) (a OR b)')).toEqual({
      bool: {
        must: [match('title', 'war'), either(match('title', 'a'), match('title', 'b'))],
        filter: [either({ terms: { size: [1, 2] } }, term('read', true))],
      },
    });
  });

  test('negated values of one key are one list', () => {
    expect(run('-size:1 -size:2')).toEqual({ bool: { must_not: [{ terms: { size: [1, 2] } }] } });
  });

  test('a negation inside an OR stays a branch', () => {
    expect(run('size:1 OR -read:yes')).toEqual(
      filtered(either(term('size', 1), { bool: { must_not: [term('read', true)] } })),
    );
  });

  test('no condition matches everything', () => expect(run('')).toEqual({ match_all: {} }));
});

describe('nested fields', () => {
  const nested = (path: string, query: object, score_mode = 'none') => ({
    nested: { path, query, score_mode },
  });

  test('one item meets it all, under full names', () => {
    expect(run('items:{qty:1 parts.qty:2}')).toEqual(
      filtered(
        nested('items', filtered(term('items.qty', 1), nested('items.parts', term('items.parts.qty', 2)))),
      ),
    );
  });

  test('analysed text keeps its score', () => {
    expect(run('items.note:x')).toEqual(nested('items', match('items.note', 'x'), 'max'));
  });

  test('existence asks for an item', () => {
    expect(run('items:*')).toEqual(filtered(nested('items', { match_all: {} })));
  });

  test('names inside are relative to the nested field', () => {
    const fields = { items: { name: 'lines', fields: { qty: { name: 'n' } } } };
    expect(run('items.qty:1', { fields })).toEqual(filtered(nested('lines', term('lines.n', 1))));
  });

  test('a plain object must be there for a negation inside it to hold', () => {
    expect(run('owner:{-age:1}', { fields: { owner: { object: true } } })).toEqual({
      bool: { filter: [{ exists: { field: 'owner' } }], must_not: [term('owner.age', 1)] },
    });
  });

  test('a list of plain objects answers one test, but not two about the same item', () => {
    const fields = { items: { object: true } };
    expect(run('items.qty:1', { fields })).toEqual(filtered(term('items.qty', 1)));
    expect(refusal(() => run('items:{qty:1 note:x}', { fields })).message).toMatch(
      /not indexed item by item/,
    );
  });
});

describe('a field’s own clause', () => {
  const fields: Options['fields'] = {
    tag: {
      name: 'tags',
      clause: (node, { name }) =>
        node.type === 'filter' && node.op === 'custom' ? { fuzzy: { [name]: node.value } } : undefined,
    },
    title: { clause: (node) => (node.type === 'text' ? { semantic: { query: node.value } } : undefined) },
  };

  test('serves custom operators and free text, and may decline', () => {
    expect(run('tag:near:x tag:1 war', { fields })).toEqual({
      bool: { must: [{ fuzzy: { tags: 'x' } }, { semantic: { query: 'war' } }], filter: [term('tags', '1')] },
    });
  });

  test('is required for custom operators and for objects', () => {
    expect(refusal(() => run('tag:near:x')).message).toMatch(/"near" of "tag" needs a `clause`/);
    expect(refusal(() => run('point:x')).message).toMatch(/"point" holds objects/);
  });
});

describe('bad input', () => {
  test('a query with errors throws, unless lenient', () => {
    expect(refusal(() => run('size:big read:yes')).diagnostics).toMatchObject([{ code: 'invalid-value' }]);
    expect(run('size:big read:yes', { lenient: true })).toEqual(filtered(term('read', true)));
  });

  test('a query past a limit matches nothing, even when lenient', () => {
    const query = parse('a b c', { schema, limits: { maxClauses: 2 } });
    expect(toElasticsearch(query, { schema, lenient: true })).toEqual({ match_none: {} });
  });

  test('a regex that Lucene can’t run is refused where it stands', () => {
    expect(refusal(() => run('size:1 tag:/a\\bb/')).diagnostics).toMatchObject([{ from: 7, to: 17 }]);
    expect(refusal(() => run(`tag:/${'a'.repeat(300)}/`)).message).toMatch(/too long/);
  });

  test.each([
    { key: '_id', op: 'eq', value: 'x' },
    { key: '__proto__', op: 'exists' },
    { key: 'tag', op: 'eq', value: { index: 'users', id: '1', path: 'secret' } },
    { key: 'date', op: 'range', value: { gte: 'now-1d' } },
    { key: 'size', op: 'range', value: { gt: 5, gte: 1 } },
  ])('forged JSON is refused: %j', (node) => {
    const forged = { ...parse(''), root: { type: 'filter', ...node } } as Query;
    expect(() => toElasticsearch(forged, { schema })).toThrow(QueryError);
  });

  test('a misspelt key in `fields` throws', () => {
    expect(() => run('', { fields: { titel: {} } as Options['fields'] })).toThrow(/"titel" is in `fields`/);
  });

  test('keys named like the prototype’s are ordinary fields', () => {
    const odd = defineSchema({ fields: { ['__proto__']: field.number(), constructor: field.number() } });
    const clause = toElasticsearch(parse('__proto__:1,2 constructor:3', { schema: odd }), { schema: odd });
    expect(JSON.stringify(clause)).toBe(
      '{"bool":{"filter":[{"terms":{"__proto__":[1,2]}},{"term":{"constructor":{"value":3}}}]}}',
    );
  });
});

test.each([
  ['sender', 'must be an object'],
  [{ field: 'sender' }, 'has "field", which is not one of name'],
  [{ clause: () => 'from:ann' }, 'must return a query object'],
  [{ clause: async () => ({}) }, 'must return a query object'],
])('the settings %j of a field are a mistake', (from, message) => {
  const schema = defineSchema({ fields: { from: field.keyword() } });
  expect(() => toElasticsearch(parse('from:ann', { schema }), { schema, fields: { from } })).toThrow(message);
});

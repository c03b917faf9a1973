import fc from 'fast-check';
import {
  evaluateQuery,
  flattenQuery,
  mapQuery,
  parse,
  queryBuilder,
  QueryError,
  splitQuery,
  visitQuery,
  walkQuery,
} from 'querybar/core';
import { describe, expect, test } from 'vitest';
import { logicNode } from '../../test/arbitraries.js';
import { caseSchema, show } from '../../test/cases.js';
import { untypedQuery } from './builder.js';
import type { Node, Query } from './types.js';

const schema = caseSchema;
const read = (text: string): Query => parse(text, { schema });
const refused = parse('a b c', { limits: { maxClauses: 2 } });
const presentWords = fc.subarray([...'abcd']);

function holds(source: Query | Node | null, words: string[]) {
  return evaluateQuery(source, (clause) => clause.type === 'text' && words.includes(String(clause.value)));
}

describe('walkQuery', () => {
  test('gives each node its nesting and negation, parents first', () => {
    const seen: string[] = [];
    walkQuery(read('a -items:{sku:x -qty:2}'), (node, { path, negated }) => {
      seen.push(
        [negated ? '-' : '', ...path.map((key) => `${key}.`), 'key' in node ? node.key : node.type].join(''),
      );
    });
    expect(seen).toEqual([
      'and',
      'text',
      'not',
      '-items',
      '-items.and',
      '-items.sku',
      '-items.not',
      'items.qty',
    ]);
  });

  test('skips the children of a node on false', () => {
    const seen: string[] = [];
    walkQuery(read('a -(b c)'), (node) => seen.push(node.type) > 0 && node.type !== 'not');
    expect(seen).toEqual(['and', 'text', 'not']);
  });
});

describe('visitQuery', () => {
  const outline = (source: Query) =>
    visitQuery<Query, string>(source, {
      all: () => 'all',
      none: () => 'none',
      and: (children) => `(${children.join(' & ')})`,
      or: (children) => `(${children.join(' | ')})`,
      not: (child) => `!${child}`,
      nested: (child, { key }) => `${key}[${child}]`,
      text: ({ value }) => String(value),
      filter: ({ key }, { path }) => [...path, key].join('.'),
    });

  test('builds a result from the leaves up', () => {
    expect(outline(read('(a OR -label:x) items.sku:y'))).toBe('((a | !label) & items[items.sku])');
  });

  test('tells an empty query from a refused one', () => {
    expect([outline(read('')), outline(refused)]).toEqual(['all', 'none']);
    expect([outline(read('status:')), outline(read('status:opne'))]).toEqual(['all', 'none']);
  });

  test('refuses a node of unknown type', () => {
    expect(() => outline(untypedQuery({ type: 'constructor' } as never))).toThrow(QueryError);
  });
});

describe('evaluateQuery', () => {
  test.each([
    ['a (b OR c) -d', 'ac', true],
    ['a (b OR c) -d', 'acd', false],
    ['a (b OR c) -d', 'a', false],
    ['', '', true],
  ])('%s on %s', (text, words, expected) => {
    expect(holds(read(text), [...words])).toBe(expected);
  });

  test('asks only about clauses that matter', () => {
    const asked: string[] = [];
    evaluateQuery(read('a OR b'), (clause) => asked.push(show(clause)) > 0);
    expect(asked).toEqual(['(word "a")']);
  });

  test('a refused query never holds', () => {
    expect(evaluateQuery(refused, () => true)).toBe(false);
  });
});

describe('mapQuery', () => {
  const withoutX = (text: string) =>
    show(mapQuery(read(text), (clause) => ('value' in clause && clause.value === 'x' ? null : clause)).root);

  test.each([
    ['a x', 'a'],
    ['a OR x', 'a'],
    ['-x', ''],
    ['-(a x)', '-a'],
    ['-(-a OR x)', 'a'],
    ['a (x OR (b c))', 'a b c'],
    ['a items:{sku:x}', 'a'],
    ['items:{sku:x qty:1}', 'items:{qty:1}'],
  ])('%s without x is %s', (text, expected) => {
    expect(withoutX(text)).toBe(show(read(expected).root));
  });

  test('renames keys, and leaves the original and the typed text alone', () => {
    const query = read('from:ann price:x sort:date');
    const before = structuredClone(query);
    const renamed = mapQuery(query, (clause) =>
      clause.type === 'filter' ? { ...clause, key: 'to' } : clause,
    );
    expect(renamed).toEqual({ ...before, root: { ...before.root, key: 'to' } });
    expect(query).toEqual(before);
  });

  test('offers a nested condition after its clauses', () => {
    const seen: string[] = [];
    mapQuery(read('items.sku:a'), (clause, { path }) => (seen.push(`${path}/${clause.type}`), clause));
    expect(seen).toEqual(['items/filter', '/nested']);
  });

  test('throws when the callback returns nothing', () => {
    expect(() => mapQuery(read('a'), (() => undefined) as never)).toThrow(/must return a node/);
  });

  test('substitutes by meaning, and stays in normal form', () => {
    fc.assert(
      fc.property(logicNode, logicNode, presentWords, (node, replacement, words) => {
        const mapped = mapQuery(node, (clause) =>
          'value' in clause && clause.value === 'a' ? replacement : clause,
        );
        const others = words.filter((word) => word !== 'a');
        expect(holds(mapped, words)).toBe(holds(node, holds(replacement, words) ? ['a', ...others] : others));
        walkQuery(mapped, (found) => {
          if (found.type === 'not') expect(found.child.type).not.toBe('not');
          if (!('children' in found)) return;
          expect(found.children.length).toBeGreaterThan(1);
          expect(found.children.map(({ type }) => type)).not.toContain(found.type);
        });
      }),
    );
  });
});

describe('splitQuery', () => {
  test('keeps a mixed OR whole', () => {
    const { picked, rest } = splitQuery(
      read('a label:x,y (b OR id:1) -id:2'),
      ({ type }) => type === 'filter',
    );
    expect(show(picked.root)).toBe(show(read('label:x,y -id:2').root));
    expect(show(rest.root)).toBe(show(read('a (b OR id:1)').root));
  });

  test('both halves together mean the query', () => {
    fc.assert(
      fc.property(logicNode, presentWords, presentWords, (node, accepted, words) => {
        const { picked, rest } = splitQuery(untypedQuery(node), (clause) => holds(clause, accepted));
        expect(holds(picked, words) && holds(rest, words)).toBe(holds(node, words));
      }),
    );
  });

  test('both halves of a refused query match nothing', () => {
    const { picked, rest } = splitQuery(refused, () => true);
    expect([holds(picked, []), holds(rest, [])]).toEqual([false, false]);
  });
});

describe('flattenQuery', () => {
  test('sorts clauses into lists', () => {
    expect(
      flattenQuery(read('a "b c" -d -("e f" OR id:1) label:x,y -status:open,draft price:>5 to:*')),
    ).toEqual({
      terms: ['a'],
      phrases: ['b c'],
      exclusions: ['d', 'e f'],
      filters: [
        { key: 'id', op: 'eq', values: ['1'], negated: true },
        { key: 'label', op: 'eq', values: ['x', 'y'], negated: false },
        { key: 'status', op: 'eq', values: ['open', 'draft'], negated: true },
        { key: 'price', op: 'range', values: [{ gt: 5 }], negated: false },
        { key: 'to', op: 'exists', values: [], negated: false },
      ],
      rest: null,
    });
  });

  test('names a custom operator', () => {
    expect(flattenQuery(parse('location:near:Oslo', { schema, syntax: 'expression' })).filters).toEqual([
      { key: 'location', op: 'custom', name: 'near', values: ['Oslo'], negated: false },
    ]);
  });

  test('returns what is not flat as the rest', () => {
    const rest = '(a OR b) -(c d) +e f* items.sku:g (id:1 OR id:2*)';
    const flat = flattenQuery(read(`z ${rest}`));
    expect([flat.terms, flat.filters, show(flat.rest)]).toEqual([['z'], [], show(read(rest).root)]);
  });

  test('the lists and the rest together mean the query', () => {
    fc.assert(
      fc.property(logicNode, presentWords, (node, words) => {
        const { terms, exclusions, rest } = flattenQuery(node);
        const isPresent = (word: string) => words.includes(word);
        expect(terms.every(isPresent) && !exclusions.some(isPresent) && holds(rest, words)).toBe(
          holds(node, words),
        );
      }),
    );
  });

  test('the rest of a refused query matches nothing', () => {
    const { rest } = flattenQuery(refused);
    expect([evaluateQuery(rest, () => true), evaluateQuery(rest, () => false)]).toEqual([false, false]);
  });
});

describe('a query with an error', () => {
  const faulty = read('a status:opne');
  const where = queryBuilder(schema);
  const always = () => true;

  test.each<[string, Query]>([
    ['parse', faulty],
    ['mapQuery', mapQuery(faulty, () => null)],
    ['splitQuery, picked', splitQuery(faulty, always).picked],
    ['splitQuery, rest', splitQuery(faulty, always).rest],
    ['and', where.and(read('b'), faulty as never)],
    ['or', where.or(faulty as never, read('') as never)],
    ['not', where.not(where.not(faulty as never))],
    ['nested', where.nested('items', () => parse('sku:(', { limits: { maxLength: 1 } }) as never)],
  ])('finds nothing after %s', (_, query) => {
    expect(query.valid).toBe(false);
    expect(evaluateQuery(query, always)).toBe(false);
    const { rest, errors } = flattenQuery(query);
    expect([evaluateQuery(rest, always), evaluateQuery(rest, () => false)]).toEqual([false, false]);
    expect(errors).toHaveLength(1);
  });

  test('runs what is valid when lenient, or when only a value is missing', () => {
    expect(evaluateQuery(faulty, always, { lenient: true })).toBe(true);
    expect(evaluateQuery(refused, always, { lenient: true })).toBe(false);
    expect(flattenQuery(faulty, { lenient: true })).toMatchObject({ terms: ['a'], rest: null, errors: [{}] });
    expect(flattenQuery(read('a status:'))).toMatchObject({ terms: ['a'], rest: null, errors: [{}] });
  });

  test('a part that a fault has emptied does not make an OR hold for every row', () => {
    expect(holds(where.or(where.text('a'), read('status:') as never), [])).toBe(false);
  });

  test('no tool takes another version for its own', () => {
    const later = { ...read(''), version: 2 } as never;
    for (const run of [
      () => flattenQuery(later),
      () => evaluateQuery(later, always),
      () => where.and(later),
    ]) {
      expect(run).toThrow('version 1');
    }
  });

  test('mapQuery takes no query for a node', () => {
    expect(() => mapQuery(read('a'), () => faulty as never)).toThrow('not a query');
  });
});

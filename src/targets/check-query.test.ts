import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { QueryError } from '../query/error.js';
import { field } from '../schema/field.js';
import { parse } from '../syntax/parse.js';
import { checkQuery } from './check-query.js';

const schema = {
  fields: {
    title: field.text({ regex: true, sortable: true }),
    code: field.keyword({ operators: ['near'] }),
    state: field.enum(['open']),
    size: field.number(),
    date: field.date(),
    read: field.boolean(),
    items: field.nested({ sku: field.keyword() }),
  },
  shortcuts: {},
};
const span = { from: 1, to: 2 };
const queryOf = (root, rest = {}) => ({
  version: 1,
  text: '',
  root,
  sort: [],
  diagnostics: [],
  valid: true,
  ...rest,
});
const filterOn = (key, op, value) => ({ type: 'filter', key, op, value, ...span });
const sized = filterOn('size', 'eq', 1);
const errorOf = (code) => ({ code, severity: 'error', message: 'Bad', fixes: [], ...span });

function refusal(query, lenient = true) {
  try {
    checkQuery(query, { schema, lenient });
  } catch (error) {
    if (error instanceof QueryError) return error.diagnostics.map(({ code }) => code).join();
    throw error;
  }
  return 'accepted';
}

describe('checkQuery', () => {
  test('copies only what a node may hold, in normal form', () => {
    const twice = { type: 'not', child: { type: 'not', child: { ...sized, column: 'secret' } } };
    const sort = [
      { key: 'title', direction: 'desc' },
      { key: 'title', direction: 'asc' },
    ];
    expect(checkQuery(queryOf({ type: 'or', children: [twice] }, { sort }), { schema })).toEqual({
      root: sized,
      sort: [sort[0]],
      matchesNothing: false,
    });
  });

  test('throws the diagnostics of an invalid query, unless lenient', () => {
    const query = queryOf(sized, { diagnostics: [errorOf('missing-value')] });
    expect(refusal(query, false)).toBe('missing-value');
    expect(refusal(queryOf(sized, { valid: false }), false)).toBe('invalid-value');
    expect(checkQuery(query, { schema, lenient: true }).root).toEqual(sized);
  });

  test('a query past a limit matches nothing', () => {
    const query = queryOf(null, { diagnostics: [errorOf('too-long')], valid: false });
    expect(checkQuery(query, { schema, lenient: true }).matchesNothing).toBe(true);
  });

  test.each([
    ['unknown-key', filterOn('password', 'eq', 'a')],
    ['unknown-key', filterOn('constructor', 'exists', undefined)],
    ['unknown-key', filterOn('__proto__', 'exists', undefined)],
    ['unknown-key', filterOn(['size'], 'eq', 1)],
    ['unknown-key', { type: 'nested', key: 'items', child: sized }],
    ['invalid-operator', { type: 'nested', key: 'size', child: sized }],
    ['invalid-operator', filterOn('size', 'contains', '1')],
    ['invalid-operator', filterOn('code', 'regex', 'a')],
    ['invalid-operator', filterOn('items', 'eq', 'a')],
    ['invalid-operator', { ...filterOn('code', 'custom', 'a'), name: 'far' }],
    ['invalid-operator', { type: 'text', match: 'fuzzy', value: 'a' }],
    ['invalid-value', filterOn('title', 'regex', '(?=a)')],
    ['invalid-value', filterOn('title', 'eq', { toString: 1 })],
    ['invalid-value', filterOn('title', 'wildcard', ['a'])],
    ['invalid-value', filterOn('title', 'wildcard', ['a', 1])],
    ['invalid-value', filterOn('state', 'eq', 'hidden')],
    ['invalid-value', filterOn('size', 'eq', '1')],
    ['invalid-value', filterOn('size', 'eq', Infinity)],
    ['invalid-value', filterOn('size', 'range', {})],
    ['invalid-value', filterOn('size', 'range', null)],
    ['invalid-value', filterOn('size', 'range', { gt: 1, below: 2 })],
    ['invalid-value', filterOn('read', 'eq', 1)],
    ['invalid-value', filterOn('date', 'range', { gte: 'now-1d' })],
    ['invalid-value', filterOn('date', 'range', { gte: '2024-02-30T00:00:00.000Z' })],
    ['invalid-value', { type: 'and', children: [] }],
    ['invalid-value', { type: 'and', children: [sized, null] }],
    ['invalid-value', Object.create(sized)],
    ['invalid-value', undefined],
  ])('refuses with %s: %j', (code, root) => expect(refusal(queryOf(root))).toBe(code));

  test.each([
    ['size:1'],
    [null],
    [queryOf(null, { version: 2 })],
    [queryOf(null, { diagnostics: [null] })],
    [queryOf(null, { sort: 'title' })],
    [queryOf(null, { sort: [{ key: 'size', direction: 'asc' }] })],
    [queryOf(null, { sort: [{ key: 'title', direction: 'asc, 1' }] })],
  ])('refuses the query %j', (query) => expect(refusal(query)).toBe('invalid-value'));

  test.each([
    [filterOn('size', 'eq', '1'), 'Expected a number for "size" at root.children[1].value, but found "1"'],
    [filterOn('sise', 'eq', 1), 'Expected a key of the schema at root.children[1].key, but found "sise"'],
    [
      filterOn('read', 'range', {}),
      'Expected an operator of "read" (eq, exists) at root.children[1].op, but found "range"',
    ],
    [{ type: 'not' }, 'Expected a node at root.children[1].child, but found nothing'],
    [
      { ...filterOn('date', 'range', { lt: '2024-01-01T00:00:00Z' }), timeZone: 'Mars' },
      'Expected an IANA time zone at root.children[1].timeZone, but found "Mars"',
    ],
  ])('names the place and what it expected: %#', (node, message) => {
    expect(() => checkQuery(queryOf({ type: 'or', children: [sized, node] }), { schema })).toThrow(message);
  });

  test('keeps the zone of a date range', () => {
    const root = { ...filterOn('date', 'range', { lt: '2024-01-01T05:00:00.000Z' }), timeZone: 'EST5EDT' };
    expect(checkQuery(queryOf(root), { schema }).root).toEqual(root);
  });

  test('has the limits of parse, and reads no further than they allow', () => {
    const word = (value) => ({ type: 'text', match: 'word', value });
    const words = (count) => queryOf({ type: 'or', children: Array(count).fill(word('a')) });
    expect([refusal(words(2000)), refusal(words(2001))]).toEqual(['accepted', 'too-many-clauses']);
    expect(checkQuery(words(2001), { schema, limits: { maxClauses: 2001 } }).root).toBeTruthy();
    const endless = words(200_000);
    endless.root.children[2001] = null;
    expect(refusal(endless)).toBe('too-many-clauses');
    expect(refusal(queryOf(word('a'.repeat(100_000))))).toBe('accepted');
    expect(refusal(queryOf(word('a'.repeat(100_001))))).toBe('too-long');
    expect(refusal(queryOf(filterOn('title', 'wildcard', Array(200_000).fill(''))))).toBe('too-long');
    const sort = Array(2001).fill({ key: 'title', direction: 'asc' });
    expect(refusal(queryOf(null, { sort }))).toBe('too-many-clauses');
  });

  test.each([
    ['the most dates', `date:${Array(2000).fill('2024').join()}`],
    ['the most brackets', `${'a OR b AND -(c '.repeat(32)}-items.sku:a,b${')'.repeat(32)}`],
  ])('takes %s that parse does', (_, text) => {
    expect(refusal(parse(text, { schema }), false)).toBe('accepted');
  });

  test('refuses any depth without overflowing the stack', () => {
    let root: object = sized;
    for (let level = 0; level < 100_000; level++) root = { type: 'not', child: root };
    expect(refusal(queryOf(root))).toBe('too-deep');
  });

  test('throws nothing but a QueryError, whatever a property holds', () => {
    const nodes = [sized, filterOn('date', 'range', {}), filterOn('title', 'wildcard', ['a', ''])];
    const names = fc.constantFrom('type', 'key', 'op', 'value', 'from');
    fc.assert(
      fc.property(fc.constantFrom(...nodes), names, fc.jsonValue(), (node, name, value) => {
        expect(refusal(queryOf({ ...node, [name]: value }))).toMatch(/^(accepted|invalid-|unknown-key)/);
      }),
      { numRuns: 1000 },
    );
  });
});

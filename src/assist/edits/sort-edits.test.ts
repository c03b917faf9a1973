import fc from 'fast-check';
import { expect, test } from 'vitest';
import { show } from '../../../test/cases.js';
import { everySyntax, typedText } from '../../../test/edit-texts.js';
import { defineSchema, field, parse, QueryError, removeFilter, setSort, toggleSort } from '../../core.js';

const schema = defineSchema({
  fields: {
    title: field.text(),
    tag: field.keyword(),
    date: field.date({ sortable: true, aliases: ['when'] }),
    size: field.number({ sortable: true }),
    'size-desc': field.number({ sortable: true }),
    'first name': field.keyword({ sortable: true }),
    took: field.record(field.number({ sortable: true })),
  },
  shortcuts: { is: { values: { tagged: 'tag:*', recent: 'date:7d sort:-date', newest: 'sort:-date' } } },
});
const asc = (key) => ({ key, direction: 'asc' });
const desc = (key) => ({ key, direction: 'desc' });

test.each([
  ['', [asc('size')], 'sort:size'],
  ['is:tagged  date:7d', [desc('date')], 'is:tagged  date:7d sort:date-desc'],
  ['a sort:-date b', [asc('size'), desc('when')], 'a sort:size sort:when-desc b'],
  ['sort:size a sort:date', [asc('date')], 'sort:date a'],
  ['sort:size,date a', [], 'a'],
  ['a (sort:size)', [], 'a'],
  ['SORT:-date a', [desc('date')], 'SORT:-date a'],
  ['a sort:', [asc('size')], 'a sort:size'],
  ['a sort:nothing', [asc('size')], 'a sort:size'],
  ['tag:a OR tag:b', [asc('size')], 'tag:a OR tag:b sort:size'],
  ['tag:a OR', [asc('size')], 'sort:size tag:a OR'],
  ['"open quote', [asc('size')], 'sort:size "open quote'],
  ['and tag:"a', [asc('size')], 'sort:size AND and tag:"a'],
  ['is:recent', [asc('date')], 'sort:date is:recent'],
  ['a is:newest', [asc('size')], 'a sort:size'],
  ['a is:newest,nope', [], 'a is:newest,nope'],
  ['', [asc('size'), desc('size')], 'sort:size'],
  ['', [desc('size')], 'sort:-size'],
  ['', [asc('size-desc')], 'sort:size-desc'],
  ['', [desc('first name')], 'sort:"first name-desc"'],
  ['', [asc('took.a-desc'), asc('took.b-asc')], 'sort:took.a-desc-asc sort:took.b-asc-asc'],
])('setSort(%j, %j) is %j', (text, sort, expected) => {
  // Only in `search` can `and` be a word.
  for (const syntax of text.startsWith('and') ? ['search'] : ['search', 'expression']) {
    expect(setSort(text, sort, { schema, syntax })).toBe(expected);
  }
});

test.each([
  ['tag:a or tag:b', 'tag:a or tag:b sort:size'],
  ['sort:-date and tag:a', 'sort:size and tag:a'],
  ['rent or', 'sort:size and rent or'],
  ['sort:date rent', 'sort:date rent sort:size'],
])('in KQL, where a value takes the next words, %j becomes %j', (text, expected) => {
  expect(setSort(text, [asc('size')], { schema, syntax: 'kql' })).toBe(expected);
});

test.each([asc('tag'), asc('nothing'), asc('took'), asc(undefined), { key: 'size', direction: 'up' }])(
  'refuses %j',
  (step) => expect(() => setSort('a', [step], { schema })).toThrow(QueryError),
);

function clicks(start, key, options, count = 3) {
  let text = start;
  return Array.from({ length: count }, () => (text = toggleSort(text, key, { schema, ...options })));
}

test('toggling goes one way, the other, and off', () => {
  expect(clicks('a sort:size', 'date')).toEqual(['a sort:date', 'a sort:date-desc', 'a']);
  expect(clicks('a', 'date', { first: 'desc' })).toEqual(['a sort:date-desc', 'a sort:date', 'a']);
  expect(clicks('sort:size a', 'date', { multiple: true })).toEqual([
    'sort:size sort:date a',
    'sort:size sort:date-desc a',
    'sort:size a',
  ]);
});

test('toggling turns the order of a shortcut, which it can’t remove', () => {
  const orders = clicks('is:recent', 'date', {}, 4).map((text) => parse(text, { schema }).sort[0].direction);
  expect(orders).toEqual(['asc', 'desc', 'asc', 'desc']);
});

test('removing a filter keeps an order that was written inside it', () => {
  const options = { schema, syntax: 'expression' };
  expect(removeFilter('tag:a OR tag:b sort:size', { key: 'tag' }, options)).toBe('sort:size');
});

test('in any text, the order is set and the condition stays', () => {
  fc.assert(
    fc.property(typedText, everySyntax, fc.constantFrom([], [desc('date')]), (text, options, sort) => {
      const after = parse(setSort(text, sort, options), options);
      expect(after.sort).toEqual(sort);
      expect(show(after.root)).toBe(show(parse(text, options).root));
    }),
    { seed: 13, numRuns: Number(process.env.RUNS ?? 300) },
  );
});

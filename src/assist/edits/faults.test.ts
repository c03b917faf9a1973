// No tool may make a faulty query valid, unless it is asked to change the faulty clause itself.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { trickyText } from '../../../test/arbitraries.js';
import { caseSchema as schema, now } from '../../../test/cases.js';
import { everySyntax, typedText } from '../../../test/edit-texts.js';
import {
  addFilter,
  describeQuery,
  hasFilter,
  mapQuery,
  parse,
  queryBuilder,
  QueryError,
  removeFilter,
  replaceFilter,
  setSort,
  simplify,
  stringify,
  toggleFilter,
  toggleSort,
  type ParseOptions,
  type Query,
} from '../../core.js';
import { interpret, relaxQuery } from '../../plain-words.js';
import { unlessRefused } from '../../query/error.js';

const options = { schema, now, timeZone: 'UTC' };
const where = queryBuilder(schema);
const errorsOf = ({ diagnostics }: Query) =>
  diagnostics.flatMap(({ severity, code }) => (severity === 'error' ? code : [])).sort();

describe('stringify', () => {
  test.each<[string, string, ParseOptions?]>([
    ['status:opne', 'status:opne'],
    ['date:03/04/2024', 'date:03/04/2024'],
    ['user:@me', 'user:@me', { variables: { me: null } }],
    ['rent from:', 'rent from:'],
    ['a  price:cheap (b OR', 'a b price:cheap'],
    ['SENDER:ann status:open,opne sort:-date', 'from:ann sort:date-desc status:open,opne'],
    ['a OR status:opne', 'a OR status:opne'],
    ['x a OR status:opne', 'x (a OR status:opne)'],
    ['status:opne (a OR b)', '(a OR b) status:opne', { syntax: 'expression' }],
    ['-(a price:cheap) items:{qty:x', '-(a price:cheap) items:{qty:x}'],
    ['from: label:a price:x', 'label:a (from:) price:x'],
    ['price:x and label:a', 'label:a and price:x', { syntax: 'kql' }],
    ['x a OR b', 'x (a OR b)', { allow: { or: false } }],
  ])('writes %s as %s', (text, expected, more) => {
    const all = { ...options, ...more };
    expect(stringify(parse(text, all), all)).toBe(expected);
  });

  test('keeps a relative date beside the fault, though time has passed', () => {
    const text = 'date:7d OR status:opne';
    expect(stringify(parse(text, options), { schema })).toBe(text);
  });

  test("keeps an app's scope too", () => {
    const scoped = where.and(where.eq('id', 'mine'), parse('a status:opne', options));
    expect(stringify(scoped, options)).toBe('id:mine a status:opne');
  });

  test.each<[string, Query, ParseOptions]>([
    ['without the schema', parse('status:opne', options), {}],
    ['without the rule that it broke', parse('a OR b', { allow: { or: false } }), {}],
    ['from another text', where.and(parse('status:opne', options), parse('a', options)), options],
    [
      'beside a clause that was dropped',
      mapQuery(parse('id:x OR status:opne', options), () => null),
      options,
    ],
    ['with no diagnostic', { ...parse('a'), valid: false }, {}],
  ])('refuses an error that it would lose %s', (_, query, given) => {
    expect(() => stringify(query, given)).toThrow(QueryError);
    expect(() => simplify(query, given)).toThrow(QueryError);
  });

  test('leaves faulty clauses out if it is lenient', () => {
    expect(stringify(parse('a price:cheap (b OR', options), { schema, lenient: true })).toBe('a b');
  });
});

test('simplify gives a faulty clause as an opaque piece', () => {
  expect(simplify(parse('from: label:a b OR price:x', options), options)).toMatchObject([
    { type: 'condition', text: 'label:a' },
    { type: 'opaque', text: '(from:)' },
    { type: 'opaque', text: '(b OR price:x)' },
  ]);
});

test.each(['status:open,opne', 'status:(open OR opne)', 'status:open OR price:x', '-(-status:open price:x)'])(
  '%s does not require status:open, and is no edit of it',
  (text) => {
    const open = { key: 'status', value: 'open' } as const;
    expect(hasFilter(text, open, options)).toBe(false);
    expect(removeFilter(text, open, options)).toBe(text);
    expect(toggleFilter(text, open, options)).toBe(`${text} status:open`);
  },
);

test('an edit of a whole key takes the faulty filters on it, and no others', () => {
  const text = 'status:opne status:open OR price:x';
  expect(removeFilter(text, { key: 'status' }, options)).toBe('status:open OR price:x');
  expect(replaceFilter(text, { key: 'status', value: 'draft' }, options)).toBe(
    'status:draft status:open OR price:x',
  );
});

test.each(['open status:opne', 'open price>abc', 'open price > abc', 'open from:', 'open date:03/04/2024'])(
  'interpret has no reading for %s',
  async (text) => {
    expect(await interpret('open', options)).not.toEqual([]);
    expect(await interpret(text, options)).toEqual([]);
  },
);

test('relaxQuery gets rid of a fault only by advice that names it', async () => {
  const advice = await relaxQuery('a status:opne,draft b', { ...options, count: () => 1 });
  expect(advice).toMatchObject([
    { kind: 'spelling', typed: 'opne', meant: 'open' },
    { kind: 'drop', clause: 'status:opne,draft' },
  ]);
});

describe('in any faulty text', () => {
  const faulty = (texts: fc.Arbitrary<string>) =>
    fc.tuple(texts, everySyntax).filter(([text, given]) => !parse(text, given).valid);

  test.each([
    ['typed', typedText, 0.99],
    ['random', trickyText(10), 0.9],
  ])('the printed %s text has each error', (_, texts, share) => {
    const numRuns = 400;
    let printed = 0;
    fc.assert(
      fc.property(faulty(texts), ([text, given]) => {
        const query = parse(text, given);
        expect(describeQuery(query, given)).toMatch(/^Nothing|has no value yet/);
        const outputs = unlessRefused(() => [
          stringify(query, given),
          simplify(query, given)
            .map((piece) => piece.text)
            .join(' '),
        ]);
        for (const output of outputs ?? [])
          expect(errorsOf(parse(output, given)), output).toEqual(expect.arrayContaining(errorsOf(query)));
        if (outputs) printed++;
      }),
      { numRuns },
    );
    expect(printed / numRuns).toBeGreaterThanOrEqual(share);
  });

  test('an edit of another key keeps each error', () => {
    const filter = { key: 'label', value: 'work' } as const;
    fc.assert(
      fc.property(faulty(typedText), ([text, given]) => {
        const before = parse(text, given);
        // In KQL a value takes the next words, so the fault may be on the very key that is edited.
        const isOwn = before.diagnostics.some(({ message }) => /label|sort|date/.test(message));
        fc.pre(!isOwn);
        const edited = [
          addFilter(text, filter, given),
          toggleFilter(text, filter, given),
          replaceFilter(text, filter, given),
          removeFilter(text, { key: 'label' }, given),
          setSort(text, [], given),
          toggleSort(text, 'date', given),
        ];
        for (const result of edited) expect(errorsOf(parse(result, given)), result).toEqual(errorsOf(before));
      }),
      { numRuns: 400 },
    );
  });
});

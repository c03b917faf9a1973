import { describe, expect, test } from 'vitest';
import {
  addFilter,
  defineSchema,
  field,
  filter,
  parse,
  stringify,
  toggleFilter,
  type ParseOptions,
} from '../core.js';
import { analyze } from './analyze.js';
import { settingsOf } from './settings.js';

const schema = defineSchema({
  fields: {
    title: field.text(),
    assignee: field.enum([42, 7]),
    user: field.keyword({ sigil: '@' }),
    price: field.number(),
    date: field.date(),
    done: field.boolean(),
    point: field.custom<{ x: number }>({ parse: (text) => ({ x: +text }), format: ({ x }) => String(x) }),
  },
  shortcuts: { is: { values: { mine: 'assignee:@me' } } },
});
const variables = {
  ...{ me: 42, login: 'a*, "b"', low: 1.5, yes: true, here: { x: 1 }, nobody: null, blank: '' },
  ...{ since: new Date('2024-03-01T10:00:00Z'), season: '2024-03' },
};
const options = { schema, variables, timeZone: 'UTC' };
const meaning = (text: string, given: ParseOptions = options) => {
  const { root, diagnostics } = parse(text, given);
  expect(diagnostics).toEqual([]);
  return JSON.stringify(root, (key, value) => (key === 'from' || key === 'to' ? undefined : value));
};

describe('a variable', () => {
  test.each([
    ['assignee:@me', 'assignee:42'],
    ['assignee:@ME', 'assignee:42'],
    ['-assignee:@me,7', '-assignee:42,7'],
    ['assignee:!=@me', 'assignee:!=42'],
    ['assignee:(7 OR -@me)', 'assignee:(7 OR -42)'],
    ['price:>@low', 'price:>1.5'],
    ['price:@low..@me', 'price:1.5..42'],
    ['price:[@low TO @me}', 'price:[1.5 TO 42}'],
    ['user:@login', 'user:"a*, \\"b\\""'],
    ['title:@me', 'title:42'],
    ['@me', 'user:42'],
    ['date:>=@since', 'date:>="2024-03-01T10:00:00Z"'],
    ['date:@season', 'date:2024-03'],
    ['done:@yes', 'done:true'],
    ['point:@here', 'point:1'],
    ['is:mine', 'assignee:42'],
  ])('%s means %s', (text, plain) => expect(meaning(text)).toBe(meaning(plain)));

  test.each(['expression', 'kql'] as const)('is read in the %s syntax', (syntax) => {
    expect(meaning('assignee:@me and price >= @low', { ...options, syntax, decimalMark: ',' })).toBe(
      meaning('assignee:42 price:>=1.5'),
    );
  });

  test('keeps its place in the text, and its type without a schema', () => {
    expect(parse('a:@me', { variables })).toMatchObject({
      text: 'a:@me',
      root: { value: 42, from: 0, to: 5 },
    });
    expect(filter([{ a: 7 }, { a: 42 }], 'a:@me', { variables })).toEqual([{ a: 42 }]);
  });

  test.each([
    'user:"@me"',
    'user:@other',
    'user:@constructor',
    'user:@me.com',
    'user:me',
    '@other',
    'title:@me*',
  ])('%s reads as it does without variables', (text) =>
    expect(meaning(text)).toBe(meaning(text, { schema })),
  );

  test.each([
    'user:@nobody',
    'title:@blank',
    'user:@here',
    'assignee:@low',
    'assignee:@other',
    'price:>@login',
  ])('%s is an error', (text) => {
    const at = { from: text.indexOf('@'), to: text.length };
    expect(parse(text, options)).toMatchObject({
      root: null,
      diagnostics: [{ code: 'invalid-value', ...at }],
    });
  });

  test.each([{ '@me': 1 }, { 'my team': 1 }, { team: [1, 2] }])('%j is refused', (given) => {
    expect(() => parse('', { variables: given })).toThrow(/option variables/);
  });

  test.each([
    [{ me: 7 }, 'assignee:@me', 7],
    [{ me: 42, you: 'x' }, 'user:@you', 'x'],
  ])('is read again once the variables are %j', (next, clause, value) => {
    const text = `${clause} ${'word '.repeat(30)}`;
    const last = analyze(text, settingsOf({ schema, variables: { me: 42 } }));
    const { root } = analyze(`${text}a`, settingsOf({ schema, variables: next }), { last }).query;
    expect(root).toHaveProperty('children.0.value', value);
  });
});

test('a value that looks like a variable is written so that it stays a value', () => {
  const query = parse('user:"@me" user:me', options);
  expect(stringify(query, { schema, variables, sigils: true })).toBe('user:"@me" user:me');
  expect(addFilter('', { key: 'user', value: '@me' }, options)).toBe('user:"@me"');
  expect(addFilter('', { key: 'user', value: '@me' }, { schema })).toBe('user:@me');
});

test('edits see a variable’s value, and leave its text', () => {
  expect(addFilter('assignee:@me', { key: 'done', value: true }, options)).toBe('assignee:@me done:true');
  expect(toggleFilter('assignee:@me a', { key: 'assignee', value: 42 }, options)).toBe('a');
});

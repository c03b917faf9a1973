import fc from 'fast-check';
import { join, negate } from '../src/query/combine.js';
import type { Bounds, Node, Test, Value } from '../src/query/types.js';
import type { Field, Fields, Schema } from '../src/schema/types.js';
import { readIp, readIpBlock } from '../src/schema/values/ip.js';
import type { Syntax } from '../src/syntax/options.js';

export const SYNTAXES: Syntax[] = ['search', 'expression', 'kql'];

const NOWHERE = { from: 0, to: 0 };

// Everything that means something somewhere in the language, with the keys of the case schema.
const FRAGMENTS = [
  ...'()[]{}"\'“”„«»\\:：,*-–+!|&<>=~/@#.?_%',
  ...[' ', ' ', ' ', ' ', '\n', '\u00a0', '\u200b', '\ufeff', '..', '::', '//', '&&', '>=', '!=', '~='],
  ...[
    'AND',
    'OR',
    'NOT',
    'and',
    'or',
    'not',
    'TO',
    'is',
    'contains',
    'exists',
    'missing',
    'eq',
    'near',
    'true',
  ],
  ...['from:', 'label:', 'name:', 'id:', 'price:', 'size:', 'date:', 'items:', 'sku:', 'status:', 'sort:'],
  ...['label', 'price', 'date', 'archived', 'open', 'is:unread', 'after:', '__proto__'],
  ...['a', 'b', 'c', 'é', '請', '😊', '0', '1', '5', '100', '2k', '2024', '2024-01-31', '7d'],
];

/** Text made of the language's own marks and words, in any order. */
export function trickyText(maxLength = 6): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...FRAGMENTS), maxLength, size: 'max' });
}

/** Any string: tricky, ordinary or arbitrary UTF-16. */
export const anyText = fc.oneof(
  { arbitrary: trickyText(), weight: 3 },
  fc.string(),
  fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)) }),
);

const filledText = anyText.filter((text) => text.trim() !== '');
const plainWord = fc.constantFrom('a', 'report', 'Ann', 'größe', '007', 'e-mail', 'ann@example.com');
const textValue = fc.oneof(plainWord, filledText);

// Words that need escapes, or that a neighbour could turn into something else.
const word = fc.oneof(
  plainWord,
  fc.constantFrom(
    "'90s",
    "dogs'",
    '27"',
    'a b',
    'f(x)',
    'f(x',
    'x)',
    '{a',
    '5*3',
    'C:\\',
    'note:x',
    'label:x',
  ),
  fc.constantFrom('label', 'price', 'is', 'contains', 'exists', 'true', 'TO', '>5', '=', ':x', 'b/', '1..5'),
);

const wildcardParts = fc
  .tuple(fc.oneof(word, fc.constant('')), fc.array(word, { maxLength: 1 }), fc.constantFrom('', 'z', ' z'))
  .map(([first, middle, last]) => [first, ...middle, last])
  // A pattern can't be quoted, and an operator or the dots of a range have no escape.
  .filter((parts) => /^[\p{L}\p{N}'{]/u.test(parts.join('')) && !/\.\.|[>=]/.test(parts.join('')));

const number = fc.oneof(
  fc.integer({ min: 0, max: 300 }),
  fc.constantFrom(1024, 1536, 10 * 1024 ** 2, 2 ** 53 - 1),
  fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0),
);

const address = fc.oneof(fc.ipV4(), fc.ipV6()).map((text) => readIp(text)!);
const block = fc.tuple(address, fc.nat(31)).map(([start, length]) => {
  const [gte, lte] = readIpBlock(`${start}/${length}`)!;
  return { gte, lte };
});
const anchoredRegex = fc.constantFrom('^(?:a|b)$', '^(?:)$', '^(?:\\$)$', '^(?:(?:a b)+)$');

const DAY = 86_400_000;
const instant = fc
  .oneof(
    fc.integer({ min: 19_720, max: 19_800 }).map((day) => day * DAY),
    fc
      .constantFrom('2024-01', '2024-02', '2025-01', '2024-03-10T05:00Z', '2024-03-11T04:00Z')
      .map(Date.parse),
    fc.integer({ min: -4e12, max: 4e12 }),
  )
  .map((time) => new Date(time).toISOString());

function range(value: fc.Arbitrary<Value>, lower: string[], upper: string[]): fc.Arbitrary<Test> {
  const end = (names: string[]) => fc.option(fc.tuple(fc.constantFrom(...names), value), { freq: 3 });
  return fc
    .tuple(end(lower), end(upper))
    .map((ends) => ends.filter((entry) => entry !== null))
    .filter((ends) => ends.length > 0)
    .map((ends) => ({ op: 'range', value: Object.fromEntries(ends) as Bounds }));
}

function tests(op: Test['op'], value: fc.Arbitrary<unknown>, more = {}): fc.Arbitrary<Test> {
  return value.map((made) => ({ op, value: made, ...more }) as Test);
}

/** The tests that a syntax can say of a field, or of any key when there is no schema. */
function testsOf(field: Field | undefined, syntax: Syntax): fc.Arbitrary<Test>[] {
  const regex = tests('regex', fc.constantFrom('^o.+', 'a/b', 'a b', '\\d+"', '[/]', '(a|b)\\\\'));
  const strings = [tests('eq', textValue), tests('wildcard', wildcardParts)];
  const open = (value: fc.Arbitrary<Value>) => range(value, ['gt', 'gte'], ['lt', 'lte']);
  if (field?.kind === 'ip') return [tests('eq', address), open(address), tests('range', block)];
  switch (field?.kind) {
    case undefined:
      return [...strings, regex, range(word, ['gt', 'gte'], ['lt', 'lte'])];
    case 'text':
    case 'keyword': {
      const operators = syntax === 'expression' ? (field.operators ?? []) : [];
      return [
        ...strings,
        ...(field.kind === 'text' || syntax === 'expression' ? [tests('contains', textValue)] : []),
        ...(field.regex ? [field.anchored ? tests('regex', anchoredRegex) : regex] : []),
        ...('ordered' in field && field.ordered ? [open(plainWord)] : []),
        ...operators.map((name) => tests('custom', textValue, { name })),
      ];
    }
    case 'enum':
      return [tests('eq', fc.constantFrom(...field.choices.map(({ value }) => value)))];
    case 'number': {
      const amount = field.unit === 'bytes' ? number.map(Math.abs) : number;
      return [tests('eq', amount), range(amount, ['gt', 'gte'], ['lt', 'lte'])];
    }
    case 'date':
      return [range(instant, ['gte'], ['lt'])];
    case 'boolean':
      return [tests('eq', fc.boolean())];
    default:
      return [];
  }
}

function filters(key: string, field: Field | undefined, syntax: Syntax): fc.Arbitrary<Node> {
  const toNode = (test: Test): Node => ({ type: 'filter', key, ...test, ...NOWHERE });
  const kinds = testsOf(field, syntax);
  const single = fc.oneof(fc.constant<Test>({ op: 'exists' }), ...kinds, ...kinds).map(toNode);
  const lists = kinds.map((test) =>
    fc.array(test.map(toNode), { minLength: 2, maxLength: 3 }).map((nodes) => join('or', nodes)!),
  );
  return fc.oneof({ arbitrary: single, weight: 3 * lists.length + 1 }, ...lists);
}

function freeText(syntax: Syntax): fc.Arbitrary<Node> {
  const text = (match: string, value: fc.Arbitrary<unknown>) =>
    value.map((made) => ({ type: 'text', match, value: made, ...NOWHERE }) as Node);
  const words = syntax !== 'expression' ? fc.oneof(word, word, fc.constantFrom('and', 'or', 'not')) : word;
  const exact = syntax === 'kql' ? [] : [text('exact', plainWord)];
  return fc.oneof(
    { arbitrary: text('word', words), weight: 4 },
    text('phrase', filledText),
    text('wildcard', wildcardParts),
    ...exact,
  );
}

function trees(leaf: fc.Arbitrary<Node>, depth: number): fc.Arbitrary<Node> {
  if (depth === 0) return leaf;
  const child = trees(leaf, depth - 1);
  const children = fc.array(child, { minLength: 2, maxLength: 4 });
  return fc.oneof(
    leaf,
    child.map((node) => negate(node)),
    children.map((nodes) => join('and', nodes)!),
    children.map((nodes) => join('or', nodes)!),
  );
}

function keyed(fields: Fields | undefined, syntax: Syntax): fc.Arbitrary<Node> {
  const nested = (key: string, inner: fc.Arbitrary<Node>) =>
    trees(inner, 2).map((child): Node => ({ type: 'nested', key, child, ...NOWHERE }));
  if (!fields) {
    const keys = ['from', 'größe', 'a.b', 'my key', '1st', 'say "hi"', 'or', 'sort', '__proto__'];
    const flat = fc.oneof(...keys.map((key) => filters(key, undefined, syntax)));
    return fc.oneof({ arbitrary: flat, weight: 8 }, nested('user', flat));
  }
  return fc.oneof(
    ...Object.entries(fields).map(([key, field]) =>
      field.kind === 'nested' ? nested(key, keyed(field.fields, syntax)) : filters(key, field, syntax),
    ),
  );
}

/** Trees in normal form, with awkward values, that the syntax can say. Every range is empty. */
export function anyNode(schema: Schema | undefined, syntax: Syntax = 'search'): fc.Arbitrary<Node> {
  return trees(fc.oneof(freeText(syntax), keyed(schema?.fields, syntax)), 3);
}

/** Small trees over the words `a` to `d`, whose meaning can be checked for every assignment. */
export const logicNode = trees(
  fc.constantFrom(...'abcd').map((value): Node => ({ type: 'text', match: 'word', value, ...NOWHERE })),
  3,
);

/** A node without its ranges or the zone that it was read in, to compare trees from different texts. */
export function shapeOf(node: Node | null): unknown {
  if (!node) return null;
  const shape = Object.fromEntries(
    Object.entries(node).filter(([name]) => !['from', 'to', 'timeZone'].includes(name)),
  );
  if ('children' in node) return { ...shape, children: node.children.map(shapeOf) };
  return 'child' in node ? { ...shape, child: shapeOf(node.child) } : shape;
}

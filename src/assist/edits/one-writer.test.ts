// Every way to ask for a filter must give the same text, since they all go through `writeCondition`.
import { describe, expect, test } from 'vitest';
import { show } from '../../../test/cases.js';
import {
  addFilter,
  defineSchema,
  field,
  parse,
  queryBuilder,
  stringify,
  type ParseOptions,
} from '../../core.js';
import { resolveKey } from '../../schema/keys.js';
import { analyze } from '../../syntax/analyze.js';
import { canList, writeCondition, type Condition } from '../../syntax/printing/condition.js';
import { applyEdits } from '../../syntax/printing/spans.js';
import { settingsOf } from '../../syntax/settings.js';
import { caretAt, type ValueCaret } from '../caret/caret.js';
import { alternativesAt } from '../caret/value-list.js';
import { fitPaste } from './paste.js';

const schema = defineSchema({
  fields: {
    title: field.text({ regex: true }),
    tag: field.keyword({ operators: ['near'] }),
    single: field.keyword({ allow: { lists: false } }),
    status: field.enum(['open', 'closed']),
    size: field.number(),
    bytes: field.number({ unit: 'bytes' }),
    sent: field.date(),
    file: field.nested({ pages: field.number() }),
  },
});

/** Ticks a value with the caret at the `‸`. */
function tick(marked: string, value: string, options: ParseOptions): string {
  const analysis = analyze(marked.replace('‸', ''), settingsOf({ schema, ...options }));
  const caret = caretAt(analysis, marked.indexOf('‸')) as ValueCaret;
  return applyEdits(analysis.text, [alternativesAt(analysis, caret, false)!.toggle(value)]);
}

describe.each<[ParseOptions, number[], string]>([
  [{}, [1, 5], 'size:1,5'],
  [{}, [1, 500], 'size:(1 OR 500)'],
  [{ allow: { groups: false } }, [1, 500], 'size:"1","500"'],
  [{ decimalMark: ',' }, [1, 5], 'size:(1 OR 5)'],
  [{ decimalMark: ',', allow: { groups: false } }, [1, 5], 'size:"1","5"'],
  [{ locale: 'de', allow: { or: false, lists: true } }, [1, 5], 'size:"1","5"'],
  [{ syntax: 'kql', allow: { groups: false } }, [1, 5], 'size:(1 or 5)'],
])('with %j, %j is %s', (given, values, expected) => {
  const options = { ...given, schema };
  const wanted = queryBuilder(schema).anyOf('size', values);

  test('which means those values', () => {
    const { root, diagnostics } = parse(expected, options);
    expect([show(root), diagnostics]).toEqual([show(wanted.root), []]);
  });
  test('by addFilter', () => expect(addFilter('', { key: 'size', value: values }, options)).toBe(expected));
  test('by a tick', () => expect(tick(`size:${values[0]}‸`, String(values[1]), options)).toBe(expected));
  test('by stringify', () => expect(stringify(wanted, options)).toBe(expected));
  test('by a paste', () => {
    const paste = { from: 5, to: 5, insert: values.join('\n') };
    expect(`size:${fitPaste(analyze('size:', settingsOf(options)), paste).insert}`).toBe(expected);
  });
});

test('a tick in a nested field writes a list that is allowed there', () => {
  expect(tick('file:{pages:1‸}', '500', {})).toBe('file:{pages:(1 OR 500)}');
});

test.each<[string, Omit<Condition, 'target'>, string, ParseOptions?]>([
  ['bytes', { op: 'gt', values: ['5 MB'] }, 'bytes:>5MB'],
  ['size', { op: 'match', values: ['1k'], negated: true }, '-size:1k'],
  ['size', { op: 'match', values: [1.5] }, 'size:"1,5"', { decimalMark: ',' }],
  ['size', { op: 'between', values: [7, 9], excludes: { lower: true } }, 'size:{7 TO 9]'],
  ['size', { op: 'lte', values: [2], negated: true }, 'not size <= 2', { syntax: 'kql' }],
  ['sent', { op: 'between', values: ['last month', 'today'] }, 'sent:"last month"..today'],
  ['title', { op: 'regex', values: ['a.b'] }, 'title:~="a.b"'],
  ['title', { op: 'match', values: [{ parts: ['New Y', ''] }] }, 'title:"New Y"*'],
  ['tag', { op: 'match', values: ['@me', { source: '@me' }] }, 'tag:"@me",@me', { variables: { me: 'a' } }],
  ['tag', { op: 'custom', name: 'near', values: ['Oslo'] }, 'tag:near:Oslo', { syntax: 'expression' }],
  ['tag', { op: 'match', values: ['a', 'b'] }, 'tag:(a OR b)', { allow: { lists: false } }],
  ['tag', { op: 'exists', values: [] }, 'tag:*'],
])('%s %j is written %s', (key, condition, text, options = {}) => {
  const settings = settingsOf({ schema, ...options });
  const written = writeCondition({ target: resolveKey(settings.scope, key)!, ...condition }, settings);
  expect([written.text, written.fault]).toEqual([text, undefined]);
});

test.each<[string, string[], RegExp, ParseOptions?]>([
  ['status', ['open', 'clsoed'], /clsoed/],
  // `size:1,5` would pass, as another number.
  ['size', ['1', '5'], /n[o’']t/, { decimalMark: ',', allow: { or: false } }],
])('%s with %j has a fault', (key, values, fault, options = {}) => {
  const settings = settingsOf({ schema, ...options });
  const written = writeCondition({ target: resolveKey(settings.scope, key)!, op: 'match', values }, settings);
  expect([written.analysis.query.valid, written.fault]).toEqual([false, expect.stringMatching(fault)]);
});

test.each(['search', 'kql'] as const)('in %s, a key can have a list where one can be written', (syntax) => {
  for (const allow of [{}, { lists: false }, { or: false }, { groups: false }, { or: false, lists: true }]) {
    for (const key of ['tag', 'single']) {
      const settings = settingsOf({ schema, syntax, allow });
      const target = resolveKey(settings.scope, key)!;
      const { fault } = writeCondition({ target, op: 'match', values: ['a', 'b'] }, settings);
      expect(canList(target, settings), JSON.stringify([key, allow])).toBe(fault === undefined);
    }
  }
});

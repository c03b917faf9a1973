import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { now, show, showQuery } from '../../test/cases.js';
import { habitSchema, readHabits } from '../../test/habits.js';
import { anyOptions, messyText } from '../../test/texts.js';
import type { Diagnostic } from '../query/types.js';
import { field } from '../schema/field.js';
import { defineSchema } from './define-schema.js';
import type { ParseOptions } from './options.js';
import { parse, tokenize } from './parse.js';
import { quote } from './printing/quote.js';

const numRuns = Number(process.env.RUNS ?? 1000);
const anySyntax = fc.constantFrom('search' as const, 'expression' as const, 'kql' as const);

describe('a declared key is a key in each syntax', () => {
  const anyKey = fc
    .oneof(messyText(3), fc.string({ maxLength: 6 }), fc.string({ unit: 'grapheme', maxLength: 4 }))
    .filter((key) => key !== '' && key !== 'other');

  function expectKey(key: string, typed: string, syntax: ParseOptions['syntax']) {
    const schema = defineSchema({ fields: { [key]: field.number(), other: field.number() } });
    const read = (text: string) => showQuery(parse(text, { schema, syntax }));
    expect(read(`${typed}:1`)).toBe(`(${key} eq 1)`);
    expect(read(`other:2 AND NOT (${typed} >= 1)`)).toBe(`(and (other eq 2) (not (${key} range gte 1)))`);
  }

  test('in quotes, whatever its characters', () => {
    fc.assert(
      fc.property(anyKey, anySyntax, (key, syntax) => expectKey(key, quote(key), syntax)),
      { numRuns },
    );
  });

  test('as it stands, unless it is a connective or has a blank at an end', () => {
    const isTypable = (key: string) => !/^[\s\p{Cf}\u0085]|[\s\p{Cf}\u0085]$|^(and|or|not)$/iu.test(key);
    fc.assert(
      fc.property(anyKey.filter(isTypable), anySyntax, (key, syntax) => expectKey(key, key, syntax)),
      { numRuns },
    );
  });

  test('but a text that was already a filter on another key stays one', () => {
    const fields = { name: field.keyword(), 'first name': field.keyword(), 'name:a': field.keyword() };
    const schema = defineSchema({ fields });
    expect(show(parse('first name:a:b', { schema }).root)).toBe('(and (word "first") (name eq "a:b"))');
  });
});

describe('applying a fix removes its diagnostic', () => {
  function expectMended(text: string, options: ParseOptions) {
    const { diagnostics } = parse(text, options);
    for (const { code, message, from, fixes } of diagnostics) {
      for (const fix of fixes) {
        const mended = text.slice(0, fix.from) + fix.insert + text.slice(fix.to);
        const place = from < fix.to || from === fix.from ? from : from + mended.length - text.length;
        const isAlike = (other: Diagnostic) => other.code === code && other.message === message;
        const left = parse(mended, options).diagnostics.filter(isAlike);
        // In `))` the second bracket moves to the place of the first.
        const isGone =
          left.length < diagnostics.filter(isAlike).length || left.every((other) => other.from !== place);
        expect(isGone, `${text} → ${mended}`).toBe(true);
      }
    }
  }

  test('among any habits', () => {
    const habits = fc.array(fc.constantFrom(...readHabits().map(({ text }) => text)), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(habits, fc.constantFrom(' ', ' AND '), anySyntax, (texts, between, syntax) =>
        expectMended(texts.join(between), { schema: habitSchema, syntax, now, timeZone: 'UTC' }),
      ),
      { numRuns },
    );
  });

  test('in any text', () => {
    // A closer that is added to `(f(` pairs with the word's own bracket, so that fix has to be applied twice.
    const hasOpenWord = (text: string, options: ParseOptions) =>
      tokenize(text, options).some(
        ({ kind, value }) => /word|value/.test(kind) && /[({（][^)}）]*$/.test(value),
      );
    fc.assert(
      fc.property(messyText(8), anyOptions, (text, options) => {
        fc.pre(!hasOpenWord(text, options));
        expectMended(text, options);
      }),
      { numRuns },
    );
  });
});

describe('a field’s own allow', () => {
  const schema = defineSchema({
    fields: {
      id: field.keyword({ allow: { wildcards: false, lists: false, not: false } }),
      tag: field.keyword(),
      path: field.keyword({ allow: { wildcards: 'prefix' } }),
      year: field.number({ allow: { ranges: false } }),
      items: field.nested({ sku: field.keyword() }, { allow: { nesting: false } }),
    },
    shortcuts: { is: { values: { recent: 'year:>2020 -id:a*', odd: 'tag:a OR b' } } },
  });

  test.each([
    ...[
      'id:a*',
      'id:a,b',
      'id:[a, b]',
      'id:(a OR b)',
      'id in (a, b)',
      '-id:a',
      'id:!=a',
      'id:(-a)',
      '-(tag:a id:b)',
    ],
    ...['year:>1', 'year:1..2', 'year:[1 TO 2]', 'items:{sku:a}'],
    ...[
      'id:a OR id:b',
      'id:a OR (tag:b ID=c)',
      '{id:a id:b}',
      'path:*a',
      'path:a*b',
      'path:a*,*b*',
      'path ends with "a"',
    ],
  ])('refuses %s', (text) => {
    expect(showQuery(parse(text, { schema }))).toBe('null  !! not-allowed');
  });

  test.each([
    'id:a',
    'id:*',
    '-tag:a*,b',
    'year:1,2',
    'items.sku:a',
    'is:recent',
    'is:odd',
    'id:a OR tag:b',
    'path:a*,b',
    'path:*',
  ])('leaves %s', (text) => {
    expect(parse(text, { schema }).diagnostics).toEqual([]);
  });

  test('free text with no field to search is kept, with a warning', () => {
    expect(parse('tag:a rent', { schema })).toMatchObject({
      valid: true,
      root: { children: [{ key: 'tag' }, { value: 'rent' }] },
      diagnostics: [{ code: 'not-allowed', severity: 'warning', from: 6, to: 10 }],
    });
  });
});

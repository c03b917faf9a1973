import fc from 'fast-check';
import { RE2JS } from 're2js';
import { describe, expect, test } from 'vitest';
import { QueryError } from '../../query/error.js';
import { fold } from '../../schema/fold.js';
import { parseRegex } from '../../schema/values/regex-syntax.js';
import { printLiteral, type CaseMode } from './lucene-regex.js';
import { toLuceneRegex } from './lucene-regex.js';

const translate = (source: string, mode: CaseMode = 'sensitive') => toLuceneRegex(parseRegex(source), mode);

describe('toLuceneRegex', () => {
  test.each([
    ['ab', '.*ab.*'],
    ['^ab', 'ab.*'],
    ['ab$', '.*ab'],
    ['^ab$', 'ab'],
    ['^$', '()'],
    ['^', '.*'],
    ['a|b', '.*(a|b).*'],
    ['^a|b$', '(a.*|.*b)'],
    ['(^|-)a', '(()|.*\\-)a.*'],
    ['^(a|)$', '(a|())'],
    ['^a.$', 'a[^\n]'],
    ['^(ab)+?c{2,}d{1,3}(e*)?$', '(ab)+c{2,}d{1,3}(e*)?'],
    ['^\\d\\W$', '[0-9][^0-9A-Z_a-z]'],
    ['^#@&<>~"\\$\\\\$', '\\#\\@\\&\\<\\>\\~\\"\\$\\\\'],
    ['^[\\\\-a]$', '[\\\\\\]\\^_-a]'],
    ['^a[0-9.\\/]b$', 'a[\\./-9]b'],
    ['^(?:^a|b$)$', '(a|b)'],
    ['^(?:\\bab\\b)$', 'ab'],
    ['\\bab\\b', '(.*[^0-9A-Z_a-z])?ab([^0-9A-Z_a-z].*)?'],
  ])('%j becomes %j', (source, expected) => expect(translate(source)).toBe(expected));

  test.each(['a^b', 'a$b', '(^a)+', 'a\\bb', '\\b-', '\\ba?', '\\b'])('refuses %j', (source) => {
    expect(() => translate(source)).toThrow(QueryError);
  });

  test('spells out the cases of every script', () => {
    expect(translate('^éΣ[a-c]1$', 'insensitive')).toBe('[Éé][Σςσ][A-Ca-c]1');
    expect(translate('^ÉΣ[A-C]1$', 'normalized')).toBe('é[ςσ][a-c]1');
    expect(printLiteral('i𐐀.', 'insensitive')).toBe('[Iiİ][𐐀𐐨]\\.');
  });

  test('ignores case in a regex exactly as RE2 does', () => {
    const letters = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter(
      (char) => /\p{Changes_When_Casemapped}/u.test(char) && char.normalize() === char,
    );
    for (const letter of 'asSſkiIİıßẞµσςǅᾈв𐐀') {
      const reference = RE2JS.compile(letter, RE2JS.CASE_INSENSITIVE);
      const expected = letters.filter((char) => reference.matches(char)).join('');
      const printed = new RegExp(printLiteral(letter, 'regex'), 'u');
      expect(letters.filter((char) => printed.test(char)).join('')).toBe(expected);
    }
  });

  test('never lets a range run from a mark to a capital, which a normalizer would stretch', () => {
    expect(translate('^[@-C]$', 'insensitive')).toBe('[\\@A-Ca-c]');
    expect(translate('^[X-_]$', 'insensitive')).toBe('[X-Z\\[\\\\\\]\\^_x-z]');
  });

  // The printer keeps to operators that RE2 reads the same way, so RE2 can check its logic. Only a cluster
  // can check Lucene's reading.
  describe('a whole-value match of the output equals a search for the input', () => {
    const atom = fc.constantFrom(
      ...'abKéΣ1_ -#"😀.',
      ...['\\d', '\\w', '\\W', '\\s', '\\\\', '\\.', '[@-C]', '[^X-b]', '[\\W_]', '[À-Ö]', '[^é]', '()'],
    );
    const { pattern } = fc.letrec<{ pattern: string; item: string }>((tie) => ({
      item: fc.oneof(
        { maxDepth: 2 },
        fc.tuple(atom, fc.constantFrom('', '', '', '*', '+', '?', '{2}')).map((parts) => parts.join('')),
        fc.tuple(tie('pattern'), fc.constantFrom('', '', '?')).map(([inner, count]) => `(${inner})${count}`),
      ),
      pattern: fc
        .array(
          fc.tuple(
            fc.constantFrom('', '', '^', '\\b'),
            fc.array(tie('item'), { maxLength: 2 }).map((items) => items.join('')),
            fc.constantFrom('', '', '$', '\\b'),
          ),
          { minLength: 1, maxLength: 2 },
        )
        .map((branches) => branches.map((parts) => parts.join('')).join('|')),
    }));
    const text = fc.string({ unit: fc.constantFrom(...'aAbBkKxZéÉσΣς1_ -#"😀.\\\n@['), maxLength: 4 });
    const asGiven = (value: string) => value;
    const lowerCased = (value: string) =>
      Array.from(value, (char) => (char.toLowerCase()[0] === 'i' ? 'i' : char.toLowerCase())).join('');

    test.each([
      { name: 'case counts', mode: 'sensitive', normalize: asGiven },
      { name: 'case is ignored', mode: 'regex', normalize: asGiven },
      { name: 'the field has a normalizer unbeknown', mode: 'regex', normalize: lowerCased },
      { name: 'the field is lower-cased', mode: 'normalized', normalize: lowerCased },
      {
        name: 'the field is folded',
        mode: 'normalized',
        normalize: (value: string) => Array.from(value, fold).join(''),
      },
    ] as const)('when $name', ({ mode, normalize }) => {
      const property = fc.property(pattern, fc.array(text, { minLength: 12 }), (source, values) => {
        let printed: string;
        try {
          printed = translate(source, mode);
        } catch (error) {
          fc.pre(!(error instanceof QueryError));
          throw error;
        }
        const input = RE2JS.compile(source, mode === 'sensitive' ? 0 : RE2JS.CASE_INSENSITIVE);
        const output = RE2JS.compile(normalize(printed), RE2JS.DOTALL);
        expect(values.map((value) => output.matches(normalize(value)))).toEqual(
          values.map((value) => input.test(value)),
        );
      });
      fc.assert(property, { numRuns: 300 });
    });
  });
});

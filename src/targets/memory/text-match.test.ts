import fc from 'fast-check';
import { expect, it } from 'vitest';
import { matchesWildcard } from '../../schema/values/choices.js';
import { anySearch } from './needles.js';
import { compareText, findWords } from './text-match.js';

const textOf = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom('a', 'b', ' ', '-', '𐐨', '😀'), maxLength });
const WORD = '[ab𐐨]';

it('finds words where a regex does', () => {
  fc.assert(
    fc.property(textOf(10), fc.array(textOf(2), { minLength: 1, maxLength: 4 }), (text, parts) => {
      const pattern = `(?<!${WORD})${parts.join('\\S*')}(?!${WORD})`;
      const matches = findWords(text, parts);
      // The prefix keeps the regex from starting inside a surrogate pair.
      expect(matches.length > 0).toBe(new RegExp(`^.*?${pattern}`, 'u').test(text));
      for (const { from, to } of matches)
        expect(text.slice(from, to)).toMatch(new RegExp(`^${pattern}$`, 'u'));
    }),
    { numRuns: 3000 },
  );
});

it('matches whole values where a regex does', () => {
  fc.assert(
    fc.property(textOf(6), fc.array(textOf(1), { minLength: 2, maxLength: 4 }), (text, parts) => {
      expect(matchesWildcard(text, parts)).toBe(new RegExp(`^${parts.join('.*')}$`, 'u').test(text));
    }),
    { numRuns: 3000 },
  );
});

it('orders text as its UTF-8 bytes', () => {
  const texts = fc.string({
    unit: fc.constantFrom('a', 'é', '\ud7ff', '\ue000', '\uffff', '𐐨', '😀'),
    maxLength: 3,
  });
  fc.assert(
    fc.property(texts, texts, (first, second) => {
      expect(Math.sign(compareText(first, second))).toBe(
        Buffer.compare(Buffer.from(first), Buffer.from(second)),
      );
    }),
    { numRuns: 1000 },
  );
});

it('finds with many searches at once what each finds alone', () => {
  const letters = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'abcd'), maxLength });
  const search = fc.record({ needle: letters(7), isConfirmed: fc.nat(9).map((roll) => roll === 0) });
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(fc.array(search, { minLength: 13, maxLength: 30 }), letters(12), (searches, text) => {
      const test = anySearch(
        searches.map(({ needle, isConfirmed }) => ({ needle, confirm: () => isConfirmed })),
      );
      const expected = searches.some(({ needle, isConfirmed }) => isConfirmed && text.includes(needle));
      outcomes.add(expected);
      expect(test(text)).toBe(expected);
    }),
    { numRuns: 1000 },
  );
  expect(outcomes.size).toBe(2);
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defineSchema, field, filter, matchRanges } from '../../core.js';
import { regex } from '../../regex.js';

const schema = defineSchema({
  fields: {
    title: field.text({ searched: true, regex: true }),
    note: field.text(),
    code: field.keyword({ caseSensitive: true }),
    items: field.nested({ sku: field.keyword() }),
  },
});

it.each([
  ['star', 'title', 'A [Star] is a [star]'],
  ['ab bc d', undefined, '[abcd] e'],
  ['aa', 'title', '[aaa]'],
  ['"is a"', 'title', 'th[is a]nd'],
  ['+cat', 'title', 'cats and a [cat]'],
  ['wor*', 'title', 'a sword, a [world].'],
  ['*ing', 'title', '([singing]) ingot'],
  ['a -b -(c OR -d)', 'title', '[a] b c [d]'],
  ['café', 'title', 'e\u0301 [CAFE\u0301] [café] [cafe] caff'],
  ['stan', 'title', 'İİ[stan]bul'],
  ['οδοσ', 'title', '😀 [ΟΔΟΣ]'],
  ['한', 'title', '\u1100\u1161 [\u1112\u1161\u11ab]'],
  ['a note:b', 'note', 'a [b]'],
  ['a note:b title:c', undefined, '[a] b c'],
  ['title:the*of*s', 'title', '[The] Lord [of] the Ring[s]'],
  ['title:the*x', 'title', 'The end'],
  ['title:/\\d+|x*/', 'title', 'e\u0301 [12] and [3]'],
  ['code:Ab', 'code', '[Ab]'],
  ['code:Ab', 'code', 'ab'],
  ['items:{sku:a}', 'items.sku', '[A]'],
  ['title:*', 'title', 'any'],
] as const)('%s in %s marks %s', (query, key, marked) => {
  const text = marked.replace(/[[\]]/g, '');
  const shown = matchRanges(text, query, { schema, key, regex }).reduceRight(
    (rest, { from, to }) => `${rest.slice(0, from)}[${rest.slice(from, to)}]${rest.slice(to)}`,
    text,
  );
  expect(shown).toBe(marked);
});

it('takes numbers and missing values, and needs no schema', () => {
  expect(matchRanges(1776, '77')).toEqual([{ from: 1, to: 3 }]);
  expect(matchRanges(null, 'null')).toEqual([]);
  expect(matchRanges('Ann', 'name:ann', { key: 'name' })).toEqual([{ from: 0, to: 3 }]);
});

it('marks something exactly when filter finds the text, in ordered ranges inside it', () => {
  const letters = ['e', 'É', 'e\u0301', '\u0323', 'İ', 'i', 'Σ', 'ς', '𐐀', '\u1112', '\u1161', '하'];
  // Free text ignores accents, so one that stands alone leaves nothing to mark.
  const words = fc
    .string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 2 })
    .filter((word) => /\P{M}/u.test(word));
  const titles = fc.string({ unit: fc.constantFrom(...letters, ' '), maxLength: 10 });
  fc.assert(
    fc.property(titles, fc.constantFrom('', '+', '*'), words, (title, sign, word) => {
      const ends = matchRanges(title, sign + word, { schema }).flatMap(({ from, to }) => [from, to]);
      expect(ends.length > 0).toBe(filter([{ title }], sign + word, { schema }).length > 0);
      expect(ends.every((end, index) => end > (ends[index - 1] ?? -1) && end <= title.length)).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

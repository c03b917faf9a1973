import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldLoosely } from '../schema/fold.js';
import { loosePattern } from './loose-letters.js';
import { RE2 } from './patterns/regex.js';

const JAVASCRIPT = { ...RE2, escape: (hex: string) => `\\u{${hex}}` };
const PIECES = [..."aeisfAÉéßæﬁﬃ½12’' \u00a0ａ𝐚łИйガカ서석…", 'e\u0301', 'ｶﾞ', '석'.normalize('NFD')];
const text = (maxLength: number) =>
  fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength }).map((pieces) => pieces.join(''));

test('a pattern matches just the stored texts that hold its part once they are folded', () => {
  const outcomes = new Set<boolean>();
  const property = fc.property(text(6), text(2), fc.nat(8), fc.nat(4), (stored, other, from, length) => {
    const folded = foldLoosely(stored);
    for (const part of [foldLoosely(other), folded.slice(from, from + length)].filter(Boolean)) {
      const pattern = loosePattern(part, JAVASCRIPT, { start: true, end: true });
      // JavaScript allows fewer escapes of punctuation than the engines do.
      const regex = new RegExp(pattern.replace(/\\(['`])/g, '$1'), 'u');
      expect(regex.test(stored), `${part} in ${stored}`).toBe(folded.includes(part));
      outcomes.add(folded.includes(part));
    }
  });
  fc.assert(property, { numRuns: 1000 });
  expect(outcomes.size).toBe(2);
});

test('a run of letters that ligatures could overlap in gives a pattern in proportion', () => {
  const lengthFor = (count: number) =>
    loosePattern('s'.repeat(count), RE2, { start: true, end: true }).length;
  expect(lengthFor(400)).toBeLessThan(lengthFor(40) * 11);
});

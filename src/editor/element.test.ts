// @vitest-environment jsdom
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrange } from './element.js';

const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6]);

test('arrange gives any order, and moves nothing that is in order already', () => {
  fc.assert(
    fc.property(order, order, (before, after) => {
      const nodes = Array.from({ length: 7 }, (_, index) => new Text(String(index)));
      const parent = document.createElement('div');
      parent.append(...before.map((index) => nodes[index]!));
      const observer = new MutationObserver(() => {});
      observer.observe(parent, { childList: true });
      arrange(
        parent,
        after.map((index) => nodes[index]!),
      );
      expect(parent.textContent).toBe(after.join(''));

      const kept = (list: number[], other: number[]) => list.filter((index) => other.includes(index));
      if (kept(before, after).join() === kept(after, before).join())
        expect(observer.takeRecords()).toHaveLength(
          before.length + after.length - 2 * kept(before, after).length,
        );
    }),
    { numRuns: 500 },
  );
});

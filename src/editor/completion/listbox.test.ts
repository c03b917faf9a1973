// @vitest-environment jsdom
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Listbox, type ListRow } from './listbox.js';

function listbox() {
  const dom = document.createElement('div');
  dom.id = 'list';
  return new Listbox(dom, () => {});
}

const row = fc.record({
  id: fc.constantFrom('a', 'b', 'c', 'd', 'e'),
  label: fc.constantFrom('status', 'stars', '<b>', ''),
  matches: fc.subarray([
    { from: 0, to: 1 },
    { from: 2, to: 2 },
    { from: 2, to: 3 },
  ]),
  description: fc.constantFrom(undefined, undefined, 'more'),
  group: fc.constantFrom(undefined, 'Keys'),
  icon: fc.constantFrom(undefined, 'edit', 'edit', 'clock'),
  hasSlot: fc.constantFrom(false, false, false, true),
});
const rows = fc.uniqueArray(row, { selector: ({ id }) => id, maxLength: 4 });

test('a list that is drawn again and again equals one that is drawn once', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(rows, fc.integer({ min: -1, max: 2 })), { maxLength: 8 }), (drawings) => {
      const reused = listbox();
      for (const [shown, active] of drawings) {
        const fresh = listbox();
        for (const list of [reused, fresh]) list.draw(shown as ListRow[], active);
        expect(reused.dom.isEqualNode(fresh.dom), `${reused.dom.innerHTML}\n${fresh.dom.innerHTML}`).toBe(
          true,
        );
      }
    }),
    { numRuns: 200 },
  );
});

test('a growing match and a reworded fix make no new elements', () => {
  const list = listbox();
  const drawFor = (typed: string) => {
    const key = { id: 'key', label: 'status', matches: [{ from: 0, to: typed.length }] };
    list.draw([{ id: `fix ${typed}`, label: `Search for ${typed}`, icon: 'edit' }, key], -1);
    return [...list.dom.querySelectorAll('*')];
  };
  const before = drawFor('st');
  expect(drawFor('sta').filter((element) => !before.includes(element))).toEqual([]);
  expect(list.dom.textContent).toBe('Search for stastatus');
  expect(list.dom.querySelector('mark')!.textContent).toBe('sta');
});

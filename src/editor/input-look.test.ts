// @vitest-environment jsdom
import { EditorView } from '@codemirror/view';
import { expect, test } from 'vitest';
import { searchBar } from './search-bar.js';

const open = () => new EditorView({ parent: document.body, extensions: searchBar() });

test('ranges can be measured only while an editor lives', () => {
  const before = Object.getOwnPropertyNames(Range.prototype);
  const [first, second] = [open(), open()];
  first.destroy();
  expect(document.createRange().getClientRects()).toHaveLength(0);
  expect(document.createRange().getBoundingClientRect().width).toBe(0);
  second.destroy();
  expect(Object.getOwnPropertyNames(Range.prototype)).toEqual(before);
});

test("an app's mocks are kept, whether they came before the editor or after", () => {
  const [early, late] = [() => [], () => ({})];
  Object.assign(Range.prototype, { getClientRects: early });
  const view = open();
  Object.assign(Range.prototype, { getBoundingClientRect: late });
  view.destroy();
  expect(Range.prototype.getClientRects).toBe(early);
  expect(Range.prototype.getBoundingClientRect).toBe(late);
});

import { EditorState } from '@codemirror/state';
import { expect, test } from 'vitest';
import { decoratedSpan } from './decorations.js';
import { followingWindow } from './drawn-window.js';

test('a long paste is decorated only around the caret, also where it replaces as long a text', () => {
  let state = EditorState.create({ extensions: followingWindow() });
  for (const word of ['a ', 'b ']) {
    const changes = { from: 0, to: state.doc.length, insert: word.repeat(5_000) };
    ({ state } = state.update({ changes, selection: { anchor: 10_000 }, scrollIntoView: true }));
    expect(state.facet(decoratedSpan), word).toEqual([{ from: 9_880, to: 10_000 }]);
  }
});

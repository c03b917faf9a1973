import { expect, test } from 'vitest';
import { habitSchema as schema } from '../../../test/habits.js';
import { analyze } from '../../syntax/analyze.js';
import { settingsOf } from '../../syntax/settings.js';
import { caretAt } from './caret.js';
import { isInQuotes, termEdgeAt } from './term-edges.js';

const read = (text: string) => analyze(text, settingsOf({ schema }), { wantsMarks: true });

test.each(['""', "''", '‘’', '「」', '『』'])('%s hold one value or phrase', ([open, close]) => {
  const filter = read(`tag:${open}new york${close}`);
  expect(caretAt(filter, 8)).toMatchObject({ kind: 'value', typed: 'new', from: 4, to: 14 });
  const phrase = read(`${open}new york${close}`);
  expect(caretAt(phrase, 4)).toBeUndefined();
  expect(termEdgeAt(phrase, 0)).toBe('sealed');
});

test.each(["'tis", '‘90s'])('%s is a word', (text) => {
  expect(termEdgeAt(read(text), 0)).toBe('word');
});

test('knows the inside of corner brackets', () => {
  expect([6, 8].map((position) => isInQuotes(read('tag:「東京」'), position))).toEqual([true, false]);
});

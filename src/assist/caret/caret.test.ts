import { describe, expect, test } from 'vitest';
import { habitSchema as schema } from '../../../test/habits.js';
import { analyze } from '../../syntax/analyze.js';
import { settingsOf } from '../../syntax/settings.js';
import { applyEdit, replaceValue } from '../sources/suggestion.js';
import { caretAt, type ValueCaret } from './caret.js';
import { isInQuotes, termEdgeAt } from './term-edges.js';
import { alternativesAt, meaningItself } from './value-list.js';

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

describe('a pick on a text field', () => {
  const known = ['Sony Pictures', 'Sony Pictures Classics', 'Miramax'].map((value) => ({ value }));

  function picked(marked: string, value: string, isTick = false): string {
    const analysis = read(marked.replace('‸', ''));
    const caret = caretAt(analysis, marked.indexOf('‸')) as ValueCaret;
    const plain = isTick
      ? alternativesAt(analysis, caret, false)!.toggle(value)
      : replaceValue(analysis, caret, value);
    const completion = meaningItself(analysis, caret, plain, known);
    const text = applyEdit(analysis.text, completion);
    return `${text.slice(0, completion.caret)}‸${text.slice(completion.caret)}`;
  }

  test.each([
    ['title:so‸', 'Sony Pictures', 'title:="Sony Pictures" ‸'],
    ['title: so‸', 'Sony Pictures', 'title:="Sony Pictures" ‸'],
    ['title:=so‸', 'Sony Pictures', 'title:="Sony Pictures" ‸'],
    ['title:mi‸', 'Miramax', 'title:Miramax ‸'],
    ['title:Miramax,‸', 'Sony Pictures', 'title:=Miramax,"Sony Pictures" ‸'],
    ['title:mira,‸', 'Sony Pictures', 'title:mira,"Sony Pictures" ‸'],
    ['tag:so‸', 'Sony Pictures', 'tag:"Sony Pictures" ‸'],
  ])('at %s, %s gives %s', (marked, value, expected) => expect(picked(marked, value)).toBe(expected));

  test.each([
    ['title:Miramax‸', 'Sony Pictures', 'title:=Miramax,"Sony Pictures"‸'],
    ['title:Miramax‸', 'Miramax', 'title:‸'],
    ['title:(Miramax‸) tag:a', 'Miramax', 'title:‸ tag:a'],
    ['tag:a title:Miramax‸ plan', 'Miramax', 'tag:a ‸plan'],
  ])('at %s, a tick of %s gives %s', (marked, value, expected) =>
    expect(picked(marked, value, true)).toBe(expected),
  );
});

// @vitest-environment jsdom
import { Prec, StateEffect } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openEditor, type Editor } from '../../../test/editor.js';
import { defineSchema, field } from '../../core.js';
import { completionOf } from './state.js';

const schema = defineSchema({
  fields: { label: field.enum(['work', 'world', 'home'], { many: true }), size: field.number() },
});

let editor: Editor;
const paint = () => vi.advanceTimersByTime(50);

beforeEach(() => {
  vi.useFakeTimers();
  // With a width, the editor takes the page for one that is painted.
  vi.spyOn(Element.prototype, 'getClientRects').mockReturnValue([new DOMRect(0, 0, 300, 20)] as never);
  editor = openEditor('', { schema }, { tabCompletes: true });
  paint();
  editor.type('label:');
  paint();
});
afterEach(() => {
  editor.view.destroy();
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test('a burst of keys draws only the text, and the list follows once', () => {
  const { rows } = completionOf(editor.view.state);
  editor.type('wor');
  expect(editor.view.contentDOM.textContent).toBe('label:wor');
  expect(completionOf(editor.view.state).rows).toBe(rows);
  expect(editor.labels()).toContain('home');
  paint();
  expect(editor.labels().slice(0, 2)).toEqual(['work', 'world']);
  expect(editor.labels()).not.toContain('home');
});

test('a click on a row of an older text completes the present one', () => {
  editor.type('wor');
  editor.pick('world');
  expect(editor.marked()).toBe('label:world ‸');
});

test('so does a click on its tick', () => {
  editor.type('home,wo');
  editor.rows()[0]!.querySelector<HTMLElement>('.qb-tick-target')!.click();
  expect(editor.text()).toBe('label:home,work');
});

test('a row that the present text no longer offers does nothing', () => {
  editor.type('home size:');
  editor.pick('work');
  expect(editor.text()).toBe('label:home size:');
});

test.each([
  ['ho', ['ArrowDown', 'Enter'], 'label:home '],
  ['ho', ['ArrowDown', ' '], 'label:home'],
  ['home si', ['Tab'], 'label:home size:'],
])('after %s, %s acts on the rows that are still to be drawn', (typed, keys, text) => {
  editor.type(typed);
  for (const key of keys) editor.press(key);
  expect(editor.text()).toBe(text);
});

test('a row that was active before a key is not picked after it', () => {
  editor.press('ArrowDown');
  editor.type('home');
  editor.press('Enter');
  expect(editor.text()).toBe('label:home');
});

test('Escape closes a list that is still to be drawn', () => {
  editor.press('ArrowUp', { altKey: true });
  editor.type('w');
  editor.press('Escape');
  paint();
  expect(editor.rows()).toEqual([]);
});

test('an app’s keymap can come before the list’s', () => {
  const run = vi.fn(() => true);
  editor.view.dispatch({
    effects: StateEffect.appendConfig.of(Prec.highest(keymap.of([{ key: 'ArrowDown', run }]))),
  });
  editor.press('ArrowDown');
  expect([run.mock.calls.length, completionOf(editor.view.state).activeId]).toEqual([1, undefined]);
});

// @vitest-environment jsdom
import { screen } from '@testing-library/dom';
import { afterEach, expect, test, vi } from 'vitest';
import { caseSchema as schema } from '../../test/cases.js';
import { editorAt } from '../editor/query-editor.js';
import { QueryBarElement } from '../element.js';

const EVENTS = ['input', 'change', 'querychange', 'querysearch', 'querysubmit'];

afterEach(() => {
  document.body.replaceChildren();
  vi.useRealTimers();
});

async function open(html = '<query-bar></query-bar>') {
  document.body.innerHTML = html;
  const bar = document.querySelector('query-bar')!;
  bar.schema = schema;
  await Promise.resolve();
  const heard: string[] = [];
  for (const type of EVENTS) document.body.addEventListener(type, () => heard.push(`${type} ${bar.value}`));
  return { bar, heard: (...types: string[]) => heard.filter((one) => types.includes(one.split(' ')[0]!)) };
}

const editable = () => screen.getByRole('combobox');
const type = (text: string) => editorAt(editable())!.type(text);
const enter = () =>
  editable().dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', keyCode: 13, bubbles: true }));

test('has a value and a query before it is in a page', () => {
  const bar = new QueryBarElement();
  Object.assign(bar, { schema, value: 'size:1\nx' });
  expect(bar.value).toBe('size:1 x');
  expect(bar.query.root).toMatchObject({ children: [{ key: 'size', value: 1 }, { value: 'x' }] });
});

test('tells of its first query once, after the script has set it up', async () => {
  const bar = document.body.appendChild(document.createElement('query-bar'));
  const queries: unknown[] = [];
  bar.addEventListener('querychange', ({ detail }) => queries.push(detail.text));
  bar.value = 'a';
  await Promise.resolve();
  expect(queries).toEqual(['a']);
});

test('fires input for the user alone, change on Enter, and querychange for any cause', async () => {
  const { bar, heard } = await open();
  bar.focus();
  type('a');
  enter();
  enter();
  bar.value = 'b OR c';
  await Promise.resolve();
  bar.allow = { or: false };
  await Promise.resolve();
  expect(heard('input', 'change')).toEqual(['input a', 'change a']);
  expect(heard('querychange')).toEqual(['querychange a', 'querychange b OR c', 'querychange b OR c']);
  expect(heard('querysubmit')).toHaveLength(2);
  expect(bar.query.valid).toBe(false);
});

test('tells of assignments afterwards, and only of the last', async () => {
  const { bar, heard } = await open();
  const texts: string[] = [];
  bar.addEventListener('querysearch', ({ detail }) => texts.push(detail.text));
  bar.value = 'a';
  bar.value = 'b';
  expect([heard(...EVENTS), bar.query.text]).toEqual([[], 'b']);
  await Promise.resolve();
  expect([heard('querychange'), texts]).toEqual([['querychange b'], ['b']]);
});

test('debounces querychange but not input', async () => {
  const { bar, heard } = await open('<query-bar debounce="300"></query-bar>');
  vi.useFakeTimers();
  bar.focus();
  type('a');
  type('b');
  expect(heard('input', 'querychange')).toEqual(['input a', 'input ab']);
  expect(bar.query.text).toBe('ab');
  vi.advanceTimersByTime(300);
  expect(heard('querychange')).toEqual(['querychange ab']);
});

test('a listener may rewrite the text', async () => {
  const { bar } = await open();
  bar.addEventListener('input', () => (bar.value = bar.value.toUpperCase()));
  type('a');
  type('b');
  expect([bar.value, bar.query.text, editable().textContent]).toEqual(['AB', 'AB', 'AB']);
});

test('the value attribute counts until the text is changed', async () => {
  const { bar } = await open('<query-bar value="a"></query-bar>');
  bar.defaultValue = 'b';
  expect(bar.value).toBe('b');
  type('c');
  bar.defaultValue = 'd';
  expect(bar.value).toBe('bc');
});

test('reads attributes, and follows them', async () => {
  const { bar } = await open(
    '<query-bar chips auto-close="false" time-zone="Asia/Tokyo" value="date:2024-01-02" readonly></query-bar>',
  );
  expect([bar.chips, bar.autoClose, bar.readOnly]).toEqual([true, false, true]);
  expect(bar.query.root).toMatchObject({ value: { gte: '2024-01-01T15:00:00.000Z' } });
  expect(bar.querySelectorAll('.qb-chip')).toHaveLength(1);
  expect(screen.queryByRole('button', { name: 'Clear search' })).toBeNull();
  bar.removeAttribute('chips');
  bar.readOnly = false;
  expect(bar.querySelectorAll('.qb-chip')).toHaveLength(0);
  screen.getByRole('button', { name: 'Clear search' }).click();
  expect(bar.value).toBe('');
});

test('refuses a wrong option or value, and keeps the last', async () => {
  const { bar } = await open('<query-bar syntax="kql" value="a"></query-bar>');
  expect(() => Object.assign(bar, { syntax: 'sql' })).toThrow('the option syntax must be');
  expect(() => Object.assign(bar, { schema: '[object Object]' })).toThrow('made by defineSchema');
  expect(() => Object.assign(bar, { debounce: 'soon' })).toThrow('the option debounce must be');
  expect(() => Object.assign(bar, { value: bar.query })).toThrow(TypeError);
  expect([bar.syntax, bar.schema, bar.value]).toEqual(['kql', schema, 'a']);
});

test('is named by its label as that changes, or by its own attribute', async () => {
  const { bar } = await open('<label>Mail <query-bar value="a"></query-bar></label>');
  expect(screen.getByRole('combobox', { name: 'Mail' })).toBeTruthy();
  document.querySelector('label')!.firstChild!.textContent = 'Post';
  await screen.findByRole('combobox', { name: 'Post' });
  bar.setAttribute('aria-label', 'Letters');
  expect(screen.getByRole('combobox', { name: 'Letters' })).toBeTruthy();
});

test('describes a fault', async () => {
  await open('<query-bar value="size:big"></query-bar>');
  expect(editable().getAttribute('aria-invalid')).toBe('true');
  await screen.findByRole('combobox', { description: /Expected a/ });
});

test('keeps its editor when moved, and its text when taken out for longer', async () => {
  const { bar } = await open('<query-bar></query-bar><p></p>');
  type('a');
  const first = editable();
  document.querySelector('p')!.append(bar);
  await Promise.resolve();
  expect(editable()).toBe(first);
  bar.remove();
  await Promise.resolve();
  expect(bar.childElementCount).toBe(0);
  document.body.append(bar);
  type('b');
  expect(bar.value).toBe('ab');
});

test('a clone has one editor', async () => {
  const { bar } = await open('<query-bar value="a"></query-bar>');
  bar.replaceWith(bar.cloneNode(true));
  expect(screen.getAllByRole('combobox').map(({ textContent }) => textContent)).toEqual(['a']);
});

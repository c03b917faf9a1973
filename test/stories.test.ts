// @vitest-environment jsdom
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cleanup, render } from '@testing-library/react';
import { createElement } from 'react';
import { afterAll, afterEach, expect, test } from 'vitest';
import { codeOfStories } from '../.storybook/story-code.js';
import { codeOf, inferColumns } from '../stories/playground/columns.js';
import { typeErrorsIn } from './doc-examples.js';

const PASTED = 'test-results/pasted';
const ROWS = [{ 'Unit price': '1,5', 'It’s "due"': '03/04/2024', tags: ['a'], items: [{ sku: 'b' }] }];

const files = readdirSync('stories', { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.stories.tsx'),
);
const examples = [
  ...files.flatMap((file) =>
    Object.entries(codeOfStories(resolve('stories', file))).map(([story, code]) => ({
      name: `${file.replace(/\W/g, '-')}-${story}`,
      code: code.replaceAll("'./node_modules", "'../../node_modules"),
    })),
  ),
  { name: 'playground-code', code: codeOf(inferColumns(ROWS, { dateOrder: 'dmy' }), { dateOrder: 'dmy' }) },
].map((example) => ({ ...example, path: resolve(PASTED, `${example.name}.tsx`) }));

mkdirSync(PASTED, { recursive: true });
writeFileSync(`${PASTED}/rows.json`, JSON.stringify(ROWS));
for (const { path, code } of examples) writeFileSync(path, code);
afterEach(cleanup);
afterAll(() => rmSync(PASTED, { recursive: true }));

test('the code that each story shows compiles under strict', () => {
  expect(examples.length).toBeGreaterThan(30);
  expect(typeErrorsIn(new Map(examples.map(({ path, code }) => [path, code])))).toEqual([]);
});

test.each(examples)('the code of $name runs when pasted', async ({ path }) => {
  const { default: Example } = await import(/* @vite-ignore */ path);
  expect(render(createElement(Example)).container.querySelector('input, .cm-content')).not.toBeNull();
});

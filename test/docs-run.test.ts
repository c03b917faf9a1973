// @vitest-environment jsdom
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { act, cleanup, render } from '@testing-library/react';
import { createElement, isValidElement } from 'react';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { examplesOf } from './doc-examples.js';

const FOLDER = 'test-results/manual';

/** An example can run if it is given nothing by `declare`, and needs no driver, server or other file. */
const canRun = (code: string) =>
  !/^declare |remoteCollection|\bdocument\./m.test(code) &&
  Array.from(code.matchAll(/(?:from|import\(?) ?'(.*?)'/g)).every(([, name]) =>
    /^(querybar|react$)/.test(name!),
  );

const pages = [...readdirSync('docs').filter((name) => name.endsWith('.md')), '../README.md'];
const examples = pages.flatMap((page) =>
  ['ts', 'tsx']
    .flatMap((language) =>
      examplesOf(page, language).map((code, index) => ({ code, end: `${index}.${language}` })),
    )
    .filter(({ code }) => canRun(code))
    .map(({ code, end }) => ({ code, name: `${page.replace(/^\W+|\.md$/g, '')}-${end}` })),
);

mkdirSync(FOLDER, { recursive: true });
for (const { name, code } of examples) writeFileSync(`${FOLDER}/${name}`, code);
vi.stubGlobal('fetch', () => Promise.reject(new Error('There is no server.')));
afterEach(cleanup);
afterAll(() => rmSync(FOLDER, { recursive: true }));

test('many of the manual’s examples can run', () => {
  expect(examples.length).toBeGreaterThan(25);
});

test.each(examples)('$name runs, and draws each component that takes no props', async ({ name }) => {
  async function run() {
    const exported = await import(/* @vite-ignore */ resolve(FOLDER, name));
    for (const [key, value] of Object.entries(exported)) {
      const isComponent = /^[A-Z][a-z]/.test(key) && typeof value === 'function' && value.length === 0;
      const element = isComponent ? createElement(value as () => null) : await value;
      if (isValidElement(element)) await act(async () => void render(element));
    }
  }
  await expect(run()).resolves.toBeUndefined();
});

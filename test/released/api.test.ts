import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lossesBetween } from './api-losses.js';

function reportsIn(path: string) {
  const folder = new URL(path, import.meta.url);
  const read = (file: string) => [file.replace('.api.md', ''), readFileSync(new URL(file, folder), 'utf8')];
  const { styles, ...entries } = Object.fromEntries(readdirSync(folder).map(read));
  return { entries, variables: styles.match(/--qb-[\w-]+/g) };
}

const released = reportsIn('api/');
const current = reportsIn('../../api/');

/** Types that have more members than in 0.1.0. docs/upgrading.md lists them. */
const GROWN = [
  // Only the package makes a builder.
  /^(Aggregation|Clause|Request)Builder\.\w+: is new and required$/,
  /^NumberField\.unit: may now be /,
  // A mapping for `field.ip()`.
  /^Property: may now be \{ type \}$/,
  // `raw` has always let a clause or an aggregation be of any kind.
  /^(Aggregation|Clause|SearchBody\.post_filter|RequestBuilder\.build\(\)\.post_filter)(\.nested\.score_mode)?: may now be /,
];

test('api/ only adds to the exports of 0.1.0', () => {
  const losses = lossesBetween(released.entries, current.entries);
  expect(losses.filter((loss) => !GROWN.some((pattern) => pattern.test(loss)))).toEqual([]);
});

test('every CSS variable of 0.1.0 is still read', () => {
  expect(current.variables).toEqual(expect.arrayContaining(released.variables));
});

test('the comparison finds each kind of loss, and lets additions pass', () => {
  const report = (lines: string[]) => ({ core: `\`\`\`ts\n${lines.join('\n')}\n\`\`\`` });
  const before = report([
    'interface Options { a?: string; b?: string; c: number | null; onDone?(count: number): void }',
    "export interface Result { kind: 'one'; items: string[]; next: Result; name: string }",
    'export function run(options: Options): Promise<Result>;',
    'export function stop(): void;',
    'export const gone: number;',
    'export class Failure {}',
    'export interface Words { yes: string }',
    'export function grow(input: string | { a: string }): { size?: number };',
  ]);
  const after = report([
    'interface Settings { b: string; c: number; d: string; onDone?(count?: number): void }',
    "export interface Result { kind: 'one' | 'two'; items: number[]; next: Result; name?: string }",
    'export function run(options: Settings): Promise<Result>;',
    'export function stop(now: boolean): void;',
    'export interface Failure {}',
    'export interface Words { yes: string; no: string; maybe?: string }',
    'export function grow(input: string | number | { a: string; b?: string }, more?: true): { size: number; extra: 1 };',
  ]);
  expect(lossesBetween(before, after)).toEqual([
    'Failure: is only a type',
    'Options.a: is gone',
    'Options.b: no longer takes undefined',
    'Options.c: no longer takes null',
    'Options.d: is new and required',
    'Options.onDone(count): may now be undefined',
    'Result.items: string became number',
    'Result.kind: may now be "two"',
    'Result.name: may now be undefined',
    'Words.no: is new and required',
    'gone: is gone from core',
    "stop: can't be called as before",
  ]);
});

import { expect, test } from 'vitest';
import { now, show, showQuery } from '../../test/cases.js';
import { habitSchema, readHabits } from '../../test/habits.js';
import type { Query } from '../query/types.js';
import type { Syntax } from './options.js';
import { parse } from './parse.js';

const read = (text: string, syntax?: Syntax) =>
  parse(text, { schema: habitSchema, syntax, now, timeZone: 'UTC' });

function fixed({ text, diagnostics }: Query) {
  return diagnostics
    .flatMap(({ fixes }) => fixes)
    .map(({ from, to, insert }) => text.slice(0, from) + insert + text.slice(to));
}

const named = (file: string) =>
  readHabits(file).map((line) => [`${line.syntax}: ${line.line}`, line] as const);

function expectProse(query: Query) {
  expect(query.diagnostics).toEqual([]);
  expect(show(query.root)).toMatch(/^(\((and|not|word|phrase) ?|"(\\.|[^"])*"|[ )])+$/);
}

test.for(named('foreign-syntax.txt'))('%s', ([, { syntax, text, mark, clean }]) => {
  const query = read(text, syntax);
  const meant = showQuery(read(clean));
  expect(meant).not.toContain('!!');
  if (mark === '=') return expect(showQuery(query)).toBe(meant);
  if (mark === '.') return expectProse(query);
  expect(query.diagnostics).not.toEqual([]);
  expect(query.valid).toBe(mark === '?');
  if (clean) expect(showQuery(read(fixed(query)[0] ?? 'no fix', syntax))).toBe(meant);
});

test.for(named('habits.txt'))('the habit in %s', ([, { syntax, text, mark, clean }]) => {
  const query = read(text, syntax);
  if (mark === '.') return expectProse(query);
  if (mark === '!') return expect(query.valid).toBe(false);
  const readings = mark === '~' && !query.valid ? fixed(query).map((one) => read(one, syntax)) : [query];
  expect(readings.map(showQuery)).toContain(showQuery(read(clean)));
});

test.each([
  ['search', 'status:!opne'],
  ['search', 'status:-closd'],
  ['search', 'status:unclosed'],
  ['search', 'is:unread'],
  ['search', 'unread:true'],
  ['search', 'after:<2024'],
  ['search', 'status~!=open'],
  ['expression', 'status !contains open'],
  ['expression', 'status not contains open'],
] as const)('in %s, no fix turns %s into its opposite', (syntax, text) => {
  const query = read(text, syntax);
  expect(query.diagnostics).not.toEqual([]);
  for (const mended of fixed(query)) expect(read(mended, syntax).root?.type).not.toBe('filter');
});

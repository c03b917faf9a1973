import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { caseSchema, now, showQuery } from '../../test/cases.js';
import { parse } from './parse.js';

describe.each(['cases.txt', 'edge-cases.txt'])('%s', (file) => {
  let settings = '{}';
  for (const line of readFileSync(new URL(file, import.meta.url), 'utf8').split('\n')) {
    if (line.startsWith('@ ')) settings = line.slice(2);
    const [typed = '', expected] = line.split('  ⇒  ');
    if (line.startsWith('# ') || expected === undefined) continue;

    const given = JSON.parse(settings);
    const options = {
      now,
      timeZone: 'UTC',
      ...given,
      schema: given.schema === false ? undefined : caseSchema,
    };
    const text = typed.replace(/<U\+(\w{4})>/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    test(`${typed} ${settings}`, () => {
      expect(showQuery(parse(text, options))).toBe(expected);
    });
  }
});

import { afterEach, expect, test } from 'vitest';
import type { Syntax } from '../src/syntax/options.js';
import { field } from '../src/schema/field.js';
import { defineSchema } from '../src/syntax/define-schema.js';
import { parse } from '../src/syntax/parse.js';
import { Scanner } from './scanner.js';

const schema = defineSchema({
  fields: { re: field.text({ regex: true }), key: field.keyword(), '@a key': field.keyword() },
});
const { at } = Scanner.prototype;
afterEach(() => void (Scanner.prototype.at = at));

/** How many characters are looked at to parse a text: a measure of time that is the same on every machine. */
function looksAt(text: string, syntax: Syntax) {
  let looks = 0;
  Scanner.prototype.at = function (index) {
    looks++;
    return at.call(this, index);
  };
  parse(text, { schema, syntax });
  parse(`key:${text}`, { schema, syntax });
  parse(text, { syntax });
  return looks;
}

test.each([
  ...['"a ', "'a ", '“a ', '"', "key:'a ", "other:'a "],
  ...['f(a ', 'f(', 'f{', '[a ', 'key:[1 ', 'key:[', 'key:[1 TO ', ')'],
  ...['re:/a ', 're:/[a ', 'key: ', 'key:a b ', '-', 'not ', 'key:a,', '\\', ' ', '\u200b', 'or\u200b'],
  ...[
    'key:[a, ',
    'key:[a], ',
    'key:(a, ',
    'key in (a, ',
    'key:["a ',
    'key between 1 and ',
    'key not ',
    '@a key ',
  ],
  ...['‘a ', '「a ', "‘a 'a 「a ", '（a', '（a）b ', '-(', '-( ', 'key:{', 'key:{key:[', 'kye > '],
  ...[
    'key=a&',
    'key:a;',
    'key:[a,',
    '`a',
    '[',
    '1<',
    '1 < ',
    'has:',
    'has:"',
    'a*',
    'key not not ',
    'key:(key:',
    'key = any (',
  ],
  ...['1-a:,', 'has:a,', 'order by a,', ',"a', '&(', ',key in (', ',key between 1 '],
])('ten times the run of %j takes about ten times the work', (piece) => {
  for (const syntax of ['search', 'expression', 'kql'] as const) {
    expect(looksAt(piece.repeat(1000), syntax)).toBeLessThan(looksAt(piece.repeat(100), syntax) * 16);
  }
});

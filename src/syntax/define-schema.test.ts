import { expect, test } from 'vitest';
import { field } from '../schema/field.js';
import { defineSchema } from './define-schema.js';

const text = field.text();

test.each([
  [{ fields: { a: 'text' } }, '"a" is not a field'],
  [{ fields: { a: field.text } }, '"a" is not a field'],
  [{ fields: { a: field.text({ serched: true } as never) } }, '"a" has the option "serched"'],
  [{ fields: { a: field.text({ loose: true, caseSensitive: true }) } }, '"a" can’t be both'],
  [{ fields: { a: field.keyword({ anchored: true }) } }, '"a" is anchored'],
  [{ fields: { a: field.ip({ regex: true } as never) } }, '"regex", which an ip field'],
  [{ fields: { a: { kind: 'address' } } }, '"a" is not a field'],
  [{ fields: { a: field.number({ unit: 'hours' as never }) } }, '"a" has an unknown unit'],
  [{ fields: { a: field.text({ allow: { range: false } as never }) } }, '"a" needs ranges, wildcards'],
  [{ fields: { a: field.text({ synonyms: 'b' as never }) } }, '"a" needs a list of words'],
  [{ fields: { a: field.enum('x' as never) } }, '"a" needs a list of values'],
  [{ fields: { a: field.enum(['x', 'X']) } }, '"a" lists "X" twice'],
  [{ fields: { a: field.number({ min: 2, max: 1 }) } }, '"a" needs a min'],
  [{ fields: { a: field.keyword({ sigil: '-' }) } }, '"a" needs a symbol'],
  [
    { fields: { a: field.keyword({ sigil: '@' }), b: field.keyword({ sigil: '@' }) } },
    '"b" shares the sigil',
  ],
  [{ fields: { a: field.keyword({ operators: ['eq'] }) } }, '"a" needs operators'],
  [{ fields: { a: field.custom({} as never) } }, '"a" needs parse and format'],
  [{ fields: { a: text, b: field.text({ aliases: ['A'] }) } }, '"b" shares the name "A" with "a"'],
  [{ fields: { a: field.nested({ b: field.enum(['']) }) } }, '"a.b" needs a list'],
  [{ fields: { a: text }, shortcuts: { a: { key: 'a', op: '=' } } }, '"a" is both'],
  [{ fields: { a: text }, shortcuts: { b: { key: 'constructor', op: '=' } } }, '"b" points at "constructor"'],
  [{ fields: { a: text }, shortcuts: { b: { key: 'a', op: '>' } } }, '"b" uses >'],
  [{ fields: { a: text }, shortcuts: { is: { values: { x: 'b:1' } } } }, '"is:x" stands for a faulty'],
  [
    { fields: { a: text }, shortcuts: { is: { values: { x: 'is:y', y: 'is:x' } } } },
    '"is:x" stands for a faulty or circular',
  ],
])('a mistake throws and names the field: %#', (definition, message) => {
  expect(() => defineSchema(definition as never)).toThrow(message);
});

test.each([
  [{ kind: 'keyword', ip: true, ordered: true }, /"a" has the mark "ip" .* kind: 'ip'/],
  [
    { kind: 'nested', fields: {}, record: { kind: 'keyword' } },
    /"a" has the mark "record" .* kind: 'record'/,
  ],
  [{ kind: 'enum', choices: [{ value: '1' }], numeric: true }, /"a" has the mark "numeric" .* hold numbers/],
])('schema JSON of 0.1 is refused, and never misread: %j', (a, message) => {
  expect(() => defineSchema({ fields: { a } as never })).toThrow(message);
});

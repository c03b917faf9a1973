import { expect, test } from 'vitest';
import { defineSchema, field, parse } from '../core.js';
import { meaningOf } from './compare.js';

const span = field.custom({
  parse: (text) => ({ from: text[0]!, to: text[1]! }),
  format: ({ from, to }) => from + to,
});
const schema = defineSchema({
  fields: { title: field.text(), size: field.number({ sortable: true }), span },
  shortcuts: { is: { values: { big: 'size:>1k' } } },
});

test.each([
  ['a  (size:>1000)', 'a is:big', true],
  ['size:1,2', '(size:1 OR size:2)', true],
  ['size:1', 'size:2', false],
  ['a sort:size', 'a sort:-size', false],
  ['a size:x', 'a', false],
  ['a size:', 'a', true],
  ['span:ab', 'span:ac', false],
])('%s means what %s does: %s', (first, second, isSame) => {
  expect(meaningOf(parse(first, { schema })) === meaningOf(parse(second, { schema }))).toBe(isSame);
});

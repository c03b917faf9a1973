import { expect, test } from 'vitest';
import { defineSchema, describeSchema, field, parse } from '../core.js';

const schema = defineSchema({
  fields: {
    subject: field.text({ searched: true, description: 'The first line.' }),
    status: field.enum(['in review', { value: 'done', label: 'Finished' }]),
    owner: field.number({ ids: true }),
    size: field.number({ unit: 'bytes', min: 100, sortable: true }),
    due: field.date(),
    read: field.boolean(),
    'my key': field.keyword({ many: true }),
    code: field.keyword({ validate: (code) => /^\d+$/.test(code) }),
    host: field.ip(),
    tags: field.record(field.keyword()),
    items: field.nested({ sku: field.keyword() }),
    part: field.enum(Array.from({ length: 1000 }, (_, index) => `p${index}`)),
  },
  shortcuts: { after: { key: 'due', op: '>=' }, is: { values: { unread: 'read:false' } } },
});
const examplesIn = (text: string) => Array.from(text.matchAll(/`(.*?)`/g), ([, example]) => example!);

test('names each key with its kind, its values and an example', () => {
  const text = describeSchema(schema, { variables: { me: 7 } });
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      '- subject: text, found anywhere in the field. The first line. Example: `subject:abc`',
      '- status: one of a fixed list. Values: "in review", "done" (Finished). Example: `status:"in review"`',
      '- code: a whole value',
      '- after: stands for due >=. Example: `after:2024-01`',
      '- is: ready-made filters. Values: "unread". Example: `is:unread`',
      '- The variable @me: `owner:@me`',
    ]),
  );
  expect(text).toContain('"p19", and 980 more');
  expect(text.length).toBeLessThan(2_200);
});

test.each(['search', 'expression', 'kql'] as const)('every example parses in %s', (syntax) => {
  const examples = examplesIn(describeSchema(schema, { syntax }));
  expect(examples.length).toBeGreaterThan(22);
  expect(examples.flatMap((text) => parse(text, { schema, syntax }).diagnostics)).toEqual([]);
});

test('leaves out the forms that are turned off', () => {
  const text = describeSchema(schema, { allow: { or: false, not: false, text: false } });
  expect(text).toContain('All of several');
  expect(text).not.toMatch(/Any of several|Negation|Words,/);
});

import { expectTypeOf, test } from 'vitest';
import { defineSchema, field, parse, type EnumField, type ValueLoader } from '../core.js';

const people: ValueLoader<number> = () => [{ value: 42, label: 'Ann Lee' }];
const schema = defineSchema({
  fields: {
    assignee: field.enum([{ value: 42, label: 'Ann Lee' }, 7], { validate: (id) => id > 0 }),
    reviewer: field.number({ values: people }),
    status: field.enum(['open']),
  },
});

test('a query holds the numbers of an enum', () => {
  const { root } = parse('', { schema });
  if (root?.type !== 'filter' || root.op !== 'eq') return;
  if (root.key === 'assignee') expectTypeOf(root.value).toEqualTypeOf<42 | 7>();
  if (root.key === 'status') expectTypeOf(root.value).toEqualTypeOf<'open'>();
});

test('an enum of numbers holds numbers in its choices', () => {
  expectTypeOf(schema.fields.assignee).toExtend<EnumField>();
  expectTypeOf(schema.fields.assignee.choices[0]!.value).toExtend<number>();
});

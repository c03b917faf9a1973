import type { SearchBarProps } from 'querybar';
import { defineSchema, field, type Query } from 'querybar/core';

export const schema = defineSchema({
  fields: {
    title: field.text({ searched: true }),
    status: field.enum(['open', 'done', '完了']),
    due: field.date(),
  },
});

/** What the page's callbacks were called with, for the test to read. */
export const calls: string[] = [];
Object.assign(globalThis, { calls });

export const record = (name: string) => (query: Query) => {
  calls.push(`${name} ${query.text.slice(0, 200)}`);
  Object.assign(globalThis, { lastQuery: query });
};

export const recorded = {
  schema,
  chips: true,
  onChange: record('change'),
  onSubmit: record('submit'),
} satisfies SearchBarProps;

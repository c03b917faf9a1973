import { readFileSync } from 'node:fs';
import { field } from '../src/schema/field.js';
import { defineSchema } from '../src/syntax/define-schema.js';
import type { Syntax } from '../src/syntax/options.js';

export const habitSchema = defineSchema({
  fields: {
    title: field.text({ searched: true }),
    name: field.text({ regex: true }),
    tag: field.keyword({ many: true }),
    url: field.keyword(),
    status: field.enum(['open', 'closed', 'draft', 'in review', 'not started', 'on hold for now']),
    code: field.keyword({ ordered: true }),
    level: field.enum(['low', 'mid', 'high'], { ordered: true }),
    ip: field.ip(),
    price: field.number({ sortable: true }),
    size: field.number({ unit: 'bytes' }),
    date: field.date({ sortable: true }),
    read: field.boolean(),
    archived: field.boolean({ bare: true }),
    took: field.number({ unit: 'milliseconds' }),
    team: field.keyword({ values: ['north', 'south', 'north west sales'] }),
    client: field.keyword({
      values: [
        { value: 'c-41', label: 'Alder Books' },
        { value: 'c-7', label: 'Birch & Co' },
        { value: 'c-9', label: 'Élan (UK), Ltd' },
      ],
    }),
    from: field.text({ values: ['Ann Lee', { value: 'bob@example.com', label: 'Bob Ray' }] }),
    owner: field.number({ values: [{ value: 42, label: 'Ann Lee' }] }),
    sprint: field.date({ values: [{ value: '2024-02', label: 'Sprint 5' }] }),
    host: field.ip({ values: [{ value: '10.0.0.0/8', label: 'Office' }] }),
    grade: field.enum(['-a', '!', 'none', 'a|b', 'a', 'b']),
    attrs: field.record(field.keyword()),
    items: field.nested({ sku: field.keyword(), state: field.enum(['in stock', 'sold']) }),
    '@timestamp': field.date(),
    'tags[os]': field.keyword(),
    '2fa': field.boolean(),
    $browser: field.keyword(),
    'app.kubernetes.io/name': field.keyword(),
    'p95(duration)': field.number(),
    'sentry:user': field.keyword(),
    'Release Year': field.number(),
  },
  shortcuts: {
    after: { key: 'date', op: '>=' },
    is: { values: { 'in progress': 'status:open', read: 'read:yes' } },
  },
});

/** The lines of a file in src/syntax/, once for each syntax that they hold in. */
export function readHabits(file = 'foreign-syntax.txt') {
  let syntaxes: Syntax[] = [];
  const lines = readFileSync(new URL(`../src/syntax/${file}`, import.meta.url), 'utf8').split('\n');
  return lines.flatMap((line) => {
    if (line.startsWith('@ ')) syntaxes = line.slice(2).split(' ') as Syntax[];
    const [, typed, mark, clean = ''] = /^(?!# )(.+?) {2}([=~?!.])(?: {2}(.+))?$/.exec(line) ?? [];
    if (!typed) return [];
    const text = typed.replace(/<U\+(\w{4})>/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    return syntaxes.map((syntax) => ({ syntax, line, text, mark, clean }));
  });
}

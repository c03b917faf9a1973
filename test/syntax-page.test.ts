import { readFileSync } from 'node:fs';
import { defineSchema, field, parse, type Syntax } from 'querybar/core';
import { expect, test } from 'vitest';
import { caseSchema, now, showQuery } from './cases.js';

const page = readFileSync(new URL('../docs/syntax.md', import.meta.url), 'utf8');

/** The rows of the page's tables that start with an example, each with the heading that it stands under. */
const rows = page.split(/^#+ /m).flatMap((section) =>
  [...section.matchAll(/^\| (`.*) \|$/gm)].map(([, row]) => ({
    heading: section.slice(0, section.indexOf('\n')),
    cells: row!.split(' | ').map((cell) => cell.trim().replace(/^`|`$/g, '').replace('\\|', '|')),
  })),
);

const schema = defineSchema({
  ...caseSchema,
  fields: { ...caseSchema.fields, tags: field.record(field.keyword()) },
});

function read(text: string, syntax: Syntax) {
  return showQuery(parse(text, { schema, syntax, now, timeZone: 'UTC' }));
}

function examplesUnder(isWanted: (heading: string) => boolean) {
  return rows.filter(({ heading }) => isWanted(heading)).map(({ cells }) => cells[0]!);
}

// What the page says of each example, as a tree. Today is 15 March 2024.
const SEARCH = {
  'rent march': '(and (word "rent") (word "march"))',
  '"annual report"': '(phrase "annual report")',
  '+rent': '(exact "rent")',
  'invoi*': '(wildcard ["invoi",""])',
  'rent -car': '(and (word "rent") (not (word "car")))',
  'rent NOT car': '(and (word "rent") (not (word "car")))',
  'rent OR lease': '(or (word "rent") (word "lease"))',
  '{rent lease let}': '(or (word "rent") (word "lease") (word "let"))',
  '-(rent car)': '(not (and (word "rent") (word "car")))',

  'from:ann': '(from contains "ann")',
  'from:"Ann Lee"': '(from contains "Ann Lee")',
  'subject:=Hello': '(subject eq "Hello")',
  'subject:(rent march)': '(and (subject contains "rent") (subject contains "march"))',
  'label:work,home': '(or (label eq "work") (label eq "home"))',
  'label:[work, home]': '(or (label eq "work") (label eq "home"))',
  'subject:""': '(subject eq "")',
  'label:work label:home': '(and (label eq "work") (label eq "home"))',
  '-label:work': '(not (label eq "work"))',
  'label:!=work,home': '(not (or (label eq "work") (label eq "home")))',
  'label:tax*': '(label wildcard ["tax",""])',
  'label:*': '(label exists)',
  '-label:*': '(not (label exists))',
  'read:no': '(read eq false)',

  'price:20': '(price eq 20)',
  'price:>20': '(price range gt 20)',
  'price:10..50': '(price range gte 10 lte 50)',
  'price:[10 TO 50]': '(price range gte 10 lte 50)',
  'price:{10 TO 50}': '(price range gt 10 lt 50)',
  'price:>2.5k': '(price range gt 2500)',
  'size:>10MB': '(size range gt 10485760)',

  'date:2024-01-31': '(date range gte 2024-01-31 lt 2024-02-01)',
  'date:"31 Jan 2024"': '(date range gte 2024-01-31 lt 2024-02-01)',
  'date:2024-02': '(date range gte 2024-02-01 lt 2024-03-01)',
  'date:>2023': '(date range gte 2024-01-01)',
  'date:>=2023': '(date range gte 2023-01-01)',
  'date:<2023': '(date range lt 2023-01-01)',
  'date:2024-01..2024-03': '(date range gte 2024-01-01 lt 2024-04-01)',
  'date:2024-01-31T10:30': '(date range gte 2024-01-31T10:30:00.000Z lt 2024-01-31T10:31:00.000Z)',
  'date:yesterday': '(date range gte 2024-03-14 lt 2024-03-15)',
  'date:"last month"': '(date range gte 2024-02-01 lt 2024-03-01)',
  'date:last week': '(date range gte 2024-03-04 lt 2024-03-11)',
  'date:monday': '(date range gte 2024-03-11 lt 2024-03-12)',
  'date:1990s': '(date range gte 1990-01-01 lt 2000-01-01)',
  'date:7d': '(date range gte 2024-03-08T12:00:00.000Z)',
  'date:<2m': '(date range lt 2024-01-15T12:00:00.000Z)',

  'is:unread': '(read eq false)',
  'after:2024-03-01': '(date range gte 2024-03-01)',
  '@ann': '(user eq "ann")',
  archived: '(archived eq true)',
  'tags.region:eu': '(tags.region eq "eu")',
  'items:{sku:a qty:>2}': '(nested items (and (sku eq "a") (qty range gt 2)))',
  'name:/^an+$/': '(name regex "^an+$")',
  'sort:date': 'null  ## date asc',
  'sort:-date': 'null  ## date desc',

  '"from:ann"': '(phrase "from:ann")',
  'sum(a)': '(word "sum(a)")',
  '"5 * 3"': '(phrase "5 * 3")',
  'label:"a, b"': '(label eq "a, b")',
  '"say \\"hi\\""': '(phrase "say \\"hi\\"")',

  'form:ann': 'null  !! unknown-key',
  'ticket:ann': '(word "ticket:ann")  !! unknown-key',
  'label:work OR home': '(or (label eq "work") (word "home"))  !! invalid-operator',
  'laptpo~': 'null  !! invalid-operator',
  '"annual rep': '(phrase "annual rep")  !! unclosed-quote',
  'price:100,200': '(or (price eq 100) (price eq 200))  !! ambiguous-number',
  'price:cheap': 'null  !! invalid-value',
  'date:03/04/2024': 'null  !! ambiguous-date',
};

const EXPRESSION = {
  'subject not contains rent': '(not (subject contains "rent"))',
  'price >= 5 and status != closed': '(and (price range gte 5) (not (status eq "closed")))',
  'price:gte:5': '(price range gte 5)',
  'subject contains rent': '(subject contains "rent")',
  'subject !contains rent': '(not (subject contains "rent"))',
  'read is true': '(read eq true)',
  'label exists or id missing': '(or (label exists) (not (id exists)))',
  '["my key"] == a': '(my key eq "a")',
};

const KQL = {
  'label: (work or home)': '(or (label eq "work") (label eq "home"))',
  'not label: work': '(not (label eq "work"))',
  'price >= 10 and price <= 50': '(and (price range gte 10) (price range lte 50))',
  'items: { sku: a and qty > 2 }': '(nested items (and (sku eq "a") (qty range gt 2)))',
};

const common = examplesUnder(
  (heading) => !['Habits from elsewhere', 'Three styles', 'Expression', 'KQL'].includes(heading),
);

test.each([
  ['the common examples', 'search', common, SEARCH],
  ['the common examples', 'expression', common, SEARCH],
  ['its own examples', 'expression', examplesUnder((heading) => heading === 'Expression'), EXPRESSION],
  ['its own examples', 'kql', examplesUnder((heading) => heading === 'KQL'), KQL],
] as const)('%s mean what the page says in %s', (_, syntax, examples, meanings) => {
  expect(Object.fromEntries(examples.map((text) => [text, read(text, syntax)]))).toEqual(meanings);
});

test.each(['search', 'expression', 'kql'] as const)('each habit is read as the page says in %s', (syntax) => {
  const habits = rows.filter(({ heading }) => heading === 'Habits from elsewhere').map(({ cells }) => cells);
  expect(habits.length).toBeGreaterThan(20);
  for (const [typed, clean] of habits) {
    expect(read(typed!, syntax), typed).toBe(read(clean!, 'search'));
    expect(read(typed!, syntax), typed).not.toContain('!!');
  }
});

test('each style reads the compared examples as the page says', () => {
  const compared = rows.filter(({ heading }) => heading === 'Three styles');
  expect(compared).not.toEqual([]);
  for (const { cells } of compared) {
    const [typed, ...readings] = cells;
    const actual = (['search', 'expression', 'kql'] as const).map((syntax) => read(typed!, syntax));
    expect(actual, typed).toEqual(readings.map((reading) => read(reading, 'search')));
  }
});

test.each([
  ['search', 'a | b && !c', 'a OR b AND NOT c'],
  ['search', 'price:1m,1b size:1KB,1GB', 'price:1e6,1e9 size:1024,1073741824'],
  ['search', 'date:today date:tomorrow', 'date:2024-03-15 date:2024-03-16'],
  ['search', 'date:"last quarter" date:"last year"', 'date:2023-10..2023-12 date:2023'],
  ['search', 'date:60min date:1w date:1y', 'date:1h date:7d date:12m'],
  ['kql', 'id:-1 id:+b id:c! id:1..5', 'id:"-1" id:"+b" id:"c!" id:"1..5"'],
] as const)('in %s, %s from the notes is %s', (syntax, text, same) => {
  expect(read(text, syntax)).toBe(read(same, 'search'));
  expect(read(text, syntax)).not.toContain('!!');
});

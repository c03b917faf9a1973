// The sentences are model-written, after the kinds that people's sentences were seen to fail by.
import { defineSchema, field, filter, parse, type Query, type Schema } from 'querybar/core';
import { describe, expect, test, vi } from 'vitest';
import { films, filmSchema } from '../../stories/films/data.js';
import { mails, schema as mailSchema } from '../../stories/mail/schema.js';
import { interpret } from './interpret.js';

/** A table with bare column names, whose columns of words list their values. */
function tableOf(rows: Record<string, string | number>[]): [Schema, object[]] {
  const fields = Object.entries(rows[0]!).map(([key, first]) => {
    const values = [...new Set(rows.map((row) => String(row[key])))];
    return [key, typeof first === 'number' ? field.number() : field.text({ values })];
  });
  return [defineSchema({ fields: Object.fromEntries(fields) }), rows];
}

const TABLES: Record<string, [Schema, readonly object[]]> = {
  cars: tableOf([
    { model: 'Corsa', doors: 2, weight: 4, state: 'TX' },
    { model: 'Astra', doors: 5, weight: 9, state: 'WA' },
  ]),
  people: tableOf([
    { name: 'Ann Lee', nationality: 'Peru', height: 170 },
    { name: 'Bob Ray', nationality: 'Chile', height: 180 },
  ]),
  countries: tableOf([
    { Name: 'Norway', Continent: 'Europe', Region: 'Nordic Countries' },
    { Name: 'France', Continent: 'Europe', Region: 'Western Europe' },
  ]),
  cartoons: tableOf([
    { Title: 'Sea Dragons', Directed_by: 'Ann Lee' },
    { Title: 'Moon', Directed_by: 'Ann Lee' },
  ]),
  flights: tableOf([
    { from_city: 'Oslo', to_city: 'Bergen' },
    { from_city: 'Bergen', to_city: 'Oslo' },
  ]),
  routes: tableOf([
    { SourceAirport: 'BGO', DestAirport: 'OSL' },
    { SourceAirport: 'OSL', DestAirport: 'BGO' },
  ]),
  films: [filmSchema, films],
  mail: [mailSchema, mails],
};

function read(table: string, text: string, options = {}) {
  const [schema, rows] = TABLES[table]!;
  return interpret(text, { schema, count: (query) => filter(rows, query, { schema }).length, ...options });
}

test.each([
  ['cars', 'How many cars have more than 2 doors?', 'doors:>2'],
  ['cars', 'What is the number of cars with a greater weight than 5?', 'weight:>5'],
  ['cars', 'What are the model and the average weight of those in state "WA"?', 'state:WA'],
  ['cars', "state 'TX' or 'WA'", 'state:TX,WA'],
  ['people', 'names of people who are not from Peru', '-nationality:Peru'],
  ['people', "Which height does 'Bob Ray' have?", 'name:"Bob Ray"'],
  ['countries', 'countries in Europe', 'Continent:Europe'],
  ['cartoons', 'cartoons directed by Ann Lee', 'Directed_by:"Ann Lee"'],
  ['flights', 'i would like to fly from oslo to bergen', 'from_city:Oslo to_city:Bergen'],
  ['flights', 'what flights leave from oslo and go to bergen', 'from_city:Oslo to_city:Bergen'],
  ['flights', 'show the flights between bergen and oslo', 'from_city:Bergen to_city:Oslo'],
  ['routes', 'destination BGO', 'DestAirport:BGO'],
  ['films', 'made more than 100 million', 'gross:>100m'],
  ['films', 'good movies for kids', 'type:"Kids Fiction" sort:-rating'],
  ['films', 'top 10 thrillers', 'genre:Thriller/Suspense sort:-rating'],
  ['films', 'batman after 2000', 'batman released:>2000'],
  ['mail', 'starred emails about the budget', 'is:starred budget'],
  ['mail', 'emails with a pdf attached', 'filename:pdf'],
  ['mail', 'emails I sent last month', 'in:sent date:"last month"'],
  ['mail', 'invoices from last year', 'invoice date:"last year"'],
  ['mail', 'large attachments', 'has:attachment sort:-size'],
])('in %s, "%s" is %s and finds rows', async (table, sentence, text) => {
  const [best] = await read(table, sentence);
  expect(best?.text).toBe(text);
  expect(best?.count).toBeGreaterThan(0);
});

test('the frame of a question is in no reading', async () => {
  const readings = await read('people', 'What is the average height of singers from Peru?', {
    count: undefined,
  });
  expect(readings.map(({ text }) => text)).toEqual(['nationality:Peru']);
});

test('no reading of "unread or starred" excludes starred mail', async () => {
  const readings = await read('mail', 'unread or starred', { count: undefined });
  expect(readings[0]?.text).toBe('is:unread,starred');
  expect(readings.filter(({ text }) => /starred:false|-\S*starred/.test(text))).toEqual([]);
});

describe('a left-over word', () => {
  test('is dropped and named if it alone empties the result', async () => {
    expect(await read('cartoons', 'cartoons with dragons directed by Ann Lee')).toMatchObject([
      { text: 'dragon Directed_by:"Ann Lee"', count: 1, dropped: ['cartoons'] },
    ]);
  });

  test('stays without a way to count', async () => {
    const [best] = await read('cartoons', 'cartoons directed by Ann Lee', { count: undefined });
    expect(best).toEqual(parse('cartoons Directed_by:"Ann Lee"', { schema: TABLES.cartoons![0] }));
  });

  test.each([
    'batman 77 after 2000',
    'westerns by Spielberg',
    'horror "zzz qqq" after 2000',
    'comedies not zzz after 2050',
  ])('is never a number, a value, a quotation or a negation, as in %s', async (sentence) => {
    const [plain] = await read('films', sentence, { count: undefined });
    expect(await read('films', sentence)).toEqual([{ ...plain, count: 0 }]);
  });
});

test.each([
  ['my open tickets', 'assignee:@me status:open'],
  ['open tickets reported by me', 'status:open reporter:@me'],
  ['not assigned to me', '-assignee:@me'],
])('with the variable, "%s" is %s', async (sentence, text) => {
  const fields = { status: field.enum(['open']), reporter: field.keyword(), assignee: field.keyword() };
  const [best] = await interpret(sentence, { schema: defineSchema({ fields }), variables: { me: 'u7' } });
  expect(best?.text).toBe(text);
});

test('without the variable, "my" is named as dropped', async () => {
  const schema = defineSchema({ fields: { status: field.enum(['open']), assignee: field.keyword() } });
  expect(await interpret('my open tickets', { schema, count: () => 3 })).toMatchObject([
    { text: 'status:open', dropped: ['my'] },
  ]);
});

describe('calls', () => {
  test('to count and to loaders are at most 8 together', async () => {
    const call = vi.fn();
    const values = () => (call(), []);
    const fields = {
      a: field.text({ values }),
      b: field.text({ values }),
      c: field.text({ values }),
      price: field.number(),
    };
    const count = (query: Query) => (call(), Number(query.root?.type === 'filter'));
    const [best] = await interpret('wombat quokka numbat dingo price under 5', {
      schema: defineSchema({ fields }),
      count,
    });
    expect(best).toMatchObject({ text: 'price:<5', dropped: ['wombat', 'quokka', 'numbat', 'dingo'] });
    expect(call).toHaveBeenCalledTimes(8);
  });

  test('that fail leave the readings as they are without them', async () => {
    const sentence = 'cartoons directed by Ann Lee';
    const count = () => Promise.reject(new Error('503'));
    expect(await read('cartoons', sentence, { count })).toEqual(
      await read('cartoons', sentence, { count: undefined }),
    );
  });

  test('end with an abort, though the count never does', async () => {
    const controller = new AbortController();
    const count = () => (controller.abort('stale'), new Promise(() => {}));
    await expect(read('cars', 'more than 2 doors', { count, signal: controller.signal })).rejects.toBe(
      'stale',
    );
  });
});

import { defineSchema, field, filter, parse } from 'querybar/core';
import { describe, expect, test, vi } from 'vitest';
import { relaxQuery } from './relax.js';

const rows = [
  { title: 'Harbour Lights', maker: 'Ines Falkenberg', genre: 'comedy', tags: ['quiet'], year: 1994 },
  { title: 'Night Ferry', maker: 'Ines Falkenberg', genre: 'drama', tags: ['slow burn'], year: 2001 },
  { title: 'Paper Kites', maker: 'Óscar Rowan', genre: 'drama', tags: ['quiet', 'classic'], year: 1980 },
  { title: 'Dust Road', maker: 'Óscar Rowan', genre: 'western', tags: [], year: 1975 },
];
const makers = vi.fn(({ text }) =>
  ['Ines Falkenberg', 'Óscar Rowan'].filter((name) => name.toLowerCase().includes(text)),
);
const schema = defineSchema({
  fields: {
    title: field.text({ searched: true }),
    maker: field.text({ searched: true, values: makers }),
    genre: field.enum(['comedy', 'drama', 'western']),
    tags: field.keyword({ many: true, sigil: '#', values: ['quiet', 'slow burn', 'classic'] }),
    year: field.number({ sortable: true }),
  },
  shortcuts: { is: { values: { early: 'year:<1990', late: 'year:>2000' } } },
});
const count = (query) => filter(rows, query, { schema }).length;

async function advice(text, options = {}) {
  const found = await relaxQuery(text, { schema, count, ...options });
  for (const { query } of found) expect(query).toEqual(parse(query.text, { schema, ...options }));
  return found.map(({ query, ...rest }) => ({ text: query.text, ...rest }));
}

describe('dropping', () => {
  test('names each clause whose loss finds rows, the closest first', async () => {
    expect(await advice('maker:ines  GENRE:western sort:year')).toEqual([
      { kind: 'drop', clause: 'maker:ines', text: 'GENRE:western sort:year', count: 1 },
      { kind: 'drop', clause: 'GENRE:western', text: 'maker:ines sort:year', count: 2 },
    ]);
  });

  test('takes an OR, a negation and a member of a group as one clause each', async () => {
    const clauses = async (text) => (await advice(text)).map(({ clause }) => clause);
    expect(await clauses('year:>2020 OR year:<1900 genre:drama')).toEqual(['year:>2020 OR year:<1900']);
    expect(await clauses('ferry -genre:drama')).toEqual(['-genre:drama', 'ferry']);
    expect(await clauses('(ferry year:1800) maker:ines')).toEqual(['year:1800']);
  });

  test('is not offered for the only condition', async () => {
    expect(await advice('year:1800 sort:year')).toEqual([]);
    expect(await advice('')).toEqual([]);
  });
});

describe('either', () => {
  test.each([
    ['search', 'genre:comedy maker:ines genre:drama', 'genre:comedy,drama maker:ines', 'genre:comedy,drama'],
    [
      'kql',
      'genre:comedy and maker:ines and genre:drama',
      'genre:(comedy or drama) and maker:ines',
      'genre:(comedy or drama)',
    ],
    ['search', 'is:early is:late -genre:western', 'is:early,late -genre:western', 'is:early,late'],
  ])('%s: %s', async (syntax, typed, text, clause) => {
    expect((await advice(typed, { syntax }))[0]).toEqual({
      kind: 'either',
      key: clause.split(':')[0],
      clause,
      text,
      count: 2,
    });
  });

  test('leaves comparisons and exclusions alone, and respects allow', async () => {
    const kinds = async (text, options?) => (await advice(text, options)).map(({ kind }) => kind);
    expect(await kinds('year:>2000 year:<1990')).toEqual(['bound', 'drop', 'drop']);
    expect(await kinds('genre:drama -genre:drama')).toEqual(['drop', 'drop']);
    expect(await kinds('genre:drama genre:comedy', { allow: { or: false } })).toEqual(['drop', 'drop']);
  });
});

describe('spelling', () => {
  test.each([
    ['falkenbreg', 'Falkenberg', 'falkenbreg', 'Falkenberg'],
    [
      'maker:"ines flakenberg" year:>1990',
      'maker:"ines Falkenberg" year:>1990',
      'ines flakenberg',
      'ines Falkenberg',
    ],
    ['maker:oscar', 'maker:Óscar', 'oscar', 'Óscar'],
    ['genre:comdey', 'genre:comedy', 'comdey', 'comedy'],
    ['tags:slow', 'tags:"slow burn"', 'slow', 'slow burn'],
    ['#clasic', '#classic', 'clasic', 'classic'],
    ['is:eraly', 'is:early', 'eraly', 'early'],
  ])('%s', async (given, text, typed, meant) => {
    expect((await advice(given))[0]).toMatchObject({ kind: 'spelling', text, typed, meant });
  });

  test('is not offered where it still finds nothing', async () => {
    expect(await advice('falkenbreg genre:western')).toMatchObject([{ kind: 'drop', clause: 'falkenbreg' }]);
  });
});

describe('from the rows', () => {
  test.each([
    ['harbuor', 'harbour'],
    ['harbor', 'harbour'],
    ['harbouur', 'harbour'],
    ['harbout', 'harbour'],
    ['night ferri', 'night ferry'],
    ['title:papper year:<1990', 'title:paper year:<1990'],
    ['roads', 'road'],
  ])('%s is mended to %s', async (typed, text) => {
    expect((await advice(typed))[0]).toMatchObject({ kind: 'spelling', text, count: 1 });
  });

  test('a small word alone is no advice', async () => {
    expect(await advice('a zzzqqq')).toEqual([]);
  });

  test.each([
    ['year:>2020', 'year:>=2001'],
    ['year:<1900', 'year:<=1975'],
    ['genre:comedy year:>=2000', 'genre:comedy year:>=1994'],
  ])('%s gets the nearest bound, %s', async (typed, text) => {
    expect((await advice(typed))[0]).toMatchObject({ kind: 'bound', key: 'year', text, count: 1 });
  });

  test.each([
    ['rating:>9.5', 'rating:>=9.2'],
    ['size:>1GB', 'size:>=17MB'],
    ['debt:>5', 'debt:>=-2'],
    ['sent:>2024-03-01', 'sent:>=2024-02-10'],
    ['sent:<2015', 'sent:<=2024'],
  ])('%s gets a round bound, %s', async (typed, text) => {
    const fields = {
      rating: field.number({ max: 10 }),
      size: field.number({ unit: 'bytes' }),
      debt: field.number(),
      sent: field.date(),
    };
    const options = { schema: defineSchema({ fields }), timeZone: 'UTC' };
    const row = { rating: 9.2, size: 17.5 * 2 ** 20, debt: -2, sent: '2024-02-10T12:00Z' };
    expect(
      await advice(typed, { ...options, count: (query) => filter([row], query, options).length }),
    ).toMatchObject([{ text }]);
  });

  test('a quoted star is offered as a wildcard', async () => {
    expect(await advice('tags:"*sic"')).toEqual([
      { kind: 'wildcard', key: 'tags', clause: 'tags:*sic', text: 'tags:*sic', count: 1 },
    ]);
  });
});

describe('calls', () => {
  test('are bounded', async () => {
    const counter = vi.fn(() => 1);
    makers.mockClear();
    const text = Array.from(
      { length: 300 },
      (_, index) => `unknown${'x'.repeat(index % 20)} year:>${index}`,
    ).join(' ');
    expect(await relaxQuery(text, { schema, count: counter })).toHaveLength(12);
    expect(counter).toHaveBeenCalledTimes(12);
    expect(makers.mock.calls.length).toBeLessThanOrEqual(12);
  });

  test('a count or a loader that fails costs only its own advice', async () => {
    makers.mockRejectedValueOnce(new Error('503'));
    const failing = (query) => {
      if (query.text === 'maker:ines') throw new Error('503');
      return Promise.resolve(count(query));
    };
    expect(await advice('maker:ines genre:western', { count: failing })).toMatchObject([
      { clause: 'maker:ines' },
    ]);
  });

  test('an abort rejects with its reason, though the count never ends', async () => {
    const controller = new AbortController();
    const hanging = (_, { signal }) => {
      expect(signal).toBe(controller.signal);
      controller.abort('stale');
      return new Promise<number>(() => {});
    };
    await expect(
      relaxQuery('year:1 year:2', { schema, count: hanging, signal: controller.signal }),
    ).rejects.toBe('stale');
  });

  test('count is required', async () => {
    await expect(relaxQuery('a', { schema } as never)).rejects.toThrow('count must be a function');
  });
});

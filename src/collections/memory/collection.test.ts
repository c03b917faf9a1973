import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { countValues, defineSchema, field, filter, inferSchema, parse, valuesFrom } from '../../core.js';
import type { ValueLoader, ValuePage } from '../../core.js';
import { regex } from '../../regex.js';
import { memoryCollection } from './collection.js';

const sortable = true;
const schema = defineSchema({
  fields: {
    title: field.text({ sortable, regex: true }),
    code: field.keyword({ sortable }),
    city: field.text({ sortable }),
    level: field.enum(['low', 'mid', 'high'], { ordered: true, sortable }),
    price: field.number({ sortable }),
    qty: field.number({ sortable }),
    sizes: field.number({ many: true, sortable }),
    tags: field.keyword({ many: true, sortable }),
    at: field.date({ sortable }),
    day: field.date({ sortable }),
    done: field.boolean({ sortable }),
    items: field.nested({ sku: field.keyword() }, { many: true }),
    meta: field.record(field.number()),
  },
});

const WORDS = ['García', 'night', 'STAR', 'Item', 'o’brien', 'zoë', 'río'];
const pick = <Item>(list: readonly Item[], turn: number): Item => list[turn % list.length] as Item;

function rowAt(id: number) {
  const turn = (id * 7919) % 100_003;
  const time = Date.UTC(2024, 0) + turn * 90_000;
  const iso = new Date(time).toISOString();
  return {
    id,
    title: id % 97 === 0 ? null : `${pick(WORDS, turn)} ${pick(WORDS, turn >> 3)} ${turn}`,
    code: `C${turn}`,
    city: pick(['Oslo', 'OSLO', 'Århus', 'Zug', 'Zone 10', 'Zone 2', null], turn),
    level: pick(['low', 'high', 'MID', 'other', undefined], turn),
    price: id % 101 === 0 ? 'n/a' : id % 2 ? turn / 4 : String(turn),
    qty: pick([1, 2, '3', null, 10], turn >> 1),
    sizes: id % 3 ? [turn, turn + 1] : turn,
    tags: id < 5 ? 'a' : pick([['a', 'A', 'b'], [], new Set(['c']), [null], 'b'], turn),
    at: id % 199 === 0 ? iso.slice(0, 10) : pick([iso, new Date(time), time / 1000, iso.slice(0, 19)], id),
    day: id % 89 === 0 ? null : iso.slice(0, 10).split('-').reverse().join('/'),
    done: pick([true, 'no', null], turn),
    items: [{ sku: pick(WORDS, turn) }, { sku: pick(WORDS, id) }],
    meta: { rank: turn % 7 },
  };
}

const CLAUSES =
  `garcia; +star; nig*; "night star"; title:77; title:rio*9; title:="night night 1"; title:/7$/; code:c7919,c15838; code:c1*
  code:*; city:oslo; city:arhus,zug; level:>=mid; price:>20000; price:7919,1979.75; price:*; qty:2..3; sizes:7920; sizes:<100
  tags:a; tags:b,c; tags:*; at:2024-02-01; at:>2024-03; at:*; day:2024-02-03; day:<2024-02; done:false; items.sku:zoë
  items:{sku:night OR sku:star}; meta.rank:>4; meta:*`.split(/;\s*|\n\s*/);
const SORT_KEYS = ['title', 'code', 'city', 'level', 'price', 'qty', 'sizes', 'tags', 'at', 'day', 'done'];
const FACETS = [
  'city',
  'level',
  'qty',
  'tags',
  'day',
  'done',
  'items.sku',
  'meta.rank',
  'code',
  'price',
  'at',
];

// With more than 65,535 distinct values, a column has no dictionary and takes the other forms.
describe.each([
  [300, 150],
  [68_000, 0],
])('on %d rows, it finds what filter finds', (length, runs) => {
  const rows = Array.from({ length }, (_, id) => rowAt(id));
  const collection = memoryCollection(rows, { schema, regex });
  const idsOf = (found: readonly { id: number }[]) => found.map(({ id }) => id);

  async function compare(text: string, timeZone = 'America/New_York', limit = 7) {
    const wanted = filter(rows, text, { schema, regex, timeZone });
    const first = await collection.search(text, { timeZone, limit });
    const second = first.next
      ? await collection.search(text, { timeZone, limit, cursor: first.next })
      : undefined;
    expect(idsOf([...first.rows, ...(second?.rows ?? [])])).toEqual(idsOf(wanted.slice(0, 2 * limit)));
    expect(first.total).toBe(wanted.length);
    return wanted.length;
  }

  test('for each clause', async () => {
    let found = 0;
    for (const clause of CLAUSES) found += Math.sign(await compare(clause));
    expect(found).toBeGreaterThan(CLAUSES.length - 4);
    await compare('-price:>9 OR -(night tags:a)');
    await compare('at:2024-02-01', 'Asia/Tokyo');
  });

  test.each(SORT_KEYS)('sorted by %s', async (key) => {
    await compare(`qty:1,2 sort:${key}`);
    await compare(`level:low sort:-${key} sort:price`);
  });

  test.each(['sort:-price', 'sort:city sort:at', ''])('from any depth of %j', async (text) => {
    const wanted = filter(rows, text, { schema, timeZone: 'UTC' });
    const { next = '' } = await collection.search(text, { limit: 1 });
    for (const offset of [length / 2, length - 3, length * 2]) {
      const cursor = next.replace(/1\]$/, `${offset}]`);
      const page = await collection.search(text, { timeZone: 'UTC', cursor });
      expect(idsOf(page.rows)).toEqual(idsOf(wanted.slice(offset, offset + 50)));
    }
  });

  test.each(FACETS)('counting %s', async (key) => {
    const options = { schema, timeZone: 'Asia/Tokyo' };
    const { facets } = await collection.search('night', { ...options, limit: 0, facets: [key] });
    const counts = (values: readonly { value: string; count: number }[] = []) =>
      values.slice(0, 50).map(({ value, count }) => `${value.toLowerCase()} ${count}`);
    expect(counts(facets[key])).toEqual(
      counts(countValues(filter(rows, 'night', options), key as 'city', options)),
    );
    expect(facets[key]?.length).toBeGreaterThan(1);
  });

  if (runs === 0) return;
  test('for any mixture', async () => {
    const part = fc.tuple(fc.constantFrom(' ', ' OR ', ' -', ' OR -'), fc.constantFrom(...CLAUSES));
    const sort = fc.tuple(fc.constantFrom(' sort:', ' sort:-'), fc.constantFrom(...SORT_KEYS));
    await fc.assert(
      fc.asyncProperty(
        fc.array(part, { maxLength: 20 }),
        fc.array(sort, { maxLength: 2 }),
        fc.nat(200),
        async (parts, steps, limit) => {
          await compare([...parts, ...steps].flat().join(''), 'UTC', limit + 1);
        },
      ),
      { numRuns: runs },
    );
  });
});

describe('many rows', () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: `name ${id % 120}` }));
  /** A field whose every read takes a millisecond, by a clock of its own. */
  function slowSchema() {
    const clock = { now: 0, reads: 0 };
    vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
    const path = (row: { name: string }) => (clock.now++, clock.reads++, row.name);
    return { clock, slow: defineSchema({ fields: { name: field.text({ path }) } }) };
  }

  test('lets other tasks run while it builds a column, and an aborted search loses no work', async () => {
    const { clock, slow } = slowSchema();
    const collection = memoryCollection(rows, { schema: slow });
    const controller = new AbortController();
    const aborted = collection.search('name:7', { signal: controller.signal });
    expect(clock.reads).toBeLessThan(rows.length / 4);
    controller.abort();
    await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
    const pages = await Promise.all(
      ['name:="name 7"', '-name:="name 7"'].map((text) => collection.search(text)),
    );
    vi.restoreAllMocks();
    expect(pages.map(({ total }) => total)).toEqual([167, 19_833]);
    expect(clock.reads).toBe(rows.length);
  });

  test('valuesFrom gives the bar pages of the same values', async () => {
    const plain = defineSchema({ fields: { id: field.number(), name: field.text() } });
    const request = { key: 'name', text: 'nam', schema: plain, query: parse('id:<150', { schema: plain }) };
    for (const load of [valuesFrom(rows), valuesFrom(() => rows)]) {
      const { instant, inSlices } = load as unknown as { instant: boolean; inSlices: ValueLoader };
      const page = async (cursor?: number) =>
        (await inSlices({ ...request, cursor, signal: new AbortController().signal })) as ValuePage;
      const pages = await Promise.all([page(), page(50), page(100)]);
      expect([instant, ...pages.map(({ next }) => next)]).toEqual([false, 50, 100, undefined]);
      expect(pages.flatMap(({ values }) => values)).toEqual(load(request));
    }
  });
});

describe('replacing the rows', () => {
  const names = defineSchema({ fields: { name: field.text() } });

  test('reaches scopes and subscribers, and a change in place does not before then', async () => {
    const rows = [{ name: 'ann' }];
    const collection = memoryCollection(rows, { schema: names });
    const scoped = collection.for({ where: ({ name }) => name !== 'anna' });
    const listener = vi.fn();
    const stop = scoped.subscribe?.(listener);
    expect((await scoped.search('ann')).rows[0]).toBe(rows[0]);
    rows.push({ name: 'anna' }, { name: 'anne' });
    expect((await collection.search('')).total).toBe(1);
    collection.replace(rows);
    expect([(await collection.search('ann')).total, (await scoped.search('ann')).total]).toEqual([3, 2]);
    stop?.();
    collection.replace([]);
    expect(listener).toHaveBeenCalledOnce();
  });
});

describe('what may be seen', () => {
  const row = {
    id: 7,
    Title: 'Rent',
    secret: 's',
    cents: 250,
    by: { name: 'Ann', hash: 'h' },
    owner: { hash: 'h' },
    items: [{ sku: 'a', cost: 1 }],
    tags: new Set(['x']),
  };
  const fields = {
    title: field.text({ path: 'Title' }),
    price: field.number({ path: (one: typeof row) => one.cents / 100 }),
    by: field.text({ path: 'by.name' }),
    owner: field.text(),
    items: field.nested({ sku: field.keyword() }, { many: true }),
    tags: field.keyword({ many: true }),
  };
  const rows = [row];

  test('only the fields and the key leave a server', () => {
    const collection = memoryCollection(rows, { schema: defineSchema({ fields }), select: ['cents'] });
    expect(collection.serialize?.(row)).toEqual({
      id: 7,
      cents: 250,
      Title: 'Rent',
      price: 2.5,
      by: { name: 'Ann' },
      items: [{ sku: 'a' }],
      tags: ['x'],
    });
  });

  test('an omitted field stays out of a selected property', async () => {
    const collection = memoryCollection(rows, { schema: defineSchema({ fields }), select: ['by', 'Title'] });
    const { rows: found } = await collection.for({ where: 'all', omit: ['by', 'title'] }).search('');
    expect(Object.keys(found[0] ?? {})).toEqual(['id', 'price', 'items', 'tags']);
  });

  test('an inferred schema quotes no row of another scope', () => {
    const people = [1, 2, 3, 4, 5, '12a'].map((seat) => ({ team: seat === '12a' ? 'hidden' : 'own', seat }));
    const inferred = inferSchema(people);
    expect(JSON.stringify(inferred)).toMatch(/hidden.*12a/);
    const own = memoryCollection(people, { schema: inferred }).for({ where: ({ team }) => team === 'own' });
    expect(JSON.stringify(own.schema)).not.toMatch(/hidden|12a/);
  });

  test('a where that gives anything but true shows no row', async () => {
    const collection = memoryCollection(rows, { schema: defineSchema({ fields }) });
    expect((await collection.for({ where: (async () => false) as never }).search('')).total).toBe(0);
    expect(() => collection.for({ where: { id: 7 } as never })).toThrow('must be a function');
  });
});

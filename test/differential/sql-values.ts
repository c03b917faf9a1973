import { countValues, filter, parse } from 'querybar/core';
import { foldText, valuesFromTable } from 'querybar/sql';
import { describe, expect, test } from 'vitest';
import { awkwardSet, type DataSet } from './data-sets.js';
import type { Database } from './databases.js';
import { documentLayout, indexedLayout, plainLayout } from './layouts.js';
import { openKeySet } from './record-rows.js';
import { typedLayout, typedSet } from './typed-rows.js';

const AWKWARD_KEYS =
  'title key code path state labels order price scores done owner.name items.sku items.tags items.parts.size';

/** The tests of `valuesFromTable`, on a database that other tests share. */
export function describeValues(databaseOf: () => Database): void {
  async function loaderFor(set: DataSet, layout, table: string, more = {}) {
    const database = databaseOf();
    const { columns } = await layout(database, set, table);
    const load = valuesFromTable(database.run, {
      schema: set.schema,
      dialect: database.dialect,
      table,
      columns,
      limit: 500,
      where: 'all',
      ...more,
    });
    return (key: string, rest = '', text = '') =>
      load({ key, text, query: parse(rest, { schema: set.schema }) });
  }

  // Each side shows one of the spellings that count together.
  const comparable = (values) => values.map(({ value, count }) => `${foldText(value)} ${count}`);

  describe('valuesFromTable', () => {
    test.each([
      ['columns', awkwardSet, plainLayout, AWKWARD_KEYS, 'done:true OR price:>0'],
      ['json', awkwardSet, documentLayout, AWKWARD_KEYS, '-state:open'],
      ['joins', awkwardSet, indexedLayout, AWKWARD_KEYS, 'path:a* OR items.qty:>0'],
      [
        'types',
        typedSet,
        typedLayout('VARCHAR(150)'),
        'email uid uids serial stage mood priority qty ratio amount',
        'qty:>0',
      ],
      ['records', openKeySet, plainLayout, 'tags.region tags.a.b sizes.n flags.n levels.n', '-tags.é:*'],
    ])('counts as memory does, in %s', async (table, set, layout, keys, rest) => {
      const ask = await loaderFor(set, layout, `counted_${table}`);
      const rows = filter(set.rows, rest, { schema: set.schema });
      for (const key of keys.split(' ')) {
        const expected = comparable(countValues(rows, key, { schema: set.schema }));
        const actual = comparable(await ask(key, rest));
        expect(expected.length, key).toBeGreaterThan(1);
        // Memory orders the ties of an ordered enum by their places.
        if (/stage|priority|levels/.test(key)) expect(actual.sort(), key).toEqual(expected.sort());
        else expect(actual, key).toEqual(expected);
      }
    });

    const rows = [
      { title: 'Red Hat', tags: { team: 'a', none: null }, sizes: { n: 12 }, levels: { n: 'low' } },
      { title: 'red hat', tags: { team: 'b', "it's": ['c'] }, sizes: { n: 3 }, levels: { n: 'high' } },
      { title: '100% wool hat', tags: { empty: [] } },
      { title: 'Secret hat', tags: { secret: 'x' } },
    ].map((row, id) => ({ id, ...row }));
    const small = { ...openKeySet, rows, documents: rows };

    test("keeps to the typed words, the limit and the app's own condition", async () => {
      const ask = await loaderFor(small, plainLayout, 'counted_small', {
        limit: 2,
        where: ({ sql }) => sql`counted_small.id = ${0} OR counted_small.id < ${3}`,
      });
      expect(await ask('title')).toEqual([
        { value: 'Red Hat', count: 2 },
        { value: '100% wool hat', count: 1 },
      ]);
      expect(await ask('title', '', 'HAT r')).toEqual([{ value: 'Red Hat', count: 2 }]);
      expect(await ask('title', '', '%')).toEqual([{ value: '100% wool hat', count: 1 }]);
      expect(await ask('title', 'secret OR sizes.n:oops')).toEqual([]);
      expect(await ask('sizes.n', '', '1')).toEqual([{ value: '12', count: 1 }]);
      expect(await ask('levels.n', '', 'H')).toEqual([{ value: 'high', count: 1 }]);
      expect(await ask('tags')).toEqual([
        { value: 'team', count: 2 },
        { value: "it's", count: 1 },
      ]);
      await expect(ask('password')).rejects.toMatchObject({ diagnostics: [{ code: 'unknown-key' }] });
      await expect(ask('times.n')).rejects.toThrow("can't be counted");
      await expect(ask('title', '', 'a\0')).rejects.toMatchObject({
        diagnostics: [{ code: 'invalid-value' }],
      });
    });
  });
}

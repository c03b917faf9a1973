// The rows that were meant, with no options: accents, days, order, and stored junk.
import { defineSchema, field, filter, parse } from 'querybar/core';
import { fromTable, missingIndexes, toSql, valuesFromTable } from 'querybar/sql';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createTable, engines, type Database } from './databases.js';

const NAMES = [
  ...['García', 'GARCIA', 'Garci\u0301a', 'Garza', 'O’Brien', "O'Brien", 'O`Brien', 'OBrien', 'Łódź'],
  ...[
    'Łódź'.normalize('NFD'),
    'New\u00a0York',
    'new york',
    'newyork',
    'Straße',
    'STRASSE',
    'ＴＯＫＹＯ',
    'Tokyo',
  ],
  ...[
    'Nguyễn',
    'NGUYỄN'.normalize('NFD'),
    'ﬁnance',
    'Cœur',
    'CO₂',
    '𝐁𝐨𝐥𝐝',
    'Ёлка',
    'Αθήνα',
    'ｶﾞｽ',
    'カス',
    'İzmir',
  ],
  ...['kṛṣṇa', 'Rāṇā', 'Viê\u0323t', 'Mar𝐭in', 'Marⓣin', '10²', 'Acme™'],
];
// Each finds some of the names, and not all.
const TYPED = [
  ...[
    'garcia',
    'GARCÍA',
    'arci',
    "o'brien",
    'O’Brien',
    'lodz',
    '"new york"',
    'strasse',
    'straß',
    'tokyo',
    'nguyen',
  ],
  ...[
    'finance',
    'inan',
    'coeur',
    'co2',
    'bold',
    'елка',
    'αθηνα',
    'ガス',
    'カス',
    'izmir',
    '+garcia',
    'gar*ia',
    'lo*',
  ],
  ...['krsna', 'rana', 'viet', 'martin', '102', 'acmetm'],
];

for (const { name, open, skipped } of engines) {
  describe.skipIf(skipped)(name, () => {
    let database: Database;
    beforeAll(async () => void (database = await open()));
    afterAll(() => database.close());

    const isPostgres = name === 'PostgreSQL';
    const json = { PostgreSQL: 'jsonb', SQLite: 'TEXT' }[name] ?? 'JSON';

    /** Makes a table, and gives options for it with and without the catalog. */
    async function tableOf(table: string, fields, types, rows: unknown[][], columns = {}) {
      const numbered = rows.map((row, id) => [id, ...row]);
      await createTable(database, table, { id: 'integer', ...types }, numbered);
      const plain = { schema: defineSchema({ fields }), dialect: database.dialect, table, columns };
      return [plain, await fromTable(database.run, plain)] as const;
    }

    function statementFor(text: string, options, timeZone = 'UTC') {
      const query = JSON.parse(JSON.stringify(parse(text, { schema: options.schema, timeZone })));
      const { sql, params, orderBy } = toSql(query, options);
      return [
        `SELECT id FROM ${options.table} WHERE ${sql} ORDER BY ${orderBy || 'id'}, id`,
        params,
      ] as const;
    }
    const find = async (text: string, options, timeZone?: string) =>
      (await database.run(...statementFor(text, options, timeZone))).map(({ id }) => id);

    async function expectNames(options, names = NAMES) {
      const rows = names.map((text, id) => ({ id, name: text }));
      for (const text of TYPED.flatMap((typed) => [typed, `-name:${typed.replace('+', '')}`])) {
        const expected = filter(rows, text, { schema: options.schema }).map(({ id }) => id);
        expect(expected.length % names.length, text).not.toBe(0);
        expect(await find(text, options), text).toEqual(expected);
      }
    }
    const people = (table: string) =>
      tableOf(
        table,
        { name: field.text() },
        { name: 'varchar(50)' },
        NAMES.map((text) => [text]),
      );

    describe('accents, width, apostrophes and spaces', () => {
      test('are ignored in free text and in a part, and count in a whole value', async () => {
        for (const options of await people('people')) {
          expect(await find('garcia', options)).toEqual([0, 1, 2]);
          expect(await find("name:O'Brien", options)).toEqual([4, 5, 6]);
          expect(await find('name:=garcia', options)).toEqual([1]);
          await expectNames(options);
        }
      });

      test('are ignored in what is typed for a suggestion', async () => {
        const [, options] = await people('suggested');
        const load = valuesFromTable(database.run, { ...options, where: 'all' });
        const values = await load({ key: 'name', text: 'nguyen', query: parse('', options) });
        expect(values.reduce((sum, { count }) => sum + count, 0)).toBe(2);
      });

      test('are ignored in any mix where no trigram index keeps them', async () => {
        const rows = ['ⓖⓐⓡⓒⓘⓐ', '𝐆𝑎𝐫𝑐𝐢𝑎', 'Gaⓡcía', 'Garza'].map((text) => [text]);
        for (const options of await tableOf('mixed', { name: field.text() }, { name: 'varchar(50)' }, rows))
          expect(await find('garcia', options)).toEqual([0, 1, 2]);
      });

      test('count with loose: false', async () => {
        const [, options] = await people('strict');
        const schema = defineSchema({ fields: { name: field.text({ loose: false }) } });
        expect(await find('garcia', { ...options, schema })).toEqual([1]);
      });

      test("leave a prefix to the column's usual index", async () => {
        const rows = [...NAMES, ...Array.from({ length: 2000 }, (_, index) => `Person ${index}`)];
        const types = { name: 'varchar(50)' };
        const [, options] = await tableOf(
          'listed',
          { name: field.text() },
          types,
          rows.map((text) => [text]),
        );
        const key = { PostgreSQL: 'lower(name) text_pattern_ops', SQLite: 'name COLLATE NOCASE' }[name];
        await database.run(`CREATE INDEX by_name ON listed (${key ?? 'name'})`);
        await database.run(`ANALYZE ${database.dialect === 'mysql' ? 'TABLE ' : ''}listed`);
        const explain = { PostgreSQL: 'EXPLAIN', SQLite: 'EXPLAIN QUERY PLAN' }[name];
        const prefixes = { 'garc*': [0, 1, 2], 'lo*': [8, 9], 'toky*': [15, 16], 'fin*': [19] };
        for (const [prefix, ids] of Object.entries(prefixes)) {
          const [statement, params] = statementFor(`name:${prefix}`, options);
          const plan = await database.run(`${explain ?? 'EXPLAIN FORMAT=TRADITIONAL'} ${statement}`, params);
          expect(JSON.stringify(plan), prefix).toMatch(
            /Index Scan (on|using) by_name|INDEX by_name|"key":"by_name"/,
          );
          expect(await find(`name:${prefix}`, options), prefix).toEqual(ids);
        }
      });
    });

    describe.runIf(isPostgres)('a trigram index stays in use', () => {
      const FILLERS = 30_000;
      let plain;
      beforeAll(async () => {
        [plain] = await people('crowd');
        await database.run('CREATE EXTENSION IF NOT EXISTS pg_trgm');
        await database.run(
          `INSERT INTO crowd SELECT 100 + n, 'Person ' || n FROM generate_series(1, ${FILLERS}) n`,
        );
      });

      /** With the planner's usual settings, the index is chosen and gives few rows. */
      async function expectServed(options, index: string) {
        await database.run('ANALYZE crowd');
        for (const text of [
          'garcia',
          'name:García',
          "o'brien",
          '"new york"',
          '+lodz',
          'name:*guyen*',
          '29999',
        ]) {
          const [statement, params] = statementFor(text, options);
          const rows = await database.run(`EXPLAIN ANALYZE ${statement}`, params);
          const plan = rows.map((row) => row['QUERY PLAN']).join('\n');
          expect(plan, text).not.toContain('Seq Scan on crowd');
          const read = plan.matchAll(new RegExp(`Index Scan on ${index} .*actual.* rows=(\\d+)`, 'g'));
          const counts = Array.from(read, ([, count]) => Number(count));
          expect(Math.max(...counts), text).toBeGreaterThan(0);
          expect(Math.max(...counts), text).toBeLessThan(FILLERS / 20);
        }
        await expectNames({ ...options, where: ({ sql }) => sql`id < 100` });
        for (const typed of TYPED) {
          const few = await find(typed, { ...options, where: ({ sql }) => sql`id < 100` });
          expect(
            (await find(typed, options)).filter((id) => Number(id) < 100),
            typed,
          ).toEqual(few);
        }
      }

      async function createIndex(key: string) {
        await database.run(`CREATE INDEX crowd_name_trigram ON crowd USING gin ((${key}) gin_trgm_ops)`);
        onTestFinished(async () => void (await database.run('DROP INDEX crowd_name_trigram')));
      }

      test('on the folded text, with no catalog', async () => {
        await createIndex(`lower(translate(normalize(name), 'İΣς', 'iσσ') COLLATE "und-x-icu")`);
        await expectServed(plain, 'crowd_name_trigram');
      });

      test('on lower(column), and then on the text without accents that is advised', async () => {
        await createIndex('lower(name)');
        await expectServed(await fromTable(database.run, plain), 'crowd_name_trigram');
        await expectServed({ ...plain, columns: { name: { type: 'text' } } }, 'crowd_name_trigram');

        for (const statement of await missingIndexes(database.run, plain)) await database.run(statement);
        expect(await missingIndexes(database.run, plain)).toEqual([]);
        await expectServed(await fromTable(database.run, plain), 'crowd_name_trigram2');
      });
    });

    test.each(['America/New_York', 'Pacific/Kiritimati', 'Pacific/Pago_Pago', 'UTC'])(
      'a stored day is that day in %s, beside timestamps',
      async (zone) => {
        const fields = {
          due: field.date(),
          seen: field.date(),
          mixed: field.date(),
          inner: field.date(),
          times: field.record(field.date()),
          visits: field.nested({ on: field.date() }, { many: true }),
        };
        const start = Date.parse(
          parse('seen:2027-01-15', { schema: defineSchema({ fields }), timeZone: zone }).root.value.gte,
        );
        // The last instant of the 14th, the last of the 15th, and the first of the 16th.
        const instants = [-1, 86_399_999, 86_400_000].map((shift) => new Date(start + shift).toISOString());
        const days = ['2027-01-14', '2027-01-15', '2027-01-16'];
        const rows = [...days, ...instants].map((value, id) => [
          days[id % 3],
          isPostgres ? instants[id % 3] : instants[id % 3]!.slice(0, -1),
          value,
          JSON.stringify({ n: value }),
          JSON.stringify([{ on: value }]),
        ]);
        const seen = { PostgreSQL: 'timestamptz', SQLite: 'DATETIME' }[name] ?? 'DATETIME(3)';
        const types = { due: 'DATE', seen, mixed: 'varchar(30)', times: json, visits: json };
        const columns = { mixed: { date: 'iso' }, inner: { name: 'times', json: 'n' } };
        const table = `days_${zone.split('/').at(-1)!.toLowerCase()}`;
        for (const options of await tableOf(table, fields, types, rows, columns)) {
          for (const key of ['due', 'seen', 'mixed', 'inner', 'times.n', 'visits.on']) {
            const ask = (operator: string) => find(`${key}:${operator}2027-01-15`, options, zone);
            expect(await ask(''), key).toEqual([1, 4]);
            expect(await ask('>'), key).toEqual([2, 5]);
            expect(await ask('<'), key).toEqual([0, 3]);
          }
        }
      },
    );

    test("text sorts by its column's collation, whatever its indexes, with missing values last", async () => {
      const collation = { PostgreSQL: '"und-x-icu"', SQLite: 'NOCASE' }[name] ?? 'utf8mb4_unicode_520_ci';
      const rows = [['Zoë'], [null], [name === 'SQLite' ? 'Angela' : 'Ángela'], ['bob']];
      const types = { name: `varchar(20) COLLATE ${collation}` };
      const both = await tableOf('sorted', { name: field.text({ sortable: true }) }, types, rows);
      for (const statement of await missingIndexes(database.run, both[0])) await database.run(statement);
      for (const options of [...both, await fromTable(database.run, both[0])]) {
        expect(await find('sort:name', options)).toEqual([2, 3, 0, 1]);
        expect(await find('sort:-name', options)).toEqual([0, 3, 2, 1]);
      }
    });

    test.runIf(isPostgres).each(['numeric', 'real', 'float8'])(
      'NaN in a %s counts as missing',
      async (type) => {
        const fields = { price: field.number(), prices: field.number({ many: true }) };
        const rows = ['NaN', '2000', '5'].map((value) => [value, `{${value}}`]);
        for (const options of await tableOf(
          `nan_${type}`,
          fields,
          { price: type, prices: `${type}[]` },
          rows,
        )) {
          for (const key of Object.keys(fields)) {
            expect(await find(`${key}:>1000`, options)).toEqual([1]);
            expect(await find(`-${key}:>=1000`, options)).toEqual([0, 2]);
            if (options.primaryKey) expect(await find(`${key}:*`, options)).toEqual([1, 2]);
          }
          const load = valuesFromTable(database.run, { ...options, where: 'all' });
          expect(await load({ key: 'price', text: '', query: parse('', options) })).toHaveLength(2);
        }
      },
    );

    test.each([
      ['date', '2024-02-29', '>=2000', ['2023-02-29', '2100-02-29T00:00:00Z', '2024-04-31', '2024-13-01', 7]],
      ['number', 12, '<100', ['12a', '', '1e', '-', 'NaN', true]],
      ['boolean', false, 'false', ['maybe', '', 7]],
      ['ip', '10.0.0.1', '"::/0"', ['10.0.0.256', '1::2::3', '1:2:3:4:5:6:7:8:9', '', 7]],
    ])('junk in JSON that should be a %s counts as missing', async (kind, good, asked, junk) => {
      const own = field[kind]({ sortable: true });
      const fields = { record: field.record(own), items: field.nested({ n: own }), inner: own };
      const rows = [...junk, 'junk', { n: 1 }, good].map((n) => [JSON.stringify({ n })]);
      const columns = { record: 'data', items: 'data', inner: { name: 'data', json: 'n' } };
      const [options] = await tableOf(`junk_${kind}`, fields, { data: json }, rows, columns);
      const last = rows.length - 1;
      for (const key of ['record.n', 'items.n', 'inner']) {
        expect(await find(`${key}:${asked}`, options), key).toEqual([last]);
        expect(await find(`-${key}:${asked}`, options), key).toHaveLength(last);
      }
      for (const key of ['record.n', 'inner'])
        expect((await find(`sort:-${key}`, options))[0], key).toBe(last);
    });
  });
}

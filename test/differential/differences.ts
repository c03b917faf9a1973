import type { Query } from 'querybar/core';
import { toSql } from 'querybar/sql';
import { sortsByText, type DataSet } from './data-sets.js';
import type { Database } from './databases.js';
import type { Stored } from './layouts.js';

/** Runs each query, and describes the ten shortest that don't give their ids in order. */
export async function differences(
  database: Database,
  { schema }: Pick<DataSet, 'schema'>,
  { table, columns, qualifies }: Stored,
  cases: { query: Query; ids: number[] }[],
): Promise<string[]> {
  async function idsOf(query: Query) {
    const { sql, params, orderBy } = toSql(query, {
      schema,
      dialect: database.dialect,
      columns,
      table: qualifies ? table : undefined,
    });
    const order = orderBy ? `${orderBy}, id` : 'id';
    const rows = await database.run(`SELECT id FROM ${table} WHERE ${sql} ORDER BY ${order}`, params);
    return rows.map(({ id }) => id);
  }

  const found: string[] = [];
  for (const { query, ids: expected } of cases) {
    const arranged = (list) => (sortsByText({ schema }, query) ? list.toSorted((a, b) => a - b) : list);
    const ids = arranged(expected);
    const actual = await idsOf(query).then(arranged, (error) => [String(error).slice(0, 200)]);
    if (actual.join() === ids.join()) continue;
    const index = [...ids, undefined].findIndex((id, position) => actual[position] !== id);
    found.push(`${query.text.slice(0, 100)} ⇒ ${actual[index]} in place of ${ids[index]}`);
  }
  return found.sort((first, second) => first.length - second.length).slice(0, 10);
}

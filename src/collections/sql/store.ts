// The rows of one scope of a table. Statements run one after another, since they may share one connection.
import type { Fields, Schema } from '../../schema/types.js';
import { checkQuery } from '../../targets/check-query.js';
import { NOWHERE } from '../../query/combine.js';
import type { TableOptions } from '../../targets/sql/catalog/from-table.js';
import { blaming, connect, raw, separated, sql, type SqlFragment } from '../../targets/sql/fragment.js';
import { quoteName, type TableScope } from '../../targets/sql/location.js';
import { printOrder, type Joins } from '../../targets/sql/order.js';
import {
  askWithin,
  conditionsOf,
  scopeCondition,
  tableScope,
  type Ask,
} from '../../targets/sql/statement.js';
import type { SqlColumn, SqlColumns, SqlScope } from '../../targets/sql/types.js';
import { countValues } from '../../targets/sql/values.js';
import { FACET_SIZE, refuseCursor, type Position, type SearchPlan, type Store } from '../store.js';
import type { FacetValue } from '../types.js';
import { isAfter, isAt, isBadValue, stepsOf, type Step } from './keyset.js';
import { objectSelection, selectionsOf, type FieldSelection } from './rows.js';

/** Columns that a row holds though they can't be searched, described as fields are. */
export interface Columns {
  fields: Fields;
  columns: Record<string, SqlColumn>;
}

/** A table, as a collection reads it. */
export interface Table {
  ask: Ask;
  options: TableOptions;
  /** What tells its rows apart. */
  key: Columns;
  /** What else the app selects. */
  extra: Columns;
}

type PageRow = Record<string, unknown>;

// SQLite and D1 limit the size of an expression and the number of its parameters.
const KEY_PARAMS = 64;

/** Runs a SELECT, and gives each row as the list of its values. */
async function select(ask: Ask, values: readonly SqlFragment[], rest: SqlFragment): Promise<unknown[][]> {
  const named = values.map((value, place) => sql`${value} AS ${raw(`qb_${place}`)}`);
  const rows = await ask(sql`SELECT ${separated(named)} ${rest}`);
  return rows.map((row) => values.map((_, place) => row[`qb_${place}`] ?? null));
}

function toPosition(values: readonly unknown[]): Position {
  return values.map((value) => (typeof value === 'bigint' ? String(value) : value)) as Position;
}

/** The table, and the scope's condition. A key may be unique only within the scope, so every statement has both. */
interface Rows {
  ask: Ask;
  from: SqlFragment;
  inScope: SqlFragment;
  key: readonly Step[];
}

/** Gives each row of a page its list from another table. */
async function addList(
  { ask, from, inScope, key: keySteps }: Rows,
  { key, list, selected, read }: FieldSelection,
  page: readonly { row: PageRow; id: Position }[],
): Promise<void> {
  if (!list) return;
  const lists = new Map(page.map(({ row, id }) => [JSON.stringify(id), (row[key] = [] as unknown[])]));
  const values = [...keySteps.map((step) => step.selected), ...selected];
  // Any order would do, as long as it is always the same.
  const order = raw(selected.map((_, place) => values.length - place).join(', '));
  const batch = Math.ceil(KEY_PARAMS / keySteps.length);
  for (let start = 0; start < page.length; start += batch) {
    const keys = page.slice(start, start + batch).map(({ id }) => isAt(keySteps, id));
    const where = connect('AND', [list.on, inScope, connect('OR', keys)]);
    for (const found of await select(
      ask,
      values,
      sql`FROM ${from}, ${list.from} WHERE ${where} ORDER BY ${order}`,
    )) {
      const item = read(found.slice(keySteps.length));
      if (item !== null) lists.get(JSON.stringify(toPosition(found.slice(0, keySteps.length))))?.push(item);
    }
  }
}

/** What follows SELECT for the first rows in an order. Their keys are found first, so that only they are read in full. */
function firstRows(
  { from, inScope, key }: Rows,
  where: SqlFragment,
  joins: Joins,
  order: string,
  count: number,
): SqlFragment {
  const joined = raw([...joins].map(([name, on]) => ` LEFT JOIN ${name} ON ${on}`).join(''));
  const selected = raw(key.map(({ term }, place) => `${term} AS qb_key${place}`).join(', '));
  const keys = sql`SELECT ${selected} FROM ${from}${joined} WHERE ${where} ORDER BY ${raw(`${order} LIMIT ${count}`)}`;
  const isListed = raw(key.map(({ term }, place) => `${term} = qb_key${place}`).join(' AND '));
  return sql`FROM (${keys}) AS qb_page JOIN ${from} ON ${isListed}${joined} WHERE ${inScope} ORDER BY ${raw(order)}`;
}

/** The extra columns, less any that a field which this role lacks is in. */
function allowedExtra({ options, extra }: Table, schema: Schema): Columns {
  const placeOf = (column: string | SqlColumn | undefined): string =>
    JSON.stringify(typeof column === 'object' ? [column.join?.table, column.name] : [undefined, column]);
  const omitted = Object.keys(options.schema.fields).filter((key) => !Object.hasOwn(schema.fields, key));
  const hidden = omitted.map((key) => placeOf((options.columns as SqlColumns)[key]));
  const allowed = Object.entries(extra.fields).filter(
    ([key]) => !hidden.includes(placeOf(extra.columns[key])),
  );
  return { ...extra, fields: Object.fromEntries(allowed) };
}

async function search(
  table: Table,
  options: TableOptions,
  plan: SearchPlan,
): ReturnType<Store<PageRow>['search']> {
  const { limit, after } = plan;
  const scope = tableScope(options);
  const ask = askWithin(table.ask, scope.dialect);
  const scopeOf = ({ fields, columns }: Columns): TableScope => ({ ...scope, fields, settings: columns });
  const checked = checkQuery(plan.query, options);
  const conditions = conditionsOf(checked, scope, options, 0);
  const from = raw(quoteName(scope.dialect, options.table));

  const joins: Joins = new Map();
  const steps = blaming(NOWHERE, () => stepsOf(checked.sort, scope, scopeOf(table.key), joins));
  const selections = [scopeOf(table.key), scopeOf(allowedExtra(table, options.schema)), scope].flatMap(
    selectionsOf,
  );
  const own = objectSelection(selections.filter(({ list }) => !list));
  const where = connect('AND', [...conditions, ...(after ? [isAfter(steps, after)] : [])]);
  const inScope = scopeCondition(options) ?? raw('TRUE');
  const rows: Rows = { ask, from, inScope, key: steps.slice(checked.sort.length) };
  // One more row than the page shows whether there is a next.
  const rest = firstRows(rows, where, joins, printOrder(steps, scope.dialect), limit + 1);
  const values = [...steps.map(({ selected }) => selected), ...own.selected];
  const found =
    limit === 0
      ? []
      : await select(ask, values, rest).catch((error: unknown) => {
          if (after && isBadValue(error)) refuseCursor();
          throw error;
        });
  const page = found.slice(0, limit).map((all) => ({
    row: own.read(all.slice(steps.length)) as PageRow,
    position: toPosition(all.slice(0, steps.length)),
    id: toPosition(all.slice(checked.sort.length, steps.length)),
  }));
  for (const selection of selections) await addList(rows, selection, page);

  const hasMore = found.length > limit;
  const isWhole = limit > 0 && !after && !hasMore;
  const counted = isWhole
    ? [[found.length]]
    : await select(ask, [raw('COUNT(*)')], sql`FROM ${from} WHERE ${connect('AND', conditions)}`);
  const facets: [string, FacetValue[]][] = [];
  for (const { key, query } of plan.facets) {
    facets.push([
      key,
      await countValues(ask, options, { key, query, text: '', limit: FACET_SIZE, offset: 0 }),
    ]);
  }
  return {
    rows: page.map(({ row }) => row),
    total: Number(counted[0]?.[0]),
    last: hasMore ? page.at(-1)?.position : undefined,
    facets: Object.fromEntries(facets),
  };
}

/** A table's options for one scope. Those of `fromTable` that would widen a search are overridden. */
export function scopedOptions(options: TableOptions, where: SqlScope, schema: Schema): TableOptions {
  return { ...options, schema, where, lenient: false };
}

/** The rows of a table that meet `where`, as far as `schema` shows them. */
export function tableStore<Row>(
  open: () => Table | Promise<Table>,
  where: SqlScope,
  schema: Schema,
): Store<Row> {
  /** An aborted search runs no further statement. */
  async function tableFor({ signal }: Pick<SearchPlan, 'signal'>): Promise<Table> {
    const table = await open();
    const ask: Ask = (statement) => {
      signal?.throwIfAborted();
      return table.ask(statement);
    };
    return { ...table, ask };
  }
  const store: Store<PageRow> = {
    async search(plan) {
      const table = await tableFor(plan);
      return search(table, scopedOptions(table.options, where, schema), plan);
    },
    async values(plan) {
      const table = await tableFor(plan);
      return countValues(table.ask, scopedOptions(table.options, where, schema), plan);
    },
  };
  return store as Store<Row>;
}

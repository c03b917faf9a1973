// The rows of one scope of a table. Statements run one after another, since they may share one connection.
import type { Fields, Schema } from '../../schema/types.js';
import { checkQuery } from '../../targets/check-query.js';
import { NOWHERE } from '../../targets/refuse.js';
import type { TableOptions } from '../../targets/sql/catalog/from-table.js';
import { blaming, connect, raw, separated, sql, type SqlFragment } from '../../targets/sql/fragment.js';
import { quoteName, type TableScope } from '../../targets/sql/location.js';
import { printOrder, type Joins } from '../../targets/sql/order.js';
import { conditionsOf, tableScope, type Ask } from '../../targets/sql/statement.js';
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

// Room for the parameters of a position and of what is selected.
const OWN_PARAMS = 400;
// SQLite and D1 limit the size of an expression and the number of its parameters.
const KEYS_PER_STATEMENT = 50;

/** Runs a SELECT, and gives each row as the list of its values. */
async function select(ask: Ask, values: readonly SqlFragment[], rest: SqlFragment): Promise<unknown[][]> {
  const named = values.map((value, place) => sql`${value} AS ${raw(`qb_${place}`)}`);
  const rows = await ask(sql`SELECT ${separated(named)} ${rest}`);
  return rows.map((row) => values.map((_, place) => row[`qb_${place}`] ?? null));
}

function toPosition(values: readonly unknown[]): Position {
  return values.map((value) => (typeof value === 'bigint' ? String(value) : value)) as Position;
}

/** Gives each row of a page its list from another table. */
async function addList(
  ask: Ask,
  from: SqlFragment,
  { key, list, selected, read }: FieldSelection,
  keySteps: readonly Step[],
  rows: readonly { row: PageRow; id: Position }[],
): Promise<void> {
  if (!list) return;
  const lists = new Map(rows.map(({ row, id }) => [JSON.stringify(id), (row[key] = [] as unknown[])]));
  for (let start = 0; start < rows.length; start += KEYS_PER_STATEMENT) {
    const keys = rows.slice(start, start + KEYS_PER_STATEMENT).map(({ id }) => isAt(keySteps, id));
    const values = [...keySteps.map((step) => step.selected), ...selected];
    // By the label, if there is one, and else by the first value.
    const order = raw(String(selected.length === 2 ? values.length : keySteps.length + 1));
    const rest = sql`FROM ${from}, ${list.from} WHERE ${list.on} AND ${connect('OR', keys)} ORDER BY ${order}`;
    for (const found of await select(ask, values, rest)) {
      const item = read(found.slice(keySteps.length));
      if (item !== null) lists.get(JSON.stringify(toPosition(found.slice(0, keySteps.length))))?.push(item);
    }
  }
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
  const { ask } = table;
  const { limit, after } = plan;
  const scope = tableScope(options);
  const scopeOf = ({ fields, columns }: Columns): TableScope => ({ ...scope, fields, settings: columns });
  const checked = checkQuery(plan.query, options);
  const conditions = conditionsOf(checked, scope, options, OWN_PARAMS);
  const from = raw(quoteName(scope.dialect, options.table));

  const joins: Joins = new Map();
  const steps = blaming(NOWHERE, () => stepsOf(checked.sort, scope, scopeOf(table.key), joins));
  const selections = [scopeOf(table.key), scopeOf(allowedExtra(table, options.schema)), scope].flatMap(
    selectionsOf,
  );
  const own = objectSelection(selections.filter(({ list }) => !list));
  const where = connect('AND', [...conditions, ...(after ? [isAfter(steps, after)] : [])]);
  const joined = raw([...joins].map(([name, on]) => ` LEFT JOIN ${name} ON ${on}`).join(''));
  // One more row than the page shows whether there is a next.
  const rest = sql`FROM ${from}${joined} WHERE ${where} ORDER BY ${raw(printOrder(steps, scope.dialect))} LIMIT ${raw(String(limit + 1))}`;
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
  for (const selection of selections)
    await addList(ask, from, selection, steps.slice(checked.sort.length), page);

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

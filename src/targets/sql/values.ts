import { fold, foldLoosely } from '../../schema/fold.js';
import { holdsNumbers } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Schema, ValueOption, ValueRequest } from '../../schema/types.js';
import { choiceValues } from '../../schema/values/choices.js';
import { checkQuery } from '../check-query.js';
import { NOWHERE } from '../../query/combine.js';
import { catalogDialect } from './catalog/catalog.js';
import type { TableOptions } from './catalog/from-table.js';
import { countStatement, mayRepeat, reach, type Counting } from './counting.js';
import { blaming, checkValue } from './fragment.js';
import type { Location } from './location.js';
import { printedFloat, scaled } from './scalars.js';
import { askThrough, askWithin, conditionsOf, SCOPE_FORMS, tableScope, type Ask } from './statement.js';
import type { RunSql, SqlScope } from './types.js';

/** What `valuesFromTable` takes. */
export interface TableValuesOptions<S extends Schema = Schema> extends TableOptions<S> {
  /** The most values to give. 50 by default. */
  limit?: number;
  /** The rows that values may come from, such as those of the user's tenant, or `'all'`. */
  where: SqlScope;
}

/** A value, with the number of rows that hold it. */
export type CountedValue = ValueOption & { count: number };

// More words than anyone types into one value.
const MAX_WORDS = 16;

/** How a stored value is typed, with the label that the schema gives it. An enum offers only its own. */
export function describer({
  field,
  family,
  options,
}: Location): (stored: unknown) => ValueOption | undefined {
  if (field.kind === 'enum') {
    const choices = toOptions(field.choices);
    const held = choiceValues(field).map((value) => fold(String(options.toStored?.(value) ?? value)));
    return (stored) =>
      choices[held.indexOf(fold(String(holdsNumbers(field) && !options.toStored ? Number(stored) : stored)))];
  }
  const listed = 'values' in field && Array.isArray(field.values) ? toOptions(field.values) : [];
  return (stored) => {
    let value = String(stored);
    if (field.kind === 'boolean')
      value = String(stored === true || stored === 'true' || Number(stored) === 1);
    if (field.kind === 'number') {
      const number = family === 'float4' ? printedFloat(Math.fround(Number(stored))) : Number(stored);
      value = String(scaled(number, 1 / (options.scale ?? 1)));
    }
    return listed.find((option) => fold(option.value) === fold(value)) ?? { value };
  };
}

/** Which of a field's values are wanted. With `ids`, only those are, for their labels. */
export interface CountRequest extends Pick<ValueRequest, 'key' | 'text' | 'query' | 'ids'> {
  limit: number;
  offset: number;
}

/** A field's values among the rows that `where` and a query find, the commonest first. */
export async function countValues(
  ask: Ask,
  options: TableOptions,
  request: CountRequest,
): Promise<CountedValue[]> {
  const { key, ids, limit, offset } = request;
  const { table, primaryKey = ['id'] } = options;
  const scope = tableScope(options);
  // The rest of a query that is being typed is often faulty.
  const checked = checkQuery(request.query, { ...options, lenient: true });
  const reached = reach(scope, key);
  const { location } = reached;
  // An id comes from a client, so its label is given only if a row that may be seen holds it.
  const among = holdsNumbers(location.field) ? ids?.map(Number).filter(Number.isFinite) : ids?.slice();
  if (checked.matchesNothing || (among && (!location.options.label || among.length === 0))) return [];
  const words = request.text
    .split(/[\s*]+/)
    .filter(Boolean)
    .slice(0, MAX_WORDS);
  // These have few values, which are picked out here, since their labels count too.
  const isListed = location.field.kind === 'enum' || location.field.kind === 'boolean';
  const counting: Counting = {
    table,
    primaryKey,
    conditions: conditionsOf(checked, scope, options, 0),
    among,
    offset,
    ...(isListed ? { words: [], limit: undefined } : { words, limit: among?.length ?? limit }),
  };
  const count = (foldsEachRow: boolean): ReturnType<Ask> =>
    askWithin(
      ask,
      scope.dialect,
    )(
      blaming(NOWHERE, () => {
        checkValue([...words, ...(among ?? [])]);
        return countStatement(reached, { ...counting, foldsEachRow });
      }),
    );

  let rows = await count(false);
  // Two spellings of a value may be in one row's list, and have then counted it twice.
  if (mayRepeat(reached) && rows.some(({ spellings }) => Number(spellings) > 1)) rows = await count(true);
  const describe = describer(location);
  const counted = rows.flatMap(({ value, label, total }) => {
    const option = describe(value);
    return option ? { ...option, ...(label != null && { label: String(label) }), count: Number(total) } : [];
  });
  const hasWords = ({ value, label = '' }: ValueOption): boolean =>
    words.every((word) => foldLoosely(`${value} ${label}`).includes(foldLoosely(word)));
  return isListed ? counted.filter(hasWords).slice(offset, offset + limit) : counted;
}

/**
 * Makes a `values` loader that counts a field's values among the rows that the rest of the query finds, the commonest
 * first. One loader serves every field, and the `names` of records. It throws a `QueryError` for a faulty request.
 */
export function valuesFromTable<S extends Schema>(
  run: RunSql,
  options: TableValuesOptions<S>,
): (request: Omit<ValueRequest, 'signal'>) => Promise<CountedValue[]>;
export function valuesFromTable(
  run: RunSql,
  options: TableValuesOptions,
): (request: Omit<ValueRequest, 'signal'>) => Promise<CountedValue[]> {
  const ask = askThrough(run, catalogDialect(options));
  const { primaryKey = ['id'], limit = 50 } = options;
  if (!Array.isArray(primaryKey)) {
    throw new TypeError('"primaryKey" must be a list of columns');
  }
  if (!Number.isSafeInteger(limit) || limit < 1)
    throw new TypeError('"limit" must be a whole number, 1 or more');
  if (options.where !== 'all' && typeof options.where !== 'function') {
    throw new TypeError(`valuesFromTable needs "where", to say whose values it may list: ${SCOPE_FORMS}`);
  }
  tableScope(options);

  return (request) => countValues(ask, options, { ...request, limit, offset: 0 });
}

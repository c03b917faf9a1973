import { fold, foldLoosely } from '../../schema/fold.js';
import { holdsNumbers } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Schema, ValueOption, ValueRequest } from '../../schema/types.js';
import { choiceValues } from '../../schema/values/choices.js';
import { checkQuery } from '../check-query.js';
import { openCatalog } from './catalog/catalog.js';
import type { TableOptions } from './catalog/from-table.js';
import { countStatement, reach } from './counting.js';
import { blaming, checkValue } from './fragment.js';
import type { Location } from './location.js';
import { printedFloat } from './scalars.js';
import { fittingCondition, rowsOf, SCOPE_FORMS, scopeCondition, tableScope } from './statement.js';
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
// Room for the parameters of those words, and of an open key.
const OWN_PARAMS = 200;

/** How a stored value is typed, with the label that the schema gives it. An enum offers only its own. */
function describer({ field, family, options }: Location): (stored: unknown) => ValueOption | undefined {
  if (field.kind === 'enum') {
    const choices = toOptions(field.choices);
    const held = choiceValues(field).map((value) => fold(String(options.toStored?.(value) ?? value)));
    return (stored) =>
      choices[held.indexOf(fold(String(holdsNumbers(field) && !options.toStored ? Number(stored) : stored)))];
  }
  const listed = 'values' in field && Array.isArray(field.values) ? toOptions(field.values) : [];
  return (stored) => {
    let value = String(stored);
    if (field.kind === 'boolean') value = String(stored === true || Number(stored) === 1);
    if (field.kind === 'number')
      value = String(family === 'float4' ? printedFloat(Math.fround(Number(stored))) : Number(stored));
    return listed.find((option) => fold(option.value) === fold(value)) ?? { value };
  };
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
  const { dialect } = openCatalog(run, options);
  const { table, primaryKey = ['id'], limit = 50 } = options;
  if (!Array.isArray(primaryKey)) {
    throw new TypeError('"primaryKey" must be a list of columns');
  }
  if (!Number.isSafeInteger(limit) || limit < 1)
    throw new TypeError('"limit" must be a whole number, 1 or more');
  if (options.where !== 'all' && typeof options.where !== 'function') {
    throw new TypeError(`valuesFromTable needs "where", to say whose values it may list: ${SCOPE_FORMS}`);
  }
  tableScope(options);

  return async ({ key, text: typed, query, ids }) => {
    // A table's values have no labels.
    if (ids) return [];
    const scope = tableScope(options);
    // The rest of a query that is being typed is often faulty.
    const { root, matchesNothing } = checkQuery(query, { ...options, lenient: true });
    const reached = reach(scope, key);
    if (matchesNothing) return [];
    const { location } = reached;
    const words = typed
      .split(/[\s*]+/)
      .filter(Boolean)
      .slice(0, MAX_WORDS);
    // These have few values, which are picked out here, since their labels count too.
    const isListed = location.field.kind === 'enum' || location.field.kind === 'boolean';

    const statement = blaming({ from: 0, to: 0 }, () => {
      checkValue(words);
      const own = scopeCondition(options);
      const taken = (own?.values.length ?? 0) + OWN_PARAMS;
      const rest = root && fittingCondition(root, scope, options.freeText, taken);
      const conditions = [own, rest].flatMap((condition) => condition ?? []);
      const picking = isListed ? { words: [], limit: undefined } : { words, limit };
      return countStatement(reached, { table, primaryKey, conditions, ...picking });
    });

    const describe = describer(location);
    const counted = (await rowsOf(run, dialect, statement)).flatMap(({ value, total }) => {
      const option = describe(value);
      return option ? { ...option, count: Number(total) } : [];
    });
    const hasWords = ({ value, label = '' }: ValueOption): boolean =>
      words.every((word) => foldLoosely(`${value} ${label}`).includes(foldLoosely(word)));
    return isListed ? counted.filter(hasWords).slice(0, limit) : counted;
  };
}

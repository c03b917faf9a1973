import type { Query } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { checkQuery } from '../check-query.js';
import { bracketed, connect, raw } from './fragment.js';
import { toOrderBy } from './order.js';
import { checkNesting, spanner, spannerType } from './spanner.js';
import { fittingCondition, render, scopeCondition, tableScope } from './statement.js';
import type { SqlDialect, SqlOptions, SqlResult } from './types.js';
import { blaming } from './unsupported.js';

/**
 * Turns a query into a WHERE condition with its parameters, and an ORDER BY, that give the rows `filter` gives.
 * Throws a `QueryError` if the query has errors, doesn't fit the schema, or asks what the dialect can't do.
 */
export function toSql<S extends Schema, D extends SqlDialect>(
  query: Query<NoInfer<S>> | Query,
  options: SqlOptions<S, D>,
): SqlResult<D>;
export function toSql(query: Query, options: SqlOptions): SqlResult<SqlDialect> {
  const scope = tableScope(options);
  const { dialect } = scope;
  const { paramOffset = 0 } = options;
  if (!Number.isSafeInteger(paramOffset) || paramOffset < 0) {
    throw new TypeError('"paramOffset" must be a whole number, 0 or more');
  }
  const { root, sort, matchesNothing } = checkQuery(query, options);

  return blaming(root ?? { from: 0, to: 0 }, () => {
    const own = scopeCondition(options);
    const searched = root
      ? fittingCondition(root, scope, options.freeText, paramOffset + (own?.values.length ?? 0))
      : raw(matchesNothing ? 'FALSE' : 'TRUE');
    const condition = bracketed(own ? connect('AND', [own, searched]) : searched);
    const { strings } = condition;
    const { sql, params } = render(condition, dialect, paramOffset);
    const orderBy = toOrderBy(sort, scope);
    if (dialect !== spanner)
      return { sql, orderBy, params, strings: Object.assign([...strings], { raw: strings }) };

    checkNesting(condition);
    const named = params.map(
      (value, index) => [dialect.placeholder(paramOffset + index + 1).slice(1), value] as const,
    );
    const types = named.map(([name, value]) => [name, spannerType(value)] as const);
    return { sql, orderBy, params: Object.fromEntries(named), types: Object.fromEntries(types) };
  });
}

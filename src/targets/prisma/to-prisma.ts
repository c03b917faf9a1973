import type { Query, Sort } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { isLoose } from '../loose-letters.js';
import { NOWHERE, refuse } from '../refuse.js';
import { assertNoScope, checkSettings, STORED_SETTINGS } from '../stored-field.js';
import { assertShallow, assertSortable, risesWithItsOrder, sortsAsText } from '../stored-test.js';
import { translateQuery } from '../translate-query.js';
import { splitName } from './logic.js';
import {
  COLUMN_TYPES,
  type PrismaFields,
  type PrismaOptions,
  type PrismaResult,
  type Target,
} from './types.js';
import { targetOf, translator } from './where.js';

// Prisma reads 128 levels. The rest is left for what it, and the app, put around the filter.
const MAX_LEVELS = 110;
const SETTINGS = { ...STORED_SETTINGS, nullable: ['boolean'], type: { oneOf: COLUMN_TYPES } };

function sortName(target: Target): string {
  const { fullKey, field, settings } = target;
  if (target.record) refuse('invalid-operator', `Prisma can't sort by "${fullKey}", which is inside JSON`);
  if (settings.sortBy !== undefined) return settings.sortBy;
  assertSortable(target);
  if (field.many) refuse('invalid-operator', `"${fullKey}" is a list, so sorting by it needs \`sortBy\``);
  // PostgreSQL sorts a native enum in its declared order.
  if (
    field.kind === 'enum' &&
    field.ordered &&
    settings.type !== 'Enum' &&
    !risesWithItsOrder(target, field)
  ) {
    refuse(
      'invalid-operator',
      `"${fullKey}" has an order of its own, so sorting by it needs \`type: 'Enum'\` or \`sortBy\``,
    );
  }
  // A copy's collation suits comparing, and that of the text itself suits reading.
  return sortsAsText(target) && !isLoose(field) ? target.name : target.comparedName;
}

function orderOf(target: Target, sort: Sort['direction']): object {
  const { relations, column } = splitName(sortName(target));
  const order = target.settings.nullable === false || column === '_count' ? sort : { sort, nulls: 'last' };
  return relations.reduceRight<object>((inner, relation) => ({ [relation]: inner }), { [column]: order });
}

/**
 * Turns a query into the arguments of Prisma's `findMany`, for PostgreSQL. Throws a `QueryError` if the query has
 * errors, doesn't fit the schema, or asks what Prisma can't say.
 */
export function toPrisma<S extends Schema>(
  query: Query<NoInfer<S>> | Query,
  options: PrismaOptions<S>,
): PrismaResult;
export function toPrisma(query: Query, options: PrismaOptions): PrismaResult {
  const settings = options?.fields as PrismaFields | undefined;
  const { condition, sort } = translateQuery(query, { ...options, fields: settings }, translator);
  const { schema, anyNull } = options;
  checkSettings(schema.fields, settings, SETTINGS, true);
  assertNoScope(options, '{ AND: [yours, where] }');
  const where = condition({ scope: { fields: schema.fields, settings }, isNegated: false, anyNull });
  assertShallow(where, MAX_LEVELS, NOWHERE);
  return { where, orderBy: sort.map((step) => orderOf(targetOf(step), step.direction)) };
}

import type { Query, Sort } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { isLoose } from '../loose-letters.js';
import { NOWHERE } from '../../query/combine.js';
import { refuse } from '../../query/error.js';
import { itemScope, resolveField, type FieldScope, type ResolvedField } from '../scope.js';
import { assertNoScope, checkSettings, hookedFilter, locateField, STORED_SETTINGS } from '../stored-field.js';
import {
  assertNormalized,
  assertShallow,
  assertSortable,
  listOf,
  risesWithItsOrder,
  sortsAsText,
  storedTest,
  type Clause,
} from '../stored-test.js';
import { translateQuery, type Translator } from '../translate-query.js';
import {
  dateFilter,
  holdsBooleans,
  join,
  listValues,
  scalarFilters,
  splitName,
  within,
  type ColumnFilter,
  type PrismaTest,
} from './columns.js';
import { recordFilter } from './json.js';
import { withoutUnknowns } from './negated-hook.js';
import {
  COLUMN_TYPES,
  type ModelField,
  type PrismaField,
  type PrismaFields,
  type PrismaOptions,
  type PrismaResult,
  type PrismaWhere,
} from './types.js';

type Settings = string | PrismaField;

/** Where a filter stands. */
interface Place {
  scope: FieldScope<Settings>;
  /** Under a `NOT`, a test of a null must be false: SQL would make it unknown, and drop the row. */
  isNegated: boolean;
  anyNull: object | undefined;
}

/** Writes a filter once its place is known. */
type Condition = (place: Place) => PrismaWhere;

/** Finds a field in its model. */
function modelField(field: ResolvedField<Settings>): ModelField {
  const target = locateField(field);
  const { normalized, type } = target.settings;
  // A native enum takes no `mode`, and holds nothing but its declared values.
  const isAsDeclared = target.field.kind === 'enum' && type !== 'String' && !target.record;
  return isAsDeclared
    ? { ...target, settings: { ...target.settings, normalized: normalized || true } }
    : target;
}

function isList({ field }: ModelField, relations: readonly string[]): boolean {
  return field.many === true && !relations.includes('some');
}

function inItem(target: ModelField, filter: PrismaWhere): PrismaWhere {
  const relations = target.name.split('.');
  return within(isList(target, relations) ? [...relations, 'some'] : relations, filter);
}

/** A filter that no row passes. It needs a column, since an empty `OR` is dropped from the app's own `AND`. */
function nothingIn(scope: FieldScope<Settings>): PrismaWhere {
  const targets = Object.keys(scope.fields).map((key) => modelField(resolveField(scope, key)));
  const target = targets.find(
    (each) => each.field.kind !== 'record' && !each.settings.where && !holdsBooleans(each),
  );
  if (!target) return refuse('invalid-value', 'No row can match, and Prisma has no way to say so here');
  if (target.field.kind === 'nested')
    return inItem(target, nothingIn(itemScope(target, target.settings.fields)));
  const { relations, column } = splitName(target.name);
  return within(relations, { [column]: isList(target, relations) ? { hasSome: [] } : { in: [] } });
}

function prismaTest(target: ModelField, clause: Clause): PrismaTest {
  if (clause.type === 'filter' && clause.op === 'regex') {
    refuse('invalid-operator', `Prisma can't search "${target.fullKey}" with a regex`, clause);
  }
  const test = storedTest(target, clause) as PrismaTest;
  if (isLoose(target.field) && !target.settings.toStored && test.op !== 'exists') {
    assertNormalized(target, 'is loose', clause);
  }
  if (test.op !== 'words') return test;
  // `*word*` may start and end anywhere, so it needs no edges of words.
  const [first, , last, more] = test.parts;
  if (first === '' && last === '' && more === undefined) return { ...test, op: 'like' };
  return refuse('invalid-operator', "Prisma can't search for whole words, as in +word or wor*", clause);
}

function standardFilter(target: ModelField, clause: Clause, place: Place): PrismaWhere {
  const { fullKey, field, settings } = target;
  const test = prismaTest(target, clause);
  if (field.kind === 'record')
    refuse('invalid-operator', `Prisma can't ask whether "${fullKey}" has any name`, clause);
  if (field.kind === 'nested') return inItem(target, {});
  const { relations, column } = splitName(target.comparedName);
  if (target.record) {
    const filter = recordFilter(target, column, test, place, clause);
    return filter ? within(relations, filter) : nothingIn(place.scope);
  }
  if (isList(target, relations)) {
    const filter = {
      [column]: test.op === 'exists' ? { isEmpty: false } : { hasSome: listValues(target, test, clause) },
    };
    // Prisma shows a list that was never set as empty, but its column is null.
    return within(
      relations,
      place.isNegated ? { AND: [filter, { NOT: { [column]: { equals: null } } }] } : filter,
    );
  }
  const guard = place.isNegated && settings.nullable !== false ? { not: null } : {};
  const at = (filter: ColumnFilter): PrismaWhere => ({ [column]: { ...filter, ...guard } });
  if (test.op === 'range' && test.days)
    return within(relations, dateFilter(target, test.bounds, test.days, at));
  return within(relations, join('OR', scalarFilters(target, test, clause).map(at)));
}

/** The names of the columns that may be null, as far as the schema's fields tell. */
function optionalColumns(scope: FieldScope<Settings>): Set<string> {
  const targets = Object.keys(scope.fields).map((key) => modelField(resolveField(scope, key)));
  const names = targets
    .filter(
      ({ field, settings }) =>
        !field.many && !['nested', 'record'].includes(field.kind) && settings.nullable !== false,
    )
    .flatMap(({ name, comparedName }) => [name, comparedName]);
  return new Set(names);
}

function clauseCondition(target: ModelField, clause: Clause): Condition {
  return (place) => {
    const own = clause.type !== 'list' && hookedFilter(target, clause, target.name);
    if (!own) return standardFilter(target, clause, place);
    return place.isNegated ? withoutUnknowns(own, optionalColumns(place.scope)) : own;
  };
}

/** Writes each kind of condition as a Prisma `where`. */
const translator: Translator<Condition, Settings> = {
  and: (children) => (place) =>
    join(
      'AND',
      children.map((child) => child(place)),
    ),
  or: (children) => (place) =>
    children.length > 0
      ? join(
          'OR',
          children.map((child) => child(place)),
        )
      : nothingIn(place.scope),
  not: (child) => (place) => ({ NOT: child({ ...place, isNegated: true }) }),
  nested: (child, field) => (place) => {
    const target = modelField(field);
    return inItem(target, child({ ...place, scope: itemScope(target, target.settings.fields) }));
  },
  text: (node, field) => clauseCondition(modelField(field), node),
  filter: (node, field) => clauseCondition(modelField(field), node),
  list(nodes, field) {
    const target = modelField(field);
    return translator.or(
      (target.settings.where ? nodes : [listOf(nodes)]).map((clause) => clauseCondition(target, clause)),
    );
  },
};

// Prisma reads 128 levels. The rest is left for what it, and the app, put around the filter.
const MAX_LEVELS = 110;
const SETTINGS = { ...STORED_SETTINGS, nullable: ['boolean'], type: { oneOf: COLUMN_TYPES } };

function sortName(target: ModelField): string {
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

function orderOf(target: ModelField, sort: Sort['direction']): object {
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
  const written = condition({ scope: { fields: schema.fields, settings }, isNegated: false, anyNull });
  // Spread after an app's `{ ownerId }` or `{ OR }`, any other key could take the place of that scope.
  const where = Object.keys(written).every((key) => key === 'AND') ? written : { AND: [written] };
  assertShallow(where, MAX_LEVELS, NOWHERE);
  return { where, orderBy: sort.map((step) => orderOf(modelField(step), step.direction)) };
}

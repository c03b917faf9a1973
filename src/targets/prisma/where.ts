import { isLoose } from '../loose-letters.js';
import { refuse } from '../refuse.js';
import { itemScope, resolveField, type FieldScope, type ResolvedField } from '../scope.js';
import { hookedFilter, storedTarget } from '../stored-field.js';
import { assertNormalized, listOf, storedTest, type Clause } from '../stored-test.js';
import type { Translator } from '../translate-query.js';
import { holdsBooleans, listValues, scalarFilters, type ColumnFilter, type PrismaTest } from './columns.js';
import { dateFilter } from './dates.js';
import { recordFilter } from './json.js';
import { join, splitName, within } from './logic.js';
import type { PrismaField, PrismaWhere, Target } from './types.js';

type Settings = string | PrismaField;

/** Where a filter stands. */
interface Place {
  scope: FieldScope<Settings>;
  /** Under a `NOT`, a test of a null must be false: SQL would make it unknown, and drop the row. */
  isNegated: boolean;
  anyNull: object | undefined;
}

/** Writes a filter once its place is known. */
export type Condition = (place: Place) => PrismaWhere;

/** Finds a field in its model. */
export function targetOf(field: ResolvedField<Settings>): Target {
  const target = storedTarget(field);
  const { normalized, type } = target.settings;
  // A native enum takes no `mode`, and holds nothing but its declared values.
  const isAsDeclared = target.field.kind === 'enum' && type !== 'String' && !target.record;
  return isAsDeclared
    ? { ...target, settings: { ...target.settings, normalized: normalized || true } }
    : target;
}

function isList({ field }: Target, relations: readonly string[]): boolean {
  return field.many === true && !relations.includes('some');
}

function inItem(target: Target, filter: PrismaWhere): PrismaWhere {
  const relations = target.name.split('.');
  return within(isList(target, relations) ? [...relations, 'some'] : relations, filter);
}

/** A filter that no row passes. It needs a column, since an empty `OR` is dropped from the app's own `AND`. */
function nothingIn(scope: FieldScope<Settings>): PrismaWhere {
  const targets = Object.keys(scope.fields).map((key) => targetOf(resolveField(scope, key)));
  const target = targets.find(
    (each) => each.field.kind !== 'record' && !each.settings.where && !holdsBooleans(each),
  );
  if (!target) return refuse('invalid-value', 'No row can match, and Prisma has no way to say so here');
  if (target.field.kind === 'nested')
    return inItem(target, nothingIn(itemScope(target, target.settings.fields)));
  const { relations, column } = splitName(target.name);
  return within(relations, { [column]: isList(target, relations) ? { hasSome: [] } : { in: [] } });
}

function prismaTest(target: Target, clause: Clause): PrismaTest {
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

function standardFilter(target: Target, clause: Clause, place: Place): PrismaWhere {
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

function clauseCondition(target: Target, clause: Clause): Condition {
  return (place) =>
    (clause.type !== 'list' && hookedFilter(target, clause, target.name)) ||
    standardFilter(target, clause, place);
}

/** Writes each kind of condition as a Prisma `where`. */
export const translator: Translator<Condition, Settings> = {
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
    const target = targetOf(field);
    return inItem(target, child({ ...place, scope: itemScope(target, target.settings.fields) }));
  },
  text: (node, field) => clauseCondition(targetOf(field), node),
  filter: (node, field) => clauseCondition(targetOf(field), node),
  list(nodes, field) {
    const target = targetOf(field);
    return translator.or(
      (target.settings.where ? nodes : [listOf(nodes)]).map((clause) => clauseCondition(target, clause)),
    );
  },
};

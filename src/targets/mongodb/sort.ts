import type { Sort } from '../../query/types.js';
import { holdsNumbers, isCaseSensitive, isTextual } from '../../schema/kinds.js';
import { choiceValues } from '../../schema/values/choices.js';
import { NOWHERE, refuse } from '../refuse.js';
import { assertSortable, risesWithItsOrder, storedValue } from '../stored-test.js';
import { hasType, isOfTypes, mapValues, valueAt, valueTypes } from './expressions.js';
import { pathOf } from './filter.js';
import type { MongoResult, MongoStage, Target } from './types.js';

/** One step of the order. */
export type SortStep = Target & Pick<Sort, 'direction'>;

/** Holds what the stages sort by, until they remove it. */
const SCRATCH = '_querybarSort';

function needsPipeline({ fullKey }: Target, reason: string): never {
  return refuse(
    'invalid-operator',
    `"${fullKey}" ${reason}, so sorting by it needs \`sortBy\` or toMongoPipeline`,
  );
}

function sortPath(step: SortStep): string {
  const { field, settings } = step;
  if (settings.sortBy !== undefined)
    return pathOf(step, settings.sortBy) ?? needsPipeline(step, 'is an open key');
  assertSortable(step);
  if (field.kind === 'enum' && field.ordered && !risesWithItsOrder(step, field))
    needsPipeline(step, 'has an order of its own');
  return pathOf(step, step.comparedName) ?? needsPipeline(step, 'is an open key');
}

/** The argument of a cursor's `sort`. */
export function toSortDocument(steps: readonly SortStep[]): MongoResult['sort'] {
  const sort = new Map<string, 1 | -1>();
  const [, secondList] = steps.filter(({ field, settings }) => field.many && settings.sortBy === undefined);
  if (secondList) needsPipeline(secondList, 'is a second list');
  for (const step of steps) {
    const path = sortPath(step);
    // An object puts such a property before its others.
    if (sort.size > 0 && /^\d+$/.test(path)) needsPipeline(step, 'is named by a number');
    if (!sort.has(path)) sort.set(path, step.direction === 'asc' ? 1 : -1);
  }
  return Object.fromEntries(sort);
}

/** The form in which `$$this` sorts. Null is a missing value. */
function sortForm(step: SortStep): unknown {
  const { field, settings } = step;
  const isFoldable =
    field.kind === 'enum' ? !holdsNumbers(field) : isTextual(field) && !isCaseSensitive(field);
  // An enum that is `normalized: true` keeps its declared capitals.
  const isFolded = field.kind === 'enum' ? typeof settings.normalized === 'string' : settings.normalized;
  const form = (value: unknown): unknown =>
    isFoldable && !isFolded && !settings.toStored
      ? { $cond: [hasType(value, 'string'), { $toLower: value }, null] }
      : value;
  if (field.kind !== 'enum' || !field.ordered) return form('$$this');
  const order = choiceValues(field).map((value) =>
    form({ $literal: storedValue(step, value, NOWHERE) ?? [] }),
  );
  const place = { $indexOfArray: [order, form('$$this')] };
  return { $let: { vars: { place }, in: { $cond: [{ $gte: ['$$place', 0] }, '$$place', null] } } };
}

function sortValue(step: SortStep): object {
  const { sortBy } = step.settings;
  if (sortBy === undefined) assertSortable(step);
  const each =
    sortBy === undefined ? { $cond: [isOfTypes(valueTypes(step)), sortForm(step), null] } : '$$this';
  const values = mapValues(valueAt(sortBy ?? step.comparedName, step), each);
  // A list sorts by whichever of its values would come first. Both operators skip nulls.
  return step.direction === 'asc' ? { $min: values } : { $max: values };
}

/** The stages that put documents in `filter`'s order, and ties in the order of `_id`. */
export function toSortStages(steps: readonly SortStep[]): MongoStage[] {
  if (steps.length === 0) return [];
  const values = steps.map((step, index) => [`${SCRATCH}.value${index}`, sortValue(step)]);
  const missing = steps.map((_, index) => [
    `${SCRATCH}.missing${index}`,
    { $lte: [`$${SCRATCH}.value${index}`, null] },
  ]);
  const order = steps.flatMap(({ direction }, index) => [
    [`${SCRATCH}.missing${index}`, 1],
    [`${SCRATCH}.value${index}`, direction === 'asc' ? 1 : -1],
  ]);
  return [
    { $set: Object.fromEntries(values) },
    { $set: Object.fromEntries(missing) },
    { $sort: { ...Object.fromEntries(order), _id: 1 } },
    { $unset: SCRATCH },
  ];
}

import type { Sort } from '../../query/types.js';
import { foldLoosely } from '../../schema/fold.js';
import { holdsNumbers } from '../../schema/kinds.js';
import type { EnumField } from '../../schema/types.js';
import { choiceValues } from '../../schema/values/choices.js';
import { isLoose } from '../loose-letters.js';
import { printRanges, toRanges } from '../patterns/regex.js';
import { NOWHERE } from '../../query/combine.js';
import { refuse } from '../../query/error.js';
import { assertSortable, risesWithItsOrder, sortsAsText, storedValue } from '../stored-test.js';
import {
  DAY_PATTERN,
  hasType,
  IS_NUMBER,
  isOfTypes,
  mapValues,
  passes,
  valueAt,
  valueTypes,
} from './expressions.js';
import { pathOf } from './filter.js';
import { PCRE } from './patterns.js';
import type { DocumentField, MongoFilter, MongoResult, MongoStage } from './types.js';

/** One step of the order. */
export type SortStep = DocumentField & Pick<Sort, 'direction'>;

/** Holds what the stages sort by, until they remove it. */
const SCRATCH = '_querybarSort';

function needsPipeline({ fullKey }: DocumentField, reason: string): never {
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

/** A copy that has lost its accents is in a reader's order as it stands. */
function needsCollation(step: SortStep): boolean {
  return sortsAsText(step) && !(isLoose(step.field) && step.settings.normalized);
}

function hasTextRange(filter: unknown): boolean {
  if (typeof filter !== 'object' || filter === null || Object.values(filter).includes(DAY_PATTERN))
    return false;
  return Object.entries(filter).some(([name, inner]) =>
    /^\$[gl]te?$/.test(name) ? typeof inner === 'string' : hasTextRange(inner),
  );
}

/**
 * The collation that sorts text as a reader expects. It also applies to the filter: at this strength it keeps every
 * equality as it is, but it would change a range of text.
 */
export function collationFor(steps: readonly SortStep[], filter: MongoFilter): MongoResult['collation'] {
  return steps.some(needsCollation) && !hasTextRange(filter) ? { locale: 'en', strength: 5 } : undefined;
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

let letters: { from: string; to: string[]; pattern: string } | undefined;

/** What `foldLoosely` changes in the alphabets and the punctuation, past ASCII. */
function changedLetters(): NonNullable<typeof letters> {
  if (letters) return letters;
  const codes = Array.from({ length: 0x2070 - 0x80 }, (_, index) => 0x80 + index).filter(
    (code) => foldLoosely(String.fromCodePoint(code)) !== String.fromCodePoint(code),
  );
  const from = String.fromCodePoint(...codes);
  return (letters = {
    from,
    to: Array.from(from, foldLoosely),
    pattern: `[${printRanges(toRanges(codes), PCRE)}]`,
  });
}

/** The text `$$this` without its case and accents. A collation would do, but a stage can't name one. */
function plainLetters(): object {
  const { from, to, pattern } = changedLetters();
  const found = {
    $map: { input: { $regexFindAll: { input: '$$this', regex: pattern } }, in: '$$this.match' },
  };
  const replacement = { $arrayElemAt: [{ $literal: to }, { $indexOfCP: [from, '$$this'] }] };
  const replaced = { $replaceAll: { input: '$$value', find: '$$this', replacement } };
  return { $toLower: { $reduce: { input: { $setUnion: [found] }, initialValue: '$$this', in: replaced } } };
}

/** The place of `$$this` in an ordered enum. */
function placeInOrder(step: SortStep, field: EnumField): object {
  // An enum that is `normalized: true` keeps its declared capitals.
  const isLowered =
    holdsNumbers(field) || step.settings.toStored || typeof step.settings.normalized === 'string';
  const form = (value: unknown): unknown =>
    isLowered ? value : { $cond: [hasType(value, 'string'), { $toLower: value }, null] };
  const order = choiceValues(field).map((value) =>
    form({ $literal: storedValue(step, value, NOWHERE) ?? [] }),
  );
  const place = { $indexOfArray: [order, form('$$this')] };
  return { $let: { vars: { place }, in: { $cond: [{ $gte: ['$$place', 0] }, '$$place', null] } } };
}

/** The form in which `$$this` sorts. Null is a missing value. */
function sortForm(step: SortStep): unknown {
  const { field, settings } = step;
  if (settings.sortBy !== undefined) return '$$this';
  assertSortable(step);
  if (needsCollation(step)) return { $cond: [hasType('$$this', 'string'), plainLetters(), null] };
  if (field.kind === 'number' && !settings.toStored) return { $cond: [IS_NUMBER, '$$this', null] };
  const form = field.kind === 'enum' && field.ordered ? placeInOrder(step, field) : '$$this';
  const day = { $convert: { input: '$$this', to: 'date', onError: null } };
  const otherwise = field.kind === 'date' ? { $cond: [passes('$regex', DAY_PATTERN), day, null] } : null;
  return { $cond: [isOfTypes(valueTypes(step)), form, otherwise] };
}

function sortValue(step: SortStep): object {
  const values = mapValues(valueAt(step.settings.sortBy ?? step.comparedName, step), sortForm(step));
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

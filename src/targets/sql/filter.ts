import type { Bounds, FilterNode, TextNode, Value } from '../../query/types.js';
import { isTextual } from '../../schema/kinds.js';
import { testPart } from './accents.js';
import { isDateWithin } from './dates.js';
import type { ScalarType } from './dialect.js';
import { connect, fromHook, isOneOf, raw, sql, type SqlFragment } from './fragment.js';
import { addressOrder, equalsAddress, isAddressWithin } from './ip.js';
import {
  aliasFor,
  columnOf,
  documentOf,
  isPresent,
  preferCopy,
  someItem,
  someValue,
  storedType,
  valuesOf,
  type Location,
} from './location.js';
import { compareNumber, COMPARISONS, equalsNumber, numberParam, withoutNaN } from './numbers.js';
import { arrayHoldsText, equalsText, isTextWithin, matchesRegex, textSubject } from './text.js';
import { Unsupported } from './unsupported.js';

type Scalar = string | number | boolean;

type Range = Extract<FilterNode, { op: 'range' }>;

/** A test of one field. A list holds `eq` filters, of which any may pass. */
export type FieldTest = FilterNode | TextNode | { type: 'list'; values: Value[] };

function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function toScalar({ key, field, options }: Location, value: Value): Scalar {
  let stored: unknown = value;
  try {
    if (options.toStored) stored = options.toStored(value);
    else if (typeof value === 'object' && field.kind === 'custom') stored = field.format(value);
  } catch (error) {
    // Only the app knows a custom value's shape, so this is where a forged one is found out.
    if (field.kind !== 'custom') throw error;
    stored = undefined;
  }
  if (isScalar(stored)) return stored;
  throw new Unsupported('invalid-value', `The value doesn't suit "${key}"`);
}

// A part of a typed value has no stored form, so a pattern would run on the wrong text and find other rows.
function forPattern(location: Location): Location {
  if (!location.options.toStored) return location;
  throw new Unsupported('invalid-operator', `"${location.key}" can only be searched for a whole value`);
}

function comparedValues(clause: FieldTest): Value[] {
  if (clause.type === 'list') return clause.values;
  if (clause.type === 'text') return [];
  if (clause.op === 'range') return Object.values(clause.value) as Value[];
  return clause.op === 'eq' ? [clause.value] : [];
}

// Only the values themselves tell what a custom or mapped field holds.
function typeFor(location: Location, clause: FieldTest): ScalarType {
  const [sample] = comparedValues(clause);
  const { field, options } = location;
  const isOpaque = options.toStored || (field.kind === 'custom' && typeof sample !== 'object');
  if (sample === undefined || !isOpaque) return storedType(location);
  const type = typeof toScalar(location, sample);
  return type === 'number' || type === 'boolean' ? type : 'text';
}

function paramFor({ scope }: Location, value: Scalar): SqlFragment {
  return typeof value === 'number' ? numberParam(scope.dialect, value) : sql`${value}`;
}

function isAddress({ field, options }: Location): boolean {
  return field.kind === 'ip' && !options.toStored;
}

function isComparedAsText(location: Location, values: readonly Value[]): values is string[] {
  return (
    !location.options.toStored && !isAddress(location) && values.every((value) => typeof value === 'string')
  );
}

function equalsAny(location: Location, stored: SqlFragment, values: Value[]): SqlFragment {
  const scalars = [...new Set(values.map((value) => toScalar(location, value)))];
  if (isAddress(location)) return equalsAddress(location, stored, scalars);
  if (isComparedAsText(location, scalars)) return equalsText(textSubject(location, stored), scalars);
  if (scalars.every((value) => typeof value === 'number')) return equalsNumber(location, stored, scalars);
  const params = scalars.map((value) => paramFor(location, value));
  return location.scope.dialect.isIn?.(stored, scalars) ?? isOneOf(stored, params);
}

function isWithin(location: Location, stored: SqlFragment, range: Range): SqlFragment {
  const { key, field, options } = location;
  const bounds = range.value;
  if (isAddress(location)) return isAddressWithin(location, stored, bounds);
  if (isTextual(field) && !options.toStored) return isTextWithin(textSubject(location, stored), bounds);
  if (field.kind === 'date' && !options.toStored) return isDateWithin(location, stored, range);
  const ends = Object.entries(bounds) as [keyof Bounds, Value][];
  const comparisons = ends.map(([end, bound]) => {
    if (typeof bound !== 'number' && !options.toStored) {
      throw new Unsupported('invalid-operator', `"${key}" needs toStored or where to turn a range into SQL`);
    }
    const held = toScalar(location, bound);
    if (typeof held === 'number') return compareNumber(location, stored, end, held);
    return sql`${stored} ${raw(COMPARISONS[end])} ${held}`;
  });
  const hasUpperEnd = bounds.lt !== undefined || bounds.lte !== undefined;
  return connect('AND', [...comparisons, ...(hasUpperEnd ? [] : withoutNaN(location, stored))]);
}

function testValue(location: Location, stored: SqlFragment, clause: FieldTest): SqlFragment {
  if (clause.type === 'list') return equalsAny(location, stored, clause.values);
  if (clause.type === 'text') return testPart(forPattern(location), stored, clause);
  switch (clause.op) {
    case 'exists':
      // Text that is no address counts as missing, as in memory.
      if (isAddress(location)) return isPresent(addressOrder(location, stored));
      return (location.family && withoutNaN(location, stored)[0]) ?? isPresent(stored);
    case 'regex':
      return matchesRegex(forPattern(location), stored, clause.value);
    case 'eq':
      return equalsAny(location, stored, [clause.value]);
    case 'range':
      return isWithin(location, stored, clause);
    case 'custom':
      throw new Unsupported(
        'invalid-operator',
        `"${location.key}" needs where to turn "${clause.name}" into SQL`,
      );
    default:
      return testPart(forPattern(location), stored, clause);
  }
}

function whereOf({ key }: Location): string {
  return `The "where" of column "${key}"`;
}

// A filter on a nested field is about the whole of it, so the hook gets the whole column.
function nestedFieldCondition(location: Location, node: FilterNode): SqlFragment {
  const column = columnOf(location);
  const { field, scope } = location;
  const standard = (): SqlFragment => {
    if (node.op !== 'exists') return testValue(location, column, node);
    if (field.kind === 'record') return scope.dialect.jsonHasValue(documentOf(location), aliasFor(scope));
    return someItem(location, () => raw('TRUE'));
  };
  const hooked = location.options.where?.(node, { sql, column, standard });
  return fromHook(hooked, whereOf(location)) ?? standard();
}

function hookedCondition(location: Location, node: FilterNode | TextNode): SqlFragment | undefined {
  const values = valuesOf(location, typeFor(location, node));
  const standard = (): SqlFragment => testValue(location, values.value, node);
  const returned = location.options.where?.(node, { sql, column: values.value, standard });
  const hooked = fromHook(returned, whereOf(location));
  return hooked && someValue(location.scope, values, hooked);
}

function standardCondition(location: Location, clause: FieldTest): SqlFragment {
  const values = valuesOf(location, typeFor(location, clause));
  const wanted = comparedValues(clause);
  const isEquality = clause.type === 'list' || (clause.type === 'filter' && clause.op === 'eq');
  if (isEquality && isComparedAsText(location, wanted)) {
    const overlap = arrayHoldsText(textSubject(location, values.value), values, wanted);
    if (overlap) return overlap;
  }
  return someValue(location.scope, values, testValue(location, values.value, clause));
}

/** The condition for a clause on one field, from the field's hook if it has one. */
export function fieldCondition(location: Location, clause: FieldTest): SqlFragment {
  if (['nested', 'record'].includes(location.field.kind) && clause.type === 'filter')
    return nestedFieldCondition(location, clause);
  const hooked =
    location.options.where && clause.type !== 'list' ? hookedCondition(location, clause) : undefined;
  // Folding turns İ into i, which a regex tells apart.
  const needsOriginal = clause.type === 'filter' && clause.op === 'regex';
  return hooked ?? standardCondition(needsOriginal ? location : preferCopy(location), clause);
}

// Aggregation expressions, for what a field path can't say. Whatever a user typed goes in a `$literal`, since a
// string that starts with `$` would be read as a path.
import type { DocumentField, Operators } from './types.js';

/** How many objects deep a record's names are looked for, as in memory. */
const DEEPEST = 8;
const NUMBER_TYPES = ['double', 'int', 'long', 'decimal'];
const SCALAR_TYPES = ['string', 'number', 'bool', 'date', 'objectId', 'binData'];
const KIND_TYPES: Readonly<Record<string, string>> = { number: 'number', date: 'date', boolean: 'bool' };

/** A day with no time. BSON has no type for one, so it is stored as text. */
export const DAY_PATTERN = '^\\d{4}-\\d\\d-\\d\\d\\z';

/** Whether `$$this` is a number. To an expression, NaN is one that is less than all the others. */
export const IS_NUMBER = { $and: [{ $isNumber: '$$this' }, { $gte: ['$$this', -Infinity] }] };

/** The BSON types that count as a value of a field. */
export function valueTypes({ field: { kind }, settings }: DocumentField): string[] {
  const own = settings.toStored ? undefined : KIND_TYPES[kind];
  return own
    ? [own]
    : [...SCALAR_TYPES, ...(['custom', 'nested', 'record'].includes(kind) ? ['object'] : [])];
}

/** Whether `$$this` has one of these types. */
export function isOfTypes(types: readonly string[]): object {
  return { $in: [{ $type: '$$this' }, types.flatMap((type) => (type === 'number' ? NUMBER_TYPES : type))] };
}

/** Whether a value has this BSON type. */
export function hasType(value: unknown, type: string): object {
  return { $eq: [{ $type: value }, type] };
}

/** Maps each of a field's values, which is `$$this` in `each`. One that is no list is a list of one. */
export function mapValues(value: unknown, each: unknown): object {
  const input = {
    $let: { vars: { value }, in: { $cond: [{ $isArray: '$$value' }, '$$value', ['$$value']] } },
  };
  return { $map: { input, in: each } };
}

function property(holder: unknown, name: string): object {
  const read = { $getField: { field: { $literal: name }, input: '$$holder' } };
  return { $let: { vars: { holder }, in: { $cond: [hasType('$$holder', 'object'), read, null] } } };
}

/** The value at a path, or that of a name in the record there: the whole name, or else a step at each dot. */
export function valueAt(path: string, { record }: DocumentField): unknown {
  if (!record) return `$${path}`;
  const whole = property(`$${path}`, record.name);
  const steps = record.name.split('.');
  return steps.length > 1 ? { $ifNull: [whole, steps.reduce<unknown>(property, `$${path}`)] } : whole;
}

/** Whether `$$this` passes a query operator. */
export function passes(operator: string, operand: unknown): object {
  const given = { $literal: operand };
  if (operator === '$in') return { $in: ['$$this', given] };
  if (operator === '$regex') {
    return {
      $cond: [hasType('$$this', 'string'), { $regexMatch: { input: '$$this', regex: given } }, false],
    };
  }
  if (operator === '$type') return isOfTypes(operand as string[]);
  // Unlike a query operator, an expression also compares values of different types.
  const isAlike = {
    $cond: [{ $isNumber: given }, IS_NUMBER, { $eq: [{ $type: '$$this' }, { $type: given }] }],
  };
  return { $and: [isAlike, { [operator]: ['$$this', given] }] };
}

/** Whether any of a field's values passes any of the tests. */
export function someValuePasses(value: unknown, tests: readonly Operators[]): object {
  const each = tests.map((test) => ({
    $and: Object.entries(test).map(([name, operand]) => passes(name, operand)),
  }));
  return { $anyElementTrue: [mapValues(value, { $or: each })] };
}

/** Whether any name in a record has a value. An inner object is one only if `holdsObjects`. */
export function hasAnyName(record: string, holdsObjects: boolean, depth = DEEPEST): object {
  const isValue = { $anyElementTrue: [mapValues('$$this.v', { $gt: ['$$this', null] })] };
  const inner = depth > 1 && !holdsObjects && hasAnyName('$$this.v', false, depth - 1);
  const input = { $cond: [hasType(record, 'object'), { $objectToArray: record }, []] };
  return {
    $anyElementTrue: [
      { $map: { input, in: { $cond: [hasType('$$this.v', 'object'), holdsObjects || inner, isValue] } } },
    ],
  };
}

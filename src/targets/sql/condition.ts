// A query's condition: the test of each clause on its field, and the walk that joins them.
import type { Bounds, FilterNode, Node, Span, TextNode, Value } from '../../query/types.js';
import { ignoresAccents, isTextual } from '../../schema/kinds.js';
import { searchedKeys } from '../../schema/lookup.js';
import { isEquality, writeTree, type EqualityNode } from '../write-tree.js';
import { testPart } from './accents.js';
import type { ScalarType } from './dialect.js';
import {
  blaming,
  checkValue,
  connect,
  fromHook,
  isNotTrue,
  isOneOf,
  raw,
  sql,
  Unsupported,
  type SqlFragment,
} from './fragment.js';
import {
  aliasFor,
  columnOf,
  documentOf,
  isPresent,
  locate,
  pooledValues,
  preferCopy,
  someItem,
  someValue,
  storedType,
  valuesOf,
  type Location,
  type TableScope,
} from './location.js';
import {
  addressOrder,
  compareNumber,
  COMPARISONS,
  equalsAddress,
  equalsNumber,
  isAddressWithin,
  isDateWithin,
  numberParam,
  scaled,
  withoutNaN,
} from './scalars.js';
import { arrayHoldsText, equalsText, isTextWithin, matchesRegex, textSubject } from './text.js';
import type { SqlOptions } from './types.js';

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
    else if (typeof value === 'number') stored = scaled(value, options.scale);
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

/** Whether one stored value equals any of a query's. */
export function equalsAny(location: Location, stored: SqlFragment, values: Value[]): SqlFragment {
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
function fieldCondition(location: Location, clause: FieldTest): SqlFragment {
  if (['nested', 'record'].includes(location.field.kind) && clause.type === 'filter')
    return nestedFieldCondition(location, clause);
  const hooked =
    location.options.where && clause.type !== 'list' ? hookedCondition(location, clause) : undefined;
  // Folding turns İ into i, which a regex tells apart.
  const needsOriginal = clause.type === 'filter' && clause.op === 'regex';
  return hooked ?? standardCondition(needsOriginal ? location : preferCopy(location), clause);
}

/** What holds for a whole query, whatever the scope. */
export interface Settings {
  freeText: SqlOptions['freeText'];
  /** Tests free text once against a list of the searched columns. That saves parameters but no index serves it. */
  poolsFreeText: boolean;
  /** Counts down, so that a forged query of any size is given up as soon as it can't fit. */
  paramsLeft: number;
}

/** The condition needs more parameters than the statement has left. */
export class OutOfParams extends Error {}

function leaf(span: Span, settings: Settings, build: () => SqlFragment): SqlFragment {
  return blaming(span, () => {
    const condition = build();
    condition.values.forEach(checkValue);
    settings.paramsLeft -= condition.values.length;
    if (settings.paramsLeft < 0) throw new OutOfParams();
    return condition;
  });
}

function canPool(location: Location): boolean {
  const { field, options } = location;
  const isPlain = !options.join && !options.where && !options.toStored && !options.normalized;
  return isPlain && !field.many && ignoresAccents(field, 'free-text');
}

function freeTextCondition(node: TextNode, scope: TableScope, settings: Settings): SqlFragment {
  const standard = (): SqlFragment => {
    const searched = searchedKeys(scope.fields).map((key) => locate(scope, key));
    const pooled = settings.poolsFreeText ? searched.filter(canPool) : [];
    const conditions = searched
      .filter((location) => !pooled.includes(location))
      .map((location) => fieldCondition(location, node));
    if (pooled[0]) {
      const values = pooledValues(scope, pooled);
      // In the list, the values have lost their columns' types.
      const list = { ...pooled[0], family: undefined, options: { trigrams: false } };
      conditions.push(someValue(scope, values, testPart(list, values.value, node)));
    }
    return connect('OR', conditions);
  };
  const hooked = scope.depth === 0 ? settings.freeText?.(node, { sql, standard }) : undefined;
  return fromHook(hooked, 'freeText') ?? standard();
}

// A condition with no more brackets than this keeps its place.
const SHALLOW = 5;

function depthOf({ strings }: SqlFragment): number {
  let [depth, most] = [0, 0];
  for (const [bracket] of strings.join('').matchAll(/[()]/g))
    most = Math.max(most, (depth += bracket === '(' ? 1 : -1));
  return most;
}

/** An old SQLite's parser holds all that comes before an open bracket on a small stack, so the deepest child goes first. */
function group(operator: 'AND' | 'OR', children: SqlFragment[], { dialect }: TableScope): SqlFragment {
  if (dialect.id !== 'sqlite') return connect(operator, children);
  const depths = children.map(depthOf);
  const most = depths.reduce((greatest, depth) => Math.max(greatest, depth), 0);
  const deepest = children[depths.indexOf(most)];
  if (!deepest || most <= SHALLOW) return connect(operator, children);
  return connect(operator, [
    deepest,
    connect(
      operator,
      children.filter((child) => child !== deepest),
    ),
  ]);
}

/** A checked node as a condition. It is NULL, and not false, for some of the rows that fail. */
export function toCondition(root: Node, table: TableScope, settings: Settings): SqlFragment {
  return writeTree<TableScope, SqlFragment>(root, table, {
    and: (children) => group('AND', children, table),
    or: (children) => group('OR', children, table),
    not: isNotTrue,
    nested: (node, scope, writeChild) => someItem(locate(scope, node.key), writeChild),
    text: (node, scope) => leaf(node, settings, () => freeTextCondition(node, scope, settings)),
    filter: (node, scope) => leaf(node, settings, () => fieldCondition(locate(scope, node.key), node)),
    // A hook is shown each filter by itself.
    isListed: (clause, scope): clause is EqualityNode =>
      isEquality(clause) && !locate(scope, clause.key).options.where,
    list(members, scope) {
      const [{ key, from }] = members;
      const to = members.reduce((last, member) => Math.max(last, member.to), from);
      const values = members.map(({ value }) => value);
      return leaf({ from, to }, settings, () => fieldCondition(locate(scope, key), { type: 'list', values }));
    },
  });
}

import type { Bounds, FilterNode, Span, Value } from '../../query/types.js';
import { isTextual } from '../../schema/kinds.js';
import { dayBounds } from '../days.js';
import { isLoose } from '../loose-letters.js';
import { refuse } from '../../query/error.js';
import { anyOf } from './bool.js';
import { holdsDays, indexedType, LIMITS, wholeValueField, type IndexedField } from './scope.js';
import type { DslClause, Scalar } from './types.js';

type End = readonly [end: string, value: Scalar];

function toScalar(value: Value, { key }: IndexedField, span: Span): Scalar {
  if (typeof value !== 'object') return value;
  return refuse('invalid-value', `"${key}" holds objects, so it needs a \`clause\` in \`fields\``, span);
}

function range(name: string, ends: readonly End[], format?: string): DslClause {
  return { range: { [name]: { ...Object.fromEntries(ends), ...(format && { format }) } } };
}

/**
 * A shard turns a range that holds all its dates into an `exists`, which reads a `*` in a typed name as a pattern.
 * `distance_feature` matches whatever has a date in that very field.
 */
function inThisDateField({ name, record }: IndexedField, clause: DslClause): DslClause {
  if (!record || !name.includes('*')) return clause;
  const hasDate = { distance_feature: { field: name, origin: 'now', pivot: '1d' } };
  return { bool: { filter: [clause, hasDate as object as DslClause] } };
}

/** `exists` would read a `*` in a typed name as a pattern, and count an inner object as a value. Ranges do neither. */
function nameHasValue(target: IndexedField, span: Span): DslClause {
  const { field, name, normalized, keyword } = target;
  const whole = normalized ?? keyword;
  const { kind } = field;
  if (kind === 'boolean') return { terms: { [name]: [true, false] } };
  if (kind === 'ip') return range(name, [['gte', '::']]);
  if (kind === 'custom') {
    if (name.includes('*')) refuse('invalid-value', `"${target.key}" has a * in its name`, span);
    return { exists: { field: name } };
  }
  if (isTextual(field) || indexedType(target) === 'keyword') {
    // A value past `ignore_above` has only its words.
    const anyWord: DslClause[] = target.hasWords ? [{ wildcard: { [name]: { value: '?*' } } }] : [];
    return anyOf([...(whole ? [range(whole, [['gte', '']])] : []), ...anyWord]);
  }
  const format = kind === 'date' ? 'epoch_millis' : undefined;
  const anySign = anyOf([range(name, [['gte', 0]], format), range(name, [['lt', 0]], format)]);
  return kind === 'date' ? inThisDateField(target, anySign) : anySign;
}

/** The field has a value. */
export function hasValue(target: IndexedField, span: Span): DslClause {
  return target.record ? nameHasValue(target, span) : { exists: { field: target.name } };
}

/** On which side of what the field can hold a value lies, if it lies outside. */
function sideOf(target: IndexedField, value: Scalar): 'below' | 'above' | undefined {
  const limits = LIMITS[indexedType(target)];
  const number = target.field.kind === 'date' ? Date.parse(String(value)) : Number(value);
  if (!limits) return undefined;
  return number < limits.min ? 'below' : number > limits.max ? 'above' : undefined;
}

function textRange(target: IndexedField, bounds: Bounds, span: Span): DslClause {
  const { key, field, normalized, ignoresCase } = target;
  const ends = Object.entries(bounds).map(([end, value]) => [end, target.fold(String(value))] as const);
  // Digits and the like come before every letter, whatever its case, so a range of postcodes needs no folding.
  const needsFolding = isLoose(field) || (ignoresCase && ends.some(([, value]) => /[^ -@]/.test(value)));
  if (needsFolding && !normalized) {
    const advice = 'set `normalized: true`, and make the index with `toMapping`';
    refuse('invalid-operator', `A range on "${key}" needs a normalized field: ${advice}`, span);
  }
  return range(normalized ?? wholeValueField(target), ends);
}

function dateRange(name: string, ends: readonly End[]): DslClause {
  // The format is named because the field's own may be another.
  if (!ends.some(([, value]) => /^[+-]/.test(String(value))))
    return range(name, ends, 'strict_date_optional_time');
  // `date:9999` ends in a year of five digits, which the ISO format doesn't read.
  const millis = ends.map(([end, value]): End => [end, Date.parse(String(value))]);
  return range(name, millis, 'epoch_millis');
}

/** The value lies between the bounds. */
export function rangeClause(target: IndexedField, node: Extract<FilterNode, { op: 'range' }>): DslClause {
  const bounds = holdsDays(target) ? dayBounds(node) : node.value;
  // Elasticsearch keeps only one lower and one upper end, whichever comes last.
  if (('gt' in bounds && 'gte' in bounds) || ('lt' in bounds && 'lte' in bounds)) {
    refuse('invalid-value', 'A range has at most one lower and one upper end', node);
  }
  if (isTextual(target.field)) return textRange(target, bounds, node);
  const name = wholeValueField(target);
  const ends: End[] = [];
  for (const [end, bound] of Object.entries(bounds)) {
    const value = toScalar(bound, target, node);
    const side = sideOf(target, value);
    if (side === (end.startsWith('g') ? 'above' : 'below')) return { match_none: {} };
    // On the other side, every value meets it.
    if (!side) ends.push([end, value]);
  }
  if (ends.length === 0) return hasValue(target, node);
  return target.field.kind === 'date' ? inThisDateField(target, dateRange(name, ends)) : range(name, ends);
}

/** A field that isn't text equals the value. */
export function termClause(target: IndexedField, given: Value, span: Span): DslClause {
  const value = toScalar(given, target, span);
  if (sideOf(target, value)) return { match_none: {} };
  return { term: { [target.normalized ?? wholeValueField(target)]: { value } } };
}

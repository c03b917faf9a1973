// In SQL a comparison with a null is unknown, and so is its negation. The app's own filters are made to say yes or no.
import { join } from './columns.js';
import type { PrismaWhere } from './types.js';

const COMPARISONS = [
  'equals',
  'not',
  'in',
  'notIn',
  'lt',
  'lte',
  'gt',
  'gte',
  'contains',
  'startsWith',
  'endsWith',
  'search',
];

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Whether a column's filter compares it with a value, and says nothing of null. */
function isUnknownOnNull(filter: unknown): boolean {
  if (!isPlainObject(filter)) return filter !== null && filter !== undefined;
  const given = Object.entries(filter).filter(([name, operand]) => name !== 'mode' && operand !== undefined);
  return (
    given.length > 0 &&
    given.every(([name, operand]) => COMPARISONS.includes(name) && isUnknownOnNull(operand))
  );
}

/** A filter that the same rows pass, and that is false for the others. `optional` has the dotted names of columns that may be null. */
export function withoutUnknowns(where: object, optional: ReadonlySet<string>): PrismaWhere {
  function rewrite(filter: unknown, prefix: string, isNegated: boolean): unknown {
    if (Array.isArray(filter)) return filter.map((each) => rewrite(each, prefix, isNegated));
    if (!isPlainObject(filter)) return filter;
    const guarded: PrismaWhere[] = [];
    const kept = Object.entries(filter).flatMap(([name, inner]) => {
      if (['AND', 'OR', 'NOT', 'is', 'isNot'].includes(name))
        return [[name, rewrite(inner, prefix, isNegated !== (name === 'NOT' || name === 'isNot'))]];
      if (!optional.has(prefix + name)) return [[name, rewrite(inner, `${prefix}${name}.`, isNegated)]];
      if (!isUnknownOnNull(inner)) return [[name, inner]];
      // Under the app's own NOT, it is by passing that a null fails.
      guarded.push(
        join(isNegated ? 'OR' : 'AND', [{ [name]: inner }, { [name]: isNegated ? null : { not: null } }]),
      );
      return [];
    });
    if (guarded.length === 0) return Object.fromEntries(kept);
    return join('AND', [...(kept.length > 0 ? [Object.fromEntries(kept)] : []), ...guarded]);
  }
  return rewrite(where, '', false) as PrismaWhere;
}

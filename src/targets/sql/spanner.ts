import { RE2 } from '../patterns/regex.js';
import {
  escapedLiteral,
  foldLooselyInSteps,
  jsonPath,
  type Dialect,
  type JsonPlace,
  type ScalarType,
} from './dialect.js';
import {
  isOneOf,
  likePattern,
  raw,
  separated,
  sql,
  Unsupported,
  type SqlFragment,
  type SqlValue,
} from './fragment.js';
import type { SpannerType } from './types.js';

function jsonScalar({ document, path }: JsonPlace, type: ScalarType): SqlFragment {
  const text = sql`JSON_VALUE(${document}, ${jsonPath(path)})`;
  if (type === 'number') return sql`CAST(${text} AS FLOAT64)`;
  if (type === 'boolean') return sql`CAST(${text} AS BOOL)`;
  // A cast would read text without a zone as Los Angeles time.
  return type === 'timestamp' ? sql`TIMESTAMP(${text}, 'UTC')` : text;
}

function addressBytes(text: SqlFragment): SqlFragment {
  return sql`NET.SAFE_IP_FROM_STRING(IF(STRPOS(${text}, ':') = 0, CONCAT('::ffff:', ${text}), ${text}))`;
}

// Text without accents has no İ, and every call counts towards Spanner's limits.
const lowerComposed = (text: SqlFragment): SqlFragment => sql`REPLACE(LOWER(NORMALIZE(${text})), 'ς', 'σ')`;

/** Spanner's GoogleSQL. */
export const spanner: Dialect = {
  id: 'spanner',
  name: 'Spanner',
  maxParams: 950,
  checkNesting,
  hasBooleans: true,
  hasNullsLast: false,
  placeholder: (position) => `@p${position}`,
  quote: (identifier) => `\`${identifier.replace(/[`\\]/g, '\\$&')}\``,
  literal: escapedLiteral,

  fold: (text) => sql`REPLACE(LOWER(REPLACE(NORMALIZE(${text}), 'İ', 'i')), 'ς', 'σ')`,
  compose: (text) => sql`NORMALIZE(${text})`,
  foldLoosely: (text) => foldLooselyInSteps({ ...spanner, fold: lowerComposed }, text),
  inCodePointOrder: (text) => text,
  inReadingOrder: (text) => text,
  like(text, parts) {
    const [prefix, rest] = parts;
    // An index serves LIKE only if the pattern is a literal.
    if (parts.length === 2 && prefix && !rest) return sql`STARTS_WITH(${text}, ${prefix})`;
    return sql`${text} LIKE ${likePattern(parts, '\\')}`;
  },
  regex: RE2,
  matches: (text, pattern) => sql`REGEXP_CONTAINS(${text}, ${pattern})`,

  addressForms: [{ of: addressBytes, param: (hex) => sql`FROM_HEX(${hex})` }],
  addressOrder: addressBytes,

  // One parameter for the whole list, since a statement may have so few.
  isIn(subject, values, family) {
    if (values.length < 2) return isOneOf(subject, values);
    // An INT64 is coerced to suit a FLOAT64 or NUMERIC column, but an array of them is not.
    return family !== 'integer' && values.every(Number.isSafeInteger)
      ? sql`${subject} IN (SELECT qb_value FROM UNNEST(${values}) AS qb_value)`
      : sql`${subject} IN UNNEST(${values})`;
  },
  instant: (iso) => sql`CAST(${iso} AS TIMESTAMP)`,
  day: (day) => sql`CAST(${day} AS DATE)`,

  arrayRows: (array, alias) => ({ from: sql`UNNEST(${array}) AS ${raw(alias)}`, value: raw(alias) }),
  jsonArray: (values) => sql`JSON_ARRAY(${separated(values)})`,
  jsonScalar,
  jsonRows({ document, path }, alias) {
    const item = raw(alias);
    const place = sql`${document}, ${jsonPath(path)}`;
    return {
      from: sql`UNNEST(COALESCE(JSON_QUERY_ARRAY(${place}), [JSON_QUERY(${place})])) AS ${item}`,
      item,
      isObject: sql`JSON_TYPE(${item}) = 'object'`,
      holds: (type) => sql`JSON_TYPE(${item}) = ${raw(`'${type}'`)}`,
      scalar: (type) => jsonScalar({ document: item, path: [] }, type),
    };
  },
  jsonMember({ document, path }, names) {
    // A path must be a literal, but a subscript can be a parameter.
    const json = names.reduce(
      (outer, name) => sql`${outer}[${name}]`,
      sql`JSON_QUERY(${document}, ${jsonPath(path)})`,
    );
    return sql`IF(JSON_TYPE(${json}) = 'null', NULL, ${json})`;
  },
  jsonHasValue({ document, path }) {
    const text = sql`TO_JSON_STRING(JSON_QUERY(${document}, ${jsonPath(path)}))`;
    // No function walks a JSON document. But in its text, any value comes after names, brackets and nulls alone.
    const filler = String.raw`(?:"(?:[^"\\]|\\.)*":|null|[\[\]{},])*`;
    const value = String.raw`(?:[-\dtf]|"(?:[^"\\]|\\.)*"[^:])`;
    return sql`REGEXP_CONTAINS(${text}, ${String.raw`^\{${filler}${value}`})`;
  },
};

const MAX_NESTING = 75;

/** Refuses a condition that nests calls more deeply than Spanner does. Operators count as calls. */
function checkNesting(condition: SqlFragment): void {
  const code = condition.strings.join('').replace(/'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/g, '');
  // For each open bracket, the depth of the deepest thing in it so far. A comparison is the least that it holds.
  const depths = [1];
  for (const [token] of code.matchAll(/\(|\)(?: IS NOT TRUE)?/g)) {
    if (token === '(') depths.push(1);
    else {
      const depth = (depths.pop() ?? 0) + (token === ')' ? 1 : 2);
      depths.push(Math.max(depths.pop() ?? 0, depth));
    }
  }
  if (Math.max(...depths) > MAX_NESTING) {
    throw new Unsupported(
      'too-deep',
      `The query nests more than the ${MAX_NESTING} calls that Spanner allows`,
    );
  }
}

function typeName(values: readonly unknown[]): string {
  if (typeof values[0] === 'number') return values.every(Number.isSafeInteger) ? 'int64' : 'float64';
  return typeof values[0] === 'boolean' ? 'bool' : 'string';
}

/** A parameter's type. Left to guess, a client would judge the list `[1, 2.5]` by its first value. */
export function spannerType(value: SqlValue): SpannerType {
  return Array.isArray(value)
    ? { type: 'array', child: { type: typeName(value) } }
    : { type: typeName([value]) };
}

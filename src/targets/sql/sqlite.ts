import { RE2 } from '../patterns/regex.js';
import { sqliteIndex } from './column-types.js';
import { escapedJsonPath, isPlainText, jsonPath, type Dialect, type ScalarType } from './dialect.js';
import { raw, separated, sql, type SqlFragment } from './fragment.js';

// Inside `json_each(…)` these names mean its own columns, even when the outer table has them too, unless a
// table's name comes first.
const SHADOWED = /(?<!\.`?)\b(?:key|value|type|atom|id|parent|fullkey|path|json|root|rowid)\b(?!`?\.)/i;

const JSON_TYPES = { string: "'text'", number: "'integer', 'real'", boolean: "'true', 'false'" };

const addressKey = (text: SqlFragment): SqlFragment => sql`querybar_ip(${text})`;

function literal(text: string): SqlFragment {
  // A call takes few arguments in older versions, so each character has its own.
  const pieces = (text.match(/[\w -]+|[^]/gu) ?? ['']).map((piece) =>
    isPlainText(piece) ? `'${piece}'` : `char(${piece.codePointAt(0)})`,
  );
  return raw(pieces.join(' || '));
}

/** A value from JSON, or NULL if it is of another type. Left alone, text would be greater than every number. */
function readAs(value: SqlFragment, jsonType: SqlFragment, type: ScalarType): SqlFragment {
  switch (type) {
    case 'text':
      return value;
    case 'number':
      // Text equals its cast only if it is a number's digits.
      return sql`iif(${jsonType} NOT IN ('true', 'false') AND CAST(${value} AS NUMERIC) = ${value}, CAST(${value} AS NUMERIC), NULL)`;
    case 'boolean':
      return sql`iif(${value} IN (0, 1), ${value}, NULL)`;
    case 'timestamp':
      // The date functions would take 30 February for a day in March.
      return sql`iif(date(substr(${value}, 1, 10), '+0 days') = substr(${value}, 1, 10), ${value}, NULL)`;
  }
}

/** SQLite 3.38 and later, with `sqliteFunctions` registered. */
export const sqlite: Dialect = {
  id: 'sqlite',
  name: 'SQLite',
  maxParams: 32_766,
  hasBooleans: false,
  hasNullsLast: true,
  placeholder: () => '?',
  // In double quotes, a misspelt column would silently be read as a string.
  quote: (identifier) => `\`${identifier.replaceAll('`', '``')}\``,
  literal,

  fold: (text) => sql`querybar_fold(${text})`,
  compose: (text) => sql`querybar_compose(${text})`,
  foldLoosely: (text) => sql`querybar_fold_loosely(${text})`,
  textIndex: sqliteIndex,
  exact: (text) => sql`${text} COLLATE BINARY`,
  inCodePointOrder: (text) => sql`${text} COLLATE BINARY`,
  inReadingOrder: (text) => sql`${text} COLLATE NOCASE`,
  like(text, parts) {
    const [first, middle, last] = parts;
    if (parts.length === 3 && !first && middle && !last) return sql`instr(${text}, ${middle}) > 0`;
    // LIKE would ignore ASCII case even where it counts.
    const pattern = parts.map((part) => part.replace(/[*?[]/g, '[$&]')).join('*');
    return sql`${text} GLOB ${pattern}`;
  },
  // SQLite refuses a pattern above 50,000 bytes, and a UTF-16 unit takes up to three.
  maxLikeLength: 16_000,
  regex: RE2,
  matches: (text, pattern) => sql`querybar_regexp(${text}, ${pattern})`,

  addressForms: [{ of: addressKey, param: (hex) => sql`${hex}` }],
  addressOrder: addressKey,

  // A registered function would get it as a double.
  digits: (stored) => sql`CAST(${stored} AS TEXT)`,
  bigint: (digits) => sql`CAST(${digits} AS INTEGER)`,
  instant: (iso) => sql`${iso}`,
  timestamp: (column) => sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${column})`,

  jsonArray: (values) => sql`json_array(${separated(values)})`,
  jsonScalar: ({ document, path }, type) =>
    readAs(sql`(${document} ->> ${jsonPath(path)})`, sql`json_type(${document}, ${jsonPath(path)})`, type),
  jsonRows({ document, path }, alias) {
    const json = sql`(${document} -> ${jsonPath(path)})`;
    const list = sql`iif(json_type(${json}) = 'array', ${json}, '[' || ${json} || ']')`;
    const name = raw(alias);
    return {
      from: SHADOWED.test(document.strings.join())
        ? sql`(SELECT ${list} AS ${name}_list), json_each(${name}_list) AS ${name}`
        : sql`json_each(${list}) AS ${name}`,
      // The planner may test an item before its type, and a bare string is not JSON.
      item: sql`iif(${name}.type = 'object', ${name}.value, NULL)`,
      isObject: sql`${name}.type = 'object'`,
      holds: (type) => sql`${name}.type IN (${raw(JSON_TYPES[type])})`,
      scalar: (type) => readAs(sql`${name}.atom`, sql`${name}.type`, type),
      converted: (type) =>
        type === 'number' || type === 'boolean'
          ? sql`CAST(${name}.atom AS NUMERIC)`
          : sql`iif(${name}.type IN ('true', 'false'), ${name}.type, CAST(${name}.atom AS TEXT))`,
    };
  },
  jsonMember({ document, path }, names) {
    // Some versions end a name at its first quote, even after a backslash.
    const escaped = escapedJsonPath([...path, ...names]).replace(/\\./g, (pair) =>
      pair === '\\"' ? '\\u0022' : pair,
    );
    return sql`NULLIF(${document} -> (${escaped}), 'null')`;
  },
  jsonNames({ document, path }, alias) {
    const name = raw(alias);
    return {
      from: sql`json_each(${document} -> ${jsonPath(path)}) AS ${name}`,
      on: sql`(typeof(${name}.key) = 'text' AND (${name}.atom IS NOT NULL OR (${name}.type = 'array' AND ${name}.value <> '[]')))`,
      value: sql`${name}.key`,
    };
  },
  jsonHasValue({ document, path }, alias) {
    const name = raw(alias);
    const from = sql`(SELECT ${document} -> ${jsonPath(path)} AS ${name}_record), json_tree(${name}_record) AS ${name}`;
    return sql`EXISTS (SELECT 1 FROM ${from} WHERE json_type(${name}_record) = 'object' AND ${name}.atom IS NOT NULL)`;
  },
};

import { RE2 } from '../patterns/regex.js';
import { JULIAN_DAYS, MAX_EPOCH_SECONDS, sqliteIndex, type TypeFamily } from './column-types.js';
import { escapedJsonPath, isPlainText, jsonPath, type Dialect, type ScalarType } from './dialect.js';
import { connect, isOneOf, raw, separated, sql, Unsupported, type SqlFragment } from './fragment.js';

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

// The date functions read a number as a Julian day.
function withEpochAsJulian(column: SqlFragment): SqlFragment {
  const { first, last, epoch } = JULIAN_DAYS;
  const isEpoch = sql`typeof(${column}) IN ('integer', 'real') AND ${column} NOT BETWEEN ${raw(`${first} AND ${last}`)}`;
  const perDay = sql`iif(abs(${column}) < ${raw(String(MAX_EPOCH_SECONDS))}, 86400.0, 86400000.0)`;
  return sql`iif(${isEpoch}, ${column} / ${perDay} + ${raw(String(epoch))}, ${column})`;
}

// What Cloudflare D1 allows, so that a long prefix works there unasked.
const SHORT_PATTERN_BYTES = 50;

function like(text: SqlFragment, parts: readonly string[], maxBytes = Infinity): SqlFragment {
  const [first = '', second = '', third] = parts;
  if (parts.length === 3 && !first && second && !third) return sql`instr(${text}, ${second}) > 0`;
  // LIKE would ignore ASCII case even where it counts.
  const pattern = parts.map((part) => part.replace(/[*?[]/g, '[$&]')).join('*');
  const bytes = new TextEncoder().encode(pattern).length;
  if (bytes > Math.min(SHORT_PATTERN_BYTES, maxBytes) && parts.length === 2) {
    if (!second) return connect('AND', [sql`${text} >= ${first}`, sql`${text} <= ${`${first}\u{10ffff}`}`]);
    if (!first) return sql`substr(${text}, ${-[...second].length}) = ${second}`;
  }
  if (bytes > maxBytes) throw new Unsupported('too-long', `A pattern can have at most ${maxBytes} bytes`);
  return sql`${text} GLOB ${pattern}`;
}

const MAX_LISTED = 8;

/** A long list is one parameter, as JSON. A fraction might not come out of that exactly. */
function isIn(
  subject: SqlFragment,
  values: readonly (string | number | boolean)[],
  family?: TypeFamily,
): SqlFragment {
  const isExact = values.every((value) => typeof value !== 'number' || Number.isSafeInteger(value));
  const isDigits = family === 'integer' && typeof values[0] === 'string';
  if (values.length <= MAX_LISTED || !isExact) {
    return isOneOf(subject, isDigits ? values.map((digits) => sql`CAST(${digits} AS INTEGER)`) : values);
  }
  // With the plus, a value takes the column's affinity, as a parameter does.
  const value = raw(isDigits ? 'CAST(value AS INTEGER)' : '+value');
  return sql`${subject} IN (SELECT ${value} FROM json_each(${JSON.stringify(values)}))`;
}

// What the statement around a condition may take of the parser's stack.
const STATEMENT_STACK = 28;
// The most symbols that each keyword leaves on that stack until its bracket closes.
const STACKED: Readonly<Record<string, number>> = { OR: 2, AND: 2, IN: 2, SELECT: 7, CASE: 5 };

/** Before version 3.46 the parser's stack is of a fixed size. This overrates a little what a condition takes of it. */
function checkParserStack(condition: SqlFragment, size: number): void {
  const code = condition.strings.join('?').replace(/'[^']*'|`[^`]*`/g, '?');
  const levels = [{ depth: STATEMENT_STACK, words: new Set<string>() }];
  for (const [token] of code.matchAll(/\w*\(|\)|\b(?:OR|AND|IN|SELECT|CASE)\b/g)) {
    const { depth = 0, words = new Set<string>() } = levels.at(-1) ?? {};
    if (token === ')') levels.pop();
    else if (!token.endsWith('(')) words.add(token);
    else {
      const inner = [...words].reduce(
        (sum, word) => sum + (STACKED[word] ?? 0),
        depth + (token === '(' ? 1 : 5),
      );
      if (inner > size)
        throw new Unsupported('too-deep', 'The query nests more deeply than this version of SQLite can read');
      levels.push({ depth: inner, words: new Set() });
    }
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
  textIndex: (column) => ({ ...sqliteIndex(column), isIn }),
  exact: (text) => sql`${text} COLLATE BINARY`,
  inCodePointOrder: (text) => sql`${text} COLLATE BINARY`,
  inReadingOrder: (text) => sql`${text} COLLATE NOCASE`,
  like,
  isIn,
  limitedTo: ({ patternBytes, parserStack }) => ({
    ...sqlite,
    like: (text, parts) => like(text, parts, patternBytes),
    checkNesting:
      parserStack === undefined ? undefined : (condition) => checkParserStack(condition, parserStack),
  }),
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
  timestamp: (column, mayBeNumber) =>
    sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${mayBeNumber ? withEpochAsJulian(column) : column})`,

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

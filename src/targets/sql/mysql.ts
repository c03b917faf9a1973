import { ASCII_BOUNDARY } from '../patterns/regex.js';
import { mysqlCanStore, mysqlIgnoresCase, mysqlIndex } from './column-types.js';
import {
  escapedJsonPath,
  isPlainText,
  jsonPath,
  READABLE,
  type Dialect,
  type JsonPlace,
  type ScalarType,
} from './dialect.js';
import { likePattern, raw, separated, sql, type SqlFragment } from './fragment.js';

// The newest case table that MySQL and MariaDB share is Unicode 5.2's. These capitals came later.
const NEWER_CAPITALS =
  /[\u037f\u0526-\u052e\u10c7\u10cd\u13a0-\u13f5\u1c89-\u1cbf\u2c2f\u2cf2\ua660\ua698-\ua69a\ua78d-\ua7f5\u{104b0}-\u{104d3}\u{10570}-\u{10595}\u{10c80}-\u{10cb2}\u{10d50}-\u{10d65}\u{118a0}-\u{118bf}\u{16e40}-\u{16eb8}\u{1e900}-\u{1e921}]/u;

// The optimiser turns each EXISTS into a join. It searches their orders, and a statement may have only 61.
const MAX_JOINS = 6;

const JSON_TYPES = {
  string: "'STRING'",
  number: "'INTEGER', 'UNSIGNED INTEGER', 'DOUBLE', 'DECIMAL'",
  boolean: "'BOOLEAN'",
};

function unicode(text: SqlFragment): SqlFragment {
  return sql`CONVERT(${text} USING utf8mb4)`;
}

// Every collation that both engines have ignores trailing spaces, and most ignore accents.
function bytes(text: SqlFragment): SqlFragment {
  return sql`CAST(${unicode(text)} AS BINARY)`;
}

function addressBytes(text: SqlFragment): SqlFragment {
  return sql`INET6_ATON(IF(INSTR(${text}, ':') = 0 AND INSTR(${text}, '.') > 0, CONCAT('::ffff:', ${text}), ${text}))`;
}

// What a backslash means in a literal depends on the SQL mode, and hexadecimal needs none.
function literal(text: string): SqlFragment {
  if (isPlainText(text)) return raw(`'${text}'`);
  const hex = Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0'));
  return raw(`_utf8mb4 X'${hex.join('')}'`);
}

function jsonAt({ document, path }: JsonPlace): SqlFragment {
  return sql`JSON_EXTRACT(${document}, ${jsonPath(path)})`;
}

function jsonScalar(place: JsonPlace, type: ScalarType): SqlFragment {
  // JSON_VALUE would be shorter, but MySQL gives up on it past 512 characters.
  const text = sql`IF(JSON_TYPE(${jsonAt(place)}) = 'NULL', NULL, JSON_UNQUOTE(${jsonAt(place)}))`;
  const isLike = (pattern: string): SqlFragment =>
    sql`${unicode(text)} COLLATE utf8mb4_bin REGEXP ${literal(pattern)}`;
  // A cast would make 0 of any other text, or on MariaDB a day of 30 February.
  if (type === 'number') {
    const isNumber = sql`JSON_TYPE(${jsonAt(place)}) IN (${raw(JSON_TYPES.number)})`;
    return sql`IF(${isNumber} OR ${isLike(`^${READABLE.decimal}$`)}, CAST(${text} AS DOUBLE), NULL)`;
  }
  if (type === 'timestamp') {
    return sql`IF(${isLike(`^${READABLE.day}([T ][0-9]|$)`)}, CAST(REPLACE(${text}, 'Z', '') AS DATETIME(3)), NULL)`;
  }
  if (type === 'boolean') return sql`(CASE ${text} WHEN 'true' THEN TRUE WHEN 'false' THEN FALSE END)`;
  return text;
}

/** MySQL 8.0.17 and MariaDB 10.6, and later. Neither can compose text, so it must be stored composed. */
export const mysql: Dialect = {
  id: 'mysql',
  name: 'MySQL',
  maxParams: 65_535,
  hasBooleans: false,
  hasNullsLast: false,
  placeholder: () => '?',
  quote: (identifier) => `\`${identifier.replaceAll('`', '``')}\``,
  literal,

  // MySQL's LOWER cuts the text short at the two capitals whose small letters take more bytes.
  fold: (text) =>
    sql`REPLACE(LOWER(REPLACE(REPLACE(${unicode(text)} COLLATE utf8mb4_unicode_520_ci, 'Ⱥ', 'ⱥ'), 'Ⱦ', 'ⱦ')), 'ς', 'σ')`,
  compose: (text) => text,
  likeIfAscii(stored, parts, collation = '', otherwise) {
    const text = collation.startsWith('utf8') ? stored : unicode(stored);
    const lowered = sql`REPLACE(LOWER(${unicode(stored)} COLLATE utf8mb4_bin), ${literal('`')}, ${literal("'")})`;
    // The column's own collation is faster than lowering each row.
    const suitsCollation = mysqlIgnoresCase(collation) && /^[ -&(-~]*$/.test(parts.join(''));
    const like = mysql.like(suitsCollation ? stored : bytes(lowered), parts);
    return sql`IF(LENGTH(${text}) = CHAR_LENGTH(${text}), ${like}, ${otherwise})`;
  },
  missesCapitalOf: (text) => NEWER_CAPITALS.test(text.toUpperCase()),
  mayNotStore: (text, collation = 'utf8mb3') => !mysqlCanStore(text, collation),
  textIndex: mysqlIndex,
  exact: bytes,
  inCodePointOrder: bytes,
  inReadingOrder: (text) => sql`${unicode(text)} COLLATE utf8mb4_unicode_520_ci`,
  // What a backslash means in a literal depends on the SQL mode.
  like: (text, parts) => sql`${text} LIKE ${likePattern(parts, '!')} ESCAPE '!'`,
  regex: {
    escape: (hex) => `\\x{${hex}}`,
    end: '\\z',
    boundary: ASCII_BOUNDARY,
    wordCharacters: () => '\\p{L}\\p{M}\\p{Nd}_',
    backtracks: true,
    maxLength: 12_000,
  },
  matches: (text, pattern) => sql`${unicode(text)} COLLATE utf8mb4_bin REGEXP ${pattern}`,

  addressForms: [{ of: addressBytes, param: (hex) => sql`UNHEX(${hex})` }],
  addressOrder: addressBytes,

  bigint: (digits) => sql`CAST(${digits} AS SIGNED)`,
  instant(iso, family) {
    const utc = sql`CAST(${iso.slice(0, -1).replace('T', ' ')} AS DATETIME(3))`;
    return family === 'instant' ? sql`CONVERT_TZ(${utc}, '+00:00', @@session.time_zone)` : utc;
  },

  // A JSON list has no index for a join to start from.
  exists: (from, condition, earlier, isJoin) =>
    isJoin && earlier < MAX_JOINS ? undefined : sql`(SELECT COUNT(*) FROM ${from} WHERE ${condition}) > 0`,
  jsonArray: (values) => sql`JSON_ARRAY(${separated(values)})`,
  jsonScalar,
  jsonRows(place, alias) {
    const name = raw(alias);
    const item = sql`${name}.${name}`;
    const list = sql`JSON_MERGE_PRESERVE('[]', ${jsonAt(place)})`;
    return {
      from: sql`JSON_TABLE(${list}, '$[*]' COLUMNS (${name} JSON PATH '$')) AS ${name}`,
      item,
      isObject: sql`JSON_TYPE(${item}) = 'OBJECT'`,
      holds: (type) => sql`JSON_TYPE(${item}) IN (${raw(JSON_TYPES[type])})`,
      scalar: (type) => jsonScalar({ document: item, path: [] }, type),
    };
  },
  jsonMember({ document, path }, names) {
    const json = sql`JSON_EXTRACT(${document}, ${escapedJsonPath([...path, ...names])})`;
    return sql`IF(JSON_TYPE(${json}) = 'NULL', NULL, ${json})`;
  },
  jsonNames(place, alias) {
    const { from, item, scalar } = mysql.jsonRows(
      { document: sql`JSON_KEYS(${jsonAt(place)})`, path: [] },
      alias,
    );
    const held = sql`JSON_EXTRACT(${jsonAt(place)}, CONCAT('$.', ${item}))`;
    const on = sql`(JSON_TYPE(${held}) NOT IN ('NULL', 'OBJECT') AND JSON_LENGTH(${held}) > 0)`;
    return { from, on, value: scalar('text') };
  },
  jsonHasValue(place, alias) {
    const { from, item } = mysql.jsonRows(
      { document: sql`JSON_EXTRACT(${jsonAt(place)}, '$.*', '$**.*', '$**[*]')`, path: [] },
      alias,
    );
    return sql`(JSON_TYPE(${jsonAt(place)}) = 'OBJECT' AND (SELECT COUNT(*) FROM ${from} WHERE JSON_TYPE(${item}) NOT IN ('NULL', 'ARRAY', 'OBJECT')) > 0)`;
  },
};

import { ipText } from '../../schema/values/ip.js';
import { ASCII_BOUNDARY, codesMatching, printRanges, toRanges, type RegexFlavor } from '../patterns/regex.js';
import { postgresIndex } from './column-types.js';
import {
  escapedLiteral,
  foldLooselyInSteps,
  READABLE,
  type Dialect,
  type JsonPlace,
  type ScalarType,
} from './dialect.js';
import { likePattern, raw, separated, sql, type SqlFragment } from './fragment.js';

const OCTET = '(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])';
const IPV4 = `${OCTET}([.]${OCTET}){3}`;
const GROUP = '[0-9A-Fa-f]{1,4}';
const groups = (most: number): string => (most > 0 ? `(${GROUP}(:${GROUP}){0,${most - 1}})?` : '');
// Eight groups, or fewer around `::`. An IPv4 address can stand for the last two.
const ADDRESS = [
  IPV4,
  `(${GROUP}:){6}(${GROUP}:${GROUP}|${IPV4})`,
  ...Array.from({ length: 8 }, (_, before) => `${groups(before)}::${groups(7 - before)}`),
  ...Array.from({ length: 6 }, (_, before) => `${groups(before)}::(${GROUP}:){0,${5 - before}}${IPV4}`),
].join('|');

const ZONE = '(Z|[-+](0[0-9]|1[0-5])(:?[0-5][0-9])?)';
const CLOCK = `${READABLE.time}|([01][0-9]|2[0-3]):[0-5][0-9]`;

// The planner tries each EXISTS as a join, which pays for a few and takes minutes for hundreds.
const MAX_JOINS = 32;

let wordCharacters: string | undefined;

const regex: RegexFlavor = {
  escape: (hex) => (hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`),
  end: '$',
  boundary: ASCII_BOUNDARY,
  maxLength: 12_000,
  wordCharacters() {
    // There is no `\p`. Under ICU, `alnum` is the letters and decimal digits, and the marks must be listed.
    wordCharacters ??= `[:alnum:]_${printRanges(toRanges(codesMatching(/\p{M}/u)), regex)}`;
    return wordCharacters;
  },
};

function jsonAt({ document, path }: JsonPlace): SqlFragment {
  return sql`${document}::jsonb${raw(path.map((name) => ` -> '${name}'`).join(''))}`;
}

function isWholly(text: SqlFragment, pattern: string): SqlFragment {
  return sql`${text} COLLATE "C" ~ ${postgres.literal(`^(${pattern})$`)}`;
}

// A cast of one bad value would fail the whole statement, so only text that can be read is cast.
function jsonScalar(place: JsonPlace, type: ScalarType): SqlFragment {
  const text = sql`(${jsonAt(place)} #>> '{}')`;
  switch (type) {
    case 'text':
      return text;
    case 'number':
      return sql`(CASE WHEN jsonb_typeof(${jsonAt(place)}) = 'number' OR ${isWholly(text, READABLE.decimal)} THEN ${text}::numeric END)`;
    case 'boolean':
      return sql`(CASE WHEN lower(${text}) IN ('true', 'false', 'yes', 'no', '1', '0') THEN ${text}::boolean END)`;
    case 'timestamp': {
      const withZone = isWholly(text, `${READABLE.day}[T ](${CLOCK})${ZONE}`);
      // Without a zone, a cast would take the session's.
      const withNone = isWholly(text, `${READABLE.day}([T ](${CLOCK}))?`);
      return sql`(CASE WHEN ${withZone} THEN ${text}::timestamptz WHEN ${withNone} THEN ${text}::timestamp AT TIME ZONE 'UTC' END)`;
    }
  }
}

function foldLoosely(text: SqlFragment): SqlFragment {
  return foldLooselyInSteps(postgres, sql`${text}::text COLLATE "C"`, ", 'g'");
}

const inet = (stored: SqlFragment): SqlFragment => sql`${stored}::inet`;

/** PostgreSQL 13 and later, built with ICU, in a UTF-8 database. */
export const postgres: Dialect = {
  id: 'postgres',
  name: 'PostgreSQL',
  // The protocol allows twice this, but some drivers read the count as signed.
  maxParams: 32_767,
  hasBooleans: true,
  hasNullsLast: true,
  placeholder: (position) => `$${position}`,
  quote: (identifier) => `"${identifier.replaceAll('"', '""')}"`,
  literal: (text) => escapedLiteral(text, 'E'),

  // The database's own locale might know only ASCII, or be Turkish.
  fold: (text) => sql`lower(translate(normalize(${text}::text), 'İΣς', 'iσσ') COLLATE "und-x-icu")`,
  compose: (text) => sql`normalize(${text}::text)`,
  foldLoosely,
  foldLooselyUnlessAscii: (text) =>
    sql`(CASE WHEN octet_length(${text}::text) = length(${text}::text) THEN replace(lower(${text}::text COLLATE "C"), chr(96), chr(39)) COLLATE "und-x-icu" ELSE ${foldLoosely(text)} END)`,
  asText: (stored) => sql`${stored}::text`,
  textIndex: postgresIndex,
  sortsUuidsAsText: true,
  inCodePointOrder: (text) => sql`${text} COLLATE "C"`,
  inReadingOrder: (text) => sql`${text} COLLATE "und-x-icu"`,
  like: (text, parts) => sql`${text} LIKE ${likePattern(parts, '\\')}`,
  regex,
  matches: (text, pattern) => sql`${text} COLLATE "und-x-icu" ~ ${pattern}`,

  // `inet` keeps 1.2.3.4 and ::ffff:1.2.3.4 apart. Asking for each leaves the column bare, for its index.
  addressForms: [
    { of: inet, param: (hex) => sql`${ipText(hex)}::inet`, onlyV4: true },
    { of: inet, param: (hex) => sql`${ipText(hex).replace(/^(?=\d+\.)/, '::ffff:')}::inet` },
  ],
  addressOrder: (stored) =>
    sql`CASE family(${inet(stored)}) WHEN 4 THEN ('::ffff:' || host(${inet(stored)}))::inet ELSE ${inet(stored)} END`,
  addressOrNull: (text) => sql`(CASE WHEN ${isWholly(sql`btrim(${text})`, ADDRESS)} THEN btrim(${text}) END)`,

  // Untyped, 2.5 would take an integer column's type and fail. As numeric, 2 would not use its index.
  number: (value) => (Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${value}::numeric`),
  isNumber: (stored) => sql`${stored} <> 'NaN'::numeric`,
  bigint: (digits) => sql`${digits}::bigint`,
  instant: (iso) => sql`${iso}::timestamptz`,
  // The planner reduces the inner CASE to a typed NULL. So the bound doesn't depend on the row, and an index serves it.
  instantOrDay: (column, iso, day) =>
    sql`CASE pg_typeof(CASE WHEN FALSE THEN ${column} END) WHEN 'date'::regtype THEN ${day}::date ELSE ${iso}::timestamptz END`,

  // An OFFSET keeps a subquery out of that search.
  exists: (from, condition, earlier) =>
    earlier < MAX_JOINS ? undefined : sql`EXISTS (SELECT 1 FROM ${from} WHERE ${condition} OFFSET 0)`,
  arrayRows: (array, alias) => ({
    from: sql`unnest(${array}) AS ${raw(alias)}(${raw(alias)})`,
    value: raw(`${alias}.${alias}`),
  }),
  overlaps: (array, texts) => sql`${array}::text[] && ARRAY[${separated(texts)}]::text[]`,
  // As text, the list takes the type of the array.
  sharesValue: (array, values) =>
    sql`${array} && ${`{${values.map((value) => `"${String(value).replace(/["\\]/g, '\\$&')}"`).join()}}`}`,
  jsonArray: (values) => sql`to_jsonb(ARRAY[${separated(values.map((value) => sql`${value}::text`))}])`,
  jsonScalar,
  jsonRows(place, alias) {
    const item = raw(`${alias}.${alias}`);
    return {
      from: sql`jsonb_path_query(${jsonAt(place)}, 'lax $[*]') AS ${raw(alias)}(${raw(alias)})`,
      item,
      isObject: sql`jsonb_typeof(${item}) = 'object'`,
      holds: (type) => sql`jsonb_typeof(${item}) = ${raw(`'${type}'`)}`,
      scalar: (type) => jsonScalar({ document: item, path: [] }, type),
    };
  },
  jsonMember: (place, names) =>
    sql`NULLIF(${names.reduce((json, name) => sql`${json} -> ${name}::text`, jsonAt(place))}, 'null')`,
  jsonMemberText: (place, name) => sql`(${jsonAt(place)} -> ${name}::text)::text`,
  jsonNames(place, alias) {
    const name = raw(alias);
    const object = sql`CASE jsonb_typeof(${jsonAt(place)}) WHEN 'object' THEN ${jsonAt(place)} END`;
    return {
      from: sql`jsonb_each(${object}) AS ${name}(${name}, ${name}_value)`,
      on: sql`(jsonb_typeof(${name}_value) NOT IN ('null', 'object') AND ${name}_value <> '[]')`,
      value: sql`${name}.${name}`,
    };
  },
  jsonHasValue(place) {
    const path =
      'strict $.**{1 to last} ? (@.type() != "null" && @.type() != "array" && @.type() != "object")';
    // As a parameter, the ? in it is not taken for a placeholder.
    return sql`(jsonb_typeof(${jsonAt(place)}) = 'object' AND jsonb_path_exists(${jsonAt(place)}, ${path}::jsonpath, '{}', TRUE))`;
  },
};

import { ipText } from '../../schema/values/ip.js';
import { ASCII_BOUNDARY, codesMatching, printRanges, toRanges, type RegexFlavor } from '../patterns/regex.js';
import { postgresIndex } from './collations.js';
import { escapedLiteral, type Dialect, type JsonPlace, type ScalarType } from './dialect.js';
import { likePattern, raw, separated, sql, type SqlFragment } from './fragment.js';
import { foldLooselyInSteps } from './loose.js';

const CASTS = { text: '', number: '::numeric', boolean: '::boolean', timestamp: '::timestamptz' };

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

function jsonScalar(place: JsonPlace, type: ScalarType): SqlFragment {
  return sql`(${jsonAt(place)} #>> '{}')${raw(CASTS[type])}`;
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
  foldLoosely: (text) => foldLooselyInSteps(postgres, sql`${text}::text COLLATE "C"`, ", 'g'"),
  asText: (stored) => sql`${stored}::text`,
  textIndex: postgresIndex,
  sortsUuidsAsText: true,
  inCodePointOrder: (text) => sql`${text} COLLATE "C"`,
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

  // Untyped, 2.5 would take an integer column's type and fail. As numeric, 2 would not use its index.
  number: (value) => (Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${value}::numeric`),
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

// What a column's type and collation mean for a search, and what each engine's usual index on text holds.
import { isOneOf, likePattern, sql, type SqlFragment } from './fragment.js';
import type { SqlColumn, SqlDialect } from './types.js';

/** A group of SQL types that are searched alike. */
export type TypeFamily =
  | 'text'
  | 'citext'
  | 'uuid'
  | 'enum'
  | 'integer'
  | 'float4'
  | 'fraction'
  | 'boolean'
  | 'day'
  /** A time that the engine converts to and from the session's zone. */
  | 'instant'
  /** A time with no zone, taken to be in UTC. */
  | 'clock'
  | 'address'
  | 'json';

// The first pattern that matches the start of a type's name decides.
const FAMILIES: Record<SqlDialect, Partial<Record<TypeFamily, RegExp>>> = {
  postgres: {
    text: /^(text|varchar|char(acter)?|bpchar)\b/,
    citext: /^citext\b/,
    uuid: /^uuid\b/,
    enum: /^enum\b/,
    integer: /^((small|big)?(int|serial)|integer|int[248])\b/,
    float4: /^(real|float4)\b/,
    fraction: /^(numeric|decimal|double|float8)\b/,
    boolean: /^bool(ean)?\b/,
    day: /^date\b/,
    instant: /^timestamp(tz|.* with time zone)/,
    clock: /^timestamp\b/,
    address: /^inet\b/,
    json: /^jsonb?\b/,
  },
  mysql: {
    text: /^((var)?char|(tiny|medium|long)?text)\b/,
    uuid: /^uuid\b/,
    enum: /^enum\b/,
    boolean: /^(tinyint\(1\)|bool)/,
    integer: /^((tiny|small|medium|big)?int|integer|serial|year)\b/,
    float4: /^float\b/,
    fraction: /^(numeric|decimal|double|real)\b/,
    day: /^date\b/,
    instant: /^timestamp\b/,
    clock: /^datetime\b/,
    json: /^json\b/,
  },
  // SQLite takes any name for a type. Even a DATE may hold a time of day.
  sqlite: {
    integer: /int/,
    text: /char|clob|text/,
    boolean: /^bool/,
    clock: /^(date|timestamp)/,
    json: /^json/,
    fraction: /real|floa|doub|numeric|decimal/,
  },
  spanner: { integer: /^(array<)?int64\b/, float4: /^(array<)?float32\b/, day: /^(array<)?date\b/ },
};

/** The family of a type, or of an array's elements. A type that needs no special care has none. */
export function familyOf(dialect: SqlDialect, type: SqlColumn['type']): TypeFamily | undefined {
  const name = type?.trim().toLowerCase();
  if (!name) return undefined;
  const patterns = Object.entries(FAMILIES[dialect]) as [TypeFamily, RegExp][];
  return patterns.find(([, pattern]) => pattern.test(name))?.[0];
}

/** A number in an SQLite column of dates is a Julian day if it is one of the years 1 to 9999. `epoch` is 1970. */
export const JULIAN_DAYS = { first: 1_721_425.5, last: 5_373_484.5, epoch: 2_440_587.5 };
/** Any other is epoch seconds up to this size, in the year 5138, and from there epoch milliseconds, after 1973. */
export const MAX_EPOCH_SECONDS = 1e11;

/** A column of text, and how it is searched. */
export interface TextColumn {
  stored: SqlFragment;
  family: Extract<TypeFamily, 'text' | 'citext'>;
  collation: string | undefined;
  ignoresCase: boolean;
}

/** The index that a person would make on a column of text, whether or not it exists. */
export interface TextIndex {
  /** What is indexed. */
  key: SqlFragment;
  /** What is indexed for patterns, where that differs. */
  likeKey?: SqlFragment;
  /** What the key may be for one stored letter. There is no answer if the engine might refuse the comparison. */
  keysOf(spelling: string): string[] | undefined;
  /** Keys in ASCII are equal only if their texts are, so they need no further test. */
  settlesAscii?: boolean;
  /** The key sorts by code point. */
  inCodePointOrder: boolean;
  /** The index serves a prefix only when it is also written as a range. */
  needsPrefixRange?: boolean;
  /** The engine's own test for a list. */
  isIn?(key: SqlFragment, values: readonly string[]): SqlFragment;
  like?(parts: readonly string[]): SqlFragment;
  /** A cheaper form of the exact test, for rows whose key equals that of one of the values. */
  confirmEqual?(exact: SqlFragment, values: readonly string[]): SqlFragment;
  /** The same for rows whose key is like the whole of a pattern. */
  confirmLike?(exact: SqlFragment, parts: readonly string[]): SqlFragment;
}

// The capitals that even the oldest tables in use know, which are those of MySQL's general_ci.
const WELL_KNOWN =
  /^[\p{M}\0-\u021f\u0386-\u03ce\u0400-\u0481\u0490-\u04bf\u0531-\u0586\u1e00-\u1e95\u1ea0-\u1ef9]+$/u;

const lowerAscii = (text: string): string[] => [text.replace(/[A-Z]/g, (char) => char.toLowerCase())];

function lowerByLetter(text: string): string[] {
  const lower = text.replaceAll('İ', 'i').toLowerCase();
  return WELL_KNOWN.test(text) || text === '\u212a' ? [lower] : [lower, ...lowerAscii(text)];
}

// Σ at the end of a word becomes ς, which is among the spellings of σ already.
const lowerInFull = (text: string): string[] =>
  text[0] === 'İ' ? [text.toLowerCase()] : lowerByLetter(text);

const BYTE_ORDER = /^(C|POSIX|ucs_basic)$/;

function postgresLower(locale: string): (text: string) => string[] {
  if (BYTE_ORDER.test(locale)) return lowerAscii;
  if (/-x-icu$|^unicode$|^pg_unicode_fast$/.test(locale)) return lowerInFull;
  if (/^(C|[a-z]{2,3}_[A-Z]{2})\.[Uu][Tt][Ff]|^pg_c_utf8$/.test(locale)) return lowerByLetter;
  return (text) => [lowerAscii, lowerByLetter, lowerInFull].flatMap((lower) => lower(text));
}

/** `lower(column)`, or the column itself if it is `citext` or case counts. */
export function postgresIndex({
  stored,
  family,
  collation = '',
  ignoresCase,
}: TextColumn): TextIndex | undefined {
  const [order = '', letters = order] = collation.split('/');
  const isCitext = family === 'citext';
  const lowers = ignoresCase || isCitext;
  // These languages lower I in their own ways.
  if (lowers && /^((tr|az|lt)(\b|_)|turk|azer|lithu)/i.test(letters)) return undefined;
  const lower = postgresLower(letters);
  const text = sql`${stored}::text`;
  const likeKey = lowers ? sql`lower(${isCitext ? text : stored})` : text;
  const isBytewise = BYTE_ORDER.test(order) || order.startsWith('pg_');
  const inCodePointOrder = isBytewise || /^C\.utf/i.test(order);
  const settlesAscii = lowers === ignoresCase;
  const confirm = (exact: SqlFragment): SqlFragment =>
    settlesAscii ? sql`CASE WHEN octet_length(${text}) = length(${text}) THEN TRUE ELSE ${exact} END` : exact;
  return {
    key: isCitext ? stored : likeKey,
    likeKey,
    keysOf: (spelling) => (lowers ? lower(spelling) : [spelling]),
    settlesAscii,
    inCodePointOrder,
    needsPrefixRange: inCodePointOrder && (isCitext || !isBytewise),
    like: (parts) => sql`${likeKey} LIKE ${likePattern(parts, '\\')}`,
    confirmEqual: confirm,
    confirmLike: confirm,
  };
}

/** Whether MySQL can compare a column with this text. A character that its character set lacks is an error. */
export function mysqlCanStore(text: string, collation: string): boolean {
  if (collation.startsWith('utf8mb4')) return true;
  if (collation.startsWith('utf8')) return !/[\u{10000}-\u{10ffff}]/u.test(text);
  return (collation.startsWith('latin1') ? /^[\0-\x7f\xa0-\xff]*$/ : /^[\0-\x7f]*$/).test(text);
}

const isPrintableAscii = (texts: readonly string[]): boolean => /^[ -~]*$/.test(texts.join(''));

// Collations for one language are left out, since some tell I from i, or cH from ch.
const IGNORES_CASE = /^[a-z\d]+_(general|swedish|unicode(_520)?|(0900|uca1400)(_nopad)?_a[is])(_nopad)?_ci$/;

/** Whether a MySQL collation takes each capital for its small letter. */
export function mysqlIgnoresCase(collation: string): boolean {
  return IGNORES_CASE.test(collation);
}

// Latin letters, spaces, and wide and mathematical forms, all of which Unicode 5.2 has.
const LONG_KNOWN = /[\0-\u024f\u1e00-\u1eff\u2000-\u205f\u3000\uff00-\uff5e\u{1d400}-\u{1d7ff}]/u;

let baseLetters: Intl.Collator | undefined;

/** Whether a MySQL collation is sure to take a character for an ASCII one that it folds to. */
export function mysqlEquates(char: string, letter: string, collation: string): boolean {
  if (char === letter) return true;
  if (!IGNORES_CASE.test(collation)) return false;
  if (char === letter.toUpperCase()) return true;
  if (/^utf8.*_general_/.test(collation)) {
    return WELL_KNOWN.test(char) && char.normalize('NFD')[0]?.toLowerCase() === letter;
  }
  // The rest that ignore accents follow Unicode's own table, as `Intl` does.
  baseLetters ??= new Intl.Collator('en', { sensitivity: 'base' });
  return (
    /_(unicode_520|ai)_/.test(collation) && LONG_KNOWN.test(char) && baseLetters.compare(char, letter) === 0
  );
}

/** The column itself, if its collation accepts all that the search does. */
export function mysqlIndex({ stored, collation = '', ignoresCase }: TextColumn): TextIndex | undefined {
  if (ignoresCase && !IGNORES_CASE.test(collation)) return undefined;
  const keepsDot = collation.includes('_as_');
  return {
    key: stored,
    keysOf(spelling) {
      // Text must be stored composed.
      if (spelling.normalize('NFC') !== spelling) return [];
      const keys = !ignoresCase || (keepsDot && spelling[0] === 'İ') ? [spelling] : lowerByLetter(spelling);
      return mysqlCanStore(keys.join(''), collation) ? keys : undefined;
    },
    inCodePointOrder: /^utf8.*_bin$/.test(collation),
    like: (parts) => sql`${stored} LIKE ${likePattern(parts, '!')} ESCAPE '!'`,
    // These are several times faster than folding, and are enough for most rows.
    confirmEqual: (exact, values) =>
      ignoresCase && isPrintableAscii(values)
        ? sql`(${isOneOf(sql`CAST(LOWER(${stored}) AS BINARY)`, values)} OR ${exact})`
        : exact,
    confirmLike: (exact, parts) =>
      ignoresCase && isPrintableAscii(parts) && collation.startsWith('utf8')
        ? sql`(LENGTH(${stored}) = CHAR_LENGTH(${stored}) OR ${exact})`
        : exact,
  };
}

/** The column under NOCASE, which knows only ASCII. */
export function sqliteIndex({ stored, ignoresCase }: TextColumn): TextIndex {
  return {
    key: ignoresCase ? sql`${stored} COLLATE NOCASE` : sql`${stored} COLLATE BINARY`,
    keysOf: (spelling) => (ignoresCase ? lowerAscii(spelling) : [spelling]),
    settlesAscii: true,
    inCodePointOrder: true,
    needsPrefixRange: true,
  };
}

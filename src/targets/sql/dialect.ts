import { PLAIN_LETTERS } from '../../schema/fold.js';
import { looseSources } from '../loose-letters.js';
import { toRanges, type RegexFlavor } from '../patterns/regex.js';
import type { TextColumn, TextIndex, TypeFamily } from './column-types.js';
import { raw, sql, type SqlFragment } from './fragment.js';
import type { EngineLimits, SqlDialect } from './types.js';

/** The SQL type that a value is read as. */
export type ScalarType = 'text' | 'number' | 'boolean' | 'timestamp';

/** A place inside a JSON document. */
export interface JsonPlace {
  document: SqlFragment;
  path: readonly string[];
}

/** A JSON list as a table. Anything but a list counts as a list of one. */
export interface JsonRows {
  from: SqlFragment;
  /** The row as a document, when it is an object. */
  item: SqlFragment;
  isObject: SqlFragment;
  /** Whether the row is of this JSON type. */
  holds(type: 'string' | 'number' | 'boolean'): SqlFragment;
  scalar(type: ScalarType): SqlFragment;
  /** For an engine whose `scalar` leaves a value in its own type: the same, converted. */
  converted?(type: ScalarType): SqlFragment;
}

/** A form in which stored addresses compare in their numeric order. */
export interface AddressForm {
  of(stored: SqlFragment): SqlFragment;
  /** A parameter for an address, given as 32 hexadecimal digits. */
  param(hex: string): SqlFragment;
  /** It holds no IPv6 address. */
  onlyV4?: boolean;
}

/** All that differs between engines. A method that is optional has a standard SQL form, or no equivalent. */
export interface Dialect {
  id: SqlDialect;
  name: string;
  maxParams: number;
  /** Refuses a condition that nests more deeply than the engine can read. */
  checkNesting?(condition: SqlFragment): void;
  /** The dialect for a host with lower limits than `maxParams` can say. */
  limitedTo?(limits: EngineLimits): Dialect;
  hasBooleans: boolean;
  hasNullsLast: boolean;
  placeholder(position: number): string;
  quote(identifier: string): string;
  /** The schema's own text, for an ORDER BY or an indexed expression, where no parameter can stand. */
  literal(text: string): SqlFragment;

  /** The column's counterparts of `fold`, `compose` and `foldLoosely`. */
  fold(text: SqlFragment): SqlFragment;
  compose(text: SqlFragment): SqlFragment;
  foldLoosely?(text: SqlFragment): SqlFragment;
  /** The same as `foldLoosely`, with a short cut for text in ASCII. */
  foldLooselyUnlessAscii?(text: SqlFragment): SqlFragment;
  /** For text in ASCII, whether it is like some loosely folded parts. For any other text, `otherwise`. */
  likeIfAscii?(
    text: SqlFragment,
    parts: readonly string[],
    collation: string | undefined,
    otherwise: SqlFragment,
  ): SqlFragment;
  /** Whether `fold` leaves the capital of some letter of this text as it is. */
  missesCapitalOf?(text: string): boolean;
  /** Whether comparing a column with this text could be an error, for want of a character. */
  mayNotStore?(text: string, collation: string | undefined): boolean;
  /** A column of unknown type as text, in a form that an index on a column of text still serves. */
  asText?(stored: SqlFragment): SqlFragment;
  textIndex?(column: TextColumn): TextIndex | undefined;
  sortsUuidsAsText?: boolean;
  /** Text that compares and sorts by code point, for engines whose `=` follows a collation. */
  exact?(text: SqlFragment): SqlFragment;
  inCodePointOrder(text: SqlFragment): SqlFragment;
  /** Text from JSON, which has no column's collation, as a reader would sort it. */
  inReadingOrder(text: SqlFragment): SqlFragment;
  /** A whole-value match of literal parts with anything between. */
  like(text: SqlFragment, parts: readonly string[]): SqlFragment;
  /** Longer parts than this, in all, take a regex. */
  maxLikeLength?: number;
  regex: RegexFlavor;
  matches(text: SqlFragment, pattern: string): SqlFragment;

  /** A stored address is in one of these forms. */
  addressForms: readonly AddressForm[];
  /** A stored address as it sorts, with IPv4 as `::ffff:a.b.c.d`. */
  addressOrder(stored: SqlFragment): SqlFragment;
  /** Text if it is an address, for an engine that fails on any other. */
  addressOrNull?(text: SqlFragment): SqlFragment;

  isIn?(
    subject: SqlFragment,
    values: readonly (string | number | boolean)[],
    family?: TypeFamily,
  ): SqlFragment;
  number?(value: number): SqlFragment;
  /** Whether a stored number is not NaN, for an engine that has it and counts it as the greatest. */
  isNumber?(stored: SqlFragment): SqlFragment;
  /** A whole number as text, where `fold` can't take it as it is. */
  digits?(stored: SqlFragment): SqlFragment;
  /** A parameter for a whole number of up to 64 bits. */
  bigint?(digits: string): SqlFragment;
  /** A parameter for an ISO instant. */
  instant(iso: string, family?: TypeFamily): SqlFragment;
  /** The same for a column of unknown type, where a DATE would be read in the session's zone. `day` suits a DATE. */
  instantOrDay?(column: SqlFragment, iso: string, day: string): SqlFragment;
  /** A parameter for a day, written `2024-01-31`. */
  day?(day: string): SqlFragment;
  /** A timestamp column in the form that `instant` compares with. */
  timestamp?(column: SqlFragment, mayBeNumber: boolean): SqlFragment;

  /** Whether a table has a row that meets a condition. `earlier` such tests are in the statement already. */
  exists?(
    from: SqlFragment,
    condition: SqlFragment,
    earlier: number,
    isJoin: boolean,
  ): SqlFragment | undefined;
  /** A native array as a table. */
  arrayRows?(array: SqlFragment, alias: string): { from: SqlFragment; value: SqlFragment };
  /** Whether a native array holds any of the texts, in a form that an index serves. */
  overlaps?(array: SqlFragment, texts: readonly string[]): SqlFragment;
  /** The same for values in the array's own type, whatever that is. */
  sharesValue?(array: SqlFragment, values: readonly (string | number)[]): SqlFragment;
  jsonArray(values: readonly SqlFragment[]): SqlFragment;
  /** A value that can't be read as the type is NULL. */
  jsonScalar(place: JsonPlace, type: ScalarType): SqlFragment;
  jsonRows(place: JsonPlace, alias: string): JsonRows;
  /** The JSON at a place, and then under each of some names, which a user typed. JSON's null becomes NULL. */
  jsonMember(place: JsonPlace, names: readonly string[]): SqlFragment;
  /** The JSON under one name as its text, where that is faster to group by. JSON's null stays. */
  jsonMemberText?(place: JsonPlace, name: string): SqlFragment;
  /** Whether an object has a value under any name, at any depth. Null, and empty lists and objects, are none. */
  jsonHasValue(place: JsonPlace, alias: string): SqlFragment;
  /** An object's own names as a table, without those that hold null, an empty list or an object. */
  jsonNames?(place: JsonPlace, alias: string): { from: SqlFragment; on: SqlFragment; value: SqlFragment };
}

/** A quoted JSON path such as `'$."a"."b"'`. The names were checked to need no escapes. */
export function jsonPath(path: readonly string[]): SqlFragment {
  return raw(`'$${path.map((name) => `."${name}"`).join('')}'`);
}

/** A JSON path for any names, to be passed as a parameter. */
export function escapedJsonPath(names: readonly string[]): string {
  return `$${names.map((name) => `.${JSON.stringify(name)}`).join('')}`;
}

/** Whether a text can stand between quotes in any engine and mode. Drivers take `?` and `$` for placeholders. */
export function isPlainText(text: string): boolean {
  return /^[\w -]*$/.test(text);
}

/** A literal in which any other character is `\uXXXX` or `\UXXXXXXXX`. */
export function escapedLiteral(text: string, prefix = ''): SqlFragment {
  if (isPlainText(text)) return raw(`'${text}'`);
  const escaped = text.replace(/[^\w [\]-]/gu, (char) => {
    const hex = (char.codePointAt(0) ?? 0).toString(16);
    return hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
  });
  return raw(`${prefix}'${escaped}'`);
}

/** The characters that become a text, as a regex class. None of them needs an escape there. */
function classOf(folded: string): string {
  const codes = looseSources(folded).map((char) => char.codePointAt(0) ?? 0);
  const members = toRanges(codes).map(([from, to]) =>
    String.fromCodePoint(...(from === to ? [from] : [from, 0x2d, to])),
  );
  return `[${members.join('')}]`;
}

let classes: { apostrophes: string; accents: string } | undefined;

/** `foldLoosely`, step by step, for an engine that has NORMALIZE. `flags` makes its REGEXP_REPLACE replace all. */
export function foldLooselyInSteps({ fold, literal }: Dialect, text: SqlFragment, flags = ''): SqlFragment {
  classes ??= { apostrophes: classOf("'"), accents: classOf('') };
  const replace = (subject: SqlFragment, pattern: string, by: string): SqlFragment =>
    sql`REGEXP_REPLACE(${subject}, ${literal(pattern)}, ${literal(by)}${raw(flags)})`;
  const decomposed = sql`NORMALIZE(${replace(text, classes.apostrophes, "'")}, NFKD)`;
  return Object.entries(PLAIN_LETTERS).reduce(
    (folded, [letter, plain]) => sql`REPLACE(${folded}, ${literal(letter)}, ${literal(plain)})`,
    fold(replace(decomposed, classes.accents, '')),
  );
}

const MONTH_AND_DAY = '(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31';
const FOURTH = '0[48]|[2468][048]|[13579][26]';

/** Regexes for text that every engine can cast. Any other would be an error on some. */
export const READABLE = {
  decimal: '-?[0-9]{1,30}([.][0-9]{1,30})?',
  day: `([1-9][0-9]{3}-(${MONTH_AND_DAY})|([1-9][0-9](${FOURTH})|([2468][048]|[13579][26])00)-02-29)`,
  time: '([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]([.][0-9]{1,9})?',
};

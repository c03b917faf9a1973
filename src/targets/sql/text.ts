// Comparing text: whole values, patterns, ranges and regexes.
import type { Bounds } from '../../query/types.js';
import { compose } from '../../schema/fold.js';
import { foldOf, isCaseSensitive } from '../../schema/kinds.js';
import { parseRegex } from '../../schema/values/regex-syntax.js';
import { isLoose } from '../loose-letters.js';
import { hasAmbiguousLoop, withoutOptionalEnds } from '../patterns/backtracking.js';
import { printLiteral, printRegex, wholeValuePattern, wordPattern } from '../patterns/regex.js';
import type { TextIndex } from './column-types.js';
import type { Dialect } from './dialect.js';
import { checkValue, connect, isOneOf, raw, sql, Unsupported, type SqlFragment } from './fragment.js';
import type { Location, Values } from './location.js';
import { COMPARISONS, isShortYear } from './scalars.js';
import { commonPrefix, equalsByIndex, likeByIndex } from './text-index.js';

/** A uuid as databases print it. */
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const FIRST_UUID = '00000000-0000-0000-0000-000000000000';

/** Every value that a column can hold, if that is known. */
export function labelsOf({ field, options, family }: Location): readonly string[] | undefined {
  const declared = family === 'enum' && field.kind === 'enum' ? field.choices : undefined;
  return options.labels ?? declared?.map(({ value }) => String(value));
}

/** Whether the column is a PostgreSQL domain over an enum. That has an order, but no `=`. */
export function isEnumDomain({ options }: Location): boolean {
  return options.type?.startsWith('enum domain') === true;
}

/** The column in a form that can be compared with its labels. */
export function asLabel(location: Location, stored: SqlFragment): SqlFragment {
  return isEnumDomain(location) ? sql`${stored}::text` : stored;
}

/** The stored values that equal one of the prepared values, if they can be listed. */
function storedValues(
  location: Location,
  values: readonly string[],
  prepare: (text: string) => string,
): string[] | undefined {
  const { family, scope } = location;
  const labels = labelsOf(location);
  const wanted = new Set(values);
  if (labels) return labels.filter((label) => wanted.has(prepare(label)));
  if (family === 'uuid') return values.filter((value) => UUID.test(value));
  if (family !== 'integer' || !scope.dialect.bigint) return undefined;
  const numbers = values.filter(
    (value) => /^(0|-?[1-9]\d{0,19})$/.test(value) && !isShortYear(location, Number(value)),
  );
  // An unsigned column holds more than a parameter can.
  return numbers.every((value) => BigInt.asIntN(64, BigInt(value)) === BigInt(value)) ? numbers : undefined;
}

/** Whether the column holds one of those values. */
function isStoredValue(location: Location, stored: SqlFragment, values: readonly string[]): SqlFragment {
  const { family, scope } = location;
  if (values.length === 0) return raw('FALSE');
  const { bigint, isIn } = scope.dialect;
  if (isIn) return isIn(stored, values, family);
  return isOneOf(asLabel(location, stored), family === 'integer' && bigint ? values.map(bigint) : values);
}

/** Whether the column is a uuid that sorts as its text does. */
function isOrderedUuid({ family, scope }: Location): boolean {
  return family === 'uuid' && scope.dialect.sortsUuidsAsText === true;
}

/** Whether a uuid starts with this text. */
function uuidStartsWith(stored: SqlFragment, prefix: string): SqlFragment {
  const rest = FIRST_UUID.slice(prefix.length);
  if (!UUID.test(prefix + rest)) return raw('FALSE');
  return connect('AND', [
    sql`${stored} >= ${prefix + rest}`,
    sql`${stored} <= ${prefix + rest.replaceAll('0', 'f')}`,
  ]);
}

/** Stored text, ready to be compared. */
export interface TextSubject {
  dialect: Dialect;
  location: Location;
  stored: SqlFragment;
  /** The index that the column is likely to have, where its type is known. */
  index: TextIndex | undefined;
  /** The text in the form it is compared in. */
  text: SqlFragment;
  ignoresCase: boolean;
  normalized: boolean;
  /** Puts a query's value in that same form. */
  prepare(value: string): string;
}

/** Literal parts with anything between them, or with `isWord`, free text that starts and ends at a word's edge. */
export interface TextPattern {
  parts: readonly string[];
  isWord: boolean;
}

function folded({ key, field, family, scope }: Location, stored: SqlFragment): SqlFragment {
  const { dialect } = scope;
  if (family === 'integer' && dialect.digits) return dialect.digits(stored);
  if (!isLoose(field)) return isCaseSensitive(field) ? dialect.compose(stored) : dialect.fold(stored);
  if (dialect.foldLoosely) return dialect.foldLoosely(stored);
  throw new Unsupported(
    'invalid-operator',
    `${dialect.name} can't take the accents off "${key}": store foldTextLoosely(value), and name that column in normalized`,
  );
}

// A uuid or an enum has no LIKE and no collation, and refuses text that is none of its values.
function asText({ family, scope }: Location, stored: SqlFragment): SqlFragment {
  return (family === 'text' || family === 'citext' ? undefined : scope.dialect.asText?.(stored)) ?? stored;
}

function indexOf({ field, family, options, scope }: Location, stored: SqlFragment): TextIndex | undefined {
  if ((family !== 'text' && family !== 'citext') || isLoose(field)) return undefined;
  const ignoresCase = !isCaseSensitive(field);
  return scope.dialect.textIndex?.({ stored, family, collation: options.collation, ignoresCase });
}

/** Prepares one of a field's values for comparing. */
export function textSubject(location: Location, stored: SqlFragment): TextSubject {
  const { field, options, scope } = location;
  const normalized = options.normalized === true || field.kind === 'custom';
  // A query holds an enum's declared spelling, and so does a normalized column. A custom value is the app's own.
  const isAsGiven = normalized && (field.kind === 'enum' || field.kind === 'custom');
  return {
    dialect: scope.dialect,
    location,
    stored,
    index: normalized ? undefined : indexOf(location, stored),
    text: isAsGiven ? stored : normalized ? asText(location, stored) : folded(location, stored),
    ignoresCase: !isCaseSensitive(field),
    normalized,
    prepare: isAsGiven ? (value) => value : foldOf(field.kind === 'enum' ? undefined : field),
  };
}

function compareExactly(
  subject: TextSubject,
  values: readonly string[],
  compare: (text: SqlFragment) => SqlFragment,
): SqlFragment {
  const { dialect, text } = subject;
  if (!dialect.exact) return compare(text);
  // The column's own collation may accept too much, but only a comparison under it can use the index.
  const exact = compare(dialect.exact(text));
  const servesIndex =
    subject.normalized && !dialect.mayNotStore?.(values.join(''), subject.location.options.collation);
  return servesIndex ? connect('AND', [compare(text), exact]) : exact;
}

function keepsCapitals(subject: TextSubject, parts: readonly string[]): boolean {
  return (
    subject.ignoresCase && !subject.normalized && Boolean(subject.dialect.missesCapitalOf?.(parts.join('')))
  );
}

/** Whether text matches a regex in the engine's own syntax. */
export function matches(dialect: Dialect, text: SqlFragment, pattern: string): SqlFragment {
  if (pattern.length > (dialect.regex.maxLength ?? Infinity)) {
    throw new Unsupported('too-long', `The pattern is too long for ${dialect.name}`);
  }
  return dialect.matches(text, pattern);
}

function printParts(subject: TextSubject, parts: readonly string[]): string[] {
  // Once escaped, a bad character would pass the check of the parameters.
  checkValue(parts);
  const spellsOutCase = keepsCapitals(subject, parts);
  return parts.map((part) => printLiteral(part, subject.dialect.regex, spellsOutCase));
}

function isExactlyLike(subject: TextSubject, parts: readonly string[]): SqlFragment {
  const { dialect, text } = subject;
  if (keepsCapitals(subject, parts) || parts.join('*').length > (dialect.maxLikeLength ?? Infinity)) {
    return matches(dialect, text, wholeValuePattern(printParts(subject, parts), dialect.regex));
  }
  return compareExactly(subject, parts, (compared) => dialect.like(compared, parts));
}

function isLike(subject: TextSubject, parts: readonly string[]): SqlFragment {
  const { location, stored, index, prepare } = subject;
  const [prefix, rest] = parts;
  if (isOrderedUuid(location) && parts.length === 2 && prefix && !rest) return uuidStartsWith(stored, prefix);
  const exact = isExactlyLike(subject, parts);
  return index ? likeByIndex(index, parts, prepare, exact) : exact;
}

function equalsExactly(subject: TextSubject, prepared: readonly string[]): SqlFragment {
  const isIn = subject.dialect.isIn ?? isOneOf;
  const listed = prepared.filter((value) => !keepsCapitals(subject, [value]));
  const others = prepared.filter((value) => keepsCapitals(subject, [value]));
  return connect('OR', [
    ...(listed.length > 0 ? [compareExactly(subject, listed, (text) => isIn(text, listed))] : []),
    ...others.map((value) => isExactlyLike(subject, [value])),
  ]);
}

/** Whether the text equals any of the values. */
export function equalsText(subject: TextSubject, values: readonly string[]): SqlFragment {
  const { location, stored, index, prepare } = subject;
  // A value that the column can't hold never becomes a parameter, but is refused like any other.
  checkValue(values);
  const prepared = [...new Set(values.map(prepare))];
  const listed = storedValues(location, prepared, prepare);
  if (listed) return isStoredValue(location, stored, listed);
  // Without a cast these suit a uuid as well as text, and the index on either.
  if (subject.normalized && prepared.every((value) => UUID.test(value))) {
    return equalsExactly({ ...subject, text: stored }, prepared);
  }
  const exact = equalsExactly(subject, prepared);
  return index ? equalsByIndex(index, prepared, prepare, exact) : exact;
}

/** The same for a whole native array, where the engine has a form that an index serves. */
export function arrayHoldsText(
  subject: TextSubject,
  { array }: Values,
  values: string[],
): SqlFragment | undefined {
  const { dialect, location, prepare } = subject;
  if (!array || isEnumDomain(location)) return undefined;
  const prepared = values.map(prepare);
  const listed = location.family === 'integer' ? undefined : storedValues(location, prepared, prepare);
  if (listed) return dialect.sharesValue?.(array, listed);
  return subject.normalized ? dialect.overlaps?.(array, prepared) : undefined;
}

/** The text in the form that it is compared with a bound in. */
function comparable({ dialect, location, stored, text }: TextSubject, bound: string): SqlFragment {
  return isOrderedUuid(location) && UUID.test(bound) ? stored : dialect.inCodePointOrder(text);
}

/** Whether text lies within bounds, by code point. */
export function isTextWithin(subject: TextSubject, bounds: Bounds): SqlFragment {
  const { index, prepare } = subject;
  const ends = Object.entries(bounds).map(
    ([end, bound]) => [end as keyof Bounds, prepare(String(bound))] as const,
  );
  const exact = connect(
    'AND',
    ends.map(([end, bound]) => sql`${comparable(subject, bound)} ${raw(COMPARISONS[end])} ${bound}`),
  );
  const [lower, upper] = [bounds.gt ?? bounds.gte, bounds.lt ?? bounds.lte];
  if (!index || lower === undefined || upper === undefined) return exact;
  // Whatever order the index has, it serves the prefix that the ends share.
  const prefix = commonPrefix(prepare(String(lower)), prepare(String(upper)));
  return likeByIndex({ ...index, confirmLike: undefined }, [prefix, ''], prepare, exact);
}

/** Whether the text, in the form that its whole values are compared in, fits a pattern. */
export function testPattern(subject: TextSubject, { parts: typed, isWord }: TextPattern): SqlFragment {
  const parts = typed.map(subject.prepare);
  if (!isWord) return isLike(subject, parts);
  const contained = isLike(subject, ['', ...parts, '']);
  const pattern = wordPattern(printParts(subject, parts), subject.dialect.regex);
  // The first test is cheap and an index can serve it. It spares most rows the second.
  return pattern === ''
    ? contained
    : connect('AND', [contained, matches(subject.dialect, subject.text, pattern)]);
}

/** A `regex` filter. It reads the text with its accents, even in a `loose` field. */
export function matchesRegex(location: Location, stored: SqlFragment, source: string): SqlFragment {
  const { key, field, options, scope } = location;
  const { dialect } = scope;
  const ignoresCase = !isCaseSensitive(field);
  const normalized = options.normalized === true;
  if (normalized && isLoose(field)) {
    const problem = `A regex needs "${key}" with its accents: keep that column, and name the folded copy in normalized`;
    throw new Unsupported('invalid-operator', problem);
  }
  const parsed = parseRegex(compose(source));
  const regex = dialect.regex.backtracks ? withoutOptionalEnds(parsed) : parsed;
  if (dialect.regex.backtracks && hasAmbiguousLoop(regex, ignoresCase)) {
    const problem = `${dialect.name} can't repeat a part that could match in several ways, as in (a+)+`;
    throw new Unsupported('invalid-value', problem);
  }
  const pattern = printRegex(regex, dialect.regex, ignoresCase);
  return matches(dialect, normalized ? asText(location, stored) : dialect.compose(stored), pattern);
}

// The statement that counts the values of a field.
import type { Value } from '../../query/types.js';
import { field as fields } from '../../schema/field.js';
import { holdsNumbers, isCaseSensitive, isTextual } from '../../schema/kinds.js';
import { fieldAt } from '../../schema/lookup.js';
import { choiceValues } from '../../schema/values/choices.js';
import { isLoose } from '../loose-letters.js';
import { refuse } from '../../query/error.js';
import { testPart } from './accents.js';
import { equalsAny } from './condition.js';
import { connect, raw, separated, sql, type SqlFragment } from './fragment.js';
import {
  aliasFor,
  documentOf,
  isPresent,
  itemsOf,
  labelOf,
  locate,
  memberValues,
  quoteName,
  recordMember,
  storedType,
  valuesOf,
  type Location,
  type TableScope,
  type Values,
} from './location.js';
import { addressText, withoutNaN } from './scalars.js';

/** The forms that a field's text takes while it is counted. Each but `exact` starts from the exact one. */
export interface CountedText {
  /** Keeps every spelling apart, whatever the column's collation. */
  exact(stored: SqlFragment): SqlFragment;
  /** What the spellings that one filter finds have in common. */
  group(exact: SqlFragment): SqlFragment;
  /** Whether the text, or a number as text, holds a typed word in any letter case and with any accents. */
  contains(exact: SqlFragment, word: string): SqlFragment;
  /** What a driver reads as a string. */
  shown(exact: SqlFragment): SqlFragment;
}

/** How a field's values are grouped and searched. */
function countedText(location: Location): CountedText {
  const { field, family } = location;
  const { dialect } = location.scope;
  const foldLoosely = isLoose(field) ? dialect.foldLoosely : undefined;
  const ignoresCase = field.kind === 'enum' || (isTextual(field) && !isCaseSensitive(field));
  const searched = foldLoosely ?? dialect.fold;
  const shown = (exact: SqlFragment): SqlFragment =>
    dialect.id === 'mysql' ? sql`CONVERT(${exact} USING utf8mb4)` : exact;
  return {
    exact(stored) {
      if (family === 'integer' && dialect.digits) return dialect.digits(stored);
      // As text, an inet has a mask.
      const isInet = dialect.id === 'postgres' && (family === 'address' || field.kind === 'ip');
      return dialect.inCodePointOrder(
        isInet ? sql`host(${addressText(location, stored)}::inet)` : (dialect.asText?.(stored) ?? stored),
      );
    },
    group(exact) {
      if (ignoresCase) return dialect.inCodePointOrder(searched(exact));
      return isTextual(field) ? dialect.inCodePointOrder(dialect.compose(exact)) : exact;
    },
    contains(exact, word) {
      // A suggestion is found as a part of a text is, whatever its field.
      const searched = fields.text(isTextual(field) && field.loose === false ? { loose: false } : {});
      const counted = { ...location, field: searched, family: undefined, options: { trigrams: false } };
      return testPart(counted, shown(exact), { op: 'contains', value: word });
    },
    shown,
  };
}

/** A field, with the tables of the nested fields around it, outermost first. */
export interface Reached {
  location: Location;
  around: Omit<Values, 'value'>[];
}

/** Which rows and values are counted. */
export interface Counting {
  table: string;
  primaryKey: readonly string[];
  conditions: readonly SqlFragment[];
  /** A value must hold each of these. */
  words: readonly string[];
  /** Only these values are counted. */
  among?: Value[] | undefined;
  limit: number | undefined;
  offset: number;
  /** A row's list may hold two spellings of one value, which must count once. This folds every row, so it is slow. */
  foldsEachRow?: boolean;
}

/** Finds a key that may be dotted through nested fields. */
export function reach(scope: TableScope, key: string, around: Reached['around'] = []): Reached {
  const outer = Object.entries(scope.fields).find(
    ([name, field]) => field.kind === 'nested' && key.startsWith(`${name}.`),
  )?.[0];
  if (outer === undefined || fieldAt(scope.fields, key)) return { location: locate(scope, key), around };
  const items = itemsOf(locate(scope, outer));
  return reach(items.inner, key.slice(outer.length + 1), [...around, items]);
}

/** A record as a whole is counted by its names. */
function countedValues(location: Location): Values {
  const { field, fullKey, options, scope } = location;
  const names = field.kind === 'record' && scope.dialect.jsonNames?.(documentOf(location), aliasFor(scope));
  if (names) return names;
  if (['nested', 'record', 'date'].includes(field.kind) || (options.toStored && field.kind !== 'enum')) {
    refuse('invalid-operator', `The values of "${fullKey}" can't be counted`);
  }
  const choice = field.kind === 'enum' && options.toStored?.(choiceValues(field)[0] ?? '');
  return valuesOf(location, typeof choice === 'number' ? 'number' : storedType(location));
}

/** Whether a row can have several of a field's values, and so the same one twice. */
export function mayRepeat({ location, around }: Reached): boolean {
  return around.length > 0 || location.field.many === true;
}

function isCounted(location: Location, value: SqlFragment, { among }: Counting): SqlFragment {
  return among ? equalsAny(location, value, among) : (withoutNaN(location, value)[0] ?? isPresent(value));
}

/** Counts the rows that have the same JSON under a record's name, and then unpacks each such JSON once. */
function tallyMembers(
  location: Location,
  name: string,
  counting: Counting,
  text: CountedText | undefined,
): SqlFragment {
  const { dialect } = location.scope;
  const member = recordMember(dialect, documentOf(location), name);
  const direct = name.includes('.') ? undefined : dialect.jsonMemberText?.(documentOf(location), name);
  const json = dialect.inCodePointOrder(direct ?? dialect.asText?.(member) ?? member);
  const members = sql`SELECT ${json} AS qb_json, COUNT(*) AS qb_rows
    FROM ${raw(quoteName(dialect, counting.table))} WHERE ${connect('AND', counting.conditions)} GROUP BY 1`;
  const stored = countedText(location).shown(raw('qb_json'));
  const { from, value } = memberValues(dialect, stored, storedType(location), aliasFor(location.scope));
  const items = sql`SELECT ${text?.exact(value) ?? value} AS qb_item, qb_json, qb_rows
    FROM (${members}) AS qb_members, ${from} WHERE ${isCounted(location, value, counting)}`;
  const item = raw('qb_item');
  return sql`SELECT ${text ? sql`MIN(${item})` : item} AS qb_value, MIN(qb_rows) AS qb_count
    FROM (${items}) AS qb_items GROUP BY ${text?.group(item) ?? item}, qb_json`;
}

/** Values as `qb_value`, each with a number of the table's rows as `qb_count`. They are folded afterwards, once each. */
function tally(reached: Reached, counting: Counting, text: CountedText | undefined): SqlFragment {
  const { location, around } = reached;
  const { dialect } = location.scope;
  const values = countedValues(location);
  if (location.record && around.length === 0)
    return tallyMembers(location, location.record.name, counting, text);
  const sources = [...around, values];
  const table = quoteName(dialect, counting.table);
  const from = separated([raw(table), ...sources.flatMap(({ from }) => from ?? [])]);
  const where = connect('AND', [
    ...sources.flatMap(({ on }) => on ?? []),
    ...counting.conditions,
    isCounted(location, values.value, counting),
  ]);
  const exact = text?.exact(values.value) ?? values.value;
  const isDistinct = location.options.distinct && around.length === 0 && !counting.foldsEachRow;
  if (!mayRepeat(reached) || isDistinct || counting.primaryKey.length === 0) {
    return sql`SELECT ${exact} AS qb_value, COUNT(*) AS qb_count FROM ${from} WHERE ${where} GROUP BY 1`;
  }

  // A row counts once, however often its list repeats a value.
  const ids = counting.primaryKey.map((name, place) =>
    raw(`${table}.${dialect.quote(name)} AS qb_id${place}`),
  );
  const items = sql`(SELECT DISTINCT ${exact} AS qb_item, ${separated(ids)} FROM ${from} WHERE ${where}) AS qb_items`;
  if (!text || !counting.foldsEachRow)
    return sql`SELECT qb_item AS qb_value, COUNT(*) AS qb_count FROM ${items} GROUP BY 1`;
  const groups = separated([text.group(raw('qb_item')), ...ids.map((_, place) => raw(`qb_id${place}`))]);
  return sql`SELECT MIN(qb_item) AS qb_value, 1 AS qb_count FROM ${items} GROUP BY ${groups}`;
}

function holdsText({ field, options }: Location): boolean {
  // An id is compared as it is stored.
  if (options.label) return false;
  if (field.kind === 'enum') return !holdsNumbers(field) && !options.toStored;
  return isTextual(field) || field.kind === 'record' || field.kind === 'ip' || field.kind === 'custom';
}

/** Selects each `value` with its `label`, its `total` and the number of its `spellings`, the commonest first. */
export function countStatement(reached: Reached, counting: Counting): SqlFragment {
  const { location } = reached;
  const forms = countedText(location);
  const text = holdsText(location) ? forms : undefined;
  const value = raw('qb_rows.qb_value');
  const group = text?.group(value) ?? value;
  const searched = [value, labelOf(location, value)].filter((subject) => subject !== undefined);
  const where = connect('AND', [
    ...(text ? [sql`LENGTH(${value}) > 0`] : []),
    ...counting.words.map((word) =>
      connect(
        'OR',
        searched.map((subject) => forms.contains(subject, word)),
      ),
    ),
  ]);
  const page = raw(counting.limit === undefined ? '' : ` LIMIT ${counting.limit} OFFSET ${counting.offset}`);
  const groups = sql`
    SELECT ${group} AS qb_group, ${text ? sql`MIN(${value})` : value} AS qb_spelling, SUM(qb_count) AS qb_total, COUNT(*) AS qb_spellings
    FROM (${tally(reached, counting, text)}) AS qb_rows WHERE ${where} GROUP BY ${group} ORDER BY qb_total DESC, qb_group${page}`;
  const spelling = raw('qb_groups.qb_spelling');
  return sql`
    SELECT ${text?.shown(spelling) ?? spelling} AS value, ${labelOf(location, spelling) ?? raw('NULL')} AS label, qb_total AS total, qb_spellings AS spellings
    FROM (${groups}) AS qb_groups ORDER BY qb_total DESC, qb_group`;
}

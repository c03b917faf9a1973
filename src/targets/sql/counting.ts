// The statement that counts the values of a field.
import { field as fields } from '../../schema/field.js';
import { holdsNumbers, isCaseSensitive, isTextual } from '../../schema/kinds.js';
import { fieldAt } from '../../schema/lookup.js';
import { choiceValues } from '../../schema/values/choices.js';
import { isLoose } from '../loose-letters.js';
import { refuse } from '../refuse.js';
import { testPart } from './accents.js';
import { connect, raw, separated, sql, type SqlFragment } from './fragment.js';
import {
  aliasFor,
  documentOf,
  isPresent,
  itemsOf,
  locate,
  quoteName,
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
  limit: number | undefined;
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

/** Values as `qb_value`, each with a number of the table's rows as `qb_count`. */
function tally(
  { location, around }: Reached,
  counting: Counting,
  text: CountedText | undefined,
): SqlFragment {
  const { dialect } = location.scope;
  const values = countedValues(location);
  const sources = [...around, values];
  const table = quoteName(dialect, counting.table);
  const lists = sources.flatMap(({ from }) => from ?? []);
  const from = separated([raw(table), ...lists]);
  const where = connect('AND', [
    ...sources.flatMap(({ on }) => on ?? []),
    ...counting.conditions,
    withoutNaN(location, values.value)[0] ?? isPresent(values.value),
  ]);
  const exact = text?.exact(values.value) ?? values.value;
  // Folding is slow, so it is done afterwards, once for each spelling.
  if (lists.length === 0 || counting.primaryKey.length === 0) {
    return sql`SELECT ${exact} AS qb_value, COUNT(*) AS qb_count FROM ${from} WHERE ${where} GROUP BY 1`;
  }

  // A row counts once, however often its list repeats a value.
  const ids = counting.primaryKey.map((name, place) =>
    raw(`${table}.${dialect.quote(name)} AS qb_id${place}`),
  );
  const items = sql`SELECT ${exact} AS qb_item, ${separated(ids)} FROM ${from} WHERE ${where}`;
  const item = raw('qb_item');
  const spelling = text ? sql`MIN(${item})` : item;
  const groups = separated([text?.group(item) ?? item, ...ids.map((_, place) => raw(`qb_id${place}`))]);
  return sql`SELECT ${spelling} AS qb_value, 1 AS qb_count FROM (${items}) AS qb_items GROUP BY ${groups}`;
}

function holdsText({ field, options }: Location): boolean {
  if (field.kind === 'enum') return !holdsNumbers(field) && !options.toStored;
  return isTextual(field) || field.kind === 'record' || field.kind === 'ip' || field.kind === 'custom';
}

/** Selects each `value` with its `total`, the commonest first. */
export function countStatement(reached: Reached, counting: Counting): SqlFragment {
  const forms = countedText(reached.location);
  const text = holdsText(reached.location) ? forms : undefined;
  const value = raw('qb_value');
  const group = text?.group(value) ?? value;
  const where = connect('AND', [
    ...(text ? [sql`LENGTH(${value}) > 0`] : []),
    ...counting.words.map((word) => forms.contains(value, word)),
  ]);
  const groups = sql`
    SELECT ${group} AS qb_group, ${text ? sql`MIN(${value})` : value} AS qb_spelling, SUM(qb_count) AS qb_total
    FROM (${tally(reached, counting, text)}) AS qb_rows WHERE ${where} GROUP BY ${group}`;
  const shown = text?.shown(raw('qb_spelling')) ?? raw('qb_spelling');
  const limit = raw(counting.limit === undefined ? '' : ` LIMIT ${counting.limit}`);
  return sql`SELECT ${shown} AS value, qb_total AS total FROM (${groups}) AS qb_groups ORDER BY qb_total DESC, qb_group${limit}`;
}

// Where a field's values are: in a column, an array, JSON, a record or another table.
import { holdsNumbers, type FieldKind } from '../../schema/kinds.js';
import { itemScope, resolveField, type FieldScope, type ResolvedField } from '../scope.js';
import { familyOf, type TypeFamily } from './column-types.js';
import { READABLE, type Dialect, type JsonPlace, type JsonRows, type ScalarType } from './dialect.js';
import { checkValue, connect, raw, sql, Unsupported, type SqlFragment } from './fragment.js';
import type { SqlColumn } from './types.js';

const MAX_STEPS = 32;
const MAX_NAME_LENGTH = 500;

const DECIMAL = `^${READABLE.decimal}$`;
const INSTANT = `^${READABLE.day}(T${READABLE.time}Z)?$`;

/** Whether a row can be read as this type. */
function isReadable(dialect: Dialect, rows: JsonRows, type: ScalarType): SqlFragment {
  const isTextLike = (pattern: string): SqlFragment =>
    connect('AND', [rows.holds('string'), dialect.matches(rows.scalar('text'), pattern)]);
  switch (type) {
    case 'text':
      return connect('OR', [rows.holds('string'), rows.holds('number'), rows.holds('boolean')]);
    case 'number':
      return connect('OR', [rows.holds('number'), isTextLike(DECIMAL)]);
    case 'boolean':
      return rows.holds('boolean');
    case 'timestamp':
      return isTextLike(INSTANT);
  }
}

/** The JSON under a name. The name is one property or else, as in memory, a step at each dot. */
export function recordMember(dialect: Dialect, record: JsonPlace, name: string): SqlFragment {
  // Once escaped, a bad character would pass the check of the parameters.
  checkValue(name);
  const steps = name.split('.');
  if (name.length > MAX_NAME_LENGTH || steps.length > MAX_STEPS) {
    throw new Unsupported('too-long', `A name can have ${MAX_NAME_LENGTH} characters and ${MAX_STEPS} parts`);
  }
  const whole = dialect.jsonMember(record, [name]);
  return steps.length > 1 ? sql`COALESCE(${whole}, ${dialect.jsonMember(record, steps)})` : whole;
}

/** The values in the JSON under a name, as a table. A user picks the name, so they may be of any type. */
export function memberValues(
  dialect: Dialect,
  document: SqlFragment,
  type: ScalarType,
  alias: string,
): { from: SqlFragment; value: SqlFragment } {
  const rows = dialect.jsonRows({ document, path: [] }, alias);
  const value = rows.converted?.(type) ?? rows.scalar(type);
  return { from: rows.from, value: sql`(CASE WHEN ${isReadable(dialect, rows, type)} THEN ${value} END)` };
}

/** The row, or the item of a nested field, that keys are looked up in. */
export interface TableScope extends FieldScope<string | SqlColumn> {
  dialect: Dialect;
  table: string | undefined;
  /** Set inside a JSON item, whose fields are properties and not columns. */
  item?: SqlFragment;
  /** How many subqueries enclose it, which keeps their aliases apart. */
  depth: number;
  /** What the whole statement holds so far. Every scope in it shares one. */
  statement: { subqueries: number; speltTerms: Set<string> };
}

/** A field with its place in the database. */
export interface Location extends ResolvedField {
  options: SqlColumn;
  scope: TableScope;
  /** The family of the column's type, or of an array's elements. Absent for a value in JSON. */
  family?: TypeFamily | undefined;
}

/** A field's values: one expression, or one for each row of `from` that meets `on`. */
export interface Values {
  value: SqlFragment;
  from?: SqlFragment;
  on?: SqlFragment;
  /** The native array that `from` unpacks. */
  array?: SqlFragment;
  /** `from` is a table of the app's. */
  isJoin?: boolean;
}

/** Looks up a key that `checkQuery` has accepted. */
export function locate(scope: TableScope, key: string): Location {
  const resolved = resolveField(scope, key);
  const given = resolved.settings;
  const options = typeof given === 'string' ? { name: given } : (given ?? {});
  const { dialect } = scope;
  const family = familyOf(dialect.id, options.type);
  const json = options.json ?? (family === 'json' || undefined);
  const location = { ...resolved, scope, options: { ...options, json } };
  if (isInJson(location)) {
    // What a user names may be anything, so it is never compared as the text of a date.
    const isText = resolved.record && (options.date === 'iso' || options.date === 'date');
    return {
      ...location,
      options: { ...withoutType(options), json, date: isText ? undefined : options.date },
    };
  }
  // PostgreSQL reads ISO text as a timestamp without zone by dropping its Z.
  const date =
    family === 'day' ? 'date' : family === 'clock' && dialect.id === 'postgres' ? 'iso' : undefined;
  return { ...location, family, options: { ...options, date: options.date ?? date } };
}

/** The options without what they say of the column itself, for a value that is kept inside it or beside it. */
function withoutType(options: SqlColumn): SqlColumn {
  return { ...options, type: undefined, collation: undefined, nullable: undefined, labels: undefined };
}

/** Whether a field is a property of a JSON item. */
function isProperty({ options, scope }: Location): boolean {
  return scope.item !== undefined && options.expression === undefined && !options.join;
}

/** Whether a field's values are read out of JSON. */
export function isInJson(location: Location): boolean {
  const { field, options, record, scope } = location;
  const isList = field.many === true && !options.join && !scope.dialect.arrayRows;
  return record !== undefined || options.json !== undefined || isProperty(location) || isList;
}

/** The normalized copy of a field's text, if it has one. */
export function preferCopy(location: Location): Location {
  const { field, options } = location;
  if (typeof options.normalized !== 'string') return location;
  // The copy is a column of its own, so the original's path inside a document doesn't apply to it.
  const json = field.many && options.json ? true : undefined;
  return {
    ...location,
    family: undefined,
    options: {
      ...withoutType(options),
      name: options.normalized,
      expression: undefined,
      json,
      normalized: true,
    },
  };
}

/** A name, or a dotted one such as `table.column`, in quotes. */
export function quoteName(dialect: Dialect, dotted: string): string {
  return dotted.split('.').map(dialect.quote).join('.');
}

/** A table written `name` or `name AS alias`: its name, and what qualifies its columns. */
export function splitTable(table: string): { name: string; alias: string } {
  const [name = table, alias = name] = table.split(/ AS /i);
  return { name, alias };
}

function quoteTable(dialect: Dialect, table: string): string {
  const { name, alias } = splitTable(table);
  return quoteName(dialect, name) + (alias === name ? '' : ` AS ${dialect.quote(alias)}`);
}

/** The table that holds the labels of a field's ids, as `alias`, with the label of one id. */
export function labelJoin(
  { options, scope }: Location,
  id: SqlFragment,
  alias = 'qb_label',
): Required<Pick<Values, 'from' | 'on' | 'value'>> | undefined {
  const { label } = options;
  const column = (name: string): SqlFragment => raw(`${alias}.${scope.dialect.quote(name)}`);
  return (
    label && {
      from: raw(`${quoteName(scope.dialect, label.table)} AS ${alias}`),
      on: sql`${column(label.id ?? 'id')} = ${id}`,
      value: column(label.name),
    }
  );
}

/** The label of an id, if the field has labels. */
export function labelOf(location: Location, id: SqlFragment): SqlFragment | undefined {
  const join = labelJoin(location, id);
  return join && sql`(SELECT ${join.value} FROM ${join.from} WHERE ${join.on})`;
}

/** A field's column or expression. */
export function columnOf({ key, record, options, scope }: Location): SqlFragment {
  if (options.expression !== undefined) return raw(`(${options.expression})`);
  const { dialect } = scope;
  if (options.name?.includes('.')) return raw(quoteName(dialect, options.name));
  const table = options.join ? splitTable(options.join.table).alias : scope.table;
  return raw(
    (table ? `${quoteName(dialect, table)}.` : '') + dialect.quote(options.name ?? record?.key ?? key),
  );
}

function splitPath(dotted: string): string[] {
  // Engines disagree on how a JSON path escapes these.
  if (/["'\\]/.test(dotted)) throw new TypeError(`A JSON path can't hold a quote or a backslash: ${dotted}`);
  return dotted.split('.');
}

function jsonPlaceOf(location: Location): JsonPlace | undefined {
  const { options, scope } = location;
  const { key, field } = location.record ?? location;
  if (scope.item && isProperty(location)) {
    const path = options.name ?? (typeof field.path === 'string' ? field.path : key);
    return { document: scope.item, path: splitPath(path) };
  }
  if (!options.json) return undefined;
  return { document: columnOf(location), path: options.json === true ? [] : splitPath(options.json) };
}

/** Where the JSON of a nested field, a record or a list is. */
export function documentOf(location: Location): JsonPlace {
  return jsonPlaceOf(location) ?? { document: columnOf(location), path: [] };
}

/** The name of a subquery's table. */
export function aliasFor(scope: TableScope): string {
  return `qb${scope.depth + 1}`;
}

function joinOf({ options, scope }: Location): Omit<Values, 'value'> | undefined {
  const { join } = options;
  if (!join) return undefined;
  const tables = [...[join.through ?? []].flat(), join.table].map((table) =>
    quoteTable(scope.dialect, table),
  );
  return { from: raw(tables.join(', ')), on: raw(`(${join.on})`), isJoin: true };
}

/** Where a field's values are. Those in JSON are read as `type`. */
export function valuesOf(location: Location, type: ScalarType): Values {
  const { dialect } = location.scope;
  if (location.record) {
    const member = recordMember(dialect, documentOf(location), location.record.name);
    return memberValues(dialect, member, type, aliasFor(location.scope));
  }
  const place = jsonPlaceOf(location);
  const join = joinOf(location);
  if (join || !location.field.many) {
    return { value: place ? dialect.jsonScalar(place, type) : columnOf(location), ...join };
  }
  const alias = aliasFor(location.scope);
  if (!place && dialect.arrayRows) {
    const array = columnOf(location);
    return { ...dialect.arrayRows(array, alias), array };
  }
  const rows = dialect.jsonRows(documentOf(location), alias);
  return { from: rows.from, value: rows.scalar(type) };
}

/** The values of several single-valued text fields, as one list. */
export function pooledValues(scope: TableScope, locations: readonly Location[]): Values {
  const document = scope.dialect.jsonArray(locations.map((location) => valuesOf(location, 'text').value));
  const rows = scope.dialect.jsonRows({ document, path: [] }, aliasFor(scope));
  return { from: rows.from, value: rows.scalar('text') };
}

/** Whether any of the values meets a condition on `values.value`. */
export function someValue(
  { dialect, statement }: TableScope,
  { from, on, isJoin = false }: Omit<Values, 'value'>,
  condition: SqlFragment,
): SqlFragment {
  if (!from) return condition;
  const where = on ? connect('AND', [on, condition]) : condition;
  return (
    dialect.exists?.(from, where, statement.subqueries++, isJoin) ??
    sql`EXISTS (SELECT 1 FROM ${from} WHERE ${where})`
  );
}

/** The items of a nested field as a table, and the scope that their keys are looked up in. */
export function itemsOf(location: Location): Omit<Values, 'value'> & { inner: TableScope } {
  const { options, scope } = location;
  const { dialect } = scope;
  const inner: TableScope = {
    ...itemScope(location, options.columns),
    dialect,
    table: options.join && splitTable(options.join.table).alias,
    depth: scope.depth + 1,
    statement: scope.statement,
  };
  const join = joinOf(location);
  if (join) return { ...join, inner };
  const { from, item, isObject } = dialect.jsonRows(documentOf(location), aliasFor(scope));
  return { from, on: isObject, inner: { ...inner, item } };
}

/** Whether any item of a nested field meets a condition, which is built in the item's own scope. */
export function someItem(location: Location, build: (scope: TableScope) => SqlFragment): SqlFragment {
  const items = itemsOf(location);
  return someValue(location.scope, items, build(items.inner));
}

const STORED_TYPES: Record<FieldKind, ScalarType> = {
  text: 'text',
  keyword: 'text',
  ip: 'text',
  enum: 'text',
  number: 'number',
  date: 'timestamp',
  boolean: 'boolean',
  custom: 'text',
  nested: 'text',
  record: 'text',
};

/** The type that a field is stored as. */
export function storedType({ field, options }: Location): ScalarType {
  const type = STORED_TYPES[holdsNumbers(field) ? 'number' : field.kind];
  if (type !== 'timestamp') return type;
  if (options.date === 'iso' || options.date === 'date') return 'text';
  return options.date?.startsWith('epoch') ? 'number' : 'timestamp';
}

/** Whether a value is there. */
export function isPresent(value: SqlFragment): SqlFragment {
  return sql`${value} IS NOT NULL`;
}

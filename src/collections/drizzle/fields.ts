// From Drizzle's tables and relations to a schema and the `columns` of `toSql`.
import {
  getTableColumns,
  getTableName,
  getTableUniqueName,
  is,
  Many,
  normalizeRelation,
  type Column,
  type Relation,
  type Table,
} from 'drizzle-orm';
import { field } from '../../schema/field.js';
import type { Field } from '../../schema/types.js';
import { fieldFor } from '../../targets/sql/catalog/column-fields.js';
import type { CatalogDialect } from '../../targets/sql/catalog/catalog.js';
import { quoteName } from '../../targets/sql/location.js';
import { DIALECTS } from '../../targets/sql/statement.js';
import type { SqlColumn } from '../../targets/sql/types.js';
import type { Columns } from '../sql/store.js';
import {
  ColumnPath,
  type ColumnSpec,
  type Database,
  type FieldSpec,
  type FieldSpecs,
  type IdSpec,
} from './types.js';

/** A table in a database. */
export interface Source {
  database: Database;
  dialect: CatalogDialect;
  table: Table;
  /** A column's name in the database, which depends on the `casing` option. */
  nameOf(column: Column): string;
}

type Described = [Field, SqlColumn];

/** A table's name, after that of its schema if it has one. */
export function tableName(table: Table): string {
  const unique = getTableUniqueName(table);
  return unique.startsWith('public.') ? getTableName(table) : unique;
}

/** The object that `fields` is given. Relations are followed only when they are read, since they form cycles. */
export function pathsOf(database: Database, table: Table, relations: readonly Relation[] = []): object {
  const columns = Object.entries(getTableColumns(table)).map(([key, column]) => [
    key,
    new ColumnPath(column, relations),
  ]);
  const paths = Object.fromEntries(columns);
  const { schema, tableNamesMap } = database._;
  const config = schema?.[tableNamesMap[getTableUniqueName(table)] ?? ''];
  for (const [key, relation] of Object.entries(config?.relations ?? {})) {
    Object.defineProperty(paths, key, {
      get: () => pathsOf(database, relation.referencedTable, [...relations, relation]),
    });
  }
  return paths;
}

function columnsOf({ database }: Source, relation: Relation): ReturnType<typeof normalizeRelation> {
  return normalizeRelation(database._.schema ?? {}, database._.tableNamesMap, relation);
}

/** Each table has an alias, so that a relation can lead back to its own table. */
function joinFor(source: Source, relations: readonly Relation[]): SqlColumn['join'] {
  const dialect = DIALECTS[source.dialect];
  const aliases = relations.map(
    (_, place) =>
      `qb_${relations
        .slice(0, place + 1)
        .map(({ fieldName }) => fieldName)
        .join('_')}`,
  );
  const columnIn = (table: string | undefined, column: Column | undefined): string =>
    `${quoteName(dialect, table ?? tableName(source.table))}.${dialect.quote(column ? source.nameOf(column) : '')}`;
  const equalities = relations.flatMap((relation, place) => {
    const { fields, references } = columnsOf(source, relation);
    return fields.map(
      (own, at) => `${columnIn(aliases[place], references[at])} = ${columnIn(aliases[place - 1], own)}`,
    );
  });
  const through = relations.map(
    ({ referencedTable }, place) => `${tableName(referencedTable)} AS ${aliases[place]}`,
  );
  const table = through.pop();
  return table === undefined
    ? undefined
    : { table, on: equalities.join(' AND '), ...(through.length > 0 && { through }) };
}

/** What a column's declaration says of how it is stored. */
function storageOf(source: Source, column: Column): SqlColumn & { name: string; nullable: boolean } {
  const { baseColumn: item = column, mode } = column as Column & { baseColumn?: Column; mode?: string };
  const own = { name: source.nameOf(column), nullable: !column.notNull };
  const labels = item.enumValues?.length ? { labels: item.enumValues } : {};
  if (/Enum/.test(item.columnType)) return { ...own, ...labels, type: item === column ? 'enum' : 'enum[]' };
  if (column.columnType === 'SQLiteTimestamp') {
    return { ...own, type: 'integer', date: mode === 'timestamp' ? 'epoch-seconds' : 'epoch-milliseconds' };
  }
  const type = { boolean: 'boolean', json: source.dialect === 'sqlite' ? 'json' : undefined }[
    String(column.dataType)
  ];
  return { ...own, ...labels, type: type ?? column.getSQLType() };
}

const leadsToMany = (relations: readonly Relation[]): boolean =>
  relations.some((relation) => is(relation, Many));

function checkPath(key: string, path: unknown): ColumnPath {
  if (path instanceof ColumnPath) return path;
  throw new TypeError(`The field "${key}" must be a column, such as o.status or o.customer.name`);
}

/** A column's field. `skipped` relations have been joined already. */
function describeColumn(source: Source, key: string, spec: ColumnSpec, skipped = 0): Described {
  const { column, relations } = checkPath(key, spec.column);
  const stored = storageOf(source, column);
  const made =
    spec.field ?? (stored.date ? field.date({ sortable: true }) : fieldFor(source.dialect, stored));
  if (!made) throw new TypeError(`"${key}" is in a column of type ${stored.type}, so give it a "field"`);
  const { currency, scale } = spec;
  const isJoined = relations.length > skipped;
  const isList = isJoined && leadsToMany(relations);
  // A list's words are picked whole, as tags are.
  const kind = isList && !spec.field && made.kind === 'text' ? 'keyword' : made.kind;
  const own = {
    ...made,
    kind,
    ...(isList && { many: true }),
    ...(currency && { currency }),
    ...(scale && { integer: undefined }),
  };
  return [
    own as Field,
    {
      ...stored,
      ...(scale !== undefined && { scale }),
      ...(isJoined && { join: joinFor(source, relations) }),
    },
  ];
}

function describeId(source: Source, key: string, spec: IdSpec): Described {
  const [id, label] = [checkPath(key, spec.id), checkPath(key, spec.label)];
  const [step, ...more] = label.relations.slice(id.relations.length);
  const link = step && columnsOf(source, step);
  const follows =
    id.relations.every((relation, place) => relation === label.relations[place]) && more.length === 0;
  const target = !link
    ? id.column
    : link.fields.length === 1 && link.fields[0] === id.column
      ? link.references[0]
      : undefined;
  if (!follows || !target || is(step, Many)) {
    throw new TypeError(`The label of "${key}" must be a column of the row that its id names`);
  }
  const [made, column] = describeColumn(source, key, { column: id, field: spec.field });
  const labels = {
    table: tableName(label.column.table),
    id: source.nameOf(target),
    name: source.nameOf(label.column),
  };
  const kind = made.kind === 'text' ? 'keyword' : made.kind;
  return [{ ids: true, ...made, kind } as Field, { ...column, label: labels }];
}

function describeItems(
  source: Source,
  key: string,
  specs: Readonly<Record<string, ColumnPath | ColumnSpec>>,
): Described {
  const entries = Object.entries(specs).map(
    ([name, spec]) => [name, spec instanceof ColumnPath ? { column: spec } : spec] as const,
  );
  const paths = entries.map(([name, spec]) => checkPath(`${key}.${name}`, spec?.column).relations);
  const [relations = []] = paths;
  const isShared = paths.every(
    (path) => path.length === relations.length && path.every((step, place) => step === relations[place]),
  );
  if (relations.length === 0 || !isShared)
    throw new TypeError(`The fields of "${key}" must be columns of one relation`);
  const { fields, columns } = toColumns(
    entries.map(([name, spec]) => [name, describeColumn(source, name, spec, relations.length)]),
  );
  return [
    field.nested(fields, { many: leadsToMany(relations) }),
    { join: joinFor(source, relations), columns },
  ];
}

function describeField(source: Source, key: string, spec: FieldSpec): Described {
  if (spec instanceof ColumnPath) return describeColumn(source, key, { column: spec });
  // A relation with no column after it has every column's name, and one of those may be `id`.
  const parts = Object.keys(spec ?? {});
  const has = (...known: string[]): boolean =>
    parts.includes(known[0] ?? '') && parts.every((part) => known.includes(part));
  if (has('label', 'id', 'field')) return describeId(source, key, spec as IdSpec);
  if (has('column', 'field', 'currency', 'scale')) return describeColumn(source, key, spec as ColumnSpec);
  if (has('fields') && 'fields' in spec) return describeItems(source, key, spec.fields);
  throw new TypeError(
    `The field "${key}" must be a column, { column, field, currency, scale }, { id, label } or { fields }`,
  );
}

function toColumns(described: readonly (readonly [string, Described])[]): Columns {
  return {
    fields: Object.fromEntries(described.map(([key, [own]]) => [key, own])),
    columns: Object.fromEntries(described.map(([key, [, column]]) => [key, column])),
  };
}

/** The fields and the columns that an app's `fields` stand for. */
export function describeFields(source: Source, specs: FieldSpecs): Columns {
  return toColumns(Object.entries(specs).map(([key, spec]) => [key, describeField(source, key, spec)]));
}

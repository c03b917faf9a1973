import { holdsNumbers, ignoresAccents, isTextual } from '../../../schema/kinds.js';
import type { Field, Fields, Schema } from '../../../schema/types.js';
import { isLoose } from '../../loose-letters.js';
import { withoutAccents } from '../accents.js';
import { sql, type SqlFragment } from '../fragment.js';
import { columnOf, preferCopy, quoteName, splitTable, type Location } from '../location.js';
import { sortTerm } from '../order.js';
import { isEnumDomain, labelsOf, textSubject } from '../text.js';
import type { RunSql, SqlColumn, SqlColumns } from '../types.js';
import {
  isOrdering,
  isWithoutAccents,
  startsWithKeys,
  trigramKeys,
  type Catalog,
  type CatalogIndex,
} from './catalog.js';
import { catalogThrough, describeTable, locateBare, type FromTableOptions } from './from-table.js';

/** What an index is for, which is also the end of its name. */
type Purpose = 'search' | 'prefix' | 'trigram' | 'items' | 'sort' | 'sort_asc' | 'sort_desc';

interface Wanted {
  purpose: Purpose;
  expressions: string[];
  /** It is on the text without its accents. */
  dropsAccents?: boolean;
}

const operatorsOf = ({ keys }: CatalogIndex): string => keys[0]?.operators ?? '';

/** For each purpose, how such an index is written, and whether one on the same expressions will do. */
const PURPOSES: Record<
  Purpose,
  { method?: string; ending?: string; isServedBy(index: CatalogIndex): boolean }
> = {
  search: { isServedBy: ({ method }) => method === 'btree' },
  prefix: { ending: ' text_pattern_ops', isServedBy: (index) => operatorsOf(index).includes('pattern') },
  trigram: {
    method: 'gin',
    ending: ' gin_trgm_ops',
    isServedBy: (index) => operatorsOf(index).includes('trgm'),
  },
  items: { method: 'gin', isServedBy: ({ method }) => method === 'gin' },
  sort: { isServedBy: (index) => isOrdering(index) && !index.keys[0]?.hasNullsLowest },
  sort_asc: { isServedBy: isOrdering },
  sort_desc: {
    ending: ' DESC NULLS LAST',
    isServedBy: (index) => isOrdering(index) && index.keys[0]?.hasNullsLowest === true,
  },
};

const textOf = (fragment: SqlFragment): string => fragment.strings.join('');
const want = (purpose: Purpose, ...expressions: string[]): Wanted => ({ purpose, expressions });

function isFreeText(location: Location): boolean {
  const { field, family, options } = location;
  const isText = isTextual(field) || (field.kind === 'enum' && !holdsNumbers(field) && !options.normalized);
  return isText && !options.toStored && !labelsOf(location) && family !== 'uuid' && family !== 'integer';
}

function forSearching(location: Location): Wanted[] {
  const { field, family, options, scope } = location;
  const isPostgres = scope.dialect.id === 'postgres';
  const column = columnOf(location);
  if (isEnumDomain(location)) return [];
  if (field.many) {
    const isServed = labelsOf(location) ?? (family === 'uuid' || options.normalized);
    return isPostgres && isServed ? [want('items', textOf(column))] : [];
  }
  // Half of a table is found faster without an index.
  if (field.kind === 'boolean' || (field.kind === 'ip' && family !== 'address')) return [];
  if (!isFreeText(location)) return [want('search', textOf(column))];

  // Only PostgreSQL can index these expressions, or search inside a text.
  if (!isPostgres && (field.kind === 'text' || (isLoose(field) && !options.normalized))) return [];
  const { index, text, normalized } = textSubject(location, column);
  if (!isPostgres) return index || normalized ? [want('search', textOf(index?.key ?? text))] : [];
  // An enum's labels can be renamed, so PostgreSQL won't index its cast to text.
  if (family === 'enum') return [];
  const likeKey = textOf(family === 'citext' && index ? sql`lower(${column}::text)` : (index?.key ?? text));
  const plainText = ignoresAccents(field, 'part') && !isLoose(field) && withoutAccents(location, column);
  if (plainText) return [{ ...want('trigram', textOf(plainText)), dropsAccents: true }];
  if (field.kind === 'text') return [want('trigram', likeKey)];
  const needsPatterns = field.kind === 'keyword' && !index?.inCodePointOrder;
  const plain = want('search', textOf(index?.key ?? text));
  if (!needsPatterns) return [plain];
  return family === 'citext' && index ? [plain, want('prefix', likeKey)] : [want('prefix', likeKey)];
}

function forSorting(location: Location, isMariaDb: boolean): Wanted[] {
  const { field, family, scope } = location;
  const { id } = scope.dialect;
  if (!field.sortable || field.many || field.kind === 'boolean' || field.kind === 'ip') return [];
  const { term, isNullable } = sortTerm(location, 'asc');
  const isBare = term === textOf(columnOf(location));
  if (id === 'postgres') {
    if (family === 'enum' && term.includes('::text')) return [];
    return isNullable ? [want('sort', term), want('sort_desc', term)] : [want('sort', term)];
  }
  if (id === 'sqlite') return term.includes('querybar_') ? [] : [want('sort', term)];
  if (!isBare || needsCutting(location)) return [];
  return isNullable && !isMariaDb
    ? [want('sort', term), want('sort_asc', `${term} IS NULL`, term)]
    : [want('sort', term)];
}

/** Whether MySQL can index only the start of a column's text. */
function needsCutting({ scope, options: { type = '' } }: Location): boolean {
  return (
    scope.dialect.id === 'mysql' && (type.endsWith('text') || Number(/^varchar\((\d+)/.exec(type)?.[1]) > 767)
  );
}

// Names are cut short at 63 bytes, so a long one ends in a hash that keeps it apart from its neighbours.
function indexName(table: string, column: string, purpose: string): string {
  const name = `${table.split('.').at(-1)}_${column}_${purpose}`;
  if (/^\w{1,63}$/.test(name)) return name;
  const hash = [...name].reduce((sum, char) => (Math.imul(sum, 31) + (char.codePointAt(0) ?? 0)) >>> 0, 0);
  return `${name.replace(/\W+/g, '_').slice(0, 54)}_${hash.toString(16)}`;
}

/** The usual name, or a numbered one if an index that doesn't serve has that. */
function freeName(indexes: readonly CatalogIndex[], table: string, column: string, purpose: Purpose): string {
  for (let number = 1; ; number++) {
    const name = indexName(table, column, number === 1 ? purpose : `${purpose}${number}`);
    if (!indexes.some((index) => index.name === name)) return name;
  }
}

function toStatement(
  location: Location,
  table: string,
  name: string,
  { purpose, expressions }: Wanted,
  leading: readonly string[],
): string {
  const { dialect } = location.scope;
  const { method, ending = '' } = PURPOSES[purpose];
  const column = textOf(columnOf(location));
  // At four bytes a character, these fit the shortest limit on a key, and a TINYTEXT's own size.
  const length = location.options.type === 'tinytext' ? 63 : 191;
  const keys = expressions.map((text) => {
    if (text === column || text === `${column}::text`)
      return needsCutting(location) ? `${column}(${length})` : column;
    return dialect.id === 'sqlite' ? text : `(${text})`;
  });
  // SQLite names the database before the index, and not before the table.
  const dot = dialect.id === 'sqlite' ? table.indexOf('.') + 1 : 0;
  const target = `${quoteName(dialect, table.slice(0, dot) + name)} ON ${quoteName(dialect, table.slice(dot))}`;
  return `CREATE INDEX ${target}${method ? ` USING ${method}` : ''} (${[...leading, ...keys].join(', ')}${ending});`;
}

async function lackedBy(
  catalog: Catalog,
  table: string,
  field: Field,
  options: SqlColumn,
  { isMariaDb, canSort, scopedBy }: { isMariaDb: boolean; canSort: boolean; scopedBy: readonly string[] },
): Promise<string[]> {
  if (
    field.kind === 'nested' ||
    field.kind === 'record' ||
    options.expression !== undefined ||
    options.name?.includes('.')
  )
    return [];
  const { columns, indexes, unindexable } = await catalog.table(table);
  const copy = preferCopy(locateBare(catalog, field, options));
  const column = columns.find(({ name }) => name === copy.options.name);
  if (!column || copy.options.json || unindexable.includes(column.name)) return [];
  const location = { ...copy, options: { ...copy.options, type: column.type } };

  const sorting =
    canSort && !options.join && options.sortBy === undefined && !options.label
      ? forSorting(location, isMariaDb)
      : [];
  // An index that sorts also searches.
  const searching = forSearching(location).filter(
    ({ purpose, expressions }) => purpose !== 'search' || expressions[0] !== sorting[0]?.expressions[0],
  );
  return [...searching, ...sorting].flatMap((wanted) => {
    const { purpose, expressions, dropsAccents } = wanted;
    const { method, isServedBy } = PURPOSES[purpose];
    // Only a B-tree can start with the columns of the scope.
    const scope = method || options.join ? [] : scopedBy.filter((name) => name !== column.name);
    const leading = scope.map(catalog.dialect.quote);
    const named = [...scope, column.name].join('_');
    // An engine may print an expression in another way, and then only the index's name tells.
    const isComputed = expressions.join() !== textOf(columnOf(location));
    const serves = (index: CatalogIndex): boolean =>
      (isComputed && index.name === indexName(table, named, purpose)) ||
      (isServedBy({ ...index, keys: index.keys.slice(leading.length) }) &&
        startsWithKeys(index, [...leading, ...expressions]));
    const exists = dropsAccents
      ? trigramKeys(indexes, column.name).some(isWithoutAccents)
      : indexes.some(serves);
    return exists
      ? []
      : toStatement(location, table, freeName(indexes, table, named, purpose), wanted, leading);
  });
}

/**
 * The CREATE INDEX statements that a table and its joined tables lack, for the SQL that `fromTable`'s options give.
 * It only reads the catalog.
 */
export async function missingIndexes<S extends Schema = Schema>(
  run: RunSql,
  options: FromTableOptions<S>,
): Promise<string[]>;
export async function missingIndexes(run: RunSql, options: FromTableOptions): Promise<string[]> {
  const catalog = catalogThrough(run, options);
  const described = await describeTable(catalog, options);
  const { columns: own } = await catalog.table(options.table);
  const unknown = options.scopedBy?.find((name) => !own.some((column) => column.name === name));
  if (unknown !== undefined)
    throw new TypeError(`"${options.table}" has no column "${unknown}" for "scopedBy"`);
  const [server] = options.dialect === 'mysql' ? await catalog.ask(sql`SELECT VERSION() AS version`) : [];
  const isMariaDb = /mariadb/i.test(String(server?.version));
  const statements = new Set<string>();

  async function visit(
    table: string,
    fields: Fields,
    columns: SqlColumns | undefined,
    canSort: boolean,
  ): Promise<void> {
    for (const [key, field] of Object.entries(fields)) {
      const own = columns?.[key] as SqlColumn;
      const ownTable = own.join ? splitTable(own.join.table).name : table;
      if (field.kind === 'nested' && own.join) await visit(ownTable, field.fields, own.columns, false);
      const scopedBy = canSort ? (options.scopedBy ?? []) : [];
      for (const statement of await lackedBy(catalog, ownTable, field, own, { isMariaDb, canSort, scopedBy }))
        statements.add(statement);
    }
  }

  await visit(described.table, described.schema.fields, described.columns as SqlColumns, true);
  const needsTrigrams = [...statements].some((statement) => statement.endsWith('gin_trgm_ops);'));
  return [...(needsTrigrams ? ['CREATE EXTENSION IF NOT EXISTS pg_trgm;'] : []), ...statements];
}

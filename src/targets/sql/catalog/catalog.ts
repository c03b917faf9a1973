// Reading the columns and indexes of a table from each engine's catalog.
import type { Dialect } from '../dialect.js';
import { raw, sql } from '../fragment.js';
import { quoteName } from '../location.js';
import { mysql } from '../mysql.js';
import { postgres } from '../postgres.js';
import { DIALECTS, type Ask, type Row } from '../statement.js';
import type { SqlColumn, SqlDialect } from '../types.js';

/** The dialects whose catalogs can be read. */
export type CatalogDialect = Exclude<SqlDialect, 'spanner'>;

/** A column, as the catalog describes it. */
export interface CatalogColumn extends Pick<SqlColumn, 'type' | 'collation' | 'labels'> {
  name: string;
  nullable: boolean;
}

/** One column or expression of an index. */
export interface IndexKey {
  /** The column's name or the expression, as SQL. */
  text: string;
  /** PostgreSQL's operator class, such as `text_pattern_ops`. */
  operators?: string;
  /** It is `DESC NULLS LAST`, or the reverse of that. */
  hasNullsLowest?: boolean;
  /** Only the start of each text is indexed. */
  isCut?: boolean;
}

/** An index that covers every row. */
export interface CatalogIndex {
  name: string;
  /** `btree`, `hash`, `gin` and so on. */
  method: string;
  isUnique: boolean;
  isPrimary: boolean;
  keys: IndexKey[];
}

/** A table or a view. It has no columns if it doesn't exist. */
export interface CatalogTable {
  columns: CatalogColumn[];
  indexes: CatalogIndex[];
  /** The columns that the engine makes no index on, such as a view's. */
  unindexable: string[];
}

/** Reads a table's description. Its name is unquoted, and may start with that of its schema. */
type CatalogReader = (ask: Ask, table: string) => Promise<CatalogTable>;

/** Gathers one row for each key, in order, into indexes. */
function gatherIndexes(rows: readonly (Omit<CatalogIndex, 'keys'> & { key: IndexKey })[]): CatalogIndex[] {
  const indexes = new Map<string, CatalogIndex>();
  for (const { key, ...index } of rows) {
    const known = indexes.get(index.name);
    if (known) known.keys.push(key);
    else indexes.set(index.name, { ...index, keys: [key] });
  }
  return [...indexes.values()];
}

/** An expression without the casts, brackets and quotes that an engine adds or drops when it prints one. */
function signatureOf(expression: string): string {
  return expression
    .toLowerCase()
    .replace(/::("[^"]*"|[\w.]+( varying)?)|collate binary/g, '')
    .replace(/[\s()"`]/g, '');
}

/** Whether an index starts with these expressions. */
export function startsWithKeys({ keys }: CatalogIndex, expressions: readonly string[]): boolean {
  return expressions.every(
    (expression, place) => signatureOf(keys[place]?.text ?? '') === signatureOf(expression),
  );
}

/** Whether an index holds whole values in the order of `<`. */
export function isOrdering({ method, keys: [first] }: CatalogIndex): boolean {
  return method === 'btree' && !first?.isCut && !first?.operators?.includes('pattern');
}

/** The keys of PostgreSQL's trigram indexes on a column, or on an expression of it. */
export function trigramKeys(indexes: readonly CatalogIndex[], column: string): IndexKey[] {
  const namesColumn = (text: string): boolean =>
    text === column || text.includes(`"${column}"`) || text.split(/[^\w$]+/).includes(column);
  return indexes.flatMap(({ keys }) =>
    keys.filter((key) => key.operators?.includes('trgm') && namesColumn(key.text)),
  );
}

/** Whether a key is the text without its accents. PostgreSQL prints that expression quite unlike how it was written. */
export function isWithoutAccents({ text }: IndexKey): boolean {
  return /octet_length.*chr\(96\).*NFKD/s.test(text);
}

/** A row of `pg_collation` or `pg_database`, whose columns differ between versions, without their common prefix. */
function localeOf(json: unknown): Row {
  const entries = Object.entries(JSON.parse(String(json)) as Row);
  return Object.fromEntries(
    entries.map(([name, value]) => [name.replace(/^(coll|dat(loc(?=provider))?)/, ''), value]),
  );
}

/** Names a collation by what it does, since neither `default` nor an app's own name says that. */
function collationName({ provider, locale, iculocale, collate, ctype }: Row): string {
  if (provider === 'i') return `${String(locale ?? iculocale ?? collate)}-x-icu`;
  if (provider === 'b') return locale === 'C' ? 'C' : locale === 'C.UTF-8' ? 'pg_c_utf8' : 'pg_unicode_fast';
  return collate === ctype ? String(collate) : `${String(collate)}/${String(ctype)}`;
}

const LISTED =
  /^CHECK \(\(.+? = ANY \(\(?ARRAY\[((?:'(?:[^']|'')*'::[a-z ]+(?:, )?)+)\](?:\)::text\[\])?\)\)\)$/;

/** The values of a constraint like `CHECK (status IN ('open', 'paid'))`. */
function checkedLabels(name: string, constraint: string): string[] | undefined {
  const subject = /^CHECK \(\(\(?"?([^"()]+?)"?(?:\)::text)? = ANY/.exec(constraint)?.[1];
  const list = subject === name && !constraint.includes('\\') ? LISTED.exec(constraint)?.[1] : undefined;
  return list?.match(/'(?:[^']|'')*'/g)?.map((quoted) => quoted.slice(1, -1).replaceAll("''", "'"));
}

function postgresColumn(row: Row): CatalogColumn {
  const name = String(row.name);
  const type = String(row.type);
  const column = { name, nullable: row.nullable === true };
  if (row.labels) return { ...column, type, labels: JSON.parse(String(row.labels)) as string[] };
  if (!row.locale) return { ...column, type };
  const own = localeOf(row.locale);
  // Such a collation makes texts equal by rules of its own, so the column is searched as one of unknown type.
  if (own.isdeterministic === false) return { ...column, type: `nondeterministic ${type}` };
  const collation = collationName(own.provider === 'd' ? localeOf(row.database) : own);
  const checks = /^(text|varchar)$/.test(type) ? (JSON.parse(String(row.checks ?? '[]')) as string[]) : [];
  const labels = checks.map((check) => checkedLabels(name, check)).find(Boolean);
  return { ...column, type, collation, ...(labels && { labels }) };
}

/**
 * Reads PostgreSQL's catalog. A domain counts as its base type. Outside the search path, citext's operators aren't
 * found and it compares as text does.
 */
const readPostgres: CatalogReader = async (ask, table) => {
  const relation = sql`to_regclass(${quoteName(postgres, table)}::text)`;
  const columns = await ask(sql`
    SELECT a.attname::text AS name, NOT a.attnotnull AS nullable,
      a.attgenerated = 'v' OR (SELECT relkind IN ('v', 'f') FROM pg_class WHERE oid = a.attrelid) AS unindexable,
      CASE
        WHEN e.typtype = 'e' THEN CASE WHEN base.indomain THEN 'enum domain' ELSE 'enum' END
        WHEN e.typname = 'citext' AND NOT pg_type_is_visible(e.oid) THEN 'text'
        ELSE e.typname::text
      END || CASE WHEN base.inarray THEN '[]' ELSE '' END AS type,
      (SELECT json_agg(enumlabel ORDER BY enumsortorder)::text FROM pg_enum WHERE enumtypid = e.oid) AS labels,
      (SELECT json_agg(pg_get_constraintdef(oid))::text FROM pg_constraint
        WHERE conrelid = a.attrelid AND contype = 'c' AND convalidated AND conkey = ARRAY[a.attnum]) AS checks,
      (SELECT to_json(c)::text FROM pg_collation c WHERE c.oid = a.attcollation) AS locale,
      (SELECT to_json(b)::text FROM pg_database b WHERE datname = current_database()) AS database
    FROM pg_attribute a
    CROSS JOIN LATERAL (
      WITH RECURSIVE layer(typeid, depth, indomain, inarray) AS (
        SELECT a.atttypid, 0, FALSE, FALSE
        UNION ALL
        SELECT CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.typelem END, depth + 1,
          t.typtype = 'd', inarray OR t.typtype <> 'd'
        FROM layer JOIN pg_type t ON t.oid = typeid
        WHERE t.typtype = 'd' OR (t.typcategory = 'A' AND NOT inarray))
      SELECT * FROM layer ORDER BY depth DESC LIMIT 1) base
    JOIN pg_type e ON e.oid = base.typeid
    WHERE a.attrelid = ${relation} AND a.attnum > 0 AND NOT a.attisdropped
    ORDER BY a.attnum`);
  const keys = await ask(sql`
    SELECT c.relname::text AS name, m.amname::text AS method, i.indisunique AS isunique, i.indisprimary AS isprimary,
      coalesce(a.attname::text, pg_get_indexdef(i.indexrelid, k + 1, true)) AS text, o.opcname::text AS operators,
      i.indoption[k] IN (1, 2) AS nullslowest,
      (SELECT collname::text FROM pg_collation WHERE oid = i.indcollation[k] AND oid NOT IN (
        SELECT attcollation FROM pg_attribute
        WHERE attrelid = i.indrelid AND attnum > 0 AND i.indkey[k] IN (0, attnum))) AS owncollation
    FROM pg_index i
    CROSS JOIN generate_series(0, i.indnkeyatts - 1) k
    JOIN pg_class c ON c.oid = i.indexrelid
    JOIN pg_am m ON m.oid = c.relam
    JOIN pg_opclass o ON o.oid = i.indclass[k]
    LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[k]
    WHERE i.indrelid = ${relation} AND i.indisvalid AND i.indpred IS NULL
    ORDER BY c.relname, k`);
  return {
    columns: columns.map(postgresColumn),
    unindexable: columns.filter((row) => row.unindexable === true).map((row) => String(row.name)),
    indexes: gatherIndexes(
      keys.map((row) => ({
        name: String(row.name),
        method: String(row.method),
        isUnique: row.isunique === true,
        isPrimary: row.isprimary === true,
        key: {
          text: String(row.text) + (row.owncollation ? ` COLLATE ${String(row.owncollation)}` : ''),
          operators: String(row.operators),
          hasNullsLowest: row.nullslowest === true,
        },
      })),
    ),
  };
};

function mysqlColumn(row: Row): CatalogColumn {
  const type = String(row.type);
  const column = {
    name: String(row.field),
    nullable: row.null === 'YES',
    ...(row.collation ? { collation: String(row.collation) } : {}),
  };
  if (!type.startsWith('enum(')) return { ...column, type };
  // The catalog prints an emoji as a question mark, and versions differ in their escapes.
  if (/[?\\]/.test(type)) return { ...column, type: 'enum with unknown labels' };
  const labels = type.match(/'(?:[^']|'')*'/g)?.map((quoted) => quoted.slice(1, -1).replaceAll("''", "'"));
  return { ...column, type: 'enum', labels };
}

/** Reads MySQL's and MariaDB's catalog. Unlike `information_schema`, SHOW also sees temporary tables. */
const readMysql: CatalogReader = async (ask, table) => {
  const name = raw(quoteName(mysql, table));
  const columns = await ask(sql`SHOW FULL COLUMNS FROM ${name}`);
  const keys = await ask(sql`SHOW INDEX FROM ${name}`);
  const dot = table.indexOf('.');
  const views = await ask(sql`
    SELECT 1 AS found FROM information_schema.tables
    WHERE table_schema = ${dot < 0 ? sql`DATABASE()` : table.slice(0, dot)} AND table_name = ${table.slice(dot + 1)}
      AND table_type = 'VIEW'`);
  return {
    columns: columns.map(mysqlColumn),
    unindexable: views.length > 0 ? columns.map((row) => String(row.field)) : [],
    indexes: gatherIndexes(
      keys
        .filter((row) => row.visible !== 'NO' && row.ignored !== 'YES')
        .map((row) => ({
          name: String(row.key_name),
          method: String(row.index_type).toLowerCase(),
          isUnique: Number(row.non_unique) === 0,
          isPrimary: row.key_name === 'PRIMARY',
          key: { text: String(row.column_name ?? row.expression), isCut: row.sub_part != null },
        })),
    ),
  };
};

/** Reads SQLite's catalog, which has no collation for a column and no text for an indexed expression. */
const readSqlite: CatalogReader = async (ask, table) => {
  const dot = table.indexOf('.');
  const name = table.slice(dot + 1);
  const inDatabase = dot < 0 ? sql`` : sql`, ${table.slice(0, dot)}`;
  const columns = await ask(sql`SELECT * FROM pragma_table_xinfo(${name}${inDatabase}) WHERE hidden <> 1`);
  const keys = await ask(sql`
    SELECT i.name AS name, i."unique" AS isunique, k.name AS text, k.coll AS collation
    FROM pragma_index_list(${name}${inDatabase}) i, pragma_index_xinfo(i.name${inDatabase}) k
    WHERE NOT i.partial AND k.key
    ORDER BY i.name, k.seqno`);
  const views = await ask(sql`
    SELECT 1 AS found FROM pragma_table_list(${name})
    WHERE type IN ('view', 'virtual')${dot < 0 ? sql`` : sql` AND schema = ${table.slice(0, dot)}`}`);

  const primary = columns
    .filter(({ pk }) => Number(pk) > 0)
    .sort((first, second) => Number(first.pk) - Number(second.pk));
  const rowId = primary.length === 1 && /^integer$/i.test(String(primary[0]?.type)) ? primary[0] : undefined;
  return {
    columns: columns.map((row) => ({
      name: String(row.name),
      nullable: Number(row.notnull) === 0 && row !== rowId,
      ...(row.type ? { type: String(row.type).toLowerCase() } : {}),
    })),
    unindexable: views.length > 0 ? columns.map((row) => String(row.name)) : [],
    indexes: gatherIndexes([
      // Where the primary key is not the row's id, its index is also listed below, with its collation.
      ...primary.map((row) => ({
        name: '',
        method: rowId ? 'btree' : '',
        isUnique: true,
        isPrimary: true,
        key: { text: String(row.name) },
      })),
      ...keys.map((row) => ({
        name: String(row.name),
        method: 'btree',
        isUnique: Number(row.isunique) === 1,
        isPrimary: false,
        key: { text: `${String(row.text)} COLLATE ${String(row.collation)}` },
      })),
    ]),
  };
};

const READERS: Record<CatalogDialect, CatalogReader> = {
  postgres: readPostgres,
  mysql: readMysql,
  sqlite: readSqlite,
};

/** A database's tables. Each is read once. */
export interface Catalog {
  dialect: Dialect;
  ask: Ask;
  /** Has no columns if the table doesn't exist. */
  table(name: string): Promise<CatalogTable>;
}

/** The dialect of options that name a table, which are checked. */
export function catalogDialect(options: { dialect: CatalogDialect; table: string }): Dialect {
  if (!Object.hasOwn(READERS, options?.dialect)) {
    throw new TypeError(`"dialect" must be one of ${Object.keys(READERS).join(', ')}`);
  }
  if (typeof options.table !== 'string' || options.table === '') {
    throw new TypeError('"table" must be the name of a table');
  }
  return DIALECTS[options.dialect];
}

/** Opens a database's catalog. */
export function openCatalog(ask: Ask, id: CatalogDialect): Catalog {
  const tables = new Map<string, Promise<CatalogTable>>();
  return {
    dialect: DIALECTS[id],
    ask,
    table(name) {
      const table = tables.get(name) ?? READERS[id](ask, name);
      tables.set(name, table);
      return table;
    },
  };
}

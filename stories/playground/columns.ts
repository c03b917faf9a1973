// The schema that the playground edits, as plain data from which both the running schema and its code are made.
import { inferSchema, type Field, type Fields, type ParseOptions } from 'querybar';

export const KINDS = ['text', 'keyword', 'number', 'date', 'boolean', 'ip'] as const;

/** What the file doesn't say about its dates and numbers. */
export type Conventions = Pick<ParseOptions, 'dateOrder' | 'decimalMark'>;

export interface Column {
  key: string;
  label: string;
  /** The column's name in the file. */
  path: string;
  kind: Field['kind'];
  searched: boolean;
  /** It has few enough values to suggest. */
  suggested: boolean;
  many: boolean;
  percent: boolean;
  /** For a list of objects. */
  inner?: Column[];
}

function columnsOf(fields: Fields): Column[] {
  const ofStrays = Object.values(fields).map(({ strays }) => strays?.key);
  return Object.entries(fields)
    .filter(([key]) => !ofStrays.includes(key))
    .map(([key, field]) => ({
      key,
      label: field.label ?? key,
      path: typeof field.path === 'string' ? field.path : (field.aliases?.[0] ?? key),
      kind: field.kind,
      searched: 'searched' in field && field.searched === true,
      suggested: field.values !== undefined,
      many: field.many === true,
      percent: field.kind === 'number' && field.unit === 'percent',
      inner: field.kind === 'nested' ? columnsOf(field.fields) : undefined,
    }));
}

export function inferColumns(rows: readonly object[], conventions: Conventions): Column[] {
  return columnsOf(inferSchema(rows, conventions).fields);
}

export const holdsText = ({ kind }: Column): boolean => kind === 'text' || kind === 'keyword';

function optionsOf(column: Column, isInner: boolean): object {
  const { key, label, path, kind, searched, suggested, many, percent } = column;
  return {
    label,
    ...(path !== key && { path }),
    ...(many ? { many } : !isInner && kind !== 'nested' && { sortable: true }),
    ...(searched && holdsText(column) && { searched }),
    ...(suggested && kind === 'text' && { suggestWithoutKey: true }),
    ...(percent && kind === 'number' && { unit: 'percent' }),
  };
}

export function fieldsOf(columns: readonly Column[], isInner = false): Fields {
  return Object.fromEntries(
    columns.map((column) => {
      const inner = column.inner && { fields: fieldsOf(column.inner, true) };
      return [column.key, { kind: column.kind, ...optionsOf(column, isInner), ...inner } as Field];
    }),
  );
}

/** In brackets, `__proto__` is a name like any other. */
const nameCode = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : `[${JSON.stringify(name)}]`);

const propertiesCode = (object: object): string[] =>
  Object.entries(object).flatMap(([name, value]) => (value ? `${name}: ${JSON.stringify(value)}` : []));

function fieldsCode(columns: readonly Column[], indent: string, isInner = false): string {
  const lines = columns.map((column) => {
    const inner = column.inner ? `${fieldsCode(column.inner, `${indent}  `, true)}, ` : '';
    const options = propertiesCode(optionsOf(column, isInner)).join(', ');
    return `${indent}  ${nameCode(column.key)}: field.${column.kind}(${inner}{ ${options} }),\n`;
  });
  return `{\n${lines.join('')}${indent}}`;
}

/** A module that gives the same search over the same rows. */
export function codeOf(columns: readonly Column[], conventions: Conventions): string {
  return `import { defineSchema, field, FilterChips, SearchBar, useSearch } from 'querybar';
import { memoryCollection } from 'querybar/collection';
import 'querybar/styles.css';
import rows from './rows.json';

const schema = defineSchema({
  fields: ${fieldsCode(columns, '  ')},
});
const collection = memoryCollection(rows, { ${['schema', ...propertiesCode(conventions)].join(', ')} });

export default function Page() {
  const search = useSearch(collection);
  return (
    <>
      <SearchBar {...search.bar} chips />
      <FilterChips {...search.filters} />
      <pre>{JSON.stringify(search.rows, null, 2)}</pre>
    </>
  );
}
`;
}

const EITHER_ORDER = /^(0?[1-9]|1[0-2])[/-](0?[1-9]|1[0-2])[/-]\d{2,4}\b/;
const EITHER_MARK = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

/** A question for each column whose dates or numbers can all be read in two ways. */
export function doubtsAbout(
  rows: readonly Record<string, unknown>[],
  { dateOrder, decimalMark }: Conventions,
): string[] {
  return Object.keys(rows[0] ?? {}).flatMap((name) => {
    const cells = rows.map((row) => row[name]).filter((cell) => typeof cell === 'string');
    const marked = cells.filter((cell) => /[.,]/.test(cell));
    if (!dateOrder && cells[0] && cells.every((cell) => EITHER_ORDER.test(cell)))
      return `In “${name}”, ${cells[0]} could start with the day or the month. Choose the order of dates.`;
    if (!decimalMark && marked[0] && marked.every((cell) => EITHER_MARK.test(cell)))
      return `In “${name}”, ${marked[0]} could be thousands or a fraction. Choose the decimal mark.`;
    return [];
  });
}

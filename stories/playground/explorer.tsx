import { FilterChips, Highlight, safeDefineSchema, SearchBar, useSearch } from 'querybar';
import { memoryCollection, type Collection } from 'querybar/collection';
import { useMemo, useState, type ReactElement } from 'react';
import {
  codeOf,
  doubtsAbout,
  fieldsOf,
  holdsText,
  inferColumns,
  KINDS,
  type Column,
  type Conventions,
} from './columns.js';
import type { Table } from './read-table.js';

type Row = Table['rows'][number];

function cellText(row: Row, path: string): string {
  const value = Object.hasOwn(row, path)
    ? row[path]
    : path.split('.').reduce<unknown>((holder, name) => (holder as Row | undefined)?.[name], row);
  const show = (item: unknown): string => (typeof item === 'object' ? JSON.stringify(item) : String(item));
  return [value ?? []].flat().map(show).join(', ');
}

function Results({ collection, columns }: { collection: Collection<Row>; columns: Column[] }): ReactElement {
  const search = useSearch(collection, { limit: 20 });
  const chips = columns.filter(({ kind }) => kind === 'keyword' || kind === 'date').map(({ key }) => key);
  return (
    <section aria-label="Results">
      <SearchBar {...search.bar} chips aria-label="Search your data" placeholder="Search your data" />
      <div className="page-filters">
        <FilterChips {...search.filters} chips={chips.slice(0, 4)} />
      </div>
      <h2 className="page-heading playground-count">
        {search.total.toLocaleString('en')} {search.total === 1 ? 'row' : 'rows'}
      </h2>
      <div className="playground-scroll" tabIndex={0}>
        <table className="page-table">
          <thead>
            <tr>
              {columns.map(({ key, label }) => (
                <th key={key}>{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {search.rows.map((row, index) => (
              <tr key={index}>
                {columns.map(({ key, path }) => (
                  <td key={key}>
                    <Highlight search={search} field={key}>
                      {cellText(row, path)}
                    </Highlight>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {search.loadMore && (
        <p className="page-note">
          <button type="button" className="page-button" onClick={search.loadMore}>
            Show more
          </button>
        </p>
      )}
    </section>
  );
}

function ColumnRow({
  column,
  edit,
}: {
  column: Column;
  edit: (change: Partial<Column>) => void;
}): ReactElement {
  const { key, path, kind, searched, inner } = column;
  return (
    <tr>
      <td>{path}</td>
      <td>
        <input
          aria-label={`Key of ${path}`}
          value={key}
          onChange={({ target }) => edit({ key: target.value })}
        />
      </td>
      <td>
        <select
          aria-label={`Kind of ${path}`}
          value={kind}
          onChange={({ target }) => edit({ kind: target.value as Column['kind'] })}
        >
          {(inner ? [kind] : KINDS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </td>
      <td>
        <input
          type="checkbox"
          aria-label={`Look for words in ${path}`}
          checked={searched && holdsText(column)}
          disabled={!holdsText(column)}
          onChange={({ target }) => edit({ searched: target.checked })}
        />
      </td>
    </tr>
  );
}

/** A search page over a file's rows, with its schema to edit and its code to copy. */
export function Explorer({ table: { rows, notes } }: { table: Table }): ReactElement {
  const [conventions, setConventions] = useState<Conventions>({});
  const inferred = useMemo(() => inferColumns(rows, conventions), [rows, conventions]);
  const doubts = useMemo(() => doubtsAbout(rows, conventions), [rows, conventions]);
  const [edits, setEdits] = useState<Record<number, Partial<Column>>>({});
  const columns = useMemo(
    () => inferred.map((column, at) => ({ ...column, ...edits[at] })),
    [inferred, edits],
  );
  const { collection, usable, faults } = useMemo(() => {
    const distinct = columns.filter(({ key }, at) => columns.findIndex((other) => other.key === key) === at);
    const { schema, faults } = safeDefineSchema({ fields: fieldsOf(distinct) });
    const repeats = columns.filter((column) => !distinct.includes(column));
    return {
      collection: memoryCollection(rows, { schema, ...conventions }),
      usable: distinct.filter(({ key }) => Object.hasOwn(schema.fields, key)),
      faults: [
        ...faults.map(({ message }) => message),
        ...repeats.map(({ key }) => `Two columns have the key “${key}”.`),
      ],
    };
  }, [rows, columns, conventions]);
  const code = codeOf(usable, conventions);

  const choice = (name: keyof Conventions, label: string, options: Record<string, string>): ReactElement => (
    <label>
      {label}{' '}
      <select
        onChange={({ target }) => setConventions({ ...conventions, [name]: target.value || undefined })}
      >
        {Object.entries({ '': 'As the file shows', ...options }).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );

  function download(): void {
    const href = URL.createObjectURL(new Blob([JSON.stringify(rows)], { type: 'application/json' }));
    Object.assign(document.createElement('a'), { href, download: 'rows.json' }).click();
    URL.revokeObjectURL(href);
  }

  return (
    <>
      {notes.length > 0 && <p className="page-lead">{notes.join(' ')}</p>}
      {[...doubts, ...faults].map((message) => (
        <p key={message} role="alert" className="playground-alert">
          {message}
        </p>
      ))}
      <Results collection={collection} columns={usable} />
      <div className="playground-setup">
        <section aria-label="Schema" className="playground-scroll">
          <h2 className="page-heading">The schema</h2>
          <p className="page-examples">
            {choice('dateOrder', 'Order of dates', { dmy: 'Day first', mdy: 'Month first' })}
            {choice('decimalMark', 'Decimal mark', { '.': 'Point', ',': 'Comma' })}
          </p>
          <table className="page-table">
            <thead>
              <tr>
                <th>Column</th>
                <th>Key</th>
                <th>Kind</th>
                <th>Words</th>
              </tr>
            </thead>
            <tbody>
              {columns.map((column, at) => (
                <ColumnRow
                  key={at}
                  column={column}
                  edit={(change) => setEdits({ ...edits, [at]: { ...edits[at], ...change } })}
                />
              ))}
            </tbody>
          </table>
        </section>
        <section aria-label="Code">
          <h2 className="page-heading">The code</h2>
          <p className="page-examples">
            <button
              type="button"
              className="page-button"
              onClick={() => void navigator.clipboard.writeText(code)}
            >
              Copy the code
            </button>
            <button type="button" className="page-button" onClick={download}>
              Download rows.json
            </button>
          </p>
          <pre className="page-code" tabIndex={0}>
            {code}
          </pre>
        </section>
      </div>
    </>
  );
}

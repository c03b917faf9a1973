import { Highlight, type KeyOf, type Search } from 'querybar';
import type { ReactElement } from 'react';
import { customers, type Entry } from './entries.js';
import type { schema } from './schema.js';

type LogSearch = Search<Entry, typeof schema>;

const names = new Map(customers.map(({ id, name }) => [id, name]));

function durationText(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}

interface HeadingProps {
  label: string;
  sortKey: KeyOf<typeof schema>;
  search: LogSearch;
  className?: string;
}

function SortHeading({ label, sortKey, search, className }: HeadingProps): ReactElement {
  const direction = search.sort.find(({ key }) => key === sortKey)?.direction;
  return (
    <th className={className} aria-sort={direction && `${direction}ending`}>
      <button
        type="button"
        className="logs-sort"
        onClick={({ shiftKey }) => search.toggleSort(sortKey, { first: 'desc', multiple: shiftKey })}
      >
        {label} <span aria-hidden>{direction ? { asc: '↑', desc: '↓' }[direction] : '↕'}</span>
      </button>
    </th>
  );
}

function Row({ entry, search }: { entry: Entry; search: LogSearch }): ReactElement {
  const { time, level, service, message, client, customer, duration, tags, timings } = entry;
  return (
    <tr>
      <td className="logs-time">{time.slice(11, 19)}</td>
      <td>
        <span className="logs-level" data-level={level}>
          {level}
        </span>
      </td>
      <td>
        <strong>{service}</strong>{' '}
        <Highlight search={search} field="message">
          {message}
        </Highlight>
        <div className="logs-tags">
          {Object.entries(tags).map(([name, value]) => {
            const tag = { key: `tags.${name}`, value } as const;
            return (
              <button
                key={name}
                type="button"
                className="page-button"
                aria-pressed={search.has(tag)}
                onClick={() => search.toggle(tag)}
              >
                <span>{name}</span> {value}
              </button>
            );
          })}
        </div>
      </td>
      <td className="page-wide-only">
        {customer && (
          <button
            type="button"
            className="logs-customer"
            onClick={() => search.replace({ key: 'customer', value: String(customer) })}
          >
            {names.get(customer)}
          </button>
        )}
        <div className="logs-timings">{client}</div>
      </td>
      <td className="page-number">
        {durationText(duration)}
        <div className="logs-timings page-wide-only">
          {Object.entries(timings)
            .map(([step, taken]) => `${step} ${durationText(taken)}`)
            .join(' · ')}
        </div>
      </td>
    </tr>
  );
}

/** Log entries. A heading sorts them, and a tag or a customer filters them, each by a small edit of the text. */
export function LogTable({ search }: { search: LogSearch }): ReactElement {
  return (
    <table className="page-table logs">
      <thead>
        <tr>
          <SortHeading label="Time" sortKey="time" search={search} />
          <SortHeading label="Level" sortKey="level" search={search} />
          <th>Message</th>
          <th className="page-wide-only">Customer</th>
          <SortHeading label="Duration" sortKey="duration" search={search} className="page-number" />
        </tr>
      </thead>
      <tbody>
        {search.rows.map((entry) => (
          <Row key={entry.id} entry={entry} search={search} />
        ))}
      </tbody>
    </table>
  );
}

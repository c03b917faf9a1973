import { FilterChips, Highlight, SearchBar, useSearch } from 'querybar';
import { remoteCollection } from 'querybar/collection';
import type { Order } from '../search.js';

// The schema comes from the server, and differs by role.
const collection = remoteCollection<Order>('/api/orders');

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

/** The search page. Its text is kept in the URL. */
export function Orders() {
  const search = useSearch(collection, {
    defaultValue: new URLSearchParams(location.search).get('q') ?? '',
    onChange: ({ text }) => history.replaceState(null, '', `?${new URLSearchParams({ q: text })}`),
  });
  const hasMargin = search.bar.schema?.fields.margin !== undefined;

  function heading(key: string, label: string) {
    const [first] = search.sort;
    const order = first?.key !== key ? undefined : first.direction === 'asc' ? 'ascending' : 'descending';
    return (
      <th aria-sort={order}>
        <button onClick={() => search.toggleSort(key)}>{label}</button>
      </th>
    );
  }

  return (
    <>
      <SearchBar {...search.bar} chips aria-label="Search orders" placeholder="Try lamp customer:" />
      <FilterChips {...search.filters} />
      {search.error ? (
        <p role="alert">
          {search.error.message} <button onClick={search.retry}>Try again</button>
        </p>
      ) : (
        <p>{search.status === 'ready' ? `Orders: ${search.total.toLocaleString('en')}` : 'Searching…'}</p>
      )}
      <table aria-busy={search.stale}>
        <thead>
          <tr>
            {heading('title', 'Title')}
            {heading('customer', 'Customer')}
            {heading('status', 'Status')}
            <th>Tags</th>
            {heading('due', 'Due')}
            {heading('total', 'Total')}
            {hasMargin && heading('margin', 'Margin')}
          </tr>
        </thead>
        <tbody>
          {search.rows.map((order) => (
            <tr key={order.id}>
              <td>
                <Highlight search={search} field="title">
                  {order.title}
                </Highlight>
              </td>
              <td>{order.customer.label}</td>
              <td>{order.status}</td>
              <td>{order.tag.join(', ')}</td>
              <td>{order.due}</td>
              <td>{dollars.format(order.total)}</td>
              {hasMargin && <td>{dollars.format(order.margin)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      {search.loadMore && <button onClick={search.loadMore}>Show more</button>}
    </>
  );
}

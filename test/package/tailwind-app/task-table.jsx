import { defineSchema, field } from 'querybar';
// The test copies this from docs/design-systems.md.
import { useQueryTable } from './use-query-table.ts';

const STATUSES = ['open', 'done'];

export const schema = defineSchema({
  fields: {
    title: field.text({ searched: true, sortable: true }),
    status: field.enum(STATUSES, { sortable: true }),
    points: field.number({ sortable: true }),
  },
});

const tasks = [
  { title: 'Login', status: 'open', points: 3 },
  { title: 'Billing', status: 'done', points: 8 },
  { title: 'Export', status: 'open', points: 5 },
  { title: 'Avatars', status: 'open', points: 1 },
];

const columns = [
  { accessorKey: 'title', header: 'Title', enableColumnFilter: false },
  { accessorKey: 'status', header: 'Status' },
  { accessorKey: 'points', header: 'Points', enableColumnFilter: false },
];
const ARIA_SORT = { asc: 'ascending', desc: 'descending' };

/** The table keeps no state. Its order and its column filters are read from the text, and written to it. */
export function TaskTable({ text, onChange }) {
  const table = useQueryTable({ schema, value: text, onChange, rows: tasks, columns, filtered: 'status' });

  return (
    <table className="w-full text-left">
      <thead>
        <tr>
          {table.getFlatHeaders().map(({ id, column }) => (
            <th key={id} aria-sort={ARIA_SORT[column.getIsSorted()]}>
              <button type="button" onClick={column.getToggleSortingHandler()}>
                {column.columnDef.header}
              </button>
              {column.getCanFilter() && (
                <select
                  aria-label={`Filter by ${id}`}
                  className="ms-2 bg-background"
                  value={column.getFilterValue() ?? ''}
                  onChange={({ target }) => column.setFilterValue(target.value)}
                >
                  <option value="">any</option>
                  {STATUSES.map((one) => (
                    <option key={one}>{one}</option>
                  ))}
                </select>
              )}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.getRowModel().rows.map((row) => (
          <tr key={row.id} className="border-t">
            {row.getAllCells().map((cell) => (
              <td key={cell.id}>{cell.getValue()}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

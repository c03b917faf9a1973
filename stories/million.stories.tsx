import type { Meta, StoryObj } from '@storybook/react-vite';
import { defineSchema, field, FilterChips, Highlight, SearchBar, useSearch, type Schema } from 'querybar';
import { memoryCollection } from 'querybar/collection';
import { useMemo, type ReactElement } from 'react';
import { Examples } from './parts.js';
import { seeded } from './random.js';

const STATUSES = ['booked', 'in transit', 'delivered', 'returned'];
const CITIES = 'Accra Berlin Bogotá Cairo Kraków Lisbon Málaga Nairobi Osaka Oslo Quito Toronto'.split(' ');
const CARRIERS = ['Albatross', 'Heron', 'Kestrel', 'Osprey', 'Swift'];
const MATERIALS = 'oak brass linen wool glass clay steel cork marble bamboo'.split(' ');
const THINGS = 'lamp blanket teapot shelf clock chair vase mirror basket tray stool frame'.split(' ');
const CONTENTS = MATERIALS.flatMap((material) => THINGS.map((thing) => `${material} ${thing}`));
const DAYS = Array.from({ length: 1826 }, (_, day) =>
  new Date(Date.UTC(2020, 0, 1 + day)).toJSON().slice(0, 10),
);
const EXAMPLES = [
  'lamp city:malaga,oslo',
  'status:returned weight:>20 sort:-sent',
  'sent:2023-06 -carrier:swift',
];
const FACETS = ['status', 'carrier', 'city'];

const schema: Schema = defineSchema({
  fields: {
    contents: field.text({ label: 'Contents', searched: true, sortable: true }),
    status: field.enum(STATUSES, { label: 'Status' }),
    carrier: field.keyword({ label: 'Carrier' }),
    city: field.keyword({ label: 'City', loose: true }),
    weight: field.number({ label: 'Weight', description: 'In kilograms', sortable: true }),
    sent: field.date({ label: 'Sent', sortable: true }),
  },
});

function makeParcels(count: number) {
  const { random, pick } = seeded(11);
  return Array.from({ length: count }, (_, id) => ({
    id,
    contents: pick(CONTENTS),
    status: pick(STATUSES),
    carrier: pick(CARRIERS),
    city: pick(CITIES),
    weight: Math.ceil(random() ** 2 * 300) / 10,
    sent: pick(DAYS),
  }));
}

function Parcels({ count }: { count: number }): ReactElement {
  const parcels = useMemo(() => memoryCollection(makeParcels(count), { schema }), [count]);
  const search = useSearch(parcels, { limit: 20, facets: FACETS });
  return (
    <main className="page">
      <h1>Parcels</h1>
      <p className="page-lead">
        {count.toLocaleString('en')} made-up rows in this page, searched on every key.
      </p>
      <SearchBar
        {...search.bar}
        // The panel's `onChange` searches at once, where the bar's waits for a pause.
        onChange={(query) => (query.valid ? search.panel : search.bar).onChange(query)}
        chips
        aria-label="Search parcels"
        placeholder="Search parcels"
      />
      <div className="page-filters">
        <FilterChips {...search.filters} chips={['weight', 'sent']} />
      </div>
      <Examples texts={EXAMPLES} onPick={search.setText} />
      <div className="page-columns" aria-busy={search.status === 'loading'}>
        <section aria-label="Results">
          <h2 className="page-heading">{search.total.toLocaleString('en')} found</h2>
          <table className="page-table">
            <thead>
              <tr>
                <th>Contents</th>
                <th>Status</th>
                <th>City</th>
                <th className="page-number">Weight</th>
                <th className="page-number page-wide-only">Sent</th>
              </tr>
            </thead>
            <tbody>
              {search.rows.map(({ id, contents, status, city, weight, sent }) => (
                <tr key={id}>
                  <td>
                    <Highlight search={search} field="contents">
                      {contents}
                    </Highlight>
                  </td>
                  <td>{status}</td>
                  <td>{city}</td>
                  <td className="page-number">{weight.toFixed(1)}</td>
                  <td className="page-number page-wide-only">{sent}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </section>
        <section aria-label="Facets">
          {FACETS.map((key) => (
            <div key={key}>
              <h2 className="page-heading">{schema.fields[key]?.label}</h2>
              <p className="page-examples">
                {search.facets[key]?.map(({ value, count: found }) => (
                  <button
                    key={value}
                    type="button"
                    className="page-button"
                    aria-pressed={search.has({ key, value })}
                    onClick={() => search.toggle({ key, value })}
                  >
                    {value} {found.toLocaleString('en')}
                  </button>
                ))}
              </p>
            </div>
          ))}
        </section>
      </div>
    </main>
  );
}

const meta = {
  title: 'Apps/A million rows',
  component: Parcels,
  args: { count: 1_000_000 },
  argTypes: { count: { control: 'inline-radio', options: [10_000, 100_000, 1_000_000] } },
} satisfies Meta<typeof Parcels>;

export default meta;

export const MillionRows: StoryObj<typeof meta> = { name: 'A million rows' };

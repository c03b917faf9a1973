import type { Meta, StoryObj } from '@storybook/react-vite';
import {
  defineSchema,
  field,
  filter,
  FilterChips,
  SearchBar,
  useFilters,
  type FilterChipsProps,
  type FilterInput,
  type Query,
  type Schema,
  type ValueLoader,
} from 'querybar';
import { useState, type ReactElement, type ReactNode } from 'react';
import { FoundFilms } from './advanced-search/found-films.js';
import { filmSchema } from './films/data.js';
import { arabic } from './search-bar/arabic.js';

const STATUSES = [
  { value: 'open', label: 'Open', description: 'Not yet paid' },
  { value: 'packed', label: 'Packed', description: 'Waiting for a courier' },
  { value: 'shipped', label: 'Shipped', description: 'On its way' },
  { value: 'returned', label: 'Returned', description: 'Sent back to us' },
];
const CITIES = 'Accra,Berlin,Bogotá,Cairo,Kraków,Lisbon,Mexico City,Nairobi,Osaka,São Paulo,Toronto'.split(
  ',',
);
const ITEMS = ['Desk lamp', 'Wool blanket', 'Teapot', 'Bookshelf', 'Wall clock', 'Armchair', 'Plant pot'];

const orders = Array.from({ length: 60 }, (_, index) => ({
  id: 1060 - index,
  item: ITEMS[(index * 3) % 7] ?? '',
  status: STATUSES[(index + Math.floor(index / 5)) % 4]?.value ?? '',
  city: CITIES[(index * 7 + Math.floor(index / 4) ** 2) % 11] ?? '',
  total: 15 + ((index * 137) % 480),
  placed: new Date(Date.now() - index ** 1.4 * 86_400_000),
  gift: index % 5 === 1,
}));

const cities = CITIES.map((value) => ({ value, count: orders.filter(({ city }) => city === value).length }));

const orderSchema = defineSchema({
  fields: {
    item: field.text({ label: 'Item', searched: true }),
    status: field.enum(STATUSES, { label: 'Status' }),
    city: field.keyword({ label: 'City', values: cities }),
    placed: field.date({ label: 'Placed' }),
    total: field.number({ label: 'Total', min: 0 }),
    gift: field.boolean({ label: 'Gift' }),
  },
});

type BarAndRowProps = FilterChipsProps & {
  children?: (text: string, onChange: (query: Query) => void) => ReactNode;
};

/** A bar and a row of chips that hold one text. */
function BarAndRow({ children, ...props }: BarAndRowProps): ReactElement {
  const [text, setText] = useState(props.value);
  const { schema, syntax, timeZone, allow, locale, messages, disabled } = props;
  function onChange(query: Query): void {
    setText(query.text);
    props.onChange(query);
  }
  return (
    <main
      className="page page-narrow"
      style={{ display: 'grid', gap: '0.75rem', gridTemplateColumns: '100%' }}
    >
      <SearchBar
        {...{ schema, syntax, timeZone, allow, locale, messages, disabled, onChange }}
        value={text}
        chips
      />
      <FilterChips {...props} value={text} onChange={onChange} />
      {children?.(text, onChange)}
    </main>
  );
}

const meta: Meta<FilterChipsProps> = {
  title: 'Components/FilterChips',
  component: FilterChips,
  tags: ['autodocs'],
  args: { value: '', syntax: 'search', disabled: false, locale: 'en-GB', onChange: () => undefined },
  argTypes: {
    syntax: { control: 'inline-radio', options: ['search', 'expression', 'kql'] },
    locale: { control: 'select', options: ['en-GB', 'en-US', 'de', 'ja', 'ar'] },
    timeZone: { control: 'select', options: ['UTC', 'America/New_York', 'Asia/Tokyo'] },
    schema: { control: false },
    chips: { control: false },
    messages: { control: false },
    now: { control: false },
  },
  render: (args) => <BarAndRow key={args.value} {...args} schema={orderSchema as Schema} />,
};

export default meta;
type Story = StoryObj<FilterChipsProps>;

/** With no `chips` prop, each key of the schema that has something to choose gets a chip. */
export const FromSchema: Story = {};

/** `chips` picks the chips, their order and their options. */
export const Configured: Story = {
  args: {
    value: 'status:shipped total:>=250',
    chips: [
      { key: 'status', multiple: false },
      { key: 'city', label: 'Ships to' },
      {
        key: 'total',
        presets: [
          { label: 'Up to 50', max: 50 },
          { label: '50 to 250', min: 50, max: 250 },
          { label: '250 or more', min: 250 },
        ],
      },
      { label: 'Not returned', filter: { key: 'status', value: 'returned', negated: true } },
      'item',
    ],
  },
};

function OrderTable(
  props: Pick<FilterChipsProps, 'value' | 'onChange' | 'syntax' | 'timeZone'>,
): ReactElement {
  const filters = useFilters({ ...props, schema: orderSchema });
  const found = filter(orders, filters.query, { schema: orderSchema });
  const cell = (wanted: FilterInput<typeof orderSchema>, text: string): ReactElement => {
    const isSet = filters.has(wanted);
    const style = isSet ? { borderColor: 'var(--page-accent)', fontWeight: 600 } : undefined;
    return (
      <td>
        <button
          type="button"
          className="page-button"
          style={style}
          aria-pressed={isSet}
          onClick={() => filters.toggle(wanted)}
        >
          {text}
        </button>
      </td>
    );
  };
  return (
    <>
      <p className="page-note" role="status">
        {found.length} of {orders.length} orders. Click a status or a city to filter by it.
      </p>
      <table className="page-table">
        <thead>
          <tr>
            <th>Item</th>
            <th>Status</th>
            <th>City</th>
            <th className="page-wide-only">Placed</th>
            <th className="page-number">Total</th>
          </tr>
        </thead>
        <tbody>
          {found.slice(0, 12).map(({ id, item, status, city, placed, total }) => (
            <tr key={id}>
              <td>{item}</td>
              {cell({ key: 'status', value: status }, status)}
              {cell({ key: 'city', value: city }, city)}
              <td className="page-wide-only">
                {placed.toLocaleDateString('en-GB', { dateStyle: 'medium' })}
              </td>
              <td className="page-number">{total}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

/** `useFilters` gives an app's own controls the same state. Here a click on a cell toggles a filter. */
export const TableCells: Story = {
  render: (args) => (
    <BarAndRow key={args.value} {...args} schema={orderSchema as Schema}>
      {(value, onChange) => (
        <OrderTable value={value} onChange={onChange} syntax={args.syntax} timeZone={args.timeZone} />
      )}
    </BarAndRow>
  ),
};

const parts = Array.from({ length: 10_000 }, (_, index) => `P-${String(index).padStart(4, '0')}`);

let failures = 0;

/** Answers after a while. Asked for "fail", it fails every other time. */
const slowCities: ValueLoader = async ({ text }) => {
  await new Promise((resolve) => setTimeout(resolve, 600));
  if (text === 'fail' && failures++ % 2 === 0) throw new Error('The server is away.');
  return cities.filter(({ value }) => value.toLowerCase().includes(text.toLowerCase()));
};

const largeSchema = defineSchema({
  fields: {
    part: field.enum(parts, { label: 'Part' }),
    city: field.keyword({ label: 'City', values: slowCities }),
  },
});

/** Part lists 10,000 values. City asks a slow loader: search it for "fail" to see an error, and try again. */
export const LongAndLoadedLists: Story = {
  render: (args) => <BarAndRow key={args.value} {...args} schema={largeSchema as Schema} />,
};

/** `addFilter` ends the row with a button that asks for a key, an operator and a value. Taps are all it needs. */
export const AddFilter: Story = {
  args: { addFilter: true, chips: [] },
  render: (args) => (
    <BarAndRow key={args.value} {...args} schema={filmSchema as Schema}>
      {(text) => <FoundFilms text={text} syntax={args.syntax} />}
    </BarAndRow>
  ),
};

const wideSchema = defineSchema({
  fields: Object.fromEntries(
    Array.from({ length: 2000 }, (_, index) => {
      const kinds = [field.enum(['low', 'medium', 'high']), field.number(), field.date(), field.text()];
      return [
        `${['level', 'count', 'seen', 'note'][index % 4]}_${Math.floor(index / 4) + 1}`,
        kinds[index % 4] ?? field.text(),
      ];
    }),
  ),
});

/** With 2,000 keys, the row is the first few chips, those that are set, and "Add filter". */
export const LargeSchema: Story = {
  args: { value: 'count_400:>5 -level_77:low note_9:*' },
  render: (args) => <BarAndRow key={args.value} {...args} schema={wideSchema as Schema} />,
};

const arabicStatuses = ['مفتوح', 'مغلّف', 'تم الشحن', 'مُرتجع'];

/** `messages`, `locale` and the page's `dir` are all that another language needs. */
export const RightToLeft: Story = {
  args: {
    value: 'status:shipped',
    locale: 'ar',
    messages: arabic,
    chips: [
      {
        key: 'status',
        label: 'الحالة',
        values: STATUSES.map(({ value }, at) => ({ value, label: arabicStatuses[at] })),
      },
      {
        key: 'placed',
        label: 'التاريخ',
        presets: [
          { label: 'اليوم', value: 'today' },
          { label: 'هذا الشهر', value: 'this month' },
        ],
      },
      { key: 'total', label: 'المجموع' },
      { key: 'city', label: 'المدينة' },
      { key: 'gift', label: 'هدية' },
    ],
  },
  decorators: (Story) => (
    <div dir="rtl" lang="ar">
      <Story />
    </div>
  ),
};

import type { Meta, StoryObj } from '@storybook/react-vite';
import {
  AdvancedSearch,
  defineSchema,
  field,
  SearchBar,
  type AdvancedSearchProps,
  type Query,
  type Schema,
} from 'querybar';
import { useState, type ReactElement } from 'react';
import { filmSchema } from '../films/data.js';
import { findFilms, FoundFilms } from './found-films.js';

/** A bar and a panel that hold one text. */
function BarAndPanel(props: AdvancedSearchProps): ReactElement {
  const [text, setText] = useState(props.value);
  const { schema, syntax, allow, locale, disabled } = props;
  function onChange(query: Query): void {
    setText(query.text);
    props.onChange(query);
  }
  return (
    <main
      className="page page-narrow"
      style={{ display: 'grid', gap: '0.75rem', gridTemplateColumns: '100%' }}
    >
      <SearchBar {...{ schema, syntax, allow, locale, disabled, onChange }} value={text} chips wrap />
      <AdvancedSearch
        {...props}
        resultCount={schema === filmSchema ? findFilms(text, syntax).length : undefined}
        value={text}
        onChange={onChange}
      />
      {schema === filmSchema && <FoundFilms text={text} syntax={syntax} />}
    </main>
  );
}

const meta: Meta<AdvancedSearchProps> = {
  title: 'Components/AdvancedSearch',
  component: AdvancedSearch,
  tags: ['autodocs'],
  args: { value: '', syntax: 'search', inline: false, disabled: false, onChange: () => undefined },
  argTypes: {
    syntax: { control: 'inline-radio', options: ['search', 'expression', 'kql'] },
    schema: { control: false },
    keys: { control: false },
    messages: { control: false },
    now: { control: false },
  },
  render: (args) => <BarAndPanel key={args.value} {...args} schema={filmSchema as Schema} />,
};

export default meta;
type Story = StoryObj<AdvancedSearchProps>;

/** A button opens the panel. Each change is in the bar at once. */
export const FromAButton: Story = {};

/** `inline` puts the panel in the page. Edit either it or the text. What a row can't show stays as text. */
export const Inline: Story = {
  args: {
    inline: true,
    value: 'genre:Comedy,Adventure released:1990..2005 (rating:>=7 OR is:blockbuster) title:*e* -sequel',
  },
};

const CUSTOMERS = ['Acme', 'Globex', 'Initech', 'Umbrella'].map((label, index) => ({
  value: `c${index + 1}`,
  label,
}));

const orderSchema = defineSchema({
  fields: {
    customer: field.keyword({
      label: 'Customer',
      values: async ({ text }) =>
        CUSTOMERS.filter(({ label }) => label.toLowerCase().includes(text.toLowerCase())),
    }),
    priority: field.enum(['low', 'normal', 'high', 'urgent'], { label: 'Priority', ordered: true }),
    paid: field.boolean({ label: 'Paid' }),
    placed: field.date({ label: 'Placed' }),
    note: field.text({ label: 'Note', regex: true }),
    address: field.ip({ label: 'IP address' }),
    invoice: field.number({ label: 'Invoice size', unit: 'bytes' }),
    items: field.nested(
      { sku: field.keyword({ label: 'Product' }), quantity: field.number({ label: 'Quantity', min: 0 }) },
      { label: 'Items', many: true },
    ),
  },
});

/** Every kind of field, loaded values, a nested field, and `keys` for the rows that stand ready. */
export const EveryKind: Story = {
  args: {
    inline: true,
    keys: ['customer', 'placed'],
    value: 'priority:>=high items:{sku:lamp quantity:>2} -(paid:true OR note:*)',
  },
  render: (args) => <BarAndPanel key={args.value} {...args} schema={orderSchema as Schema} />,
};

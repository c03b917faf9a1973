import type { Decorator, Meta, StoryObj } from '@storybook/react-vite';
import { SearchBar, type Query, type Schema } from 'querybar';
import { DeferredSearchBar, SearchBar as LazySearchBar } from 'querybar/lazy';
import { useState } from 'react';
import { QueryJson } from '../parts.js';
import { NOW, partSchema, taskSchema } from './schemas.js';

/** Shows a story's hint, and what its bar emits. */
const WithQuery: Decorator = (Story, { args, parameters }) => {
  const [query, setQuery] = useState<Query>();
  const [submitted, setSubmitted] = useState<Query>();
  if (parameters.isWholePage) return <Story />;
  return (
    <main className="page page-narrow">
      {parameters.hint && <p className="page-lead">{parameters.hint as string}</p>}
      <Story
        key={args.defaultValue as string}
        args={{ ...args, onQuery: setQuery, onSubmit: setSubmitted }}
      />
      <p className="page-examples">
        Last submitted: <output aria-label="Last submitted">{submitted?.text ?? 'nothing yet'}</output>
      </p>
      <QueryJson query={query} />
    </main>
  );
};

const meta = {
  title: 'Components/SearchBar',
  component: SearchBar,
  tags: ['autodocs'],
  args: {
    placeholder: 'Search tasks',
    timeZone: 'UTC',
    syntax: 'search',
    chips: false,
    wrap: false,
    showDescription: false,
    disabled: false,
    readOnly: false,
  },
  argTypes: {
    schema: { control: false },
    value: { control: false },
    now: { control: false },
  },
  decorators: [WithQuery],
  render: (args) => <SearchBar {...args} schema={taskSchema as Schema} now={NOW} />,
} satisfies Meta<typeof SearchBar>;

export default meta;
type Story = StoryObj<typeof meta>;

export const Completion: Story = {
  parameters: { hint: 'Type a few letters of a key, its alias or its label. Space ticks several values.' },
};

export const Highlighting: Story = {
  args: { defaultValue: '"sign in" (status:open OR points:>=5) -tag:docs crash*' },
  parameters: { hint: 'The line under an OR shows how far it reaches.' },
};

export const Chips: Story = {
  args: { chips: true, defaultValue: 'status:open points:>3 -tag:docs login' },
  parameters: { hint: 'Click a key, or press Alt+↓ in a chip, for its menu. Chips are still text.' },
};

export const LongQuery: Story = {
  args: {
    chips: true,
    wrap: true,
    defaultValue:
      'status:open,"in progress" (owner:platform OR owner:mobile) -tag:docs points:3..8 due:<2024-04-01 size:>2MB review.verdict:approved "sign in" sort:due-asc',
  },
  parameters: { hint: 'Turn wrap off to scroll instead.' },
};

export const Diagnostics: Story = {
  args: { chips: true, defaultValue: 'stauts:open status:opne due:03/04/2024 "open quote' },
  parameters: { hint: 'Click an underline for its message and fixes.' },
};

export const Dates: Story = {
  args: { defaultValue: 'due:' },
  parameters: { hint: 'Click after the colon for presets and a calendar. Today is 15 March 2024 here.' },
};

export const PlainWords: Story = {
  args: { showDescription: true, defaultValue: 'status:open due:>=2024-03-08 -@support' },
};

export const SigilsAndNestedFields: Story = {
  args: { chips: true, defaultValue: '@mobile #bug review:{team:platform verdict:approved} urgent' },
  parameters: { hint: 'Type @, # or a part of a dotted name, such as “verd”.' },
};

export const RecentAndSaved: Story = {
  args: { history: { key: 'searches:demo' } },
  parameters: {
    hint: 'Submit a search, then clear the bar. To save one, press ↓ and pick “Save this search”.',
  },
};

export const TenThousandValues: Story = {
  args: { defaultValue: 'part:', placeholder: 'Search parts' },
  parameters: { hint: 'Click after the colon, and type “hinge-99”.' },
  render: (args) => <SearchBar {...args} schema={partSchema as Schema} />,
};

export const WithoutASchema: Story = {
  args: { chips: true, defaultValue: 'any:key works:"like this"' },
  render: (args) => <SearchBar {...args} />,
};

export const Lazy: Story = {
  args: { chips: true, defaultValue: 'status:open login' },
  parameters: { hint: 'A plain input until the editor has loaded.' },
  render: (args) => <LazySearchBar {...args} schema={taskSchema as Schema} />,
};

/** Stands for a slow network, so that there is time to type before the bar arrives. */
async function loadSchemaSlowly(): Promise<Schema> {
  await new Promise((resolve) => setTimeout(resolve, 3_000));
  return taskSchema;
}

export const Deferred: Story = {
  args: { chips: true, defaultValue: 'status:open login' },
  parameters: {
    hint: 'An ordinary input until the schema, the parser and the editor arrive, which here takes three seconds.',
  },
  render: (args) => <DeferredSearchBar {...args} schema={loadSchemaSlowly} />,
};

export const DisabledAndReadOnly: Story = {
  args: { chips: true, defaultValue: 'status:open -tag:docs login' },
  parameters: { isWholePage: true },
  render: (args) => (
    <main className="page page-narrow">
      <h2 className="page-heading">Read-only</h2>
      <SearchBar {...args} schema={taskSchema} aria-label="Read-only" readOnly />
      <br />
      <h2 className="page-heading">Disabled</h2>
      <SearchBar {...args} schema={taskSchema} aria-label="Disabled" disabled />
    </main>
  ),
};

export const InAForm: Story = {
  args: { defaultValue: 'status:open' },
  parameters: { isWholePage: true },
  render: function InAForm(args) {
    const [sent, setSent] = useState('nothing yet');
    return (
      <form
        className="page page-narrow"
        onSubmit={(event) => {
          event.preventDefault();
          setSent(`?${new URLSearchParams([...new FormData(event.currentTarget)] as string[][])}`);
        }}
      >
        <p className="page-heading">
          <label htmlFor="tasks">Tasks to export</label>
        </p>
        <SearchBar {...args} schema={taskSchema} id="tasks" name="q" required />
        <p className="page-examples">
          <button className="page-button">Export</button>
          <button className="page-button" type="reset">
            Reset
          </button>
          Sent: <output>{sent}</output>
        </p>
      </form>
    );
  },
};

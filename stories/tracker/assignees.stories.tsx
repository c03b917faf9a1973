import type { Meta, StoryObj } from '@storybook/react-vite';
import { defineSchema, field, FilterChips, SearchBar, useSearch } from 'querybar';
import { memoryCollection } from 'querybar/collection';
import { useMemo, type ReactElement } from 'react';
import { Examples } from '../parts.js';
import { issues } from './issues.js';
import { people, peopleLoader } from './people.js';
import './tracker.css';

const EXAMPLES = ['assignee:@me', 'assignee:43,44,160 -milestone:7', 'is:mine state:open'];
const MILESTONES = [
  { value: 7, label: 'Spring launch' },
  { value: 12, label: 'Mobile beta' },
  { value: 15, label: 'Clean-up week' },
];

const rows = issues.map((issue, index) => ({
  ...issue,
  assignee: people[index % 9],
  milestone: MILESTONES[index % 4],
}));

function Assignees({ delay, me }: { delay: number; me: number }): ReactElement {
  const schema = useMemo(
    () =>
      defineSchema({
        fields: {
          title: field.text({ searched: true }),
          assignee: field.number({ ids: true, values: peopleLoader(delay), path: 'assignee.id' }),
          milestone: field.enum(MILESTONES, { path: 'milestone.value' }),
          state: field.enum(['open', 'closed']),
        },
        shortcuts: { is: { values: { mine: 'assignee:@me' } } },
      }),
    [delay],
  );
  const collection = useMemo(() => memoryCollection(rows, { schema }), [schema]);
  const search = useSearch(collection, {
    defaultValue: 'assignee:43,@me milestone:7 ',
    variables: { me },
    limit: 100,
  });
  return (
    <main className="page page-narrow">
      <h1>Who works on what</h1>
      <p className="page-lead">
        People and milestones are ids with names. People load by pages, and <code>@me</code> is you.
      </p>
      <SearchBar {...search.bar} chips showDescription aria-label="Search issues" />
      <FilterChips className="tracker-row" {...search.filters} />
      <p className="page-note">
        The text: <code data-testid="text">{search.text}</code>
      </p>
      <Examples texts={EXAMPLES} onPick={search.setText} />
      <h2 className="page-heading">{search.total === 1 ? '1 issue' : `${search.total} issues`}</h2>
      <ul className="issues" hidden={search.total === 0}>
        {search.rows.map(({ id, title, assignee, milestone }) => (
          <li key={id}>
            <strong>{title}</strong>
            <p className="page-note">
              #{id} · {assignee?.name} · {milestone?.label ?? 'no milestone'}
            </p>
          </li>
        ))}
      </ul>
    </main>
  );
}

const meta = {
  title: 'Apps/Assignees',
  component: Assignees,
  args: { delay: 400, me: 42 },
} satisfies Meta<typeof Assignees>;

export default meta;

export const NamedIds: StoryObj<typeof meta> = { name: 'Assignees' };

import type { Meta, StoryObj } from '@storybook/react-vite';
import { Highlight, SearchBar, useSearch } from 'querybar';
import { useMemo, type ReactElement } from 'react';
import { Examples } from '../parts.js';
import { issueCollection, NOW, type Server } from './issues.js';
import './tracker.css';

const EXAMPLES = [
  'is:open label:bug sort:comments-desc',
  '(@mobile or @platform) and created:>30d',
  'no:team and not label:docs',
];

const day = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

function Tracker({ delay, failEvery }: Server): ReactElement {
  const collection = useMemo(() => issueCollection({ delay, failEvery }), [delay, failEvery]);
  const search = useSearch(collection, { defaultValue: 'is:open ', now: NOW, timeZone: 'UTC', limit: 100 });
  return (
    <main className="page page-narrow">
      <h1>Issues</h1>
      <p className="page-lead">
        The expression syntax. Values of <code>label</code> and <code>team</code> come from a slow server that
        sometimes fails.
      </p>
      <SearchBar
        {...search.bar}
        chips
        wrap
        showDescription
        aria-label="Search issues"
        placeholder="Search issues"
      />
      <Examples texts={EXAMPLES} onPick={search.setText} />
      <h2 className="page-heading">{search.total === 1 ? '1 issue' : `${search.total} issues`}</h2>
      <ul className="issues" hidden={search.total === 0}>
        {search.rows.map((issue) => (
          <li key={issue.id}>
            <strong>
              <Highlight search={search} field="title">
                {issue.title}
              </Highlight>
            </strong>
            {issue.label.map((value) => (
              <button
                key={value}
                type="button"
                className="page-button"
                onClick={() => search.add({ key: 'label', value })}
              >
                {value}
              </button>
            ))}
            <p className="page-note">
              #{issue.id} · {issue.state} · {day.format(new Date(issue.created))} · {issue.team ?? 'no team'}{' '}
              · {issue.comments === 1 ? '1 comment' : `${issue.comments} comments`}
            </p>
          </li>
        ))}
      </ul>
    </main>
  );
}

const meta = {
  title: 'Apps/Issue tracker',
  component: Tracker,
  args: { delay: 700, failEvery: 3 },
} satisfies Meta<typeof Tracker>;

export default meta;

export const IssueTracker: StoryObj<typeof meta> = { name: 'Issue tracker' };

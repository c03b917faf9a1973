import type { Meta, StoryObj } from '@storybook/react-vite';
import { AdvancedSearch, FilterChips, SearchBar, useSearch } from 'querybar';
import { memoryCollection } from 'querybar/collection';
import type { ReactElement } from 'react';
import { Examples } from '../parts.js';
import { entries, NOW } from './entries.js';
import { LogTable } from './log-table.js';
import { schema } from './schema.js';
import './logs.css';

const EXAMPLES = [
  'level:error customer:4137,4174',
  'timings.db:>500ms sort:timings.db-desc',
  'tags.k8s.io/pod:gateway-1 duration:1s..3s',
  'client:10.1.0.0/16 level:>=warn',
  '"tags.feature flag":one-click time:6h',
];
const SHOWN = 25;
const logs = memoryCollection(entries, { schema });

function Explorer({ initialText }: { initialText: string }): ReactElement {
  const search = useSearch(logs, { defaultValue: initialText, now: NOW, timeZone: 'UTC', limit: SHOWN });
  const count = search.total === 1 ? '1 entry' : `${search.total.toLocaleString('en')} entries`;
  return (
    <main className="page">
      <h1>Logs</h1>
      <p className="page-lead">
        The schema lists no tag and no timing: type <code>tags.</code> or <code>timings.</code> to see what
        the entries have. Customers are ids, shown by name.
      </p>
      <SearchBar
        {...search.bar}
        chips
        wrap
        showDescription
        aria-label="Search logs"
        placeholder="Search logs"
      />
      <div className="page-filters">
        <FilterChips {...search.filters} chips={['level', 'service', 'customer', 'tags.region']} />
        <AdvancedSearch {...search.panel} />
      </div>
      <Examples texts={EXAMPLES} onPick={search.setText} />
      <h2 className="page-heading">{count}</h2>
      <LogTable search={search} />
      {search.total > SHOWN && <p className="page-note">The first {SHOWN} are shown.</p>}
    </main>
  );
}

const meta = {
  title: 'Apps/Log explorer',
  component: Explorer,
  args: { initialText: 'level:>=info customer:4137 tags.region:eu-west duration:>100ms ' },
} satisfies Meta<typeof Explorer>;

export default meta;

export const LogExplorer: StoryObj<typeof meta> = { name: 'Log explorer' };

import { defineSchema, field } from 'querybar';
import { memoryCollection, type Collection } from 'querybar/collection';

export interface Issue {
  id: number;
  title: string;
  state: 'open' | 'closed';
  label: string[];
  team: string | null;
  comments: number;
  created: string;
}

/** The tracker's present. */
export const NOW = Date.UTC(2024, 2, 15, 12);

const AREAS = ['Sign-in', 'Export', 'Search', 'Billing page', 'Dark mode', 'Upload', 'Notifications'];
const TROUBLES = [
  'fails on a slow connection',
  'needs a keyboard shortcut',
  'shows the wrong time zone',
  'crashes with an empty file',
  'is missing from the docs',
  'takes over five seconds',
  'overflows on small screens',
  'should remember the last choice',
  'ignores the language setting',
  'logs a warning on start',
  'loses focus after saving',
];
const LABELS = [
  'bug',
  'feature',
  'bug',
  'bug',
  'docs',
  'performance',
  'design',
  'feature',
  'bug',
  'chore',
  'a11y',
];
const TEAMS = ['platform', 'payments', 'mobile', 'growth', 'design-systems'];

/** Made-up issues, the newest first. */
export const issues: Issue[] = Array.from({ length: AREAS.length * TROUBLES.length }, (_, index) => ({
  id: 900 - index,
  title: `${AREAS[index % AREAS.length]} ${TROUBLES[index % TROUBLES.length]}`,
  state: index % 3 === 2 ? 'closed' : 'open',
  label: [LABELS[index % LABELS.length] ?? 'bug', ...(index % 4 === 1 ? ['help wanted'] : [])],
  team: TEAMS[index % (TEAMS.length + 1)] ?? null,
  comments: (index * 7) % 23,
  created: new Date(NOW - index * 41 * 3_600_000).toISOString(),
}));

/** How the pretend server behaves. */
export interface Server {
  /** Milliseconds before each answer. */
  delay: number;
  /** Every nth request fails. 0 for none. */
  failEvery: number;
}

export const trackerSchema = defineSchema({
  fields: {
    title: field.text({ searched: true, description: 'Words in the title' }),
    state: field.enum(['open', 'closed'], { description: 'Open or closed' }),
    label: field.keyword({ many: true, description: 'Loaded from the server' }),
    team: field.keyword({ sigil: '@', description: 'Loaded from the server. Or type @' }),
    comments: field.number({ integer: true, min: 0, sortable: true, description: 'How many there are' }),
    created: field.date({ sortable: true, description: 'When it was opened' }),
  },
  shortcuts: {
    is: { description: 'Open or closed', values: { open: 'state:open', closed: 'state:closed' } },
    no: { description: 'Without a team', values: { team: '-team:*' } },
  },
});

/** The issues, with their values behind a pretend server. */
export function issueCollection({ delay, failEvery }: Server): Collection<Issue, typeof trackerSchema> {
  const collection = memoryCollection(issues, { schema: trackerSchema, syntax: 'expression' });
  let requests = 0;
  return {
    ...collection,
    async values(request) {
      await new Promise((resolve) => setTimeout(resolve, delay));
      request.signal.throwIfAborted();
      if (++requests % failEvery === 0) throw new Error('503 Service Unavailable');
      return collection.values(request);
    },
  };
}

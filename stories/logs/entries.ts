// A made-up day of a shop's logs.
import { seeded } from '../random.js';

export const LEVELS = ['debug', 'info', 'warn', 'error'] as const;

export interface Entry {
  id: number;
  time: string;
  level: (typeof LEVELS)[number];
  service: string;
  message: string;
  /** The address that the request came from. */
  client: string;
  /** The id of a customer, where the request came from one. */
  customer?: number;
  /** In milliseconds, as are the timings. */
  duration: number;
  tags: Record<string, string>;
  timings: Record<string, number>;
}

/** The explorer's present. */
export const NOW = Date.UTC(2024, 2, 15, 12);

const TREES = ['Alder', 'Birch', 'Cedar', 'Hazel', 'Larch', 'Maple'];
const TRADES = ['Bakery', 'Books', 'Cycles', 'Studio'];

/** What only the server knows: the name behind each id. */
export const customers = TREES.flatMap((tree) => TRADES.map((trade) => `${tree} ${trade}`)).map(
  (name, index) => ({ id: 4100 + index * 37, name }),
);

/** Each service has tags and timings of its own, so no schema could list them all. */
const SERVICES = [
  {
    service: 'checkout',
    steps: ['db', 'payment'],
    tags: { provider: ['card', 'invoice', 'wallet'], 'feature flag': ['one-click', 'classic'] },
    messages: ['Basket loaded', 'Order placed', 'Payment retried', 'Payment timed out'],
  },
  {
    service: 'search',
    steps: ['cache', 'index'],
    tags: { index: ['products', 'help'], cache: ['hit', 'miss'] },
    messages: ['Query parsed', 'Results returned', 'Slow shard skipped', 'Index unavailable'],
  },
  {
    service: 'gateway',
    steps: ['auth', 'upstream'],
    tags: { 'http.method': ['GET', 'GET', 'POST'], 'k8s.io/pod': ['gateway-0', 'gateway-1', 'gateway-2'] },
    messages: ['Route matched', 'Request served', 'Rate limit near', 'Upstream timed out'],
  },
  {
    service: 'mailer',
    steps: ['db', 'render'],
    tags: { template: ['receipt', 'welcome', 'reset'] },
    messages: ['Template compiled', 'Mail sent', 'Mail deferred', 'Mail bounced'],
  },
];
const REGIONS = ['eu-west', 'eu-west', 'us-east', 'us-east', 'ap-south'];
const COUNT = 2_000;
const DAY = 86_400_000;

const { random, pick } = seeded(2024);

/** The newest first. */
export const entries: Entry[] = Array.from({ length: COUNT }, (_, id) => {
  const { service, steps, tags, messages } = pick(SERVICES);
  const level = pick([0, 0, 1, 1, 1, 1, 1, 1, 2, 3]);
  // Most steps are quick, and those that go wrong are slow.
  const timings = steps.map((step) => [step, Math.ceil(random() ** 3 * 120 * 3 ** level)] as const);
  const ownTags = Object.entries(tags).map(([name, values]) => [name, pick<string>(values)] as const);
  return {
    id,
    time: new Date(NOW - ((id + random()) * DAY) / COUNT).toISOString(),
    level: LEVELS[level] ?? 'info',
    service,
    message: messages[level] ?? '',
    client: id % 7 === 0 ? `2001:db8::${(id % 90) + 10}` : `10.${id % 3}.${id % 5}.${(id % 250) + 1}`,
    customer: random() < 0.8 ? pick(customers).id : undefined,
    duration: timings.reduce((sum, [, time]) => sum + time, 2),
    tags: { region: pick(REGIONS), ...Object.fromEntries(ownTags) },
    timings: Object.fromEntries(timings),
  };
});

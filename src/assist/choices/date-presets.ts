import { readDate, toIso } from '../../schema/dates/date.js';
import type { Clock } from '../../schema/dates/types.js';
import { offsetAt } from '../../schema/dates/zone.js';
import { briefSpan } from '../describe/dates.js';
import type { BarMessages } from '../wording/messages.js';

/** A relative date to offer. `isBound` is set where it follows `>` or `<`, and so names a moment. */
export interface DatePreset {
  value: string;
  label(messages: BarMessages, isBound?: boolean): string;
}

const pastDays = (count: number): DatePreset => ({
  value: `${count}d`,
  label: (messages, isBound) => (isBound ? messages.daysAgo : messages.lastDays)(count),
});

export const DATE_PRESETS: readonly DatePreset[] = [
  { value: 'today', label: ({ today }) => today },
  { value: 'yesterday', label: ({ yesterday }) => yesterday },
  /* @__PURE__ */ pastDays(7),
  /* @__PURE__ */ pastDays(30),
  { value: 'this week', label: ({ thisWeek }) => thisWeek },
  { value: 'last week', label: ({ lastWeek }) => lastWeek },
  { value: 'this month', label: ({ thisMonth }) => thisMonth },
  { value: 'last month', label: ({ lastMonth }) => lastMonth },
  { value: 'this year', label: ({ thisYear }) => thisYear },
  { value: 'last year', label: ({ lastYear }) => lastYear },
];

/** The day of `now` in the clock's zone, as YYYY-MM-DD. */
export function todayIn({ now, timeZone }: Clock): string {
  return toIso(now + offsetAt(now, timeZone)).slice(0, 10);
}

/**
 * What a relative date comes to: a day, a run of days or a moment. `undefined` for any other text. `7d` is the days
 * up to now, unless it is a bound.
 */
export function resolveRelative(
  text: string,
  clock: Clock,
  locale = 'en-GB',
  isBound = false,
): string | undefined {
  const reading = readDate(text, clock, true);
  if (reading?.kind !== 'span' || !reading.relative) return undefined;
  const { now, timeZone } = clock;
  const { start } = reading;
  const end = start === reading.end && start < now && !isBound ? now : reading.end;
  return briefSpan(start, end, { locale, timeZone });
}

import { DAY, HOUR } from '../../schema/dates/calendar.js';
import { readDate } from '../../schema/dates/date.js';
import type { Clock } from '../../schema/dates/types.js';
import { dateFormat } from '../wording/formats.js';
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
  const parts = dateFormat('en-US', {
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    timeZone,
  }).formatToParts(now);
  const part = (wanted: string): string => parts.find(({ type }) => type === wanted)?.value ?? '';
  return `${part('year').padStart(4, '0')}-${part('month')}-${part('day')}`;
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
  // The shortest day has 23 hours.
  if (end - start >= DAY - HOUR)
    return dateFormat(locale, { dateStyle: 'medium', timeZone }).formatRange(start, end - 1);
  return dateFormat(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone }).formatRange(start, end);
}

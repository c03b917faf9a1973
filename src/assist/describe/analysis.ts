import { findsNothing } from '../../query/source.js';
import type { Analysis } from '../../syntax/analyze.js';
import { describeQuery } from './describe.js';
import type { DescriptionMessages } from './messages.js';

/** Putting dates into words takes longer than the rest of a keystroke, so it waits this long for a pause. */
export const DESCRIBE_AFTER = 120;

/** The query in plain words, or nothing for a text with no meaning yet. The bar has its own words for an error. */
export function describeAnalysis(
  { query, settings }: Analysis,
  locale: string | undefined,
  messages: Partial<DescriptionMessages> | undefined,
): string {
  if (findsNothing(query) || (!query.root && query.sort.length === 0)) return '';
  return describeQuery(query, {
    schema: settings.schema,
    timeZone: settings.clock.timeZone,
    now: settings.clock.now,
    locale,
    messages,
  });
}

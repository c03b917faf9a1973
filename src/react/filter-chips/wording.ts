import { localeOf } from '../../assist/wording/formats.js';
import { barMessages, type BarMessages } from '../../assist/wording/messages.js';
import type { CalendarMessages } from '../../assist/value-editors/periods.js';
import type { Translation } from '../messages.js';
import { filterMessages, type FilterMessages } from '../../assist/value-editors/messages.js';

/** The words and the locale of one row of chips. */
export interface Wording {
  filters: FilterMessages;
  bar: BarMessages;
  /** The calendar fills in its own, since it loads later. */
  calendar: Partial<CalendarMessages> | undefined;
  locale: string;
}

/** An app's translations, with English for the rest. */
export function wordingOf(messages: Translation | undefined, locale = 'en-GB'): Wording {
  return {
    filters: { ...filterMessages, ...messages?.filters },
    bar: { ...barMessages, ...messages?.bar },
    calendar: messages?.calendar,
    locale: localeOf(locale),
  };
}

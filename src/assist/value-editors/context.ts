import type { Settings } from '../../syntax/settings.js';
import type { ValueStore } from '../values/store.js';
import { localeOf } from '../wording/formats.js';
import { barMessages, type BarMessages } from '../wording/messages.js';
import { filterMessages, type FilterMessages } from './messages.js';
import type { CalendarMessages } from './periods.js';

/** The words and the locale of one filter row or panel. */
export interface Wording {
  words: FilterMessages;
  bar: BarMessages;
  calendar: Partial<CalendarMessages> | undefined;
  locale: string;
}

/** All that an editor needs besides its condition. */
export interface EditorContext extends Wording {
  /** Inside a nested field, its scope is that field's keys. */
  settings: Settings;
  /** The keys of the nested fields around it, each with a dot. */
  prefix: string;
  store: ValueStore;
}

/** The parts of an app's translation that the row and the panel read. */
interface Translated {
  filters?: Partial<FilterMessages>;
  bar?: Partial<BarMessages>;
  calendar?: Partial<CalendarMessages>;
}

/** An app's translations, with English for the rest. */
export function wordingOf(messages?: Translated, locale?: string): Wording {
  return {
    words: { ...filterMessages, ...messages?.filters },
    bar: { ...barMessages, ...messages?.bar },
    calendar: messages?.calendar,
    locale: localeOf(locale),
  };
}

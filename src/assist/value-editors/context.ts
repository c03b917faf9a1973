import type { Settings } from '../../syntax/settings.js';
import type { DescriptionMessages } from '../describe/messages.js';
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
  description: Partial<DescriptionMessages> | undefined;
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
  description?: Partial<DescriptionMessages>;
}

/** An app's translations, with English for the rest. */
export function wordingOf(messages?: Translated, locale?: string): Wording {
  return {
    words: { ...filterMessages, ...messages?.filters },
    bar: { ...barMessages, ...messages?.bar },
    calendar: messages?.calendar,
    description: messages?.description,
    locale: localeOf(locale),
  };
}

/** The letters of right-to-left scripts, and the mark that `Intl` puts in their dates. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]/;

/**
 * Values that are to stand in one line with other words. Where directions may mix, each gets the marks that keep it
 * in one piece, or an Arabic range of dates would be torn apart under a Latin label.
 */
export function isolated(values: readonly string[], around: string): string[] {
  const mayMix = RIGHT_TO_LEFT.test(around + values.join());
  return values.map((value) => (mayMix ? `\u2068${value}\u2069` : value));
}

import type { DescriptionMessages } from '../assist/describe/messages.js';
import type { BarTranslation } from '../assist/wording/messages.js';
import type { CalendarMessages } from '../editor/calendar/messages.js';
import type { DiagnosticMessages } from '../syntax/messages.js';
import type { FilterMessages } from './filter-chips/messages.js';

/** A translation. Diagnostics stand at the top, so that `parse` takes the same object. What is left out is English. */
export interface Translation extends Partial<DiagnosticMessages> {
  bar?: Partial<BarTranslation>;
  description?: Partial<DescriptionMessages>;
  filters?: Partial<FilterMessages>;
  calendar?: Partial<CalendarMessages>;
}

/** The words that a complete translation must have. Those that came after 0.1.0 are all optional. */
type FirstWords<Words> = {
  [Name in keyof Words as undefined extends Words[Name] ? never : Name]?: Words[Name];
};

interface Parts {
  bar: BarTranslation;
  description: DescriptionMessages;
  filters: FilterMessages;
  calendar: CalendarMessages;
}

type FirstParts = { [Part in keyof Parts]?: FirstWords<Parts[Part]> };

/** A `Translation` with only the words of 0.1.0. It never grows, so one that is typed as `Required<…>` stays complete. */
export interface Messages extends FirstWords<DiagnosticMessages>, FirstParts {}

import type { DescriptionMessages } from '../assist/describe/messages.js';
import type { FilterMessages } from '../assist/value-editors/messages.js';
import type { CalendarMessages } from '../assist/value-editors/periods.js';
import type { BarMessages } from '../assist/wording/messages.js';
import type { DiagnosticMessages } from '../syntax/messages.js';

interface MessageGroups {
  bar: BarMessages;
  description: DescriptionMessages;
  filters: FilterMessages;
  calendar: CalendarMessages;
}

/** Every word of every component. Diagnostics stand at the top, so that `parse` takes the same object. */
export interface Messages extends DiagnosticMessages, MessageGroups {}

/** Any part of `Messages`. What is left out is English. */
export type Translation = Partial<DiagnosticMessages> & {
  [Group in keyof MessageGroups]?: Partial<MessageGroups[Group]>;
};

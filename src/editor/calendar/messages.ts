// moved
export { calendarMessages } from '../../assist/value-editors/periods.js';
export type { CalendarMessages } from '../../assist/value-editors/periods.js';

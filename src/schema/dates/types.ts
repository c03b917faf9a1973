// moved
export type { Clock, DateReading } from './calendar.js';

// moved
export { dayStartedAt, unitBetween } from './values.js';

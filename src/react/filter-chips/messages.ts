// moved
export { filterMessages } from '../../assist/value-editors/messages.js';
export type { FilterMessages } from '../../assist/value-editors/messages.js';

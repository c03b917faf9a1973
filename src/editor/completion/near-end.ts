// moved
export { isNearEnd, ROWS_AHEAD } from './listbox.js';

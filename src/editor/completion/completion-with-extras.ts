// moved
export { catchUp, completion, hasExtras, refreshCompletion, searchCompletion } from './index.js';

// moved
export { hasExtras as ownParts, refreshCompletion } from './index.js';

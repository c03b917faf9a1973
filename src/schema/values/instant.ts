// moved
export { isInstant } from './listed.js';

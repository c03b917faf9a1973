// moved
export { nameIn } from './listed.js';

// moved
export { valuesFrom } from './count.js';

// moved
export { CONNECTIVE } from './key-scanner.js';

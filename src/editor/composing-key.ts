// moved
export { isComposingKey } from './frame/text-field.js';

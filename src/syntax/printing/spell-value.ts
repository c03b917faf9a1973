// moved
export { durationParts, numberText, blockText, regexText } from './values.js';

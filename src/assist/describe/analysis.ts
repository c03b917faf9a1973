// moved
export { DESCRIBE_AFTER, describeAnalysis } from './describe.js';

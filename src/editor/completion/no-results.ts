// moved
export { topicOf, rewriting, findsNothing, noResultsSource } from './rewrites.js';
export type { CountResults, Results } from './rewrites.js';

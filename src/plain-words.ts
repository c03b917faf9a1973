export { interpret, type InterpretOptions } from './plain-words/interpret.js';
export type { Interpretation } from './plain-words/find-rows.js';
export { englishWords } from './plain-words/english.js';
export type { Measure, PlainWords, ComparisonWords, Phrases } from './plain-words/words.js';
export {
  relaxQuery,
  type Relaxation,
  type RelaxOptions,
  type RelaxationChange,
} from './plain-words/relax.js';

// `querybar/codemirror`: the editor extension alone, for apps without React.

export type { HistoryOptions, SearchStorage } from './assist/history.js';
export type { BarMessages } from './assist/wording/messages.js';
export { queryOf } from './editor/analysis.js';
export { searchCompletion } from './editor/completion/index.js';
export type { CountResults } from './editor/completion/rewrites.js';
export type { SearchCompletionOptions } from './editor/completion/options.js';
export type { Interpreter, PlainWordsOptions } from './editor/completion/rewrites.js';
export { searchBar, type SearchBarOptions } from './editor/search-bar.js';
export type { ComparisonWords, Measure, Phrases, PlainWords } from './plain-words/words.js';

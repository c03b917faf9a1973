// The list with chip menus, past searches, plain words and advice.
// A component imports this on demand, in place of index.ts, when one of those is switched on.

import type { EditorState, Extension } from '@codemirror/state';
import { NO_SEARCHES } from '../../assist/history.js';
import { chipSource } from '../../assist/sources/chip.js';
import { searchSource } from '../../assist/sources/searches.js';
import type { SuggestionSource } from '../../assist/sources/source.js';
import { optionsOf } from '../analysis.js';
import { chipButtons } from '../chip-buttons.js';
import { hostOf } from '../host.js';
import { adviceStrip } from './advice.js';
import { extras } from './extras.js';
import { completion as basicCompletion } from './index.js';
import { menuPanel } from './menu-panel.js';
import { noResultsSource } from './no-results.js';
import { completionOptionsOf, type CompletionOptions, type SearchCompletionOptions } from './options.js';
import { pastSearches } from './past-searches.js';
import { datePanel, namePanel } from './prompt-panels.js';
import { readingSource } from './readings.js';

export { catchUp, refreshCompletion } from './index.js';

/** Tells this module from index.ts. */
export const hasExtras: boolean = true;

function sources(state: EditorState, searches = NO_SEARCHES): SuggestionSource[] {
  const { history, plainWords, countResults } = completionOptionsOf(state);
  const options = optionsOf(state);
  const results = { options, countResults, resultCount: hostOf(state).resultCount };
  return [
    ...(plainWords ? [readingSource(plainWords, results)] : []),
    noResultsSource(results),
    ...(options.chips ? [chipSource] : []),
    ...(history ? [searchSource(searches)] : []),
  ];
}

/** Completion with options that may change. */
export function completion(options: () => CompletionOptions): Extension {
  return [
    basicCompletion(options),
    extras.of({
      sources,
      panels: { menu: menuPanel, name: namePanel, calendar: datePanel },
      pastSearches: (view) => view.plugin(pastSearches),
    }),
    pastSearches,
    adviceStrip(),
    // They are fetched earlier, by themselves. This makes sure that they are never later than the chips' menus.
    chipButtons,
  ];
}

/** The list of suggestions and the chips' menus, for an editor that has `searchBar()`. */
export function searchCompletion(options: SearchCompletionOptions = {}): Extension {
  return completion(() => options);
}

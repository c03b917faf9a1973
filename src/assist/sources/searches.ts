import { analyze } from '../../syntax/analyze.js';
import { searchable } from '../choices/options.js';
import type { SavedSearch, Searches } from '../history.js';
import { withNames } from '../values/names.js';
import type { SourceContext, SuggestionSource } from './source.js';
import { replacing, type SuggestContext, type Suggestion } from './suggestion.js';

/** Once something is typed, past searches give way to completions. */
const MOST_WHILE_TYPING = 3;

/** The saved and recent searches that hold the text so far. */
function searchRows(
  { analysis, messages, inquiry }: SourceContext,
  { saved, recent }: Searches,
): Suggestion[] {
  const typed = searchable(analysis.text.trim());
  const hasIds = analysis.settings.scope?.targets.some((one) => one.type === 'field' && one.field?.ids);
  const seen = new Set([analysis.text.trim()]);
  const rows = (entries: readonly SavedSearch[], list: 'saved' | 'recent'): Suggestion[] =>
    entries.flatMap(({ text, name }) => {
      // Reading each past search takes time, and most have no id.
      const shown =
        /\d/.test(text) || hasIds ? withNames(analyze(text, analysis.settings), inquiry.store.names) : text;
      const label = name ?? shown;
      const from = searchable(label).indexOf(typed);
      if ((from < 0 && !searchable(text).includes(typed)) || seen.size === seen.add(text).size) return [];
      return {
        id: `${list} ${text}`,
        kind: 'search',
        label,
        matches: from < 0 ? [] : [{ from, to: from + typed.length }],
        description: name === undefined ? undefined : shown,
        group: messages[list],
        boost: typed === '' ? 1 : 0,
        completion: replacing({ from: 0, to: analysis.text.length }, text),
      };
    });
  const all = [
    ...rows(saved, 'saved'),
    ...rows(
      recent.map((text) => ({ text })),
      'recent',
    ),
  ];
  return typed === '' ? all : all.slice(0, MOST_WHILE_TYPING);
}

/** The rows that save and name the text, if it is worth saving. */
function savingRows({ analysis, messages }: SuggestContext, { saved }: Searches): Suggestion[] {
  const text = analysis.text.trim();
  if (text === '' || !analysis.query.valid) return [];
  const naming: Suggestion = {
    id: 'name',
    kind: 'action',
    action: 'name',
    label: messages.nameSearch,
    boost: -1,
  };
  if (saved.some((search) => search.text === text)) return [naming];
  return [{ id: 'save', kind: 'action', action: 'save', label: messages.saveSearch, boost: -1 }, naming];
}

/** Past searches, and the way to add to them. */
export function searchSource(searches: Searches): SuggestionSource {
  return (context) => {
    const { analysis, caret, occasion } = context;
    if (occasion !== 'typing' && occasion !== 'explicit') return undefined;
    const past = analysis.parsed && caret?.kind !== 'value' ? searchRows(context, searches) : [];
    const isBetweenTerms = caret?.kind === 'key' && caret.typed === '';
    return {
      suggestions: [
        ...past,
        ...(occasion === 'explicit' || isBetweenTerms ? savingRows(context, searches) : []),
      ],
    };
  };
}

// A query in the words of the filter row. It loads on demand, with the first reading or piece of advice.

import { describeQuery } from '../../assist/describe/describe.js';
import { requirementsOf } from '../../assist/edits/requirements.js';
import { setChipsOf } from '../../assist/row/shown.js';
import { summaryOf } from '../../assist/row/summary.js';
import type { Suggestion } from '../../assist/sources/suggestion.js';
import { conditionInWords, readCondition } from '../../assist/value-editors/conditions.js';
import { wordingOf, type EditorContext } from '../../assist/value-editors/context.js';
import { inWords, keyLabel } from '../../assist/value-editors/keys.js';
import type { ValueStore } from '../../assist/values/store.js';
import { resolveKey } from '../../schema/keys.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Settings } from '../../syntax/settings.js';
import type { DescriptionMessages } from '../../assist/describe/messages.js';

/** The parts of a query, each to be drawn as a pill or as plain words. */
export type Terms = NonNullable<Suggestion['terms']>;

/** What the words depend on. */
export interface TermOptions {
  settings: Settings;
  store: ValueStore;
  locale: string | undefined;
  /** The app's translations. */
  messages: (Parameters<typeof wordingOf>[0] & { description?: Partial<DescriptionMessages> }) | undefined;
}

/** One condition as its chip in the filter row would say it, or where it has no chip as a description would. */
function conditionWords(analysis: Analysis, context: EditorContext, options: TermOptions): string {
  const { outline, query, settings } = analysis;
  const [clause, other] = outline.clauses;
  const { chips, parts } = setChipsOf(analysis, [], undefined, context);
  const [chip, second] = chips;
  const isOneChip = chip && chip.type !== 'toggle' && !second && parts.length === 0;
  // "Is: unread" says no more than "Unread".
  const isShortcut = clause?.filter?.target.type === 'shortcut';
  const summary = isOneChip && !isShortcut ? summaryOf(analysis, chip, context) : undefined;
  const condition = clause && !other && !summary && !isShortcut ? readCondition(clause, context) : undefined;
  if (summary) return summary.full;
  if (condition) return conditionInWords(condition, context);
  const { schema, clock } = settings;
  const { locale, store, messages } = options;
  return describeQuery(query, {
    schema,
    ...clock,
    locale,
    names: store.names,
    messages: messages?.description,
  });
}

/** A text as "Genre: Comedy", "Released: since 1991", its free words in quotes, and its order. */
export function termsOf(text: string, options: TermOptions): Terms {
  const { settings, store, locale, messages } = options;
  const context: EditorContext = { ...wordingOf(messages, locale), settings, store, prefix: '' };
  const analysis = analyze(text, settings);
  const conditions = requirementsOf(analysis).flatMap(({ clauses, node }) => {
    const source = text.slice(clauses[0].from, clauses.at(-1)?.to);
    // A faulty filter has no meaning to put in words.
    if (!node) return clauses[0].filter?.target.type === 'sort' ? [] : { text: source, isFilter: true };
    if (node.type === 'text') return { text: source, isFilter: false };
    return { text: conditionWords(analyze(source, settings), context, options), isFilter: true };
  });
  const order = analysis.query.sort.map(({ key, direction }) => {
    const target = resolveKey(settings.scope, key);
    return {
      text: context.bar.sortedBy(target ? keyLabel(target, context) : inWords(key), direction),
      isFilter: true,
    };
  });
  return [...conditions, ...order];
}

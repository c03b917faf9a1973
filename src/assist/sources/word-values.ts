import type { ResolvedKey } from '../../schema/keys.js';
import type { ValueList } from '../../schema/types.js';
import { quoteKey } from '../../syntax/printing/quote.js';
import { endOfRun, wordRuns, type KeyCaret, type ValueCaret, type WordRun } from '../caret/caret.js';
import { meaningItself } from '../caret/value-list.js';
import { examplesOf, valueEditorOf, valuesOf } from '../choices/kinds.js';
import { matchOptions, type RankedOption } from '../choices/options.js';
import { isLocal } from '../values/loader.js';
import { fieldValues } from './field-values.js';
import { filterText } from './keys.js';
import type { SourceContext, SuggestionSource } from './source.js';
import { finishing, replaceValue, type Suggestion } from './suggestion.js';

const MOST_ROWS = 5;
/** Fewer letters are the start of too many values. */
const LEAST_LETTERS = 3;
/** A loader is asked once for each run, so only for the short ones. Their answers are matched with the rest. */
const MOST_RUNS_ASKED = 2;

interface Found extends RankedOption {
  target: ResolvedKey;
  /** The list that it was found in. */
  known: ValueList;
}

function isFoundByValue({ messages }: SourceContext, target: ResolvedKey): boolean {
  if (target.type !== 'field') return target.type === 'shortcut';
  if (target.op || target.field?.kind === 'boolean') return false;
  const values = valuesOf(target, messages);
  return typeof values !== 'function' || isLocal(values) || target.field?.suggestWithoutKey === true;
}

/** The best values of some keys for a run of words. */
function find(context: SourceContext, caret: KeyCaret, run: WordRun, asked: readonly WordRun[]): Found[] {
  const own = run.filterClause?.filter?.target;
  const targets = own
    ? [own]
    : (caret.run.scope?.targets ?? []).filter((one) => isFoundByValue(context, one));
  const found = targets.flatMap((target) => {
    const lists = (own ? [run] : asked).map(({ from, typed, filterClause }) => {
      const typing = { from: filterClause?.from ?? from, to: caret.to };
      return fieldValues(context, target, typed, typing)?.values ?? [];
    });
    if (own?.type === 'field' && valueEditorOf(own.field) === 'date')
      lists.push(examplesOf(own.field, { typed: run.typed, isBound: false, messages: context.messages }));
    const matched = [...new Set(lists)].flatMap((known) =>
      matchOptions(known, run.typed, 'close', MOST_ROWS).best.map((match) => ({ ...match, known })),
    );
    const distinct = new Map(matched.map((match) => [match.option.value, { ...match, target }]));
    return [...distinct.values()];
  });
  // One that would find nothing is offered only if no other fits.
  const finding = found.filter(({ option }) => option.count !== 0);
  return (finding[0] ? finding : found).sort((first, second) => first.rank - second.rank).slice(0, MOST_ROWS);
}

function rowOf(
  { analysis, messages }: SourceContext,
  caret: KeyCaret,
  run: WordRun,
  found: Found,
): Suggestion {
  const { option, matches, target, known } = found;
  const { value, label = value, count } = option;
  const prefix = `${quoteKey(target.name)}:`;
  const span = { from: run.from, to: endOfRun(analysis, caret, run.from, label) };
  const { filterClause: clause } = run;
  const place: ValueCaret | undefined = clause?.filter && {
    ...caret,
    ...span,
    kind: 'value',
    clause,
    head: clause.filter,
    filter: clause.filter,
  };
  return {
    id: `filter ${prefix}${value}`,
    kind: 'value',
    label: prefix + label,
    matches: matches.map(({ from, to }) => ({ from: from + prefix.length, to: to + prefix.length })),
    count,
    group: messages.values,
    // Several words are seldom the start of a key. If they are all there is to read, they also beat a sentence's reading.
    boost: run.from === caret.from ? 0 : clause || run.from === 0 ? 3 : 1,
    completion: place
      ? meaningItself(analysis, place, replaceValue(analysis, place, value), known)
      : finishing(analysis.text, span, filterText(analysis, { ...caret, ...span }, target, value, known)),
  };
}

/** `steven spi‸` offers `director:"Steven Spielberg"`, for those who know the value but not the key or the quotes. */
export const wordValueSource: SuggestionSource = (context) => {
  const { caret } = context;
  if (caret?.kind !== 'key' || caret.hasOperator) return undefined;
  const runs = [...wordRuns(context.analysis, caret), { from: caret.from, typed: caret.typed }].filter(
    ({ typed }) => typed.length >= LEAST_LETTERS,
  );
  const asked = runs.filter(({ filterClause }) => !filterClause).slice(-MOST_RUNS_ASKED);
  for (const run of runs) {
    const found = find(context, caret, run, asked);
    if (found.length > 0) return { suggestions: found.map((one) => rowOf(context, caret, run, one)) };
  }
  return undefined;
};

// The sources for what follows a key: its values, examples and operators.

import { fold } from '../../schema/fold.js';
import { toOptions } from '../../schema/lookup.js';
import type { ValueList } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { isComparison } from '../../syntax/reading/condition.js';
import { variableIn } from '../../syntax/reading/atoms.js';
import { endOfRun, wordRuns, type ValueCaret } from '../caret/caret.js';
import { alternativesAt, meaningItself } from '../caret/value-list.js';
import { examplesOf, operatorChoices, resolveRelative, valueEditorOf } from '../choices/kinds.js';
import { isListed, matchOptions, type Keep, type MatchedOption } from '../choices/options.js';
import { variableOptions } from '../choices/variables.js';
import { fieldValues, matchPages, MOST_ROWS, withStatus, type FieldValues } from './field-values.js';
import type { Offer, SourceContext, SuggestionSource } from './source.js';
import {
  finishing,
  replaceValue,
  replacing,
  type Completion,
  type Suggestion,
  type TickOrigin,
} from './suggestion.js';

const NO_VALUES: FieldValues = { values: [], status: 'listed' };

function valuesAt(
  context: SourceContext,
  caret: ValueCaret,
  search: string,
  pages?: number,
): FieldValues | undefined {
  const { clause, head } = caret;
  return fieldValues(
    context,
    head.target,
    search,
    { from: clause.from, to: Math.max(clause.to, caret.to) },
    pages,
  );
}

/** A list that was asked for holds every value, and not only a loader's answer for the one that is there. */
function allValuesAt(
  context: SourceContext,
  caret: ValueCaret,
  search: string,
  pages?: number,
): FieldValues | undefined {
  const all = valuesAt(context, caret, '', pages);
  const near = valuesAt(context, caret, search);
  if (!all || !near || near.status === 'listed') return near;
  const known = new Set(toOptions(all.values).map(({ value }) => value));
  const others = toOptions(near.values).filter(({ value }) => !known.has(value));
  return {
    ...all,
    values: [...others, ...all.values],
    status: all.status === 'loaded' ? near.status : all.status,
  };
}

/** In `director:(steven spi‸)` the value may have begun some words back. */
function widened(context: SourceContext, caret: ValueCaret): ValueCaret {
  const fits = ({ typed }: { typed: string }): boolean =>
    matchOptions(valuesAt(context, caret, typed)?.values ?? [], typed, 'close', 1).total > 0;
  const run = caret.run.owner && wordRuns(context.analysis, caret).find(fits);
  return run ? { ...caret, ...run } : caret;
}

/** The values that the filter has now, where the best matches leave them out. */
function missingFrom(
  best: readonly MatchedOption[],
  current: readonly string[],
  all: ValueList,
): MatchedOption[] {
  const shown = best.map(({ option }) => option);
  return current
    .filter((value) => !isListed(shown, value))
    .map((value) => {
      const [match] = matchOptions(all, value, 'close', 1).best;
      return { option: match?.rank === 0 ? match.option : { value }, matches: [] };
    })
    .filter(({ option }) => !shown.includes(option));
}

/** For a pick of a value that the list has elsewhere: takes the one at the caret away, so that it isn't there twice. */
function withoutRepeat(analysis: Analysis, caret: ValueCaret, value: string): Completion | undefined {
  const { filter, run } = caret.clause;
  const members = run ? run.clauses.flatMap((member) => member.filter?.values ?? []) : (filter?.values ?? []);
  const own = members.find(({ from }) => from === caret.from);
  const others = members.filter((member) => member !== own);
  if (!others.some(({ text }) => fold(text) === fold(value))) return undefined;
  if (own && fold(own.text) !== fold(value)) return alternativesAt(analysis, caret, false)?.toggle(own.text);
  const before = others.findLast(({ to }) => to <= caret.from);
  return before && finishing(analysis.text, { from: before.to, to: caret.to }, '');
}

function valueOffer(context: SourceContext, typedAt: ValueCaret): Offer | undefined {
  const { analysis, ticking, pages = 1 } = context;
  const isExplicit = context.occasion === 'explicit';
  const caret = isExplicit || ticking ? typedAt : widened(context, typedAt);
  const { target } = caret.head;
  const whole = caret.filter?.values.find(({ from, to }) => from === caret.from && to <= caret.to)?.text;
  const { settings } = analysis;
  const isOnVariable = variableIn(analysis.text.slice(caret.from, caret.to), settings) !== undefined;
  const search =
    ticking?.search ?? (isExplicit && whole !== undefined ? (isOnVariable ? '' : whole) : caret.typed);
  // A lone `@` is the start of a variable, and in every email address.
  const asked = search === '@' ? '' : search;
  const found = (isExplicit ? allValuesAt : valuesAt)(context, caret, asked, pages) ?? NO_VALUES;
  const { values, status } = found;
  const typed = caret.filter?.form === 'sigil' || isOnVariable ? `@${search.replace(/^@/, '')}` : search;
  const variables =
    caret.head.operator.op === 'regex'
      ? []
      : variableOptions(target, settings, values, typed, context.inquiry.store.names);
  if (found === NO_VALUES && !variables[0]) return undefined;

  const kind = target.type === 'field' ? target.field?.kind : target.type;
  // An enum takes its labels for its values.
  const isValue = (text = ''): boolean => text !== '' && isListed(values, text, kind === 'enum');
  // A loader has already chosen its values, perhaps by what isn't shown. A whole value could be changed to any other.
  const keep: Keep = isExplicit || status === 'loaded' || isValue(search) ? 'all' : 'matching';
  const { best, total } = matchPages(context, found, isExplicit && isValue(search) ? '' : asked, keep);
  const takesSeveral = kind !== 'sort' && kind !== 'boolean' && caret === typedAt;
  // Whoever clicks `bob` in `from:ann,bob` has finished typing it, whether or not it is listed.
  const { clause } = caret;
  const isMember = isExplicit && clause.node && (clause.run?.clauses ?? clause.filter?.values)?.[1];
  const isSearchText = !isMember && !isValue(whole) && !isOnVariable && !ticking;
  const list = takesSeveral ? alternativesAt(analysis, caret, isSearchText) : undefined;
  const origin: TickOrigin = ticking ?? { search, current: (isExplicit && list?.values) || [] };

  const named = matchOptions(variables, search, isExplicit ? 'all' : 'matching', MOST_ROWS).best;
  const current = origin.current.filter((value) => !variableIn(value, settings));
  const seen = new Set<string>();
  // A value that would find nothing is offered only if the filter has it, or if no other fits what was typed.
  const finding = best.filter(({ option }) => option.count !== 0 || list?.has(option.value));
  const fits = finding.some(
    ({ option }) =>
      option.count !== 0 &&
      (!search || isExplicit || matchOptions([option], search, 'matching', 1).total > 0),
  );
  const offered = fits ? finding : best;
  const distinct = [...missingFrom(offered, current, values), ...offered].filter(
    ({ option }) => seen.size < seen.add(option.value).size,
  );
  const suggestions = [...named, ...distinct].map(({ option, matches }, index): Suggestion => {
    const isVariable = index < named.length;
    const { value, label = value, description, count } = option;
    const written = kind === 'enum' && list?.has(label) ? label : value;
    const place = { ...caret, to: endOfRun(analysis, caret, caret.from, label) };
    return {
      ...{
        id: `${isVariable ? 'variable' : 'value'} ${value}`,
        kind: 'value',
        label,
        matches,
        description,
        count,
      },
      completion:
        (list?.has(written) && withoutRepeat(analysis, caret, written)) ||
        meaningItself(analysis, place, replaceValue(analysis, place, value, isVariable), values),
      tick: list && {
        checked: list.has(written),
        origin,
        toggle: () => meaningItself(analysis, caret, list.toggle(written, isVariable), values),
      },
      value: isVariable ? undefined : { key: target.name, option },
    };
  });
  // Those that would find nothing come last, so none that is worth drawing follows them.
  const undrawn =
    fits && found.status === 'listed' && best.at(-1)?.option.count === 0 && !search ? 0 : total - best.length;
  return withStatus(context, found, suggestions, undrawn);
}

/** The listed or loaded values of the key before the caret. */
export const valueSource: SuggestionSource = (context) =>
  context.caret?.kind === 'value' ? valueOffer(context, context.caret) : undefined;

/** What a field's kind has ready: date presets and the way to the calendar, amounts with units, networks. */
export const exampleSource: SuggestionSource = ({ analysis, messages, locale, caret, occasion }) => {
  if (caret?.kind !== 'value' || caret.head.target.type !== 'field') return undefined;
  const { field } = caret.head.target;
  const isDate = valueEditorOf(field) === 'date';
  // An app's own values say more than examples do.
  if (field?.values && !isDate) return undefined;
  const { typed } = caret;
  const { clock } = analysis.settings;
  const isBound = isComparison(caret.head.operator.op) || caret.filter?.shape === 'range';
  // `between` is an operator only before a number or a date in figures.
  const needsFigures = /between\s+$/i.test(analysis.text.slice(caret.clause.from, caret.from));
  const examples = examplesOf(field, { typed, isBound, messages }).filter(
    ({ value }) => !needsFigures || /^\d/.test(value),
  );
  const keep = occasion === 'explicit' || !isDate ? 'all' : 'close';
  const suggestions = matchOptions(examples, typed, keep, examples.length).best.map(
    ({ option: { value, label = value }, matches }): Suggestion => ({
      ...{ id: `example ${value}`, kind: 'value', label, matches },
      description: isDate ? resolveRelative(value, clock, locale, isBound) : undefined,
      completion: replaceValue(analysis, caret, value),
    }),
  );
  if (!isDate) return { suggestions };
  const date = resolveRelative(typed, clock, locale, isBound);
  return {
    suggestions: [
      { id: 'calendar', kind: 'action', action: 'calendar', label: messages.pickDate },
      ...suggestions,
    ],
    notes: date ? [{ kind: 'date', text: messages.resolvesTo(typed, date) }] : [],
  };
};

/** The operators that suit the field, right after `key:`. */
export const operatorSource: SuggestionSource = ({ analysis, messages, caret }) => {
  if (caret?.kind !== 'value') return undefined;
  const { text, settings } = analysis;
  const { filter, head } = caret;
  const isBare =
    filter?.form === 'keyed' && filter.value.from === filter.value.to && head.operator.op === 'match';
  if (!isBare || head.target.type !== 'field') return undefined;
  const row = (label: string, description: string, completion: Completion, continues = true): Suggestion => ({
    ...{ id: `operator ${label}`, kind: 'operator', label, description, completion, continues },
    name: messages.operatorName(description, label),
    group: messages.operators,
  });
  const choices = operatorChoices(head.target, settings, messages).slice(1);
  const rows = choices.map(({ symbol, label }) => row(symbol, label, replacing(caret, symbol)));
  if (head.target.field?.kind === 'nested')
    rows.push(row('{…}', messages.operatorNested, replacing(caret, '{}', 1)));
  return { suggestions: [...rows, row('*', messages.operatorExists, finishing(text, caret, '*'), false)] };
};

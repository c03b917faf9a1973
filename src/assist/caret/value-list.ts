import { changedRange } from '../../../grammar/parse-tree.js';
import type { Span } from '../../query/types.js';
import { fold, foldLoosely } from '../../schema/fold.js';
import { toOptions } from '../../schema/lookup.js';
import type { ValueList } from '../../schema/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Clause, ValueSpan } from '../../syntax/outline.js';
import type { ResolvedKey } from '../../schema/keys.js';
import { writeCondition, type ListForm } from '../../syntax/printing/condition.js';
import { fieldOf } from '../../syntax/reading/allow.js';
import { precedenceOf } from '../../syntax/reading/clause-list.js';
import { removeClause } from '../edits/clause-edits.js';
import { joinsNextWords, replacing, spellValue, type Completion } from '../sources/suggestion.js';
import type { ValueCaret } from './caret.js';
import { pathTo, settingsIn, startsWithFilter, touchesNext } from './term-edges.js';

/** The values of a filter that holds if any of them does: `a,b` or `(a OR b)`. */
export interface ValueAlternatives {
  values: readonly string[];
  has(value: string): boolean;
  /** Takes the value out, or puts it in. */
  toggle(value: string, isVariable?: boolean): Completion;
}

function plainValues({ filter, negated }: Clause): ValueSpan[] | undefined {
  return filter?.shape === 'list' && filter.operator.op === 'match' && !negated ? filter.values : undefined;
}

function valuesIn({ settings }: Analysis, { filter, run }: Clause): ValueSpan[] | undefined {
  if (filter?.shape === 'list') return filter.values;
  if (!run?.owner) return undefined;
  const members = run.clauses.map((member, index) =>
    index === 0 || precedenceOf(member, run, settings.syntax) === 'or' ? plainValues(member) : undefined,
  );
  return members.every((values) => values !== undefined) ? members.flat() : undefined;
}

/** Whether what follows a span would be read as the value of a key that is left with none. */
function wouldTakeNext({ text }: Analysis, { run }: ValueCaret, { to }: Span): boolean {
  const rest = text.slice(to).trimStart();
  return !/^([)}]|$|(AND|OR)\s)/.test(rest) && !startsWithFilter(rest, run.scope);
}

/** The form that the list at the caret must keep or take, if it has no choice. */
function requiredForm(
  analysis: Analysis,
  { clause, head }: ValueCaret,
  span: Span,
  sources: readonly string[],
): ListForm | undefined {
  if (/in$/i.test(analysis.text.slice(head.operatorSpan.from, head.operatorSpan.to))) return 'tuple';
  const isOpenEnded = joinsNextWords(analysis, span) && !sources.at(-1)?.endsWith('"');
  return sources.length > 0 && (clause.run || isOpenEnded) ? 'group' : undefined;
}

/** What follows the operator of the filter at the caret, if it is to have these values. */
function spellValues(analysis: Analysis, caret: ValueCaret, span: Span, sources: readonly string[]): string {
  const { text, outline, settings } = analysis;
  const { clause, head } = caret;
  const form = requiredForm(analysis, caret, span, sources);
  return writeCondition(
    { target: head.target, op: head.operator.op, values: sources.map((source) => ({ source })) },
    settingsIn(pathTo(outline, clause.bodyFrom).run, settings),
    { head: text.slice(clause.bodyFrom, span.from), lists: form && [form] },
  ).valueText;
}

/** Takes the whole filter out, for when its key alone would take the next word for its value. */
function withoutFilter(analysis: Analysis, { clause }: ValueCaret): Completion {
  const text = removeClause(analysis, clause);
  const { from, toA, toB } = changedRange(analysis.text, text);
  return { from, to: toA, insert: text.slice(from, toB), caret: Math.min(clause.from, text.length) };
}

/**
 * The list that values can be ticked into, if the filter is one. `isSearchText` says that the value at the
 * caret is half of one, typed only to find it, and so gives way to the first tick.
 */
export function alternativesAt(
  analysis: Analysis,
  caret: ValueCaret,
  isSearchText: boolean,
): ValueAlternatives | undefined {
  const { text, settings } = analysis;
  const { rules, allow } = settings;
  const { clause, head } = caret;
  const isEquality = head.operator.op === 'match' || head.operator.op === 'eq';
  const own = head.target.type === 'field' ? head.target.field?.allow : undefined;
  // KQL has no other way to write a list than `key:(a or b)`.
  const isAllowed =
    clause.run && rules.punctuation ? allow.or && allow.groups : allow.lists && own?.lists !== false;
  const all =
    clause.filter?.form === 'keyed' && isEquality && isAllowed ? valuesIn(analysis, clause) : undefined;
  if (!all || !clause.filter) return undefined;

  // An open quotation or a missing space may make a value run on over clauses that aren't part of the list.
  const overruns = all.some(({ from, to }) => from === caret.from && to > caret.to);
  if (overruns && clause.run?.closed) return undefined;
  const kept = all.filter(({ from }) =>
    from === caret.from ? !isSearchText && !overruns : !overruns || from < caret.from,
  );
  const { value: whole } = clause.filter;
  const span: Span = {
    from: Math.min(whole.to > whole.from ? whole.from : caret.from, caret.from),
    to: overruns ? caret.to : Math.max(whole.to, caret.to),
  };
  const keptTexts = new Set(kept.map((value) => fold(value.text)));

  const gap = touchesNext(text, span.to) ? ' ' : '';

  return {
    values: kept.map((value) => value.text),
    has: (value) => keptTexts.has(fold(value)),
    toggle(value, isVariable) {
      const others = kept.filter((other) => fold(other.text) !== fold(value));
      const sources = others.map(({ from, to }) => text.slice(from, to));
      if (others.length === kept.length) sources.push(isVariable ? value : spellValue(analysis, span, value));
      if (sources.length === 0 && !overruns && wouldTakeNext(analysis, caret, span))
        return withoutFilter(analysis, caret);
      const list = spellValues(analysis, caret, span, sources);
      // The caret stays inside any brackets, where the next tick finds the list.
      return replacing(span, list + gap, Number(list.startsWith('(')) + gap.length);
    },
  };
}

/** Finds the caret's place in a rewritten list, and keeps a typed `4` from unticking a 4 that is there. */
const MARK = '\uffff';

/** The text and the caret just after a tick. The caret is at the end of the ticked value. */
export interface Tick {
  analysis: Analysis;
  caret: ValueCaret;
  position: number;
}

/** Makes what was typed after a tick the list's next value. It edits `text`, where that has run into the ticked one. */
export function partFromTick({ analysis, caret, position }: Tick, text: string): Completion | undefined {
  const end = position + text.length - analysis.text.length;
  const typed = text.slice(position, end);
  const isInserted = end > position && text.slice(0, position) + text.slice(end) === analysis.text;
  const startsValue = isInserted && /^[\p{L}\p{M}\p{N}@]/u.test(typed);
  const list = startsValue ? alternativesAt(analysis, caret, false) : undefined;
  if (!list?.values[0]) return undefined;
  const { from, to, insert } = list.toggle(typed + MARK, true);
  return {
    from,
    to: to + typed.length,
    insert: insert.replace(MARK, ''),
    caret: from + insert.indexOf(MARK),
  };
}

/** Every row of a list asks about the same values. */
const foldedValues = new WeakMap<ValueList, { names: Set<string>; all: string }>();

/**
 * The operator that makes picked values mean themselves. On a text field the colon finds a part, so `Sony Pictures`
 * needs `=` where `Sony Pictures Classics` is `known` too. A part that was typed keeps the colon.
 */
export function operatorFor(
  target: ResolvedKey,
  values: readonly string[],
  known: ValueList,
): 'match' | 'eq' {
  if (fieldOf(target)?.kind !== 'text') return 'match';
  let folded = foldedValues.get(known);
  if (!folded) {
    const names = new Set(toOptions(known).map(({ value }) => foldLoosely(value)));
    foldedValues.set(known, (folded = { names, all: [...names].join('\n') }));
  }
  const { names, all } = folded;
  const picked = values.map(foldLoosely);
  const isPartOfAnother = (value: string): boolean => all.includes(value, all.indexOf(value) + value.length);
  return picked.every((value) => names.has(value)) && picked.some(isPartOfAnother) ? 'eq' : 'match';
}

/** A pick or a tick at the caret, with `=` after the colon if its values need that to mean themselves. */
export function meaningItself(
  analysis: Analysis,
  { head, clause }: ValueCaret,
  completion: Completion,
  known: ValueList,
): Completion {
  const { text, settings } = analysis;
  const { target, operator, operatorSpan } = head;
  if (
    fieldOf(target)?.kind !== 'text' ||
    operator.op !== 'match' ||
    text[operatorSpan.to - 1] !== ':' ||
    completion.from < operatorSpan.to
  )
    return completion;
  // Only the filter is read again, since this is asked for every row of the list.
  const between = text.slice(operatorSpan.to, completion.from);
  const filter =
    text.slice(clause.bodyFrom, operatorSpan.to) +
    between +
    completion.insert +
    text.slice(completion.to, clause.to);
  const edited = analyze(filter, settingsIn(pathTo(analysis.outline, clause.bodyFrom).run, settings));
  const [read] = edited.outline.clauses;
  const values = (read && valuesIn(edited, read)) ?? [];
  if (
    operatorFor(
      target,
      values.map((value) => value.text),
      known,
    ) === 'match'
  )
    return completion;
  const insert = `=${between.trimStart()}${completion.insert}`;
  const caret = completion.caret + insert.length - between.length - completion.insert.length;
  return { from: operatorSpan.to, to: completion.to, insert, caret };
}

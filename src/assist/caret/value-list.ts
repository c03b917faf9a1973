import type { Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause, ValueSpan } from '../../syntax/outline.js';
import { writeCondition, type ListForm } from '../../syntax/printing/condition.js';
import { precedenceOf } from '../../syntax/reading/precedence.js';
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
  caret: ValueCaret,
  span: Span,
  sources: readonly string[],
): ListForm | undefined {
  const { text, settings } = analysis;
  const { clause, head } = caret;
  if (/in$/i.test(text.slice(head.operatorSpan.from, head.operatorSpan.to))) return 'tuple';
  const isEmptied = sources.length === 0 && wouldTakeNext(analysis, caret, span);
  const isOpenEnded = joinsNextWords(analysis, span) && !sources[0]?.endsWith('"');
  return clause.run || isOpenEnded || (isEmptied && !settings.rules.punctuation) ? 'group' : undefined;
}

/** What follows the operator of the filter at the caret, if it is to have these values. */
function spellValues(analysis: Analysis, caret: ValueCaret, span: Span, sources: readonly string[]): string {
  const { text, outline, settings } = analysis;
  const { clause, head } = caret;
  const form = requiredForm(analysis, caret, span, sources);
  // A lone comma is a list with no values, and the next tick leaves no trace of it.
  if (!form && sources.length === 0) return wouldTakeNext(analysis, caret, span) ? ',' : '';
  return writeCondition(
    { target: head.target, op: head.operator.op, values: sources.map((source) => ({ source })) },
    settingsIn(pathTo(outline, clause.bodyFrom).run, settings),
    { head: text.slice(clause.bodyFrom, span.from), lists: form && [form] },
  ).valueText;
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
      const list = spellValues(analysis, caret, span, sources);
      // The caret stays inside any brackets, where the next tick finds the list.
      return replacing(span, list + gap, Number(list.startsWith('(')) + gap.length);
    },
  };
}

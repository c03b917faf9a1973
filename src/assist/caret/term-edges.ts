import { isBoundary, isQuoteMark, opensQuote } from '../../../grammar/characters.js';
import { NOT_FOUND, Scanner } from '../../../grammar/scanner.js';
import { resolveKey, type Scope } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause, ClauseList } from '../../syntax/outline.js';
import type { Settings } from '../../syntax/settings.js';

/** The clauses around a position, outermost first, and the innermost run. */
export function pathTo(
  outline: ClauseList,
  position: number,
): { clauses: Clause[]; run: ClauseList; inner: Clause | undefined } {
  const touches = ({ from, to }: Clause | ClauseList): boolean => from <= position && position <= to;
  const clauses: Clause[] = [];
  for (let run = outline; ;) {
    const inner = run.clauses.find(touches);
    if (inner) clauses.push(inner);
    if (!inner?.run || !touches(inner.run)) return { clauses, run, inner };
    run = inner.run;
  }
}

/** The settings under which a clause, read alone, means what it does in this run. */
export function settingsIn({ scope, from }: ClauseList, settings: Settings): Settings {
  const { allow } = settings;
  return { ...settings, scope, allow: { ...allow, groups: allow.groups && (allow.nesting || from === 0) } };
}

/** Whether a quotation starts here. The mark of `'tis` or `‘90s` opens none, as nothing closes it. */
export function isQuotationAt(text: string, from: number): boolean {
  const mark = text.charCodeAt(from);
  return isQuoteMark(mark) || (opensQuote(mark) && new Scanner(text).quoteEnd(from) !== NOT_FOUND);
}

/** The filter that is drawn as a chip around a position. */
export function chipAt({ outline }: Analysis, position: number): Clause | undefined {
  return pathTo(outline, position).clauses.find(({ kind }) => kind === 'filter');
}

/** Whether a letter typed directly before a clause would break it. Before a plain word it only makes a longer word. */
export function isSealed({ text }: Analysis, { kind, from, bodyFrom }: Clause): boolean {
  return kind === 'filter' || kind === 'group' || bodyFrom > from || isQuotationAt(text, from);
}

/** What starts at a position: a plain `word`, or something `sealed`. The values in a filter's brackets are no terms. */
export function termEdgeAt(analysis: Analysis, position: number): 'word' | 'sealed' | undefined {
  const { run, inner } = pathTo(analysis.outline, position);
  if (run.clauses.some(({ connective }) => connective?.from === position)) return 'sealed';
  if (!inner || run.owner || (position !== inner.from && position !== inner.bodyFrom)) return undefined;
  return isSealed(analysis, { ...inner, from: position }) ? 'sealed' : 'word';
}

export function hasOpenQuote(text: string): boolean {
  return text.split('"').length % 2 === 0;
}

/** Whether a text is a declared key with an operator and the start of a value, outside any quotes. */
export function isWholeFilter(text: string, scope: Scope | undefined): boolean {
  return startsWithFilter(text, scope) && /[^:<>=!~({['-]$/.test(text) && !hasOpenQuote(text);
}

/** Whether a text starts with a declared key and an operator. */
export function startsWithFilter(text: string, scope: Scope | undefined): boolean {
  const key = /^[-!]?([^\s:<>=!~(){}"]+)[:<>=]/.exec(text)?.[1];
  return key !== undefined && scope !== undefined && resolveKey(scope, key) !== undefined;
}

/** Whether something put at a position would run into what follows. */
export function touchesNext(text: string, position: number): boolean {
  return position < text.length && !isBoundary(text.charCodeAt(position));
}

/** Whether a filter still waits for a value, a closing quote or a closing bracket. */
export function isHalfTyped({ text, query }: Analysis, { from, to, run }: Clause): boolean {
  const isOpen = query.diagnostics.some(
    (found) => /^(missing-value|unclosed-)/.test(found.code) && found.from >= from && found.from <= to,
  );
  return isOpen || run?.closed === false || /(,|\.\.)$/.test(text.slice(from, to));
}

/** Whether a position lies between quote marks, or after one that is still open. */
export function isInQuotes({ text, outline }: Analysis, position: number): boolean {
  const { inner } = pathTo(outline, position);
  const before = text.slice(inner?.bodyFrom ?? position, position).replace(/\\./g, '');
  return /(^|[:,=<>~[])(["“„«][^"”»]*|[「『][^」』]*)$/.test(before.replace(/"[^"]*"/g, '_'));
}

/** Whether the text has free words outside any brackets. */
export function hasWords({ outline }: Analysis): boolean {
  return outline.clauses.some(({ kind }) => kind === 'text');
}

/** Whether the text may be a sentence. One with a faulty `key:value` is a query that needs its fix. */
export function isSentence(analysis: Analysis): boolean {
  const { text, outline, query } = analysis;
  const errors = query.diagnostics.filter(({ severity }) => severity === 'error');
  const isFaultyFilter = ({ from, to }: (typeof outline.clauses)[number]): boolean =>
    text.slice(from, to).includes(':') && errors.some((error) => from <= error.from && error.from <= to);
  return hasWords(analysis) && !outline.clauses.some(isFaultyFilter);
}

import type { Edit } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { FilterOutline } from '../../syntax/outline.js';
import { quote, quoteIfNeeded } from '../../syntax/printing/quote.js';
import { chipAt, isHalfTyped, isInQuotes, pathTo, startsWithFilter } from '../caret/term-edges.js';

/** Between the cells of a spreadsheet. */
const CELL_BREAK = /[\t\n\r]/;
/** What shows that a paste is written in the query language. */
const SYNTAX = /^[-"({[<>=!/]|\s(or|and|to)\s/i;

/** The ways to write pasted text as a value, the likeliest first. */
function spellings(
  { target }: FilterOutline,
  pasted: string,
  asList: (values: string[]) => string,
): string[] {
  const partsBy = (separator: RegExp): string[] =>
    pasted.split(separator).flatMap((part) => part.trim() || []);
  const listBy = (separator: RegExp): string[] => {
    const values = [...new Set(partsBy(separator))].map(quoteIfNeeded);
    return values.length > 1 ? [asList(values)] : [];
  };
  const whole = quoteIfNeeded(partsBy(CELL_BREAK).join(' '));
  if (CELL_BREAK.test(pasted)) return [...listBy(CELL_BREAK), whole];
  // "Lee, Ann" is one text, but `a, b` are two ids.
  const isKeyword = target.type === 'field' && target.field?.kind === 'keyword';
  const asTyped = SYNTAX.test(pasted) || !/\s/.test(pasted) ? [pasted] : [];
  return [
    ...asTyped,
    ...(isKeyword ? [...listBy(/[,;]/), whole] : [whole, ...listBy(/[,;]/)]),
    ...listBy(/\s/),
  ];
}

/** Whether a text is one faultless filter. */
function isOneFilter({ settings }: Analysis, text: string): boolean {
  const { outline, query } = analyze(text, settings);
  const [first] = outline.clauses;
  return first?.kind === 'filter' && first.to === text.length && query.diagnostics.length === 0;
}

/** At the end of a finished filter, a paste goes on with the value only if it could be part of it. */
function afterFilter(analysis: Analysis, filter: string, insert: string): string {
  const isTerm =
    /^[("]|\S\s+\S/.test(insert.slice(0, 200)) || startsWithFilter(insert, analysis.settings.scope);
  const spoils = (): boolean =>
    isOneFilter(analysis, filter) && !isOneFilter(analysis, filter + insert.trim());
  return /^[^\s,]/.test(insert) && (isTerm || spoils()) ? ` ${insert}` : insert;
}

/** What to put in for a paste, so that it is read as the value that it was pasted as. */
export function fitPaste(analysis: Analysis, { from, to, insert }: Edit): string {
  const { text, outline, settings } = analysis;
  const clause = chipAt(analysis, from);
  const filter = clause?.filter;
  if (!clause || !filter || from <= clause.bodyFrom || from < filter.operatorSpan.to) return insert;
  if (isInQuotes(analysis, from)) {
    // Where the quotation is still open, the paste may bring its end.
    if (to === text.length) return insert;
    const isDoubled = /^"[^"]*"$/.test(insert) && text[from - 1] === '"' && text[to] === '"';
    return (isDoubled ? insert : quote(insert)).slice(1, -1);
  }
  const head = text.slice(clause.bodyFrom, from);
  const isInBrackets = pathTo(outline, from).run.owner !== undefined;
  const startsValue = isInBrackets
    ? /[\s({,]$/.test(head)
    : head.endsWith(',') ||
      (filter.form === 'keyed' && text.slice(filter.operatorSpan.to, from).trim() === '');
  if (!startsValue)
    return from === clause.to && !isHalfTyped(analysis, clause)
      ? afterFilter(analysis, head, insert)
      : insert;

  const pasted = insert.trim();
  if (pasted === '' || !/^$|[\s,)}]/.test(text.charAt(to))) return insert;
  const isKql = settings.syntax === 'kql';
  const asList = (values: string[]): string => {
    const alternatives = values.join(isKql ? ' or ' : ' OR ');
    return isInBrackets ? alternatives : isKql ? `(${alternatives})` : values.join(',');
  };
  const tail = isInBrackets ? text.slice(to, clause.to) + (clause.run?.closed ? '' : ')') : '';
  return (
    spellings(filter, pasted, asList).find((value) => isOneFilter(analysis, head + value + tail)) ?? insert
  );
}

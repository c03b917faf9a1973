import type { Edit } from '../../query/types.js';
import { isGroupedNumber } from '../../schema/values/number.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { FilterOutline } from '../../syntax/outline.js';
import { writeCondition } from '../../syntax/printing/condition.js';
import { quote, quoteIfNeeded } from '../../syntax/printing/quote.js';
import { fieldOf } from '../../syntax/reading/allow.js';
import { isHalfTyped, isInQuotes, pathTo, settingsIn, startsWithFilter } from '../caret/term-edges.js';

/** Between the cells of a spreadsheet. */
const CELL_BREAK = /[\t\n\r]/;
/** What shows that a paste is written in the query language. */
const SYNTAX = /^[-"({[<>=!/]|\s(or|and|to)\s/i;

const QUOTATION = /^("[^"]*"|'[^']*'|[“„«‘][^“”»’]*[“”»’])$/;
/** In `"Lee, Ann", "Ray, Bob"`, as JSON and SQL have it. */
const BETWEEN_QUOTATIONS = /(?<=["'”»’])\s*[,;]\s*(?=["'“„«‘])/;

const isQuotation = (text: string): boolean => QUOTATION.test(text);
const spell = (value: string): string => (isQuotation(value) ? value : quoteIfNeeded(value));

/**
 * The ways to write pasted text as a value, the likeliest first. A `list` is meant even if some of it is faulty, since
 * a misspelt cell must not turn the others into free text.
 */
function spellings(
  { target }: FilterOutline,
  pasted: string,
  asList: (values: string[]) => string,
): { values: string[]; list?: string | undefined } {
  const partsBy = (separator: RegExp): string[] =>
    pasted.split(separator).flatMap((part) => part.trim() || []);
  const listBy = (separator: RegExp): string[] => {
    const values = [...new Set(partsBy(separator))].map(spell);
    return values.length > 1 ? [asList(values)] : [];
  };
  const whole = spell(partsBy(CELL_BREAK).join(' '));
  const separator = CELL_BREAK.test(pasted)
    ? CELL_BREAK
    : partsBy(BETWEEN_QUOTATIONS).every(isQuotation) && BETWEEN_QUOTATIONS;
  if (separator) {
    const lists = listBy(separator);
    return { values: [...lists, whole], list: lists[0] };
  }

  const kind = fieldOf(target)?.kind;
  const byCommas = listBy(/[,;]/);
  const isOneWord = !/\s/.test(pasted) && !(kind === 'text' && isGroupedNumber(pasted));
  // "Lee, Ann" is one text, but `a, b` are two ids, and `a@x.org, b@x.org` two addresses.
  const isList =
    kind === 'keyword' || kind === 'ip' || partsBy(/[,;]/).every((part) => /^[^\s@]+@\S+$/.test(part));
  const values = [
    ...(SYNTAX.test(pasted) || isOneWord ? [pasted] : []),
    ...(isList ? [...byCommas, whole] : [whole, ...byCommas]),
    ...listBy(/\s/),
  ];
  return { values, list: kind === 'enum' && !SYNTAX.test(pasted) ? byCommas[0] : undefined };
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

/** How a value can start at a position: in `a:‸`, in `a:b,‸`, in `a:[b, ‸]` or in `a:(b OR ‸)`. */
function placeIn(
  { text, outline, settings }: Analysis,
  { form, operator, operatorSpan, value, shape }: FilterOutline,
  position: number,
): 'first' | 'comma' | 'brackets' | 'group' | undefined {
  const typed = text.slice(operatorSpan.to, position);
  if (pathTo(outline, position).run.owner) return /[\s({,]$/.test(typed) ? 'group' : undefined;
  if (typed.trim() === '') return form === 'keyed' && operator.op !== 'exists' ? 'first' : undefined;
  if (shape === 'list' && position < value.to && /^\s*[[(](.*,)?\s*$/.test(typed)) return 'brackets';
  return typed.endsWith(',') && settings.rules.punctuation ? 'comma' : undefined;
}

/** What to put in for a paste, so that it is read as the value that it was pasted as. */
export function fitPaste(analysis: Analysis, { from, to, insert }: Edit): string {
  const { text, outline, settings } = analysis;
  // `from: ‸` is still waiting for its value. In `file:{name:‸}` the clause is all of it, and the filter `name:`.
  const { clauses } = pathTo(outline, text.slice(0, from).trimEnd().length);
  const clause = clauses.find(({ kind }) => kind === 'filter');
  const filter = clauses.findLast((one) => one.filter && one.filter.form !== 'member')?.filter;
  if (!clause || !filter || from <= clause.bodyFrom || from < filter.operatorSpan.to) return insert;
  if (isInQuotes(analysis, from)) {
    // Where the quotation is still open, the paste may bring its end.
    if (to === text.length) return insert;
    const isDoubled = /^"[^"]*"$/.test(insert) && text[from - 1] === '"' && text[to] === '"';
    return (isDoubled ? insert : quote(insert)).slice(1, -1);
  }
  const head = text.slice(clause.bodyFrom, from);
  const place = placeIn(analysis, filter, from);
  if (!place)
    return from === clause.to && !isHalfTyped(analysis, clause)
      ? afterFilter(analysis, head, insert)
      : insert;

  const pasted = insert.trim();
  if (pasted === '' || !/^$|[\s,)}\]]/.test(text.charAt(to))) return insert;
  // After `from: ` a whole filter is the next term, as it would be if it were typed.
  if (from > clause.to && startsWithFilter(pasted, settings.scope)) return insert;
  const asList = (sources: string[]): string => {
    if (place === 'group') return sources.join(settings.rules.or);
    if (place === 'brackets') return sources.join(', ');
    const { target, operator, key } = filter;
    // A group can't go on from a comma, and a paste makes one only in the place of a list that is allowed.
    const needsCommas = place === 'comma' || !settings.allow.lists;
    const isNumber = fieldOf(target)?.kind === 'number';
    return writeCondition(
      { target, op: operator.op, values: sources.map((source) => ({ source })) },
      settingsIn(pathTo(outline, key.from).run, settings),
      { head: text.slice(key.from, from), lists: needsCommas ? [isNumber ? 'quoted' : 'commas'] : undefined },
    ).valueText;
  };
  const isEnclosed = (clause.run && from >= clause.run.from) || place === 'brackets';
  const tail = isEnclosed ? text.slice(to, clause.to) + (clause.run?.closed === false ? ')' : '') : '';
  const { values, list } = spellings(filter, pasted, asList);
  return values.find((value) => isOneFilter(analysis, head + value + tail)) ?? list ?? insert;
}

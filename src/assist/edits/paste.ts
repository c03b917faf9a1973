import type { Edit } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { ResolvedKey } from '../../schema/keys.js';
import { toOptions } from '../../schema/lookup.js';
import type { ValueList, ValueOption } from '../../schema/types.js';
import { readIpBlock } from '../../schema/values/ip.js';
import { isGroupedNumber } from '../../schema/values/number.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Clause, FilterOutline } from '../../syntax/outline.js';
import { literal, writeCondition } from '../../syntax/printing/condition.js';
import { quote } from '../../syntax/printing/quote.js';
import { applyEdits } from '../../syntax/printing/spans.js';
import { fieldOf } from '../../syntax/reading/allow.js';
import type { Settings } from '../../syntax/settings.js';
import {
  isHalfTyped,
  isInQuotes,
  pathTo,
  settingsIn,
  startsWithFilter,
  termEdgeAt,
  touchesNext,
} from '../caret/term-edges.js';
import { cellsIn, isQuotation, listItems, mailboxesIn, unwrapQuery, withoutCodeMarks } from './clipboard.js';

/** What shows that a paste is written in the query language. */
const SYNTAX = /^[-"({[<>=!/]|\s(or|and|to)\s/i;
/** "Ann Lee", and not the "Lee" or the "Jr." of one name with a comma. */
const FULL_NAME = /^\p{Lu}\S*(\s+\S+){0,2}\s+\p{Lu}\S*$/u;
/** The keys that addresses are likely kept under, the likeliest first. */
const ADDRESS_KEYS = [/e-?mail/i, /^(from|sender)$/i];

/** An item without its quote marks. A spreadsheet doubles those inside. */
function textOf(item: string): string {
  return isQuotation(item) ? item.slice(1, -1).replaceAll('""', '"') : item;
}

function spell(item: string, settings: Settings): string {
  return isQuotation(item) && !/.""|\\/.test(item) ? item : literal(textOf(item), settings);
}

/** The values that a field has without asking a server. */
function optionsOf(target: ResolvedKey, settings: Settings): ValueOption[] {
  const field = fieldOf(target);
  if (!field || (target.type === 'field' && target.op)) return [];
  if (field.kind === 'enum') return toOptions(field.choices);
  const { values = [] } = field;
  if (typeof values !== 'function') return toOptions(values);
  if (!('instant' in values && values.instant)) return [];
  const { schema } = settings;
  const { query } = analyze('', settings);
  try {
    const loaded = values({
      key: target.name,
      text: '',
      query,
      schema,
      signal: new AbortController().signal,
    });
    return Array.isArray(loaded) ? toOptions(loaded as ValueList) : [];
  } catch {
    // The list of suggestions reports a loader that fails, and the paste must still arrive.
    return [];
  }
}

/** Whether each item is a value of this key, or the label of one. */
function knowsAll(target: ResolvedKey, items: readonly string[], settings: Settings): boolean {
  if (fieldOf(target)?.kind === 'ip') return items.every((item) => readIpBlock(textOf(item)));
  const names = new Set(
    optionsOf(target, settings).flatMap(({ value, label = value }) => [fold(value), fold(label)]),
  );
  return items.every((item) => names.has(fold(textOf(item))));
}

/** The items of a paste that is surely a list: of recipients, of cells or of quotations. */
function listIn(pasted: string, target: ResolvedKey | undefined, settings: Settings): string[] | undefined {
  const mailboxes = mailboxesIn(pasted);
  if (mailboxes) {
    const names = mailboxes.flatMap(({ name }) => name ?? []);
    const holdsNames = target && names[0] && (/name/i.test(target.name) || knowsAll(target, names, settings));
    return [
      ...new Set(
        mailboxes.flatMap(({ name, address }) => (holdsNames ? (name ?? address) : (address ?? name)) ?? []),
      ),
    ];
  }
  const cells = cellsIn(pasted);
  if (cells.length > 1) return [...new Set(cells)];
  const items = listItems(pasted);
  return items.length > 1 && items.every(isQuotation) ? [...new Set(items)] : undefined;
}

/**
 * The ways to write pasted text as a value, the likeliest first. A `list` is meant even if some of it is faulty, since
 * a misspelt cell must not turn the others into free text.
 */
function spellings(
  { target }: FilterOutline,
  pasted: string,
  settings: Settings,
  asList: (values: string[]) => string,
): { values: string[]; list?: string | undefined } {
  const listOf = (items: string[]): string[] => [
    asList([...new Set(items)].map((item) => spell(item, settings))),
  ];
  const whole = spell(cellsIn(pasted).join(' '), settings);
  const sure = listIn(pasted, target, settings);
  if (sure) {
    const lists = listOf(sure);
    return { values: [...lists, whole], list: lists[0] };
  }

  const field = fieldOf(target);
  const kind = field?.kind;
  const items = listItems(pasted);
  const words = pasted.split(/\s+/);
  const byCommas = items.length > 1 ? listOf(items) : [];
  const isOneWord = words.length === 1 && !(kind === 'text' && isGroupedNumber(pasted));
  // "Lee, Ann" is one text, but `a, b` are two ids, and "Ann Lee, Bob Ray" two names.
  const areNames =
    field?.values !== undefined && (pasted.includes(';') || items.every((item) => FULL_NAME.test(item)));
  const isList =
    items.length > 1 &&
    !knowsAll(target, [pasted], settings) &&
    (kind === 'keyword' || kind === 'ip' || areNames || knowsAll(target, items, settings));
  const values = [
    ...(isList && !isOneWord && knowsAll(target, items, settings) ? byCommas : []),
    ...(SYNTAX.test(pasted) || (isOneWord && !(isList && pasted.includes(';'))) ? [pasted] : []),
    ...(isList ? [...byCommas, whole] : [whole, ...byCommas]),
    ...(words.length > 1 ? listOf(words) : []),
  ];
  return { values, list: kind === 'enum' && !SYNTAX.test(pasted) ? byCommas[0] : undefined };
}

/** Whether a text is one faultless filter. */
function isOneFilter(settings: Settings, text: string): boolean {
  const { outline, query } = analyze(text, settings);
  const [first] = outline.clauses;
  return first?.kind === 'filter' && first.to === text.length && query.diagnostics.length === 0;
}

/** Where a value can start: in `a:‸`, in `a:b,‸`, in `a:[b, ‸]` or in `a:(b OR ‸)`. */
interface ValuePlace {
  kind: 'first' | 'comma' | 'brackets' | 'group';
  /** In `file:{name:‸}` the clause is all of it, and the filter `name:`. */
  clause: Clause;
  filter: FilterOutline;
}

function valuePlaceAt({ text, outline, settings }: Analysis, position: number): ValuePlace | undefined {
  // `from: ‸` is still waiting for its value.
  const { clauses } = pathTo(outline, text.slice(0, position).trimEnd().length);
  const clause = clauses.find(({ kind }) => kind === 'filter');
  const filter = clauses.findLast((one) => one.filter && one.filter.form !== 'member')?.filter;
  if (!clause || !filter || position <= clause.bodyFrom || position < filter.operatorSpan.to)
    return undefined;
  const { form, operator, operatorSpan, value, shape } = filter;
  const typed = text.slice(operatorSpan.to, position);
  const place = (kind: ValuePlace['kind'], holds: boolean): ValuePlace | undefined =>
    holds ? { kind, clause, filter } : undefined;
  if (pathTo(outline, position).run.owner) return place('group', /[\s({,]$/.test(typed));
  if (typed.trim() === '') return place('first', form === 'keyed' && operator.op !== 'exists');
  const isInBrackets = shape === 'list' && position < value.to && /^\s*[[(](.*,)?\s*$/.test(typed);
  return place('brackets', isInBrackets) ?? place('comma', typed.endsWith(',') && settings.rules.punctuation);
}

/** What to put in for a paste, so that it is read as the value that it was pasted as. */
function asValue(
  analysis: Analysis,
  { kind, clause, filter }: ValuePlace,
  { from, to, insert }: Edit,
): string {
  const { text, outline, settings } = analysis;
  const { target, operator, key } = filter;
  // Whoever copies a whole filter brings its key along.
  const ownKey = `${text.slice(key.from, key.to)}:`;
  const code = withoutCodeMarks(insert).trim();
  const pasted =
    fold(code.slice(0, ownKey.length)) === fold(ownKey) ? code.slice(ownKey.length).trim() : code;
  if (pasted === '' || !/^$|[\s,)}\]]/.test(text.charAt(to))) return insert;
  // After `from: ` a whole filter is the next term, as it would be if it were typed.
  if (from > clause.to && startsWithFilter(pasted, settings.scope)) return insert;

  const asList = (sources: string[]): string => {
    if (kind === 'group') return sources.join(settings.rules.or);
    if (kind === 'brackets') return sources.join(', ');
    // A group can't go on from a comma, and a paste makes one only in the place of a list that is allowed.
    const needsCommas = kind === 'comma' || !settings.allow.lists;
    const isNumber = fieldOf(target)?.kind === 'number' && sources.length > 1;
    return writeCondition(
      { target, op: operator.op, values: sources.map((source) => ({ source })) },
      settingsIn(pathTo(outline, key.from).run, settings),
      { head: text.slice(key.from, from), lists: needsCommas ? [isNumber ? 'quoted' : 'commas'] : undefined },
    ).valueText;
  };
  const head = text.slice(clause.bodyFrom, from);
  const isEnclosed = (clause.run && from >= clause.run.from) || kind === 'brackets';
  const tail = isEnclosed ? text.slice(to, clause.to) + (clause.run?.closed === false ? ')' : '') : '';
  const { values, list } = spellings(filter, pasted, settings, asList);
  return values.find((value) => isOneFilter(settings, head + value + tail)) ?? list ?? insert;
}

/** The key that a column of values belongs to: the only one that knows them all, or the one for addresses. */
function keyFor(items: readonly string[], settings: Settings): ResolvedKey | undefined {
  const targets = settings.scope?.targets ?? [];
  const knowing = targets.filter((target) => knowsAll(target, items, settings));
  if (knowing.length === 1) return knowing[0];
  if (!items.every((item) => /^[^\s@]+@\S+$/.test(item))) return undefined;
  const textual = (knowing[0] ? knowing : targets).filter((target) =>
    /^(text|keyword)$/.test(fieldOf(target)?.kind ?? ''),
  );
  return ADDRESS_KEYS.flatMap((pattern) => textual.filter(({ name }) => pattern.test(name)))[0];
}

/** The edit that adds a pasted list to the values of the filter before it. Nothing if that is no list of its kind. */
function extension(
  analysis: Analysis,
  clause: Clause,
  { from, to, insert }: Edit,
  key: ResolvedKey | undefined,
): Edit | undefined {
  const { text, outline, settings } = analysis;
  const { filter, run } = clause;
  if (filter?.form !== 'keyed' || !/^(match|eq)$/.test(filter.operator.op) || isHalfTyped(analysis, clause))
    return undefined;
  const isGroup =
    run?.owner && run.clauses.every(({ connective }, index) => index === 0 || connective?.type === 'or');
  const held = isGroup ? run.clauses : filter.shape === 'list' ? filter.values : [];
  // After a space, a column is more of the same if its values say so, or if the list before it takes any value.
  const takesAny = held.length > 1 && fieldOf(filter.target)?.kind !== 'enum';
  const isMeant = from === clause.to || (key ? key === filter.target && !clause.negated : takesAny);
  if (held.length === 0 || !isMeant || text.slice(clause.to, from).trim() !== '') return undefined;

  const added = (listIn(insert, filter.target, settings) ?? []).map((item) => spell(item, settings));
  const sources = new Set([...held.map((value) => text.slice(value.from, value.to)), ...added]);
  const { valueText, fault } = writeCondition(
    { target: filter.target, op: filter.operator.op, values: [...sources].map((source) => ({ source })) },
    settingsIn(pathTo(outline, clause.bodyFrom).run, settings),
    { head: text.slice(clause.bodyFrom, filter.value.from) },
  );
  return fault && from > clause.to ? undefined : { from: filter.value.from, to, insert: valueText };
}

/** Items as alternatives: of their key if they have one, and otherwise as free text. */
function alternatives(
  { text, settings }: Analysis,
  items: readonly string[],
  key: ResolvedKey | undefined,
  { from, to }: Edit,
): string | undefined {
  const written = key && writeCondition({ target: key, op: 'match', values: items.map(textOf) }, settings);
  if (written && !written.fault) return written.text;
  const { rules, allow } = settings;
  if (!allow.or || items.length < 2) return undefined;
  const words = items
    .map(textOf)
    .map((item) => (/^(?!(and|or|not)$)[\p{L}\p{N}]+$/iu.test(item) ? item : quote(item)));
  const isAlone = (text.slice(0, from) + text.slice(to)).trim() === '';
  return isAlone || !allow.groups ? words.join(rules.or) : `(${words.join(rules.or)})`;
}

/** Whether a text has a filter with a declared key, outside any quotes. */
function hasFilter(text: string, settings: Settings): boolean {
  const isKeyed = ({ bodyFrom, run }: Clause): boolean =>
    startsWithFilter(text.slice(bodyFrom, bodyFrom + 200), settings.scope) || !!run?.clauses.some(isKeyed);
  return analyze(text, settings).outline.clauses.some(isKeyed);
}

/** The items of a paste that is a list even with no key before it. `"a", "b"` may be a query, and `a@x.org` a word. */
function itemsAlone(pasted: string, settings: Settings): string[] | undefined {
  if (hasFilter(pasted, settings)) return undefined;
  const people = mailboxesIn(pasted) ?? [];
  const isList =
    people.length > 1 || (people.length > 0 && /[<:]/.test(pasted)) || cellsIn(pasted).length > 1;
  return isList ? listIn(pasted, undefined, settings) : undefined;
}

/** A paste where a term starts or ends. */
function asTerms(analysis: Analysis, edit: Edit): Edit {
  const { text, outline, settings } = analysis;
  const { from, to } = edit;
  const { run, inner } = pathTo(outline, from);
  const pasted = unwrapQuery(edit.insert, (source) => hasFilter(source, settings));
  const items = itemsAlone(pasted, settings);
  const key = items && keyFor(items, settingsIn(run, settings));
  const previous = run.clauses.findLast((clause) => clause.to <= from);
  const extended = items && previous && extension(analysis, previous, { from, to, insert: pasted }, key);
  if (extended) return extended;

  const list = items && alternatives(analysis, items, key, edit);
  const insert = list ?? pasted;
  const before =
    inner && from > inner.bodyFrom && !/[({]$/.test(text.slice(0, from))
      ? text.slice(inner.bodyFrom, from)
      : '';
  const isTerm = list !== undefined || startsWithFilter(insert, run.scope);
  // At the end of a finished filter, a paste goes on with the value only if it could be part of it.
  const endsFilter = inner?.kind === 'filter' && from === inner.to && !isHalfTyped(analysis, inner);
  const spoils = (): boolean =>
    /^[("]|\S\s+\S/.test(insert.slice(0, 200)) ||
    (isOneFilter(settings, before) && !isOneFilter(settings, before + insert.trim()));
  const isApart =
    before !== '' &&
    /^[^\s,]/.test(insert) &&
    (inner?.kind === 'filter' ? endsFilter && (isTerm || spoils()) : isTerm);
  const splitsWord = isApart && touchesNext(text, to) && !termEdgeAt(analysis, to);
  return { from, to, insert: (isApart ? ' ' : '') + insert + (splitsWord ? ' ' : '') };
}

function inQuotes(analysis: Analysis, edit: Edit): Edit {
  const { text, settings } = analysis;
  const { from, to, insert } = edit;
  const isEmpty = text[from - 1] === '"' && /^("|\s|$)/.test(text.slice(to, to + 1));
  // A list can't stand in quotes, so it takes their place.
  if (isEmpty && itemsAlone(withoutCodeMarks(insert), settings)) {
    const quotes = { from: from - 1, to: to + Number(text[to] === '"'), insert: '' };
    const bare = analyze(applyEdits(text, [quotes]), settings);
    const fitted = fitPaste(bare, { from: quotes.from, to: quotes.from, insert });
    return { ...fitted, to: fitted.to + quotes.to - quotes.from };
  }
  // Where the quotation is still open, the paste may bring its end.
  if (to === text.length || !pathTo(analysis.outline, from).clauses.some(({ kind }) => kind === 'filter'))
    return edit;
  const isDoubled = /^"[^"]*"$/.test(insert) && text[from - 1] === '"' && text[to] === '"';
  return { from, to, insert: (isDoubled ? insert : quote(insert)).slice(1, -1) };
}

/** The edit that makes a paste mean what it was copied as: a value, a list of alternatives or a query. */
export function fitPaste(analysis: Analysis, edit: Edit): Edit {
  if (edit.insert.length > analysis.settings.limits.maxLength) return edit;
  if (isInQuotes(analysis, edit.from)) return inQuotes(analysis, edit);
  const place = valuePlaceAt(analysis, edit.from);
  return place ? { ...edit, insert: asValue(analysis, place, edit) } : asTerms(analysis, edit);
}

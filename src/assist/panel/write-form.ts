import { QueryError } from '../../query/error.js';
import type { Diagnostic } from '../../query/types.js';
import { analyze } from '../../syntax/analyze.js';
import { quoteKey } from '../../syntax/printing/quote.js';
import type { Settings } from '../../syntax/settings.js';
import { applyEdits } from '../../syntax/printing/spans.js';
import { isSameNode, listMeaning } from '../edits/meaning.js';
import { isWritten, itemsOf, meaningOf, type FormGroup, type FormItem, type FormRow } from './form.js';

// Like the other edits, this keeps no copy of the language's rules. The pieces are joined as they were typed, and
// only if the parser then reads something else are they helped, as little as will do.

/**
 * The repairs that keep an item's meaning, the most intrusive first: brackets around it, dropping a dangling
 * operator, a written connective before it, and a new connective in place of the typed one.
 */
const REPAIRS = ['enclose', 'close', 'connect', 'rejoin'] as const;

type Repair = (typeof REPAIRS)[number];
type Repairs = ReadonlySet<string>;

const LOOSE_ENDS: readonly string[] = [
  'unclosed-quote',
  'unclosed-group',
  'unmatched-bracket',
  'dangling-operator',
];

/** Each trial reads the whole text, so a longer form tries its likely items first. */
const MANY_ITEMS = 50;

const nameOf = (repair: Repair, { id }: FormItem): string => `${repair} ${id}`;

/** A row's text with nothing left open that could take in a neighbour. */
function closed({ source, meaning }: FormRow, settings: Settings): string {
  const body = meaning?.type === 'not' ? meaning.child : meaning;
  const word = body?.type === 'text' && body.match !== 'wildcard' ? body.value : '';
  // This may be the `or` of `now or never`, which only quotes keep a word everywhere.
  if (/^(and|or|not|\|\|?|&&)$/i.test(word) && source.endsWith(word))
    return `${source.slice(0, -word.length)}"${word}"`;
  const faults = analyze(source, settings).query.diagnostics.filter(({ code }) => LOOSE_ENDS.includes(code));
  // What was opened last is closed first.
  return applyEdits(
    source,
    faults.reverse().flatMap(({ fixes: [fix] }) => fix ?? []),
  );
}

/** Whether an item has a bracket or a quote that is never closed, and so would seem to hold what follows it. */
function isOpenEnded(item: FormItem, settings: Settings): boolean {
  if (item.type === 'group') return /[({]/.test(item.open) && !/[)}]$/.test(item.close);
  if (item.content.kind !== 'text') return false;
  const { outline, query } = analyze(item.source, settings);
  return (
    outline.clauses.at(-1)?.run?.closed === false ||
    query.diagnostics.some(({ code }) => code === 'unclosed-quote')
  );
}

function print(item: FormItem, repairs: Repairs, settings: Settings, isAlone = true, isLast = true): string {
  const has = (repair: Repair, one = item): boolean => repairs.has(nameOf(repair, one));
  const closes = has('close') || (!isLast && isOpenEnded(item, settings));
  if (item.type === 'row') {
    const source = closes ? closed(item, settings) : item.source;
    return has('enclose') ? `(${source})` : source;
  }
  const { match, nested, negated } = item;
  const items = item.items.filter(isWritten);
  if (items.length === 0) return '';
  const { rules } = settings;
  const usual = rules[match];
  const body = items.map((one, index) => {
    const lead = has('connect', one)
      ? ` ${match.toUpperCase()} `
      : has('rejoin', one)
        ? usual
        : (one.lead ?? usual);
    const endsText =
      isLast && index === items.length - 1 && (item.id === 'root' || !/[)}]$/.test(item.close));
    return (index > 0 ? lead : '') + print(one, repairs, settings, items.length === 1, endsText);
  });

  let { open, close } = item;
  const isIdle = !settings.allow.groups || items.length === 1 || isAlone;
  if (nested !== undefined && (item.isNew || closes)) [open, close] = [`${quoteKey(nested)}:{`, '}'];
  else if (has('enclose') || (negated && open === '')) [open, close] = ['(', ')'];
  else if (item.isNew && isIdle && !negated) [open, close] = ['', ''];
  else if (closes) [open, close] = item.id === 'root' || open === '' ? ['', ''] : ['(', ')'];
  // Where `-` is a plain character, it negates only some clauses.
  const sign = closes && negated && !rules.punctuation ? rules.not : item.sign;
  return sign + open + body.join('') + close;
}

/** Drops all the repairs that can go, by halves, so that a long text is read only a few times. */
function fewest(all: readonly string[], works: (repairs: Repairs) => boolean): Repairs {
  let kept = new Set(all);
  function drop(some: readonly string[]): void {
    const rest = new Set(kept);
    for (const repair of some) rest.delete(repair);
    if (works(rest)) kept = rest;
    else if (some.length > 1) {
      drop(some.slice(0, some.length >> 1));
      drop(some.slice(some.length >> 1));
    }
  }
  drop(all);
  // One repair may have been needed only beside another that went later.
  if (kept.size > 1) drop([...kept]);
  return kept;
}

/** The sets of repairs to try on these items, the lightest first. */
function attemptsOn(items: readonly FormItem[], { allow }: Settings): string[][] {
  const canEnclose = (item: FormItem): boolean =>
    item.id !== 'root' && (item.type === 'row' || item.nested === undefined);
  const light = REPAIRS.slice(1).flatMap((repair) => items.map((item) => nameOf(repair, item)));
  const [rows = [], groups = []] = ['row', 'group'].map((type) =>
    items.filter((item) => item.type === type && canEnclose(item)).map((item) => nameOf('enclose', item)),
  );
  // Brackets around a group are the usual need, and there are few of them to try.
  const usual = allow.groups && allow.nesting && groups[0] ? [groups] : [];
  return [...usual, light, [...groups, ...light], [...rows, ...groups, ...light]];
}

/** The items that are likely to need a repair: groups, rows of text, and what follows such a row. */
function suspectsOf(items: readonly FormItem[]): FormItem[] {
  const isText = (item: FormItem | undefined): boolean =>
    item?.type === 'row' && item.content.kind === 'text';
  return items.filter((item, index) => item.type === 'group' || isText(item) || isText(items[index - 1]));
}

function isForbidden({ code }: Diagnostic): boolean {
  return code === 'not-allowed' || code.startsWith('too-');
}

/** The text of a form that means what the form shows, or undefined if there is none. */
export function textOf(form: FormGroup, settings: Settings): string | undefined {
  const meaning = meaningOf(form);
  const works = (repairs: Repairs): boolean =>
    isSameNode(
      meaning,
      listMeaning(analyze(print(form, repairs, settings), settings).outline, settings.syntax),
    );
  if (works(new Set())) return print(form, new Set(), settings);

  const items = itemsOf(form).filter(isWritten);
  const sets = [...(items.length > MANY_ITEMS ? [suspectsOf(items)] : []), items];
  const enough = sets.flatMap((some) => attemptsOn(some, settings)).find((all) => works(new Set(all)));
  return enough && print(form, fewest(enough, works), settings);
}

/**
 * The text of an edited form. Throws a `QueryError` if it can't be written, or if it would break a rule of `allow`
 * or `limits` that the text `before` kept.
 */
export function writeForm(form: FormGroup, before: string, settings: Settings, cannotWrite: string): string {
  const text = textOf(form, settings);
  const faultsOf = (source: string): Diagnostic[] =>
    analyze(source, settings).query.diagnostics.filter(isForbidden);
  const faults = faultsOf(text ?? print(form, new Set(), settings));
  const known = faults[0] ? faultsOf(before) : [];
  const count = (list: Diagnostic[], { message }: Diagnostic): number =>
    list.filter((one) => one.message === message).length;
  const fault = faults.find((one) => count(faults, one) > count(known, one));
  if (fault || text === undefined) throw new QueryError(fault?.message ?? cannotWrite);
  return text;
}

// Faults that the parser can't know of, and a loader can: `assignee:Bob Lee` has a name where an id belongs, and
// `tags.regoin` a name that its record lacks.

import { decodeQuoted } from '../../../grammar/decode.js';
import type { Diagnostic, Edit, Span } from '../../query/types.js';
import { keyInRecord, type ResolvedFieldKey, type ResolvedRecordKey } from '../../schema/keys.js';
import { foldOf } from '../../schema/kinds.js';
import { nearest } from '../../schema/nearest.js';
import type { ValueLoader, ValueOption } from '../../schema/types.js';
import { isInstant, nameIn } from '../../schema/values/listed.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { FilterOutline, ClauseList, ValueSpan } from '../../syntax/outline.js';
import { spellKey } from '../../syntax/printing/quote.js';
import { variableIn } from '../../syntax/reading/atoms.js';
import { fieldPathOf } from '../caret/caret.js';
import { isQuotationAt } from '../caret/term-edges.js';
import { namesTarget } from '../choices/kinds.js';
import { matchOptions, searchable } from '../choices/options.js';
import { spellValue } from '../sources/suggestion.js';
import type { BarMessages } from '../wording/messages.js';
import { isLocal, LOAD_DELAY } from './loader.js';
import { nameOf } from './names.js';
import type { Answer } from './requests.js';
import type { Inquiry } from './store.js';

/** A value, with any words after it that belong to it, that is or may be a name. */
export interface TypedName extends Span {
  /** Without quotes. */
  text: string;
  status: Answer['status'];
  /** Those that it may stand for, the likeliest first. */
  options: readonly ValueOption[];
  /** Whether it is the whole name of its one option. */
  isCertain: boolean;
}

interface Candidate {
  target: ResolvedFieldKey;
  loader: ValueLoader;
  value: ValueSpan;
}

/** Few names are longer. */
const MOST_WORDS = 6;
const MOST_OPTIONS = 5;
/** A pasted column of names is looked up a few at a time. */
const MOST_AT_ONCE = 8;
const MOST_LOOKED_UP = 200;

/** `u_7f3a` or a UUID, unlike `3M` and `7-Eleven`. */
const SURELY_AN_ID = /^(?=.*\d)(?=.*_|.{12})[\w-]+$/;

const plain = (text: string): string => searchable(text.normalize()).replace(/\s+/g, ' ');

/** The values of keys whose loaders give names, in the order of the text. */
function candidatesIn(analysis: Analysis, run: ClauseList, inquiry: Inquiry): Candidate[] {
  const { text, settings } = analysis;
  return run.clauses.flatMap(({ filter, run: inner, bodyFrom }) => {
    if (inner) return candidatesIn(analysis, inner, inquiry);
    if (filter?.target.type !== 'field' || filter.shape !== 'list') return [];
    const { target, operator, values, form } = filter;
    const { field } = target;
    const loader = field?.values;
    if (!field || typeof loader !== 'function' || isLocal(loader) || target.op) return [];
    const isWhole = operator.op === 'eq' || operator.op === 'match';
    const takesIds =
      field.kind === 'keyword' || field.kind === 'number' || (field.kind === 'text' && field.ids);
    // Words in a number field are an error if they are no name, so there it costs nothing to ask.
    const mayHaveNames = (): boolean =>
      (field.kind === 'number' && !field.unit) || inquiry.store.hasNames(target);
    if (!isWhole || !takesIds || !(field.ids ?? mayHaveNames())) return [];
    return values.flatMap((value) => {
      const source = text.slice(form === 'sigil' ? bodyFrom : value.from, value.to);
      const isPattern = !isQuotationAt(text, value.from) && source.includes('*');
      const isNumber = field.kind === 'number' && /^-?[\d.]+[kmb]?$/i.test(value.text);
      const isWords = /\p{L}/u.test(value.text) && !isNumber && !SURELY_AN_ID.test(value.text);
      const isName = isWords && !isPattern && !variableIn(source, settings);
      return isName ? { target, loader, value } : [];
    });
  });
}

/** What the name may be: the first word, the first two, and so on. A quotation is all of it. */
function phrasesAt({ text }: Analysis, value: ValueSpan): ValueSpan[] {
  if (isQuotationAt(text, value.from) || text.slice(value.from, value.to).includes('\\')) return [value];
  const phrases: ValueSpan[] = [];
  // A word ends at a comma or a bracket, and a key or an upper-case connective is no part of a name.
  const word = /(?:,?\s+)?(?!(?:OR|AND|NOT)\b)[^\s,:(){}[\]"]+(?![^\s,)}\]])/y;
  word.lastIndex = value.from;
  while (phrases.length < MOST_WORDS && word.test(text)) {
    const to = word.lastIndex;
    phrases.push({ from: value.from, to, text: text.slice(value.from, to).replace(/\s+/g, ' ') });
  }
  return phrases[0] ? phrases : [value];
}

/** The longest phrase that is a whole name, or else the longest that is a part of one. */
function bestPhrase(phrases: readonly ValueSpan[], named: readonly ValueOption[]): TypedName | undefined {
  const wholes = (phrase: ValueSpan): ValueOption[] =>
    named.filter(({ label = '' }) => plain(label).trim() === plain(phrase.text).trim());
  const parts = (phrase: ValueSpan): ValueOption[] =>
    matchOptions(named, phrase.text, 'close', MOST_OPTIONS).best.flatMap(({ option, matches }) =>
      matches[0] ? option : [],
    );
  const whole = phrases.findLast((phrase) => wholes(phrase).length > 0);
  const part = phrases.findLast((phrase) => parts(phrase).length > 0);
  // In `Alder Bo` the second word may be text beside "Alder", or the start of "Alder Books".
  const phrase = part && part.to > (whole?.to ?? 0) ? part : whole;
  if (!phrase) return undefined;
  const options = phrase === whole ? wholes(phrase) : parts(phrase);
  return { ...phrase, status: 'loaded', options, isCertain: phrase === whole && options.length === 1 };
}

function lookUp(
  analysis: Analysis,
  { target, loader, value }: Candidate,
  { store, values }: Inquiry,
  typingAt: number | undefined,
): TypedName | undefined {
  const { text, settings } = analysis;
  const unsettled = (status: Answer['status']): TypedName => ({
    ...value,
    status,
    options: [],
    isCertain: false,
  });
  // A word under the caret is still being typed, and the list looks that up.
  const isClosed = isQuotationAt(text, value.from) && decodeQuoted(text.slice(value.from, value.to)).closed;
  const isTyped = ({ from, to }: Span): boolean =>
    typingAt !== undefined && from <= typingAt && typingAt <= to - Number(isClosed);
  const phrases = phrasesAt(analysis, value).filter((phrase) => !isTyped(phrase));
  if (!phrases[0]) return undefined;

  // It is an id after all, unless it is also how its own name starts, as in `bob lee`.
  const asId = (option: ValueOption): TypedName | undefined => {
    const found = bestPhrase(phrases, [option]);
    return found?.isCertain && found.to > value.to ? found : undefined;
  };
  const label = nameOf(target, value.text, store.names) ?? store.optionOf(target, value.text)?.label;
  if (label) return asId({ value: value.text, label });
  if (store.awaitsName(target, value.text)) return unsettled('loading');

  const key = fieldPathOf(analysis, target, value.from);
  const delay = typingAt === undefined ? 0 : LOAD_DELAY;
  const fold = foldOf(target.field);
  const named = new Map<string, ValueOption>();
  /** The ends of the phrases that have more pages, where a namesake may be. */
  const unfinished = new Set<number>();
  for (const phrase of phrases) {
    // The rest of the query is left out, so that a name is found even where it has no rows.
    const answer = values({ loader, target, key, text: phrase.text, rest: '', settings, delay });
    if (answer.status !== 'loaded') return unsettled(answer.status);
    if (answer.more === 'unasked') unfinished.add(phrase.to);
    const own = answer.values.find((option) => fold(option.value) === fold(value.text));
    if (own) return asId(own);
    for (const option of answer.values) if (nameIn(target.field, option)) named.set(option.value, option);
    if (matchOptions(answer.values, phrase.text, 'close', 1).total === 0) break;
  }
  const options = [...named.values()];
  const soFar = typingAt !== undefined && typingAt > value.from && plain(text.slice(value.from, typingAt));
  if (soFar && options.some((option) => plain(option.label ?? '').includes(soFar))) return undefined;
  const best = bestPhrase(phrases, options);
  return best && unfinished.has(best.to) ? { ...best, isCertain: false } : best;
}

/** The names that stand in a text where ids belong, as far as the loaders have answered. */
export function typedNames(analysis: Analysis, inquiry: Inquiry, typingAt?: number): TypedName[] {
  const found: TypedName[] = [];
  let [loading, lookedUp] = [0, 0];
  for (const candidate of candidatesIn(analysis, analysis.outline, inquiry)) {
    if (candidate.value.from < (found.at(-1)?.to ?? 0)) continue;
    const { size } = inquiry.asked;
    const name = lookUp(analysis, candidate, inquiry, typingAt);
    if (name) found.push(name);
    if (name?.status === 'loading' && ++loading >= MOST_AT_ONCE) break;
    if (inquiry.asked.size > size && ++lookedUp >= MOST_LOOKED_UP) break;
  }
  return found;
}

/** Writes an id in place of a name. */
export function idEdit(analysis: Analysis, { from, to }: Span, { value }: ValueOption): Edit {
  return { from, to, insert: spellValue(analysis, { from, to }, value) };
}

/** A warning about a name that is still in the text, with a fix for each id that it may stand for. */
export function nameDiagnostic(analysis: Analysis, name: TypedName, messages: BarMessages): Diagnostic {
  const { from, to, text, status, options } = name;
  const fixes = options.slice(0, MOST_OPTIONS).map((option) => {
    const { value, label = value, description = value } = option;
    const isShared = options.some((other) => other !== option && other.label === label);
    const shown = isShared ? `${label} (${description})` : label;
    return { ...idEdit(analysis, name, option), label: analysis.settings.messages.fixReplace(shown) };
  });
  const message = status === 'failed' ? messages.loadFailed : messages.whichName(text);
  return { code: 'invalid-value', severity: 'warning', from, to, message, fixes };
}

/** The loaded name that a record's typed name is another spelling of. Nothing if it is one itself, or while that isn't known. */
function nearName(
  analysis: Analysis,
  record: ResolvedRecordKey,
  key: Span,
  name: string,
  inquiry: Inquiry,
): string | undefined {
  const { names: loader } = record.field;
  if (typeof loader !== 'function') return undefined;
  const request = { loader, target: namesTarget(record), rest: '', settings: analysis.settings };
  const known: string[] = [];
  // The list for no text may be cut short, so a server is first asked for the name itself.
  for (const text of isInstant(loader) ? [''] : [name, '']) {
    const { status, values } = inquiry.values({
      ...request,
      key: fieldPathOf(analysis, record, key.from),
      text,
    });
    if (status !== 'loaded' || values.some(({ value }) => value === name)) return undefined;
    for (const { value } of values) known.push(value);
  }
  return nearest(name, known);
}

/** A warning, with its fix, for each name in a record that is in the wrong case or misspelt. */
export function misspeltNames(analysis: Analysis, inquiry: Inquiry, typingAt = -1): Diagnostic[] {
  const { scope, messages } = analysis.settings;
  const filtersIn = ({ clauses }: ClauseList): FilterOutline[] =>
    clauses.flatMap(({ filter, run }) => [
      ...(filter?.form === 'keyed' ? [filter] : []),
      ...(run ? filtersIn(run) : []),
    ]);
  const open = scope
    ? filtersIn(analysis.outline).filter(({ target }) => target.type === 'field' && target.record)
    : [];
  return open.slice(0, MOST_AT_ONCE).flatMap(({ target, key }): Diagnostic | [] => {
    const { record } = target as ResolvedFieldKey;
    const { from, to } = key;
    const typed = target.name.slice((record?.name.length ?? 0) + 1);
    // In `tags:region=eu` the name is no part of the key.
    const isInKey = analysis.text.slice(from, to).includes(typed) && !(from <= typingAt && typingAt <= to);
    const near = record && isInKey && nearName(analysis, record, key, typed, inquiry);
    if (!near) return [];
    const insert = spellKey(keyInRecord(record, near));
    const fixes = [{ from, to, insert, label: messages.fixReplace(insert) }];
    return {
      code: 'unknown-key',
      severity: 'warning',
      from,
      to,
      message: messages.didYouMean(target.name, insert),
      fixes,
    };
  });
}

// Guesses a column's kind from its name and its values.
import type { Clock } from '../dates/calendar.js';
import { fold } from '../fold.js';
import type { ValueOption } from '../types.js';
import { readRowDate } from './dates.js';
import { ColumnSigns } from './signs.js';
import {
  EITHER_MARK,
  markOf,
  readRowNumber,
  toBoolean,
  toNumber,
  toText,
  warnOnce,
  type DecimalMark,
} from './values.js';

/** How often each value occurs in a column. */
type Counts = ReadonlyMap<unknown, number>;

/** A kind that suits a column. */
export interface TypedGuess {
  kind: 'number' | 'date' | 'boolean';
  /** How many cells it can't read. */
  strays: number;
  unit?: 'percent';
  /** Brings a value into a form that `filter` reads, if the rows don't hold it so. */
  convert?: (value: unknown) => unknown;
  /** The decimal mark that the numbers show. */
  mark?: DecimalMark;
}

// A zip code or a phone number would lose its zeros, and a long id its last digits.
const CODE = /^\s*(?:\+?0\d|\+\d{8,}\s*$|-?\d{16})/;
const TIME_NAME = /(?:^|[^a-z])(?:date|time|created|updated|modified)|(?:Date|Time|_at|At)$|^(?:Date|Time)/;
const VERSION_NAME = /(?:version|(?:^|[^a-z])(?:ver|rev|revision|release|firmware))s?$/i;
const VERSION = /^\s*\d+\.(?:[1-3]?\d)\s*$/;

/** The number of cells. */
function total(counts: Counts): number {
  let sum = 0;
  for (const count of counts.values()) sum += count;
  return sum;
}

const hasDigit = (value: unknown): boolean => /\p{Nd}/u.test(toText(value) ?? '');

/**
 * The values that fit a kind, if at most one cell in six doesn't. A `telling` stray, such as `12a` among numbers,
 * suggests that the column is something else, so there may be only one such value, or one cell in a hundred.
 */
function fitting(
  counts: Counts,
  fits: (value: unknown) => boolean,
  isTelling = hasDigit,
): { values: unknown[]; strays: number } | undefined {
  const cells = total(counts);
  const values: unknown[] = [];
  const telling = new Map<unknown, number>();
  let strays = 0;
  for (const [value, count] of counts) {
    if (fits(value)) values.push(value);
    else if ((strays += count) * 6 > cells) return undefined;
    else if (isTelling(value)) telling.set(value, count);
  }
  return telling.size > 1 && total(telling) * 100 > cells ? undefined : { values, strays };
}

/** true/false, yes/no, Y/N or t/f. 0 and 1 alone are numbers. */
function guessBoolean(counts: Counts): TypedGuess | undefined {
  const fit = fitting(counts, (value) => toBoolean(value) !== undefined);
  const words = fit?.values.filter((value) => toNumber(value) === undefined) ?? [];
  if (!fit || words.length === 0) return undefined;
  if ([...counts.keys()].some((value) => toBoolean(value) === undefined && hasDigit(value))) return undefined;
  const spelled = words.map((word) => String(word).trim().toLowerCase());
  // "maybe" beside "yes" and "no" is a third answer, unless it is rare.
  const hasThird = fit.strays > Math.max(1, total(counts) / 100) && !spelled.some((word) => word.length > 3);
  // F alone may be a sex or a grade, and N a direction.
  const letters = [...new Set(spelled)].sort().join('');
  const areOtherLetters = spelled.every((word) => word.length === 1) && !['ny', 'ft', 'y'].includes(letters);
  return hasThird || areOtherLetters ? undefined : { kind: 'boolean', strays: fit.strays };
}

/** Epoch numbers, under a name that says so. */
function guessEpoch(counts: Counts, name: string): TypedGuess | undefined {
  if (!TIME_NAME.test(name)) return undefined;
  // From 1973 in milliseconds and from 2001 in seconds, to 2100. Smaller numbers are more likely durations.
  const isEpoch = (value: unknown): boolean =>
    typeof value === 'number' && ((value >= 1e11 && value < 4.1e12) || (value >= 1e9 && value < 4.1e9));
  const fit = fitting(counts, isEpoch);
  return fit && { kind: 'date', strays: fit.strays };
}

/** Whether texts like `1.10` are versions, which as numbers would be the same as `1.1` and come before `1.9`. */
function areVersions(counts: Counts, name: string): boolean {
  const texts = [...counts.keys()].filter((value) => typeof value === 'string');
  if (VERSION_NAME.test(name.replace(/[A-Z][a-z]/g, ' $&'))) {
    return texts.some((text) => /^\s*\d+\.\d(?:\d|\.\d)/.test(text));
  }
  // Prices have the same number of decimals throughout, or run up to .99.
  const has = (text: string, minor: string): boolean => counts.has(text.replace(/10$/, minor));
  return (
    texts.some((text) => text.endsWith('.10') && (has(text, '1') || has(text, '9'))) &&
    texts.every((text) => VERSION.test(text))
  );
}

/** Numbers in any spelling that a declared field reads. */
function guessNumber(counts: Counts): TypedGuess | undefined {
  const isNumber = (value: unknown): boolean =>
    (typeof value === 'string' ? readRowNumber(value) : toNumber(value)) !== undefined;
  const all = fitting(counts, isNumber);
  const numbers = all?.values;
  if (!numbers || numbers.some((value) => typeof value !== 'number' && CODE.test(String(value))))
    return undefined;
  const shown = { '.': 0, ',': 0 };
  for (const value of numbers) {
    const mark = markOf(value);
    if (mark) shown[mark] += counts.get(value) ?? 0;
  }
  const mark = shown[','] > shown['.'] ? ',' : shown['.'] > 0 ? '.' : undefined;
  // A column has one mark, or else it is likely to hold lists or codes.
  const fit =
    !shown['.'] || !shown[',']
      ? all
      : fitting(counts, (value) => isNumber(value) && (markOf(value) ?? mark) === mark);
  const arePercentages = numbers.every((value) => String(value).includes('%'));
  return fit && { kind: 'number', strays: fit.strays, mark, ...(arePercentages && { unit: 'percent' }) };
}

/** Dates in any absolute spelling. */
function guessDate(counts: Counts, name: string, dateOrder: Clock['dateOrder']): TypedGuess | undefined {
  const read = (value: unknown): ReturnType<typeof readRowDate> =>
    typeof value === 'string' ? readRowDate(value, { timeZone: 'UTC', dateOrder }) : undefined;
  const isDate = (value: unknown): boolean =>
    value instanceof Date || (typeof value === 'number' && Math.abs(value) >= 1e11) || !!read(value);
  const fit = fitting(counts, isDate);
  // `10.11.12` is more likely a version, unless the name or a leading zero says otherwise.
  const isOther = (value: unknown): boolean =>
    toNumber(value) !== undefined || (!TIME_NAME.test(name) && /^(?:[1-9]\d?\.){2}\d\d$/.test(String(value)));
  if (!fit || fit.values.every(isOther)) return undefined;

  const open = (value: unknown): ReturnType<typeof readRowDate> =>
    typeof value === 'string' ? readRowDate(value, { timeZone: 'UTC' }) : undefined;
  const needsOrder = (value: unknown): boolean => typeof value === 'string' && open(value)?.kind !== 'span';
  if (!fit.values.some(needsOrder)) return { kind: 'date', strays: fit.strays };
  const signs = new ColumnSigns();
  for (const value of fit.values) signs.note(value);
  const order = signs.dateOrder ?? dateOrder;
  if (!order) {
    // A few such dates among others are left to `filter`, which takes `dateOrder` too and warns without it.
    const sure = fitting(
      counts,
      (value) => isDate(value) && !needsOrder(value),
      () => false,
    );
    return sure && { kind: 'date', strays: sure.strays };
  }
  const convert = (value: unknown): unknown => {
    // With slashes, `04-03-24` is no longer taken to start with its year.
    const slashed = typeof value === 'string' ? value.replace(/^(\s*\d\d?)-(\d\d?)-/, '$1/$2/') : value;
    const reading = open(slashed);
    if (reading?.kind === 'ambiguous') return reading.readings[order === 'mdy' ? 0 : 1];
    return reading ? slashed : value;
  };
  return { kind: 'date', strays: fit.strays, convert };
}

/** What a column's values turn out to be. */
export interface Guess extends Pick<TypedGuess, 'convert' | 'unit' | 'mark'> {
  kind: 'text' | 'keyword' | TypedGuess['kind'];
  values?: ValueOption[];
  /** Free text should look here. */
  searched?: boolean;
  /** The guess for the few values that don't suit the kind, such as `12a` among numbers, and their texts. */
  strays?: { guess: Guess; texts: string[] };
}

/** What a guess depends on besides the values. */
export interface GuessSettings {
  maxValues: number;
  dateOrder: Clock['dateOrder'];
  decimalMark: DecimalMark | undefined;
}

// What exports write for a missing value, with a spreadsheet's errors such as `#DIV/0!`.
const BLANK = /^(?:#?n\/?a|#[a-z/0]+[!?]|null|none|nan|\\n|[-–—?])?$/i;
const ID_NAME = /(?:^|[^a-z])(?:id|uuid|guid|sku)$|[a-z]I[dD]$|(?:^|[^A-Z])(?:I[dD]|UUID|GUID|SKU)$/;
const OPAQUE = /^(?:https?:\/\/|data:|[\da-f-]{24,}$)/i;
const MAX_LISTED_LENGTH = 80;

/** The distinct texts of a column, ignoring case and padding, the commonest first. */
function distinctTexts(counts: Counts): { value: string; count: number }[] {
  const options = new Map<string, { value: string; count: number }>();
  for (const [raw, count] of counts) {
    const value = toText(raw)?.trim();
    if (!value) continue;
    const option = options.get(fold(value)) ?? { value, count: 0 };
    option.count += count;
    options.set(fold(value), option);
  }
  return [...options.values()].sort((first, second) => second.count - first.count);
}

/** A cell without its padding. An empty one is how a CSV file says that there is no value. */
function trim(value: unknown): unknown {
  return typeof value === 'string' ? value.trim() || undefined : value;
}

function guessText(counts: Counts, name: string, many: boolean, { maxValues }: GuessSettings): Guess {
  const options = distinctTexts(counts);
  const tidied = [...counts.keys()].some((value) => value !== trim(value)) && { convert: trim };
  if (options.length === 0) return { kind: 'text', searched: false, ...tidied };
  const areShort = options.every(({ value }) => value.length <= MAX_LISTED_LENGTH);
  const areOpaque = options.every(({ value }) => OPAQUE.test(value));
  const areFew = areShort && !areOpaque && options.length <= maxValues;
  const areRepeated = areFew && options.length * 2 <= total(counts);
  // `sex:male` must not find "female", but `airport:dallas` should find "Dallas Fort Worth International".
  const isCategory =
    areRepeated && options.filter(({ value }) => value.split(' ').length > 2).length * 2 < options.length;
  const areTags = many && options.every(({ value }) => !/\s/.test(value));
  const isCode = ID_NAME.test(name) || options.every(({ value }) => /^\d+$/.test(value));
  return {
    kind: isCategory || areTags || isCode ? 'keyword' : 'text',
    searched: !areOpaque,
    ...(areFew && { values: options }),
    ...tidied,
  };
}

/** The kind that reads the most cells, if one reads nearly all. */
function guessTyped(counts: Counts, name: string, settings: GuessSettings): TypedGuess | undefined {
  let best: TypedGuess | undefined;
  for (const guess of [
    guessBoolean,
    guessEpoch,
    guessNumber,
    () => guessDate(counts, name, settings.dateOrder),
  ]) {
    const next = guess(counts, name);
    if (next && next.strays < (best?.strays ?? Infinity)) best = next;
    if (best?.strays === 0) break;
  }
  return best;
}

/** Whether a text can be read as a value of each kind. */
const IS_READABLE: Record<TypedGuess['kind'], (text: string) => boolean> = {
  number: (text) => readRowNumber(text) !== undefined,
  boolean: (text) => toBoolean(text) !== undefined,
  date: (text) => toNumber(text) !== undefined || !!readRowDate(text, { timeZone: 'UTC', dateOrder: 'dmy' }),
};

/** A keyword that holds only what a column's own kind can't read, so that it can still be found. */
function guessStrays(
  counts: Counts,
  kind: TypedGuess['kind'],
  { maxValues }: GuessSettings,
): Guess['strays'] {
  function convert(value: unknown): string | undefined {
    const text = typeof value === 'string' || typeof value === 'boolean' ? String(value).trim() : '';
    return BLANK.test(text) || IS_READABLE[kind](text) ? undefined : text;
  }
  const values = distinctTexts(new Map([...counts].filter(([value]) => convert(value))));
  if (values.length === 0) return undefined;
  const guess: Guess = {
    kind: 'keyword',
    searched: true,
    convert,
    ...(values.length <= maxValues && { values }),
  };
  return { guess, texts: values.map(({ value }) => value) };
}

/** Guesses a column's kind from its name and its values. Where values disagree it is text, which loses none. */
export function guessKind(counts: Counts, name: string, many: boolean, settings: GuessSettings): Guess {
  const filled = new Map(
    [...counts].filter(([value]) => typeof value !== 'string' || !BLANK.test(value.trim())),
  );
  const typed = filled.size > 0 ? guessTyped(filled, name, settings) : undefined;
  if (typed?.kind === 'number' && areVersions(filled, name)) {
    return { ...guessText(counts, name, many, settings), kind: 'keyword' };
  }
  // Ids aren't amounts, so one like `12a` shows that the others are names too.
  if (!typed || (typed.strays > 0 && ID_NAME.test(name))) return guessText(counts, name, many, settings);
  const { kind, convert, unit, mark } = typed;
  const strays = typed.strays > 0 ? guessStrays(filled, kind, settings) : undefined;
  return { kind, convert, mark, strays, ...(unit && { unit }) };
}

/**
 * The reader that settles `1.500` in a column of numbers: by the mark that the column shows, or else the option, or
 * else the marks that the columns beside it show. With none of those, `filter` decides.
 */
export function numberConverter(
  counts: Counts,
  key: string,
  decided: DecimalMark | undefined,
  beside: ReadonlySet<DecimalMark>,
): Guess['convert'] {
  const doubtful = [...counts.keys()].find((value) => typeof value === 'string' && EITHER_MARK.test(value));
  if (doubtful === undefined && decided !== ',') return undefined;
  if (!decided && beside.size > 1) {
    warnOnce(`ambiguous-number${key}`, `a row's "${key}" can be read two ways. Set decimalMark.`, doubtful);
    return undefined;
  }
  const mark = decided ?? [...beside][0];
  // What can't be read stays as it is, for `onUnreadable` to hear of.
  return mark && ((value) => (typeof value === 'string' ? readRowNumber(value, mark) : undefined) ?? value);
}

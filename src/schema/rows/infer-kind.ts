import type { Clock } from '../dates/types.js';
import { fold } from '../fold.js';
import type { ValueOption } from '../types.js';
import {
  areVersions,
  guessBoolean,
  guessDate,
  guessEpoch,
  guessNumber,
  total,
  type Counts,
  type TypedGuess,
} from './infer-typed.js';
import { EITHER_MARK, readRowNumber, type DecimalMark } from './row-number.js';
import { readRowDate } from './dates.js';
import { toBoolean, toNumber, toText } from './row-values.js';
import { warnOnce } from './warn-once.js';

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

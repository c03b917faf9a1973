import { isAmong, isCloser, isSpace, narrow } from '../../../grammar/characters.js';
import type { Edit, Span } from '../../query/types.js';
import type { ValueOption } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { literal, writeKey } from '../../syntax/printing/condition.js';
import { quote } from '../../syntax/printing/quote.js';
import { variableIn } from '../../syntax/reading/atoms.js';
import { continuesValue } from '../../syntax/reading/vocabulary.js';
import type { ValueCaret } from '../caret/caret.js';
import { pathTo } from '../caret/term-edges.js';
import type { BarMessages } from '../wording/messages.js';

/** An edit, and where the caret goes. */
export interface Completion extends Edit {
  caret: number;
}

/** What a list of values was made from. Ticks change the text, and must not move the rows. */
export interface TickOrigin {
  search: string;
  /** The values that the filter had. */
  current: readonly string[];
}

/** One row of the list. */
export interface Suggestion {
  /** Stays the same while the row means the same, whatever loads around it. */
  id: string;
  kind: 'key' | 'value' | 'operator' | 'connective' | 'fix' | 'search' | 'reading' | 'advice' | 'action';
  label: string;
  /** What a screen reader calls it, where the label isn't enough. */
  name?: string;
  /** A query, drawn after the label. */
  terms?: readonly { text: string; isFilter: boolean }[];
  /** The stretches of the label that match what was typed. */
  matches?: readonly Span[];
  description?: string | undefined;
  count?: number | undefined;
  /** The heading that it stands under. */
  group?: string | undefined;
  /** Rows with a higher boost stand first. Otherwise they are in the order of their sources. */
  boost?: number;
  /** It would find something where the query finds nothing, and is also shown with the list closed. */
  isAdvice?: boolean;
  completion?: Completion;
  /** Whether there is more to pick after it, as there are values after a key. */
  continues?: boolean;
  /** For a value that can be one of several. */
  tick?: { checked: boolean; origin: TickOrigin; toggle(): Completion };
  /** What an app's own renderer gets. */
  value?: { key: string; option: ValueOption };
  /** For a row that does something other than edit the text. */
  action?: 'calendar' | 'retry' | 'save' | 'name' | 'menu';
}

/** The text, and the words to speak of it in. */
export interface SuggestContext {
  analysis: Analysis;
  messages: BarMessages;
  locale?: string | undefined;
}

/** Replaces a span, with the caret after it or `back` characters before its end. */
export function replacing({ from, to }: Span, insert: string, back = 0): Completion {
  return { from, to, insert, caret: from + insert.length - back };
}

/** Replaces a span with the end of a clause, and leaves the caret where the next would be typed. */
export function finishing(text: string, span: Span, insert: string): Completion {
  const next = text.charCodeAt(span.to);
  const touchesNext = !isSpace(next) && !isCloser(next) && !isAmong(narrow(next), ',.]');
  return replacing(span, touchesNext ? `${insert} ` : insert);
}

const PLAIN_WORD_NEXT = /^\s*(?!(?:and|or|not)\b)([^\s:<>=(){}]+)(?:[\s)}]|$)/i;

/** Whether the word after a span could join an unquoted value: any in KQL, and elsewhere the likes of `MB`. */
export function joinsNextWords({ text, outline, settings }: Analysis, { from, to }: Span): boolean {
  const word = PLAIN_WORD_NEXT.exec(text.slice(to))?.[1];
  if (word === undefined || settings.rules.valuesTakeWords) return word !== undefined;
  const target = pathTo(outline, from).inner?.filter?.target;
  return /\s/.test(text.charAt(to)) && target !== undefined && continuesValue(target, word);
}

/** A value as it is written into a span. */
export function spellValue(analysis: Analysis, span: Span, value: string, isVariable = false): string {
  const wouldJoin = joinsNextWords(analysis, span);
  if (isVariable) return wouldJoin ? `(${value})` : value;
  return wouldJoin ? quote(value) : literal(value, analysis.settings);
}

/** Replaces the value under the caret, and nothing else in the text. */
export function replaceValue(
  analysis: Analysis,
  caret: ValueCaret,
  value: string,
  isVariable = false,
): Completion {
  const { text } = analysis;
  const { filter, head } = caret;
  const spelled = spellValue(analysis, caret, value, isVariable);
  if (filter?.form === 'sigil') {
    const span = { from: filter.key.from, to: caret.to };
    const sigil = text.slice(span.from, filter.key.to);
    if (isVariable && sigil === '@') return finishing(text, span, value);
    // A sigil can't be followed by a quotation, nor make a variable of a value, so the key is written out.
    if (spelled !== value || isVariable || variableIn(sigil + value, analysis.settings))
      return finishing(text, span, writeKey(head.target, analysis.settings) + spelled);
  }
  // In `from:"an‸` the opening quote is part of the range, so it is never doubled.
  const isInside = caret.run.owner !== undefined || filter?.shape === 'range';
  return isInside && caret.to === text.length ? replacing(caret, spelled) : finishing(text, caret, spelled);
}

/** The text after an edit. */
export function applyEdit(text: string, { from, to, insert }: Edit): string {
  return text.slice(0, from) + insert + text.slice(to);
}

import { Cursor, Evidence, type Operator, type Phrase } from '../phrase.js';
import type { Sentence } from '../sentence.js';
import { fitOf, type Key } from '../vocabulary.js';
import { takeComparisonAfter } from './numbers.js';
import { dayOf, spanOf, takePeriod, YEAR, type Outlook, type Period } from './periods.js';

/** A period, with the word that was said before it. */
interface Time extends Period {
  op?: Operator;
}

const REVERSED = { '>': '<', '>=': '<=', '<': '>', '<=': '>=', '=': '=' } as const;

/** "between March and May", "2019-2021". */
function takeRange(cursor: Cursor, outlook: Outlook): Time | undefined {
  const { sentence, key } = cursor;
  const { words } = sentence;
  const isBetween = cursor.take(words.between);
  const again = new Cursor(sentence, key, cursor.at);
  const near = ({ ends }: Period, ahead: boolean): Outlook => ({
    now: spanOf(sentence, ends[0])?.start ?? outlook.now,
    ahead,
  });
  let low = takePeriod(cursor, outlook);
  if (!low || !(cursor.take(words.to) || (isBetween && cursor.take(words.and)))) return undefined;
  // The second end follows the first, and in "March to May 2023" it gives the first its year.
  const high = takePeriod(cursor, near(low, true));
  if (!high) return undefined;
  if (YEAR.test(sentence.token(cursor.at - 1).text)) low = takePeriod(again, near(high, false)) ?? low;
  return { ends: [low.ends[0], high.ends[1] ?? high.ends[0]], op: '=' };
}

/** "more than 3 days ago" is before then. */
function takeAge(cursor: Cursor, outlook: Outlook): Time | undefined {
  const { words } = cursor.sentence;
  const op = cursor.pick(words.compare);
  cursor.take(words.than);
  const period = op && takePeriod(cursor, outlook);
  return op && period?.alone ? { ...period, op: REVERSED[op] } : undefined;
}

function takeCompared(cursor: Cursor, outlook: Outlook): Time | undefined {
  const op = cursor.pick(cursor.sentence.words.when);
  const period = op && takePeriod(cursor, outlook, op !== '=');
  return period && { ...period, op };
}

/** A number field holds years, so only whole years will do. */
function toYear(sentence: Sentence, text: string): string | undefined {
  const [, back] = /^(\d+)y$/.exec(text) ?? [];
  const offset = back ? -Number(back) : { 'last year': -1, 'this year': 0, 'next year': 1 }[text];
  if (offset === undefined) return YEAR.test(text) ? text : undefined;
  return String(parseInt(dayOf(sentence)) + offset);
}

function spell(sentence: Sentence, key: Key, text: string): string | undefined {
  if (key.kind === 'number') return toYear(sentence, text);
  return spanOf(sentence, text) && text;
}

/** "created this week", "before March", "in the 90s", "more than 3 days ago", "overdue". */
export function datePhrases(sentence: Sentence, key: Key, start: number): Phrase[] {
  const { words, language } = sentence;
  const fit = key.measures.get(words.measures.date)?.fit ?? 0;
  if (key.fixed ? key.kind !== 'date' : !fit) return [];
  const cursor = new Cursor(sentence, key, start);
  // `startsAt` is still to come, and `startedAt` is not.
  const future = key.isPast ? 0 : fitOf(language, key, words.names.future);
  const deadline = future && key.kind === 'date' && cursor.pick(words.deadlines);
  if (deadline) {
    cursor.nameAfter();
    cursor.score += future - 1.1;
    return [cursor.phrase(deadline, ['today'], Evidence.fair)];
  }

  // "closed in March" looks back, though a field named `close` may look ahead.
  const isPast = sentence.keys.some(
    (matches, at) =>
      matches.some(({ item }) => item === key) && words.participle.test(sentence.token(at).text),
  );
  const outlook = { now: sentence.settings.clock.now, ahead: future > 0 && !isPast };
  if (cursor.name()) {
    cursor.take(words.is);
    cursor.negated = cursor.take(words.not);
  }
  let time: Time | undefined;
  for (const take of [takeRange, takeAge, takeCompared, takePeriod])
    time ??= cursor.attempt(() => take(cursor, outlook));
  if (!time || (key.fixed && (time.op || !cursor.named))) return [];
  let op = time.op ?? '=';
  if (op === '=') op = takeComparisonAfter(cursor) ?? op;
  if (!cursor.named) cursor.nameAfter();

  const [first, last = first] = time.ends;
  let ends: string[] = op === '=' ? time.ends : [op === '>' || op === '<=' ? last : first];
  if (op === '=' && key.kind === 'date' && time.alone) ends = [time.alone];
  // `5y` means since then to a date field, and a year has to be told.
  if (op === '=' && key.kind === 'number' && !time.alone && /^\d+y$/.test(first)) op = '>=';
  const values = ends.map((end) => spell(sentence, key, end));
  if (!values.every((value) => value !== undefined)) return [];

  // Of several dates, the one that says when a row came to be, unless the period is still to come.
  const looksBack = /^(last|yesterday|\d+[a-z])/.test(first);
  let likelihood = time.isFuture ? future : fit - (looksBack && future ? 0.15 : 0);
  // "from 2018" is about the year of a thing, where it has one, and "this year" is about the row.
  if (key.kind === 'number') likelihood = /^\d/.test(first) ? fit + 0.25 : fit - 0.25;
  if (!cursor.named) cursor.score += (likelihood - 1) / 2 - 0.15;
  let evidence = Evidence.fair + Number(cursor.at > start + 1);
  if (time.isVague) evidence = time.op && !/\d\D/.test(first) ? Evidence.fair : Evidence.slight;
  if (cursor.named || op !== '=') evidence = Evidence.strong;
  const phrase = cursor.phrase(
    values[1] ? 'range' : op,
    values,
    evidence,
    evidence === Evidence.slight ? 'both' : undefined,
  );
  return [{ ...phrase, isGuess: !cursor.named }];
}
